import { sum } from "../numeric/arrays.ts";
import { checkSameLength, demand, finiteSample, InputError, type Vector } from "../numeric/checks.ts";
import { type Data, onSameDays, seriesIn, valuesOf } from "../series/dated.ts";
import { FEWEST_TO_JUDGE, looksLikePrices, typicalMove } from "../series/plausibility.ts";
import type { DatedSeries } from "../series/series.ts";

/**
 * Positions held at constant weights, which are shares of the portfolio's value. A negative weight is a short position.
 * @category Forecasts of risk
 */
export interface Portfolio<Returns = Vector> {
  /** Each asset's log returns, as fractions, on the same dates. */
  readonly returns: readonly Returns[];
  readonly weights: readonly number[];
}

/** Typical log returns that draw a warning, and that are refused. Bitcoin's daily one is 0.015, a share's yearly one 0.2. */
const LARGE_MOVE = 0.1;
const ABSURD_MOVE = 0.3;

/** Returns are compounded before they are weighted, so their unit matters here as it does nowhere else. */
function checkFractions(returns: Float64Array, position: number): void {
  const move = typicalMove(returns);
  if (returns.length < FEWEST_TO_JUDGE || move < ABSURD_MOVE) return;

  const slip = looksLikePrices(returns)
    ? "They look like prices: pass logReturns(prices)."
    : "They look like percent: divide them by 100.";
  const typical = move.toPrecision(3);
  throw new InputError(
    `A portfolio needs log returns as fractions, but those of series ${position} are typically ${typical}. ${slip}`,
  );
}

export function checkedPortfolio(portfolio: Portfolio<Data>): Portfolio {
  const { weights } = portfolio;
  const returns = Array.from(portfolio.returns, valuesOf);
  demand(
    returns.length === weights.length,
    `There are ${returns.length} series but ${weights.length} weights. Give one for each.`,
  );
  for (const series of returns) checkSameLength(series, returns[0], "The series, once aligned by date,");

  const samples = returns.map((series) => finiteSample(series, "A portfolio"));
  samples.forEach((sample, j) => checkFractions(sample, j + 1));
  return { returns: samples, weights: Array.from(finiteSample(weights, "A portfolio's list of weights")) };
}

/** Whether the weights, or their sizes, sum to 100, allowing for such rounding as 33, 33, 33. */
export function weightsLookLikePercent(weights: readonly number[]): boolean {
  return [sum(weights), sum(weights.map(Math.abs))].some((total) => Math.abs(Math.abs(total) - 100) <= 1.5);
}

/** Likely slips of unit that are not certain enough to refuse. */
export function portfolioDoubts({ returns, weights }: Portfolio): string[] {
  const doubts: string[] = [];
  if (returns.some((series) => typicalMove(series) >= LARGE_MOVE)) {
    doubts.push("The returns look like percent, but a portfolio needs fractions: divide them by 100");
  }
  if (weightsLookLikePercent(weights)) {
    doubts.push("The weights look like percent, which makes the risk 100 times its share of value: divide them by 100");
  }
  return doubts;
}

/**
 * Each day's profit as a share of the portfolio's value: Σ wⱼ (exp(xⱼ) − 1).
 * @category Forecasts of risk
 */
export function portfolioReturns(portfolio: Portfolio<DatedSeries>): DatedSeries;
export function portfolioReturns(portfolio: Portfolio): Float64Array;
export function portfolioReturns(portfolio: Portfolio<Data>): Data {
  const { returns, weights } = checkedPortfolio(portfolio);
  const profits = new Float64Array(returns[0].length).map((_, t) =>
    weights.reduce((total, w, j) => total + w * Math.expm1(returns[j][t]), 0)
  );
  return onSameDays(seriesIn(portfolio) ?? returns[0], profits);
}

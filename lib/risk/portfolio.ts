import { checkSameLength, demand, finiteSample, type Vector } from "../numeric/checks.ts";

/** Positions held at constant weights, which are shares of the portfolio's value. */
export interface Portfolio {
  /** Each asset's log returns, on the same dates. */
  readonly returns: readonly Vector[];
  readonly weights: readonly number[];
}

export function checkedPortfolio({ returns, weights }: Portfolio): Portfolio {
  demand(
    returns.length === weights.length,
    `There are ${returns.length} series but ${weights.length} weights. Give one for each.`,
  );
  for (const series of returns) checkSameLength(series, returns[0], "The series, once aligned by date,");
  return {
    returns: returns.map((series) => finiteSample(series, "A portfolio")),
    weights: Array.from(finiteSample(weights, "A portfolio's list of weights")),
  };
}

/** Each day's profit as a share of the portfolio's value: Σ wⱼ (exp(xⱼ) − 1). */
export function portfolioReturns(portfolio: Portfolio): Float64Array {
  const { returns, weights } = checkedPortfolio(portfolio);
  return new Float64Array(returns[0].length).map((_, t) =>
    weights.reduce((total, w, j) => total + w * Math.expm1(returns[j][t]), 0)
  );
}

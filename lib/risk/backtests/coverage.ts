import { sweep } from "../../diagnostics/least_squares.ts";
import { affine, dot, range, sum } from "../../numeric/arrays.ts";
import { checkCount, checkLevel, checkSameLength, finiteSample, type Vector } from "../../numeric/checks.ts";
import type { Random } from "../../numeric/random.ts";
import { chiSquaredTest, type Test } from "../../numeric/results.ts";
import { xLogY } from "../../numeric/special.ts";

/** VaR forecasts beside the returns of the same days. A rolling forecast is one. */
export interface VarRecord {
  readonly returns: Vector;
  readonly var: Vector;
  readonly level: number;
}

/** 1 on each day whose loss exceeded the VaR, and 0 on the others. */
export function violations(record: VarRecord): Uint8Array {
  checkLevel(record.level);
  checkSameLength(record.returns, record.var, "The returns and the VaR forecasts");
  const returns = finiteSample(record.returns, "A backtest"), limits = finiteSample(record.var, "A backtest");
  const hits = new Uint8Array(returns.length);
  for (let t = 0; t < hits.length; t++) hits[t] = +(-returns[t] > limits[t]);
  return hits;
}

/** The days on which a correct model is violated, drawn by their geometric waits. */
export function simulatedViolations(days: number, level: number, random: Random): number[] {
  const wait = (): number => Math.ceil(Math.log(random.uniform()) / Math.log1p(-level)), found = [];
  for (let t = wait() - 1; t < days; t += wait()) found.push(t);
  return found;
}

/** The Bernoulli log-likelihood, at the observed rate unless another is given. In logs, since the product underflows. */
export function bernoulli(hits: number, days: number, rate = hits / days): number {
  return xLogY(hits, rate) + xLogY(days - hits, 1 - rate);
}

/** Kupiec's likelihood ratio for the number of violations, against χ²(1). */
export function kupiec(count: number, days: number, level: number): Test {
  checkLevel(level);
  checkCount(count, "The number of violations", 0);
  checkCount(days, "The number of days", Math.max(count, 1));
  const statistic = 2 * (bernoulli(count, days) - bernoulli(count, days, level));
  return chiSquaredTest("Kupiec", `Violations have probability ${level}`, statistic, 1);
}

/** Christoffersen's test of independence against a Markov chain, on the n − 1 transitions, against χ²(1). */
export function independence(record: VarRecord): Test {
  const hits = violations(record), days = [0, 0], followed = [0, 0];
  for (let t = 1; t < hits.length; t++) {
    days[hits[t - 1]]++;
    followed[hits[t - 1]] += hits[t];
  }
  const statistic = 2 *
    (bernoulli(followed[0], days[0]) + bernoulli(followed[1], days[1]) - bernoulli(sum(followed), sum(days)));
  return chiSquaredTest("Christoffersen's independence", "A violation says nothing about the next day", statistic, 1);
}

/** The sum of Kupiec's statistic and that of independence, against χ²(2). */
export function conditionalCoverage(record: VarRecord): Test {
  const hits = violations(record);
  const statistic = kupiec(sum(hits), hits.length, record.level).statistic + independence(record).statistic;
  return chiSquaredTest("Conditional coverage", "Violations are independent and as frequent as promised", statistic, 2);
}

/**
 * Engle and Manganelli's test: regresses hit − level on a constant, its own lags and the VaR. A regressor that adds
 * nothing, as the lags do when there is no violation, is left out together with its degree of freedom.
 */
export function dynamicQuantile(record: VarRecord, { lags = 4 }: { lags?: number } = {}): Test {
  checkCount(lags, "The number of lags", 0);
  const { level } = record,
    hits = finiteSample(affine(violations(record), 1, -level), "The dynamic quantile test", 2 * lags + 3);
  const lagged = range(1, lags + 1).map((lag) => hits.slice(lags - lag, -lag)), basis: Float64Array[] = [];
  for (
    const column of [new Float64Array(hits.length - lags).fill(1), ...lagged, new Float64Array(record.var).slice(lags)]
  ) {
    const size = dot(column, column);
    sweep(column, basis);
    if (dot(column, column) > 1e-16 * size) basis.push(affine(column, dot(column, column) ** -0.5));
  }
  const explained = sweep(hits.slice(lags), basis), statistic = dot(explained, explained) / (level * (1 - level));
  return chiSquaredTest("Dynamic quantile", "Violations cannot be predicted", statistic, basis.length);
}

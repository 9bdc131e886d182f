import { range, sum } from "../../numeric/arrays.ts";
import { checkCount, checkLevel, checkSameLength, finiteSample } from "../../numeric/checks.ts";
import { chiSquaredTest, makeTest, type Test } from "../../numeric/results.ts";
import { xLogY } from "../../numeric/special.ts";
import type { VarRecord } from "../records.ts";
import { countLaw, TIE, transitionChance, type TransitionTable } from "./exact.ts";
import { overlappingCounts, overlaps, withoutOverlap } from "./overlap.ts";
import { calibrated } from "./simulation.ts";

/** A likelihood ratio on violations. Its `pValue` is the textbook's, from χ². */
export interface CoverageTest extends Test {
  /** From the statistic's exact law. It never rejects too often, as χ² can when violations are few. */
  readonly exactPValue: number;
}

/**
 * 1 on each day whose loss exceeded the VaR, and 0 on the others.
 * @category Backtests
 */
export function violations(record: VarRecord): Uint8Array {
  checkLevel(record.level);
  checkSameLength(record.returns, record.var, "The returns and the VaR forecasts");
  const returns = finiteSample(record.returns, "A backtest");
  const limits = finiteSample(record.var, "A backtest");

  const hits = new Uint8Array(returns.length);
  for (let t = 0; t < hits.length; t++) hits[t] = +(-returns[t] > limits[t]);
  return hits;
}

/** The index of each day whose loss exceeded the VaR. */
export function violatedDays(record: VarRecord): number[] {
  const hits = violations(record);
  return range(0, hits.length).filter((t) => hits[t]);
}

/** The Bernoulli log-likelihood, at the observed rate unless another is given. In logs, since the product underflows. */
export function bernoulli(hits: number, days: number, rate = hits / days): number {
  return xLogY(hits, rate) + xLogY(days - hits, 1 - rate);
}

function coverageRatio(count: number, days: number, level: number): number {
  return 2 * (bernoulli(count, days) - bernoulli(count, days, level));
}

function independenceRatio({ calm, afterCalm, violated, afterViolated }: TransitionTable): number {
  const markov = bernoulli(afterCalm, calm) + bernoulli(afterViolated, violated);
  return 2 * (markov - bernoulli(afterCalm + afterViolated, calm + violated));
}

export function transitionsOf(hits: Uint8Array): TransitionTable {
  const days = [0, 0];
  const followed = [0, 0];
  for (let t = 1; t < hits.length; t++) {
    days[hits[t - 1]]++;
    followed[hits[t - 1]] += hits[t];
  }
  return { calm: days[0], afterCalm: followed[0], violated: days[1], afterViolated: followed[1] };
}

export function kupiecOfCount(count: number, days: number, level: number): CoverageTest {
  checkLevel(level);
  checkCount(count, "The number of violations", 0);
  checkCount(days, "The number of days", Math.max(count, 1));

  const statistic = coverageRatio(count, days, level);
  const asFar = countLaw(days, level).filter((other) => coverageRatio(other.count, days, level) >= statistic - TIE);
  return {
    ...chiSquaredTest("Kupiec", `Violations have probability ${level}`, statistic, 1),
    exactPValue: Math.min(1, sum(asFar.map(({ probability }) => probability))),
  };
}

/**
 * Kupiec's likelihood ratio for the number of violations, against χ²(1). If outcomes overlap, the p-value is simulated,
 * and there is no exact one.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, kupiec, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(kupiec(run));
 * ```
 * @category Backtests
 */
export function kupiec(record: VarRecord): Test & Partial<CoverageTest> {
  return overlaps(record) ? countTest(record) : kupiecOfCount(sum(violations(record)), record.var.length, record.level);
}

/**
 * A test of the number of violations. If outcomes overlap, its p-value is two-sided among simulated counts.
 * @category Backtests
 */
export function countTest(
  record: VarRecord,
  test: (count: number, days: number, level: number) => Test = kupiecOfCount,
): Test {
  const { level, horizon = 1, var: { length } } = record;
  const count = sum(violations(record));
  const { test: name, nullHypothesis, statistic, pValue } = test(count, length, level);
  const result = makeTest(name, nullHypothesis, statistic, pValue);
  return overlaps(record) ? calibrated(result, count, overlappingCounts(length, level, horizon), 2) : result;
}

/**
 * Christoffersen's test of independence against a Markov chain, on the n − 1 transitions, against χ²(1). The exact
 * p-value takes the number of violations as given.
 * @category Backtests
 */
export function independence(record: VarRecord): CoverageTest {
  if (overlaps(record)) return withoutOverlap(record, independence);

  const hits = violations(record);
  const statistic = independenceRatio(transitionsOf(hits));
  return {
    ...chiSquaredTest("Christoffersen's independence", "A violation says nothing about the next day", statistic, 1),
    exactPValue: transitionChance(hits.length)(sum(hits), (table) => independenceRatio(table) >= statistic - TIE),
  };
}

/**
 * The sum of Kupiec's statistic and that of independence, against χ²(2).
 * @category Backtests
 */
export function conditionalCoverage(record: VarRecord): CoverageTest {
  if (overlaps(record)) return withoutOverlap(record, conditionalCoverage);

  const hits = violations(record);
  const days = hits.length;
  const statistic = coverageRatio(sum(hits), days, record.level) + independenceRatio(transitionsOf(hits));

  const chance = transitionChance(days);
  const asFar = countLaw(days, record.level).map(({ count, probability }) => {
    const lacking = statistic - TIE - coverageRatio(count, days, record.level);
    return lacking <= 0 ? probability : probability * chance(count, (table) => independenceRatio(table) >= lacking);
  });
  return {
    ...chiSquaredTest("Conditional coverage", "Violations are independent and as frequent as promised", statistic, 2),
    exactPValue: Math.min(1, sum(asFar)),
  };
}

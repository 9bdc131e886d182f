import { sum } from "../../numeric/arrays.ts";
import { randomStream } from "../../numeric/random.ts";
import { checkCount, demand } from "../../numeric/checks.ts";
import { chiSquaredTest, simulatedTest, type Test } from "../../numeric/results.ts";
import { maximizeScalar } from "../../numeric/scalar_search.ts";
import { bernoulli, simulatedViolations, type VarRecord, violations } from "./coverage.ts";

/** The days up to and including each violation, and those left after the last. */
function waits(record: VarRecord): { gaps: number[]; left: number } {
  const gaps = [];
  let left = 0;
  for (const hit of violations(record)) {
    left++;
    if (hit) {
      gaps.push(left);
      left = 0;
    }
  }
  return { gaps, left };
}

/**
 * Haas's (2001) test: one likelihood ratio for each wait until a violation, summed. His reference law, χ²(violations),
 * rejects far too often in a long backtest, so the p-value is the share of correct models (default 2000) that do worse by it.
 */
export function timeBetweenFailures(
  record: VarRecord,
  { simulations = 2000, seed = 1 }: { simulations?: number; seed?: number } = {},
): Test & { readonly chiSquaredPValue: number } {
  checkCount(simulations, "The number of simulations");
  const { gaps } = waits(record), { level } = record, random = randomStream(seed);
  demand(gaps.length > 0, "The time-between-failures test needs a violation, and there is none. Use kupiec.");
  const testOf = (waited: number[]): Test => {
    const statistic = 2 * sum(waited.map((gap) => bernoulli(1, gap) - bernoulli(1, gap, level)));
    return chiSquaredTest(
      "Haas's time between failures",
      "The waits are geometric at the promised rate",
      statistic,
      waited.length,
    );
  };
  const test = testOf(gaps),
    simulated = new Float64Array(simulations).map(() => {
      const days = simulatedViolations(record.var.length, level, random);
      return -testOf(days.map((day, i) => day - (days[i - 1] ?? -1))).pValue;
    });
  const { pValue } = simulatedTest(test.test, test.nullHypothesis, -test.pValue, simulated);
  return { ...test, pValue, chiSquaredPValue: test.pValue };
}

/**
 * Christoffersen and Pelletier's (2004) test: Weibull waits against exponential ones, with the first and last wait
 * censored, against χ²(1). A `shape` below 1 means that violations cluster.
 */
export function durationTest(record: VarRecord): Test & { readonly shape: number } {
  const { gaps, left } = waits(record), complete = gaps.slice(1), n = complete.length;
  demand(n >= 2, `The duration test needs at least 3 violations, but there are ${gaps.length}.`);
  const all = [...complete, ...gaps[0] > 1 ? [gaps[0]] : [], ...left > 0 ? [left] : []],
    logs = sum(complete.map(Math.log));
  const profile = (b: number): number => n * Math.log(b * n / sum(all.map((wait) => wait ** b))) + (b - 1) * logs;
  const { x: shape, value } = maximizeScalar(profile, 0.01, 10);
  return {
    ...chiSquaredTest("Duration", "The waits between violations have no memory", 2 * (value - profile(1)), 1),
    shape,
  };
}

// A forecast over h days is made every day, so neighbouring outcomes share returns, and violations come in runs even under
// a right model. Outcomes that are h days apart share none.
import { minBy, range } from "../../numeric/arrays.ts";
import { InputError, orRefusal, type Vector } from "../../numeric/checks.ts";
import { randomStream } from "../../numeric/random.ts";
import type { Test } from "../../numeric/results.ts";
import { normalQuantile } from "../../numeric/special.ts";
import type { VarRecord } from "../records.ts";

export function overlaps({ horizon = 1 }: VarRecord): boolean {
  return horizon > 1;
}

/** The h records of every h-th day, each with outcomes that do not overlap. */
function interleaved<R extends VarRecord>(record: R): R[] {
  const { horizon = 1, returns } = record;
  const daily = ["returns", "var", "es", "volatility"].filter((key) => key in record);
  return range(0, Math.min(horizon, returns.length)).map((first) => {
    const days = range(first, returns.length, horizon);
    const thinned = daily.map((key) => [key, Float64Array.from(days, (t) => (record[key as keyof R] as Vector)[t])]);
    return { ...record, ...Object.fromEntries(thinned), horizon: 1 };
  });
}

/** Every kind of p-value that a test may have, and the error of a simulated one. */
const MULTIPLIED = ["pValue", "exactPValue", "chiSquaredPValue", "pValueError"];

/**
 * Diebold, Gunther and Tay's (1998) way: tests each of the h records without overlap, and multiplies the smallest p-value
 * by h. That never rejects too often, but it is conservative. A record with too few violations for the test is passed over.
 */
export function withoutOverlap<R extends VarRecord, T extends Test>(record: R, test: (one: R) => T): T {
  const outcomes = interleaved(record).map((one) => orRefusal(() => test(one)));
  const results = outcomes.filter((outcome): outcome is T => !(outcome instanceof InputError));
  const refusal = outcomes.findLast((outcome) => outcome instanceof InputError);
  if (results.length === 0) throw new InputError(`On one day in every ${record.horizon}: ${refusal?.message}`);

  // Far out in its tail, χ² is no guide for so few violations.
  const pValueOf = (one: T): number => "exactPValue" in one ? one.exactPValue as number : one.pValue;
  const worst = minBy(results, pValueOf);

  const raised = Object.entries({ ...worst, pValue: pValueOf(worst) })
    .map(([key, value]) => [key, MULTIPLIED.includes(key) ? Math.min(1, results.length * (value as number)) : value]);
  return Object.fromEntries(raised);
}

const SIMULATIONS = 2000;
const simulatedCounts = new Map<string, Float64Array>();

/** The numbers of violations of a right VaR for overlapping sums of independent normal returns, in many backtests. */
export function overlappingCounts(days: number, level: number, horizon: number): Float64Array {
  const key = [days, level, horizon].join();
  if (simulatedCounts.has(key)) return simulatedCounts.get(key)!;

  const random = randomStream(1, days, horizon);
  const limit = Math.sqrt(horizon) * normalQuantile(level);
  const path = new Float64Array(days + horizon);
  const counts = new Float64Array(SIMULATIONS).map(() => {
    let count = 0;
    for (let t = 1; t < path.length; t++) path[t] = path[t - 1] + random.normal();
    for (let t = 0; t < days; t++) count += +(path[t + horizon] - path[t] < limit);
    return count;
  });
  simulatedCounts.set(key, counts);

  return counts;
}

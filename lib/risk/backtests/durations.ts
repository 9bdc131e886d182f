import { clamp, range, sum } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import type { Random } from "../../numeric/random.ts";
import { chiSquaredTest, type Test } from "../../numeric/results.ts";
import type { VarRecord } from "../records.ts";
import { bernoulli, violatedDays } from "./coverage.ts";
import { overlaps, withoutOverlap } from "./overlap.ts";
import { calibrated, type CalibratedTest, nullDraws, type Resampling, simulatedViolations } from "./simulation.ts";

const SMALLEST_SHAPE = 0.01;
const LARGEST_SHAPE = 10;

/** The days up to and including each violation, since the one before. */
function waits(days: readonly number[]): number[] {
  return days.map((day, i) => i === 0 ? day + 1 : day - days[i - 1]);
}

/**
 * Haas's (2001) test: one likelihood ratio for each wait until a violation, summed. His reference law, χ²(violations),
 * rejects far too often in a long backtest, so the p-value is the share of correct models that do worse by it.
 * @category Backtests
 */
export function timeBetweenFailures(record: VarRecord, options: Resampling = {}): CalibratedTest {
  if (overlaps(record)) return withoutOverlap(record, (one) => timeBetweenFailures(one, options));
  const days = violatedDays(record);
  demand(days.length > 0, "The time-between-failures test needs a violation, and there is none. Use kupiec.");

  const { level } = record;
  const ratios = range(0, record.var.length + 1).map((wait) => 2 * (bernoulli(1, wait) - bernoulli(1, wait, level)));
  const testOf = (violated: number[]): Test =>
    chiSquaredTest(
      "Haas's time between failures",
      "The waits are geometric at the promised rate",
      sum(waits(violated).map((wait) => ratios[wait])),
      violated.length,
    );

  // The degrees of freedom vary from one simulation to the next, so p-values are compared, with their signs turned.
  const simulated = nullDraws(options, (random) => {
    const violated = simulatedViolations(record.var.length, level, random);
    return violated.length === 0 ? -1 : -testOf(violated).pValue;
  });
  const test = testOf(days);

  return calibrated(test, -test.pValue, simulated);
}

/**
 * The Weibull shape b of the waits, and its likelihood ratio against b = 1. With n complete waits, the profile
 * log-likelihood is n ln(b / Σ waitᵇ) + b Σ ln(complete wait) and a constant. It is concave, so Newton's method finds
 * its top.
 */
function weibullRatio(days: readonly number[], length: number): { shape: number; statistic: number } {
  const [first, ...complete] = waits(days);
  const last = length - 1 - days[days.length - 1];
  const logs = complete.map(Math.log);
  const meanLog = sum(logs) / complete.length;
  if (first > 1) logs.push(Math.log(first));
  if (last > 0) logs.push(Math.log(last));

  let shape = 1;
  let atOne = NaN;
  for (let iteration = 0;; iteration++) {
    let total = 0;
    let moment = 0;
    let square = 0;
    for (const log of logs) {
      const centred = log - meanLog;
      const power = Math.exp(shape * centred);
      total += power;
      moment += power * centred;
      square += power * centred * centred;
    }

    const value = Math.log(shape / total);
    if (iteration === 0) atOne = value;

    const slope = 1 / shape - moment / total;
    const curvature = 1 / (shape * shape) + square / total - (moment / total) ** 2;
    const next = clamp(Math.max(shape + slope / curvature, shape / 2), SMALLEST_SHAPE, LARGEST_SHAPE);
    if (Math.abs(next - shape) < 1e-6 || iteration === 100) {
      return { shape: next, statistic: Math.max(0, 2 * complete.length * (value - atOne)) };
    }

    shape = next;
  }
}

/** Draws `count` different days, in order, by shuffling the head of a list of all days. */
function randomDays(all: Int32Array, count: number, random: Random): number[] {
  for (let i = 0; i < count; i++) {
    const other = i + random.index(all.length - i);
    const day = all[other];
    all[other] = all[i];
    all[i] = day;
  }
  return Array.from(all.slice(0, count).sort());
}

/**
 * Christoffersen and Pelletier's (2004) test: Weibull waits against exponential ones, with the first and last wait
 * censored. A `shape` below 1 means that violations cluster.
 *
 * Waits are whole days and so not exponential, and χ²(1) rejects a correct model more often the longer the backtest.
 * The p-value instead places as many violations on random days, which is exact whatever their rate. It is two-sided in
 * the signed ratio, since whole days push the shape above 1 and would otherwise hide clustering.
 * @category Backtests
 */
export function durationTest(record: VarRecord, options: Resampling = {}): CalibratedTest & { readonly shape: number } {
  if (overlaps(record)) return withoutOverlap(record, (one) => durationTest(one, options));
  const days = violatedDays(record);
  demand(days.length >= 3, `The duration test needs at least 3 violations, but there are ${days.length}.`);

  const { length } = record.var;
  const signed = ({ shape, statistic }: ReturnType<typeof weibullRatio>): number => Math.sign(shape - 1) * statistic;
  const fit = weibullRatio(days, length);
  const test = chiSquaredTest("Duration", "The waits between violations have no memory", fit.statistic, 1);

  const all = Int32Array.from(range(0, length));
  const simulated = nullDraws(options, (random) => signed(weibullRatio(randomDays(all, days.length, random), length)));
  return { ...calibrated(test, signed(fit), simulated, 2), shape: fit.shape };
}

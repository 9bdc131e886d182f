// A quick look at where a start leads. On a flat or a saddle the curvature is nearly singular, and a line search crawls
// along one wrong direction. Levenberg and Marquardt's damping turns the step instead.
import { clamp, doubles, filled } from "../arrays.ts";
import { type Matrix, zeros } from "../matrix.ts";
import type { Maximum } from "./maximize.ts";
import type { Objective } from "./objective.ts";
import { advance, boxedStep, inner, minus, times, updateCurvature } from "./steps.ts";

/** The share by which the curvature's diagonal is raised at first. */
const FIRST_DAMPING = 0.2;
/** A variable of order 1 is damped as if it had at least this much curvature. */
const LEAST_CURVATURE = 30;
/** A step that loses more than this has left the place whose curvature is being learnt. */
const ASTRAY = 5;
/** A climb has arrived once it gains and promises less than this, or less than that share of its way to the best peak. */
const ROUGH_TOLERANCE = 3e-3;
const SHARE_OF_GAP = 0.01;
/** Within this many squared standard errors of a higher peak, a climb is taken to end there. */
const BASIN = 0.5;
const MAX_ITERATIONS = 300;

function isInBasin(x: number[], value: number, peak: Maximum): boolean {
  if (!peak.converged || value > peak.value || value < peak.value - BASIN) return false;
  const distance = minus(x, peak.x);
  return inner(distance, times(peak.curvature, distance)) < BASIN;
}

/** Writes B + λD into `out`, where D is B's diagonal and a floor. */
function damp(b: Matrix, damping: number, out: Matrix): Matrix {
  for (let i = 0; i < b.length; i++) {
    for (let j = 0; j < b.length; j++) out[i][j] = b[i][j];
    out[i][i] += damping * (b[i][i] + LEAST_CURVATURE);
  }
  return out;
}

/** sᵀDs. */
function dampedLength(b: Matrix, step: number[]): number {
  let total = 0;
  for (let i = 0; i < b.length; i++) total += (b[i][i] + LEAST_CURVATURE) * step[i] * step[i];
  return total;
}

/** The rough place of the peak above a start, or undefined if that is a known one. The objective must give a curvature. */
export function scout(objective: Objective, start: readonly number[], known: readonly Maximum[]): Maximum | undefined {
  const size = start.length;
  const box = { lower: doubles(objective.lower), upper: doubles(objective.upper) };
  const best = Math.max(...known.map((peak) => peak.converged ? peak.value : -Infinity));
  const b = zeros(size);
  const damped = zeros(size);
  let x = doubles(start.map((value, i) => clamp(value, box.lower[i], box.upper[i])));
  let gradient = filled(size);
  let trialGradient = filled(size);
  let value = objective.evaluate(x, gradient, b);
  if (!Number.isFinite(value)) return { x, value: -Infinity, converged: false, curvature: b };

  let damping = FIRST_DAMPING;
  let lastGain = 0;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    if (known.some((peak) => isInBasin(x, value, peak))) return undefined;
    const step = boxedStep(box, x, gradient, damp(b, damping, damped));
    if (!step) break;

    const promise = inner(gradient, step);
    const tolerance = Math.max(ROUGH_TOLERANCE, SHARE_OF_GAP * (best - value));
    if (Math.max(promise, lastGain) < tolerance || promise <= 0) return { x, value, converged: true, curvature: b };

    const trial = advance(box, x, step, 1);
    const gain = objective.evaluate(trial, trialGradient, null) - value;
    const isUsable = Number.isFinite(gain + inner(trialGradient, step));
    const isBetter = isUsable && gain > 0;

    // After a failure, the added damping would cut the same step to a third.
    damping = isBetter ? damping / 3 : Math.max(2 * damping, 2 * promise / dampedLength(b, step));
    if (isUsable && gain > -ASTRAY) updateCurvature(b, minus(trial, x), minus(gradient, trialGradient));
    if (!isBetter) continue;

    x = trial;
    value += gain;
    lastGain = gain;
    [gradient, trialGradient] = [trialGradient, gradient];
  }

  return { x, value, converged: false, curvature: b };
}

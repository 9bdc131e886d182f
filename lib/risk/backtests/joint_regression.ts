// The joint regression of Dimitriadis and Bayer (2019): a quantile a + bx and a shortfall c + dw that together minimise
// Fissler and Ziegel's loss Σ [(e − q + (q − y) 1[y ≤ q] / p) / −e + ln(−e)]. That loss needs e < 0, so y must be negative.
import { dot, mean, range, sum } from "../../numeric/arrays.ts";
import { type Matrix, symmetric } from "../../numeric/matrix.ts";
import { maximize } from "../../numeric/optimiser/maximize.ts";

export interface JointSample {
  readonly y: Float64Array;
  /** The regressor of the quantile. */
  readonly x: Float64Array;
  /** The regressor of the shortfall, or null if that is a constant. */
  readonly w: Float64Array | null;
  readonly level: number;
}

export interface JointFit {
  readonly quantile: readonly number[];
  readonly shortfall: readonly number[];
}

function lineOf([intercept, slope = 0]: readonly number[], x: Float64Array | null, length: number): Float64Array {
  const line = new Float64Array(length).fill(intercept);
  for (let t = 0; x && t < length; t++) line[t] += slope * x[t];
  return line;
}

/** The index at which the running sum of the weights, in the order of the values, reaches the target. By quickselect. */
function weightedSelect(indices: number[], values: Float64Array, weights: Float64Array, target: number): number {
  while (indices.length > 1) {
    const middle = indices[indices.length >> 1];
    const below = indices.filter((t) => values[t] < values[middle]);
    const above = indices.filter((t) => values[t] > values[middle]);
    const mass = (some: number[]): number => some.reduce((total, t) => total + weights[t], 0);
    const upToMiddle = mass(indices) - mass(above);

    if (below.length > 0 && target <= mass(below)) {
      indices = below;
    } else if (above.length === 0 || target <= upToMiddle) {
      return middle;
    } else {
      indices = above;
      target -= upToMiddle;
    }
  }
  return indices[0];
}

/**
 * A weighted quantile regression, by Wesolowsky's descent: the best line through a given point passes through a second
 * one, whose slope is a weighted quantile. That point becomes the pivot, until the line stays.
 */
function quantileLine({ y, x, level }: JointSample, weights: Float64Array, startSlope = 1): number[] {
  const all = range(0, y.length);
  let slope = startSlope;
  let pivot = weightedSelect(all, y.map((value, t) => value - slope * x[t]), weights, level * sum(weights));

  const slopes = new Float64Array(y.length);
  const pulls = new Float64Array(y.length);
  for (let round = 0; round < 50; round++) {
    const others = all.filter((t) => x[t] !== x[pivot]);
    let target = 0;
    for (const t of others) {
      const run = x[t] - x[pivot];
      slopes[t] = (y[t] - y[pivot]) / run;
      pulls[t] = weights[t] * Math.abs(run);
      target += pulls[t] * (run > 0 ? level : 1 - level);
    }

    const next = weightedSelect(others, slopes, pulls, target);
    if (round > 0 && Math.abs(slopes[next] - slope) < 1e-12) break;
    pivot = next;
    slope = slopes[next];
  }

  return [y[pivot] - slope * x[pivot], slope];
}

/** q + (y − q) 1[y ≤ q] / p, whose conditional mean is the shortfall. */
function proxyOf({ y, x, level }: JointSample, quantile: readonly number[]): Float64Array {
  return lineOf(quantile, x, y.length).map((q, t) => q + Math.min(y[t] - q, 0) / level);
}

/** The c and d that minimise Σ [proxy / e + ln(−e)] for e = c + dw, by Fisher's scoring. */
function shortfallLine(w: Float64Array, proxy: Float64Array, start: readonly number[]): number[] {
  const evaluate = ([c, d]: number[], gradient: number[], curvature: Matrix | null): number => {
    // The objective, its two derivatives, and Σ wᵏ/e² for k = 0, 1, 2.
    const sums = new Float64Array(6);
    for (let t = 0; t < w.length; t++) {
      const e = c + d * w[t];
      const pull = (proxy[t] - e) / (e * e);
      sums[0] -= proxy[t] / e + Math.log(-e);
      sums[1] += pull;
      sums[2] += pull * w[t];
      sums[3] += 1 / (e * e);
      sums[4] += w[t] / (e * e);
      sums[5] += w[t] * w[t] / (e * e);
    }

    gradient[0] = sums[1];
    gradient[1] = sums[2];
    if (curvature) {
      curvature[0] = [sums[3], sums[4]];
      curvature[1] = [sums[4], sums[5]];
    }
    return sums[0];
  };

  const unbounded = { lower: [-Infinity, -Infinity], upper: [Infinity, Infinity] };
  return maximize({ evaluate, curvature: "exact", ...unbounded }, start).x;
}

/** Given the shortfall, the quantile is a weighted regression; given the quantile, the shortfall is a smooth problem. */
export function fitJointRegression(sample: JointSample, startSlope = 1): JointFit {
  const { y, w } = sample;
  let quantile = quantileLine(sample, new Float64Array(y.length).fill(1), startSlope);
  let shortfall = [mean(proxyOf(sample, quantile))];
  if (!w) return { quantile, shortfall };

  for (let round = 0; round < 20; round++) {
    shortfall = shortfallLine(w, proxyOf(sample, quantile), [shortfall[0], shortfall[1] ?? 0]);
    const [, slope] = quantile;
    quantile = quantileLine(sample, lineOf(shortfall, w, y.length).map((e) => -1 / e), slope);
    if (Math.abs(quantile[1] - slope) < 1e-12) break;
  }

  return { quantile, shortfall };
}

/**
 * The two matrices of the sandwich for the shortfall's coefficients. The variance of the proxy is taken to be
 * proportional to the square of `scale`, as it is if only the volatility changes from day to day.
 */
export function shortfallSandwich(
  sample: JointSample,
  fit: JointFit,
  scale: Float64Array,
): { bread: Matrix; meat: Matrix } {
  const { y, w } = sample;
  const e = lineOf(fit.shortfall, w, y.length);
  const errors = proxyOf(sample, fit.quantile).map((proxy, t) => (proxy - e[t]) / scale[t]);
  const variance = dot(errors, errors) / y.length;

  const moment = (i: number, j: number, weight: (t: number) => number): number =>
    sum(e.map((_, t) => (w?.[t] ?? 1) ** (i + j) * weight(t)));
  return {
    bread: symmetric(fit.shortfall.length, (i, j) => moment(i, j, (t) => e[t] ** -2)),
    meat: symmetric(fit.shortfall.length, (i, j) => moment(i, j, (t) => variance * scale[t] ** 2 / e[t] ** 4)),
  };
}

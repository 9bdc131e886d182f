// eₜ = rₜ − c − Σ φᵢrₜ₋ᵢ − Σ bₖxₖₜ − Σ θⱼeₜ₋ⱼ, from day `ar` on, with e = 0 before it.
import { affine, dot, range } from "../../numeric/arrays.ts";
import { once } from "../../numeric/results.ts";
import type { ScaledReturns } from "./data.ts";
import type { GarchModel } from "./model.ts";
import { accumulate } from "./sample.ts";

export interface MeanRecursion {
  fill(theta: readonly number[], residual: Float64Array): void;
  /** ∂eₜ/∂θₖ for each parameter of the mean but λ, at the residuals of the latest `fill`. */
  slopes(theta: readonly number[], residual: Float64Array): readonly Float64Array[];
}

/** xₜ −= Σ θⱼxₜ₋ⱼ, in place. */
function invertMovingAverage(x: Float64Array, weights: Float64Array): Float64Array {
  if (weights.length === 1) return accumulate(x, -weights[0]);
  for (let t = 1; t < x.length; t++) {
    for (let j = 0; j < weights.length && j < t; j++) x[t] -= weights[j] * x[t - 1 - j];
  }
  return x;
}

export function meanRecursion(
  { ar, ma, at }: GarchModel,
  { values, meanRegressors = [] }: ScaledReturns,
): MeanRecursion {
  const n = values.length - ar;
  const movingAverage = (theta: readonly number[]): Float64Array =>
    new Float64Array(theta.slice(at.theta, at.regressors));
  const lagged = range(1, ar + 1).map((lag) => values.subarray(ar - lag, ar - lag + n));
  const others = meanRegressors.map((column) => column.subarray(ar, ar + n));
  const terms = [
    ...lagged.map((x, i) => ({ x, k: at.phi + i })),
    ...others.map((x, i) => ({ x, k: at.regressors + i })),
  ];

  /** The slopes before the moving average has acted on them. */
  const direct = once(() => [
    ...at.phi > 0 ? [new Float64Array(n).fill(-1)] : [],
    ...lagged.map((x) => affine(x, -1)),
    ...range(0, ma).map(() => new Float64Array(n)),
    ...others.map((x) => affine(x, -1)),
  ]);
  const filtered = once(() => direct().map(() => new Float64Array(n)));

  return {
    fill(theta, residual): void {
      const constant = at.phi > 0 ? theta[0] : 0;
      for (let t = 0; t < n; t++) residual[t] = values[t + ar] - constant;
      for (const { x, k } of terms) {
        const weight = theta[k];
        for (let t = 0; t < n; t++) residual[t] -= weight * x[t];
      }
      if (ma > 0) invertMovingAverage(residual, movingAverage(theta));
    },
    slopes(theta, residual): readonly Float64Array[] {
      if (ma === 0) return direct();
      return filtered().map((column, k) => {
        const lag = k - at.theta + 1;
        column.set(direct()[k]);
        const isMovingAverage = lag >= 1 && lag <= ma;
        for (let t = lag; isMovingAverage && t < n; t++) column[t] = -residual[t - lag];
        return invertMovingAverage(column, movingAverage(theta));
      });
    },
  };
}

const COMMON_ROOTS = [-0.99, -0.95, -0.85, -0.6, -0.3, 0, 0.3, 0.6, 0.8, 0.9, 0.96, 0.99];

/**
 * Every ARMA(1,1) with φ = −θ is white noise, and the likelihood has its peaks beside that ridge. Gives the places along
 * it where the score statistic for leaving it has a local maximum, the highest first. Days are weighted by an EWMA.
 */
export function ridgeStarts(values: Float64Array, centre: number): { phi: number; theta: number; gain: number }[] {
  const x = affine(values, 1, -centre);
  const weights = new Float64Array(x.length);
  let variance = 1;
  for (let t = 0; t < x.length; t++) {
    weights[t] = 1 / (variance + 0.01);
    variance = 0.92 * variance + 0.08 * x[t] * x[t];
  }

  const weighted = x.map((value, t) => value * weights[t]);

  const past = new Float64Array(x.length);
  const places = COMMON_ROOTS.map((root) => {
    let information = 0;
    for (let t = 1; t < x.length; t++) {
      past[t] = x[t - 1] + root * past[t - 1];
      information += weights[t] * past[t] * past[t];
    }
    const step = dot(weighted, past) / information;
    return { phi: root + step, theta: -root, gain: step * step * information / 2 };
  });
  const isPeak = ({ gain }: { gain: number }, i: number): boolean =>
    gain >= (places[i - 1]?.gain ?? 0) && gain >= (places[i + 1]?.gain ?? 0);

  return places.filter(isPeak).sort((a, b) => b.gain - a.gain);
}

import { largest, mean, standardDeviation } from "../numeric/arrays.ts";
import { checkCount, checkProbability, demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { type OfKind, ofKind } from "../numeric/kinds.ts";
import { deltaError } from "../numeric/results.ts";
import { extremeFitTest, type ExtremeFitTestOptions } from "./fit_tests.ts";
import { fitGpd } from "./peaks.ts";
import { type Interval, normalInterval } from "../numeric/intervals.ts";

export interface AtThreshold {
  readonly threshold: number;
  /** The number of values above it. */
  readonly count: number;
}

/**
 * The mean excess over each threshold, with a 95% band. It is linear where a GPD holds.
 * @category Extremes
 */
export function meanExcess(values: Vector, thresholds: readonly number[]): (AtThreshold & Interval)[] {
  const x = finiteSample(values, "The mean excess");
  return thresholds.map((threshold) => {
    const above = x.filter((value) => value > threshold);
    const count = above.length;
    demand(count >= 2, `The threshold ${threshold} leaves ${count} excesses, and a band needs 2. Lower it.`);
    return {
      threshold,
      count,
      ...normalInterval(mean(above) - threshold, standardDeviation(above) / Math.sqrt(count), 0.95),
    };
  });
}

/**
 * The shape and the modified scale σ − ξu at each threshold, with 95% bands. Both are constant where a GPD holds.
 * @category Extremes
 */
export function parameterStability(
  values: Vector,
  thresholds: readonly number[],
): (AtThreshold & { readonly shape: Interval; readonly scale: Interval })[] {
  return thresholds.map((threshold) => {
    const { parameters: { scale, shape }, covariance, standardErrors, observations } = fitGpd(values, { threshold });
    return {
      threshold,
      count: observations,
      shape: normalInterval(shape, standardErrors.shape, 0.95),
      scale: normalInterval(scale - shape * threshold, covariance && deltaError([1, -threshold], covariance), 0.95),
    };
  });
}

/** @category Extremes */
export interface ThresholdChoice extends OfKind<"threshold-choice"> {
  /** Null if the GPD is rejected at every candidate. */
  readonly threshold: number | null;
  /** Each threshold tried, with its fit test's p-value and the ForwardStop statistic. */
  readonly candidates: readonly (AtThreshold & { readonly pValue: number; readonly forwardStop: number })[];
}

/**
 * Bader, Yan and Zhang's (2018) choice. The GPD is tested at rising thresholds; ForwardStop rejects the first k, for
 * the largest k with −Σ ln(1 − pᵢ) / k ≤ `significance` (default 0.05), and the next one is chosen.
 * @example
 * ```ts
 * import { affine, chooseThreshold, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const losses = affine(returns, -1);
 * console.log(await chooseThreshold(losses, [0.005, 0.01, 0.015], { simulations: 99 }));
 * ```
 * @category Extremes
 */
export async function chooseThreshold(
  values: Vector,
  thresholds: readonly number[],
  options: ExtremeFitTestOptions & {
    /** The false discovery rate that ForwardStop allows among the rejected thresholds. Default 0.05. */
    significance?: number;
  } = {},
): Promise<ThresholdChoice> {
  const { significance = 0.05 } = options;
  checkProbability(significance, "The significance level");
  const fits = thresholds.toSorted((a, b) => a - b).map((threshold) => fitGpd(values, { threshold }));

  const candidates = [];
  let total = 0;
  for (const fit of fits) {
    const { pValue } = await extremeFitTest(fit, options);
    total -= Math.log1p(-pValue);
    candidates.push({
      threshold: fit.threshold,
      count: fit.observations,
      pValue,
      forwardStop: total / (candidates.length + 1),
    });
  }

  const rejected = candidates.findLastIndex(({ forwardStop }) => forwardStop <= significance);
  return ofKind("threshold-choice", { threshold: candidates[rejected + 1]?.threshold ?? null, candidates });
}

/**
 * Hill's estimate of a positive shape from the k largest values, mean ln(xᵢ / xₖ₊₁), with its 95% interval.
 * @example
 * ```ts
 * import { affine, hill, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const losses = affine(returns, -1);
 * console.log(hill(losses, 50));
 * ```
 * @category Extremes
 */
export function hill(values: Vector, count: number): Interval {
  checkCount(count, "The number of upper values", 2);
  const top = largest(finiteSample(values, `Hill's estimator on ${count} values`, count + 1), count + 1);
  demand(top[count] > 0, `Hill's estimator needs a positive threshold, but it is ${top[count]}. Use fewer values.`);
  const estimate = mean(top.subarray(0, count).map((value) => Math.log(value / top[count])));
  return normalInterval(estimate, estimate / Math.sqrt(count), 0.95);
}

import { affine, mean, standardDeviation } from "../numeric/arrays.ts";
import { varyingSample, type Vector } from "../numeric/checks.ts";
import { numbersOfKind, type OfKind } from "../numeric/kinds.ts";

/** @category Diagnostics */
export interface Moments extends Partial<OfKind<"sample-moments">> {
  readonly count: number;
  readonly mean: number;
  /** With the divisor n − 1. */
  readonly standardDeviation: number;
  /** 0 for a symmetric law. */
  readonly skewness: number;
  /** 3 for a normal law. */
  readonly kurtosis: number;
  readonly minimum: number;
  readonly maximum: number;
}

/**
 * Skewness is m₃/m₂^(3/2) and kurtosis m₄/m₂². `unbiased` applies Fisher's small-sample corrections to both.
 * @example
 * ```ts
 * import { logReturns, moments } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(moments(returns));
 * ```
 * @category Diagnostics
 */
export function moments(values: Vector, { unbiased = false }: { unbiased?: boolean } = {}): Moments {
  const x = varyingSample(values, "moments", 4);
  const n = x.length;
  const spread = standardDeviation(x, 0);
  const z = affine(x, 1 / spread, -mean(x) / spread);
  const skewness = mean(z.map((value) => value ** 3));
  const kurtosis = mean(z.map((value) => value ** 4));

  return numbersOfKind("sample-moments", {
    count: n,
    mean: mean(x),
    standardDeviation: standardDeviation(x),
    skewness: unbiased ? skewness * Math.sqrt(n * (n - 1)) / (n - 2) : skewness,
    kurtosis: unbiased ? 3 + ((n + 1) * (kurtosis - 3) + 6) * (n - 1) / ((n - 2) * (n - 3)) : kurtosis,
    minimum: x.reduce((a, b) => Math.min(a, b)),
    maximum: x.reduce((a, b) => Math.max(a, b)),
  });
}

import { quantile, standardDeviation } from "../../numeric/arrays.ts";
import { checkPositive, varyingSample, type Vector } from "../../numeric/checks.ts";
import { normalDensity } from "../../numeric/special.ts";

/** Silverman's rule of thumb: 0.9 min(s, IQR / 1.34) n^(−1/5). */
export function ruleOfThumb(values: Vector): number {
  const deviation = standardDeviation(values);
  const spread = Math.min(deviation, (quantile(values, 0.75) - quantile(values, 0.25)) / 1.34) || deviation;
  return 0.9 * spread * values.length ** -0.2;
}

/** f(x) = Σ φ((x − xᵢ) / h) / nh. */
export function kernelDensity(values: Vector, bandwidth?: number): (x: number) => number {
  const sample = varyingSample(values, "A kernel density");
  const h = bandwidth ?? ruleOfThumb(sample);
  checkPositive(h, "The bandwidth");

  return (x) => {
    let total = 0;
    for (const value of sample) if (Math.abs(x - value) < 8 * h) total += normalDensity((x - value) / h);
    return total / (sample.length * h);
  };
}

import type { Distribution } from "../distributions/distribution.ts";
import { gpd } from "../distributions/extreme_value.ts";
import { affine, clamp, countUpTo, interpolate, linspace, sorted } from "../numeric/arrays.ts";
import { checkProbability, demand, varyingSample, type Vector } from "../numeric/checks.ts";
import { shapeExp } from "../numeric/special.ts";
import { type ParetoTail, TailFitter } from "./peaks.ts";

export interface SemiparametricLaw extends Distribution {
  /** The tail of minus the values, and that of the values. */
  readonly lower: ParetoTail;
  readonly upper: ParetoTail;
  /** Says so if a tail's fit failed. */
  readonly warning?: string;
}

const PIECES = 50;
const ENDS_AT_THE_SAMPLE =
  "A tail's likelihood has no interior maximum, so the law allows nothing beyond the sample. Use more days";

export function checkTailShare(fraction: number): void {
  demand(
    fraction > 0 && fraction <= 0.4,
    `The share in each tail must lie above 0 and at most at 0.4, such as 0.1, but is ${fraction}.`,
  );
}

/** The piece of a rising list that holds x. */
function pieceOf(knots: Float64Array, x: number): number {
  return clamp(countUpTo(knots, x) - 1, 0, knots.length - 2);
}

function alongLines(from: Float64Array, to: Float64Array, x: number): number {
  const k = pieceOf(from, x);
  return to[k] + (to[k + 1] - to[k]) * (x - from[k]) / (from[k + 1] - from[k]);
}

/**
 * The sample's own law in the centre, in 50 straight pieces, and a GPD on the share `fraction` of each side.
 * @category Extremes
 */
export function semiparametricLaw(values: Vector, { fraction = 0.1 }: { fraction?: number } = {}): SemiparametricLaw {
  checkTailShare(fraction);
  const sample = varyingSample(values, "A law with Pareto tails", 50);
  const lower = new TailFitter(affine(sample, -1)).fit({ fraction });
  const upper = new TailFitter(sample).fit({ fraction });
  demand(-lower.threshold < upper.threshold, "The values between the two tails are all equal. Lower the fraction.");

  const centre = sorted(sample).subarray(lower.count, sample.length - upper.count);
  const even = linspace(0, centre.length - 1, PIECES + 1).map((position) => interpolate(centre, position));
  // Tied knots become one, so that the law stays continuous.
  const kept = even.flatMap((x, k) => k === 0 || k === PIECES || (x > even[k - 1] && x < even[PIECES]) ? [k] : []);
  const knots = Float64Array.from(kept, (k) => even[k]);
  const heights = Float64Array.from(kept, (k) => lower.rate + (1 - lower.rate - upper.rate) * k / PIECES);

  const [below, above] = [lower, upper].map(gpd);
  const cdf = (x: number): number => {
    if (x < knots[0]) return lower.rate * below.survival(knots[0] - x);
    return x <= upper.threshold ? alongLines(knots, heights, x) : 1 - upper.rate * above.survival(x - upper.threshold);
  };

  const quantile = (p: number): number => {
    checkProbability(p);
    if (p < lower.rate) return knots[0] - lower.scale * shapeExp(Math.log(lower.rate / p), lower.shape);
    if (p <= 1 - upper.rate) return alongLines(heights, knots, p);
    return upper.threshold + upper.scale * shapeExp(Math.log(upper.rate / (1 - p)), upper.shape);
  };

  return {
    name: "semiparametric",
    ...!(lower.interior && upper.interior) && { warning: ENDS_AT_THE_SAMPLE },
    lower,
    upper,
    cdf,
    quantile,
    survival: (x) => x > upper.threshold ? upper.rate * above.survival(x - upper.threshold) : 1 - cdf(x),
    logDensity(x: number): number {
      if (x < knots[0]) return Math.log(lower.rate) + below.logDensity(knots[0] - x);
      if (!(x <= upper.threshold)) return Math.log(upper.rate) + above.logDensity(x - upper.threshold);
      const k = pieceOf(knots, x);
      return Math.log((heights[k + 1] - heights[k]) / (knots[k + 1] - knots[k]));
    },
    draw: (random) => quantile(random.uniform()),
  };
}

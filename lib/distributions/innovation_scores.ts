import { exp, log } from "../numeric/elementary.ts";
import { digamma, LOG_TWO_PI, logGamma } from "../numeric/special.ts";
import type { Innovation } from "./distribution.ts";
import { ged, gedLogScale, normal, skewDownsideShare, skewMoments, skewT, studentT } from "./innovations.ts";

export type InnovationName = "normal" | "t" | "ged" | "skew-t";

/** Where a family writes its derivatives. */
export interface ScoreBuffers {
  /** ∂ ln f(zₜ) / ∂z. */
  readonly slope: Float64Array;
  /** Σₜ ∂ ln f(zₜ) / ∂shape, for each shape. */
  readonly shapeGradient: number[];
  /** The terms of those sums, if they are wanted. */
  readonly shapeScores: Float64Array[] | null;
}

export interface ShapeParameter {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly start: number;
  /** Where the law is the normal, or symmetric. Null if no finite value makes it so. */
  readonly nullValue: number | null;
  /** Whether to search over 1/shape, in which the likelihood stays curved as a t law nears the normal. */
  readonly reciprocal?: boolean;
}

/** A family of innovations as an estimator sees it. */
export interface InnovationFamily {
  readonly shapes: readonly ShapeParameter[];
  law(shapes: readonly number[]): Innovation;
  /** E[z²; z < 0], for a family that is not symmetric. */
  downsideShare?(shapes: readonly number[]): number;
  /** Σₜ ln f(zₜ), with its derivatives. */
  score(z: Float64Array, shapes: readonly number[], out: ScoreBuffers): number;
}

const DEGREES: ShapeParameter = { name: "shape", lower: 2.05, upper: 500, start: 8, nullValue: null, reciprocal: true };

/** The constant of the unit-variance t's log density, and its derivative in ν. */
function studentConstant(nu: number): [number, number] {
  return [
    logGamma((nu + 1) / 2) - logGamma(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2,
    (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2)) / 2,
  ];
}

function scoreNormal(z: Float64Array, _shapes: readonly number[], { slope }: ScoreBuffers): number {
  let squares = 0;
  for (let t = 0; t < z.length; t++) {
    squares += z[t] * z[t];
    slope[t] = -z[t];
  }
  return -(z.length * LOG_TWO_PI + squares) / 2;
}

/** ln f = c(ν) − (ν + 1)/2 · ln w, with w = 1 + z²/(ν − 2). One logarithm serves a product of many w. */
function scoreStudent(z: Float64Array, [nu]: readonly number[], out: ScoreBuffers): number {
  const [constant, dConstant] = studentConstant(nu);
  const inverse = 1 / (nu - 2);
  const { slope } = out;
  const scores = out.shapeScores?.[0];
  let logs = 0;
  let product = 1;
  let pull = 0;

  for (let t = 0; t < z.length; t++) {
    const w = 1 + z[t] * z[t] * inverse;
    slope[t] = -(nu + 1) * inverse * z[t] / w;
    pull -= slope[t] * z[t];
    product *= w;
    if (product > 1e100) {
      logs += log(product);
      product = 1;
    }

    if (scores) scores[t] = dConstant - (log(w) + slope[t] * z[t] * inverse) / 2;
  }

  logs += log(product);
  out.shapeGradient[0] = z.length * dConstant - (logs - pull * inverse) / 2;
  return z.length * constant - (nu + 1) / 2 * logs;
}

/** ln f = ln(ν / 2s) − ln Γ(1/ν) − |z/s|^ν. */
function scoreGed(z: Float64Array, [nu]: readonly number[], out: ScoreBuffers): number {
  const logScale = gedLogScale(nu);
  const dLogScale = (3 * digamma(3 / nu) - digamma(1 / nu)) / (2 * nu * nu);
  const dConstant = 1 / nu - dLogScale + digamma(1 / nu) / (nu * nu);
  const { slope } = out;
  const scores = out.shapeScores?.[0];
  let powers = 0;
  let gradient = 0;

  for (let t = 0; t < z.length; t++) {
    const size = z[t] === 0 ? 0 : log(Math.abs(z[t])) - logScale;
    const power = z[t] === 0 ? 0 : exp(nu * size);
    const score = dConstant - power * (size - nu * dLogScale);
    slope[t] = z[t] === 0 ? 0 : -nu * power / z[t];
    powers += power;
    gradient += score;
    if (scores) scores[t] = score;
  }

  out.shapeGradient[0] = gradient;
  return z.length * (log(nu / 2) - logScale - logGamma(1 / nu)) - powers;
}

/** ln f = ln(2s / (ξ + 1/ξ)) + ln t(w), with y = m + sz, and w = yξ on the left and y/ξ on the right. */
function scoreSkewStudent(z: Float64Array, [nu, skew]: readonly number[], out: ScoreBuffers): number {
  const [constant, dConstant] = studentConstant(nu);
  const { absolute, centre, spread } = skewMoments(nu, skew);

  // The derivatives of m and s, and of the part of ln f that does not depend on z.
  const centreByNu = centre * (dConstant + 1 / (nu - 2) - 1 / (nu - 1));
  const centreBySkew = absolute * (1 + skew ** -2);
  const spreadByNu = -centre * centreByNu / spread;
  const spreadBySkew = (skew - skew ** -3 - centre * centreBySkew) / spread;
  const baseByNu = dConstant + spreadByNu / spread;
  const baseBySkew = spreadBySkew / spread - (1 - skew ** -2) / (skew + 1 / skew);

  const inverse = 1 / (nu - 2);
  const inverseSkew = 1 / skew;
  const { slope, shapeScores } = out;
  let logs = 0;
  let product = 1;
  let totalByNu = 0;
  let totalBySkew = 0;
  for (let t = 0; t < z.length; t++) {
    const y = centre + spread * z[t];
    const stretch = y < 0 ? skew : inverseSkew;
    const w = y * stretch;
    const kernel = 1 + w * w * inverse;
    const pull = -(nu + 1) * inverse * w / kernel;

    // The score in ν also has −ln(kernel)/2, whose sum comes from the product.
    const byNu = baseByNu + pull * (stretch * (centreByNu + spreadByNu * z[t]) - 0.5 * w * inverse);
    const bySkew = baseBySkew + pull * (stretch * (centreBySkew + spreadBySkew * z[t]) - Math.abs(w) * inverseSkew);
    slope[t] = pull * stretch * spread;
    totalByNu += byNu;
    totalBySkew += bySkew;
    product *= kernel;
    if (product > 1e100) {
      logs += log(product);
      product = 1;
    }

    if (shapeScores) {
      shapeScores[0][t] = byNu - log(kernel) / 2;
      shapeScores[1][t] = bySkew;
    }
  }

  logs += log(product);
  out.shapeGradient[0] = totalByNu - logs / 2;
  out.shapeGradient[1] = totalBySkew;
  return z.length * (constant + log(2 * spread / (skew + 1 / skew))) - (nu + 1) / 2 * logs;
}

export const INNOVATIONS: Readonly<Record<InnovationName, InnovationFamily>> = {
  "normal": { shapes: [], law: normal, score: scoreNormal },
  "t": { shapes: [DEGREES], law: ([nu]) => studentT(nu), score: scoreStudent },
  "ged": {
    shapes: [{ name: "shape", lower: 0.3, upper: 20, start: 1.5, nullValue: 2 }],
    law: ([nu]) => ged(nu),
    score: scoreGed,
  },
  "skew-t": {
    shapes: [DEGREES, { name: "skew", lower: 0.1, upper: 10, start: 1, nullValue: 1 }],
    law: ([nu, skew]) => skewT(nu, skew),
    downsideShare: ([nu, skew]) => skewDownsideShare(nu, skew),
    score: scoreSkewStudent,
  },
};

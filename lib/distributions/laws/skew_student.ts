import { checkPositive } from "../../numeric/checks.ts";
import { log } from "../../numeric/elementary.ts";
import type { Innovation } from "../distribution.ts";
import { innovationFamily, type LawFunctions, type ScoreBuffers } from "./family.ts";
import { studentConstant, studentFamily, studentT } from "./student.ts";

/** E|T| of the unit-variance t, and the mean and standard deviation of its skewed form before standardising. */
function skewMoments(nu: number, skew: number): { absolute: number; centre: number; spread: number } {
  const absolute = -2 * studentT(nu).partialMean(0);
  const centre = absolute * (skew - 1 / skew);
  return { absolute, centre, spread: Math.sqrt(skew ** 2 + skew ** -2 - 1 - centre ** 2) };
}

function downsideShare(nu: number, skew: number): number {
  if (skew > 1) return 1 - downsideShare(nu, 1 / skew);

  // Z < 0 is Y < centre ≤ 0, where Y = T / skew. By parts, E[T²; T ≤ x] = F(x) + x E[T; T ≤ x] (ν − 1) / (ν − 2).
  const t = studentT(nu);
  const { centre, spread } = skewMoments(nu, skew);
  const x = centre * skew;
  const squares = t.cdf(x) + x * t.partialMean(x) * (nu - 1) / (nu - 2);
  const aboutX = squares - 2 * x * t.partialMean(x) + x * x * t.cdf(x);
  return 2 * aboutX / ((1 + skew * skew) * (skew * spread) ** 2);
}

function functions([nu, skew]: readonly number[]): LawFunctions {
  checkPositive(skew, "The skew");
  const t = studentT(nu);
  const { centre, spread } = skewMoments(nu, skew);
  const left = 1 / (1 + skew * skew);
  const right = 1 - left;
  const raw = (x: number): number => centre + spread * x;
  const cdf = (x: number): number => raw(x) < 0 ? 2 * left * t.cdf(raw(x) * skew) : 1 - survival(x);
  const survival = (x: number): number => raw(x) < 0 ? 1 - cdf(x) : 2 * right * t.survival(raw(x) / skew);

  return {
    logDensity: (x) => Math.log(2 * spread * skew * left) + t.logDensity(raw(x) < 0 ? raw(x) * skew : raw(x) / skew),
    cdf,
    survival,
    quantile(p: number): number {
      const y = p < left ? t.quantile(p / (2 * left)) / skew : -skew * t.quantile((1 - p) / (2 * right));
      return (y - centre) / spread;
    },
    partialMean(x: number): number {
      const y = raw(x);
      const below = y < 0
        ? 2 * left / skew * t.partialMean(y * skew)
        : centre + 2 * right * skew * t.partialMean(y / skew);
      return (below - centre * cdf(x)) / spread;
    },
    downsideShare: () => downsideShare(nu, skew),
    lacksExponentialMoments: true,
    draw: (random) => (Math.abs(t.draw(random)) * (random.uniform() < left ? -1 / skew : skew) - centre) / spread,
  };
}

/** ln f = ln(2s / (ξ + 1/ξ)) + ln t(w), with y = m + sz, and w = yξ on the left and y/ξ on the right. */
function score(z: Float64Array, [nu, skew]: readonly number[], out: ScoreBuffers): number {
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

export const skewStudentFamily = innovationFamily({
  id: "skew-t",
  label: "skew t",
  shapes: [...studentFamily.shapes, { name: "skew", label: "ξ", lower: 0.1, upper: 10, start: 1, nullValue: 1 }],
  functions,
  score,
});

/**
 * Fernández and Steel's skew t, standardised: the right half of a t law is stretched by `skew`, and the left half by
 * its inverse. A skew below 1 makes the left tail the longer one.
 * @category Distributions
 */
export function skewT(nu: number, skew: number): Innovation {
  return skewStudentFamily.law([nu, skew]);
}

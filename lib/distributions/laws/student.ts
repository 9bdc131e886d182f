import { demand } from "../../numeric/checks.ts";
import { log } from "../../numeric/elementary.ts";
import { digamma, logGamma } from "../../numeric/special.ts";
import { studentFunctions } from "../../numeric/student.ts";
import type { Innovation } from "../distribution.ts";
import { innovationFamily, type LawFunctions, type ScoreBuffers } from "./family.ts";

function functions([nu]: readonly number[]): LawFunctions {
  demand(nu > 2, `A t law has a variance only above 2 degrees of freedom, but got ${nu}.`);
  const t = studentFunctions(nu);
  const scale = Math.sqrt((nu - 2) / nu);
  const logDensity = (x: number): number => t.logDensity(x / scale) - Math.log(scale);
  return {
    logDensity,
    cdf: (x) => t.cdf(x / scale),
    quantile: (p) => scale * t.quantile(p),
    partialMean: (x) => -Math.exp(logDensity(x)) * (nu - 2 + x * x) / (nu - 1),
    lacksExponentialMoments: true,
    draw: (random) => random.normal() * Math.sqrt((nu - 2) / 2) * Math.exp(-random.logGamma(nu / 2) / 2),
  };
}

/** The constant of the unit-variance t's log density, and its derivative in ν. */
export function studentConstant(nu: number): [number, number] {
  return [
    logGamma((nu + 1) / 2) - logGamma(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2,
    (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2)) / 2,
  ];
}

/** ln f = c(ν) − (ν + 1)/2 · ln w, with w = 1 + z²/(ν − 2). One logarithm serves a product of many w. */
function score(z: Float64Array, [nu]: readonly number[], out: ScoreBuffers): number {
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

export const studentFamily = innovationFamily({
  id: "t",
  label: "t",
  shapes: [{ name: "shape", label: "ν", lower: 2.05, upper: 500, start: 8, nullValue: null, reciprocal: true }],
  symmetric: true,
  functions,
  score,
});

/**
 * Student's t with ν > 2 degrees of freedom, scaled by √((ν − 2) / ν) to variance 1.
 * @category Distributions
 */
export function studentT(nu: number): Innovation {
  return studentFamily.law([nu]);
}

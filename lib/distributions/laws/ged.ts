import { checkPositive } from "../../numeric/checks.ts";
import { exp, log } from "../../numeric/elementary.ts";
import { digamma, gammaSurvival, inverseGammaSurvival, logGamma } from "../../numeric/special.ts";
import type { Innovation } from "../distribution.ts";
import { innovationFamily, type LawFunctions, type ScoreBuffers } from "./family.ts";

/** ln s of the GED with variance 1: s² = Γ(1/ν) / Γ(3/ν). */
function gedLogScale(nu: number): number {
  return (logGamma(1 / nu) - logGamma(3 / nu)) / 2;
}

function functions([nu]: readonly number[]): LawFunctions {
  checkPositive(nu, "The GED shape");
  const scale = Math.exp(gedLogScale(nu));
  const constant = Math.log(nu / (2 * scale)) - logGamma(1 / nu);
  const power = (x: number): number => Math.abs(x / scale) ** nu;

  return {
    logDensity: (x) => constant - power(x),
    cdf(x: number): number {
      const beyond = gammaSurvival(power(x), 1 / nu) / 2;
      return x < 0 ? beyond : 1 - beyond;
    },
    quantile: (p) => Math.sign(p - 0.5) * scale * inverseGammaSurvival(2 * Math.min(p, 1 - p), 1 / nu) ** (1 / nu),
    partialMean: (x) => -scale / 2 * Math.exp(logGamma(2 / nu) - logGamma(1 / nu)) * gammaSurvival(power(x), 2 / nu),
    lacksExponentialMoments: nu < 1,
    draw: (random) => (random.uniform() < 0.5 ? -scale : scale) * Math.exp(random.logGamma(1 / nu) / nu),
  };
}

/** ln f = ln(ν / 2s) − ln Γ(1/ν) − |z/s|^ν. */
function score(z: Float64Array, [nu]: readonly number[], out: ScoreBuffers): number {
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

export const gedFamily = innovationFamily({
  id: "ged",
  label: "GED",
  shapes: [{ name: "shape", label: "ν", lower: 0.3, upper: 20, start: 1.5, nullValue: 2 }],
  symmetric: true,
  kinked: true,
  functions,
  score,
});

/**
 * The generalised error law, f(x) ∝ exp(−|x/s|^ν), with variance 1. ν = 2 is the normal law, and 1 is Laplace's.
 * @category Distributions
 */
export function ged(nu: number): Innovation {
  return gedFamily.law([nu]);
}

import { checkPositive, checkProbability, demand } from "../numeric/checks.ts";
import {
  gammaSurvival,
  inverseGammaSurvival,
  LOG_TWO_PI,
  logGamma,
  normalCdf,
  normalDensity,
  normalQuantile,
} from "../numeric/special.ts";
import { studentFunctions } from "../numeric/student.ts";
import type { Innovation } from "./distribution.ts";

/**
 * The standard normal law.
 * @category Distributions
 */
export function normal(): Innovation {
  return {
    name: "normal",
    shapes: [],
    logDensity: (x) => -(LOG_TWO_PI + x * x) / 2,
    cdf: normalCdf,
    survival: (x) => normalCdf(-x),
    quantile: normalQuantile,
    partialMean: (x) => -normalDensity(x),
    draw: (random) => random.normal(),
  };
}

/**
 * Student's t with ν > 2 degrees of freedom, scaled by √((ν − 2) / ν) to variance 1.
 * @category Distributions
 */
export function studentT(nu: number): Innovation {
  demand(nu > 2, `A t law has a variance only above 2 degrees of freedom, but got ${nu}.`);
  const t = studentFunctions(nu);
  const scale = Math.sqrt((nu - 2) / nu);
  const logDensity = (x: number): number => t.logDensity(x / scale) - Math.log(scale);
  return {
    name: "t",
    shapes: [nu],
    logDensity,
    cdf: (x) => t.cdf(x / scale),
    survival: (x) => t.cdf(-x / scale),
    quantile: (p) => scale * t.quantile(p),
    partialMean: (x) => -Math.exp(logDensity(x)) * (nu - 2 + x * x) / (nu - 1),
    draw: (random) => random.normal() * Math.sqrt((nu - 2) / 2) * Math.exp(-random.logGamma(nu / 2) / 2),
  };
}

/** ln s of the GED with variance 1: s² = Γ(1/ν) / Γ(3/ν). */
export function gedLogScale(nu: number): number {
  return (logGamma(1 / nu) - logGamma(3 / nu)) / 2;
}

/**
 * The generalised error law, f(x) ∝ exp(−|x/s|^ν), with variance 1. ν = 2 is the normal law, and 1 is Laplace's.
 * @category Distributions
 */
export function ged(nu: number): Innovation {
  checkPositive(nu, "The GED shape");
  const scale = Math.exp(gedLogScale(nu));
  const constant = Math.log(nu / (2 * scale)) - logGamma(1 / nu);
  const power = (x: number): number => Math.abs(x / scale) ** nu;

  const cdf = (x: number): number => {
    const beyond = gammaSurvival(power(x), 1 / nu) / 2;
    return x < 0 ? beyond : 1 - beyond;
  };

  return {
    name: "GED",
    shapes: [nu],
    logDensity: (x) => constant - power(x),
    cdf,
    survival: (x) => cdf(-x),
    quantile(p: number): number {
      checkProbability(p);
      return Math.sign(p - 0.5) * scale * inverseGammaSurvival(2 * Math.min(p, 1 - p), 1 / nu) ** (1 / nu);
    },
    partialMean: (x) => -scale / 2 * Math.exp(logGamma(2 / nu) - logGamma(1 / nu)) * gammaSurvival(power(x), 2 / nu),
    draw: (random) => (random.uniform() < 0.5 ? -scale : scale) * Math.exp(random.logGamma(1 / nu) / nu),
  };
}

/** E|T| of the unit-variance t, and the mean and standard deviation of its skewed form before standardising. */
export function skewMoments(nu: number, skew: number): { absolute: number; centre: number; spread: number } {
  const absolute = -2 * studentT(nu).partialMean(0);
  const centre = absolute * (skew - 1 / skew);
  return { absolute, centre, spread: Math.sqrt(skew ** 2 + skew ** -2 - 1 - centre ** 2) };
}

/**
 * Fernández and Steel's skew t, standardised: the right half of a t law is stretched by `skew`, and the left half by
 * its inverse. A skew below 1 makes the left tail the longer one.
 * @category Distributions
 */
export function skewT(nu: number, skew: number): Innovation {
  checkPositive(skew, "The skew");
  const t = studentT(nu);
  const { centre, spread } = skewMoments(nu, skew);
  const left = 1 / (1 + skew * skew);
  const right = 1 - left;
  const raw = (x: number): number => centre + spread * x;
  const cdf = (x: number): number => raw(x) < 0 ? 2 * left * t.cdf(raw(x) * skew) : 1 - survival(x);
  const survival = (x: number): number => raw(x) < 0 ? 1 - cdf(x) : 2 * right * t.survival(raw(x) / skew);

  return {
    name: "skew t",
    shapes: [nu, skew],
    logDensity: (x) => Math.log(2 * spread * skew * left) + t.logDensity(raw(x) < 0 ? raw(x) * skew : raw(x) / skew),
    cdf,
    survival,
    quantile(p: number): number {
      checkProbability(p);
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
    draw: (random) => (Math.abs(t.draw(random)) * (random.uniform() < left ? -1 / skew : skew) - centre) / spread,
  };
}

/** E[Z²; Z < 0] of the standardised skew t: the share of its variance that falls make up. */
export function skewDownsideShare(nu: number, skew: number): number {
  if (skew > 1) return 1 - skewDownsideShare(nu, 1 / skew);

  // Z < 0 is Y < centre ≤ 0, where Y = T / skew. By parts, E[T²; T ≤ x] = F(x) + x E[T; T ≤ x] (ν − 1) / (ν − 2).
  const t = studentT(nu);
  const { centre, spread } = skewMoments(nu, skew);
  const x = centre * skew;
  const squares = t.cdf(x) + x * t.partialMean(x) * (nu - 1) / (nu - 2);
  const aboutX = squares - 2 * x * t.partialMean(x) + x * x * t.cdf(x);
  return 2 * aboutX / ((1 + skew * skew) * (skew * spread) ** 2);
}

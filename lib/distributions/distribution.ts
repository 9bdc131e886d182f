import { checkCount, checkPositive, checkProbability, demand } from "../numeric/checks.ts";
import type { Random } from "../numeric/random.ts";

/**
 * A continuous law on the line.
 * @category Distributions
 */
export interface Distribution {
  readonly name: string;
  logDensity(x: number): number;
  cdf(x: number): number;
  /** 1 − cdf, without the cancellation. */
  survival(x: number): number;
  quantile(p: number): number;
  draw(random: Random): number;
}

/**
 * A law with mean 0 and variance 1, which drives a volatility model.
 * @category Distributions
 */
export interface Innovation extends Distribution {
  /** The arguments that made it, such as ν and the skew. */
  readonly shapes: readonly number[];
  /** E[Z; Z ≤ x], from which expected shortfall follows. */
  partialMean(x: number): number;
  /** Whether E[exp(cZ)] is infinite for every c ≠ 0, as under any tail that is heavier than Laplace's. */
  readonly lacksExponentialMoments?: boolean;
}

/**
 * `count` independent draws.
 * @category Distributions
 */
export function sample(law: Distribution, count: number, random: Random): Float64Array {
  checkCount(count, "The sample size", 0);
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = law.draw(random);
  return values;
}

export function checkLocationScale(location: number, scale: number, shape = 0): void {
  demand(Number.isFinite(location + shape), `The location and shape must be finite, but are ${location} and ${shape}.`);
  checkPositive(scale, "The scale");
}

/**
 * The law of location + scale · X.
 * @category Distributions
 */
export function locationScale(law: Distribution, location: number, scale: number): Distribution {
  checkLocationScale(location, scale);
  const standardise = (x: number): number => {
    demand(!Number.isNaN(x), `The ${law.name} law cannot be evaluated at NaN.`);
    return (x - location) / scale;
  };
  return {
    name: law.name,
    logDensity: (x) => law.logDensity(standardise(x)) - Math.log(scale),
    cdf: (x) => law.cdf(standardise(x)),
    survival: (x) => law.survival(standardise(x)),
    quantile(p: number): number {
      checkProbability(p);
      return location + scale * law.quantile(p);
    },
    draw: (random) => location + scale * law.draw(random),
  };
}

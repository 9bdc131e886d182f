import { checkCount, demand, finiteSample, type Vector } from "../../numeric/checks.ts";
import { type OfKind, ofKind } from "../../numeric/kinds.ts";
import { randomStream } from "../../numeric/random.ts";
import { LOG_TWO_PI } from "../../numeric/special.ts";
import type { SvParameters } from "./kalman.ts";
import { checkSvParameters } from "./simulate.ts";

export interface ParticleOptions {
  /** The mean of the returns. Default 0. */
  centre?: number;
  /** Default 2000. */
  particles?: number;
  /** Default 1. */
  seed?: number;
}

export interface ParticleRun extends OfKind<"particle-run"> {
  /** Of the returns themselves, so it can be set beside a GARCH likelihood. */
  readonly logLikelihood: number;
  /** √E[exp hₜ] given the returns before day t. */
  readonly volatility: Float64Array;
  /** The lowest effective number of particles on any day. A handful means that the run is not to be trusted. */
  readonly fewestEffective: number;
}

/**
 * The bootstrap particle filter of the stochastic volatility model, with systematic resampling. It weights by the true
 * normal density of a return, where the Kalman filter pretends that ln z² is normal. Every day counts, returns of
 * exactly 0 too, as in a GARCH likelihood: the difference between the two is then the same in any unit.
 * @category Volatility
 */
export function svParticleFilter(
  returns: Vector,
  parameters: SvParameters,
  options: ParticleOptions = {},
): ParticleRun {
  const { centre = 0, particles = 2000, seed = 1 } = options;
  const { mean, persistence, noiseVariance } = parameters;
  checkSvParameters(parameters);
  checkCount(particles, "The number of particles", 10);

  const x = finiteSample(returns, "The particle filter");
  const random = randomStream(seed);
  const noise = Math.sqrt(noiseVariance);
  const cloud = new Float64Array(particles).map(() => mean + noise / Math.sqrt(1 - persistence ** 2) * random.normal());
  const parents = new Float64Array(particles);
  const weights = new Float64Array(particles);
  const volatility = new Float64Array(x.length);
  let logLikelihood = 0;
  let fewestEffective = particles;

  for (let t = 0; t < x.length; t++) {
    const square = (x[t] - centre) ** 2;
    let variance = 0;
    let total = 0;
    let squares = 0;
    let top = -Infinity;
    for (let i = 0; i < particles; i++) {
      const h = Math.exp(cloud[i]);
      variance += h;
      weights[i] = -(LOG_TWO_PI + cloud[i] + square / h) / 2;
      if (weights[i] > top) top = weights[i];
    }

    demand(
      Number.isFinite(top),
      `No particle can explain the return at index ${t}. Check the units of the parameters.`,
    );

    for (let i = 0; i < particles; i++) {
      weights[i] = Math.exp(weights[i] - top);
      total += weights[i];
      squares += weights[i] * weights[i];
    }

    volatility[t] = Math.sqrt(variance / particles);
    logLikelihood += top + Math.log(total / particles);
    fewestEffective = Math.min(fewestEffective, total * total / squares);
    parents.set(cloud);
    let parent = 0;
    let reached = weights[0];
    const offset = random.uniform();
    for (let i = 0; i < particles; i++) {
      while (reached < (i + offset) * total / particles && parent < particles - 1) reached += weights[++parent];
      cloud[i] = mean + persistence * (parents[parent] - mean) + noise * random.normal();
    }
  }

  return ofKind("particle-run", { logLikelihood, volatility, fewestEffective });
}

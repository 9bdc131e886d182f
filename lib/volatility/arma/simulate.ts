import { type Distribution, sample } from "../../distributions/distribution.ts";
import { normal } from "../../distributions/laws/normal.ts";
import { checkCount, checkPositive, demand, finiteSample } from "../../numeric/checks.ts";
import type { Random } from "../../numeric/random.ts";
import { rootsOutside } from "./exact_likelihood.ts";

/** xₜ − μ = Σ φᵢ(xₜ₋ᵢ − μ) + eₜ + Σ θⱼeₜ₋ⱼ, with eₜ = σzₜ: the model of {@link fitArma}, with its signs. */
export interface ArmaSimulation {
  /** φ₁, φ₂, … Default: none. [1] gives a random walk. */
  phi?: readonly number[];
  /** θ₁, θ₂, … Default: none. */
  theta?: readonly number[];
  /** μ, or where a process with a unit root starts. Default 0. */
  mean?: number;
  /** σ², as a fit reports it. Default 1. */
  variance?: number;
  /** The law of z. Default: the standard normal. */
  law?: Distribution;
}

/** Burn-ins, each long enough to shrink the start's effect by e⁻²⁰ if all roots lie outside exp(20 / days). */
const BURN_INS = [100, 1000, 10_000, 100_000];

/** The days to drop so that the start is forgotten. A process that is not stationary never forgets it. */
function burnIn(phi: readonly number[]): number {
  if (phi.length === 0 || !rootsOutside(phi, 1 + 1e-9)) return 0;
  return BURN_INS.find((days) => rootsOutside(phi, Math.exp(20 / days))) ?? Math.max(...BURN_INS);
}

/**
 * A path of an ARMA with known parameters. A stationary one starts in its stationary law, any other at its `mean`.
 * @category ARMA
 */
export function simulateArma(days: number, model: ArmaSimulation, random: Random): Float64Array {
  const { phi = [], theta = [], mean = 0, variance = 1, law = normal() } = model;
  checkCount(days, "The number of days");
  finiteSample(phi, "phi", 0);
  finiteSample(theta, "theta", 0);
  demand(Number.isFinite(mean), `The mean must be a finite number, but is ${mean}.`);
  checkPositive(variance, "The variance");

  const dropped = burnIn(phi);
  const shocks = sample(law, theta.length + dropped + days, random);
  const path = new Float64Array(dropped + days);
  for (let t = 0; t < path.length; t++) {
    const now = t + theta.length;
    let value = shocks[now];
    for (let j = 0; j < theta.length; j++) value += theta[j] * shocks[now - 1 - j];
    for (let i = 0; i < Math.min(phi.length, t); i++) value += phi[i] * path[t - 1 - i];
    path[t] = value;
  }

  const values = path.subarray(dropped).map((value) => mean + Math.sqrt(variance) * value);
  demand(values.every(Number.isFinite), `With phi = [${phi}] the path explodes. Lower phi, or take fewer days.`);
  return values;
}

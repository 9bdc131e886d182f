import { clamp, interpolate, largest, sum } from "../numeric/arrays.ts";
import { checkLevel, demand, type Vector } from "../numeric/checks.ts";
import type { RiskAtLevel } from "./forecaster.ts";

/**
 * A risk read from simulated losses, with the Monte Carlo standard error of each number.
 * @category Forecasts of risk
 */
export interface SimulatedRisk extends RiskAtLevel {
  readonly varError: number;
  /** Absent where the ES is infinite. */
  readonly esError?: number;
}

/** The ranks that a quantile's error is read over, in standard deviations of its own rank. */
const REACH = 2;

/** The worst losses, worst first: enough for every level, and `spare` more. */
function worstLosses(losses: Vector, levels: readonly number[], spare = 0): Float64Array {
  levels.forEach(checkLevel);
  demand(losses.length >= 2, `A sample quantile needs at least 2 observations, but got ${losses.length}.`);
  return largest(losses, Math.ceil(Math.max(...levels) * losses.length + spare) + 2);
}

function riskOfWorst(worst: Float64Array, count: number, level: number): RiskAtLevel {
  const mass = level * count;
  const whole = Math.floor(mass);
  return {
    level,
    var: interpolate(worst, level * (count - 1)),
    es: (sum(worst.subarray(0, whole)) + (mass - whole) * worst[whole]) / mass,
    warning: mass < 1 ? "The sample is too short to hold this quantile" : undefined,
  };
}

/** From a sample of losses: the quantile of type 7, and the mean of the worst share `level`. */
export function sampleRisk(losses: Vector, levels: readonly number[]): RiskAtLevel[] {
  const worst = worstLosses(losses, levels);
  return levels.map((level) => riskOfWorst(worst, losses.length, level));
}

/** The rank of a sample quantile has the standard deviation √(np(1 − p)). The losses' slope turns it into a loss. */
function quantileError(worst: Float64Array, count: number, level: number): number {
  const spread = Math.sqrt(count * level * (1 - level));
  const [above, below] = [-REACH, REACH].map((side) => clamp(level * (count - 1) + side * spread, 0, worst.length - 1));
  return spread * (interpolate(worst, above) - interpolate(worst, below)) / (below - above);
}

/** sd((L − VaR)⁺) / (p√n), which allows for the error of the VaR itself. */
function shortfallError(worst: Float64Array, count: number, risk: RiskAtLevel): number {
  let total = 0;
  let squares = 0;
  for (let i = 0; worst[i] > risk.var; i++) {
    total += worst[i] - risk.var;
    squares += (worst[i] - risk.var) ** 2;
  }
  return Math.sqrt(squares - total * total / count) / (count * risk.level);
}

/** As {@link sampleRisk}, for losses that were drawn independently. */
export function simulatedRisk(losses: Vector, levels: readonly number[]): SimulatedRisk[] {
  const count = losses.length;
  const worst = worstLosses(losses, levels, REACH * Math.sqrt(count * Math.max(...levels)));

  return levels.map((level) => {
    const risk = riskOfWorst(worst, count, level);
    return { ...risk, varError: quantileError(worst, count, level), esError: shortfallError(worst, count, risk) };
  });
}

import { range, sum } from "../../numeric/arrays.ts";
import type { AnyRisk } from "../forecaster.ts";

/** The share of value that a log loss takes: 1 − e⁻ˣ. */
export function shareLost(logLoss: number): number {
  return -Math.expm1(-logLoss);
}

/** The tail is cut at level · RATIOᵏ. What lies beyond the last cut is 0.02% of it. */
const RATIO = 0.9;
const SLICES = 80;

/**
 * The mean share of value lost beyond the VaR, E[1 − e⁻ˣ | x > VaR], which is less than the share that the ES of x
 * would take. The tail is cut into thin slices; u · ES(u) is the integral of the loss up to u, and gives each its mean.
 */
export function meanShareLost(level: number, riskAt: (levels: number[]) => readonly AnyRisk[]): number {
  const cuts = range(0, SLICES).map((k) => level * RATIO ** k);
  const integrals = riskAt(cuts).map(({ es }, k) => cuts[k] * es!);
  if (!integrals.every(Number.isFinite)) return Infinity;

  const parts = cuts.map((cut, k) => {
    const mass = cut - (cuts[k + 1] ?? 0);
    return mass * shareLost((integrals[k] - (integrals[k + 1] ?? 0)) / mass);
  });
  return sum(parts) / level;
}

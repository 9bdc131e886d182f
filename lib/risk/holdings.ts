// From each position's simulated innovations to a portfolio's losses.
import { sum } from "../numeric/arrays.ts";
import type { Horizon } from "../volatility/filter.ts";
import type { ForecastDay } from "./forecaster.ts";

/** eˣ − 1. For a day's return the series is exact to rounding, and several times quicker. */
function growth(x: number): number {
  if (Math.abs(x) > 0.03) return Math.expm1(x);
  const square = x * x;
  const even = 1 / 2 + square * (1 / 24 + square * (1 / 720));
  const odd = 1 + square * (1 / 6 + square * (1 / 120 + square * (1 / 5040)));
  return x * odd + square * even;
}

/** One position today: in scenario i its return is mean + volatility · z[i]. */
export interface Holding {
  readonly weight: number;
  readonly mean: number;
  readonly volatility: number;
  readonly z: Float64Array;
  readonly simple: boolean;
}

export function addLosses(losses: Float64Array, { weight, mean, volatility, z, simple }: Holding): void {
  for (let i = 0; i < losses.length; i++) {
    const x = mean + volatility * z[i];
    losses[i] -= weight * (simple ? x : growth(x));
  }
}

/** Euler's allocation: each position's mean loss in the scenarios beyond the VaR. */
export function contributionsTo(limit: number, losses: Float64Array, holdings: readonly Holding[]): number[] {
  const worst: number[] = [];
  for (let i = 0; i < losses.length; i++) if (losses[i] >= limit) worst.push(i);

  return holdings.map((holding) => {
    const own = new Float64Array(worst.length);
    addLosses(own, { ...holding, z: own.map((_, k) => holding.z[worst[k]]) });
    return sum(own) / worst.length;
  });
}

/** A position over several days, as one day whose z is its summed simple return. Each day of a path is a row of the draws. */
export function overHorizon(holding: Holding, horizon: Horizon, day: ForecastDay): Holding {
  const { z, simple } = holding;
  const path = new Float64Array(day.horizon);
  // Every position has a copy of the same stream, and so takes the same rows.
  const rows = day.random();
  const draw = (): number => z[rows.index(z.length)];
  const totals = new Float64Array(day.paths).map(() => {
    horizon.walk(path, rows, draw);
    return sum(simple ? path : path.map(growth));
  });

  return { ...holding, mean: 0, volatility: 1, z: totals, simple: true };
}

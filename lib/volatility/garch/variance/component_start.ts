// The component model's first day, which its recursion and its normal pass share.
// Before the sample q, h and e² are all h₀. Under "first-variance" it starts as rugarch does, at q = ω/(1 − ρ) and h = q + h₀.
import type { StartUp } from "../sample.ts";
import type { Weights } from "./variance.ts";

/** The first q and h, or their derivatives in one parameter. */
export interface FirstDay {
  readonly level: number;
  readonly variance: number;
}

/** The first day, and its derivatives in h₀, ω and ρ, and in a regressor's intercept. */
export type ComponentStart = Record<"first" | "byStart" | "byOmega" | "byRho" | "byAdded", FirstDay>;

export function startOf(startUp: StartUp, w: Weights, startVariance: number, intercept = w[0]): ComponentStart {
  const rho = w[3];
  const both = (value: number): FirstDay => ({ level: value, variance: value });
  if (startUp !== "first-variance") {
    const first = both(intercept + rho * startVariance);
    return { first, byStart: both(rho), byOmega: both(1), byRho: both(startVariance), byAdded: both(1) };
  }

  const level = w[0] / (1 - rho);
  return {
    first: { level, variance: level + startVariance },
    byStart: { level: 0, variance: 1 },
    byOmega: both(1 / (1 - rho)),
    byRho: both(level / (1 - rho)),
    byAdded: both(0),
  };
}

/** What a parameter does to ℓ through the first day, from the derivatives of ℓ in that day's q and h − q. */
export function throughFirstDay({ level, variance }: FirstDay, byLevel: number, byDeparture: number): number {
  return byLevel * level + byDeparture * (variance - level);
}

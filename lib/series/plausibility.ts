// What a run of numbers that is said to be returns looks like. Messages hold no counts, so that flags group by them.
import { quantile } from "../numeric/arrays.ts";
import type { Vector } from "../numeric/checks.ts";

/** Fewer values than this say too little about what they are. */
export const FEWEST_TO_JUDGE = 20;

/** At this share of zeros, a GARCH-t fit to an index has lost half of its degrees of freedom. */
export const MANY_ZEROS = 0.15;

export const LIKE_PRICES = "Every value is positive, so these look like prices, not returns: pass logReturns(prices)";
export const ZERO_RETURNS = "Many returns are exactly zero, which a volatility model mistakes for calm";

export function looksLikePrices(values: Vector): boolean {
  for (let t = 0; t < values.length; t++) {
    if (values[t] <= 0) return false;
  }
  return values.length >= FEWEST_TO_JUDGE;
}

function shareOfZeros(returns: Vector): number {
  let zeros = 0;
  for (let t = 0; t < returns.length; t++) zeros += +(returns[t] === 0);
  return zeros / returns.length;
}

export function hasManyZeros(returns: Vector): boolean {
  return returns.length >= FEWEST_TO_JUDGE && shareOfZeros(returns) >= MANY_ZEROS;
}

/** The median size of the moves that are not zero, or 0 if there is none. */
export function typicalMove(returns: Vector): number {
  const sizes = new Float64Array(returns).map(Math.abs).filter((size) => size > 0);
  return sizes.length > 0 ? quantile(sizes, 0.5) : 0;
}

/** Why a volatility model should not be trusted on these returns, whatever their unit. */
export function returnsDoubts(returns: Vector): string[] {
  if (looksLikePrices(returns)) return [LIKE_PRICES];
  return hasManyZeros(returns) ? [ZERO_RETURNS] : [];
}

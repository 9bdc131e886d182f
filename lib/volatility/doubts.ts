// The one check of a forecast's sanity, for every model of volatility. Messages hold no counts, so that flags group by them.
import { standardDeviation } from "../numeric/arrays.ts";
import { returnsDoubts } from "../series/plausibility.ts";

/** No holiday lasts so many trading days. */
const STALE_DAYS = 10;
/** A sound forecast lies within this factor of the size of the returns. */
const FAR = 50;

export const STALE_PRICES = "The latest prices are unchanged for many days, which a volatility model mistakes for calm";
const TOO_LOW = "The forecast of volatility is far below the size of the returns";
const TOO_HIGH = "The forecast of volatility is far above the size of the returns";

/** Why a forecast of volatility should not be believed after these returns. Without one, the returns alone are judged. */
export function forecastDoubt(
  returns: Float64Array,
  volatility: number | undefined,
  spread: number = standardDeviation(returns),
): string | undefined {
  if (returns.subarray(-STALE_DAYS).every((value) => value === 0)) return STALE_PRICES;
  if (volatility === undefined) return undefined;

  // A model can take a crash for an outlier, or even for a sign of calm.
  const size = Math.max(spread, Math.abs(returns[returns.length - 1]));
  if (volatility < size / FAR) return TOO_LOW;
  return volatility < size * FAR ? undefined : TOO_HIGH;
}

/** What puts any fit of volatility in doubt, whatever the model. */
export function volatilityDoubts(returns: Float64Array, volatility?: number): string[] {
  const doubt = forecastDoubt(returns, volatility);
  return [...returnsDoubts(returns), ...doubt ? [doubt] : []];
}

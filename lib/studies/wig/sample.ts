import type { LoadedSeries } from "../../datasets/load.ts";
import { affine } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { type DatedSeries, logReturns } from "../../series/series.ts";

/** Returns that know which series they came from. */
export interface Sample extends DatedSeries {
  readonly source: LoadedSeries["source"];
}

/**
 * The last `count` log returns of some prices.
 * @category Study
 */
export function lastReturns(prices: LoadedSeries, count: number): Sample {
  const { name, dates, values } = logReturns(prices);
  demand(
    values.length >= count,
    `${name} has ${values.length} returns, but the window and the days need ${count}. Shorten either, or widen the span.`,
  );
  return { name, dates: dates.slice(-count), values: values.slice(-count), source: prices.source };
}

/**
 * The replay's days, which leave out the last. Their sign is turned, so that the engine's losses are gains.
 * @category Study
 */
export function gains({ name, dates, values }: DatedSeries, sign = 1): DatedSeries {
  return { name, dates: dates.slice(0, -1), values: affine(values.subarray(0, -1), -sign) };
}

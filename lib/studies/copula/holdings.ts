import type { LoadedSeries } from "../../datasets/load.ts";
import type { Study } from "../../ledger/study.ts";
import { align, type DatedSeries } from "../../series/series.ts";

/** The ECB quotes the price of a euro. What a holder of the other currency owns is its inverse. */
function asHeld({ dates, values, source }: LoadedSeries, name: string): DatedSeries {
  return { name, dates, values: source.id === "ecb" ? values.map((rate) => 1 / rate) : values };
}

/**
 * The prices of some columns of one file, named after them, on the days that they share.
 * @category Study
 */
export async function loadHoldings(
  study: Study,
  series: string,
  columns: readonly string[],
  span: { from?: string; to?: string } = {},
): Promise<DatedSeries[]> {
  const prices: DatedSeries[] = [];
  for (const column of columns) prices.push(asHeld(await study.load(series, { ...span, column }), column));
  return align(prices);
}

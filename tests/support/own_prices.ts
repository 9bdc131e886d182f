import { PACKAGE_ROOT } from "../../lib/datasets/locations.ts";

/** A user's file: some years of a bundled series, with a split of two for one in the middle that nobody adjusted for. */
export function pricesWithSplit(series: string, firstYear: string, lastYear: string): string {
  const rows = Deno.readTextFileSync(`${PACKAGE_ROOT}/data/bundled/${series}.csv`).trim().split("\n")
    .map((line) => line.split(","))
    .filter(([date]) => date.slice(0, 4) >= firstYear && date.slice(0, 4) <= lastYear);
  const lines = rows.map(([date, close], t) => `${date},${Number(close) * (t < rows.length / 2 ? 2 : 1)}`);
  return ["Date,Close", ...lines].join("\n");
}

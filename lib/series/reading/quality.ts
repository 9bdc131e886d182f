import { quantile, range } from "../../numeric/arrays.ts";
import { type DatedSeries, DAY_MILLISECONDS, dayNumber } from "../series.ts";

const LONG_GAP = 10, STALE_RUN = 5, SPLIT_RATIOS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 50, 100, 1000];

function summary(problem: string, cases: string[]): string[] {
  const more = cases.length > 3 ? `, and ${cases.length - 3} more` : "";
  return cases.length > 0 ? [`${problem}: ${cases.slice(0, 3).join(", ")}${more}.`] : [];
}

/** What a risk analysis should know about a price series: its frequency, long gaps, stale prices and possible splits. */
export function dataWarnings({ dates, values }: DatedSeries): string[] {
  if (dates.length < 2) return [];
  const days = dates.map(dayNumber),
    later = range(1, dates.length),
    usual = quantile(later.map((t) => days[t] - days[t - 1]), 0.5);
  const gaps = later.filter((t) => days[t] - days[t - 1] > Math.max(LONG_GAP, 3 * usual));
  const stale = [];
  for (let first = 0, t = 1; t <= values.length; t++) {
    if (values[t] === values[first]) continue;
    if (t - first >= STALE_RUN) stale.push(`${t - first} rows from ${dates[first]}`);
    first = t;
  }
  const jumps = later.filter((t) => {
    const ratio = Math.max(values[t] / values[t - 1], values[t - 1] / values[t]);
    return ratio > 1.8 || SPLIT_RATIOS.some((split) => Math.abs(ratio / split - 1) < 0.03);
  });
  const weekdays = new Set(days.map((day) => new Date(day * DAY_MILLISECONDS).getUTCDay()));
  return [
    ...days.length >= 10 && usual === 1 && weekdays.has(0) && !weekdays.has(5)
      ? [
        "There are Sundays but no Fridays. If this market opens from Monday to Friday, a time zone has made each date a day early.",
      ]
      : [],
    ...usual > 1.5
      ? [`The data are not daily: rows are usually ${usual} days apart. Each "day" of a forecast is one row.`]
      : [],
    ...summary(
      "Long gaps, each of which counts as one day's return",
      gaps.map((t) => `${dates[t - 1]} to ${dates[t]}`),
    ),
    ...summary("Stale prices, which do not change", stale),
    ...summary(
      "Jumps that look like a split (use an adjusted close)",
      jumps.map((t) => `${values[t - 1]} to ${values[t]} on ${dates[t]}`),
    ),
  ];
}

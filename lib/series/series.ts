import { demand, InputError } from "../numeric/checks.ts";

/**
 * Values on rising dates, written YYYY-MM-DD. Dates are text, so that no time zone can move them. A series from a file
 * without dates has numbered days instead: "day 1", "day 2", …
 * @category Series
 */
export interface DatedSeries {
  readonly name: string;
  readonly dates: readonly string[];
  readonly values: Float64Array;
}

export interface Span {
  /** The first day, as YYYY-MM-DD, or as "day 100" in a series without dates. Default: the first there is. */
  from?: string;
  /** The last day, which is included. Default: the last there is. */
  to?: string;
}

export const DAY_MILLISECONDS = 86_400_000;

const NUMBERED = "day ";

export function numberedDay(number: number): string {
  return NUMBERED + number;
}

export function isNumbered(date: string): boolean {
  return date.startsWith(NUMBERED);
}

/** Days since 1970-01-01, or a numbered day's own number. */
export function dayNumber(date: string): number {
  return isNumbered(date) ? Number(date.slice(NUMBERED.length)) : Date.parse(date) / DAY_MILLISECONDS;
}

export function dayBefore(date: string): string {
  return (isNumbered(date) ? numberedDay : dateOfDay)(dayNumber(date) - 1);
}

/** Where a day lies on an axis. */
export function timeOf(date: string): Date | number {
  return isNumbered(date) ? dayNumber(date) : new Date(date);
}

export function dateOfDay(day: number): string {
  return new Date(Math.floor(day) * DAY_MILLISECONDS).toISOString().slice(0, 10);
}

/**
 * 2007-07-02 is 2007.5.
 * @category Series
 */
export function decimalYear(date: string): number {
  demand(!isNumbered(date), "This needs calendar dates, but the series has numbered days. Add dates to its file.");
  const year = Number(date.slice(0, 4));
  const [start, end] = [year, year + 1].map((y) => dayNumber(`${y}-01-01`));
  return year + (dayNumber(date) - start) / (end - start);
}

/** The part of a series on the dates that pass a test. */
export function onDates<T extends DatedSeries>(series: T, keep: (date: string, index: number) => boolean): T {
  return {
    ...series,
    dates: series.dates.filter(keep),
    values: series.values.filter((_, i) => keep(series.dates[i], i)),
  };
}

export function checkSpan({ from, to }: Span): void {
  for (const date of [from, to]) {
    if (!date || /^day \d+$/.test(date)) continue;
    const valid = /^\d{4}-\d\d-\d\d$/.test(date) && !Number.isNaN(dayNumber(date)) &&
      dateOfDay(dayNumber(date)) === date;
    demand(valid, `"${date}" is not a date. Write it as YYYY-MM-DD, or as "day 100" for a file without dates.`);
  }
  demand(!from || !to || dayNumber(from) <= dayNumber(to), `The span starts on ${from}, after its end on ${to}.`);
}

export function isWithin(date: string, { from, to }: Span): boolean {
  const end = from || to;
  if (!end) return true;
  if (isNumbered(date) !== isNumbered(end)) {
    const cure = isNumbered(date) ? 'has no dates: give such a day as "day 100"' : "has dates: give one as YYYY-MM-DD";
    throw new InputError(`The span is set by "${end}", but the series ${cure}.`);
  }

  if (!isNumbered(date)) return (!from || date >= from) && (!to || date <= to);
  return (!from || dayNumber(date) >= dayNumber(from)) && (!to || dayNumber(date) <= dayNumber(to));
}

/** A notebook checks no types, so a run, a fit or a promise may stand where a series should. */
function checkSeries(series: DatedSeries, user: string): void {
  if (Array.isArray(series?.dates) && series.values?.length === series.dates.length) return;

  demand(
    !(series instanceof Promise),
    `${user} needs a dated series, but got a promise. Put await before the call that gave it.`,
  );
  const isRun = [series].flat().some((one) => one instanceof Object && "var" in one);
  demand(
    !isRun,
    `${user} needs a dated series, but got forecasts. ` +
      "To backtest a period, cut the returns with between, leaving a window before it, and roll those.",
  );
  throw new InputError(`${user} needs one dated series, as loadSeries gives it: a name, dates and as many values.`);
}

/**
 * The part of a series from one date to another, both included. An empty or missing end is open.
 * @example
 * ```ts
 * import { between } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const crisis = between(await loadSeries("sp500"), { from: "2007-07-01", to: "2009-06-30" });
 * console.log(crisis.values.length);
 * ```
 * @category Series
 */
export function between<T extends DatedSeries>(series: T, { from, to }: Span): T {
  checkSeries(series, "between");
  checkSpan({ from, to });
  const part = onDates(series, (date) => isWithin(date, { from, to }));
  demand(
    part.dates.length > 0,
    `${series.name} runs from ${series.dates[0]} to ${series.dates.at(-1)}, outside the span asked for. ` +
      'Set "from" and "to" within those dates.',
  );
  return part;
}

/**
 * ln(Pₜ / Pₜ₋₁), dated by the later day.
 * @example
 * ```ts
 * import { logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500"));
 * console.log(returns.dates.at(-1), returns.values.at(-1));
 * ```
 * @category Series
 */
export function logReturns(prices: DatedSeries): DatedSeries {
  checkSeries(prices, "logReturns");
  const { name, dates, values } = prices;
  demand(values.length >= 2, `${name} needs two prices to give a return, but has ${values.length}.`);
  const bad = values.findIndex((price) => !(price > 0 && price < Infinity));
  demand(bad < 0, `Log returns need positive prices, but ${name} is ${values[bad]} on ${dates[bad]}.`);
  return { name, dates: dates.slice(1), values: values.subarray(1).map((price, t) => Math.log(price / values[t])) };
}

/**
 * Cuts price series to the dates that all of them have. Do this before taking returns, so that each spans the same
 * days.
 * @example
 * ```ts
 * import { align, correlation, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const [sp500, ftse] = align([await loadSeries("sp500"), await loadSeries("ftse100")]);
 * console.log(correlation(logReturns(sp500), logReturns(ftse)));
 * ```
 * @category Series
 */
export function align<T extends DatedSeries>(series: readonly T[]): T[] {
  for (const one of series) checkSeries(one, "align");

  const calendars = series.map(({ dates }) => new Set(dates));
  const aligned = series.map((one) => onDates(one, (date) => calendars.every((calendar) => calendar.has(date))));
  demand(
    aligned.every(({ dates }) => dates.length > 0),
    `${series.map(({ name }) => name).join(" and ")} have no date in common.`,
  );
  return aligned;
}

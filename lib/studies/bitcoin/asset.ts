import { range } from "../../numeric/arrays.ts";
import { checkCount, demand } from "../../numeric/checks.ts";
import { type DatedSeries, logReturns } from "../../series/series.ts";
import { stopsOn } from "./filter.ts";

/** The windows of a backtest. The days tested are the last ones of the series, and are counted from 0. */
interface Windows {
  readonly returns: DatedSeries;
  /** The number of returns in each fit. */
  readonly window: number;
  readonly days: number;
  /** The thesis's download leaves out its last day, but not for a series that also trades at weekends. */
  readonly dayOld: boolean;
}

/**
 * One series of the backtests.
 * @category Study
 */
export interface Asset<Prices extends DatedSeries = DatedSeries> extends Windows {
  readonly name: string;
  readonly prices: Prices;
  /** The days of loss on which the thesis's program stops with an error. */
  readonly stopped: readonly number[];
}

/** The returns of the days tested. */
export function testedReturns({ returns, days }: Windows): Float64Array {
  return returns.values.subarray(-days);
}

/** What the thesis's program saw on a day: a return of 0 for its first price, and no yesterday if it is `dayOld`. */
export function downloadedWindow({ returns, window, days, dayOld }: Windows, day: number): Float64Array {
  const today = returns.values.length - days + day;
  const seen = returns.values.subarray(today - window, today - Number(dayOld));
  const withFirstDay = new Float64Array(seen.length + 1);
  withFirstDay.set(seen, 1);
  return withFirstDay;
}

/** The thesis forecasts only for days that end in a loss, since a gain cannot break a VaR. */
export function lossDays(windows: Windows): number[] {
  const returns = testedReturns(windows);
  return range(0, windows.days).filter((day) => returns[day] < 0);
}

function tradesAtWeekends({ dates }: DatedSeries): boolean {
  const saturdays = dates.filter((date) => new Date(date).getUTCDay() === 6);
  return saturdays.length > dates.length / 14;
}

/** Prices made ready for a backtest on all days after the first window, or on at most the last `mostDays`. */
export function backtestAsset<Prices extends DatedSeries>(
  prices: Prices,
  window: number,
  mostDays = Infinity,
): Asset<Prices> {
  const returns = logReturns(prices);
  const available = returns.values.length;
  checkCount(window, "The window", 50);
  demand(
    window < available,
    `${prices.name} has ${available} returns, so a window of ${window} leaves none to test. Shorten the window.`,
  );

  const windows = { returns, window, days: Math.min(mostDays, available - window), dayOld: !tradesAtWeekends(prices) };
  // On the first day of loss there is no forecast to fall back on, so the replay lets that one run.
  const stopped = lossDays(windows).slice(1).filter((day) => stopsOn(downloadedWindow(windows, day)));
  return { name: prices.name, prices, ...windows, stopped };
}

// How every backtest and loss is called: with one record, or with a run of them.
import { mean } from "../numeric/arrays.ts";
import { InputError } from "../numeric/checks.ts";
import { isVector, ofKind } from "../numeric/kinds.ts";
import { likelySlip } from "../risk/backtests/slips.ts";
import { forecastsOf } from "../risk/records.ts";
import type { AnyForecast } from "../risk/rolling.ts";
import { seriesIn } from "../series/dated.ts";

export interface Backtester {
  readonly user: string;
  /** The record as the function's type asks for it. */
  take(record: unknown): AnyForecast;
  judge(record: AnyForecast): object;
  warn(message: string): void;
}

/** One item of a run's list. A value for each day becomes a series, with its mean. */
function labelled(result: object, { model, level }: AnyForecast, dates?: readonly string[]): object {
  if (!isVector(result)) return { model, level, ...result };

  const { warning } = result as { warning?: string };
  const series = { name: model, ...dates && { dates }, values: result };
  return ofKind("daily-scores", { model, level, mean: mean(result), ...series, ...warning && { warning } });
}

/** The result of a record, or for a run the list of those of its records, each with its model and level. */
export function perRecord(given: unknown, { user, take, judge, warn }: Backtester): object {
  const isRun = Array.isArray(given);
  const taken = isRun ? given.map(take) : take(given);

  const results = forecastsOf(taken, user).map((forecast, i) => {
    const place = `${forecast.model} at the level ${forecast.level}`;
    const slip = likelySlip(forecast);
    if (slip) warn(`${user}${isRun ? `, for ${place}` : ""}: ${slip}`);
    if (!isRun) return judge(taken as AnyForecast);

    try {
      const dates = forecast.dates ?? seriesIn(given[i].returns)?.dates;
      return { ...labelled(judge(forecast), forecast, dates), ...slip && { warning: slip } };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
    }
  });
  return isRun ? results : results[0];
}

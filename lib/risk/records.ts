// Forecasts beside the returns of their days, as backtests, losses, tables and figures take them.
import { dot } from "../numeric/arrays.ts";
import { demand, type Vector } from "../numeric/checks.ts";
import { isObject, isPlain, isVector, type OfKind } from "../numeric/kinds.ts";
import { listed } from "../numeric/listed.ts";
import { isSeries } from "../series/dated.ts";
import type { AnyForecast } from "./rolling.ts";

/**
 * VaR forecasts beside the returns of the same days. A rolling forecast is one.
 * @category Backtests
 */
export interface VarRecord<Returns = Vector> {
  /** Default "VaR". */
  readonly model?: string;
  readonly returns: Returns;
  readonly var: Vector;
  readonly level: number;
  /** Each return is the sum of so many days, and shares all but one with the next. Default 1. */
  readonly horizon?: number;
}

/**
 * VaR and ES forecasts beside the returns of the same days. A rolling forecast is one, if its model gives an ES.
 * @category Backtests
 */
export interface ShortfallRecord<Returns = Vector> extends VarRecord<Returns> {
  readonly es: Vector;
  readonly volatility?: Vector;
}

/**
 * One model's loss, or its violations, on each day of a run. With dates it serves as a dated series.
 * @category Backtests
 */
export interface DailyScores extends OfKind<"daily-scores"> {
  readonly model: string;
  readonly level: number;
  readonly mean: number;
  readonly name: string;
  readonly dates?: readonly string[];
  readonly values: Vector;
  /** Why a loss is infinite. */
  readonly warning?: string;
}

/** Returns that went through a file may have been rounded, by up to this share of their usual size. */
const ROUNDING = 0.01;

function isRecordOfForecasts(value: unknown): value is AnyForecast {
  const isNumbers = (part: unknown): boolean => Array.isArray(part) || isVector(part) || isSeries(part);
  return isObject(value) && typeof value.level === "number" && isNumbers(value.returns) && isNumbers(value.var);
}

/** Forecasts made elsewhere may have no name, and dated series in place of vectors. */
function plainForecast<One extends AnyForecast>(forecast: One): One {
  const series = Object.entries(forecast).flatMap(([key, part]) => isSeries(part) ? [{ key, ...part }] : []);
  const [first] = series;
  const apart = series.find(({ dates }) => String(dates) !== String(first.dates));
  demand(!apart, `A forecast's ${first?.key} and ${apart?.key} are on different dates. Use align() on them first.`);

  const vectors = Object.fromEntries(series.map(({ key, values }) => [key, values]));
  return { ...first && { dates: first.dates }, ...forecast, ...vectors, model: forecast.model ?? "VaR" };
}

/** One forecast or a list of them, as a list. */
export function forecastsOf<One extends AnyForecast>(run: One | readonly One[], user: string): One[] {
  const items = [run].flat() as One[];
  if (items.length > 0 && items.every(isRecordOfForecasts)) return items.map(plainForecast);

  const parts: unknown[] = isPlain(run) ? Object.values(run) : items;
  const holdsRuns = parts.length > 0 && parts.every((part) => [part].flat().some(isRecordOfForecasts));
  const first = isPlain(run) ? JSON.stringify(Object.keys(run)[0]) : 0;
  demand(!holdsRuns, `${user} takes one run, but got a collection of them. Call it for each, as on runs[${first}].`);
  demand(!(run instanceof Promise), `${user} got a promise. Put await before rollForecasts.`);
  demand(false, `${user} needs the result of rollForecasts, or forecasts made elsewhere as { returns, var, level }.`);
}

export function checkShortfalls(forecasts: readonly Partial<ShortfallRecord<unknown>>[]): void {
  const without = forecasts.find(({ es }) => !es);
  demand(
    !without,
    `${without?.model ?? "This record"} has no ES. Judge its VaR alone, as backtest and quantileLoss do, ` +
      "leave it out, or give it one, as in { returns, var, es, level }.",
  );
}

function spanOf({ model, dates, returns }: AnyForecast): string {
  return `${model} has ${returns.length} days${dates ? ` from ${dates[0]} to ${dates.at(-1)}` : ""}`;
}

/** Refuses forecasts that are not of the same returns on the same days, or that cannot be told apart. */
export function checkRivals(forecasts: readonly AnyForecast[]): void {
  const [first, ...others] = forecasts;
  const dated = forecasts.find(({ dates }) => dates);
  const slack = ROUNDING * Math.sqrt(dot(first.returns, first.returns) / first.returns.length);
  const cure = "Roll them on one series with the same days, or make one exhibit for each run.";

  for (const other of others) {
    const sameLength = other.returns.length === first.returns.length;
    const sameDates = !other.dates || String(other.dates) === String(dated!.dates);
    const spans = listed([sameLength ? dated ?? first : first, other].map(spanOf));
    demand(sameLength && sameDates, `Models can only be compared on the same days, but ${spans}. ${cure}`);

    const t = first.returns.findIndex((value, t) => Math.abs(value - other.returns[t]) > slack);
    demand(
      t < 0,
      `Models can only be compared on the same returns, but on ${dated?.dates?.[t] ?? `day ${t + 1}`} ` +
        `${first.model} has ${first.returns[t]} and ${other.model} has ${other.returns[t]}: ` +
        `they are of other assets, days, horizons or units. ${cure}`,
    );
  }

  const twice = forecasts.find(({ model, level }, i) =>
    forecasts.slice(0, i).some((other) => other.model === model && other.level === level)
  );
  demand(
    !twice,
    `Two forecasts at the level ${twice?.level} are called "${twice?.model}". Give each model its own name.`,
  );
}

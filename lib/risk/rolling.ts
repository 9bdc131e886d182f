import { overlappingSums, range } from "../numeric/arrays.ts";
import { checkCount, demand, InputError } from "../numeric/checks.ts";
import { type ParallelOptions, runTasks } from "../numeric/executor.ts";
import { ofKind } from "../numeric/kinds.ts";
import { portable } from "../numeric/portable.ts";
import { type Data, type HasDates, type IfDated, seriesIn } from "../series/dated.ts";
import { Calendar, type ForecastData, forecastData } from "./calendar.ts";
import { type ForecastDesign, forecastDesign, type ForecastOptions } from "./design.ts";
import { type AnyForecaster, checkedForecast, type Forecaster, type IfShortfall } from "./forecaster.ts";
import type { Portfolio } from "./portfolio.ts";

/** @category Forecasts of risk */
export interface RollingOptions extends ForecastOptions, ParallelOptions {
  /** The number of returns in each fit, or in the first one if the window expands. */
  window: number;
  /** How many of the last days to forecast. Default: all after the first window. */
  days?: number;
  /** Each window starts where the first did, and so grows by a day. Default false: it moves. */
  expanding?: boolean;
  /** Days from one fit of the volatility model or copula to the next; Infinity fits once. Default 1. */
  refitEvery?: number;
}

/**
 * One model's forecasts at one level, beside what happened.
 * @category Forecasts of risk
 */
export interface AnyForecast {
  /** What this result is. Forecasts that were made elsewhere may leave it out. */
  readonly kind?: "rolling-forecast";
  /** Its key among the models that were rolled. */
  readonly model: string;
  /** The tail probability. */
  readonly level: number;
  /** The index, among the returns given, of the first day forecast. */
  readonly first: number;
  /** The days forecast, if the returns had dates. */
  readonly dates?: readonly string[];
  /** Above 1, each day's `returns` is the sum from that day on, and the backtests allow for the overlap. */
  readonly horizon?: number;
  /** What each day brought. */
  readonly returns: Float64Array;
  /** Each day's VaR, forecast the day before, as a positive loss. */
  readonly var: Float64Array;
  /** Absent if the model gives VaR alone. */
  readonly es?: Float64Array;
  /** 1 for a model without a volatility. */
  readonly volatility: Float64Array;
  /** The doubtful days, counted from the first. Where a model failed, the day before's forecast stands. */
  readonly flags: readonly { readonly reason: string; readonly days: readonly number[] }[];
}

/**
 * Rolling forecasts that have an ES.
 * @category Forecasts of risk
 */
export interface RollingForecast extends AnyForecast {
  readonly es: Float64Array;
}

interface Plan extends ForecastDesign {
  readonly data: ForecastData;
  readonly forecasters: readonly AnyForecaster[];
  readonly first: number;
  readonly window: number;
  readonly expanding: boolean;
  readonly refitEvery: number;
}

/** For each forecaster and level: rows of VaR, ES and volatility, NaN where there is none, and of 1-based `reasons`. */
interface Stretch {
  readonly values: Float64Array;
  readonly codes: Uint16Array;
  readonly reasons: string[];
}

/** Each task starts cold. Its length is fixed, so that results do not depend on the number of workers. */
export const DAYS_PER_TASK = 100;

/**
 * The days of each task. A fit starts from yesterday's, and where the likelihood has several peaks, the one that it
 * follows depends on the day it set out. So with daily refits on a moving window, tasks start on days that the data
 * alone fix, and a day's forecast is the same however many days are asked for. The first task may start early for that.
 */
function taskSpans({ data, first, window, expanding, refitEvery, horizon }: Plan): number[][] {
  const n = data.returns.length - horizon + 1;
  const anchored = refitEvery === 1 && !expanding;
  const start = anchored ? first - (first - window) % DAYS_PER_TASK : first;
  const length = refitEvery === Infinity ? n : Math.ceil(DAYS_PER_TASK / refitEvery) * refitEvery;
  return range(start, n, length).map((from) => [from, Math.min(from + length, n)]);
}

export function rollingTask(plan: Plan): (span: number[]) => Stretch {
  const { data, forecasters, levels, first, window, expanding, refitEvery } = plan;
  return portable(import.meta.url, rollingTask, [plan], ([from, to]: number[]): Stretch => {
    const calendar = new Calendar(data, plan);
    const days = to - from;
    const rows = forecasters.length * levels.length;
    const values = new Float64Array(3 * rows * days).fill(NaN);
    const codes = new Uint16Array(rows * days);
    const reasons: string[] = [];
    const codeOf = (reason: string): number => {
      if (!reasons.includes(reason)) reasons.push(reason);
      return reasons.indexOf(reason) + 1;
    };

    for (let d = 0; d < days; d++) {
      const today = from + d;
      const start = (expanding ? first : today) - window;
      const { past, day } = calendar.open(start, today, d % refitEvery === 0);

      for (let f = 0; f < forecasters.length; f++) {
        try {
          const risks = checkedForecast(forecasters[f], past, day);
          let row = f * levels.length;
          for (let l = 0; l < levels.length; l++, row++) {
            const { warning } = risks[l];
            values[3 * row * days + d] = risks[l].var;
            values[(3 * row + 1) * days + d] = risks[l].es ?? NaN;
            values[(3 * row + 2) * days + d] = risks[l].volatility ?? 1;
            if (warning) codes[row * days + d] = codeOf(warning);
          }
        } catch (error) {
          // A window that a model cannot fit is a finding. Any other error is a bug, and must not be buried.
          if (!(error instanceof InputError)) throw error;
          for (let l = 0; l < levels.length; l++) {
            codes[(f * levels.length + l) * days + d] = codeOf(`Failed: ${error.message}`);
          }
        }
      }
    }

    return { values, codes, reasons };
  });
}

/** Joins one row of all stretches from the day `first` on, and lets the last forecast stand where there is none. */
function joinRow(
  stretches: Stretch[],
  spans: number[][],
  { row, model, first }: { row: number; model: string; first: number },
): Pick<AnyForecast, "var" | "es" | "volatility" | "flags"> {
  const columns = [0, 1, 2].map(() => new Float64Array(spans[spans.length - 1][1] - first));
  const flagged = new Map<string, number[]>();

  stretches.forEach(({ values, codes, reasons }, s) => {
    const [from, to] = spans[s];
    const days = to - from;
    for (let d = Math.max(0, first - from); d < days; d++) {
      const day = from + d - first;
      for (let k = 0; k < 3; k++) columns[k][day] = values[(3 * row + k) * days + d];

      const code = codes[row * days + d];
      if (code === 0) continue;
      const reason = reasons[code - 1];
      if (!flagged.has(reason)) flagged.set(reason, []);
      flagged.get(reason)!.push(day);

      if (!Number.isNaN(columns[0][day])) continue;
      demand(day > 0, `${model} has no forecast for the first day. ${reason}`);
      for (const column of columns) column[day] = column[day - 1];
    }
  });

  const [limits, es, volatility] = columns;
  const lacking = es.filter(Number.isNaN).length;
  demand(
    lacking === 0 || lacking === es.length,
    `${model} gave no ES on ${lacking} of ${es.length} days. Give one on every day, or on none.`,
  );

  return {
    var: limits,
    ...lacking === 0 && { es },
    volatility,
    flags: Array.from(flagged, ([reason, days]) => ({ reason, days })),
  };
}

/**
 * Forecasts each day from the days before it alone. Gives one result for each model and level, in that order.
 * @example
 * ```ts
 * import { historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(await rollForecasts(returns, { historical: historicalSimulation() }, { window: 500 }));
 * ```
 * @category Forecasts of risk
 */
export async function rollForecasts<Given extends Data | Portfolio<Data>, Model extends AnyForecaster = Forecaster>(
  returns: Given,
  models: Readonly<Record<string, Model>>,
  options: RollingOptions,
): Promise<(IfShortfall<Model, RollingForecast, AnyForecast> & IfDated<Given, HasDates>)[]> {
  demand(options, "Rolling forecasts need options with a window, such as { window: 1000 }.");
  const data = forecastData(returns);
  const forecasters = Object.values(models);
  const available = data.returns.length;
  const simulations = options.simulations ?? 2000;
  const design = forecastDesign({ ...options, simulations }, available, forecasters, available - 1);
  const { levels, horizon } = design;

  // The last days start no whole horizon.
  const n = available - horizon + 1;
  const { window, expanding = false, refitEvery = 1, days = Math.max(1, n - window) } = options;
  checkCount(window, "The window", 2);
  checkCount(days, "The number of days");
  if (refitEvery !== Infinity) checkCount(refitEvery, "refitEvery");

  const needed = window + days + horizon - 1;
  demand(
    needed <= available,
    `A window of ${window} and ${days} days need ${needed} returns, but there are ${available}. Shorten either.`,
  );

  const first = n - days;
  const plan = { ...design, data, forecasters, first, window, expanding, refitEvery };
  const spans = taskSpans(plan);
  const stretches = await runTasks(rollingTask(plan), spans, { label: "Rolling forecasts", ...options });

  const realised = overlappingSums(data.returns.subarray(first), horizon);
  const dates = seriesIn(returns)?.dates.slice(first, n);
  const run = Object.keys(models).flatMap((model, f) =>
    levels.map((level, l): AnyForecast =>
      ofKind("rolling-forecast", {
        model,
        level,
        first,
        ...horizon > 1 && { horizon },
        returns: realised,
        ...joinRow(stretches, spans, { row: f * levels.length + l, model, first }),
        ...dates && { dates },
      })
    )
  );
  return run as (IfShortfall<Model, RollingForecast, AnyForecast> & IfDated<Given, HasDates>)[];
}

/**
 * The forecasts of one model at one level.
 * @category Forecasts of risk
 */
export function pickForecast<One extends AnyForecast = RollingForecast>(
  forecasts: readonly One[],
  model: string,
  level: number,
): One {
  const found = forecasts.find((forecast) => forecast.model === model && forecast.level === level);
  if (found) return found;

  const listOf = (key: "model" | "level"): string =>
    [...new Set(forecasts.map((one) => one[key]))].slice(0, 20).join(", ");
  const models = listOf("model");
  const levels = listOf("level");
  throw new InputError(
    `There is no forecast of "${model}" at the level ${level}. The run has ${models}, at ${levels}.`,
  );
}

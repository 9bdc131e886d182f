// From a caller's options to what holds for all days of a run.
import { checkCount, checkLevel, demand, finiteSample, type Vector } from "../numeric/checks.ts";
import type { AnyForecaster, ForecastDay } from "./forecaster.ts";

export interface LevelOptions {
  /** Tail probabilities. Default [0.05, 0.01]. */
  levels?: number | readonly number[];
}

export interface ForecastOptions extends LevelOptions {
  /** The number of days whose summed return is forecast. Default 1. */
  horizon?: number;
  /** The paths that a filter simulates for a horizon above 1. Default 20,000, and 2000 a day in a rolling run. */
  simulations?: number;
  /** Series that are observed with the returns, one value a day. A filter that names one gets that of the day before. */
  regressors?: Readonly<Record<string, Vector>>;
  /**
   * Series that are known in advance, such as the day of the week. A filter gets the value of the day itself, so
   * `forecastRisk` needs one value more than there are returns.
   */
  calendar?: Readonly<Record<string, Vector>>;
  /** Default 1. */
  seed?: number;
}

export interface ForecastDesign extends Pick<ForecastDay, "levels" | "horizon"> {
  readonly simulations: number;
  readonly seed: number;
  /** Entry t is what the forecast of day t may use. */
  readonly known?: ForecastDay["known"];
}

function knownSeries(
  { regressors = {}, calendar = {} }: ForecastOptions,
  returns: number,
  lastDay: number,
): ForecastDay["known"] {
  const lagged = Object.entries(regressors).map(([name, values]) => {
    demand(
      values.length === returns,
      `The regressor "${name}" has ${values.length} values for ${returns} returns. Give one for each.`,
    );
    demand(!Object.hasOwn(calendar, name), `"${name}" is among both the regressors and the calendar. Leave out one.`);
    // The very first day has no yesterday. It is never forecast.
    return [name, Float64Array.from([values[0], ...finiteSample(values, `The regressor "${name}"`)])];
  });

  const scheduled = Object.entries(calendar).map(([name, values]) => {
    demand(
      values.length > lastDay && values.length <= returns + 1,
      `The calendar's "${name}" has ${values.length} values, but needs ${lastDay + 1}: ` +
        "one for each day up to the last forecast.",
    );
    return [name, finiteSample(values, `The calendar's "${name}"`)];
  });

  return Object.fromEntries([...lagged, ...scheduled]);
}

/** The design of forecasts from so many returns, up to the day at index `lastDay`. */
export function forecastDesign(
  options: ForecastOptions,
  returns: number,
  forecasters: readonly AnyForecaster[],
  lastDay: number,
): ForecastDesign {
  const { seed = 1, horizon = 1, simulations = 20_000 } = options;
  checkCount(horizon, "The horizon");
  checkCount(simulations, "The number of simulations", 100);

  demand(
    forecasters.every((model) =>
      typeof model?.forecast === "function" && !("parameters" in model && "residuals" in model)
    ),
    "A model here is a forecaster, and not a fit or a filter. Wrap a filter, as in filteredForecaster(garchFilter()).",
  );

  const daily = forecasters.find(({ anyHorizon }) => !anyHorizon);
  demand(horizon === 1 || !daily, `${daily?.name} forecasts one day only. Leave it out, or leave out the horizon.`);
  return { levels: checkedLevels(options), seed, horizon, simulations, known: knownSeries(options, returns, lastDay) };
}

export function checkedLevels({ levels: given }: LevelOptions): readonly number[] {
  const levels = typeof given === "number" ? [given] : Array.from(given ?? [0.05, 0.01]);
  demand(levels.length > 0, "Give at least one level, such as 0.01.");
  levels.forEach(checkLevel);
  return levels;
}

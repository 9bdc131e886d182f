import { checkCount, checkLevel, demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { ofKind } from "../numeric/kinds.ts";
import { type Random, randomStream } from "../numeric/random.ts";
import { joinWarnings } from "../numeric/results.ts";
import { type AsOf, type Data, type IfDated, valuesOf, withAsOf } from "../series/dated.ts";
import { LIKE_PRICES, looksLikePrices } from "../series/plausibility.ts";
import { checkedPortfolio, type Portfolio, portfolioDoubts, portfolioReturns } from "./portfolio.ts";

/**
 * Tomorrow's risk at one level, as positive losses, from any model.
 * @category Forecasts of risk
 */
export interface AnyRisk {
  readonly var: number;
  /** Absent if the model gives VaR alone. Infinity where its tail has no mean; the warning then says why. */
  readonly es?: number;
  /** The Monte Carlo standard errors of a simulated VaR and ES. */
  readonly varError?: number;
  readonly esError?: number;
  /** The scale of tomorrow's return, if the model has one. */
  readonly volatility?: number;
  /** Each position's share of the ES, for a portfolio. They sum to it. */
  readonly contributions?: readonly number[];
  /** What is doubtful about this forecast. */
  readonly warning?: string;
}

/**
 * A VaR with its ES.
 * @category Forecasts of risk
 */
export interface Risk extends AnyRisk {
  readonly es: number;
}

/**
 * A risk that says which tail probability it is for.
 * @category Forecasts of risk
 */
export interface RiskAtLevel extends Risk {
  /** What this result is. */
  readonly kind?: "risk-forecast";
  readonly level: number;
}

/**
 * All that a forecaster may know on one day, besides the past returns.
 * @category Forecasts of risk
 */
export interface ForecastDay {
  readonly levels: readonly number[];
  /** The risk is that of the summed returns of so many days. */
  readonly horizon: number;
  /** How many paths to simulate for a horizon above 1. */
  readonly paths: number;
  /** Other series, as far as they are known: one value for each past return, and one for the day to be forecast. */
  readonly known: Readonly<Record<string, Float64Array>>;
  /** False on days when parameters are to be kept. */
  readonly refit: boolean;
  /** The past of each position, if the returns are those of a portfolio. */
  readonly portfolio?: Portfolio;
  /** A likely slip in the data, which is added to every forecast's warning. */
  readonly warning?: string;
  /** A new copy of this day's own random stream. */
  random(): Random;
  /**
   * Computes a value once a day for each key, so that forecasters with the same filter share its fit. `compute` gets
   * yesterday's value, if there is one, for a warm start.
   */
  remember<T>(key: object, compute: (yesterday: T | undefined) => T): T;
}

/**
 * Anything that turns a window of past returns into tomorrow's VaR and ES, one {@link Risk} for each level.
 * @category Forecasts of risk
 */
export interface Forecaster {
  readonly name: string;
  /** Whether it heeds the day's `horizon`. If not, it is refused for more than one day. */
  readonly anyHorizon?: boolean;
  forecast(past: Float64Array, day: ForecastDay): Risk[];
}

export interface LevelOptions {
  /** Tail probabilities. Default [0.05, 0.01]. */
  levels?: number | readonly number[];
  /** Another spelling of `levels`, which rules if both are given. */
  level?: number | readonly number[];
}

export interface ForecastOptions extends LevelOptions {
  /** The number of days whose summed return is forecast. Default 1. */
  horizon?: number;
  /** The paths that a filter simulates for a horizon above 1. Default 20,000, and 2000 a day in a rolling run. */
  paths?: number;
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

export interface ForecastData {
  readonly returns: Float64Array;
  readonly portfolio?: Portfolio;
  /** A likely slip in what was passed. Every forecast carries it. */
  readonly warning?: string;
}

export function forecastData(input: Data | Portfolio<Data>): ForecastData {
  if ("weights" in input) {
    const portfolio = checkedPortfolio(input);
    return { returns: portfolioReturns(portfolio), portfolio, warning: joinWarnings(...portfolioDoubts(portfolio)) };
  }

  const returns = finiteSample(valuesOf(input), "A forecast");
  return { returns, warning: looksLikePrices(returns) ? LIKE_PRICES : undefined };
}

/** What holds for all days of a run. */
export interface ForecastDesign extends Pick<ForecastDay, "levels" | "horizon" | "paths"> {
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

/** The design of forecasts up to the day at index `lastDay`. */
export function forecastDesign(
  options: ForecastOptions,
  data: ForecastData,
  forecasters: readonly Forecaster[],
  lastDay: number,
): ForecastDesign {
  const { seed = 1, horizon = 1, paths = 20_000 } = options;
  checkCount(horizon, "The horizon");
  checkCount(paths, "The number of paths", 100);

  const daily = forecasters.find(({ anyHorizon }) => !anyHorizon);
  demand(horizon === 1 || !daily, `${daily?.name} forecasts one day only. Leave it out, or leave out the horizon.`);
  return {
    levels: checkedLevels(options),
    seed,
    horizon,
    paths,
    known: knownSeries(options, data.returns.length, lastDay),
  };
}

/** The levels asked for, in either spelling. */
export function checkedLevels(options: LevelOptions, fallback: readonly number[] = [0.05, 0.01]): readonly number[] {
  const given = options.levels ?? options.level ?? fallback;
  const levels = typeof given === "number" ? [given] : Array.from(given);
  demand(levels.length > 0, "Give at least one level, such as 0.01.");
  levels.forEach(checkLevel);
  return levels;
}

/** Hands out the days of a run, one after another, and carries the remembered values from each to the next. */
export class Calendar {
  #today = new Map<object, unknown>();

  constructor(readonly data: ForecastData, readonly design: ForecastDesign) {}

  /** The day at index `end`, which sees copies of the returns from `start` to `end − 1`. */
  open(start: number, end: number, refit: boolean): { past: Float64Array; day: ForecastDay } {
    const yesterday = this.#today;
    const today = this.#today = new Map();
    const { levels, seed, horizon, paths, known = {} } = this.design;
    const { returns, portfolio, warning } = this.data;
    const day: ForecastDay = {
      levels,
      horizon,
      paths,
      known: Object.fromEntries(Object.entries(known).map(([name, values]) => [name, values.slice(start, end + 1)])),
      refit,
      warning,
      portfolio: portfolio &&
        { ...portfolio, returns: portfolio.returns.map((x) => (x as Float64Array).slice(start, end)) },
      random: () => randomStream(seed, end),
      remember<T>(key: object, compute: (yesterday: T | undefined) => T): T {
        const kept = today.get(key);
        if (kept !== undefined) return kept;
        const value = compute(yesterday.get(key) as T | undefined);
        today.set(key, value);
        return value;
      },
    };

    return { past: returns.slice(start, end), day };
  }
}

/** Calls a forecaster. Refuses an answer that is not a number, and warns of doubtful data or an infinite ES. */
export function checkedForecast(forecaster: Forecaster, past: Float64Array, day: ForecastDay): Risk[] {
  const risks = forecaster.forecast(past, day);
  let allFinite = true;
  for (let i = 0; i < day.levels.length; i++) {
    demand(Number.isFinite(risks[i]?.var) && risks[i].es > -Infinity, "The forecast is not a finite number");
    allFinite &&= risks[i].es < Infinity;
  }
  if (allFinite && !day.warning) return risks;

  return risks.map((risk) => {
    const unexplained = risk.es === Infinity && !risk.warning ? "ES is infinite" : undefined;
    const added = day.warning ?? unexplained;
    return added ? { ...risk, warning: joinWarnings(added, risk.warning) } : risk;
  });
}

/**
 * The risk of the day after the last return, or of the `horizon` days after it, from all the returns given.
 * @category Forecasts of risk
 */
export function forecastRisk<Given extends Data | Portfolio<Data>>(
  returns: Given,
  forecaster: Forecaster,
  options: ForecastOptions = {},
): (RiskAtLevel & { readonly model: string } & IfDated<Given, AsOf>)[] {
  const data = forecastData(returns);
  const design = forecastDesign(options, data, [forecaster], data.returns.length);
  const { past, day } = new Calendar(data, design).open(0, data.returns.length, true);
  return checkedForecast(forecaster, past, day).map((risk, i) =>
    ofKind("risk-forecast", { ...withAsOf(returns, {}), model: forecaster.name, level: design.levels[i], ...risk })
  );
}

// What a forecaster is given, and what it must answer.
import { demand } from "../numeric/checks.ts";
import type { Random } from "../numeric/random.ts";
import { joinWarnings } from "../numeric/results.ts";
import type { Portfolio } from "./portfolio.ts";

/**
 * Tomorrow's risk at one level, as positive losses, from any model.
 * @category Forecasts of risk
 */
export interface AnyRisk {
  /** The loss that is exceeded with the tail probability. */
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
  /** The tail probability. */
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
  /** How many to simulate for a horizon above 1: the option `simulations`. */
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
 * Anything that turns a window of past returns into tomorrow's VaR, with or without an ES: one risk for each level.
 * @category Forecasts of risk
 */
export interface AnyForecaster {
  readonly name: string;
  /** Whether it heeds the day's `horizon`. If not, it is refused for more than one day. */
  readonly anyHorizon?: boolean;
  forecast(past: Float64Array, day: ForecastDay): AnyRisk[];
}

/**
 * A forecaster of both VaR and ES.
 * @category Forecasts of risk
 */
export interface Forecaster extends AnyForecaster {
  forecast(past: Float64Array, day: ForecastDay): Risk[];
}

/** The first type if all these models give an ES, and else the second. */
export type IfShortfall<Model, With, Without> = [Model] extends [Forecaster] ? With : Without;

/** Calls a forecaster. Refuses an answer that is not a number, and warns of doubtful data or an infinite ES. */
export function checkedForecast(forecaster: AnyForecaster, past: Float64Array, day: ForecastDay): AnyRisk[] {
  const risks = forecaster.forecast(past, day);
  let allFinite = true;
  for (let i = 0; i < day.levels.length; i++) {
    const es = risks[i]?.es ?? 0;
    demand(risks[i]?.var !== undefined, "A forecaster must give { var } or { var, es } for each level, in a list");
    demand(Number.isFinite(risks[i]?.var) && es > -Infinity, "The forecast is not a finite number");
    allFinite &&= es < Infinity;
  }
  if (allFinite && !day.warning) return risks;

  return risks.map((risk) => {
    const unexplained = risk.es === Infinity && !risk.warning ? "ES is infinite" : undefined;
    const added = day.warning ?? unexplained;
    return added ? { ...risk, warning: joinWarnings(added, risk.warning) } : risk;
  });
}

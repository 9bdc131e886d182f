import type { Innovation } from "../distributions/distribution.ts";
import { numbersOfKind } from "../numeric/kinds.ts";
import type { Random } from "../numeric/random.ts";
import { joinWarnings } from "../numeric/results.ts";

/** A coming day, as it is seen today. */
export interface DayAhead {
  /** The expected return. */
  readonly mean: number;
  /** The standard deviation of the day's own shock: the root of its expected variance, √E σ². */
  readonly volatility: number;
}

/**
 * A day of a fit's forecast.
 * @category Volatility
 */
export interface DayForecast extends DayAhead {
  /** The standard deviation of the day's return. Under an ARMA mean, the shocks of the days before it add to it. */
  readonly returnVolatility: number;
  /** What is doubtful about this forecast. */
  readonly warning?: string;
}

/** Unless it is told otherwise, the day's return holds no earlier shock. */
export function dayForecast(
  { mean, volatility, returnVolatility = volatility }: DayAhead & { returnVolatility?: number },
  ...doubts: (string | undefined)[]
): DayForecast {
  const warning = joinWarnings(...doubts);
  return numbersOfKind("day-forecast", { mean, volatility, returnVolatility, ...warning && { warning } });
}

/** zₜ = (rₜ − centre) / σₜ. */
export function standardised(returns: Float64Array, centre: number, volatility: Float64Array): Float64Array {
  const residuals = new Float64Array(returns.length);
  for (let t = 0; t < returns.length; t++) residuals[t] = (returns[t] - centre) / volatility[t];
  return residuals;
}

/** The paths of the coming days. */
export interface Horizon {
  /** Fills `out` with one path's returns. `draw` replaces the model's own law of z. */
  walk(out: Float64Array, random: Random, draw?: (random: Random) => number): void;
  /** A later day's σ is exponential in an earlier shock, so under heavy tails the sum has no mean. */
  readonly isExponential?: boolean;
  readonly warning?: string;
}

/**
 * What a filter makes of a window: tomorrow's return is mean + volatility · z.
 * @category Volatility
 */
export interface Filtered<Estimate = unknown> extends DayAhead {
  /** The window's own z. */
  readonly residuals: Float64Array;
  /** The law that the model assumes for z. */
  readonly law: Innovation;
  /** Handed back on the next day, as a warm start or for reuse. */
  readonly estimate: Estimate;
  /** The fit's serious warnings. They reach every forecast made from it. */
  readonly warning?: string;
  /** Without it, the filter forecasts one day only. */
  horizon?(days: number): Horizon;
}

/**
 * A model of the conditional mean and volatility. With a tail model, it makes a forecaster.
 * @category Volatility
 */
export interface VolatilityFilter<Estimate = unknown> {
  readonly name: string;
  /**
   * With `refit` false, the previous estimate is run through the new window as it is. `known` has other series, with
   * a value for each day of the window and for tomorrow.
   */
  run(
    past: Float64Array,
    previous?: Estimate,
    refit?: boolean,
    known?: Readonly<Record<string, Float64Array>>,
  ): Filtered<Estimate>;
}

// The options and the result that both ways of fitting stochastic volatility share.
import type { Innovation } from "../../distributions/distribution.ts";
import type { Fit } from "../../numeric/results.ts";
import type { DayForecast } from "../filter.ts";
import type { SvParameters, SvState } from "./kalman.ts";

/** @category Volatility */
export interface SvOptions {
  /**
   * "quasi" is the Kalman filter on log squares, which is quick. "likelihood" is that of the returns themselves, and so
   * can be compared with a GARCH model's. Default "quasi".
   */
  method?: "quasi" | "likelihood";
  /** The law of the errors. A t law needs the method "likelihood". Default "normal". */
  distribution?: "normal" | "t";
  /** Whether a day's error is correlated with the next move of the log variance. It needs that method too. */
  leverage?: boolean;
  /** "constant" subtracts the sample mean from the returns or, under the likelihood, estimates c. Default "constant". */
  mean?: "zero" | "constant";
  /** The estimate of σₜ that the fit holds, and that standardises the residuals. Default "predicted", as a forecast is. */
  state?: SvState;
}

/**
 * Under the likelihood, `parameters` also has c, shape and leverage, where the options ask for them.
 * @category Volatility
 */
export interface SvFit extends Fit<keyof SvParameters> {
  readonly kind: "sv-fit";
  /** Its likelihood is that of log squares, and cannot be set beside another model's. */
  readonly isQuasi: boolean;
  /** The mean that was taken from the returns. */
  readonly centre: number;
  /** zₜ, the returns less the centre, over σₜ. */
  readonly residuals: Float64Array;
  /** The law of tomorrow's standardised return: a mixture of normals, since tomorrow's variance is uncertain. */
  readonly law: Innovation;
  /** σₜ = √E[exp hₜ], given the returns that the option `state` allows. */
  readonly conditionalVolatility: Float64Array;
  /** @deprecated The released form of `conditionalVolatility`. */
  volatility(state?: SvState): Float64Array;
  /** The mean and volatility of each of the coming days. */
  forecast(days?: number): DayForecast[];
}

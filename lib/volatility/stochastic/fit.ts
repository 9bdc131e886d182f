import type { Innovation } from "../../distributions/distribution.ts";
import { checkChoice, demand } from "../../numeric/checks.ts";
import type { Peaks } from "../../numeric/optimiser/peaks.ts";
import { portable } from "../../numeric/portable.ts";
import type { Fit } from "../../numeric/results.ts";
import { type AsOf, type Data, type HasDates, type IfDated, valuesOf, withDates } from "../../series/dated.ts";
import type { DayForecast, Filtered, VolatilityFilter } from "../filter.ts";
import { fitSvByLikelihood, type GridEstimate, gridLabel, runGridFilter } from "./grid_fit.ts";
import type { SvParameters, SvState } from "./kalman.ts";
import { fitSvByKalman, runKalmanFilter } from "./quasi_fit.ts";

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
  /** The estimate of σₜ that standardises the residuals. Default "predicted", which is how a forecast sees them. */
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
  readonly residuals: Float64Array;
  /** The law of tomorrow's standardised return: a mixture of normals, since tomorrow's variance is uncertain. */
  readonly law: Innovation;
  /** σₜ = √E[exp hₜ], given the returns that `state` allows. */
  volatility(state?: SvState): Float64Array;
  forecast(days?: number): DayForecast[];
}

function usesLikelihood({ method = "quasi", distribution = "normal", leverage }: SvOptions): boolean {
  checkChoice(method, "method", ["quasi", "likelihood"]);
  demand(
    method === "likelihood" || (distribution === "normal" && !leverage),
    'The quasi-likelihood has neither t errors nor leverage. Add method: "likelihood".',
  );
  return method === "likelihood";
}

/**
 * rₜ = r̄ + exp(hₜ/2) zₜ with an AR(1) log variance. The quasi-likelihood is that of Harvey, Ruiz and Shephard (1994).
 * @category Volatility
 */
export function fitSv<Given extends Data>(
  returns: Given,
  options: SvOptions = {},
): SvFit & IfDated<Given, AsOf & HasDates> {
  const estimator = usesLikelihood(options) ? fitSvByLikelihood : fitSvByKalman;
  const fit = estimator(valuesOf(returns), options);
  return withDates(returns, fit, fit.residuals.length);
}

/**
 * Stochastic volatility as a volatility filter. Given its variance a return is normal, but the filter knows the log
 * variance only up to a normal error, so the law that it hands to a tail model is the mixture over that error.
 * @category Volatility
 */
export function svFilter(options: SvOptions = {}): VolatilityFilter {
  if (usesLikelihood(options)) {
    const run = (past: Float64Array, previous?: GridEstimate, refit?: boolean): Filtered<GridEstimate> =>
      runGridFilter(past, options, previous, refit);
    return portable(import.meta.url, svFilter, [options], { name: gridLabel(options), run });
  }

  const run = (past: Float64Array, previous?: Peaks, refit?: boolean): Filtered<Peaks> =>
    runKalmanFilter(past, options, previous, refit);
  return portable(import.meta.url, svFilter, [options], { name: "SV", run });
}

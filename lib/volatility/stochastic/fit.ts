import { checkChoice, demand } from "../../numeric/checks.ts";
import { portable } from "../../numeric/portable.ts";
import { type AsOf, type Data, type HasDates, type IfDated, valuesOf, withDates } from "../../series/dated.ts";
import type { VolatilityFilter } from "../filter.ts";
import { fitSvByLikelihood, likelihoodFilter } from "./grid_fit.ts";
import type { SvFit, SvOptions } from "./model.ts";
import { fitSvByKalman, kalmanFilter } from "./quasi_fit.ts";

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
 * @example
 * ```ts
 * import { fitSv, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const fit = fitSv(returns, { state: "smoothed" });
 * console.log(fit.parameters.persistence, fit.conditionalVolatility.at(-1));
 * ```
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
  const filterOf = usesLikelihood(options) ? likelihoodFilter : kalmanFilter;
  return portable(import.meta.url, svFilter, [options], filterOf(options));
}

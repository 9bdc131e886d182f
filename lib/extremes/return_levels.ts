import { demand } from "../numeric/checks.ts";
import { type Interval, normalInterval } from "../numeric/intervals.ts";
import { deltaError } from "../numeric/results.ts";
import { shapeExp } from "../numeric/special.ts";
import { parametersAt } from "./covariates.ts";
import { checkPlainFit, type ExtremeFit, levelProfile, profileLimits } from "./profile.ts";

export interface ReturnLevelOptions {
  /** Default "delta". For a GPD it allows for the error in the rate of excesses; the profile holds that rate fixed. */
  interval?: "delta" | "profile";
  /** Default 0.95. */
  confidence?: number;
  /** The value of each covariate, by name, for a fit that has any. */
  at?: Readonly<Record<string, number>>;
}

/**
 * The level exceeded once in `period` blocks (GEV) or observations (GPD), on average.
 * @example
 * ```ts
 * import { fitGev, logReturns, returnLevel, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * // The loss that is exceeded once in 120 months.
 * console.log(returnLevel(fitGev(maxima), 120, { interval: "profile" }));
 * ```
 * @category Extremes
 */
export function returnLevel(fit: ExtremeFit, period: number, options: ReturnLevelOptions = {}): Interval {
  const { interval = "delta", confidence = 0.95, at } = options;
  const pareto = fit.family === "gpd";
  const { location, scale, shape, gradientOf } = parametersAt(fit, at);
  const shortest = pareto ? 1 / fit.rate : 1;
  demand(
    period > shortest && period < Infinity,
    `The return period must be finite and exceed ${shortest}, but is ${period}.`,
  );

  // The level is the threshold or μ, plus σ (e^(ξy) − 1)/ξ, where y is the period's reduced variate.
  const y = pareto ? Math.log(period * fit.rate) : -Math.log(-Math.log1p(-1 / period));
  const reduced = shapeExp(y, shape);
  const estimate = (pareto ? fit.threshold : location) + scale * reduced;

  const byShape = scale * (Math.abs(shape) < 1e-6 ? y * y / 2 : (y * Math.exp(shape * y) - reduced) / shape);
  const fromRate = pareto ? scale * Math.exp(shape * y) * Math.sqrt((1 - fit.rate) / fit.observations) : 0;
  const { covariance } = fit;
  const standardError = covariance && Math.hypot(deltaError(gradientOf([1, reduced, byShape]), covariance), fromRate);
  const wald = normalInterval(estimate, standardError, confidence);
  if (interval === "delta") return wald;

  checkPlainFit(fit, "A profile interval");
  return profileLimits(fit, levelProfile(fit, { location, scale, shape }, y), wald, confidence);
}

/**
 * The return level of a fit with covariates at each of its observations, with limits by the delta method.
 * @category Extremes
 */
export function returnLevels(
  fit: ExtremeFit,
  period: number,
  { confidence }: Pick<ReturnLevelOptions, "confidence"> = {},
): Interval[] {
  demand(fit?.covariates, "returnLevels needs a fit with covariates. For any other, use returnLevel.");
  const series = Object.entries({ ...fit.covariates.location, ...fit.covariates.scale });
  return Array.from(series[0][1], (_, t) => {
    const at = Object.fromEntries(series.map(([name, values]) => [name, values[t]]));
    return returnLevel(fit, period, { confidence, at });
  });
}

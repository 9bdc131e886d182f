// Stochastic volatility by the Kalman filter's quasi-likelihood: the fit that users see, and the filter.
import type { Innovation } from "../../distributions/distribution.ts";
import { varianceMixture } from "../../distributions/variance_mixture.ts";
import { mean } from "../../numeric/arrays.ts";
import { checkChoice, checkForecastDays, demand, varyingSample, type Vector } from "../../numeric/checks.ts";
import { exp, log } from "../../numeric/elementary.ts";
import type { Peaks } from "../../numeric/optimiser/peaks.ts";
import { makeFit, NOT_CONVERGED } from "../../numeric/results.ts";
import { volatilityDoubts } from "../doubts.ts";
import {
  type DayForecast,
  dayForecast,
  type Filtered,
  type Horizon,
  standardised,
  type VolatilityFilter,
} from "../filter.ts";
import { estimateSv, isOnBound, svCovariance, svParameters } from "./estimate.ts";
import type { SvFit, SvOptions } from "./model.ts";
import { kalmanStates, LOG_SQUARE_MEAN, LOG_SQUARE_VARIANCE, type SvParameters, type SvState } from "./kalman.ts";

interface Observations {
  readonly returns: Float64Array;
  readonly centre: number;
  readonly y: Float64Array;
  readonly missing: number;
}

/** yₜ = ln(rₜ − r̄)² − E ln z². A return of exactly 0 is a stale or rounded price, so its y counts as missing. */
function observe(series: Vector, options: SvOptions): Observations {
  checkChoice(options.mean ?? "constant", "mean", ["zero", "constant"]);
  const returns = varyingSample(series, "Stochastic volatility", 50);
  const y = new Float64Array(returns.length);
  const centre = options.mean === "zero" ? 0 : mean(returns);
  let missing = 0;
  for (let t = 0; t < y.length; t++) {
    const absent = returns[t] === 0 || returns[t] === centre;
    y[t] = absent ? NaN : 2 * log(Math.abs(returns[t] - centre)) - LOG_SQUARE_MEAN;
    if (absent) missing++;
  }

  demand(
    y.length - missing >= 50,
    `Stochastic volatility needs 50 returns other than 0, but got ${y.length - missing}.`,
  );
  return { returns, centre, y, missing };
}

/** σₜ for each day and for the day after, and the law of that day's return in units of its σ. */
function track(
  { y }: Observations,
  parameters: SvParameters,
  state: SvState,
): { volatility: Float64Array; law: Innovation } {
  checkChoice(state, "state", ["predicted", "filtered", "smoothed"]);
  const { means, variances } = kalmanStates(y, parameters, state);
  for (let t = 0; t < means.length; t++) means[t] = exp(means[t] / 2 + variances[t] / 4);
  return { volatility: means, law: varianceMixture(variances[y.length]) };
}

/** The Kalman filter run forwards on simulated returns, from its state after the sample. */
function kalmanHorizon({ y, centre }: Observations, parameters: SvParameters): Horizon {
  const { means, variances } = kalmanStates(y, parameters, "predicted");
  const { mean: level, persistence, noiseVariance } = parameters;
  const law = varianceMixture(variances[y.length]);
  return {
    walk(out, random, draw = law.draw): void {
      let state = means[y.length];
      let variance = variances[y.length];
      for (let t = 0; t < out.length; t++) {
        const shock = Math.exp(state / 2 + variance / 4) * draw(random);
        const gain = shock === 0 ? 0 : variance / (variance + LOG_SQUARE_VARIANCE);
        out[t] = centre + shock;
        if (gain > 0) state += gain * (Math.log(shock * shock) - LOG_SQUARE_MEAN - state);
        state = level + persistence * (state - level);
        variance = persistence * persistence * (1 - gain) * variance + noiseVariance;
      }
    },
  };
}

export function fitSvByKalman(returns: Vector, options: SvOptions): SvFit {
  const data = observe(returns, options);
  const { y, centre, missing } = data;
  const { state = "predicted" } = options;
  const { x, value, converged } = estimateSv(y).found[0];
  const parameters = svParameters(x);
  const warnings = missing > 0 ? [`Returns of exactly 0 count as missing; there are ${missing}.`] : [];
  if (isOnBound(x)) warnings.push("An estimate is on its bound, where standard errors do not apply.");

  const { volatility, law } = track(data, parameters, state);
  const fit: SvFit = makeFit({
    kind: "sv-fit",
    model: "Stochastic volatility",
    parameters,
    errorKind: "sandwich",
    nullValues: { mean: null, noiseVariance: null },
    logLikelihood: value,
    observations: y.length - missing,
    converged,
    warnings,
    seriousWarnings: volatilityDoubts(data.returns, volatility[y.length]),
    covariance: () => svCovariance(y, x),
  }, {
    isQuasi: true,
    centre,
    residuals: standardised(data.returns, data.centre, volatility),
    law,
    conditionalVolatility: volatility.slice(0, -1),
    volatility: (kind: SvState = state) => track(data, parameters, kind).volatility.slice(0, -1),
    forecast(days = 1): DayForecast[] {
      checkForecastDays(days);
      const extended = new Float64Array(y.length + days - 1).fill(NaN);
      extended.set(y);
      const ahead = Array.from(track({ ...data, y: extended }, parameters, "predicted").volatility.subarray(y.length));
      return ahead.map((volatility) => dayForecast({ mean: centre, volatility }, ...fit.seriousWarnings));
    },
  });
  return fit;
}

export function kalmanFilter(options: SvOptions): VolatilityFilter<Peaks> {
  return {
    name: "SV",
    run(past, previous, refit = true): Filtered<Peaks> {
      const data = observe(past, options);
      const estimate = previous && !refit ? previous : estimateSv(data.y, previous);
      const [{ x, converged }] = estimate.found;
      const { volatility, law } = track(data, svParameters(x), options.state ?? "predicted");
      const residuals = standardised(data.returns, data.centre, volatility);
      const warning = converged ? undefined : NOT_CONVERGED;
      const horizon = (): Horizon => kalmanHorizon(data, svParameters(x));

      return { mean: data.centre, volatility: volatility[past.length], residuals, law, estimate, warning, horizon };
    },
  };
}

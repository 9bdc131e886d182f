import { normal } from "../distributions/laws/normal.ts";
import type { TailSize } from "../extremes/peaks.ts";
import { affine, mean, overlappingSums, standardDeviation, sum } from "../numeric/arrays.ts";
import { demand, varyingSample } from "../numeric/checks.ts";
import { portable } from "../numeric/portable.ts";
import { joinWarnings } from "../numeric/results.ts";
import { hasManyZeros, ZERO_RETURNS } from "../series/plausibility.ts";
import { forecastDoubt, STALE_PRICES } from "../volatility/doubts.ts";
import type { Filtered, Horizon, VolatilityFilter } from "../volatility/filter.ts";
import type { AnyForecaster, AnyRisk, ForecastDay, Forecaster, Risk } from "./forecaster.ts";
import { pathRisk } from "./horizon.ts";
import {
  blockMaximaTail,
  type BlockTailOptions,
  empiricalTail,
  parametricTail,
  paretoTail,
  simulatedTail,
  type SimulatedTailOptions,
  type TailModel,
} from "./tails.ts";

/** A forecast volatility this many times the window's own, or that much below it, is no forecast at all. */
const BROKEN_RATIO = 1000;

/** Today's run of a filter, shared by all who use the key. */
export function runFilter(
  filter: VolatilityFilter,
  past: Float64Array,
  day: ForecastDay,
  key: object = filter,
): Filtered {
  return day.remember<Filtered>(key, (yesterday) => {
    const filtered = filter.run(past, yesterday?.estimate, day.refit, day.known);
    const spread = standardDeviation(past);
    const ratio = filtered.volatility / spread;
    demand(ratio < BROKEN_RATIO && Number.isFinite(sum(filtered.residuals)), "The volatility recursion is explosive");

    const doubt = forecastDoubt(past, filtered.volatility, spread);
    demand(ratio > 1 / BROKEN_RATIO || (ratio > 0 && doubt === STALE_PRICES), "The volatility collapses to almost 0");

    const ofData = joinWarnings(hasManyZeros(past) ? ZERO_RETURNS : undefined, doubt);
    return ofData ? { ...filtered, warning: joinWarnings(ofData, filtered.warning) } : filtered;
  });
}

/** The filter's paths over the day's horizon. */
export function horizonOf(filter: VolatilityFilter, filtered: Filtered, { horizon }: ForecastDay): Horizon {
  demand(filtered.horizon, `${filter.name} forecasts one day only. Use garchFilter, ewmaFilter or svFilter`);
  return filtered.horizon(horizon);
}

function severalDays(filter: VolatilityFilter, tail: TailModel<AnyRisk>, filtered: Filtered, day: ForecastDay): Risk[] {
  const { horizon: days, paths: simulations, levels } = day;
  const source = tail.shocks!(filtered, day);
  const horizon = horizonOf(filter, filtered, day);
  const risks = pathRisk(horizon, filtered.law, { days, simulations, levels, random: day.random() }, source);

  const volatility = Math.sqrt(days) * filtered.volatility;
  return risks.map((risk) => ({ ...risk, volatility, warning: joinWarnings(filtered.warning, risk.warning) }));
}

/** The risk of the return, from that of its standardised loss. */
function inReturns(risk: AnyRisk, filtered: Filtered): AnyRisk {
  const { mean, volatility } = filtered;
  const warning = joinWarnings(filtered.warning, risk.warning);
  const limit = volatility * risk.var - mean;
  const scaled = risk.es === undefined
    ? { var: limit, volatility, warning }
    : { var: limit, es: volatility * risk.es - mean, volatility, warning };
  if (risk.varError === undefined && risk.esError === undefined) return scaled;

  return {
    ...scaled,
    ...risk.varError !== undefined && { varError: volatility * risk.varError },
    ...risk.esError !== undefined && { esError: volatility * risk.esError },
  };
}

/**
 * VaR = −mean + volatility · VaR(−z), and ES likewise. The default tail is the filter's own law; with `paretoTail()`
 * this is McNeil and Frey's method. Over several days it simulates the filter with shocks from that tail.
 * @example
 * ```ts
 * import { filteredForecaster, forecastRisk, garchFilter, logReturns, paretoTail } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const mcneilFrey = filteredForecaster(garchFilter(), paretoTail({ fraction: 0.1 }));
 * console.log(forecastRisk(returns, mcneilFrey));
 * ```
 * @category Forecasts of risk
 */
export function filteredForecaster<Answer extends AnyRisk = Risk>(
  filter: VolatilityFilter,
  tail?: TailModel<Answer>,
): [Answer] extends [Risk] ? Forecaster : AnyForecaster;
export function filteredForecaster(
  filter: VolatilityFilter,
  tail: TailModel<AnyRisk> = parametricTail(),
): AnyForecaster {
  return portable(import.meta.url, filteredForecaster, [filter, tail], {
    name: tail.name ? `${filter.name}, ${tail.name}` : filter.name,
    anyHorizon: tail.shocks !== undefined,
    forecast(past: Float64Array, day: ForecastDay): AnyRisk[] {
      const filtered = runFilter(filter, past, day);
      if (day.horizon > 1) return severalDays(filter, tail, filtered, day);

      return tail.risk(filtered, day).map((risk) => inReturns(risk, filtered));
    },
  });
}

/**
 * The window's own mean and maximum-likelihood standard deviation, with normal innovations.
 * @category Forecasts of risk
 */
export function constantFilter(): VolatilityFilter {
  return portable(import.meta.url, constantFilter, [], {
    name: "Constant variance",
    run(past: Float64Array): Filtered {
      const x = varyingSample(past, "A variance");
      const centre = mean(x);
      const volatility = standardDeviation(x, 0);
      return {
        mean: centre,
        volatility,
        residuals: affine(x, 1 / volatility, -centre / volatility),
        law: normal(),
        estimate: null,
        horizon: () => ({
          walk(out, random, draw = () => random.normal()): void {
            for (let t = 0; t < out.length; t++) out[t] = centre + volatility * draw(random);
          },
        }),
      };
    },
  });
}

/** A tail model on the returns themselves or, over several days, on their overlapping sums. */
export function unfilteredForecaster(name: string, tail: TailModel): Forecaster {
  return portable(import.meta.url, unfilteredForecaster, [name, tail], {
    name,
    anyHorizon: true,
    forecast(past: Float64Array, day: ForecastDay): Risk[] {
      const residuals = day.horizon > 1 ? overlappingSums(past, day.horizon) : past;
      return tail.risk({ mean: 0, volatility: 1, residuals, law: normal(), estimate: null }, day);
    },
  });
}

/**
 * The window's own quantile.
 * @category Forecasts of risk
 */
export function historicalSimulation(): Forecaster {
  return unfilteredForecaster("Historical simulation", empiricalTail());
}

/**
 * A normal law with the window's mean and variance.
 * @category Forecasts of risk
 */
export function varianceCovariance(): Forecaster {
  return filteredForecaster(constantFilter());
}

/**
 * Draws from a geometric Brownian motion with the window's drift and volatility.
 * @category Forecasts of risk
 */
export function monteCarlo(options: SimulatedTailOptions = {}): Forecaster {
  return filteredForecaster(constantFilter(), simulatedTail(options));
}

/**
 * A GEV on the worst loss of each block of days.
 * @category Forecasts of risk
 */
export function blockMaximaForecaster(options: BlockTailOptions = {}): Forecaster {
  return unfilteredForecaster("Block maxima", blockMaximaTail(options));
}

/**
 * A GPD on the largest losses.
 * @category Forecasts of risk
 */
export function peaksOverThreshold(size: TailSize = {}): Forecaster {
  return unfilteredForecaster("Peaks over threshold", paretoTail(size));
}

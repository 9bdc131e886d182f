import { type Innovation, sample } from "../distributions/distribution.ts";
import type { GevParameters } from "../distributions/extreme_value.ts";
import { blockMaxima, fitGev } from "../extremes/block_maxima.ts";
import { paretoRisk, type ParetoTail, TailFitter, type TailSize } from "../extremes/peaks.ts";
import { NO_INTERIOR_MAXIMUM } from "../extremes/shape_warnings.ts";
import { affine, range, sum } from "../numeric/arrays.ts";
import { checkCount, checkLevel, demand } from "../numeric/checks.ts";
import { numbersOfKind } from "../numeric/kinds.ts";
import { portable } from "../numeric/portable.ts";
import type { Random } from "../numeric/random.ts";
import { joinWarnings, NOT_CONVERGED } from "../numeric/results.ts";
import { logGamma, shapeExp } from "../numeric/special.ts";
import type { Filtered } from "../volatility/filter.ts";
import { dowdShortfall } from "./dowd.ts";
import type { AnyRisk, ForecastDay, Risk, RiskAtLevel } from "./forecaster.ts";
import type { ShockSource } from "./horizon.ts";
import { sampleRisk, simulatedRisk } from "./sample_risk.ts";

/**
 * A model of the standardised loss −z. With a volatility filter, it makes a forecaster. A `TailModel<AnyRisk>` may
 * give VaR alone.
 * @category Forecasts of risk
 */
export interface TailModel<Answer extends AnyRisk = Risk> {
  readonly name: string;
  risk(filtered: Filtered, day: ForecastDay): Answer[];
  /** The shocks of paths over several days, or undefined for the filter's own law. Without it, only one day is forecast. */
  shocks?(filtered: Filtered, day: ForecastDay): ShockSource | undefined;
}

const INFINITE_ES = "The shape is 1 or more, so ES is infinite";

/**
 * The VaR and ES of −z under a law, in closed form.
 * @category Forecasts of risk
 */
export function lawRisk(law: Innovation, level: number): RiskAtLevel {
  checkLevel(level);
  const quantile = law.quantile(level);
  return numbersOfKind("risk-forecast", { level, var: -quantile, es: -law.partialMean(quantile) / level });
}

/**
 * The law that the filter assumes. With `slices`, ES is Dowd's average and not the closed form.
 * @category Forecasts of risk
 */
export function parametricTail({ slices }: {
  /** Cuts the tail into so many equal parts, and takes the mean of their VaRs as the ES. Default: the exact ES. */
  slices?: number;
} = {}): TailModel {
  return portable(import.meta.url, parametricTail, [{ slices }], {
    name: "",
    shocks: () => undefined,
    risk: ({ law }: Filtered, { levels }: ForecastDay) =>
      levels.map((level) =>
        slices ? { var: -law.quantile(level), es: dowdShortfall(law, level, slices) } : lawRisk(law, level)
      ),
  });
}

/**
 * The residuals' own distribution. After a GARCH filter, this is filtered historical simulation.
 * @category Forecasts of risk
 */
export function empiricalTail(): TailModel {
  return portable(import.meta.url, empiricalTail, [], {
    name: "empirical tail",
    shocks: ({ residuals }: Filtered) => ({
      draw: (random: Random) => residuals[random.index(residuals.length)],
      isHeavy: false,
    }),
    risk: ({ residuals }: Filtered, { levels }: ForecastDay) => sampleRisk(affine(residuals, -1), levels),
  });
}

export interface SimulatedTailOptions {
  /** The number of returns that are drawn for each forecast. Default 10,000. */
  simulations?: number;
}

/** Draws from the law that the filter assumes. */
export function simulatedTail({ simulations = 10_000 }: SimulatedTailOptions = {}): TailModel {
  checkCount(simulations, "The number of simulations", 100);
  return portable(import.meta.url, simulatedTail, [{ simulations }], {
    name: "simulated tail",
    shocks: () => undefined,
    risk: ({ law }: Filtered, day: ForecastDay) =>
      simulatedRisk(affine(sample(law, simulations, day.random()), -1), day.levels),
  });
}

/**
 * A GPD on the largest losses. Tails of many sizes on one filter share a sort, and each starts from the last.
 * @category Forecasts of risk
 */
export function paretoTail(size: TailSize = {}): TailModel {
  const fitted = (filtered: Filtered, day: ForecastDay): ParetoTail =>
    day.remember(filtered, () => new TailFitter(affine(filtered.residuals, -1))).fit(size);

  return portable(import.meta.url, paretoTail, [size], {
    name: "Pareto tail",
    /** Residuals, with each loss beyond the threshold drawn anew from the GPD. */
    shocks(filtered: Filtered, day: ForecastDay): ShockSource {
      const { residuals } = filtered;
      const { threshold, scale, shape } = fitted(filtered, day);
      demand(shape < 1, INFINITE_ES);

      const draw = (random: Random): number => {
        const z = residuals[random.index(residuals.length)];
        return -z > threshold ? -threshold - scale * shapeExp(-Math.log(random.uniform()), shape) : z;
      };

      return { draw, isHeavy: shape > 0 };
    },
    risk(filtered: Filtered, day: ForecastDay): Risk[] {
      const tail = fitted(filtered, day);
      const doubt = joinWarnings(
        tail.interior ? undefined : NO_INTERIOR_MAXIMUM,
        tail.shape >= 1 ? INFINITE_ES : undefined,
      );
      return day.levels.map((level) => {
        const risk = paretoRisk(tail, level);
        return {
          var: risk.var,
          es: risk.es,
          warning: joinWarnings(level > tail.rate ? "The quantile lies below the threshold" : undefined, doubt),
        };
      });
    },
  });
}

export interface BlockTailOptions {
  /** The number of days in a block. Default 21, a trading month. */
  block?: number;
}

/** The VaR and ES of one day, whose law is F = G^(1/block). */
function dailyGevRisk({ location, scale, shape }: GevParameters, block: number, level: number): Risk {
  const xi = Math.abs(shape) < 1e-7 ? 1e-7 : shape;

  // The mean of (block · t)^(−ξ) over the tail, where t = −ln F runs from 0 to `reach` with density e⁻ᵗ.
  const reach = -Math.log1p(-level);
  const series = sum(range(0, 20).map((k) => (-reach) ** k / Math.exp(logGamma(k + 1)) / (k + 1 - xi)));
  const power = (block * reach) ** -xi * reach * series / level;

  return {
    var: location + scale * shapeExp(-Math.log(block * reach), shape),
    es: shape < 1 ? location + scale * (power - 1) / xi : Infinity,
  };
}

/**
 * A GEV on the worst loss of each block, counted back from today. One day's law is taken to be G^(1/block).
 * @category Forecasts of risk
 */
export function blockMaximaTail({ block = 21 }: BlockTailOptions = {}): TailModel {
  return portable(import.meta.url, blockMaximaTail, [{ block }], {
    name: "GEV tail",
    risk({ residuals }: Filtered, { levels }: ForecastDay): Risk[] {
      const fit = fitGev(blockMaxima(affine(residuals, -1), block, { offset: residuals.length % block }));
      const warning = joinWarnings(
        fit.converged ? undefined : NOT_CONVERGED,
        fit.parameters.shape >= 1 ? INFINITE_ES : undefined,
      );
      return levels.map((level) => ({ ...dailyGevRisk(fit.parameters, block, level), warning }));
    },
  });
}

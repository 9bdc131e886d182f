import { interior } from "../copulas/copula.ts";
import type { CopulaFamily } from "../copulas/fitting/catalogue.ts";
import { estimateCopula } from "../copulas/fitting/estimate.ts";
import type { Distribution } from "../distributions/distribution.ts";
import { clamp, range } from "../numeric/arrays.ts";
import { checkCount } from "../numeric/checks.ts";
import { portable } from "../numeric/portable.ts";
import { type Filtered, NOT_CONVERGED, type VolatilityFilter } from "../volatility/filter.ts";
import { garchFilter } from "../volatility/garch/fit.ts";
import type { ForecastDay, Forecaster, Risk } from "./forecaster.ts";
import { runFilter } from "./forecasters.ts";
import { sampleRisk } from "./tails.ts";

export interface CopulaForecasterOptions {
  /** The model of each margin. Default: GARCH(1,1) with t innovations. Forecasters that share it share its fits. */
  margins?: VolatilityFilter;
  /** Default 10,000. */
  draws?: number;
  /** Fit the copula to this many of the latest days, so that dependence can change faster. Default: the whole window. */
  dependenceWindow?: number;
}

const LOGIT_REACH = 16, LOGIT_STEP = 0.1;

/** A law's quantiles by cubic Hermite interpolation in logit p: good to seven digits, and far quicker than inverting. */
function tabulatedQuantile(law: Distribution): (p: number) => number {
  const nodes = range(0, 2 * LOGIT_REACH / LOGIT_STEP + 1).map((k) => 1 / (1 + Math.exp(LOGIT_REACH - k * LOGIT_STEP)));
  const values = nodes.map(law.quantile),
    slopes = nodes.map((p, k) => LOGIT_STEP * p * (1 - p) / Math.exp(law.logDensity(values[k])));
  return (p) => {
    const position = clamp((Math.log(p / (1 - p)) + LOGIT_REACH) / LOGIT_STEP, 0, nodes.length - 1.000001);
    const k = Math.floor(position), s = position - k, rise = values[k + 1] - values[k];
    return values[k] + s * (rise + (1 - s) * ((1 - s) * (slopes[k] - rise) - s * (slopes[k + 1] - rise)));
  };
}

/** eˣ − 1. For a day's return the series is exact to rounding, and several times quicker. */
function growth(x: number): number {
  if (x > 0.03 || x < -0.03) return Math.expm1(x);
  return x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x * (1 / 720 + x * (1 / 5040)))))));
}

function addLosses(losses: Float64Array, z: Float64Array, weight: number, mean: number, volatility: number): void {
  for (let i = 0; i < losses.length; i++) losses[i] -= weight * growth(mean + volatility * z[i]);
}

/** Each position's filter, run once a day however many copulas use it. */
function marginsToday(filter: VolatilityFilter, assets: readonly Float64Array[], day: ForecastDay): Filtered[] {
  return day.remember<{ keys: object[]; runs: Filtered[] }>(filter.run, (yesterday) => {
    const keys = yesterday?.keys ?? assets.map(() => ({}));
    return { keys, runs: assets.map((past, j) => runFilter(filter, past, day, keys[j])) };
  }).runs;
}

/**
 * A portfolio's VaR and ES by simulation. At each refit the copula is fitted to the margins' residuals (inference for
 * margins), and innovations are drawn from it. Each day they are scaled by that day's means and volatilities.
 */
export function copulaForecaster(family: CopulaFamily, options: CopulaForecasterOptions = {}): Forecaster {
  const { margins = garchFilter({ distribution: "t" }), draws = 10_000, dependenceWindow } = options;
  checkCount(draws, "The number of draws", 100);
  if (dependenceWindow !== undefined) checkCount(dependenceWindow, "The dependence window", 20);
  const drawInnovations = (runs: Filtered[], day: ForecastDay): { z: Float64Array[]; warning?: string } => {
    const uniforms = runs.map(({ residuals, law }) =>
      residuals.slice(-(dependenceWindow ?? 0)).map((z) => interior(law.cdf(z)))
    );
    const { copula, converged, warnings } = estimateCopula(uniforms, family, "likelihood");
    const z = copula.sample(draws, day.random()).map((u, j) =>
      u.map(day.remember(runs[j].law, () => tabulatedQuantile(runs[j].law)))
    );
    return { z, warning: converged ? warnings[0] : NOT_CONVERGED };
  };
  const forecaster: Forecaster = portable(import.meta.url, copulaForecaster, [family, options], {
    name: `${family} copula`,
    forecast(_past: Float64Array, day: ForecastDay): Risk[] {
      if (!day.portfolio || day.portfolio.weights.length < 2) {
        throw new TypeError("A copula forecaster needs a portfolio of two or more series: { returns, weights }.");
      }
      const { returns, weights } = day.portfolio, runs = marginsToday(margins, returns as Float64Array[], day);
      const { z, warning } = day.remember<ReturnType<typeof drawInnovations>>(
        forecaster,
        (yesterday) => yesterday && !day.refit ? yesterday : drawInnovations(runs, day),
      );
      const lossOf = (j: number, i: number): number =>
        -weights[j] * growth(runs[j].mean + runs[j].volatility * z[j][i]);
      const losses = new Float64Array(draws);
      runs.forEach(({ mean, volatility }, j) => addLosses(losses, z[j], weights[j], mean, volatility));
      return sampleRisk(losses, day.levels).map((risk) => {
        // Euler's allocation: each position's mean loss in the scenarios beyond the VaR.
        const worst: number[] = [];
        for (let i = 0; i < draws; i++) if (losses[i] >= risk.var) worst.push(i);
        const contributions = runs.map((_, j) => worst.reduce((total, i) => total + lossOf(j, i), 0) / worst.length);
        const es = contributions.reduce((total, part) => total + part);
        return {
          var: risk.var,
          es,
          contributions,
          warning: runs.find((run) => run.warning)?.warning ?? warning ?? risk.warning,
        };
      });
    },
  });
  return forecaster;
}

import { dccLabel, type DynamicsOptions } from "../copulas/dynamic/estimate.ts";
import type { CopulaFamily } from "../copulas/fitting/catalogue.ts";
import { checkTailShare } from "../extremes/semiparametric.ts";
import { sum } from "../numeric/arrays.ts";
import { checkChoice, checkCount, demand } from "../numeric/checks.ts";
import { portable } from "../numeric/portable.ts";
import { joinWarnings } from "../numeric/results.ts";
import type { Filtered, VolatilityFilter } from "../volatility/filter.ts";
import { garchFilter } from "../volatility/garch/filter.ts";
import {
  constantDependence,
  type Dependence,
  dynamicDependence,
  type MarginLaw,
  marginLaw,
  type Scenarios,
} from "./dependence.ts";
import type { ForecastDay, Forecaster, Risk } from "./forecaster.ts";
import { horizonOf, runFilter } from "./forecasters.ts";
import { addLosses, contributionsTo, overHorizon } from "./holdings.ts";
import { withInfiniteShortfall } from "./infinite_shortfall.ts";
import { simulatedRisk } from "./sample_risk.ts";

export interface CopulaForecasterOptions {
  /** The model of each margin. Default: GARCH(1,1) with t innovations. Forecasters that share it share its fits. */
  margins?: VolatilityFilter;
  /**
   * The returns that the margins describe. Default "log". Under a t law for log returns a price has no mean, so a short
   * position has an infinite ES. Under one for simple returns it has a finite one.
   */
  marginReturns?: "log" | "simple";
  /** The number of scenarios that are drawn at each refit. Default 10,000. */
  simulations?: number;
  /** Fit the copula to this many of the latest days, so that dependence can change faster. Default: the whole window. */
  dependenceWindow?: number;
  /** With a share such as 0.1, each margin's law is that of its residuals, with a GPD on that share of each side. */
  paretoTails?: number;
}

interface Refitted {
  readonly laws: readonly MarginLaw[];
  readonly scenarios: Scenarios;
}

const INFINITE_ES = "ES is infinite: under these margins the loss of a short position has no mean. " +
  'Use marginReturns: "simple"';

interface Margins {
  /** What each position's fit is remembered by. */
  readonly keys: object[];
  readonly runs: Filtered[];
}

/** Each position's filter, run once a day on each kind of return, however many copulas use it. */
function marginsToday(filter: VolatilityFilter, simple: boolean, day: ForecastDay): Filtered[] {
  const kinds = day.remember<{ log: object; simple: object }>(filter.run, (kept) => kept ?? { log: {}, simple: {} });
  const assets = day.portfolio!.returns as Float64Array[];

  return day.remember<Margins>(simple ? kinds.simple : kinds.log, (yesterday) => {
    const keys = yesterday?.keys ?? assets.map(() => ({}));
    const runs = assets.map((past, j) => runFilter(filter, simple ? past.map(Math.expm1) : past, day, keys[j]));
    return { keys, runs };
  }).runs;
}

/** A portfolio's VaR and ES by simulation. Each day, the innovations are scaled by that day's means and volatilities. */
function portfolioForecaster(name: string, dependence: Dependence, options: CopulaForecasterOptions): Forecaster {
  const { margins = garchFilter({ distribution: "t" }), simulations = 10_000, dependenceWindow, paretoTails } = options;
  const { marginReturns = "log" } = options;
  checkChoice(marginReturns, "kind of margin returns", ["log", "simple"]);
  checkCount(simulations, "The number of simulations", 100);
  if (dependenceWindow !== undefined) checkCount(dependenceWindow, "The dependence window", 20);
  if (paretoTails !== undefined) checkTailShare(paretoTails);
  const simple = marginReturns === "simple";

  const recentResiduals = (runs: Filtered[]): Float64Array[] =>
    runs.map(({ residuals }) => residuals.subarray(-(dependenceWindow ?? 0)));

  const refitted = (runs: Filtered[], day: ForecastDay): Refitted => {
    const laws = runs.map((run) => marginLaw(run, day, paretoTails));
    return { laws, scenarios: dependence(recentResiduals(runs), laws, simulations, day.random()) };
  };

  return {
    name: paretoTails ? `${name}, Pareto tails` : name,
    anyHorizon: true,
    forecast(_past: Float64Array, day: ForecastDay): Risk[] {
      if (!day.portfolio || day.portfolio.weights.length < 2) {
        throw new TypeError("A copula forecaster needs a portfolio of two or more series: { returns, weights }.");
      }

      const { weights } = day.portfolio;
      const runs = marginsToday(margins, simple, day);
      const { laws, scenarios } = day.remember<Refitted>(
        refitted,
        (yesterday) => yesterday && !day.refit ? yesterday : refitted(runs, day),
      );
      const z = scenarios.today(recentResiduals(runs));

      const daily = runs.map(({ mean, volatility }, j) => ({
        weight: weights[j],
        mean,
        volatility,
        z: z[j],
        simple,
      }));
      const horizons = day.horizon > 1 ? runs.map((run) => horizonOf(margins, run, day)) : [];
      demand(
        !horizons.some(({ isExponential }) => isExponential),
        "Over several days these margins may have no ES. Use GARCH or GJR margins",
      );

      const holdings = daily.map((holding, j) => horizons[j] ? overHorizon(holding, horizons[j], day) : holding);
      const losses = new Float64Array(holdings[0].z.length);
      for (const holding of holdings) addLosses(losses, holding);

      const doubts = joinWarnings(...[...runs, ...laws, ...horizons].map(({ warning }) => warning), scenarios.warning);
      const unbounded = laws.map(({ risesHeavily }, j) => !simple && weights[j] < 0 && risesHeavily);
      return simulatedRisk(losses, day.levels).map((simulated) => {
        const contributions = contributionsTo(simulated.var, losses, holdings)
          .map((share, j) => unbounded[j] ? Infinity : share);
        const warning = joinWarnings(doubts, simulated.warning);
        const risk = { ...simulated, es: sum(contributions), contributions, warning };
        return unbounded.includes(true) ? withInfiniteShortfall(risk, INFINITE_ES) : risk;
      });
    },
  };
}

/**
 * A portfolio's VaR and ES under a constant copula, or a "vine". At each refit it is fitted to the margins' residuals
 * (inference for margins), and innovations are drawn from it.
 * @example
 * ```ts
 * import { align, copulaForecaster, forecastRisk, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * console.log(forecastRisk({ returns: pair, weights: [0.6, 0.4] }, copulaForecaster("t")));
 * ```
 * @category Forecasts of risk
 */
export function copulaForecaster(family: CopulaFamily | "vine", options: CopulaForecasterOptions = {}): Forecaster {
  const forecaster = portfolioForecaster(`${family} copula`, constantDependence(family), options);
  return portable(import.meta.url, copulaForecaster, [family, options], forecaster);
}

export interface DccForecasterOptions extends CopulaForecasterOptions, DynamicsOptions {}

/**
 * A portfolio's VaR and ES under a t copula, or a normal one, whose correlations follow Engle's DCC. They move every
 * day, between refits too. Over a horizon they are held at tomorrow's.
 * @category Forecasts of risk
 */
export function dccForecaster(options: DccForecasterOptions = {}): Forecaster {
  const { distribution = "t", asymmetric = false } = options;
  const name = `${dccLabel(asymmetric)} ${distribution === "t" ? "t" : "Gaussian"} copula`;
  const forecaster = portfolioForecaster(name, dynamicDependence({ distribution, asymmetric }), options);
  return portable(import.meta.url, dccForecaster, [options], forecaster);
}

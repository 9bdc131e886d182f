import { checkConfidence, type Interval } from "../numeric/intervals.ts";
import { affine, mean, quantile, standardDeviation } from "../numeric/arrays.ts";
import { demand } from "../numeric/checks.ts";
import { type Replicate, simulate, type SimulationOptions } from "../numeric/executor.ts";
import { type OfKind, ofKind } from "../numeric/kinds.ts";
import { portable } from "../numeric/portable.ts";
import type { Random } from "../numeric/random.ts";
import { type AsOf, type Data, type IfDated, valuesOf, withAsOf } from "../series/dated.ts";
import { scaleReturns } from "../volatility/garch/data.ts";
import { continueGarch, filterGarch } from "../volatility/garch/dynamics.ts";
import { estimateGarch } from "../volatility/garch/estimate.ts";
import { garchFilter, garchFiltered } from "../volatility/garch/filter.ts";
import { garchModel, type GarchSpecification } from "../volatility/garch/model.ts";
import { checkedLevels } from "./design.ts";
import { forecastRisk } from "./forecast_risk.ts";
import type { Risk } from "./forecaster.ts";
import { filteredForecaster } from "./forecasters.ts";
import { paretoTail, type TailModel } from "./tails.ts";

export interface RiskIntervalOptions extends SimulationOptions {
  /** The tail probability. Default 0.01. */
  level?: number;
  /** The volatility model, with the options of `fitGarch`. Default: GARCH(1,1) with normal innovations. */
  garch?: GarchSpecification;
  /** Default: a Pareto tail on the top 10%. */
  tail?: TailModel;
  /** Default 0.9. */
  confidence?: number;
}

/** Rebuilds a history from resampled residuals, estimates on it, and forecasts from the real history. */
export function bootstrappedRisk(
  returns: Float64Array,
  specification: GarchSpecification,
  tail: TailModel,
  level: number,
): Replicate<Risk> {
  const model = garchModel(specification);
  const data = scaleReturns(returns, model);
  const { theta } = estimateGarch(model, data);
  const process = filterGarch(model, theta, data);

  const spread = standardDeviation(process.residuals, 0);
  const shocks = affine(process.residuals, 1 / spread, -mean(process.residuals) / spread);
  const resampling = {
    ...process,
    law: { ...process.law, draw: (random: Random) => shocks[random.index(shocks.length)] },
  };

  return portable(import.meta.url, bootstrappedRisk, [returns, specification, tail, level], (random: Random) => {
    const history = scaleReturns(continueGarch(resampling, returns.length, random), model);
    const estimate = estimateGarch(model, history, { theta, only: true });
    const filtered = { ...garchFiltered(estimate, data), residuals: garchFiltered(estimate, history).residuals };

    const forecaster = filteredForecaster({ name: model.label, run: () => filtered }, tail);
    return forecastRisk(returns, forecaster, { levels: [level] })[0];
  });
}

/** @category Backtests */
export interface RiskInterval extends OfKind<"risk-interval"> {
  /** The tail probability. */
  readonly level: number;
  /** The VaR, with its limits. */
  readonly var: Interval;
  /** The ES, with its limits. */
  readonly es: Interval;
  /** The number of resamples whose fit was in doubt. */
  readonly flagged: number;
  /** What is doubtful about the estimate itself. */
  readonly warning?: string;
}

/** The heavier a tail is, the less a sample tells about it. ln(ES / VaR) measures that, for any tail model. */
function relativeError(risk: Risk, key: "var" | "es"): number {
  const heaviness = Math.log(risk.es / risk.var);
  return key === "es" ? heaviness : Math.sqrt(heaviness);
}

/**
 * Spans the percentile interval and a studentised one of the logarithm. The first alone ends too low: a sample that
 * lacks extremes gives both a low estimate and resamples that agree with it.
 */
function intervalOf(point: Risk, draws: readonly Risk[], key: "var" | "es", confidence: number): Interval {
  const tails = [(1 - confidence) / 2, (1 + confidence) / 2];
  const estimate = point[key];
  const values = draws.map((draw) => draw[key]);
  const percentile = tails.map((p) => quantile(values, p)).map((end) => Number.isNaN(end) ? Infinity : end);

  // An infinite ES, or a VaR that is no loss, has no pivot.
  const pivots = draws.map((draw) => Math.log(draw[key] / estimate) / relativeError(draw, key)).filter(Number.isFinite);
  const error = relativeError(point, key);
  const usable = Number.isFinite(error) && pivots.length > draws.length / 2;
  const studentised = usable ? tails.map((p) => estimate * Math.exp(-error * quantile(pivots, p))) : [];

  return { estimate, lower: Math.min(...percentile, ...studentised), upper: Math.max(...percentile, ...studentised) };
}

/**
 * Tomorrow's VaR and ES at one level, by default 0.01, with intervals for the error of estimation. The bootstrap is
 * that of Christoffersen and Gonçalves (2005).
 * @example
 * ```ts
 * import { logReturns, riskInterval } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(await riskInterval(returns, { levels: 0.01, simulations: 99 }));
 * ```
 * @category Backtests
 */
export async function riskInterval<Given extends Data>(
  returns: Given,
  options: RiskIntervalOptions = {},
): Promise<RiskInterval & IfDated<Given, AsOf>> {
  const { garch = {}, tail = paretoTail(), confidence = 0.9 } = options;
  checkConfidence(confidence);
  const levels = checkedLevels({ levels: options.level ?? 0.01 });
  demand(levels.length === 1, `An interval is for one level, but got ${levels.join(" and ")}. Ask once for each.`);

  const [point] = forecastRisk(returns, filteredForecaster(garchFilter(garch), tail), { levels });
  demand(point.es !== undefined, `${point.model} has no ES, which the interval rests on. Use a tail that gives one.`);

  const replicate = bootstrappedRisk(new Float64Array(valuesOf(returns)), garch, tail, point.level);
  const draws = await simulate(replicate, { label: "Bootstrap", ...options });
  const interval = ofKind("risk-interval", {
    level: point.level,
    var: intervalOf(point, draws, "var", confidence),
    es: intervalOf(point, draws, "es", confidence),
    flagged: draws.filter((draw) => draw.warning).length,
    ...point.warning && { warning: point.warning },
  });
  return withAsOf(returns, interval);
}

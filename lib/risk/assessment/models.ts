import { clamp } from "../../numeric/arrays.ts";
import { ewmaFilter } from "../../volatility/ewma.ts";
import { garchFilter } from "../../volatility/garch/filter.ts";
import { svFilter } from "../../volatility/stochastic/fit.ts";
import { copulaForecaster, dccForecaster } from "../copula_forecaster.ts";
import { checkedLevels, type LevelOptions } from "../design.ts";
import type { AnyForecaster, Forecaster, IfShortfall } from "../forecaster.ts";
import { filteredForecaster, historicalSimulation, varianceCovariance } from "../forecasters.ts";
import { paretoTail } from "../tails.ts";

/**
 * The fewest returns on which each standard model is worth fitting, in the order in which models are taken if a backtest
 * cannot tell them apart. Those that follow volatility come before those that do not, and within each kind a heavy tail
 * comes before a normal one, and a constant copula before a moving one. No data have a say in this order.
 */
const FEWEST_RETURNS = new Map([
  ["garch-evt", 200],
  ["garch-t", 100],
  ["sv-evt", 200],
  ["garch-normal", 100],
  ["ewma", 20],
  ["historical", 20],
  ["normal", 20],
  ["portfolio-t-copula", 100],
  ["portfolio-dcc", 100],
  ["portfolio-gaussian-copula", 100],
  ["portfolio-historical", 100],
]);

export const PREFERENCE: readonly string[] = [...FEWEST_RETURNS.keys()];

/** A user's own model gets the least of these, whatever it is called. If it needs more, it refuses by itself. */
export function fewestReturns(model: string): number {
  return FEWEST_RETURNS.get(model) ?? 20;
}

/** One line for each model. The type is inferred, so that it tells which of them give an ES. */
function catalogue(options: LevelOptions) {
  const garch = garchFilter();
  const pareto = paretoTail({ fraction: clamp(1.2 * Math.max(...checkedLevels(options)), 0.1, 0.6) });
  return {
    "historical": historicalSimulation(),
    "normal": varianceCovariance(),
    "ewma": filteredForecaster(ewmaFilter()),
    "garch-normal": filteredForecaster(garch),
    "garch-t": filteredForecaster(garchFilter({ distribution: "t" })),
    "garch-evt": filteredForecaster(garch, pareto),
    "sv-evt": filteredForecaster(svFilter(), pareto),
  };
}

type Catalogue = ReturnType<typeof catalogue>;
export type StandardModel = Catalogue[keyof Catalogue];
export type StandardModels = IfShortfall<
  StandardModel,
  Record<string, Forecaster>,
  Catalogue & Record<string, AnyForecaster>
>;

/**
 * The models of `tailbook risk`, by id. Pareto tails hold the worst 10% of days, or more if a level needs it.
 * @category Forecasts of risk
 */
export function standardModels(options: LevelOptions = {}): StandardModels {
  return catalogue(options);
}

/** With a short position the t margins describe simple returns, since its ES would otherwise be infinite. */
export function portfolioModels(weights: readonly number[]): Record<string, Forecaster> {
  const margins = garchFilter({ distribution: "t" });
  const marginReturns = weights.some((weight) => weight < 0) ? "simple" : "log";
  return {
    "portfolio-gaussian-copula": copulaForecaster("gaussian", { margins, marginReturns }),
    "portfolio-t-copula": copulaForecaster("t", { margins, marginReturns }),
    "portfolio-historical": historicalSimulation(),
    "portfolio-dcc": dccForecaster({ margins, marginReturns }),
  };
}

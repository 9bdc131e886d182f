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
 * Which model is taken among those that a backtest cannot tell apart. Those that follow volatility come before those
 * that do not, and within each kind a heavy tail comes before a normal one, and a constant copula before a moving one.
 * No data have a say in this order.
 */
export const PREFERENCE: readonly string[] = [
  "garch-evt",
  "garch-t",
  "sv-evt",
  "garch-normal",
  "ewma",
  "historical",
  "normal",
  "portfolio-t-copula",
  "portfolio-dcc",
  "portfolio-gaussian-copula",
  "portfolio-historical",
];

/** The fewest returns on which a model is worth fitting, by a part of its id. */
export function fewestReturns(model: string): number {
  if (/evt/.test(model)) return 200;
  return /garch|portfolio/.test(model) ? 100 : 20;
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

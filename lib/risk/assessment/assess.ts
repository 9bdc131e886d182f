import { checkCount, checkPositive, demand } from "../../numeric/checks.ts";
import type { ParallelOptions } from "../../numeric/executor.ts";
import { type OfKind, ofKind } from "../../numeric/kinds.ts";
import type { HasDates } from "../../series/dated.ts";
import type { DatedSeries } from "../../series/series.ts";
import { violations } from "../backtests/coverage.ts";
import { checkedLevels, type ForecastOptions } from "../design.ts";
import { forecastRisk, type ModelRisk } from "../forecast_risk.ts";
import type { AnyForecaster, Forecaster, IfShortfall } from "../forecaster.ts";
import { type AnyForecast, rollForecasts, type RollingForecast } from "../rolling.ts";
import { collectDoubts, type Doubt } from "./doubts.ts";
import { checkAssessmentSize } from "./limits.ts";
import { fewestReturns, portfolioModels, type StandardModel, standardModels } from "./models.ts";
import { need, Omissions } from "./omissions.ts";
import { type Position, positionOf, stretchOf } from "./position.ts";
import {
  type AnyRecommendation,
  fewestDays,
  type Recommendation,
  type RecommendationOptions,
  recommendModel,
} from "./recommendation.ts";
import { meanShareLost, shareLost } from "./value_lost.ts";

export interface OptionsFor<Model extends AnyForecaster>
  extends
    Omit<ForecastOptions, "regressors" | "calendar">,
    ParallelOptions,
    Pick<RecommendationOptions, "prefer" | "significance"> {
  /** By id. Default: `standardModels()`, or for several series three copulas and historical simulation. */
  models?: Readonly<Record<string, Model>>;
  /** One for each series, as shares of the value or in percent; negative for a short position. Default: equal. */
  weights?: readonly number[];
  /** What the position is worth, to have the losses in money too. Default 0: not given. */
  value?: number;
  /** The number of returns in each fit. Default 1000. */
  window?: number;
  /** The length of the backtest, which is cut to what the data allow; 0 for none. Default 1000. */
  days?: number;
  /** Days from one fit to the next in the backtest. Default 1, and 25 for several series. */
  refitEvery?: number;
}

/** @category Forecasts of risk */
export interface AssessmentOptions extends OptionsFor<Forecaster> {}

/** The risk of the day after `asOf`. `var` and `es` are losses in the returns that `unit` names. */
export interface AnyDatedRisk extends ModelRisk<AnyForecaster> {
  /** The last date that the forecast saw. */
  readonly asOf: string;
  readonly unit: Position["unit"];
  /** The VaR and the ES as shares of value lost. */
  readonly varShare: number;
  readonly esShare?: number;
  /** The same in money, if a value was given. */
  readonly varAmount?: number;
  readonly esAmount?: number;
}

/**
 * A VaR and an ES for the day after `asOf`, as losses in the returns that `unit` names and as shares of value.
 * @category Forecasts of risk
 */
export interface DatedRisk extends AnyDatedRisk {
  readonly es: number;
  readonly esShare: number;
}

/**
 * What `assessRisk` finds, whether or not every model gives an ES.
 * @category Forecasts of risk
 */
export interface AnyAssessment extends Pick<Position, "names" | "weights" | "unit">, OfKind<"risk-assessment"> {
  /** The last date of the prices. */
  readonly asOf: string;
  /** The position's own, in that unit. */
  readonly returns: DatedSeries;
  /** The position's worth in money, if one was given. */
  readonly value?: number;
  /** The risks are those of the summed returns of so many days. */
  readonly horizon: number;
  /** The number of returns that the latest forecasts rest on. */
  readonly window: number;
  readonly forecasts: readonly AnyDatedRisk[];
  /** The backtest's forecasts, with the dates of their days. Empty if the data are too few. */
  readonly run: readonly (AnyForecast & HasDates)[];
  /** Null without a backtest. */
  readonly recommendation: AnyRecommendation | null;
  /** A model's id, or null if none can be recommended. */
  readonly recommended: string | null;
  /** The models whose fits were in doubt, and why. */
  readonly doubts: readonly Doubt[];
  /** About the weights and the dates. */
  readonly warnings: readonly string[];
  /** The models and parts that the data could not support, with the reasons. */
  readonly omitted: readonly string[];
}

/**
 * An assessment of models that all give an ES.
 * @category Forecasts of risk
 */
export interface Assessment extends AnyAssessment {
  /** The latest risk, for each model and level. */
  readonly forecasts: readonly DatedRisk[];
  readonly run: readonly (RollingForecast & HasDates)[];
  readonly recommendation: Recommendation | null;
}

/** The options, with their defaults filled in. */
interface Design
  extends
    Required<Pick<AssessmentOptions, "window" | "days" | "refitEvery" | "seed" | "horizon" | "value">>,
    Pick<AssessmentOptions, "simulations" | "pool" | "label"> {
  readonly levels: readonly number[];
}

const SHORTEST_BACKTEST = 20;

function latestRisks(position: Position, model: string, forecaster: AnyForecaster, design: Design): AnyDatedRisk[] {
  const { levels, window, seed, value, horizon, simulations } = design;
  const { unit, dates } = position;
  need(fewestReturns(model), Math.min(window, dates.length));

  const recent = stretchOf(position, -window);
  const riskAt = (at: readonly number[]): ModelRisk<AnyForecaster>[] =>
    forecastRisk(recent, forecaster, { levels: at, seed, horizon, simulations });
  return riskAt(levels).map((risk) => {
    const varShare = unit === "log" ? shareLost(risk.var) : risk.var;
    const dated = { ...risk, model, asOf: dates.at(-1)!, unit, varShare };
    if (risk.es === undefined) return { ...dated, ...value > 0 && { varAmount: value * varShare } };

    const esShare = unit === "log" ? meanShareLost(risk.level, riskAt) : risk.es;
    return { ...dated, esShare, ...value > 0 && { varAmount: value * varShare, esAmount: value * esShare } };
  });
}

/** Rolls the models that can start, and keeps those whose forecasts can be tested, so that one cannot sink the others. */
async function rollModels(
  position: Position,
  models: Readonly<Record<string, AnyForecaster>>,
  design: Design,
  omissions: Omissions,
): Promise<AnyAssessment["run"]> {
  const { window, levels, seed, horizon } = design;
  const fewest = fewestDays(Math.min(...levels), horizon);
  demand(design.days > 0, `To judge a model at this horizon and level, ask for ${fewest} days or more (--days).`);

  const count = position.returns.length - horizon + 1;
  const wanted = `returns for a window of ${window} (a shorter --window needs fewer)`;
  need(window + Math.min(design.days, SHORTEST_BACKTEST), count, wanted);

  const days = Math.min(design.days, count - window);
  const first = count - days;
  const firstWindow = stretchOf(position, first - window, first);
  const starters: Record<string, AnyForecaster> = {};
  for (const [model, forecaster] of Object.entries(models)) {
    const start = (): unknown => forecastRisk(firstWindow, forecaster, { levels, seed, horizon, simulations: 1000 });
    if (await omissions.attempt(`the backtest of ${model}`, start)) starters[model] = forecaster;
  }

  const run = await rollForecasts(stretchOf(position, 0), starters, { ...design, days });
  const testable: AnyForecast[] = [];
  for (const model of Object.keys(starters)) {
    const own = run.filter((forecast) => forecast.model === model);
    if (await omissions.attempt(`the backtest of ${model}`, () => own.map(violations))) testable.push(...own);
  }

  return testable.map((forecast) => ({ ...forecast, dates: position.dates.slice(first, count) }));
}

function designOf(options: OptionsFor<AnyForecaster>, several: boolean): Design {
  const { window = 1000, days = 1000, refitEvery = several ? 25 : 1 } = options;
  const { seed = 1, value = 0, horizon = 1, simulations } = options;
  const { pool, label = several ? "Portfolio" : "Backtests" } = options;

  checkCount(window, "The window", 2);
  checkCount(days, "The number of days", 0);
  checkCount(horizon, "The horizon");
  if (refitEvery !== Infinity) checkCount(refitEvery, "refitEvery");
  if (value !== 0) checkPositive(value, "The value (for a short position, make the weight negative)");

  const levels = [...new Set(checkedLevels(options))];
  return { levels, window, days, refitEvery, seed, value, horizon, simulations, pool, label };
}

/**
 * Tomorrow's risk of a position in one or more price series under several models, each model's backtest, and the model
 * that {@link recommendModel} takes from it, if any. A part that the data cannot support is listed in `omitted`.
 * @example
 * ```ts
 * import { assessRisk, standardModels } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const prices = await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" });
 * const { ewma, historical } = standardModels();
 * console.log(await assessRisk(prices, { models: { ewma, historical }, days: 250 }));
 * ```
 * @category Forecasts of risk
 */
export async function assessRisk<Model extends AnyForecaster = StandardModel>(
  prices: DatedSeries | readonly DatedSeries[],
  options: OptionsFor<Model> = {},
): Promise<IfShortfall<Model, Assessment, AnyAssessment>> {
  const series = [prices].flat();
  demand(
    series.every((one) => one?.dates),
    "assessRisk needs dated prices, as loadSeries gives them, and not returns.",
  );

  const design = designOf(options, series.length > 1);
  checkAssessmentSize(series.length, design.horizon);

  const position = positionOf(series, options.weights);
  const { names, weights, unit, portfolio, warnings } = position;
  const { models = portfolio ? portfolioModels(weights) : standardModels(design), prefer, significance } = options;

  const omissions = new Omissions();
  const forecasts: AnyDatedRisk[] = [];
  const fitted: Record<string, AnyForecaster> = {};
  for (const [model, forecaster] of Object.entries(models)) {
    const risks = await omissions.attempt(model, () => latestRisks(position, model, forecaster, design));
    if (!risks) continue;
    forecasts.push(...risks);
    fitted[model] = forecaster;
  }

  const part = portfolio ? "the portfolio's backtest" : "the backtests";
  const run = await omissions.attempt(part, () => rollModels(position, fitted, design, omissions)) ?? [];
  const doubts = collectDoubts(forecasts, run);
  const doubtful = doubts.filter(({ latest }) => latest).map(({ model }) => model);
  const rule = { prefer, doubtful, significance, seed: design.seed };
  const recommendation = run.length > 0 ? recommendModel(run, rule) : null;

  const assessment: AnyAssessment = ofKind("risk-assessment", {
    names,
    weights,
    unit,
    asOf: position.dates.at(-1)!,
    returns: { name: portfolio ? "portfolio" : names[0], dates: position.dates, values: position.returns },
    ...design.value > 0 && { value: design.value },
    horizon: design.horizon,
    window: Math.min(design.window, position.dates.length),
    forecasts,
    run,
    recommendation,
    recommended: recommendation?.recommended ?? null,
    doubts,
    warnings,
    omitted: omissions.reasons,
  });
  return assessment as IfShortfall<Model, Assessment, AnyAssessment>;
}

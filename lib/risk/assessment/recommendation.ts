import { mean } from "../../numeric/arrays.ts";
import { demand, InputError, orRefusal } from "../../numeric/checks.ts";
import { type OfKind, ofKind } from "../../numeric/kinds.ts";
import { listed } from "../../numeric/listed.ts";
import { acerbiSzekelyTest, mcneilFreyTest } from "../backtests/shortfall.ts";
import { likelySlip } from "../backtests/slips.ts";
import { type Backtest, backtest } from "../backtests/summary.ts";
import { fisslerZiegelLoss, quantileLoss } from "../comparison/losses.ts";
import { blockFor, modelConfidenceSet } from "../comparison/tests.ts";
import { checkRivals } from "../records.ts";
import type { AnyForecast, RollingForecast } from "../rolling.ts";
import { PREFERENCE } from "./models.ts";

export interface RecommendationOptions {
  /** Model ids, the most trusted first. Others follow in the order of the run. Default: from garch-evt to normal. */
  prefer?: readonly string[];
  /** Models that may not be recommended, because their latest fit is in doubt. */
  doubtful?: readonly string[];
  /** Of each test. Default 0.05. */
  significance?: number;
  /** Default 1. */
  seed?: number;
}

/** A backtest of the VaR and of the ES. The tests are given by their p-values. */
export type JointBacktest<PassesEs = boolean> = Backtest & {
  /** Null with fewer than 3 violations, or if the ES is not positive and finite on every day. */
  readonly mcneilFrey: number | null;
  /** Null without an ES, or if it is not positive and finite on every day, which counts as a failure. */
  readonly acerbiSzekely: number | null;
  /** Neither Kupiec's test nor that of conditional coverage rejects. */
  readonly passesVar: boolean;
  /** Neither test of the ES rejects. Null for a model that gives VaR alone. */
  readonly passesEs: PassesEs;
};

/** Where a model stands after all levels. */
export type Standing<PassesEs = boolean> = {
  readonly model: string;
  readonly passesVar: boolean;
  /** Null for a model that gives VaR alone. */
  readonly passesEs: PassesEs;
  readonly inDoubt: boolean;
  /** The mean at the rarest level of the loss that `rankedBy` names; lower is better. Null if the ES does not allow it. */
  readonly loss: number | null;
  /** Whether it is in the 90% model confidence set of the models that pass and are not in doubt; null for the others. */
  readonly inSet: boolean | null;
};

/** @category Forecasts of risk */
export interface Recommendation<PassesEs = boolean> extends OfKind<"model-recommendation"> {
  /** A model's id, or null. */
  readonly recommended: string | null;
  /** "too-short": the backtest could reject almost nothing. "in-doubt": every model that passes has a doubtful fit. */
  readonly outcome: "recommended" | "none-passes" | "in-doubt" | "too-short";
  /** The level at which the backtests reject. */
  readonly significance: number;
  /** The quantile loss if any model gives VaR alone. */
  readonly rankedBy: "Fissler-Ziegel loss" | "quantile loss";
  /** What was done about models that give VaR alone, in sentences. Empty if there is none. */
  readonly warnings: readonly string[];
  /** One for each model and level. */
  readonly backtests: readonly JointBacktest<PassesEs>[];
  /** In the order of preference. */
  readonly standings: readonly Standing<PassesEs>[];
}

export type AnyRecommendation = Recommendation<boolean | null>;

/** Those of the Basel Committee's year at 1%. With fewer violations to expect, to pass the tests means nothing. */
const FEWEST_EXPECTED = 2.5;
const FEWEST_DAYS = 20;

/** The shortest backtest that can judge a model. Violations over h days come in runs of about √h. */
export function fewestDays(level: number, horizon: number): number {
  return Math.max(FEWEST_DAYS * horizon, Math.ceil(FEWEST_EXPECTED * Math.sqrt(horizon) / level - 1e-9));
}

/** Null if there are too few violations for it. */
function mcneilFreyP(forecast: RollingForecast, seed: number): number | null {
  const test = orRefusal(() => mcneilFreyTest(forecast, { seed }));
  return test instanceof InputError ? null : test.pValue;
}

function hasTestableShortfall(forecast: AnyForecast): forecast is RollingForecast {
  return forecast.es?.every((value) => value > 0 && value < Infinity) ?? false;
}

export function jointBacktest(forecast: AnyForecast, significance = 0.05, seed = 1): JointBacktest<boolean | null> {
  const record = backtest(forecast);
  const testable = hasTestableShortfall(forecast);
  const mcneilFrey = testable ? mcneilFreyP(forecast, seed) : null;
  const acerbiSzekely = testable ? acerbiSzekelyTest(forecast, { seed }).pValue : null;

  return {
    ...record,
    mcneilFrey,
    acerbiSzekely,
    passesVar: Math.min(record.kupiec, record.conditionalCoverage) >= significance,
    passesEs: forecast.es ? Math.min(mcneilFrey ?? 1, acerbiSzekely ?? 0) >= significance : null,
  };
}

/** A model is held to the tests of what it forecasts. */
export function passes({ passesVar, passesEs }: Pick<Standing<boolean | null>, "passesVar" | "passesEs">): boolean {
  return passesVar && passesEs !== false;
}

function varOnlyWarnings(models: readonly string[]): string[] {
  if (models.length === 0) return [];
  return [
    `There is no ES from ${listed(models)}: only the VaR is tested, which is easier to pass. ` +
    "All models are therefore ranked by the quantile loss, and not by Fissler and Ziegel's.",
  ];
}

function outcomeOf(standings: readonly Standing<boolean | null>[], longEnough: boolean): Recommendation["outcome"] {
  if (!longEnough) return "too-short";
  if (standings.some(({ inSet }) => inSet)) return "recommended";
  return standings.some(passes) ? "in-doubt" : "none-passes";
}

/**
 * Chooses a model from a rolling run, or none. A model must pass the tests of its VaR and its ES at every level. Of
 * those, any that forecast clearly worse are dropped, and the first of the rest in a fixed order is taken. A model
 * that gives VaR alone is held to the tests of its VaR, and all are then ranked by the quantile loss.
 * @category Forecasts of risk
 */
export function recommendModel<One extends AnyForecast = RollingForecast>(
  run: readonly One[],
  options?: RecommendationOptions,
): Recommendation<[One] extends [RollingForecast] ? boolean : boolean | null>;
export function recommendModel(run: readonly AnyForecast[], options: RecommendationOptions = {}): AnyRecommendation {
  const { prefer = PREFERENCE, doubtful = [], significance = 0.05, seed = 1 } = options;
  demand(run.length > 0, "A recommendation needs the rolling forecasts of at least one model.");
  demand(significance > 0 && significance < 1, `The significance must lie between 0 and 1, but is ${significance}.`);

  const rarest = Math.min(...run.map(({ level }) => level));
  checkRivals(run);
  const days = run[0].returns.length;
  const { horizon = 1 } = run[0];
  const longEnough = days >= fewestDays(rarest, horizon);
  const backtests = run.map((forecast) => jointBacktest(forecast, significance, seed));

  const varOnly = [...new Set(run.filter(({ es }) => !es).map(({ model }) => model))];
  const rankedBy: Recommendation["rankedBy"] = varOnly.length > 0 ? "quantile loss" : "Fissler-Ziegel loss";
  const lossesOf = (forecast: AnyForecast): Float64Array | null => {
    if (rankedBy === "quantile loss") return quantileLoss(forecast);
    return hasTestableShortfall(forecast) ? fisslerZiegelLoss(forecast) : null;
  };

  const ids = run.map(({ model }) => model);
  const inOrder = [...new Set([...prefer.filter((model) => ids.includes(model)), ...ids])];
  const records = inOrder.map((model) => {
    const own = backtests.filter((test) => test.model === model);
    const forecast = run.find((one) => one.model === model && one.level === rarest);
    demand(forecast, `"${model}" has no forecast at the level ${rarest}. Roll all models at the same levels.`);
    return {
      model,
      passesVar: own.every((test) => test.passesVar),
      passesEs: forecast.es ? own.every((test) => test.passesEs) : null,
      inDoubt: doubtful.includes(model),
      losses: lossesOf(forecast),
    };
  });

  const eligible = records.filter((record) => longEnough && passes(record) && !record.inDoubt);
  const contest = Object.fromEntries(eligible.map(({ model, losses }) => [model, losses!]));
  const ranked = eligible.length > 0 ? modelConfidenceSet(contest, { seed, block: blockFor(run[0]) }) : [];
  const standings = records.map(({ losses, ...record }) => ({
    ...record,
    loss: losses && mean(losses),
    inSet: ranked.find(({ model }) => model === record.model)?.inSet ?? null,
  }));

  const slips = run.flatMap((forecast) =>
    [likelySlip(forecast) ?? []].flat().map((slip) => `${forecast.model}: ${slip}`)
  );
  const recommended = standings.find(({ inSet }) => inSet)?.model ?? null;
  return ofKind("model-recommendation", {
    recommended,
    outcome: outcomeOf(standings, longEnough),
    significance,
    rankedBy,
    warnings: [...new Set(slips), ...varOnlyWarnings(varOnly)],
    backtests,
    standings,
  });
}

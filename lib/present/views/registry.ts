// How each kind of result is shown. The text that `String` and `console.log` give is that of its table.
import type { BreakSet } from "../../changepoints/break_set.ts";
import type { SplitScan } from "../../changepoints/scan.ts";
import type { Segmentation } from "../../changepoints/segmentation.ts";
import type { CopulaFit } from "../../copulas/fitting/fit.ts";
import type { VineFit } from "../../copulas/vine/fit.ts";
import type { GevFit } from "../../extremes/block_maxima.ts";
import type { GpdFit } from "../../extremes/peaks.ts";
import type { ThresholdChoice } from "../../extremes/thresholds.ts";
import type { Kind } from "../../numeric/kinds.ts";
import type { AnyFit, Fit, Test } from "../../numeric/results.ts";
import type { AnyAssessment } from "../../risk/assessment/assess.ts";
import type { AnyRecommendation } from "../../risk/assessment/recommendation.ts";
import type { Backtest } from "../../risk/backtests/summary.ts";
import type { AnyRisk } from "../../risk/forecaster.ts";
import type { DailyScores } from "../../risk/records.ts";
import type { RollingForecast } from "../../risk/rolling.ts";
import type { ArmaFit } from "../../volatility/arma/fit.ts";
import type { GarchFit } from "../../volatility/garch/fit.ts";
import type { Selected } from "../../volatility/order_selection.ts";
import type { SvFit } from "../../volatility/stochastic/model.ts";
import type { Figure } from "../figure.ts";
import { label } from "../labels.ts";
import type * as pictures from "../pictures/of_results.ts";
import { levelCell } from "../tables/cell.ts";
import { fitSheet, headedFits } from "../tables/fit_sheet.ts";
import { backtestSheet, runSheet } from "../tables/forecast_sheets.ts";
import type { Sheet } from "../tables/sheet.ts";
import { formatNumber } from "../text.ts";
import { lackOfShortfall, sentence } from "../warnings.ts";
import { kindOf } from "./kind_of.ts";
import { rowSheet, testRow } from "./rows.ts";

export interface View<T> {
  /** The table of one or more. Kinds that have the same function here may stand in one table. */
  sheet(results: readonly T[]): Sheet;
  /** What stands for it in a cell of another table. Default: its fields. */
  brief?(result: T, textOf: (value: unknown) => string): string;
  /** Its standard figure. The pictures are handed in, so that the estimators load no plotting package. */
  figure?(draw: typeof pictures): (result: T, options: object) => Figure;
}

const FIT: View<AnyFit> = {
  sheet: (fits) => fitSheet(headedFits(fits)),
  brief({ model, aic, seriousWarnings = [] }, textOf): string {
    const criterion = Number.isFinite(aic) ? `, AIC ${formatNumber(aic!, 1)}` : "";
    const doubts = seriousWarnings.map((warning) => sentence(warning)).join(" ");
    return [textOf(model) + criterion, doubts].filter(Boolean).join(". ");
  },
};

/** One row of its fields. */
const ROW: View<object> = { sheet: rowSheet() };

function verdictNotes({ recommended, outcome }: AnyRecommendation): string[] {
  return [recommended ? `Recommended: ${label(recommended)}.` : `No model is recommended (${outcome}).`];
}

function latestRisks({ forecasts }: AnyAssessment): object[] {
  return forecasts.map(({ model, level, var: VaR, es, warning }) => ({ model, level, var: VaR, es, warning }));
}

function assessmentNotes({ forecasts, recommendation, omitted }: AnyAssessment): string[] {
  return [...lackOfShortfall(forecasts), ...recommendation ? verdictNotes(recommendation) : [], ...omitted];
}

const VIEWS = {
  "model-fit": FIT,
  "dcc-fit": FIT,
  "arma-fit": { ...FIT, figure: (draw) => draw.residualFigure } satisfies View<ArmaFit>,
  "garch-fit": { ...FIT, figure: (draw) => draw.residualFigure } satisfies View<GarchFit>,
  "sv-fit": { ...FIT, figure: (draw) => draw.residualFigure } satisfies View<SvFit>,
  "gev-fit": { ...FIT, figure: (draw) => draw.extremeFigure } satisfies View<GevFit>,
  "gpd-fit": { ...FIT, figure: (draw) => draw.extremeFigure } satisfies View<GpdFit>,
  "copula-fit": { ...FIT, figure: (draw) => draw.copulaFigure } satisfies View<CopulaFit>,
  "vine-fit": { ...FIT, figure: (draw) => draw.vineFigure } satisfies View<VineFit>,
  "order-selection": { sheet: (all) => FIT.sheet(all.map(({ fit }) => fit)) } satisfies View<Selected<Fit>>,
  "hypothesis-test": {
    sheet: rowSheet(testRow),
    brief: ({ test, pValue }, textOf) => `${test}: p = ${textOf(pValue)}`,
  } satisfies View<Test>,
  "confidence-interval": ROW,
  "sample-moments": ROW,
  "day-forecast": { sheet: (days) => ROW.sheet(days.map((one, t) => ({ day: t + 1, ...one }))) } satisfies View<object>,
  "ranked-fit": ROW,
  "particle-run": ROW,
  "threshold-choice": {
    sheet: rowSheet(
      ({ candidates }) => candidates,
      ({ threshold }) => [threshold === null ? "Every threshold is rejected." : `Chosen: ${formatNumber(threshold)}.`],
    ),
  } satisfies View<ThresholdChoice>,
  "break-scan": {
    sheet: rowSheet(({ over: _over, profile: _profile, ...best }) => best),
    figure: (draw) => draw.breakFigure,
  } satisfies View<SplitScan>,
  "break-set": {
    sheet: rowSheet(({ split, splits, cutoff }) => (
      { split, earliest: splits[0], latest: splits.at(-1), splits: splits.length, cutoff }
    )),
  } satisfies View<BreakSet>,
  "segment-search": {
    sheet: rowSheet(({ segments }) => segments, ({ cycled }) => cycled ? ["The search went round in a cycle."] : []),
  } satisfies View<Segmentation>,
  "risk-forecast": { sheet: rowSheet<AnyRisk>(undefined, (risk) => lackOfShortfall([risk])) },
  "risk-interval": ROW,
  "risk-measure": ROW,
  "rolling-forecast": { sheet: runSheet, figure: (draw) => draw.varFigure } satisfies View<RollingForecast>,
  "var-backtest": { sheet: backtestSheet } satisfies View<Backtest>,
  "daily-scores": {
    sheet: rowSheet(({ model, level, mean, warning }) => ({ model, level: levelCell(level), mean, warning })),
  } satisfies View<DailyScores>,
  "ranked-model": ROW,
  "model-recommendation": {
    sheet: rowSheet(({ standings }) => standings, verdictNotes),
  } satisfies View<AnyRecommendation>,
  "risk-assessment": { sheet: rowSheet(latestRisks, assessmentNotes) } satisfies View<AnyAssessment>,
} satisfies Record<Kind, unknown>;

/** The view of a result. Any other value has none. */
export function viewOf(value: unknown): View<unknown> | undefined {
  const kind = kindOf(value);
  return kind && VIEWS[kind] as View<unknown>;
}

import type { AnyAssessment, AnyDatedRisk } from "../../risk/assessment/assess.ts";
import type { AnyRecommendation, JointBacktest, Standing } from "../../risk/assessment/recommendation.ts";
import { backtestDoubts, latestDoubts } from "./wording.ts";

/** One assessed position, without its daily forecasts. */
export interface PositionSummary
  extends Pick<AnyAssessment, "names" | "weights" | "asOf" | "horizon" | "value" | "recommended" | "doubts"> {
  /** The ids of its rows among the forecasts and backtests. */
  readonly models: readonly string[];
  readonly outcome: AnyRecommendation["outcome"] | "no-backtest";
  readonly standings: readonly Standing<boolean | null>[];
}

/** What `tailbook risk --json` prints. JSON turns an infinite ES into null. */
export interface RiskSummary {
  readonly forecasts: readonly AnyDatedRisk[];
  readonly backtests: readonly JointBacktest<boolean | null>[];
  /** These three are the portfolio's, if there is one. */
  readonly asOf: string;
  readonly horizon: number;
  readonly recommended: string | null;
  readonly positions: readonly PositionSummary[];
  readonly verdict: string;
  readonly warnings: readonly string[];
  readonly omitted: readonly string[];
}

/** Flags on fewer of a backtest's days than this are listed in its table, but are no warning. */
const OFTEN_FLAGGED = 0.05;

function positionSummary(assessment: AnyAssessment): PositionSummary {
  const { names, weights, asOf, horizon, value, recommended, doubts, forecasts, recommendation } = assessment;
  const models = [...new Set(forecasts.map(({ model }) => model))];
  const { outcome = "no-backtest", standings = [] } = recommendation ?? {};
  return { names, weights, asOf, horizon, value, models, recommended, outcome, standings, doubts };
}

function warningsOf(assessment: AnyAssessment): string[] {
  const days = assessment.run[0]?.dates.length ?? 0;
  return [
    ...assessment.warnings,
    ...latestDoubts(assessment, String),
    ...backtestDoubts(assessment, String, OFTEN_FLAGGED * days),
  ];
}

/** The last assessment is the one that was asked about. `others` are the notes that no assessment holds. */
export function riskSummary(
  assessments: readonly AnyAssessment[],
  others: Pick<RiskSummary, "verdict" | "warnings" | "omitted">,
): RiskSummary {
  const { asOf, horizon, recommended } = assessments.at(-1)!;
  return {
    forecasts: assessments.flatMap(({ forecasts }) => forecasts),
    backtests: assessments.flatMap(({ recommendation }) => recommendation?.backtests ?? []),
    asOf,
    horizon,
    recommended,
    positions: assessments.map(positionSummary),
    verdict: others.verdict,
    warnings: [...others.warnings, ...assessments.flatMap(warningsOf)],
    omitted: [...assessments.flatMap(({ omitted }) => omitted), ...others.omitted],
  };
}

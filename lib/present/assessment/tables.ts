import { demand } from "../../numeric/checks.ts";
import type { AnyAssessment, AnyDatedRisk } from "../../risk/assessment/assess.ts";
import type { AnyRecommendation } from "../../risk/assessment/recommendation.ts";
import { label, labelAmongRivals } from "../labels.ts";
import { type Table, tableOfSheet, type TableOptions } from "../table.ts";
import { Cell, type CellStyle, levelCell } from "../tables/cell.ts";
import { alike, groupStarts, P_VALUE, pValueColumns, type Row } from "../tables/sheet.ts";
import { percent } from "../text.ts";
import { lackOfShortfall } from "../warnings.ts";
import { backtestDoubts, latestDoubts, money, periodOf, subjectOf } from "./wording.ts";

export interface AssessmentTableOptions extends TableOptions {
  /** That of its files. The default differs from table to table, and for a portfolio. */
  name?: string;
  /** Default: one that names the position. */
  caption?: string;
}

const isPortfolio = ({ names }: AnyAssessment): boolean => names.length > 1;

function modelCell(model: string, mark?: CellStyle["mark"]): Cell {
  return new Cell(model, { text: labelAmongRivals(model), mark });
}

/** A loss that the model does not give is blank. */
function lossCell(loss: number | undefined, meaning: "share" | "money", standardError?: number): Cell {
  // The summary of a run has passed through JSON, which writes Infinity as null.
  if (loss === Infinity || loss === null) return new Cell(Infinity, { text: "infinite" });
  return new Cell(standardError ? { estimate: loss, standardError } : loss, { meaning });
}

/** The VaR and ES as shares of value lost, with their Monte Carlo errors if they were simulated, and in money. */
export function riskCells(risk: AnyDatedRisk): Row {
  // 1 − e⁻ˣ has the slope e⁻ˣ, which is 1 less the share.
  const share = (lost: number | undefined, error?: number): Cell =>
    lossCell(lost, "share", error && (risk.unit === "log" ? error * (1 - lost!) : error));
  const amounts = { "VaR amount": lossCell(risk.varAmount, "money"), "ES amount": lossCell(risk.esAmount, "money") };
  return {
    VaR: share(risk.varShare, risk.varError),
    ES: share(risk.esShare, risk.esError),
    ...risk.varAmount !== undefined && amounts,
  };
}

/** The columns that are left out where no model gives an ES. */
export const OF_SHORTFALL = alike(["ES", "ES amount", "ES tests", "passes ES tests"], { ifAny: true });

/**
 * The latest VaR and ES of each model, as shares of value lost and, given a value, in money.
 * @category In a notebook
 */
export function riskTable(assessment: AnyAssessment, options: AssessmentTableOptions = {}): Table {
  const { names, window, value } = assessment;
  const risks = assessment.forecasts.toSorted((a, b) => b.level - a.level);
  demand(risks.length > 0, `No model has a forecast. ${assessment.omitted[0] ?? ""}`);

  const rows = risks.map((risk) => ({
    level: levelCell(risk.level),
    model: modelCell(risk.model),
    ...riskCells(risk),
    ...Object.fromEntries(
      (risk.contributions ?? []).map((share, j) => [`${j + 1}. ${names[j]}`, lossCell(share, "share")]),
    ),
  }));
  const notes = [
    `Shares of value lost${value ? `; the amounts are for a value of ${money(value)}` : ""}.`,
    ...risks.some(({ varError }) => varError) ? ["In brackets: Monte Carlo standard errors."] : [],
    ...risks.some(({ contributions }) => contributions) ? ["The numbered columns add up to the ES."] : [],
    ...lackOfShortfall(risks),
    ...latestDoubts(assessment, label),
  ];

  const { name = isPortfolio(assessment) ? "portfolio" : "tomorrow" } = options;
  const { caption = `The risk of ${subjectOf(assessment)} for ${periodOf(assessment)}, from ${window} returns.` } =
    options;
  const sheet = { rows, columns: OF_SHORTFALL, notes, rules: groupStarts(risks.map(({ level }) => level)) };
  return tableOfSheet(name, caption, sheet, options);
}

function recommendationOf({ recommendation, omitted }: AnyAssessment): AnyRecommendation {
  demand(recommendation, `There is no backtest. ${omitted.at(-1) ?? ""}`);
  return recommendation;
}

/**
 * The p-values that the recommendation rests on, and that of the dynamic quantile test.
 * @category In a notebook
 */
export function recordTable(assessment: AnyAssessment, options: AssessmentTableOptions = {}): Table {
  const { backtests, significance } = recommendationOf(assessment);
  const tests = backtests.toSorted((a, b) => b.level - a.level);
  const anyFlagged = tests.some(({ flagged }) => flagged > 0);

  const rows = tests.map((test) => ({
    "level": levelCell(test.level),
    "model": modelCell(test.model),
    "violations": test.violations,
    "expected": Number(test.expected.toPrecision(12)),
    "Kupiec p": test.kupiec,
    "cond. cov. p": test.conditionalCoverage,
    "MF p": test.mcneilFrey,
    "AS p": test.acerbiSzekely,
    "DQ p": test.dynamicQuantile,
    ...anyFlagged && { flagged: test.flagged },
  }));
  const notes = [
    "MF and AS: the McNeil-Frey and Acerbi-Szekely tests of the ES. DQ: the dynamic quantile test, which is not counted.",
    ...lackOfShortfall(assessment.run),
    ...tests.some(({ mcneilFrey, passesEs }) => mcneilFrey === null && passesEs !== null)
      ? ["MF needs 3 violations, and both need an ES that is positive and finite on every day."]
      : [],
    ...assessment.horizon > 1 ? ["The p-values allow for the overlap of neighbouring forecasts."] : [],
    ...backtestDoubts(assessment, label),
  ];

  const { dates } = assessment.run[0];
  const { name = isPortfolio(assessment) ? "portfolio-backtests" : "backtests" } = options;
  const span = `${dates.length} days from ${dates[0]} to ${dates.at(-1)}`;
  const { caption = `Backtests of ${subjectOf(assessment)} on the ${span}.` } = options;
  const ofShortfall = alike(["MF p", "AS p"], { ...P_VALUE, ifAny: tests.every(({ passesEs }) => passesEs === null) });
  const columns = { ...pValueColumns(["Kupiec", "cond. cov.", "DQ"]), ...ofShortfall };
  const sheet = { rows, columns, significance, notes, rules: groupStarts(tests.map(({ level }) => level)) };
  return tableOfSheet(name, caption, sheet, options);
}

/**
 * Each step of the rule for each model, in the order of preference.
 * @category In a notebook
 */
export function rankingTable(assessment: AnyAssessment, options: AssessmentTableOptions = {}): Table {
  const recommendation = recommendationOf(assessment);
  // An assessment that a release stored has neither of the last two.
  const { standings, backtests, recommended, rankedBy = "Fissler-Ziegel loss", warnings = [] } = recommendation;
  const anyDoubt = standings.some(({ inDoubt }) => inDoubt);

  const rows = standings.map(({ model, passesVar, passesEs, inDoubt, loss, inSet }) => ({
    "model": modelCell(model, model === recommended && "best"),
    "passes VaR tests": passesVar,
    "passes ES tests": passesEs,
    ...anyDoubt && { "in doubt": inDoubt },
    "loss": loss,
    "in the set": inSet,
    "recommended": model === recommended,
  }));
  const rarest = percent(Math.min(...backtests.map(({ level }) => level)));
  const notes = [
    `Loss: the mean ${rankedBy} at ${rarest}; lower is better. Of the models that pass and are not in doubt, ` +
    "the set holds those that cannot be told from the best with 90% confidence.",
    ...warnings,
  ];

  const { name = isPortfolio(assessment) ? "portfolio-ranking" : "ranking" } = options;
  const { caption = `The models of ${subjectOf(assessment)} in the order of preference.` } = options;
  const columns = { ...OF_SHORTFALL, loss: rankedBy === "quantile loss" ? {} : { format: 3 } };
  return tableOfSheet(name, caption, { rows, columns, notes }, options);
}

import { demand } from "../../numeric/checks.ts";
import type { Assessment, DatedRisk } from "../../risk/assessment/assess.ts";
import type { Recommendation } from "../../risk/assessment/recommendation.ts";
import { label } from "../labels.ts";
import { type Table, tableOfSheet, type TableOptions } from "../table.ts";
import { levelCell } from "../tables/forecast_sheets.ts";
import { groupStarts, type Row, Styled } from "../tables/sheet.ts";
import { percent } from "../text.ts";
import { backtestDoubts, latestDoubts, money, periodOf, subjectOf } from "./wording.ts";

export interface AssessmentTableOptions extends TableOptions {
  /** That of its files. The default differs from table to table, and for a portfolio. */
  name?: string;
  /** Default: one that names the position. */
  caption?: string;
}

const isPortfolio = ({ names }: Assessment): boolean => names.length > 1;

/** In a table that holds only a portfolio's models, their names need not say so. */
function modelCell(model: string): Styled {
  return new Styled(model, { text: label(model).replace(/^portfolio, /, "") });
}

/** A share of value lost, with its Monte Carlo error if it was simulated. */
export function shareCell(share: number, error: number | undefined, unit: DatedRisk["unit"]): Styled {
  if (!Number.isFinite(share)) return new Styled(Infinity, { text: "infinite" });

  // 1 − e⁻ˣ has the slope e⁻ˣ, which is 1 less the share.
  const standardError = error && (unit === "log" ? error * (1 - share) : error);
  return new Styled(standardError ? { estimate: share, standardError } : share, { format: "percent" });
}

export function amountCells({ varAmount, esAmount }: Pick<DatedRisk, "varAmount" | "esAmount">): Row {
  if (varAmount === undefined) return {};

  const cell = (amount: number | undefined): Styled =>
    Number.isFinite(amount) ? new Styled(amount, { text: money(amount!) }) : new Styled(Infinity, { text: "infinite" });
  return { "VaR amount": cell(varAmount), "ES amount": cell(esAmount) };
}

/**
 * The latest VaR and ES of each model, as shares of value lost and, given a value, in money.
 * @category In a notebook
 */
export function riskTable(assessment: Assessment, options: AssessmentTableOptions = {}): Table {
  const { names, window, value } = assessment;
  const risks = assessment.forecasts.toSorted((a, b) => b.level - a.level);
  demand(risks.length > 0, `No model has a forecast. ${assessment.omitted[0] ?? ""}`);

  const rows = risks.map((risk) => ({
    level: levelCell(risk.level),
    model: modelCell(risk.model),
    VaR: shareCell(risk.varShare, risk.varError, risk.unit),
    ES: shareCell(risk.esShare, risk.esError, risk.unit),
    ...amountCells(risk),
    ...Object.fromEntries((risk.contributions ?? []).map((share, j) => [`${j + 1}. ${names[j]}`, share])),
  }));
  const notes = [
    `Shares of value lost${value ? `; the amounts are for a value of ${money(value)}` : ""}.`,
    ...risks.some(({ varError }) => varError) ? ["In brackets: Monte Carlo standard errors."] : [],
    ...risks.some(({ contributions }) => contributions) ? ["The numbered columns add up to the ES."] : [],
    ...latestDoubts(assessment, label),
  ];

  const { name = isPortfolio(assessment) ? "portfolio" : "tomorrow" } = options;
  const { caption = `The risk of ${subjectOf(assessment)} for ${periodOf(assessment)}, from ${window} returns.` } =
    options;
  const sheet = { rows, notes, rules: groupStarts(risks.map(({ level }) => level)) };
  return tableOfSheet(name, caption, sheet, { format: "percent", ...options });
}

function recommendationOf({ recommendation, omitted }: Assessment): Recommendation {
  demand(recommendation, `There is no backtest. ${omitted.at(-1) ?? ""}`);
  return recommendation;
}

/**
 * The p-values that the recommendation rests on, and that of the dynamic quantile test.
 * @category In a notebook
 */
export function recordTable(assessment: Assessment, options: AssessmentTableOptions = {}): Table {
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
    ...tests.some(({ mcneilFrey }) => mcneilFrey === null)
      ? ["MF needs 3 violations, and both need an ES that is positive and finite on every day."]
      : [],
    ...assessment.horizon > 1 ? ["The p-values allow for the overlap of neighbouring forecasts."] : [],
    ...backtestDoubts(assessment, label),
  ];

  const { dates } = assessment.run[0];
  const { name = isPortfolio(assessment) ? "portfolio-backtests" : "backtests" } = options;
  const span = `${dates.length} days from ${dates[0]} to ${dates.at(-1)}`;
  const { caption = `Backtests of ${subjectOf(assessment)} on the ${span}.` } = options;
  const sheet = { rows, notes, rules: groupStarts(tests.map(({ level }) => level)) };
  return tableOfSheet(name, caption, sheet, { significance, ...options });
}

/**
 * Each step of the rule for each model, in the order of preference.
 * @category In a notebook
 */
export function rankingTable(assessment: Assessment, options: AssessmentTableOptions = {}): Table {
  const { standings, backtests, recommended } = recommendationOf(assessment);
  const anyDoubt = standings.some(({ inDoubt }) => inDoubt);

  const rows = standings.map(({ model, passesVar, passesEs, inDoubt, loss, inSet }) => ({
    "model": new Styled(model, { ...modelCell(model).style, marked: model === recommended }),
    "passes VaR tests": passesVar,
    "passes ES tests": passesEs,
    ...anyDoubt && { "in doubt": inDoubt },
    "loss": loss,
    "in the set": inSet,
    "recommended": model === recommended,
  }));
  const rarest = percent(Math.min(...backtests.map(({ level }) => level)));
  const notes = [
    `Loss: the mean Fissler-Ziegel loss at ${rarest}; lower is better. Of the models that pass and are not in doubt, ` +
    "the set holds those that cannot be told from the best with 90% confidence.",
  ];

  const { name = isPortfolio(assessment) ? "portfolio-ranking" : "ranking" } = options;
  const { caption = `The models of ${subjectOf(assessment)} in the order of preference.` } = options;
  return tableOfSheet(name, caption, { rows, notes, formats: { loss: 3 } }, options);
}

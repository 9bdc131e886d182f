import type { JointBacktest } from "../../risk/assessment/recommendation.ts";
import { Cell, levelCell } from "../tables/cell.ts";
import { tableText } from "../tables/layout.ts";
import type { Row } from "../tables/sheet.ts";
import { typeset } from "../tables/typeset.ts";
import type { PositionSummary, RiskSummary } from "./summary.ts";
import { OF_SHORTFALL, riskCells } from "./tables.ts";
import { money, periodOf, subjectOf } from "./wording.ts";

function recordCells(test: JointBacktest<boolean | null> | undefined): Row {
  if (!test) return {};

  const lowest = (p: number | null, passes: boolean | null): Cell =>
    p === null
      ? new Cell(null, { text: passes === null ? "" : "none" })
      : new Cell(p, { meaning: "p-value", mark: !passes && "rejected" });
  return {
    "violations": new Cell(test.violations, { text: `${test.violations} of ${test.days}` }),
    "VaR tests": lowest(Math.min(test.kupiec, test.conditionalCoverage), test.passesVar),
    "ES tests": lowest(test.acerbiSzekely && Math.min(test.mcneilFrey ?? 1, test.acerbiSzekely), test.passesEs),
  };
}

function positionText({ forecasts, backtests }: RiskSummary, position: PositionSummary): string {
  const risks = forecasts.filter(({ model }) => position.models.includes(model)).sort((a, b) => b.level - a.level);
  const rows = risks.map((risk) => ({
    level: levelCell(risk.level),
    model: new Cell(risk.model, { text: risk.model }),
    ...riskCells(risk),
    ...recordCells(backtests.find(({ model, level }) => model === risk.model && level === risk.level)),
    note: risk.warning ? "in doubt" : risk.model === position.recommended ? "recommended" : "",
  }));

  const sheet = { rows, columns: { ...OF_SHORTFALL, note: { heading: "" } } };
  const worth = position.value ? ` of ${money(position.value)}` : "";
  const heading = `Share of the value${worth} at risk for ${periodOf(position)}: ${subjectOf(position)}`;
  return `${heading}\n\n${tableText(typeset("risk", "", sheet))}`;
}

/** What `tailbook risk` prints: a table for each position, and the verdict. Models go by their ids. */
export function terminalText(summary: RiskSummary): string {
  const { positions, forecasts, backtests, verdict } = summary;
  const tables = positions.filter(({ models }) => models.length > 0).map((one) => positionText(summary, one));
  const key = [
    ...backtests.length > 0 ? ["Tests: the lower of two p-values, with ! for a rejection."] : [],
    ...forecasts.some(({ varError }) => varError) ? ["In brackets: Monte Carlo standard errors."] : [],
  ];
  return [...tables, key.join(" "), verdict].filter(Boolean).join("\n\n");
}

// Phrases that the tables, the verdict and the terminal share.
import { listed } from "../../numeric/listed.ts";
import type { AnyAssessment } from "../../risk/assessment/assess.ts";
import { formatNumber, percent } from "../text.ts";
import { attributed, onDays } from "../warnings.ts";

/** How a model is named: by its label for a reader, and by its id for a program. */
export type Naming = (model: string) => string;

/** "S&P 500", "a short position in Tesla", "the portfolio (60% A and 40% B)". */
export function subjectOf({ names, weights }: Pick<AnyAssessment, "names" | "weights">): string {
  if (names.length > 1) return `the portfolio (${listed(names.map((name, j) => `${percent(weights[j])} ${name}`))})`;

  const [weight] = weights;
  if (weight === 1) return names[0];
  const size = Math.abs(weight) === 1 ? "" : `${percent(Math.abs(weight))} `;
  return `a ${size}${weight < 0 ? "short " : ""}position in ${names[0]}`;
}

/** "the day after 2023-12-28", "the 10 days after 2023-12-28". */
export function periodOf({ asOf, horizon }: Pick<AnyAssessment, "asOf" | "horizon">): string {
  return `the ${horizon > 1 ? `${horizon} days` : "day"} after ${asOf}`;
}

export function money(amount: number): string {
  return formatNumber(amount, "money");
}

export function latestDoubts({ doubts }: AnyAssessment, name: Naming): string[] {
  const subjects = doubts.filter(({ latest }) => latest).map(({ model, reason }) => [model, [reason]] as const);
  return attributed(subjects, name).map((text) => `In doubt, ${text}`);
}

/** The reasons that flagged at least `fewest` days of a model's backtest. */
export function backtestDoubts({ doubts }: AnyAssessment, name: Naming, fewest = 1): string[] {
  const frequent = doubts.filter(({ days }) => days >= Math.max(1, fewest));
  const subjects = frequent.map(({ model, days, reason }) => [onDays(name(model), days), [reason]] as const);
  return attributed(subjects, String).map((text) => `Flagged in the backtest, ${text}`);
}

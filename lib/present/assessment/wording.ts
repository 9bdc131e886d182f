// Phrases that the tables, the verdict and the terminal share.
import { listed } from "../../numeric/labels.ts";
import type { AnyAssessment } from "../../risk/assessment/assess.ts";
import type { Doubt } from "../../risk/assessment/doubts.ts";
import { formatNumber, percent } from "../text.ts";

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

/** One sentence for each reason, with the models that it concerns. */
function byReason(doubts: readonly Doubt[], subject: (doubt: Doubt) => string): string[] {
  const groups = Map.groupBy(doubts, ({ reason }) => reason);
  return Array.from(groups, ([reason, own]) => `${listed(own.map(subject))}: ${reason.replace(/\.$/, "")}.`);
}

export function latestDoubts({ doubts }: AnyAssessment, name: Naming): string[] {
  const latest = doubts.filter((doubt) => doubt.latest);
  return byReason(latest, ({ model }) => name(model)).map((text) => `In doubt, ${text}`);
}

/** The reasons that flagged at least `fewest` days of a model's backtest. */
export function backtestDoubts({ doubts }: AnyAssessment, name: Naming, fewest = 1): string[] {
  const frequent = doubts.filter(({ days }) => days >= Math.max(1, fewest));
  const subject = ({ model, days }: Doubt): string => `${name(model)} on ${days} day${days === 1 ? "" : "s"}`;
  return byReason(frequent, subject).map((text) => `Flagged in the backtest, ${text}`);
}

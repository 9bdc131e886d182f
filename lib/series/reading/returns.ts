// A column that holds returns, and not prices.
import { FEWEST_TO_JUDGE, looksLikePrices, typicalMove } from "../plausibility.ts";
import { type DatedSeries, dayBefore } from "../series.ts";
import { advice, type Message, option, refusal, setting } from "./advice.ts";
import { type Cell, quoted, type ReadOptions } from "./options.ts";
import type { Choice } from "./structure.ts";

function kindInHeader({ role, name }: Choice): "log" | "simple" | undefined {
  if (role !== "return") return undefined;
  if (/log|\bln\b/i.test(name)) return "log";
  return /simple/i.test(name) ? "simple" : undefined;
}

function hasPercentSigns(cells: readonly Cell[]): boolean {
  return cells.some((cell) => String(cell).endsWith("%"));
}

/** Whether the column holds returns, and of which kind. A header settles it only if it says log or simple. */
export function returnKind(
  choice: Choice,
  cells: readonly Cell[],
  values: number[],
  options: ReadOptions,
): ReadOptions["returns"] {
  const percent = hasPercentSigns(cells);
  const stated = options.returns ?? kindInHeader(choice);
  const negatives = values.filter((value) => value < 0);
  const bothSigns = negatives.length > values.length / 5 && (negatives.length > 1 || negatives[0] > -10);
  if (!stated && !percent && !bothSigns) return undefined;

  const unitClear = options.returns || percent ||
    (!/%|percent|pct/i.test(choice.name) && values.every((value) => Math.abs(value) < 0.5));
  if (!stated || !unitClear) {
    throw refusal`${quoted(choice.name)} looks like returns, not prices. Say which kind, as in
      ${setting("returns", "log")}. They can be log, simple, log-percent or simple-percent.`;
  }

  return percent && !stated.endsWith("percent") ? `${stated}-percent` as ReadOptions["returns"] : stated;
}

export function indexOfReturns(
  name: string,
  dates: string[],
  values: number[],
  lines: number[],
  kind: string,
): DatedSeries {
  const index = new Float64Array(values.length + 1).fill(100);
  values.forEach((value, t) => {
    const r = kind.endsWith("percent") ? value / 100 : value;
    index[t + 1] = index[t] * (kind.startsWith("log") ? Math.exp(r) : 1 + r);
    const possible = index[t + 1] > 0 && index[t + 1] < Infinity;
    if (!possible) {
      throw refusal`Line ${lines[t]}: ${value} cannot be a ${kind} return.
        Check ${option("returns")}: are they in percent?`;
    }
  });
  return { name, dates: [dayBefore(dates[0]), ...dates], values: index };
}

/** Daily moves are below this as fractions, even Bitcoin's, and above it in percent, even a major currency's. */
const BETWEEN_UNITS = 0.08;

/** Says if the values do not look like the kind of return that they were said to be. */
export function unitWarnings(cells: readonly Cell[], values: number[], kind: string): Message[] {
  if (values.length < FEWEST_TO_JUDGE || hasPercentSigns(cells)) return [];
  if (looksLikePrices(values)) {
    const doubt = "Every value is positive, so these look like prices, not returns.";
    return [advice`${doubt} If they are, leave out ${option("returns")}.`];
  }

  const move = typicalMove(values);
  const typical = `A typical value is ${Number(move.toPrecision(2))}`;
  const suggest = (looks: string, other: string): Message =>
    advice`${typical}, so these look like ${looks}. If they are, use ${setting("returns", other)}.`;

  const [base, unit] = kind.split("-");
  if (unit && move < BETWEEN_UNITS && values.every((value) => Math.abs(value) < 1)) {
    return [suggest("fractions, not percent", base)];
  }

  return !unit && move > BETWEEN_UNITS ? [suggest("percent, not fractions", `${base}-percent`)] : [];
}

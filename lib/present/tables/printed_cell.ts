import { isObject } from "../../numeric/kinds.ts";
import { significance } from "../../numeric/results.ts";
import { isSeries } from "../../series/dated.ts";
import { label } from "../labels.ts";
import type { PrintedCell } from "../payload.ts";
import { userLabel } from "../style.ts";
import { type Format, type Numeral, numeralOf, numeralText } from "../text.ts";
import { viewOf } from "../views/registry.ts";
import { fieldsOf } from "../views/rows.ts";
import { Cell, cellOf, type CellStyle, type Estimate, isEstimate, isInterval } from "./cell.ts";

const STAR_LEVELS = [0.1, 0.05, 0.01];
export const STARS_NOTE = "* p < 0.1, ** p < 0.05, *** p < 0.01, for the hypothesis that the parameter is 0.";

/** A longer list is counted, not spelt out. */
const LONGEST_LIST = 40;
/** Objects within objects are spelt out to this depth. */
const DEEPEST = 2;

/** The same decimals for a whole column, if its numbers are of like size. */
export function commonDecimals(cells: readonly unknown[]): number | undefined {
  const sizes = cells.filter((cell): cell is number => Number.isFinite(cell) && cell !== 0).map(Math.abs);
  if (sizes.every(Number.isInteger) || cells.some(isEstimate)) return undefined;

  const top = sizes.reduce((a, b) => Math.max(a, b));
  const bottom = sizes.reduce((a, b) => Math.min(a, b));
  if (top > 300 * bottom || bottom < 1e-4) return undefined;

  const enough = Math.max(1, 3 - Math.floor(Math.log10(top)), 1 - Math.floor(Math.log10(bottom)));
  const losesNothing = (decimals: number): boolean =>
    decimals < enough && sizes.every((size) => Math.abs(size - Number(size.toFixed(decimals))) < 1e-9);
  return [1, 2, 3].find(losesNothing) ?? enough;
}

/** The error has two significant digits, and the estimate as many decimals. */
function estimateNumerals(cell: Estimate, style: CellStyle, stars: boolean, format?: Format): Numeral[] {
  const { factor = 1, nullValue = 0 } = style;
  if (!cell.standardError) return [numeralOf(cell.estimate * factor, format)];

  const error = cell.standardError * factor;
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(error)));
  const shared = format ?? (decimals <= 6 ? decimals : undefined);
  const p = nullValue === null || !stars ? 1 : significance(cell.estimate - nullValue, cell.standardError);
  const { whole, fraction } = numeralOf(error, shared);
  return [
    {
      ...numeralOf(cell.estimate * factor, shared),
      stars: "*".repeat(STAR_LEVELS.filter((level) => p < level).length),
    },
    { whole: `(${whole}`, fraction: `${fraction})` },
  ];
}

function numeralsOf({ value, style }: Cell, stars: boolean, format?: Format): Numeral[] {
  if (style.text !== undefined) return [];
  if (isEstimate(value)) return estimateNumerals(value, style, stars, format);
  return typeof value === "number" ? [numeralOf(value * (style.factor ?? 1), format)] : [];
}

function wordsOf({ value, style: { text } }: Cell, stars: boolean, format?: Format): string {
  if (text !== undefined) return userLabel(String(value)) === String(value) ? userLabel(text) : label(String(value));
  if (typeof value === "boolean") return label(value ? "yes" : "no");
  if (!isObject(value)) return label(String(value ?? ""));
  return nestedText(value, (item) => printedCell(cellOf(item), format, stars).text);
}

/** What a reader sees of a cell. */
export function printedCell(cell: Cell, format?: Format, stars = false): PrintedCell {
  const numerals = numeralsOf(cell, stars, format);
  const text = numerals.map(numeralText).join(" ") || wordsOf(cell, stars, format);
  return { text, numerals, bold: Boolean(cell.style.mark) };
}

/** A list, date or object inside one cell. A result is named, for it needs a table of its own. */
export function nestedText(value: object, textOf: (item: unknown) => string, depth = 0): string {
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  if (isInterval(value)) return `${textOf(value.estimate)} [${textOf(value.lower)}, ${textOf(value.upper)}]`;
  const brief = viewOf(value)?.brief?.(value, textOf);
  if (brief) return brief;
  if (isSeries(value)) return `${value.name}: ${value.values.length} values`;
  if (depth > DEEPEST) return "…";

  const partText = (part: unknown): string => isObject(part) ? nestedText(part, textOf, depth + 1) : textOf(part);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const items = Array.from(value as ArrayLike<unknown>);
    return items.length > LONGEST_LIST ? `${items.length} values` : items.map(partText).join(", ");
  }

  const fields = Object.entries(fieldsOf(value));
  const text = fields.map(([key, part]) => `${key}: ${partText(part)}`).join("; ");
  return depth > 0 ? `(${text})` : text;
}

import { demand } from "../../numeric/checks.ts";
import { refusal, setting } from "./advice.ts";
import { type Cell, quoted, type ReadOptions } from "./options.ts";

const MISSING = /^(|null|none|nil|nan|n\.?\/?[ad]\.?|#n\/a( n\/a)?|#nv|#n\/d|<na>|\.+|[-–—]+|b\.?d\.?|k\.?a\.?)$/i;
const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}|zł|zl|Ft|Kč|kr\.?|Fr\.|lei)`;
const UNITS = new RegExp(String.raw`^(-?)${CURRENCY}\s*|\s*(?:${CURRENCY}|%)$`, "gu");
const PATTERNS = {
  point: /^[+-]?(?=\.?\d)(?:[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|\d*)(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?=,?\d)(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d*)?(?:e[+-]?\d+)?$/i,
};
type Decimal = keyof typeof PATTERNS;

export function isMissing(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === "string" && MISSING.test(cell));
}

/** Without currency, percent sign, and spaces or apostrophes between thousands. Accountants' brackets are a minus. */
function bare(cell: string): string {
  if (/^[\d.,]*$/.test(cell)) return cell;
  if (cell.length > 50) return "";

  const signed = cell.replace("−", "-").replace(/^\((.*)\)$/, "-$1");
  return signed.replace(UNITS, "$1").replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "");
}

function fits(cell: Cell, decimal: Decimal): boolean {
  return typeof cell === "number" || PATTERNS[decimal].test(bare(cell));
}

export function looksNumeric(cell: Cell | undefined): boolean {
  return cell !== undefined && (fits(cell, "point") || fits(cell, "comma"));
}

/** The mark under which more cells are numbers, if the cells tell the two apart. */
function favouredMark(cells: readonly Cell[]): Decimal | undefined {
  const lead = cells.reduce<number>((total, cell) => total + +fits(cell, "point") - +fits(cell, "comma"), 0);
  return lead === 0 ? undefined : lead > 0 ? "point" : "comma";
}

interface Context extends ReadOptions {
  delimiter?: string;
  /** Cells of the other columns, for when this one does not show its decimal mark. */
  neighbours: readonly Cell[];
}

function decimalMark(cells: readonly Cell[], lines: readonly number[], context: Context): Decimal {
  const known = context.decimal ?? favouredMark(cells) ?? favouredMark(context.neighbours);
  if (known) return known;

  const marked = cells.findIndex((cell) => typeof cell === "string" && /[.,]/.test(cell) && looksNumeric(cell));
  // Where commas separate the cells, a point is a decimal point.
  const settled = marked < 0 || (context.delimiter === "," && !cells.some((cell) => String(cell).includes(",")));
  if (settled) return "point";

  throw refusal`Line ${lines[marked]}: the mark in ${quoted(cells[marked])} could set off decimals or thousands.
    Choose ${setting("decimal", "point")} or ${setting("decimal", "comma")}.`;
}

/** NaN if the cell is no number under that mark. */
function numberOf(cell: Cell, decimal: Decimal): number {
  if (typeof cell === "number") return cell;
  if (!fits(cell, decimal)) return NaN;

  const digits = bare(cell);
  return Number(decimal === "point" ? digits.replaceAll(",", "") : digits.replaceAll(".", "").replace(",", "."));
}

/** Reads a column of numbers under one decimal mark. */
export function readNumbers(
  cells: readonly Cell[],
  lines: readonly number[],
  context: Context,
): { values: number[]; decimal: Decimal } {
  const decimal = decimalMark(cells, lines, context);
  const values = cells.map((cell) => numberOf(cell, decimal));

  const bad = values.findIndex((value) => !Number.isFinite(value));
  const wanted = looksNumeric(cells[bad]) ? `a number with a decimal ${decimal}` : "a number";
  demand(bad < 0, `Line ${lines[bad]}: ${quoted(cells[bad])} is not ${wanted}. Correct it, or leave the cell empty.`);

  return { values, decimal };
}

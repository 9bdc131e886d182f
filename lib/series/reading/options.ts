import { checkChoice, demand, InputError } from "../../numeric/checks.ts";
import { checkSpan, type Span } from "../series.ts";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const RETURN_KINDS = ["log", "simple", "log-percent", "simple-percent"] as const;

/**
 * What settles a file that can be read in more than one way. Each is also a flag, such as `--date-order`.
 * @category Series
 */
export interface ReadOptions extends Span {
  /** A header, a symbol, or a position counted from 1. */
  column?: string;
  /** One series of a file that has several. `column` then names its field. */
  symbol?: string;
  /** A header or a position, for a file with several columns of dates. */
  dateColumn?: string;
  /** The order of day, month and year. Default: the one that fits all dates. */
  dateOrder?: typeof DATE_ORDERS[number];
  /** The decimal mark. Default: the one that the numbers show. */
  decimal?: "point" | "comma";
  /** Says that the column holds returns, and of which kind. */
  returns?: typeof RETURN_KINDS[number];
  /** Such as "windows-1250". */
  encoding?: string;
  /** The name of a workbook's sheet. */
  sheet?: string;
}

export const LIMITS = { bytes: 100 * 2 ** 20, rows: 1_000_000, columns: 5000, cells: 20_000_000 } as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)} MB`;
}

export function checkLimit(what: keyof typeof LIMITS, size: number): void {
  if (size <= LIMITS[what]) return;
  const limit = what === "bytes" ? megabytes(LIMITS.bytes) : `${LIMITS[what]} ${what}`;
  throw new InputError(`The file has more than the limit of ${limit}. Cut it to the series and dates that you need.`);
}

export function checkReadOptions(options: ReadOptions): void {
  const { dateOrder, decimal, returns, column, symbol, dateColumn } = options;
  checkSpan(options);
  if (dateOrder) checkChoice(dateOrder, "date order", DATE_ORDERS);
  if (decimal) checkChoice(decimal, "decimal mark", ["point", "comma"]);
  if (returns) checkChoice(returns, "kind of return", RETURN_KINDS);
  for (const [name, value] of Object.entries({ column, symbol, dateColumn })) {
    demand(value === undefined || typeof value === "string", `Give the ${name} as text.`);
  }
}

/** Text, or a number that a workbook or data frame has already parsed. */
export type Cell = string | number;

export interface Row {
  /** Counted from 1, as an editor shows it. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

export function filledCells({ cells }: Row): number {
  return cells.filter((cell) => cell !== "").length;
}

export function usedWidth({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** A file as rows of trimmed cells, without its empty rows. */
export interface Grid {
  readonly rows: readonly Row[];
  readonly delimiter?: string;
  readonly encoding?: string;
  /** The code page is a guess, which matters only for text outside ASCII. */
  readonly encodingGuessed?: boolean;
}

/** A cell, quoted and cut short, for a message. */
export function quoted(cell: Cell | undefined): string {
  const text = String(cell ?? "");
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

export function quotedList(names: readonly string[]): string {
  return names.slice(0, 50).map((name) => quoted(name)).join(", ") + (names.length > 50 ? ", …" : "");
}

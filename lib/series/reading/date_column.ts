// Which column dates the rows. Research databases print many dates beside the day's own.
import { range } from "../../numeric/arrays.ts";
import { InputError } from "../../numeric/checks.ts";
import { advice, type Message, option, refusal } from "./advice.ts";
import { dateKind, readDates } from "./dates.ts";
import { isMissing, looksNumeric } from "./numbers.ts";
import { type Cell, filledCells, quoted, type ReadOptions, type Row, usedWidth } from "./options.ts";
import type { Choice, Layout } from "./structure.ts";
import { DATE_RANKS, dateRank, plain, roleOf } from "./vocabulary.ts";

/** Titles and headers lie within this many rows. */
const TOP_ROWS = 40;
const COMPARED_ROWS = 200;

/** The column that the user named, by its header or its position from 1. */
export function namedDateColumn(sample: readonly Row[], wanted: string): number {
  const byHeader = sample.slice(0, TOP_ROWS)
    .map(({ cells }) => cells.findIndex((cell) => plain(String(cell)) === plain(wanted) && !looksNumeric(cell)))
    .find((column) => column >= 0);
  const column = byHeader ?? Number(wanted) - 1;
  if (sample.some(({ cells }) => dateKind(cells[column]))) return column;

  throw refusal`There is no column of dates called ${quoted(wanted)}.
    Give its header, or its position from 1, in ${option("dateColumn")}.`;
}

/** Written dates beat numbers that could be dates, and those count only under a date's header, or in a first column without one. */
export function likeliestDateColumn(sample: readonly Row[]): number | undefined {
  const width = Math.max(...sample.map(usedWidth));
  const scores = range(0, width).map((column) => {
    const cells = sample.map((row) => row.cells[column] ?? "");
    const kinds = cells.map(dateKind);
    const distinct = (kind: string): number => new Set(cells.filter((_, i) => kinds[i] === kind)).size;

    const top = cells.slice(0, TOP_ROWS);
    const header = top.find((cell, i) => !kinds[i] && roleOf(String(cell)) === "date");
    const unnamed = column === 0 && width > 1 &&
      top.every((cell, i) => kinds[i] || cell === "" || filledCells(sample[i]) < 2);
    const serials = header || unnamed ? (distinct("excel") + distinct("unix")) / 2 : 0;
    const weight = !header ? 1 : dateRank(String(header)) === DATE_RANKS.another ? 0.9 : 1.5;

    return Math.max(distinct("text"), serials) * weight;
  });
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : undefined;
}

function headerOf({ headers }: Layout, column: number): string {
  return headers[0]?.[column] ?? "";
}

export function isWrittenDate(cell: Cell | undefined): boolean {
  return dateKind(cell) === "text" && !looksNumeric(cell);
}

function dateColumns(layout: Layout): number[] {
  return range(0, layout.width).filter((column) => {
    const isDate = roleOf(headerOf(layout, column)) === "date" ? isWholeDate : isWrittenDate;
    return column === layout.dateColumn || layout.body.slice(0, 5).some(({ cells }) => isDate(cells[column]));
  });
}

function isWholeDate(cell: Cell | undefined): boolean {
  return isWrittenDate(cell) || (dateKind(cell) !== undefined && /^\d+$/.test(String(cell)));
}

/** Whether a column could date these rows: each has a date there, and most have their own. */
function datesAll(rows: readonly Row[], column: number): boolean {
  const cells = rows.map((row) => row.cells[column]);
  return cells.every(dateKind) && new Set(cells).size > rows.length / 2;
}

/** Series side by side each have their own dates to their left, under the same header or with like columns after them. */
function standsApart(layout: Layout, choice: Choice, own: number, rows: readonly Row[]): boolean {
  const { dateColumn, body: [{ cells }] } = layout;
  const between = range(Math.min(own, dateColumn) + 1, Math.max(own, dateColumn)).filter((i) => looksNumeric(cells[i]));
  if (between.length === 0) return false;

  const [ownHeader, mainHeader] = [own, dateColumn].map((column) =>
    plain(headerOf(layout, column)).replace(/ ?\d+$/, "")
  );
  if (ownHeader === mainHeader || ownHeader === "") return datesAll(rows, own);
  if (own < dateColumn) return datesAll(rows, own) && dateRank(ownHeader) > DATE_RANKS.another;

  const mirrored = between.some((column) => roleOf(headerOf(layout, column), true) === choice.role);
  return mirrored && datesAll(rows, own) && dateRank(ownHeader) >= Math.min(dateRank(mainHeader), DATE_RANKS.dateWord);
}

function daysIn(rows: readonly Row[], column: number, options: ReadOptions): string {
  const cells = rows.map((row) => row.cells[column] ?? "");
  try {
    return readDates(cells, rows.map(({ line }) => line), options).dates.join();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return cells.join();
  }
}

/** The column that dates the chosen values. If another with other days has as good a name, it asks. */
export function ownDateColumn(
  layout: Layout,
  choice: Choice,
  options: ReadOptions,
): { column: number; warnings: Message[] } {
  const { dateColumn } = layout;
  const candidates = dateColumns(layout);
  if (candidates.length === 1) return { column: dateColumn, warnings: [] };

  const rows = choice.rows.slice(0, COMPARED_ROWS).filter(({ cells }) => !isMissing(cells[choice.index]));
  const own = candidates.findLast((column) => column < choice.index);
  if (own !== undefined && standsApart(layout, choice, own, rows)) return { column: own, warnings: [] };

  const isBeyondNumbers = (column: number): boolean =>
    column > choice.index && column > dateColumn && layout.body[0].cells.slice(column + 1).some(looksNumeric);
  const days = daysIn(rows, dateColumn, options);
  const rivals = candidates.filter((column) => datesAll(rows, column) && daysIn(rows, column, options) !== days);
  if (rivals.length === 0) return { column: dateColumn, warnings: [] };

  const nameOf = (column: number): string =>
    headerOf(layout, column) ? quoted(headerOf(layout, column)) : `${column + 1}`;
  const rank = dateRank(headerOf(layout, dateColumn));
  const equals = rivals.filter((column) =>
    dateRank(headerOf(layout, column)) >= rank && !isBeyondNumbers(column) &&
    dateKind(rows[0].cells[column]) === dateKind(rows[0].cells[dateColumn])
  );
  const handles = [dateColumn, ...rivals].map((column) => headerOf(layout, column) || `${column + 1}`);
  if (equals.length > 0) {
    const names = [dateColumn, ...equals].map(nameOf).join(" and ");
    throw refusal`Line ${rows[0]?.line}: the columns ${names} give different dates.
      Choose one with ${option("dateColumn", handles)}.`;
  }

  const warning = advice`The file has several columns of dates. Those of column ${nameOf(dateColumn)} were used;
    ${option("dateColumn", handles)} chooses another.`;
  return { column: dateColumn, warnings: [warning] };
}

import { minBy, quantile } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { isWrittenDate, likeliestDateColumn, namedDateColumn } from "./date_column.ts";
import { undatedLayout, withJoinedDates } from "./dateless.ts";
import { dateKind } from "./dates.ts";
import { isMissing, looksNumeric } from "./numbers.ts";
import { filledCells, quoted, type Row } from "./options.ts";
import type { Layout } from "./structure.ts";
import { plain, roleOf } from "./vocabulary.ts";

const SAMPLE_ROWS = 300;
const MOST_HEADER_ROWS = 12;
const TOTAL = /^(total|sum|razem|gesamt|összesen|σύνολο)/i;

/** How many of a row's cells are known words of a header. */
function roles({ cells }: Row): number {
  return cells.filter((cell) => typeof cell === "string" && roleOf(cell)).length;
}

function dateText({ cells }: Row, dateColumn: number): string {
  return String(cells[dateColumn] ?? "");
}

function hasNumber({ cells }: Row, dateColumn: number): boolean {
  return cells.some((cell, i) => i !== dateColumn && looksNumeric(cell));
}

/** A row that says something of each series, such as its base date or base value. Under "Date", numbers are names. */
function isMetadata(row: Row, dateColumn: number): boolean {
  const beside = row.cells.filter((cell, i) => cell !== "" && i !== dateColumn);
  return beside.every(isWrittenDate) || (beside.every(looksNumeric) && roleOf(dateText(row, dateColumn)) !== "date");
}

function findHeaders(above: readonly Row[], below: readonly Row[], dateColumn: number): string[][] {
  const [first] = below;
  // Notes at the side can make the first rows fuller than the table is.
  const filled = Math.min(filledCells(first), quantile(below.map(filledCells), 0.5));
  const wide = above.slice(-MOST_HEADER_ROWS).filter((row) => {
    const beside = row.cells.filter((cell, i) => cell !== "" && i !== dateColumn).length;
    return beside > 0 && filledCells(row) >= filled / 2 ||
      (roles(row) > 0 && row.cells.length === first.cells.length - 1);
  });
  if (wide.length === 0) return [];

  const namesDate = (row: Row): number => Number(roleOf(dateText(row, dateColumn)) === "date");
  const namesSeries = (row: Row): number => Number(plain(dateText(row, dateColumn)) === "name") / 2;
  const merit = (row: Row): number => isMetadata(row, dateColumn) ? -1 : roles(row) + namesDate(row) + namesSeries(row);
  const main = minBy(wide.toReversed(), (row) => -merit(row));

  // R's write.table leaves out the header of the row names.
  const shifted = main.cells.length === first.cells.length - 1 && first.cells.at(-1) !== "" && !namesDate(main) &&
    (dateColumn === 0 || roleOf(String(main.cells[dateColumn - 1])) === "date");
  const padding = shifted ? [""] : [];

  // What stands above the title of the table's section is another table.
  const title = above.findLast(({ line, cells }) => line < main.line && cells.length === 1);
  const others = wide.filter((row) => row !== main && row.line > (title?.line ?? 0));
  return [main, ...others].map(({ cells }) => [...padding, ...cells.map(String)]);
}

/** The layout around the column of dates that the user named, or else the likeliest. */
export function findLayout(rows: readonly Row[], named?: string): Layout {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const dateColumn = named ? namedDateColumn(sample, named) : likeliestDateColumn(sample);
  if (dateColumn !== undefined) return layoutAround(rows, dateColumn);

  const joined = withJoinedDates(rows);
  const joinedColumn = joined && likeliestDateColumn(joined.slice(0, SAMPLE_ROWS));
  return joined && joinedColumn !== undefined ? layoutAround(joined, joinedColumn) : undatedLayout(rows);
}

/** The table's first row, and the one after its last. Titles and headers lie above, and footers below. */
function tableBounds(rows: readonly Row[], dateColumn: number): { start: number; end: number } {
  const kindOf = (row: Row): string | undefined => dateKind(row.cells[dateColumn]);
  const dated = (row: Row): boolean => kindOf(row) !== undefined;
  const isData = (row: Row): boolean => dated(row) && hasNumber(row, dateColumn);
  const isHeader = (row: Row): boolean => !dated(row) && !hasNumber(row, dateColumn) && roles(row) >= 2;

  /** A number beside something with digits that is not a date: a damaged row, and no title or footer. */
  const damaged = (row: Row): boolean => {
    const text = dateText(row, dateColumn);
    return hasNumber(row, dateColumn) && /\d/.test(text) && !/\p{L}{4}/u.test(text);
  };

  let start = rows.findIndex(dated);
  // A title can hold a date too, but then the header comes after it.
  const header = rows.slice(0, Math.min(SAMPLE_ROWS, start + 12)).findLastIndex(isHeader);
  if (header > start && !rows.slice(start, header).some(isData)) {
    start = rows.findIndex((row, i) => i > header && dated(row));
    demand(start >= 0, "The file has a header, but no rows of prices under it.");
  }
  while (start > 0 && damaged(rows[start - 1])) start--;

  let end = rows.findLastIndex(dated) + 1;
  while (end < rows.length && damaged(rows[end])) end++;

  // A row of sums adds up compact dates too.
  const isTotal = (row: Row): boolean =>
    dateColumn > 0 && TOTAL.test(String(row.cells[0])) && kindOf(row) !== kindOf(rows[start]);
  while (end > start + 1 && isTotal(rows[end - 1])) end--;

  return { start, end };
}

/** Without comments, empty rows, and repeats of the rows above the table. */
function withoutRemarks(table: readonly Row[], above: readonly Row[], dateColumn: number): Row[] {
  const repeated = new Set(above.map(({ cells }) => cells.join()));
  return table.filter((row) => {
    if (String(row.cells[0]).startsWith("#")) return false;
    if (/^\d/.test(dateText(row, dateColumn))) return true;
    return !repeated.has(row.cells.join()) && !row.cells.every(isMissing);
  });
}

/** Warns of rows outside the table that have numbers. */
function leftOutWarnings(above: readonly Row[], below: readonly Row[], dateColumn: number): string[] {
  const warnings: string[] = [];
  const stray = above.slice(-MOST_HEADER_ROWS).find((row, i, nearby) => {
    const text = dateText(row, dateColumn);
    const followsHeader = nearby.slice(0, i).some((other) => roles(other) >= 2);
    return hasNumber(row, dateColumn) && text !== "" && !roleOf(text) && followsHeader;
  });
  if (stray) {
    const text = quoted(dateText(stray, dateColumn));
    warnings.push(`Line ${stray.line} has numbers, but ${text} is not a date, so it was left out.`);
  }

  const footer = below.find((row) => hasNumber(row, dateColumn));
  if (footer) {
    const text = quoted(footer.cells[0]);
    warnings.push(`Line ${footer.line} (${text}) has numbers but no date, and was taken for a footer.`);
  }

  return warnings;
}

export function layoutAround(rows: readonly Row[], dateColumn: number): Layout {
  const { start, end } = tableBounds(rows, dateColumn);
  const above = rows.slice(0, start);
  const table = rows.slice(start, end);

  const headers = findHeaders(above, table.slice(0, 50), dateColumn);
  const body = withoutRemarks(table, above, dateColumn);
  const warnings = leftOutWarnings(above, rows.slice(end), dateColumn);

  const width = headers.length > 0
    ? Math.max(...headers.map((cells) => cells.length))
    : Math.max(...body.slice(0, 3).map(({ cells }) => cells.length));
  const long = body.find((row) => row.cells.length > width && row.cells.slice(width).some(looksNumeric));
  demand(
    !long,
    `Line ${long?.line} has more cells than the ${width} columns. If its numbers hold commas, put them in quotes or save with semicolons.`,
  );

  return { dateColumn, headers, body, width, warnings };
}

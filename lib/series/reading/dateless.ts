// Files in which no cell is a whole date: year, month and day stand apart, or there are no dates at all.
import { quantile } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { isMissing, looksNumeric } from "./numbers.ts";
import { type Cell, quoted, type Row, usedWidth } from "./options.ts";
import type { Layout } from "./structure.ts";
import { DATE_PARTS, plain, roleOf } from "./vocabulary.ts";

const SAMPLE_ROWS = 40;

function isWholeBetween(cell: Cell | undefined, low: number, high: number): boolean {
  return /^\d+$/.test(String(cell)) && Number(cell) >= low && Number(cell) <= high;
}

/** The columns of year, month and day: by their headers, or as the first three of a file without any. */
function datePartColumns(sample: readonly Row[]): number[] | undefined {
  for (const { cells } of sample) {
    const columns = DATE_PARTS.map((part) => cells.findIndex((cell) => part.test(plain(String(cell)))));
    if (columns.every((column) => column >= 0)) return columns;
  }
  const isDated = ({ cells: [year, month, day] }: Row): boolean =>
    isWholeBetween(year, 1700, 2200) && isWholeBetween(month, 1, 12) && isWholeBetween(day, 1, 31);
  return sample.slice(1).every(isDated) && sample.length > 1 ? [0, 1, 2] : undefined;
}

/** The rows with a whole date in place of each of its parts, so that the other columns keep their positions. */
export function withJoinedDates(rows: readonly Row[]): Row[] | undefined {
  const columns = datePartColumns(rows.slice(0, SAMPLE_ROWS));
  return columns && rows.map((row) => {
    const parts = columns.map((column) => String(row.cells[column]).replace(/\.0$/, ""));
    if (!looksNumeric(parts[0])) return row;
    return { ...row, cells: row.cells.map((cell, column) => columns.includes(column) ? parts.join("-") : cell) };
  });
}

export function isRowOfNumbers({ cells }: Row): boolean {
  return cells.some(looksNumeric) && cells.every((cell) => looksNumeric(cell) || isMissing(cell));
}

/** Whether a column only counts the rows. */
export function isCounter(body: readonly Row[], column: number): boolean {
  const sample = body.slice(0, SAMPLE_ROWS).map(({ cells }) => Number(cells[column]));
  return sample.length > 1 && sample.every((value, i) => Number.isInteger(value) && value === sample[0] + i);
}

/** What a failed formula leaves, as that of the first day's return often does. */
const FAILED_FORMULA = /^(#[A-Z/]+\d?[!?]|#ERROR|[+-]?inf(inity)?)$/i;
const NUMBER_AMONG_WORDS = /(^|\s)-?\d+[.,]\d/;

/** Whether a row has what may have been meant as a number. */
function isDamaged(row: Row | undefined): boolean {
  const texts = row?.cells.map((cell) => String(cell).normalize("NFKC")) ?? [];
  return texts.some((text) => FAILED_FORMULA.test(text) || NUMBER_AMONG_WORDS.test(text));
}

function isData(row: Row): boolean {
  return isRowOfNumbers({ ...row, cells: row.cells.filter((cell) => !FAILED_FORMULA.test(String(cell))) });
}

/** The last row above the numbers, unless the one before it has the telling names: then the last gives units. */
function headerOf(top: readonly Row[]): string[] {
  const [last = [], before = []] = top.slice(-2).map(({ cells }) => cells.map(String)).reverse();
  const isTelling = (cells: readonly string[]): boolean => cells.some((cell) => roleOf(cell));
  return last.length > 1 && before.filter(Boolean).length === last.length && isTelling(before) && !isTelling(last)
    ? before
    : last;
}

/**
 * A table of numbers alone. Anything that may be a date in a form that we cannot read is refused, since such a file may
 * well run from the newest day to the oldest.
 */
export function undatedLayout(rows: readonly Row[]): Layout {
  const start = rows.findIndex(isData);
  const mixed = rows.find(({ cells }, i) => (start < 0 || i < start) && cells.length > 1 && cells.some(looksNumeric));
  const text = mixed?.cells.find((cell) => !looksNumeric(cell) && !isMissing(cell));
  demand(rows.length > 1, "The file has only one line, and no rows of prices.");
  demand(
    start >= 0 && !mixed,
    "No column of dates was found. Each row needs a date, such as 2024-01-31, and a price. " +
      "A file without dates must hold numbers alone, under one header" +
      (mixed ? `, but line ${mixed.line} has ${quoted(text)}.` : "."),
  );

  const end = rows.findLastIndex(({ cells }) => cells.some(looksNumeric)) + 1;
  const body = rows.slice(start, end);

  // With no date to mark a row as data, a damaged first or last value would pass for a header or a footer.
  const top = rows.slice(0, start).filter(({ cells }) => !cells.every(isMissing));
  const followsHeader = top.length > 1 && top.at(-2)!.cells.length === top.at(-1)!.cells.length;
  const leftOut = [followsHeader && isDamaged(top.at(-1)) ? top.pop() : undefined, ...rows.slice(end)].filter(isDamaged)
    .slice(0, 3);
  const above = headerOf(top);

  // The first row may be short, since the first day has no return.
  const width = Math.max(usedWidth(body[0]), Math.floor(quantile(body.slice(0, SAMPLE_ROWS).map(usedWidth), 0.5)));
  const room = Math.max(width, body[0].cells.length, above.length);
  const ragged = body.find((row) => usedWidth(row) > room);
  demand(!ragged, `Line ${ragged?.line} has more cells than line ${body[0].line}. Keep one day a row.`);

  // R's write.table leaves out the header of the row names.
  const header = above.length === width - 1 && isCounter(body, 0) ? ["", ...above] : above;
  const headers = header.length >= width ? [header] : [];

  const isTime = (name: string): boolean =>
    roleOf(name) === "date" || DATE_PARTS.some((part) => part.test(plain(name)));
  const timed = header.findIndex((name, column) => width > 1 && isTime(name) && !isCounter(body, column));
  demand(
    timed < 0,
    `Line ${body[0].line}: ${quoted(body[0].cells[timed])} under ${quoted(header[timed])} is not a day's date. ` +
      "Write dates as 2024-01-31, or remove that column to have the days numbered.",
  );

  const warnings = [
    "The file has no dates. Its rows were taken as successive days, oldest first, and numbered.",
    ...leftOut.map((row) =>
      `Line ${row!.line} (${quoted(row!.cells.join(" "))}) is not all numbers, and was left out.`
    ),
  ];
  return { dateColumn: -1, headers, body, width: Math.max(room, header.length), warnings };
}

import { cellsIn, type PrintedCell, type TablePayload } from "../payload.ts";
import type { Numeral } from "../text.ts";
import { wordsOf } from "../text_width.ts";
import { breakable, textWidth, wrapped } from "./cell_text.ts";

export interface MeasuredCell extends PrintedCell {
  /** On one line, in points. */
  readonly width: number;
}

/** A column, measured in points at one size of type. */
export interface Column {
  readonly header: string;
  /** Neighbours of one group stay in one part if they can. */
  readonly group: string | number;
  /** Numbers of one shape stand flush right. Others are aligned on their decimal marks, under a centred header. */
  readonly align: "left" | "center" | "right";
  readonly cells: readonly MeasuredCell[];
  /** Before the decimal mark, and from it on. */
  readonly wholeWidth: number;
  readonly fractionWidth: number;
  /** The least width that reads well. */
  readonly least: number;
  /** The width at which no cell wraps. */
  readonly unwrapped: number;
  /** The width at which the header does not wrap either. */
  readonly natural: number;
}

const HEADER_LINES = 3;
const LONGEST_WORD_EMS = 16;
/** Text up to this length stays on one line. */
const SHORT_TEXT_EMS = 11;

export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

function longestWord(text: string, size: number, bold = false): number {
  return largest(wordsOf(text).map((word) => textWidth(word.trimEnd(), size, bold)));
}

function leastHeaderWidth(header: string, size: number): number {
  let width = longestWord(header, size);
  while (wrapped(header, width, size).length > HEADER_LINES) width += size / 2;
  return width;
}

/** The longer a text, the wider its column has to be, lest it become a tower of single words. */
function leastTextWidth({ width }: MeasuredCell, size: number): number {
  return Math.min(width, Math.max(SHORT_TEXT_EMS * size, Math.sqrt(3 * width * size)));
}

function measuredColumn(table: TablePayload, j: number, size: number, limit: number): Column {
  const wordLimit = Math.min(LONGEST_WORD_EMS * size, limit);
  const tidy = (text: string): string => breakable(text.replace(/[^\S\u00a0\u202f]+/g, " ").trim(), wordLimit, size);
  const header = tidy(table.header[j]);
  const cells = cellsIn(table, j).map((cell) => ({
    ...cell,
    text: tidy(cell.text),
    width: textWidth(cell.text, size, cell.bold),
  }));

  const widest = (of: (numeral: Numeral, bold: boolean) => number): number =>
    largest(cells.flatMap(({ numerals, bold }) => numerals.map((numeral) => of(numeral, bold))));
  const fractionWidth = widest(({ fraction, stars = "" }, bold) => textWidth(fraction + stars, size, bold));
  const wholeWidth = widest(({ whole }, bold) => textWidth(whole, size, bold));
  const numbersWidth = wholeWidth + fractionWidth;
  const shapes = cells.flatMap(({ numerals }) =>
    numerals.map(({ fraction, stars = "" }) => fraction.replace(/\d/g, "0") + stars)
  );
  const align = !table.numeric[j] ? "left" : new Set(shapes).size > 1 ? "center" : "right";

  const texts = cells.filter(({ numerals }) => numerals.length === 0);
  const words = texts.map(({ text, bold }) => longestWord(text, size, bold));
  const readable = largest([leastHeaderWidth(header, size), ...texts.map((cell) => leastTextWidth(cell, size))]);
  const least = largest([numbersWidth, longestWord(header, size), ...words, Math.min(readable, limit)]);
  const unwrapped = largest([least, ...texts.map(({ width }) => width)]);
  const natural = Math.max(unwrapped, textWidth(header, size));

  const { id = j, group = id } = table.columns?.[j] ?? {};
  return { header, group, align, cells, wholeWidth, fractionWidth, least, unwrapped, natural };
}

/** The columns that go on paper. None demands more than `limit` points for its text. */
export function measuredColumns(table: TablePayload, size: number, limit: number): Column[] {
  return table.header.flatMap((_, j) => table.screenOnly?.[j] ? [] : [measuredColumn(table, j, size, limit)]);
}

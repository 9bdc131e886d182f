// Fits a table to a width, once for LaTeX, Typst and Word: it wraps text, then takes smaller type, and last of all
// splits the columns into parts that stand one above another. Lengths are in points.
import { sum } from "../../numeric/arrays.ts";
import type { TablePayload } from "../display.ts";
import { breakable, textWidth, wrapped } from "./cell_text.ts";
import { MILLIMETRES_PER_INCH } from "./page.ts";
import { type Column, largest, measuredColumns } from "./table_columns.ts";

export interface PlacedColumn extends Column {
  readonly width: number;
  readonly headerLines: readonly string[];
}

export interface TableLayout {
  /** Of the type. */
  readonly size: number;
  /** The least space between two columns. Half of it stands at each edge. */
  readonly gap: number;
  readonly width: number;
  /** Each part begins with the columns that name the rows. */
  readonly parts: readonly (readonly PlacedColumn[])[];
  readonly rowCount: number;
  readonly rules: readonly number[];
  readonly note: string;
  /** Whether the table and its caption may be too tall for one page. */
  readonly long: boolean;
}

export const LINE_SPACING = 1.25;

/** TeX's point, which is the smaller one. */
export const POINTS_PER_MILLIMETRE = 72.27 / MILLIMETRES_PER_INCH;
const TALLEST = 190 * POINTS_PER_MILLIMETRE;
const SIZES = [10, 9, 8];
const GAP_EMS: Readonly<Record<number, number>> = { 10: 1.2, 9: 1, 8: 0.9 };
const MOST_KEY_COLUMNS = 3;

function leastWidth(columns: readonly Column[], gap: number): number {
  return sum(columns.map(({ least }) => least + gap));
}

/** How many leading columns it takes to tell the rows apart, as far as half of the room allows. */
function keyCount(columns: readonly Column[], room: number, gap: number): number {
  const distinct = (count: number): boolean => {
    const names = columns[0].cells.map((_, i) => columns.slice(0, count).map(({ cells }) => cells[i].text).join("\n"));
    return new Set(names).size === names.length;
  };
  let count = 1;
  while (count < MOST_KEY_COLUMNS && !distinct(count) && leastWidth(columns.slice(0, count + 1), gap) <= room / 2) {
    count++;
  }
  return count;
}

/** Runs of columns that stay in one part, such as a statistic and its p-value. */
function groupsOf(columns: readonly Column[], fits: (group: readonly Column[]) => boolean): Column[][] {
  const groups: Column[][] = [];
  for (const column of columns) {
    const group = groups.at(-1);
    if (group && column.group === group[0].group && fits([...group, column])) group.push(column);
    else groups.push([column]);
  }
  return groups;
}

/** The fewest parts that fit the room, as even in width as they can be. */
function split(columns: readonly Column[], room: number, gap: number): Column[][] {
  if (columns.length < 2 || leastWidth(columns, gap) <= room) return [[...columns]];
  const keys = columns.slice(0, Math.min(keyCount(columns, room, gap), columns.length - 1));
  const groups = groupsOf(columns.slice(keys.length), (group) => leastWidth([...keys, ...group], gap) <= room);

  const packed = (width: number): Column[][] => {
    const parts = [[...keys]];
    for (const group of groups) {
      const part = parts[parts.length - 1];
      if (part.length > keys.length && leastWidth([...part, ...group], gap) > width) parts.push([...keys, ...group]);
      else part.push(...group);
    }
    return parts;
  };

  const fewest = packed(room).length;
  let width = room;
  while (width > room / 2 && packed(width - gap).length === fewest) width -= gap;
  return packed(width);
}

/** Spare room goes first to cells that wrap, and then to headers. */
function placed(columns: readonly Column[], room: number, gap: number, size: number): PlacedColumn[] {
  let widths = columns.map(({ least }) => least);
  for (const goal of ["unwrapped", "natural"] as const) {
    const spare = Math.max(0, room - sum(widths) - gap * columns.length);
    const wants = columns.map((column, j) => column[goal] - widths[j]);
    // A short text is cheap to keep on one line, so a long one does not get room in full proportion.
    const claims = wants.map((want) => Math.max(0, want) ** 0.7);
    const enough = sum(wants) <= spare;
    widths = widths.map((width, j) =>
      enough ? columns[j][goal] : width + Math.min(wants[j], spare * claims[j] / (sum(claims) || 1))
    );
    if (!enough && goal === "unwrapped") {
      const widest = wants.indexOf(largest(wants));
      widths[widest] += Math.max(0, room - sum(widths) - gap * columns.length);
      break;
    }
  }
  return columns.map((column, j) => ({
    ...column,
    width: widths[j],
    headerLines: wrapped(column.header, widths[j], size),
  }));
}

export function widthOf(part: readonly PlacedColumn[], gap: number): number {
  return sum(part.map(({ width }) => width + gap));
}

function lineCount(part: readonly PlacedColumn[], size: number): number {
  const rows = (part[0]?.cells ?? []).map((_, i) =>
    largest(part.map(({ cells, width }) => cells[i].numerals.length || wrapped(cells[i].text, width, size).length))
  );
  const rulesAndSpace = 2;
  return sum(rows) + largest(part.map(({ headerLines }) => headerLines.length)) + rulesAndSpace;
}

function layoutAt(table: TablePayload, room: number, size: number): TableLayout {
  const gap = GAP_EMS[size] * size;
  // Text may demand half of the room, or as much as the widest numbers leave.
  const half = room / 2 - gap;
  const measured = measuredColumns(table, size, half);
  const excess = largest(measured.map(({ wholeWidth, fractionWidth }) => wholeWidth + fractionWidth - half));
  const columns = excess > 0 ? measuredColumns(table, size, Math.max(half - excess, 4 * size)) : measured;
  const parts = split(columns, room, gap).map((part) => placed(part, room, gap, size));

  // A narrow table is spread, so that its note does not run to many short lines.
  const note = breakable(table.note ?? "", room / 2, size);
  const noteWidth = textWidth(note, size);
  const widthForNote = Math.min(noteWidth, Math.sqrt(8 * noteWidth * size));
  const width = Math.min(room, largest([widthForNote, ...parts.map((part) => widthOf(part, gap))]));

  const lines = sum(parts.map((part) => lineCount(part, size))) + (note ? wrapped(note, width, size).length : 0);
  const long = lines * LINE_SPACING * size > TALLEST;
  const rules = (table.rules ?? []).filter((row) => row > 0);
  return { size, gap, width, parts, rowCount: table.cells.length, rules, note, long };
}

/** The layout of a table that may be `millimetres` wide. */
export function tableLayout(table: TablePayload, millimetres: number, largestSize: number = SIZES[0]): TableLayout {
  const room = Math.floor(millimetres * POINTS_PER_MILLIMETRE);
  const layouts: TableLayout[] = [];
  for (const size of SIZES.filter((size) => size <= largestSize)) {
    const layout = layoutAt(table, room, size);
    const wraps = layout.parts.flat().some(({ width, unwrapped }) => width < unwrapped);
    // Paragraphs in cells read better one size down.
    if (size === SIZES[0] && (wraps || layout.parts.length > 1)) continue;
    if (layout.parts.length === 1) return layout;
    layouts.push(layout);
  }
  return layouts.reduce((best, layout) => layout.parts.length < best.parts.length ? layout : best);
}

/** The widths of a part's columns with their gaps, spread to the width of the whole table. */
export function spreadWidths(part: readonly PlacedColumn[], { width, gap }: TableLayout): number[] {
  const extra = Math.max(0, width - widthOf(part, gap)) / part.length;
  return part.map((column) => column.width + gap + extra);
}

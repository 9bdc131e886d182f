import { range } from "../../numeric/arrays.ts";
import { demand, InputError } from "../../numeric/checks.ts";
import type { DatedSeries } from "../series.ts";
import {
  advice,
  AS_OPTION,
  ChoiceError,
  joined,
  type Message,
  option,
  refusal,
  worded,
  type Wording,
} from "./advice.ts";
import { chooseColumn } from "./columns.ts";
import { ownDateColumn } from "./date_column.ts";
import { gridOfText } from "./delimited.ts";
import { findLayout, layoutAround } from "./layout.ts";
import { readNumbers } from "./numbers.ts";
import { barTime, inOrderOfDates, observationsOf } from "./observations.ts";
import { type Cell, checkLimit, checkReadOptions, filledCells, type Grid, type ReadOptions } from "./options.ts";
import { dataWarnings } from "./quality.ts";
import { indexOfReturns, returnKind, unitWarnings } from "./returns.ts";
import type { Choice, Layout } from "./structure.ts";

/**
 * A file's prices, and how they were read. The counts and values describe the file's own column.
 * @category Series
 */
export interface Reading {
  /** Oldest first. A column of returns becomes an index that stands at 100 on the day before the first. */
  readonly series: DatedSeries;
  readonly column: string;
  readonly count: number;
  /** Dates or, in a file without any, numbered days such as "day 1". */
  readonly first: string;
  readonly last: string;
  readonly lastValue: number;
  /** Dated rows that had no value, or repeated another. */
  readonly skipped: number;
  readonly warnings: readonly string[];
  readonly dialect: Readonly<Record<string, string | undefined>>;
}

/** A reading before its warnings are put into the words of a place, with the columns that could have been read. */
export interface Findings extends Omit<Reading, "warnings"> {
  readonly warnings: readonly Message[];
  readonly columns: readonly string[];
}

/** The parts of a danfo data frame that the reader uses. */
export interface Frame {
  readonly columns: readonly string[];
  readonly values: readonly unknown[];
  readonly index?: readonly unknown[];
}

export function toCell(value: unknown): Cell {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : value.toISOString();
  return typeof value === "number" ? (Number.isNaN(value) ? "" : value) : String(value ?? "").trim();
}

function gridOfFrame({ columns, values, index }: Frame): Grid {
  demand(Array.isArray(columns) && Array.isArray(values), "Prices are read from text, a Uint8Array or a data frame.");
  checkLimit("rows", values.length);
  const lead = (cell: unknown): unknown[] => typeof index?.[0] === "string" ? [cell] : [];
  const rows = [[...lead(""), ...columns], ...values.map((row, i) => [...lead(index?.[i]), ...[row].flat()])];
  return { rows: rows.map((cells, i) => ({ line: i + 1, cells: cells.map(toCell) })) };
}

/** With spaces between cells, a header that has a space in it cannot be told from two. */
function checkSpacedHeader({ headers: [header], body }: Layout): void {
  const uneven = header && body.find((row) => filledCells(row) !== header.findLastIndex(Boolean) + 1);
  demand(
    !uneven,
    `Line ${uneven?.line}: with spaces between cells, it is not clear which header is whose. Save the file with commas or tabs.`,
  );
}

/** Finds the series, and then the dates that belong to it. */
function locate(grid: Grid, options: ReadOptions): { layout: Layout; choice: Choice } {
  const layout = findLayout(grid.rows, options.dateColumn);
  const choice = chooseColumn(layout, options);
  if (grid.delimiter === " ") checkSpacedHeader(layout);
  if (options.dateColumn || layout.dateColumn < 0) return { layout, choice };

  const { column, warnings } = ownDateColumn(layout, choice, options);
  layout.warnings.push(...warnings);
  if (column === layout.dateColumn) return { layout, choice };

  const own = layoutAround(grid.rows, column);
  return { layout: own, choice: chooseColumn(own, options) };
}

function cutOffWarnings({ rows, index }: Choice): string[] {
  const [beforeFinal, final] = rows.slice(-2);
  const cutOff = final && final.cells.length < beforeFinal.cells.length && final.cells.length <= index + 1;
  return cutOff ? [`Line ${final.line} is shorter than the one before it. The file may have been cut off.`] : [];
}

function directionOf(order: readonly number[]): string {
  if (order.every((i, k) => k === 0 || i > order[k - 1])) return "oldest first";
  return order.every((i, k) => k === 0 || i < order[k - 1]) ? "newest first" : "unsorted";
}

function readSeries(grid: Grid, options: ReadOptions): Findings {
  const { layout, choice } = locate(grid, options);
  const { dateColumn } = layout;
  const { name } = choice;
  const observed = observationsOf(choice, dateColumn, options);
  const { cells, dates } = observed;
  const lines = observed.rows.map(({ line }) => line);

  const neighbours = choice.rows.slice(0, 200).flatMap((row) =>
    row.cells.slice(0, 50).filter((_, i) => i !== dateColumn)
  );
  const { values, decimal } = readNumbers(cells, lines, { ...options, delimiter: grid.delimiter, neighbours });
  const kind = returnKind(choice, cells, values, options);
  const bad = kind ? -1 : values.findIndex((price) => price <= 0);
  if (bad >= 0) {
    throw refusal`Line ${lines[bad]}: the price is ${values[bad]}, and must be above 0.
      Correct it, leave the cell empty, or leave that day out with ${option("from")} or ${option("to")}.`;
  }

  // A day's last price is its close, but its last return is not the day's.
  const { order, warnings: leftOut } = dateColumn < 0
    ? { order: range(0, values.length), warnings: [] }
    : inOrderOfDates(observed, values, choice, kind ? undefined : (row) => barTime(row, dateColumn));
  const pick = <T>(column: readonly T[]): T[] => order.map((i) => column[i]);
  const series = kind
    ? indexOfReturns(name, pick(dates), pick(values), pick(lines), kind)
    : { name, dates: pick(dates), values: new Float64Array(pick(values)) };

  const direction = directionOf(order);
  const warnings = [
    ...kind ? unitWarnings(cells, values, kind) : [],
    ...layout.warnings,
    ...choice.warnings,
    ...observed.warnings,
    ...encodingHint(grid, name),
    ...cutOffWarnings(choice),
    ...leftOut,
    ...direction === "unsorted" ? ["The rows were not in the order of their dates, and were sorted."] : [],
    ...dataWarnings(series),
  ];
  const dialect = {
    encoding: grid.encoding,
    delimiter: grid.delimiter,
    dates: observed.dateForm,
    decimal,
    order: direction,
    values: kind ? `${kind} returns` : "prices",
  };

  const last = order[order.length - 1];
  return {
    series,
    column: name,
    columns: choice.candidates,
    count: order.length,
    first: dates[order[0]],
    last: dates[last],
    lastValue: values[last],
    skipped: observed.rowsInSpan - order.length,
    warnings,
    dialect,
  };
}

/** Text outside ASCII is only as good as the guess of its code page. */
function encodingHint({ encoding, encodingGuessed }: Grid, text: string): Message[] {
  if (!encodingGuessed || !/[^ -~]/.test(text)) return [];

  const cure = advice`If its names look wrong, choose another code page with ${option("encoding")}.`;
  return [advice`The text was read as ${encoding!}. ${cure}`];
}

export function readGrid(grid: Grid, options: ReadOptions): Findings {
  checkReadOptions(options);
  demand(grid.rows.length > 0, "The file is empty.");
  try {
    return readSeries(grid, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const top = grid.rows.slice(0, 5).map(({ cells }) => cells.join()).join();
    throw new ChoiceError(joined([ChoiceError.messageOf(error), ...encodingHint(grid, top)]));
  }
}

export function inWords({ columns: _, ...findings }: Findings, wording: Wording): Reading {
  return { ...findings, warnings: findings.warnings.map((warning) => worded(warning, wording)) };
}

/**
 * Reads daily prices from the bytes or text of a delimited file, or from a data frame. What is ambiguous is an error.
 * @example
 * ```ts
 * import { readPrices } from "tailbook";
 *
 * const { series, warnings } = readPrices("Date;Close\n02.01.2024;101,5\n15.01.2024;99,25\n");
 * console.log(series.dates, series.values, warnings);
 * ```
 * @category Series
 */
export function readPrices(source: Uint8Array | string | Frame, options: ReadOptions = {}): Reading {
  const isText = typeof source === "string" || source instanceof Uint8Array;
  return inWords(readGrid(isText ? gridOfText(source, options) : gridOfFrame(source), options), AS_OPTION);
}

import { isObject } from "../../numeric/kinds.ts";
import { label } from "../labels.ts";
import { captioned, type Exhibit, type PrintedCell, type TablePayload } from "../payload.ts";
import { localised, style, userLabel } from "../style.ts";
import { type NumberFormat, percent, toCsv } from "../text.ts";
import { Cell, cellOf, isEstimate, isInterval, MEANINGS, valueOf } from "./cell.ts";
import { commonDecimals, nestedText, printedCell, STARS_NOTE } from "./printed_cell.ts";
import { type Column, keysOf, own, type Row, type Sheet } from "./sheet.ts";

/** @category In a notebook */
export interface TableOptions {
  /** By column. The format "p" also says that a column holds p-values. */
  formats?: Readonly<Record<string, NumberFormat>>;
  /** For the numbers that have no format of their own or from `formats`. */
  format?: NumberFormat;
  /** What a reader sees above a column, if not its label. The CSV file keeps the id. */
  headings?: Readonly<Record<string, string>>;
  /** Stands below the table. */
  note?: string;
  /** Marks estimates that differ from their null value, as a rule 0, at 10%, 5% and 1%. */
  stars?: boolean;
  /** Sets p-values below this in bold. */
  significance?: number;
  /** Prints the columns as rows, under the first column's entries. */
  transpose?: boolean;
  /** The columns that are left out on paper. */
  screenOnly?: readonly string[];
  /** The table or figure of a study that this one answers. */
  exhibit?: Exhibit;
}

interface PrintedColumn {
  readonly id: string;
  readonly heading: PrintedCell;
  readonly cells: readonly PrintedCell[];
  readonly numeric: boolean;
}

/** The values alone, at full precision. A column of estimates is followed by one of their errors. */
export function dataRows({ rows, unprinted = [] }: Sheet): Row[] {
  const all = [...rows, ...unprinted];
  const keys = keysOf(all);
  const withErrors = new Set(keys.filter((key) => all.some((row) => isEstimate(valueOf(own(row, key))))));

  const fields = (key: string, value: unknown): [string, unknown][] => {
    if (isEstimate(value)) return [[key, value.estimate], [`${key} s.e.`, value.standardError]];
    if (isInterval(value)) return [[key, value.estimate], [`${key} lower`, value.lower], [`${key} upper`, value.upper]];
    return withErrors.has(key) ? [[key, value ?? null], [`${key} s.e.`, null]] : [[key, value ?? null]];
  };

  return all.map((row) => Object.fromEntries(keys.flatMap((key) => fields(key, valueOf(own(row, key))))));
}

export function csvOf(sheet: Sheet): string {
  const rows = dataRows(sheet);
  const keys = orderedKeys(rows, sheet);
  const field = (value: unknown): unknown => isObject(value) ? nestedText(value, String) : value;
  return toCsv([keys.map(userLabel), ...rows.map((row) => keys.map((key) => field(row[key])))]);
}

/** JavaScript lists keys such as "2008" first, but the column of the rows' names or dates belongs before them. */
function orderedKeys(rows: readonly Row[], { stub = "" }: Sheet): string[] {
  return keysOf(rows).sort((a, b) => Number(b === stub) - Number(a === stub));
}

/** Of the formats that a number is given, the most particular one rules. */
function printedColumn(id: string, { rows, columns = {} }: Sheet, options: TableOptions): PrintedColumn {
  const { formats = {}, headings = {}, significance = 0 } = options;
  const column = own(columns, id) ?? {};
  const chosen = own(formats, id);
  const contents = rows.map((row) => own(row, id));
  const general = options.format ?? commonDecimals(contents);

  const cells = contents.map(cellOf).map(({ value, style }) => {
    const { meaning = chosen === "p" ? "p-value" : column.meaning } = style;
    const format = style.format ?? chosen ?? column.format ?? (meaning ? MEANINGS[meaning] : general);
    const isRejection = meaning === "p-value" && typeof value === "number" && value < significance;
    return printedCell(new Cell(value, { mark: isRejection && "rejected", ...style }), format, options.stars);
  });
  const heading = printedCell(new Cell(id, { text: own(headings, id) ?? column.heading }));
  const numeric = contents.map(valueOf).some((value) => typeof value === "number" || isEstimate(value));
  return { id, heading, cells, numeric };
}

/** The first column's entries become the headings. */
function transposed(columns: readonly PrintedColumn[]): PrintedColumn[] {
  const [first, ...rest] = columns.map(({ heading, cells }) => [heading, ...cells]);
  const numeric = columns.slice(1).some(({ numeric }) => numeric);
  return (first ?? []).map((heading, i) => (
    { id: `row ${i}`, heading, cells: rest.map((cells) => cells[i]), numeric: numeric && i > 0 }
  ));
}

function noteOf(sheet: Sheet, { note, stars, significance }: TableOptions): string {
  const sentences = [...note ? [note] : [], ...sheet.notes ?? []];
  if (stars) sentences.push(localised(STARS_NOTE), ...sheet.starNotes ?? []);
  if (significance) sentences.push(`Bold: rejected at ${percent(significance)}.`);
  return sentences.map(label).join(" ");
}

/** A sheet as every writer takes it: text for the page, and CSV with ids and all digits. */
export function typeset(name: string, caption: string, sheet: Sheet, given: TableOptions = {}): TablePayload {
  const options = { significance: sheet.significance, ...given };
  const described = (id: string): Column => own(sheet.columns ?? {}, id) ?? {};
  const upright = orderedKeys(sheet.rows, sheet).map((id) => printedColumn(id, sheet, options))
    .filter(({ id, cells }) => !described(id).ifAny || cells.some(({ text }) => text));
  const columns = options.transpose ? transposed(upright) : upright;
  const byRow = <Part extends keyof PrintedCell>(part: Part): PrintedCell[Part][][] =>
    (columns[0]?.cells ?? []).map((_, i) => columns.map(({ cells }) => cells[i][part]));

  return {
    kind: "table",
    name,
    caption: captioned(caption, options.exhibit),
    word: userLabel("Table"),
    csv: csvOf(sheet),
    header: columns.map(({ heading }) => heading.text),
    cells: byRow("text"),
    numerals: byRow("numerals"),
    marked: byRow("bold"),
    numeric: columns.map(({ numeric }) => numeric),
    columns: columns.map(({ id }) => ({ id, group: described(id).group })),
    rules: options.transpose ? [] : sheet.rules ?? [],
    screenOnly: columns.map(({ id }) => options.screenOnly?.includes(id) ?? false),
    width: style().width,
    note: noteOf(sheet, options),
    exhibits: [options.exhibit ?? []].flat(),
  };
}

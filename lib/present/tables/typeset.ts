import { isObject } from "../../numeric/kinds.ts";
import { label } from "../labels.ts";
import { captioned, type Exhibit, type TablePayload } from "../payload.ts";
import { localised, style, userLabel } from "../style.ts";
import { type NumberFormat, toCsv } from "../text.ts";
import { cellText, commonDecimals, nestedText, STARS_NOTE } from "./cells.ts";
import { isEstimate, isInterval, keysOf, own, type Row, type Sheet, Styled, valueOf } from "./sheet.ts";

/** @category In a notebook */
export interface TableOptions {
  /** By column. A column called "p", or ending in " p", holds p-values, if they lie between 0 and 1. */
  formats?: Readonly<Record<string, NumberFormat>>;
  /** For the columns that `formats` does not name. */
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

type Body = Required<Pick<TablePayload, "header" | "cells" | "numeric" | "marked" | "rules" | "screenOnly">>;

/** An order p or a fund called p is no p-value, and would be shown as "<0.001" where it is 0 or less. */
function holdsPValues(key: string, cells: readonly unknown[]): boolean {
  const isHeaded = key === "pValue" || (/(^| )p$/.test(key) && key !== "error of p");
  return isHeaded && !cells.some((cell) => isEstimate(cell) || (typeof cell === "number" && (cell < 0 || cell > 1)));
}

function isNumeric(cell: unknown): boolean {
  return typeof valueOf(cell) === "number" || isEstimate(valueOf(cell));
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
function orderedKeys(rows: readonly Row[], { headedByNames }: Sheet): string[] {
  const keys = keysOf(rows);
  const first = headedByNames && !keys.includes("") ? "date" : "";
  return keys.sort((a, b) => Number(b === first) - Number(a === first));
}

function bodyOf(sheet: Sheet, options: TableOptions): Body {
  const { rows } = sheet;
  const keys = orderedKeys(rows, sheet);
  const columns = keys.map((key) => rows.map((row) => own(row, key)));
  const headings = { ...sheet.headings, ...options.headings };
  const named = { ...sheet.formats, ...options.formats };
  const formats = keys.map((key, j) =>
    own(named, key) ??
      (!sheet.headedByNames && holdsPValues(key, columns[j]) ? "p" : options.format ?? commonDecimals(columns[j]))
  );

  const isMarked = (cell: unknown, j: number): boolean =>
    cell instanceof Styled
      ? cell.style.marked === true
      : formats[j] === "p" && typeof cell === "number" && cell < (options.significance ?? 0);

  return {
    header: keys.map((key) => cellText(new Styled(key, { text: own(headings, key) }))),
    cells: rows.map((row) => keys.map((key, j) => cellText(own(row, key), formats[j], options.stars))),
    numeric: columns.map((cells) => cells.some(isNumeric)),
    marked: rows.map((row) => keys.map((key, j) => isMarked(own(row, key), j))),
    rules: sheet.rules ?? [],
    screenOnly: keys.map((key) => options.screenOnly?.includes(key) ?? false),
  };
}

function transposed({ header, cells, numeric, marked }: Body): Body {
  const turn = <T>(rows: readonly (readonly T[])[]): T[][] => header.map((_, j) => rows.map((row) => row[j]));
  const [turnedHeader, ...turnedCells] = turn([header, ...cells]);
  return {
    header: turnedHeader,
    cells: turnedCells,
    numeric: turnedHeader.map((_, j) => j > 0 && numeric.slice(1).includes(true)),
    marked: turn([header.map(() => false), ...marked]).slice(1),
    rules: [],
    screenOnly: turnedHeader.map(() => false),
  };
}

function noteOf(sheet: Sheet, { note, stars, significance }: TableOptions): string {
  const sentences = [...note ? [note] : [], ...sheet.notes ?? []];
  if (stars) sentences.push(localised(STARS_NOTE), ...sheet.starNotes ?? []);
  if (significance) sentences.push(localised(`Bold: rejected at ${Number((100 * significance).toFixed(2))}%.`));
  return sentences.map(label).join(" ");
}

/** A sheet as every writer takes it: text for the page, and CSV with ids and all digits. */
export function typeset(name: string, caption: string, sheet: Sheet, options: TableOptions = {}): TablePayload {
  const body = bodyOf(sheet, options);
  return {
    kind: "table",
    name,
    caption: captioned(caption, options.exhibit),
    word: userLabel("Table"),
    csv: csvOf(sheet),
    ...options.transpose ? transposed(body) : body,
    width: style().width,
    note: noteOf(sheet, options),
    exhibits: [options.exhibit ?? []].flat(),
  };
}

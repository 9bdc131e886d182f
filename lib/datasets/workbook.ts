import type { CellObject, WorkSheet } from "@e965/xlsx";
import { demand, InputError } from "../numeric/checks.ts";
import { option, refusal } from "../series/reading/advice.ts";
import { gridOfText } from "../series/reading/delimited.ts";
import { looksNumeric } from "../series/reading/numbers.ts";
import {
  type Cell,
  checkLimit,
  type Grid,
  LIMITS,
  quotedList,
  type ReadOptions,
  type Row,
  usedWidth,
} from "../series/reading/options.ts";
import { toCell } from "../series/reading/read_prices.ts";
import { DAY_MILLISECONDS } from "../series/series.ts";
import { isSoundArchive } from "./archive.ts";

/** Day 0 of a workbook's two date systems, in days since 1970. */
const EPOCH_1900 = -25_569;
const EPOCH_1904 = -24_107;
const NOT_AVAILABLE = 0x2a;

const DAMAGED = "This workbook is damaged, locked, or another kind of archive. Get a fresh copy or, if a spreadsheet " +
  "can open it, save the sheet as CSV.";

/** .xlsx and .ods are zip archives. */
function isArchive(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
}

/** The old .xls is a compound file. */
function isCompound(bytes: Uint8Array): boolean {
  return bytes[0] === 0xd0 && bytes[1] === 0xcf;
}

/** A day since 1970 as a date, with the time to the second unless that is midnight. */
function writtenDay(day: number): string {
  const milliseconds = 1000 * Math.round(day * DAY_MILLISECONDS / 1000);
  return new Date(milliseconds).toISOString().replace(/(T00:00:00)?\.000Z$/, "");
}

function rowsOfSheet(sheet: WorkSheet, cellOf: (cell: CellObject | undefined) => Cell): Row[] {
  const rows: Row[] = [];
  sheet["!data"]?.forEach((row, index) => {
    const cells = Array.from(row ?? [], cellOf);
    if (cells.some((cell) => cell !== "")) rows.push({ line: index + 1, cells });
  });

  checkLimit("rows", rows.length);
  return rows;
}

/** The sheet that was named, or else the only one that holds a table. */
function chosenRows(sheets: readonly { name: string; rows: Row[] }[], wanted: string | undefined): Row[] {
  const withData = (width: number): typeof sheets => {
    const holdsData = ({ cells }: Row): boolean => cells.length >= width && cells.some((cell) => /\d/.test(`${cell}`));
    return sheets.filter(({ rows }) => rows.filter(holdsData).length >= 3);
  };

  const likely = [withData(2), withData(1)].find((found) => found.length > 0) ?? sheets.slice(0, 1);
  const chosen = wanted ? sheets.filter(({ name }) => name === wanted) : likely;
  if (chosen.length === 1) return chosen[0].rows;

  const names = sheets.map(({ name }) => name);
  throw refusal`Choose one of the sheets ${quotedList(names)} with ${option("sheet", names)}.`;
}

/** A spreadsheet that expects another delimiter puts each whole line of a CSV file into column A. */
function textInFirstColumn(rows: readonly Row[]): string | undefined {
  const lines = rows.filter(({ cells: [cell] }) => /[,;\t| ]/.test(String(cell)) && !looksNumeric(cell));
  if (lines.length <= rows.length / 2 || rows.some((row) => usedWidth(row) > 1)) return undefined;

  const text: Cell[] = [];
  for (const { line, cells } of rows) text[line - 1] = cells[0];
  return text.join("\n");
}

/** The rows of a workbook's sheet. Dates are taken from day numbers, so that no time zone is involved. */
async function gridOfWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<Grid> {
  demand(!isArchive(bytes) || await isSoundArchive(bytes), DAMAGED);
  const xlsx = await import("@e965/xlsx");
  let book;
  try {
    book = xlsx.read(bytes, {
      dense: true,
      cellNF: true,
      cellText: false,
      cellFormula: false,
      sheetRows: LIMITS.rows + 1,
    });
  } catch {
    throw new InputError(DAMAGED);
  }

  const epoch = book.Workbook?.WBProps?.date1904 ? EPOCH_1904 : EPOCH_1900;
  const cellOf = (cell: CellObject | undefined): Cell => {
    if (cell?.t === "e") return cell.v === NOT_AVAILABLE ? "#N/A" : "#ERROR";
    if (typeof cell?.v !== "number" || !cell.z) return toCell(cell?.v);
    if (xlsx.SSF.is_date(cell.z) && cell.v >= 1 && cell.v < 2e6) return writtenDay(cell.v + epoch);
    return String(cell.z).includes("%") ? `${(100 * cell.v).toFixed(12)}%` : cell.v;
  };

  const sheets = book.SheetNames.map((name) => ({ name, rows: rowsOfSheet(book.Sheets[name], cellOf) }));
  const rows = chosenRows(sheets, options.sheet);
  const text = textInFirstColumn(rows);
  return text ? gridOfText(text, options) : { rows };
}

/** A file's cells, whether it is a workbook or delimited text. */
export async function gridOfFile(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Grid> {
  return isArchive(bytes) || isCompound(bytes)
    ? await gridOfWorkbook(bytes, options)
    : gridOfText(bytes, options, name);
}

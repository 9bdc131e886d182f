// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { minBy } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { refusal, setting } from "./advice.ts";
import { isRowOfNumbers } from "./dateless.ts";
import { dateKind } from "./dates.ts";
import { decode } from "./decode.ts";
import { looksNumeric } from "./numbers.ts";
import { type Cell, checkLimit, filledCells, type Grid, LIMITS, type ReadOptions, type Row } from "./options.ts";
import { refuseBinaryFormats, refuseTextFormats } from "./other_formats.ts";

const DELIMITERS = [";", "\t", ",", "|", " "];

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Without padding, invisible marks, stray quotes, or the ="…" and ' with which spreadsheets keep text as text. */
function tidy(cell: string): string {
  return /^[\w.,-]*$/.test(cell)
    ? cell
    : cell.replace(/[\u200B-\u200F\uFEFF]/g, "").trim().replace(/^=?"(.*)"$|^'(.*?)'?$/s, "$1$2").trim();
}

function split(text: string, delimiter: string, strict: boolean): Row[] {
  // A quote opens a cell only as its first character, so padding before it has to go.
  const source = delimiter === " "
    ? text.replace(/[ \t]+/g, " ").replace(/^ /gm, "")
    : text.replaceAll(`${delimiter} "`, `${delimiter}"`);
  const { data, errors } = Papa.parse<string[]>(source, { delimiter, newline: "\n" });
  const rows: Row[] = [];
  const broken = errors.find(({ code }) => code === "MissingQuotes" || code === "InvalidQuotes")?.row;
  const quotes = source.includes('"');
  let line = 1;
  data.forEach((raw, index) => {
    const breaks = quotes ? occurrences(raw.join(""), "\n") : 0;
    demand(
      !strict || index !== broken || breaks === 0,
      `Line ${line}: a quote opens and is not closed. Repair that line.`,
    );
    checkLimit("columns", raw.length);

    const cells = raw.map(tidy);
    if (cells.some((cell) => cell !== "")) rows.push({ line, cells });
    line += 1 + breaks;
  });

  return rows;
}

/** In 23,15551 or 44270,15, the digits on one side only happen to look like a date. */
function mayBeOneNumber({ cells }: Row, delimiter: string): boolean {
  const kind = dateKind(cells[0]);
  return kind !== "text" && kind !== "unix" && cells.length === 2 && looksNumeric(cells.join(delimiter));
}

/** The rows that hold a date and, beside it, a number. */
function dataRows(sample: string, delimiter: string): Row[] {
  return split(sample, delimiter, false).filter((row) => {
    const at = row.cells.findIndex(dateKind);
    return at >= 0 && row.cells.some((cell, i) => i !== at && looksNumeric(cell)) && !mayBeOneNumber(row, delimiter);
  });
}

/** Whether spaces set off cells as tabs do: some cell between tabs holds two, and all rows are then equally long. */
function mixesTabsAndSpaces(sample: string): boolean {
  const isValue = (cell: Cell): boolean => looksNumeric(cell) || dateKind(cell) !== undefined;
  const holdsSeveral = (cell: Cell): boolean => !isValue(cell) && String(cell).split(/ +/).every(isValue);
  const widths = new Set(dataRows(sample, " ").map(filledCells));
  return widths.size === 1 && split(sample, "\t", false).some(({ cells }) => cells.some(holdsSeveral));
}

/** In a file without dates: the delimiter under which the most rows are all numbers, if any is. */
function delimiterOfNumbers(sample: string, { decimal }: ReadOptions): string | undefined {
  const numbersUnder = (delimiter: string): Row[] => split(sample, delimiter, false).filter(isRowOfNumbers);
  const score = (delimiter: string): number => numbersUnder(delimiter).length;
  const present = DELIMITERS.filter((delimiter) => numbersUnder(delimiter).some(({ cells }) => cells.length > 1));
  const best = minBy([...present, ";"], (delimiter) => -score(delimiter));
  if (score(best) === 0) return undefined;
  if ((best !== "," && best !== " ") || score(";") < score(best)) return best;

  // 1,25 is one number or two. No whole number begins as in 1,05, and a header tells by having the delimiter or not.
  const rows = split(sample, best, false);
  const numbers = rows.filter(isRowOfNumbers);
  const hasLeadingZero = numbers.some(({ cells }) => /^0\d/.test(String(cells[1])));
  if (best === "," && (decimal === "comma" || hasLeadingZero)) return ";";

  const header = rows[rows.indexOf(numbers[0]) - 1];
  if (header) return header.cells.length === numbers[0].cells.length ? best : ";";
  if (decimal || best === " ") return best;

  throw refusal`Line ${numbers[0].line}: the comma could set off decimals or columns.
    Choose ${setting("decimal", "comma")} for one column, or ${setting("decimal", "point")} for two.`;
}

/** The delimiter under which the most rows hold a date and a number. */
function delimiterOf(text: string, options: ReadOptions): string {
  const sample = text.slice(0, 200_000).split("\n", 120).join("\n");
  const sizes = DELIMITERS.map((delimiter) =>
    Math.max(...sample.split("\n").map((line) => occurrences(line, delimiter)))
  );
  const scores = DELIMITERS.map((delimiter, i) => {
    if (sizes[i] === 0 || sizes[i] >= 50_000) return -1;
    return dataRows(sample, delimiter).length * (delimiter === " " ? 0.3 : 1);
  });

  const best = Math.max(...scores);
  const undated = best <= 0 && Math.max(...sizes) < LIMITS.columns ? delimiterOfNumbers(sample, options) : undefined;
  const delimiter = undated ?? DELIMITERS[scores.indexOf(best)];
  return delimiter === "\t" && mixesTabsAndSpaces(sample) ? " " : delimiter;
}

export function gridOfText(source: Uint8Array | string, options: ReadOptions, fileName?: string): Grid {
  if (typeof source !== "string") refuseBinaryFormats(source, fileName);
  checkLimit("bytes", source.length);
  const { text: raw, ...coding } = typeof source === "string"
    ? { text: source.replace(/^\uFEFF/, "") }
    : decode(source, options);
  // deno-lint-ignore no-control-regex -- DOS ends a file with Ctrl-Z
  let text = raw.replace(/\r+\n|\r/g, "\n").replace(/\x1a\s*$/, "");
  demand(text.trim() !== "", "The file is empty.");

  refuseTextFormats(text);
  checkLimit("rows", occurrences(text, "\n"));
  // A spreadsheet that opened the file as one column saves each line in quotes.
  if (/^("(?:[^"\n]|"")*"\n+){3}/.test(text.slice(0, 5000))) {
    text = text.replace(/^"((?:[^"\n]|"")*)"$/gm, (_, inner) => inner.replaceAll('""', '"'));
  }

  const delimiter = delimiterOf(text, options);
  checkLimit("cells", occurrences(text, delimiter));
  return { rows: split(text, delimiter, true), delimiter, ...coding };
}

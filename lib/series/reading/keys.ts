// A long file stacks several series, and a key column says whose each row is.
import { option, refusal } from "./advice.ts";
import { dateKind } from "./dates.ts";
import { looksNumeric } from "./numbers.ts";
import { type Cell, quotedList, type Row } from "./options.ts";
import type { Column } from "./structure.ts";

const SAMPLE_ROWS = 20;

/** pandas writes the code 11111 as 11111.0. */
function spelled(cell: Cell | undefined): string {
  return String(cell ?? "").normalize("NFKC").toUpperCase().replace(/^(\d+)\.0$/, "$1");
}

/** Names and codes can be keys. Prices, dates and decimal numbers cannot. */
function couldBeKey({ index, role }: Column, rows: readonly Row[]): boolean {
  if (role === "symbol") return true;
  return rows.slice(0, SAMPLE_ROWS).every(({ cells: { [index]: cell } }) =>
    looksNumeric(cell) ? !role && /^\d+$/.test(String(cell)) : dateKind(cell) === undefined
  );
}

/** The possible keys, those that are named as such first. */
export function keyColumns(columns: readonly Column[], rows: readonly Row[]): Column[] {
  const named = ({ role }: Column): number => Number(role === "symbol");
  return columns.filter((column) => couldBeKey(column, rows)).sort((a, b) => named(b) - named(a));
}

function rawValues({ index }: Column, rows: readonly Row[]): Cell[] {
  const values = new Set<Cell>();
  for (const { cells } of rows) values.add(cells[index] ?? "");
  values.delete("");
  return [...values];
}

export function valuesOf(key: Column, rows: readonly Row[]): string[] {
  return [...new Set(rawValues(key, rows).map(spelled))];
}

/** The rows of one series, by the first key that has its name. */
export function rowsOfSeries(
  keys: readonly Column[],
  rows: readonly Row[],
  wanted: string,
): { name: string; key: Column; rows: Row[] } | undefined {
  const name = spelled(wanted);
  for (const key of keys) {
    const spellings = new Set(rawValues(key, rows).filter((value) => spelled(value) === name));
    if (spellings.size > 0) return { name, key, rows: rows.filter(({ cells }) => spellings.has(cells[key.index])) };
  }
}

/** Refuses rows in which a key takes several values. Names make a better list than codes. */
export function demandOneSeries(keys: readonly Column[], rows: readonly Row[]): void {
  const lists = keys.map((key) => valuesOf(key, rows)).filter((values) => values.length > 1);
  if (lists.length === 0) return;

  const names = lists.find((values) => !looksNumeric(values[0])) ?? lists[0];
  throw refusal`The file holds several series: ${quotedList(names)}.
    Choose one with ${option("symbol", names)}, and its field with ${option("column")}.`;
}

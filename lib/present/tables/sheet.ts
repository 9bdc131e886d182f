import type { CellStyle } from "./cell.ts";

/** Under each column's id, a value or a cell. */
export type Row = Record<string, unknown>;

/** What holds for all cells of a column. */
export interface Column extends Pick<CellStyle, "meaning" | "format"> {
  /** Default: the label of its id. */
  readonly heading?: string;
  /** The id of the column that it belongs with, as a p-value does with its statistic. */
  readonly group?: string;
  /** It is printed only if some row has an entry. The CSV file always has it. */
  readonly ifAny?: boolean;
}

export type Columns = Readonly<Record<string, Column>>;

/** The content of a table before its numbers are formatted. */
export interface Sheet {
  readonly rows: readonly Row[];
  /** Further rows of the CSV file, which the printed table gives in its note. */
  readonly unprinted?: readonly Row[];
  /** Those of which there is something to say. */
  readonly columns?: Columns;
  /** The id of the column that stands first, as it names the rows. Default "". */
  readonly stub?: string;
  /** p-values below this are marked as rejections. */
  readonly significance?: number;
  /** The rows that have a light rule above them. */
  readonly rules?: readonly number[];
  /** Sentences to stand below the table. */
  readonly notes?: readonly string[];
  /** Further sentences, for a table with stars. */
  readonly starNotes?: readonly string[];
}

export const P_VALUE: Column = { meaning: "p-value" };

/** The same description for several columns. */
export function alike(ids: readonly string[], column: Column): Columns {
  return Object.fromEntries(ids.map((id) => [id, column]));
}

/** For each test, such as "Kupiec", the column "Kupiec p" of its p-values. */
export function pValueColumns(tests: readonly string[]): Columns {
  return Object.fromEntries(tests.map((test) => [`${test} p`, { ...P_VALUE, group: test }]));
}

/** What an object holds under a key of the user's, which may be "constructor". */
export function own<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Each name that was met before, or is reserved, gets its number. */
export function distinct(names: readonly string[], reserved: readonly string[] = []): string[] {
  return names.map((name, i) =>
    names.indexOf(name) < i || reserved.includes(name) ? `${name} (${i + 1})`.trim() : name
  );
}

/** Map.groupBy, which Node 20 lacks. */
export function grouped<Key, T>(items: readonly T[], keyOf: (item: T) => Key): [Key, T[]][] {
  return Array.from(new Set(items.map(keyOf)), (key) => [key, items.filter((item) => keyOf(item) === key)]);
}

export function keysOf(rows: readonly Row[]): string[] {
  const keys = new Set<string>();
  for (const row of rows) for (const key in row) keys.add(key);
  return [...keys];
}

/** The rows at which a new group starts, if any group has several rows. */
export function groupStarts(groups: readonly unknown[]): number[] {
  const starts = groups.flatMap((group, i) => i > 0 && group !== groups[i - 1] ? [i] : []);
  return starts.length === groups.length - 1 ? [] : starts;
}

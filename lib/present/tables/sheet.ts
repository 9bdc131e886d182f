import type { Interval } from "../../numeric/intervals.ts";
import type { NumberFormat } from "../text.ts";

/** A value that shows with its standard error in brackets. */
export interface Estimate {
  readonly estimate: number;
  readonly standardError: number | null;
}

export interface CellStyle {
  /** What a reader sees in place of the value. */
  readonly text?: string;
  readonly format?: NumberFormat;
  /** The value is shown times this. */
  readonly factor?: number;
  /** What stars test an estimate against; null for no stars. Default 0. */
  readonly nullValue?: number | null;
  /** Set in bold. */
  readonly marked?: boolean;
}

/** A cell that says how it is to look. Files of data get its value alone. */
export class Styled {
  constructor(readonly value: unknown, readonly style: CellStyle) {}
}

export type Row = Record<string, unknown>;

/** The content of a table before its numbers are formatted. Keys are ids. */
export interface Sheet {
  readonly rows: readonly Row[];
  /** Further rows of the CSV file, which the printed table gives in its note. */
  readonly unprinted?: readonly Row[];
  readonly headings?: Readonly<Record<string, string>>;
  readonly formats?: Readonly<Record<string, NumberFormat>>;
  /** The rows that have a light rule above them. */
  readonly rules?: readonly number[];
  /** Sentences to stand below the table. */
  readonly notes?: readonly string[];
  /** Further sentences, for a table with stars. */
  readonly starNotes?: readonly string[];
  /** The columns are headed by the user's names, which say nothing of their format. */
  readonly headedByNames?: boolean;
}

export function isEstimate(value: unknown): value is Estimate {
  return typeof value === "object" && value !== null && "standardError" in value;
}

export function isInterval(value: unknown): value is Interval {
  const parts = Object(value);
  return Object.keys(parts).filter((key) => key !== "kind").length === 3 &&
    ["estimate", "lower", "upper"].every((key) => typeof parts[key] === "number");
}

export function valueOf(cell: unknown): unknown {
  return cell instanceof Styled ? cell.value : cell;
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

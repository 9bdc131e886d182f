// What a table holds. An estimate, an interval and a text are known by their type. A number is told what it means.
import type { Interval } from "../../numeric/intervals.ts";
import type { NumberFormat } from "../text.ts";

/** Each meaning that a number can have, and its usual format. */
export const MEANINGS = { "p-value": "p", count: 0, share: "percent", level: "level", money: "money" } as const;

/** A value that shows with its standard error in brackets. */
export interface Estimate {
  readonly estimate: number;
  readonly standardError: number | null;
}

export interface CellStyle {
  readonly meaning?: keyof typeof MEANINGS;
  readonly format?: NumberFormat;
  /** What a reader sees in place of the value. */
  readonly text?: string;
  /** The value is shown times this. */
  readonly factor?: number;
  /** What stars test an estimate against; null for no stars. Default 0. */
  readonly nullValue?: number | null;
  /** Why it stands out, in bold: as the best in its column, as a rejection, or for a reason that the note gives. */
  readonly mark?: "best" | "rejected" | "noted" | false;
}

/** A value that says more of itself than its column does. Files of data get the value alone. */
export class Cell {
  constructor(readonly value: unknown, readonly style: CellStyle = {}) {}
}

export function cellOf(content: unknown): Cell {
  return content instanceof Cell ? content : new Cell(content);
}

export function valueOf(content: unknown): unknown {
  return cellOf(content).value;
}

export function levelCell(level: number): Cell {
  return new Cell(level, { meaning: "level" });
}

export function isEstimate(value: unknown): value is Estimate {
  return typeof value === "object" && value !== null && "standardError" in value;
}

export function isInterval(value: unknown): value is Interval {
  const parts = Object(value);
  return Object.keys(parts).filter((key) => key !== "kind").length === 3 &&
    ["estimate", "lower", "upper"].every((key) => typeof parts[key] === "number");
}

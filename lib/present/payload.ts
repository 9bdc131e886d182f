import { demand } from "../numeric/checks.ts";
import { listed } from "../numeric/listed.ts";
import { userLabel } from "./style.ts";
import type { Numeral } from "./text.ts";

/** The MIME type under which an output carries its {@link Payload}. Jupyter ignores it; the report reads it. */
export const PAYLOAD_TYPE = "application/vnd.tailbook+json";

interface ExhibitPayload {
  readonly name: string;
  readonly caption: string;
  /** What its caption calls it: "Figure" or "Table", or the user's label for that word. */
  readonly word?: string;
  readonly csv: string;
  /** The tables and figures of a study that this one answers. */
  readonly exhibits?: readonly string[];
}

export interface FigurePayload extends ExhibitPayload {
  readonly kind: "figure";
}

export interface TablePayload extends ExhibitPayload {
  readonly kind: "table";
  readonly header: readonly string[];
  readonly cells: readonly (readonly string[])[];
  readonly numeric: readonly boolean[];
  /** The parts of each cell's numbers. A table that an earlier release stored has none, and its numbers stand flush right. */
  readonly numerals?: readonly (readonly PrintedCell["numerals"][])[];
  /** Each column's id, and that of the column that it belongs with. */
  readonly columns?: readonly { readonly id: string; readonly group?: string }[];
  /** The width in millimetres that it must fit on paper. */
  readonly width?: number;
  /** Stands below the table. */
  readonly note?: string;
  /** The cells set in bold, such as rejections. */
  readonly marked?: readonly (readonly boolean[])[];
  /** The rows that have a light rule above them. */
  readonly rules?: readonly number[];
  /** The columns that are left out on paper, such as hashes. */
  readonly screenOnly?: readonly boolean[];
}

export interface PrintedCell {
  readonly text: string;
  /** A number, and then its standard error. Empty if the cell is text. */
  readonly numerals: readonly Numeral[];
  readonly bold: boolean;
}

/** The cells of one column, as the writers take them. */
export function cellsIn({ cells, numerals, marked }: TablePayload, j: number): PrintedCell[] {
  return cells.map((row, i) => ({ text: row[j], numerals: numerals?.[i][j] ?? [], bold: marked?.[i]?.[j] ?? false }));
}

export type Payload =
  | FigurePayload
  | TablePayload
  | { readonly kind: "caption" }
  | { readonly kind: "progress"; readonly label: string; readonly done: number; readonly total: number }
  | { readonly kind: "result"; readonly name: string; readonly value: unknown };

export type Bundle = Record<string, unknown>;

/** Jupyter shows a cell's last value through the method under this key. */
export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

/** One or more of a study's tables and figures, by the document's own numbers: "Table 5.3". */
export type Exhibit = string | readonly string[];

/** The caption that a reader sees: it names the exhibits of the study that it answers. */
export function captioned(caption: string, exhibit: Exhibit = []): string {
  const exhibits = [exhibit].flat();
  if (exhibits.length === 0 || userLabel(caption) !== caption) return userLabel(caption);
  const names = exhibits.map((name) => name.replace(/^Unnumbered/, "unnumbered"));
  return `${caption} Answers the study's ${listed(names)}.`.trim();
}

export function checkName(name: string): void {
  demand(
    /^[a-z0-9][a-z0-9-]{0,80}$/.test(name),
    `"${name}" becomes a file name, so it may hold only a to z, digits and hyphens.`,
  );
}

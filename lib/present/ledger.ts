import { join } from "node:path";
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { PACKAGE_ROOT } from "../datasets/locations.ts";
import { once } from "../numeric/results.ts";

export const STATUSES = ["reproduced", "differs", "erratum", "not-checked"] as const;
export type Status = typeof STATUSES[number];

/** A figure that a study prints. `expect` is "match" where an independent computation has reached it. */
export interface PublishedFigure {
  readonly study: string;
  readonly id: string;
  readonly figure: string;
  readonly published: number;
  readonly tolerance: number;
  readonly expect: "match" | "open" | "erratum";
}

/** One row of ledger.json. */
export interface LedgerRow {
  readonly study: string;
  readonly id: string;
  readonly published: number;
  readonly computed: number | null;
  readonly tolerance: number;
  readonly status: Status;
  readonly note: string;
}

export const publishedFigures: () => PublishedFigure[] = once(() => {
  const text = Deno.readTextFileSync(join(PACKAGE_ROOT, "data", "published.csv"));
  return Papa.parse<PublishedFigure>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
});

/** Derives a row's status. `unchecked` is the reason why this run cannot be compared with the study, if there is one. */
export function judge(figure: PublishedFigure, computed: number | null, note: string, unchecked?: string): LedgerRow {
  const { study, id, published, tolerance } = figure, row = { study, id, published, computed, tolerance };
  if (unchecked) return { ...row, status: "not-checked", note: unchecked };
  if (computed === null || !Number.isFinite(computed)) {
    throw new RangeError(`The ledger has no finite value for ${id}.`);
  }
  if (figure.expect === "erratum") return { ...row, status: "erratum", note };
  // The last term is rounding error in the subtraction, and nothing more.
  if (Math.abs(computed - published) <= tolerance + 4 * Number.EPSILON * Math.abs(published)) {
    return { ...row, status: "reproduced", note: "" };
  }
  return { ...row, status: "differs", note: note || "The cause is unknown, and nothing else was tried." };
}

export function countStatuses(rows: readonly LedgerRow[]): Record<Status, number> {
  return Object.fromEntries(
    STATUSES.map((status) => [status, rows.filter((row) => row.status === status).length]),
  ) as Record<Status, number>;
}

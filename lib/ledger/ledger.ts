import { demand } from "../numeric/checks.ts";
import { named } from "../numeric/results.ts";
import type { PublishedFigure } from "./folder/figures.ts";
import { figureOf } from "./folder/folder.ts";

export const STATUSES = ["reproduced", "differs", "erratum", "not-checked"] as const;
export type Status = typeof STATUSES[number];

/** The note of a figure that a full run of its notebook did not record. */
export const NOT_RECORDED = "This notebook does not compute the figure.";

/** How well a difference or a departure is understood: from the document's text or code, from its numbers alone, or not. */
export type Cause = "shown" | "inferred" | "unknown";

/** One row of ledger.json. */
export interface LedgerRow {
  readonly study: string;
  readonly id: string;
  /** Where the document prints the figure. */
  readonly exhibit: string | null;
  readonly published: number;
  /** The value by the document's own procedure, slips included. */
  readonly computed: number | null;
  readonly tolerance: number;
  readonly status: Status;
  /** `computed` rounds to the printed digits. */
  readonly exact: boolean;
  /** The sound method's value, where the document departs from it. */
  readonly corrected: number | null;
  /** Null if there is nothing to explain. */
  readonly cause: Cause | null;
  readonly note: string;
}

/** What a notebook knows about one figure. */
export interface Outcome {
  readonly computed: number | null;
  readonly exhibit?: string;
  readonly corrected?: number | null;
  readonly cause?: Cause | null;
  readonly note?: string;
}

/** The last term is rounding error in the subtraction, and nothing more. */
function isWithin(computed: number, published: number, distance: number): boolean {
  return Math.abs(computed - published) <= distance + 4 * Number.EPSILON * Math.abs(published);
}

function isExact(computed: number | null, { published, decimals }: PublishedFigure): boolean {
  return computed !== null && isWithin(computed, published, 0.5 * 10 ** -decimals);
}

/** A difference that nobody explained has an unknown cause, and an erratum is one because its fault was shown. */
const USUAL_CAUSE: Record<Status, Cause | null> = {
  "reproduced": null,
  "differs": "unknown",
  "erratum": "shown",
  "not-checked": null,
};

function statusOf(figure: PublishedFigure, computed: number | null): Status {
  demand(
    computed !== null && Number.isFinite(computed),
    `The ledger has no finite value for ${figure.id}, but ${computed}. Record a number, or null with { unchecked: "why" }.`,
  );
  if (figure.expect === "erratum") return "erratum";
  return isWithin(computed, figure.published, figure.tolerance) ? "reproduced" : "differs";
}

/** Derives a row's status. `unchecked` is the reason why this run cannot be compared with the study, if there is one. */
export function judge(figure: PublishedFigure, outcome: Outcome, unchecked?: string): LedgerRow {
  const { study, id, published, tolerance } = figure;
  const { computed, exhibit = null, corrected = null } = outcome;
  if (Number.isNaN(corrected)) throw new RangeError(`The corrected value of ${id} is NaN.`);

  const status = unchecked ? "not-checked" : statusOf(figure, computed);
  // On a figure that reproduces, a cause is that of a departure from the sound method: "unknown" has nothing to explain.
  const explained = status !== "not-checked" && !(status === "reproduced" && outcome.cause === "unknown");
  const cause = (explained ? outcome.cause : null) ?? USUAL_CAUSE[status];
  const fallback = status === "differs" ? "The cause is unknown, and nothing else was tried." : "";
  const note = unchecked || (cause && outcome.note) || fallback;
  const exact = isExact(computed, figure);

  return { study, id, exhibit, published, computed, tolerance, status, exact, corrected, cause, note };
}

/** A stored row with the fields that the first format lacks. What it held stays as it was. */
export function upgradedRow(
  row: Pick<LedgerRow, "study" | "id" | "computed" | "status"> & Partial<LedgerRow>,
): LedgerRow {
  // Only the book's studies are that old, so a fault in a user's folder stops no other run.
  const figure = "exact" in row ? undefined : figureOf(row);
  const exact = figure ? isExact(row.computed, figure) : row.computed === row.published;
  const added = { exhibit: null, exact, corrected: null, cause: USUAL_CAUSE[row.status] ?? null };
  // The first spread sets the order of the fields, and the last their values.
  return { ...row, ...added, ...row } as LedgerRow;
}

/** How many figures are reproduced to the last printed digit. */
export function countExact(rows: readonly LedgerRow[]): number {
  return rows.filter((row) => row.status === "reproduced" && row.exact).length;
}

export function countStatuses(rows: readonly LedgerRow[]): Record<Status, number> {
  return named(STATUSES, STATUSES.map((status) => rows.filter((row) => row.status === status).length));
}

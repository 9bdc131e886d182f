// What a part of the live page is: its controls, and a function from their values to what is shown.
import type { DatedSeries } from "../lib/mod.ts";
import { demand } from "../lib/numeric/checks.ts";
import type { Executor } from "../lib/numeric/executor.ts";
import type { Figure } from "../lib/present/figure.ts";

export type Control =
  | {
    readonly label: string;
    readonly from: number;
    readonly to: number;
    readonly step: number;
    readonly start: number;
  }
  | { readonly label: string; readonly choices: Readonly<Record<string, string>> };

/** The chosen series, and the line of code that gives the same `returns` in a notebook. */
export interface Data {
  readonly returns: DatedSeries;
  readonly code: string;
}

export interface Context extends Data {
  /** How many panels fit side by side. */
  readonly columns: number;
  /** Runs tasks in turn, and moves the progress bar. */
  readonly pool: Executor;
}

export interface Outcome {
  readonly figure: Figure;
  readonly sentences: readonly string[];
  /** It ends by printing the `numbers`. */
  readonly code: string;
  readonly numbers: readonly number[];
}

/** A slider's value arrives as the text of its number. */
export type Values = Readonly<Record<string, string>>;

export interface Part {
  readonly title: string;
  readonly about: string;
  readonly question: string;
  readonly controls: Readonly<Record<string, Control>>;
  /** The controls that have no effect at these values, and are disabled. */
  idleControls?(values: Values): readonly string[];
  compute(values: Values, context: Context): Outcome | Promise<Outcome>;
}

/** "1 day", "2 days". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Refuses a short series in the page's words, before an estimator does so in a programmer's. */
export function demandDays({ name, values }: DatedSeries, fewest: number, user: string, cure = ""): void {
  demand(
    values.length >= fewest,
    `${name} has ${counted(values.length, "return")}, and ${user} needs ${fewest}. ${cure || "Choose a longer file."}`,
  );
}

/** A share in percent, to two decimals. */
export function share(value: number): string {
  return Number.isFinite(value) ? `${(100 * value).toFixed(2)}%` : "infinite";
}

export function decimal(value: number, digits = 3): string {
  return value.toFixed(digits).replace("-", "−");
}

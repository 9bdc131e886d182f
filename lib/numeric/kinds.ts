// Every result names its kind in a plain field, so that a copy, its JSON and a worker's message are still known for it.
import type { Vector } from "./checks.ts";

/** A fit that needs no figure of its own is a "model-fit". */
const FIT_KINDS = [
  "model-fit",
  "arma-fit",
  "garch-fit",
  "sv-fit",
  "gev-fit",
  "gpd-fit",
  "copula-fit",
  "vine-fit",
  "dcc-fit",
] as const;

/** Each has two words, so that no row of a user's, with a `kind` such as "test", is taken for a result. */
export const KINDS = [
  ...FIT_KINDS,
  "hypothesis-test",
  "confidence-interval",
  "sample-moments",
  "day-forecast",
  "ranked-fit",
  "order-selection",
  "particle-run",
  "threshold-choice",
  "break-scan",
  "break-set",
  "segment-search",
  "risk-forecast",
  "risk-interval",
  "risk-measure",
  "rolling-forecast",
  "var-backtest",
  "daily-scores",
  "ranked-model",
  "model-recommendation",
  "risk-assessment",
] as const;

export type FitKind = typeof FIT_KINDS[number];

/**
 * What a result is. Its text, its table and its figure follow from that.
 * @category Numbers
 */
export type Kind = typeof KINDS[number];

export interface OfKind<Name extends Kind = Kind> {
  /** What this result is. */
  readonly kind: Name;
}

/** The kind comes last, after the fields that a reader wants first. */
export function ofKind<Name extends Kind, Fields extends object>(kind: Name, fields: Fields): Fields & OfKind<Name> {
  return Object.assign(fields, { kind });
}

/**
 * For a few numbers, which programs list with `Object.values` and spread into rows of their own. Here the kind is not
 * enumerable. JSON has it, and a copy is a plain row, which shows alike.
 */
export function numbersOfKind<Name extends Kind, Fields extends object>(
  kind: Name,
  fields: Fields,
): Fields & Partial<OfKind<Name>> {
  const toJSON = (): object => ({ ...fields, kind });
  return Object.defineProperties(fields, { kind: { value: kind }, toJSON: { value: toJSON } });
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** An object literal: not a list, a date or an instance of a class. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  return isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

export function isVector(value: unknown): value is Vector {
  if (ArrayBuffer.isView(value)) return "length" in value;
  return Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "number");
}

export function isResult(value: unknown): value is OfKind & Record<string, unknown> {
  return isObject(value) && KINDS.includes(value.kind as Kind);
}

export function isFitKind(kind: unknown): kind is FitKind {
  return FIT_KINDS.includes(kind as FitKind);
}

/** The value as a list of such items, if it is one of them or a list of them. */
export function listOf<T>(value: unknown, isItem: (item: unknown) => item is T): T[] | undefined {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  return items.length > 0 && items.every(isItem) ? items : undefined;
}

/** The value, if it is an object that holds only such items, each under a name. */
export function recordOf<T>(value: unknown, isItem: (item: unknown) => item is T): Record<string, T> | undefined {
  return isPlain(value) && listOf(Object.values(value), isItem) ? value as Record<string, T> : undefined;
}

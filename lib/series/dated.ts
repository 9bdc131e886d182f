// How dates travel. A function that keeps them takes `Data`, and passes its result through one of these.
import { affine as affineOfVector } from "../numeric/arrays.ts";
import type { Vector } from "../numeric/checks.ts";
import { isObject, isVector } from "../numeric/kinds.ts";
import type { Frame } from "./reading/read_prices.ts";
import type { DatedSeries } from "./series.ts";

/** Values, with or without their dates. */
export type Data = Vector | DatedSeries;

/** The fields that a result has for certain, if it was made from dated series. */
export type IfDated<Given, Fields> = Given extends
  DatedSeries | readonly DatedSeries[] | { readonly returns: readonly DatedSeries[] } ? Fields
  : unknown;

export interface AsOf {
  /** The last date of the data. */
  readonly asOf: string;
}

export interface HasDates {
  /** The date of each day that the result has a value for. */
  readonly dates: readonly string[];
}

/** A dated series for a dated series, and else a vector. */
export type Like<Given> = Given extends DatedSeries ? DatedSeries : Float64Array;

/** One series, several, or a portfolio of them. */
type Source = Data | readonly Data[] | { readonly returns: readonly Data[] };

export function isSeries(value: unknown): value is DatedSeries {
  return isObject(value) && Array.isArray(value.dates) && isVector(value.values);
}

/** A danfo data frame, or one of its columns. */
export function isFrame(value: unknown): value is Frame {
  return isObject(value) && Array.isArray(value.columns) && Array.isArray(value.values);
}

export function valuesOf(data: Data): Vector {
  return isSeries(data) ? data.values : data;
}

/** The first dated series in the source. */
export function seriesIn(source: Source): DatedSeries | undefined {
  const columns: unknown = isObject(source) && "returns" in source ? source.returns : source;
  return (Array.isArray(columns) ? columns : [columns]).find(isSeries);
}

/** The values, which are one for each day of the data. */
export function onSameDays<Given extends Data>(data: Given, values: Float64Array): Like<Given> {
  return (isSeries(data) ? { name: data.name, dates: data.dates, values } : values) as Like<Given>;
}

/** Adds the source's last date to a new result. */
export function withAsOf<Given extends Source, T extends object>(source: Given, result: T): T & IfDated<Given, AsOf> {
  const asOf = seriesIn(source)?.dates.at(-1);
  return Object.assign(result, asOf && { asOf }) as T & IfDated<Given, AsOf>;
}

/** Adds the dates of the last so many days to a new fit: by default, of those that it observed. */
export function withDates<Given extends Source, T extends { readonly observations: number }>(
  source: Given,
  fit: T,
  days: number = fit.observations,
): T & IfDated<Given, AsOf & HasDates> {
  const dates = seriesIn(source)?.dates.slice(-days);
  return Object.assign(fit, dates && { dates, asOf: dates.at(-1) }) as T & IfDated<Given, AsOf & HasDates>;
}

/**
 * offset + factor · x for each value. A dated series keeps its dates.
 * @category Numbers
 */
export function affine<Given extends Data>(values: Given, factor: number, offset = 0): Like<Given> {
  return onSameDays(values, affineOfVector(valuesOf(values), factor, offset));
}

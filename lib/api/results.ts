/** What a result gains on its way out: the dates of its data, and a way to show itself. */
import { demand } from "../numeric/checks.ts";
import { showsItself } from "../present/self_display.ts";
import { isBacktest, isFit, isForecast, isObject, isPlain, isTest } from "../present/tables/kinds.ts";
import type { DatedSeries } from "../series/series.ts";

/** What is known of the data's dates: all of them, or only the last. */
export interface Origin {
  readonly series?: DatedSeries;
  readonly asOf?: string;
  /** Those that replace a fit's own. */
  readonly methods?: Readonly<Record<string, unknown>>;
}

/** Series that are used day by day together must be on the same days. Lengths that differ are the function's to judge. */
export function checkPaired(user: string, [first, ...others]: readonly DatedSeries[]): void {
  for (const other of others) {
    if (other.dates === first.dates || other.dates.length !== first.dates.length) continue;
    const t = first.dates.findIndex((date, i) => date !== other.dates[i]);
    demand(
      t < 0,
      `${user} needs series on the same dates, ` +
        `but ${first.name} has ${first.dates[t]} where ${other.name} has ${other.dates[t]}. ` +
        "Use align() on the prices first, or pass .values to pair them as they stand.",
    );
  }
}

/** The dates of the series passed, or else of a fit or forecast that was made from one. */
export function originOf(series: readonly DatedSeries[], args: readonly unknown[]): Origin {
  if (series.length > 0) return { series: series[0], asOf: series[0].dates.at(-1) };
  const [first] = args;
  return isFit(first) && "asOf" in first ? { asOf: first.asOf as string } : {};
}

/** A copy with more fields. Getters stay getters, so that standard errors are still computed only when read. */
function extended<T extends object>(result: T, fields: PropertyDescriptorMap): T {
  const descriptors: PropertyDescriptorMap = { ...Object.getOwnPropertyDescriptors(result), ...fields };
  const copy = showsItself(Object.create(Object.getPrototypeOf(result)));
  Object.defineProperties(copy, descriptors);
  return Object.isFrozen(result) ? Object.freeze(copy) : copy;
}

function fieldsOf(values: Record<string, unknown>): PropertyDescriptorMap {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.getOwnPropertyDescriptors(Object.fromEntries(given));
}

/** A fit's residuals are those of the last days. One without any has dates if each of them is an observation. */
function datesOfFit(fit: Record<string, unknown>, dates: readonly string[] = []): readonly string[] | undefined {
  if (Array.isArray(fit.marginFits)) return dates.length > 0 ? dates.slice(-Number(fit.observations)) : undefined;
  if (!isObject(fit.residuals)) return dates.length > 0 && fit.observations === dates.length ? [...dates] : undefined;

  const length = fit.residuals.length as number;
  return length > 0 && length <= dates.length ? dates.slice(-length) : undefined;
}

function isRisk(value: unknown): value is object {
  return isPlain(value) && typeof value.var === "number" && typeof value.es === "number";
}

function finishedItem(result: unknown, { series, asOf, methods }: Origin, warnings: readonly string[]): unknown {
  if (!isPlain(result)) return result;
  if (isFit(result)) {
    const margins = Array.isArray(result.marginFits) ? result.marginFits : undefined;
    const marginFits = margins?.map((fit) => finishedItem(fit, { series, asOf }, []));
    const fields = fieldsOf({ dates: datesOfFit(result, series?.dates), asOf, marginFits, ...methods });
    const warned = { warnings: { enumerable: true, get: (): string[] => [...result.warnings, ...warnings] } };
    return extended(result, warnings.length > 0 ? { ...fields, ...warned } : fields);
  }

  if (isForecast(result)) {
    const dates = series?.dates.slice(result.first, result.first + result.var.length);
    return Object.hasOwn(result, "toString") && !dates ? result : extended(result, fieldsOf({ dates }));
  }

  if (isTest(result) || isBacktest(result)) return extended(result, {});
  return asOf && isRisk(result) ? { asOf, ...result } : result;
}

/** A vector with a value for each day of a series becomes a series. One more value is tomorrow's, which has no date yet. */
function datedVector(values: Float64Array, { name, dates }: DatedSeries): DatedSeries | Float64Array {
  if (values.length === dates.length) return { name, dates, values };
  if (values.length !== dates.length + 1) return values;
  return Object.assign({ name, dates, values: values.slice(0, -1) }, { next: values.at(-1) });
}

export function finished(result: unknown, origin: Origin, warnings: readonly string[]): unknown {
  if (result instanceof Promise) return result.then((value) => finished(value, origin, warnings));
  if (result instanceof Float64Array) return origin.series ? datedVector(result, origin.series) : result;
  if (!Array.isArray(result) || !isPlain(result[0])) return finishedItem(result, origin, warnings);

  const items = result.map((item) => finishedItem(item, origin, warnings));
  if (items.every((item, i) => item === result[i])) return result;
  return isRisk(items[0]) ? items : showsItself(items);
}

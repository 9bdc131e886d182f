import { affine } from "../../numeric/arrays.ts";
import { demand, finiteSample, type Vector } from "../../numeric/checks.ts";
import { isPlain } from "../../numeric/kinds.ts";
import { isNumbered, timeOf } from "../../series/series.ts";
import type { Panel } from "../drawing/marks.ts";
import { type Figure, figure, type FigureOptions } from "../figure.ts";

/** What every standard picture takes. */
export interface PictureOptions extends FigureOptions {
  /** The name of its files. Two figures of one report need different names. */
  name?: string;
  /** Default: one that says what the figure shows. */
  caption?: string;
}

export interface UnitOptions {
  /** Shows fractions in percent. */
  percent?: boolean;
}

/** A figure with the picture's own name, caption and layout wherever the user chose none. Each panel gets the `warnings`. */
export function picture(
  panels: readonly Panel[],
  { warnings, ...defaults }: PictureOptions & { name: string; caption: string; warnings?: readonly string[] },
  options: PictureOptions,
): Figure {
  const chosen = Object.entries(options).filter(([, value]) => value !== undefined);
  const { name, caption, ...layout }: typeof defaults = { ...defaults, ...Object.fromEntries(chosen) };
  return figure(name, caption, warnings ? panels.map((panel) => ({ ...panel, warnings })) : panels, layout);
}

/** Several panels' marks and warnings, on the axes of the first. */
export function overlaidPanel(panels: readonly Panel[]): Panel {
  const warnings = panels.flatMap(({ warnings = [] }) => warnings);
  return { ...panels[0], marks: panels.flatMap(({ marks }) => marks), warnings };
}

/** A file name from a kind of picture and its subjects: diagnostics-garch-1-1-t. */
export function fileName(...parts: readonly string[]): string {
  const plain = parts.join("-").toLowerCase().normalize("NFD").replace(/[\p{M}&]/gu, "").replaceAll("ł", "l");
  return plain.replace(/[^a-z0-9]+/g, "-").slice(0, 60).replace(/-$/, "");
}

/** One subject, a list of them or `{ name: subject }`, as names and subjects. `nameOf` names a subject, and nothing else. */
export function namedSubjects<T>(
  given: T | readonly T[] | Readonly<Record<string, T>>,
  nameOf: (subject: T) => string | undefined,
  expected: string,
): [string, T][] {
  const nameIfAny = (subject: unknown): string | undefined =>
    typeof subject === "object" && subject !== null ? nameOf(subject as T) : undefined;
  // Names come first: { copula: a, other: b } holds two subjects, although a fit has a field called "copula".
  const isNamed = isPlain(given) && Object.values(given).every((one) => nameIfAny(one) !== undefined);
  const list: unknown = isNamed || nameIfAny(given) === undefined ? given : [given];
  const subjects: [string, T][] = Array.isArray(list)
    ? list.map((one) => [nameIfAny(one)!, one])
    : Object.entries(list ?? {});
  demand(subjects.length > 0 && subjects.every(([, one]) => nameIfAny(one) !== undefined), expected);

  return subjects.map(([name, subject], i) => {
    const repeated = subjects.filter(([other]) => other === name).length > 1;
    return [repeated ? `${name} ${i + 1}` : name, subject];
  });
}

/** Where the last `count` observations of a result lie on the time axis: on its dates, or else on day numbers. */
export function timeAxis(
  subject: object,
  count: number,
  firstDay = 1,
): { positions: (Date | number)[]; label: string | undefined } {
  const { dates = [] } = subject as { dates?: readonly string[] };
  if (dates.length >= count && count > 0) {
    return { positions: dates.slice(-count).map(timeOf), label: isNumbered(dates[0]) ? "day" : undefined };
  }
  return { positions: Array.from({ length: count }, (_, t) => firstDay + t), label: "day" };
}

export function inUnit(values: Vector, percent: boolean | undefined): Float64Array {
  return affine(finiteSample(values, "A figure"), percent ? 100 : 1);
}

export function withUnit(text: string, percent: boolean | undefined): string {
  return percent ? `${text} (%)` : text;
}

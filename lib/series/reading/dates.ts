import { minBy, quantile } from "../../numeric/arrays.ts";
import { demand, InputError } from "../../numeric/checks.ts";
import { dateOfDay, dayNumber } from "../series.ts";
import { advice, joined, type Message, option, refusal, setting } from "./advice.ts";
import { type Cell, DATE_ORDERS, quoted, type ReadOptions } from "./options.ts";
import { isFiller, monthOf, plain } from "./vocabulary.ts";

type Order = typeof DATE_ORDERS[number];

/** Three numbers as written, and their order if the cell itself shows it. */
interface Written {
  readonly parts: readonly string[];
  readonly order?: Order;
  /** As in 24-Jan-15: the day comes first, unless the user says that the year does. */
  readonly reversible?: boolean;
}

const TIME =
  /(?:T|[\s,]+)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?|[πμ]\.?μ\.?)?\s*(?:[A-Z]{1,5})?\s*(?:[+-]\d\d:?(?:\d\d)?)?$/i;
const SEPARATOR = String.raw`(?: ?[-/.\u2010-\u2013年月년월] ?| )`;
const NUMERIC = new RegExp(String.raw`^(\d{4}|\d\d?)${SEPARATOR}(\d\d?)${SEPARATOR}(\d{4}|\d\d?)[.日일]?$`);
const EXCEL_EPOCH = -25_569;

function written(cell: Cell): Written | undefined {
  if (String(cell).length > 60) return undefined;
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(String(cell));
  if (iso) return { parts: iso.slice(1), order: "ymd" };

  // A spreadsheet may have set off the thousands in a compact date.
  const text = String(cell).replace(TIME, "").replace(/^(\d\d)([,.\s])(\d{3})\2(\d{3})$/, "$1$3$4");
  const compact = /^([12]\d{3})([01]\d)([0-3]\d)(?:[T ]\d{6}Z?|\d{6}|\.0)?$/.exec(text);
  if (compact) return { parts: compact.slice(1), order: "ymd" };

  const numeric = NUMERIC.exec(text);
  if (numeric) return { parts: numeric.slice(1), order: numeric[1].length === 4 ? "ymd" : undefined };

  return /\p{L}/u.test(text) && /\d\d/.test(text) ? writtenWithWords(text) : undefined;
}

/** A date with the name of its month or weekday in it, such as "Mon, 3rd of May 2021". */
function writtenWithWords(text: string): Written | undefined {
  const tokens = plain(text).match(/\d+|\p{L}+/gu) ?? [];
  const numbers = tokens.filter((token) => /\d/.test(token));
  if (numbers.length < 2 || numbers.length > 3) return undefined;

  const names = tokens.filter((token) => !/\d/.test(token));
  if (!names.every((name) => monthOf(name) || isFiller(name))) return undefined;
  if (numbers.length === 3) return written(numbers.join("-"));

  const month = names.map(monthOf).findLast(Boolean);
  if (!month) return undefined;

  const [first, last] = numbers;
  return {
    parts: [first, String(month), last],
    order: first.length === 4 ? "ymd" : "dmy",
    reversible: last.length <= 2,
  };
}

/** "text" for a written date; "excel" and "unix" for numbers that could be one. */
export function dateKind(cell: Cell | undefined): "text" | "excel" | "unix" | undefined {
  if (cell === undefined || cell === "") return undefined;
  if (written(cell)) return "text";
  if (/^\d{5}([.,]\d+)?$/.test(String(cell))) return "excel";
  return /^-?(\d{9,13}|\d{16}|\d{19})(\.0+)?$/.test(String(cell)) ? "unix" : undefined;
}

/** A number that rises through the day, if the cell gives a time. */
export function timeOfDay(cell: Cell | undefined): number | undefined {
  const text = String(cell);
  const kind = dateKind(cell);
  if (kind === "excel" || kind === "unix") return Number(text.replace(",", "."));

  const clock = /(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([apπμ])\.?[mμ](?![a-z]))?/i.exec(text);
  if (!clock) return undefined;

  const [, hours, minutes, seconds = "0", half] = clock;
  const hour = half ? Number(hours) % 12 + (/[pμ]/i.test(half) ? 12 : 0) : Number(hours);
  return 3600 * hour + 60 * Number(minutes) + Number(seconds.replace(",", "."));
}

function isoDate({ parts, order: shown, reversible }: Written, fallback: Order, stated?: Order): string | undefined {
  const order = reversible && stated === "ymd" ? stated : shown;
  const [y, m, d] = [..."ymd"].map((letter) => parts[(order ?? fallback).indexOf(letter)]);
  const month = Number(m);
  const day = Number(d);
  if ((y.length !== 2 && y.length !== 4) || d.length > 2 || m.length > 2 || month < 1 || month > 12 || day < 1) {
    return undefined;
  }

  const year = y.length === 4 ? y : (Number(y) < 50 ? "20" : "19") + y;
  if (day > 28 && day > new Date(Date.UTC(Number(year), month, 0)).getUTCDate()) return undefined;
  return `${year}-${m.padStart(2, "0")}-${d.padStart(2, "0")}`;
}

export interface DateColumn {
  readonly dates: string[];
  readonly form: string;
  readonly warnings: Message[];
}

/** Unix times count seconds, or their thousandths, millionths or billionths. Their size tells which. */
function ticksPerSecond(size: number): number {
  if (size > 1e17) return 1e9;
  if (size > 1e14) return 1e6;
  return size > 1e10 ? 1e3 : 1;
}

function serialDates(cells: readonly Cell[], lines: readonly number[], kind: "excel" | "unix"): DateColumn {
  const numbers = cells.map((cell) => Number(String(cell).replace(",", ".") || NaN));
  const size = quantile(numbers.map((n) => Math.abs(n) || 0), 0.5);
  const perDay = 86_400 * ticksPerSecond(size);
  const days = numbers.map((n) => kind === "excel" ? n + EXCEL_EPOCH : n / perDay);
  const bad = days.findIndex((day) => !(Math.abs(day) < 300_000));
  demand(bad < 0, `Line ${lines[bad]}: ${quoted(cells[bad])} is not a date like the others.`);
  const late = kind === "unix" && days.some((day) => day % 1 >= 22 / 24);

  return {
    dates: days.map(dateOfDay),
    form: kind === "excel" ? "Excel day numbers" : "Unix time",
    warnings: late
      ? ["Unix times were dated in UTC. Some fall just before midnight, so the exchange's date may be a day later."]
      : [],
  };
}

function steps(dates: string[]): number[] {
  return dates.slice(1).map((date, i) => dayNumber(date) - dayNumber(dates[i]));
}

/** A column's dates under one order of day, month and year. */
interface Candidate<Day = string> {
  readonly order: Order;
  readonly dates: Day[];
}

/** Under a wrong order the dates jump back and forth, or a year at a time. */
function runsEvenly({ dates }: Candidate): boolean {
  const gaps = steps(dates);
  const oneWay = gaps.every((gap) => gap >= 0) || gaps.every((gap) => gap <= 0);
  return oneWay && quantile(gaps.map(Math.abs), 0.5) < 300;
}

function failures({ dates }: Candidate<string | undefined>): number {
  return dates.filter((date) => !date).length;
}

/** Refuses candidates that disagree on any date. `cellAt` names a cell for the message. */
function demandAgreement(candidates: readonly Candidate[], cellAt: (index: number) => string): void {
  const disputed = candidates[0].dates.findIndex((date, i) => candidates.some(({ dates }) => dates[i] !== date));
  if (disputed < 0) return;

  const meanings = candidates.map(({ dates }) => dates[disputed]).join(" or ");
  const settings = candidates.map(({ order }) => setting("dateOrder", order));
  throw refusal`${cellAt(disputed)} could be ${meanings}. Choose ${joined(settings, " or ")}.`;
}

/** Reads a column of dates under the one order of day, month and year that fits all of it. */
export function readDates(cells: readonly Cell[], lines: readonly number[], { dateOrder }: ReadOptions): DateColumn {
  const kind = dateKind(cells[cells.length >> 1]);
  if (kind === "excel" || kind === "unix") return serialDates(cells, lines, kind);

  const cellAt = (index: number): string => `Line ${lines[index]}: ${quoted(cells[index])}`;
  const forms = cells.map(written);
  const open = forms.some((form) => form && !form.order);
  const possible = open ? DATE_ORDERS : ["ymd" as const];
  const candidates = (dateOrder ? [dateOrder] : possible)
    .map((order) => ({ order, dates: forms.map((form) => form && isoDate(form, order, dateOrder)) }));

  let valid = candidates.filter((candidate) => failures(candidate) === 0) as Candidate[];
  if (valid.length === 0) {
    const { order, dates } = minBy(candidates, failures);
    const wanted = open ? `a date in the order ${order}` : "a date";
    throw new InputError(`${cellAt(dates.indexOf(undefined))} is not ${wanted}. Correct or remove that line.`);
  }

  const even = valid.length > 1 && cells.length > 2 ? valid.filter(runsEvenly) : [];
  if (even.length > 0) valid = even;
  demandAgreement(valid, cellAt);

  const [{ order, dates }] = valid;
  const guess = advice`The dates were read as ${order}, the only order in which they run evenly.
    ${option("dateOrder")} overrides that.`;
  const warnings = even.length === 1 ? [guess] : [];

  const shortYears = forms.some((form) => form?.parts.every((part) => part.length <= 2));
  const leap = shortYears ? steps(dates).findIndex((gap) => Math.abs(gap) > 99 * 365) + 1 : 0;
  demand(
    leap === 0,
    `Line ${lines[leap]}: two-digit years are read as 1950 to 2049, and these go beyond. Save them with four digits.`,
  );

  return {
    dates,
    form: (open ? order : forms[0]?.order) + (shortYears ? ", two-digit years as 1950 to 2049" : ""),
    warnings,
  };
}

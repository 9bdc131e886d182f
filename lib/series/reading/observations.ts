// From the chosen column's cells to one value a day, oldest first.
import { range } from "../../numeric/arrays.ts";
import { demand, InputError } from "../../numeric/checks.ts";
import { once } from "../../numeric/results.ts";
import { isWithin, numberedDay } from "../series.ts";
import { type Message, offering, refusal } from "./advice.ts";
import { decodedCells } from "./codes.ts";
import { type DateColumn, readDates, timeOfDay } from "./dates.ts";
import { demandOneSeries } from "./keys.ts";
import { isMissing } from "./numbers.ts";
import { type Cell, quoted, type ReadOptions, type Row } from "./options.ts";
import type { Choice } from "./structure.ts";

/** The rows within the span that have a value, in the file's order. */
export interface Observations {
  readonly rows: readonly Row[];
  readonly dates: readonly string[];
  readonly cells: readonly Cell[];
  /** The rows within the span, with a value or not. */
  readonly rowsInSpan: number;
  readonly dateForm: string;
  readonly warnings: readonly Message[];
}

function datesOf(rows: readonly Row[], dateColumn: number, options: ReadOptions): DateColumn {
  if (dateColumn < 0) return { dates: rows.map((_, i) => numberedDay(i + 1)), form: "none", warnings: [] };
  return readDates(rows.map(({ cells }) => cells[dateColumn] ?? ""), rows.map(({ line }) => line), options);
}

export function observationsOf(choice: Choice, dateColumn: number, options: ReadOptions): Observations {
  const { dates, form, warnings } = datesOf(choice.rows, dateColumn, options);
  const inSpan = range(0, dates.length).filter((i) => isWithin(dates[i], options));
  if (inSpan.length === 0) {
    const ends = [dates[0], dates[dates.length - 1]];
    const [first, last] = dateColumn < 0 ? ends : ends.sort();
    throw refusal`The file runs from ${first} to ${last}, outside the span asked for.${offering({ from: [], to: [] })}`;
  }

  const decoded = decodedCells(choice, inSpan.map((i) => choice.rows[i]), options);
  const kept = range(0, inSpan.length).filter((k) => !isMissing(decoded.cells[k]));
  demand(kept.length > 0, `The column ${quoted(choice.name)} has no values.`);

  return {
    rows: kept.map((k) => choice.rows[inSpan[k]]),
    dates: kept.map((k) => dates[inSpan[k]]),
    cells: kept.map((k) => decoded.cells[k]),
    rowsInSpan: inSpan.length,
    dateForm: form,
    warnings: [...warnings, ...decoded.warnings],
  };
}

/** The time of a bar: in its date, or in a column of its own after that. */
export function barTime({ cells }: Row, dateColumn: number): number | undefined {
  const beside = String(cells[dateColumn + 1]);
  return timeOfDay(/^\d\d?:\d\d/.test(beside) ? beside : cells[dateColumn]);
}

/**
 * The observations' indices by date, one for each. Two values on one date are two series, or bars of which the last is
 * the close, or else an error. Without `timeOf` there are no bars.
 */
export function inOrderOfDates(
  { rows, dates }: Observations,
  values: readonly number[],
  choice: Choice,
  timeOf?: (row: Row) => number | undefined,
): { order: number[]; warnings: string[] } {
  const separates = ({ index }: { index: number }): boolean =>
    new Set(rows.map(({ cells }) => cells[index])).size <= rows.length / 2 &&
    new Set(rows.map(({ cells }, t) => `${dates[t]} ${cells[index]}`)).size === rows.length;
  const checkOneSeries = once(() => demandOneSeries(choice.keys.filter(separates), rows));

  const times = once(() => rows.map((row) => timeOf?.(row) ?? NaN));
  const later = (a: number, b: number): number =>
    dates[a] === dates[b] ? times()[a] - times()[b] || 0 : dates[a] < dates[b] ? -1 : 1;
  const sorted = range(0, dates.length).sort(later);

  let bars = 0;
  let repeats = 0;
  const order = sorted.filter((i, k) => {
    const next = sorted[k + 1];
    if (dates[i] !== dates[next]) return true;

    const differs = values[i] !== values[next];
    if (differs) checkOneSeries();
    if (later(next, i) > 0) bars++;
    else if (!differs) repeats++;
    else {
      const lines = `Lines ${rows[i].line} and ${rows[next].line}`;
      throw new InputError(
        `${lines} give ${dates[i]} two values, ${values[i]} and ${values[next]}. Keep one row a day.`,
      );
    }
    return false;
  });

  const warnings = [
    ...repeats > 0 ? [`Rows that repeat another's date and value were left out: ${repeats}.`] : [],
    ...bars > 0 ? [`The file has several prices a day. The last of each day was read, and ${bars} were left out.`] : [],
  ];
  return { order, warnings };
}

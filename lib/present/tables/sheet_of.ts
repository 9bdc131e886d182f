import type { Vector } from "../../numeric/checks.ts";
import type { Fit, SimulatedTest, Test } from "../../numeric/results.ts";
import type { Frame } from "../../series/reading/read_prices.ts";
import type { DatedSeries } from "../../series/series.ts";
import { label } from "../style.ts";
import { fitSheet, headedFits } from "./fit_sheet.ts";
import { backtestSheet, runSheet } from "./forecast_sheets.ts";
import {
  isBacktest,
  isFit,
  isForecast,
  isFrame,
  isObject,
  isPlain,
  isSeries,
  isTest,
  isVector,
  listOf,
  recordOf,
} from "./kinds.ts";
import { distinct, groupStarts, isEstimate, type Row, type Sheet, valueOf } from "./sheet.ts";

/**
 * Rows as objects; a danfo frame; fits, tests or plain rows, alone, in a list or under headings; a rolling run or its
 * backtests; dated series; a vector or a matrix; or several runs or lists of any one of these, under headings.
 */
export type TableContent = object;

function testRow(test: Test): Row {
  const error = (test as Partial<SimulatedTest>).pValueError;
  return {
    "test": test.test,
    "null hypothesis": test.nullHypothesis,
    "statistic": test.statistic,
    "p": test.pValue,
    ...error === undefined ? {} : { "error of p": error },
  };
}

function frameRows({ columns, values, index }: Frame): Row[] {
  const missingAsNull = (value: unknown): unknown => Number.isNaN(value) ? null : value;
  return values.map((cells, i) => ({
    ...typeof index?.[i] === "string" ? { "": index[i] } : {},
    ...Object.fromEntries(columns.map((name, j) => [name, missingAsNull([cells].flat()[j])])),
  }));
}

/** One row for each date on which any of the series has a value. */
function seriesSheet(series: readonly DatedSeries[], names: readonly string[]): Sheet {
  const headings = distinct(names, ["", "date"]);
  const rows = new Map<string, Row>();
  series.forEach(({ dates, values }, j) => {
    dates.forEach((date, t) => rows.set(date, { date, ...rows.get(date), [headings[j]]: values[t] }));
  });
  return { rows: [...rows.keys()].sort().map((date) => rows.get(date)!), headedByNames: true };
}

function matrixRows(matrix: readonly Vector[]): Row[] {
  return matrix.map((row, i) => ({ "": i, ...Array.from(row) }));
}

function itemRow(item: unknown, index: number): Row {
  if (isTest(item)) return testRow(item);
  if (!isObject(item) || Array.isArray(item) || item instanceof Date) return { index, value: item };
  return Object.fromEntries(Object.entries(item).filter(([, value]) => typeof value !== "function"));
}

function rowsOf(content: TableContent): Row[] {
  if (isFrame(content)) return frameRows(content);
  if (isVector(content)) return Array.from(content, itemRow);

  const matrix = listOf(content, isVector);
  if (matrix) return matrixRows(matrix);

  const named = recordOf(content, (item): item is Row => isPlain(item) && !isEstimate(item));
  if (named) return Object.entries(named).map(([name, item], i) => ({ "": name, ...itemRow(item, i) }));
  return (Array.isArray(content) ? content : [content]).map(itemRow);
}

/** The named parts of a content that holds several tables' worth, such as { DAX: tests, FTSE: tests }. */
function groupsOf(content: TableContent): [string, object][] | undefined {
  const parts = Object.entries(isPlain(content) || Array.isArray(content) ? content : {});
  const isGroup = (part: unknown): boolean =>
    Array.isArray(part) || isForecast(part) || isBacktest(part) ||
    Boolean(recordOf(part, isTest) ?? recordOf(part, isFit));
  const areRows = parts.every(([, part]) => listOf(part, isPlain));
  return areRows && parts.some(([, part]) => isGroup(part)) ? parts : undefined;
}

function fitsOf(content: TableContent): Record<string, Fit> | undefined {
  const list = listOf(content, isFit);
  return list ? headedFits(list) : recordOf(content, isFit);
}

/** Groups of fits stand side by side, and any others one below the other, with their names in the first column. */
function groupedSheet(groups: readonly [string, object][]): Sheet {
  if (groups.every(([, part]) => fitsOf(part))) {
    const fits = groups.flatMap(([name, part]) =>
      Object.entries(fitsOf(part)!).map(([heading, fit]) => [`${name}: ${label(heading)}`, fit])
    );
    return fitSheet(Object.fromEntries(fits));
  }

  const sheets = groups.map(([name, part]) => ({ name, ...sheetOf(part) }));
  const rows = sheets.flatMap(({ name, rows }) =>
    rows.map(({ "": inner, ...row }) => ({ "": inner === undefined ? name : `${name}: ${valueOf(inner)}`, ...row }))
  );
  const isCommon = (note: string): boolean => sheets.every(({ notes }) => notes?.includes(note));
  const notes = sheets.flatMap(({ name, notes = [] }) =>
    notes.map((note) => isCommon(note) ? note : `${label(name)}: ${note}`)
  );
  return {
    rows,
    headings: Object.assign({}, ...sheets.map(({ headings }) => headings)),
    formats: Object.assign({}, ...sheets.map(({ formats }) => formats)),
    rules: groupStarts(sheets.flatMap(({ name, rows }) => rows.map(() => name))),
    notes: [...new Set(notes)],
  };
}

export function sheetOf(content: TableContent): Sheet {
  const fits = fitsOf(content);
  if (fits) return fitSheet(fits);

  const run = listOf(content, isForecast);
  if (run) return runSheet(run);

  const backtests = listOf(content, isBacktest);
  if (backtests) return backtestSheet(backtests);

  const series = listOf(content, isSeries);
  if (series) return seriesSheet(series, series.map(({ name }) => name));

  const namedSeries = recordOf(content, isSeries);
  if (namedSeries) return seriesSheet(Object.values(namedSeries), Object.keys(namedSeries));

  const groups = groupsOf(content);
  if (groups) return groupedSheet(groups);

  const tests = listOf(content, isTest) ?? Object.values(recordOf(content, isTest) ?? {});
  const warnings = tests.flatMap((test) => (test as { warnings?: readonly string[] }).warnings ?? []);
  return { rows: rowsOf(content), notes: [...new Set(warnings)] };
}

import type { Vector } from "../../numeric/checks.ts";
import { isObject, isPlain, isVector, listOf, recordOf } from "../../numeric/kinds.ts";
import type { AnyFit, Test } from "../../numeric/results.ts";
import { isFrame, isSeries } from "../../series/dated.ts";
import type { Frame } from "../../series/reading/read_prices.ts";
import type { DatedSeries } from "../../series/series.ts";
import { label } from "../labels.ts";
import { isFit, kindOf } from "../views/kind_of.ts";
import { viewOf } from "../views/registry.ts";
import { fieldsOf, testRow } from "../views/rows.ts";
import { isEstimate, valueOf } from "./cell.ts";
import { fitSheet, headedFits } from "./fit_sheet.ts";
import { distinct, groupStarts, keysOf, P_VALUE, type Row, type Sheet } from "./sheet.ts";

/**
 * Rows as objects; a danfo frame; fits, tests or plain rows, alone, in a list or under headings; a rolling run or its
 * backtests; dated series; a vector or a matrix; or several runs or lists of any one of these, under headings.
 */
export type TableContent = object;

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
  return { rows: [...rows.keys()].sort().map((date) => rows.get(date)!), stub: "date" };
}

function matrixRows(matrix: readonly Vector[]): Row[] {
  return matrix.map((row, i) => ({ "": i, ...Array.from(row) }));
}

function itemRow(item: unknown, index: number): Row {
  if (kindOf(item) === "hypothesis-test") return testRow(item as Test);
  if (!isObject(item) || Array.isArray(item) || item instanceof Date) return { index, value: item };
  return fieldsOf(item);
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

/**
 * The one place where a name sets a meaning. Of rows that a program made itself, a column called "p" or "pValue", or
 * ending in " p", holds p-values, unless a number in it could be none: an order p or a fund called p.
 */
function plainSheet(rows: readonly Row[]): Sheet {
  const couldBeP = (value: unknown): boolean =>
    typeof value === "number" ? value >= 0 && value <= 1 : !isEstimate(value);
  const ids = keysOf(rows).filter((id) =>
    /^pValue$|(^| )(?<!error of )p$/.test(id) && rows.every((row) => couldBeP(row[id]))
  );
  return { rows, columns: Object.fromEntries(ids.map((id) => [id, { ...P_VALUE, group: id.replace(/ p$/, "") }])) };
}

/** The named parts of a content that holds several tables' worth, such as { DAX: tests, FTSE: tests }. */
function groupsOf(content: TableContent): [string, object][] | undefined {
  const parts = Object.entries(isPlain(content) || Array.isArray(content) ? content : {});
  const isResult = (part: unknown): part is object => kindOf(part) !== undefined;
  const isGroup = (part: unknown): boolean =>
    Array.isArray(part) || isResult(part) || Boolean(recordOf(part, isResult));
  const areRows = parts.every(([, part]) => listOf(part, isPlain));
  return areRows && parts.some(([, part]) => isGroup(part)) ? parts : undefined;
}

function fitsOf(content: TableContent): Record<string, AnyFit> | undefined {
  const list = listOf(content, isFit);
  return list ? headedFits(list) : recordOf(content, isFit);
}

/** Groups of fits stand side by side, and any others one below the other, with their names in the first column. */
function groupedSheet(groups: readonly [string, object][]): Sheet {
  if (groups.every(([, part]) => fitsOf(part))) {
    const fits = groups.flatMap(([name, part]) =>
      Object.entries(fitsOf(part)!).map(([heading, fit]) => [isFit(part) ? name : `${name}: ${label(heading)}`, fit])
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
    columns: Object.assign({}, ...sheets.map(({ columns }) => columns)),
    significance: sheets.find(({ significance }) => significance)?.significance,
    rules: groupStarts(sheets.flatMap(({ name, rows }) => rows.map(() => name))),
    notes: [...new Set(notes)],
  };
}

export function sheetOf(content: TableContent): Sheet {
  const results: unknown[] = [content].flat();
  const sheet = viewOf(results[0])?.sheet;
  if (sheet && results.every((result) => viewOf(result)?.sheet === sheet)) return sheet(results);

  const namedFits = recordOf(content, isFit);
  if (namedFits) return fitSheet(namedFits);

  const series = listOf(content, isSeries);
  if (series) return seriesSheet(series, series.map(({ name }) => name));

  const namedSeries = recordOf(content, isSeries);
  if (namedSeries) return seriesSheet(Object.values(namedSeries), Object.keys(namedSeries));

  const groups = groupsOf(content);
  return groups ? groupedSheet(groups) : plainSheet(rowsOf(content));
}

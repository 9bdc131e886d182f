// Results as the rows of a table.
import { isResult } from "../../numeric/kinds.ts";
import type { SimulatedTest, Test } from "../../numeric/results.ts";
import type { VarRecord } from "../../risk/records.ts";
import { levelCell } from "../tables/cell.ts";
import { alike, P_VALUE, type Row, type Sheet } from "../tables/sheet.ts";

/** What the fields of results hold. */
const COLUMNS = { ...alike(["p", "pValue"], P_VALUE), ...alike(["doubt", "note", "warning"], { ifAny: true }) };

/** The fields that a reader can see: neither methods nor the kind. */
export function fieldsOf(item: object): Row {
  const isShown = ([key, value]: [string, unknown]): boolean =>
    typeof value !== "function" && !(key === "kind" && isResult(item));
  return Object.fromEntries(Object.entries(item).filter(isShown));
}

function warningsOf(results: readonly object[]): string[] {
  return [...new Set(results.flatMap((result) => (result as { warnings?: readonly string[] }).warnings ?? []))];
}

/** The sheet of results that each give some rows. Their `warnings` stand below it, with any further `notes`. */
export function rowSheet<T extends object>(
  rowsOf: (result: T) => object | readonly object[] = (result) => result,
  notesOf: (result: T) => readonly string[] = () => [],
): (results: readonly T[]) => Sheet {
  return (results) => ({
    rows: results.flatMap(rowsOf).map(fieldsOf).map(({ warnings: _, ...row }) => row),
    columns: COLUMNS,
    notes: [...new Set(results.flatMap(notesOf)), ...warningsOf(results)],
  });
}

export function testRow(
  result: Test & Partial<SimulatedTest & Pick<VarRecord, "model" | "level"> & { warning: string }>,
): Row {
  const { model, level, test, nullHypothesis, statistic, pValue, pValueError, warning } = result;
  return {
    ...model && level ? { model, level: levelCell(level) } : {},
    "test": test,
    "null hypothesis": nullHypothesis,
    "statistic": statistic,
    "p": pValue,
    ...pValueError === undefined ? {} : { "error of p": pValueError },
    ...warning && { warning },
  };
}

import { Cell, valueOf } from "../present/tables/cell.ts";
import { groupStarts, type Row, type Sheet } from "../present/tables/sheet.ts";
import { figureOf } from "./folder/folder.ts";
import { countExact, countStatuses, type LedgerRow, type Status } from "./ledger.ts";

const COLUMNS = { published: { heading: "printed" }, computed: { heading: "replayed" } };
const DIFFERENCES_FIRST: readonly Status[] = ["differs", "erratum", "reproduced", "not-checked"];
const MOST_DECIMALS = 6;

/** The three values to the printed digits. Beside a printed whole number, a value that is not whole keeps its own. */
function valueCells(row: LedgerRow): Row {
  const { figure, decimals } = figureOf(row)!;
  const cell = (value: number | null, more = 0): Cell => {
    const format = decimals > 0 || Number.isInteger(value) ? Math.min(decimals + more, MOST_DECIMALS) : undefined;
    return new Cell(value, { format });
  };
  // One printed decimal would hide what the correction does.
  const more = decimals === 1 ? 2 : 0;
  return {
    figure,
    published: cell(row.published),
    computed: cell(row.computed, more),
    corrected: cell(row.corrected, more),
  };
}

function statusCell({ status }: LedgerRow): Cell {
  return new Cell(status, { mark: (status === "differs" || status === "erratum") && "noted" });
}

/** Leaves out the columns that are empty in every row. */
function withoutEmptyColumns(rows: readonly Row[]): Row[] {
  const empty = Object.keys(rows[0] ?? {}).filter((key) => rows.every((row) => valueOf(row[key]) === null));
  return rows.map((row) => Object.fromEntries(Object.entries(row).filter(([key]) => !empty.includes(key))));
}

/** Printed, replayed and corrected, side by side. A value from other data has no place under the study's label. */
export function comparisonSheet(rows: readonly LedgerRow[]): Sheet {
  const reasons = new Set(rows.filter(({ status }) => status === "not-checked").map(({ note }) => note));
  const comparable = rows.map((row) =>
    row.status === "not-checked" ? { ...row, computed: null, corrected: null } : row
  );
  return {
    rows: withoutEmptyColumns(comparable.map((row) => ({ ...valueCells(row), status: statusCell(row) }))),
    columns: COLUMNS,
    notes: [...reasons],
  };
}

/** How each exhibit fared, those with differences first. */
export function exhibitSheet(rows: readonly LedgerRow[]): Sheet {
  const summaries = Array.from(Map.groupBy(rows, ({ exhibit }) => exhibit ?? "other"), ([exhibit, group]) => {
    const { reproduced, ...rest } = countStatuses(group);
    return { exhibit, figures: group.length, reproduced, exact: countExact(group), ...rest };
  });
  return {
    rows: summaries.sort((a, b) => b.differs - a.differs || b.erratum - a.erratum),
    notes: ["Exact: reproduced to the last printed digit."],
  };
}

/** Every row, differences first, and the notes that they point to. Each note stands once, under a number. */
export function ledgerSheets(rows: readonly LedgerRow[]): { figures: Sheet; notes: Sheet } {
  const ordered = rows.toSorted((a, b) => DIFFERENCES_FIRST.indexOf(a.status) - DIFFERENCES_FIRST.indexOf(b.status));
  const keyOf = ({ note, cause }: LedgerRow): string => JSON.stringify([note, cause]);
  const notes = [...Map.groupBy(ordered.filter(({ note }) => note), keyOf)];
  const cells = ordered.map((row) => ({
    exhibit: row.exhibit,
    ...valueCells(row),
    tolerance: new Cell(row.tolerance, { format: "precise" }),
    status: statusCell(row),
    note: notes.findIndex(([key]) => key === keyOf(row)) + 1 || null,
  }));

  return {
    figures: {
      rows: withoutEmptyColumns(cells),
      columns: COLUMNS,
      rules: groupStarts(ordered.map(({ status }) => status)),
    },
    notes: { rows: withoutEmptyColumns(notes.map(([, [{ cause, note }]], i) => ({ note: i + 1, cause, text: note }))) },
  };
}

import { range } from "../../numeric/arrays.ts";
import { demand, InputError } from "../../numeric/checks.ts";
import { dateKind } from "./dates.ts";
import type { Layout } from "./layout.ts";
import { isMissing, looksNumeric } from "./numbers.ts";
import { quoted, type ReadOptions, type Row } from "./options.ts";
import { plain, type Role, roleOf } from "./vocabulary.ts";

interface Column {
  readonly index: number;
  readonly name: string;
  readonly labels: readonly string[];
  readonly role?: Role;
}

export interface Choice extends Column {
  readonly rows: readonly Row[];
  readonly warnings: string[];
}

const PREFERENCE: (Role | undefined)[] = ["adjusted", "close", "price", undefined, "return"];

function listed(names: readonly string[]): string {
  return names.slice(0, 50).map((name) => quoted(name)).join(", ") + (names.length > 50 ? ", …" : "");
}

function describeColumns({ headers, width, dateColumn, body }: Layout): Column[] {
  return range(0, width).filter((index) => index !== dateColumn).map((index) => {
    const labels = headers.map((cells) => cells[index] ?? "").filter(Boolean);
    const shared = headers.length > 0 && headers[0].indexOf(labels[0]) !== headers[0].lastIndexOf(labels[0]);
    const [label = ""] = labels,
      undated = !dateKind(body[0].cells[index]) ||
        looksNumeric(body[0].cells[index]) && /[.,]/.test(String(body[0].cells[index]));
    const role = roleOf(label, undated) ?? roleOf(label) ??
      (shared ? labels.map((other) => roleOf(other)).find(Boolean) : undefined);
    return { index, labels, role, name: (shared ? labels.slice(0, 2).join(" ") : labels[0]) || `column ${index + 1}` };
  });
}

/** By the whole name, by any header row, by position, or by a word of the name, such as AAPL in AAPL.Close. */
function matching(columns: Column[], wanted: string): Column[] {
  const tests = [
    ({ name }: Column) => name === wanted,
    ({ name, labels }: Column) => [name, ...labels].some((label) => plain(label) === plain(wanted)),
    ({ index }: Column) => String(index + 1) === wanted,
    ({ name }: Column) => ` ${plain(name)} `.includes(` ${plain(wanted)} `),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

/** Without a header: open, high, low and close can be told by the high and the low, which enclose the other two. */
function unnamedClose(columns: Column[], rows: readonly Row[]): Column | undefined {
  const digits = (row: Row, k: number): number =>
    Number(String(row.cells[columns[k]?.index]).replace(/,(?=\d+$)/, ".").replace(/[^\d.]/g, ""));
  const mostly = (test: (row: Row) => boolean): boolean => rows.filter(test).length >= 0.9 * rows.length;
  const enclosed = mostly((row) =>
    [0, 3].every((k) => digits(row, k) <= digits(row, 1) && digits(row, k) >= digits(row, 2))
  );
  const adjustedFollows = mostly((row) => digits(row, 4) <= digits(row, 3) && digits(row, 4) > digits(row, 3) / 10);
  return columns.length >= 4 && enclosed && !adjustedFollows ? columns[3] : undefined;
}

/** The adjusted close, else the close, else the one column of numbers. Where several tie, it asks. */
export function chooseColumn(layout: Layout, options: ReadOptions): Choice {
  const all = describeColumns(layout), symbolColumn = all.find(({ role }) => role === "symbol");
  let rows = layout.body, wanted = options.column || undefined, prefix = "";
  const spelled = (cell: unknown): string => String(cell ?? "").normalize("NFKC").toUpperCase();
  const symbols = symbolColumn
    ? [...new Set(rows.map(({ cells }) => spelled(cells[symbolColumn.index])))].filter(Boolean)
    : [];
  const symbol = symbols.find((name) => name === spelled(wanted));
  if (symbolColumn && symbol) {
    [rows, wanted, prefix] = [
      rows.filter(({ cells }) => spelled(cells[symbolColumn.index]) === symbol),
      undefined,
      `${symbol} `,
    ];
  } else demand(symbols.length <= 1, `The file holds several series: ${listed(symbols)}. Choose one with --column.`);

  const sample = rows.filter((_, i) => i % Math.ceil(rows.length / 200) === 0);
  const numeric = all.filter(({ index, role }) => {
    const cells = sample.map((row) => row.cells[index]).filter((cell) => !isMissing(cell));
    const counter = layout.headers[0]?.[index] === "" && index < layout.dateColumn;
    return role !== "date" && !counter &&
      cells.some((cell) => looksNumeric(cell) && (role || dateKind(cell) !== "text" || String(cell).length > 7));
  });
  const candidates = wanted ? matching(all, wanted) : numeric;
  demand(
    !wanted || candidates.length > 0,
    `There is no column ${quoted(wanted)}. The file has ${listed(numeric.map(({ name }) => name))}.`,
  );
  demand(candidates.length > 0, "No column of numbers was found beside the dates.");
  const order = options.returns ? ["return" as const, undefined] : PREFERENCE;
  const best = wanted && candidates.length === 1
    ? candidates
    : order.map((role) => candidates.filter((column) => column.role === role)).find((found) => found.length > 0) ?? [];
  // A column without a telling name is taken only if it stands alone, and "Value" or "X Price" only without such a rival.
  const vague = best[0]?.role === "price" &&
    (/ /.test(plain(best[0].name)) || /value|wartosc/.test(plain(best[0].name)));
  const contested = !wanted && candidates.length > 1 &&
    (!best[0]?.role || (vague && candidates.some(({ role }) => !role)));
  if (best.length === 1 && !contested) {
    const empty = all.find((column) => !wanted && column.role === "adjusted" && !numeric.includes(column));
    const warnings = empty ? [`${quoted(empty.name)} holds no numbers, so ${quoted(best[0].name)} was read.`] : [];
    return { ...best[0], name: prefix + best[0].name, rows, warnings };
  }
  const close = layout.headers.length === 0 ? unnamedClose(best, sample) : undefined;
  if (close) {
    return {
      ...close,
      rows,
      warnings: [`There is no header. The columns look like open, high, low and close, so ${close.name} was read.`],
    };
  }
  const names = (best.length > 1 ? best : candidates).map(({ name, index, labels }) =>
    labels.length > 0 ? name : String(index + 1)
  );
  throw new InputError(`It is not clear which column holds the prices: ${listed(names)}. Choose one with --column.`);
}

import { range } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { advice, type Message, offering, option, refusal } from "./advice.ts";
import { isCounter } from "./dateless.ts";
import { dateKind } from "./dates.ts";
import { demandOneSeries, keyColumns, rowsOfSeries, valuesOf } from "./keys.ts";
import { isMissing, looksNumeric } from "./numbers.ts";
import { type Cell, quoted, quotedList, type ReadOptions, type Row } from "./options.ts";
import type { Choice, Column, Layout } from "./structure.ts";
import { plain, type Role, roleOf } from "./vocabulary.ts";

const PRICE_ROLES: (Role | undefined)[] = ["adjusted", "close", "price"];
const PREFERENCE: (Role | undefined)[] = [...PRICE_ROLES, undefined, "return"];

function isDecimal(cell: Cell | undefined): boolean {
  return looksNumeric(cell) && /[.,]/.test(String(cell));
}

/** A word for a time or a symbol holds only if the cells agree: DIA and ABC_DATA can head prices. */
function roleOfColumn(label: string, cells: readonly Cell[]): Role | undefined {
  const [first] = cells;
  const role = roleOf(label, !dateKind(first) || isDecimal(first)) ?? roleOf(label);
  const holdsPrices = cells.some((cell) => isDecimal(cell) && !/[.,]0$/.test(String(cell)));
  if (role === "symbol") return holdsPrices ? undefined : role;
  if (role !== "date" || !looksNumeric(first)) return role;

  const countsTime = !plain(label).includes(" ") || dateKind(first) || cells.every((cell) => Number(cell) <= 366);
  return countsTime && !holdsPrices ? role : undefined;
}

function describeColumns({ headers, width, dateColumn, body }: Layout): Column[] {
  const sample = body.slice(0, 20);
  return range(0, width).filter((index) => index !== dateColumn).map((index) => {
    const labels = headers.map((cells) => cells[index] ?? "").filter(Boolean);
    const shared = headers.length > 0 && headers[0].indexOf(labels[0]) !== headers[0].lastIndexOf(labels[0]);
    const cells = sample.map((row) => row.cells[index]).filter((cell) => !isMissing(cell));
    const roles = labels.slice(0, shared ? undefined : 1).map((label) => roleOfColumn(label, cells));
    const name = (shared ? labels.slice(0, 2).join(" ") : labels[0]) || `column ${index + 1}`;
    return { index, labels, role: roles.find(Boolean), name };
  });
}

/** By the whole name, by any header row, by position, or by a word of the name, such as AAPL in AAPL.Close. */
function matching(columns: readonly Column[], wanted: string): Column[] {
  const tests = [
    ({ name }: Column) => name === wanted,
    ({ name, labels }: Column) => [name, ...labels].some((label) => plain(label) === plain(wanted)),
    ({ index }: Column) => String(index + 1) === wanted,
    ({ name }: Column) => ` ${plain(name)} `.includes(` ${plain(wanted)} `),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

/** What is left of a file once the series has been chosen. `wanted` is the column that is still to be found. */
interface Series {
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  readonly wanted?: string;
  readonly prefix: string;
}

/** `symbol` picks rows of a long file, or columns of a wide one. `column` may name a series of a long file too. */
function chooseSeries(
  all: readonly Column[],
  keys: readonly Column[],
  body: readonly Row[],
  options: ReadOptions,
): Series {
  const { symbol, column } = options;
  const named = keys.filter(({ role }) => role === "symbol");
  let series: Series = { rows: body, columns: all, wanted: column || undefined, prefix: "" };

  if (symbol) {
    const long = rowsOfSeries(keys, body, symbol);
    const columns = long ? all.filter((other) => other !== long.key) : matching(all, symbol);
    if (columns.length === 0) {
      const choices = keys.length > 0 ? valuesOf(keys[0], body) : all.map(({ name }) => name);
      throw refusal`There is no series ${quoted(symbol)} for ${option("symbol", choices)}.
        The file has ${quotedList(choices)}.`;
    }
    series = { ...series, rows: long?.rows ?? body, columns, prefix: long ? `${long.name} ` : "" };
  }

  const isHeader = column && matching(series.columns, column).length > 0;
  const long = column ? rowsOfSeries(isHeader ? named : keys, series.rows, column) : undefined;
  if (long) return { ...series, rows: long.rows, wanted: undefined, prefix: `${series.prefix}${long.name} ` };

  if (!symbol) demandOneSeries(named, body);
  return series;
}

function numericColumns(layout: Layout, columns: readonly Column[], sample: readonly Row[]): Column[] {
  const { headers, dateColumn, body, width } = layout;
  return columns.filter(({ index, role }) => {
    const countsRows = dateColumn < 0
      ? width > 1 && !PRICE_ROLES.includes(role) && isCounter(body, index)
      : headers[0]?.[index] === "" && index < dateColumn;
    const holdsNumber = ({ cells: { [index]: cell } }: Row): boolean =>
      looksNumeric(cell) && Boolean(role || dateKind(cell) !== "text" || String(cell).length > 7);
    return role !== "date" && !countsRows && sample.some(holdsNumber);
  });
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

/** Whether a column may as well be one series among others: it has no telling name, or is a "Value", or a ticker like AR. */
function isContested(best: Column, candidates: readonly Column[]): boolean {
  const unnamed = candidates.filter(({ role }) => !role);
  if (!best.role) return candidates.length > 1;

  const isTicker = ({ name }: Column): boolean => /^[A-Z]{1,4}$/.test(name) && name !== "PRC";
  const tickers = unnamed.filter(isTicker).length;
  const amongTickers = tickers > candidates.length / 2 || (best.name === "AR" && tickers > 0);
  if (isTicker(best) && amongTickers) return true;

  return best.role === "price" && / |value|wartosc/.test(plain(best.name)) && !/^dly ?prc$/i.test(best.name) &&
    unnamed.length > 0;
}

/** What picks each of these columns: its name or, if it has none of its own, its position. */
function handlesOf(columns: readonly Column[]): string[] {
  const counts = new Map<string, number>();
  for (const { name } of columns) counts.set(name, (counts.get(name) ?? 0) + 1);
  return columns.map(({ name, index, labels }) => labels.length > 0 && counts.get(name) === 1 ? name : `${index + 1}`);
}

function sampleOf(rows: readonly Row[]): Row[] {
  return range(0, rows.length, Math.ceil(rows.length / 200)).map((i) => rows[i]);
}

interface Field {
  readonly column: Column;
  readonly warnings: Message[];
}

/** For a name that no column has. Position 1 is taken to mean the first series, if the dates stand there. */
function unmatchedField(wanted: string, { dateColumn }: Layout, numeric: readonly Column[]): Field {
  const names = handlesOf(numeric);
  const [column] = numeric;
  if (wanted !== "1" || dateColumn !== 0 || !column) {
    throw refusal`There is no column ${quoted(wanted)}.
      The file has ${quotedList(names)}.${offering({ column: names })}`;
  }

  const warning = `Column 1 holds the dates, so ${quoted(column.name)} was read, which is column ${column.index + 1}.`;
  return { column, warnings: [warning] };
}

/** Of several prices, the one whose header is the bare word: "close" beside "close_time". */
function barelyNamed(tied: readonly Column[], candidates: readonly Column[]): Field | undefined {
  const bare = tied.filter(({ name, role }) => PRICE_ROLES.includes(role) && !plain(name).includes(" "));
  const [column] = bare;
  if (bare.length !== 1 || isContested(column, candidates)) return undefined;

  const others = tied.filter((other) => other !== column).map(({ name }) => name);
  if (!others.every((name) => ` ${plain(name)} `.includes(` ${plain(column.name)} `))) return undefined;

  const read = `${quoted(column.name)} was read, and not ${quotedList(others)}.`;
  return { column, warnings: [advice`${read} ${option("column")} chooses another.`] };
}

/** The adjusted close, else the close, else the one column of numbers. Where several tie, it asks. */
function chooseField(layout: Layout, series: Series, numeric: readonly Column[], options: ReadOptions): Field {
  const { rows, columns, wanted } = series;
  const candidates = wanted ? matching(columns, wanted) : numeric.filter(({ role }) => role !== "symbol");
  if (wanted && candidates.length === 0) return unmatchedField(wanted, layout, numeric);
  demand(candidates.length > 0, "No column of numbers was found beside the dates.");

  if (wanted && candidates.length === 1) return { column: candidates[0], warnings: [] };

  const order = options.returns ? ["return" as const, undefined] : PREFERENCE;
  const best =
    order.map((role) => candidates.filter((column) => column.role === role)).find((found) => found.length > 0) ?? [];
  const empty = columns.filter((column) => !wanted && PRICE_ROLES.includes(column.role) && !numeric.includes(column));
  if (best.length === 1 && (wanted || !isContested(best[0], candidates))) {
    const [column] = best;
    const passedOver = empty.filter(({ role }) => role === "adjusted" || !column.role);
    return {
      column,
      warnings: passedOver.map(({ name }) => `${quoted(name)} holds no numbers, so ${quoted(column.name)} was read.`),
    };
  }

  if (candidates.length === 1 && empty.length === 0) {
    const [column] = candidates;
    return { column, warnings: [`${quoted(column.name)} is the only column of numbers, so it was read.`] };
  }

  const bare = barelyNamed(best, candidates);
  if (bare) return bare;

  const close = layout.headers.length === 0 ? unnamedClose(best, sampleOf(rows)) : undefined;
  if (close) {
    const warning = `There is no header. The columns look like open, high, low and close, so ${close.name} was read.`;
    return { column: close, warnings: [warning] };
  }

  const names = handlesOf(best.length > 1 && best[0].role ? best : candidates);
  throw refusal`It is not clear which column holds the prices: ${quotedList(names)}.
    Choose one with ${option("column", handlesOf(numeric))}.`;
}

/** The rows and the column that hold the series asked for. */
export function chooseColumn(layout: Layout, options: ReadOptions): Choice {
  const all = describeColumns(layout);
  const keys = keyColumns(all, layout.body);
  const series = chooseSeries(all, keys, layout.body, options);
  const numeric = numericColumns(layout, series.columns, sampleOf(series.rows));
  const { column, warnings } = chooseField(layout, series, numeric, options);

  const fields = all.filter(({ role }) => role === "other" || PRICE_ROLES.includes(role)).map(({ index }) => index);
  const { rows, prefix } = series;
  const candidates = handlesOf(numeric);
  return { ...column, header: column.name, name: prefix + column.name, rows, fields, keys, candidates, warnings };
}

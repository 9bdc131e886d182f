// A study's published.csv.
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { demandAt } from "./problems.ts";

const COLUMNS = ["id", "figure", "published", "tolerance", "expect"];
const EXPECTATIONS = ["match", "open", "erratum"] as const;
const NUMBER = /^[-+]?(?=\.?\d)\d*(?:\.(\d*))?(?:e([-+]?\d+))?$/i;

/** A figure that a study prints. `expect` is "match" where an independent computation has reached it. */
export interface PublishedFigure {
  readonly study: string;
  /** The id in the file, after the study's name and a point. */
  readonly id: string;
  readonly figure: string;
  readonly published: number;
  /** How many decimals are printed, trailing zeros included. */
  readonly decimals: number;
  readonly tolerance: number;
  readonly expect: typeof EXPECTATIONS[number];
  /** Its line in the file. */
  readonly line: number;
}

/** The rows that are not blank, each with the line on which it starts. */
function rowsOf(text: string, file: string): { cells: string[]; line: number }[] {
  const { data, errors } = Papa.parse<string[]>(text.replace(/\r\n?/g, "\n"), { delimiter: "," });
  let next = 1;
  const rows = data.map((cells, row) => {
    const line = next;
    next += cells.join().split("\n").length;
    const isSound = errors.every((error) => error.row !== row);
    demandAt(isSound, file, line, "A quoted cell does not end at its closing quote. Close it, and double those in it.");
    return { cells: cells.map((cell) => cell.trim()), line };
  });

  return rows.filter(({ cells }) => cells.some(Boolean));
}

export function parseFigures(text: string, file: string, study: string): PublishedFigure[] {
  const resave = "The columns are not separated by commas. Save it as CSV with commas, and with points in decimals.";
  demandAt(!/^[^,\n]*[;\t]/.test(text), file, 1, resave);

  const [{ cells: header = [], line: top = 1 } = {}, ...rows] = rowsOf(text, file);
  const absent = COLUMNS.find((column) => !header.includes(column));
  demandAt(!absent, file, top, `There is no column "${absent}". Make this line: ${COLUMNS.join()}`);
  demandAt(rows.length > 0, file, top + 1, "No figure is listed. Add a line like: kurtosis,Kurtosis,14.08,0.005,open");

  const lines = new Map<string, number>();
  return rows.map(({ cells, line }) => {
    const check = (condition: unknown, problem: string): void => demandAt(condition, file, line, problem);
    const count = `There are ${cells.length} cells for ${header.length} columns.`;
    check(cells.length <= header.length, `${count} Write decimals with a point, and quote a text that has a comma.`);
    check(cells.length === header.length, `${count} Give each of ${header.join(", ")}, with commas between them.`);

    const [id, figure, printed, tolerance, stated] = COLUMNS.map((column) => cells[header.indexOf(column)]);
    check(id && figure, "The id or the figure is empty. Give a short id for the notebook, and words for the reader.");
    check(!lines.has(id), `The id "${id}" is on line ${lines.get(id)} too. Give each figure its own.`);
    lines.set(id, line);

    // A minus sign that was copied from a PDF is no hyphen.
    const value = printed.replaceAll("−", "-");
    const [, decimals = "", exponent = 0] = NUMBER.exec(value) ?? [];
    const published = Number(value);
    const cure = "Write digits with a decimal point, and no comma, sign of percent or unit.";
    check(NUMBER.test(value), `The printed value "${printed}" is not a number. ${cure}`);
    check(
      NUMBER.test(tolerance) && Number(tolerance) >= 0,
      `The tolerance "${tolerance}" is not a number from 0 up. ${cure}`,
    );

    const expect = EXPECTATIONS.find((word) => word === (stated || "open"))!;
    check(expect, `"${stated}" cannot be expected. Write one of: ${EXPECTATIONS.join(", ")}.`);

    const digits = Math.max(0, decimals.length - Number(exponent));
    return {
      study,
      id: `${study}.${id}`,
      figure,
      published,
      decimals: digits,
      tolerance: Number(tolerance),
      expect,
      line,
    };
  });
}

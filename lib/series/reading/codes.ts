// What databases write in place of a value: codes for a missing return, CRSP's signs, and zeros on a suspended day.
import type { Cell, ReadOptions, Row } from "./options.ts";
import type { Choice } from "./structure.ts";

const CRSP_PRICE = /^(dly|mth)?prc$/i;
const CRSP_RETURN = /^(dly|mth)?retx?$/i;
const MISSING_RETURN = /^-(99[.,]99|999+)([.,]?0*)$/;
const CRSP_MISSING_RETURN = /^(-(44|55|66|77|88|99)([.,]0*)?|\.?[A-Z])$/;
const ZERO = /^0+([.,]0*)?$/;

interface Rule {
  readonly applies: (text: string, row: Row) => boolean;
  /** The value that the cell stands for. Empty if it has none. */
  readonly meaning: (cell: Cell) => Cell;
  readonly note: string;
}

function skipping(applies: Rule["applies"], what: string): Rule {
  return { applies, meaning: () => "", note: `Rows that were skipped, since they hold ${what}` };
}

function rulesFor({ header, role, index, fields }: Choice, options: ReadOptions): Rule[] {
  if (options.returns || role === "return") {
    const isCode = (text: string): boolean =>
      MISSING_RETURN.test(text) || (CRSP_RETURN.test(header) && CRSP_MISSING_RETURN.test(text));
    return [skipping(isCode, "a code for a missing return")];
  }

  const isSuspended = (text: string, { cells }: Row): boolean =>
    ZERO.test(text) && fields.some((column) => column !== index && ZERO.test(String(cells[column])));
  const suspended = skipping(isSuspended, "zeros, as on a day without trading");
  if (!CRSP_PRICE.test(header)) return [suspended];

  return [skipping((text) => ZERO.test(text) || /^\.?[A-Z]$/.test(text), "CRSP's code for a missing price"), {
    applies: (text) => /^-\d/.test(text),
    meaning: (cell) => typeof cell === "number" ? -cell : cell.slice(1),
    note: "Prices that lost their minus sign, with which CRSP marks the mean of bid and ask",
  }];
}

/** The chosen column's cells in these rows, with each code replaced by what it means. */
export function decodedCells(
  choice: Choice,
  rows: readonly Row[],
  options: ReadOptions,
): { cells: Cell[]; warnings: string[] } {
  const cells = rows.map((row) => row.cells[choice.index] ?? "");
  const warnings = rulesFor(choice, options).flatMap(({ applies, meaning, note }) => {
    const lines: number[] = [];
    rows.forEach((row, i) => {
      if (!applies(String(cells[i]), row)) return;
      cells[i] = meaning(cells[i]);
      lines.push(row.line);
    });
    return lines.length > 0 ? [`${note}: ${lines.length}, the first on line ${lines[0]}.`] : [];
  });
  return { cells, warnings };
}

import { type Displayable, displayable } from "./display.ts";
import { checkName } from "./payload.ts";
import { tableBundle } from "./tables/layout.ts";
import type { Sheet } from "./tables/sheet.ts";
import { sheetOf, type TableContent } from "./tables/sheet_of.ts";
import { type TableOptions, typeset } from "./tables/typeset.ts";

export type { TableContent, TableOptions };

/** @category In a notebook */
export interface Table extends Displayable {
  /** Its content before any number was rounded. */
  readonly sheet: Sheet;
}

export function tableOfSheet(name: string, caption: string, sheet: Sheet, options: TableOptions = {}): Table {
  checkName(name);
  return Object.assign(displayable(tableBundle(typeset(name, caption, sheet, options))), { sheet });
}

/**
 * A numbered table. Its name is that of its CSV and LaTeX files.
 * @example
 * ```ts
 * import { fitGarch, logReturns } from "tailbook";
 * import { loadSeries, show, table } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const fits = { normal: fitGarch(returns), t: fitGarch(returns, { distribution: "t" }) };
 * await show(table("estimates", "GARCH(1,1) estimates", fits, { stars: true }));
 * ```
 * @category In a notebook
 */
export function table(name: string, caption: string, content: TableContent, options: TableOptions = {}): Table {
  return tableOfSheet(name, caption, sheetOf(content), options);
}

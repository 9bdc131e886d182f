import { type Displayable, displayable } from "./display.ts";
import { checkName } from "./payload.ts";
import { tableBundle } from "./tables/layout.ts";
import type { Sheet } from "./tables/sheet.ts";
import { sheetOf, type TableContent } from "./tables/sheet_of.ts";
import { type TableOptions, typeset } from "./tables/typeset.ts";

export { tableHtml, tableText } from "./tables/layout.ts";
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
 * @category In a notebook
 */
export function table(name: string, caption: string, content: TableContent, options: TableOptions = {}): Table {
  return tableOfSheet(name, caption, sheetOf(content), options);
}

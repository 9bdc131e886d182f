import type { TablePayload } from "../display.ts";
import type { Numeral } from "../text.ts";
import { withCoveringFonts } from "./fonts.ts";
import type { MeasuredCell } from "./table_columns.ts";
import { type PlacedColumn, spreadWidths, type TableLayout, tableLayout } from "./table_layout.ts";

/** A Typst string. All text goes in this way, so none of it is read as markup. */
export function literal(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "")}"`;
}

export const content = (text: string): string => `#(${literal(text)});`;

export const TEXT_FONTS = '("Libertinus Serif", "DejaVu Serif", "DejaVu Sans")';

/** TeX's point in Typst's. */
const points = (length: number): string => `${(length * 72 / 72.27).toFixed(2)}pt`;

function numeralTypst({ whole, fraction, stars = "" }: Numeral, column: PlacedColumn): string {
  if (column.align === "right") return content(whole + fraction + stars);
  const box = (text: string, width: number, side: string): string =>
    `#box(width: ${points(width)}, align(${side}, ${literal(text)}));`;
  return box(whole, column.wholeWidth, "right") + box(fraction + stars, column.fractionWidth, "left");
}

function cellTypst({ text, bold, numerals }: MeasuredCell, column: PlacedColumn): string {
  const lines = numerals.map((numeral) => numeralTypst(numeral, column));
  const body = lines.length > 0 ? `[${lines.join("#linebreak();")}]` : literal(text);
  return bold ? `strong(${body}),` : `${body},`;
}

function partTypst(part: readonly PlacedColumn[], layout: TableLayout): string {
  const titles = part.map(({ headerLines }) => `table.cell(align: bottom, ${literal(headerLines.join("\n"))}),`);
  const rows = Array.from({ length: layout.rowCount }, (_, i) => {
    const rule = layout.rules.includes(i) ? "table.hline(stroke: 0.2pt)," : "";
    return rule + part.map((column) => cellTypst(column.cells[i], column)).join("");
  });
  return `#table(
  columns: (${spreadWidths(part, layout).map((width) => `${points(width)},`).join("")}),
  align: (${part.map(({ align }) => `${align},`).join("")}),
  stroke: none, inset: (x: ${points(layout.gap / 2)}, y: 0.34em),
  table.header(table.hline(stroke: 0.8pt), ${titles.join("")} table.hline(stroke: 0.4pt)),
  ${rows.join("\n")} table.hline(stroke: 0.8pt))`;
}

/** A table's parts and its note, as a block. */
export function tableTypst(layout: TableLayout): string {
  const { size, width, parts, note } = layout;
  const noteText = `text(size: ${Math.max(8, size - 1)}pt, ${literal(note)})`;
  const below = `#block(above: 0.7em, width: 100%, align(left, ${noteText}))`;

  return `block(width: ${points(width)})[
#set text(size: ${size}pt, hyphenate: false)
#set par(justify: false, leading: 0.45em)
#show table: set block(above: 1.4em, below: 0.7em)
#set table.cell(breakable: false)
${parts.filter((part) => part.length > 0).map((part) => partTypst(part, layout)).join("\n")}
${note && below}]`;
}

export function imageTypst(svg: string, width = "auto"): string {
  return `image(bytes(${literal(withCoveringFonts(svg))}), format: "svg", width: ${width})`;
}

const TIGHT_PAGE = "#set document(date: none)\n#set page(width: auto, height: auto, margin: 0pt)";

/** A page that is exactly the figure. */
export function figurePage(svg: string): string {
  return `${TIGHT_PAGE}\n#${imageTypst(svg)}`;
}

/** A page that is exactly the table. */
export function tablePage(table: TablePayload, width: number): string {
  return `${TIGHT_PAGE}\n#set text(font: ${TEXT_FONTS})\n#pad(y: 2pt, ${tableTypst(tableLayout(table, width))})`;
}

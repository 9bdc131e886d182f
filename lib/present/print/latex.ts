import type { TablePayload } from "../display.ts";
import type { Numeral } from "../text.ts";
import { escapeLatex, latexSetup } from "./latex_text.ts";
import { TEXT_WIDTH } from "./page.ts";
import type { MeasuredCell } from "./table_columns.ts";
import { LINE_SPACING, type PlacedColumn, type TableLayout, tableLayout } from "./table_layout.ts";

type Part = readonly PlacedColumn[];

const points = (length: number): string => `${Number(length.toFixed(2))}pt`;

const isParagraphs = ({ align, width, unwrapped }: PlacedColumn): boolean => align === "left" && width < unwrapped;

const COLUMN_TYPES = { left: "l", center: "c", right: "r" };

function columnTypes(part: Part): string {
  const typeOf = (column: PlacedColumn): string =>
    isParagraphs(column) ? `p{${points(column.width)}}` : COLUMN_TYPES[column.align];
  return part.map(typeOf).join("");
}

function numeralLatex({ whole, fraction, stars = "" }: Numeral, bold: boolean, column: PlacedColumn): string {
  const left = escapeLatex(whole);
  const right = escapeLatex(fraction) + (stars && `$^{${stars}}$`);
  // The bold of normal width keeps a number's digits under those above it.
  const weighted = (latex: string): string => bold ? `{\\fontseries{b}\\selectfont ${latex}}` : latex;
  if (column.align === "right") return weighted(left + right);
  return weighted(
    `\\makebox[${points(column.wholeWidth)}][r]{${left}}\\makebox[${points(column.fractionWidth)}][l]{${right}}`,
  );
}

/** A cell's lines: a standard error has one of its own. */
function cellLines({ text, bold, numerals, width }: MeasuredCell, column: PlacedColumn): string[] {
  if (numerals.length > 0) return numerals.map((numeral) => numeralLatex(numeral, bold, column));

  const latex = bold && text ? `\\textbf{${escapeLatex(text)}}` : escapeLatex(text);
  if (isParagraphs(column)) return [latex && `\\raggedright ${latex}`];
  const setting = column.align === "center" ? "\\centering" : "\\raggedleft";
  return [width > column.width ? `\\parbox[t]{${points(column.width)}}{${setting} ${latex}\\strut}` : latex];
}

function rowsLatex(part: Part, { rowCount, rules }: TableLayout): string[] {
  // \raggedright gives \\ another meaning in its cell.
  const end = part.slice(-1).some(isParagraphs) ? "\\tabularnewline" : "\\\\";
  const airy = part.some(({ width, unwrapped, cells }) =>
    width < unwrapped || cells.some(({ numerals }) => numerals.length > 1)
  );

  return Array.from({ length: rowCount }, (_, i) => {
    const cells = part.map((column) => cellLines(column.cells[i], column));
    const line = (k: number): string => cells.map((lines) => lines[k] ?? "").join(" & ");
    const row = cells.some((lines) => lines.length > 1) ? `${line(0)} ${end}*\n${line(1)} ${end}` : `${line(0)} ${end}`;
    if (rules.includes(i)) return `\\midrule[0.2pt]\n${row}`;
    return airy && i > 0 ? `\\addlinespace[2pt]\n${row}` : row;
  });
}

function headLatex(part: Part): string {
  const titles = part.map(({ headerLines, align }) => {
    const lines = headerLines.map(escapeLatex).join("\\\\");
    return headerLines.length > 1 ? `\\begin{tabular}[b]{@{}${COLUMN_TYPES[align]}@{}}${lines}\\end{tabular}` : lines;
  });
  return `\\toprule\n${titles.join(" & ")} \\\\\n\\midrule`;
}

function noteLatex({ note, width, size }: TableLayout): string {
  const smaller = Math.max(8, size - 1);
  const font = `\\fontsize{${smaller}}{${LINE_SPACING * smaller}}\\selectfont`;
  return `\\parbox[t]{${points(width)}}{${font}\\raggedright ${escapeLatex(note)}\\strut}`;
}

/** Column types that spread over a given width. */
const spread = (part: Part): string => `@{\\extracolsep{\\fill}\\hspace{\\tabcolsep}}${columnTypes(part)}`;

/** The parts and the note as one box, which can stand wherever a tabular can. */
function boxLatex(layout: TableLayout, bodies: readonly string[]): string {
  const { parts, note, width } = layout;
  const inside = (k: number): string => `${headLatex(parts[k])}\n${bodies[k]}\n\\bottomrule`;
  if (parts.length === 1 && !note) {
    return `\\noindent\\begin{tabular}{${columnTypes(parts[0]) || "l"}}\n${inside(0)}\n\\end{tabular}%`;
  }

  const tabulars = parts.map((part, k) =>
    `\\begin{tabular*}{${points(width)}}{${spread(part)}}\n${inside(k)}\n\\end{tabular*}`
  );
  const below = note && ` \\\\\n\\noalign{\\smallskip}\n${noteLatex(layout)}`;
  const stacked = tabulars.join(" \\\\\n\\noalign{\\bigskip}\n");
  return `\\noindent\\begin{tabular}{@{}l@{}}\n${stacked}${below}\n\\end{tabular}%`;
}

function longtablesLatex({ name, caption }: TablePayload, layout: TableLayout, bodies: readonly string[]): string {
  const { parts, note, width } = layout;
  const longtables = parts.map((part, k) => {
    const title = `\\caption{${escapeLatex(caption)}}\\label{tab:${name}} \\\\\n${headLatex(part)}\n\\endfirsthead`;
    const below = `\\multicolumn{${part.length}}{@{}l@{}}{\\rlap{${noteLatex(layout)}}} \\\\`;
    return [
      ...k > 0 ? ["\\addtocounter{table}{-1}%"] : [],
      `\\begin{longtable}{${spread(part)}}`,
      ...k === 0 ? [title] : [],
      `${headLatex(part)}\n\\endhead\n\\bottomrule\n\\endfoot`,
      ...note && k === parts.length - 1 ? [`\\bottomrule\n${below}\n\\endlastfoot`] : [],
      bodies[k],
      "\\end{longtable}%",
    ].join("\n");
  });
  return [
    `\\setlength{\\LTleft}{\\dimexpr(\\linewidth-${points(width)})/2\\relax}\\setlength{\\LTright}{\\LTleft}%`,
    "\\setlength{\\LTcapwidth}{\\linewidth}\\let\\tailbookName\\tablename\\def\\tablename{\\normalsize\\tailbookName}%",
    ...longtables,
  ].join("\n");
}

/** A longtable where a page can break and the package is loaded; elsewhere, as in a float, one box. */
function breakingLatex(table: TablePayload, layout: TableLayout, bodies: readonly string[]): string {
  const macros = bodies.map((_, k) => `\\csname tailbookRows${k + 1}\\endcsname`);
  return [
    ...bodies.map((rows, k) => `\\expandafter\\def${macros[k]}{%\n${rows}}%`),
    `\\def\\tailbookBox{%\n${boxLatex(layout, macros)}\n}%`,
    `\\def\\tailbookPages{%\n${longtablesLatex(table, layout, macros)}\n}%`,
    "\\par\\ifinner\\let\\tailbookPages\\tailbookBox\\fi",
    "\\ifdefined\\longtable\\else\\let\\tailbookPages\\tailbookBox\\fi",
    "\\csname if@twocolumn\\endcsname\\let\\tailbookPages\\tailbookBox\\fi",
    "\\tailbookPages",
  ].join("\n");
}

const LONG_ADVICE = "% This table is long. Load longtable and \\input this file outside any table environment:\n" +
  "% it then breaks across pages, under its own caption.";

/** A booktabs table no wider than `width` millimetres, to be put inside a table environment. */
export function tableLatex(table: TablePayload, width: number = TEXT_WIDTH): string {
  const layout = tableLayout(table, width);
  const { size, gap, long } = layout;
  const bodies = layout.parts.map((part) => rowsLatex(part, layout).join("\n"));
  const content = long ? breakingLatex(table, layout, bodies) : boxLatex(layout, bodies);
  const font = `\\linespread{1}\\fontsize{${size}}{${LINE_SPACING * size}}\\selectfont`;

  return [
    `% ${escapeLatex(table.caption)}`,
    ...long ? [LONG_ADVICE] : [],
    "\\begingroup",
    `${font}\\setlength{\\tabcolsep}{${points(gap / 2)}}%`,
    ...latexSetup(content),
    content,
    "\\endgroup",
    "",
  ].join("\n");
}

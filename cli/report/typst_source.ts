import type { Token } from "markdown-it";
import type { PrintedTable } from "../../lib/present/print/formats.ts";
import { captionWord, sizeOnPage, TEXT_WIDTH, TURNED_TEXT_WIDTH } from "../../lib/present/print/page.ts";
import { renderPdf } from "../../lib/present/print/pdf.ts";
import { type TableLayout, tableLayout } from "../../lib/present/print/table_layout.ts";
import { content, imageTypst, literal, tableTypst, TEXT_FONTS } from "../../lib/present/print/typst.ts";
import { type Block, equationsOf, type Exhibit, type Report, type TableExhibit } from "./document.ts";
import { type Typesetter, typesetter } from "./equations.ts";
import { equationOf, markdownParser } from "./markdown.ts";
import { MATH_PREAMBLE, mathTypst } from "./typst_math.ts";

const parser = markdownParser();

const PREAMBLE = `
#set page(paper: "a4", margin: (x: 25mm, y: 22mm), numbering: "1")
#set text(font: ${TEXT_FONTS}, size: 10.5pt)
#set par(justify: true)
#show heading: set block(above: 1.5em, below: 0.9em)
#show raw: set text(size: 7.5pt)
#show figure.caption: set text(size: 9pt)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.caption: it => block(sticky: it.kind == table, it)
#show table: set par(justify: false)
#set table(stroke: none, inset: (x: 3.5pt, y: 2.8pt))
#show figure: set block(above: 1.4em, below: 1.4em)
`;

const FIXED: Readonly<Record<string, string>> = {
  softbreak: " ",
  hardbreak: "#linebreak();",
  paragraph_close: "\n\n",
  hr: "#line(length: 100%)\n",
  em_open: "#emph[",
  strong_open: "#strong[",
  s_open: "#strike[",
  blockquote_open: "#quote(block: true)[",
  em_close: "];",
  strong_close: "];",
  s_close: "];",
  blockquote_close: "]\n",
  heading_close: "]\n",
  bullet_list_open: "#list(",
  bullet_list_close: ")\n\n",
  ordered_list_close: ")\n\n",
  table_close: ")\n\n",
  list_item_open: "[",
  list_item_close: "],",
  th_open: "strong[",
  td_open: "[",
  th_close: "],",
  td_close: "],",
};

function tokensTypst(tokens: readonly Token[], typeset: Typesetter): string {
  return tokens.map((token, i) => {
    const { type, content: text } = token;
    if (type === "inline") return tokensTypst(token.children ?? [], typeset);
    const followsDisplay = tokens[i - 1]?.type === "math" && equationOf(tokens[i - 1]).display;
    if (type === "text" || type === "image") return content(followsDisplay ? text.trimStart() : text);
    if (type === "math") return typeset(equationOf(token));

    if (type === "code_inline") return `#raw(${literal(text)});`;
    if (type === "fence" || type === "code_block") return `#raw(${literal(text)}, block: true)\n`;
    if (type === "heading_open") return `\n#heading(level: ${token.tag[1]})[`;
    if (type === "ordered_list_open") return `#enum(start: ${token.attrGet("start") ?? 1},`;
    if (type !== "table_open") return FIXED[type] ?? "";
    const rest = tokens.slice(i);
    const header = rest.slice(0, rest.findIndex((other) => other.type === "tr_close"));

    return `#table(columns: ${header.filter((other) => other.type === "th_open").length},`;
  }).join("");
}

/** A table that is taller than this many rows may break, rather than leave much of a page empty. */
const UNBROKEN_ROWS = 22;

function captionTypst(exhibit: Exhibit): string {
  const label = exhibit.number ? `supplement: ${literal(captionWord(exhibit))}` : "numbering: none";
  return `${label}, caption: ${exhibit.number || exhibit.caption ? `[${content(exhibit.caption)}]` : "none"}`;
}

function isTall({ long, rowCount, parts }: TableLayout): boolean {
  return long || rowCount * parts.length > UNBROKEN_ROWS;
}

/** The parts of a tall table would put the ends of a row far apart, so its pages are turned if it then needs fewer. */
export function pageLayout(table: PrintedTable): { layout: TableLayout; isTurned: boolean } {
  const upright = tableLayout(table, TEXT_WIDTH);
  const isScattered = upright.parts.length > 1 && isTall(upright);
  const turned = isScattered ? tableLayout(table, TURNED_TEXT_WIDTH, 9) : upright;
  const isTurned = turned.parts.length < upright.parts.length;
  return { layout: isTurned ? turned : upright, isTurned };
}

function captionedTable(table: TableExhibit): string {
  const { layout, isTurned } = pageLayout(table);
  const figure = `#show figure: set block(breakable: ${isTall(layout)})
#figure(kind: table, ${captionTypst(table)}, ${tableTypst(layout)})`;
  return `#${isTurned ? "page(flipped: true)" : ""}[${figure}]\n`;
}

const CODE_HEADINGS: Readonly<Record<string, string>> = { solution: "Solution.", starter: "Code to try." };

function blockTypst(block: Block, typeset: Typesetter): string {
  switch (block.kind) {
    case "markdown":
      return tokensTypst(parser.parse(block.text, {}), typeset);
    case "code": {
      const heading = CODE_HEADINGS[block.role];
      const source = `#raw(${literal(block.source.trimEnd())}, lang: "ts", block: true)\n`;
      const code = heading ? `#block(sticky: true, emph[${heading}])\n${source}` : "";
      return code + block.outputs.map((output) => blockTypst(output, typeset)).join("\n");
    }
    case "figure": {
      const { width } = sizeOnPage(block.svg);
      return `#figure(${imageTypst(block.svg, `${width}mm`)}, ${captionTypst(block)})\n`;
    }
    case "table":
      return captionedTable(block);
    case "image":
      return `#image(bytes((${Uint8Array.fromBase64(block.base64).join()},)))\n`;
    default:
      return `#raw(${literal(block.text)}, block: true)\n`;
  }
}

/** The report without its code, but for the exercises. */
function reportTypst({ title, blocks, record }: Report, typeset: Typesetter): string {
  const run = record.map(([name, value]) => `${literal(name)}, ${literal(value)},`).join("");
  return [
    `#set document(title: ${literal(title)}, date: none)${PREAMBLE}${MATH_PREAMBLE}`,
    ...blocks.map((block) => blockTypst(block, typeset)),
    `#heading(level: 2)[This run]\n#text(size: 8.5pt, table(columns: (auto, 1fr), ${run}))`,
  ].join("\n");
}

/** `check` throws on Typst that will not compile. */
function compiled(report: Report, check?: (typst: string) => void): { pdf: Uint8Array; warnings: string[] } {
  const mathMl = typesetter("mathml", equationsOf(report.blocks));
  const warnings: string[] = [];

  const source = reportTypst(report, (equation) => {
    try {
      const typst = mathTypst(mathMl(equation));
      check?.(typst);
      return typst;
    } catch (error) {
      const cause = (error as { rawMessage?: string }).rawMessage ?? (error as Error).message;
      warnings.push(`In "${report.title}", ${equation.source.replace(/\s+/g, " ")} is shown as TeX: ${cause}.`);
      return `#raw(${literal(equation.source)}, block: ${equation.display});`;
    }
  });

  return { pdf: renderPdf(source), warnings };
}

/** An equation that cannot be typeset stands as it was typed, and draws a warning. The others are not affected. */
export function reportPdf(report: Report): { pdf: Uint8Array; warnings: string[] } {
  try {
    return compiled(report);
  } catch {
    return compiled(report, (typst) => renderPdf(MATH_PREAMBLE + typst));
  }
}

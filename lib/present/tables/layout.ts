import { type Bundle, cellsIn, PAYLOAD_TYPE, type PrintedCell, type TablePayload } from "../payload.ts";
import { escapeHtml } from "../text.ts";

/** A longer cell may wrap, though never inside a number. */
const LONGEST_NUMBER = 26;
/** A browser would break a line before the box of the decimals. It is inline, since a notebook has no sheet of ours. */
const UNBROKEN = "white-space:nowrap";
const NO_MATHS = 'class="tex2jax_ignore mathjax_ignore"';

/** For each cell, all that follows the whole part of its number. The longest sets the place of the decimal marks. */
function tailsOf(cells: readonly PrintedCell[]): { tails: string[]; longest: number } {
  const tails = cells.map(({ text, numerals: [first] }) => first ? text.slice(first.whole.length) : "");
  return { tails, longest: tails.reduce((most, { length }) => Math.max(most, length), 0) };
}

/** Text that may wrap between its words, but not at the hyphen or sign of a date or number. */
function textHtml(text: string): string {
  const wordHtml = (word: string): string => {
    const couldBreak = /^[[(<>≤≥−+-]*\d/.test(word) && /[-−–+]/.test(word) && word.length < LONGEST_NUMBER;
    return couldBreak ? `<span style="${UNBROKEN}">${escapeHtml(word)}</span>` : escapeHtml(word);
  };
  return text.split(" ").map(wordHtml).join(" ");
}

/** A column's heading, and then its cells. */
function columnHtml(table: TablePayload, j: number): string[] {
  const { header, numeric, rules = [] } = table;
  const cells = cellsIn(table, j);
  const { tails, longest } = tailsOf(cells);
  const width = longest + (tails.some((tail) => tail.includes("%")) ? 0.5 : 0);
  const box = `display:inline-block;text-align:left;white-space:pre;min-width:${width}ch`;

  const isUnbroken = (text: string): boolean => numeric[j] && text.length < LONGEST_NUMBER;
  const element = (tag: string, text: string, content: string, look = ""): string => {
    const kind = isUnbroken(text) ? ' class="number"' : "";
    return `<${tag} style="text-align:${numeric[j] ? "right" : "left"}${look}"${kind}>${content}</${tag}>`;
  };

  const body = cells.map(({ text, numerals: [first], bold }, i) => {
    const look = [
      isUnbroken(text) && UNBROKEN,
      rules.includes(i) && "border-top:1px solid #bbb",
      bold && "font-weight:bold",
    ];
    const content = first && longest > 0
      ? `${escapeHtml(first.whole)}<span style="${box}">${escapeHtml(tails[i])}</span>`
      : (isUnbroken(text) ? escapeHtml : textHtml)(text);
    return element("td", text, content, look.map((rule) => rule ? `;${rule}` : "").join(""));
  });
  return [element("th", header[j], escapeHtml(header[j])), ...body];
}

/** What follows a bold number is an exclamation mark. */
function columnText(table: TablePayload, j: number): string[] {
  const numeric = table.numeric[j];
  const cells = cellsIn(table, j).map((cell) => cell.bold && numeric ? { ...cell, text: `${cell.text}!` } : cell);
  const { tails, longest } = tailsOf(cells);
  const aligned = cells.map(({ text, numerals: [first] }, i) => first ? first.whole + tails[i].padEnd(longest) : text);

  const texts = [table.header[j], ...aligned];
  const width = texts.reduce((most, { length }) => Math.max(most, length), 0);
  return texts.map((text) => numeric ? text.padStart(width) : text.padEnd(width));
}

/** The header and the rows, from a writer of columns. */
function linesOf(table: TablePayload, write: (table: TablePayload, j: number) => string[]): string[][] {
  const columns = table.header.map((_, j) => write(table, j));
  return [table.header, ...table.cells].map((_, i) => columns.map((column) => column[i]));
}

export function tableHtml(table: TablePayload): string {
  const [head, ...body] = linesOf(table, columnHtml).map((line) => `<tr>${line.join("")}</tr>`);
  const { note } = table;
  const below = note
    ? `<p class="table-note tex2jax_ignore mathjax_ignore"><small>${escapeHtml(note)}</small></p>`
    : "";
  return `<table ${NO_MATHS}><thead>${head}</thead><tbody>${body.join("\n")}</tbody></table>${below}`;
}

export function tableText(table: TablePayload): string {
  const lines = linesOf(table, columnText).map((line) => line.join("  ").trimEnd());
  const isMarked = table.marked?.some((row) => row.some((bold, j) => bold && table.numeric[j]));
  const note = table.note && isMarked ? `${table.note} Here ! stands for bold.` : table.note;
  return [...lines, ...note ? [note] : []].join("\n");
}

/** A table as a notebook's output. */
export function tableBundle(payload: TablePayload): Bundle {
  const caption = payload.caption && `<p ${NO_MATHS}><em>${escapeHtml(payload.caption)}</em></p>`;
  return { "text/html": caption + tableHtml(payload), "text/plain": tableText(payload), [PAYLOAD_TYPE]: payload };
}

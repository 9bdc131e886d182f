import { type Bundle, PAYLOAD_TYPE, type TablePayload } from "../payload.ts";
import { escapeHtml } from "../text.ts";

/** A longer cell may wrap, though never inside a number. */
const LONGEST_NUMBER = 26;
/** A browser would break a line before the box of the decimals. It is inline, since a notebook has no sheet of ours. */
const UNBROKEN = "white-space:nowrap";
const NO_MATHS = 'class="tex2jax_ignore mathjax_ignore"';

/** A number's sign and whole part, and all that follows. Text that is no number is all head. */
export function splitAtDecimalMark(text: string): [head: string, tail: string] {
  const head = /^[<>≤≥−+]? ?\d+/.exec(text)?.[0] ?? text;
  return [head, text.slice(head.length)];
}

/** For each column, the most characters that follow the whole part of a number. */
function tailLengths({ cells, numeric }: TablePayload): number[] {
  return numeric.map((isNumeric, j) =>
    isNumeric ? cells.reduce((most, row) => Math.max(most, splitAtDecimalMark(row[j])[1].length), 0) : 0
  );
}

/** Text that may wrap between its words, but not at the hyphen or sign of a date or number. */
function textHtml(text: string): string {
  const wordHtml = (word: string): string => {
    const couldBreak = /^[[(<>≤≥−+-]*\d/.test(word) && /[-−–+]/.test(word) && word.length < LONGEST_NUMBER;
    return couldBreak ? `<span style="${UNBROKEN}">${escapeHtml(word)}</span>` : escapeHtml(word);
  };
  return text.split(" ").map(wordHtml).join(" ");
}

export function tableHtml(payload: TablePayload): string {
  const { header, cells, numeric, marked, rules = [], note } = payload;
  const tails = tailLengths(payload);
  const element = (tag: string, j: number, text: string, content: string, extra = ""): string => {
    const kind = numeric[j] && text.length < LONGEST_NUMBER ? ' class="number"' : "";
    const wrapping = kind && tag === "td" ? `;${UNBROKEN}` : "";
    return `<${tag} style="text-align:${numeric[j] ? "right" : "left"}${wrapping}${extra}"${kind}>${content}</${tag}>`;
  };

  const aligned = (text: string, j: number): string => {
    const [head, tail] = splitAtDecimalMark(text);
    if (!numeric[j] || text.length >= LONGEST_NUMBER) return textHtml(text);
    if (tails[j] === 0 || !/\d$/.test(head)) return escapeHtml(text);

    const width = tails[j] + (tail.includes("%") || cells.some((row) => row[j].includes("%")) ? 0.5 : 0);
    const box = `display:inline-block;text-align:left;white-space:pre;min-width:${width}ch`;
    return `${escapeHtml(head)}<span style="${box}">${escapeHtml(tail)}</span>`;
  };

  const bodyRow = (texts: readonly string[], i: number): string => {
    const rule = rules.includes(i) ? ";border-top:1px solid #bbb" : "";
    const row = texts.map((text, j) =>
      element("td", j, text, aligned(text, j), rule + (marked?.[i][j] ? ";font-weight:bold" : ""))
    );
    return `<tr>${row.join("")}</tr>`;
  };

  const head = header.map((text, j) => element("th", j, text, escapeHtml(text))).join("");
  const body = cells.map(bodyRow).join("\n");
  const below = note
    ? `<p class="table-note tex2jax_ignore mathjax_ignore"><small>${escapeHtml(note)}</small></p>`
    : "";
  return `<table ${NO_MATHS}><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>${below}`;
}

/** Columns of plain text. What is bold elsewhere is followed by an exclamation mark. */
export function tableText(payload: TablePayload): string {
  const { header, numeric, marked, note } = payload;
  const cells = payload.cells.map((row, i) => row.map((text, j) => marked?.[i][j] && numeric[j] ? `${text}!` : text));
  const tails = tailLengths({ ...payload, cells });
  const aligned = cells.map((row) =>
    row.map((text, j) => {
      const [head, tail] = splitAtDecimalMark(text);
      return numeric[j] && /\d$/.test(head) ? head + tail.padEnd(tails[j]) : text;
    })
  );
  const widths = header.map((title, j) => aligned.reduce((width, row) => Math.max(width, row[j].length), title.length));
  const lines = [header, ...aligned].map((row) =>
    row.map((text, j) => numeric[j] ? text.padStart(widths[j]) : text.padEnd(widths[j])).join("  ").trimEnd()
  );

  return [...lines, ...note ? [note.replace("Bold:", "!:")] : []].join("\n");
}

/** A table as a notebook's output. */
export function tableBundle(payload: TablePayload): Bundle {
  const caption = payload.caption && `<p ${NO_MATHS}><em>${escapeHtml(payload.caption)}</em></p>`;
  return { "text/html": caption + tableHtml(payload), "text/plain": tableText(payload), [PAYLOAD_TYPE]: payload };
}

// The text of a table on paper. Lengths are in points.
import { BREAK, emsOf, filledLines } from "../text_width.ts";

/** Computer Modern's small sizes are cut wider. */
const WIDENING: Readonly<Record<number, number>> = { 9: 1.028, 8: 1.063 };
const BOLD_WIDENING = 1.16;

/** Room for a text font that is a little wider. */
const ALLOWANCE = 1.02;

export function textWidth(text: string, size: number, bold = false): number {
  return emsOf(text, "serif") * size * (WIDENING[size] ?? 1) * (bold ? BOLD_WIDENING : 1) * ALLOWANCE;
}

/** Lets a word that is wider than the limit, such as an address, break: at its punctuation if that is enough. */
export function breakable(text: string, limit: number, size: number): string {
  const tooWide = (word: string): boolean => textWidth(word, size, true) > limit;
  const cut = (piece: string): string[] => tooWide(piece) ? piece.match(/.{1,4}/gu) ?? [] : [piece];
  return text.replace(/[^ ]+/g, (word) => tooWide(word) ? word.split(/(?<=[-/_,=&])/).flatMap(cut).join(BREAK) : word);
}

export function wrapped(text: string, width: number, size: number): string[] {
  return filledLines(text, width, (line) => textWidth(line, size));
}

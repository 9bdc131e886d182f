import { minBy } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { option, refusal } from "./advice.ts";
import type { ReadOptions } from "./options.ts";
import { monthOf, plain, roleOf } from "./vocabulary.ts";

export const CODE_PAGES = [
  "windows-1252",
  "windows-1250",
  "windows-1253",
  "windows-1251",
  "iso-8859-2",
  "gbk",
  "euc-kr",
  "shift_jis",
  "big5",
];

/** UTF-16 by its mark, or by the zero bytes that ASCII has in it. */
function utf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";

  const head = bytes.subarray(0, 2000);
  const zeros = (parity: number): number => head.filter((b, i) => b === 0 && i % 2 === parity).length;
  if (zeros(1) > head.length / 4) return "utf-16le";
  return zeros(0) > head.length / 4 ? "utf-16be" : undefined;
}

/** Headers are matched without their accents, so these words tell the Central European pages from the Western one. */
const CENTRAL_EUROPEAN = /zamknięci|najwyższ|najniższ|wartość|dzień|śnia|paź|ński|^zł|^kč$|závěr|^idő|^dátum$/i;

/** How many words outside ASCII are known headers, months, or the column that was asked for. */
function recognised(text: string, column = ""): number {
  const foreign = new Set(text.match(/\p{L}+/gu)?.filter((word) => /[^ -~]/.test(word)));
  const known = [...foreign].filter((word) => roleOf(word) || monthOf(plain(word)) || column.includes(word));
  return known.length + [...foreign].filter((word) => CENTRAL_EUROPEAN.test(word)).length;
}

/** A file's text. A legacy code page is not marked, so the one that gives the most known words is taken. */
export function decode(
  bytes: Uint8Array,
  options: ReadOptions,
): { text: string; encoding: string; encodingGuessed: boolean } {
  const stated = options.encoding ?? utf16(bytes) ?? "utf-8";
  let text;
  let encoding = stated;
  let encodingGuessed = false;
  try {
    text = new TextDecoder(stated, { fatal: true }).decode(bytes);
  } catch {
    if (options.encoding || stated !== "utf-8") {
      throw refusal`The file cannot be read as "${stated}". Check ${option("encoding")}, or save it as UTF-8.`;
    }

    const score = (page: string): number =>
      recognised(new TextDecoder(page).decode(bytes.subarray(0, 50_000)), options.column);
    encoding = minBy(CODE_PAGES, (page) => -score(page));
    encodingGuessed = score(encoding) === 0;
    text = new TextDecoder(encoding).decode(bytes).replace(/^ï»¿/, "");
  }

  text = text.replace(/^\uFEFF+/, "");
  demand(!text.slice(0, 2000).includes("\0"), "This is not a text file. Save the prices as CSV or .xlsx.");
  return { text, encoding, encodingGuessed };
}

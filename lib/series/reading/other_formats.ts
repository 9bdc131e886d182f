// Files that are handed in for prices, and hold none that we can read. Each is named, with the way to a CSV file.
// deno-lint-ignore-file no-control-regex
import { InputError } from "../../numeric/checks.ts";

interface Format {
  readonly opening: RegExp;
  /** For a format that only its name tells from another. */
  readonly name?: RegExp;
  readonly refusal: string;
}

const COMPRESSED = /^(\x1f\x8b|BZh\d1AY|\xfd7zXZ)/;
const R_TABLE = 'This is an R data file. In R, save its table as CSV: write.csv(readRDS("prices.rds"), "prices.csv").';
const R_WORKSPACE = "This is an R data file. In R, load() it, and save its table x as CSV: " +
  'write.csv(x, "prices.csv").';

/** By their first bytes, each taken as one character. */
const BINARY: readonly Format[] = [
  {
    opening: /^(<stata_dta>|[\x66-\x73][\x00-\x02]\x01\x00)/,
    refusal:
      "This is a Stata data file. In Stata, open it and type export delimited using prices.csv to save it as CSV.",
  },
  {
    opening: /^\$FL[23]@/,
    refusal: "This is an SPSS data file. In SPSS, open it and save it as CSV: File > Export > CSV Data.",
  },
  { opening: /^RD[XAB][23]\r?\n/, refusal: R_WORKSPACE },
  { opening: /^X\n\x00\x00\x00[\x02\x03]/, refusal: R_TABLE },
  { opening: COMPRESSED, name: /\.rds$/i, refusal: R_TABLE },
  { opening: COMPRESSED, name: /\.rda(ta)?$/i, refusal: R_WORKSPACE },
  {
    opening: COMPRESSED,
    refusal: "This is a compressed file. Unpack it or, if it is an R data file, save its table as CSV with write.csv.",
  },
];

/** Among these are the pages that providers send, with status 200, in place of a file. */
const TEXT: readonly Format[] = [
  {
    opening: /^\s*(\{\s*"|\[\s*[[{"])/,
    refusal: "This is JSON, not a table of prices. Download them as CSV or .xlsx.",
  },
  {
    opening: /^\s*<(!doctype|!--|\?xml|(html|head|body|script|meta|table|div)[\s>])/i,
    refusal: "This is a web page (HTML or XML), not prices. If it shows a table, open it in a spreadsheet and save " +
      "that as CSV. If not, open the address in a browser, and save the file that it offers.",
  },
  {
    opening: /get your apikey|get_apikey|captcha|exceeded the daily hits|przekroczony dzienny limit/i,
    refusal:
      "This is a provider's refusal, not prices. Open the address in a browser, and save the file that it offers.",
  },
];

function refuse(formats: readonly Format[], head: string, fileName = ""): void {
  const found = formats.find(({ opening, name }) => opening.test(head) && (name?.test(fileName) ?? true));
  if (found) throw new InputError(found.refusal);
}

export function refuseBinaryFormats(bytes: Uint8Array, fileName?: string): void {
  refuse(BINARY, String.fromCharCode(...bytes.subarray(0, 16)), fileName);
}

export function refuseTextFormats(text: string): void {
  refuse(TEXT, text.slice(0, 3000));
}

// The page's control for each option of the reader, and its words for them in a message.
import { named } from "../lib/numeric/results.ts";
import type { Option, Wording } from "../lib/series/reading/advice.ts";
import { CODE_PAGES } from "../lib/series/reading/decode.ts";
import { RETURN_KINDS } from "../lib/series/reading/options.ts";

export interface ReadingControl {
  readonly label: string;
  /** By value. Without any, the control lists what the file offers, or else takes text. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly placeholder?: string;
}

const ENCODINGS = ["utf-8", ...CODE_PAGES];

export const READING_CONTROLS: Readonly<Record<Option, ReadingControl>> = {
  sheet: { label: "Sheet" },
  symbol: { label: "Symbol" },
  column: { label: "Column" },
  returns: { label: "Kind of returns", choices: named(RETURN_KINDS, RETURN_KINDS) },
  dateColumn: { label: "Column of dates" },
  dateOrder: { label: "Dates", choices: { dmy: "day first", mdy: "month first", ymd: "year first" } },
  decimal: { label: "Decimal mark", choices: { point: "point", comma: "comma" } },
  encoding: { label: "Code page", choices: named(ENCODINGS, ENCODINGS) },
  from: { label: "First day", placeholder: "YYYY-MM-DD" },
  to: { label: "Last day", placeholder: "YYYY-MM-DD" },
};

export const AS_CONTROL: Wording = (option, value) => {
  const { label, choices } = READING_CONTROLS[option];
  return value ? `“${label}: ${choices?.[value] ?? value}”` : `“${label}”`;
};

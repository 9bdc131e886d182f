import { localised } from "./style.ts";

export function escapeHtml(text: string): string {
  // deno-lint-ignore no-control-regex -- XML has no way to write these
  const printable = text.replace(/[\x00-\x08\x0b\x0c\x0e-\x1f]/g, "");
  return printable.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[\]<>$&#|~!]/g, "\\$&");
}

/** After a sign, only a call or a link to another file or program can do harm. So "+2σ" is left as it is. */
const FORMULA = /^[=@\t\r]|^[+-].*[(|![]/s;

/** Numbers keep every digit. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(rows: readonly (readonly unknown[])[]): string {
  const field = (value: unknown): string => {
    if (value instanceof Date) return value.toISOString().slice(0, 10);
    if (typeof value !== "string") return String(value ?? "");
    const inert = FORMULA.test(value) ? `'${value}` : value;
    return /[",;\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  return rows.map((row) => row.map(field).join(",") + "\n").join("");
}

/** A number of decimals; "percent" for a fraction; "p" for a p-value; "precise" for seven digits. */
export type NumberFormat = number | "percent" | "p" | "precise";

/** A "level" is a percentage with only the decimals that it needs. "money" is in whole units from 1000, and else in cents. */
export type Format = NumberFormat | "level" | "money";

/** A number as it is printed, cut where its decimal mark stands or would stand. */
export interface Numeral {
  readonly whole: string;
  readonly fraction: string;
  readonly stars?: string;
}

function unsignedText(size: number, format?: Format): string {
  if (size === Infinity) return "∞";
  if (typeof format === "number") return size.toFixed(format);
  if (format === "percent") return `${(100 * size).toFixed(2)}%`;
  if (format === "level") return `${Number((100 * size).toFixed(2))}%`;
  if (format === "p") return size < 0.0005 ? "<0.001" : size.toFixed(3);
  if (format === "money") {
    const decimals = size >= 1000 || Number.isInteger(size) ? 0 : 2;
    return size.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  }

  if (Number.isInteger(size) && size < 1e15) return String(size);
  if (format === "precise") return String(Number(size.toPrecision(7)));
  if (size < 1e-4 || size >= 1e9) return size.toExponential(2);
  return size >= 1000 ? size.toFixed(1) : size.toPrecision(4);
}

/** By default a whole number is given in full, and any other to four significant digits. */
export function numeralOf(value: number, format?: Format): Numeral {
  if (Number.isNaN(value)) {
    throw new RangeError("A NaN reached a table or a sentence. Pass null for a value that does not exist.");
  }

  const english = unsignedText(Math.abs(value), format);
  const text = localised(english).replace("e-", "e−");
  const mark = english.search(/[.e%]|$/);
  // What rounds to zero gets no sign.
  const sign = value < 0 && /[1-9∞]/.test(text) ? "−" : "";
  return { whole: sign + text.slice(0, mark), fraction: text.slice(mark) };
}

/** 10⁻⁸. */
export function powerOfTen(exponent: number): string {
  return `10${String(exponent).replace("-", "⁻").replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])}`;
}

export function numeralText({ whole, fraction, stars = "" }: Numeral): string {
  return whole + fraction + stars;
}

export function formatNumber(value: number, format?: Format): string {
  return numeralText(numeralOf(value, format));
}

/**
 * A fraction as a percentage, with only the decimals that it needs, up to two, and the locale's decimal mark.
 * @category In a notebook
 */
export function percent(fraction: number): string {
  return formatNumber(fraction, "level");
}

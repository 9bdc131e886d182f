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

function unsignedText(size: number, format?: NumberFormat): string {
  if (size === Infinity) return "∞";
  if (typeof format === "number") return size.toFixed(format);
  if (format === "percent") return `${(100 * size).toFixed(2)}%`;
  if (format === "p") return size < 0.0005 ? "<0.001" : size.toFixed(3);
  if (Number.isInteger(size) && size < 1e15) return String(size);
  if (format === "precise") return String(Number(size.toPrecision(7)));
  if (size < 1e-4 || size >= 1e9) return size.toExponential(2);
  return size >= 1000 ? size.toFixed(1) : size.toPrecision(4);
}

/** By default a whole number is given in full, and any other to four significant digits. */
export function formatNumber(value: number, format?: NumberFormat): string {
  if (Number.isNaN(value)) {
    throw new RangeError("A NaN reached a table or a sentence. Pass null for a value that does not exist.");
  }

  const text = unsignedText(Math.abs(value), format);
  // What rounds to zero gets no sign.
  const sign = value < 0 && /[1-9∞]/.test(text) ? "−" : "";
  return sign + localised(text).replace("e-", "e−");
}

/**
 * A fraction as a percentage, with only the decimals that it needs, up to two, and the locale's decimal mark.
 * @category In a notebook
 */
export function percent(fraction: number): string {
  return `${formatNumber(Number((100 * fraction).toFixed(2)), "precise")}%`;
}

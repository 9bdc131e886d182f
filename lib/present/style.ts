import { checkChoice, demand } from "../numeric/checks.ts";

/**
 * How figures and tables look.
 * @category In a notebook
 */
export interface Style {
  /** A figure's width in millimetres. */
  width: number;
  /** In points. */
  fontSize: number;
  /** "serif" is Computer Modern, the type of a LaTeX thesis. */
  font: "sans" | "serif";
  /** Greys and dashes in place of colours. Default false. */
  greyscale: boolean;
  /** For numbers and month names, such as "pl". */
  locale: string;
  /** Replacements for any whole text: an axis label, a legend entry, a panel's title, a caption, a header or a cell. */
  labels: Readonly<Record<string, string>>;
}

const DEFAULT_STYLE: Style = { width: 160, fontSize: 8, font: "sans", greyscale: false, locale: "en", labels: {} };

export function checkedStyle(changes: Partial<Style>, base: Style = DEFAULT_STYLE): Style {
  const unknown = Object.keys(changes).find((key) => !(key in DEFAULT_STYLE));
  demand(!unknown, `A style has no "${unknown}". It has: ${Object.keys(DEFAULT_STYLE).join(", ")}.`);
  const style = { ...base, ...changes };
  const { width, fontSize, locale, labels } = style;
  demand(width >= 50 && width <= 600, `A figure's width must be 50 to 600 millimetres, but is ${width}.`);
  demand(fontSize >= 4 && fontSize <= 36, `The font size must be 4 to 36 points, but is ${fontSize}.`);
  checkChoice(style.font, "font", ["sans", "serif"]);

  const wellFormed = /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?$/i.test(locale);
  demand(
    wellFormed && Intl.NumberFormat.supportedLocalesOf(locale).length > 0,
    `"${locale}" is not a locale. Use one such as en, el, pl or hu.`,
  );
  demand(labels && Object.values(labels).every((text) => typeof text === "string"), "Labels must map text to text.");

  return style;
}

let current: Style | undefined;

/** The style in force: the default, changed by TAILBOOK_STYLE (JSON) and then by {@link setStyle}. */
export function style(): Style {
  return current ??= checkedStyle(JSON.parse(globalThis.Deno?.env.get("TAILBOOK_STYLE") ?? "{}"));
}

/**
 * Changes the style of all figures and tables made from now on.
 * @category In a notebook
 */
export function setStyle(changes: Partial<Style>): void {
  current = checkedStyle(changes, style());
}

/** The user's replacement for a text, or the text itself. */
export function userLabel(text: string): string {
  return Object.hasOwn(style().labels, text) ? style().labels[text] : text;
}

/** Numbers written the English way, with the locale's decimal and thousands marks. Apply it only once to a text. */
export function localised(text: string): string {
  if (style().locale === "en") return text;
  const parts = new Intl.NumberFormat(style().locale).formatToParts(1234567.5);
  const mark = (type: string): string => parts.find((part) => part.type === type)?.value ?? "";
  return text.replace(/(?<=\d)[.,](?=\d)/g, (found) => mark(found === "." ? "decimal" : "group"));
}

/** Okabe and Ito's palette, which readers with any common colour blindness can tell apart; and greys for the rest. */
export const COLOURS = {
  blue: "#0072b2",
  red: "#d55e00",
  green: "#009e73",
  purple: "#cc79a7",
  orange: "#e69f00",
  sky: "#56b4e9",
  ink: "#222222",
  grey: "#9a9a9a",
  pale: "#dddddd",
} as const;

import { style } from "../style.ts";
import { escapeHtml } from "../text.ts";
import { emsOf, filledLines } from "../text_width.ts";

const PIXELS_PER_POINT = 96 / 72;

/** Files embed the first family. A browser takes the first that it has; none of the others is wider. */
const FAMILIES = {
  sans: "DejaVu Sans, Verdana, sans-serif",
  serif: "CMU Serif, Latin Modern Roman, KaTeX_Main, Times New Roman, DejaVu Serif, serif",
};

const SUBSCRIPTS = { written: "₀₁₂₃₄₅₆₇₈₉₊₋ₜₖₙᵢⱼ", plain: "0123456789+−tknij", shift: 0.2 };
const SUPERSCRIPTS = { written: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", plain: "0123456789+−n", shift: -0.38 };
const SCRIPT_RUN = new RegExp(`([${SUBSCRIPTS.written}]+|[${SUPERSCRIPTS.written}]+)`);
const SCRIPT_SIZE = 0.72;
const NOT_IN_COMPUTER_MODERN = /([′ℓ∀-∑∓-∙∛-⋿])/;

/** In a text that opens in Greek, Computer Modern writes θ as ϑ. An unseen Latin letter keeps a parameter a θ. */
const LONE_THETA_IN_GREEK = /^(?=\P{L}*\p{Script=Greek}).*(?<!\p{L})θ(?!\p{L})/u;
const UNSEEN_LATIN = '<tspan font-size="0.01" fill="none">i</tspan>';

/** The distance from one line of text to the next, in ems. */
export const LINE_HEIGHT = 1.2;

export function fontFamily(): string {
  return FAMILIES[style().font];
}

/** The size of text in pixels. */
export function em(): number {
  return style().fontSize * PIXELS_PER_POINT;
}

/** A length or coordinate to a tenth of a pixel, which is finer than a printer's dot. */
export function tenths(pixels: number): number {
  return Math.round(10 * pixels) / 10;
}

/** The width of a text's longest line in pixels. */
export function textWidth(text: string): number {
  return em() * Math.max(...text.split("\n").map((line) => emsOf(line, style().font)));
}

/** A text broken at spaces into the fewest lines that fit a width, and those about equally long. */
export function wrapped(text: string, width: number): string[] {
  const fill = (limit: number): string[] => filledLines(text.replaceAll("\n", " "), limit, textWidth);
  const fewest = fill(width);
  const even = fill(Math.min(width, 1.2 * textWidth(text) / fewest.length));
  return even.length === fewest.length ? even : fewest;
}

/** A text as SVG. Computer Modern has no subscript characters, so there they are set as small lowered ones. */
export function lettered(text: string): string {
  // The PDF renderer drops letters where a combining accent follows a tspan.
  const accentFollows = /\p{M}/u.test(text.split(SCRIPT_RUN).slice(1).join(""));
  if (style().font === "sans" || accentFollows) return escapeHtml(text);

  let offset = 0;
  const runs = text.replaceAll("\u202f", "\u00a0").split(SCRIPT_RUN).filter(Boolean).map((run) => {
    const script = [SUBSCRIPTS, SUPERSCRIPTS].find(({ written }) => written.includes(run[0]));
    const step = tenths((script?.shift ?? 0) * em() - offset);
    offset += step;
    if (!script) return step ? `<tspan dy="${step}">${escapeHtml(run)}</tspan>` : escapeHtml(run);

    const plain = Array.from(run, (character) => script.plain[script.written.indexOf(character)]).join("");
    return `<tspan dy="${step}" font-size="${tenths(SCRIPT_SIZE * em())}">${plain}</tspan>`;
  });

  return (LONE_THETA_IN_GREEK.test(text) && !/\p{M}/u.test(text) ? UNSEEN_LATIN : "") + runs.join("");
}

export type Anchor = "start" | "middle" | "end";

/**
 * One line of text. Where Computer Modern lacks a sign, the PNG renderer would set the whole line in another type; so
 * such a sign is placed by itself.
 */
function lineSvg(line: string, x: number, y: number, anchor: Anchor, attributes: string): string {
  const text = (content: string, at: number, more: string): string =>
    `<text x="${tenths(at)}" y="${tenths(y)}"${more}${attributes && ` ${attributes}`}>${lettered(content)}</text>`;

  const runs = style().font === "serif" ? line.split(NOT_IN_COMPUTER_MODERN) : [line];
  if (runs.length === 1) return text(line, x, anchor === "middle" ? "" : ` text-anchor="${anchor}"`);

  const start = x - textWidth(line) * { start: 0, middle: 0.5, end: 1 }[anchor];
  return runs.map((run, k) => {
    const before = runs.slice(0, k).join("") + /^ */.exec(run)![0];
    const middle = start + textWidth(before) + textWidth(run.trim()) / 2;
    return run.trim() && text(run.trim(), middle, k % 2 === 1 ? ' font-family="DejaVu Serif, serif"' : "");
  }).join("");
}

/** Lines of text, the first with its baseline at (x, y). */
export function textSvg(
  lines: readonly string[],
  x: number,
  y: number,
  anchor: Anchor = "middle",
  attributes = "",
): string {
  return lines.map((line, i) => lineSvg(line, x, y + i * LINE_HEIGHT * em(), anchor, attributes)).join("");
}

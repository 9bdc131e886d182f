// The one measure of text, for figures and for tables on paper.

/** Characters by their width in ems, and last the width of any other. */
type Widths = readonly (readonly [ems: number, signs?: string])[];

const SCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋ₜₖₙᵢⱼ⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ";

const DEJAVU_SANS: Widths = [
  [0.28, "'ijlł"],
  [0.34, " ,./:;IJf|"],
  [0.4, `!()-[]rt${SCRIPTS}`],
  [0.57, '"*_?FLcksvxyz'],
  [0.72, "ABCHNRUVXZ"],
  [0.83, "#&+<=>DGMOQw−×±≤≥≈≠∞→"],
  [0.97, "%@Wm"],
  [0.635],
];

/** At 10 pt. Times and Libertinus are narrower, so what fits here fits there. */
const COMPUTER_MODERN: Widths = [
  [0, "\u200b"],
  [0.278, "il.,:;!'[]|’‘′"],
  [0.306, "fj"],
  [0.334, " \u00a0\u202f-"],
  [0.362, "Ił"],
  [0.395, "rst()"],
  [0.445, "cez"],
  [0.45, SCRIPTS],
  [0.5, '0123456789ago/*$"“”–?{}ℓ'],
  [0.528, "kqvxyJ"],
  [0.556, "bdhnpuSοςабвгдезиклнопрстухцчъьэяіє"],
  [0.653, "FLZαβγδεζηθικλμνξπρστυφχψω"],
  [0.723, "wBCEPT"],
  [0.785, "ADGHKNOQRUVXY+−=<>≤≥±×≈≠&@_"],
  [0.834, "m%#жмфшщыю"],
  [0.917, "M"],
  [1.03],
];

/** Only what can follow a decimal mark. */
const TIMES: Widths = [[0.25, ".,"], [0.333, ")"], [0.444, "e"], [0.564, "−+"], [0.833, "%"], [0.5]];

const FONTS = { sans: DEJAVU_SANS, serif: COMPUTER_MODERN, times: TIMES };

/** The width of one line in ems. An accent adds nothing to its letter. */
export function emsOf(text: string, font: keyof typeof FONTS): number {
  let ems = 0;
  for (const sign of text.normalize("NFD").replace(/\p{M}/gu, "")) {
    ems += FONTS[font].find(([, signs = sign]) => signs.includes(sign))![0];
  }
  return ems;
}

/** Marks a place inside a word where a line may end. */
export const BREAK = "\u200b";

/** The pieces between which a line may end. Each keeps its trailing space. */
export function wordsOf(text: string): string[] {
  return text.split(/(?<=[ \u200b])/);
}

/** The lines of a text, each as full as the width allows. */
export function filledLines(text: string, width: number, widthOf: (line: string) => number): string[] {
  const lines = [""];
  for (const word of wordsOf(text)) {
    const line = lines[lines.length - 1];
    if (line && widthOf((line + word).trimEnd()) > width + 1e-6) lines.push(word);
    else lines[lines.length - 1] += word;
  }
  return lines.map((line) => line.trimEnd().replaceAll(BREAK, ""));
}

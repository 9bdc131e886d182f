import { userLabel } from "../style.ts";

/** Between the 25 mm margins of an A4 page, in millimetres. */
export const TEXT_WIDTH = 160;
/** The same on a page that lies on its side. */
export const TURNED_TEXT_WIDTH = 247;

export const MILLIMETRES_PER_INCH = 25.4;
export const PIXELS_PER_INCH = 96;

/** The most that a figure may be high, in millimetres, so that its caption fits the page too. */
const TALLEST_FIGURE = 220;

/** A figure's printed size, in millimetres. */
export function sizeOf(svg: string): { width: number; height: number } {
  const side = (name: string): number => Number(new RegExp(` ${name}="([\\d.]+)mm"`).exec(svg)?.[1] ?? TEXT_WIDTH);
  return { width: side("width"), height: side("height") };
}

/** A figure's size on an A4 page, which is less than its own only if that would not fit. */
export function sizeOnPage(svg: string): { width: number; height: number } {
  const { width, height } = sizeOf(svg);
  const scale = Math.min(1, TEXT_WIDTH / width, TALLEST_FIGURE / height);
  return { width: scale * width, height: scale * height };
}

/** What a caption calls its exhibit. One that an earlier release stored does not say. */
export function captionWord({ kind, word }: { readonly kind: "figure" | "table"; readonly word?: string }): string {
  return word ?? userLabel(kind === "figure" ? "Figure" : "Table");
}

// A panel that is shown without a figure around it.
import { Mark } from "@observablehq/plot";
import { isPlain, listOf } from "../numeric/kinds.ts";
import { marksOf, type Panel } from "./drawing/marks.ts";
import { figure } from "./figure.ts";
import type { Bundle } from "./payload.ts";

/** Plot's options with something to draw: one of Plot's marks, or a function that renders. */
function isPanel(value: unknown): value is Panel {
  const isMark = (mark: unknown): boolean => mark instanceof Mark || typeof mark === "function";
  return isPlain(value) && Array.isArray(value.marks) && marksOf(value).some(isMark);
}

/** The value as a list of panels, if it is a panel or a list of them. */
export function panelsOf(value: unknown): Panel[] | undefined {
  return listOf(value, isPanel);
}

/** The picture alone. With no name or caption it is no exhibit of a report. */
export function panelBundle(panels: readonly Panel[]): Bundle {
  return { "image/svg+xml": figure("panel", "", panels).bundle["image/svg+xml"], "text/plain": "A panel" };
}

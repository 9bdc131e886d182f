import * as Plot from "@observablehq/plot";
import { contourMarks } from "../drawing/contour_marks.ts";
import type { Panel } from "../drawing/marks.ts";
import { extend, labelled } from "./panel.ts";

/** A square panel whose axes both run from 0 to 1. */
export function onUnitSquare(panel: Panel): Panel {
  const unit = { domain: [0, 1], ticks: [0, 0.5, 1], tickFormat: String };
  return extend(panel, { square: true, x: unit, y: unit, marks: [Plot.frame({ strokeWidth: 0.7 })] });
}

export interface ContourOptions {
  /** What to write on each level's curve, such as the density where f is its logarithm. Default: the level. */
  labels?: readonly (string | number)[];
}

/**
 * Level curves of a function on the unit square, each with its level.
 * @category In a notebook
 */
export function contourPanel(
  f: (u: number, v: number) => number,
  levels: readonly number[],
  title: string,
  options: ContourOptions = {},
): Panel {
  return onUnitSquare(labelled({ title }, contourMarks(f, levels, options.labels ?? levels)));
}

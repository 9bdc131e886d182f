// What all panels are made with.
import type * as Plot from "@observablehq/plot";
import type { Panel } from "../drawing/marks.ts";

/** A panel's title and the labels of its axes. */
export interface Labels {
  /** Stands above the panel. */
  title?: string;
  /** The label of the horizontal axis. */
  x?: string;
  /** The label of the vertical axis. */
  y?: string;
}

export function labelled({ title, x, y }: Labels, marks: Plot.Markish[]): Panel {
  return { title, x: { label: x ?? null }, y: { label: y ?? null }, marks };
}

/**
 * A panel with more marks drawn over it, or with its scales changed.
 * @category In a notebook
 */
export function extend(panel: Panel, changes: Panel): Panel {
  const { marks = [], warnings = [], x, y, ...rest } = changes;
  return {
    ...panel,
    ...rest,
    x: { ...panel.x, ...x },
    y: { ...panel.y, ...y },
    marks: [...panel.marks ?? [], ...marks],
    warnings: [...panel.warnings ?? [], ...warnings],
  };
}

/** The more points a line has, the finer it is drawn. */
export function lineWidth(points: number): number {
  return points > 600 ? 0.7 : points > 250 ? 1 : 1.3;
}

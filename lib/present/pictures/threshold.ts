import * as Plot from "@observablehq/plot";
import { meanExcess, parameterStability } from "../../extremes/thresholds.ts";
import { linspace } from "../../numeric/arrays.ts";
import { demand, varyingSample } from "../../numeric/checks.ts";
import type { Interval } from "../../numeric/intervals.ts";
import { type Data, isSeries, valuesOf } from "../../series/dated.ts";
import { namedMark, type Panel } from "../drawing/marks.ts";
import type { Figure } from "../figure.ts";
import { bandPanel } from "../panels/curves.ts";
import { extend } from "../panels/panel.ts";
import { COLOURS } from "../style.ts";
import { fileName, inUnit, picture, type PictureOptions, type UnitOptions, withUnit } from "./picture.ts";

export interface ThresholdOptions extends PictureOptions, UnitOptions {
  /** A threshold to mark, in the units of the losses. */
  chosen?: number | null;
  /** The thresholds to try, in the same units. Default: 40, from the upper quartile to where 25 excesses are left. */
  thresholds?: readonly number[];
}

const FEWEST_EXCESSES = 25;

function defaultThresholds(order: Float64Array, chosen: number | null | undefined): number[] {
  const n = order.length;
  const lowest = order[Math.min(Math.floor(0.75 * n), n - 2 * FEWEST_EXCESSES)];
  const highest = order[n - FEWEST_EXCESSES - 1];
  const marked = typeof chosen === "number" && chosen < order[n - 6] ? chosen : lowest;
  return linspace(Math.min(lowest, marked), Math.max(highest, marked), 40);
}

/**
 * Where does the Pareto tail begin? Above that threshold the mean excess is linear, and the two estimates are level.
 * @category In a notebook
 */
export function thresholdFigure(losses: Data, options: ThresholdOptions = {}): Figure {
  const { chosen, percent } = options;
  const sample = varyingSample(
    valuesOf(losses),
    "A figure of thresholds",
    options.thresholds ? 10 : 3 * FEWEST_EXCESSES,
  );
  demand(Number.isFinite(chosen ?? 0), `The chosen threshold must be a number, but is ${chosen}.`);

  const values = inUnit(sample, percent);
  const thresholds = [...inUnit(options.thresholds ?? defaultThresholds(sample.sort(), chosen), percent).sort()];
  const estimates = parameterStability(values, thresholds);

  const x = withUnit("threshold u", percent);
  const marked = typeof chosen === "number" ? [...inUnit([chosen], percent)] : [];
  const rule = Plot.ruleX(marked, { stroke: COLOURS.ink, strokeWidth: 0.8, strokeDasharray: "4 3" });
  const panel = (title: string, y: string, intervals: readonly Interval[]): Panel =>
    extend(bandPanel(thresholds, intervals, { title, x, y }), { marks: [namedMark("chosen threshold", rule)] });
  const panels = [
    panel("Mean excess", withUnit("mean excess", percent), meanExcess(values, thresholds)),
    panel("Shape", "ξ", estimates.map(({ shape }) => shape)),
    panel("Modified scale", withUnit("σ − ξu", percent), estimates.map(({ scale }) => scale)),
  ];

  const aboutRule = marked.length > 0 ? " The dashed line is the chosen threshold." : "";
  return picture(panels, {
    name: fileName("threshold", isSeries(losses) ? losses.name : ""),
    caption: "The mean excess and the GPD estimates at each threshold, with pointwise 95% bands. Where a GPD holds, " +
      `the first is linear and the others are constant.${aboutRule}`,
    columns: 3,
    aspect: 0.95,
    shareX: true,
  }, options);
}

import { normal } from "../../distributions/laws/normal.ts";
import type { GpdFit } from "../../extremes/peaks.ts";
import { shapeInterval, shapeProfile } from "../../extremes/profile.ts";
import { linspace, quantile } from "../../numeric/arrays.ts";
import { finiteSample, type Vector } from "../../numeric/checks.ts";
import { chiSquaredQuantile } from "../../numeric/special.ts";
import { type Figure, figure } from "../../present/figure.ts";
import { linePanel } from "../../present/panels/curves.ts";
import { extend } from "../../present/panels/panel.ts";
import { histogramPanel } from "../../present/panels/samples.ts";
import * as Plot from "../../present/plot.ts";

/**
 * The histogram of the largest 3% of some residuals, under the standard normal density.
 * @category Study
 */
export function tailHistogram(residuals: Vector): Figure {
  const values = finiteSample(residuals, "The residuals");
  const span: [number, number] = [quantile(values, 0.97), quantile(values, 1)];
  const bell = { normal: (x: number): number => Math.exp(normal().logDensity(x)) };
  const panel = histogramPanel(values, bell, { x: "residual", span, bins: 40 });
  return figure("residual-tail", "The upper tail of the residuals.", panel, { aspect: 0.3, exhibit: "Figure 4.6" });
}

/**
 * The profile likelihood of a GPD's shape, with the line that cuts off its 95% interval.
 * @category Study
 */
export function profileFigure(tail: GpdFit): Figure {
  const { lower, upper } = shapeInterval(tail);
  const margin = (upper - lower) / 4;
  const shapes = linspace(lower - margin, upper + margin, 40);
  const profile = (shape: number): number => shapeProfile(tail, shape) - tail.logLikelihood;

  const curve = linePanel(shapes, { profile }, { x: "shape", y: "log-likelihood ratio" });
  const cut = Plot.ruleY([-chiSquaredQuantile(0.95, 1) / 2], { strokeDasharray: "3 3", ariaDescription: "95% limit" });
  const caption = "The profile likelihood of the shape. It meets the dashed line at the limits of a 95% interval.";
  return figure("shape-profile", caption, extend(curve, { marks: [cut] }), { aspect: 0.3 });
}

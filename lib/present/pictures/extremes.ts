import * as Plot from "@observablehq/plot";
import { locationScale } from "../../distributions/distribution.ts";
import type { ExtremeFit } from "../../extremes/profile.ts";
import { returnLevel } from "../../extremes/return_levels.ts";
import { affine, linspace, sorted } from "../../numeric/arrays.ts";
import { bandMark } from "../drawing/band_mark.ts";
import { namedMark, type Panel } from "../drawing/marks.ts";
import type { Figure } from "../figure.ts";
import { extend, labelled } from "../panels/panel.ts";
import { histogramPanel, probabilityPanel } from "../panels/samples.ts";
import { COLOURS } from "../style.ts";
import { attributed } from "../warnings.ts";
import { binCount } from "./distribution.ts";
import { fileName, picture, type PictureOptions, withUnit } from "./picture.ts";

export interface ExtremeOptions extends PictureOptions {
  /** Shows the values of a GEV or GPD fit in percent. Default false. */
  percent?: boolean;
  /** How the band of return levels is found. Default "delta". */
  interval?: "delta" | "profile";
}

const MODEL_LINE = { stroke: COLOURS.ink, strokeWidth: 0.9 };

/** The fitted return levels with their band, and each observation at the period that its rank suggests. */
function returnLevelPanel(fit: ExtremeFit, observed: Float64Array, options: ExtremeOptions): Panel {
  const { percent, interval = "delta" } = options;
  const unit = percent ? 100 : 1;
  const rate = fit.kind === "gpd-fit" ? fit.rate : 1;
  const n = observed.length;
  const points = Array.from(observed, (level, i) => ({ period: (n + 1) / (n - i) / rate, level }));

  const ends = [points[0].period, 4 * points[n - 1].period].map(Math.log);
  const periods = [...linspace(0, 1, interval === "delta" ? 60 : 20)].map((t) =>
    Math.exp(ends[0] + t * t * (ends[1] - ends[0]))
  );
  const curve = periods.map((period) => {
    const { estimate, lower, upper } = returnLevel(fit, period, { interval });
    return { period, estimate: unit * estimate, lower: unit * lower, upper: unit * upper };
  });

  const x = `return period (${fit.kind === "gpd-fit" ? "observations" : "blocks"})`;
  const band = curve.filter(({ lower, upper }) => Number.isFinite(lower) || Number.isFinite(upper))
    .map(({ period, lower, upper }) => ({ period, lower, upper }));
  const line = curve.map(({ period, estimate }) => ({ period, estimate }));
  const panel = labelled({ title: "Return levels", x, y: withUnit("return level", percent) }, [
    namedMark("95% band", bandMark(band, "period")),
    namedMark("model", Plot.line(line, { x: "period", y: "estimate", ...MODEL_LINE })),
    namedMark("observed", Plot.dot(points, { x: "period", y: "level", r: n > 300 ? 1.1 : 1.4, fill: COLOURS.blue })),
  ]);

  return extend(panel, { x: { type: "log" } });
}

function extremePanels(fit: ExtremeFit, options: ExtremeOptions): Panel[] {
  const { percent } = options;
  const unit = percent ? 100 : 1;
  const shift = fit.kind === "gpd-fit" ? unit * fit.threshold : 0;
  const observed = affine(sorted(fit.sample), unit, shift);
  const law = locationScale(fit.law, shift, unit);

  const span = [fit.kind === "gpd-fit" ? shift : observed[0], observed[observed.length - 1]] as const;
  const density = linspace(...span, 200).map((x) => ({ x, density: Math.exp(law.logDensity(x)) }));
  const x = withUnit(fit.kind === "gpd-fit" ? "value above the threshold" : "block maximum", percent);
  const bins = Math.min(40, binCount(observed, span));
  const histogram = histogramPanel(observed, {}, { title: "Density", x, span, bins });

  return [
    probabilityPanel(observed, law, "P-P"),
    extend(probabilityPanel(observed, law, "Q-Q"), {
      x: { label: withUnit(`${law.name} quantile`, percent) },
      y: { label: withUnit("observed", percent) },
    }),
    returnLevelPanel(fit, observed, options),
    extend(histogram, { marks: [namedMark("model", Plot.line(density, { x: "x", y: "density", ...MODEL_LINE }))] }),
  ];
}

export function extremeFigure(fit: ExtremeFit, options: ExtremeOptions): Figure {
  // The band of return levels rests on the standard errors, so every warning counts.
  const warnings = attributed([[fit.model, fit.warnings]]);
  const layout = { name: fileName("diagnostics", fit.model), columns: 2, aspect: 0.66, warnings };

  const sample = `${fit.observations} ${fit.kind === "gpd-fit" ? "excesses" : "block maxima"}`;
  if (fit.covariates) {
    const caption = `${fit.model}: the ${sample} as they would be with all covariates at 0, against their law. ` +
      `Grey bands are pointwise 95% limits.`;
    const panels = (["P-P", "Q-Q"] as const).map((kind) => probabilityPanel(fit.sample, fit.law, kind));
    return picture(panels, { ...layout, caption }, options);
  }

  const caption = `The ${fit.model} fitted to ${sample}: probabilities, quantiles, return levels and density. ` +
    `Black lines are the model, and grey bands its pointwise 95% limits.`;
  return picture(extremePanels(fit, options), { ...layout, caption }, options);
}

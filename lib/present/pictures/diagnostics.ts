import * as Plot from "@observablehq/plot";
import { type Distribution, locationScale } from "../../distributions/distribution.ts";
import { normal } from "../../distributions/innovations.ts";
import type { GevFit } from "../../extremes/block_maxima.ts";
import type { GpdFit } from "../../extremes/peaks.ts";
import { type ExtremeFit, returnLevel } from "../../extremes/profile.ts";
import { affine, linspace, sorted } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import type { ArmaFit } from "../../volatility/arma/fit.ts";
import type { GarchFit } from "../../volatility/garch/fit.ts";
import type { SvFit } from "../../volatility/stochastic/fit.ts";
import { bandMark } from "../drawing/band_mark.ts";
import { namedMark } from "../drawing/marks.ts";
import type { Figure } from "../figure.ts";
import type { Panel } from "../panel_svg.ts";
import { correlogramPanel, extend, histogramPanel, labelled, lineWidth, probabilityPanel } from "../panels.ts";
import { COLOURS } from "../style.ts";
import { attributed } from "../warnings.ts";
import { binCount } from "./distribution.ts";
import { fileName, picture, type PictureOptions, timeAxis, withUnit } from "./picture.ts";

export interface DiagnosticsOptions extends PictureOptions {
  /** The lags of the correlograms of residuals. Default 24. */
  lags?: number;
  /** Shows the values of a GEV or GPD fit in percent. Default false. */
  percent?: boolean;
  /** How the band of return levels is found. Default "delta". */
  interval?: "delta" | "profile";
}

const MODEL_LINE = { stroke: COLOURS.ink, strokeWidth: 0.9 };

function residualPanels(fit: GarchFit | ArmaFit | SvFit, options: DiagnosticsOptions): Panel[] {
  const residuals = "variance" in fit ? affine(fit.residuals, 1 / Math.sqrt(fit.variance)) : fit.residuals;
  const law = "law" in fit ? fit.law as Distribution : normal();
  const { lags = Math.min(24, Math.floor(residuals.length / 4)) } = options;
  const { positions, label: x } = timeAxis(fit, residuals.length);
  const rows = positions.map((x, t) => ({ x, residual: residuals[t] }));

  const strokeWidth = 0.7 * lineWidth(2 * rows.length);
  return [
    labelled({ title: "Standardised residuals", x, y: "residual" }, [
      namedMark("residual", Plot.line(rows, { x: "x", y: "residual", stroke: COLOURS.blue, strokeWidth })),
    ]),
    extend(probabilityPanel(residuals, law, "Q-Q"), { y: { label: "residual" } }),
    correlogramPanel(residuals, "Residuals", { lags }),
    correlogramPanel(residuals.map((z) => z * z), "Squared residuals", { lags }),
  ];
}

/** The fitted return levels with their band, and each observation at the period that its rank suggests. */
function returnLevelPanel(fit: ExtremeFit, observed: Float64Array, options: DiagnosticsOptions): Panel {
  const { percent, interval = "delta" } = options;
  const unit = percent ? 100 : 1;
  const rate = fit.family === "gpd" ? fit.rate : 1;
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

  const x = `return period (${fit.family === "gpd" ? "observations" : "blocks"})`;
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

function extremePanels(fit: ExtremeFit, options: DiagnosticsOptions): Panel[] {
  const { percent } = options;
  const unit = percent ? 100 : 1;
  const shift = fit.family === "gpd" ? unit * fit.threshold : 0;
  const observed = affine(sorted(fit.sample), unit, shift);
  const law = locationScale(fit.law, shift, unit);

  const span = [fit.family === "gpd" ? shift : observed[0], observed[observed.length - 1]] as const;
  const density = linspace(...span, 200).map((x) => ({ x, density: Math.exp(law.logDensity(x)) }));
  const x = withUnit(fit.family === "gpd" ? "value above the threshold" : "block maximum", percent);
  const histogram = histogramPanel(observed, {}, {
    title: "Density",
    x,
    span,
    bins: Math.min(40, binCount(observed, span)),
  });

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

/**
 * Four checks of a fit. For GARCH, ARMA and stochastic volatility: the standardised residuals over time, their Q-Q
 * plot,
 * and the autocorrelations of them and of their squares. For a GEV or GPD: P-P, Q-Q, return levels and density.
 * @category In a notebook
 */
export function diagnostics(
  fit: GarchFit | ArmaFit | SvFit | GevFit | GpdFit,
  options: DiagnosticsOptions = {},
): Figure {
  demand(
    typeof fit === "object" && fit !== null && ("residuals" in fit || ("sample" in fit && "law" in fit)),
    "diagnostics needs the result of fitGarch, fitArma, fitSv, fitGev or fitGpd.",
  );

  const layout = { name: fileName("diagnostics", fit.model), columns: 2, aspect: 0.66 };
  // The band of return levels rests on the standard errors, so there every warning counts.
  const warnings = attributed([[fit.model, "residuals" in fit ? fit.seriousWarnings : fit.warnings]]);
  const warned = (panels: readonly Panel[]): Panel[] => panels.map((panel) => extend(panel, { warnings }));

  if ("residuals" in fit) {
    const caption = `${fit.model}: the standardised residuals over time, against the model's law, and the ` +
      `autocorrelations of them and of their squares. Grey bands are pointwise 95% limits.`;
    return picture(warned(residualPanels(fit, options)), { ...layout, caption, shareY: "label" }, options);
  }

  const sample = `${fit.observations} ${fit.family === "gpd" ? "excesses" : "block maxima"}`;
  if (fit.covariates) {
    const caption = `${fit.model}: the ${sample} as they would be with all covariates at 0, against their law. ` +
      `Grey bands are pointwise 95% limits.`;
    const panels = (["P-P", "Q-Q"] as const).map((kind) => probabilityPanel(fit.sample, fit.law, kind));
    return picture(warned(panels), { ...layout, caption }, options);
  }

  const caption = `The ${fit.model} fitted to ${sample}: probabilities, quantiles, return levels and density. ` +
    `Black lines are the model, and grey bands its pointwise 95% limits.`;
  return picture(warned(extremePanels(fit, options)), { ...layout, caption }, options);
}

import * as Plot from "@observablehq/plot";
import { normal } from "../../distributions/laws/normal.ts";
import { affine } from "../../numeric/arrays.ts";
import type { ArmaFit } from "../../volatility/arma/fit.ts";
import type { GarchFit } from "../../volatility/garch/fit.ts";
import type { SvFit } from "../../volatility/stochastic/model.ts";
import { namedMark, type Panel } from "../drawing/marks.ts";
import type { Figure } from "../figure.ts";
import { extend, labelled, lineWidth } from "../panels/panel.ts";
import { correlogramPanel, probabilityPanel } from "../panels/samples.ts";
import { COLOURS } from "../style.ts";
import { fitDoubts } from "../warnings.ts";
import { fileName, picture, type PictureOptions, timeAxis } from "./picture.ts";

export interface ResidualOptions extends PictureOptions {
  /** The lags of the correlograms of residuals. Default 24. */
  lags?: number;
}

function residualPanels(fit: GarchFit | ArmaFit | SvFit, options: ResidualOptions): Panel[] {
  const residuals = fit.kind === "arma-fit" ? affine(fit.residuals, 1 / Math.sqrt(fit.variance)) : fit.residuals;
  const law = fit.kind === "arma-fit" ? normal() : fit.law;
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

export function residualFigure(fit: GarchFit | ArmaFit | SvFit, options: ResidualOptions): Figure {
  const caption = `${fit.model}: the standardised residuals over time, against the model's law, and the ` +
    `autocorrelations of them and of their squares. Grey bands are pointwise 95% limits.`;
  const layout = { name: fileName("diagnostics", fit.model), columns: 2, aspect: 0.66, shareY: "label" } as const;
  return picture(residualPanels(fit, options), { ...layout, caption, warnings: fitDoubts(fit.model, fit) }, options);
}

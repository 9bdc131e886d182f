import * as Plot from "@observablehq/plot";
import { affine } from "../../numeric/arrays.ts";
import { checkPositive } from "../../numeric/checks.ts";
import { isVector } from "../../numeric/kinds.ts";
import { listed } from "../../numeric/listed.ts";
import type { GarchFit } from "../../volatility/garch/fit.ts";
import type { SvFit } from "../../volatility/stochastic/model.ts";
import { byName } from "../drawing/marks.ts";
import type { Figure } from "../figure.ts";
import { label } from "../labels.ts";
import { extend, labelled, lineWidth } from "../panels/panel.ts";
import { COLOURS } from "../style.ts";
import { kindOf } from "../views/kind_of.ts";
import { fitDoubts } from "../warnings.ts";
import { fileName, namedSubjects, overlaidPanel, picture, type PictureOptions, timeAxis, withUnit } from "./picture.ts";

export interface VolatilityOptions extends PictureOptions {
  /** Shows fractions in percent. Default true. */
  percent?: boolean;
  /** Annualises the volatility by the square root of this number, such as 252. Default: daily volatility. */
  daysPerYear?: number;
  /** Draws all models in one panel. Default true. */
  overlay?: boolean;
}

/**
 * The conditional standard deviation of each day under one or more models.
 * @category In a notebook
 */
export function volatilityFigure(
  fits: GarchFit | SvFit | readonly (GarchFit | SvFit)[] | Readonly<Record<string, GarchFit | SvFit>>,
  options: VolatilityOptions = {},
): Figure {
  const { percent = true, daysPerYear, overlay = true } = options;
  checkPositive(daysPerYear ?? 1, "The number of days in a year");
  const subjects = namedSubjects<GarchFit | SvFit>(
    fits,
    (fit) => ["garch-fit", "sv-fit"].includes(kindOf(fit)!) ? fit.model : undefined,
    "volatilityFigure needs the result of fitGarch or fitSv, a list of them or { name: fit }.",
  );
  const names = subjects.map(([name]) => name);
  const overlaid = overlay && subjects.length > 1;

  const factor = (percent ? 100 : 1) * Math.sqrt(daysPerYear ?? 1);
  // A program may have replaced the σ under its released name.
  const paths = subjects.map(([, fit]) =>
    affine(isVector(fit.volatility) ? fit.volatility : fit.conditionalVolatility, factor)
  );
  const longest = Math.max(...paths.map(({ length }) => length));
  const allDated = subjects.every(([, fit]) => "dates" in fit);

  const y = withUnit(daysPerYear ? "annualised volatility" : "daily volatility", percent);
  const panels = subjects.map(([name, fit], i) => {
    // A model with an autoregressive mean starts later, and all end on the same day.
    const { positions, label: x } = timeAxis(allDated ? fit : {}, paths[i].length, longest - paths[i].length + 1);
    const rows = positions.map((x, t) => ({ x, series: name, volatility: paths[i][t] }));
    const look = { stroke: overlaid ? byName("series") : COLOURS.blue, strokeWidth: lineWidth(rows.length) };
    const title = overlay ? undefined : name;
    return extend(labelled({ title, x, y }, [Plot.line(rows, { x: "x", y: "volatility", ...look })]), {
      y: { zero: true },
      warnings: fitDoubts(name, fit),
    });
  });

  return picture(overlay ? [overlaidPanel(panels)] : panels, {
    name: fileName("volatility", ...names),
    caption: `The conditional standard deviation of each day's return under ${listed(names.map(label))}.`,
    aspect: overlay ? 0.36 : 0.25,
    shareX: true,
    shareY: true,
  }, options);
}

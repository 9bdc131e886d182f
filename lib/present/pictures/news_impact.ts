import { dot, linspace, mean } from "../../numeric/arrays.ts";
import { checkChoice, checkPositive } from "../../numeric/checks.ts";
import { valuesOf } from "../../series/dated.ts";
import type { GarchFit } from "../../volatility/garch/fit.ts";
import type { Figure } from "../figure.ts";
import { linePanel } from "../panels/curves.ts";
import { extend } from "../panels/panel.ts";
import { fitDoubts } from "../warnings.ts";
import { fileName, namedSubjects, picture, type PictureOptions, withUnit } from "./picture.ts";

export interface NewsImpactOptions extends PictureOptions {
  /** What the vertical axis shows. Default "variance". */
  of?: "variance" | "volatility";
  /** Shows fractions in percent. Default true. */
  percent?: boolean;
  /** The largest shock, in standard deviations. Default 5. */
  reach?: number;
}

/**
 * How today's shock moves tomorrow's variance. All curves start from one variance: the mean of the fitted ones.
 * @category In a notebook
 */
export function newsImpactFigure(
  fits: GarchFit | readonly GarchFit[] | Readonly<Record<string, GarchFit>>,
  options: NewsImpactOptions = {},
): Figure {
  const { of = "variance", percent = true, reach = 5 } = options;
  checkChoice(of, "quantity", ["variance", "volatility"]);
  checkPositive(reach, "The reach");

  const subjects = namedSubjects<GarchFit>(
    fits,
    (fit) => fit.kind === "garch-fit" ? fit.model : undefined,
    "newsImpactFigure needs the result of fitGarch, a list of them or { name: fit }.",
  );

  const paths = subjects.map(([, fit]) => valuesOf(fit.conditionalVolatility));
  const h = mean(paths.map((path) => dot(path, path) / path.length));
  const unit = percent ? 100 : 1;
  const curves = subjects.map(([name, fit]) => {
    const variance = fit.newsImpact(h);
    const power = of === "variance" ? 1 : 0.5;
    return [name, (shock: number) => (unit * unit * variance(shock / unit)) ** power];
  });

  const largest = Number((reach * unit * Math.sqrt(h)).toPrecision(1));
  const panel = linePanel(linspace(-largest, largest, 201), Object.fromEntries(curves), {
    x: withUnit("shock today", percent),
    y: of === "variance" && percent ? "variance tomorrow (%²)" : withUnit(`${of} tomorrow`, percent),
  });
  const warnings = subjects.flatMap(([name, fit]) => fitDoubts(name, fit));
  return picture([extend(panel, { y: { zero: true }, warnings })], {
    name: fileName("news-impact", ...subjects.map(([name]) => name)),
    caption: `News impact ${subjects.length > 1 ? "curves" : `curve (${subjects[0][0]})`}: tomorrow's ${of} after ` +
      "today's shock, when today's variance is the mean of the fitted variances.",
  }, options);
}

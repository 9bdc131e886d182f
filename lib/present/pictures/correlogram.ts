import { mean } from "../../numeric/arrays.ts";
import { varyingSample, type Vector } from "../../numeric/checks.ts";
import { type Data, isSeries, valuesOf } from "../../series/dated.ts";
import type { Figure } from "../figure.ts";
import { correlogramPanel } from "../panels/samples.ts";
import { fileName, picture, type PictureOptions } from "./picture.ts";

export interface CorrelogramOptions extends PictureOptions {
  /** Default 24. */
  lags?: number;
  /** Also of the squared deviations from the mean, which show volatility clustering. Default true. */
  squares?: boolean;
  /** Also the partial autocorrelations. Default true. */
  partial?: boolean;
}

/**
 * Autocorrelations and partial autocorrelations of a series and of its squares, on one scale.
 * @category In a notebook
 */
export function correlogramFigure(series: Data, options: CorrelogramOptions = {}): Figure {
  const { lags = 24, squares = true, partial = true } = options;
  const values = varyingSample(valuesOf(series), "A correlogram");
  const centre = mean(values);
  const name = isSeries(series) ? series.name : "";

  const samples: [string, Vector][] = [[name || "Series", values]];
  if (squares) samples.push(["Squares", values.map((value) => (value - centre) ** 2)]);
  const panels = (partial ? [false, true] : [false]).flatMap((partial) =>
    samples.map(([title, sample]) => correlogramPanel(sample, title, { lags, partial }))
  );

  const what = partial ? "Autocorrelations (ACF) and partial autocorrelations (PACF)" : "Autocorrelations";
  return picture(panels, {
    name: fileName("correlogram", name),
    caption: `${what} of ${name || "the series"}${squares ? " and of its squared deviations from the mean" : ""}. ` +
      "Of independent values, 95% would lie in the grey band.",
    columns: Math.min(2, panels.length),
    aspect: panels.length > 1 ? 0.55 : 0.33,
    shareX: true,
    shareY: true,
  }, options);
}

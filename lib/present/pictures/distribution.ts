import { type Distribution, locationScale } from "../../distributions/distribution.ts";
import { normal } from "../../distributions/laws/normal.ts";
import { clamp, mean, quantile, standardDeviation } from "../../numeric/arrays.ts";
import { varyingSample, type Vector } from "../../numeric/checks.ts";
import { type Data, isSeries, valuesOf } from "../../series/dated.ts";
import { kernelDensity } from "../drawing/smoothing.ts";
import type { Figure } from "../figure.ts";
import { extend } from "../panels/panel.ts";
import { histogramPanel, probabilityPanel } from "../panels/samples.ts";
import {
  fileName,
  inUnit,
  namedSubjects,
  picture,
  type PictureOptions,
  type UnitOptions,
  withUnit,
} from "./picture.ts";

export interface DistributionOptions extends PictureOptions, UnitOptions {
  /** Laws to compare with, in the units of the series. Default: the normal with its mean and standard deviation. */
  laws?: Readonly<Record<string, Distribution>> | readonly Distribution[];
  /** The label of the values. Default "return (%)" with `percent`, and otherwise "value". */
  x?: string;
  /** The number of bars. Default: by Freedman and Diaconis's rule, up to 100. */
  bins?: number;
  /** The part of the histogram's axis to show, in the units shown. Default: all the data. */
  span?: readonly [number, number];
}

/** Freedman and Diaconis's bars are 2 IQR n^(−1/3) wide. */
export function binCount(values: Vector, [from, to]: readonly number[]): number {
  const width = 2 * (quantile(values, 0.75) - quantile(values, 0.25)) / Math.cbrt(values.length);
  return clamp(Math.ceil((to - from) / width), 5, 100);
}

/**
 * A histogram under the kernel density and the densities of some laws, and a Q-Q plot against each law.
 * @category In a notebook
 */
export function distributionFigure(series: Data, options: DistributionOptions = {}): Figure {
  const { percent, x = percent ? withUnit("return", true) : "value" } = options;
  const sample = varyingSample(valuesOf(series), "A figure of a distribution", 5);
  const values = inUnit(sample, percent);
  const name = isSeries(series) ? series.name : "";

  const laws = namedSubjects<Distribution>(
    options.laws ?? [locationScale(normal(), mean(sample), standardDeviation(sample))],
    (law) => typeof law.quantile === "function" ? law.name : undefined,
    "The laws must be distributions, such as { normal: locationScale(normal(), 0, 0.01) }.",
  ).map(([name, law]) => ({ ...locationScale(law, 0, percent ? 100 : 1), name }));

  const densities = Object.fromEntries(laws.map((law) => [law.name, (x: number) => Math.exp(law.logDensity(x))]));
  const { span = [quantile(values, 0), quantile(values, 1)], bins = binCount(values, span) } = options;
  const curves = { "kernel density": kernelDensity(values), ...densities };
  const panels = [
    histogramPanel(values, curves, { title: "Density", x, bins, span }),
    ...laws.map((law) => extend(probabilityPanel(values, law, "Q-Q"), { y: { label: `observed ${x}` } })),
  ];

  return picture(panels, {
    name: fileName("distribution", name),
    caption: `The distribution of ${name || "the series"}: histogram with densities, and Q-Q ` +
      `${laws.length > 1 ? "plots with pointwise 95% bands" : "plot with a pointwise 95% band"}.`,
    columns: [3, 5, 6].includes(panels.length) ? 3 : 2,
    aspect: [3, 5, 6].includes(panels.length) ? 0.95 : 0.72,
    shareY: "label",
  }, options);
}

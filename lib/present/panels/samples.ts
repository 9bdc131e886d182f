// Panels that compute what they show from a sample.
import * as Plot from "@observablehq/plot";
import { acf, pacf } from "../../diagnostics/correlogram.ts";
import { probabilityPoints } from "../../diagnostics/goodness_of_fit.ts";
import type { Distribution } from "../../distributions/distribution.ts";
import { filled, linspace, range } from "../../numeric/arrays.ts";
import { checkCount, demand, finiteSample, varyingSample } from "../../numeric/checks.ts";
import { type Data, valuesOf } from "../../series/dated.ts";
import { bandMark } from "../drawing/band_mark.ts";
import { orderBand } from "../drawing/bands.ts";
import { byName, namedMark, type Panel } from "../drawing/marks.ts";
import { kernelDensity, ruleOfThumb } from "../drawing/smoothing.ts";
import { COLOURS } from "../style.ts";
import { type Curves, linePanel, longRows } from "./curves.ts";
import { extend, labelled, type Labels } from "./panel.ts";

export interface CorrelogramPanelOptions {
  /** The last lag shown. Default 24. */
  lags?: number;
  /** Shows the partial autocorrelations instead. Default false. */
  partial?: boolean;
}

/**
 * Autocorrelations, with the 95% band of white noise.
 * @category In a notebook
 */
export function correlogramPanel(
  values: Data,
  title: string,
  options: CorrelogramPanelOptions = {},
): Panel {
  const { lags = 24, partial = false } = options;
  const sample = valuesOf(values);
  const bars = (partial ? pacf : acf)(sample, lags).map((correlation, i) => ({ lag: i + 1, correlation }));
  const band = 1.96 / Math.sqrt(sample.length);
  const strokeWidth = lags > 50 ? 1 : 2;

  const panel = labelled({ title, x: "lag", y: partial ? "PACF" : "ACF" }, [
    namedMark("95% band", Plot.rect([band], { x1: 0, x2: lags + 1, y1: -band, y2: band, fill: COLOURS.pale })),
    namedMark("correlation", Plot.ruleX(bars, { x: "lag", y: "correlation", stroke: COLOURS.blue, strokeWidth })),
    namedMark("zero", Plot.ruleY([0], { strokeWidth: 0.7 })),
  ]);
  return extend(panel, { x: { domain: [0, lags + 1], ticks: lags < 8 ? range(1, lags + 1) : undefined } });
}

export interface HistogramOptions extends Labels {
  /** The number of bars. Default 60. */
  bins?: number;
  /** The part of the axis that the bars cover. Default: all the data. */
  span?: readonly [number, number];
}

/**
 * A histogram on the density scale, under named density curves. `span` zooms in without changing that scale.
 * @category In a notebook
 */
export function histogramPanel(
  values: Data,
  densities: Readonly<Record<string, (x: number) => number>> = {},
  options: HistogramOptions = {},
): Panel {
  const order = finiteSample(valuesOf(values), "A histogram").sort();
  const { bins = 60, span: [from, to] = [order[0], order[order.length - 1]] } = options;
  checkCount(bins, "The number of bins");
  demand(from < to, `A histogram needs a span that rises, but it runs from ${from} to ${to}.`);

  const step = (to - from) / bins;
  const counts = filled(bins);
  for (const value of order) {
    if (value >= from && value <= to) counts[Math.min(bins - 1, Math.floor((value - from) / step))]++;
  }

  const bars = counts.map((count, i) => (
    { from: from + i * step, to: from + (i + 1) * step, density: count / (order.length * step) }
  ));

  const grey = { fill: "#cccccc", stroke: "#cccccc", strokeWidth: 0.4 };
  const curves = longRows(linspace(from, to, 300), densities);
  return labelled({ y: "density", ...options }, [
    namedMark("histogram", Plot.rectY(bars, { x1: "from", x2: "to", y: "density", ...grey })),
    Plot.line(curves, { x: "x", y: "y", stroke: byName("series"), strokeWidth: 1.2 }),
  ]);
}

export interface DensityOptions extends Labels {
  /** The standard deviation of the normal kernel. Default: Silverman's rule of thumb, for each sample. */
  bandwidth?: number;
  /** The part of the axis to show. Default: all the data. */
  span?: readonly [number, number];
}

/**
 * Kernel densities of named samples. A function is drawn as it is, for a law to compare with.
 * @category In a notebook
 */
export function densityPanel(samples: Curves, options: DensityOptions = {}): Panel {
  const ends: number[] = [];
  const densities = Object.entries(samples).map(([name, sample]) => {
    if (typeof sample === "function") return [name, sample];

    const order = varyingSample(valuesOf(sample), `The kernel density of ${name}`).sort();
    const bandwidth = options.bandwidth ?? ruleOfThumb(order);
    ends.push(order[0] - 2 * bandwidth, order[order.length - 1] + 2 * bandwidth);
    return [name, kernelDensity(order, bandwidth)];
  });

  const [from, to] = options.span ?? [Math.min(...ends), Math.max(...ends)];
  demand(from < to, "Densities need a sample, or a span that rises, such as { span: [-4, 4] }.");
  const panel = linePanel(linspace(from, to, 250), Object.fromEntries(densities), { y: "density", ...options });
  return extend(panel, { y: { zero: true } });
}

/**
 * A Q-Q or P-P plot against a law. Points on the diagonal agree with it. If the law is right, each point lies in the
 * band with probability 95%; a law that was fitted to these values fits them somewhat better than that.
 * @category In a notebook
 */
export function probabilityPanel(
  values: Data,
  law: Distribution,
  kind: "Q-Q" | "P-P" = "Q-Q",
  title: string = kind,
): Panel {
  const points = probabilityPoints(valuesOf(values), law);
  const quantiles = kind === "Q-Q";
  const [x, y] = quantiles ? ["expected", "observed"] as const : ["empirical", "model"] as const;
  const labels = quantiles
    ? { x: `${law.name} quantile`, y: "observed" }
    : { x: "empirical probability", y: `${law.name} probability` };

  const scaled = (p: number): number => quantiles ? law.quantile(p) : p;
  const band = orderBand(points.length).map(({ rank, lower, upper }) => (
    { [x]: points[rank - 1][x], lower: scaled(lower), upper: scaled(upper) }
  ));

  // The band of a heavy tail's last point would dwarf the data, so the axis follows the data and the band is cut.
  const diagonal = [points[0][x], points[points.length - 1][x]];
  const dots = points.map((point) => ({ [x]: point[x], [y]: point[y] }));
  return labelled({ title, ...labels }, [
    namedMark("95% band", bandMark(band, x)),
    namedMark("diagonal", Plot.line(diagonal, { x: diagonal, y: diagonal, stroke: COLOURS.ink, strokeWidth: 0.7 })),
    namedMark("observed", Plot.dot(dots, { x, y, r: points.length > 300 ? 1.1 : 1.4, fill: COLOURS.blue })),
  ]);
}

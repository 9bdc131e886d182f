import * as Plot from "@observablehq/plot";
import { acf, pacf } from "../diagnostics/correlogram.ts";
import { probabilityPoints } from "../diagnostics/goodness_of_fit.ts";
import type { Distribution } from "../distributions/distribution.ts";
import type { Interval } from "../numeric/intervals.ts";
import { filled, linspace, range, sorted } from "../numeric/arrays.ts";
import { checkCount, checkSameLength, demand, finiteSample, varyingSample, type Vector } from "../numeric/checks.ts";
import { violations } from "../risk/backtests/coverage.ts";
import type { RollingForecast } from "../risk/rolling.ts";
import { type DatedSeries, timeOf } from "../series/series.ts";
import { bandMark } from "./drawing/band_mark.ts";
import { orderBand } from "./drawing/bands.ts";
import { contourMarks } from "./drawing/contour_marks.ts";
import { byName, namedMark, type Panel } from "./drawing/marks.ts";
import { BACKDROP } from "./drawing/palette.ts";
import { kernelDensity, ruleOfThumb } from "./drawing/smoothing.ts";
import { checkShortfalls, forecastsOf } from "../risk/records.ts";
import { COLOURS } from "./style.ts";
import { runWarnings } from "./warnings.ts";

/** A panel's title and the labels of its axes. */
export interface Labels {
  /** Stands above the panel. */
  title?: string;
  /** The label of the horizontal axis. */
  x?: string;
  /** The label of the vertical axis. */
  y?: string;
}

/** Numbers, or YYYY-MM-DD dates. Of a dated series, its dates. */
export type Positions = Vector | readonly string[] | DatedSeries;

/** Values for each x, or the function that gives them. */
export type Curves = Readonly<Record<string, Vector | DatedSeries | ((x: number) => number)>>;

export function isDated(series: unknown): series is DatedSeries {
  return typeof series === "object" && series !== null && "dates" in series && "values" in series;
}

export function valuesOf(series: Vector | DatedSeries): Vector {
  return isDated(series) ? series.values : series;
}

function positionsOf(xs: Positions): (number | Date)[] {
  const given = (isDated(xs) ? xs.dates : xs) as ArrayLike<number | string>;
  return Array.from(given, (x) => typeof x === "string" ? timeOf(x) : x);
}

/**
 * Long-form rows for Plot, from several named curves over the same numbers or dates. A dated curve keeps its own dates.
 * @category In a notebook
 */
export function longRows(xs: Positions, curves: Curves): { x: number | Date; series: string; y: number }[] {
  const common = positionsOf(xs);

  return Object.entries(curves).flatMap(([series, curve]) => {
    demand(Object(curve) === curve, `The curve "${series}" must be a list of numbers or a function.`);
    const positions = isDated(curve) && common[0] instanceof Date ? positionsOf(curve) : common;
    const ys = typeof curve === "function" ? positions.map((x) => curve(Number(x))) : valuesOf(curve);
    return positions.map((x, i) => ({ x, series, y: ys[i] }));
  });
}

export function labelled({ title, x, y }: Labels, marks: Plot.Markish[]): Panel {
  return { title, x: { label: x ?? null }, y: { label: y ?? null }, marks };
}

/**
 * A panel with more marks drawn over it, or with its scales changed.
 * @category In a notebook
 */
export function extend(panel: Panel, changes: Panel): Panel {
  const { marks = [], warnings = [], x, y, ...rest } = changes;
  return {
    ...panel,
    ...rest,
    x: { ...panel.x, ...x },
    y: { ...panel.y, ...y },
    marks: [...panel.marks ?? [], ...marks],
    warnings: [...panel.warnings ?? [], ...warnings],
  };
}

/** The more points a line has, the finer it is drawn. */
export function lineWidth(points: number): number {
  return points > 600 ? 0.7 : points > 250 ? 1 : 1.3;
}

/**
 * Curves over numbers or dates. A single curve needs no legend.
 * @category In a notebook
 */
export function linePanel(xs: Positions, curves: Curves, labels: Labels = {}): Panel {
  const rows = longRows(xs, curves);
  const count = Object.keys(curves).length;
  const stroke = count > 1 ? byName("series") : COLOURS.blue;
  return labelled(labels, [Plot.line(rows, { x: "x", y: "y", stroke, strokeWidth: lineWidth(rows.length / count) })]);
}

/**
 * A cloud of points.
 * @category In a notebook
 */
export function scatterPanel(x: Vector | DatedSeries, y: Vector | DatedSeries, labels: Labels = {}): Panel {
  const ys = valuesOf(y);
  const points = Array.from(valuesOf(x), (value, i) => ({ x: value, y: ys[i] }));
  const r = points.length > 400 ? 0.9 : 1.6;
  return labelled(labels, [Plot.dot(points, { x: "x", y: "y", r, fill: COLOURS.blue, fillOpacity: 0.6 })]);
}

/**
 * Bars side by side at each x, as for the probabilities of discrete laws. The xs are numbers or names.
 * @category In a notebook
 */
export function barPanel(xs: Vector | readonly string[], heights: Curves, labels: Labels = {}): Panel {
  const given = Array.from(xs as ArrayLike<number | string>);
  const names = Object.keys(heights);
  const named = typeof given[0] === "string";
  const places = named ? range(0, given.length) : given as number[];
  demand(given.length > 0 && names.length > 0, "Bars need at least one x and one set of heights.");

  const order = sorted([...new Set(places)]);
  const gap = order.length > 1 ? Math.min(...order.slice(1).map((x, i) => x - order[i])) : 1;
  const width = 0.8 * gap / names.length;
  const bars = names.flatMap((series, k) => {
    const curve = heights[series];
    const ys = typeof curve === "function" ? places.map(curve) : valuesOf(curve);
    checkSameLength(places, ys, `The xs and the heights of ${series}`);
    return given.map((x, i) => ({ x, series, y: ys[i], from: places[i] - 0.4 * gap + k * width }));
  });

  const fill = names.length > 1 ? byName("series") : COLOURS.blue;
  const panel = labelled(labels, [Plot.rectY(bars, { x1: "from", x2: ({ from }) => from + width, y: "y", fill })]);
  const domain = [order[0] - 0.7 * gap, order[order.length - 1] + 0.7 * gap];
  if (named) return extend(panel, { x: { domain, ticks: places, tickFormat: (i: number) => String(given[i]) } });
  return extend(panel, { x: { domain, ticks: order.length <= 8 ? [...order] : undefined } });
}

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
  values: Vector | DatedSeries,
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
  values: Vector | DatedSeries,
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
  values: Vector | DatedSeries,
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

/**
 * An estimate with its confidence band. The band has a gap where a limit is infinite.
 * @category In a notebook
 */
export function bandPanel(xs: Positions, intervals: readonly Interval[], labels: Labels = {}): Panel {
  const positions = positionsOf(xs);
  const finite = (limit: number): number => Number.isFinite(limit) ? limit : NaN;
  const band = intervals.map(({ lower, upper }, i) => ({
    x: positions[i],
    lower: finite(lower),
    upper: finite(upper),
  }));
  const curve = intervals.map(({ estimate }, i) => ({ x: positions[i], estimate }));

  const strokeWidth = lineWidth(curve.length);
  return labelled(labels, [
    namedMark("confidence band", Plot.areaY(band, { x: "x", y1: "lower", y2: "upper", fill: COLOURS.pale })),
    namedMark("estimate", Plot.line(curve, { x: "x", y: "estimate", stroke: COLOURS.blue, strokeWidth })),
  ]);
}

export interface ForecastPanelOptions {
  /** Default: the forecast's model. */
  title?: string;
  /** Draws minus the expected shortfall too. Default false. */
  es?: boolean;
}

/**
 * Returns in percent, with minus the VaR and its violations. `dates` are those of all the returns that were rolled.
 * @category In a notebook
 */
export function forecastPanel(
  dates: readonly string[] | DatedSeries,
  forecast: RollingForecast,
  options: ForecastPanelOptions = {},
): Panel {
  const forecasts = forecastsOf(forecast, "forecastPanel");
  demand(forecasts.length === 1, "forecastPanel draws one model at one level. Choose it with pickForecast.");
  if (options.es) checkShortfalls(forecasts);

  const [one] = forecasts;
  const days = positionsOf(dates).slice(one.first);
  const hits = violations(one);
  const rowsOf = (series: string, values: Vector, factor: number): object[] =>
    Array.from(values, (value, t) => ({ x: days[t], series, y: factor * value }));
  const line = (series: string, risks: Vector): Plot.Markish =>
    Plot.line(rowsOf(series, risks, -100), { x: "x", y: "y", stroke: "series", strokeWidth: 0.9 });

  const broken = rowsOf("violation", one.returns, 100).filter((_, t) => hits[t]);
  const panel = labelled({ title: options.title ?? one.model, y: "return (%)" }, [
    Plot.line(rowsOf("observed", one.returns, 100), { x: "x", y: "y", stroke: BACKDROP, strokeWidth: 0.5 }),
    line("−VaR", one.var),
    Plot.dot(broken, { x: "x", y: "y", r: 1.8, fill: "series" }),
    options.es ? line("−ES", one.es) : null,
  ]);
  return extend(panel, { warnings: runWarnings([{ ...one, model: panel.title || one.model }]) });
}

/** A square panel whose axes both run from 0 to 1. */
export function onUnitSquare(panel: Panel): Panel {
  const unit = { domain: [0, 1], ticks: [0, 0.5, 1], tickFormat: String };
  return extend(panel, { square: true, x: unit, y: unit, marks: [Plot.frame({ strokeWidth: 0.7 })] });
}

export interface ContourOptions {
  /** What to write on each level's curve, such as the density where f is its logarithm. Default: the level. */
  labels?: readonly (string | number)[];
}

/**
 * Level curves of a function on the unit square, each with its level.
 * @category In a notebook
 */
export function contourPanel(
  f: (u: number, v: number) => number,
  levels: readonly number[],
  title: string,
  options: ContourOptions = {},
): Panel {
  return onUnitSquare(labelled({ title }, contourMarks(f, levels, options.labels ?? levels)));
}

import * as Plot from "@observablehq/plot";
import { acf, pacf } from "../diagnostics/correlogram.ts";
import { probabilityPoints } from "../diagnostics/goodness_of_fit.ts";
import type { Distribution } from "../distributions/distribution.ts";
import type { Interval } from "../extremes/profile.ts";
import { filled, linspace, range, sorted } from "../numeric/arrays.ts";
import type { Vector } from "../numeric/checks.ts";
import { violations } from "../risk/backtests/coverage.ts";
import type { RollingForecast } from "../risk/rolling.ts";
import type { Panel } from "./panel_svg.ts";
import { COLOURS } from "./style.ts";

/** A panel's title and the labels of its axes. */
export interface Labels {
  title?: string;
  x?: string;
  y?: string;
}

/** Values for each x, or the function that gives them. */
type Curves = Readonly<Record<string, Vector | ((x: number) => number)>>;

/** Long-form rows for Plot, from several named curves over the same numbers or YYYY-MM-DD dates. */
export function longRows(
  xs: Vector | readonly string[],
  curves: Curves,
): { x: number | Date; series: string; y: number }[] {
  return Object.entries(curves).flatMap(([series, ys]) =>
    Array.from(xs as ArrayLike<number | string>, (x, i) => (
      { x: typeof x === "string" ? new Date(x) : x, series, y: typeof ys === "function" ? ys(Number(x)) : ys[i] }
    ))
  );
}

function labelled({ title, x, y }: Labels, marks: Plot.Markish[]): Panel {
  return { title, x: { label: x ?? null }, y: { label: y ?? null }, marks };
}

/** A panel with more marks drawn over it, or with its scales changed. */
export function extend(panel: Panel, { marks = [], x, y, ...rest }: Panel): Panel {
  return {
    ...panel,
    ...rest,
    x: { ...panel.x, ...x },
    y: { ...panel.y, ...y },
    marks: [...panel.marks ?? [], ...marks],
  };
}

/** Curves over numbers or dates. A single curve needs no legend. */
export function linePanel(xs: Vector | readonly string[], curves: Curves, labels: Labels = {}): Panel {
  const stroke = Object.keys(curves).length > 1 ? "series" : COLOURS.blue;
  return labelled(labels, [
    Plot.line(longRows(xs, curves), { x: "x", y: "y", stroke, strokeWidth: xs.length > 600 ? 0.7 : 1.4 }),
  ]);
}

export function scatterPanel(x: Vector, y: Vector, labels: Labels = {}): Panel {
  const points = Array.from(x, (value, i) => ({ x: value, y: y[i] }));
  return labelled(labels, [
    Plot.dot(points, { x: "x", y: "y", r: x.length > 400 ? 0.9 : 1.6, fill: COLOURS.blue, fillOpacity: 0.6 }),
  ]);
}

/** Autocorrelations, with the 95% band of white noise. */
export function correlogramPanel(
  values: Vector,
  title: string,
  { lags = 24, partial = false }: { lags?: number; partial?: boolean } = {},
): Panel {
  const bars = (partial ? pacf : acf)(values, lags).map((correlation, i) => ({ lag: i + 1, correlation })),
    band = 1.96 / Math.sqrt(values.length);
  return extend(
    labelled({ title, x: "lag", y: partial ? "PACF" : "ACF" }, [
      Plot.rect([band], { x1: 0, x2: lags + 1, y1: (edge) => -edge, y2: (edge) => edge, fill: COLOURS.pale }),
      Plot.ruleX(bars, { x: "lag", y: "correlation", stroke: COLOURS.blue, strokeWidth: 2 }),
      Plot.ruleY([0]),
    ]),
    { y: { nice: true } },
  );
}

/** A histogram on the density scale, under named density curves. `span` zooms in without changing that scale. */
export function histogramPanel(
  values: Vector,
  densities: Readonly<Record<string, (x: number) => number>>,
  options: Labels & { bins?: number; span?: readonly [number, number] } = {},
): Panel {
  const order = sorted(values), { bins = 60, span: [from, to] = [order[0], order[order.length - 1]] } = options;
  const step = (to - from) / bins, counts = filled(bins);
  for (const value of order) {
    if (value >= from && value <= to) counts[Math.min(bins - 1, Math.floor((value - from) / step))]++;
  }
  const bars = counts.map((count, i) => ({
    from: from + i * step,
    to: from + (i + 1) * step,
    density: count / (order.length * step),
  }));
  return labelled({ y: "density", ...options }, [
    Plot.rectY(bars, { x1: "from", x2: "to", y: "density", fill: "#c4c4c4" }),
    Plot.line(longRows(linspace(from, to, 200), densities), { x: "x", y: "y", stroke: "series" }),
    Plot.ruleY([0]),
  ]);
}

/** A Q-Q or P-P plot against a law. Points on the diagonal agree with it. */
export function probabilityPanel(values: Vector, law: Distribution, kind: "Q-Q" | "P-P", title: string = kind): Panel {
  const points = probabilityPoints(values, law),
    [x, y] = kind === "Q-Q" ? ["expected", "observed"] : ["empirical", "model"];
  const labels = kind === "Q-Q"
    ? { x: `${law.name} quantile`, y: "observed" }
    : { x: "empirical probability", y: `${law.name} probability` };
  return labelled({ title, ...labels }, [
    Plot.line(points, { x, y: x, stroke: COLOURS.grey }),
    Plot.dot(points, { x, y, r: 1.3, fill: COLOURS.blue }),
  ]);
}

/** An estimate with its confidence band. */
export function bandPanel(xs: Vector, intervals: readonly Interval[], labels: Labels = {}): Panel {
  const rows = intervals.map(({ estimate, lower, upper }, i) => ({ x: xs[i], estimate, lower, upper }));
  return labelled(labels, [
    Plot.areaY(rows, { x: "x", y1: "lower", y2: "upper", fill: COLOURS.pale }),
    Plot.line(rows, { x: "x", y: "estimate", stroke: COLOURS.blue }),
  ]);
}

/** Returns in percent, with minus the VaR and its violations. `dates` are those of all the returns that were rolled. */
export function forecastPanel(
  dates: readonly string[],
  forecast: RollingForecast,
  options: { title?: string; es?: boolean } = {},
): Panel {
  const hits = violations(forecast),
    rows = range(0, hits.length).map((t) => ({
      date: new Date(dates[forecast.first + t]),
      return: 100 * forecast.returns[t],
      minusVar: -100 * forecast.var[t],
      minusEs: -100 * forecast.es[t],
    }));
  return labelled({ title: options.title ?? forecast.model, y: "return (%)" }, [
    Plot.line(rows, { x: "date", y: "return", stroke: "#bdbdbd", strokeWidth: 0.5 }),
    Plot.line(rows, { x: "date", y: "minusVar", stroke: () => "−VaR", strokeWidth: 0.9 }),
    Plot.dot(rows.filter((_, t) => hits[t]), { x: "date", y: "return", r: 1.8, fill: () => "violation" }),
    options.es ? Plot.line(rows, { x: "date", y: "minusEs", stroke: () => "−ES", strokeWidth: 0.9 }) : null,
  ]);
}

/** Level curves of a function on the unit square. */
export function contourPanel(f: (u: number, v: number) => number, levels: readonly number[], title: string): Panel {
  const size = 40, centres = range(0, size).map((i) => (i + 0.5) / size);
  const grid = centres.flatMap((v) => centres.map((u) => ({ u, v, value: f(u, v) })));
  const contours = Plot.contour(grid, {
    width: size,
    height: size,
    x1: 0,
    x2: 1,
    y1: 0,
    y2: 1,
    value: "value",
    thresholds: [...levels],
    stroke: COLOURS.blue,
    strokeWidth: 0.8,
  });
  return extend(labelled({ title }, [contours, Plot.frame({ stroke: COLOURS.grey, strokeWidth: 1.5 })]), {
    x: { ticks: [0, 0.5, 1] },
    y: { ticks: [0, 0.5, 1], grid: false },
  });
}

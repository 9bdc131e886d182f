// Panels of values that are drawn as they are given.
import * as Plot from "@observablehq/plot";
import type { Interval } from "../../numeric/intervals.ts";
import { range, sorted } from "../../numeric/arrays.ts";
import { checkSameLength, demand, type Vector } from "../../numeric/checks.ts";
import { type Data, isSeries, valuesOf } from "../../series/dated.ts";
import { type DatedSeries, timeOf } from "../../series/series.ts";
import { byName, namedMark, type Panel } from "../drawing/marks.ts";
import { COLOURS } from "../style.ts";
import { extend, labelled, type Labels, lineWidth } from "./panel.ts";

/** Numbers, or YYYY-MM-DD dates. Of a dated series, its dates. */
export type Positions = Vector | readonly string[] | DatedSeries;

/** Values for each x, or the function that gives them. */
export type Curves = Readonly<Record<string, Data | ((x: number) => number)>>;

function positionsOf(xs: Positions): (number | Date)[] {
  const given = (isSeries(xs) ? xs.dates : xs) as ArrayLike<number | string>;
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
    const positions = isSeries(curve) && common[0] instanceof Date ? positionsOf(curve) : common;
    const ys = typeof curve === "function" ? positions.map((x) => curve(Number(x))) : valuesOf(curve);
    return positions.map((x, i) => ({ x, series, y: ys[i] }));
  });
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
export function scatterPanel(x: Data, y: Data, labels: Labels = {}): Panel {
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

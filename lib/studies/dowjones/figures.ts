import { fitGev } from "../../extremes/block_maxima.ts";
import { returnLevel } from "../../extremes/return_levels.ts";
import { namedMark, type Panel } from "../../present/drawing/marks.ts";
import { type Figure, figure } from "../../present/figure.ts";
import { extend } from "../../present/panels/panel.ts";
import * as Plot from "../../present/plot.ts";
import { COLOURS } from "../../present/style.ts";
import type { DatedSeries } from "../../series/series.ts";
import type { Found } from "./grid.ts";
import type { Partition } from "./segments.ts";

/**
 * Block maxima of losses as dots, in percent on a logarithmic scale. A block of gains alone cannot be drawn.
 * @category Study
 */
export function maximaPanel({ name, dates, values }: DatedSeries): Panel {
  const dots = dates.map((date, i) => ({ date: new Date(date), loss: 100 * values[i] })).filter(({ loss }) => loss > 0);
  return {
    title: name,
    y: { label: "loss (%)", type: "log" },
    marks: [namedMark("block maximum", Plot.dot(dots, { x: "date", y: "loss", r: 1.2, fill: COLOURS.grey }))],
  };
}

/**
 * The maxima under each segment's own return levels.
 * @category Study
 */
export function segmentFigure({ maxima, segments }: Partition, blocksPerYear: number): Figure {
  const lines = segments.flatMap(({ start, end }) => {
    const fit = fitGev(maxima.values.subarray(start, end));
    return [1, 20].map((years) => ({
      from: new Date(maxima.dates[start]),
      to: new Date(maxima.dates[end - 1]),
      level: `${years}-year level`,
      loss: 100 * returnLevel(fit, years * blocksPerYear).estimate,
    }));
  });
  const marks = [Plot.ruleY(lines, { x1: "from", x2: "to", y: "loss", stroke: "level", strokeWidth: 2 })];
  const caption = `${maxima.name}: the loss that each segment's GEV exceeds once a year, and once in twenty years.`;
  return figure("segments", caption, extend({ ...maximaPanel(maxima), title: undefined }, { marks }));
}

/**
 * Where the window and the break fall for each choice of the first day.
 * @category Study
 */
export function startsFigure(starts: readonly Found[], maxima: DatedSeries, pair: DatedSeries): Figure {
  const years = ({ dates }: DatedSeries): Panel["x"] => (
    { label: null, type: "utc", domain: [new Date(dates[0]), new Date(dates.at(-1)!)] }
  );
  const skipped = { label: "days skipped at the start", inset: 6 };
  const breaks = starts.map(({ offset, breakDate }) => ({ offset, date: new Date(breakDate) }));
  const windows = starts.flatMap(({ offset, window }) =>
    window
      ? {
        offset,
        date: new Date(window.date),
        kind: window.inside < window.outside ? "stronger inside" : "weaker inside",
      }
      : []
  );

  const windowDots = Plot.dot(windows, { x: "date", y: "offset", fill: "kind", r: 3 });
  const breakDots = namedMark("break", Plot.dot(breaks, { x: "date", y: "offset", fill: COLOURS.ink, r: 3 }));
  return figure("block-start", "What the two scans find for each choice of the first day.", [
    { title: "The crisis window", x: years(pair), y: skipped, marks: [windowDots] },
    { title: "The break", x: years(maxima), y: skipped, marks: [breakDots] },
  ], { columns: 2, aspect: 0.85 });
}

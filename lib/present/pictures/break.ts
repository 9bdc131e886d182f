import * as Plot from "@observablehq/plot";
import { minBy } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { isSeries } from "../../series/dated.ts";
import { type DatedSeries, isNumbered, timeOf } from "../../series/series.ts";
import { namedMark } from "../drawing/marks.ts";
import type { Figure } from "../figure.ts";
import { extend, labelled, lineWidth } from "../panels/panel.ts";
import { COLOURS } from "../style.ts";
import { picture, type PictureOptions } from "./picture.ts";

/** The result of `scanSplits`, `scanWindows` or `windowTest`. */
export interface Scan {
  /** A scan that a release stored, or that a program made, does not say: it is of windows if they have a `start`. */
  readonly over?: "splits" | "windows";
  readonly profile: readonly ({ readonly gain: number } & ({ readonly split: number } | { readonly start: number }))[];
}

export interface BreakOptions extends PictureOptions {
  /** One for each observation that was scanned. A split is dated by the first observation after it. */
  dates?: readonly string[] | DatedSeries;
  /** The gain that a break must exceed, or several by name: { "5%": 9.1, "1%": 11.2 }. */
  criticalValue?: number | Readonly<Record<string, number>>;
  /** The result of `breakConfidenceSet`, or its splits. */
  confidenceSet?: { readonly splits: readonly number[] } | readonly number[];
}

const DASHES = ["5 3", "1.5 2", "8 2 1.5 2"];

/** The runs of consecutive numbers, each as its first and last. */
function runsOf(numbers: readonly number[]): number[][] {
  const runs: number[][] = [];
  for (const number of numbers.toSorted((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last && number <= last[1] + 1) last[1] = number;
    else runs.push([number, number]);
  }
  return runs;
}

/**
 * The gain in log-likelihood from a break at each date, with the best one, the critical value and the confidence set.
 * @category In a notebook
 */
export function breakFigure(scan: Scan, options: BreakOptions = {}): Figure {
  demand(scan?.profile?.length > 0, "breakFigure needs the result of scanSplits, scanWindows or windowTest.");
  const { dates: given = (scan as BreakOptions).dates, criticalValue = {}, confidenceSet = [] } = options;
  const dates = isSeries(given) ? given.dates : given;
  const { over = "start" in scan.profile[0] ? "windows" : "splits" } = scan;
  const windows = over === "windows";

  const indices = scan.profile.map((point) => "split" in point ? point.split : point.start);
  demand(
    !dates || dates.length > Math.max(...indices),
    `The scan needs a date for each of its observations, but there are only ${dates?.length} dates.`,
  );

  const placeOf = (index: number): number => dates ? Number(timeOf(dates[Math.min(index, dates.length - 1)])) : index;
  const typed = (time: number): Date | number => dates && !isNumbered(dates[0]) ? new Date(time) : time;
  const rows = scan.profile.map(({ gain }, k) => ({ x: typed(placeOf(indices[k])), gain }));

  // Each split takes half of the step to either neighbour, so that a lone one shows too.
  const splits = "splits" in confidenceSet ? confidenceSet.splits : confidenceSet;
  const stretches = runsOf(splits).map(([first, last]) => ({
    from: typed((placeOf(first - 1) + placeOf(first)) / 2),
    to: typed((placeOf(last) + placeOf(last + 1)) / 2),
  }));

  const criticals = typeof criticalValue === "number"
    ? [["critical value", criticalValue] as const]
    : Object.entries(criticalValue).map(([name, value]) => [`critical value, ${name}`, value] as const);
  demand(criticals.every(([, value]) => Number.isFinite(value)), "A critical value must be a finite number.");

  const rules = criticals.map(([name, value], k) => {
    const look = { stroke: COLOURS.ink, strokeWidth: 0.8, strokeDasharray: DASHES[k % DASHES.length] };
    return Plot.ruleY([{ critical: value }], { y: "critical", ...look, ariaDescription: name });
  });

  const highest = minBy(rows, ({ gain }) => -gain);
  const best = windows ? "best window" : "estimated break";
  const x = windows ? "start of the window" : dates ? undefined : "observations before the break";
  const strokeWidth = Math.max(1, lineWidth(rows.length));
  const shade = { x1: "from", x2: "to", fill: COLOURS.pale, ariaDescription: "confidence set" };
  const panel = labelled({ x, y: "gain in log-likelihood" }, [
    stretches.length > 0 ? Plot.rect(stretches, shade) : null,
    rules,
    namedMark("gain", Plot.line(rows, { x: "x", y: "gain", stroke: COLOURS.blue, strokeWidth })),
    Plot.dot([highest], { x: "x", y: "gain", r: 2.8, fill: COLOURS.red, ariaDescription: best }),
  ]);

  return picture([extend(panel, { y: { zero: true } })], {
    name: windows ? "window-profile" : "break-profile",
    caption: windows
      ? "The gain in log-likelihood from giving each window a dependence of its own."
      : "The gain in log-likelihood from allowing one break, at each place where it could be.",
    aspect: 0.36,
  }, options);
}

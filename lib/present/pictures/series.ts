import * as Plot from "@observablehq/plot";
import { demand } from "../../numeric/checks.ts";
import { isVector } from "../../numeric/kinds.ts";
import { listed } from "../../numeric/listed.ts";
import { type Data, isSeries, valuesOf } from "../../series/dated.ts";
import { byName } from "../drawing/marks.ts";
import type { Figure } from "../figure.ts";
import { extend, labelled, lineWidth } from "../panels/panel.ts";
import { COLOURS } from "../style.ts";
import {
  fileName,
  inUnit,
  namedSubjects,
  overlaidPanel,
  picture,
  type PictureOptions,
  timeAxis,
  withUnit,
} from "./picture.ts";

export interface SeriesOptions extends PictureOptions {
  /** Shows fractions in percent: in all panels, or for each series in turn. Default false. */
  percent?: boolean | readonly boolean[];
  /** The label of the vertical axis: of all panels, or for each series in turn. */
  y?: string | readonly string[];
  /** A logarithmic vertical axis: in all panels, or for each series in turn. Default false. */
  log?: boolean | readonly boolean[];
  /** Draws all series in one panel. Default false. */
  overlay?: boolean;
}

/** A series' own name. A plain vector is just "series". */
function seriesName(series: Data): string | undefined {
  if (isSeries(series)) return series.name;
  return typeof series[0] === "number" ? "series" : undefined;
}

function forPanel<T>(choice: T | readonly T[], i: number): T {
  return Array.isArray(choice) ? choice[i] : choice as T;
}

/**
 * Series over time, one below the other on a common time axis. Those in percent also share their vertical scale.
 * @category In a notebook
 */
export function seriesFigure(
  series: Data | readonly Data[] | Readonly<Record<string, Data>>,
  options: SeriesOptions = {},
): Figure {
  const subjects = namedSubjects<Data>(
    series,
    seriesName,
    "seriesFigure needs a series, a list of them or { name: series }.",
  );
  const names = subjects.map(([name]) => name);
  const isNameless = isVector(series);
  const overlaid = Boolean(options.overlay) && subjects.length > 1;
  const dated = subjects.filter(([, one]) => isSeries(one)).length;
  demand(
    !overlaid || dated === 0 || dated === subjects.length,
    "Series in one panel must all have dates, or all have none. Pass the values of those that have.",
  );

  const panels = subjects.map(([name, one], i) => {
    const percent = forPanel(options.percent, i);
    const values = inUnit(valuesOf(one), percent);
    const { positions, label: x } = timeAxis(one, values.length);
    const rows = positions.map((x, t) => ({ x, series: name, y: values[t] }));

    const y = forPanel(options.y, i) ?? (percent ? withUnit("return", true) : undefined);
    const title = overlaid || isNameless ? undefined : name;
    const stroke = overlaid ? byName("series") : COLOURS.blue;
    const line = Plot.line(rows, { x: "x", y: "y", stroke, strokeWidth: lineWidth(rows.length) });
    return extend(labelled({ title, x, y }, [line]), { y: forPanel(options.log, i) ? { type: "log" } : {} });
  });

  const single = overlaid || panels.length === 1;
  return picture(overlaid ? [overlaidPanel(panels)] : panels, {
    name: fileName("series", ...names.filter((name) => name !== "series"), options.percent ? "percent" : ""),
    caption: isNameless ? "The series over time." : `${listed(names)} over time.`,
    aspect: (options.columns ?? 1) > 1 ? 0.6 : single ? 0.36 : 0.27,
    shareX: true,
    shareY: options.percent === true,
  }, options);
}

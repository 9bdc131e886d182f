import * as Plot from "@observablehq/plot";
import { page } from "./canvas.ts";

/**
 * Observable Plot's options. `title` is drawn inside the picture, `square` makes the axes equally long, and `warnings`
 * end the caption of any figure that holds the panel.
 * @category In a notebook
 */
export type Panel = Omit<Plot.PlotOptions, "title"> & {
  title?: string;
  square?: boolean;
  warnings?: readonly string[];
};

/** What figures read from a Plot mark. */
export interface MarkParts {
  readonly data?: unknown;
  readonly ariaLabel?: string;
  readonly ariaDescription?: string;
  /** Its name in the CSV. Unlike a description, it makes no entry in the legend. */
  readonly seriesName?: string;
  /** Of a mark drawn by hand, the field of its data that each channel shows. */
  readonly fields?: Readonly<Record<string, string>>;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly strokeDasharray?: string;
  readonly fill?: string;
  readonly fillOpacity?: number;
}

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

export function marksOf({ marks = [] }: Panel): MarkParts[] {
  return (marks as unknown[]).flat(Infinity).filter(Boolean) as MarkParts[];
}

export function namedMark<Mark extends object>(seriesName: string, mark: Mark): Mark {
  return Object.assign(mark, { seriesName });
}

/** A field of names as a colour. Left to itself, Plot would take names such as "red" and "none" for colours. */
export function byName(field: string): Plot.ChannelValueSpec {
  return { value: field, scale: "color" };
}

/** A panel's plot with blank marks, for the scales that Plot infers. Nothing is drawn, so this is quick. */
export function undrawnPlot(
  panel: Panel,
  probe?: (blanks: readonly object[]) => Plot.RenderFunction,
): Pick<Plot.Plot, "scale"> {
  const { title: _title, square: _square, ...options } = panel;
  const blanks = marksOf(panel).filter((mark) => typeof mark !== "function")
    .map((mark) => Object.create(mark, { render: { value: () => null } }));

  return Plot.plot({
    ...options,
    document: page(),
    figure: false,
    axis: null,
    x: { ...options.x, axis: null, grid: false },
    y: { ...options.y, axis: null, grid: false },
    color: { ...options.color, legend: false },
    marks: [blanks, probe?.(blanks)],
  });
}

/** A mark drawn by hand. `parts` say what it shows, for the figure's CSV. */
export function drawnMark(
  parts: Pick<MarkParts, "ariaLabel" | "data" | "fields">,
  draw: (scales: Plot.ScaleFunctions, frame: Plot.Dimensions) => string,
): Plot.RenderFunction {
  const render: Plot.RenderFunction = (_index, scales, _values, frame) => {
    const group = page().createElementNS(SVG_NAMESPACE, "g");
    group.setAttribute("aria-label", "drawn");
    group.innerHTML = draw(scales, frame);
    return group;
  };
  return Object.assign(render, parts);
}

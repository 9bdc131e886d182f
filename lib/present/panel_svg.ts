import * as Plot from "@observablehq/plot";
import { type Axis, type Direction, tickText } from "./drawing/axes.ts";
import { page } from "./drawing/canvas.ts";
import type { Cell, Placed } from "./drawing/layout.ts";
import { type Anchor, em, lettered, tenths, textSvg } from "./drawing/lettering.ts";
import { standalone, toGreyscale } from "./drawing/palette.ts";
import { thin } from "./drawing/thinning.ts";
import { style } from "./style.ts";

export type { Panel } from "./drawing/marks.ts";

const AXIS_WIDTH = 0.7;
const TICK_LENGTH = 3;
const MINOR_TICK_LENGTH = 1.8;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** Puts the texts that Plot wrote into the reader's language and the figure's type. */
function translateText(root: Element): void {
  const months = new Intl.DateTimeFormat(style().locale, { month: "short", timeZone: "UTC" });

  for (const element of root.querySelectorAll("text, tspan")) {
    if (element.children.length > 0 || element.closest('[aria-label="drawn"]')) continue;

    const text = element.textContent ?? "";
    const month = element.closest('[aria-label$="axis tick label"]') ? MONTHS.indexOf(text) : -1;
    element.innerHTML = lettered(month >= 0 ? months.format(Date.UTC(2001, month)) : tickText(text));
  }
}

/** An axis line with its ticks and their labels. */
function axisSvg(direction: Direction, { frame, [direction]: axis }: Cell, plot: Plot.Plot): string {
  if (axis.kind === "none") return "";

  const scale = plot.scale(direction)!;
  const placeOf = (value: unknown): number => scale.apply(value) + (scale.bandwidth ?? 0) / 2;
  const places = axis.values?.map(placeOf) ?? [];
  const horizontal = direction === "x";
  const bottom = frame.top + frame.height;

  const tick = (at: number, length: number): string =>
    horizontal ? `M${at},${bottom}v${length}` : `M${frame.left},${at}h${-length}`;
  const line = `M${frame.left},${bottom}${horizontal ? `h${frame.width}` : `v${-frame.height}`}` +
    places.map((at) => tick(at, TICK_LENGTH)).join("") +
    axis.minor.map((value) => tick(placeOf(value), MINOR_TICK_LENGTH)).join("");

  const labels = axis.labels.slice(0, places.length).map((text, i) => {
    const lines = text.split("\n");
    return horizontal
      ? textSvg(lines, places[i], bottom + TICK_LENGTH + 1.05 * em())
      : textSvg(lines, frame.left - TICK_LENGTH - 0.3 * em(), places[i] + 0.34 * em(), "end");
  });

  const look = `fill="none" stroke="currentColor" stroke-width="${AXIS_WIDTH}" stroke-linecap="square"`;

  return `<g aria-label="${direction}-axis"><path d="${line}" ${look}/>${labels.join("")}</g>`;
}

/** Plot's options for one scale. It draws the grid, and the axis only where the panel asks for more than ours can do. */
function scaleOptions(own: Plot.ScaleOptions | undefined, axis: Axis): Plot.ScaleOptions {
  const ticks = { tickSize: TICK_LENGTH, tickPadding: 0.3 * em() };
  return { ...ticks, ...own, ...axis.scale, label: null, ...axis.values && { axis: null } };
}

function headingsOf({ letter, title, xLabel, yLabel }: Cell): string {
  const level = (text: Placed | undefined, anchor?: Anchor, attributes?: string): string =>
    text ? textSvg(text.lines, text.x, text.y, anchor, attributes) : "";
  const upright = yLabel &&
    textSvg(yLabel.lines, 0, 0, "middle", `transform="translate(${tenths(yLabel.x)},${tenths(yLabel.y)}) rotate(-90)"`);

  return level(letter, "start", 'font-weight="bold"') + level(title, "start") +
    level(xLabel) + (upright ?? "");
}

/** One panel as SVG, in the coordinates of its figure. */
export function panelSvg(cell: Cell): string {
  const { panel: { title: _title, square, ...options }, frame, x, y } = cell;
  const grid = options.grid ?? (!square && y.kind !== "none");
  const spare = 4 * em();

  const plot = Plot.plot({
    ...options,
    document: page(),
    figure: false,
    width: frame.left + frame.width + spare,
    height: frame.top + frame.height + spare,
    marginLeft: frame.left,
    marginTop: frame.top,
    marginRight: spare,
    marginBottom: spare,
    x: { tickSpacing: 6 * em(), ...scaleOptions(options.x, x) },
    y: { tickSpacing: 2.8 * em(), grid, ...scaleOptions(options.y, y) },
    fx: { label: null, ...options.fx },
    fy: { label: null, ...options.fy },
    color: { ...options.color, legend: false },
  });

  plot.querySelector("style")?.remove();
  for (const group of plot.querySelectorAll('[aria-label$="axis tick"], [aria-label$="-grid"]')) {
    group.setAttribute("stroke-width", String(AXIS_WIDTH));
  }

  // The legend has these names. As attributes they would be written with a bare < or &, which is no XML.
  for (const group of plot.querySelectorAll("[aria-description]")) group.removeAttribute("aria-description");

  translateText(plot);
  thin(plot);
  if (style().greyscale) toGreyscale(plot);

  // Plot shifts marks by half a pixel to sharpen them on a screen; on paper that would part them from the axes.
  const drawing = standalone(plot.innerHTML + axisSvg("x", cell, plot) + axisSvg("y", cell, plot))
    .replace(/ transform="translate\(0(\.5)?,0(\.5)?\)"/g, "")
    .replace(/ (?:d|c?[xy][12]?|width|height|transform)="[^"]*"/g, (found) => found.replace(/(\.\d\d)\d+/g, "$1"));
  return `<g aria-label="panel">${drawing}${headingsOf(cell)}</g>`;
}

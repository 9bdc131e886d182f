import * as Plot from "@observablehq/plot";
import { type Axis, type Direction, tickText } from "./axes.ts";
import { page } from "./canvas.ts";
import type { Cell } from "./layout.ts";
import { em, lettered, LINE_HEIGHT, tenths, textSvg } from "./lettering.ts";
import { standalone, toGreyscale } from "./palette.ts";
import { thin } from "./thinning.ts";
import { style } from "../style.ts";

const AXIS_WIDTH = 0.7;
const TICKS = { tickSize: 3, label: null };
const MINOR_TICK_LENGTH = 1.8;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** Puts the texts that Plot wrote into the reader's language and the figure's type. */
function translateText(root: Element): void {
  const months = new Intl.DateTimeFormat(style().locale, { month: "short", timeZone: "UTC" });

  for (const element of root.querySelectorAll("text, tspan")) {
    if (element.children.length > 0 || element.closest('[aria-label="drawn"]')) continue;

    const text = element.textContent ?? "";
    const month = element.closest('[aria-label$="axis tick label"]') ? MONTHS.indexOf(text) : -1;
    const translated = month >= 0 ? months.format(Date.UTC(2001, month)) : tickText(text);
    element.innerHTML = lettered(element.closest(".worded") ? text : translated);
  }
}

/** Plot draws every axis: with the ticks and labels that were chosen for it, or else with its own. */
function axisMarks(direction: Direction, { panel, [direction]: axis }: Cell): Plot.Markish[] {
  if (axis.kind === "none") return [];

  const { values, labels, minor } = axis;
  const draw: (options: object) => Plot.Markish = direction === "x" ? Plot.axisX : Plot.axisY;
  const anchor = direction === "x" ? "bottom" : "left";
  const text = (value: unknown): string => labels[values!.indexOf(value)];
  const type = { tickPadding: 0.3 * em(), lineHeight: LINE_HEIGHT, tickRotate: panel[direction]?.tickRotate };
  return [
    Plot.frame({ anchor, strokeWidth: AXIS_WIDTH, strokeLinecap: "square", clip: false }),
    values && draw({ ...TICKS, ...type, ticks: values, text, fontVariant: "normal", className: "worded" }),
    minor.length > 0
      ? draw({ ...TICKS, ticks: minor, tickSize: MINOR_TICK_LENGTH, fill: "none", ariaLabel: "minor axis" })
      : null,
  ];
}

function scaleOptions(own: Plot.ScaleOptions | undefined, axis: Axis): Plot.ScaleOptions {
  return { ...TICKS, tickPadding: 0.3 * em(), ...own, ...axis.scale, label: null, ...axis.values && { axis: null } };
}

function headingsOf({ letter, title, xLabel, yLabel }: Cell): string {
  const upright = `transform="translate(${tenths(yLabel.x)},${tenths(yLabel.y)}) rotate(-90)"`;
  return textSvg(letter.lines, letter.x, letter.y, "start", 'font-weight="bold"') +
    textSvg(title.lines, title.x, title.y, "start") +
    textSvg(xLabel.lines, xLabel.x, xLabel.y) +
    textSvg(yLabel.lines, 0, 0, "middle", upright);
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
    marks: [options.marks, axisMarks("x", cell), axisMarks("y", cell)],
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

  // Plot shifts marks by half a pixel to sharpen them on a screen, which print does not need.
  const drawing = standalone(plot.innerHTML)
    .replace(/ transform="translate\(0(\.5)?,0(\.5)?\)"/g, "")
    .replace(/ (?:d|c?[xy][12]?|width|height|transform)="[^"]*"/g, (found) => found.replace(/(\.\d\d)\d+/g, "$1"));
  return `<g aria-label="panel">${drawing}${headingsOf(cell)}</g>`;
}

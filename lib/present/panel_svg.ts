import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { once } from "../numeric/results.ts";
import { COLOURS, label, localised, style } from "./style.ts";

/** Observable Plot's options. `title` is drawn inside the picture. */
export type Panel = Omit<Plot.PlotOptions, "title"> & { title?: string };

export const SERIES_COLOURS: readonly string[] = [
  COLOURS.blue,
  COLOURS.red,
  COLOURS.green,
  COLOURS.purple,
  COLOURS.orange,
  COLOURS.sky,
  COLOURS.ink,
  "#7a5c3e",
];
/** What each of those becomes in print: a grey, and a dash pattern for lines. */
const GREYS = [
  ["#111111", ""],
  ["#555555", "5 2.5"],
  ["#808080", "1.5 2"],
  ["#333333", "7 2 1.5 2"],
  ["#999999", "3 3"],
  ["#aaaaaa", ""],
  ["#222222", ""],
  ["#666666", "10 3"],
];
/** DejaVu Sans is about this many ems wide for each character. */
export const CHARACTER_WIDTH = 0.6;

export const page: () => Document = once(() => parseHTML("<html><body></body></html>").document);

/** Greys for colours. Lines are then told apart by dashes, and the second series' dots are hollow. */
export function toGreyscale(root: Element): void {
  for (const element of root.querySelectorAll("[stroke], [fill]")) {
    for (const paint of ["stroke", "fill"]) {
      const index = SERIES_COLOURS.indexOf(element.getAttribute(paint) ?? "");
      if (index < 0) continue;
      const [grey, dashes] = GREYS[index], line = element.closest('[aria-label="line"], [aria-label="rule"]');
      const hollow = paint === "fill" && index % 2 === 1 && element.closest('[aria-label="dot"]');
      element.setAttribute(paint, hollow ? "#ffffff" : grey);
      if (hollow) element.setAttribute("stroke", "#111111");
      if (paint === "stroke" && line && dashes) element.setAttribute("stroke-dasharray", dashes);
    }
  }
}

function translateText(root: Element): void {
  const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" "), { locale } = style();
  for (const element of root.querySelectorAll("text, tspan")) {
    if (element.children.length > 0) continue;
    const text = element.textContent ?? "", month = months.indexOf(text);
    element.textContent = month >= 0
      ? new Intl.DateTimeFormat(locale, { month: "short", timeZone: "UTC" }).format(Date.UTC(2001, month, 1))
      : /^[−\d.,%]+$/.test(text)
      ? localised(label(text))
      : label(text);
  }
}

/** One panel as the inside of an SVG group. The left margin is widened until the tick labels fit. */
export function panelSvg(
  panel: Panel,
  size: { width: number; height: number; em: number },
  series: readonly string[],
): string {
  const { title, ...options } = panel,
    { width, height, em } = size,
    axis = { labelAnchor: "center", labelArrow: "none", tickSize: 3 } as const;
  const draw = (marginLeft: number): Element =>
    Plot.plot({
      document: page(),
      marginLeft,
      marginRight: 1.6 * em,
      marginTop: (title ? 2.2 : 0.9) * em,
      marginBottom: (options.x?.label ? 3.4 : 2.6) * em,
      ...options,
      width,
      height,
      figure: false,
      x: { label: null, tickSpacing: (width < 20 * em ? 3.4 : 6) * em, ...axis, ...options.x },
      y: { label: null, tickSpacing: 2.8 * em, grid: true, ...axis, ...options.y },
      color: { type: "categorical", domain: series, range: SERIES_COLOURS, ...options.color, legend: false },
    });
  const margin = (characters: number): number => ((options.y?.label ? 2.6 : 1) + CHARACTER_WIDTH * characters) * em;
  let svg = draw(margin(4));
  translateText(svg);
  const longest = Math.max(
    4,
    ...Array.from(
      svg.querySelectorAll('[aria-label="y-axis tick label"] text'),
      (tick) => tick.textContent?.length ?? 0,
    ),
  );
  if (longest > 4) translateText(svg = draw(Math.min(margin(longest), width / 2)));
  svg.querySelector("style")?.remove();
  if (title) {
    const heading = page().createElementNS("http://www.w3.org/2000/svg", "text"),
      text = label(title),
      left = margin(Math.min(longest, 6));
    const fontSize = Math.min(em, (width - left) / (CHARACTER_WIDTH * 1.1 * text.length));
    for (
      const [name, value] of Object.entries({
        "x": left,
        "y": 1.3 * em,
        "text-anchor": "start",
        "font-weight": "bold",
        "font-size": fontSize,
      })
    ) {
      heading.setAttribute(name, String(value));
    }
    heading.textContent = text;
    svg.append(heading);
  }
  if (style().greyscale) toGreyscale(svg);
  // A tenth of a pixel is finer than a printer's dot.
  return svg.innerHTML.replace(
    / (?:d|c?[xy][12]?|width|height|transform)="[^"]*"/g,
    (attribute) => attribute.replace(/(\.\d)\d+/g, "$1"),
  )
    .replaceAll("&nbsp;", "&#160;");
}

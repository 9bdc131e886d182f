import { demand } from "../numeric/checks.ts";
import { checkName, type Displayable, displayable, PAYLOAD_TYPE } from "./display.ts";
import { CHARACTER_WIDTH, page, type Panel, panelSvg, SERIES_COLOURS, toGreyscale } from "./panel_svg.ts";
import { COLOURS, label, style } from "./style.ts";
import { escapeHtml, toCsv } from "./text.ts";

export interface FigureOptions {
  /** Panels side by side; fewer if the figure is too narrow for them. Default 1. */
  columns?: number;
  /** A panel's height over its width. Default 0.42 for one column, and 0.75 for more. */
  aspect?: number;
}

/** What this module reads from a Plot mark. */
interface MarkParts {
  readonly data?: unknown;
  readonly ariaLabel?: string;
  readonly channels?: Record<string, { value?: unknown } | undefined>;
}

const PIXELS_PER_MILLIMETRE = 96 / 25.4, PIXELS_PER_POINT = 96 / 72, NARROWEST_PANEL_EMS = 13;

function marksOf({ marks = [] }: Panel): MarkParts[] {
  return (marks as unknown[]).flat(Infinity).filter(Boolean) as MarkParts[];
}

/** The categories that set a stroke or fill, in the order of appearance, each with the kind of mark that shows it. */
function legendEntries(panels: readonly Panel[]): Map<string, string> {
  const entries = new Map<string, string>();
  for (const { data, channels, ariaLabel = "line" } of panels.flatMap(marksOf)) {
    for (const value of [channels?.stroke?.value, channels?.fill?.value]) {
      if (!Array.isArray(data) || (typeof value !== "string" && typeof value !== "function")) continue;
      for (const row of data) {
        const entry = typeof value === "string" ? row[value] : value(row);
        if (typeof entry === "string" && !entries.has(entry)) entries.set(entry, ariaLabel);
      }
    }
  }
  demand(
    entries.size <= SERIES_COLOURS.length,
    `A figure can tell ${SERIES_COLOURS.length} series apart, not ${entries.size}. Use panels.`,
  );
  return entries;
}

/** Drawn by hand, because Plot's own legend is HTML and would not reach an SVG, PDF or PNG. */
function legendSvg(entries: Map<string, string>, width: number, em: number): { markup: string; height: number } {
  let x = em, y = 1.1 * em;
  const items = Array.from(entries, ([name, kind], i) => {
    const text = label(name), length = (3.6 + CHARACTER_WIDTH * text.length) * em, colour = SERIES_COLOURS[i];
    if (x > em && x + length > width) [x, y] = [em, y + 1.5 * em];
    const swatch = kind === "dot"
      ? `<circle cx="${em}" r="2.5" fill="${colour}"></circle>`
      : kind === "line" || kind === "rule"
      ? `<path d="M0,0H${2 * em}" stroke="${colour}" stroke-width="1.6"></path>`
      : `<rect y="${-0.4 * em}" width="${2 * em}" height="${0.8 * em}" fill="${colour}" fill-opacity="0.7"></rect>`;
    const item = `<g transform="translate(${x},${y})"><g aria-label="${kind}">${swatch}</g><text x="${
      2.4 * em
    }" y="0.32em" text-anchor="start">${escapeHtml(text)}</text></g>`;
    x += length;
    return item;
  });
  const holder = page().createElementNS("http://www.w3.org/2000/svg", "svg");
  holder.innerHTML = items.join("");
  if (style().greyscale) toGreyscale(holder);
  return { markup: holder.innerHTML.replaceAll("&nbsp;", "&#160;"), height: entries.size > 0 ? y + 0.8 * em : 0 };
}

/** The rows behind every mark, with the panel and the layer that they belong to. */
function dataCsv(panels: readonly Panel[]): string {
  const rows = panels.flatMap((panel, p) => {
    const layers = new Set(
      marksOf(panel).map(({ data }) => data).filter((data) =>
        Array.isArray(data) && typeof data[0] === "object" && !(data[0] instanceof Date)
      ),
    );
    return [...layers as Set<object[]>].flatMap((data, layer) =>
      data.map((row): Record<string, unknown> => ({ panel: panel.title ?? p + 1, layer: layer + 1, ...row }))
    );
  });
  const keys = new Set<string>();
  for (const row of rows) for (const key in row) keys.add(key);
  return toCsv([[...keys], ...rows.map((row) => Array.from(keys, (key) => row[key]))]);
}

/** A numbered figure: one self-contained SVG of Observable Plot panels with their legend. Its name is that of its files. */
export function figure(
  name: string,
  caption: string,
  content: Panel | readonly Panel[],
  options: FigureOptions = {},
): Displayable {
  checkName(name);
  const panels = [content].flat(),
    em = style().fontSize * PIXELS_PER_POINT,
    width = Math.round(style().width * PIXELS_PER_MILLIMETRE);
  const columns = Math.max(1, Math.min(options.columns ?? 1, Math.floor(width / (NARROWEST_PANEL_EMS * em))));
  const { aspect = (options.columns ?? 1) > 1 ? 0.75 : 0.42 } = options;
  const size = {
    width: Math.floor(width / columns),
    height: Math.round(Math.max(aspect * width / columns, 11 * em)),
    em,
  };
  const entries = legendEntries(panels), legend = legendSvg(entries, width, em);
  const groups = panels.map((panel, i) => {
    const corner = [i % columns * size.width, legend.height + Math.floor(i / columns) * size.height];
    return `<g transform="translate(${corner})">${panelSvg(panel, size, [...entries.keys()])}</g>`;
  });
  const height = Math.ceil(legend.height + Math.ceil(panels.length / columns) * size.height), text = label(caption);
  // The white ground keeps the figure readable in a dark theme.
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${style().width}mm" height="${
      (style().width * height / width).toFixed(2)
    }mm" ` +
    `viewBox="0 0 ${width} ${height}" font-family="DejaVu Sans, Verdana, sans-serif" font-size="${
      em.toFixed(2)
    }" text-anchor="middle" ` +
    `color="${COLOURS.ink}" fill="${COLOURS.ink}"><title>${
      escapeHtml(text)
    }</title><rect width="${width}" height="${height}" fill="#ffffff"/>` +
    `${legend.markup}${groups.join("")}</svg>`;
  return displayable({
    "image/svg+xml": svg,
    "text/plain": `Figure: ${text}`,
    [PAYLOAD_TYPE]: { kind: "figure", name, caption: text, csv: dataCsv(panels) },
  });
}

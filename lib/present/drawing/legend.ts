import { demand } from "../../numeric/checks.ts";
import { label } from "../labels.ts";
import { style } from "../style.ts";
import { escapeHtml } from "../text.ts";
import { page } from "./canvas.ts";
import { colourChannels, type Layer, type ReadPanel } from "./layers.ts";
import { em, tenths, textSvg, textWidth } from "./lettering.ts";
import { type MarkParts, type Panel, SVG_NAMESPACE, undrawnPlot } from "./marks.ts";
import { SERIES_COLOURS, standalone, toGreyscale } from "./palette.ts";

/** One entry of a legend. `mark` says what the swatch looks like. */
export interface LegendEntry {
  readonly name: string;
  readonly colour: string;
  readonly mark: MarkParts;
}

/** The categories that set a mark's stroke or fill, in the order of appearance. */
function categoriesOf(layer: Layer): string[] {
  const values = new Set(colourChannels(layer).flatMap(({ value }) => Array.from(value)));
  return [...values].filter((value) => typeof value === "string");
}

function hasOwnColours({ color }: Panel): boolean {
  return Boolean(color?.range || color?.scheme || color?.domain);
}

/** The categories that take the figure's colours, which are the same in every panel. */
export function seriesOf(panels: readonly ReadPanel[]): string[] {
  const layers = panels.flatMap(({ panel, layers }) => hasOwnColours(panel) ? [] : layers);
  const series = new Set(layers.flatMap(categoriesOf));
  demand(
    series.size <= SERIES_COLOURS.length,
    `A figure can tell ${SERIES_COLOURS.length} series apart, not ${series.size}. Use panels.`,
  );
  return [...series];
}

/** A panel with the figure's colours, unless it has its own or colours by a number. */
export function coloured({ panel, layers }: ReadPanel, series: readonly string[]): Panel {
  if (!layers.some((layer) => categoriesOf(layer).length > 0)) return panel;

  const domain = hasOwnColours(panel) ? undefined : series;
  const range = panel.color?.scheme ? undefined : SERIES_COLOURS;
  return { ...panel, color: { type: "categorical", domain, range, ...panel.color } };
}

/** An entry for each category, and for each mark of one colour that has an `ariaDescription`. */
export function legendEntries(panels: readonly ReadPanel[], series: readonly string[]): LegendEntry[] {
  const entries = new Map<string, LegendEntry>();

  for (const read of panels) {
    const own = hasOwnColours(read.panel) ? undrawnPlot(coloured(read, series)).scale("color") : undefined;
    for (const layer of read.layers) {
      const { mark } = layer;
      const found = categoriesOf(layer).map((name) => {
        return { name, mark, colour: own ? own.apply(name) : SERIES_COLOURS[series.indexOf(name)] };
      });
      if (mark.ariaDescription && found.length === 0) {
        const colour = [mark.fill, mark.stroke].find((paint) => paint && paint !== "none") ?? "currentColor";
        found.push({ name: mark.ariaDescription, mark, colour });
      }

      for (const entry of found) if (entry.colour && !entries.has(entry.name)) entries.set(entry.name, entry);
    }
  }
  return [...entries.values()];
}

function swatch({ colour, mark }: LegendEntry): { markup: string; width: number } {
  const kind = mark.ariaLabel ?? "line";
  const paint = escapeHtml(colour);
  const opening = `<g aria-label="${kind}" stroke-width="${mark.strokeWidth ?? 1}">`;
  const group = (shape: string, width: number) => ({ markup: `${opening}${shape}</g>`, width });

  if (kind === "dot") {
    const ring = mark.fill === "none" || (mark.fill === "#ffffff" && mark.stroke);
    const look = ring ? `fill="none" stroke="${colour === "#ffffff" ? mark.stroke : paint}"` : `fill="${paint}"`;
    return group(`<circle cx="2.4" r="2.4" ${look}></circle>`, 4.8);
  }

  if (["line", "rule", "link", "tick"].includes(kind)) {
    const dashes = mark.strokeDasharray ? ` stroke-dasharray="${escapeHtml(mark.strokeDasharray)}"` : "";
    const length = tenths(1.9 * em());
    return group(`<path d="M0,0H${length}" stroke="${paint}" stroke-width="1.4"${dashes}></path>`, length);
  }

  const width = tenths(1.3 * em());
  const box = `y="${tenths(-0.38 * em())}" width="${width}" height="${tenths(0.76 * em())}"`;
  return group(`<rect ${box} fill="${paint}" fill-opacity="${mark.fillOpacity ?? 1}"></rect>`, width);
}

/** Centred rows of entries. Drawn by hand, because Plot's own legend is HTML and would not reach an SVG, PDF or PNG. */
export function legendSvg(entries: readonly LegendEntry[], width: number): { markup: string; height: number } {
  if (entries.length === 0) return { markup: "", height: 0 };

  const gap = 1.3 * em();
  const items = entries.map((entry) => {
    const { markup, width: swatchWidth } = swatch(entry);
    const text = label(entry.name);
    const indent = swatchWidth + 0.4 * em();
    const name = textSvg([text], indent, 0.32 * em(), "start");
    return { markup: markup + name, length: indent + textWidth(text) + gap };
  });

  const rows: (typeof items)[] = [[]];
  const lengthOf = (row: typeof items): number => row.reduce((total, { length }) => total + length, 0);
  for (const item of items) {
    const row = rows[rows.length - 1];
    if (row.length > 0 && lengthOf(row) + item.length > width) rows.push([item]);
    else row.push(item);
  }

  const holder = page().createElementNS(SVG_NAMESPACE, "svg");
  holder.innerHTML = rows.flatMap((row, r) => {
    const start = Math.max(0, (width + gap - lengthOf(row)) / 2);
    return row.map(({ markup }, i) => {
      const corner = [start + lengthOf(row.slice(0, i)), (0.9 + 1.4 * r) * em()].map(tenths);
      return `<g transform="translate(${corner})">${markup}</g>`;
    });
  }).join("");
  if (style().greyscale) toGreyscale(holder);

  const markup = `<g aria-label="legend">${standalone(holder.innerHTML)}</g>`;
  return { markup, height: (0.4 + 1.4 * rows.length) * em() };
}

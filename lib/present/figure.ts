import { checkCount, demand } from "../numeric/checks.ts";
import { captioned, checkName, type Displayable, displayable, type Exhibit, PAYLOAD_TYPE } from "./display.ts";
import { dataCsv } from "./drawing/figure_data.ts";
import { type ReadPanel, readPanel } from "./drawing/layers.ts";
import { layOut, type LayoutOptions } from "./drawing/layout.ts";
import { coloured, legendEntries, legendSvg, seriesOf } from "./drawing/legend.ts";
import { em, fontFamily } from "./drawing/lettering.ts";
import type { Panel } from "./drawing/marks.ts";
import { panelSvg } from "./drawing/panel_svg.ts";
import { extend } from "./panels/panel.ts";
import { COLOURS, style, userLabel } from "./style.ts";
import { escapeHtml } from "./text.ts";

/** @category In a notebook */
export interface FigureOptions extends LayoutOptions {
  /** The study's own figures that this one answers, such as "Figure 4.2". */
  exhibit?: Exhibit;
}

/** @category In a notebook */
export interface Figure extends Displayable {
  /** Observable Plot options, which can go into another figure. */
  readonly panels: readonly Panel[];
  /** This figure with more marks or other scales: in every panel, or in the one with that index, counted from 0. */
  with(changes: Panel, panelIndex?: number): Figure;
}

const PIXELS_PER_MILLIMETRE = 96 / 25.4;

/** A drawing as an SVG file that knows its size on paper. The white ground keeps it readable in a dark theme. */
function svgFile(markup: string, width: number, height: number, title: string, millimetres: number): string {
  const size = `width="${millimetres}mm" height="${(millimetres * height / width).toFixed(2)}mm"`;
  const type = `font-family="${fontFamily()}" font-size="${em().toFixed(2)}" text-anchor="middle"`;
  const links = markup.includes("xlink:") ? ' xmlns:xlink="http://www.w3.org/1999/xlink"' : "";
  return `<svg xmlns="http://www.w3.org/2000/svg"${links} role="img" ${size} viewBox="0 0 ${width} ${height}" ${type} ` +
    `color="${COLOURS.ink}" fill="${COLOURS.ink}"><title>${escapeHtml(title)}</title>` +
    `<rect width="${width}" height="${height}" fill="#ffffff"/>${markup}</svg>`;
}

function figureSvg(panels: readonly ReadPanel[], title: string, options: FigureOptions): string {
  const width = Math.round(style().width * PIXELS_PER_MILLIMETRE);
  const series = seriesOf(panels);
  const legend = legendSvg(legendEntries(panels, series), width);

  const ready = panels.map((read) => ({ square: options.square, ...coloured(read, series) }));
  const { cells, height } = layOut(ready, width, legend.height, options);
  return svgFile(legend.markup + cells.map(panelSvg).join(""), width, height, title, style().width);
}

function withWarnings(caption: string, panels: readonly Panel[]): string {
  const warnings = new Set(panels.flatMap(({ warnings = [] }) => warnings));
  if (warnings.size === 0) return caption;
  return [caption, userLabel("Warning:"), ...Array.from(warnings, userLabel)].join(" ").trim();
}

/**
 * A numbered figure: one self-contained SVG of Observable Plot panels with their legend. Its name is that of its files.
 * @example
 * ```ts
 * import { figure, linePanel, loadSeries, show } from "tailbook/notebook";
 *
 * const prices = await loadSeries("sp500", { from: "2019-01-01" });
 * await show(figure("prices", "The S&P 500", linePanel(prices.dates, { close: prices }, { y: "index" })));
 * ```
 * @category In a notebook
 */
export function figure(
  name: string,
  caption: string,
  content: Panel | readonly Panel[],
  options: FigureOptions = {},
): Figure {
  checkName(name);
  checkCount(options.columns ?? 1, "The number of columns");
  const panels = [content].flat();
  demand(panels.length > 0, `The figure "${name}" has no panel.`);
  demand(
    panels.every((panel) => panel && typeof panel === "object" && !("bundle" in panel) && !("render" in panel)),
    "A panel is a set of Plot's options, such as { marks: [Plot.dot(…)] }. Of another figure, pass its panels.",
  );

  const read = panels.map(readPanel);
  const text = withWarnings(captioned(caption, options.exhibit), panels);
  const exhibits = [options.exhibit ?? []].flat();
  const shown = displayable({
    "image/svg+xml": figureSvg(read, text, options),
    "text/plain": `Figure: ${text}`,
    [PAYLOAD_TYPE]: { kind: "figure", name, caption: text, word: userLabel("Figure"), csv: dataCsv(read), exhibits },
  });

  return Object.assign(shown, {
    panels,
    with(changes: Panel, panelIndex?: number): Figure {
      const last = panels.length - 1;
      demand(
        panelIndex === undefined || panelIndex in panels,
        `The panels of "${name}" are numbered 0 to ${last}, so there is none with the index ${panelIndex}.`,
      );
      const changed = panels.map((panel, i) => (panelIndex ?? i) === i ? extend(panel, changes) : panel);
      return figure(name, caption, changed, options);
    },
  });
}

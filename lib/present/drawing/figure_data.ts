import { isPlain } from "../../numeric/kinds.ts";
import { keysOf, type Row } from "../tables/sheet.ts";
import { toCsv } from "../text.ts";
import type { Direction } from "./axes.ts";
import { type Channel, colourChannels, type Layer, type ReadPanel } from "./layers.ts";
import type { Panel } from "./marks.ts";

const POSITIONS = ["x", "y", "x1", "x2", "y1", "y2"];
const CHANNELS = [...POSITIONS, "fx", "fy", "text", "r", "value"];
const AXES = ["xLabel", "yLabel", "xScale", "yScale"];
const OF_THE_LAYER = ["panel", "layer", "mark", ...AXES];
/** The order of the columns. The data's other fields follow. */
const COLUMNS = ["panel", "layer", "x", "series", ...CHANNELS.slice(1), "mark", ...AXES];

/** A layer's channels under the names of their columns. */
function columnsOf(layer: Layer): Map<string, Channel> {
  const columns = new Map<string, Channel>();
  for (const name of CHANNELS) {
    const channel = layer.channels[name]?.source ?? layer.channels[name];
    const inPixels = POSITIONS.includes(name) && !channel?.scale;
    // Plot calls the one x of an area x1.
    const column = /^[xy]1$/.test(name) && !layer.channels[`${name[0]}2`] ? name[0] : name;
    if (channel && !inPixels) columns.set(column, channel);
  }

  for (const channel of colourChannels(layer)) {
    columns.set(layer.index.some((i) => typeof channel.value[i] === "string") ? "series" : "value", channel);
  }
  return columns;
}

/** A row's fields that no channel shows. One that has the name of a column in use is set apart from it. */
function otherFields(row: unknown, shown: ReadonlySet<unknown>, taken: ReadonlySet<string>): Row {
  const fields = Object.entries(isPlain(row) ? row : {}).filter(([key]) => !shown.has(key));
  return Object.fromEntries(fields.map(([key, value]) => [taken.has(key) ? `data.${key}` : key, value]));
}

function layerRows(layer: Layer): Row[] {
  const { mark, data, index } = layer;
  const columns = columnsOf(layer);

  // Of a mark that Plot lays out in pixels, such as a density's contours, there are only the data that went in.
  if (layer.channels.contours || !POSITIONS.some((name) => columns.has(name))) {
    const rows = Array.isArray(mark.data) ? mark.data.filter(isPlain) : [];
    return rows.map((row) => otherFields(row, new Set(), new Set(OF_THE_LAYER)));
  }

  const taken = new Set([...OF_THE_LAYER, ...columns.keys()]);
  const shown = new Set(Array.from(columns.values(), ({ label }) => label));
  const name = mark.seriesName ?? mark.ariaDescription;
  return index.map((i) => {
    const row = otherFields(data[i], shown, taken);
    if (name) row.series = name;
    for (const [column, { value }] of columns) row[column] = value[i];
    return row;
  });
}

/** An axis without a label is named after its dates, or after the field that it shows. */
function axisLabel({ panel, layers }: ReadPanel, direction: Direction): string | undefined {
  const channels = layers.flatMap((layer) => columnsOf(layer).get(direction) ?? []);
  const isDated = channels.some(({ value }) => value[0] instanceof Date);
  const field = channels.map(({ label }) => label).find((label) => label !== direction);
  return panel[direction]?.label ?? (isDated ? "date" : field);
}

/** The type of a scale that cannot be told from its values. */
function scaleType(panel: Panel, direction: Direction): string | undefined {
  return ["log", "symlog", "sqrt", "pow"].find((type) => type === panel[direction]?.type);
}

function panelNames(panels: readonly Panel[]): (string | number)[] {
  const names = panels.map(({ ariaLabel, title }) => ariaLabel ?? title);
  return names.map((name, p) => {
    if (!name) return p + 1;
    return names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${p + 1})`;
  });
}

function isGuide({ mark }: Layer): boolean {
  return /^(frame|f?[xy]-(axis|grid))/.test(mark.ariaLabel ?? "");
}

/** A row for each point, bar or rule that is drawn, with all that it takes to draw it again. */
export function dataCsv(read: readonly ReadPanel[]): string {
  const names = panelNames(read.map(({ panel }) => panel));
  const rows = read.flatMap((one, p) => {
    const axes = {
      xLabel: axisLabel(one, "x"),
      yLabel: axisLabel(one, "y"),
      xScale: scaleType(one.panel, "x"),
      yScale: scaleType(one.panel, "y"),
    };
    const layers = one.layers.filter((layer) => !isGuide(layer))
      .map((layer) => ({ mark: layer.mark.ariaLabel, rows: layerRows(layer) }))
      .filter(({ rows }) => rows.length > 0);
    return layers.flatMap(({ mark, rows }, k) =>
      rows.map((row): Row => Object.assign(row, { panel: names[p], layer: k + 1, mark }, axes))
    );
  });

  // A column is left out if it would say nothing, or only that all marks are lines.
  const says = (row: Row, key: string): boolean => key === "mark" ? row.mark !== "line" : row[key] !== undefined;
  const used = COLUMNS.filter((key) => rows.some((row) => says(row, key)));
  const keys = [...used, ...keysOf(rows).filter((key) => !COLUMNS.includes(key))];
  const field = (row: Row, key: string): unknown => !Object.hasOwn(row, key) || Number.isNaN(row[key]) ? "" : row[key];
  return toCsv([keys, ...rows.map((row) => keys.map((key) => field(row, key)))]);
}

import type * as Plot from "@observablehq/plot";
import { DAY_MILLISECONDS } from "../../series/series.ts";
import { label } from "../labels.ts";
import { localised } from "../style.ts";
import { dateLabels, dateTicks } from "./date_ticks.ts";
import { em, LINE_HEIGHT, textWidth, wrapped } from "./lettering.ts";
import { marksOf, type Panel, undrawnPlot } from "./marks.ts";
import { linearTicks, logTicks, numberLabels, type Room, type Ticks } from "./ticks.ts";

export type Direction = "x" | "y";

/** What a panel needs of an axis. Panels that share a scale have the same extent. */
export interface Extent {
  /** "other" is left to Plot; "none" has no axis. */
  readonly kind: "linear" | "log" | "date" | "category" | "other" | "none";
  /** The two ends, or all categories. */
  readonly domain: readonly unknown[];
  /** The user set the domain. */
  readonly fixed: boolean;
}

/** An axis, ready to be drawn. */
export interface Axis {
  readonly kind: Extent["kind"];
  /** What to lay over the panel's own options for this scale. */
  readonly scale: Plot.ScaleOptions;
  /** The labelled ticks. Where there are none, Plot chooses, and `labels` only reserves their room. */
  readonly values?: readonly unknown[];
  readonly labels: readonly string[];
  readonly minor: readonly number[];
}

/** The room assumed for labels that Plot chooses. */
const UNKNOWN_LABELS = ["−0.000"];

function continuousKind(type: Plot.Scale["type"], [low, high]: readonly number[]): Extent["kind"] {
  if (type === "linear" || (type === "log" && low > 0)) return type;
  const isTime = type === "utc" || type === "time";
  return isTime && high - low >= 2 * DAY_MILLISECONDS ? "date" : "other";
}

function extentOf(panel: Panel, direction: Direction, scale: Plot.Scale | undefined, faceted: boolean): Extent {
  const options = panel[direction] ?? {};
  const domain = Array.from(scale?.domain ?? []);
  const fixed = options.domain !== undefined;
  const extent = (kind: Extent["kind"]): Extent => ({ kind, domain, fixed });

  const side = options.axis === undefined ? panel.axis : options.axis;
  if (!scale || side === null || side === false) return extent("none");

  const ownAxis = marksOf(panel).some(({ ariaLabel }) => ariaLabel?.startsWith(`${direction}-axis`));
  if (faceted || ownAxis || ![undefined, true, "left", "bottom"].includes(side)) return extent("other");
  if (scale.type === "band" || scale.type === "point") return extent("category");

  const ends = domain.map(Number).sort((a, b) => a - b);
  if (ends.length !== 2 || !ends.every(Number.isFinite)) return extent("other");

  return { kind: continuousKind(scale.type, ends), domain: ends, fixed };
}

/** A panel's two extents, and the room that the names of its facets take above it and on its right. */
export function extentsOf(panel: Panel): Record<Direction, Extent> & { top: number; right: number } {
  const { scale } = undrawnPlot(panel);
  const columns = scale("fx");
  const rows = scale("fy");
  const faceted = Boolean(columns ?? rows);
  const widest = Math.max(0, ...Array.from(rows?.domain ?? [], (name) => textWidth(String(name))));

  return {
    x: extentOf(panel, "x", scale("x"), faceted),
    y: extentOf(panel, "y", scale("y"), faceted),
    top: columns ? 2 * em() : 0,
    right: rows ? widest + 1.2 * em() : 0,
  };
}

/** The extent that holds several of one kind. A domain that the user set wins over the data. */
export function union(extents: readonly Extent[]): Extent {
  const fixed = extents.some((extent) => extent.fixed);
  const values = extents.filter((extent) => extent.fixed === fixed).flatMap(({ domain }) => domain);
  const { kind } = extents[0];
  if (kind === "category") return { kind, domain: [...new Set(values)], fixed };

  return { kind, domain: [Math.min(...values as number[]), Math.max(...values as number[])], fixed };
}

/** A tick's text in the reader's language. */
export function tickText(text: string): string {
  return /^[−\d.,%]+$/.test(text) ? localised(label(text)) : label(text);
}

function roomOn(direction: Direction, length: number): Room {
  if (direction === "y") {
    return {
      length,
      spacing: Math.min(3.2 * em(), Math.max(2.1 * em(), length / 4.5)),
      needed: () => (LINE_HEIGHT + 0.15) * em(),
    };
  }

  const spacing = Math.min(5.5 * em(), Math.max(3 * em(), length / 5));
  return { length, spacing, needed: (labels) => Math.max(0, ...labels.map(textWidth)) + 1.1 * em() };
}

/** The user's own ticks. Where they stop short of the data, the axis ends on an unlabelled tick of the usual ones. */
function givenTicks(values: readonly number[], { kind, domain, fixed }: Extent, usual: Ticks): Ticks {
  const [low, high] = domain as number[];
  const below = Math.max(...values.filter((x) => x <= low));
  const above = Math.min(...values.filter((x) => x >= high));
  const first = !fixed && Number.isFinite(below) ? below : usual.domain[0];
  const last = !fixed && Number.isFinite(above) ? above : usual.domain[1];

  const inside = values.filter((x) => x >= first && x <= last);
  const labels = kind === "date" ? dateLabels(inside) : numberLabels(inside, kind === "log" ? "own" : "common");
  return { domain: [first, last], values: inside, labels, minor: fixed ? [] : [first, last] };
}

/** Chooses the domain and ticks of an axis so many pixels long, keeping whatever the panel sets itself. */
export function axisOf(panel: Panel, direction: Direction, extent: Extent, length: number): Axis {
  const options = panel[direction] ?? {};
  const { kind, domain, fixed } = extent;
  const { ticks: wanted, tickFormat } = options;
  if (kind === "none") return { kind, scale: {}, labels: [], minor: [] };
  if (kind === "other") return { kind, scale: {}, labels: UNKNOWN_LABELS, minor: [] };

  const leftToPlot = typeof tickFormat === "string" || tickFormat === null;
  const formatted = (values: readonly unknown[], format = tickFormat): string[] =>
    values.map((value, i) => tickText(String(typeof format === "function" ? format(value, i) : value)));

  // Level names under a horizontal axis take more lines before they touch.
  const fitted = (labels: string[]): string[] =>
    direction === "y" || options.tickRotate
      ? labels
      : labels.map((text) => wrapped(text, length / labels.length - 0.5 * em()).join("\n"));

  if (kind === "category") {
    const scale = { domain: options.reverse ? domain.toReversed() : domain };
    const values = Array.isArray(wanted) ? wanted : domain;
    const named = typeof tickFormat === "function" || !(domain[0] instanceof Date);
    if (leftToPlot || !named) return { kind, scale, labels: named ? formatted(values) : UNKNOWN_LABELS, minor: [] };
    return { kind, scale, values, labels: fitted(formatted(values)), minor: [] };
  }

  const [low, high] = domain as number[];
  if (wanted !== undefined && !Array.isArray(wanted)) {
    return { kind, scale: fixed ? {} : { domain: [low, high], nice: true }, labels: UNKNOWN_LABELS, minor: [] };
  }

  const choose = { linear: linearTicks, log: logTicks, date: dateTicks }[kind];
  const usual = choose(low, high, roomOn(direction, length), fixed);
  const ticks = wanted ? givenTicks(wanted.map(Number), extent, usual) : usual;
  const typed = (x: number): number | Date => kind === "date" ? new Date(x) : x;
  const values = ticks.values.map(typed);
  const labels = typeof tickFormat === "function" ? fitted(formatted(values)) : ticks.labels;

  const given = Array.from(options.domain ?? [], Number);
  const ends = given[0] > given[1] ? ticks.domain.toReversed() : ticks.domain;
  const scale = { domain: ends.map(typed), nice: false, ticks: values };
  return { kind, scale, values: leftToPlot ? undefined : values, labels, minor: ticks.minor };
}

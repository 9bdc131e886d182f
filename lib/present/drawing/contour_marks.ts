import * as Plot from "@observablehq/plot";
import { minBy, range } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { COLOURS, localised } from "../style.ts";
import { contourLines, type Point } from "./contours.ts";
import { em, lettered, tenths, textWidth } from "./lettering.ts";
import { drawnMark } from "./marks.ts";

/** The curves of one level, and what to write on them. */
interface Level {
  readonly text: string;
  readonly lines: readonly (readonly Point[])[];
}

/** A label's middle, the direction of its baseline, and half its length. */
interface Spot {
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  readonly reach: number;
}

/** Of the figure's font size. */
const LABEL_SIZE = 0.8;
/** The distance between sampled points of a curve, in pixels. */
const STRIDE = 1.5;

function evenlySpaced(line: readonly Point[]): Point[] {
  const points: Point[] = [];
  let ahead = 0;

  for (let k = 1; k < line.length; k++) {
    const [x0, y0] = line[k - 1];
    const [x1, y1] = line[k];
    const length = Math.hypot(x1 - x0, y1 - y0);
    for (; ahead < length; ahead += STRIDE) {
      points.push([x0 + (x1 - x0) * ahead / length, y0 + (y1 - y0) * ahead / length]);
    }
    ahead -= length;
  }
  return points;
}

/** How far a point lies from a label's baseline-centred axis. */
function distance({ x, y, angle, reach }: Spot, [px, py]: Point): number {
  const along = (px - x) * Math.cos(angle) + (py - y) * Math.sin(angle);
  const across = (py - y) * Math.cos(angle) - (px - x) * Math.sin(angle);
  return Math.hypot(Math.max(0, Math.abs(along) - reach), across);
}

function pointsOn({ x, y, angle, reach }: Spot): Point[] {
  const at = (offset: number): Point => [x + offset * Math.cos(angle), y + offset * Math.sin(angle)];
  return [-1, -0.5, 0, 0.5, 1].map((share) => at(share * reach));
}

/** The places along a curve where it is straight enough to carry a label. */
function spotsOn(points: readonly Point[], reach: number): Spot[] {
  const span = Math.ceil(reach / STRIDE);

  return range(span, points.length - span, 2).flatMap((k) => {
    const [x0, y0] = points[k - span];
    const [x1, y1] = points[k + span];
    const straight = Math.hypot(x1 - x0, y1 - y0) > 1.9 * span * STRIDE;
    return straight ? [{ x: points[k][0], y: points[k][1], angle: Math.atan((y1 - y0) / (x1 - x0)), reach }] : [];
  });
}

/** Writes each level on its curve where that is farthest from the others. A level with no free place goes without. */
function contourLabels(levels: readonly Level[]): Plot.RenderFunction {
  return drawnMark({}, ({ x, y }, { width, height, marginLeft, marginRight, marginTop, marginBottom }) => {
    const half = 0.42 * LABEL_SIZE * em();
    const curves = levels.map(({ lines }) => lines.map((line) => evenlySpaced(line.map(([u, v]) => [x!(u), y!(v)]))));
    const toBorder = ([px, py]: Point): number =>
      Math.min(px - marginLeft, width - marginRight - px, py - marginTop, height - marginBottom - py);

    const taken: Point[] = [];
    return levels.map(({ text }, l) => {
      const others = curves.filter((_, other) => other !== l).flat(2);
      const nearest = (spot: Spot, points: readonly Point[]): number =>
        points.reduce((least, point) => Math.min(least, distance(spot, point)), Infinity);

      const free = curves[l].flatMap((points) => spotsOn(points, LABEL_SIZE * textWidth(text) / 2 + 1))
        .filter((spot) => pointsOn(spot).every((point) => toBorder(point) > half + 1))
        .filter((spot) => nearest(spot, taken) > 2 * half + 1)
        .map((spot) => ({ spot, clearance: Math.min(nearest(spot, others), 2 * half) }))
        .filter(({ clearance }) => clearance > 0.45 * half);
      if (free.length === 0) return "";

      const { spot } = minBy(free, ({ spot, clearance }) => -clearance - 0.01 * toBorder([spot.x, spot.y]));
      taken.push(...pointsOn(spot));

      const place = `translate(${tenths(spot.x)},${tenths(spot.y)}) rotate(${Math.round(spot.angle * 180 / Math.PI)})`;
      const box = `x="${-spot.reach}" y="${-half}" width="${2 * spot.reach}" height="${2 * half}"`;
      return `<g transform="${place}"><rect ${box} fill="#ffffff"></rect>` +
        `<text y="${0.85 * half}" font-size="${tenths(LABEL_SIZE * em())}">${lettered(text)}</text></g>`;
    }).join("");
  });
}

/** Labelled level curves of a function on the unit square. `place` moves each coordinate to where it is drawn. */
export function contourMarks(
  f: (u: number, v: number) => number,
  levels: readonly number[],
  texts: readonly (string | number)[],
  place: (u: number) => number = (u) => u,
): Plot.Markish[] {
  demand(texts.length === levels.length, `${levels.length} levels need as many labels, but got ${texts.length}.`);
  const curves = contourLines(f, levels).map((lines, l) => {
    const text = texts[l];
    return {
      text: typeof text === "string" ? text : localised(String(Number(text.toPrecision(3)))).replace("-", "−"),
      lines: lines.map((line) => line.map(([u, v]): Point => [place(u), place(v)])),
    };
  });

  const rows = curves.flatMap(({ lines }, l) => lines.map((line) => ({ line, level: texts[l] })))
    .flatMap(({ line, level }, k) => line.map(([u, v]) => ({ level, curve: k + 1, u, v })));
  return [
    Plot.line(rows, { x: "u", y: "v", z: "curve", stroke: COLOURS.blue, strokeWidth: 0.7 }),
    contourLabels(curves),
  ];
}

import type * as Plot from "@observablehq/plot";
import { clamp } from "../../numeric/arrays.ts";
import { COLOURS } from "../style.ts";
import type { Point } from "./contours.ts";
import { drawnMark } from "./marks.ts";

/** A band between `lower` and `upper` that does not stretch the vertical axis: it is cut at the frame. */
export function bandMark(rows: readonly Record<string, number>[], x: string): Plot.RenderFunction {
  const parts = { ariaLabel: "area", data: rows, fields: { x, y1: "lower", y2: "upper" } };
  return drawnMark(parts, (scales, { height, marginTop, marginBottom }) => {
    const finite = (y: number): number => Math.max(-1e4, Math.min(1e4, y));
    const edge = (side: string): Point[] => rows.map((row) => [scales.x!(row[x]), finite(scales.y!(row[side]))]);
    const outline = cutTo([...edge("lower"), ...edge("upper").reverse()], marginTop, height - marginBottom);
    return `<path d="M${outline.join("L")}Z" fill="${COLOURS.pale}"></path>`;
  });
}

/** An outline pressed between two heights, with a corner wherever it crosses one. */
function cutTo(outline: readonly Point[], top: number, bottom: number): Point[] {
  return outline.flatMap(([x1, y1], k): Point[] => {
    const [x0, y0] = outline.at(k - 1)!;
    const crossed = (y0 < y1 ? [top, bottom] : [bottom, top]).filter((y) => (y0 - y) * (y1 - y) < 0);
    return [...crossed.map((y): Point => [x0 + (x1 - x0) * (y - y0) / (y1 - y0), y]), [x1, clamp(y1, top, bottom)]];
  });
}

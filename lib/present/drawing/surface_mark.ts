import type * as Plot from "@observablehq/plot";
import { range } from "../../numeric/arrays.ts";
import { label } from "../labels.ts";
import { COLOURS } from "../style.ts";
import { type Anchor, em, tenths, textSvg, textWidth } from "./lettering.ts";
import { drawnMark } from "./marks.ts";
import { numberLabels } from "./ticks.ts";

export interface SurfaceSpecification {
  /** Evenly spaced, and the same on both horizontal axes. */
  readonly nodes: readonly number[];
  /** The ends of those axes, and their names. */
  readonly ends: readonly [number, number];
  readonly names: readonly [string, string];
  /** heights[i][j] stands over (nodes[i], nodes[j]). */
  readonly heights: readonly (readonly number[])[];
  /** The top of the vertical axis, at which the surface is cut off. */
  readonly ceiling: number;
}

/** The viewer's turn about the vertical, which shows the ridge of positive dependence from the side. */
const TURN = 28 * Math.PI / 180;
/** The share of the picture's height that the floor takes. */
const FLOOR_SHARE = 0.42;
/** Tints of the first series' colour, from the floor to the ceiling. */
const TINTS = ["#ffffff", "#e6f1f7", "#cce3f0", "#b3d5e8", "#99c7e0", "#80b9d9"];

/** A surface in parallel projection. Its cells are painted from the back, so that near ones hide far ones. */
export function surfaceMark({ nodes, ends, names, heights, ceiling }: SurfaceSpecification): Plot.RenderFunction {
  const rows = nodes.flatMap((u, i) => nodes.map((v, j) => ({ u, v, value: heights[i][j] })));
  const shares = nodes.map((node) => (node - ends[0]) / (ends[1] - ends[0]));
  const cos = Math.cos(TURN);
  const sin = Math.sin(TURN);

  const parts = { ariaLabel: "surface", data: rows, fields: { x: "u", y: "v" } };
  return drawnMark(parts, (_, { width, height, marginLeft, marginRight, marginTop, marginBottom }) => {
    const heightLabels = numberLabels([0, ceiling / 2, ceiling], "own");
    const endLabels = numberLabels(ends, "own");
    const left = marginLeft + Math.max(0, textWidth(heightLabels[1]) - 1.2 * em());
    const across = width - marginRight - left - 0.3 * em();
    const bottom = height - marginBottom;
    const tall = bottom - marginTop;

    const depth = (a: number, b: number): number => ((1 - a) * sin + b * cos) / (sin + cos);
    const at = (a: number, b: number, z: number): number[] =>
      [
        left + across * (a * cos + b * sin) / (sin + cos),
        bottom - tall * (FLOOR_SHARE * depth(a, b) + (1 - FLOOR_SHARE) * z),
      ].map(tenths);

    const path = (corners: number[][]): string => `M${corners.join("L")}`;

    const cells = range(1, nodes.length).flatMap((i) => range(1, nodes.length).map((j) => [i, j]))
      .sort((p, q) => depth(q[0], q[1]) - depth(p[0], p[1]))
      .map(([i, j]) => {
        const corners = [[i - 1, j - 1], [i, j - 1], [i, j], [i - 1, j]];
        const zs = corners.map(([k, l]) => Math.min(1, heights[k][l] / ceiling));
        const tint = TINTS[Math.round((TINTS.length - 1) * (zs[0] + zs[1] + zs[2] + zs[3]) / 4)];
        return `<path d="${path(corners.map(([k, l], c) => at(shares[k], shares[l], zs[c])))}Z" fill="${tint}"></path>`;
      });

    const walls = [0, 0.5, 1].map((z) => path([at(0, 0, z), at(0, 1, z), at(1, 1, z)])).join("") +
      path([at(0, 1, 0), at(0, 1, 1)]) + path([at(1, 1, 0), at(1, 1, 1)]);
    const axes = path([at(0, 0, 1), at(0, 0, 0), at(1, 0, 0), at(1, 1, 0)]);

    const write = (text: string, [x, y]: number[], right: number, down: number, anchor?: Anchor): string =>
      textSvg([text], x + right * em(), y + down * em(), anchor);
    const texts = [
      ...[0.5, 1].map((z) => write(heightLabels[2 * z], at(0, 0, z), -0.3, 0.3, "end")),
      write(endLabels[0], at(0, 0, 0), -0.2, 1.1),
      write(endLabels[1], at(1, 0, 0), -0.6, 1.1),
      write(endLabels[0], at(1, 0, 0), 0.5, 0.8, "start"),
      write(endLabels[1], at(1, 1, 0), 0.1, 1.1),
      write(label(names[0]), at(0.5, 0, 0), -0.3, 1.3),
      write(label(names[1]), at(1, 0.5, 0), 0.4, 1, "start"),
    ];

    return `<path d="${walls}" fill="none" stroke="#cccccc" stroke-width="0.5"></path>` +
      `<g stroke="${COLOURS.blue}" stroke-width="0.3" stroke-linejoin="round">${cells.join("")}</g>` +
      `<path d="${axes}" fill="none" stroke="currentColor" stroke-width="0.7"></path>${texts.join("")}`;
  });
}

import * as Plot from "@observablehq/plot";
import type { VineEdge, VineFit } from "../../copulas/vine/fit.ts";
import { mean, range } from "../../numeric/arrays.ts";
import { checkCount, demand } from "../../numeric/checks.ts";
import { namedMark, type Panel } from "../drawing/marks.ts";
import type { Figure } from "../figure.ts";
import { labelOf } from "../labels.ts";
import { COLOURS } from "../style.ts";
import { fitDoubts } from "../warnings.ts";
import { picture, type PictureOptions } from "./picture.ts";

export interface VineFigureOptions extends PictureOptions {
  /** One for each series. Default: their numbers, from 1. */
  names?: readonly string[];
  /** How many of the first trees to draw. Default 3. */
  trees?: number;
}

interface Spot {
  readonly x: number;
  readonly y: number;
}

/** From left to right, starting at one end of the tree's longest path. Each leaf has a row of its own. */
function layOut(tree: readonly VineEdge[]): Spot[] {
  const neighboursOf = (node: number): number[] =>
    tree.flatMap(({ nodes }) => nodes.includes(node) ? nodes.filter((other) => other !== node) : []);

  const from = (root: number): Spot[] => {
    const spots: Spot[] = [];
    let rows = 0;
    const place = (node: number, parent: number, x: number): number => {
      const children = neighboursOf(node).filter((other) => other !== parent);
      const y = children.length > 0 ? mean(children.map((child) => place(child, node, x + 1))) : rows++;
      spots[node] = { x, y };
      return y;
    };

    place(root, -1, 0);
    return spots;
  };
  const depths = from(0).map(({ x }) => x);
  return from(depths.indexOf(Math.max(...depths)));
}

function treePanel(tree: readonly VineEdge[], labels: readonly string[], title: string): Panel {
  const spots = layOut(tree);
  const nodes = spots.map((spot, k) => ({ ...spot, node: labels[k] }));
  const edges = tree.map(({ nodes: [i, j], family, rotation, tau }) => ({
    x: (spots[i].x + spots[j].x) / 2,
    y: (spots[i].y + spots[j].y) / 2,
    tau,
    // A line that is only a number gets the locale's decimal mark when the panel is drawn.
    edge: `${labelOf(family)}${rotation ? ` ${rotation}°` : ""}\n${tau.toFixed(2).replace("-", "−")}`,
  }));

  const span = (key: keyof Spot, room: number): number[] => [-room, Math.max(...spots.map((spot) => spot[key])) + room];
  const clear = { stroke: "white", strokeWidth: 5, paintOrder: "stroke" };
  const links = tree.map(({ nodes: [i, j], tau }) => {
    const ends = { x1: spots[i].x, y1: spots[i].y, x2: spots[j].x, y2: spots[j].y };
    const look = { stroke: COLOURS.pale, strokeWidth: 1.5 + 6 * Math.abs(tau) };
    return namedMark("edge", Plot.link([{ tau }], { ...ends, ...look }));
  });
  const bold = { fill: COLOURS.blue, fontWeight: "bold", ...clear };

  return {
    title,
    x: { axis: null, label: null, domain: span("x", 0.35) },
    y: { axis: null, label: null, grid: false, domain: span("y", 0.5) },
    marks: [
      links,
      namedMark("edge", Plot.text(edges, { x: "x", y: "y", text: "edge", fill: COLOURS.ink })),
      namedMark("node", Plot.text(nodes, { x: "x", y: "y", text: "node", ...bold })),
    ],
  };
}

/**
 * The first trees of a vine. Each edge has its family, its rotation and its Kendall's τ.
 * @category In a notebook
 */
export function vineFigure(fit: VineFit, options: VineFigureOptions = {}): Figure {
  demand(fit?.trees, "vineFigure needs the result of fitVine.");
  const { dimension } = fit.copula;
  const { names = range(1, dimension + 1).map(String), trees = 3 } = options;
  checkCount(trees, "The number of trees");
  demand(names.length === dimension, `The vine has ${dimension} series, but there are ${names.length} names.`);

  const nameOf = ({ first, second, given }: VineEdge): string =>
    `${names[first]}, ${names[second]}${given.length > 0 ? `\n| ${given.map((k) => names[k]).join(", ")}` : ""}`;
  const panels = fit.trees.slice(0, trees).map((tree, k) =>
    treePanel(tree, k === 0 ? names : fit.trees[k - 1].map(nameOf), `Tree ${k + 1}`)
  );
  const rows = Math.max(...fit.trees.slice(0, trees).flatMap(layOut).map(({ y }) => y + 1));

  return picture(panels, {
    warnings: fitDoubts(fit.model, fit),
    name: "vine",
    caption: "The first trees of the vine. An edge has its copula and Kendall's τ, and is a node of the next tree. " +
      "There, it joins the two series that its ends do not share, given those that they do.",
    columns: 1,
    aspect: Math.min(0.08 + 0.09 * rows, 1.3 / panels.length),
  }, options);
}

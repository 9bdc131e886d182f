import { clamp, range } from "../../numeric/arrays.ts";
import { findRoot } from "../../numeric/scalar_search.ts";

export type Point = readonly [number, number];
export type Surface = (u: number, v: number) => number;

const CELLS = 48;
/** Copula densities are not defined on the border itself. */
const BORDER = 2e-4;
/** How far a straight piece may stray from the curve: a tenth of a pixel in a small panel. */
const TOLERANCE = 8e-4;
const DEEPEST_SPLIT = 4;

/** Closer together towards 0 and 1, where the ridge of a copula with tail dependence narrows. */
const NODES = range(0, CELLS + 1).map((i) => BORDER + (1 - 2 * BORDER) * Math.sin(Math.PI * i / (2 * CELLS)) ** 2);

/** The point between two others at which `excess` is 0. */
function crossing(excess: Surface, [u0, v0]: Point, [u1, v1]: Point): Point {
  const at = (t: number): Point => t === 1 ? [u1, v1] : [u0 + t * (u1 - u0), v0 + t * (v1 - v0)];
  return at(findRoot((t) => excess(...at(t)), 0, 1, 1e-5));
}

/** Further points of the curve between two of its points, wherever it bends away from the straight line. */
function pointsBetween(excess: Surface, from: Point, to: Point, depth = 0): Point[] {
  const du = to[0] - from[0];
  const dv = to[1] - from[1];
  const length = Math.hypot(du, dv);
  if (depth === DEEPEST_SPLIT || length < 4 * TOLERANCE) return [];

  const inside = (x: number): number => clamp(x, BORDER, 1 - BORDER);
  const aside = (distance: number): Point => [
    inside(from[0] + du / 2 - dv * distance / length),
    inside(from[1] + dv / 2 + du * distance / length),
  ];
  const above = (distance: number): boolean => excess(...aside(distance)) >= 0;

  const side = above(TOLERANCE);
  if (above(-TOLERANCE) !== side) return [];

  const reach = [0.1, -0.1, 0.3, -0.3, 0.7, -0.7].map((share) => share * length).find((far) => above(far) !== side);
  if (reach === undefined) return [];

  const found = crossing(excess, aside(Math.sign(reach) * TOLERANCE), aside(reach));
  return [...pointsBetween(excess, from, found, depth + 1), found, ...pointsBetween(excess, found, to, depth + 1)];
}

/**
 * Marching squares: for each edge of the grid that the curve crosses, the edges that it goes on to. Where it crosses all
 * four edges of a cell, the function's own value in the middle decides, so a narrow diagonal ridge stays in one piece.
 */
function linkedEdges(excess: Surface, above: (i: number, j: number) => boolean): Map<string, string[]> {
  const links = new Map<string, string[]>();
  const link = (a: string, b: string): void => {
    links.set(a, [...links.get(a) ?? [], b]);
    links.set(b, [...links.get(b) ?? [], a]);
  };

  for (let i = 0; i < CELLS; i++) {
    for (let j = 0; j < CELLS; j++) {
      const corners = [above(i, j), above(i + 1, j), above(i + 1, j + 1), above(i, j + 1)];
      if (corners.every((corner) => corner === corners[0])) continue;

      const edges = [[i, j, i + 1, j], [i + 1, j, i + 1, j + 1], [i, j + 1, i + 1, j + 1], [i, j, i, j + 1]];
      const crossed = edges.filter((_, k) => corners[k] !== corners[(k + 1) % 4]).map(String);
      if (crossed.length === 2) {
        link(crossed[0], crossed[1]);
        continue;
      }

      const middle = excess((NODES[i] + NODES[i + 1]) / 2, (NODES[j] + NODES[j + 1]) / 2) >= 0;
      const turn = middle === corners[0] ? 0 : 1;
      link(crossed[turn], crossed[turn + 1]);
      link(crossed[turn + 2], crossed[(turn + 3) % 4]);
    }
  }
  return links;
}

/** The chains of linked edges: first those that run from border to border, then the loops. */
function chainsOf(links: Map<string, string[]>): string[][] {
  const unvisited = new Set(links.keys());
  const starts = [...links.keys()].sort((a, b) => links.get(a)!.length - links.get(b)!.length);

  return starts.flatMap((start) => {
    const chain: string[] = [];
    let edge = unvisited.has(start) ? start : undefined;
    while (edge) {
      chain.push(edge);
      unvisited.delete(edge);
      edge = links.get(edge)!.find((next) => unvisited.has(next));
    }

    if (chain.length === 0) return [];
    return [links.get(start)!.length === 2 ? [...chain, start] : chain];
  });
}

/** For each level, the curves in the unit square on which f has that value. Every point is a root, not an interpolation. */
export function contourLines(f: Surface, levels: readonly number[]): Point[][][] {
  const values = NODES.map((u) => NODES.map((v) => f(u, v)));

  return levels.map((level) => {
    // Bounded, because a log density may be −∞.
    const bounded = (value: number): number => Number.isNaN(value) ? -1 : Math.atan(value - level);
    const excess: Surface = (u, v) => bounded(f(u, v));
    const links = linkedEdges(excess, (i, j) => bounded(values[i][j]) >= 0);

    return chainsOf(links).map((chain) => {
      const points = chain.map((edge) => {
        const [u0, v0, u1, v1] = edge.split(",").map((index) => NODES[Number(index)]);
        return crossing(excess, [u0, v0], [u1, v1]);
      });
      return points.flatMap((point, k) => k === 0 ? [point] : [...pointsBetween(excess, points[k - 1], point), point]);
    });
  });
}

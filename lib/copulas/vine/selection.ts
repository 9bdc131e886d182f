// Dißmann's method: each tree is the one that joins the strongest dependence that is left, by the sum of |τ|.
import { range } from "../../numeric/arrays.ts";
import { once } from "../../numeric/results.ts";
import { type CopulaFamily, pairsOf } from "../fitting/catalogue.ts";
import { kendallTau } from "../ranks.ts";
import { choosePair, conditionalsOf, fitPair, type PairChoice } from "./pair_choice.ts";
import { Column } from "./pair_models.ts";

/** Two series given others. They are indices among the columns. */
export interface Place {
  readonly first: number;
  readonly second: number;
  readonly given: readonly number[];
  /** The two nodes that it joins: series in the first tree, and edges of the tree before in a later one. */
  readonly nodes: readonly number[];
}

export interface ChosenEdge extends Place, PairChoice {
  readonly data: readonly [Column, Column];
  /** Kendall's τ of those data. */
  readonly tau: number;
}

interface Node {
  readonly members: readonly number[];
  readonly nodes: readonly number[];
  /** One of its two free series, given all its other members. */
  columnOf(series: number): Column;
}

type Candidate = Place & Pick<ChosenEdge, "data" | "tau">;

/** Two edges may be joined if they share a node. */
function candidatesAmong(nodes: readonly Node[]): Candidate[] {
  return pairsOf(nodes.length).flatMap(([i, j]) => {
    const a = nodes[i];
    const b = nodes[j];
    if (a.nodes.length > 0 && !a.nodes.some((node) => b.nodes.includes(node))) return [];

    const given = a.members.filter((series) => b.members.includes(series));
    const ends = [a, b].map((node) => {
      const series = node.members.find((member) => !given.includes(member))!;
      return { series, column: node.columnOf(series) };
    });
    const [low, high] = ends.sort((x, y) => x.series - y.series);

    const data = [low.column, high.column] as const;
    const tau = kendallTau(low.column.values, high.column.values);
    return [{ first: low.series, second: high.series, given, nodes: [i, j], data, tau }];
  });
}

/** Kruskal's algorithm. */
function strongestTree(candidates: readonly Candidate[], nodeCount: number): Candidate[] {
  let groups = range(0, nodeCount);
  return candidates.toSorted((a, b) => Math.abs(b.tau) - Math.abs(a.tau)).filter(({ nodes }) => {
    const [kept, merged] = nodes.map((node) => groups[node]);
    groups = groups.map((group) => group === merged ? kept : group);
    return kept !== merged;
  });
}

function nodeOf(edge: ChosenEdge): Node {
  const { first, second, given, nodes, data } = edge;
  const conditionals = once(() => conditionalsOf(edge, ...data));
  const members = [first, second, ...given].sort((a, b) => a - b);
  return { members, nodes, columnOf: (series) => conditionals()[series === first ? 0 : 1] };
}

function firstNodes(uniforms: readonly Float64Array[]): Node[] {
  return uniforms.map((values, series) => {
    const column = new Column(values);
    return { members: [series], nodes: [], columnOf: () => column };
  });
}

/** The parameters of a vine's trees and families on other data. */
export function refitVine(uniforms: readonly Float64Array[], trees: readonly ChosenEdge[][]): number[] {
  let nodes = firstNodes(uniforms);
  return trees.flatMap((tree) => {
    const refitted = tree.map((edge) => {
      const [u, v] = [edge.first, edge.second].map((series) =>
        edge.nodes.map((k) => nodes[k]).find(({ members }) => members.includes(series))!.columnOf(series)
      );
      return { ...edge, data: [u, v] as const, ...fitPair(edge.family, edge.rotation, u, v, edge.tau) };
    });
    nodes = refitted.map(nodeOf);
    return refitted.flatMap(({ values }) => values);
  });
}

export function selectVine(uniforms: readonly Float64Array[], families: readonly CopulaFamily[]): ChosenEdge[][] {
  let nodes = firstNodes(uniforms);
  const trees: ChosenEdge[][] = [];
  while (nodes.length > 1) {
    const tree = strongestTree(candidatesAmong(nodes), nodes.length)
      .map((edge) => ({ ...edge, ...choosePair(...edge.data, edge.tau, families) }));
    trees.push(tree);
    nodes = tree.map(nodeOf);
  }
  return trees;
}

import { symbolOf } from "../../distributions/symbols.ts";
import { sum } from "../../numeric/arrays.ts";
import { checkChoice, demand } from "../../numeric/checks.ts";
import { jackknifeCovariance } from "../../numeric/jackknife.ts";
import { type Matrix, tabulate } from "../../numeric/matrix.ts";
import { type Fit, makeFit, named } from "../../numeric/results.ts";
import { type AsOf, type Data, type HasDates, type IfDated, withDates } from "../../series/dated.ts";
import type { Copula } from "../copula.ts";
import { parametrisation } from "../fitting/catalogue.ts";
import type { Rotation } from "../fitting/rotation.ts";
import { checkedColumns, pseudoObservations } from "../ranks.ts";
import { checkIndependentColumns } from "../scores.ts";
import { pairCovariance } from "./pair_choice.ts";
import { type ChosenEdge, type Place, refitVine, selectVine } from "./selection.ts";
import { pairCopula, type Vine, vineCopula } from "./vine.ts";

export type VineFamily = "gaussian" | "t" | "clayton" | "gumbel" | "frank" | "joe" | "bb1" | "bb7";

export interface VineOptions {
  /** Each is tried with its rotations. Default: "gaussian", "t", "clayton", "gumbel" and "frank". */
  families?: readonly VineFamily[];
}

export interface VineEdge extends Place {
  readonly family: VineFamily;
  readonly rotation: Rotation;
  readonly parameters: Readonly<Record<string, number>>;
  /** Kendall's τ of the fitted copula. */
  readonly tau: number;
  readonly logLikelihood: number;
  readonly copula: Copula;
}

/**
 * Each pair of series has one edge, so a parameter is named by its pair, counted from 1: "rho1.3".
 * @category Copulas
 */
export interface VineFit extends Fit {
  readonly kind: "vine-fit";
  /** Each tree's edges, with their families and parameters. */
  readonly trees: readonly (readonly VineEdge[])[];
  /** The edges as the rows of a table, with the series counted from 1. */
  readonly pairs: readonly { tree: number; pair: string; family: VineFamily; rotation: Rotation; tau: number }[];
  /** The whole vine, with its density and samples. */
  readonly copula: Vine;
}

const USUAL: readonly VineFamily[] = ["gaussian", "t", "clayton", "gumbel", "frank"];
const FEWEST_DAYS = 30;
/** With more series, 50 further fits would take minutes. */
const MOST_FOR_JACKKNIFE = 6;

/** Chooses and fits a vine on data with uniform margins. */
export function estimateVine(uniforms: Float64Array[], families = USUAL): ChosenEdge[][] {
  demand(families.length > 0, 'Give at least one family, such as ["t"].');
  for (const family of families) checkChoice(family, "family of a vine", [...USUAL, "joe", "bb1", "bb7"]);
  checkIndependentColumns(uniforms, "A vine");
  return selectVine(uniforms, families);
}

function edgeOf(chosen: ChosenEdge): VineEdge {
  const { first, second, given, nodes, rotation, logLikelihood, values } = chosen;
  const family = chosen.family as VineFamily;
  const copula = pairCopula(chosen);
  const parameters = named(parametrisation(family, 2).names, values);
  return { first, second, given, nodes, family, rotation, parameters, tau: copula.tau(), logLikelihood, copula };
}

function blockDiagonal(blocks: readonly Matrix[]): Matrix {
  const places = blocks.flatMap((block) => block.map((_, index) => ({ block, index })));
  return tabulate(places.length, (i, j) => {
    const row = places[i];
    const column = places[j];
    return row.block === column.block ? row.block[row.index][column.index] : 0;
  });
}

/**
 * Fits a regular vine to the ranks of several series. Its trees are chosen by Dißmann's method, and its pairs by AIC.
 * @example
 * ```ts
 * import { fitVine, gaussianCopula, randomStream } from "tailbook";
 *
 * const columns = gaussianCopula(0.5, { dimension: 3 }).sample(300, randomStream(1));
 * console.log(fitVine(columns).pairs);
 * ```
 * @category Copulas
 */
export function fitVine<Given extends readonly Data[]>(
  series: Given,
  { families }: VineOptions = {},
): VineFit & IfDated<Given, AsOf & HasDates> {
  const columns = checkedColumns(series, "A vine", Math.max(FEWEST_DAYS, 2 * series.length));
  checkIndependentColumns(columns, "A vine");

  const chosen = estimateVine(pseudoObservations(columns), families);
  const trees = chosen.map((tree) => tree.map(edgeOf));
  const edges = trees.flat();

  const idOf = (name: string, { first, second }: VineEdge): string => `${name}${first + 1}.${second + 1}`;
  const byPair = <T>(valuesOf: (edge: VineEdge) => Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(
      edges.flatMap((edge) => Object.entries(valuesOf(edge)).map(([name, value]) => [idOf(name, edge), value])),
    );
  const conditionOf = ({ given }: VineEdge): string =>
    given.length > 0 ? ` given ${given.map((k) => k + 1).join(", ")}` : "";
  const pairs = edges.map((edge) => {
    const { first, second, given, family, rotation, tau } = edge;
    return { tree: given.length + 1, pair: `${first + 1}, ${second + 1}${conditionOf(edge)}`, family, rotation, tau };
  });
  const labelsOf = (edge: VineEdge): Record<string, string> => {
    const names = Object.keys(edge.parameters);
    return named(names, names.map((name) => `${symbolOf(idOf(name, edge))}${conditionOf(edge)}, ${edge.copula.name}`));
  };
  const isSmall = columns.length <= MOST_FOR_JACKKNIFE;

  const fit = makeFit({
    kind: "vine-fit",
    model: "Regular vine",
    parameters: byPair((edge) => edge.parameters),
    labels: byPair(labelsOf),
    errorKind: isSmall ? "jackknife" : "pairwise information",
    nullValues: byPair((edge) => parametrisation(edge.family, 2).nullValues ?? {}),
    logLikelihood: sum(edges.map(({ logLikelihood }) => logLikelihood)),
    observations: columns[0].length,
    converged: chosen.flat().every(({ converged }) => converged),
    warnings: [
      "A parameter belongs to its pair's family, rotation and conditions, which fit.pairs lists.",
      ...isSmall ? [] : ["The standard errors take the ranks and the earlier trees as known, and are too small."],
    ],
    covariance: () =>
      isSmall
        ? jackknifeCovariance(columns, (part) => refitVine(pseudoObservations(part), chosen))
        : blockDiagonal(chosen.flat().map((edge) => pairCovariance(edge, ...edge.data))),
  }, { trees, pairs, copula: vineCopula(chosen) });
  return withDates(series, fit);
}

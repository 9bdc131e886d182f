import { filled, range } from "../../numeric/arrays.ts";
import { checkChoice, demand } from "../../numeric/checks.ts";
import { type Matrix, symmetric } from "../../numeric/matrix.ts";
import type { NullValues } from "../../numeric/results.ts";
import type { Copula } from "../copula.ts";
import { claytonCopula } from "../families/clayton.ts";
import { fgmCopula, marshallOlkinCopula } from "../families/elementary.ts";
import { gaussianCopula, tCopula } from "../families/elliptical.ts";
import { frankCopula } from "../families/frank.ts";
import { gumbelCopula } from "../families/gumbel.ts";
import { bb1Copula, bb7Copula, joeCopula } from "../families/joe.ts";
import { survivalCopula } from "../families/reflected.ts";

/**
 * The families that can be fitted. "marshall-olkin" is the one with equal alphas.
 * @category Copulas
 */
export type CopulaFamily =
  | "gaussian"
  | "t"
  | "clayton"
  | "gumbel"
  | "frank"
  | "joe"
  | "bb1"
  | "bb7"
  | "fgm"
  | "marshall-olkin"
  | "survival-clayton"
  | "survival-gumbel";

/** A family in a given dimension: its parameters, their bounds, and the copula that they make. */
export interface Parametrisation {
  readonly names: readonly string[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** Where it is not at 0 that the family becomes independence or, with two parameters, a family with one. */
  readonly nullValues?: NullValues;
  build(values: readonly number[]): Copula;
}

const PAIRS_ONLY: readonly CopulaFamily[] = ["joe", "bb1", "bb7"];

/** The bounds of a fitted ν, and of the size of a fitted correlation. */
export const DEGREES_RANGE = [2, 300] as const;
export const LARGEST_CORRELATION = 0.999999;

/** The pairs (i, j) with i < j, in the order in which correlations are listed. */
export function pairsOf(dimension: number): [number, number][] {
  return range(0, dimension).flatMap((i) => range(i + 1, dimension).map((j): [number, number] => [i, j]));
}

/** The matrix whose correlations are listed in the order of {@link pairsOf}. Any further values are ignored. */
export function correlationMatrix(values: readonly number[], dimension: number): Matrix {
  return symmetric(dimension, (j, i) => i === j ? 1 : values[i * dimension - i * (i + 1) / 2 + j - i - 1]);
}

export function isElliptical(family: CopulaFamily): boolean {
  return family === "gaussian" || family === "t";
}

export function parametrisation(family: CopulaFamily, dimension: number): Parametrisation {
  const pairs = pairsOf(dimension);
  const rhos = pairs.map(([i, j]) => dimension === 2 ? "rho" : `rho${i + 1}.${j + 1}`);
  const lower = filled(pairs.length, -LARGEST_CORRELATION);
  const upper = filled(pairs.length, LARGEST_CORRELATION);
  // Each of these is independence at θ = 0, or at its lower bound if that is higher.
  const single = (from: number, to: number, make: (theta: number) => Copula): Parametrisation => (
    {
      names: ["theta"],
      lower: [from],
      upper: [to],
      nullValues: { theta: Math.max(from, 0) },
      build: ([theta]) => make(theta),
    }
  );

  const families: Record<CopulaFamily, Parametrisation> = {
    "gaussian": { names: rhos, lower, upper, build: (values) => gaussianCopula(correlationMatrix(values, dimension)) },
    "t": {
      names: [...rhos, "nu"],
      lower: [...lower, DEGREES_RANGE[0]],
      upper: [...upper, DEGREES_RANGE[1]],
      nullValues: { nu: null },
      build: (values) => tCopula(correlationMatrix(values, dimension), values[pairs.length]),
    },
    "clayton": single(0, 200, (theta) => claytonCopula(theta, { dimension })),
    "gumbel": single(1, 100, (theta) => gumbelCopula(theta, { dimension })),
    "frank": single(dimension === 2 ? -400 : 0, 400, (theta) => frankCopula(theta, { dimension })),
    "joe": single(1, 100, joeCopula),
    "bb1": {
      names: ["theta", "delta"],
      lower: [1e-4, 1],
      upper: [30, 30],
      nullValues: { delta: 1 },
      build: ([theta, delta]) => bb1Copula(theta, delta),
    },
    "bb7": {
      names: ["theta", "delta"],
      lower: [1, 1e-4],
      upper: [30, 75],
      nullValues: { theta: 1 },
      build: ([theta, delta]) => bb7Copula(theta, delta),
    },
    "fgm": single(-1, 1, fgmCopula),
    "marshall-olkin": single(0, 1, (alpha) => marshallOlkinCopula(filled(dimension, alpha))),
    "survival-clayton": single(0, 200, (theta) => survivalCopula(claytonCopula(theta, { dimension }))),
    "survival-gumbel": single(1, 100, (theta) => survivalCopula(gumbelCopula(theta, { dimension }))),
  };

  checkChoice(family, "copula family", Object.keys(families));
  demand(family !== "fgm" || dimension === 2, "The FGM copula has two dimensions only.");
  demand(
    !PAIRS_ONLY.includes(family) || dimension === 2,
    `The ${family} copula has two dimensions only. For more, use fitVine.`,
  );

  return families[family];
}

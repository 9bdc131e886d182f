import { clamp, dot, mean, sum } from "../../numeric/arrays.ts";
import { checkChoice, demand } from "../../numeric/checks.ts";
import { withNumericalGradient } from "../../numeric/derivatives.ts";
import { maximize } from "../../numeric/optimiser/maximize.ts";
import { findRoot, maximizeScalar, type Peak } from "../../numeric/scalar_search.ts";
import type { Copula } from "../copula.ts";
import { isSafelyPositive, nearestCorrelation } from "../correlation.ts";
import { empiricalAtRows, kendallTau, rowsOf, spearmanRho } from "../ranks.ts";
import {
  type CopulaFamily,
  correlationMatrix,
  isElliptical,
  pairsOf,
  type Parametrisation,
  parametrisation,
} from "./catalogue.ts";
import { type CorrelationRule, estimateElliptical } from "./elliptical.ts";

/**
 * - "likelihood": on ranks, this is canonical maximum likelihood
 * - "tau", "rho": inversion of Kendall's tau or Spearman's rho. For the t copula "tau" is Mashal and Zeevi's method
 * - "fixed-point": the iteration for the correlation matrix of a Gaussian or t copula
 * - "distance": the least squared distance to the empirical copula, for one parameter
 * @category Copulas
 */
export type CopulaMethod = "likelihood" | "tau" | "rho" | "fixed-point" | "distance";

export interface CopulaEstimate {
  readonly values: number[];
  readonly copula: Copula;
  readonly converged: boolean;
  readonly warnings: string[];
}

export function copulaLikelihood(copula: Copula, rows: number[][]): number {
  return sum(rows.map(copula.logDensity));
}

/** Σ (Cₙ − C)² over the sample's own points, as a function of the copula. */
export function squaredDistance(uniforms: Float64Array[]): (copula: Copula) => number {
  const rows = rowsOf(uniforms);
  const empirical = empiricalAtRows(uniforms);
  return (copula) => {
    const gaps = rows.map((u, t) => empirical[t] - copula.cdf(u));
    return dot(gaps, gaps);
  };
}

/** The parameter at which a rising measure of dependence reaches its target, or the nearer bound. */
export function invertMeasure(
  measure: (theta: number) => number,
  target: number,
  lower: number,
  upper: number,
): number {
  if (target <= measure(lower)) return lower;
  if (target >= measure(upper)) return upper;
  return findRoot((theta) => measure(theta) - target, lower, upper, 1e-9);
}

/** What one way of estimating gives. */
type Solution = Pick<CopulaEstimate, "values" | "converged"> & { readonly warnings?: string[] };

/** The sample's tau or rho for each pair of series, in the order of `pairsOf`. */
function rankCorrelations(uniforms: Float64Array[], method: "tau" | "rho"): number[] {
  const measure = method === "tau" ? kendallTau : spearmanRho;
  return pairsOf(uniforms.length).map(([i, j]) => measure(uniforms[i], uniforms[j]));
}

/** The correlation of a normal pair that has this tau or rho. The rule for tau holds for a t pair too. */
const TO_CORRELATION = {
  tau: (tau: number): number => Math.sin(Math.PI * tau / 2),
  rho: (rho: number): number => 2 * Math.sin(Math.PI * rho / 6),
};

function solveElliptical(
  uniforms: Float64Array[],
  student: boolean,
  method: Exclude<CopulaMethod, "distance">,
): Solution {
  demand(!student || method !== "rho", `Spearman's rho does not give the t copula's correlation. Use "tau".`);

  const solveBy = (rule: CorrelationRule): Solution => {
    const { correlation, nu, converged } = estimateElliptical(uniforms, student, rule);
    const rhos = pairsOf(uniforms.length).map(([i, j]) => correlation[i][j]);
    return { values: student ? [...rhos, nu] : rhos, converged };
  };
  if (method === "likelihood" || method === "fixed-point") return solveBy(method);

  const pairwise = correlationMatrix(rankCorrelations(uniforms, method).map(TO_CORRELATION[method]), uniforms.length);
  const warnings = isSafelyPositive(pairwise)
    ? []
    : ["The pairwise correlations were not positive definite, and were repaired."];
  return { ...solveBy(nearestCorrelation(pairwise)), warnings };
}

function solveTwoParameters(uniforms: Float64Array[], { lower, upper, build }: Parametrisation): Solution {
  const rows = rowsOf(uniforms);
  const objective = withNumericalGradient((x) => copulaLikelihood(build(x), rows), lower, upper);
  const { x, converged } = maximize(objective, lower.map((bound) => bound + 0.4));
  return { values: x, converged };
}

const PILOT_ROWS = 100;
const PILOT_REACH = 0.5;

/** The top of the likelihood on an interval. In a long sample, a search on a few of its rows first says where to look. */
function likeliest(copulaAt: (x: number) => Copula, rows: number[][], left: number, right: number): Peak {
  const search = (some: number[][], from: number, to: number, tolerance = 1e-6): Peak =>
    maximizeScalar((x) => copulaLikelihood(copulaAt(x), some), from, to, tolerance);
  const stride = Math.floor(rows.length / PILOT_ROWS);
  if (stride < 4) return search(rows, left, right);

  const pilot = search(rows.filter((_, t) => t % stride === 0), left, right, 0.02);
  const from = Math.max(left, pilot.x - PILOT_REACH);
  const to = Math.min(right, pilot.x + PILOT_REACH);
  const top = search(rows, from, to);
  return top.x > from && top.x < to && top.value > -Infinity ? top : search(rows, left, right);
}

function solveOneParameter(
  uniforms: Float64Array[],
  { lower: [lower], upper: [upper], build }: Parametrisation,
  method: Exclude<CopulaMethod, "fixed-point">,
): Solution {
  if (method === "tau" || method === "rho") {
    const target = mean(rankCorrelations(uniforms, method));
    return { values: [invertMeasure((theta) => build([theta])[method](), target, lower, upper)], converged: true };
  }

  // asinh spreads the search evenly over weak and very strong dependence.
  const thetaOf = (x: number): number => clamp(Math.sinh(x), lower, upper);
  const copulaAt = (x: number): Copula => build([thetaOf(x)]);
  const [left, right] = [lower, upper].map(Math.asinh);

  const distance = method === "distance" ? squaredDistance(uniforms) : undefined;
  const top = distance
    ? maximizeScalar((x) => -distance(copulaAt(x)), left, right, 1e-6)
    : likeliest(copulaAt, rowsOf(uniforms), left, right);
  return { values: [thetaOf(top.x)], converged: true };
}

/** Picks the solver for a family and a method, and refuses a method that cannot fit the family. */
function solve(uniforms: Float64Array[], family: CopulaFamily, space: Parametrisation, method: CopulaMethod): Solution {
  const count = space.names.length;
  if (isElliptical(family) && method !== "distance") return solveElliptical(uniforms, family === "t", method);

  if (!isElliptical(family) && count > 1) {
    demand(method === "likelihood", `The ${family} copula has two parameters. Fit it by the method "likelihood".`);
    return solveTwoParameters(uniforms, space);
  }

  demand(method !== "fixed-point", "The fixed-point method is for the Gaussian and t copulas.");
  demand(count === 1, `The distance method fits one parameter, but this ${family} copula has ${count}.`);
  return solveOneParameter(uniforms, space, method);
}

function boundWarnings(values: readonly number[], { names, lower, upper }: Parametrisation): string[] {
  const isInside = (i: number): boolean => Math.min(values[i] - lower[i], upper[i] - values[i]) > 1e-5;
  return names
    .filter((_, i) => !isInside(i))
    .map((name) => `${name} is on its bound: the data ask for dependence that this family cannot give.`);
}

/** Estimates a family's parameters from data with uniform margins. */
export function estimateCopula(uniforms: Float64Array[], family: CopulaFamily, method: CopulaMethod): CopulaEstimate {
  checkChoice(method, "method", ["likelihood", "tau", "rho", "fixed-point", "distance"]);
  const space = parametrisation(family, uniforms.length);

  const { values, converged, warnings = [] } = solve(uniforms, family, space, method);
  return { values, copula: space.build(values), converged, warnings: [...warnings, ...boundWarnings(values, space)] };
}

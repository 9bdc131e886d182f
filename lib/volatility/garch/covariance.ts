import { filled } from "../../numeric/arrays.ts";
import { jacobian, numericalInformation } from "../../numeric/derivatives.ts";
import { congruence, invertPositive, type Matrix, zeros } from "../../numeric/matrix.ts";
import type { GarchEstimate } from "./estimate.ts";
import { hasExactLikelihood } from "./likelihood.ts";
import { rescaled } from "./model.ts";
import { searchObjective } from "./search_space.ts";

/** H⁻¹, G⁻¹ or H⁻¹GH⁻¹, where H is minus the Hessian and G the outer product of scores. */
export type GarchErrors = "hessian" | "outer-product" | "sandwich";

/** The search variables that ended on a bound. */
export function boundVariables({ maximum: { x }, space }: GarchEstimate): number[] {
  return x.flatMap((value, k) => value <= space.lower[k] || value >= space.upper[k] ? [k] : []);
}

/** The covariance of θ in the caller's units. A variable on its bound counts as known. */
export function garchCovariance(estimate: GarchEstimate, kind: GarchErrors): Matrix | null {
  const { model, space, likelihood, maximum: { x }, data } = estimate;
  // For the Hessian, `outer` only sizes the steps, and any positive stand-in will do.
  const objective = searchObjective(model, space, likelihood, kind !== "hessian" || hasExactLikelihood(model));
  const outer = zeros(x.length);
  objective.evaluate(x, filled(x.length), outer);
  const bound = boundVariables(estimate);
  const inside = (_: unknown, k: number): boolean => !bound.includes(k);
  const interior = (matrix: Matrix): Matrix => matrix.filter(inside).map((row) => row.filter(inside));

  // Steps are shares of a standard error. Where there are kinks, those in the mean must span many of them.
  const isKinked = (k: number): boolean => objective.kinked === true && space.free[k] < model.at.variance;
  const hasExactSlopes = typeof model.variance === "string" && model.family.hasExactScores;
  const oneSided = x.map((_, k) => hasExactSlopes && !isKinked(k));
  const share = (k: number): number => isKinked(k) ? 0.3 : oneSided[k] ? 1e-6 : 1e-3;
  const steps = outer.map((row, k) => bound.includes(k) ? 0 : share(k) / Math.sqrt(row[k]));

  const information = kind === "outer-product" ? outer : numericalInformation(objective, x, steps, oneSided);
  const inverse = invertPositive(interior(information));
  if (!inverse) return null;

  const covariance = kind === "sandwich" ? congruence(inverse, interior(outer)) : inverse;
  const inUnits = (at: readonly number[]): number[] => rescaled(model, space.toTheta(at), data.scale);
  const slopes = jacobian(inUnits, x).filter(inside);
  const isFixed = (name: string): boolean => Object.hasOwn(model.fixed, name);

  return congruence(model.names.map((name, i) => slopes.map((row) => isFixed(name) ? 0 : row[i])), covariance);
}

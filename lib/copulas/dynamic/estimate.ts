import { EigenvalueDecomposition } from "ml-matrix";
import { minBy, sum } from "../../numeric/arrays.ts";
import { checkChoice } from "../../numeric/checks.ts";
import { constraintWarning, deltaCovariance, outerProduct, sumScores } from "../../numeric/covariance.ts";
import { jacobian, numericalInformation } from "../../numeric/derivatives.ts";
import { cholesky, congruence, invertPositive, type Matrix, solveLower, symmetric } from "../../numeric/matrix.ts";
import { maximize } from "../../numeric/optimiser/maximize.ts";
import type { Objective } from "../../numeric/optimiser/objective.ts";
import { dailyLikelihoods, type DccData, type DccParameters } from "./likelihood.ts";
import type { Shocks } from "./recursion.ts";

export interface DynamicsOptions {
  /** The joint law of the shocks. */
  distribution?: "normal" | "t";
  /** Whether joint falls raise the correlation more than joint rises, by the term g. Default false. */
  asymmetric?: boolean;
}

export interface DccEstimate {
  readonly parameters: DccParameters;
  /** Those that were estimated. */
  readonly names: readonly (keyof DccParameters)[];
  readonly logLikelihood: number;
  readonly converged: boolean;
  readonly warnings: string[];
  covariance(): Matrix | null;
}

export function dccLabel(asymmetric: boolean): string {
  return asymmetric ? "ADCC" : "DCC";
}

/** The largest eigenvalue δ of Q̄⁻¹N̄. Q stays positive definite if a + b + δg < 1. */
function weightOfFalls(shocks: Shocks): number {
  const factor = cholesky(shocks.mean)!;
  const half = shocks.meanOfFalls().map((row) => solveLower(factor, row));
  const whitened = half.map((_, j) => solveLower(factor, half.map((row) => row[j])));
  const mirrored = symmetric(whitened.length, (i, j) => whitened[i][j]);
  return Math.max(...new EigenvalueDecomposition(mirrored, { assumeSymmetric: true }).realEigenvalues);
}

/** The search variables: a, b as a share of what a and g leave, g, and 1/ν. */
const VARIABLES = {
  a: { lower: 0, upper: 0.5 },
  b: { lower: 0, upper: 0.99995 },
  g: { lower: 0, upper: 0.4 },
  nu: { lower: 1 / 300, upper: 1 / 2.1 },
};
/** (a, b's share): many series, the usual pair, a quick one, and one with hardly any memory. */
const STARTS = [[0.004, 0.993], [0.02, 0.988], [0.05, 0.95], [0.04, 0.5]];
const STEP = 1e-6;

export function estimateDcc(data: DccData, { distribution = "normal", asymmetric }: DynamicsOptions): DccEstimate {
  checkChoice(distribution, "distribution", ["normal", "t"]);

  const names = (["a", "b", "g", "nu"] as const).filter((name) =>
    (name !== "g" || asymmetric) && (name !== "nu" || distribution === "t")
  );
  const lower = names.map((name) => VARIABLES[name].lower);
  const upper = names.map((name) => VARIABLES[name].upper);
  const delta = asymmetric ? weightOfFalls(data(Infinity).shocks) : 0;

  const parametersOf = (x: readonly number[]): DccParameters => {
    const g = asymmetric ? x[2] : 0;
    return { a: x[0], b: x[1] * (1 - x[0] - delta * g), g, nu: distribution === "t" ? 1 / x.at(-1)! : Infinity };
  };

  const dailyAt = (x: readonly number[]): Float64Array => dailyLikelihoods(data, parametersOf(x));
  /** Each day's scores, by central differences. The likelihood is smooth a step beyond the bounds, but for g < 0. */
  const scoresOf = (x: readonly number[]): Float64Array[] =>
    x.map((value, i) => {
      const from = Math.max(value - STEP, names[i] === "g" ? 0 : -Infinity);
      const before = dailyAt(x.with(i, from));
      return dailyAt(x.with(i, value + STEP)).map((after, t) => (after - before[t]) / (value + STEP - from));
    });

  const objective: Objective = {
    lower,
    upper,
    curvature: "approximate",
    evaluate(x, gradient, curvature): number {
      const value = sum(dailyAt(x));
      if (!Number.isFinite(value)) return -Infinity;
      sumScores(scoresOf(x), gradient, curvature);
      curvature?.forEach((row, i) => row[i] += 1e-6);
      return value;
    },
  };

  const starts = STARTS.map(([a, b]) => {
    const start = { a, b, g: a / 5, nu: 1 / 8 };
    return names.map((name) => start[name]);
  });
  const { x, value, converged } = maximize(objective, minBy(starts, (start) => -sum(dailyAt(start))));

  const parameters = parametersOf(x);
  const isConstant = parameters.a + parameters.g === 0;
  const isInside = names.map((name, i) => x[i] > lower[i] && x[i] < upper[i] && !(isConstant && name === "b"));
  /** Of a list with an item for each variable, those of the variables that are on no constraint. */
  const ofFree = <T>(items: readonly T[]): T[] => items.filter((_, i) => isInside[i]);
  const constraintWarnings = names.filter((_, i) => !isInside[i]).map(constraintWarning);

  return {
    parameters: isConstant ? { ...parameters, b: 0 } : parameters,
    names,
    logLikelihood: value,
    converged,
    warnings: isConstant ? ["The correlations are constant: a is 0, and b then has no meaning."] : constraintWarnings,
    covariance(): Matrix | null {
      const information = numericalInformation(objective, x, x.map(() => 2e-5));
      const inverse = invertPositive(ofFree(information).map(ofFree));
      const sandwich = inverse && congruence(inverse, outerProduct(ofFree(scoresOf(x))));
      const slopes = jacobian((at) => names.map((name) => parametersOf(at)[name]), x);
      return deltaCovariance(sandwich, ofFree(slopes), names.length);
    },
  };
}

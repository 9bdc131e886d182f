import { dot, filled, range, sum } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { congruence, diagonal, type Matrix, zeros } from "../../numeric/matrix.ts";
import type { Objective } from "../../numeric/maximize.ts";
import type { GarchLikelihood } from "./likelihood.ts";
import type { GarchModel } from "./model.ts";
import { isPlain } from "./plain_pass.ts";

/**
 * The variables x of the search, in which the constraints on θ are a box. GJR searches over α + γ in place of γ,
 * IGARCH leaves out ω and its first β, and a t law searches over 1/ν.
 */
export interface SearchSpace {
  /** The index in θ of each variable. */
  readonly free: readonly number[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  toTheta(x: readonly number[]): number[];
  fromTheta(theta: readonly number[]): number[];
  /** Row i is ∂θ/∂xᵢ. */
  slopes(theta: readonly number[]): Matrix;
}

const SMALLEST_OMEGA = 1e-9;

function boundsOf({ at, family, logarithmic, q }: GarchModel, i: number): [number, number] {
  if (i >= at.shape) {
    const { lower, upper, reciprocal } = family.shapes[i - at.shape];
    return reciprocal ? [1 / upper, 1 / lower] : [lower, upper];
  }
  if (logarithmic && i >= at.beta && q === 1) return [-0.9999, 0.9999];
  if (logarithmic || i < at.omega) return [-Infinity, Infinity];
  return i === at.omega ? [SMALLEST_OMEGA, Infinity] : [0, i >= at.gamma && i < at.beta ? 2 : 1];
}

export function searchSpace(model: GarchModel): SearchSpace {
  const { at, names, variance, family } = model, integrated = variance === "igarch";
  const free = range(0, names.length).filter((i) => !integrated || (i !== at.omega && i !== at.beta));
  const summed = variance === "gjr" ? range(at.gamma, at.beta) : [];
  const inverted = range(at.shape, names.length).filter((i) => family.shapes[i - at.shape].reciprocal);
  const bounds = free.map((i) => boundsOf(model, i));
  return {
    free,
    lower: bounds.map(([lower]) => lower),
    upper: bounds.map(([, upper]) => upper),
    toTheta(x: readonly number[]): number[] {
      const theta = filled(names.length);
      free.forEach((i, k) => theta[i] = inverted.includes(i) ? 1 / x[k] : x[k]);
      for (const i of summed) theta[i] -= theta[i - model.p];
      if (integrated) theta[at.beta] = 1 - sum(theta.slice(at.alpha, at.shape));
      return theta;
    },
    fromTheta: (theta) =>
      free.map((i) => inverted.includes(i) ? 1 / theta[i] : theta[i] + (summed.includes(i) ? theta[i - model.p] : 0)),
    slopes: (theta) =>
      free.map((i) => {
        const row = filled(names.length);
        row[i] = inverted.includes(i) ? -(theta[i] ** 2) : 1;
        if (summed.includes(i + model.p)) row[i + model.p] = -1;
        if (integrated && i >= at.alpha && i < at.shape) row[at.beta] = -1;
        return row;
      }),
  };
}

/** The likelihood as a function of the search variables. */
export function searchObjective(
  model: GarchModel,
  space: SearchSpace,
  likelihood: GarchLikelihood,
  outerProduct = false,
): Objective {
  const size = model.names.length, byTheta = filled(size), curvatureByTheta = zeros(size);
  const identity = model.variance !== "gjr" && model.variance !== "igarch" && !model.family.shapes[0]?.reciprocal;
  return {
    lower: space.lower,
    upper: space.upper,
    curvature: isPlain(model) ? "exact" : "approximate",
    // |z| puts a kink in the likelihood wherever the mean makes a residual 0.
    kinked: model.at.omega > 0 && (model.logarithmic || model.distribution === "ged"),
    evaluate(x: number[], gradient: number[], curvature: Matrix | null): number {
      if (identity) return likelihood(x, gradient, curvature, outerProduct);
      const theta = space.toTheta(x);
      if (model.variance === "igarch" && theta[model.at.beta] < 0) return -Infinity;
      const value = likelihood(theta, byTheta, curvature && curvatureByTheta, outerProduct),
        slopes = space.slopes(theta);
      slopes.forEach((row, i) => gradient[i] = dot(row, byTheta));
      if (curvature) congruence(slopes, curvatureByTheta).forEach((row, i) => curvature[i] = row);
      return value;
    },
  };
}

/** ∂θ′/∂θ, where θ′ are the parameters of the returns times `factor`. */
export function rescalingSlopes({ at, names, logarithmic, premiumPower }: GarchModel, factor: number): Matrix {
  const slopes = diagonal(filled(names.length, 1));
  if (at.phi > 0) slopes[0][0] = factor;
  if (premiumPower === 2) slopes[at.lambda][at.lambda] = 1 / factor;
  if (logarithmic) slopes[at.omega].fill(-2 * Math.log(factor), at.beta, at.shape);
  else slopes[at.omega][at.omega] = factor * factor;
  return slopes;
}

/** The parameters of the returns times `factor`. */
export function rescaled(model: GarchModel, theta: readonly number[], factor: number): number[] {
  const result = rescalingSlopes(model, factor).map((row) => dot(row, theta));
  if (model.logarithmic) result[model.at.omega] += 2 * Math.log(factor);
  return result;
}

/** θ from named values, which must meet the constraints. */
export function checkedTheta(model: GarchModel, values: Readonly<Record<string, number>>): number[] {
  const { names, at, family } = model, space = searchSpace(model);
  const theta = names.map((name, i) => space.free.includes(i) ? values[name] : 0);
  names.forEach((name, i) => demand(Number.isFinite(theta[i]), `${model.label} needs a finite value for "${name}".`));
  const x = space.fromTheta(theta);
  space.free.forEach((i, k) => {
    const { lower, upper } = family.shapes[i - at.shape] ?? { lower: space.lower[k], upper: space.upper[k] };
    const summed = model.variance === "gjr" && i >= at.gamma && i < at.beta;
    const name = summed ? `${names[i - model.p]} + ${names[i]}` : names[i], value = summed ? x[k] : theta[i];
    if (lower === SMALLEST_OMEGA) demand(value > 0, `The constraint omega > 0 is broken: it is ${value}.`);
    else {
      const inside = value >= lower - 1e-12 && value <= upper + 1e-9;
      demand(inside, `The constraint ${lower} ≤ ${name} ≤ ${upper} is broken: it is ${value}.`);
    }
  });
  const complete = space.toTheta(x);
  demand(model.variance !== "igarch" || complete[at.beta] >= 0, "The constraint Σ alpha + Σ beta = 1 cannot be met.");
  return complete;
}

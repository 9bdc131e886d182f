import { dot, filled, range } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { jacobian } from "../../numeric/derivatives.ts";
import { congruence, type Matrix, zeros } from "../../numeric/matrix.ts";
import type { Objective } from "../../numeric/optimiser/objective.ts";
import { hasExactLikelihood } from "./likelihood.ts";
import { type GarchModel, rescaled, weightsOf } from "./model.ts";
import {
  type GarchLikelihood,
  type Room,
  SMALLEST_OMEGA,
  type Terms,
  type VarianceParameter,
} from "./variance/variance.ts";

/**
 * The variables x of the search, in which the constraints on θ are a box. Fixed and derived parameters have none, a
 * variance model may search over sums or shares of its parameters, and a t law searches over 1/ν.
 */
export interface SearchSpace {
  /** The index in θ of each variable. */
  readonly free: readonly number[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** x is θ itself. */
  readonly isIdentity: boolean;
  toTheta(x: readonly number[]): number[];
  fromTheta(theta: readonly number[]): number[];
  /** Row i is ∂θ/∂xᵢ. */
  slopes(x: readonly number[]): Matrix;
  /** Turns a gradient in θ into that in x. */
  gradient(x: readonly number[], byTheta: readonly number[], out: number[]): void;
}

interface Variable extends VarianceParameter {
  readonly room?: Room;
  readonly reciprocal?: boolean;
}

const INVERTIBLE = 0.9999;

/** Every parameter of θ, with `plus`, `room` and `derived` referring to places in θ. */
function variablesOf(model: GarchModel): Variable[] {
  const { names, at, family, form, ma } = model;
  const placed = (terms: Terms): Terms => terms.map(({ index, times }) => ({ index: index + at.variance, times }));
  return names.map((name, i): Variable => {
    if (i >= at.shape) return family.shapes[i - at.shape];
    if (ma === 1 && i === at.theta) return { name, lower: -INVERTIBLE, upper: INVERTIBLE };

    const own = form.parameters[i - at.variance];
    if (!own) return { name, lower: -Infinity, upper: Infinity };
    const { plus, derived } = own;
    const room = own.shareOf?.(model.startUp);
    return {
      ...own,
      plus: plus && placed(plus),
      room: room && { ...room, plus: placed(room.plus) },
      derived: derived && ((theta) => derived(weightsOf(model, theta))),
    };
  });
}

function addedTo({ plus = [] }: Variable | Room, theta: readonly number[]): number {
  let total = 0;
  for (const { index, times } of plus) total += times * theta[index];
  return total;
}

function sizeOf(room: Room, theta: readonly number[]): number {
  return Math.max(room.constant + addedTo(room, theta), 0);
}

/** The search for returns that were divided by `scale`. */
export function searchSpace(model: GarchModel, scale = 1): SearchSpace {
  const { names, fixed } = model;
  const variables = variablesOf(model);
  const all = range(0, names.length);
  const held = all.filter((i) => Object.hasOwn(fixed, names[i]));
  const free = all.filter((i) => !held.includes(i) && !variables[i].derived);
  const summed = free.filter((i) => variables[i].plus);
  const shares = free.filter((i) => variables[i].room);
  const derived = all.filter((i) => variables[i].derived);

  /** A fixed value is in the caller's unit, and what it is in ours may depend on the free parameters. */
  const withFixed = (theta: number[]): number[] => {
    const inUnits = rescaled(model, theta, scale);
    for (const i of held) inUnits[i] = fixed[names[i]];
    return rescaled(model, inUnits, 1 / scale);
  };

  const toTheta = (x: readonly number[]): number[] => {
    const theta = filled(names.length);
    for (const i of held) theta[i] = fixed[names[i]];
    for (let k = 0; k < free.length; k++) theta[free[k]] = variables[free[k]].reciprocal ? 1 / x[k] : x[k];
    for (const i of summed) theta[i] -= addedTo(variables[i], theta);
    for (const i of shares) theta[i] *= sizeOf(variables[i].room!, theta);
    for (const i of derived) theta[i] = variables[i].derived!(theta);
    return held.length > 0 ? withFixed(theta) : theta;
  };

  const variableAt = (theta: readonly number[], i: number): number => {
    const { reciprocal, room } = variables[i];
    if (room) return theta[i] / sizeOf(room, theta) || 0;
    return reciprocal ? 1 / theta[i] : theta[i] + addedTo(variables[i], theta);
  };

  // Apart from 1/ν, shares and the unit of fixed values, the map is linear. A share's room may be as small as 10⁻⁶, so its
  // slopes need the default step.
  const isLinear = held.length + shares.length === 0;
  let linear: Matrix | undefined;
  const slopes = (x: readonly number[]): Matrix => {
    const rows = isLinear ? linear ??= jacobian(toTheta, x, 2 ** -10) : jacobian(toTheta, x);
    return rows.map((row, k) => variables[free[k]].reciprocal ? row.with(free[k], -1 / x[k] ** 2) : row);
  };

  const bySlopes: SearchSpace["gradient"] = (x, byTheta, out) =>
    slopes(x).forEach((row, k) => out[k] = dot(row, byTheta));

  /** Where each parameter is its own variable, a reciprocal or a share, the product rule needs no matrix. */
  const byProductRule: SearchSpace["gradient"] = (x, byTheta, out) => {
    for (let i = 0; i < x.length; i++) out[i] = variables[i].reciprocal ? byTheta[i] * (-1 / x[i] ** 2) : byTheta[i];
    for (const i of shares) {
      const room = variables[i].room!;
      const size = sizeOf(room, x);
      out[i] *= size;
      if (size === 0) continue;
      for (const { index, times } of room.plus) out[index] += times * x[i] * byTheta[i];
    }
  };

  const isOneToOne = free.length === names.length && summed.length === 0;
  return {
    free,
    lower: free.map((i) => variables[i].reciprocal ? 1 / variables[i].upper : variables[i].lower),
    upper: free.map((i) => variables[i].reciprocal ? 1 / variables[i].lower : variables[i].upper),
    isIdentity: isOneToOne && shares.length === 0 && !variables.some(({ reciprocal }) => reciprocal),
    toTheta,
    fromTheta: (theta) => free.map((i) => variableAt(theta, i)),
    slopes,
    gradient: isOneToOne ? byProductRule : bySlopes,
  };
}

/** The likelihood as a function of the search variables. */
export function searchObjective(
  model: GarchModel,
  space: SearchSpace,
  likelihood: GarchLikelihood,
  outerProduct = false,
): Objective {
  const { form, at, names, family } = model;
  const byTheta = filled(names.length);
  const curvatureByTheta = zeros(names.length);
  return {
    lower: space.lower,
    upper: space.upper,
    curvature: hasExactLikelihood(model) ? "exact" : "approximate",
    // |z| puts a kink in the likelihood wherever the mean makes a residual 0.
    kinked: at.variance > 0 && (form.kinked || family.kinked),
    evaluate(x: number[], gradient: number[], curvature: Matrix | null): number {
      const theta = space.isIdentity ? x : space.toTheta(x);
      if (form.broken?.(weightsOf(model, theta))) return -Infinity;
      if (space.isIdentity) return likelihood(x, gradient, curvature, outerProduct);

      const value = likelihood(theta, byTheta, curvature && curvatureByTheta, outerProduct);
      space.gradient(x, byTheta, gradient);
      if (curvature) congruence(space.slopes(x), curvatureByTheta).forEach((row, i) => curvature[i] = row);
      return value;
    },
  };
}

/** What a variable's bounds apply to, such as "alpha + gamma". */
function boundedSum({ name, plus = [] }: Variable, { names }: GarchModel): string {
  const withSign = (sign: number): string[] =>
    plus.filter(({ times }) => times * sign > 0).map(({ index }) => names[index]);
  return [[...withSign(1), name].join(" + "), ...withSign(-1)].join(" − ");
}

export function constraintOf(model: GarchModel, name: string): string {
  return boundedSum(variablesOf(model)[model.names.indexOf(name)], model);
}

function checkBounds(variable: Variable, model: GarchModel, theta: readonly number[]): void {
  const { name, lower, upper } = variable;
  const value = theta[model.names.indexOf(name)] + addedTo(variable, theta);
  // A floor just above 0 is for returns of variance 1. In the caller's unit it means "positive".
  const isFloor = lower === SMALLEST_OMEGA || (lower > 0 && lower < 1e-3 && upper === Infinity);
  if (isFloor) return demand(value > 0, `The constraint ${name} > 0 is broken: it is ${value}.`);

  const sum = boundedSum(variable, model);
  const inside = value >= lower - 1e-12 && value <= upper + 1e-9;
  demand(inside, `The constraint ${lower} ≤ ${sum} ≤ ${upper} is broken: it is ${value}.`);
}

/** Refuses a fixed value that no choice of the others could make possible. */
export function checkFixedValues(model: GarchModel): void {
  const theta = model.names.map((name) => model.fixed[name]);
  for (const variable of variablesOf(model)) {
    const isSettled = Number.isFinite(model.fixed[variable.name] + addedTo(variable, theta));
    if (isSettled) checkBounds(variable, model, theta);
  }
}

/** θ from named values, which must meet the constraints. */
export function checkedTheta(model: GarchModel, given: Readonly<Record<string, number>>): number[] {
  const values = { ...given, ...model.fixed };
  const variables = variablesOf(model);
  const theta = variables.map(({ name, derived }) => derived ? 0 : values[name]);
  variables.forEach(({ name }, i) =>
    demand(Number.isFinite(theta[i]), `${model.label} needs a finite value for "${name}".`)
  );
  variables.forEach((variable, i) =>
    variable.derived ? theta[i] = variable.derived(theta) : checkBounds(variable, model, theta)
  );

  const broken = model.form.broken?.(weightsOf(model, theta));
  demand(!broken, `The constraint ${broken} cannot be met.`);
  return theta;
}

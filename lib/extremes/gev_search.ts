import { affine, clamp, interpolate, minBy, sorted, type Standardised } from "../numeric/arrays.ts";
import { demand, varyingSample, type Vector } from "../numeric/checks.ts";
import { maximize, type Maximum } from "../numeric/optimiser/maximize.ts";
import type { Objective } from "../numeric/optimiser/objective.ts";
import { shapeExp } from "../numeric/special.ts";
import { gevLikelihood } from "./gev_sums.ts";

export type ShapeRange = readonly [number, number];

function quartiles(order: Float64Array): number[] {
  return [0.25, 0.5, 0.75].map((p) => interpolate(order, p * (order.length - 1)));
}

/** Maxima with median 0 and an interquartile range of 1, which a heavy tail cannot distort; and the way back. */
export function standardiseMaxima(maxima: Vector, user: string, minimum: number): Standardised {
  const x = varyingSample(maxima, user, minimum);
  const [first, centre, third] = quartiles(sorted(x));
  const scale = third - first;
  demand(scale > 0, `${user} needs values that vary, but over half of them equal ${centre}.`);
  return { values: affine(affine(x, 1, -centre), 1 / scale), centre, scale };
}

export function gevObjective(x: Float64Array, [lowest, highest]: ShapeRange): Objective {
  return {
    lower: [-Infinity, 1e-6, lowest],
    upper: [Infinity, Infinity, highest],
    curvature: "exact",
    evaluate: (theta, gradient, information) => gevLikelihood(x, theta, gradient, information),
  };
}

/** Widens the scale, if need be, until the support holds the sample with room to spare. */
export function feasible(x: Float64Array, [location, scale, shape]: readonly number[]): number[] {
  let needed = 0;
  for (let i = 0; i < x.length; i++) needed = Math.max(needed, -shape * (x[i] - location));
  return [location, scale > needed ? scale : 1.1 * needed, shape];
}

/** The law of a given shape that has the sample's quartiles. */
function quartileStart(order: Float64Array, shape: number): number[] {
  const [first, median, third] = quartiles(order);
  const reduced = (p: number): number => shapeExp(-Math.log(-Math.log(p)), shape);
  const scale = Math.max(third - first, 1e-3) / (reduced(0.75) - reduced(0.25));
  return feasible(order, [median - scale * reduced(0.5), scale, shape]);
}

/** Below this many maxima the likelihood can have two peaks, so a search starts from several shapes. */
const SHORT_SAMPLE = 50;

/** The maximum for standardised data, with no help from a neighbouring fit. */
export function coldGevSearch(x: Float64Array, range: ShapeRange): Maximum {
  const objective = gevObjective(x, range);
  const order = sorted(x);
  const climb = (shape: number): Maximum => maximize(objective, quartileStart(order, clamp(shape, ...range)));
  const first = climb(0.15);
  if (first.converged && x.length >= SHORT_SAMPLE) return first;
  return minBy([first, climb(-0.4), climb(0.9)], (top) => (top.converged ? 0 : 1e6) - top.value);
}

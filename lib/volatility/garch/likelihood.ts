import { dot, filled, sum } from "../../numeric/arrays.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { once } from "../../numeric/results.ts";
import { backwardGradient } from "./gradient.ts";
import type { GarchModel } from "./model.ts";
import { isPlain, plainLikelihood } from "./plain_pass.ts";
import { allocatePath, runRecursion, startWeights } from "./recursion.ts";
import { dailyScores } from "./scores.ts";

/**
 * The log-likelihood at θ. Fills the gradient and, if a matrix is passed, the outer product of scores. Where the
 * scalar loop applies, the matrix is minus the Hessian unless `outerProduct` is demanded.
 */
export type GarchLikelihood = (
  theta: readonly number[],
  gradient: number[],
  curvature: Matrix | null,
  outerProduct?: boolean,
) => number;

/** The likelihood of any model, on returns of order 1. */
export function generalLikelihood(model: GarchModel, returns: Float64Array): GarchLikelihood {
  const { at, family } = model;
  const workspace = once(() => {
    const path = allocatePath(model, returns.length), n = path.z.length;
    return { path, slope: new Float64Array(n), byState: new Float64Array(n + 2 * path.lead) };
  });
  return (theta, gradient, curvature) => {
    const { path, slope, byState } = workspace();
    const logVariances = runRecursion(model, theta, returns, path);
    if (!Number.isFinite(logVariances)) return -Infinity;
    const shapeGradient = filled(family.shapes.length);
    const shapeScores = curvature && family.shapes.map(() => new Float64Array(slope.length));
    const value = family.score(path.z, theta.slice(at.shape), { slope, shapeGradient, shapeScores }) - logVariances / 2;
    if (!Number.isFinite(value)) return -Infinity;
    if (curvature && shapeScores) {
      const scores = [...dailyScores(model, theta, returns, path, slope), ...shapeScores];
      scores.forEach((column, i) => {
        gradient[i] = sum(column);
        for (let j = 0; j <= i; j++) curvature[i][j] = curvature[j][i] = dot(column, scores[j]);
      });
    } else {
      backwardGradient(model, theta, returns, path, slope, byState, gradient);
      shapeGradient.forEach((derivative, i) => gradient[at.shape + i] = derivative);
    }
    return value;
  };
}

/** As {@link generalLikelihood}, through the scalar loop where that applies. */
export function garchLikelihood(model: GarchModel, returns: Float64Array): GarchLikelihood {
  if (!isPlain(model)) return generalLikelihood(model, returns);
  const { flat, recent } = startWeights(model, returns.length);
  const squares = returns.slice();
  for (let t = 0; t < squares.length; t++) squares[t] *= returns[t];
  return plainLikelihood(model, squares, Math.max(flat * sum(squares) + dot(recent, squares), 1e-12));
}

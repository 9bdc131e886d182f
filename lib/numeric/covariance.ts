// The steps from a likelihood's scores and information to the covariance of its estimates.
import { dot, sum } from "./arrays.ts";
import { congruence, diagonal, type Matrix, symmetric } from "./matrix.ts";

/** Σₜ xₜxₜᵀ, for a column of each entry of x. */
export function outerProduct(columns: readonly Float64Array[]): Matrix {
  return symmetric(columns.length, (i, j) => dot(columns[i], columns[j]));
}

/** Fills the gradient with the sums of the daily scores, and the curvature, if one is passed, with their outer product. */
export function sumScores(scores: readonly Float64Array[], gradient: number[], curvature: Matrix | null): void {
  scores.forEach((column, i) => {
    gradient[i] = sum(column);
    for (let j = 0; curvature && j <= i; j++) curvature[i][j] = curvature[j][i] = dot(column, scores[j]);
  });
}

/** The delta method: the covariance of so many functions of x. Row i of `slopes` holds their derivatives in xᵢ. */
export function deltaCovariance(covariance: Matrix | null, slopes: Matrix, count = slopes.length): Matrix | null {
  const byFunction = Array.from({ length: count }, (_, k) => slopes.map((row) => row[k]));
  return covariance && congruence(byFunction, covariance);
}

/** The covariance once each variable is multiplied by its factor. */
export function scaledCovariance(covariance: Matrix | null, factors: readonly number[]): Matrix | null {
  return deltaCovariance(covariance, diagonal(factors));
}

export function constraintWarning(name: string): string {
  return `${name} is on a constraint, where the usual standard error does not apply.`;
}

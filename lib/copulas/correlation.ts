import { EigenvalueDecomposition } from "ml-matrix";
import { sum } from "../numeric/arrays.ts";
import { demand } from "../numeric/checks.ts";
import { cholesky, congruence, diagonal, type Matrix, symmetric } from "../numeric/matrix.ts";

const SMALLEST_EIGENVALUE = 1e-6;

/** A covariance matrix, scaled to ones on its diagonal. */
export function toCorrelation(s: Matrix): Matrix {
  return symmetric(s.length, (i, j) => i === j ? 1 : s[i][j] / Math.sqrt(s[i][i] * s[j][j]));
}

export function isSafelyPositive(a: Matrix): boolean {
  return cholesky(symmetric(a.length, (i, j) => a[i][j] - (i === j ? SMALLEST_EIGENVALUE / 2 : 0))) !== null;
}

function liftEigenvalues(a: Matrix): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(a, { assumeSymmetric: true });
  return congruence(
    eigenvectorMatrix.to2DArray(),
    diagonal(realEigenvalues.map((value) => Math.max(value, SMALLEST_EIGENVALUE))),
  );
}

/**
 * The nearest positive definite correlation matrix, by Higham's (2002) alternating projections.
 * @category Copulas
 */
export function nearestCorrelation(matrix: Matrix): Matrix {
  const d = matrix.length;
  demand(
    matrix.every((row) => row.length === d && row.every(Number.isFinite)),
    "The matrix must be square and finite.",
  );

  let unit = symmetric(d, (i, j) => i === j ? 1 : (matrix[i][j] + matrix[j][i]) / 2);
  if (isSafelyPositive(unit)) return unit;

  // In turn onto the positive matrices and onto those with a unit diagonal, with Dykstra's correction to the first.
  let positive = unit;
  let correction = symmetric(d, () => 0);
  let gap = 1;
  for (let round = 0; gap > 1e-10 && round < 1000; round++) {
    const shifted = symmetric(d, (i, j) => unit[i][j] - correction[i][j]);
    positive = liftEigenvalues(shifted);
    correction = symmetric(d, (i, j) => positive[i][j] - shifted[i][j]);
    unit = symmetric(d, (i, j) => i === j ? 1 : positive[i][j]);
    gap = sum(positive.map((row, i) => Math.abs(row[i] - 1)));
  }

  return toCorrelation(positive);
}

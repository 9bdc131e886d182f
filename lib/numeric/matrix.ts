import { correlation, dot, filled, range } from "./arrays.ts";
import type { Vector } from "./checks.ts";

/** A small dense matrix, by rows. These run inside optimisers, where a matrix class costs more than the arithmetic. */
export type Matrix = number[][];

export function zeros(size: number): Matrix {
  const result = [];
  for (let i = 0; i < size; i++) result.push(filled(size));
  return result;
}

export function tabulate(size: number, entry: (i: number, j: number) => number): Matrix {
  return range(0, size).map((i) => range(0, size).map((j) => entry(i, j)));
}

/** A symmetric matrix, from its entries below the diagonal and on it. */
export function symmetric(size: number, entry: (i: number, j: number) => number): Matrix {
  const result = zeros(size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) result[i][j] = result[j][i] = entry(i, j);
  return result;
}

/** The lower triangular L with LLᵀ = A, or null if A is not positive definite. An earlier L can lend its room. */
export function cholesky(a: Matrix, lower = zeros(a.length)): Matrix | null {
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      if (i > j) lower[i][j] = rest / lower[j][j];
      else if (rest > 1e-13 * a[i][i] && rest < Infinity) lower[i][i] = Math.sqrt(rest);
      else return null;
    }
  }
  return lower;
}

/** Solves Lx = b for the first `b.length` rows. */
export function solveLower(lower: Matrix, b: Vector): number[] {
  const x = filled(b.length);
  for (let i = 0; i < b.length; i++) {
    let rest = b[i];
    for (let k = 0; k < i; k++) rest -= lower[i][k] * x[k];
    x[i] = rest / lower[i][i];
  }
  return x;
}

/** Solves LLᵀx = b. */
export function solveCholesky(lower: Matrix, b: Vector): number[] {
  const x = solveLower(lower, b);
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= lower[k][i] * x[k];
    x[i] /= lower[i][i];
  }
  return x;
}

/** The inverse of a positive definite matrix, or null if it is not one. */
export function invertPositive(a: Matrix): Matrix | null {
  const lower = cholesky(a);
  return lower && a.map((row, i) => solveCholesky(lower, row.map((_, j) => i === j ? 1 : 0)));
}

/** A B Aᵀ for a symmetric B: the delta method, and the sandwich. */
export function congruence(a: Matrix, b: Matrix): Matrix {
  const product = a.map((row) => b.map((column) => dot(row, column)));
  return symmetric(a.length, (i, j) => dot(product[i], a[j]));
}

export function diagonal(values: readonly number[]): Matrix {
  return tabulate(values.length, (i, j) => i === j ? values[i] : 0);
}

/** Whether one of the columns, none of which is constant, is a weighted sum of the others and a constant. */
export function areCollinear(columns: readonly Vector[]): boolean {
  return !cholesky(symmetric(columns.length, (i, j) => i === j ? 1 - 1e-9 : correlation(columns[i], columns[j])));
}

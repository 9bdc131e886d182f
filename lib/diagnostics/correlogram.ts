import { determinant } from "ml-matrix";
import { affine, dot, mean, range } from "../numeric/arrays.ts";
import { checkCount, varyingSample, type Vector } from "../numeric/checks.ts";
import { tabulate } from "../numeric/matrix.ts";

/** The sample less its mean, once it is known to be long enough for the lags. */
export function centredForLags(values: Vector, lags: number): Float64Array {
  checkCount(lags, "The number of lags");
  const x = varyingSample(values, `A correlogram of ${lags} lags`, lags + 2);
  return affine(x, 1, -mean(x));
}

/**
 * Autocorrelations at lags 1 to `lags`.
 * @category Diagnostics
 */
export function acf(values: Vector, lags: number): number[] {
  const x = centredForLags(values, lags);
  const total = dot(x, x);
  return range(1, lags + 1).map((lag) => dot(x.subarray(lag), x) / total);
}

/**
 * Partial autocorrelations at lags 1 to `lags`, by the Durbin-Levinson recursion.
 * @category Diagnostics
 */
export function pacf(values: Vector, lags: number): number[] {
  const rho = acf(values, lags);
  let phi: number[] = [];
  return rho.map((value, k) => {
    const partial = (value - dot(phi, rho.slice(0, k).reverse())) / (1 - dot(phi, rho));
    phi = [...phi.map((coefficient, j) => coefficient - partial * phi[k - 1 - j]), partial];
    return partial;
  });
}

/**
 * The corner method of Beguin, Gouriéroux and Monfort. Entry [i − 1][j − 1] is the determinant of the j × j matrix of
 * ρ(i + row − column). For an ARMA(p, q) it vanishes where i > q and j > p. The squares of a GARCH with p shock lags
 * and q variance lags are an ARMA(max(p, q), q).
 * @category Diagnostics
 */
export function cornerTable(values: Vector, size = 5): number[][] {
  const rho = [1, ...acf(values, 2 * size)];
  return tabulate(size, (i, j) => determinant(tabulate(j + 1, (row, column) => rho[Math.abs(i + 1 + row - column)])));
}

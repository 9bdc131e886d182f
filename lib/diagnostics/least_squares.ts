import { affine, dot, mean, standardDeviation } from "../numeric/arrays.ts";
import {
  checkProbability,
  checkSameLength,
  demand,
  finiteSample,
  varyingSample,
  type Vector,
} from "../numeric/checks.ts";
import { zeros } from "../numeric/matrix.ts";
import { type Fit, makeFit, named } from "../numeric/results.ts";
import { LOG_TWO_PI } from "../numeric/special.ts";
import { studentFunctions } from "../numeric/student.ts";
import { type AsOf, type Data, type HasDates, type IfDated, isSeries, valuesOf, withDates } from "../series/dated.ts";
import type { DatedSeries } from "../series/series.ts";

/** @category Diagnostics */
export interface LeastSquaresFit extends Fit {
  /** The response less its fitted values. */
  readonly residuals: Float64Array;
  /** The share of the variance that is explained. Without an intercept, of the mean square. */
  readonly rSquared: number;
}

/** Takes from x its projection on each orthonormal column in turn, and returns the coordinates. */
export function sweep(x: Float64Array, basis: Float64Array[]): number[] {
  return basis.map((column) => {
    const coordinate = dot(column, x);
    for (let t = 0; t < x.length; t++) x[t] -= coordinate * column[t];
    return coordinate;
  });
}

/**
 * Ordinary least squares on named regressors, by modified Gram-Schmidt. The intercept is called `c`.
 * @example
 * ```ts
 * import { align, leastSquares, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * console.log(leastSquares(pair[0], { ftse: pair[1] }));
 * ```
 * @category Diagnostics
 */
export function leastSquares<Given extends Data>(
  data: Given,
  regressors: Readonly<Record<string, Vector>>,
  { intercept = true }: { intercept?: boolean } = {},
): LeastSquaresFit & IfDated<Given, AsOf & HasDates> {
  const response = valuesOf(data);
  demand(!intercept || !("c" in regressors), `The name "c" is the intercept's. Give the regressor another.`);

  const columns = { ...intercept ? { c: new Float64Array(response.length).fill(1) } : {}, ...regressors };
  const names = Object.keys(columns);
  const k = names.length;
  const n = response.length;

  // A copy of the response, until the sweep below takes the fitted part out of it.
  const residuals = varyingSample(response, `A regression on ${k} variables`, k + 1);
  const total = intercept ? n * standardDeviation(residuals, 0) ** 2 : dot(residuals, residuals);

  const basis: Float64Array[] = [];
  const inverse = zeros(k); // X = QR, and `inverse` is R⁻¹
  Object.values(columns).forEach((values, j) => {
    checkSameLength(response, values, `The response and ${names[j]}`);
    const column = finiteSample(values, `The regressor ${names[j]}`);
    const size = Math.sqrt(dot(column, column));
    const coordinates = sweep(column, basis);
    const norm = Math.sqrt(dot(column, column));
    demand(norm > 1e-10 * size, `The regressor ${names[j]} is a combination of the others. Leave it out.`);
    basis.push(affine(column, 1 / norm));
    for (let i = 0; i <= j; i++) inverse[i][j] = (i === j ? 1 : -dot(coordinates, inverse[i])) / norm;
  });

  const coordinates = sweep(residuals, basis);
  const squares = dot(residuals, residuals);

  return withDates(
    data,
    makeFit({
      model: "Least squares",
      parameters: named(names, inverse.map((row) => dot(row, coordinates))),
      errorKind: "classical",
      logLikelihood: -n / 2 * (LOG_TWO_PI + 1 + Math.log(squares / n)),
      observations: n,
      converged: true,
      covariance: () => inverse.map((a) => inverse.map((b) => dot(a, b) * squares / (n - k))),
    }, { residuals, rSquared: 1 - squares / total }),
  );
}

export interface Detrended {
  /** The series less its trend, or the series itself if the slope is not significant. */
  readonly values: Float64Array;
  readonly removed: boolean;
  readonly slopePValue: number;
  /** The removed trend's value one step after the sample; 0 if none was removed. */
  readonly next: number;
}

/**
 * Removes a straight line if the t test of its slope gives p < `significance`.
 * @category Diagnostics
 */
export function detrend<Given extends Data>(
  series: Given,
  { significance = 0.05 }: { significance?: number } = {},
): Detrended & IfDated<Given, DatedSeries> {
  // Infinity removes any trend, as 1 does.
  if (significance !== Infinity) checkProbability(significance, "The significance level");
  const x = varyingSample(valuesOf(series), "Detrending", 3);
  const n = x.length;

  const time = x.map((_, t) => t - (n - 1) / 2);
  const centre = mean(x);
  const slope = dot(time, x) / dot(time, time);
  const residuals = affine(x, 1, -centre);
  for (let t = 0; t < n; t++) residuals[t] -= slope * time[t];

  const error = Math.sqrt(dot(residuals, residuals) / (n - 2) / dot(time, time));
  const slopePValue = 2 * studentFunctions(n - 2).cdf(-Math.abs(slope / error));
  const removed = slopePValue < significance;

  const next = removed ? centre + slope * (n + 1) / 2 : 0;
  const days = isSeries(series) && { name: series.name, dates: series.dates };
  return { values: removed ? residuals : x, removed, slopePValue, next, ...days } as
    & Detrended
    & IfDated<Given, DatedSeries>;
}

import { affine, dot, filled, mean, range, standardDeviation, type Standardised, sum } from "../../numeric/arrays.ts";
import { checkCount, checkForecastDays, varyingSample, type Vector } from "../../numeric/checks.ts";
import { scaledCovariance } from "../../numeric/covariance.ts";
import { numericalInformation, withNumericalGradient } from "../../numeric/derivatives.ts";
import { numbersOfKind } from "../../numeric/kinds.ts";
import { cholesky, invertPositive, type Matrix, tabulate } from "../../numeric/matrix.ts";
import { maximize, type Maximum } from "../../numeric/optimiser/maximize.ts";
import type { Objective } from "../../numeric/optimiser/objective.ts";
import { type Fit, makeFit, named, numbered } from "../../numeric/results.ts";
import { type AsOf, type Data, type HasDates, type IfDated, valuesOf, withDates } from "../../series/dated.ts";
import { conditionalLikelihood } from "./conditional_pass.ts";
import { exactPass, impulseResponse, rootsOutside } from "./exact_likelihood.ts";

/** @category ARMA */
export interface ArmaFit extends Fit {
  readonly kind: "arma-fit";
  /** The number of autoregressive terms. */
  readonly p: number;
  /** The number of moving-average terms. */
  readonly q: number;
  /** σ², the variance of a shock. */
  readonly variance: number;
  /** One-step prediction errors, each scaled to the variance σ². */
  readonly residuals: Float64Array;
  /** The mean of each coming day, and the standard error of that forecast. */
  forecast(days?: number): { readonly mean: number; readonly standardError: number }[];
}

/** The series with mean 0 and variance 1. */
export function standardiseForArma(series: Vector, p: number, q: number): Standardised {
  const x = varyingSample(series, `ARMA(${p},${q})`, 10 + 5 * (p + q));
  const centre = mean(x);
  const scale = standardDeviation(x, 0);
  return { values: affine(x, 1 / scale, -centre / scale), centre, scale };
}

/** Stationary and invertible, with all roots outside the radius. */
export function isRegular(coefficients: readonly number[], p: number, q: number, radius = 1): boolean {
  const partIsRegular = (first: number, count: number, sign: number): boolean => {
    if (count > 2) return rootsOutside(coefficients.slice(first, first + count).map((v) => sign * v), radius);

    // Up to order 2 the region is a triangle.
    const a1 = count > 0 ? sign * coefficients[first] * radius : 0;
    const a2 = count > 1 ? sign * coefficients[first + 1] * radius * radius : 0;
    return a2 > -1 && Math.abs(a1) < 1 - a2;
  };
  return partIsRegular(0, p, 1) && partIsRegular(p, q, -1);
}

/** The conditional likelihood of orders up to 2, on the stationary and invertible region. */
export function conditionalObjective(x: Float64Array, p: number, q: number): Objective {
  const likelihood = conditionalLikelihood(x, p, q);
  return {
    lower: filled(p + q, -2),
    upper: filled(p + q, 2),
    curvature: "exact",
    evaluate(at: number[], gradient: number[], curvature: Matrix | null): number {
      if (!isRegular(at, p, q)) return -Infinity;
      const value = likelihood(at, gradient, curvature);
      // A climb that reaches the unit circle would creep along it for hundreds of steps, to a fit that is of no use.
      if (!isRegular(at, p, q, 1.0005)) gradient.fill(0);
      return value;
    },
  };
}

/** Conditional least squares, by Newton's method from white noise. */
export function conditionalEstimate(x: Float64Array, p: number, q: number): Maximum {
  return maximize(conditionalObjective(x, p, q), filled(p + q));
}

/** Exact maximum likelihood, from the conditional estimate where there is one. */
export function fitStandardised(
  { values, centre, scale }: Standardised,
  p: number,
  q: number,
  near?: Maximum,
): ArmaFit {
  const k = p + q;
  const n = values.length;
  const bound = filled(k + 1, Infinity);
  const objective = withNumericalGradient(
    (x) => isRegular(x, p, q) ? exactPass(values, x[k], x.slice(0, p), x.slice(p, k)).logLikelihood : -Infinity,
    bound.map((v) => -v),
    bound,
  );
  const start = near?.x ?? filled(k);
  let curvature: Matrix | undefined;
  if (near && cholesky(near.curvature)) {
    const ofMean = n * ((1 - sum(start.slice(0, p))) / (1 + sum(start.slice(p)))) ** 2;
    curvature = tabulate(k + 1, (i, j) => i < k && j < k ? near.curvature[i][j] : i === j ? ofMean : 0);
  }

  const { x, converged } = k === 0 ? { x: [0], converged: true } : maximize(objective, [...start, 0], curvature);
  const phi = x.slice(0, p);
  const theta = x.slice(p, k);
  const residuals = new Float64Array(n);
  const level = centre + scale * x[k];
  const { logLikelihood, variance, state } = exactPass(values, x[k], phi, theta, residuals);

  return makeFit({
    kind: "arma-fit",
    model: `ARMA(${p},${q})`,
    parameters: named([...numbered("phi", p), ...numbered("theta", q), "mean"], [...phi, ...theta, level]),
    freeParameters: k + 2,
    errorKind: "hessian",
    logLikelihood: logLikelihood - n * Math.log(scale),
    observations: n,
    converged,
    warnings: isRegular(x, p, q, 1.001) ? [] : ["A root lies on the unit circle. Try a lower order, or differences."],
    covariance: () => scaledCovariance(invertPositive(numericalInformation(objective, x)), [...filled(k, 1), scale]),
  }, {
    p,
    q,
    variance: variance * scale * scale,
    residuals: affine(residuals, scale),
    forecast(days = 1): { mean: number; standardError: number }[] {
      checkForecastDays(days);
      const psi = impulseResponse(phi, theta, days);
      let ahead = Array.from(state);
      return range(1, days + 1).map((day) => {
        const first = ahead[0];
        ahead = ahead.map((_, i, old) => (phi[i] ?? 0) * first + (old[i + 1] ?? 0));
        const standardError = scale * Math.sqrt(variance * dot(psi.slice(0, day), psi));
        return numbersOfKind("day-forecast", { mean: level + scale * first, standardError });
      });
    },
  });
}

/**
 * xₜ − μ = Σ φᵢ(xₜ₋ᵢ − μ) + eₜ + Σ θⱼeₜ₋ⱼ, by exact normal maximum likelihood.
 * @example
 * ```ts
 * import { fitArma, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const fit = fitArma(returns, { p: 1, q: 1 });
 * console.log(fit, fit.forecast(2));
 * ```
 * @category ARMA
 */
export function fitArma<Given extends Data>(
  series: Given,
  { p = 0, q = 0 }: { p?: number; q?: number } = {},
): ArmaFit & IfDated<Given, AsOf & HasDates> {
  checkCount(p, "p", 0);
  checkCount(q, "q", 0);
  const data = standardiseForArma(valuesOf(series), p, q);
  const near = p <= 2 && q <= 2 ? conditionalEstimate(data.values, p, q) : undefined;
  return withDates(series, fitStandardised(data, p, q, near));
}

import digammaFunction from "@stdlib/math-base-special-digamma";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaln from "@stdlib/math-base-special-gammaln";
import { checkProbability } from "./checks.ts";
import { exp, expm1, log, log1p } from "./elementary.ts";
import { normalTail } from "./normal_tail.ts";
import { solveIncreasing } from "./scalar_search.ts";

export const LOG_TWO_PI: number = log(2 * Math.PI);
export const logGamma: (x: number) => number = gammaln;
export const digamma: (x: number) => number = digammaFunction;

export function normalDensity(x: number): number {
  return exp(-(LOG_TWO_PI + x * x) / 2);
}

export function normalCdf(x: number): number {
  return x < 0 ? normalTail(-x) : 1 - normalTail(x);
}

export function normalQuantile(p: number): number {
  checkProbability(p);
  return -Math.SQRT2 * erfcinv(2 * p);
}

/** P(G > x) for a gamma law with scale 1. */
export function gammaSurvival(x: number, shape: number): number {
  return x <= 0 ? 1 : x === Infinity ? 0 : gammainc(x, shape, true, true);
}

/** The x with P(G > x) = p. */
export function inverseGammaSurvival(p: number, shape: number): number {
  if (p <= 0 || p >= 1) return p <= 0 ? Infinity : 0;
  return exp(solveIncreasing((logX) => p - gammaSurvival(exp(logX), shape), log(shape)));
}

export function chiSquaredSurvival(x: number, degrees: number): number {
  return gammaSurvival(x / 2, degrees / 2);
}

/**
 * The x with P(χ² ≤ x) = p.
 * @category Numbers
 */
export function chiSquaredQuantile(p: number, degrees: number): number {
  checkProbability(p);
  return 2 * inverseGammaSurvival(1 - p, degrees / 2);
}

/** Σ cⱼ xʲ by Horner's rule, with the constant first, as published approximations list their coefficients. */
export function polynomial(coefficients: readonly number[], x: number): number {
  let total = coefficients[coefficients.length - 1];
  for (let j = coefficients.length - 2; j >= 0; j--) total = total * x + coefficients[j];
  return total;
}

/** x ln y, with 0 ln 0 = 0. */
export function xLogY(x: number, y: number): number {
  return x === 0 ? 0 : x * log(y);
}

export function binomialProbability(k: number, n: number, p: number): number {
  return exp(logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1) + xLogY(k, p) + xLogY(n - k, 1 - p));
}

/** ln(eᵃ + eᵇ) without overflow. */
export function logAddExp(a: number, b: number): number {
  const top = Math.max(a, b);
  return Number.isFinite(top) ? top + log1p(exp(-Math.abs(a - b))) : top;
}

/** ln(1 − e⁻ˣ) for x ≥ 0, accurate at both ends. */
export function logOneMinusExp(x: number): number {
  return x < Math.LN2 ? log(-expm1(-x)) : log1p(-exp(-x));
}

/** ln(1 + ξz) / ξ, which is z at ξ = 0. */
export function shapeLog(z: number, shape: number): number {
  return shape === 0 ? z : log1p(Math.max(shape * z, -1)) / shape;
}

/** (e^(ξy) − 1) / ξ, the inverse of {@link shapeLog}. */
export function shapeExp(y: number, shape: number): number {
  return shape === 0 ? y : expm1(shape * y) / shape;
}

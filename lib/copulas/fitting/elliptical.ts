import { dot, filled, sum } from "../../numeric/arrays.ts";
import { outerProduct } from "../../numeric/covariance.ts";
import { cholesky, congruence, invertPositive, type Matrix, symmetric } from "../../numeric/matrix.ts";
import { maximize, type Maximum } from "../../numeric/optimiser/maximize.ts";
import type { Objective } from "../../numeric/optimiser/objective.ts";
import { maximizeScalar } from "../../numeric/scalar_search.ts";
import { isSafelyPositive, nearestCorrelation, toCorrelation } from "../correlation.ts";
import { ellipticalMargin, radialLogDensity } from "../families/elliptical.ts";
import { correlationMatrix, DEGREES_RANGE, LARGEST_CORRELATION, pairsOf } from "./catalogue.ts";

/** Uniform data as quantiles of the margin at one ν, with the sum of their marginal log densities. */
interface Scores {
  readonly nu: number;
  readonly x: Float64Array[];
  readonly marginal: number;
}

/** At each ν the correlations maximise the likelihood, or come from the fixed-point iteration, or stay as given. */
export type CorrelationRule = "likelihood" | "fixed-point" | Matrix;

export interface EllipticalEstimate {
  readonly correlation: Matrix;
  readonly nu: number;
  readonly logLikelihood: number;
  readonly converged: boolean;
}

/** Quantiles are the costly step. Ranks repeat from column to column and mirror around ½, so each is computed once. */
function scorer(uniforms: Float64Array[]): (nu: number) => Scores {
  const slots = new Map<number, number>();
  const tails: number[] = [];
  const counts: number[] = [];
  const indices = uniforms.map((column) =>
    Int32Array.from(column, (u) => {
      const tail = Math.min(u, 1 - u);
      const key = Math.fround(tail);
      const known = slots.get(key);
      const slot = known !== undefined && Math.abs(tails[known] - tail) < 1e-15 ? known : tails.push(tail) - 1;
      slots.set(key, slot);
      counts[slot] = (counts[slot] ?? 0) + 1;
      return slot;
    })
  );

  return (nu) => {
    const margin = ellipticalMargin(nu);
    const quantiles = tails.map(margin.quantile);
    const x = uniforms.map((column, j) =>
      column.map((u, t) => u < 0.5 ? quantiles[indices[j][t]] : -quantiles[indices[j][t]])
    );
    return { nu, x, marginal: dot(counts, quantiles.map(margin.logDensity)) };
  };
}

/** The log-likelihood at R, with R⁻¹ and the weighted scatter S = Σ w xxᵀ / n, where w = (ν + d)/(ν + xᵀR⁻¹x). */
function evaluate({ nu, x, marginal }: Scores, r: Matrix): { value: number; inverse: Matrix; scatter: Matrix } | null {
  const d = x.length;
  const n = x[0].length;
  const factor = isSafelyPositive(r) ? cholesky(r) : null;
  const inverse = invertPositive(r);
  if (!factor || !inverse) return null;

  const radial = radialLogDensity(nu, d);
  const weights = new Float64Array(n); // first each day's xᵀR⁻¹x, and then its w
  for (let i = 0; i < d; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = (i === j ? 1 : 2) * inverse[i][j];
      const a = x[i];
      const b = x[j];
      for (let t = 0; t < n; t++) weights[t] += entry * a[t] * b[t];
    }
  }

  let value = -marginal - n * sum(factor.map((row, i) => Math.log(row[i])));
  for (let t = 0; t < n; t++) {
    value += radial(weights[t]);
    weights[t] = nu === Infinity ? 1 : (nu + d) / (nu + weights[t]);
  }

  const scatter = symmetric(d, (i, j) => {
    let total = 0;
    const a = x[i];
    const b = x[j];
    for (let t = 0; t < n; t++) total += weights[t] * a[t] * b[t];
    return total / n;
  });

  return { value, inverse, scatter };
}

/** Maximises over the correlations: ∂ℓ/∂R = n (R⁻¹SR⁻¹ − R⁻¹) / 2, from the normal law's information. */
function bestCorrelation(scores: Scores, start: number[], curvature?: Matrix): Maximum {
  const d = scores.x.length;
  const n = scores.x[0].length;
  const pairs = pairsOf(d);

  const objective: Objective = {
    lower: filled(pairs.length, -LARGEST_CORRELATION),
    upper: filled(pairs.length, LARGEST_CORRELATION),
    curvature: "approximate",
    evaluate(values, gradient, information): number {
      const at = evaluate(scores, correlationMatrix(values, d));
      if (!at) return -Infinity;

      const p = at.inverse;
      const pulled = congruence(p, at.scatter);
      pairs.forEach(([i, j], row) => {
        gradient[row] = n * (pulled[i][j] - p[i][j]);
        if (information) information[row] = pairs.map(([k, l]) => n * (p[i][k] * p[j][l] + p[i][l] * p[j][k]));
      });
      return at.value;
    },
  };

  return maximize(objective, start, curvature);
}

/** R ← the weighted scatter, scaled to a correlation, until it stands still. */
function fixedPoint(scores: Scores, start: Matrix): { correlation: Matrix; converged: boolean } {
  let correlation = start;
  for (let round = 0; round < 500; round++) {
    const next = nearestCorrelation(toCorrelation(evaluate(scores, correlation)!.scatter));
    const standsStill = next.every((row, i) => row.every((value, j) => Math.abs(value - correlation[i][j]) < 1e-9));
    if (standsStill) return { correlation: next, converged: true };
    correlation = next;
  }
  return { correlation, converged: false };
}

/** Fits a Gaussian or t copula to uniform data. ν maximises the likelihood, with the correlations set by the rule. */
export function estimateElliptical(
  uniforms: Float64Array[],
  student: boolean,
  rule: CorrelationRule,
): EllipticalEstimate {
  const scoresAt = scorer(uniforms);
  const d = uniforms.length;
  const { x } = scoresAt(Infinity);
  const start = nearestCorrelation(toCorrelation(outerProduct(x)));

  // The search at each ν starts from the last one.
  let last: Maximum | undefined;
  const at = (nu: number): EllipticalEstimate => {
    const scores = scoresAt(nu);
    if (rule === "likelihood") {
      last = bestCorrelation(scores, last?.x ?? pairsOf(d).map(([i, j]) => start[i][j]), last?.curvature);
      const correlation = nearestCorrelation(correlationMatrix(last.x, d));
      return { correlation, nu, logLikelihood: last.value, converged: last.converged };
    }
    const found = rule === "fixed-point" ? fixedPoint(scores, start) : { correlation: rule, converged: true };
    return { ...found, nu, logLikelihood: evaluate(scores, found.correlation)?.value ?? -Infinity };
  };

  if (!student) return at(Infinity);

  const [fewest, most] = DEGREES_RANGE;
  const top = maximizeScalar((inverse) => at(1 / inverse).logLikelihood, 1 / most, 1 / fewest, 1e-6);
  return at(1 / top.x);
}

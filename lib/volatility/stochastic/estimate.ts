import { dot, filled, mean } from "../../numeric/arrays.ts";
import { deltaCovariance } from "../../numeric/covariance.ts";
import { numericalInformation } from "../../numeric/derivatives.ts";
import { congruence, invertPositive, type Matrix, zeros } from "../../numeric/matrix.ts";
import type { Objective } from "../../numeric/optimiser/objective.ts";
import { findPeaks, type Peaks } from "../../numeric/optimiser/peaks.ts";
import { kalmanPass, type SvParameters } from "./kalman.ts";

// The search runs over μ, atanh φ and the stationary variance q / (1 − φ²). In φ and q themselves the likelihood is a
// narrow curved ridge when φ is near 1.
const LOWER = [-Infinity, -Math.atanh(0.9999), 1e-6];
const UPPER = [Infinity, Math.atanh(0.9999), 100];
/** The persistence of the cold starts. The likelihood can have a peak near each. */
const COLD_STARTS = [0.96, 0.995, 0.3];

export function svParameters([level, angle, spread]: readonly number[]): SvParameters {
  return { mean: level, persistence: Math.tanh(angle), noiseVariance: spread / Math.cosh(angle) ** 2 };
}

/** Row i is ∂(μ, φ, q)/∂xᵢ. */
function slopesAt(x: readonly number[]): Matrix {
  const { persistence, noiseVariance } = svParameters(x);
  const rest = 1 - persistence ** 2;
  return [[1, 0, 0], [0, rest, -2 * persistence * noiseVariance], [0, 0, rest]];
}

function objectiveOf(y: Float64Array, outerProduct = false): Objective {
  const byParameter = filled(3);
  const matrix = zeros(3);
  return {
    lower: LOWER,
    upper: UPPER,
    curvature: "approximate",
    evaluate(x: number[], gradient: number[], curvature: Matrix | null): number {
      const value = kalmanPass(y, Object.values(svParameters(x)), byParameter, curvature && matrix, outerProduct);
      const slopes = slopesAt(x);
      slopes.forEach((row, i) => gradient[i] = dot(row, byParameter));
      if (curvature) congruence(slopes, matrix).forEach((row, i) => curvature[i] = row);
      return value;
    },
  };
}

export function estimateSv(y: Float64Array, previous?: Peaks): Peaks {
  return findPeaks({
    objective: objectiveOf(y),
    coldStarts(): number[][] {
      const level = mean(y.filter((value) => !Number.isNaN(value)));
      return COLD_STARTS.map((persistence) => [level, Math.atanh(persistence), 0.4]);
    },
    doubtful: () => true,
  }, previous);
}

export function isOnBound(x: readonly number[]): boolean {
  return x.some((value, i) => value <= LOWER[i] || value >= UPPER[i]);
}

/** The sandwich covariance of (μ, φ, q). The noise is not normal, so the Hessian alone would mislead. */
export function svCovariance(y: Float64Array, x: number[]): Matrix | null {
  const objective = objectiveOf(y, true);
  const outer = zeros(3);
  objective.evaluate(x, filled(3), outer);
  const inverse = invertPositive(numericalInformation(objective, x));
  return inverse && deltaCovariance(congruence(inverse, outer), slopesAt(x));
}

import { logPositiveStable } from "../distributions/stable.ts";
import { checkCount, checkSameLength, demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { exp, log } from "../numeric/elementary.ts";
import type { Matrix } from "../numeric/matrix.ts";
import type { Random } from "../numeric/random.ts";
import { type Fit, makeFit } from "../numeric/results.ts";
import { maximizeScalar } from "../numeric/scalar_search.ts";
import { logAddExp, shapeLog } from "../numeric/special.ts";
import { type AsOf, type Data, type HasDates, type IfDated, valuesOf, withDates } from "../series/dated.ts";
import type { GevFit } from "./block_maxima.ts";

/** α = 1 is independence, and α → 0 complete dependence. Estimates stay at or above this. */
export const SMALLEST_ALPHA = 0.05;

/** Two series on the unit Fréchet scale, as logarithms. */
export type LogPairs = readonly [Float64Array, Float64Array];

/**
 * A fit's maxima on the unit Fréchet scale: z = −1 / ln G(x).
 * @category Extremes
 */
export function toUnitFrechet({ sample, parameters: { location, scale, shape } }: GevFit): Float64Array {
  return sample.map((x) => Math.exp(shapeLog((x - location) / scale, shape)));
}

export function logPairs(x: Vector, y: Vector, user: string, minimum: number): LogPairs {
  checkSameLength(x, y, "The two series");
  const [first, second] = [x, y].map((values) => finiteSample(values, user, minimum).map(Math.log));
  demand([...first, ...second].every(Number.isFinite), `${user} needs positive values. Use toUnitFrechet first.`);
  return [first, second];
}

function checkAlpha(alpha: number): void {
  demand(alpha > 0 && alpha <= 1, `The logistic model's alpha must lie in (0, 1], but is ${alpha}.`);
}

/** With s = x^(−1/α) + y^(−1/α) and V = s^α: ln g = −V − (1 + 1/α) ln xy + (α − 2) ln s + ln(V + 1/α − 1). */
export function logDensityOfLogs(logX: number, logY: number, alpha: number): number {
  const logS = logAddExp(-logX / alpha, -logY / alpha);
  const v = exp(alpha * logS);
  return -v - (1 + 1 / alpha) * (logX + logY) + (alpha - 2) * logS + log(v + (1 / alpha - 1));
}

/**
 * The log density of G(x, y) = exp(−(x^(−1/α) + y^(−1/α))^α).
 * @category Extremes
 */
export function logisticLogDensity(x: number, y: number, alpha: number): number {
  checkAlpha(alpha);
  demand(x > 0 && y > 0, `Unit Fréchet values are positive, but got ${x} and ${y}.`);
  return logDensityOfLogs(Math.log(x), Math.log(y), alpha);
}

/** The log-likelihood of pairs `from` to `to − 1`. */
export function logisticLikelihood([x, y]: LogPairs, alpha: number, from = 0, to = x.length): number {
  let total = 0;
  for (let t = from; t < to; t++) total += logDensityOfLogs(x[t], y[t], alpha);
  return total;
}

/**
 * Fits the bivariate logistic model to pairs with unit Fréchet margins.
 * @category Extremes
 */
export function fitLogistic<Given extends Data>(x: Given, y: Vector): Fit<"alpha"> & IfDated<Given, AsOf & HasDates> {
  const pairs = logPairs(valuesOf(x), y, "The logistic model", 5);
  const at = (alpha: number): number => logisticLikelihood(pairs, alpha);
  const { x: alpha, value } = maximizeScalar(at, SMALLEST_ALPHA, 1);
  return withDates(
    x,
    makeFit({
      model: "Bivariate logistic",
      parameters: { alpha },
      errorKind: "observed information",
      nullValues: { alpha: 1 },
      logLikelihood: value,
      observations: y.length,
      converged: true,
      warnings: alpha === 1 || alpha === SMALLEST_ALPHA
        ? ["alpha is on its bound, where the standard error does not apply."]
        : [],
      covariance(): Matrix {
        const step = 1e-4;
        const middle = Math.min(alpha, 1 - step);
        return [[step * step / (2 * at(middle) - at(middle + step) - at(middle - step))]];
      },
    }, {}),
  );
}

/**
 * Pairs with unit Fréchet margins: (S/E₁)^α and (S/E₂)^α, for a positive stable S and exponential E (Stephenson, 2003).
 * @category Extremes
 */
export function simulateLogistic(count: number, alpha: number, random: Random): [Float64Array, Float64Array] {
  checkCount(count, "The number of pairs");
  checkAlpha(alpha);
  const shared = new Float64Array(count).map(() => logPositiveStable(alpha, random));
  const margin = (): Float64Array =>
    shared.map((logShared) => Math.exp(alpha * (logShared - Math.log(-Math.log(random.uniform())))));
  return [margin(), margin()];
}

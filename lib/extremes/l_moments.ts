// Hosking's (1990) L-moments are linear in the sorted sample, so one huge value moves them less than it moves a variance.
import type { Distribution } from "../distributions/distribution.ts";
import { gev, type GevParameters, gpd } from "../distributions/extreme_value.ts";
import { sorted, sum } from "../numeric/arrays.ts";
import { demand, varyingSample, type Vector } from "../numeric/checks.ts";
import { jackknifeCovariance } from "../numeric/jackknife.ts";
import { numbersOfKind, type OfKind } from "../numeric/kinds.ts";
import { type Fit, makeFit } from "../numeric/results.ts";
import { findRoot } from "../numeric/scalar_search.ts";
import { logGamma, shapeExp } from "../numeric/special.ts";
import { type Covariates, hasCovariates } from "./covariates.ts";
import { TAIL_PARAMETERS } from "./parameters.ts";

export type ExtremeMethod = "likelihood" | "l-moments";

const EULER = 0.5772156649015329;

/**
 * The mean, the L-scale, and the L-skewness and L-kurtosis, which are ratios to that scale.
 * @category Extremes
 */
export function lMoments(
  values: Vector,
): Record<"mean" | "lScale" | "lSkewness" | "lKurtosis", number> & Partial<OfKind<"sample-moments">> {
  const x = sorted(varyingSample(values, "Taking L-moments", 4));
  const n = x.length;

  // bᵣ estimates E[X F(X)ʳ].
  const b = [0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    let weight = 1 / n;
    for (let r = 0; r < 4; r++) {
      b[r] += weight * x[i];
      weight *= (i - r) / (n - 1 - r);
    }
  }

  const lScale = 2 * b[1] - b[0];
  return numbersOfKind("sample-moments", {
    mean: b[0],
    lScale,
    lSkewness: (6 * b[2] - 6 * b[1] + b[0]) / lScale,
    lKurtosis: (20 * b[3] - 30 * b[2] + 12 * b[1] - b[0]) / lScale,
  });
}

/** The L-skewness is 2 (3^ξ − 1)/(2^ξ − 1) − 3. */
function gevOf(maxima: Float64Array): GevParameters {
  const { mean, lScale, lSkewness } = lMoments(maxima);
  demand(Math.abs(lSkewness) < 0.998, "All but one of the maxima are nearly equal, so L-moments give no GEV.");

  const shape = findRoot((xi) => 2 * shapeExp(Math.log(3), xi) / shapeExp(Math.LN2, xi) - 3 - lSkewness, -12, 1);
  const logFactor = logGamma(1 - shape);
  const scale = lScale / (shapeExp(Math.LN2, shape) * Math.exp(logFactor));
  // (Γ(1 − ξ) − 1)/ξ, which tends to Euler's constant.
  const standardMean = Math.abs(shape) < 1e-7 ? EULER : Math.expm1(logFactor) / shape;
  return { location: mean - scale * standardMean, scale, shape };
}

function gpdOf(excesses: Float64Array): Omit<GevParameters, "location"> {
  const { mean, lScale } = lMoments(excesses);
  const shape = 2 - mean / lScale;
  return { scale: (1 - shape) * mean, shape };
}

/** A GEV of maxima or a GPD of excesses, with the family's own `extras`. */
export function fitByLMoments<Extras extends { kind: "gev-fit" | "gpd-fit"; family: "gev" | "gpd" }>(
  sample: Float64Array,
  covariates: Covariates,
  extras: Extras,
): Fit & Extras & { sample: Float64Array; law: Distribution; method: ExtremeMethod } {
  demand(!hasCovariates(covariates), "L-moments take no covariates. Leave out the method.");
  const isGev = extras.family === "gev";
  const estimate = isGev ? gevOf : gpdOf;
  const parameters = estimate(varyingSample(sample, "A fit by L-moments", isGev ? 10 : 5));
  const law = isGev ? gev(parameters as GevParameters) : gpd(parameters);
  const logLikelihood = sum(sample.map(law.logDensity));

  return makeFit({
    kind: extras.kind,
    model: `${law.name}, by L-moments`,
    parameters: { ...parameters } as Record<string, number>,
    errorKind: "jackknife",
    ...TAIL_PARAMETERS,
    logLikelihood,
    observations: sample.length,
    converged: true,
    warnings: parameters.shape >= 0.5
      ? ["From a shape of 0.5 on, L-moments have no finite variance, and understate it."]
      : [],
    seriousWarnings: logLikelihood === -Infinity ? ["Some of the data lie beyond the end of the fitted law"] : [],
    // One value is left out at a time, since the sample may be sorted.
    covariance: () => jackknifeCovariance([sample], ([part]) => Object.values(estimate(part)), Infinity),
  }, { ...extras, sample, law, method: "l-moments" as const });
}

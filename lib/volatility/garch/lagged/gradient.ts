import { dot, sum } from "../../../numeric/arrays.ts";
import { times } from "../sample.ts";
import type { Path } from "./recursion.ts";

/**
 * With s̄ₜ = dℓ/dsₜ: āₜ = Σ (αᵢ + γᵢmₜ) s̄ₜ₊ᵢ, and s̄ₜ = ∂ℓₜ/∂sₜ + āₜ ∂aₜ/∂sₜ + ēₜ ∂eₜ/∂sₜ + Σ βⱼ s̄ₜ₊ⱼ. `slope` holds
 * ∂ ln f/∂z, and is overwritten by ē. Gives dℓ/dλ and dℓ/ds₀.
 */
function backwardPass(path: Path, slope: Float64Array, byState: Float64Array): [number, number] {
  const { p, q, asymmetry, logarithmic, alpha, gamma, beta } = path.lags;
  const { lead, fixed, news, side, weights, premium: { power, lambda } } = path;
  const { residual, z, precision } = path.sample;
  const firstAlpha = weights[alpha];
  const firstGamma = asymmetry > 0 ? weights[gamma] : 0;
  const firstBeta = q > 0 ? weights[beta] : 0;
  let later = 0;
  let byLambda = 0;
  let byStart = 0;

  for (let t = z.length - 1; t >= -lead; t--) {
    const now = t + lead;
    let byNews = (firstAlpha + firstGamma * side[now]) * later;
    let total = firstBeta * later;
    for (let i = 1; i < p; i++) {
      byNews += (weights[alpha + i] + (i < asymmetry ? weights[gamma + i] * side[now] : 0)) * byState[now + 1 + i];
    }

    for (let j = 1; j < q; j++) total += weights[beta + j] * byState[now + 1 + j];

    if (t >= 0) {
      const inverse = precision[t];
      const logSigmaByState = logarithmic ? 0.5 : 0.5 * inverse * inverse;
      const e = power === 0 ? residual[t] : z[t] / inverse;
      const byResidual = slope[t] * inverse + byNews * (logarithmic ? side[now] * inverse : 2 * e);
      total -= (slope[t] * z[t] + 1) * logSigmaByState + (logarithmic ? 0.5 * byNews * news[now] : 0);
      if (power > 0) {
        const premium = power === 1 ? 1 / inverse : 1 / (inverse * inverse);
        byLambda -= byResidual * premium;
        total -= byResidual * lambda * power * premium * logSigmaByState;
      }

      slope[t] = byResidual;
    } else if (!logarithmic) total += byNews;

    if (t < fixed) byStart += total;
    later = byState[now] = t < fixed ? 0 : total;
  }

  return [byLambda, byStart];
}

/** The gradient in the mean and variance parameters, by one backward pass whose cost does not grow with their number. */
export function backwardGradient(
  path: Path,
  slope: Float64Array,
  residualSlopes: readonly Float64Array[],
  gradient: number[],
): void {
  const { lags: { p, q, asymmetry }, lead, state, news, side, sample } = path;
  const [byLambda, byStart] = backwardPass(path, slope, path.adjoint());
  const adjoint = path.adjoint().subarray(lead, lead + sample.length);
  const lagged = (x: Float64Array, i: number): Float64Array => x.subarray(lead - 1 - i);

  let k = 0;
  for (const column of residualSlopes) gradient[k++] = dot(slope, column) + byStart * path.startSlope(column);
  if (path.premium.power > 0) gradient[k++] = byLambda;
  gradient[k++] = sum(adjoint);
  for (let i = 0; i < p; i++) gradient[k++] = dot(adjoint, lagged(news, i));
  // `slope` has done its work, and lends its room to a product.
  for (let i = 0; i < asymmetry; i++) gradient[k++] = dot(times(adjoint, lagged(news, i), slope), lagged(side, i));
  for (let j = 0; j < q; j++) gradient[k++] = dot(adjoint, lagged(state, j));
  for (const column of sample.regressors) gradient[k++] = dot(adjoint, column);
}

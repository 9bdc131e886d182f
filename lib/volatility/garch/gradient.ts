import { dot, sum } from "../../numeric/arrays.ts";
import type { GarchModel } from "./model.ts";
import { fixedVariances, type Path } from "./recursion.ts";

/**
 * The gradient in the mean and variance parameters, by one backward pass whose cost does not grow with their number.
 * With s̄ₜ = dℓ/dsₜ: āₜ = Σ (αᵢ + γᵢmₜ) s̄ₜ₊ᵢ, and s̄ₜ = ∂ℓₜ/∂sₜ + āₜ ∂aₜ/∂sₜ + ēₜ ∂eₜ/∂sₜ + Σ βⱼ s̄ₜ₊ⱼ.
 * `slope` holds ∂ ln f/∂z, and is overwritten by ē. `byState` is scratch space whose last `lead` entries are 0.
 */
export function backwardGradient(
  model: GarchModel,
  theta: readonly number[],
  returns: Float64Array,
  path: Path,
  slope: Float64Array,
  byState: Float64Array,
  gradient: number[],
): void {
  const { p, q, asymmetry, ar, at, logarithmic, premiumPower } = model, { alpha, gamma, beta } = at;
  const { lead, state, news, side, residual, z, precision } = path, n = z.length;
  const weights = new Float64Array(theta), lambda = theta[at.lambda], fixed = fixedVariances(model);
  let byLambda = 0, byStart = 0;
  for (let t = n - 1; t >= -lead; t--) {
    const now = t + lead;
    let byNews = 0, total = 0;
    for (let i = 0; i < p; i++) {
      byNews += (weights[alpha + i] + (i < asymmetry ? weights[gamma + i] * side[now] : 0)) * byState[now + 1 + i];
    }
    for (let j = 0; j < q; j++) total += weights[beta + j] * byState[now + 1 + j];
    if (t >= 0) {
      const inverse = precision[t], logSigmaByState = logarithmic ? 0.5 : 0.5 * inverse * inverse;
      const byResidual = slope[t] * inverse + byNews * (logarithmic ? side[now] * inverse : 2 * residual[t]);
      total -= (slope[t] * z[t] + 1) * logSigmaByState + (logarithmic ? 0.5 * byNews * news[now] : 0);
      if (premiumPower > 0) {
        const premium = premiumPower === 1 ? 1 / inverse : 1 / (inverse * inverse);
        byLambda -= byResidual * premium;
        total -= byResidual * lambda * premiumPower * premium * logSigmaByState;
      }
      slope[t] = byResidual;
    } else if (!logarithmic) total += byNews;
    if (t < fixed) byStart += total;
    byState[now] = t < fixed ? 0 : total;
  }

  const adjoint = byState.subarray(lead, lead + n);
  if (logarithmic) byStart /= path.startVariance;
  if (at.phi > 0) gradient[0] = -sum(slope);
  for (let i = 1; i <= ar; i++) gradient[at.phi + i - 1] = -dot(slope, returns.subarray(ar - i));
  for (let i = 0; i < at.lambda; i++) gradient[i] += byStart * path.startSlopes[i];
  if (premiumPower > 0) gradient[at.lambda] = byLambda;
  gradient[at.omega] = sum(adjoint);
  for (let i = 0; i < p; i++) gradient[alpha + i] = dot(adjoint, news.subarray(lead - 1 - i));
  for (let j = 0; j < q; j++) gradient[beta + j] = dot(adjoint, state.subarray(lead - 1 - j));
  for (let i = 0; i < asymmetry; i++) {
    let total = 0;
    for (let t = 0, then = lead - 1 - i; t < n; t++, then++) total += adjoint[t] * news[then] * side[then];
    gradient[gamma + i] = total;
  }
}

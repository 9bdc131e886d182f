import type { GarchModel } from "./model.ts";
import { fixedVariances, type Path } from "./recursion.ts";

/**
 * ∂ℓₜ/∂θₖ for every day and for each mean and variance parameter, by differentiating the recursion forwards:
 * dsₜ = (the direct term) + Σ (αᵢ + γᵢmₜ₋ᵢ) daₜ₋ᵢ + Σ βⱼ dsₜ₋ⱼ. `slope` holds ∂ ln f/∂z.
 */
export function dailyScores(
  model: GarchModel,
  theta: readonly number[],
  returns: Float64Array,
  path: Path,
  slope: Float64Array,
): Float64Array[] {
  const { p, q, asymmetry, ar, at, logarithmic, premiumPower } = model, { alpha, gamma, beta, omega } = at;
  const { lead, state, news, side, residual, z, precision } = path, n = z.length, fixed = fixedVariances(model);
  const weights = new Float64Array(theta), dState = new Float64Array(n + lead), dNews = new Float64Array(n + lead);
  return theta.slice(0, at.shape).map((_, k) => {
    const scores = new Float64Array(n), isMean = k < at.lambda, isPremium = !isMean && k < omega;
    const dStart = isMean ? path.startSlopes[k] / (logarithmic ? path.startVariance : 1) : 0;
    const source = k >= beta ? state : news, lag = 1 + k - (k >= beta ? beta : k >= gamma ? gamma : alpha);
    const returnLag = k + 1 - at.phi, tilted = k >= gamma && k < beta;
    dState.fill(dStart, 0, lead);
    dNews.fill(logarithmic ? 0 : dStart, 0, lead);
    for (let t = 0, now = lead; t < n; t++, now++) {
      let ds = k < omega ? 0 : k === omega ? 1 : source[now - lag] * (tilted ? side[now - lag] : 1);
      for (let j = 0; j < q; j++) ds += weights[beta + j] * dState[now - 1 - j];
      for (let i = 0; i < p; i++) {
        ds += (weights[alpha + i] + (i < asymmetry ? weights[gamma + i] * side[now - 1 - i] : 0)) * dNews[now - 1 - i];
      }
      if (t < fixed) ds = dStart;
      const inverse = precision[t], dLogSigma = ds * (logarithmic ? 0.5 : 0.5 * inverse * inverse);
      let de = !isMean ? 0 : returnLag === 0 ? -1 : -returns[t + ar - returnLag];
      if (premiumPower > 0) {
        const premium = premiumPower === 1 ? 1 / inverse : 1 / (inverse * inverse);
        de -= premium * (weights[at.lambda] * premiumPower * dLogSigma + (isPremium ? 1 : 0));
      }
      const dz = de * inverse - z[t] * dLogSigma;
      dState[now] = ds;
      dNews[now] = logarithmic ? side[now] * dz : 2 * residual[t] * de;
      scores[t] = slope[t] * dz - dLogSigma;
    }
    return scores;
  });
}

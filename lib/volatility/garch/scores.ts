import type { GarchModel } from "./model.ts";
import { fixedVariances, type Path } from "./recursion.ts";

/** What all parameters share on each day. With e held still, da = `newsByState` · ds and dℓ = `scoreByState` · ds. */
interface Links {
  /** For each lag i, the weight αᵢ + γᵢm of that day's news. */
  readonly newsWeights: Float64Array;
  readonly newsByState: Float64Array;
  readonly scoreByState: Float64Array;
  readonly newsByResidual: Float64Array;
  readonly scoreByResidual: Float64Array;
}

function linksOf(model: GarchModel, theta: readonly number[], path: Path, slope: Float64Array): Links {
  const { p, asymmetry, at, logarithmic, premiumPower } = model,
    { lead, side, residual, z, precision } = path,
    n = z.length;
  const [newsByState, scoreByState, newsByResidual, scoreByResidual] = [0, 1, 2, 3].map(() => new Float64Array(n));
  const newsWeights = new Float64Array(n * p), lambda = theta[at.lambda];
  for (let i = 0; i < p; i++) {
    const alpha = theta[at.alpha + i], gamma = i < asymmetry ? theta[at.gamma + i] : 0;
    for (let t = 0; t < n; t++) newsWeights[t * p + i] = alpha + gamma * side[t + lead - 1 - i];
  }
  for (let t = 0; t < n; t++) {
    const inverse = precision[t], logSigmaByState = logarithmic ? 0.5 : 0.5 * inverse * inverse;
    const residualByState = premiumPower > 0 ? -lambda * premiumPower * inverse ** -premiumPower * logSigmaByState : 0;
    newsByResidual[t] = logarithmic ? side[t + lead] * inverse : 2 * residual[t];
    scoreByResidual[t] = slope[t] * inverse;
    newsByState[t] = newsByResidual[t] * residualByState - (logarithmic ? 0.5 * Math.abs(z[t]) : 0);
    scoreByState[t] = scoreByResidual[t] * residualByState - (slope[t] * z[t] + 1) * logSigmaByState;
  }
  return { newsWeights, newsByState, scoreByState, newsByResidual, scoreByResidual };
}

/** Fills the direct effect of parameter k on each day's residual, if it is of the mean, and otherwise on its state. */
function directEffect(
  { at, ar, premiumPower }: GarchModel,
  k: number,
  returns: Float64Array,
  path: Path,
  out: Float64Array,
): void {
  const { lead, state, news, side, precision } = path, n = out.length;
  if (k < at.phi || k === at.omega) out.fill(k < at.phi ? -1 : 1);
  else if (k < at.lambda) { for (let t = 0, from = ar - 1 - k + at.phi; t < n; t++) out[t] = -returns[from + t]; }
  else if (k < at.omega) { for (let t = 0; t < n; t++) out[t] = -(precision[t] ** -premiumPower); }
  else {
    const from = lead - 1 - k + (k >= at.beta ? at.beta : k >= at.gamma ? at.gamma : at.alpha);
    out.set((k >= at.beta ? state : news).subarray(from, from + n));
    if (k >= at.gamma && k < at.beta) { for (let t = 0; t < n; t++) out[t] *= side[from + t]; }
  }
}

/**
 * ∂ℓₜ/∂θₖ for every day and for each mean and variance parameter, by differentiating the recursion forwards:
 * dsₜ = (the direct effect) + Σ (αᵢ + γᵢmₜ₋ᵢ) daₜ₋ᵢ + Σ βⱼ dsₜ₋ⱼ. `slope` holds ∂ ln f/∂z.
 */
export function dailyScores(
  model: GarchModel,
  theta: readonly number[],
  returns: Float64Array,
  path: Path,
  slope: Float64Array,
): Float64Array[] {
  const { p, q, at, logarithmic } = model, { lead } = path, n = slope.length, fixed = fixedVariances(model);
  const { newsWeights, newsByState, scoreByState, newsByResidual, scoreByResidual } = linksOf(
    model,
    theta,
    path,
    slope,
  );
  const betas = new Float64Array(theta.slice(at.beta, at.shape)),
    dState = new Float64Array(n + lead),
    dNews = new Float64Array(n + lead);
  const columns = [];
  for (let k = 0; k < at.shape; k++) {
    const scores = new Float64Array(n), ofMean = k < at.omega;
    const dStart = k < at.lambda ? path.startSlopes[k] / (logarithmic ? path.startVariance : 1) : 0;
    directEffect(model, k, returns, path, scores);
    dState.fill(dStart, 0, lead);
    dNews.fill(logarithmic ? 0 : dStart, 0, lead);
    for (let t = 0, now = lead; t < n; t++, now++) {
      const de = ofMean ? scores[t] : 0;
      let ds = scores[t] - de;
      for (let j = q - 1; j >= 0; j--) ds += betas[j] * dState[now - 1 - j];
      for (let i = p - 1; i >= 0; i--) ds += newsWeights[t * p + i] * dNews[now - 1 - i];
      if (t < fixed) ds = dStart;
      dState[now] = ds;
      dNews[now] = newsByState[t] * ds + newsByResidual[t] * de;
      scores[t] = scoreByState[t] * ds + scoreByResidual[t] * de;
    }
    columns.push(scores);
  }
  return columns;
}

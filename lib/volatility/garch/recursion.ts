import type { GarchModel } from "./model.ts";

/**
 * One run of the recursion. Every model has the form sₜ = ω + Σ (αᵢ + γᵢ mₜ₋ᵢ) aₜ₋ᵢ + Σ βⱼ sₜ₋ⱼ, with
 * (s, a, m) = (h, e², 1[e < 0]) or (ln h, |z|, sign z). These three begin with `lead` values from before the sample.
 */
export interface Path {
  readonly lead: number;
  readonly state: Float64Array;
  readonly news: Float64Array;
  readonly side: Float64Array;
  readonly residual: Float64Array;
  readonly z: Float64Array;
  readonly precision: Float64Array;
  /** ∂h₀/∂(c, φ…), and h₀ itself: the variance that the recursion starts from. */
  readonly startSlopes: number[];
  startVariance: number;
}

export const MEAN_ABSOLUTE_NORMAL: number = Math.sqrt(2 / Math.PI);
const BACKCAST_DECAY = 0.7;

export function allocatePath(model: GarchModel, returnCount: number): Path {
  const lead = Math.max(model.p, model.q), n = returnCount - model.ar, stride = n + lead;
  const memory = new Float64Array(6 * stride);
  const [state, news, side] = [0, 1, 2].map((i) => memory.subarray(i * stride, (i + 1) * stride));
  const [residual, z, precision] = [3, 4, 5].map((i) => memory.subarray(i * stride, i * stride + n));
  return { lead, state, news, side, residual, z, precision, startSlopes: [], startVariance: 0.5 };
}

/** How many first variances the start-up rule sets outright. */
export function fixedVariances(model: GarchModel): number {
  return model.startUp === "first-variance" ? Math.max(model.p, model.q) : 0;
}

/** The weight of eₜ² in h₀ is flat + recent · 0.7ᵗ. */
export function startWeights(model: GarchModel, n: number): { flat: number; recent: Float64Array } {
  if (model.startUp !== "backcast") return { flat: 1 / n, recent: new Float64Array(0) };
  const recent = new Float64Array(Math.min(n, 110)); // 0.7¹¹⁰ is below rounding error
  for (let t = 0, weight = 1 - BACKCAST_DECAY; t < recent.length; t++, weight *= BACKCAST_DECAY) recent[t] = weight;
  return { flat: BACKCAST_DECAY ** n / n, recent };
}

/** Fills the residuals, leaving out the in-mean term, and from them h₀ and its slopes. */
function startUp(model: GarchModel, theta: readonly number[], returns: Float64Array, path: Path): void {
  const { ar, at } = model, { residual, startSlopes } = path, n = residual.length;
  const constant = at.phi > 0 ? theta[0] : 0;
  for (let t = 0; t < n; t++) residual[t] = returns[t + ar] - constant;
  for (let i = 1; i <= ar; i++) {
    const phi = theta[at.phi + i - 1];
    for (let t = 0; t < n; t++) residual[t] -= phi * returns[t + ar - i];
  }
  const { flat, recent } = startWeights(model, n);
  const weighted = (other: Float64Array | null, offset: number): number => {
    let total = 0, early = 0;
    if (other) { for (let t = 0; t < n; t++) total += residual[t] * other[t + offset]; }
    else for (let t = 0; t < n; t++) total += residual[t];
    for (let t = 0; t < recent.length; t++) early += recent[t] * residual[t] * (other ? other[t + offset] : 1);
    return flat * total + early;
  };
  path.startVariance = Math.max(weighted(residual, 0), 1e-12);
  if (at.phi > 0) startSlopes[0] = -2 * weighted(null, 0);
  for (let i = 1; i <= ar; i++) startSlopes[at.phi + i - 1] = -2 * weighted(returns, ar - i);
}

/** Runs the recursion on returns of order 1, and gives Σ ln hₜ, which is not finite if the variance broke down. */
export function runRecursion(model: GarchModel, theta: readonly number[], returns: Float64Array, path: Path): number {
  startUp(model, theta, returns, path);
  const { p, q, asymmetry, logarithmic, premiumPower } = model, { alpha, gamma, beta } = model.at;
  const { lead, state, news, side, residual, z, precision, startVariance } = path;
  const omega = theta[model.at.omega], lambda = theta[model.at.lambda], fixed = fixedVariances(model);
  const startState = logarithmic ? Math.log(startVariance) : startVariance;
  state.fill(startState, 0, lead);
  news.fill(logarithmic ? MEAN_ABSOLUTE_NORMAL : startVariance, 0, lead);
  side.fill(logarithmic ? 0 : 0.5, 0, lead);
  const weights = new Float64Array(theta);
  let logs = 0, product = 1;
  for (let t = 0, now = lead; t < residual.length; t++, now++) {
    let s = omega;
    for (let j = 0; j < q; j++) s += weights[beta + j] * state[now - 1 - j];
    for (let i = p - 1; i >= 0; i--) {
      const tilt = i < asymmetry ? weights[gamma + i] * side[now - 1 - i] : 0;
      s += (weights[alpha + i] + tilt) * news[now - 1 - i];
    }
    if (t < fixed) s = startState;
    const inverse = logarithmic ? Math.exp(-0.5 * s) : 1 / Math.sqrt(s);
    if (premiumPower > 0) residual[t] -= premiumPower === 1 ? lambda / inverse : lambda / (inverse * inverse);
    const e = residual[t], fell = +(e < 0);
    state[now] = s;
    precision[t] = inverse;
    z[t] = e * inverse;
    if (logarithmic) {
      news[now] = Math.abs(e) * inverse;
      side[now] = 1 - 2 * fell;
      logs += s;
    } else {
      news[now] = e * e;
      side[now] = fell;
      product *= s;
      if (!(product < 1e100 && product > 1e-100)) {
        logs += Math.log(product);
        product = 1;
      }
    }
  }
  return logs + Math.log(product);
}

// GARCH, GJR and EGARCH share one recursion, sₜ = ω + Σ (αᵢ + γᵢ mₜ₋ᵢ) aₜ₋ᵢ + Σ βⱼ sₜ₋ⱼ, with (s, a, m) = (h, e², 1[e < 0])
// or (ln h, |z|, sign z).
import type { Shocks } from "../../../distributions/laws/family.ts";
import { filled, range, sum } from "../../../numeric/arrays.ts";
import { demand } from "../../../numeric/checks.ts";
import { numbered } from "../../../numeric/results.ts";
import type { Sample } from "../sample.ts";
import {
  OMEGA,
  type Order,
  PATTERNS,
  type Recursion,
  type Variance,
  type VarianceParameter,
  type Weights,
  withScaledIntercepts,
} from "../variance/variance.ts";
import { backwardGradient } from "./gradient.ts";
import { LaggedProcess, steadyProcess } from "./process.ts";
import { type Lags, lagsOf, Path } from "./recursion.ts";
import { dailyScores } from "./scores.ts";

export function laggedRecursion(lags: Lags, sample: Sample): Recursion {
  const path = new Path(lags, sample);
  const last = (x: Float64Array): number[] => range(1, path.lead + 1).map((lag) => x[x.length - lag]);
  return {
    run: (w, premium) => path.run(w, premium),
    scores: (slope, residualSlopes) => dailyScores(path, slope, residualSlopes),
    gradient: (slope, residualSlopes, out) => backwardGradient(path, slope, residualSlopes, out),
    process: (shocks) =>
      new LaggedProcess(lags, path.weights, shocks, last(path.state), last(path.news), last(path.side)),
  };
}

/** Σα, Σγ and Σβ. */
export function sumsOf({ alpha, gamma, beta, end }: Lags, w: Weights): [number, number, number] {
  return [sum(w.slice(alpha, gamma)), sum(w.slice(gamma, beta)), sum(w.slice(beta, end))];
}

/** Second peaks of the likelihood turn up where volatility reacts less than `least` or forgets fast. */
export function looksDoubtful(lags: Lags, w: Weights, persistence: number, least: number): boolean {
  const [alpha, gamma] = sumsOf(lags, w);
  return lags.q > 0 && (alpha + Math.abs(gamma) / 2 < least || persistence < 0.93);
}

export function bounded(name: string, count: number, lower: number, upper: number): VarianceParameter[] {
  return numbered(name, count).map((one) => ({ name: one, lower, upper }));
}

export function checkSymmetric({ asymmetry }: Order): void {
  demand(asymmetry === 0, "Only gjr, egarch and aparch have asymmetry terms, and at most p of them.");
}

export function checkAsymmetry({ p, asymmetry }: Order): void {
  demand(asymmetry <= p, `There can be at most p asymmetry terms, but p is ${p} and asymmetry is ${asymmetry}.`);
}

/** hₜ = ω + Σ (αᵢ + γᵢ 1[eₜ₋ᵢ < 0]) eₜ₋ᵢ² + Σ βⱼ hₜ₋ⱼ, with α and β in [0, 1] and α + γ in [0, 2]. */
export function squaredVariance(label: string, order: Order): Variance {
  const { p, q, asymmetry } = order;
  const lags = lagsOf(order, false);
  const persistence = (w: Weights, shocks: Shocks): number => {
    const [alpha, gamma, beta] = sumsOf(lags, w);
    return alpha + (asymmetry > 0 ? shocks.downsideShare() * gamma : 0) + beta;
  };

  const alphas = bounded("alpha", p, 0, 1);
  const gammas = bounded("gamma", asymmetry, 0, 2).map((one, i) => ({
    ...one,
    plus: [{ index: lags.alpha + i, times: 1 }],
  }));
  return {
    label,
    parameters: [
      OMEGA,
      ...[...alphas, ...gammas].map((one) => ({ ...one, isReaction: true })),
      ...bounded("beta", q, 0, 1),
    ],
    takesPremium: true,
    starts: () =>
      PATTERNS.map(([news, total]) => {
        const alpha = q === 0 ? total / 2 : news;
        const betas = filled(q).map((_, j) => j === 0 ? total - alpha : 0);
        return [1 - alpha - sum(betas), ...filled(p, alpha / p), ...filled(asymmetry), ...betas];
      }),
    doubtful: (w, shocks) => looksDoubtful(lags, w, persistence(w, shocks), 0.04),
    rescaled: (w, factor) => withScaledIntercepts(w, lags.end, factor * factor),
    recursion: (sample) => laggedRecursion(lags, sample),
    persistence,
    level: (w, shocks) => persistence(w, shocks) < 1 - 1e-12 ? w[0] / (1 - persistence(w, shocks)) : undefined,
    steady: (w, shocks, h) => steadyProcess(lags, w, shocks, h),
  };
}

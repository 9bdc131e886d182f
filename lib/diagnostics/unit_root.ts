import { minBy, range } from "../numeric/arrays.ts";
import { checkChoice, checkCount, varyingSample, type Vector } from "../numeric/checks.ts";
import type { Test } from "../numeric/results.ts";
import { normalCdf } from "../numeric/special.ts";
import { leastSquares, type LeastSquaresFit } from "./least_squares.ts";

export interface AdfOptions {
  /** The deterministic terms. Default "constant". */
  terms?: "none" | "constant" | "trend";
  /** A number, or the criterion that chooses it. Default "bic". */
  lags?: number | "aic" | "bic";
  /** Default: Schwert's 12 (n/100)^¼. */
  maxLags?: number;
}

/** MacKinnon's (1994) surfaces, p = Φ(polynomial in τ): one below `joint` and one above, valid inside `span`. */
const SURFACES = {
  none: {
    span: [-19.04, Infinity],
    joint: -1.04,
    low: [0.6344, 1.2378, 0.032496],
    high: [0.4797, 0.93557, -0.06999, 0.033066],
  },
  constant: {
    span: [-18.83, 2.74],
    joint: -1.61,
    low: [2.1659, 1.4412, 0.038269],
    high: [1.7339, 0.93202, -0.12745, -0.010368],
  },
  trend: {
    span: [-16.18, 0.7],
    joint: -2.89,
    low: [3.2512, 1.6047, 0.049588],
    high: [2.5261, 0.61654, -0.37956, -0.060285],
  },
};

/** The augmented Dickey-Fuller test: the t ratio of ρ in Δxₜ = c + ρxₜ₋₁ + Σ φⱼ Δxₜ₋ⱼ + eₜ. */
export function adf(series: Vector, options: AdfOptions = {}): Test & { readonly lags: number } {
  const { terms = "constant", lags: rule = "bic" } = options;
  checkChoice(terms, "deterministic terms", ["none", "constant", "trend"]);
  const x = varyingSample(series, "The ADF test", 20), changes = x.subarray(1).map((value, t) => value - x[t]);
  const regress = (lags: number, skip: number): LeastSquaresFit =>
    leastSquares(changes.subarray(skip), {
      level: x.subarray(skip, -1),
      ...terms === "trend" ? { trend: range(skip, changes.length) } : {},
      ...Object.fromEntries(range(1, lags + 1).map((lag) => [`lag${lag}`, changes.subarray(skip - lag, -lag)])),
    }, { intercept: terms !== "none" });

  const { maxLags = Math.floor(Math.min(12 * (x.length / 100) ** 0.25, x.length / 4)) } = options;
  checkCount(maxLags, "maxLags", 0);
  if (typeof rule === "number") checkCount(rule, "The number of lags", 0);
  else checkChoice(rule, "criterion", ["aic", "bic"]);
  // Criteria are compared on one sample, and the chosen order is then fitted on all that it allows.
  const lags = typeof rule === "number" ? rule : minBy(range(0, maxLags + 1), (k) => regress(k, maxLags)[rule]);
  const fit = regress(lags, lags), statistic = fit.parameters.level / (fit.standardErrors.level ?? 0);
  const { span, joint, low, high } = SURFACES[terms];
  const z = (statistic <= joint ? low : high).reduceRight((total, coefficient) => total * statistic + coefficient);
  const pValue = statistic < span[0] ? 0 : statistic > span[1] ? 1 : normalCdf(z);
  return { test: `Augmented Dickey-Fuller, lag ${lags}`, nullHypothesis: "A unit root", statistic, pValue, lags };
}

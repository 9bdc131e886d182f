import { affine, dot, mean, range } from "../numeric/arrays.ts";
import { demand, varyingSample, type Vector } from "../numeric/checks.ts";
import { chiSquaredTest, makeTest, type Test } from "../numeric/results.ts";
import { normalCdf, normalQuantile, polynomial } from "../numeric/special.ts";
import { moments } from "./moments.ts";

const NULL_HYPOTHESIS = "The law is normal";

/**
 * JB = n (S²/6 + (K − 3)²/24), against χ²(2).
 * @example
 * ```ts
 * import { jarqueBera, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(jarqueBera(returns).pValue);
 * ```
 * @category Diagnostics
 */
export function jarqueBera(values: Vector): Test {
  const { count, skewness, kurtosis } = moments(values);
  return chiSquaredTest("Jarque-Bera", NULL_HYPOTHESIS, count * (skewness ** 2 / 6 + (kurtosis - 3) ** 2 / 24), 2);
}

/** Normal scores scaled to length 1, with the outer two on each side corrected by polynomials in 1/√n. */
function roystonWeights(n: number): Float64Array {
  const scores = range(1, n + 1).map((i) => normalQuantile((i - 0.375) / (n + 0.25)));
  const norm = dot(scores, scores);

  const u = 1 / Math.sqrt(n);
  const last = polynomial([scores[n - 1] / Math.sqrt(norm), 0.221157, -0.147981, -2.07119, 4.434685, -2.706056], u);
  const next = polynomial([scores[n - 2] / Math.sqrt(norm), 0.042981, -0.293762, -1.752461, 5.682633, -3.582633], u);
  const rest = (norm - 2 * scores[n - 1] ** 2 - 2 * scores[n - 2] ** 2) / (1 - 2 * last ** 2 - 2 * next ** 2);

  const weights = affine(scores, 1 / Math.sqrt(rest));
  weights.set([-last, -next]);
  weights.set([next, last], n - 2);
  return weights;
}

/**
 * Shapiro and Wilk's W, with Royston's (1992) weights and p-value, for 12 to 5000 observations.
 * @category Diagnostics
 */
export function shapiroWilk(values: Vector): Test {
  const x = varyingSample(values, "The Shapiro-Wilk test", 12).sort();
  const n = x.length;
  demand(n <= 5000, `The Shapiro-Wilk p-value holds up to 5000 observations, but got ${n}. Use jarqueBera.`);

  const weights = roystonWeights(n);
  const centred = affine(x, 1, -mean(x));
  const statistic = Math.min(1, dot(weights, centred) ** 2 / dot(centred, centred));

  // ln(1 − W) is close to normal.
  const centre = polynomial([-1.5861, -0.31082, -0.083751, 0.0038915], Math.log(n));
  const spread = Math.exp(polynomial([-0.4803, -0.082676, 0.0030302], Math.log(n)));
  const pValue = normalCdf((centre - Math.log(1 - statistic)) / spread);

  return makeTest("Shapiro-Wilk", NULL_HYPOTHESIS, statistic, pValue);
}

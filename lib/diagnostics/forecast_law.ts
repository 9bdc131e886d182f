import { dot, mean, sum } from "../numeric/arrays.ts";
import { checkLevel, demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { withNumericalGradient } from "../numeric/derivatives.ts";
import { maximize } from "../numeric/optimiser/maximize.ts";
import { chiSquaredTest, type Test } from "../numeric/results.ts";
import { normalCdf, normalQuantile } from "../numeric/special.ts";

/** A probability of exactly 0 or 1 has no normal quantile. */
const SMALLEST = 1e-16;

/** The exact log-likelihood of a stationary normal AR(1), without its constant. */
function autoregression(z: Float64Array, [centre, logScale, rho]: number[]): number {
  let squares = (1 - rho * rho) * (z[0] - centre) ** 2;
  for (let t = 1; t < z.length; t++) squares += (z[t] - centre - rho * (z[t - 1] - centre)) ** 2;
  return Math.log(1 - rho * rho) / 2 - z.length * logScale - squares / 2 * Math.exp(-2 * logScale);
}

function wholeLawTest(z: Float64Array): Test {
  const lower = [-Infinity, -Infinity, -0.999];
  const upper = [Infinity, Infinity, 0.999];
  const objective = withNumericalGradient((x) => autoregression(z, x), lower, upper);

  // Under the null hypothesis the log-likelihood is −Σ z² / 2.
  const gain = maximize(objective, [mean(z), 0, 0]).value + dot(z, z) / 2;
  return chiSquaredTest("Berkowitz", "The forecast law is right, and its errors are independent", 2 * gain, 3);
}

function tailTest(z: Float64Array, level: number): Test {
  const limit = normalQuantile(level);
  const tail = z.filter((value) => value < limit);
  demand(
    tail.length >= 3,
    `Berkowitz's tail test needs 3 values in the tail, but there are ${tail.length}. Raise the level.`,
  );

  const censored = ([centre, logScale]: number[]): number => {
    const standard = (value: number): number => (value - centre) * Math.exp(-logScale);
    const above = (z.length - tail.length) * Math.log(normalCdf(-standard(limit)));
    return above - tail.length * logScale - sum(tail.map((value) => standard(value) ** 2)) / 2;
  };

  const top = maximize(withNumericalGradient(censored, [-Infinity, -5], [Infinity, 5]), [0, 0]);
  return chiSquaredTest(
    "Berkowitz, tail",
    `The forecast law is right below its ${level} quantile`,
    2 * (top.value - censored([0, 0])),
    2,
  );
}

/**
 * Berkowitz's (2001) test. Under a right forecast law, the probability that it gave to each day's outcome or less is
 * uniform, and its normal quantile is independent with mean 0 and variance 1. With a `level`, only the lower tail is
 * judged, in frequency and in depth. For a fit, pass `fit.residuals.map(fit.law.cdf)`.
 * @category Diagnostics
 */
export function berkowitzTest(probabilities: Vector, { level }: {
  /** A tail probability, below whose quantile the law is judged. Default: the whole law is. */
  level?: number;
} = {}): Test {
  const u = finiteSample(probabilities, "Berkowitz's test", 20);
  demand(
    u.every((p) => p >= 0 && p <= 1),
    "Berkowitz's test needs probabilities, from 0 to 1. For a fit, pass fit.residuals.map(fit.law.cdf).",
  );

  const z = u.map((p) => normalQuantile(Math.min(Math.max(p, SMALLEST), 1 - SMALLEST)));
  if (level === undefined) return wholeLawTest(z);

  checkLevel(level);
  return tailTest(z, level);
}

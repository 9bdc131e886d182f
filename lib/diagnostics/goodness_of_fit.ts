import type { Distribution } from "../distributions/distribution.ts";
import { clamp, filled, range, sorted, sum } from "../numeric/arrays.ts";
import { checkCount, finiteSample, type Vector } from "../numeric/checks.ts";
import { chiSquaredTest, makeTest, type Test } from "../numeric/results.ts";
import { polynomial } from "../numeric/special.ts";

const follows = (law: Distribution): string => `The law is the given ${law.name}`;

/**
 * Pearson's χ² on equally likely bins. `fitted` counts the parameters that were estimated from the sample.
 * @category Diagnostics
 */
export function chiSquaredFit(
  values: Vector,
  law: Distribution,
  options: {
    /** Default: 2 n^0.4, but few enough to expect 5 values in each. */
    bins?: number;
    /** Each estimated parameter takes away a degree of freedom. Default 0. */
    fitted?: number;
  } = {},
): Test {
  const x = finiteSample(values, "The χ² test", 20);
  const { bins = Math.floor(Math.min(2 * x.length ** 0.4, x.length / 5)), fitted = 0 } = options;
  checkCount(bins, "The number of bins", fitted + 2);

  const counts = filled(bins);
  const expected = x.length / bins;
  for (const value of x) counts[Math.min(bins - 1, Math.floor(law.cdf(value) * bins))]++;
  const statistic = sum(counts.map((count) => (count - expected) ** 2 / expected));
  return chiSquaredTest(`χ², ${bins} bins`, follows(law), statistic, bins - 1 - fitted);
}

/**
 * Pearson's χ² test that two samples share a law, on the bins between the pooled sample's quantiles.
 *
 * @unpaired
 * @category Diagnostics
 */
export function chiSquaredHomogeneity(first: Vector, second: Vector, { bins = 10 }: { bins?: number } = {}): Test {
  checkCount(bins, "The number of bins", 2);
  const samples = [first, second].map((values) => finiteSample(values, `A χ² test on ${bins} bins`, 5 * bins));
  const pooled = sorted([...samples[0], ...samples[1]]);
  const n = pooled.length;

  // The upper edges of the bins. Tied ones become one.
  const quantiles = range(1, bins).map((i) => pooled[Math.ceil(i * n / bins) - 1]);
  const edges = [...new Set([...quantiles, pooled[n - 1]])];

  const terms = edges.flatMap((edge, i) => {
    const inBin = (x: Float64Array): number => x.filter((v) => v <= edge && v > (edges[i - 1] ?? -Infinity)).length;
    return samples.map((x) => {
      const expected = inBin(pooled) * x.length / n;
      return (inBin(x) - expected) ** 2 / expected;
    });
  });

  return chiSquaredTest(
    `χ² homogeneity, ${edges.length} bins`,
    "The samples share one law",
    sum(terms),
    edges.length - 1,
  );
}

/**
 * D = sup |Fₙ − F|, with Kolmogorov's limiting p-value. That is too high if the law was fitted to the sample.
 * @category Diagnostics
 */
export function kolmogorovSmirnov(values: Vector, law: Distribution): Test {
  const u = finiteSample(values, "The Kolmogorov-Smirnov test", 5).sort().map(law.cdf);
  const n = u.length;
  const statistic = u.reduce((top, p, i) => Math.max(top, p - i / n, (i + 1) / n - p), 0);

  const square = n * statistic ** 2;
  const pValue = square < 0.04 ? 1 : 2 * sum(range(1, 50).map((k) => (-1) ** (k - 1) * Math.exp(-2 * k * k * square)));
  return makeTest("Kolmogorov-Smirnov", follows(law), statistic, clamp(pValue, 0, 1));
}

/** A² = −n − Σ (2i − 1) (ln F(xᵢ) + ln(1 − F(xₙ₊₁₋ᵢ))) / n, for a sample in rising order. */
export function andersonDarlingStatistic(x: Float64Array, law: Distribution): number {
  const n = x.length;
  let total = 0;
  for (let i = 0; i < n; i++) total += (2 * i + 1) * Math.log(law.cdf(x[i]) * law.survival(x[n - 1 - i]));
  return -n - total / n;
}

/** W² = 1/(12n) + Σ (F(xᵢ) − (2i − 1)/(2n))², for a sample in rising order. */
export function cramerVonMisesStatistic(x: Float64Array, law: Distribution): number {
  let total = 1 / (12 * x.length);
  for (let i = 0; i < x.length; i++) total += (law.cdf(x[i]) - (i + 0.5) / x.length) ** 2;
  return total;
}

function marsagliaPValue(a: number): number {
  if (a < 2) {
    const series = polynomial([2.00012, 0.247105, -0.0649821, 0.0347962, -0.011672, 0.00168691], a);
    return 1 - Math.exp(-1.2337141 / a) / Math.sqrt(a) * series;
  }
  return -Math.expm1(-Math.exp(polynomial([1.0776, -2.30695, 0.43424, -0.082433, 0.008056, -0.0003146], a)));
}

/**
 * A² with the limiting p-value of Marsaglia and Marsaglia (2004). That is too high if the law was fitted.
 * @category Diagnostics
 */
export function andersonDarling(values: Vector, law: Distribution): Test {
  const a = andersonDarlingStatistic(finiteSample(values, "The Anderson-Darling test", 5).sort(), law);
  return makeTest("Anderson-Darling", follows(law), a, marsagliaPValue(a));
}

export interface ProbabilityPoint {
  readonly observed: number;
  /** The law's quantile at the plotting position i / (n + 1). */
  readonly expected: number;
  readonly empirical: number;
  readonly model: number;
}

/**
 * The points of a Q-Q plot (`expected`, `observed`) and of a P-P plot (`empirical`, `model`).
 * @category Diagnostics
 */
export function probabilityPoints(values: Vector, law: Distribution): ProbabilityPoint[] {
  return Array.from(finiteSample(values, "A probability plot").sort(), (observed, i) => {
    const empirical = (i + 1) / (values.length + 1);
    return { observed, expected: law.quantile(empirical), empirical, model: law.cdf(observed) };
  });
}

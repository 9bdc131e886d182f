import { ellipticalMargin } from "../copulas/families/elliptical.ts";
import { clamp, dot, range, sum } from "../numeric/arrays.ts";
import { checkCount, checkPositive, checkProbability, demand, type Vector } from "../numeric/checks.ts";
import { panelRule } from "../numeric/quadrature.ts";
import type { Random } from "../numeric/random.ts";
import { inverseGammaSurvival, logGamma, normalCdf, normalDensity } from "../numeric/special.ts";

/**
 * Name i has defaulted by time t if (√ρ M + √(1 − ρ) εᵢ) / √(χ²(ν)/ν) lies below its quantile at 1 − exp(−hᵢt). The
 * factor M and the εᵢ are standard normal. Without `nu` there is no χ², and the copula is Gaussian.
 * @category Cash flows and credit
 */
export interface CreditPortfolio {
  /** Each name's constant default intensity, per year. */
  readonly hazards: readonly number[];
  /** ρ, from 0 up to but not including 1. */
  readonly correlation: number;
  /** The degrees of freedom of a t copula, at least 1. Default: none, for the Gaussian one. */
  readonly nu?: number;
}

function checkPortfolio({ hazards, correlation, nu }: CreditPortfolio): void {
  checkCount(hazards.length, "The number of names");
  for (const hazard of hazards) checkPositive(hazard, "A hazard rate");
  demand(correlation >= 0 && correlation < 1, `The correlation must lie in [0, 1), but is ${correlation}.`);
  if (nu !== undefined) {
    demand(nu >= 1 && nu < Infinity, `The degrees of freedom must be at least 1 and finite, but are ${nu}.`);
  }
}

/** Nodes s = √(χ²(ν)/ν) with weights, integrated in the logarithm of the gamma variate. */
function mixingRule(nu: number | undefined): { x: number; weight: number }[] {
  if (nu === undefined) return [{ x: 1, weight: 1 }];
  const [from, to] = [1 - 1e-11, 1e-11].map((p) => Math.log(inverseGammaSurvival(p, nu / 2)));
  return panelRule(from, to, Math.ceil(2 + (to - from) / 3)).map(({ x, weight }) => (
    { x: Math.sqrt(2 * Math.exp(x) / nu), weight: weight * Math.exp(nu / 2 * x - Math.exp(x) - logGamma(nu / 2)) }
  ));
}

/** Calls `visit` at each node of the common factors. Given those, names default independently with these probabilities. */
function overFactors(
  portfolio: CreditPortfolio,
  times: readonly number[],
  visit: (probabilities: number[], weight: number) => void,
): void {
  checkPortfolio(portfolio);
  for (const time of times) checkPositive(time, "A horizon");

  const { hazards, correlation, nu } = portfolio;
  const common = Math.sqrt(correlation);
  const own = Math.sqrt(1 - correlation);
  const barriers = hazards.map((hazard, i) =>
    ellipticalMargin(nu ?? Infinity).quantile(-Math.expm1(-hazard * times[i]))
  );

  // The sharper the step from few defaults to many, the more panels it takes.
  const panels = Math.ceil(6 + 1.5 * common / own * Math.sqrt(Math.min(hazards.length, 400)));
  const factors = panelRule(-7.5, 7.5, Math.min(panels, 400));
  for (const mixing of mixingRule(nu)) {
    for (const { x, weight } of factors) {
      const probabilities: number[] = [];
      for (let i = 0; i < barriers.length; i++) {
        const isLikeLast = i > 0 && barriers[i] === barriers[i - 1];
        probabilities.push(isLikeLast ? probabilities[i - 1] : normalCdf((barriers[i] * mixing.x - common * x) / own));
      }
      visit(probabilities, mixing.weight * weight * normalDensity(x));
    }
  }
}

/**
 * The probability that every name outlives its time, by quadrature. One number stands for the same time for all.
 * @category Cash flows and credit
 */
export function jointSurvival(portfolio: CreditPortfolio, times: number | readonly number[]): number {
  const each = typeof times === "number" ? portfolio.hazards.map(() => times) : times;
  demand(each.length === portfolio.hazards.length, "Give one time for each name.");

  let total = 0;
  overFactors(portfolio, each, (probabilities, weight) => {
    total += probabilities.reduce((product, p) => product * (1 - p), weight);
  });
  return total;
}

/**
 * The probability of 0, 1, …, n defaults by the horizon. Given the factors, names are added one at a time.
 * @category Cash flows and credit
 */
export function defaultDistribution(portfolio: CreditPortfolio, horizon: number): Float64Array {
  const n = portfolio.hazards.length;
  const total = new Float64Array(n + 1);
  const given = new Float64Array(n + 2);
  overFactors(portfolio, portfolio.hazards.map(() => horizon), (probabilities, weight) => {
    given.fill(0);
    given[0] = weight;

    // Counts outside `low` to `high` carry less than 1e-18.
    let low = 0;
    let high = 0;
    for (const p of probabilities) {
      for (let k = ++high; k >= low; k--) given[k] = given[k] * (1 - p) + (k > low ? given[k - 1] * p : 0);
      while (high > low && given[high] < 1e-18) given[high--] = 0;
      while (low < high && given[low] < 1e-18) given[low++] = 0;
    }

    for (let k = low; k <= high; k++) total[k] += given[k];
  });

  return total;
}

/**
 * The probability of at least k defaults, which is when a k-th-to-default swap pays.
 * @category Cash flows and credit
 */
export function kthToDefault(distribution: Vector, k: number): number {
  checkCount(k, "k");
  return sum(Array.from(distribution).slice(k));
}

/**
 * The expected loss of a tranche as a share of its size, for names of equal size. The default recovery is 40%.
 * @category Cash flows and credit
 */
export function trancheLoss(
  distribution: Vector,
  { attachment, detachment, recovery = 0.4 }: { attachment: number; detachment: number; recovery?: number },
): number {
  for (const share of [attachment, detachment, recovery]) checkProbability(share, "A tranche's limit or the recovery");
  demand(attachment < detachment, `The attachment ${attachment} must lie below the detachment ${detachment}.`);
  demand(distribution.length >= 2, "A distribution of defaults needs at least one name. Use defaultDistribution.");

  const n = distribution.length - 1;
  const size = detachment - attachment;
  const losses = range(0, n + 1).map((k) => clamp(k / n * (1 - recovery) - attachment, 0, size));
  return dot(distribution, losses) / size;
}

/**
 * Simulated default times in years, one array for each name.
 * @category Cash flows and credit
 */
export function simulateDefaultTimes(portfolio: CreditPortfolio, count: number, random: Random): Float64Array[] {
  checkPortfolio(portfolio);
  checkCount(count, "The number of scenarios");

  const { hazards, correlation, nu } = portfolio;
  const margin = ellipticalMargin(nu ?? Infinity);
  const times = hazards.map(() => new Float64Array(count));
  for (let k = 0; k < count; k++) {
    const common = Math.sqrt(correlation) * random.normal();
    const mixing = nu ? Math.sqrt(2 * Math.exp(random.logGamma(nu / 2)) / nu) : 1;
    hazards.forEach((hazard, i) => {
      const latent = (common + Math.sqrt(1 - correlation) * random.normal()) / mixing;
      times[i][k] = -Math.log(margin.cdf(-latent)) / hazard;
    });
  }

  return times;
}

import { type Copula, interior } from "../copulas/copula.ts";
import { clamp, countUpTo, dot, interpolate, linspace, sum } from "../numeric/arrays.ts";
import { checkCount, checkPositive, demand, finiteSample } from "../numeric/checks.ts";
import { exp } from "../numeric/elementary.ts";
import { panelRule } from "../numeric/quadrature.ts";
import { randomStream } from "../numeric/random.ts";
import { findRoot, solveIncreasing } from "../numeric/scalar_search.ts";
import { normalCdf, normalDensity, normalQuantile } from "../numeric/special.ts";

/**
 * The present value S = Σ aᵢ exp(−Y₁ − … − Yᵢ) of payments at the ends of years 1, 2, …, for independent normal Y.
 * @category Cash flows and credit
 */
export interface CashFlow {
  readonly payments: readonly number[];
  /** The mean of a year's log return. */
  readonly mean: number;
  /** Its standard deviation. */
  readonly volatility: number;
}

/** z ↦ Σ aᵢ exp(−iμ + shiftᵢ + loadingᵢ z). */
type Curve = (z: number) => number;

function checkFlow({ payments, mean, volatility }: CashFlow, probabilities: readonly number[] = []): void {
  finiteSample([...payments, mean], "A cash flow", 2);
  demand(payments.some((payment) => payment !== 0), "A cash flow needs a payment other than 0.");
  checkPositive(volatility, "The volatility");
  for (const p of probabilities) {
    demand(p > 0 && p < 1, `A quantile's probability must lie strictly between 0 and 1, but is ${p}.`);
  }
}

function curve({ payments, mean }: CashFlow, loadings: number[], shifts?: number[]): Curve {
  return (z) =>
    payments.reduce(
      (total, a, i) => a === 0 ? total : total + a * Math.exp((shifts?.[i] ?? 0) - (i + 1) * mean + loadings[i] * z),
      0,
    );
}

/** The comonotonic sum, in which every payment rises with the same z. */
function comonotonic(flow: CashFlow): Curve {
  return curve(flow, flow.payments.map((a, i) => Math.sign(a) * flow.volatility * Math.sqrt(i + 1)));
}

/** βⱼ = Σ aₖ exp(−kμ) over k ≥ j, scaled to length 1. Λ = Σ βⱼYⱼ is then the linear part of S. */
function linearPart({ payments, mean }: CashFlow): number[] {
  const discounted = payments.map((a, i) => a * Math.exp(-(i + 1) * mean));
  const beta = payments.map((_, j) => sum(discounted.slice(j)));
  return beta.map((value) => value / Math.sqrt(dot(beta, beta)));
}

function inflowsAndOutflows(flow: CashFlow): CashFlow[] {
  demand(
    flow.payments.some((a) => a > 0) && flow.payments.some((a) => a < 0),
    "This needs both inflows and outflows. With one sign, use the bounds.",
  );
  return [1, -1].map((sign) => ({ ...flow, payments: flow.payments.map((a) => Math.max(sign * a, 0)) }));
}

/**
 * Quantiles of the comonotonic upper bound in convex order.
 * @category Cash flows and credit
 */
export function upperBoundQuantiles(flow: CashFlow, probabilities: readonly number[]): number[] {
  checkFlow(flow, probabilities);
  return probabilities.map((p) => comonotonic(flow)(normalQuantile(p)));
}

/**
 * Quantiles of the lower bound E[S | Λ]. It need not be monotone in Λ, so the mass between all crossings is added up.
 * @category Cash flows and credit
 */
export function lowerBoundQuantiles(flow: CashFlow, probabilities: readonly number[]): number[] {
  checkFlow(flow, probabilities);

  const beta = linearPart(flow);
  const loadings = beta.map((_, i) => flow.volatility * sum(beta.slice(0, i + 1)));
  const shifts = loadings.map((b, i) => ((i + 1) * flow.volatility ** 2 - b * b) / 2);
  const expected = curve(flow, loadings, shifts);
  const grid = linspace(-9, 9, 1801);
  const values = grid.map(expected);

  // A stretch below s has the mass Φ(its end) − Φ(its start). One that never ends has Φ(∞) = 1.
  const cdf = (s: number): number => {
    let total = values[grid.length - 1] <= s ? 1 : 0;
    for (let k = 1; k < grid.length; k++) {
      const wasBelow = values[k - 1] <= s;
      const isBelow = values[k] <= s;
      if (wasBelow === isBelow) continue;

      const crossing = normalCdf(findRoot((z) => expected(z) - s, grid[k - 1], grid[k]));
      total += values[k] > s ? crossing : -crossing;
    }
    return total;
  };

  const step = Math.abs(expected(1) - expected(0)) + 1e-9;
  return probabilities.map((p) => solveIncreasing((s) => cdf(s) - p, expected(0), step));
}

/**
 * The correlation of the linear parts of inflows and outflows, and the Spearman's rho that goes with it.
 * @category Cash flows and credit
 */
export function flowCorrelation(flow: CashFlow): { pearson: number; spearman: number } {
  checkFlow(flow);
  const [inflows, outflows] = inflowsAndOutflows(flow).map(linearPart);
  const pearson = dot(inflows, outflows);
  return { pearson, spearman: 6 / Math.PI * Math.asin(pearson / 2) };
}

/** The law of a positive, rising curve at a standard normal z. Its logarithm is nearly straight, so a table inverts it. */
function cdfOfRising(rising: Curve): (value: number) => number {
  const grid = linspace(-8, 8, 8001);
  const logs = Float64Array.from(grid, (z) => Math.log(rising(z)));

  return (value) => {
    const log = Math.log(value);
    if (log >= logs[logs.length - 1]) return 1;
    if (!(log > logs[0])) return 0; // a negative value too, whose logarithm is NaN

    const low = countUpTo(logs, log) - 1;
    return normalCdf(interpolate(grid, low + (log - logs[low]) / (logs[low + 1] - logs[low])));
  };
}

/**
 * Quantiles of S⁺ − S⁻, where a copula joins the comonotonic bounds of outflows (first) and inflows, by quadrature.
 * @category Cash flows and credit
 */
export function copulaQuantiles(flow: CashFlow, copula: Copula, probabilities: readonly number[]): number[] {
  checkFlow(flow, probabilities);
  const [inflows, outflows] = inflowsAndOutflows(flow).map(comonotonic);
  const inflowCdf = cdfOfRising(inflows);

  const nodes = panelRule(-7, 7, 40).map(({ x, weight }) => ({
    u: interior(normalCdf(x)),
    paid: outflows(x),
    weight: weight * normalDensity(x),
  }));
  const cdf = (s: number): number =>
    sum(nodes.map(({ u, paid, weight }) => weight * copula.conditional(inflowCdf(s + paid), [u])));

  return probabilities.map((p) =>
    solveIncreasing((s) => cdf(s) - p, inflows(0) - outflows(0), inflows(1) - inflows(0))
  );
}

/**
 * Quantiles of S by simulation (default 1,000,000 paths), with standard errors from the spacing of order statistics.
 * @category Cash flows and credit
 */
export function simulatedQuantiles(
  flow: CashFlow,
  probabilities: readonly number[],
  { simulations = 1_000_000, seed = 1 }: { simulations?: number; seed?: number } = {},
): { estimate: number; standardError: number }[] {
  checkFlow(flow, probabilities);
  checkCount(simulations, "The number of simulations", 100);

  const { payments, mean, volatility } = flow;
  const random = randomStream(seed);
  const values = new Float64Array(simulations);
  for (let k = 0; k < simulations; k++) {
    let growth = 0;
    for (let i = 0; i < payments.length; i++) {
      growth += mean + volatility * random.normal();
      values[k] += payments[i] * exp(-growth);
    }
  }

  values.sort();
  const at = (p: number): number => interpolate(values, clamp(p, 0, 1) * (simulations - 1));
  return probabilities.map((p) => {
    const reach = 2 * Math.sqrt(p * (1 - p) / simulations);
    return { estimate: at(p), standardError: (at(p + reach) - at(p - reach)) / 4 };
  });
}

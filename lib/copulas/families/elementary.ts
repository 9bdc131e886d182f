import { filled, range } from "../../numeric/arrays.ts";
import { checkProbability, demand } from "../../numeric/checks.ts";
import { type Copula, makeCopula, type Point } from "../copula.ts";

export interface Dimension {
  /** Default 2. */
  dimension?: number;
}

const product = (u: Point): number => u.reduce((total, value) => total * value, 1);

/**
 * C(u) = Π uᵢ.
 * @category Copulas
 */
export function independenceCopula({ dimension = 2 }: Dimension = {}): Copula {
  return makeCopula({
    name: "independence",
    dimension,
    cdf: product,
    logDensity: () => 0,
    conditional: (v) => v,
    inverseConditional: (p) => p,
    tau: () => 0,
    rho: () => 0,
  });
}

/**
 * The upper Fréchet bound, C(u) = min uᵢ.
 * @category Copulas
 */
export function comonotoneCopula({ dimension = 2 }: Dimension = {}): Copula {
  return makeCopula({
    name: "comonotone",
    dimension,
    cdf: (u) => Math.min(...u),
    conditional: (v, [u]) => +(v >= u),
    inverseConditional: (_, [u]) => u,
    draw: (random) => filled(dimension, random.uniform()),
    tau: () => 1,
    rho: () => 1,
    tailDependence: () => ({ lower: 1, upper: 1 }),
  });
}

/**
 * The lower Fréchet bound, C(u, v) = max(u + v − 1, 0), which is a copula in two dimensions only.
 * @category Copulas
 */
export function countermonotoneCopula(): Copula {
  return makeCopula({
    name: "countermonotone",
    dimension: 2,
    cdf: ([u, v]) => u + v - 1,
    conditional: (v, [u]) => +(v >= 1 - u),
    inverseConditional: (_, [u]) => 1 - u,
    tau: () => -1,
    rho: () => -1,
    crossTailDependence: () => 1,
  });
}

/**
 * Farlie, Gumbel and Morgenstern: C(u, v) = uv (1 + θ(1 − u)(1 − v)).
 * @category Copulas
 */
export function fgmCopula(theta: number): Copula {
  demand(Math.abs(theta) <= 1, `The FGM copula's theta must lie between −1 and 1, but is ${theta}.`);
  return makeCopula({
    name: "FGM",
    dimension: 2,
    cdf: ([u, v]) => u * v * (1 + theta * (1 - u) * (1 - v)),
    logDensity: ([u, v]) => Math.log1p(theta * (1 - 2 * u) * (1 - 2 * v)),
    conditional: (v, [u]) => v * (1 + theta * (1 - 2 * u) * (1 - v)),
    inverseConditional(p: number, [u]: Point): number {
      const tilt = theta * (1 - 2 * u);
      return 2 * p / (1 + tilt + Math.sqrt((1 + tilt) ** 2 - 4 * tilt * p));
    },
    tau: () => 2 * theta / 9,
    rho: () => theta / 3,
  });
}

/**
 * Each coordinate fails by its own shock or by a common one: C(u) = Π uᵢ^(1 − αᵢ) · min uᵢ^αᵢ.
 * @category Copulas
 */
export function marshallOlkinCopula(alphas: readonly number[]): Copula {
  for (const alpha of alphas) checkProbability(alpha, "Each Marshall-Olkin alpha");

  /**
   * Uᵢ = max(Vᵢ^(1/(1 − αᵢ)), W^(1/αᵢ)). Given the first coordinates, the common shock W lies at the smallest uᵢ^αᵢ with
   * probability `atom`, and uniformly below it otherwise. Two coordinates that agree on that value reveal W.
   */
  const commonShock = (given: Point): { ceiling: number; atom: number } => {
    const reaches = given.map((u, i) => u ** alphas[i]);
    const ceiling = Math.min(...reaches);
    const setters = range(0, given.length).filter((i) => reaches[i] <= ceiling * (1 + 1e-12));
    return { ceiling, atom: setters.length > 1 && ceiling < 1 ? 1 : alphas[setters[0]] };
  };

  /** A measure of a pair from its two alphas. Two alphas of 0 give 0/0, and are independent. */
  const pair = (f: (a: number, b: number) => number) => (i: number, j: number): number => f(alphas[i], alphas[j]) || 0;

  return makeCopula({
    name: "Marshall-Olkin",
    dimension: alphas.length,
    cdf: (u) => product(u.map((v, i) => v ** (1 - alphas[i]))) * Math.min(...u.map((v, i) => v ** alphas[i])),
    conditional(v: number, given: Point): number {
      const { ceiling, atom } = commonShock(given);
      const alpha = alphas[given.length];
      return v ** (1 - alpha) * (v ** alpha >= ceiling * (1 - 1e-14) ? 1 : (1 - atom) * v ** alpha / ceiling);
    },
    inverseConditional(p: number, given: Point): number {
      const { ceiling, atom } = commonShock(given);
      const alpha = alphas[given.length];
      const jump = alpha > 0 ? ceiling ** (1 / alpha) : 0;
      return p > jump ** (1 - alpha) ? p ** (1 / (1 - alpha)) : Math.min(jump, p * ceiling / (1 - atom));
    },
    draw(random): number[] {
      const common = random.uniform();
      return alphas.map((alpha) => Math.max(random.uniform() ** (1 / (1 - alpha)), common ** (1 / alpha)));
    },
    tau: pair((a, b) => a * b / (a + b - a * b)),
    rho: pair((a, b) => 3 * a * b / (2 * a + 2 * b - a * b)),
    tailDependence: (i, j) => ({ lower: +(alphas[i] * alphas[j] === 1), upper: Math.min(alphas[i], alphas[j]) }),
  });
}

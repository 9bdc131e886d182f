import { dot, filled, range, sum } from "../../numeric/arrays.ts";
import { checkPositive, demand } from "../../numeric/checks.ts";
import { exp, log, log1p } from "../../numeric/elementary.ts";
import { cholesky, type Matrix, solveLower, tabulate } from "../../numeric/matrix.ts";
import { integrate } from "../../numeric/quadrature.ts";
import type { Random } from "../../numeric/random.ts";
import { LOG_TWO_PI, logGamma, normalCdf, normalQuantile } from "../../numeric/special.ts";
import { type StudentFunctions, studentFunctions } from "../../numeric/student.ts";
import { type Copula, interior, makeCopula, type Point } from "../copula.ts";
import type { Dimension } from "./elementary.ts";

/** The t law with ν degrees of freedom, or the normal law at ν = ∞. */
export function ellipticalMargin(nu: number): StudentFunctions {
  return nu < Infinity
    ? studentFunctions(nu)
    : { logDensity: (x) => -(LOG_TWO_PI + x * x) / 2, cdf: normalCdf, quantile: normalQuantile };
}

/** The joint log density at Q = xᵀR⁻¹x, less ln |R| / 2. */
export function radialLogDensity(nu: number, dimension: number): (q: number) => number {
  if (nu === Infinity) return (q) => -(dimension * LOG_TWO_PI + q) / 2;
  const constant = logGamma((nu + dimension) / 2) - logGamma(nu / 2) - dimension / 2 * log(nu * Math.PI);
  return (q) => constant - (nu + dimension) / 2 * log1p(q / nu);
}

/** Plackett's identity, integrated from ρ = 1, where C is min(u, v), with ρ = (1 − s²)/(1 + s²). */
function pairCdf(margin: StudentFunctions, nu: number, rho: number, u: number, v: number): number {
  if (rho < 0) return u - pairCdf(margin, nu, -rho, u, interior(1 - v));

  const x = margin.quantile(u);
  const y = margin.quantile(v);
  const smaller = Math.min(u, v);
  const gap = (x - y) * (x - y) / 4;

  const kernel = (s: number): number => {
    const stretch = 1 + s * s;
    const q = stretch * (stretch * gap / (s * s) + x * y);
    return 2 / stretch * exp(nu === Infinity ? -q / 2 : -nu / 2 * log1p(q / nu));
  };

  // The kernel rises from 0 near s = |x − y| / 2, which a wide panel could miss.
  const end = Math.sqrt((1 - rho) / (1 + rho));
  const knee = Math.min(end, 4 * Math.abs(x - y));
  const tolerance = 1e-10 * smaller;
  const near = knee > 0 ? integrate(kernel, 0, knee, tolerance) : 0;
  const far = knee < end ? integrate(kernel, knee, end, tolerance) : 0;
  return smaller - (near + far) / (2 * Math.PI);
}

const LATTICE_POINTS = 4000;

/** Genz's separation of variables on a Kronecker lattice. Good to about four decimals. */
function latticeCdf(copula: Copula, u: Point): number {
  const primes = range(2, 8 * u.length).filter((n) => range(2, n).every((k) => n % k));

  /** Coordinate i of point k, folded by the tent map. */
  const coordinate = (k: number, i: number): number => {
    const plain = i === 0 ? (k - 0.25) / LATTICE_POINTS : k * Math.sqrt(primes[i]) % 1;
    return Math.abs(2 * plain - 1);
  };

  /** The product of each coordinate's chance to lie below its limit, given earlier ones that are placed below theirs. */
  const weightOf = (k: number): number => {
    const given: number[] = [];
    return u.reduce((weight, limit, i) => {
      const mass = i === 0 ? limit : copula.conditional(limit, given);
      const p = mass * coordinate(k, i);
      if (i < u.length - 1) given.push(i === 0 ? p : copula.inverseConditional(p, given));
      return weight * mass;
    }, 1);
  };

  return sum(range(1, LATTICE_POINTS + 1).map(weightOf)) / LATTICE_POINTS;
}

/** ρ = 12 E[UV] − 3, with V written through its conditional quantile, by the tanh-sinh rule. */
function spearmanByQuadrature(pair: Copula): number {
  const rule = range(-14, 15).map((k) => {
    const p = 1 / (1 + exp(-Math.PI * Math.sinh(k / 5)));
    return { p, weight: Math.PI / 5 * Math.cosh(k / 5) * p * (1 - p) };
  });
  const terms = rule.flatMap((a) => rule.map((b) => a.weight * b.weight * a.p * pair.inverseConditional(b.p, [a.p])));
  return 12 * sum(terms) - 3;
}

function ellipticalCopula(name: string, given: number | Matrix, nu: number, size: number): Copula {
  const r = typeof given === "number" ? tabulate(size, (i, j) => i === j ? 1 : given) : given.map((row) => [...row]);
  const dimension = r.length;
  const valid = r.every((row, i) =>
    row.length === dimension && Math.abs(row[i] - 1) < 1e-9 && row.every((v, j) => Math.abs(v - r[j]?.[i]) < 1e-9)
  );
  demand(valid, "A correlation matrix must be square and symmetric, with ones on its diagonal.");
  const factor = cholesky(r);
  demand(factor, "The correlation matrix is not positive definite. Repair it with nearestCorrelation.");

  const margins = range(0, dimension).map((k) => ellipticalMargin(nu + k));
  const [margin] = margins;
  const radial = radialLogDensity(nu, dimension);
  const logRoot = sum(factor.map((row, i) => log(row[i])));

  /** Given k coordinates, the next is centre + spread · t(ν + k). */
  const next = (first: Point): { centre: number; spread: number } => {
    const z = solveLower(factor, first.map(margin.quantile));
    const k = z.length;
    return {
      centre: dot(z, factor[k]),
      spread: factor[k][k] * (nu === Infinity ? 1 : Math.sqrt((nu + dot(z, z)) / (nu + k))),
    };
  };

  /** The tail dependence of a pair with this correlation. */
  const corner = (rho: number): number =>
    nu === Infinity ? 0 : 2 * margins[1].cdf(-Math.sqrt((nu + 1) * (1 - rho) / (1 + rho)));

  const copula: Copula = makeCopula({
    name,
    dimension,
    cdf(u: Point): number {
      const [i, j, third] = range(0, dimension).filter((k) => u[k] < 1);
      return third === undefined ? pairCdf(margin, nu, r[i][j], u[i], u[j]) : latticeCdf(copula, u);
    },
    logDensity(u: Point): number {
      const x = u.map(margin.quantile);
      const z = solveLower(factor, x);
      return radial(dot(z, z)) - logRoot - sum(x.map(margin.logDensity));
    },
    conditional(v: number, first: Point): number {
      const { centre, spread } = next(first);
      return margins[first.length].cdf((margin.quantile(v) - centre) / spread);
    },
    inverseConditional(p: number, first: Point): number {
      const { centre, spread } = next(first);
      return margin.cdf(centre + spread * margins[first.length].quantile(p));
    },
    draw(random: Random): number[] {
      const z = filled(dimension).map(() => random.normal());
      const mixing = nu === Infinity ? 1 : Math.sqrt(nu / 2) * exp(-random.logGamma(nu / 2) / 2);
      return factor.map((row) => margin.cdf(mixing * dot(row, z)));
    },
    tau: (i, j) => 2 / Math.PI * Math.asin(r[i][j]),
    rho(i: number, j: number): number {
      if (nu === Infinity) return 6 / Math.PI * Math.asin(r[i][j] / 2);
      return spearmanByQuadrature(ellipticalCopula(name, r[i][j], nu, 2));
    },
    tailDependence: (i, j) => ({ lower: corner(r[i][j]), upper: corner(r[i][j]) }),
    crossTailDependence: (i, j) => corner(-r[i][j]),
  });

  return copula;
}

/**
 * The copula of a normal vector. One number stands for the same correlation in every pair.
 * @category Copulas
 */
export function gaussianCopula(correlation: number | Matrix, { dimension = 2 }: Dimension = {}): Copula {
  return ellipticalCopula("Gaussian", correlation, Infinity, dimension);
}

/**
 * The copula of a t vector with ν degrees of freedom, which has dependence in both tails.
 * @example
 * ```ts
 * import { tCopula } from "tailbook";
 *
 * const copula = tCopula(0.5, 4);
 * console.log(copula.cdf([0.05, 0.05]), copula.tailDependence());
 * ```
 * @category Copulas
 */
export function tCopula(correlation: number | Matrix, nu: number, { dimension = 2 }: Dimension = {}): Copula {
  checkPositive(nu, "The degrees of freedom");
  return ellipticalCopula("t", correlation, nu, dimension);
}

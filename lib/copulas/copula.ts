import { clamp, filled, range } from "../numeric/arrays.ts";
import { checkCount, checkProbability, demand, InputError } from "../numeric/checks.ts";
import { integrate } from "../numeric/quadrature.ts";
import type { Random } from "../numeric/random.ts";
import { findRoot } from "../numeric/scalar_search.ts";

export type Point = readonly number[];

/**
 * A joint law with uniform margins. The measures of dependence are those of coordinates i and j, by default 0 and 1.
 * @category Copulas
 */
export interface Copula {
  readonly name: string;
  readonly dimension: number;
  cdf(u: Point): number;
  /** Refused where part of the mass lies on a line. */
  logDensity(u: Point): number;
  /** P(the next coordinate ≤ v | the first ones equal `given`). */
  conditional(v: number, given: Point): number;
  inverseConditional(p: number, given: Point): number;
  /** One array for each coordinate. */
  sample(count: number, random: Random): Float64Array[];
  tau(i?: number, j?: number): number;
  rho(i?: number, j?: number): number;
  tailDependence(i?: number, j?: number): { lower: number; upper: number };
  /** The same limit in the corner where i is low and j is high. */
  crossTailDependence(i?: number, j?: number): number;
}

/** What a family supplies. Its functions see checked arguments only, and what it leaves out is derived. */
export interface CopulaParts extends Pick<Copula, "name" | "dimension" | "cdf" | "conditional"> {
  logDensity?(u: Point): number;
  inverseConditional?(p: number, given: Point): number;
  draw?(random: Random): number[];
  tau(i: number, j: number): number;
  rho?(i: number, j: number): number;
  /** Both default to 0. */
  tailDependence?(i: number, j: number): { lower: number; upper: number };
  crossTailDependence?(i: number, j: number): number;
}

/** The nearest number strictly between 0 and 1. */
export function interior(u: number): number {
  return Math.min(Math.max(u, 1e-300), 1 - Number.EPSILON / 2);
}

/** ρ = 12 ∬ C − 3 for an exchangeable pair, integrated over the half of the square below the diagonal. */
function spearman(cdf: (u: number, v: number) => number): number {
  return 24 * integrate((u) => integrate((v) => cdf(u, v), 0, u, 1e-9), 0, 1, 1e-8) - 3;
}

/** Wraps a family's parts in checks of the arguments, and derives those that it left out. */
export function makeCopula(parts: CopulaParts): Copula {
  const { name, dimension } = parts;
  checkCount(dimension, "A copula's dimension", 2);

  const checkPoint = (u: Point, fewest: number, most: number): void => {
    if (u.length < fewest || u.length > most) {
      const wanted = fewest === most ? most : `${fewest} to ${most}`;
      throw new InputError(`The ${name} copula needs ${wanted} coordinates here, but got ${u.length}.`);
    }
    for (const value of u) checkProbability(value, "A coordinate");
  };

  const ofPair = <T>(measure: (i: number, j: number) => T) => (i = 0, j = 1): T => {
    demand(
      i !== j && [i, j].every((k) => range(0, dimension).includes(k)),
      `Choose two different coordinates below ${dimension}.`,
    );
    return measure(i, j);
  };

  const givenPoint = (f: (x: number, given: Point) => number) => (x: number, given: Point): number => {
    checkProbability(x);
    checkPoint(given, 1, dimension - 1);
    return x === 0 || x === 1 ? x : clamp(f(x, given.map(interior)), 0, 1);
  };

  const conditional = givenPoint(parts.conditional);
  const inverseConditional = givenPoint(
    parts.inverseConditional ?? ((p, given) => findRoot((v) => conditional(v, given) - p, 0, 1)),
  );
  const draw = parts.draw ?? ((random: Random) => {
    const u = [random.uniform()];
    while (u.length < dimension) u.push(inverseConditional(random.uniform(), u));
    return u;
  });

  const rhoFromCdf = (i: number, j: number): number =>
    spearman((u, v) => parts.cdf(filled(dimension, 1).with(i, u).with(j, v)));

  return Object.freeze({
    name,
    dimension,
    cdf(u: Point): number {
      checkPoint(u, dimension, dimension);
      const smallest = Math.min(...u);
      // The margins are uniform, so on the edges of the cube every copula is the smallest coordinate.
      if (smallest === 0 || u.filter((v) => v < 1).length < 2) return smallest;
      return Math.min(smallest, Math.max(0, parts.cdf(u)));
    },
    logDensity(u: Point): number {
      if (!parts.logDensity) {
        throw new InputError(`The ${name} copula has mass on a line, and so no density. Use its cdf.`);
      }
      checkPoint(u, dimension, dimension);
      return parts.logDensity(u.map(interior));
    },
    conditional,
    inverseConditional,
    sample(count: number, random: Random): Float64Array[] {
      checkCount(count, "The sample size");
      const columns = range(0, dimension).map(() => new Float64Array(count));
      for (let t = 0; t < count; t++) draw(random).forEach((u, j) => columns[j][t] = interior(u));
      return columns;
    },
    tau: ofPair(parts.tau),
    rho: ofPair(parts.rho ?? rhoFromCdf),
    tailDependence: ofPair(parts.tailDependence ?? (() => ({ lower: 0, upper: 0 }))),
    crossTailDependence: ofPair(parts.crossTailDependence ?? (() => 0)),
  });
}

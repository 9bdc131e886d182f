import { range, sum } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { type Copula, makeCopula, type Point } from "../copula.ts";

/** The copula of a vector in which 1 − U stands for U at the flipped coordinates. */
export function reflected(base: Copula, flipped: readonly boolean[], name: string): Copula {
  const mirror = (u: Point): number[] => u.map((value, i) => flipped[i] ? 1 - value : value);
  const indices = range(0, base.dimension).filter((i) => flipped[i]);
  const sign = (i: number, j: number): number => flipped[i] === flipped[j] ? 1 : -1;
  const givenPoint = (f: Copula["conditional"]) => (x: number, given: Point): number =>
    flipped[given.length] ? 1 - f(1 - x, mirror(given)) : f(x, mirror(given));

  /** The tail dependence in one corner, from the corner of the base that it mirrors. */
  const corner = (i: number, j: number, iHigh: boolean, jHigh: boolean): number => {
    const first = iHigh !== flipped[i];
    const second = jHigh !== flipped[j];
    if (first === second) return base.tailDependence(i, j)[first ? "upper" : "lower"];
    return first ? base.crossTailDependence(j, i) : base.crossTailDependence(i, j);
  };

  /** Inclusion and exclusion: each subset of the flipped coordinates is set to 1 in turn. */
  const cdf = (u: Point): number => {
    const terms = range(0, 2 ** indices.length).map((subset) => {
      const point = mirror(u);
      const relaxed = indices.filter((_, bit) => subset >> bit & 1);
      for (const i of relaxed) point[i] = 1;
      return (-1) ** (indices.length - relaxed.length) * base.cdf(point);
    });
    return sum(terms);
  };

  const copula = makeCopula({
    name,
    dimension: base.dimension,
    cdf,
    logDensity: (u) => base.logDensity(mirror(u)),
    conditional: givenPoint(base.conditional),
    inverseConditional: givenPoint(base.inverseConditional),
    tau: (i, j) => sign(i, j) * base.tau(i, j),
    rho: (i, j) => sign(i, j) * base.rho(i, j),
    tailDependence: (i, j) => ({ lower: corner(i, j, false, false), upper: corner(i, j, true, true) }),
    crossTailDependence: (i, j) => corner(i, j, false, true),
  });

  const sample: Copula["sample"] = (count, random) =>
    base.sample(count, random).map((column, j) =>
      flipped[j] ? column.map((u) => Math.min(1 - u, 1 - Number.EPSILON / 2)) : column
    );

  return Object.freeze({ ...copula, sample });
}

/**
 * The copula of 1 − U, which swaps the lower and the upper tail.
 * @category Copulas
 */
export function survivalCopula(base: Copula): Copula {
  return reflected(base, range(0, base.dimension).map(() => true), `survival ${base.name}`);
}

/**
 * A two-dimensional copula turned by 90° (1 − U, V), 180° (1 − U, 1 − V) or 270° (U, 1 − V).
 * @category Copulas
 */
export function rotatedCopula(base: Copula, degrees: 90 | 180 | 270): Copula {
  demand(
    base.dimension === 2 && [90, 180, 270].includes(degrees),
    "A two-dimensional copula can turn by 90, 180 or 270 degrees.",
  );
  return reflected(base, [degrees !== 270, degrees !== 90], `${base.name} rotated by ${degrees}°`);
}

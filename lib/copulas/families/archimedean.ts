import { filled, range } from "../../numeric/arrays.ts";
import { exp, log } from "../../numeric/elementary.ts";
import type { Random } from "../../numeric/random.ts";
import { logAddExp } from "../../numeric/special.ts";
import { type Copula, type CopulaParts, makeCopula, type Point } from "../copula.ts";

/**
 * C(u) = ψ(Σ φ(uᵢ)), where φ is the inverse of ψ. All is kept in logarithms, because at extreme parameters φ overflows
 * or underflows.
 */
export interface Generator {
  /** ln φ(u). */
  logInverse(u: number): number;
  /** ln |φ′(u)|. */
  logInverseSlope(u: number): number;
  /** ln |ψ⁽ᵏ⁾(t)|, from ln t. */
  logDerivative(k: number, logT: number): number;
  /** ln V for the frailty V whose Laplace transform is ψ. Without it, draws invert the conditional law. */
  logFrailty?(random: Random): number;
}

export type ArchimedeanParts = Pick<CopulaParts, "name" | "dimension" | "tau" | "rho" | "tailDependence"> & {
  /** The inverse of the second coordinate's conditional law, where it has a closed form. */
  pairInverse?(p: number, u: number): number;
};

export function archimedeanCopula(generator: Generator, parts: ArchimedeanParts): Copula {
  const { logInverse, logInverseSlope, logDerivative } = generator;
  const { dimension, pairInverse } = parts;

  /** ln Σ φ(uᵢ), with the sum kept as a multiple of its largest term. */
  const logSum = (u: Point): number => {
    let largest = logInverse(u[0]);
    let multiple = 1;
    for (let i = 1; i < u.length; i++) {
      const term = logInverse(u[i]);
      const ratio = exp(-Math.abs(term - largest)) || 0;
      multiple = term > largest ? 1 + multiple * ratio : multiple + ratio;
      largest = Math.max(largest, term);
    }
    return largest + log(multiple);
  };

  const copula = makeCopula({
    ...parts,
    cdf: (u) => exp(logDerivative(0, logSum(u))),
    logDensity: (u) => u.reduce((total, value) => total + logInverseSlope(value), logDerivative(dimension, logSum(u))),
    conditional(v: number, given: Point): number {
      const before = logSum(given);
      return exp(
        logDerivative(given.length, logAddExp(before, logInverse(v))) - logDerivative(given.length, before),
      );
    },
    // Marshall and Olkin's sampler: Uᵢ = ψ(Eᵢ / V).
    draw: generator.logFrailty && ((random: Random): number[] => {
      const logFrailty = generator.logFrailty!(random);
      return filled(dimension).map(() => exp(logDerivative(0, log(-log(random.uniform())) - logFrailty)));
    }),
  });
  if (!pairInverse) return copula;

  const inverseConditional = (p: number, given: Point): number =>
    given.length === 1 && [p, given[0]].every((x) => x > 0 && x < 1)
      ? pairInverse(p, given[0])
      : copula.inverseConditional(p, given);

  return Object.freeze({ ...copula, inverseConditional });
}

/** Rows 0 to `last` of a triangle that starts at `[1]` and grows by one entry a row. */
export function triangle(
  last: number,
  entry: (row: number, column: number, above: number, aboveLeft: number) => number,
): number[][] {
  const rows = [[1]];
  for (let k = 1; k <= last; k++) {
    rows.push(range(0, k + 1).map((j) => entry(k, j, rows[k - 1][j] ?? 0, rows[k - 1][j - 1] ?? 0)));
  }
  return rows;
}

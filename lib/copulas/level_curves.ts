// The curves C(u, v) = z of a copula, and Kendall's function, which is the probability below each.
import { demand } from "../numeric/checks.ts";
import { integrate } from "../numeric/quadrature.ts";
import { findRoot } from "../numeric/scalar_search.ts";
import type { Copula } from "./copula.ts";
import { checkedColumns, type Columns } from "./ranks.ts";

/** The v with C(u, v) = probability: the curve along which one VaR trades off against the other. Needs u ≥ probability. */
export function levelCurve(copula: Copula, probability: number, u: number): number {
  demand(copula.dimension === 2, "A level curve needs a two-dimensional copula.");
  demand(
    probability > 0 && u >= probability,
    `A joint probability of ${probability} needs a margin at least as likely, not ${u}.`,
  );
  const gap = (v: number): number => copula.cdf([u, v]) - probability;
  return gap(probability) >= 0 ? probability : findRoot(gap, probability, 1, 1e-10);
}

/**
 * K(z) = P(C(U, V) ≤ z) = z + ∫ P(V ≤ the level curve | U = u) du, which is z − φ(z)/φ′(z) for an Archimedean copula.
 * @category Copulas
 */
export function kendallFunction(copula: Copula, z: number): number {
  return z + integrate((u) => copula.conditional(levelCurve(copula, z, u), [u]), z, 1, 1e-5);
}

/**
 * Genest and Rivest's estimate of K: the distribution of the share of other points that lie below and left of each.
 * @category Copulas
 */
export function empiricalKendallFunction(series: Columns): (z: number) => number {
  const [x, y, ...rest] = checkedColumns(series, "Kendall's function");
  const n = x.length;
  demand(rest.length === 0, "Kendall's function is estimated here for two series.");
  const shares = x.map((_, i) => {
    let below = 0;
    for (let t = 0; t < n; t++) below += +(x[t] < x[i]) & +(y[t] < y[i]);
    return below / (n - 1);
  });

  return (z) => shares.filter((share) => share <= z).length / n;
}

import { affine, mean, range, ranks, sorted } from "../numeric/arrays.ts";
import { demand, InputError } from "../numeric/checks.ts";
import { type Replicate, simulate, type SimulationOptions } from "../numeric/executor.ts";
import { type OfKind, ofKind } from "../numeric/kinds.ts";
import { portable } from "../numeric/portable.ts";
import { integrate } from "../numeric/quadrature.ts";
import type { Random } from "../numeric/random.ts";
import { type SimulatedTest, simulatedTest } from "../numeric/results.ts";
import { findRoot } from "../numeric/scalar_search.ts";
import type { Copula } from "./copula.ts";
import { type CopulaFamily, parametrisation } from "./fitting/catalogue.ts";
import { type CopulaMethod, estimateCopula, squaredDistance } from "./fitting/estimate.ts";
import { type CopulaFit, type CopulaOptions, fitCopula } from "./fitting/fit.ts";
import { checkedColumns, type Columns, pseudoObservations } from "./ranks.ts";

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

export interface CopulaCandidate extends OfKind<"ranked-fit"> {
  readonly family: CopulaFamily;
  /** Null if the family could not be fitted; `note` then says why. */
  readonly fit: CopulaFit | null;
  /** The root mean square gap to the empirical copula at the sample's points. Null beyond two dimensions. */
  readonly distance: number | null;
  /** ∫ (Kₙ − K)², by the midpoint rule on 20 points. Null beyond two dimensions. */
  readonly kendallDistance: number | null;
  readonly note: string;
}

/**
 * Fits several families, and lists them from the lowest AIC. A family that fails does not stop the others.
 * @category Copulas
 */
export function compareCopulas(
  series: Columns,
  families: readonly CopulaFamily[],
  options: Pick<CopulaOptions, "method"> = {},
): CopulaCandidate[] {
  const uniforms = pseudoObservations(series);
  const isPair = series.length === 2;
  const grid = range(0, 20).map((i) => (i + 0.5) / 20);
  const distanceTo = isPair ? squaredDistance(uniforms) : null;
  const empirical = isPair ? grid.map(empiricalKendallFunction(series)) : null;

  const candidates = families.map((family): Omit<CopulaCandidate, "kind"> => {
    try {
      const fit = fitCopula(series, family, options);
      const { copula } = fit;
      return {
        family,
        fit,
        distance: distanceTo && Math.sqrt(distanceTo(copula) / fit.observations),
        kendallDistance: empirical && mean(grid.map((z, i) => (empirical[i] - kendallFunction(copula, z)) ** 2)),
        note: fit.converged ? "" : "did not converge",
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { family, fit: null, distance: null, kendallDistance: null, note: error.message };
    }
  });

  // Two infinite AICs differ by NaN, and keep their order.
  const aicOf = ({ fit }: CopulaCandidate): number => fit?.aic ?? Infinity;
  return candidates.map((one) => ofKind("ranked-fit", one)).sort((a, b) => aicOf(a) - aicOf(b) || 0);
}

/** Sₙ of a simulated sample against its own fit. The sample is given the data's ranks, and so the data's ties. */
export function simulatedDistance(
  family: CopulaFamily,
  values: number[],
  method: CopulaMethod,
  ordered: Float64Array[],
): Replicate<number> {
  const copula = parametrisation(family, ordered.length).build(values);
  return portable(import.meta.url, simulatedDistance, [family, values, method, ordered], (random: Random) => {
    const uniforms = copula.sample(ordered[0].length, random)
      .map((column, j) => affine(ranks(column), 1, -1).map((rank) => ordered[j][Math.floor(rank)]));
    return squaredDistance(uniforms)(estimateCopula(uniforms, family, method).copula);
  });
}

/**
 * Genest and Rémillard's (2008) parametric bootstrap of Sₙ = Σ (Cₙ − C)². The default method, "tau", is the quickest.
 * @category Copulas
 */
export async function copulaFitTest(
  series: Columns,
  family: CopulaFamily,
  options: SimulationOptions & { method?: CopulaMethod } = {},
): Promise<SimulatedTest> {
  const { method = "tau" } = options;
  const uniforms = pseudoObservations(series);
  const { values, copula } = estimateCopula(uniforms, family, method);

  const replicate = simulatedDistance(family, values, method, uniforms.map(sorted));
  const simulated = new Float64Array(await simulate(replicate, { label: `Fit test, ${family}`, ...options }));

  const observed = squaredDistance(uniforms)(copula);
  return simulatedTest(`Cramér-von Mises, ${family}`, `The copula is ${family}`, observed, simulated);
}

import { mean, range } from "../numeric/arrays.ts";
import { InputError } from "../numeric/checks.ts";
import { type OfKind, ofKind } from "../numeric/kinds.ts";
import type { CopulaFamily } from "./fitting/catalogue.ts";
import { squaredDistance } from "./fitting/estimate.ts";
import { type CopulaFit, type CopulaOptions, fitCopula } from "./fitting/fit.ts";
import { empiricalKendallFunction, kendallFunction } from "./level_curves.ts";
import { type Columns, pseudoObservations } from "./ranks.ts";

/** @category Copulas */
export interface CopulaCandidate extends OfKind<"ranked-fit"> {
  readonly family: CopulaFamily;
  /** Null if the family could not be fitted; `note` then says why. */
  readonly fit: CopulaFit | null;
  /** The root mean square gap to the empirical copula at the sample's points. Null beyond two dimensions. */
  readonly distance: number | null;
  /** ∫ (Kₙ − K)², by the midpoint rule on 20 points. Null beyond two dimensions. */
  readonly kendallDistance: number | null;
  /** Why the fit failed or is in doubt; else empty. */
  readonly note: string;
}

/**
 * Fits several families, and lists them from the lowest AIC. A family that fails does not stop the others.
 * @example
 * ```ts
 * import { align, compareCopulas, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * console.log(compareCopulas(pair, ["gaussian", "clayton", "gumbel"]));
 * ```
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

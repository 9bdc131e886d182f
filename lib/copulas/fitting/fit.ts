import { minBy } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { jackknifeCovariance } from "../../numeric/jackknife.ts";
import { type Fit, makeFit, named } from "../../numeric/results.ts";
import { type AsOf, type Data, type HasDates, type IfDated, withDates } from "../../series/dated.ts";
import type { Copula } from "../copula.ts";
import { checkedColumns, kendallTau, pseudoObservations, rowsOf } from "../ranks.ts";
import { type CopulaFamily, parametrisation } from "./catalogue.ts";
import { copulaLikelihood, type CopulaMethod, estimateCopula } from "./estimate.ts";
import { type Rotation, rotationsFor, turned, turnedBack } from "./rotation.ts";

/** @category Copulas */
export interface CopulaFit extends Fit {
  readonly kind: "copula-fit";
  readonly family: CopulaFamily;
  /** In degrees. */
  readonly rotation?: Rotation;
  /** The fitted copula: its cdf, density, samples and tail dependence. */
  readonly copula: Copula;
}

export interface CopulaOptions {
  /**
   * "tau" and "rho" match a rank correlation, "fixed-point" iterates for a Gaussian or t copula's correlations, and
   * "distance" comes closest to the empirical copula. Default "likelihood".
   */
  method?: CopulaMethod;
  /** Turns the copula of a pair by 90, 180 or 270 degrees. "best" takes the turn with the highest likelihood. Default 0. */
  rotation?: number | "best";
}

function chosenRotation(uniforms: Float64Array[], family: CopulaFamily, options: CopulaOptions): Rotation {
  const { method = "likelihood", rotation = 0 } = options;
  demand(
    rotation === 0 || uniforms.length === 2,
    "Only the copula of a pair can be rotated. For more series, use fitVine.",
  );
  if (rotation !== "best") {
    demand([0, 90, 180, 270].includes(rotation), `The rotation is 0, 90, 180, 270 or "best", and not ${rotation}.`);
    return rotation as Rotation;
  }

  return minBy(rotationsFor(family, kendallTau(uniforms[0], uniforms[1])), (degrees) => {
    const flipped = turnedBack(uniforms, degrees);
    return -copulaLikelihood(estimateCopula(flipped, family, method).copula, rowsOf(flipped));
  });
}

/**
 * Fits a copula to the ranks of several series, by default by canonical maximum likelihood.
 * @example
 * ```ts
 * import { align, fitCopula, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * const fit = fitCopula(pair, "gumbel");
 * console.log(fit, fit.copula.tailDependence());
 * ```
 * @category Copulas
 */
export function fitCopula<Given extends readonly Data[]>(
  series: Given,
  family: CopulaFamily,
  options: CopulaOptions = {},
): CopulaFit & IfDated<Given, AsOf & HasDates> {
  const { method = "likelihood" } = options;
  const columns = checkedColumns(series, "A copula fit", 10);

  const ranks = pseudoObservations(columns);
  const rotation = chosenRotation(ranks, family, options);
  const uniforms = turnedBack(ranks, rotation);
  const { values, copula, converged, warnings } = estimateCopula(uniforms, family, method);
  const { names, nullValues } = parametrisation(family, columns.length);
  const singular = family === "marshall-olkin";
  const refit = (part: Float64Array[]): number[] =>
    estimateCopula(turnedBack(pseudoObservations(part), rotation), family, method).values;

  const fit = makeFit({
    kind: "copula-fit",
    model: `${family} copula${rotation ? `, rotated by ${rotation}°` : ""}`,
    parts: [{ id: family, label: copula.name }],
    parameters: named(names, values),
    errorKind: "jackknife",
    nullValues,
    logLikelihood: singular ? -Infinity : copulaLikelihood(copula, rowsOf(uniforms)),
    observations: columns[0].length,
    converged,
    warnings: singular
      ? [...warnings, "This family has no density, so its likelihood and AIC mean nothing."]
      : warnings,
    covariance: () => jackknifeCovariance(columns, refit),
  }, { family, rotation, copula: turned(copula, rotation) });
  return withDates(series, fit);
}

import { dot, mean, range } from "../../numeric/arrays.ts";
import { type Matrix, symmetric } from "../../numeric/matrix.ts";
import { type Fit, makeFit, named } from "../../numeric/results.ts";
import type { Copula } from "../copula.ts";
import { checkedColumns, type Columns, pseudoObservations, rowsOf } from "../ranks.ts";
import { type CopulaFamily, parametrisation } from "./catalogue.ts";
import { copulaLikelihood, type CopulaMethod, estimateCopula } from "./estimate.ts";

export interface CopulaFit extends Fit {
  readonly family: CopulaFamily;
  readonly copula: Copula;
}

const JACKKNIFE_GROUPS = 50;

/**
 * Repeats a whole estimation with each of 50 interleaved groups of days left out. Ranks or margins are estimated anew
 * each time, so their error is included, which the copula's own Hessian would miss.
 */
export function jackknifeCovariance(columns: Float64Array[], estimate: (columns: Float64Array[]) => number[]): Matrix {
  const groups = Math.min(JACKKNIFE_GROUPS, columns[0].length);
  const estimates = range(0, groups).map((g) =>
    estimate(columns.map((column) => column.filter((_, t) => t % groups !== g)))
  );
  const deviations = estimates[0].map((_, i) => {
    const values = estimates.map((row) => row[i]), centre = mean(values);
    return values.map((value) => value - centre);
  });
  return symmetric(deviations.length, (i, j) => (groups - 1) / groups * dot(deviations[i], deviations[j]));
}

/** Fits a copula to the ranks of several series, by default by canonical maximum likelihood. */
export function fitCopula(
  series: Columns,
  family: CopulaFamily,
  { method = "likelihood" }: { method?: CopulaMethod } = {},
): CopulaFit {
  const columns = checkedColumns(series, "A copula fit", 10), uniforms = pseudoObservations(columns);
  const { values, copula, converged, warnings } = estimateCopula(uniforms, family, method);
  const singular = family === "marshall-olkin";
  return makeFit({
    model: `${family} copula`,
    parameters: named(parametrisation(family, columns.length).names, values),
    errorKind: "jackknife",
    logLikelihood: singular ? -Infinity : copulaLikelihood(copula, rowsOf(uniforms)),
    observations: columns[0].length,
    converged,
    warnings: singular
      ? [...warnings, "This family has no density, so its likelihood and AIC mean nothing."]
      : warnings,
    covariance: () =>
      jackknifeCovariance(columns, (part) => estimateCopula(pseudoObservations(part), family, method).values),
  }, { family, copula });
}

import { minBy, range } from "../../numeric/arrays.ts";
import { ofKind } from "../../numeric/kinds.ts";
import { invertPositive, type Matrix } from "../../numeric/matrix.ts";
import { significance, withCriteria } from "../../numeric/results.ts";
import { type Data, valuesOf, withDates } from "../../series/dated.ts";
import { checkedSelection, type OrderSelection, prune, type Selected } from "../order_selection.ts";
import { type ArmaFit, conditionalEstimate, fitArma, fitStandardised, isRegular, standardiseForArma } from "./fit.ts";

interface Candidate {
  readonly coefficients: number[];
  readonly logLikelihood: number;
  covariance(): Matrix | null;
  fit(): ArmaFit;
}

/** Roots closer to the unit circle than this mark a spurious fit, as in Hyndman and Khandakar (2008). */
export const ROOT_MARGIN = 1.01;

/**
 * Chooses an ARMA order by a criterion, prunes it by t tests, and fits it by exact maximum likelihood. Up to (2, 2) the
 * choice and the tests use the conditional likelihood. A candidate with a root near the unit circle is passed over.
 * @example
 * ```ts
 * import { logReturns, selectArma } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const { fit, path } = selectArma(returns, { criterion: "bic" });
 * console.log(fit, path);
 * ```
 * @category ARMA
 */
export function selectArma(given: Data, options: OrderSelection = {}): Selected<ArmaFit> {
  const series = valuesOf(given);
  const { maxP, maxQ, criterion, significance: level } = checkedSelection(options);
  const data = standardiseForArma(series, maxP, maxQ);
  const n = series.length;

  const conditional = (p: number, q: number): Candidate => {
    const top = conditionalEstimate(data.values, p, q);
    return {
      coefficients: top.x,
      logLikelihood: top.value - n * Math.log(data.scale * Math.sqrt(2 * Math.PI * Math.E)),
      covariance: () => isRegular(top.x, p, q, ROOT_MARGIN) ? invertPositive(top.curvature) : null,
      fit: () => fitStandardised(data, p, q, top),
    };
  };

  const exact = (p: number, q: number): Candidate => {
    const fit = fitArma(series, { p, q });
    const coefficients = Object.values(fit.parameters);
    return { coefficients, logLikelihood: fit.logLikelihood, covariance: () => fit.covariance, fit: () => fit };
  };

  const estimate = Math.max(maxP, maxQ) <= 2 ? conditional : exact;
  const grid = range(0, maxP + 1).map((p) => range(0, maxQ + 1).map((q) => estimate(p, q)));
  const candidates = grid.flatMap((row, p) =>
    row.map(({ coefficients, logLikelihood }, q) => {
      const regular = isRegular(coefficients, p, q, ROOT_MARGIN);
      return { p, q, criterion: regular ? withCriteria(logLikelihood, p + q + 2, n)[criterion] : Infinity };
    })
  );
  const path = prune(minBy(candidates, (candidate) => candidate.criterion), 0, level, (p, q) => {
    const { coefficients } = grid[p][q];
    const covariance = grid[p][q].covariance();
    const pValue = (i: number): number => significance(coefficients[i], covariance && Math.sqrt(covariance[i][i]));
    return [range(0, p).map(pValue), range(p, p + q).map(pValue)];
  });
  const { p, q } = path[path.length - 1];

  return ofKind("order-selection", { fit: withDates(given, grid[p][q].fit()), candidates, path });
}

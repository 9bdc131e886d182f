import { type Distribution, locationScale } from "../../distributions/distribution.ts";
import { normal } from "../../distributions/laws/normal.ts";
import { studentT } from "../../distributions/laws/student.ts";
import { range, sum } from "../../numeric/arrays.ts";
import { checkCount, demand } from "../../numeric/checks.ts";
import { type Fit, makeFit, named, once } from "../../numeric/results.ts";
import { type AsOf, type Data, type HasDates, type IfDated, withDates } from "../../series/dated.ts";
import type { Regressors } from "../../volatility/garch/data.ts";
import { fitGarch, type GarchFit, type GarchOptions } from "../../volatility/garch/fit.ts";
import type { Copula } from "../copula.ts";
import { toCorrelation } from "../correlation.ts";
import { gaussianCopula, tCopula } from "../families/elliptical.ts";
import { checkedColumns } from "../ranks.ts";
import { checkIndependentColumns, normalScores } from "../scores.ts";
import { dccLabel, type DynamicsOptions, estimateDcc } from "./estimate.ts";
import { type DccForecast, dccForecasts } from "./forecast.ts";
import { copulaData, residualData } from "./likelihood.ts";
import { correlationPath, nextState } from "./recursion.ts";

export interface DccOptions extends DynamicsOptions {
  /**
   * The options of `fitGarch` for all series, or a list with those of each. Default: GARCH(1,1), with t shocks under
   * `copula` and else by the normal likelihood.
   */
  margins?: GarchOptions | readonly GarchOptions[];
  /** Each series keeps its own law, and only the copula is normal or t. Default false: the whole joint law is. */
  copula?: boolean;
}

/**
 * Its log-likelihood is that of the returns, and its criteria count the margins' parameters and the mean correlations.
 * @category Copulas
 */
export interface DccFit extends Fit {
  readonly kind: "dcc-fit";
  /** Each series' own GARCH fit. */
  readonly marginFits: readonly GarchFit[];
  /** Tomorrow's copula. */
  readonly copula: Copula;
  /** Each series' law tomorrow. */
  readonly margins: readonly Distribution[];
  /** Each day's correlation of series i and j, from the days before it. By default they are 0 and 1. */
  correlation(i?: number, j?: number): Float64Array;
  /** The moments of each coming day. Margins with regressors need their values on those days: for all series, or for each. */
  forecast(days: number, future?: Regressors | readonly Regressors[]): DccForecast[];
  /** Tomorrow's. */
  forecast(): DccForecast;
}

const FEWEST_DAYS = 100;
/** The time grows with the cube of their number. */
const MOST_SERIES = 300;

/** One for each series, from one for all or from a list. */
function forEachSeries<T extends object>(given: T | readonly T[], count: number, name: string): readonly T[] {
  if (!Array.isArray(given)) return Array(count).fill(given);
  demand(given.length === count, `There are ${count} series but ${given.length} ${name}. Give one, or one for each.`);
  return given;
}

/** A law that is worked out when first used, since that of a margin with regressors can only be refused. */
function deferred(name: string, law: () => Distribution): Distribution {
  return {
    name,
    logDensity: (x) => law().logDensity(x),
    cdf: (x) => law().cdf(x),
    survival: (x) => law().survival(x),
    quantile: (p) => law().quantile(p),
    draw: (random) => law().draw(random),
  };
}

/**
 * Fits Engle's dynamic conditional correlation in two steps: a GARCH model for each series, and then a and b.
 * @example
 * ```ts
 * import { align, fitDcc, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * const fit = fitDcc(pair, { distribution: "t" });
 * console.log(fit, fit.correlation().at(-1), fit.forecast().covariance);
 * ```
 * @category Copulas
 */
export function fitDcc<Given extends readonly Data[]>(
  series: Given,
  options: DccOptions = {},
): DccFit & IfDated<Given, AsOf & HasDates> {
  const { distribution = "normal", asymmetric = false, copula = false } = options;
  const { margins = { distribution: copula ? "t" : "normal" } } = options;
  const columns = checkedColumns(series, "A DCC fit", Math.max(FEWEST_DAYS, 5 * series.length));
  checkCount(columns.length, "The number of series in a DCC fit", 2, MOST_SERIES);
  checkIndependentColumns(columns, "A DCC fit");

  const fits = forEachSeries(margins, columns.length, "margins").map((own, j) =>
    withDates(series, fitGarch(columns[j], own))
  );
  // A margin with lags in its mean has lost its first days.
  const days = Math.min(...fits.map(({ observations }) => observations));
  const residuals = fits.map((fit) => fit.residuals.subarray(-days));
  const data = copula
    ? copulaData(residuals.map((z, j) => normalScores(z.map(fits[j].law.cdf))))
    : residualData(residuals);
  const { parameters, names, logLikelihood, converged, warnings, covariance } = estimateDcc(data, options);
  const { nu } = parameters;
  const { shocks } = data(nu);

  const correlation = toCorrelation(nextState(shocks, parameters));
  const commonLaw = nu === Infinity ? normal() : studentT(nu);
  const laws = fits.map(({ law }) => copula ? law : commonLaw);
  const tomorrowsLaw = (j: number): Distribution => {
    const [{ mean, volatility }] = fits[j].forecast();
    return locationScale(laws[j], mean, volatility);
  };

  function forecast(): DccForecast;
  function forecast(days: number, future?: Regressors | readonly Regressors[]): DccForecast[];
  function forecast(days?: number, future: Regressors | readonly Regressors[] = {}): DccForecast | DccForecast[] {
    const ofSeries = forEachSeries(future, fits.length, "sets of regressors");
    const all = dccForecasts(shocks, parameters, fits.map((fit, j) => fit.forecast(days, ofSeries[j])));
    return days === undefined ? all[0] : all;
  }

  // The likelihood of the shocks becomes that of the returns through the margins' scales, and under a copula their laws.
  const ofMargins = fits.map(({ conditionalVolatility, law }, j) => {
    const ofLaw = copula ? sum(residuals[j].map(law.logDensity)) : 0;
    return ofLaw - sum(conditionalVolatility.subarray(-days).map(Math.log));
  });
  const marginParameters = sum(fits.map((fit) => fit.freeParameters));

  const fit = makeFit({
    kind: "dcc-fit",
    model: `${dccLabel(asymmetric)}, ${distribution}${copula ? " copula" : ""}`,
    parameters: named<string, number>(names, names.map((name) => parameters[name])),
    freeParameters: names.length + marginParameters + fits.length * (fits.length - 1) / 2,
    errorKind: "sandwich",
    nullValues: { nu: null },
    logLikelihood: logLikelihood + sum(ofMargins),
    observations: days,
    converged,
    warnings,
    seriousWarnings: fits.flatMap((fit, j) => fit.seriousWarnings.map((warning) => `Series ${j + 1}: ${warning}`)),
    covariance,
  }, {
    marginFits: fits,
    copula: nu === Infinity ? gaussianCopula(correlation) : tCopula(correlation, nu),
    margins: laws.map(({ name }, j) => deferred(name, once(() => tomorrowsLaw(j)))),
    correlation(i = 0, j = 1): Float64Array {
      demand(
        i !== j && [i, j].every((k) => range(0, fits.length).includes(k)),
        `Choose two different series, from 0 to ${fits.length - 1}.`,
      );
      return correlationPath(shocks, parameters, i, j);
    },
    forecast,
  });
  return withDates(series, fit);
}

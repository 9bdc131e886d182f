import type { Innovation } from "../../distributions/distribution.ts";
import { shapeLabels } from "../../distributions/laws/family.ts";
import { mean, standardDeviation } from "../../numeric/arrays.ts";
import { checkChoice, demand } from "../../numeric/checks.ts";
import { constraintWarning } from "../../numeric/covariance.ts";
import type { Random } from "../../numeric/random.ts";
import { type Fit, makeFit, named } from "../../numeric/results.ts";
import { type AsOf, type Data, type HasDates, type IfDated, valuesOf, withDates } from "../../series/dated.ts";
import { forecastDoubt, volatilityDoubts } from "../doubts.ts";
import type { DayForecast, Horizon } from "../filter.ts";
import { boundVariables, garchCovariance, type GarchErrors } from "./covariance.ts";
import { eachKind, regressorColumns, type Regressors, scaleReturns } from "./data.ts";
import { garchDoubts } from "./doubts.ts";
import { continueGarch, filterGarch, newsImpact } from "./dynamics.ts";
import { estimateGarch, type GarchEstimate } from "./estimate.ts";
import { garchHorizon } from "./filter.ts";
import { dailyForecasts, futureColumns, nextVolatility, TURNS_NEGATIVE } from "./forecast.ts";
import { dailyScores } from "./likelihood.ts";
import {
  type GarchModel,
  garchModel,
  type GarchSpecification,
  lacksLongRun,
  persistenceOf,
  specificationOf,
  weightsOf,
} from "./model.ts";
import { checkIdentified, lookAheadWarnings } from "./regressors.ts";
import { checkedTheta, checkFixedValues, constraintOf } from "./search_space.ts";

/** @category Volatility */
export interface GarchOptions extends GarchSpecification, Regressors {
  /** Default "hessian". */
  errors?: GarchErrors;
  /** A warm start, such as yesterday's `parameters`. */
  start?: Readonly<Record<string, number>>;
}

/** @category Volatility */
export interface GarchFit extends Fit {
  readonly kind: "garch-fit";
  readonly freeParameters: number;
  /** The options that define the model, with their defaults filled in. */
  readonly specification: Required<GarchSpecification>;
  /** zₜ, from the first return that the likelihood covers. */
  readonly residuals: Float64Array;
  /** σₜ, for the same days. */
  readonly conditionalVolatility: Float64Array;
  /** @deprecated The released name of `conditionalVolatility`. */
  readonly volatility: Float64Array;
  /** The rate at which a forecast forgets today. From 1 on, the variance has no long-run level. */
  readonly persistence: number;
  /** The parameters that ended on a constraint. */
  readonly onBounds: readonly string[];
  /** The fitted law of z, with variance 1. */
  readonly law: Innovation;
  /** The mean and volatility of each of the coming days. A model with regressors needs their values on those days. */
  forecast(days?: number, future?: Regressors): DayForecast[];
  /** One path of returns that continues the sample. */
  simulate(days: number, random: Random, future?: Regressors): Float64Array;
  /** The paths of the next so many days, and what theory says of them. */
  horizon(days: number): Horizon;
  /** Tomorrow's variance as a function of today's shock, when the variance has been at this level. */
  newsImpact(variance: number): (shock: number) => number;
  /** Each day's score, by the parameter that was searched, up to a factor for each. */
  scores(): Record<string, Float64Array>;
}

/** No market is this many times wilder in one period than in another. */
const OTHER_UNIT = 30;

function warningsOf({ model, theta, data }: GarchEstimate, persistence: number, onBounds: readonly string[]): string[] {
  const fixed = Object.keys(model.fixed);
  return [
    ...onBounds.map((name) => constraintWarning(constraintOf(model, name))),
    ...lacksLongRun(model, persistence)
      ? [`The persistence is ${persistence.toFixed(4)}, so the variance has no long-run level.`]
      : [],
    ...model.form.warnings?.(weightsOf(model, theta)) ?? [],
    ...lookAheadWarnings(model, data),
    ...fixed.length > 0 ? [`Fixed, and so without a standard error: ${fixed.join(", ")}.`] : [],
  ];
}

function searchedScores({ model, data, space, maximum: { x } }: GarchEstimate): Record<string, Float64Array> {
  const byTheta = dailyScores(model, data, space.toTheta(x));
  const columns = space.slopes(x).map((row) =>
    byTheta[0].map((_, t) => row.reduce((total, by, i) => total + by * byTheta[i][t], 0))
  );
  return named(space.free.map((i) => model.names[i]), columns);
}

/** The result that users see, from the outcome of a search. */
export function garchFitOf(estimate: GarchEstimate, errors: GarchErrors): GarchFit {
  const { model, theta, data, space, maximum, logLikelihood } = estimate;
  const process = filterGarch(model, theta, data);
  const volatility = process.volatility();
  const persistence = persistenceOf(model, theta);
  const onBounds = boundVariables(estimate).map((k) => model.names[space.free[k]]);
  const spread = standardDeviation(data.values);
  const doubtsAt = (ahead: number): (string | undefined)[] => {
    return [...fit.seriousWarnings, forecastDoubt(data.values, ahead / data.scale, spread)];
  };

  const fit: GarchFit = makeFit({
    kind: "garch-fit",
    model: model.label,
    parts: [model.kind, model.family],
    parameters: named(model.names, theta),
    labels: shapeLabels(model.family),
    freeParameters: space.free.length,
    errorKind: errors,
    nullValues: Object.fromEntries(
      [...model.form.parameters, ...model.family.shapes].map(({ name, nullValue }) => [name, nullValue]),
    ),
    logLikelihood,
    observations: process.residuals.length,
    converged: maximum.converged,
    warnings: warningsOf(estimate, persistence, onBounds),
    seriousWarnings: [
      ...volatilityDoubts(data.values, nextVolatility(process)),
      ...garchDoubts(estimate),
    ],
    covariance: () => garchCovariance(estimate, errors),
  }, {
    specification: specificationOf(model),
    residuals: process.residuals,
    conditionalVolatility: volatility,
    volatility,
    persistence,
    onBounds,
    law: process.law,
    forecast: (days = 1, future: Regressors = {}) => dailyForecasts(process, days, future, doubtsAt),
    simulate(days: number, random: Random, future: Regressors = {}): Float64Array {
      const path = continueGarch(process, days, random, futureColumns(model, days, future));
      demand(path.every(Number.isFinite), TURNS_NEGATIVE);
      return path;
    },
    horizon: (days: number) => garchHorizon(process, days),
    newsImpact: (variance: number) => newsImpact(process, variance),
    scores: () => searchedScores(estimate),
  });
  return fit;
}

export function modelOf(options: GarchSpecification & Regressors): GarchModel {
  const namesOf = (given: object = {}): string[] => {
    demand(!("length" in given) && !("values" in given), "Give each regressor under a name, as in { crisis: values }.");
    return Object.keys(given);
  };
  const model = garchModel(options, eachKind((kind) => namesOf(options[kind])));
  checkFixedValues(model);
  return model;
}

/**
 * Fits a model of the GARCH family by maximum likelihood.
 * @example
 * ```ts
 * import { fitGarch, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const fit = fitGarch(returns, { variance: "gjr", distribution: "t" });
 * console.log(fit, fit.persistence, fit.forecast(5));
 * ```
 * @category Volatility
 */
export function fitGarch<Given extends Data>(
  returns: Given,
  options: GarchOptions = {},
): GarchFit & IfDated<Given, AsOf & HasDates> {
  const { errors = "hessian", start } = options;
  checkChoice(errors, "kind of standard error", ["hessian", "outer-product", "sandwich"]);
  const model = modelOf(options);
  const regressors = regressorColumns(model, options, valuesOf(returns).length, "");
  checkIdentified(model, regressors);

  const data = scaleReturns(valuesOf(returns), model, regressors);
  const estimate = estimateGarch(model, data, start && { theta: checkedTheta(model, start) });
  return withDates(returns, garchFitOf(estimate, errors));
}

/**
 * Runs a fit's parameters through other returns, without estimating anything. The recursion starts from as many first
 * days as the fit had. So pass the old returns followed by the new, and no new day's volatility has seen that day.
 * @example
 * ```ts
 * import { applyGarch, between, fitGarch, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const early = fitGarch(between(returns, { to: "2017-12-31" }));
 * console.log(applyGarch(early, returns).forecast());
 * ```
 * @category Volatility
 */
export function applyGarch<Given extends Data>(
  fit: GarchFit,
  returns: Given,
  regressors: Regressors = {},
): GarchFit & IfDated<Given, AsOf & HasDates> {
  demand(fit?.specification, "applyGarch needs the result of fitGarch, and then the returns.");
  const names = eachKind((kind) => {
    const prefix = kind === "meanRegressors" ? "mean." : "variance.";
    return Object.keys(fit.parameters).flatMap((name) => name.startsWith(prefix) ? name.slice(prefix.length) : []);
  });

  const { form } = garchModel(fit.specification, names);
  const derived = form.parameters.filter((one) => one.derived).map(({ name }) => name);
  const fixed = Object.fromEntries(Object.entries(fit.parameters).filter(([name]) => !derived.includes(name)));
  const model = garchModel({ ...fit.specification, fixed }, names);

  const columns = regressorColumns(model, regressors, valuesOf(returns).length, "Pass them as the third argument.");
  const data = { ...scaleReturns(valuesOf(returns), model, columns), startDays: fit.observations };
  const ratio = data.scale / mean(fit.conditionalVolatility ?? fit.volatility);
  const times = ratio.toPrecision(2);
  demand(
    ratio < OTHER_UNIT && ratio > 1 / OTHER_UNIT,
    `These returns are ${times} times the size of the fit's. Give both in percent, or both as fractions.`,
  );

  return withDates(returns, garchFitOf(estimateGarch(model, data), "hessian"));
}

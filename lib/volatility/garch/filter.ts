import { demand } from "../../numeric/checks.ts";
import { portable } from "../../numeric/portable.ts";
import { joinWarnings, NOT_CONVERGED } from "../../numeric/results.ts";
import type { Filtered, Horizon, VolatilityFilter } from "../filter.ts";
import { eachKind, regressorColumns, type ScaledReturns, scaleReturns } from "./data.ts";
import { garchDoubts } from "./doubts.ts";
import { filterGarch, forecastGarch, type GarchProcess, walkGarch } from "./dynamics.ts";
import { estimateGarch, type GarchEstimate } from "./estimate.ts";
import { garchModel, type GarchSpecification, lacksLongRun, persistenceOf, weightsOf } from "./model.ts";
import { checkFixedValues } from "./search_space.ts";

export interface GarchFilterOptions extends GarchSpecification {
  /** The names of series that the forecast is given as `regressors` or `calendar`. */
  meanRegressors?: readonly string[];
  varianceRegressors?: readonly string[];
}

const NO_LONG_RUN = "The persistence is 1 or more, so the variance grows without limit over the horizon";
const THROUGH_THE_ENGINE =
  "Give them to rollForecasts or forecastRisk: as { regressors: { name: values } }, which lags " +
  "them by a day, or as { calendar: { name: values } } if they are known in advance.";

export function garchHorizon(process: GarchProcess, days: number): Horizon {
  const { model, theta, law } = process;
  const { form, label, meanRegressors, varianceRegressors } = model;
  demand(
    meanRegressors.length + varianceRegressors.length === 0,
    `Paths of ${label} need future values of its regressors. Use a model without them, or fit.simulate.`,
  );
  return {
    walk: (out, random, draw = law.draw) => walkGarch(process, out, () => draw(random)),
    isExponential: form.isExponential?.(weightsOf(model, theta), days),
    warning: days > 1 && lacksLongRun(model, persistenceOf(model, theta)) ? NO_LONG_RUN : undefined,
  };
}

/** An estimate, run through a window. The regressors' columns have one more value than the window, which is tomorrow's. */
export function garchFiltered(estimate: GarchEstimate, data: ScaledReturns): Filtered<GarchEstimate> {
  const process = filterGarch(estimate.model, estimate.theta, data);
  const { residuals, law } = process;
  const warning = joinWarnings(estimate.maximum.converged ? undefined : NOT_CONVERGED, ...garchDoubts(estimate));

  const tomorrow = eachKind((kind) => data[kind]?.map((column) => column.subarray(-1)));
  const [{ mean, volatility }] = forecastGarch(process, 1, tomorrow);

  return { mean, volatility, residuals, law, estimate, warning, horizon: (days) => garchHorizon(process, days) };
}

/**
 * Any model of the GARCH family, as a volatility filter.
 * @example
 * ```ts
 * import { filteredForecaster, forecastRisk, garchFilter, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const filter = garchFilter({ variance: "egarch", distribution: "t" });
 * console.log(forecastRisk(returns, filteredForecaster(filter)));
 * ```
 * @category Volatility
 */
export function garchFilter(specification: GarchFilterOptions = {}): VolatilityFilter<GarchEstimate> {
  const { meanRegressors = [], varianceRegressors = [] } = specification;
  demand(
    [meanRegressors, varianceRegressors].every((names) =>
      Array.isArray(names) && names.every((name) => typeof name === "string")
    ),
    `A filter takes only the names of its regressors, such as ["crisis"], since it must not see their future. ${THROUGH_THE_ENGINE}`,
  );

  const model = garchModel(specification, specification);
  checkFixedValues(model);

  const run: VolatilityFilter<GarchEstimate>["run"] = (past, previous, refit = true, known = {}) => {
    const columns = regressorColumns(model, eachKind(() => known), past.length + 1, THROUGH_THE_ENGINE);
    const data = scaleReturns(past, model, columns);
    return garchFiltered(previous && !refit ? previous : estimateGarch(model, data, previous), data);
  };
  return portable(import.meta.url, garchFilter, [specification], { name: model.label, run });
}

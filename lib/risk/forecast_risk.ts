import { ofKind } from "../numeric/kinds.ts";
import { type AsOf, type Data, type IfDated, withAsOf } from "../series/dated.ts";
import { Calendar, forecastData } from "./calendar.ts";
import { forecastDesign, type ForecastOptions } from "./design.ts";
import {
  type AnyForecaster,
  type AnyRisk,
  checkedForecast,
  type Forecaster,
  type IfShortfall,
  type Risk,
  type RiskAtLevel,
} from "./forecaster.ts";
import type { Portfolio } from "./portfolio.ts";

export type ModelRisk<Model> = IfShortfall<Model, Risk, AnyRisk> & Pick<RiskAtLevel, "kind" | "level"> & {
  readonly model: string;
};

/**
 * The risk of the day after the last return, or of the `horizon` days after it, from all the returns given.
 * @example
 * ```ts
 * import { filteredForecaster, forecastRisk, garchFilter, logReturns, paretoTail } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const [risk] = forecastRisk(returns, filteredForecaster(garchFilter(), paretoTail()), { levels: [0.01] });
 * console.log(risk.asOf, risk.var, risk.es);
 * ```
 * @category Forecasts of risk
 */
export function forecastRisk<Given extends Data | Portfolio<Data>, Model extends AnyForecaster = Forecaster>(
  returns: Given,
  forecaster: Model,
  options: ForecastOptions = {},
): (ModelRisk<Model> & IfDated<Given, AsOf>)[] {
  const data = forecastData(returns);
  const { length } = data.returns;
  const design = forecastDesign(options, length, [forecaster], length);
  const { past, day } = new Calendar(data, design).open(0, length, true);
  const risks = checkedForecast(forecaster, past, day) as IfShortfall<Model, Risk, AnyRisk>[];
  return risks.map((risk, i) =>
    ofKind("risk-forecast", { ...withAsOf(returns, {}), model: forecaster.name, level: design.levels[i], ...risk })
  );
}

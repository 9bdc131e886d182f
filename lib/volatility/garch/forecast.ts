// A fit's forecast, as users see it.
import { demand } from "../../numeric/checks.ts";
import { type DayForecast, dayForecast } from "../filter.ts";
import { type RegressorColumns, regressorColumns, type Regressors } from "./data.ts";
import { type FilteredGarch, forecastGarch, type GarchProcess, returnVolatilities } from "./dynamics.ts";
import { LARGEST_SHOCK } from "./lagged/exponential_outlook.ts";
import { type GarchModel, weightsOf } from "./model.ts";

export const TURNS_NEGATIVE =
  'The variance turns negative or overflows on the way. Check the regressors, shorten the horizon, or use "egarch".';
const FUTURE =
  "A forecast cannot know them, so pass what you assume: forecast(days, { meanRegressors, varianceRegressors }).";
const CUT_OFF = `Under this law the expected variance is infinite, so shocks count as at most ${LARGEST_SHOCK} σ`;

export function futureColumns(model: GarchModel, days: number, future: Regressors): RegressorColumns {
  return regressorColumns(model, future, days, FUTURE);
}

function unusedRegressors(model: GarchModel, future: Regressors): string | undefined {
  const unused = (["meanRegressors", "varianceRegressors"] as const)
    .flatMap((kind) => Object.keys(future[kind] ?? {}).filter((name) => !model[kind].includes(name)));
  return unused.length > 0 ? `${model.label} ignores the regressors that it does not have: ${unused}` : undefined;
}

export function dailyForecasts(
  process: GarchProcess,
  days: number,
  future: Regressors,
  doubtsAt: (volatility: number) => (string | undefined)[],
): DayForecast[] {
  const { model, theta, law } = process;
  const ahead = forecastGarch(process, days, futureColumns(model, days, future));
  demand(ahead.every(({ volatility }) => !Number.isNaN(volatility)), TURNS_NEGATIVE);

  const ofReturns = returnVolatilities(process, ahead);
  const unused = unusedRegressors(model, future);
  const isCutOff = (day: number): boolean =>
    law.lacksExponentialMoments && model.form.isExponential?.(weightsOf(model, theta), day) === true;

  return ahead.map((day, t) => {
    const doubts = [...doubtsAt(day.volatility), unused, isCutOff(t + 1) ? CUT_OFF : undefined];
    return dayForecast({ ...day, returnVolatility: ofReturns[t] }, ...doubts);
  });
}

/** Tomorrow's σ, unless that waits for a regressor. */
export function nextVolatility(process: FilteredGarch): number | undefined {
  return process.model.varianceRegressors.length > 0 ? undefined : process.variance.copy().next(0);
}

import { durbinWatson } from "../../diagnostics/durbin_watson.ts";
import type { LeastSquaresFit } from "../../diagnostics/least_squares.ts";
import type { Study } from "../../ledger/study.ts";
import { mean } from "../../numeric/arrays.ts";
import { finiteSample, type Vector } from "../../numeric/checks.ts";
import { Cell, levelCell } from "../../present/tables/cell.ts";
import type { Row } from "../../present/tables/sheet.ts";
import { conditionalCoverage } from "../../risk/backtests/coverage.ts";
import type { RollingForecast } from "../../risk/rolling.ts";
import { fitGarch, type GarchFit } from "../../volatility/garch/fit.ts";
import { ESTIMATES, find, printedCount, type Run } from "./printed.ts";
import { violationCount } from "./spreadsheet.ts";

/** The thesis judges every test at 10%. */
export const SIGNIFICANCE = 0.1;

/**
 * What EViews prints below a fit: its criteria divided by the observations, and Durbin and Watson's d of its errors.
 * @category Study
 */
export function criteriaRows(fits: Readonly<Record<string, LeastSquaresFit | GarchFit>>): Row[] {
  return Object.entries(fits).map(([model, fit]) => {
    const errors = "conditionalVolatility" in fit
      ? fit.residuals.map((z, t) => z * fit.conditionalVolatility[t])
      : fit.residuals;
    return {
      model,
      "aic": fit.aic / fit.observations,
      "bic": fit.bic / fit.observations,
      "hqic": fit.hqic / fit.observations,
      "Durbin-Watson": durbinWatson(errors).statistic,
    };
  });
}

/**
 * The violations of each model of the first run, in every run, after the printed ones if they can be compared.
 * @category Study
 */
export function countRows(study: Study, runs: Readonly<Record<string, readonly RollingForecast[]>>): Row[] {
  const [first = []] = Object.values(runs);
  return first.toSorted((a, b) => b.level - a.level).map((entry) => {
    const printed = printedCount(study, entry);
    const cells = Object.entries(runs).map(([heading, run]) => {
      const forecast = find(run, entry);
      const count = forecast ? violationCount(forecast) : null;
      return [heading, new Cell(count, { mark: count !== null && count === printed && "noted" })];
    });
    return {
      level: levelCell(entry.level),
      model: entry.model,
      ...study.comparable() ? { printed } : {},
      ...Object.fromEntries(cells),
    };
  });
}

/** The models of a run that pass the test of conditional coverage at all of its levels. */
export function passingModels(run: Run): string[] {
  const byModel = [...Map.groupBy(run, ({ model }) => model)];
  const passes = (forecast: RollingForecast): boolean => conditionalCoverage(forecast).pValue >= SIGNIFICANCE;
  return byModel.filter(([, forecasts]) => forecasts.every(passes)).map(([model]) => model);
}

/** The thesis's IGARCH on a sample, with the standard errors that EViews gives. */
export function fitIgarch(sample: Float64Array): GarchFit {
  return fitGarch(sample, { ...ESTIMATES.igarch.specification, errors: "outer-product" });
}

/** The mean of the dependent variable in Table 5.2. */
const PRINTED_MEAN = 0.000219;

/**
 * IGARCH on all returns and without either end of them, after Table 5.2 if that can be compared.
 * @category Study
 */
export function missingDayRows(study: Study, returns: Vector): Row[] {
  const all = finiteSample(returns, "The thesis's IGARCH");
  const samples = { "all returns": all, "without the first": all.subarray(1), "without the last": all.subarray(0, -1) };
  const rows = Object.entries(samples).map(([sample, values]) => {
    const { parameters: { phi, alpha }, logLikelihood } = fitIgarch(values);
    return { sample, "mean return": mean(values.subarray(1)), phi, alpha, logLikelihood };
  });

  const printed = {
    "sample": "printed",
    "mean return": PRINTED_MEAN,
    "phi": study.published("igarch.phi"),
    "alpha": study.published("igarch.alpha"),
    "logLikelihood": study.published("igarch.loglik"),
  };

  return study.comparable() ? [printed, ...rows] : rows;
}

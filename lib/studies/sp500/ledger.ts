import type { LeastSquaresFit } from "../../diagnostics/least_squares.ts";
import { moments } from "../../diagnostics/moments.ts";
import { ljungBox } from "../../diagnostics/portmanteau.ts";
import type { AdfTest } from "../../diagnostics/unit_root.ts";
import type { RecordOptions, Study } from "../../ledger/study.ts";
import { finiteSample, type Vector } from "../../numeric/checks.ts";
import { labelOf } from "../../present/labels.ts";
import { formatNumber } from "../../present/text.ts";
import { independence, kupiec } from "../../risk/backtests/coverage.ts";
import type { RollingForecast } from "../../risk/rolling.ts";
import type { GarchFit } from "../../volatility/garch/fit.ts";
import { isPrintedModel } from "./names.ts";
import { BACKTESTS, type Entry, ESTIMATES, figureId, find, isPrinted, type Run } from "./printed.ts";
import { countedDays, spreadsheet, type SpreadsheetRow, violationCount } from "./spreadsheet.ts";
import { fitIgarch } from "./tables.ts";

/** What the notebook computed. The last three runs include the day before the counted ones, as the thesis's do. */
export interface Results {
  readonly unitRoot: AdfTest;
  readonly ar1: LeastSquaresFit;
  readonly fits: Readonly<Record<string, GarchFit>>;
  /** Every model as the thesis's text describes it: on a moving window, on the counted days. */
  readonly corrected: readonly RollingForecast[];
  /** The GARCH models and historical simulation as the thesis ran them. */
  readonly replay: readonly RollingForecast[];
  /** The programs of its appendix. */
  readonly coded: readonly RollingForecast[];
  /** The textbook GEV and GPD, on the same window. */
  readonly textbook: readonly RollingForecast[];
}

const NOTES = {
  squares: "The table says 2514 observations, so these are the residuals of the ADF regression and not of the AR(1), " +
    "which gives the corrected value. Squared returns were the third reading tried.",
  window: "The text describes a moving window, which gives the corrected value. The counts are those of an expanding " +
    "one, as in the appendix's other programs. Three readings were tried: these two, and a single fit.",
  mean: " The replay leaves the mean out, as equation 3.1 does, and the corrected value keeps it.",
  historical: "The text describes a moving window, which gives the corrected value. The program's window expands.",
  transitions:
    "We infer that the thesis forecasts 770 days, counts violations on the last 769, and gets T₀₁ and T₁₁ by " +
    "subtraction, which hides a pair if the first day is a violation. One other reading was tried, a moving window. " +
    "The corrected value counts the transitions, on a moving window.",
  erratum: " Shown as replayed is the right value on the same expanding window, and as corrected that on a moving one.",
};

function recordDescription(study: Study, returns: Float64Array, { unitRoot, ar1 }: Results): void {
  const { count, skewness, kurtosis } = moments(returns);
  study.record("returns", count, { exhibit: "Unnumbered table (5.3b)" });
  study.record("skewness", skewness, { exhibit: "Unnumbered figure (5.2c)" });
  study.record("kurtosis", kurtosis, { exhibit: "Unnumbered figure (5.2c)" });
  study.record("adf", unitRoot.statistic, { exhibit: "Unnumbered table (5.3a)" });
  study.record("ljung-box", ljungBox(returns, 12).statistic, { exhibit: "Unnumbered table (5.3b)" });

  study.record("ar1.c", ar1.parameters.c, { exhibit: "Table 5.1" });
  study.record("ar1.phi", ar1.parameters.phi, { exhibit: "Table 5.1" });
  study.record("ar1.loglik", ar1.logLikelihood, { exhibit: "Table 5.1" });

  const ofSquares = ({ residuals }: LeastSquaresFit): number => ljungBox(residuals.map((e) => e * e), 12).statistic;
  study.record("ljung-box-squared", ofSquares(unitRoot.regression), {
    exhibit: "Unnumbered table (5.3c)",
    corrected: ofSquares(ar1),
    cause: "inferred",
    note: NOTES.squares,
  });
}

/** Why a model's figures cannot be compared with the print, if the reader has changed or removed it. */
function changeOf(name: string, fits: Results["fits"]): string | undefined {
  if (!Object.hasOwn(ESTIMATES, name)) return undefined;

  const same = Object.hasOwn(fits, name) && isPrintedModel(name, fits[name].specification);
  return same ? undefined : `This run changed the model ${labelOf(name)}.`;
}

function recordCoefficients(study: Study, name: string, fit: GarchFit, parameters: readonly string[]): void {
  const { exhibit } = ESTIMATES[name];
  const unchecked = fit.errorKind === "outer-product" ? undefined : "This run has standard errors of another kind.";
  for (const parameter of parameters) {
    study.record(`${name}.${parameter}`, fit.parameters[parameter], { exhibit });
    study.record(`${name}.${parameter}-se`, fit.standardErrors[parameter], { exhibit, unchecked });
  }
}

function recordIgarch(study: Study, returns: Float64Array, wholeSample: GarchFit): void {
  const fit = fitIgarch(returns.subarray(0, -1));
  const withoutFirst = fitIgarch(returns.subarray(1)).logLikelihood;
  recordCoefficients(study, "igarch", fit, ["phi", "alpha"]);
  study.record("igarch.loglik", fit.logLikelihood, {
    exhibit: ESTIMATES.igarch.exhibit,
    corrected: wholeSample.logLikelihood,
    cause: "inferred",
    note: "The table has one observation too few. From its mean return and its coefficients we infer that the " +
      "last is missing, so the replay leaves that out. The other reading, without the first, comes nearer in " +
      `log-likelihood, with ${formatNumber(withoutFirst, 3)}. The thesis's closes may also differ a little from ours.`,
  });
}

function recordEstimates(study: Study, returns: Float64Array, { fits }: Results): void {
  for (const [name, { exhibit }] of Object.entries(ESTIMATES)) {
    if (changeOf(name, fits)) continue;
    if (name === "igarch") recordIgarch(study, returns, fits[name]);
    else {
      recordCoefficients(study, name, fits[name], Object.keys(fits[name].parameters));
      study.record(`${name}.loglik`, fits[name].logLikelihood, { exhibit });
    }
  }
}

function correctedValue(run: Run, entry: Entry, figure: (forecast: RollingForecast) => number): number | null {
  const forecast = find(run, { model: BACKTESTS[entry.model].id, level: entry.level });
  return forecast ? figure(forecast) : null;
}

const independenceOf = (forecast: RollingForecast): number => independence(forecast).statistic;
const kupiecOf = (forecast: RollingForecast): number => kupiec(forecast).statistic;

function recordGarchBacktest(study: Study, row: SpreadsheetRow, { corrected, fits }: Results): void {
  const { id, exhibit } = BACKTESTS[row.model];
  const shared: RecordOptions = { exhibit, cause: "inferred", unchecked: changeOf(id, fits) };
  study.record(figureId(row, "violations"), row["T₁"], {
    ...shared,
    corrected: correctedValue(corrected, row, violationCount),
    note: NOTES.window + (id === "igarch" ? NOTES.mean : ""),
  });
  study.record(figureId(row, "independence"), row["LR ind"], {
    ...shared,
    corrected: correctedValue(corrected, row, independenceOf),
    note: NOTES.transitions,
  });
}

function recordHistorical(study: Study, row: SpreadsheetRow, { corrected, replay }: Results): void {
  const { exhibit } = BACKTESTS.historical;
  const shared: RecordOptions = { exhibit, cause: "shown", note: NOTES.historical };
  const correction = (figure: (forecast: RollingForecast) => number): number | null =>
    correctedValue(corrected, row, figure);
  study.record(figureId(row, "violations"), row["T₁"], { ...shared, corrected: correction(violationCount) });
  study.record(figureId(row, "kupiec"), row["LR uc"], { ...shared, corrected: correction(kupiecOf) });
  if (row.level !== 0.05) return;

  study.record(figureId(row, "independence"), independenceOf(find(countedDays(replay), row)!), {
    exhibit,
    corrected: correction(independenceOf),
    cause: "inferred",
    note: "A likelihood ratio cannot be negative. Counting violations from the second day and transitions from the " +
      `first gives ${formatNumber(row["LR ind"], 6)}.${NOTES.erratum}`,
  });
}

function extremeNote(model: string, coded: Run): string {
  const counts = countedDays(coded).filter((forecast) => forecast.model === model).map(violationCount);
  const outcome = counts.length > 0 ? `Its steps give ${counts.join(" and ")} violations.` : "";
  return model === "gev"
    ? `The program takes the upper quantile of daily returns, the day forecast among them. ${outcome}`
    : "The program fits gains, the day forecast among them, and misstates the quantile. " +
      `${outcome} The printed counts equal those of RiskMetrics at 1% and of historical simulation at 5%, ` +
      "so we infer that they were carried over.";
}

function recordBacktests(study: Study, results: Results): void {
  for (const row of spreadsheet(results.replay).filter(isPrinted)) {
    if (row.model === "historical") recordHistorical(study, row, results);
    else if (Object.hasOwn(ESTIMATES, BACKTESTS[row.model].id)) recordGarchBacktest(study, row, results);
  }

  for (const forecast of countedDays(results.textbook).filter(isPrinted)) {
    study.record(figureId(forecast, "violations"), violationCount(forecast), {
      exhibit: BACKTESTS[forecast.model].exhibit,
      corrected: correctedValue(results.corrected, forecast, violationCount),
      cause: forecast.model === "gev" ? "shown" : "inferred",
      note: extremeNote(forecast.model, results.coded) + NOTES.erratum,
    });
  }
}

/**
 * Sets every figure of the thesis beside its replay and its correction. A model that the reader changed is not checked.
 * @category Study
 */
export function recordFigures(study: Study, returns: Vector, results: Results): void {
  const sample = finiteSample(returns, "The ledger");
  recordDescription(study, sample, results);
  recordEstimates(study, sample, results);
  recordBacktests(study, results);
}

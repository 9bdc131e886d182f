import { binomialTest } from "../diagnostics/binomial.ts";
import { sum } from "../numeric/arrays.ts";
import { demand, InputError, orRefusal } from "../numeric/checks.ts";
import type { Test } from "../numeric/results.ts";
import { conditionalCoverage, countTest, independence, kupiec, violations } from "../risk/backtests/coverage.ts";
import { durationTest } from "../risk/backtests/durations.ts";
import { dynamicQuantile } from "../risk/backtests/dynamic_quantile.ts";
import { overlaps } from "../risk/backtests/overlap.ts";
import { acerbiSzekelyTest, mcneilFreyTest } from "../risk/backtests/shortfall.ts";
import { shortfallRegressionTest } from "../risk/backtests/shortfall_regression.ts";
import { backtest, flaggedDays, transitionCounts } from "../risk/backtests/summary.ts";
import { forecastsOf } from "../risk/records.ts";
import type { AnyForecast, RollingForecast } from "../risk/rolling.ts";
import { label } from "./labels.ts";
import { type Table, tableOfSheet, type TableOptions } from "./table.ts";
import { levelCell } from "./tables/cell.ts";
import { BACKTEST_HEADINGS, RUN_COLUMNS } from "./tables/forecast_sheets.ts";
import { alike, groupStarts, pValueColumns, type Row } from "./tables/sheet.ts";
import { percent } from "./text.ts";
import { runWarnings } from "./warnings.ts";

const TESTS = {
  binomial: (forecast: AnyForecast): Test => countTest(forecast, binomialTest),
  kupiec,
  independence,
  conditionalCoverage,
  dynamicQuantile,
  duration: durationTest,
  mcneilFrey: mcneilFreyTest,
  acerbiSzekely: acerbiSzekelyTest,
  shortfallRegression: shortfallRegressionTest,
};

export type BacktestName = keyof typeof TESTS;

const SHORTFALL_TESTS: readonly BacktestName[] = ["mcneilFrey", "acerbiSzekely", "shortfallRegression"];

const HEADINGS: Record<BacktestName, string> = {
  ...BACKTEST_HEADINGS,
  duration: "duration",
  mcneilFrey: "McNeil-Frey",
  acerbiSzekely: "Acerbi-Szekely",
  shortfallRegression: "ES regression",
};

export interface BacktestTableOptions extends TableOptions {
  /** That of its files. Default "backtests". */
  name?: string;
  /** Default: one that gives the number of days. */
  caption?: string;
  /** Only the forecasts at this level. */
  level?: number;
  /** Default: Kupiec's, independence, conditional coverage and the dynamic quantile test. */
  tests?: readonly BacktestName[];
  /** Adds each test's statistic. */
  statistics?: boolean;
  /** Adds nᵢⱼ, the number of days in state j after one in state i, where 1 is a violation. */
  transitions?: boolean;
  /** Of the simulated p-values. Default 1. */
  seed?: number;
}

/** A test that has too few days or violations to work on is left blank, and the note says why. */
function testCells(
  forecast: AnyForecast,
  test: BacktestName,
  options: BacktestTableOptions,
  notes: Set<string>,
): Row {
  const { statistics = false, seed } = options;
  const backtester: (forecast: RollingForecast, options: { seed?: number }) => Test = TESTS[test];
  // A test of the ES refuses a forecast that has none.
  const outcome = orRefusal(() => backtester(forecast as RollingForecast, { seed }));
  if (outcome instanceof InputError) {
    const lacksShortfall = !forecast.es && SHORTFALL_TESTS.includes(test);
    notes.add(lacksShortfall ? `Blank: ${label(forecast.model)} has no ES.` : `Blank: ${outcome.message}`);
  }
  const result = outcome instanceof InputError ? undefined : outcome;
  const heading = HEADINGS[test];
  return { ...statistics ? { [heading]: result?.statistic ?? null } : {}, [`${heading} p`]: result?.pValue ?? null };
}

/**
 * Violations and tests of a rolling run, level by level, with rejections at 5% in bold.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { backtestTable, loadSeries, show } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * await show(backtestTable(run));
 * ```
 * @category In a notebook
 */
export function backtestTable(
  run: AnyForecast | readonly AnyForecast[],
  options: BacktestTableOptions = {},
): Table {
  const { name = "backtests", level, transitions = false } = options;
  const { tests = ["kupiec", "independence", "conditionalCoverage", "dynamicQuantile"] } = options;
  const forecasts = forecastsOf(run, "backtestTable").filter((forecast) =>
    level === undefined || forecast.level === level
  );
  demand(forecasts.length > 0, `There is no forecast${level ? ` at the level ${level}` : ""} to test.`);

  forecasts.sort((a, b) => b.level - a.level);

  const lengths = new Set(forecasts.map((forecast) => forecast.var.length));
  const anyFlagged = forecasts.some(({ flags }) => flaggedDays(flags) > 0);
  const notes = new Set(anyFlagged ? ["Flagged: days on which the model failed or was in doubt."] : []);
  for (const warning of runWarnings(forecasts)) notes.add(warning);
  if (forecasts.some(overlaps)) {
    notes.add(`Returns are sums of ${forecasts[0].horizon} days. The p-values allow for their overlap.`);
  }

  const rows = forecasts.map((forecast): Row => ({
    level: levelCell(forecast.level),
    model: forecast.model,
    ...lengths.size > 1 ? { days: forecast.var.length } : {},
    violations: sum(violations(forecast)),
    expected: Number((forecast.level * forecast.var.length).toPrecision(12)),
    ...transitions ? transitionCounts(violations(forecast)) : {},
    ...Object.assign({}, ...tests.map((test) => testCells(forecast, test, options, notes))),
    ...anyFlagged ? { flagged: flaggedDays(forecast.flags) } : {},
  }));

  const headings = tests.map((test) => HEADINGS[test]);
  const sheet = {
    rows,
    columns: { ...RUN_COLUMNS, ...alike(headings, { format: 2 }), ...pValueColumns(headings) },
    significance: 0.05,
    rules: groupStarts(forecasts.map((forecast) => forecast.level)),
    notes: [...notes],
  };
  const caption = options.caption ?? `Backtests of VaR${lengths.size === 1 ? ` over ${[...lengths][0]} days` : ""}.`;

  return tableOfSheet(name, caption, sheet, options);
}

/**
 * The rows of the standard backtest table, level by level.
 * @category In a notebook
 */
export function backtestRows(forecasts: readonly AnyForecast[]): object[] {
  const results = forecastsOf(forecasts, "backtestRows").map((forecast) => backtest(forecast));
  return results.sort((a, b) => b.level - a.level).map((result) => ({
    "level": percent(result.level),
    "model": result.model,
    "violations": result.violations,
    "expected": Number(result.expected.toFixed(1)),
    "Kupiec p": result.kupiec,
    "indep. p": result.independence,
    "cond. cov. p": result.conditionalCoverage,
    "DQ p": result.dynamicQuantile,
    "flagged": result.flagged,
    ...result.warning && { warning: result.warning },
  }));
}

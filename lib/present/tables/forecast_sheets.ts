import { mean, sum } from "../../numeric/arrays.ts";
import { isPlain } from "../../numeric/kinds.ts";
import { violations } from "../../risk/backtests/coverage.ts";
import { type Backtest, flaggedDays } from "../../risk/backtests/summary.ts";
import type { AnyForecast } from "../../risk/rolling.ts";
import { attributed, lackOfShortfall, runWarnings } from "../warnings.ts";
import { levelCell } from "./cell.ts";
import { alike, groupStarts, P_VALUE, type Row, type Sheet } from "./sheet.ts";

/** The headings of the tests that a backtest holds. */
export const BACKTEST_HEADINGS = {
  binomial: "binomial",
  kupiec: "Kupiec",
  independence: "indep.",
  conditionalCoverage: "cond. cov.",
  dynamicQuantile: "DQ",
} as const;

/** What the columns of every table of runs and backtests hold. */
export const RUN_COLUMNS = {
  ...alike(["days", "violations", "flagged"], { meaning: "count" }),
  "expected": { format: 1 },
  "mean ES": { ifAny: true },
};

/** JSON writes a typed array as an object with a field for each place, and Infinity as null. */
function revived(forecast: AnyForecast): AnyForecast {
  const arrayOf = (values: object = {}): Float64Array => Float64Array.from(Object.values(values), (x) => x ?? Infinity);
  const { returns, var: limits, es } = forecast;
  return isPlain(limits)
    ? { ...forecast, returns: arrayOf(returns), var: arrayOf(limits), es: es && arrayOf(es) }
    : forecast;
}

/** One row for each model and level. */
export function runSheet(given: readonly AnyForecast[]): Sheet {
  const run = given.map(revived);
  const rows = run.map((forecast) => ({
    "model": forecast.model,
    "level": levelCell(forecast.level),
    ...forecast.dates ? { from: forecast.dates[0], to: forecast.dates.at(-1) } : {},
    "days": forecast.var.length,
    "violations": sum(violations(forecast)),
    "mean VaR": mean(forecast.var),
    "mean ES": forecast.es && mean(forecast.es),
    "flagged": flaggedDays(forecast.flags),
  }));
  return { rows, columns: RUN_COLUMNS, notes: [...lackOfShortfall(run), ...runWarnings(run)] };
}

/** One row for each model, level and day. */
export function dailyRows(run: readonly AnyForecast[]): Row[] {
  return run.flatMap((forecast) => {
    const { model, level, dates, first } = forecast;
    const hits = violations(forecast);
    return Array.from(forecast.returns, (value, t) => ({
      ...dates ? { date: dates[t] } : { day: first + t },
      model,
      level,
      return: value,
      var: forecast.var[t],
      es: forecast.es?.[t],
      violation: Number(hits[t]),
    }));
  });
}

/** The p-values of backtests, with rejections at 5% marked. */
export function backtestSheet(results: readonly Backtest[]): Sheet {
  const tests = Object.entries(BACKTEST_HEADINGS) as [keyof typeof BACKTEST_HEADINGS, string][];
  const rows = results.map((result) => ({
    model: result.model,
    level: levelCell(result.level),
    days: result.days,
    violations: result.violations,
    expected: result.expected,
    ...Object.fromEntries(tests.map(([test]) => [test, result[test]])),
    flagged: result.flagged,
  }));
  return {
    rows,
    columns: {
      ...RUN_COLUMNS,
      ...Object.fromEntries(tests.map(([test, name]) => [test, { ...P_VALUE, heading: `${name} p` }])),
    },
    significance: 0.05,
    rules: groupStarts(results.map(({ model }) => model)),
    notes: attributed(results.map(({ model, warning }) => [model, [warning ?? []].flat()])),
  };
}

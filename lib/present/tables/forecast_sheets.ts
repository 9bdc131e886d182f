import { mean, sum } from "../../numeric/arrays.ts";
import { isPlain } from "../../numeric/kinds.ts";
import { violations } from "../../risk/backtests/coverage.ts";
import type { Backtest } from "../../risk/backtests/summary.ts";
import type { RollingForecast } from "../../risk/rolling.ts";
import type { DatedForecast } from "../runs.ts";
import { percent } from "../text.ts";
import { attributed, runWarnings } from "../warnings.ts";
import { groupStarts, type Row, type Sheet, Styled } from "./sheet.ts";

/** The headings of the tests that a backtest holds. */
export const BACKTEST_HEADINGS = {
  binomial: "binomial",
  kupiec: "Kupiec",
  independence: "indep.",
  conditionalCoverage: "cond. cov.",
  dynamicQuantile: "DQ",
} as const;

export function levelCell(level: number): Styled {
  return new Styled(level, { text: percent(level) });
}

export function flaggedDays({ flags = [] }: Partial<RollingForecast>): number {
  return new Set(flags.flatMap(({ days }) => days)).size;
}

/** JSON writes a typed array as an object with a field for each place, and Infinity as null. */
function revived(forecast: DatedForecast): DatedForecast {
  const arrayOf = (values: object = {}): Float64Array => Float64Array.from(Object.values(values), (x) => x ?? Infinity);
  const { returns, var: limits, es } = forecast;
  return isPlain(limits) ? { ...forecast, returns: arrayOf(returns), var: arrayOf(limits), es: arrayOf(es) } : forecast;
}

/** One row for each model and level. */
export function runSheet(given: readonly DatedForecast[]): Sheet {
  const run = given.map(revived);
  const rows = run.map((forecast) => ({
    "model": forecast.model,
    "level": levelCell(forecast.level),
    ...forecast.dates ? { from: forecast.dates[0], to: forecast.dates.at(-1) } : {},
    "days": forecast.var.length,
    "violations": sum(violations(forecast)),
    "mean VaR": mean(forecast.var),
    "mean ES": mean(forecast.es),
    "flagged": flaggedDays(forecast),
  }));
  return { rows, notes: runWarnings(run) };
}

/** One row for each model, level and day. */
export function dailyRows(run: readonly DatedForecast[]): Row[] {
  return run.flatMap((forecast) => {
    const { model, level, dates, first } = forecast;
    const hits = violations(forecast);
    return Array.from(forecast.returns, (value, t) => ({
      ...dates ? { date: dates[t] } : { day: first + t },
      model,
      level,
      return: value,
      var: forecast.var[t],
      es: forecast.es[t],
      violation: Number(hits[t]),
    }));
  });
}

/** The p-values of backtests, with rejections at 5% marked. */
export function backtestSheet(results: readonly Backtest[]): Sheet {
  const tests = Object.entries(BACKTEST_HEADINGS) as [keyof typeof BACKTEST_HEADINGS, string][];
  const pCell = (p: number | null): Styled => new Styled(p, { format: "p", marked: p !== null && p < 0.05 });
  const rows = results.map((result) => ({
    model: result.model,
    level: levelCell(result.level),
    days: result.days,
    violations: result.violations,
    expected: result.expected,
    ...Object.fromEntries(tests.map(([test]) => [test, pCell(result[test])])),
    flagged: result.flagged,
  }));
  return {
    rows,
    headings: Object.fromEntries(tests.map(([test, heading]) => [test, `${heading} p`])),
    formats: { expected: 1 },
    rules: groupStarts(results.map(({ model }) => model)),
    notes: [
      "Bold: rejected at 5%.",
      ...attributed(results.map(({ model, warning }) => [model, [warning ?? []].flat()])),
    ],
  };
}

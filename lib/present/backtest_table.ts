import { backtest } from "../risk/backtests/summary.ts";
import type { RollingForecast } from "../risk/rolling.ts";
import { percent } from "./text.ts";

/** The rows of the standard backtest table, level by level. */
export function backtestRows(forecasts: readonly RollingForecast[]): object[] {
  return forecasts.map(backtest).sort((a, b) => b.level - a.level).map((result) => ({
    "level": percent(result.level),
    "model": result.model,
    "violations": result.violations,
    "expected": Number(result.expected.toFixed(1)),
    "Kupiec p": result.kupiec,
    "indep. p": result.independence,
    "cond. cov. p": result.conditionalCoverage,
    "DQ p": result.dynamicQuantile,
    "flagged": result.flagged,
  }));
}

import { binomialTest } from "../../diagnostics/binomial.ts";
import { sum } from "../../numeric/arrays.ts";
import type { RollingForecast } from "../rolling.ts";
import { conditionalCoverage, dynamicQuantile, independence, kupiec, violations } from "./coverage.ts";

/** One row of a backtest table. The tests are given by their p-values. */
export type Backtest = {
  readonly model: string;
  readonly level: number;
  readonly days: number;
  readonly violations: number;
  readonly expected: number;
  readonly binomial: number;
  readonly kupiec: number;
  readonly independence: number;
  readonly conditionalCoverage: number;
  /** Null on fewer than 20 days. */
  readonly dynamicQuantile: number | null;
  /** The number of days on which the model failed or was in doubt. */
  readonly flagged: number;
};

/** The standard tests of one rolling forecast. */
export function backtest(forecast: RollingForecast): Backtest {
  const { model, level } = forecast, days = forecast.var.length, count = sum(violations(forecast));
  return {
    model,
    level,
    days,
    violations: count,
    expected: days * level,
    binomial: binomialTest(count, days, level).pValue,
    kupiec: kupiec(count, days, level).pValue,
    independence: independence(forecast).pValue,
    conditionalCoverage: conditionalCoverage(forecast).pValue,
    dynamicQuantile: days < 20 ? null : dynamicQuantile(forecast).pValue,
    flagged: sum(forecast.flags.map((flag) => flag.days.length)),
  };
}

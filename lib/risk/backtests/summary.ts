import { binomialTest } from "../../diagnostics/binomial.ts";
import { sum } from "../../numeric/arrays.ts";
import { ofKind } from "../../numeric/kinds.ts";
import type { VarRecord } from "../records.ts";
import type { AnyForecast } from "../rolling.ts";
import { conditionalCoverage, countTest, independence, kupiec, transitionsOf, violations } from "./coverage.ts";
import { dynamicQuantile } from "./dynamic_quantile.ts";
import { likelySlip } from "./slips.ts";

/**
 * A rolling forecast, or VaR forecasts made elsewhere.
 * @category Forecasts of risk
 */
export interface BacktestRecord extends VarRecord {
  readonly flags?: AnyForecast["flags"];
}

/** nᵢⱼ counts the days in state j that follow a day in state i, where 1 is a violation. */
export type Transitions = {
  readonly n00: number;
  readonly n01: number;
  readonly n10: number;
  readonly n11: number;
};

/**
 * One row of a backtest table. A field named after a test is its p-value.
 * @category Forecasts of risk
 */
export type Backtest = Transitions & {
  /** What this result is. */
  readonly kind?: "var-backtest";
  readonly model: string;
  /** The tail probability. */
  readonly level: number;
  /** The number of days forecast. */
  readonly days: number;
  /** The days whose loss exceeded the VaR. */
  readonly violations: number;
  /** days · level. */
  readonly expected: number;
  /** The p-value of the exact test of that count. */
  readonly binomial: number;
  /** That of Kupiec's likelihood ratio for it. */
  readonly kupiec: number;
  /** That of Christoffersen's test that violations do not follow each other. */
  readonly independence: number;
  /** That of both together. */
  readonly conditionalCoverage: number;
  /** Null on fewer than 20 days, or 20 horizons. */
  readonly dynamicQuantile: number | null;
  /** The number of days on which the model failed or was in doubt. */
  readonly flagged: number;
  readonly kupiecStatistic: number;
  readonly independenceStatistic: number;
  readonly conditionalCoverageStatistic: number;
  readonly dynamicQuantileStatistic: number | null;
  /** A likely slip in what was passed. */
  readonly warning?: string;
};

/** A day counts once, for however many reasons it was flagged. */
export function flaggedDays(flags: BacktestRecord["flags"] = []): number {
  return new Set(flags.flatMap(({ days }) => days)).size;
}

export function transitionCounts(hits: Uint8Array): Transitions {
  const { calm, afterCalm, violated, afterViolated } = transitionsOf(hits);
  return { n00: calm - afterCalm, n01: afterCalm, n10: violated - afterViolated, n11: afterViolated };
}

/**
 * The standard tests of VaR forecasts. Like every backtest and loss, it takes a record, which is a rolling forecast or
 * `{ returns, var, level }`, or a run, which gives one result for each model and level.
 * @example
 * ```ts
 * import { backtest, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const run = await rollForecasts(returns, { historical: historicalSimulation() }, { window: 500 });
 * console.log(backtest(run), backtest(run[0]).kupiec);
 * ```
 * @category Forecasts of risk
 */
export function backtest(record: BacktestRecord): Backtest {
  const { model = "VaR", level } = record;
  const hits = violations(record);
  const days = hits.length;
  const count = sum(hits);

  const coverage = kupiec(record);
  const clustering = independence(record);
  const joint = conditionalCoverage(record);
  const dynamic = days < 20 * (record.horizon ?? 1) ? undefined : dynamicQuantile(record);
  const warning = likelySlip(record);

  return ofKind("var-backtest", {
    model,
    level,
    days,
    violations: count,
    expected: days * level,
    binomial: countTest(record, binomialTest).pValue,
    kupiec: coverage.pValue,
    independence: clustering.pValue,
    conditionalCoverage: joint.pValue,
    dynamicQuantile: dynamic?.pValue ?? null,
    flagged: flaggedDays(record.flags),
    kupiecStatistic: coverage.statistic,
    independenceStatistic: clustering.statistic,
    conditionalCoverageStatistic: joint.statistic,
    dynamicQuantileStatistic: dynamic?.statistic ?? null,
    ...transitionCounts(hits),
    ...warning && { warning },
  });
}

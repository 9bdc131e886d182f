import { sum } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { bernoulli, kupiecOfCount } from "../../risk/backtests/coverage.ts";
import type { RollingForecast } from "../../risk/rolling.ts";

/** One column of the thesis's Tables 5.6 to 5.18. Tᵢ counts days and Tᵢⱼ moves from i to j, where 1 is a violation. */
export type SpreadsheetRow = {
  readonly model: string;
  readonly level: number;
  readonly "T₀": number;
  readonly "T₁": number;
  readonly "T₀₀": number;
  readonly "T₀₁": number;
  readonly "T₁₀": number;
  readonly "T₁₁": number;
  readonly "LR uc": number;
  readonly "LR ind": number;
  readonly "LR cc": number;
  /** The tests that reject, by the thesis's critical values. */
  readonly "rejected by": string;
};

/** As the thesis quotes them for 10%. The last is in fact the 1% point of χ²(2). */
export const CRITICAL_VALUES = { uc: 2.7055, ind: 2.7055, cc: 9.21 };

/** Unlike the library's `violations`, this takes the negative "VaR" of the thesis's extreme value code. */
export function violationsOf({ returns, var: limits }: RollingForecast): number[] {
  return Array.from(returns, (value, t) => Number(-value > limits[t]));
}

export function violationCount(forecast: RollingForecast): number {
  return sum(violationsOf(forecast));
}

export function countMoves(hits: readonly number[], from: number, to: number): number {
  return hits.filter((hit, t) => hit === from && hits[t + 1] === to).length;
}

function spreadsheetRow(forecast: RollingForecast): SpreadsheetRow {
  const { model, level } = forecast;
  const hits = violationsOf(forecast);
  demand(hits.length >= 2, `The thesis's tables need at least 2 days of forecasts, but there is ${hits.length}.`);

  const days = hits.length - 1;
  const violated = sum(hits.slice(1));
  const quiet = days - violated;

  const stayedQuiet = countMoves(hits, 0, 0);
  const recovered = Math.min(countMoves(hits, 1, 0), violated); // Table 5.14 prints T₁₁ = 0 where the difference is −1
  const broke = quiet - stayedQuiet;
  const repeated = violated - recovered;

  const coverage = kupiecOfCount(violated, days, level).statistic;
  const independence = 2 * (bernoulli(broke, quiet) + bernoulli(repeated, violated) - bernoulli(violated, days));
  const statistics = { uc: coverage, ind: independence, cc: coverage + independence };
  const rejecting = (["uc", "ind", "cc"] as const).filter((test) => statistics[test] > CRITICAL_VALUES[test]);
  return {
    model,
    level,
    "T₀": quiet,
    "T₁": violated,
    "T₀₀": stayedQuiet,
    "T₀₁": broke,
    "T₁₀": recovered,
    "T₁₁": repeated,
    "LR uc": statistics.uc,
    "LR ind": statistics.ind,
    "LR cc": statistics.cc,
    "rejected by": rejecting.join(", ") || "none",
  };
}

/**
 * Christoffersen's tests as the thesis's spreadsheet appears to have made them. T₀ and T₁ leave out the first day, T₀₀
 * and T₁₀ are counted from it, and T₀₁ = T₀ − T₀₀ and T₁₁ = T₁ − T₁₀ follow by subtraction. The last two are right
 * only if the first and the last day are alike: both violations, or neither.
 * @category Study
 */
export function spreadsheet(run: readonly RollingForecast[]): SpreadsheetRow[] {
  return run.map(spreadsheetRow);
}

/**
 * The same forecasts from their second day, which are the days whose violations the thesis counts.
 * @category Study
 */
export function countedDays(run: readonly RollingForecast[]): RollingForecast[] {
  return run.map((forecast) => {
    const daily = Object.entries(forecast).filter(([key, values]) =>
      values instanceof Float64Array || (key === "dates" && values)
    );
    const flags = forecast.flags.map((flag) => ({
      ...flag,
      days: flag.days.filter((day) => day > 0).map((day) => day - 1),
    }));
    return {
      ...forecast,
      ...Object.fromEntries(daily.map(([key, values]) => [key, values.slice(1)])),
      first: forecast.first + 1,
      flags: flags.filter(({ days }) => days.length > 0),
    };
  });
}

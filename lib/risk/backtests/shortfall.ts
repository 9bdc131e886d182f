import { affine, mean, standardDeviation } from "../../numeric/arrays.ts";
import { checkSameLength, demand, type Vector } from "../../numeric/checks.ts";
import { type SimulatedTest, simulatedTest } from "../../numeric/results.ts";
import { infiniteDays } from "../infinite_shortfall.ts";
import { checkShortfalls, type ShortfallRecord } from "../records.ts";
import { violatedDays } from "./coverage.ts";
import { overlaps, withoutOverlap } from "./overlap.ts";
import { nullDraws, type Resampling, simulatedViolations } from "./simulation.ts";

const NULL_HYPOTHESIS = "ES is not too low";

/** The violated days, once the ES and the volatility are known to be fit for a test. */
export function checkedViolatedDays(record: ShortfallRecord): number[] {
  checkShortfalls([record]);
  const days = violatedDays(record);
  checkSameLength(record.var, record.es, "The VaR and ES forecasts");
  demand(
    Array.from(record.es).every((es) => es > 0 && es < Infinity),
    `An ES backtest needs every ES positive and finite. ${infiniteDays(record) ?? "ES is a loss, and so above 0."}`,
  );

  const { volatility = record.es } = record;
  checkSameLength(record.var, volatility, "The VaR and volatility forecasts");
  demand(
    Array.from(volatility).every((s) => s > 0 && s < Infinity),
    "An ES backtest needs every volatility positive and finite.",
  );

  return days;
}

/**
 * McNeil and Frey's (2000) one-sided bootstrap test that (loss − ES) / volatility has mean 0 on violation days.
 * @category Backtests
 */
export function mcneilFreyTest(
  record: ShortfallRecord,
  options: Resampling = {},
): SimulatedTest {
  if (overlaps(record)) return withoutOverlap(record, (one) => mcneilFreyTest(one, options));
  const residuals = checkedViolatedDays(record).map((t) =>
    (-record.returns[t] - record.es[t]) / (record.volatility?.[t] ?? 1)
  );
  demand(residuals.length >= 3, `The McNeil-Frey test needs at least 3 violations, but there are ${residuals.length}.`);

  const tRatio = (x: Vector): number => mean(x) * Math.sqrt(x.length) / standardDeviation(x) || 0;
  const centred = affine(residuals, 1, -mean(residuals));
  const simulated = nullDraws(options, (random) => tRatio(residuals.map(() => centred[random.index(centred.length)])));

  return simulatedTest("McNeil-Frey", NULL_HYPOTHESIS, tRatio(residuals), simulated);
}

/**
 * Acerbi and Szekely's (2014) Z₂ = 1 − Σ (loss / ES on violation days) / (days · level), which is negative if risk was
 * understated. The p-value is simulated with exponential excesses whose mean is ES − VaR, so it honours both forecasts.
 * @example
 * ```ts
 * import {
 *   acerbiSzekelyTest,
 *   ewmaFilter,
 *   filteredForecaster,
 *   historicalSimulation,
 *   logReturns,
 *   rollForecasts,
 * } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(acerbiSzekelyTest(run[1], { simulations: 499 }));
 * ```
 * @category Backtests
 */
export function acerbiSzekelyTest(
  record: ShortfallRecord,
  options: Resampling = {},
): SimulatedTest {
  if (overlaps(record)) return withoutOverlap(record, (one) => acerbiSzekelyTest(one, options));
  const { returns, es, level } = record;
  const days = returns.length;
  const observed = checkedViolatedDays(record).reduce((total, t) => total - returns[t] / es[t], 0) / (days * level) - 1;

  const simulated = nullDraws(options, (random) => {
    let total = 0;
    for (const t of simulatedViolations(days, level, random)) {
      total += (record.var[t] - (es[t] - record.var[t]) * Math.log(random.uniform())) / es[t];
    }
    return total / (days * level) - 1;
  });
  const test = simulatedTest("Acerbi-Szekely Z₂", NULL_HYPOTHESIS, observed, simulated);

  return { ...test, statistic: -observed, simulated: affine(simulated, -1) };
}

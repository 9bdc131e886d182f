import { affine, argMax, dot, mean, range, sum } from "../../numeric/arrays.ts";
import { checkCount, checkSameLength, demand, finiteSample, type Vector } from "../../numeric/checks.ts";
import { type OfKind, ofKind } from "../../numeric/kinds.ts";
import { makeTest, type Test } from "../../numeric/results.ts";
import { studentFunctions } from "../../numeric/student.ts";
import { nullDraws, type Resampling } from "../backtests/simulation.ts";
import type { DailyLosses } from "./losses.ts";

function finiteLosses(losses: Vector, user: string): Float64Array {
  const { warning } = losses as Partial<DailyLosses>;
  demand(!warning, `Infinite losses cannot be compared. ${warning}`);
  return finiteSample(losses, user, 10);
}

/**
 * The two-sided test that two models have the same expected loss. A negative statistic favours the first. The variance
 * is Newey and West's, by default with ⌊n^⅓⌋ lags, and the reference law is t(n − 1).
 * @example
 * ```ts
 * import {
 *   dieboldMariano,
 *   ewmaFilter,
 *   filteredForecaster,
 *   historicalSimulation,
 *   logReturns,
 *   quantileLoss,
 *   rollForecasts,
 * } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(dieboldMariano(quantileLoss(run[0]), quantileLoss(run[1])));
 * ```
 * @category Backtests
 */
export function dieboldMariano(first: Vector, second: Vector, options: {
  /** The number of autocovariances in the variance. Default ⌊n^⅓⌋. */
  lags?: number;
} = {}): Test {
  checkSameLength(first, second, "The two series of losses");
  const [a, b] = [first, second].map((losses) => finiteLosses(losses, "The Diebold-Mariano test"));
  const n = a.length;
  const { lags = Math.floor(Math.cbrt(n)) } = options;
  const difference = a.map((loss, t) => loss - b[t]);
  checkCount(lags, "The number of lags", 0);

  const centred = affine(difference, 1, -mean(difference));
  const terms = range(0, lags + 1).map((lag) =>
    (lag ? 2 : 1) * (1 - lag / (lags + 1)) * dot(centred.subarray(lag), centred)
  );
  const statistic = mean(difference) / Math.sqrt(sum(terms) / (n * (n - 1))) || 0;
  const pValue = 2 * studentFunctions(n - 1).cdf(-Math.abs(statistic));

  return makeTest("Diebold-Mariano", "The models have the same expected loss", statistic, pValue);
}

export interface ConfidenceSetOptions extends Resampling {
  /** A model with a lower p-value is left out of the set. Default 0.1. */
  significance?: number;
  /** The length of the bootstrap's blocks. Default ⌈n^⅓⌉. */
  block?: number;
}

/** The length of the bootstrap's blocks for a forecast's losses. Those over h days are dependent for h days more. */
export function blockFor({ returns, horizon = 1 }: { returns: Vector; horizon?: number }): number {
  return Math.ceil(Math.cbrt(returns.length)) + 2 * (horizon - 1);
}

/** @category Backtests */
export type RankedModel = OfKind<"ranked-model"> & {
  readonly model: string;
  /** Its mean loss a day. */
  readonly loss: number;
  /** The highest significance level at which it stays in the set. */
  readonly pValue: number;
  /** Whether the data cannot tell it from the best. */
  readonly inSet: boolean;
};

/** The mean loss of each model in each circular block resample, less its mean in the sample. */
function resampledMeans(losses: Float64Array[], block: number, options: Resampling): Float64Array[] {
  const n = losses[0].length;
  return losses.map((series) => {
    const running = new Float64Array(2 * n + 1);
    const centre = mean(series);
    for (let t = 0; t < 2 * n; t++) running[t + 1] = running[t] + series[t % n] - centre;
    return nullDraws(options, (random) => {
      let total = 0;
      for (let taken = 0; taken < n; taken += block) {
        const start = random.index(n);
        total += running[start + Math.min(block, n - taken)] - running[start];
      }
      return total / n;
    });
  });
}

/** Drops the model with the largest t ratio until one is left. A model's p-value is the highest up to its own round. */
function eliminationPValues(means: readonly number[], noise: readonly Float64Array[]): number[] {
  const simulations = noise[0].length;
  const alive = range(0, means.length);
  const pValues = alive.map(() => 1);

  let highest = 0;
  while (alive.length > 1) {
    // Each model is measured against the mean of those alive, in the sample and in every resample.
    const average = mean(alive.map((i) => means[i]));
    const common = noise[0].map((_, b) => mean(alive.map((i) => noise[i][b])));
    const relative = alive.map((i) => noise[i].map((value, b) => value - common[b]));
    const errors = relative.map((x) => Math.sqrt(dot(x, x) / simulations));
    const ratios = alive.map((i, k) => (means[i] - average) / errors[k] || 0);

    const worst = argMax(ratios);
    const beyond = common.filter((_, b) => relative.some((x, k) => (x[b] / errors[k] || 0) >= ratios[worst]));
    highest = Math.max(highest, beyond.length / simulations);

    const [dropped] = alive.splice(worst, 1);
    pValues[dropped] = highest;
  }

  return pValues;
}

/**
 * Hansen, Lunde and Nason's (2011) model confidence set by the Tmax statistic. Models come lowest loss first.
 * @example
 * ```ts
 * import {
 *   ewmaFilter,
 *   filteredForecaster,
 *   fisslerZiegelLoss,
 *   historicalSimulation,
 *   logReturns,
 *   modelConfidenceSet,
 *   rollForecasts,
 * } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * const losses = Object.fromEntries(run.map((one) => [one.model, fisslerZiegelLoss(one)]));
 * console.log(modelConfidenceSet(losses));
 * ```
 * @category Backtests
 */
export function modelConfidenceSet(
  losses: Readonly<Record<string, Vector>>,
  options: ConfidenceSetOptions = {},
): RankedModel[] {
  const names = Object.keys(losses);
  const series = names.map((name) => finiteLosses(losses[name], `The loss of ${name}`));
  demand(names.length > 0, "A model confidence set needs at least one model.");
  for (const other of series) checkSameLength(other, series[0], "The series of losses");

  const { significance = 0.1, block = Math.ceil(Math.cbrt(series[0].length)) } = options;
  checkCount(block, "The block length");
  demand(
    2 * block <= series[0].length,
    `Blocks of ${block} days leave nothing to resample. Use at most half the days.`,
  );
  demand(
    significance > 0 && significance < 1,
    `The significance level must lie between 0 and 1, but is ${significance}.`,
  );
  const means = series.map(mean);
  const pValues = eliminationPValues(means, resampledMeans(series, block, options));

  return names.map((model, i) =>
    ofKind("ranked-model", { model, loss: means[i], pValue: pValues[i], inSet: pValues[i] >= significance })
  )
    .sort((a, b) => a.loss - b.loss);
}

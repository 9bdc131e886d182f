/** The paper's contest: each filter with its own law and with a Pareto tail of every size, judged by one loss. */
import { mean, minBy, sum } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { independence, kupiec, violations } from "../../risk/backtests/coverage.ts";
import { timeBetweenFailures } from "../../risk/backtests/durations.ts";
import { angelidisDegiannakisLoss, quantileLoss } from "../../risk/comparison/losses.ts";
import { followBest } from "../../risk/comparison/switching.ts";
import type { Forecaster } from "../../risk/forecaster.ts";
import { filteredForecaster } from "../../risk/forecasters.ts";
import type { ShortfallRecord } from "../../risk/records.ts";
import { pickForecast, type RollingForecast } from "../../risk/rolling.ts";
import { parametricTail, paretoTail } from "../../risk/tails.ts";
import type { VolatilityFilter } from "../../volatility/filter.ts";
import { printedValue } from "./printed.ts";
import type { Sample } from "./sample.ts";

export const LEVELS: readonly number[] = [0.05, 0.01];
const DOWD_SLICES = 1000;

/**
 * A model of the contest. `k` is the number of residuals in its Pareto tail, if it has a tail of one size.
 * @category Study
 */
export interface Entrant extends RollingForecast {
  readonly k?: number;
}

/** One filter's Pareto tails. */
export interface TailChoice {
  readonly model: string;
  readonly ks: readonly number[];
  /** The paper's loss at each k. */
  readonly losses: readonly number[];
  /** The tail with the lowest loss, chosen when all outcomes are known. */
  readonly best: Entrant;
  /** The loss when each day takes the k with the lowest loss so far. */
  readonly honestLoss: number;
}

/**
 * The six models on one series at one level.
 * @category Study
 */
export interface Contest {
  /** The catalogue id of the series. */
  readonly id: string;
  readonly name: string;
  readonly level: number;
  readonly entrants: readonly Entrant[];
}

/** @category Study */
export interface Replay extends Contest {
  readonly tails: readonly TailChoice[];
  /** As `entrants`, but with the paper's own k where it prints one. */
  readonly atPrintedK: readonly Entrant[];
  /** The models without a Pareto tail, with the ES of their own level. */
  readonly withOwnShortfall: readonly Entrant[];
}

/**
 * Each filter with its own law, under its own name, and with a Pareto tail for each k, under "name k".
 * @category Study
 */
export function field(
  filters: Readonly<Record<string, VolatilityFilter>>,
  ks: readonly number[],
): Record<string, Forecaster> {
  const models: Record<string, Forecaster> = {};
  for (const [name, filter] of Object.entries(filters)) {
    models[name] = filteredForecaster(filter, parametricTail({ slices: DOWD_SLICES }));
    for (const count of ks) models[`${name} ${count}`] = filteredForecaster(filter, paretoTail({ count }));
  }
  return models;
}

function dailyLoss(forecast: ShortfallRecord): Float64Array {
  return angelidisDegiannakisLoss(forecast, { unit: 100 });
}

/**
 * The paper's loss function LF, with returns in percent.
 * @category Study
 */
export function loss(forecast: ShortfallRecord): number {
  return mean(dailyLoss(forecast));
}

/** What the paper's Table 1 prints for one model. */
export function statistics(
  forecast: RollingForecast,
): Record<"violations" | "kupiec" | "haas" | "independence" | "loss", number> {
  const count = sum(violations(forecast));
  return {
    violations: count,
    kupiec: kupiec(forecast).statistic,
    // Haas's statistic is a sum over the violations.
    haas: count > 0 ? timeBetweenFailures(forecast, { simulations: 1 }).statistic : 0,
    independence: independence(forecast).statistic,
    loss: loss(forecast),
  };
}

/** A model's place by the paper's loss. Models that tie share the better place. */
export function rankOf({ entrants }: Contest, model: string): number {
  const own = loss(entrants.find((entrant) => entrant.model === model)!);
  return 1 + entrants.filter((other) => loss(other) < own).length;
}

type SizedTail = RollingForecast & { readonly k: number };

/** The forecasts of a {@link field} at one level: for each filter, those by its own law and those of its tails. */
function byFilter(run: readonly RollingForecast[], level: number): { plain: RollingForecast; path: SizedTail[] }[] {
  const atLevel = run.filter((forecast) => forecast.level === level);
  const filters = atLevel.filter(({ model }) => !/ \d+$/.test(model)).map((plain) => {
    const sized = atLevel.filter(({ model }) => model.replace(/\d+$/, "") === `${plain.model} `);
    const path = sized.map((tail) => ({
      ...tail,
      model: `${plain.model}-pot`,
      k: Number(tail.model.split(" ").at(-1)),
    }));
    return { plain, path };
  });
  demand(
    filters.length > 0 && filters.every(({ path }) => path.length > 0),
    `The run has no Pareto tails at the level ${level}. Roll the models of field(filters, ks) at 5% and 1%.`,
  );
  return filters;
}

/** Follows the k with the lowest loss so far. For the first quarter of the days it is the nearest to `firstK`. */
function chosenFromThePast(
  path: readonly SizedTail[],
  score: (forecast: RollingForecast) => Float64Array,
  firstK: number,
): Entrant {
  const initial = path.indexOf(minBy(path, ({ k }) => Math.abs(k - firstK)));
  const followed = followBest(path, score, { initial, warmUp: Math.ceil(path[0].var.length / 4) });
  return { ...followed, k: undefined };
}

function chooseTail(path: readonly SizedTail[]): TailChoice {
  const losses = path.map(loss);
  const best = path[losses.indexOf(Math.min(...losses))];
  const honestLoss = loss(chosenFromThePast(path, dailyLoss, best.first / 10));
  return { model: best.model, ks: path.map(({ k }) => k), losses, best, honestLoss };
}

/** A GARCH forecast with the 1% ES in place of its own, which is what the printed losses at 5% point to. */
export function withOnePercentShortfall(run: readonly RollingForecast[], forecast: RollingForecast): RollingForecast {
  return { ...forecast, es: pickForecast(run, forecast.model, 0.01).es };
}

/**
 * Judges a run of a {@link field} as the paper does: at each level, every tail takes the k with the lowest loss.
 * @category Study
 */
export function judgeAsPrinted({ name, source: { id, standIn } }: Sample, run: readonly RollingForecast[]): Replay[] {
  return LEVELS.map((level) => {
    const filters = byFilter(run, level);
    const withOwnShortfall = filters.map(({ plain }) => plain);
    const plain = withOwnShortfall.map((one) =>
      one.model.startsWith("garch") ? withOnePercentShortfall(run, one) : one
    );

    const tails = filters.map(({ path }) => chooseTail(path));
    const printed = tails.map(({ model, best }, i) => {
      const printedK = standIn ? undefined : printedValue(id, model, "k", level);
      return filters[i].path.find(({ k }) => k === printedK) ?? best;
    });
    const entrants = [...plain, ...tails.map(({ best }) => best)];
    return { id, name, level, entrants, tails, atPrintedK: [...plain, ...printed], withOwnShortfall };
  });
}

/**
 * Judges a run of a {@link field} fairly: k is chosen each day by the quantile loss so far, among the k that are valid.
 * @category Study
 */
export function judgeFairly({ name, source: { id } }: Sample, run: readonly RollingForecast[]): Contest[] {
  return LEVELS.map((level) => {
    const filters = byFilter(run, level);
    const window = filters[0].plain.first;
    const tails = filters.map(({ path }) => {
      const valid = path.filter(({ k }) => k >= level * window);
      demand(valid.length > 0, `A quantile at ${level} of ${window} residuals needs a k of ${level * window} or more.`);
      return chosenFromThePast(valid, quantileLoss, window / 10);
    });
    return { id, name, level, entrants: [...filters.map(({ plain }) => plain), ...tails] };
  });
}

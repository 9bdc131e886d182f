import { demand } from "../../numeric/checks.ts";
import type { RollingForecast } from "../../risk/rolling.ts";
import type { Asset } from "./asset.ts";
import { type Count, countedGains, countOf, coveredLosses, daysWithoutLoss } from "./counts.ts";

/**
 * The ways in which the thesis's backtest departs from its own description.
 * @category Study
 */
export interface Slips {
  /** Each day is judged by the day before's forecast, if the asset is `dayOld`. The first day keeps its own. */
  dayOld?: boolean;
  /** On the asset's `stopped` days, the last forecast for a day of loss stands. */
  stops?: boolean;
  /** A return of exactly 0 counts as a violation, and so does a gain on the first day. */
  counter?: boolean;
}

/**
 * The covered days of a sound rolling run: as they are, or as they would be with some of the thesis's slips.
 * @category Study
 */
export function countCovered(asset: Asset, run: readonly RollingForecast[], slips: Slips = {}): Count[] {
  const lag = Number(Boolean(slips.dayOld) && asset.dayOld);
  const stopped = new Set(slips.stops ? asset.stopped : []);
  const others = slips.counter ? countedGains(asset) : daysWithoutLoss(asset);

  return run.map(({ model, level, var: risks }) => {
    demand(
      risks.length === asset.days,
      `The run has ${risks.length} days, but ${asset.name} is tested on ${asset.days}. Roll with the asset's window and days.`,
    );
    const losses = coveredLosses(asset, (day) => stopped.has(day) ? undefined : risks[Math.max(0, day - lag)]);
    return countOf(asset, model, level, losses + others);
  });
}

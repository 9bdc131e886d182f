// How long `risk` will take. The costs are seconds of one core, measured with a window of 1000, and good to a factor of 3.
import { DAYS_PER_TASK } from "../lib/risk/rolling.ts";

export interface RiskWork {
  readonly series: number;
  /** Those of the shortest series. */
  readonly returns: number;
  readonly window: number;
  readonly days: number;
  readonly horizon: number;
}

/** The kernel, the figures and the report. */
const OVERHEAD = 10;
/** Fits of the seven models of one series, from yesterday's. */
const SINGLE_DAY = 0.002;
/** One day of 2000 paths of one series, under all models. */
const PATH_DAY = 0.0016;
/** The latest forecasts have ten times the paths of a backtest's day, and are made twice. */
const LATEST_AS_DAYS = 20;

const DAYS_PER_REFIT = 25;

/** A margin for each series, and DCC's likelihood, which factors a matrix for each day. */
const portfolioFit = (series: number): number => 0.06 * series + 6e-5 * series ** 3;
/** Giving the scenarios one day's correlations. */
const portfolioDay = (series: number): number => 1e-5 * series ** 2;

export function riskSeconds(work: RiskWork, workers: number): number {
  const { series, returns, window, horizon } = work;
  const days = Math.max(0, Math.min(work.days, returns - window - horizon + 1));
  const held = series > 1 ? series : 0;
  const length = Math.min(window, returns) / 1000;

  const paths = horizon > 1 ? PATH_DAY * horizon * (1 + held) : 0;
  const fit = length * portfolioFit(held);
  const latest = LATEST_AS_DAYS * paths + (days > 0 ? 2 : 1) * fit;
  const eachDay = length * SINGLE_DAY + paths + fit / DAYS_PER_REFIT + portfolioDay(held);

  const busyWorkers = Math.max(1, Math.min(workers, Math.ceil(days / DAYS_PER_TASK)));
  return OVERHEAD + latest + days * eachDay / busyWorkers;
}

function roughly(seconds: number): string {
  const minutes = seconds / 60;
  const [count, unit] = minutes < 100 ? [minutes, "minute"] : [minutes / 60, "hour"];
  const rounded = Math.round(Number(count.toPrecision(1)));
  if (rounded === 0) return "under a minute";

  return `about ${rounded} ${unit}${rounded === 1 ? "" : "s"}`;
}

/** What to say before a run of more than a minute. */
export function timeNotice(work: RiskWork, workers: number): string | undefined {
  const seconds = riskSeconds(work, workers);
  if (seconds < 60) return undefined;

  const withoutBacktest = riskSeconds({ ...work, days: 0 }, workers);
  const shortcut = `With --days 0, which leaves out the backtest, it takes ${roughly(withoutBacktest)}. `;
  return `This will take ${roughly(seconds)}. ${withoutBacktest < seconds / 2 ? shortcut : ""}Ctrl-C stops it.`;
}

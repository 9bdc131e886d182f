import { mean } from "../numeric/arrays.ts";
import { checkCount, demand, finiteSample, type Vector } from "../numeric/checks.ts";

export interface Cluster {
  /** The indices of its first and last excess. */
  readonly first: number;
  readonly last: number;
  readonly size: number;
  readonly peak: number;
}

/**
 * Groups the values above a threshold. A cluster ends after `run` values in a row that are not above it.
 * @category Extremes
 */
export function decluster(values: Vector, threshold: number, { run = 1 }: { run?: number } = {}): Cluster[] {
  checkCount(run, "The run length", 0);
  demand(Number.isFinite(threshold), `The threshold must be a finite number, but is ${threshold}.`);

  const clusters: Cluster[] = [];
  finiteSample(values, "Declustering").forEach((value, t) => {
    if (!(value > threshold)) return;

    const open = clusters.at(-1);
    if (open && t - open.last <= run) {
      clusters[clusters.length - 1] = { ...open, last: t, size: open.size + 1, peak: Math.max(open.peak, value) };
    } else {
      clusters.push({ first: t, last: t, size: 1, peak: value });
    }
  });

  return clusters;
}

/**
 * The extremal index: the inverse of the mean cluster size, and 1 without clustering. By Ferro and Segers' (2003)
 * intervals estimator or, if `run` is given, as clusters per excess.
 * @example
 * ```ts
 * import { affine, extremalIndex, logReturns, quantile } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const losses = affine(returns, -1);
 * console.log(extremalIndex(losses, quantile(losses, 0.95)));
 * ```
 * @category Extremes
 */
export function extremalIndex(values: Vector, threshold: number, { run }: {
  /** The number of values in a row, none above the threshold, that end a cluster. Default: the intervals estimator. */
  run?: number;
} = {}): number {
  const times = decluster(values, threshold, { run: 0 }).map(({ first }) => first);
  demand(times.length >= 2, `The extremal index needs 2 excesses, but ${threshold} leaves ${times.length}. Lower it.`);
  if (run !== undefined) return decluster(values, threshold, { run }).length / times.length;

  const gaps = times.slice(1).map((time, i) => time - times[i]);
  const ratio = gaps.every((gap) => gap <= 2)
    ? mean(gaps) ** 2 / mean(gaps.map((gap) => gap * gap))
    : (mean(gaps) - 1) ** 2 / mean(gaps.map((gap) => (gap - 1) * (gap - 2)));

  return Math.min(1, 2 * ratio);
}

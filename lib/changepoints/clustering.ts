import { blockMaxima } from "../extremes/block_maxima.ts";
import { affine, correlation, ranks } from "../numeric/arrays.ts";
import { checkCount, checkSameLength, demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { portable } from "../numeric/portable.ts";
import type { Random } from "../numeric/random.ts";
import { scaleReturns } from "../volatility/garch/data.ts";
import { continueGarch, filterGarch } from "../volatility/garch/dynamics.ts";
import { estimateGarch } from "../volatility/garch/estimate.ts";
import { garchModel } from "../volatility/garch/model.ts";

/**
 * The daily returns behind one or two series of worst losses, cut to whole blocks.
 * @category Change points
 */
export interface Clustering {
  readonly returns: readonly Float64Array[];
  readonly block: number;
}

export interface NullOptions {
  /** From `volatilityClustering`. Without it, the simulated maxima are independent of each other. */
  clustering?: Clustering;
}

export interface Warned {
  /** What can be said against the simulations. */
  readonly warnings: readonly string[];
}

export interface ClusteringOptions {
  /** The number of days in a block. Default 20. */
  block?: number;
  /** The days skipped before the first block. Default 0. */
  offset?: number;
}

/**
 * A null hypothesis under which nothing changes but volatility comes in spells, for the option `clustering` of
 * `splitTest`, `stretchTest`, `breakConfidenceSet` (one series of daily returns) and `windowTest` (a list of two).
 * They then fit a GJR-GARCH(1,1) with t errors to each series, and simulate by resampling whole days of residuals.
 * @category Change points
 */
export function volatilityClustering(returns: Vector | readonly Vector[], options: ClusteringOptions = {}): Clustering {
  const { block = 20, offset = 0 } = options;
  checkCount(block, "The block size");
  checkCount(offset, "The offset", 0);

  const list = (typeof returns[0] === "object" ? returns : [returns]) as readonly Vector[];
  const series = list.map((one) => finiteSample(one, "A null with volatility clustering", offset + block));
  for (const one of series) checkSameLength(series[0], one, "The series of returns");

  const days = block * Math.floor((series[0].length - offset) / block);
  return { returns: series.map((one) => one.slice(offset, offset + days)), block };
}

/** The days of blocks `start` to `end − 1`. */
export function clusteringBetween({ returns, block }: Clustering, start: number, end: number): Clustering {
  return { returns: returns.map((one) => one.slice(start * block, end * block)), block };
}

function worstOf(returns: Float64Array, block: number): Float64Array {
  return blockMaxima(affine(returns, -1), block);
}

/** Refuses returns that the maxima did not come from. Only the order counts, so any unit or Fréchet scale passes. */
export function checkClustering(clustering: Clustering, maxima: readonly Vector[]): Clustering {
  demand(
    Array.isArray(clustering?.returns),
    "The option clustering takes the result of volatilityClustering(returns).",
  );

  const { returns, block } = clustering;
  demand(
    returns.length === maxima.length,
    `This needs the returns of ${maxima.length} series, but volatilityClustering was given ${returns.length}.`,
  );

  for (const [i, given] of maxima.entries()) {
    const own = worstOf(returns[i], block);
    demand(
      own.length === given.length,
      `The returns make ${own.length} blocks of ${block} days, but there are ${given.length} maxima. ` +
        "Give volatilityClustering the same days, block and offset.",
    );
    demand(
      correlation(ranks(own), ranks(given)) > 0.9999,
      "The maxima are not the worst losses of the returns given to volatilityClustering. " +
        "Pass returns, not losses, in the order of the maxima and with the same offset.",
    );
  }

  return clustering;
}

const MODEL = garchModel({ variance: "gjr", distribution: "t" });
/** Simulated days that are dropped, so that a path forgets how the sample ended. */
const BURN_IN = 500;

/** Draws one new history of worst losses for each series. */
export type MaximaSampler = (random: Random) => Float64Array[];

/** All series take their residuals from the same days, which keeps their dependence. */
export function resampledMaxima({ returns, block }: Clustering, thetas: readonly number[][]): MaximaSampler {
  const processes = returns.map((one, i) => filterGarch(MODEL, thetas[i], scaleReturns(one, MODEL)));
  const length = returns[0].length;

  return portable(import.meta.url, resampledMaxima, [{ returns, block }, thetas], (random: Random) => {
    const days = new Int32Array(BURN_IN + length);
    for (let t = 0; t < days.length; t++) days[t] = random.index(length);

    return processes.map((process) => {
      let t = 0;
      const law = { ...process.law, draw: (): number => process.residuals[days[t++]] };
      return worstOf(continueGarch({ ...process, law }, days.length, random).subarray(BURN_IN), block);
    });
  });
}

/** The fitted null, and what can be said against it. */
export function fitClustering(clustering: Clustering): Warned & { readonly draw: MaximaSampler } {
  const estimates = clustering.returns.map((one) => estimateGarch(MODEL, scaleReturns(one, MODEL)));
  const converged = estimates.every(({ maximum }) => maximum.converged);
  return {
    draw: resampledMaxima(clustering, estimates.map(({ theta }) => theta)),
    warnings: converged ? [] : ["The GARCH fit behind the simulations did not converge."],
  };
}

/** Warns if neighbours are alike within the given stretches: a lag-1 rank correlation above its one-sided 1% point. */
export function independenceWarnings(stretches: readonly Vector[]): string[] {
  const scores = stretches.flatMap((stretch) => Array.from(ranks(stretch), (rank) => rank / (stretch.length + 1)));
  const rho = correlation(scores.slice(1), scores.slice(0, -1));
  if (rho * Math.sqrt(scores.length) < 2.326) return [];
  return [
    `Neighbouring maxima have a rank correlation of ${rho.toFixed(2)}, but the simulations are independent, so the ` +
    "result overstates the evidence. Pass clustering: volatilityClustering(returns, { block }).",
  ];
}

import { sample } from "../distributions/distribution.ts";
import { gev, type GevParameters } from "../distributions/extreme_value.ts";
import { fitGev } from "../extremes/block_maxima.ts";
import { dot } from "../numeric/arrays.ts";
import { finiteSample, type Vector } from "../numeric/checks.ts";
import { type Replicate, simulate, type SimulationOptions } from "../numeric/executor.ts";
import { cholesky, type Matrix } from "../numeric/matrix.ts";
import { portable } from "../numeric/portable.ts";
import type { Random } from "../numeric/random.ts";
import { type SimulatedTest, simulatedTest } from "../numeric/results.ts";
import {
  checkClustering,
  clusteringBetween,
  fitClustering,
  independenceWarnings,
  type MaximaSampler,
  type NullOptions,
  type Warned,
} from "./clustering.ts";
import { SCAN_SHAPES } from "./growing_fits.ts";
import { scanMaxima, type ScanOptions } from "./scan.ts";
import type { HomogeneityTest } from "./segmentation.ts";

export type SplitOptions = ScanOptions & SimulationOptions;

/** A stretch of maxima with one law. */
export interface Regime extends GevParameters {
  readonly length: number;
}

export function drawRegimes(regimes: readonly Regime[], random: Random): number[] {
  return regimes.flatMap((regime) => Array.from(sample(gev(regime), regime.length, random)));
}

/** Parameters from the normal law around an estimate. A draw outside the valid range is drawn again. */
function perturbed(regime: Regime, factor: Matrix, random: Random): Regime {
  for (let attempt = 0; attempt < 1000; attempt++) {
    const noise = factor.map(() => random.normal());
    const [location, scale, shape] = [regime.location, regime.scale, regime.shape].map((x, i) =>
      x + dot(factor[i], noise)
    );
    if (scale > 0 && shape >= SCAN_SHAPES[0] && shape <= SCAN_SHAPES[1]) return { ...regime, location, scale, shape };
  }
  return regime;
}

/** l* of one simulated series. */
export function simulatedGain(regimes: readonly Regime[], minimum: number, factor: Matrix | null): Replicate<number> {
  return portable(import.meta.url, simulatedGain, [regimes, minimum, factor], (random: Random) => {
    const drawn = factor ? regimes.map((regime) => perturbed(regime, factor, random)) : regimes;
    return scanMaxima(drawRegimes(drawn, random), minimum).gain;
  });
}

/**
 * l* of series simulated from known laws: one regime gives the null distribution, and two give the test's power.
 * @category Change points
 */
export async function simulateSplitGains(
  regimes: readonly Regime[],
  options: SplitOptions = {},
): Promise<Float64Array> {
  const replicate = simulatedGain(regimes, options.minimum ?? 24, null);
  return new Float64Array(await simulate(replicate, { label: "Split scans", ...options }));
}

/** l* of one history in which volatility clusters and nothing changes. */
export function clusteredGain(draw: MaximaSampler, minimum: number): Replicate<number> {
  const gain = (random: Random): number => scanMaxima(draw(random)[0], minimum).gain;
  return portable(import.meta.url, clusteredGain, [draw, minimum], gain);
}

/** Independent maxima, from parameters drawn around the estimate; or from the estimate, if its information is singular. */
function independentGain(maxima: Vector, minimum: number): Replicate<number> {
  const { parameters, covariance } = fitGev(maxima, { shapeRange: SCAN_SHAPES });
  return simulatedGain([{ ...parameters, length: maxima.length }], minimum, covariance && cholesky(covariance));
}

/** @category Change points */
export interface SplitTest extends SimulatedTest, Warned {
  /** The number of maxima before the best split. */
  readonly split: number;
}

/**
 * Tests whether maxima share one GEV law, against one change at an unknown date. The simulated maxima are independent,
 * unless `clustering` is given; for losses on a market it should be. A rejection does not say which parameter moved.
 * @example
 * ```ts
 * import { logReturns, splitTest, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * console.log(await splitTest(maxima, { simulations: 49 }));
 * ```
 * @category Change points
 */
export async function splitTest(maxima: Vector, options: SplitOptions & NullOptions = {}): Promise<SplitTest> {
  const { minimum = 24, clustering } = options;
  const { split, gain } = scanMaxima(maxima, minimum);
  const x = new Float64Array(maxima);

  const clustered = clustering && fitClustering(checkClustering(clustering, [x]));
  const replicate = clustered ? clusteredGain(clustered.draw, minimum) : independentGain(x, minimum);
  const simulated = await simulate(replicate, { label: `Split test on ${x.length} maxima`, ...options });

  const hypothesis = clustered ? "The maxima come from one GARCH process" : "All maxima share one GEV law";
  const warnings = clustered?.warnings ?? independenceWarnings([x.subarray(0, split), x.subarray(split)]);
  return { ...simulatedTest("GEV split test", hypothesis, gain, new Float64Array(simulated)), split, warnings };
}

/**
 * The split test of any stretch of the maxima, for `segment`. Each stretch has its own null, and is tested once.
 * @category Change points
 */
export function stretchTest(maxima: Vector, options: SplitOptions & NullOptions = {}): HomogeneityTest {
  const { minimum = 24, clustering } = options;
  const x = finiteSample(maxima, "A split test");
  if (clustering) checkClustering(clustering, [x]);

  const tested = new Map<string, SplitTest>();
  return async (start, end) => {
    if (end - start < 2 * minimum) return null;

    const key = `${start}:${end}`;
    const own = { ...options, clustering: clustering && clusteringBetween(clustering, start, end) };
    const verdict = tested.get(key) ?? await splitTest(x.subarray(start, end), own);
    tested.set(key, verdict);
    return verdict;
  };
}

import { sample } from "../distributions/distribution.ts";
import { gev, type GevParameters } from "../distributions/extreme_value.ts";
import { fitGev } from "../extremes/block_maxima.ts";
import { checkConfidence } from "../extremes/profile.ts";
import { dot, quantile } from "../numeric/arrays.ts";
import { demand, type Vector } from "../numeric/checks.ts";
import { type Replicate, simulate, type SimulationOptions } from "../numeric/executor.ts";
import { cholesky, type Matrix } from "../numeric/matrix.ts";
import { portable } from "../numeric/portable.ts";
import type { Random } from "../numeric/random.ts";
import { type SimulatedTest, simulatedTest } from "../numeric/results.ts";
import { SCAN_SHAPES } from "./growing_fits.ts";
import { scanMaxima, type ScanOptions, scanSplits } from "./scan.ts";

export type SplitOptions = ScanOptions & SimulationOptions;

/** A stretch of maxima with one law. */
export interface Regime extends GevParameters {
  readonly length: number;
}

function drawRegimes(regimes: readonly Regime[], random: Random): number[] {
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

/** l* of series simulated from known laws: one regime gives the null distribution, and two give the test's power. */
export async function simulateSplitGains(
  regimes: readonly Regime[],
  options: SplitOptions = {},
): Promise<Float64Array> {
  const replicate = simulatedGain(regimes, options.minimum ?? 24, null);
  return new Float64Array(await simulate(replicate, { label: "Split scans", ...options }));
}

/**
 * Tests whether maxima share one GEV law, against one change at an unknown date. Each simulated series has parameters
 * drawn around the estimate, with the inverse information as covariance; or the estimate itself, if that is singular.
 */
export async function splitTest(
  maxima: Vector,
  options: SplitOptions = {},
): Promise<SimulatedTest & { readonly split: number }> {
  const { minimum = 24 } = options, { split, gain } = scanMaxima(maxima, minimum);
  const { parameters, covariance } = fitGev(maxima, { shapeRange: SCAN_SHAPES });
  const replicate = simulatedGain(
    [{ ...parameters, length: maxima.length }],
    minimum,
    covariance && cholesky(covariance),
  );
  const simulated = new Float64Array(
    await simulate(replicate, { label: `Split test on ${maxima.length} maxima`, ...options }),
  );
  return { ...simulatedTest("GEV split test", "All maxima share one GEV law", gain, simulated), split };
}

/** l* − l(true split) of one simulated series with a break. */
export function simulatedShortfall(regimes: readonly Regime[], minimum: number): Replicate<number> {
  return portable(import.meta.url, simulatedShortfall, [regimes, minimum], (random: Random) => {
    const { gain, exactGain } = scanMaxima(drawRegimes(regimes, random), minimum);
    return gain - exactGain(regimes[0].length);
  });
}

export interface BreakSet {
  readonly split: number;
  /** The splits that the data do not rule out. They need not be neighbours. */
  readonly splits: readonly number[];
  /** How far below l* a split's gain may lie. */
  readonly cutoff: number;
}

/** A confidence set for one break (default 95%), by inverting the likelihood ratio with a bootstrapped cutoff. */
export async function breakConfidenceSet(
  maxima: Vector,
  options: SplitOptions & { confidence?: number } = {},
): Promise<BreakSet> {
  const { minimum = 24, confidence = 0.95 } = options, x = Array.from(maxima);
  checkConfidence(confidence);
  demand((options.simulations ?? 1000) * (1 - confidence) >= 1, "So high a confidence needs more simulations.");
  const { split, gain, profile } = scanSplits(x, { minimum });
  const regimes = [x.slice(0, split), x.slice(split)]
    .map((part) => ({ ...fitGev(part, { shapeRange: SCAN_SHAPES }).parameters, length: part.length }));
  const shortfalls = await simulate(simulatedShortfall(regimes, minimum), { label: "Break date", ...options });
  const cutoff = Math.max(0, quantile(shortfalls, confidence));
  return { split, splits: profile.filter((point) => gain - point.gain <= cutoff).map((point) => point.split), cutoff };
}

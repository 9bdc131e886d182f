import { gev } from "../distributions/extreme_value.ts";
import { fitGev } from "../extremes/block_maxima.ts";
import { checkConfidence } from "../numeric/intervals.ts";
import { countUpTo, range, sorted } from "../numeric/arrays.ts";
import { demand, type Vector } from "../numeric/checks.ts";
import { type Replicate, simulate } from "../numeric/executor.ts";
import { type OfKind, ofKind } from "../numeric/kinds.ts";
import { portable } from "../numeric/portable.ts";
import { type Random, randomStream } from "../numeric/random.ts";
import {
  checkClustering,
  fitClustering,
  independenceWarnings,
  type MaximaSampler,
  type NullOptions,
  type Warned,
} from "./clustering.ts";
import { SCAN_SHAPES } from "./growing_fits.ts";
import { scanMaxima, scanSplits } from "./scan.ts";
import { drawRegimes, type Regime, type SplitOptions } from "./single_break.ts";

export interface BreakSetOptions extends SplitOptions, NullOptions {
  /** The chance that the set holds the true break. Default 0.95. */
  confidence?: number;
}

/** @category Change points */
export interface BreakSet extends Warned, OfKind<"break-set"> {
  /** The number of maxima before the best split. */
  readonly split: number;
  /** The splits that the data do not rule out. They need not be neighbours. */
  readonly splits: readonly number[];
  /** How far below l* a split's gain may lie. */
  readonly cutoff: number;
}

/** Clustered maxima, and a large sorted sample of them, through which they can be given any other law. */
interface Spells {
  readonly draw: MaximaSampler;
  readonly levels: Float64Array;
}

/** A break to simulate from. Without `spells`, the maxima are independent. */
interface SupposedBreak {
  readonly regimes: readonly Regime[];
  readonly spells?: Spells;
}

/** About how many simulated maxima stand for their marginal law. */
const LEVELS = 10_000;

function regimesAt(maxima: Float64Array, split: number): Regime[] {
  return [maxima.subarray(0, split), maxima.subarray(split)]
    .map((part) => ({ ...fitGev(part, { shapeRange: SCAN_SHAPES }).parameters, length: part.length }));
}

function spellsOf(draw: MaximaSampler, length: number, seed: number): Spells {
  const histories = range(0, LEVELS / length).map((i) => Array.from(draw(randomStream(seed, length, i))[0]));
  return { draw, levels: sorted(histories.flat()) };
}

function drawBreak({ regimes, spells }: SupposedBreak, random: Random): Vector {
  if (!spells) return drawRegimes(regimes, random);

  const [before, after] = regimes.map((regime) => gev(regime));
  const [maxima] = spells.draw(random);
  return maxima.map((value, t) => {
    const plottingPosition = (countUpTo(spells.levels, value) + 0.5) / (spells.levels.length + 1);
    return (t < regimes[0].length ? before : after).quantile(plottingPosition);
  });
}

/** l* − l(true split) of one series, simulated from one of the supposed breaks. */
export function simulatedShortfall(breaks: readonly SupposedBreak[], minimum: number): Replicate<number> {
  return portable(import.meta.url, simulatedShortfall, [breaks, minimum], (random: Random) => {
    const supposed = breaks.length > 1 ? breaks[random.index(breaks.length)] : breaks[0];
    const { gain, exactGain } = scanMaxima(drawBreak(supposed, random), minimum);
    return gain - exactGain(supposed.regimes[0].length);
  });
}

/**
 * A confidence set for one break (default 95%), by inverting the likelihood ratio with a bootstrapped cutoff. The
 * simulated maxima are independent, unless `clustering` is given; for losses on a market it should be.
 * @example
 * ```ts
 * import { breakConfidenceSet, logReturns, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * console.log(await breakConfidenceSet(maxima, { confidence: 0.9, simulations: 49 }));
 * ```
 * @category Change points
 */
export async function breakConfidenceSet(maxima: Vector, options: BreakSetOptions = {}): Promise<BreakSet> {
  const { minimum = 24, confidence = 0.95, simulations = 1000, seed = 1, clustering } = options;
  checkConfidence(confidence);
  demand(simulations * (1 - confidence) > 1 - 1e-9, "So high a confidence needs more simulations.");

  const { split, gain, profile } = scanSplits(maxima, { minimum });
  const x = new Float64Array(maxima);

  const setFrom = async (breaks: SupposedBreak[], count: number): Promise<Omit<BreakSet, "warnings" | "kind">> => {
    const run = { label: "Break date", ...options, simulations: count };
    const shortfalls = sorted(await simulate(simulatedShortfall(breaks, minimum), run));
    // The (n + 1)c-th smallest of n covers with probability c, however small n is.
    const cutoff = Math.max(0, shortfalls[Math.ceil((count + 1) * confidence - 1e-9) - 1]);
    const splits = profile.filter((point) => gain - point.gain <= cutoff).map((point) => point.split);
    return { split, splits, cutoff };
  };

  if (!clustering) {
    const warnings = independenceWarnings([x.subarray(0, split), x.subarray(split)]);
    return ofKind("break-set", { ...await setFrom([{ regimes: regimesAt(x, split) }], simulations), warnings });
  }

  // GARCH is fitted across the break and takes part of it for a long spell, which errs towards a wide set.
  const { draw, warnings } = fitClustering(checkClustering(clustering, [x]));
  const spells = spellsOf(draw, x.length, seed);
  const breakAt = (u: number): SupposedBreak => ({ regimes: regimesAt(x, u), spells });

  // The best split flatters the size of the break. So a first set only finds the edges, and they give the cutoff.
  const rough = await setFrom([breakAt(split)], Math.min(simulations, Math.ceil(10 / (1 - confidence))));
  const edges = [rough.splits[0], rough.splits.at(-1)!];
  return ofKind("break-set", { ...await setFrom(edges.map(breakAt), simulations), warnings });
}

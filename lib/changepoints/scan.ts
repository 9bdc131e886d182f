import { standardiseMaxima } from "../extremes/gev_search.ts";
import { range } from "../numeric/arrays.ts";
import { checkCount, type Vector } from "../numeric/checks.ts";
import { type OfKind, ofKind } from "../numeric/kinds.ts";
import { type GrowingFits, growingFits, refineFit } from "./growing_fits.ts";

export interface ScanOptions {
  /** The fewest maxima on each side of a split. Default 24. */
  minimum?: number;
}

/** @category Change points */
export interface SplitScan extends OfKind<"break-scan"> {
  /** What was tried. */
  readonly over: "splits";
  /** The number of maxima before the best split. */
  readonly split: number;
  /** l*, the gain in log-likelihood at the best split. */
  readonly gain: number;
  /** l(u), the gain at every split. */
  readonly profile: readonly { readonly split: number; readonly gain: number }[];
}

/** The error allowed in a profile's fits, and in those that only screen for the best split. That split is exact. */
const PROFILE_ACCURACY = 3e-4;
const SCREENING_ACCURACY = 0.4;

interface Scanned {
  readonly split: number;
  readonly gain: number;
  /** Indexed by the split. */
  readonly gains: Float64Array;
  exactGain(split: number): number;
}

/** (μ, σ, ξ) of the first k values, as a start for the exact fit. */
function near({ theta }: GrowingFits, k: number): number[] {
  return [theta[3 * k], theta[3 * k + 1], theta[3 * k + 2]];
}

/** Fits every head and every tail, then fits exactly each split that could, given its error, be the best. */
export function scanMaxima(maxima: Vector, minimum: number, accuracy = SCREENING_ACCURACY): Scanned {
  checkCount(minimum, "The fewest maxima on each side", 10);
  const forward = standardiseMaxima(maxima, `A split scan with ${minimum} on each side`, 2 * minimum).values;
  const backward = forward.toReversed();
  const n = forward.length;
  const heads = growingFits(forward, minimum, n - minimum, accuracy);
  const tails = growingFits(backward, minimum, n - minimum, accuracy);

  const whole = refineFit(forward, n, near(heads, n - minimum)).value;
  const exactGain = (u: number): number =>
    refineFit(forward, u, near(heads, u)).value + refineFit(backward, n - u, near(tails, n - u)).value - whole;

  const gains = new Float64Array(n);
  const splits = range(minimum, n - minimum + 1);
  for (const u of splits) gains[u] = heads.logLikelihood[u] + tails.logLikelihood[n - u] - whole;

  const ceiling = (u: number): number => gains[u] + heads.error[u] + tails.error[n - u];
  const leader = splits.reduce((best, u) => gains[u] > gains[best] ? u : best);
  gains[leader] = exactGain(leader);

  let split = leader;
  for (const u of splits) {
    if (u === leader || ceiling(u) < gains[split]) continue;
    gains[u] = exactGain(u);
    if (gains[u] > gains[split]) split = u;
  }

  return { split, gain: gains[split], gains, exactGain };
}

/**
 * The gain in GEV log-likelihood from giving the maxima before and after each split a law of their own.
 * @example
 * ```ts
 * import { logReturns, scanSplits, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * const { split, gain } = scanSplits(maxima);
 * console.log(maxima.dates[split], gain);
 * ```
 * @category Change points
 */
export function scanSplits(maxima: Vector, { minimum = 24 }: ScanOptions = {}): SplitScan {
  const { split, gain, gains } = scanMaxima(maxima, minimum, PROFILE_ACCURACY);
  return ofKind("break-scan", {
    over: "splits" as const,
    split,
    gain,
    profile: range(minimum, maxima.length - minimum + 1).map((u) => ({ split: u, gain: gains[u] })),
  });
}

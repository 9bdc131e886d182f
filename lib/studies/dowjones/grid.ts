import { scanWindows, type WindowOptions } from "../../changepoints/changed_window.ts";
import { scanSplits } from "../../changepoints/scan.ts";
import { andersonDarling } from "../../diagnostics/goodness_of_fit.ts";
import { fitGev, worstLosses } from "../../extremes/block_maxima.ts";
import { toUnitFrechet } from "../../extremes/logistic.ts";
import { checkCount, demand } from "../../numeric/checks.ts";
import { type DatedSeries, logReturns } from "../../series/series.ts";

/** Prices on other dates, none of which is before their first. A day without a price has the last one before it. */
function carriedTo({ name, dates, values }: DatedSeries, days: readonly string[]): DatedSeries {
  let last = 0;
  const carried = Float64Array.from(days, (day) => {
    while (dates[last + 1] <= day) last++;
    return values[last];
  });
  return { name, dates: days, values: carried };
}

/**
 * The returns of two series on the days of the first, from the first of its blocks that the second covers.
 * @category Study
 */
export function onOneGrid(long: DatedSeries, partner: DatedSeries, block: number): DatedSeries[] {
  checkCount(block, "The block size");
  const first = block * Math.ceil(long.dates.findIndex((date) => date >= partner.dates[0]) / block);
  const days = long.dates.slice(first).filter((date) => date <= partner.dates.at(-1)!);
  demand(
    long.dates.at(-1)! >= partner.dates[0] && days.length > 10 * block,
    `${long.name} and ${partner.name} have too few days in common. Choose another partner, or an earlier "since".`,
  );

  return [long, partner].map((prices) => logReturns(carriedTo(prices, days)));
}

/**
 * How the days are cut into blocks, and the paper's constants in those blocks.
 * @category Study
 */
export interface Cut {
  /** B, the days in a block. */
  block: number;
  /** M, the fewest blocks on each side of a split or a window. */
  minimum: number;
  /** K, the distance between the two blocks that enclose a window. */
  width: number;
  /** The days skipped before the first block. Default 0. */
  offset?: number;
}

/**
 * What the two scans find on one cut. The window is null if the pair has too few blocks for one.
 * @category Study
 */
export interface Found {
  readonly offset: number;
  readonly breakDate: string;
  readonly breakGain: number;
  readonly window:
    | { readonly date: string; readonly gain: number; readonly inside: number; readonly outside: number }
    | null;
  /** The Anderson-Darling p-value of each margin, with its law taken as given. */
  readonly fitP: readonly number[];
}

/**
 * The paper's window lies strictly between two blocks that are K apart.
 * @category Study
 */
export function windowOptions({ minimum, width }: Cut): WindowOptions {
  return { width: width - 1, margin: minimum };
}

/**
 * The best split of one series of returns, and the best window of a pair.
 * @category Study
 */
export function scanBoth(returns: DatedSeries, pair: readonly DatedSeries[], cut: Cut): Found {
  const { block, minimum, width, offset = 0 } = cut;
  const maxima = worstLosses(returns, block, { offset });
  const { split, gain } = scanSplits(maxima.values, { minimum });

  const margins = pair.map((one) => worstLosses(one, block, { offset }));
  const fits = margins.map(({ values }) => fitGev(values));
  const [x, y] = fits.map((fit) => toUnitFrechet(fit));
  const best = x.length >= width + 2 * minimum ? scanWindows(x, y, windowOptions(cut)) : null;

  return {
    offset,
    breakDate: maxima.dates[split],
    breakGain: gain,
    window: best && { date: margins[0].dates[best.start], gain: best.gain, inside: best.inside, outside: best.outside },
    fitP: fits.map((fit) => andersonDarling(fit.sample, fit.law).pValue),
  };
}

/**
 * The cut itself, and then others that change one constant. M and K keep their length of time when B changes.
 * @category Study
 */
export function otherCuts({ block, minimum, width }: Cut): Cut[] {
  const factors = [[1, 1, 1], [0.5, 2, 2], [2, 0.5, 0.5], [1, 0.5, 1], [1, 2, 1], [1, 1, 0.5], [1, 1, 1.5]];
  return factors.map(([b, m, k]) => ({
    block: Math.round(b * block),
    minimum: Math.max(10, Math.round(m * minimum)),
    width: Math.max(6, Math.round(k * width)),
  }));
}

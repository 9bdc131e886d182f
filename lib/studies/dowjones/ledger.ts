import type { DependenceWindow } from "../../changepoints/changed_window.ts";
import type { LoadedSeries } from "../../datasets/load.ts";
import { andersonDarling } from "../../diagnostics/goodness_of_fit.ts";
import { gev } from "../../distributions/extreme_value.ts";
import type { GevFit } from "../../extremes/block_maxima.ts";
import { returnLevel } from "../../extremes/return_levels.ts";
import { recordEither } from "../../ledger/record.ts";
import type { Study } from "../../ledger/study.ts";
import { type DatedSeries, decimalYear } from "../../series/series.ts";
import type { Partition } from "./segments.ts";

const IDS = ["djia", "djua"];
/** What the paper's return levels of the utilities imply. */
const PRINTED_BLOCKS_PER_YEAR = 12;
const GRID = "The replay cuts both indices on the one grid of blocks that starts in 1970.";

/**
 * Records the segment counts of both series, and the year of the first one's best split.
 * @category Study
 */
export function recordSegments(
  study: Study,
  long: LoadedSeries,
  breakDate: string,
  replayed: readonly (readonly Partition[])[],
  corrected: readonly (readonly Partition[])[],
): void {
  const exhibit = "Table 1 (unnumbered)";
  const note = "The paper simulates independent maxima. The corrected count allows for volatility clustering.";
  const unknown = "The cause is unknown. The paper does not give the day on which its first block starts, or its " +
    "other breaks, or say how it fitted short segments.";

  IDS.forEach((id, i) =>
    replayed[i].forEach(({ significance, shrink, segments }, j) => {
      if (shrink) return;
      const on = i === 0 ? [long] : undefined;
      const match = { exhibit, on, corrected: corrected[i][j].segments.length, cause: "shown", note } as const;
      recordEither(study, `${id}.segments-${100 * significance}`, segments.length, match, { note: unknown });
    })
  );
  study.record("djia.break-year", Number(breakDate.slice(0, 4)), { exhibit: "Section 1.5", on: [long] });
}

/** The level that the paper's own printed parameters give. */
function levelFromPrint(study: Study, id: string, years: number): number {
  const [location, scale, shape] = ["location", "scale", "shape"].map((key) => study.published(`${id}.gev.${key}`));
  return gev({ location, scale, shape }).quantile(1 - 1 / (years * PRINTED_BLOCKS_PER_YEAR));
}

/**
 * The paper's return levels beside those that its own printed parameters give, at 12 blocks a year.
 * @category Study
 */
export function printedLevelRows(study: Study): Record<string, string | number>[] {
  return IDS.flatMap((id) =>
    [20, 100].map((years) => ({
      "series": id.toUpperCase(),
      "years": years,
      "printed level": study.published(`${id}.gev.level-${years}y`),
      "from the printed parameters": levelFromPrint(study, id, years),
    }))
  );
}

/**
 * Records both GEV fits. `blocksPerYear` and `bootstrapP` are the corrected values.
 * @category Study
 */
export function recordLaws(
  study: Study,
  fits: readonly GevFit[],
  blocksPerYear: number,
  bootstrapP: readonly number[],
): void {
  const exhibit = "Table 2 (unnumbered)";
  const start = "The cause is unknown. The paper gives no first or last day, so its maxima may not be ours.";

  IDS.forEach((id, i) => {
    const fit = fits[i];
    for (const [key, value] of Object.entries(fit.parameters)) {
      recordEither(study, `${id}.gev.${key}`, value, { exhibit }, { note: start });
    }

    for (const years of [20, 100]) {
      const level = (perYear: number): number => returnLevel(fit, years * perYear).estimate;
      const note = "The replay has 12 blocks a year. The corrected value has as many as the data do.";
      const own = `${start} Its own printed parameters give ${levelFromPrint(study, id, years).toFixed(4)}.`;
      const match = { exhibit, corrected: level(blocksPerYear), cause: "inferred", note } as const;
      recordEither(study, `${id}.gev.level-${years}y`, level(PRINTED_BLOCKS_PER_YEAR), match, { note: own });
    }

    const note = "The paper tests the fitted law as if it were given. The corrected p-value allows for estimation.";
    const match = { exhibit: "Section 1.5", corrected: bootstrapP[i], cause: "shown", note } as const;
    recordEither(study, `${id}.gev.ad-p`, andersonDarling(fit.sample, fit.law).pValue, match, { note: start });
  });
}

/**
 * Records the crisis window. `correctedP` allows for volatility clustering.
 * @category Study
 */
export function recordCrisis(
  study: Study,
  maxima: DatedSeries,
  found: DependenceWindow & { readonly pValue: number },
  correctedP: number,
): void {
  const match = { exhibit: "Section 2.2", cause: "inferred", note: GRID } as const;
  const difference = { note: `The cause is unknown. ${GRID} The paper's own sample may start later.` };
  recordEither(study, "crisis.start", decimalYear(maxima.dates[found.start]), match, difference);
  recordEither(study, "crisis.alpha-inside", found.inside, match, difference);
  recordEither(study, "crisis.alpha-outside", found.outside, match, difference);
  recordEither(study, "crisis.p", found.pValue, { ...match, corrected: correctedP }, difference);
}

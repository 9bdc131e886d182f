import type { LoadedSeries } from "../../datasets/load.ts";
import { type Reason, recordEither } from "../../ledger/record.ts";
import type { RecordOptions, Study } from "../../ledger/study.ts";
import type { Displayable } from "../../present/display.ts";
import { say } from "../../present/show.ts";
import { type Asset, backtestAsset } from "./asset.ts";
import { type Count, findCount } from "./counts.ts";
import { type Example, exampleFigures } from "./example.ts";
import { figureId, printedBacktestOf } from "./printed.ts";

export interface Backtest {
  /** A catalogue id, or the path of a price file. */
  series: string;
  from?: string;
  to?: string;
  /** For a file with several series. */
  column?: string;
  /** The number of returns in each fit. All later days are tested. */
  window: number;
}

/**
 * Loads the series of the backtests. With `days`, each is tested on at most that many of its last days.
 * @category Study
 */
export async function loadAssets(
  study: Study,
  backtests: readonly Backtest[],
  options: { days?: number } = {},
): Promise<Asset<LoadedSeries>[]> {
  const assets: Asset<LoadedSeries>[] = [];
  for (const { series, from, to, column, window } of backtests) {
    const asset = backtestAsset(await study.load(series, { from, to, column }), window, options.days);
    // Counts are matched by name, so a series that is tested twice needs a second one.
    const taken = assets.some(({ name }) => name === asset.name);
    assets.push(taken ? { ...asset, name: `${asset.name} (${assets.length + 1})` } : asset);
  }
  return assets;
}

const EXAMPLE_NOTE =
  "The thesis counts its first day as a loss of 0. Its software starts the GARCH variance otherwise " +
  "than the library, and gives no residual for the first day.";

/**
 * Records the figures of the worked example.
 * @category Study
 */
export function recordExample(study: Study, prices: LoadedSeries, replayed: Example, corrected: Example): void {
  const sound = exampleFigures(corrected);
  for (const [exhibit, figures] of Object.entries(exampleFigures(replayed))) {
    for (const [id, value] of Object.entries(figures)) {
      const outcome = { exhibit, corrected: sound[exhibit][id], on: [prices] };
      recordEither(study, id, value, { ...outcome, cause: "shown", note: EXAMPLE_NOTE }, {});
    }
  }
}

function isFitted({ model }: Count): boolean {
  return model.startsWith("garch");
}

/** Why a replayed count may lie apart from the corrected one. */
function departures(asset: Asset, count: Count): Reason {
  const sentences = [
    asset.dayOld ? "Each forecast is a day old." : "",
    asset.stopped.length > 0 ? "Where the thesis's program stops with an error, its last forecast stands." : "",
    "A return of 0, or a gain on the first day, is not counted as covered. Each window starts with a return of 0.",
    isFitted(count)
      ? "The ARMA search is stepwise, and the GARCH search has the start and the AIC of R's tseries."
      : "",
  ];
  return { cause: "shown", note: sentences.filter(Boolean).join(" ") };
}

const OTHER_OPTIMISERS: Reason = {
  cause: "inferred",
  note: "The replay follows the thesis's rules, but climbs each likelihood with the library's optimiser. We infer " +
    "that R's optimisers end elsewhere on some windows. This run cannot show that: bench/bitcoin.R tests it, by " +
    "running the same rules with the thesis's own R packages.",
};

const UNEXPLAINED: Reason = {
  cause: "unknown",
  note:
    "The cause is unknown. For Bitcoin's sample quantile 14 readings were tried, and none gives the printed count: " +
    "R's nine kinds of quantile, and a window that ends a day earlier or later, expands, spans four years or stays fixed.",
};

function whyDifferent(id: string, count: Count): Reason {
  if (isFitted(count)) return OTHER_OPTIMISERS;
  return id === "btc.historical.covered-5" ? UNEXPLAINED : {};
}

/**
 * Records the counts of the backtests, for those assets of which the thesis has a table.
 * @category Study
 */
export function recordBacktests(
  study: Study,
  assets: readonly Asset<LoadedSeries>[],
  replayed: readonly Count[],
  corrected: readonly Count[],
): void {
  for (const asset of assets) {
    const backtest = printedBacktestOf(asset);
    if (!backtest) continue;

    for (const count of replayed.filter((count) => count.asset === asset.name)) {
      const id = figureId(backtest, count.model, count.level);
      const outcome: RecordOptions = {
        exhibit: backtest.exhibit,
        corrected: findCount(corrected, asset.name, count.model, count.level)?.covered,
        on: [asset.prices],
        unchecked: backtest.id === "ftse"
          ? "The thesis uses the FTSE All-Share, and this run the FTSE 100."
          : undefined,
      };
      recordEither(study, id, count.covered, { ...outcome, ...departures(asset, count) }, whyDifferent(id, count));
    }
  }
}

/**
 * How many of the printed counts the replay reaches, among those that this run can check.
 * @category Study
 */
export function sayAgreement(study: Study): Displayable {
  const rows = study.rows(/\.covered-/).filter(({ status }) => status !== "not-checked");
  if (rows.length === 0) return say`This run is not the thesis's, so its counts are not compared with the print.`;
  const equal = rows.filter(({ exact }) => exact).length;
  const near = rows.filter(({ computed, published }) => Math.abs(computed! - published) === 1).length;
  return say`Of the ${rows.length} printed counts that these data can check, the thesis's own rules give ${equal}
    exactly and ${near} more within one day.`;
}

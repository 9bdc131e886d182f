// deno-fmt-ignore-file
// deno-lint-ignore-file no-unused-vars
// Written by `npm run format` from the declarations that have a @category. Do not edit.
import { call } from "../../api/call.ts";
import { type Column, type Widened } from "../../api/types.ts";
import { type LoadedSeries } from "../../datasets/load.ts";
import { type GpdFit } from "../../extremes/peaks.ts";
import { type Study } from "../../ledger/study.ts";
import { type ParallelOptions } from "../../numeric/executor.ts";
import { type Displayable } from "../../present/display.ts";
import { type Figure } from "../../present/figure.ts";
import { type Table } from "../../present/table.ts";
import { type RollingForecast } from "../../risk/rolling.ts";
import { type Asset } from "./asset.ts";
import { type Count } from "./counts.ts";
import { replayExample as _replayExample, type Example } from "./example.ts";
import { profileFigure as _profileFigure, tailHistogram as _tailHistogram } from "./figures.ts";
import { loadAssets as _loadAssets, recordBacktests as _recordBacktests, recordExample as _recordExample, sayAgreement as _sayAgreement, type Backtest } from "./ledger.ts";
import { replayBacktest as _replayBacktest } from "./replay.ts";
import { countCovered as _countCovered, type Slips } from "./slips.ts";
import { coverageTable as _coverageTable, passesTable as _passesTable, passing as _passing, shortfallTests as _shortfallTests, violationsTable as _violationsTable } from "./tables.ts";

export type { Asset } from "./asset.ts";
export type { Count } from "./counts.ts";
/**
 * The covered days of a sound rolling run: as they are, or as they would be with some of the thesis's slips.
 * @category Study
 */
export function countCovered(asset: Widened<Asset>, run: readonly RollingForecast[], slips?: Slips): Count[] { return call("bitcoin/countCovered", _countCovered, arguments); }
/**
 * The thesis's six tables in one: covered days and the binomial test, for each asset, model and level.
 * @category Study
 */
export function coverageTable(counts: readonly Count[]): Table { return call("bitcoin/coverageTable", _coverageTable, arguments); }
/**
 * Loads the series of the backtests. With `days`, each is tested on at most that many of its last days.
 * @category Study
 */
export function loadAssets(study: Study, backtests: readonly Backtest[], options?: { days?: number }): Promise<Asset<LoadedSeries>[]> { return call("bitcoin/loadAssets", _loadAssets, arguments); }
/**
 * The thesis's summary table: how many assets pass the binomial test, as printed, replayed and corrected.
 * @category Study
 */
export function passesTable(study: Study, replayed: readonly Count[], corrected: readonly Count[]): Table { return call("bitcoin/passesTable", _passesTable, arguments); }
/**
 * How many assets pass the binomial test with one model at one level.
 * @category Study
 */
export function passing(counts: readonly Count[], model: string, level: number): number { return call("bitcoin/passing", _passing, arguments); }
/**
 * The profile likelihood of a GPD's shape, with the line that cuts off its 95% interval.
 * @category Study
 */
export function profileFigure(tail: GpdFit): Figure { return call("bitcoin/profileFigure", _profileFigure, arguments); }
/**
 * Records the counts of the backtests, for those assets of which the thesis has a table.
 * @category Study
 */
export function recordBacktests(study: Study, assets: Widened<readonly Asset<LoadedSeries>[]>, replayed: readonly Count[], corrected: readonly Count[]): void { return call("bitcoin/recordBacktests", _recordBacktests, arguments); }
/**
 * Records the figures of the worked example.
 * @category Study
 */
export function recordExample(study: Study, prices: Widened<LoadedSeries>, replayed: Widened<Example>, corrected: Widened<Example>): void { return call("bitcoin/recordExample", _recordExample, arguments); }
/**
 * One asset's backtest as the thesis's program ran it: its windows, its order search, its errors and its counter.
 * @category Study
 */
export function replayBacktest(asset: Widened<Asset>, options?: ParallelOptions): Promise<Count[]> { return call("bitcoin/replayBacktest", _replayBacktest, arguments); }
/**
 * The worked example by the thesis's conventions: a first loss of 0, a GARCH(1,1), and its software's start.
 * @category Study
 */
export function replayExample(given: Column, threshold: number): Example { return call("bitcoin/replayExample", _replayExample, arguments); }
/**
 * How many of the printed counts the replay reaches, among those that this run can check.
 * @category Study
 */
export function sayAgreement(study: Study): Displayable { return call("bitcoin/sayAgreement", _sayAgreement, arguments); }
/**
 * Two backtests of ES, as cells of a table. A test that has an infinite ES or too few violations is left blank.
 * @category Study
 */
export function shortfallTests(forecast: RollingForecast, seed?: number): Record<"McNeil-Frey p" | "Z₂" | "Z₂ p", number | null> { return call("bitcoin/shortfallTests", _shortfallTests, arguments); }
export type { Slips } from "./slips.ts";
/**
 * The histogram of the largest 3% of some residuals, under the standard normal density.
 * @category Study
 */
export function tailHistogram(residuals: Column): Figure { return call("bitcoin/tailHistogram", _tailHistogram, arguments); }
/**
 * One model's violations as printed, replayed and corrected. A printed count stands only beside the series that it is
 * of.
 * @category Study
 */
export function violationsTable(study: Study, assets: Widened<readonly Asset<LoadedSeries>[]>, replayed: readonly Count[], corrected: readonly Count[], model?: string): Table { return call("bitcoin/violationsTable", _violationsTable, arguments); }

// deno-fmt-ignore-file
// deno-lint-ignore-file no-unused-vars
// Written by `npm run format` from the declarations that have a @category. Do not edit.
import { call, callPerRecord } from "../../api/call.ts";
import { type OfRecord, type Widened } from "../../api/types.ts";
import { type LoadedSeries } from "../../datasets/load.ts";
import { type Study } from "../../ledger/study.ts";
import { type Displayable } from "../../present/display.ts";
import { type Figure } from "../../present/figure.ts";
import { type Table } from "../../present/table.ts";
import { type Forecaster } from "../../risk/forecaster.ts";
import { type ShortfallRecord } from "../../risk/records.ts";
import { type RollingForecast } from "../../risk/rolling.ts";
import { type DatedSeries } from "../../series/series.ts";
import { type VolatilityFilter } from "../../volatility/filter.ts";
import { field as _field, judgeAsPrinted as _judgeAsPrinted, judgeFairly as _judgeFairly, loss as _loss, type Contest, type Replay } from "./contest.ts";
import { plainSvFilter as _plainSvFilter, rootTwice as _rootTwice } from "./filters.ts";
import { fingerprintRows as _fingerprintRows } from "./fingerprint.ts";
import { record as _record } from "./ledger.ts";
import { gains as _gains, lastReturns as _lastReturns, type Sample } from "./sample.ts";
import { standing as _standing, type Standing } from "./standings.ts";
import { detailTable as _detailTable, duelTable as _duelTable, hindsightTable as _hindsightTable, lossFigure as _lossFigure, rankTable as _rankTable, readingRow as _readingRow, readingsTable as _readingsTable, sayReached as _sayReached, standingsTable as _standingsTable } from "./tables.ts";

export type { Contest } from "./contest.ts";
/**
 * The paper's Table 1, for the first series and the last.
 * @category Study
 */
export function detailTable(replays: readonly Replay[]): Table { return call("wig/detailTable", _detailTable, arguments); }
/**
 * Each model's quantile loss, and a Diebold-Mariano test against the first model of its contest.
 * @category Study
 */
export function duelTable(contests: readonly Contest[]): Table { return call("wig/duelTable", _duelTable, arguments); }
export type { Entrant } from "./contest.ts";
/**
 * Each filter with its own law, under its own name, and with a Pareto tail for each k, under "name k".
 * @category Study
 */
export function field(filters: Readonly<Record<string, VolatilityFilter>>, ks: readonly number[]): Record<string, Forecaster> { return call("wig/field", _field, arguments); }
/**
 * For each SV row that the paper prints for a series: the statistics of the N largest standardised gains, where N is
 * the printed count. They test the volatility path alone, whatever quantile multiplies it.
 * @category Study
 */
export function fingerprintRows(replays: readonly Replay[]): Record<string, string | number | undefined>[] { return call("wig/fingerprintRows", _fingerprintRows, arguments); }
/**
 * The replay's days, which leave out the last. Their sign is turned, so that the engine's losses are gains.
 * @category Study
 */
export function gains(datedSeries: Widened<DatedSeries>, sign?: number): DatedSeries { return call("wig/gains", _gains, arguments); }
/**
 * What choosing k afterwards is worth.
 * @category Study
 */
export function hindsightTable(replays: readonly Replay[]): Table { return call("wig/hindsightTable", _hindsightTable, arguments); }
/**
 * Judges a run of a {@link field} as the paper does: at each level, every tail takes the k with the lowest loss.
 * @category Study
 */
export function judgeAsPrinted(sample: Widened<Sample>, run: readonly RollingForecast[]): Replay[] { return call("wig/judgeAsPrinted", _judgeAsPrinted, arguments); }
/**
 * Judges a run of a {@link field} fairly: k is chosen each day by the quantile loss so far, among the k that are valid.
 * @category Study
 */
export function judgeFairly(sample: Widened<Sample>, run: readonly RollingForecast[]): Contest[] { return call("wig/judgeFairly", _judgeFairly, arguments); }
/**
 * The last `count` log returns of some prices.
 * @category Study
 */
export function lastReturns(prices: Widened<LoadedSeries>, count: number): Sample { return call("wig/lastReturns", _lastReturns, arguments); }
/**
 * The paper's loss function LF, with returns in percent.
 * @category Study
 */
export function loss(forecast: Widened<ShortfallRecord>): number;
/**
 * The paper's loss function LF, with returns in percent.
 * @category Study
 */
export function loss(run: readonly (Widened<ShortfallRecord>)[]): OfRecord<number>[];
/**
 * The paper's loss function LF, with returns in percent.
 * @category Study
 */
export function loss(forecast: Widened<ShortfallRecord>): number;
export function loss(): unknown { return callPerRecord("wig/loss", _loss, arguments); }
/**
 * The paper's loss against k, for each level of one series.
 * @category Study
 */
export function lossFigure(replays: readonly Replay[]): Figure { return call("wig/lossFigure", _lossFigure, arguments); }
/**
 * SV on the log squares of the returns as they are, with σ = exp(h/2) at the predicted h, and a normal law.
 * @category Study
 */
export function plainSvFilter(): VolatilityFilter { return call("wig/plainSvFilter", _plainSvFilter, arguments); }
/**
 * The paper's Table 2. Where this run may be compared with the paper, a printed rank that differs follows in brackets.
 * @category Study
 */
export function rankTable(study: Study, replays: readonly Replay[]): Table { return call("wig/rankTable", _rankTable, arguments); }
/**
 * The columns of Table 1 for the model "garch" of a run, at both levels.
 * @category Study
 */
export function readingRow(run: readonly RollingForecast[], onePercentShortfall?: boolean): Record<string, number> { return call("wig/readingRow", _readingRow, arguments); }
/**
 * Rows of {@link readingRow} by name, under the row that the paper prints for WIG.
 * @category Study
 */
export function readingsTable(study: Study, readings: Readonly<Record<string, Record<string, number>>>): Table { return call("wig/readingsTable", _readingsTable, arguments); }
/**
 * Records every figure that the paper prints for these series.
 * @category Study
 */
export function record(study: Study, prices: Widened<readonly LoadedSeries[]>, replays: readonly Replay[], standings: readonly Standing[]): void { return call("wig/record", _record, arguments); }
export type { Replay } from "./contest.ts";
/**
 * A filter that forecasts √σ in place of σ, with σ in percent. Its residuals are still divided by σ.
 * @category Study
 */
export function rootTwice(filter: VolatilityFilter): VolatilityFilter { return call("wig/rootTwice", _rootTwice, arguments); }
/**
 * How many printed figures the replay reaches, for each kind of model.
 * @category Study
 */
export function sayReached(study: Study): Displayable { return call("wig/sayReached", _sayReached, arguments); }
/**
 * Ranks a contest by the score of Fissler and Ziegel, and finds its 90% model confidence set.
 * @category Study
 */
export function standing(contest: Contest, seed?: number): Standing { return call("wig/standing", _standing, arguments); }
export type { Standing } from "./standings.ts";
/**
 * Each model's rank by the fair score, and whether it is in the confidence set.
 * @category Study
 */
export function standingsTable(standings: readonly Standing[]): Table { return call("wig/standingsTable", _standingsTable, arguments); }

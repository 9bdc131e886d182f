// deno-fmt-ignore-file
// deno-lint-ignore-file no-unused-vars
// Written by `npm run format` from the declarations that have a @category. Do not edit.
import { call } from "../../api/call.ts";
import { type Study } from "../../ledger/study.ts";
import { type Figure } from "../../present/figure.ts";
import { type Table } from "../../present/table.ts";
import { type DatedSeries } from "../../series/series.ts";
import { quantileFigure as _quantileFigure, quantileTable as _quantileTable, recordFlows as _recordFlows, type Valuation } from "./cash_flows.ts";
import { loadHoldings as _loadHoldings } from "./holdings.ts";
import { recordTradeOff as _recordTradeOff, type Calibrated } from "./trade_off.ts";

/**
 * The prices of some columns of one file, named after them, on the days that they share.
 * @category Study
 */
export function loadHoldings(study: Study, series: string, columns: readonly string[], span?: { from?: string; to?: string }): Promise<DatedSeries[]> { return call("copula/loadHoldings", _loadHoldings, arguments); }
/**
 * Each flow's quantiles, with the upper bound and without it.
 * @category Study
 */
export function quantileFigure(valuations: readonly Valuation[]): Figure { return call("copula/quantileFigure", _quantileFigure, arguments); }
/**
 * One flow's table, in the thesis's order of columns.
 * @category Study
 */
export function quantileTable(valuation: Valuation): Table { return call("copula/quantileTable", _quantileTable, arguments); }
/**
 * Records the tables of those flows that the thesis has.
 * @category Study
 */
export function recordFlows(study: Study, valuations: readonly Valuation[]): void { return call("copula/recordFlows", _recordFlows, arguments); }
/**
 * Records the trade-off example: the thesis's Gumbel copula, and the survival Gumbel that suits joint losses.
 * @category Study
 */
export function recordTradeOff(study: Study, replayed: Calibrated, corrected: Calibrated): void { return call("copula/recordTradeOff", _recordTradeOff, arguments); }
export type { Valuation } from "./cash_flows.ts";

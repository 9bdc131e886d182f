// deno-fmt-ignore-file
// deno-lint-ignore-file no-unused-vars
// Written by `npm run format` from the declarations that have a @category. Do not edit.
import { call } from "../../api/call.ts";
import { type Widened } from "../../api/types.ts";
import { type DependenceWindow, type WindowOptions } from "../../changepoints/changed_window.ts";
import { type HomogeneityTest } from "../../changepoints/segmentation.ts";
import { type LoadedSeries } from "../../datasets/load.ts";
import { type GevFit } from "../../extremes/block_maxima.ts";
import { type Study } from "../../ledger/study.ts";
import { type Panel } from "../../present/drawing/marks.ts";
import { type Figure } from "../../present/figure.ts";
import { type Table } from "../../present/table.ts";
import { type DatedSeries } from "../../series/series.ts";
import { maximaPanel as _maximaPanel, segmentFigure as _segmentFigure, startsFigure as _startsFigure } from "./figures.ts";
import { onOneGrid as _onOneGrid, otherCuts as _otherCuts, scanBoth as _scanBoth, type Cut, type Found, windowOptions as _windowOptions } from "./grid.ts";
import { printedLevelRows as _printedLevelRows, recordCrisis as _recordCrisis, recordLaws as _recordLaws, recordSegments as _recordSegments } from "./ledger.ts";
import { partitions as _partitions, segmentTable as _segmentTable, traceTable as _traceTable, type Partition } from "./segments.ts";

export type { Cut } from "./grid.ts";
export type { Found } from "./grid.ts";
/**
 * Block maxima of losses as dots, in percent on a logarithmic scale. A block of gains alone cannot be drawn.
 * @category Study
 */
export function maximaPanel(datedSeries: Widened<DatedSeries>): Panel { return call("dowjones/maximaPanel", _maximaPanel, arguments); }
/**
 * The returns of two series on the days of the first, from the first of its blocks that the second covers.
 * @category Study
 */
export function onOneGrid(long: Widened<DatedSeries>, partner: Widened<DatedSeries>, block: number): DatedSeries[] { return call("dowjones/onOneGrid", _onOneGrid, arguments); }
/**
 * The cut itself, and then others that change one constant. M and K keep their length of time when B changes.
 * @category Study
 */
export function otherCuts(cut: Cut): Cut[] { return call("dowjones/otherCuts", _otherCuts, arguments); }
export type { Partition } from "./segments.ts";
/**
 * The segments at 1%, at 5%, and at a 5% that shrinks as segments are added.
 * @category Study
 */
export function partitions(maxima: Widened<DatedSeries>, test: HomogeneityTest): Promise<Partition[]> { return call("dowjones/partitions", _partitions, arguments); }
/**
 * The paper's return levels beside those that its own printed parameters give, at 12 blocks a year.
 * @category Study
 */
export function printedLevelRows(study: Study): Record<string, string | number>[] { return call("dowjones/printedLevelRows", _printedLevelRows, arguments); }
/**
 * Records the crisis window. `correctedP` allows for volatility clustering.
 * @category Study
 */
export function recordCrisis(study: Study, maxima: Widened<DatedSeries>, found: DependenceWindow & { readonly pValue: number }, correctedP: number): void { return call("dowjones/recordCrisis", _recordCrisis, arguments); }
/**
 * Records both GEV fits. `blocksPerYear` and `bootstrapP` are the corrected values.
 * @category Study
 */
export function recordLaws(study: Study, fits: readonly GevFit[], blocksPerYear: number, bootstrapP: readonly number[]): void { return call("dowjones/recordLaws", _recordLaws, arguments); }
/**
 * Records the segment counts of both series, and the year of the first one's best split.
 * @category Study
 */
export function recordSegments(study: Study, long: Widened<LoadedSeries>, breakDate: string, replayed: readonly (readonly Partition[])[], corrected: readonly (readonly Partition[])[]): void { return call("dowjones/recordSegments", _recordSegments, arguments); }
/**
 * The best split of one series of returns, and the best window of a pair.
 * @category Study
 */
export function scanBoth(returns: Widened<DatedSeries>, pair: Widened<readonly DatedSeries[]>, cut: Cut): Found { return call("dowjones/scanBoth", _scanBoth, arguments); }
/**
 * The maxima under each segment's own return levels.
 * @category Study
 */
export function segmentFigure(partition: Partition, blocksPerYear: number): Figure { return call("dowjones/segmentFigure", _segmentFigure, arguments); }
/**
 * The number of segments and the month of each break.
 * @category Study
 */
export function segmentTable(name: string, caption: string, found: readonly Partition[], options?: { exhibit?: string }): Table { return call("dowjones/segmentTable", _segmentTable, arguments); }
/**
 * Where the window and the break fall for each choice of the first day.
 * @category Study
 */
export function startsFigure(starts: readonly Found[], maxima: Widened<DatedSeries>, pair: Widened<DatedSeries>): Figure { return call("dowjones/startsFigure", _startsFigure, arguments); }
/**
 * Each split and merge of one search.
 * @category Study
 */
export function traceTable(partition: Partition): Table { return call("dowjones/traceTable", _traceTable, arguments); }
/**
 * The paper's window lies strictly between two blocks that are K apart.
 * @category Study
 */
export function windowOptions(cut: Cut): WindowOptions { return call("dowjones/windowOptions", _windowOptions, arguments); }

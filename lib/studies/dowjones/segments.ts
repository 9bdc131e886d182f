import { type HomogeneityTest, segment, type Segmentation } from "../../changepoints/segmentation.ts";
import { type Table, tableOfSheet } from "../../present/table.ts";
import { groupStarts, P_VALUE } from "../../present/tables/sheet.ts";
import { percent } from "../../present/text.ts";
import type { DatedSeries } from "../../series/series.ts";

/**
 * The segments of one series at one level.
 * @category Study
 */
export interface Partition extends Segmentation {
  readonly maxima: DatedSeries;
  readonly significance: number;
  readonly shrink: boolean;
}

const LEVELS = [
  { significance: 0.01, shrink: false },
  { significance: 0.05, shrink: false },
  { significance: 0.05, shrink: true },
];

/**
 * The segments at 1%, at 5%, and at a 5% that shrinks as segments are added.
 * @category Study
 */
export async function partitions(maxima: DatedSeries, test: HomogeneityTest): Promise<Partition[]> {
  const found: Partition[] = [];
  for (const level of LEVELS) found.push({ maxima, ...level, ...await segment(maxima.values.length, test, level) });
  return found;
}

/**
 * The number of segments and the month of each break.
 * @category Study
 */
export function segmentTable(
  name: string,
  caption: string,
  found: readonly Partition[],
  options: { exhibit?: string } = {},
): Table {
  const rows = found.map(({ maxima, significance, shrink, segments }) => ({
    series: maxima.name,
    level: percent(significance) + (shrink ? ", shrinking" : ""),
    segments: segments.length,
    breaks: segments.slice(1).map(({ start }) => maxima.dates[start].slice(0, 7)).join(", "),
  }));
  const cycles = found.filter(({ cycled }) => cycled).length;
  const notes = [cycles > 0 ? `${cycles} of these searches ran into a cycle.` : "No search ran into a cycle."];
  return tableOfSheet(name, caption, { rows, notes, rules: groupStarts(rows.map(({ series }) => series)) }, options);
}

/**
 * Each split and merge of one search.
 * @category Study
 */
export function traceTable({ maxima, significance, trace }: Partition): Table {
  const steps = trace.map(({ action, point, start, end, pValue }) => (
    { "action": action, "blocks": `${start + 1} to ${end}`, "after block": point, "p": pValue }
  ));
  const rows = steps.length > 0 ? steps : [{ action: "none: the whole series passes the test" }];
  return tableOfSheet("trace", `${maxima.name}: the steps of the search at ${percent(significance)}.`, {
    rows,
    columns: { p: P_VALUE },
  });
}

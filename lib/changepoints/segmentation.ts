import { minBy } from "../numeric/arrays.ts";
import { checkCount, demand } from "../numeric/checks.ts";
import { type OfKind, ofKind } from "../numeric/kinds.ts";

export interface Verdict {
  readonly pValue: number;
  /** How many of the stretch's values come before its best split. */
  readonly split: number;
}

/**
 * Tests the values from `start` to `end − 1`, or gives null if they are too few to split.
 * @category Change points
 */
export type HomogeneityTest = (start: number, end: number) => Verdict | null | Promise<Verdict | null>;

export interface SegmentationOptions {
  /** A stretch with a lower p-value is split. Default 0.05. */
  significance?: number;
  /** Divides the level by the number of segments, so that splitting gets harder as they are added. Default false. */
  shrink?: boolean;
  /** Verdicts by "start:end". Pass one map to several runs of the same test, and no stretch is tested twice. */
  memory?: Map<string, Verdict | null>;
}

export interface SegmentationStep {
  readonly action: "split" | "merge";
  readonly point: number;
  readonly start: number;
  readonly end: number;
  readonly pValue: number;
  readonly significance: number;
}

/** @category Change points */
export interface Segmentation extends OfKind<"segment-search"> {
  /** `pValue` is null for a segment too short to test. */
  readonly segments: readonly { readonly start: number; readonly end: number; readonly pValue: number | null }[];
  /** True if the search came back to an earlier state. The segments are then the fewest homogeneous ones in the cycle. */
  readonly cycled: boolean;
  /** Each split and merge, in order. */
  readonly trace: readonly SegmentationStep[];
}

/**
 * Splits the segment with the smallest p-value until all are homogeneous; removes the point whose neighbours have the
 * largest joint p-value until none can go; and repeats until nothing changes.
 * @category Change points
 */
export async function segment(
  length: number,
  test: HomogeneityTest,
  options: SegmentationOptions = {},
): Promise<Segmentation> {
  const { significance = 0.05, shrink = false, memory = new Map<string, Verdict | null>() } = options;
  checkCount(length, "The length");
  demand(
    significance > 0 && significance < 1,
    `The significance level must lie between 0 and 1, but is ${significance}.`,
  );

  const points = [0, length];
  const trace: SegmentationStep[] = [];
  const levelFor = (segments: number): number => shrink ? significance / segments : significance;

  /** Each stretch from a point to the one `span` further on. */
  const stretches = async (span: number): Promise<(Verdict & { start: number; end: number; tested: boolean })[]> => {
    const found = [];
    for (const [i, end] of points.slice(span).entries()) {
      const start = points[i];
      const key = `${start}:${end}`;
      if (!memory.has(key)) memory.set(key, await test(start, end));
      const verdict = memory.get(key);
      const { pValue = 1, split = 0 } = verdict ?? {};
      demand(
        !verdict || (pValue >= 0 && split > 0 && split < end - start),
        `The test of ${key} gave no valid split and p-value.`,
      );
      found.push({ start, end, pValue, split, tested: !!verdict });
    }
    return found;
  };

  const splitOnce = async (): Promise<boolean> => {
    const { start, end, pValue, split } = minBy(await stretches(1), (stretch) => stretch.pValue);
    const level = levelFor(points.length - 1);
    if (pValue >= level) return false;

    points.splice(points.indexOf(end), 0, start + split);
    trace.push({ action: "split", point: start + split, start, end, pValue, significance: level });
    return true;
  };

  const mergeOnce = async (): Promise<boolean> => {
    if (points.length < 3) return false;
    const { start, end, pValue } = minBy(await stretches(2), (stretch) => -stretch.pValue);
    const level = levelFor(points.length - 2);
    if (pValue < level) return false;

    const [point] = points.splice(points.indexOf(start) + 1, 1);
    trace.push({ action: "merge", point, start, end, pValue, significance: level });
    return true;
  };

  // The search ends when it meets a state again: the last one if it has settled, and an earlier one in a cycle.
  const states = [points.join()];
  const homogeneous: number[][] = [];
  let repeated = -1;
  while (repeated < 0) {
    while (await splitOnce());
    homogeneous.push([...points]);
    while (await mergeOnce());
    repeated = states.indexOf(points.join());
    states.push(points.join());
  }

  const cycle = homogeneous.slice(repeated);
  const cycled = cycle.some((state) => state.join() !== points.join());
  if (cycled) points.splice(0, points.length, ...minBy(cycle, (state) => state.length));

  const segments = (await stretches(1)).map(({ start, end, pValue, tested }) => ({
    start,
    end,
    pValue: tested ? pValue : null,
  }));

  return ofKind("segment-search", { segments, cycled, trace });
}

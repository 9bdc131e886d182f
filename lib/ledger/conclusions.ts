import { listed } from "../numeric/listed.ts";
import type { Displayable } from "../present/display.ts";
import { say } from "../present/show.ts";

/** One of a document's conclusions, put to the corrected analysis. */
export interface Conclusion {
  readonly claim: string;
  /** What counts as support. */
  readonly test: string;
  /** Whether the test supports the claim: once, or in each of several cases. */
  readonly holds: boolean | readonly boolean[];
}

const OUTCOMES = ["supported", "supported in part", "not supported", "not tested"] as const;

type Outcome = typeof OUTCOMES[number];

function outcomeOf(supporting: number, cases: number): Outcome {
  if (cases === 0) return "not tested";
  if (supporting === cases) return "supported";
  return supporting > 0 ? "supported in part" : "not supported";
}

function tally({ holds }: Conclusion): { outcome: Outcome; cases: string } {
  const all = [holds].flat();
  const count = all.filter(Boolean).length;
  return { outcome: outcomeOf(count, all.length), cases: all.length > 1 ? `${count} of ${all.length}` : "" };
}

export function conclusionRows(conclusions: readonly Conclusion[]): Record<string, string>[] {
  return conclusions.map((one) => ({ "conclusion": one.claim, "our test": one.test, ...tally(one) }));
}

/** `ownData` says whether the run has the study's data and design. Only then does it speak of the study. */
export function conclusionSentence(conclusions: readonly Conclusion[], ownData: boolean): Displayable {
  const counts = OUTCOMES.flatMap((outcome) => {
    const count = conclusions.filter((one) => tally(one).outcome === outcome).length;
    return count > 0 ? [`${count} ${count === 1 ? "is" : "are"} ${outcome}`] : [];
  });
  const summary = `${conclusions.length} main conclusion${conclusions.length === 1 ? "" : "s"}, ${listed(counts)}`;
  return ownData
    ? say`**What survives.** Of the study's ${summary}.`
    : say`**On these data,** which cannot confirm or refute the study: of its ${summary}.`;
}

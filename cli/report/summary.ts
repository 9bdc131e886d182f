import { join } from "node:path";
import { exists, isFile } from "../../lib/datasets/files.ts";
import { demand } from "../../lib/numeric/checks.ts";

/** The table of a study's conclusions. */
export interface Conclusions {
  readonly caption: string;
  readonly rows: readonly Readonly<Record<"conclusion" | "outcome" | "cases", string>>[];
}

export interface ExhibitEntry {
  readonly name: string;
  readonly caption: string;
  /** What its caption calls it. */
  readonly word?: string;
  /** The number of the report's section in which it stands, or 0 before the first. */
  readonly section?: number;
  /** The tables and figures of a study that it answers. */
  readonly answers?: readonly string[];
}

export interface TableEntry extends ExhibitEntry {
  /** The header and the first rows, as they are printed. */
  readonly opening: readonly (readonly string[])[];
}

/** What the pages around a report need to know of it. It is stored as summary.json; that of an earlier release lacks some fields. */
export interface Summary {
  readonly title: string;
  /** The first of `studies`, which are those whose ledgers it shows. */
  readonly study?: string;
  readonly studies: readonly string[];
  readonly notices: readonly string[];
  /** These three are Markdown. */
  readonly question?: string;
  readonly findings: readonly string[];
  readonly sections: readonly string[];
  readonly conclusions?: Conclusions;
  readonly figures: readonly ExhibitEntry[];
  readonly tables: readonly TableEntry[];
  /** The name of the figure that stands for the report. */
  readonly cover?: string;
  /** The files that the run wrote. */
  readonly files: readonly string[];
}

export function readSummary(folder: string): Summary | undefined {
  try {
    const summary = JSON.parse(Deno.readTextFileSync(join(folder, "summary.json")));
    const lacking = {
      studies: summary.study ? [summary.study] : [],
      findings: [],
      sections: [],
      figures: [],
      tables: [],
    };
    return Array.isArray(summary.files) && Array.isArray(summary.notices) ? { ...lacking, ...summary } : undefined;
  } catch {
    return undefined;
  }
}

/** Fails if a report's folder cannot be made, or has a summary.json that is not a report's. */
export function checkReportFolder(folder: string): void {
  const summary = join(folder, "summary.json");
  const cure = "Move it, or choose another --out.";
  demand(!isFile(folder), `${folder} is a file, where a report would go. ${cure}`);
  demand(!exists(summary) || readSummary(folder), `${summary} is not a report's, and would be overwritten. ${cure}`);
}

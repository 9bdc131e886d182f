import { join } from "node:path";
import { countStatuses, type LedgerRow } from "../lib/ledger/ledger.ts";
import { range } from "../lib/numeric/arrays.ts";
import { once } from "../lib/numeric/results.ts";
import { redrawLine } from "../lib/present/progress.ts";
import { checkedStyle } from "../lib/present/style.ts";
import { type BookFlags, kernelEnvironment } from "./book_flags.ts";
import { interruptible } from "./interruptible.ts";
import { executeNotebook, type Execution } from "./notebook/execute.ts";
import { ledgersOf, type NotebookFile, resultOf } from "./notebook/notebook.ts";
import { withOutputLock } from "./output_lock.ts";
import { readLedger, updateIndex } from "./report/index_page.ts";
import { checkWritable } from "./report/own_files.ts";
import { checkReportFolder } from "./report/summary.ts";
import { checkAfterRun } from "./study_checks.ts";

export interface Job {
  readonly file: NotebookFile;
  readonly parameters: Record<string, unknown>;
}

/** While one notebook draws or exports, which takes one core, the other's workers keep the rest busy. */
const NOTEBOOKS_AT_ONCE = 2;

/**
 * A notebook leaves a core to the one beside it, but the last takes all. On two cores the others then start no workers,
 * each of which would load and compile the library again.
 */
function workersOf(isLast: boolean, { workers }: BookFlags): Record<string, string> {
  const isChosen = workers !== undefined || Deno.env.has("TAILBOOK_WORKERS");
  return isLast || isChosen ? {} : { TAILBOOK_WORKERS: String(Math.max(1, navigator.hardwareConcurrency - 1)) };
}

/** "wig: 12.3 s, 40 reproduced, 2 differs". */
function outcomeLine(name: string, milliseconds: number, rows: readonly LedgerRow[]): string {
  const counts = Object.entries(countStatuses(rows))
    .filter(([, count]) => count > 0)
    .map(([status, count]) => `${count} ${status}`);
  return [`${name}: ${(milliseconds / 1000).toFixed(1)} s`, ...counts].join(", ");
}

/** Runs notebooks and writes their reports. The first failure stops them all. */
export function runBook(jobs: readonly Job[], out: string, flags: BookFlags): Promise<Execution[]> {
  const env = kernelEnvironment(flags);
  const { width } = checkedStyle(JSON.parse(env.TAILBOOK_STYLE ?? Deno.env.get("TAILBOOK_STYLE") ?? "{}"));
  const notebooks = jobs.map((job) => job.file);
  const writer = import("./report/write.ts"); // loads while the kernels start
  const explore = once(async () => (await import("./report/site/explore.ts")).explorePage());

  const statuses = new Map<string, string>();
  const showStatus = (name: string, status: string): void => {
    statuses.set(name, status);
    redrawLine(Array.from(statuses, (entry) => entry.join(": ")).join(" | "));
  };

  const fileNotices = new Set<string>();
  const note = (notices: readonly string[]): void => notices.forEach((notice) => fileNotices.add(notice));

  // One report at a time, from this run or any other: each reads the ledger and the hashes that the last one wrote.
  let writing: Promise<unknown> = Promise.resolve();
  const write = async (execution: Execution, rows: readonly LedgerRow[], signal: AbortSignal): Promise<void> => {
    const [{ writeReport }, page] = await Promise.all([writer, explore()]);
    const writeAll = async (): Promise<void> => {
      note(await writeReport(execution, out, { width, signal, notebooks }));
      note(updateIndex(out, rows, page));
    };

    writing = writing.then(() => withOutputLock(out, signal, writeAll));
    await writing;
  };

  const runJob = async (index: number, signal: AbortSignal): Promise<Execution> => {
    const { file, parameters } = jobs[index];
    const started = performance.now();
    const onProgress = (status: string): void => showStatus(file.name, status);
    if (!Deno.stderr.isTerminal()) console.error(`Running ${file.name}`);

    const ownEnv = { ...env, ...workersOf(index === jobs.length - 1, flags) };
    const execution = await executeNotebook(file, { parameters, env: ownEnv, signal, onProgress });

    onProgress("writing the report");
    const rows = [...ledgersOf(execution.notebook).values()].flat();
    await write(execution, rows, signal);

    statuses.delete(file.name);
    redrawLine("");
    console.error(outcomeLine(file.name, performance.now() - started, rows));
    const notices = [...resultOf<string[]>(execution.notebook, "notices") ?? [], ...checkAfterRun(execution.notebook)];
    for (const notice of notices) console.error(`  ${notice}`);

    return execution;
  };

  return interruptible(async (controller) => {
    // What would stop a report from being written is found before anything runs.
    checkWritable(out);
    readLedger(out);
    for (const { name } of notebooks) checkReportFolder(join(out, name));

    const executions: Execution[] = [];
    const errors: unknown[] = [];
    const waiting = jobs.keys(); // which the lanes share
    const runLane = async (): Promise<void> => {
      try {
        for (const index of waiting) executions[index] = await runJob(index, controller.signal);
      } catch (error) {
        errors.push(error);
        controller.abort(error);
      }
    };

    const lanes = (flags.workers ?? navigator.hardwareConcurrency) > 1 ? NOTEBOOKS_AT_ONCE : 1;
    await Promise.all(range(0, lanes).map(runLane));

    redrawLine("");
    for (const notice of fileNotices) console.error(notice);
    if (errors.length > 0) throw errors[0];

    return executions;
  });
}

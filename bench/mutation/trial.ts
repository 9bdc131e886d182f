// Plants one fault, and runs the tests that reach it until one fails.
import { join } from "node:path";
import type { TestRun } from "./child.ts";
import { runTests, withTexts } from "./scratch.ts";
import type { Kind } from "./sites.ts";
import type { Survey } from "./survey.ts";

export interface Fault {
  number: number;
  kind: Kind;
  path: string;
  line: number;
  start: number;
  before: string;
  after: string;
  /** The line with the fault in it. */
  text: string;
}

export interface Outcome extends Fault {
  verdict: "caught" | "endless" | "survived" | "unreached";
  by?: string;
  /** How many tests that reach a surviving fault were not run, for lack of time. */
  untried?: number;
  /** The time that they had. */
  seconds?: number;
}

const costOf = (tests: TestRun[]): number => tests.reduce((total, test) => total + test.seconds, 0);
const allowance = (tests: TestRun[]): number => 5 + 3 * costOf(tests);

/** The tests that reach the innermost probe around a fault; for a module's constant, any probe of its file. */
function testsReaching({ path, start, before }: Fault, { probes, tests }: Survey): TestRun[] {
  const inFile = [...probes.keys()].filter((index) => probes[index].path === path);
  const around = inFile.findLast((index) => probes[index].start <= start && start + before.length <= probes[index].end);
  const wanted = new Set(around === undefined ? inFile : [around]);
  return tests.filter((test) => wanted.size === 0 || test.reached.some((probe) => wanted.has(probe)));
}

/**
 * Cheap tests and those of the fault's own folder first, as many as `seconds` pay for. The batches grow, so that an
 * endless loop costs little.
 */
function inBatches(tests: TestRun[], { path }: Fault, seconds: number): TestRun[][] {
  const ownFolder = `tests/${path.split("/")[1]}/`;
  const rank = (test: TestRun): number => (test.seconds + 0.05) * (test.file.startsWith(ownFolder) ? 1 : 4);

  const batches: TestRun[][] = [];
  for (const test of tests.toSorted((a, b) => rank(a) - rank(b))) {
    if (costOf(batches.flat()) >= seconds) break;
    if (batches.length === 0 || costOf(batches.at(-1)!) > 4 ** batches.length / 2) batches.push([]);
    batches.at(-1)!.push(test);
  }
  return batches;
}

export async function tryFault(tree: string, fault: Fault, survey: Survey, seconds: number): Promise<Outcome> {
  const { path, start, before, after } = fault;
  const sound = Deno.readTextFileSync(join(tree, path));
  const faulty = new Map([[path, sound.slice(0, start) + after + sound.slice(start + before.length)]]);
  const reaching = testsReaching(fault, survey);
  const batches = inBatches(reaching, fault, seconds);

  for (const batch of batches) {
    const { passed, endless, runs } = await withTexts(tree, faulty, () => runTests(tree, batch, allowance(batch)));
    if (passed) continue;

    // The same tests in the same order must pass without the fault, in the same allowance, or the catch is false.
    const tried = batch.slice(0, runs.filter((run) => run.name && !run.failure).length + 1);
    const by = `${tried.at(-1)!.file}: ${tried.at(-1)!.name}`;
    if (!(await runTests(tree, tried, allowance(batch))).passed) throw new Error(`It fails without a fault: ${by}`);
    return { ...fault, verdict: endless ? "endless" : "caught", by };
  }
  const untried = reaching.length - batches.flat().length;
  return { ...fault, verdict: reaching.length > 0 ? "survived" : "unreached", untried, seconds };
}

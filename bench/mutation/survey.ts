// One run of the tests with probes in the source: which test reaches what, and at what cost.
import { join } from "node:path";
import type ts from "typescript";
import type { TestRun } from "./child.ts";
import { probedNodes, withProbes } from "./probes.ts";
import { filesUnder, runTests, withTexts } from "./scratch.ts";

export interface Probe {
  path: string;
  start: number;
  end: number;
  line: number;
}

export interface Survey {
  probes: Probe[];
  tests: TestRun[];
}

/** These start other programs, or test other parts. Leaving them out can only lower the score. */
const LEFT_OUT = /^tests\/((book|docs|architecture)_test|(cli|kernel|datasets|series|present\/print)\/)/;
const SECONDS_A_FILE = 600;

function probesIn(file: ts.SourceFile): Probe[] {
  return probedNodes(file).map((node) => {
    const start = node.getStart();
    return { path: file.fileName, start, end: node.end, line: file.getLineAndCharacterOfPosition(start).line + 1 };
  });
}

/** What a file computes on import counts as reached by each of its tests. */
async function surveyFile(tree: string, file: string): Promise<TestRun[]> {
  const { passed, runs } = await runTests(tree, [{ file }], SECONDS_A_FILE);
  if (!passed) throw new Error(`${file} does not run without a fault: ${runs.at(-1)?.failure ?? "it crashed"}`);

  const [onImport, ...tests] = runs;
  for (const { name, failure } of tests) if (failure) console.error(`Left out, as it fails: ${name}: ${failure}`);
  return tests.filter((test) => !test.failure)
    .map((test) => ({ ...test, reached: [...new Set([...onImport.reached, ...test.reached])] }));
}

export async function survey(tree: string, sources: ts.SourceFile[]): Promise<Survey> {
  const probes = sources.flatMap(probesIn);
  const firstProbe = (file: ts.SourceFile): number => probes.findIndex(({ path }) => path === file.fileName);
  const probed = new Map(sources.map((file) => [file.fileName, withProbes(file, firstProbe(file), probes.length)]));
  const files = filesUnder(tree, "tests").filter((path) => path.endsWith("_test.ts") && !LEFT_OUT.test(path));

  const tests: TestRun[] = [];
  await withTexts(tree, probed, async () => {
    for (const file of files) {
      console.error(`Surveying ${file}`);
      tests.push(...await surveyFile(tree, file));
    }
  });
  return { probes, tests };
}

/** Each line with a probe that no test reaches, as `path:line: text`. */
export function unreachedLines(tree: string, { probes, tests }: Survey): string[] {
  const reached = new Set(tests.flatMap((test) => test.reached));
  return probes.filter((_, index) => !reached.has(index)).map(({ path, line, start, end }) => {
    const [firstLine] = Deno.readTextFileSync(join(tree, path)).slice(start, end).split("\n");
    return `${path}:${line}: ${firstLine}`;
  });
}

// Runs tests in the scratch copy, in the order asked for, and appends a line of JSON to a file after each.
// It stands in for `deno test`, which can neither order the tests of several files nor say what each one reached.
import process from "node:process";
import { pathToFileURL } from "node:url";

export interface TestId {
  file: string;
  /** Without a name: all the file's tests, and a failure stops nothing. */
  name?: string;
}

export interface TestRun {
  file: string;
  /** Empty for the import of the file. */
  name: string;
  /** Processor time. */
  seconds: number;
  reached: number[];
  failure?: string;
}

const [requestPath, logPath] = Deno.args;
const bodiesByFile = new Map<string, Map<string, () => unknown>>();

async function passes(file: string, name: string, body: () => unknown): Promise<boolean> {
  const start = process.cpuUsage();
  let failure: string | undefined;
  try {
    await body();
  } catch (error) {
    failure = String(error).slice(0, 300);
  }

  const { user, system } = process.cpuUsage(start);
  const probes: Uint8Array = Reflect.get(globalThis, "reachedProbes") ?? new Uint8Array();
  const reached = [...probes.keys()].filter((probe) => probes[probe]);
  probes.fill(0);

  const run: TestRun = { file, name, seconds: (user + system) / 1e6, reached, failure };
  Deno.writeTextFileSync(logPath, JSON.stringify(run) + "\n", { append: true });
  return failure === undefined;
}

async function testsOf(file: string): Promise<Map<string, () => unknown>> {
  if (!bodiesByFile.has(file)) {
    const bodies = new Map<string, () => unknown>();
    bodiesByFile.set(file, bodies);
    Reflect.set(Deno, "test", (name: string, body: () => unknown) => bodies.set(name, body));
    if (!await passes(file, "", () => import(pathToFileURL(file).href))) Deno.exit(1);
  }
  return bodiesByFile.get(file)!;
}

for (const { file, name } of JSON.parse(Deno.readTextFileSync(requestPath)) as TestId[]) {
  const bodies = await testsOf(file);
  if (name === undefined) { for (const [each, body] of bodies) await passes(file, each, body); }
  else if (!await passes(file, name, bodies.get(name)!)) Deno.exit(1);
}
Deno.exit(0);

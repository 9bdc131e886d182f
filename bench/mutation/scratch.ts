// A copy of the project in which faults are planted and tests are run.
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../lib/datasets/locations.ts";
import type { TestId, TestRun } from "./child.ts";

export interface Batch {
  passed: boolean;
  /** It used up its time. */
  endless: boolean;
  runs: TestRun[];
}

const LEFT_BEHIND = [".git", "node_modules", "dist", "reports"];

export function copyProject(tree: string, from: string = PACKAGE_ROOT): void {
  if (existsSync(tree)) Deno.removeSync(tree, { recursive: true });
  for (const { name } of Deno.readDirSync(from)) {
    if (!LEFT_BEHIND.includes(name)) cpSync(join(from, name), join(tree, name), { recursive: true });
  }
  Deno.symlinkSync(Deno.realPathSync(join(from, "node_modules")), join(tree, "node_modules"));
}

/** The TypeScript files under a folder of the tree, as paths from its root, in a fixed order. */
export function filesUnder(tree: string, folder: string): string[] {
  return [...Deno.readDirSync(join(tree, folder))]
    .flatMap(({ name, isDirectory }) => isDirectory ? filesUnder(tree, `${folder}/${name}`) : [`${folder}/${name}`])
    .filter((path) => path.endsWith(".ts"))
    .sort();
}

/** Runs `action` while some files of the tree have other texts. */
export async function withTexts<T>(tree: string, texts: Map<string, string>, action: () => Promise<T>): Promise<T> {
  const originals = [...texts.keys()].map((path) => [path, Deno.readTextFileSync(join(tree, path))]);
  try {
    for (const [path, text] of texts) Deno.writeTextFileSync(join(tree, path), text);
    return await action();
  } finally {
    for (const [path, text] of originals) Deno.writeTextFileSync(join(tree, path), text);
  }
}

export const readLines = <T>(path: string): T[] =>
  existsSync(path) ? Deno.readTextFileSync(path).split("\n").filter(Boolean).map((line) => JSON.parse(line)) : [];

/** Runs tests in a process that the system ends after `seconds` of processor time, however busy the machine is. */
export async function runTests(tree: string, tests: TestId[], seconds: number): Promise<Batch> {
  const request = join(tree, "request.json");
  const log = join(tree, "runs.jsonl");
  Deno.writeTextFileSync(request, JSON.stringify(tests, ["file", "name"]));
  Deno.writeTextFileSync(log, "");

  const limited = `ulimit -c 0; ulimit -S -t ${Math.ceil(seconds)}; exec "$@"`;
  const deno = [Deno.execPath(), "run", "-A", "--import-map", "tests/support/offline_imports.json"];
  const { success, signal } = await new Deno.Command("sh", {
    args: ["-c", limited, "sh", ...deno, "bench/mutation/child.ts", request, log],
    cwd: tree,
    env: { NO_COLOR: "1" },
    // A fault can also make a test wait for ever, which takes no processor time.
    signal: AbortSignal.timeout(Math.ceil(seconds) * 30_000),
    stdout: "null",
    stderr: "null",
  }).output();
  return { passed: success, endless: signal === "SIGXCPU" || signal === "SIGTERM", runs: readLines(log) };
}

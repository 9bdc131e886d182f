// Runs the tests, and ends with one line of totals. Those in tests/whole take minutes, and run only if they are named.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deno } from "./shell.ts";

/** Deno loads and compiles the library anew for each module. So each folder of tests becomes one module. */
function modulesByFolder(scratch: string): string[] {
  const files = readdirSync("tests", { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith("_test.ts"));
  const folders = Map.groupBy(files.sort(), (file) => file.split(/[\\/.]/)[0]);
  folders.delete("whole");

  return Array.from(folders, ([folder, own]) => {
    const path = join(scratch, `${folder}.ts`);
    const urls = own.map((file) => pathToFileURL(resolve("tests", file)));
    Deno.writeTextFileSync(path, urls.map((url) => `await import("${url}");\n`).join(""));
    return path;
  });
}

const quiet = { stdout: "null", stderr: "null" } as const;
const hasJsr = await deno(["eval", 'import "@std/assert"'], { ...quiet, signal: AbortSignal.timeout(15_000) });
if (!hasJsr) console.error("JSR cannot be reached, so @std/assert is replaced by a thin adaptor over node:assert.");

const scratch = await Deno.makeTempDir({ prefix: "tailbook-tests-" });
const report = join(scratch, "report.xml");
const imports = hasJsr ? [] : ["--import-map", "tests/support/offline_imports.json"];
const succeeded = await deno([
  "test",
  "-A",
  "--no-check",
  "--parallel",
  "--config=deno.json",
  ...imports,
  `--junit-path=${report}`,
  ...Deno.args.length > 0 ? Deno.args : modulesByFolder(scratch),
]);
const totals = /<testsuites[^>]* tests="(\d+)" failures="(\d+)" errors="(\d+)"/.exec(await Deno.readTextFile(report));
await Deno.remove(scratch, { recursive: true });
const [tests, failures, errors] = [1, 2, 3].map((i) => Number(totals?.[i] ?? 0));
console.log(`${tests - failures - errors} passed, ${Math.max(failures + errors, succeeded ? 0 : 1)} failed`);
Deno.exit(succeeded ? 0 : 1);

// Runs the tests, and ends with one line of totals.
import { deno } from "./shell.ts";

const quiet = { stdout: "null", stderr: "null" } as const;
const hasJsr = await deno(["eval", 'import "@std/assert"'], { ...quiet, signal: AbortSignal.timeout(15_000) });
if (!hasJsr) console.error("JSR cannot be reached, so @std/assert is replaced by a thin adaptor over node:assert.");

const report = await Deno.makeTempFile({ suffix: ".xml" });
const imports = hasJsr ? [] : ["--import-map", "tests/support/offline_imports.json"];
const succeeded = await deno([
  "test",
  "-A",
  "--no-check",
  "--parallel",
  ...imports,
  `--junit-path=${report}`,
  ...Deno.args.length > 0 ? Deno.args : ["tests"],
]);
const totals = /<testsuites[^>]* tests="(\d+)" failures="(\d+)" errors="(\d+)"/.exec(await Deno.readTextFile(report));
await Deno.remove(report);
const [tests, failures, errors] = [1, 2, 3].map((i) => Number(totals?.[i] ?? 0));
console.log(`${tests - failures - errors} passed, ${Math.max(failures + errors, succeeded ? 0 : 1)} failed`);
Deno.exit(succeeded ? 0 : 1);

// Checks format, lint and types, those of the examples too.
// Deno lints and checks no notebook, so each one's cells are first joined into a module.
import { join } from "node:path";
import { notebooksIn, sourceOf } from "../cli/notebook/notebook.ts";
import { PACKAGE_ROOT } from "../lib/datasets/locations.ts";
import { deno } from "./shell.ts";

/** Tests have no types, but for this one, which holds those of earlier releases. */
const RELEASED = "tests/api/released_spellings.ts";

const results = [
  await deno(["fmt", "--check"]),
  await deno(["lint"]),
  await deno(["run", "-A", "tasks/generate.ts", "--check"]),
];
const folder = await Deno.makeTempDir({ dir: PACKAGE_ROOT, prefix: "cells-" });
try {
  const modules = ["notebooks", "data/example_study"].flatMap((path) => notebooksIn(join(PACKAGE_ROOT, path))).map(
    ({ name, notebook }) => {
      const path = join(folder, `${name}.ts`);
      Deno.writeTextFileSync(
        path,
        notebook.cells.filter((cell) => cell.cell_type === "code").map(sourceOf).join("\n\n"),
      );
      return path;
    },
  );
  results.push(
    await deno(["lint", ...modules]),
    await deno(["check", "--quiet", "lib", "cli", "explore", "bin", "tasks", "bench", ".ci", RELEASED, ...modules]),
    await deno(["check", "--quiet", "--doc-only", "lib/api/estimators.ts", "lib/api/notebook.ts"]),
  );
} finally {
  await Deno.remove(folder, { recursive: true });
}
Deno.exit(results.every(Boolean) ? 0 : 1);

// Formats the project. `deno fmt` drops the last newline of a cell that it changes, and `deno fmt --check` then misses it.
import { join } from "node:path";
import { notebooksIn, sourceOf } from "../cli/notebook/notebook.ts";
import { PACKAGE_ROOT } from "../lib/datasets/locations.ts";
import { deno } from "./shell.ts";

const formatted = await deno(["fmt", "--quiet"]) && await deno(["run", "-A", "tasks/generate.ts"]);
for (
  const { path, notebook: { cells, ...rest } } of ["notebooks", "data/example_study"].flatMap((path) =>
    notebooksIn(join(PACKAGE_ROOT, path))
  )
) {
  const ended = cells.map((cell) => ({ ...cell, source: `${sourceOf(cell).trimEnd()}\n`.split(/(?<=\n)/) }));
  Deno.writeTextFileSync(path, JSON.stringify({ cells: ended, ...rest }, null, 1) + "\n");
}
Deno.exit(formatted ? 0 : 1);

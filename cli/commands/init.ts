import { join } from "node:path";
import { exists } from "../../lib/datasets/files.ts";
import { PACKAGE_ROOT, userPath } from "../../lib/datasets/locations.ts";
import { demand } from "../../lib/numeric/checks.ts";
import { importMapFor } from "../kernel/import_map.ts";
import { mapsTailbook } from "../notebook/notebook.ts";

/** Makes a workspace, or adds what one lacks and points it at this copy of the library. No notebook is overwritten. */
export function initCommand(directory: string): void {
  const folder = userPath(directory), source = join(PACKAGE_ROOT, "notebooks"), config = join(folder, "deno.json");
  demand(!exists(folder) || Deno.statSync(folder).isDirectory, `${folder} is a file. Name a folder.`);
  demand(!exists(config) || mapsTailbook(folder), `${config} belongs to another project. Name a new folder.`);
  Deno.mkdirSync(join(folder, "notebooks"), { recursive: true });
  for (const { name, isFile } of Deno.readDirSync(source)) {
    const target = join(folder, "notebooks", name);
    if (isFile && exists(target)) console.error(`Kept your ${name}`);
    else if (isFile) Deno.writeFileSync(target, Deno.readFileSync(join(source, name)));
  }
  const fresh = JSON.parse(importMapFor(folder)), old = exists(config) ? JSON.parse(Deno.readTextFileSync(config)) : {};
  Deno.writeTextFileSync(
    config,
    JSON.stringify({ ...fresh, ...old, imports: { ...old.imports, ...fresh.imports } }, null, 2) + "\n",
  );
  console.error(`The workspace is ready. In ${folder}, run "npx tailbook run" or "npx tailbook lab".`);
}

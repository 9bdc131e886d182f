// Compiles lib/ and cli/ into dist/ for the npm package, since Deno runs no TypeScript from under node_modules.
import { join } from "node:path";
import { PACKAGE_ROOT } from "../lib/datasets/locations.ts";
import { deno } from "./shell.ts";

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(join(PACKAGE_ROOT, folder))].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]
  );
}

await Deno.remove(join(PACKAGE_ROOT, "dist"), { recursive: true }).catch(() => {});
if (!await deno(["transpile", "--quiet", "--declaration", "--outdir", "dist", ...filesIn("lib"), ...filesIn("cli")])) {
  Deno.exit(1);
}
// A stray declaration of a dependency would hide the real package.
await Deno.remove(join(PACKAGE_ROOT, "dist", "node_modules"), { recursive: true }).catch(() => {});
for (const file of filesIn("dist")) {
  const path = join(PACKAGE_ROOT, file);
  // These directives name a path of the building machine, and a package that users do not install.
  const text = Deno.readTextFileSync(path).replace(/^(\/\/\/ <amd-module|\/\/ @ts-types).*\n/gm, "");
  Deno.writeTextFileSync(path, text.replace(/((?:from |import\()"\.[^"]*)\.ts"/g, '$1.js"'));
}

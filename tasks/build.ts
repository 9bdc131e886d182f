// Compiles lib/, cli/ and explore/ into dist/ for the npm package, since Deno runs no TypeScript from under node_modules.
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { ownWork, shippedBook } from "../cli/notebook/shipped_book.ts";
import { PACKAGE_ROOT } from "../lib/datasets/locations.ts";
import { deno } from "./shell.ts";

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(join(PACKAGE_ROOT, folder))].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]
  );
}

/** An inferred type is declared through the address of its source on the building machine. */
function withRelativeImports(text: string, file: string): string {
  const source = dirname(join(PACKAGE_ROOT, relative("dist", file)));
  return text.replace(
    /(?<=import\(")file:[^"]+/g,
    (url) => `./${relative(source, fileURLToPath(url)).replaceAll("\\", "/")}`,
  );
}

const changed = ownWork(shippedBook()).filter((name) => name.endsWith(".ipynb"));
if (changed.length > 0) console.error(`A package made now holds your own work in notebooks/: ${changed.join(", ")}.`);

await Deno.remove(join(PACKAGE_ROOT, "dist"), { recursive: true }).catch(() => {});
if (
  !await deno([
    "transpile",
    "--quiet",
    "--declaration",
    "--outdir",
    "dist",
    ...["lib", "cli", "explore"].flatMap(filesIn).filter((file) => !/\.(json|csv)$/.test(file)),
  ])
) {
  Deno.exit(1);
}
// A stray declaration of a dependency would hide the real package.
await Deno.remove(join(PACKAGE_ROOT, "dist", "node_modules"), { recursive: true }).catch(() => {});
for (const file of filesIn("dist")) {
  const path = join(PACKAGE_ROOT, file);
  // These directives name a path of the building machine, and a package that users do not install.
  const text = Deno.readTextFileSync(path).replace(/^(\/\/\/ <amd-module|\/\/ @ts-types).*\n/gm, "");
  Deno.writeTextFileSync(path, withRelativeImports(text, file).replace(/((?:from |import\()"\.[^"]*)\.ts"/g, '$1.js"'));
}

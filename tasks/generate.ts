// Writes the files that follow from the library's types, doc comments and studies. With --check, fails if one is out of date.
import { join } from "node:path";
import { PACKAGE_ROOT } from "../lib/datasets/locations.ts";
import { facadeTexts } from "./facade.ts";
import { importMapTexts } from "./import_maps.ts";
import { omissions, referenceText } from "./reference.ts";
import { signaturesText } from "./signatures.ts";

const files = {
  ...facadeTexts(),
  ...importMapTexts(),
  "lib/api/signatures.ts": signaturesText(),
  "docs/reference.md": referenceText(),
};
const problems = omissions();

for (const [file, text] of Object.entries(files)) {
  const path = join(PACKAGE_ROOT, file);
  if (!Deno.args.includes("--check")) Deno.writeTextFileSync(path, text);
  else if (Deno.readTextFileSync(path) !== text) problems.push(`${file} is out of date. Run: npm run format`);
}

for (const problem of problems) console.error(problem);
Deno.exit(Deno.args.includes("--check") && problems.length > 0 ? 1 : 0);

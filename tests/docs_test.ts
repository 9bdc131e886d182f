import { assert, assertEquals } from "@std/assert";
import { cli, writeNotebook } from "./support/cli.ts";
import { inFolder, ROOT } from "./support/helpers.ts";

const pages = ["README.md", ...Array.from(Deno.readDirSync(`${ROOT}docs`), ({ name }) => `docs/${name}`)];

Deno.test("the examples on each page of the manual run", () =>
  inFolder(async (folder) => {
    const notebooks = pages.flatMap((page, i) => {
      const cells = Array.from(
        Deno.readTextFileSync(ROOT + page).matchAll(/^```ts\n([^]*?)^```/gm),
        ([, code]) => code,
      );
      if (cells.length > 0) writeNotebook(`${folder}/page${i}.ipynb`, cells);
      return cells.length > 0 ? [`page${i}.ipynb`] : [];
    });
    assert(notebooks.length >= 3);
    const run = await cli(["run", ...notebooks, "--out", "out"], folder);
    assertEquals(run.code, 0, run.stderr);
  }));

Deno.test("links in the manual lead to files", () => {
  for (const page of pages) {
    for (const [, target] of Deno.readTextFileSync(ROOT + page).matchAll(/\]\((?!http)([^)#]+)[^)]*\)/g)) {
      assert(Deno.statSync(new URL(target, `file://${ROOT}${page}`)), `${page}: ${target}`);
    }
  }
});

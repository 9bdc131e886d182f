import { assert } from "@std/assert";
import { ROOT } from "./support/helpers.ts";

const pages = ["README.md", ...Array.from(Deno.readDirSync(`${ROOT}docs`), ({ name }) => `docs/${name}`)];

Deno.test("links in the manual lead to files", () => {
  for (const page of pages) {
    for (const [, target] of Deno.readTextFileSync(ROOT + page).matchAll(/\]\((?!http)([^)#]+)[^)]*\)/g)) {
      assert(Deno.statSync(new URL(target, `file://${ROOT}${page}`)), `${page}: ${target}`);
    }
  }
});

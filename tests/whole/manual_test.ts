import { basename } from "node:path";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { cli, readJson, writeNotebook } from "../support/cli.ts";
import { inFolder, ROOT } from "../support/helpers.ts";
import { pricesWithSplit } from "../support/own_prices.ts";

const pages = ["README.md", ...Array.from(Deno.readDirSync(`${ROOT}docs`), ({ name }) => `docs/${name}`)];

Deno.test("the examples on each page of the manual run, and the chapter's on a short file of the reader's", () =>
  inFolder(async (folder) => {
    const notebooks = pages.flatMap((page) => {
      const cells = Array.from(
        Deno.readTextFileSync(ROOT + page).matchAll(/^```ts\n([^]*?)^```/gm),
        ([, code]) => code.replace('"sp500")); // or "prices.csv"', '"prices.csv"));'),
      );
      const file = `${basename(page, ".md")}.ipynb`;
      if (cells.length > 0) writeNotebook(`${folder}/${file}`, cells);
      return cells.length > 0 ? [file] : [];
    });
    assert(notebooks.length >= 3);
    Deno.writeTextFileSync(`${folder}/prices.csv`, pricesWithSplit("djia", "2019", "2023"));
    const run = await cli(["run", ...notebooks, "--out", "out"], folder);
    assertEquals(run.code, 0, run.stderr);

    const shown = JSON.stringify(readJson(`${folder}/out/chapter/chapter.ipynb`).cells.map(({ outputs }) => outputs));
    for (const text of ["821 returns up to 2022-04-05", "over 410 days", "look like a split"]) {
      assertStringIncludes(shown, text);
    }
    assert(Deno.statSync(`${folder}/chapter/backtest.tex`).isFile);
  }));

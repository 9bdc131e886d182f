import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { notebooksIn, studiesOf } from "../../cli/notebook/notebook.ts";
import { studyNamed } from "../../lib/ledger/folder/folder.ts";
import { cli, readJson } from "../support/cli.ts";
import { inFolder, ROOT } from "../support/helpers.ts";
import { pricesWithSplit } from "../support/own_prices.ts";
import { readingProblems } from "../support/reading.ts";

const book = notebooksIn(`${ROOT}notebooks`);

Deno.test("every notebook runs at reduced sizes, solutions included, reads well, and draws no conclusion", () =>
  inFolder(async (folder) => {
    const run = await cli(["run", "-p", "quick=true", "--out", "out"], folder);
    assertEquals([run.code, run.stderr.includes("could not be typeset")], [0, false], run.stderr);
    const ledger = readJson(`${folder}/out/ledger.json`);
    const inOrder = book.flatMap(({ notebook }) => studiesOf(notebook)).flatMap(({ name }) =>
      studyNamed(name)?.figures ?? []
    );
    assertEquals(ledger.map(({ id }) => id), inOrder.map(({ id }) => id));
    assert(ledger.every(({ status, computed }) => status === "not-checked" && Number.isFinite(computed)));
    for (const { name } of book) {
      const html = Deno.readTextFileSync(`${folder}/out/${name}/report.html`);
      assertStringIncludes(html, "This is a quick run");
      assert(!/katex-error|undefined|NaN/.test(html.replace(/<(style|pre)>[^]*?<\/\1>/g, "")), name);

      assertEquals(readingProblems(readJson(`${folder}/out/${name}/${name}.ipynb`)), [], name);
    }

    const front = Deno.readTextFileSync(`${folder}/out/index.html`);
    for (const { name } of book) {
      const { question, cover, conclusions, findings, figures, study } = readJson(`${folder}/out/${name}/summary.json`);
      assert(question.endsWith("?") && figures.some((figure) => figure.name === cover), name);
      assertStringIncludes(front, `${name}/figures/${cover}.png`);
      assertEquals(conclusions !== undefined, study !== undefined, name);
      assert(conclusions?.rows.every(({ outcome }) => outcome === "not tested") ?? true, name);
      assertEquals(findings.filter((finding) => !/quick run|table of sources/.test(finding)), [], name);
    }
    assertStringIncludes(Deno.readTextFileSync(`${folder}/out/00_tour/report.html`), "01_sp500_var/report.html");

    // A later run of one study, on a file of the user's, replaces that study's rows and no others.
    Deno.writeTextFileSync(`${folder}/mine.csv`, pricesWithSplit("dax", "1991", "2015"));
    const again = await cli([
      "run",
      "dowjones",
      ..."quick=true series=mine.csv partner=sp500 from=1991-01-01 since=2005-01-01 to=2015-12-01".split(" ").flatMap((
        p,
      ) => ["-p", p]),
      "--out",
      "out",
    ], folder);
    assertEquals(again.code, 0, again.stderr);
    const [before, after] = [ledger, readJson(`${folder}/out/ledger.json`)].map((rows) =>
      Object.groupBy(rows, ({ study }) => study === "dowjones")
    );
    assertEquals(after.false, before.false);
    assert(after.true.every(({ note }) => note.includes("changed series")));
    assertStringIncludes(Deno.readTextFileSync(`${folder}/out/04_djia_change_points/report.html`), "look like a split");
  }));

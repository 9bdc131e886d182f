import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { importMapFor } from "../../cli/kernel/import_map.ts";
import { updateIndex } from "../../cli/report/index_page.ts";
import { OwnFiles } from "../../cli/report/own_files.ts";
import { cli, readJson, writeNotebook } from "../support/cli.ts";
import { inFolder, ROOT } from "../support/helpers.ts";

const read = (path) => Deno.readTextFileSync(path);
const namesIn = (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
const replace = (folder, files, unrecorded = []) =>
  new OwnFiles(folder, () => unrecorded).replace(new Map(Object.entries(files)));

Deno.test("a report shows findings filled in later, starters as code, and tables at --width; save starts at the notebook", () =>
  inFolder(async (folder) => {
    const display = (type, text) =>
      `await Deno.jupyter.broadcast("${type}", { data: { "text/markdown": "${text}" }, metadata: {}, transient: { display_id: "top" } });`;
    Deno.mkdirSync(`${folder}/notebooks`);
    const path = `${folder}/notebooks/n.ipynb`;
    writeNotebook(path, [
      display("display_data", "Nothing yet"),
      "const tryMe = 1;",
      display("update_display_data", "Tails are heavy"),
      'import { show, table } from "tailbook/notebook"; const t = table("t", "", [{ a: "word ".repeat(60) }]); await show(t); await t.save("thesis/t.csv");',
    ]);
    const notebook = readJson(path);
    notebook.cells[0].metadata.tags = ["findings"];
    notebook.cells[1].metadata.tags = ["starter"];
    Deno.writeTextFileSync(path, JSON.stringify(notebook));
    Deno.mkdirSync(`${folder}/out`);
    for (const name of ["index.html", "references.bib"]) Deno.writeTextFileSync(`${folder}/out/${name}`, "mine");

    const run = await cli(["run", path, "--out", "out", "--width", "100"], folder);
    assertEquals(run.code, 0, run.stderr);
    const html = read(`${folder}/out/n/report.html`);
    assertStringIncludes(html, "<p>Tails are heavy</p>");
    assert(!html.includes("Nothing yet"));
    assertMatch(html, /<details class="starter" open><summary>Code to try<\/summary>.*tryMe/);
    assertMatch(read(`${folder}/out/n/tables/t.tex`), /p\{27\d[.\d]*pt\}/); // 100 mm is 284 pt
    assertEquals(namesIn(`${folder}/notebooks/thesis`), ["t.csv"]);
    assert(namesIn(`${folder}/out/n`).includes("report.docx"));

    assertEquals([read(`${folder}/out/index.html`), read(`${folder}/out/references.bib`)], ["mine", "mine"]);
    assertStringIncludes(read(`${folder}/out/index.tailbook.html`), 'href="references.tailbook.bib"');
    assertStringIncludes(html, 'href="../index.tailbook.html"');
    assertMatch(run.stderr, /Kept your .*references.bib[^]*Open .*index.tailbook.html/);
  }));

Deno.test("a file is replaced or removed only while it is what we wrote", () =>
  inFolder((folder) => {
    replace(folder, { "kept.tex": "1", "edited.tex": "1", "dropped.tex": "1", "adopted.tex": "1" });
    for (const name of ["edited.tex", "adopted.tex"]) Deno.writeTextFileSync(`${folder}/${name}`, "mine");
    Deno.writeTextFileSync(`${folder}/edited.tailbook.tex`, "mine too");
    for (const version of ["2", "3"]) {
      assertEquals(replace(folder, { "kept.tex": version, "edited.tex": version }).length, 1);
    }
    assertEquals(Object.fromEntries(namesIn(folder).slice(1).map((name) => [name, read(`${folder}/${name}`)])), {
      "adopted.tex": "mine",
      "edited.tailbook.tex": "mine too",
      "edited.tailbook2.tex": "3",
      "edited.tex": "mine",
      "kept.tex": "3",
    });
  }));

Deno.test("a locked file is named, the rest are written, and the next run replaces it", () =>
  inFolder((folder) => {
    replace(folder, { "a.csv": "1", "b.csv": "1" });
    const { renameSync } = Deno;
    Deno.renameSync = (from, to) => {
      if (to.endsWith("a.csv")) throw new Deno.errors.PermissionDenied();
      renameSync(from, to);
    };
    try {
      assertMatch(replace(folder, { "a.csv": "2", "b.csv": "2" }).join(), /a\.csv could not be replaced/);
    } finally {
      Deno.renameSync = renameSync;
    }
    assertEquals([namesIn(folder).slice(1), read(`${folder}/a.csv`), read(`${folder}/b.csv`)], [
      ["a.csv", "b.csv"],
      "1",
      "2",
    ]);
    assertEquals([replace(folder, { "a.csv": "3" }), read(`${folder}/a.csv`)], [[], "3"]);
  }));

Deno.test("a folder without a record of hashes, as release 1.0 wrote them, is updated", () =>
  inFolder((folder) => {
    const ending = '<a href="references.bib">references.bib</a> the works cited.</p></body></html>';
    Deno.writeTextFileSync(`${folder}/index.html`, `<title>Tailbook</title><p>${ending}`);
    Deno.mkdirSync(`${folder}/n`);
    Deno.writeTextFileSync(`${folder}/n/report.html`, "old");
    Deno.writeTextFileSync(
      `${folder}/n/summary.json`,
      JSON.stringify({ title: "Late", notices: [], files: ["report.html"] }),
    );

    assertEquals(updateIndex(folder, [], ""), []);
    assertStringIncludes(read(`${folder}/index.html`), "Late");
    assertEquals([replace(`${folder}/n`, { "report.html": "new" }, ["report.html"]), read(`${folder}/n/report.html`)], [
      [],
      "new",
    ]);
  }));

Deno.test("what stands in a report's way stops the run before it starts", () =>
  inFolder(async (folder) => {
    writeNotebook(`${folder}/n.ipynb`, ["1"]);
    Deno.mkdirSync(`${folder}/out/n`, { recursive: true });
    Deno.writeTextFileSync(`${folder}/out/n/summary.json`, '{ "files": [] }');
    for (const [out, hint] of [["out", "would be overwritten"], ["n.ipynb/out", "is a file"]]) {
      const run = await cli(["run", "n.ipynb", "--out", out], folder);
      assertEquals([run.code, run.stderr.includes(hint), run.stderr.includes("Running")], [2, true, false], run.stderr);
    }
  }));

Deno.test("a workspace resolves every name that the checkout does", () =>
  inFolder((folder) => {
    const ours = ({ imports }) => Object.keys(imports).filter((name) => name.startsWith("tailbook")).sort();
    assertEquals(ours(JSON.parse(importMapFor(folder))), ours(readJson(`${ROOT}deno.json`)));
  }));

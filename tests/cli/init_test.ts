import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as tb from "tailbook";
import { initCommand } from "../../cli/commands/init.ts";
import { hasTag, notebooksIn } from "../../cli/notebook/notebook.ts";
import { keepShippedBook, ownWork, shippedBook } from "../../cli/notebook/shipped_book.ts";
import { exists } from "../../lib/datasets/files.ts";
import { cli, readJson, writeNotebook } from "../support/cli.ts";
import { inFolder } from "../support/helpers.ts";

const text = (bytes) => new TextDecoder().decode(bytes);
const namesIn = (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();

Deno.test("the class's copy has every cell but the solutions, and runs", () =>
  inFolder(async (folder) => {
    assertEquals((await cli(["init", "class", "--no-solutions"], folder)).code, 0);
    const book = shippedBook();
    assertEquals(namesIn(`${folder}/class/notebooks`), [...book.keys()].sort());
    for (const { name, notebook } of notebooksIn(`${folder}/class/notebooks`)) {
      const { cells } = JSON.parse(text(book.get(`${name}.ipynb`)));
      assertEquals(notebook.cells, cells.filter((cell) => !hasTag(cell, "solution")));
      assert(notebook.cells.length < cells.length);
    }

    // The tour's window and prose also hold on a span shorter than its usual window.
    const run = await cli(["run", "00", "-p", "quick=true", "-p", "from=2010-01-01"], `${folder}/class`);
    assertEquals(run.code, 0, run.stderr);
    const page = Deno.readTextFileSync(`${folder}/class/reports/00_tour/report.html`);
    assertStringIncludes(page, "In 250 days, a perfect");

    writeNotebook(`${folder}/class/notebooks/00_tour.ipynb`, ["myAnswer"]);
    assertStringIncludes((await cli(["init", "class", "--no-solutions"], folder)).stderr, "may hold solutions");
    assertEquals(readJson(`${folder}/class/notebooks/00_tour.ipynb`).cells[0].source, "myAnswer");
  }));

Deno.test("the shipped book has none of the work done in a checkout, with git or without", async () => {
  const commit = (cwd) => {
    const author = ["-c", "user.name=A", "-c", "user.email=a@example.org", "-c", "commit.gpgsign=false"];
    for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Ship"]]) {
      assert(new Deno.Command("git", { args, cwd }).outputSync().success);
    }
  };

  for (const beforeLab of [commit, keepShippedBook]) {
    await inFolder((root) => {
      const write = (files) =>
        Object.entries(files).forEach(([name, content]) =>
          Deno.writeTextFileSync(`${root}/notebooks/${name}`, content)
        );
      const shipped = { "01_a.ipynb": "exercise", "02_b.ipynb": "lecture", "references.bib": "works" };
      Deno.mkdirSync(`${root}/notebooks`);
      write(shipped);
      beforeLab(root);

      write({ "01_a.ipynb": "answer", "09_exam.ipynb": "exam", "marks.xlsx": "marks" });
      Deno.removeSync(`${root}/notebooks/02_b.ipynb`);
      keepShippedBook(root);

      const book = shippedBook(root);
      assertEquals(Object.fromEntries(Array.from(book, ([name, bytes]) => [name, text(bytes)])), shipped);
      assertEquals(ownWork(book, root), ["01_a.ipynb", "09_exam.ipynb", "marks.xlsx"]);
    });
  }
});

Deno.test("--add hands out a file byte for byte, and a notebook without its outputs and solutions", () =>
  inFolder(async (folder) => {
    const bytes = Uint8Array.from(tb.range(0, 256));
    Deno.writeFileSync(`${folder}/prices.xlsx`, bytes);
    const question = { cell_type: "code", metadata: {}, source: "ask", outputs: [], execution_count: null };
    const worked = { ...question, outputs: [{ output_type: "stream", text: "42" }], execution_count: 3 };
    const cells = [worked, { ...worked, metadata: { tags: ["solution"] } }];
    Deno.writeTextFileSync(`${folder}/00_tour.ipynb`, JSON.stringify({ cells }));

    const run = await cli("init c --no-solutions --add prices.xlsx --add 00_tour.ipynb".split(" "), folder);
    assertEquals(run.code, 0, run.stderr);
    assertEquals(Deno.readFileSync(`${folder}/c/notebooks/prices.xlsx`), bytes);
    assertEquals(readJson(`${folder}/c/notebooks/00_tour.ipynb`).cells, [question]);
  }));

Deno.test("init refuses what it would break or cannot use, names it, and writes nothing", async () => {
  const obstacles = { "deno.jsonc": "another project", "deno.json": "another project", "notebooks": "is a file" };
  for (const [name, cause] of Object.entries(obstacles)) {
    await inFolder((folder) => {
      Deno.writeTextFileSync(`${folder}/${name}`, "{}");
      const { message } = assertThrows(() => initCommand(folder), tb.InputError, cause);
      assertEquals([message.startsWith(`${folder}/${name} `), namesIn(folder)], [true, [name]]);
    });
  }

  await inFolder((folder) => {
    assertThrows(() => initCommand(`${folder}/w`, { add: [folder] }), tb.InputError, "--add takes a file");
    assert(!exists(`${folder}/w`));
  });
});

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import process from "node:process";
import { cli, finished, readJson, startCli, writeNotebook } from "../support/cli.ts";
import { inFolder } from "../support/helpers.ts";

const RUN = ["run", "n.ipynb", "--out", "out"];
const NOTE_PID = 'Deno.writeTextFileSync("pid", String(Deno.pid));';

function kernelIsGone(folder) {
  try {
    return !process.kill(Number(Deno.readTextFileSync(`${folder}/pid`)), 0);
  } catch (error) {
    return error.code === "ESRCH";
  }
}

Deno.test("no output of 600 cells is lost or put in the wrong cell", () =>
  inFolder(async (folder) => {
    const forms = [(i) => `${i}`, (i) =>
      `console.log(${i})`, (i) =>
      `Deno.jupyter.display({ "text/plain": "${i}" }, { raw: true }); undefined`];
    writeNotebook(
      `${folder}/n.ipynb`,
      Array.from({ length: 600 }, (_, i) =>
        forms[i % 3](i)),
    );
    assertEquals((await cli(RUN, folder)).code, 0);
    const shown = readJson(`${folder}/out/n/n.ipynb`).cells.map(({ outputs }) =>
      outputs.map((output) => (output.text ?? output.data["text/plain"]).trim()).join()
    );
    assertEquals(shown, Array.from({ length: 600 }, (_, i) => String(i)));
  }));

Deno.test("each kind of failure names its cell, and leaves the last report and no kernel", () =>
  inFolder(async (folder) => {
    writeNotebook(`${folder}/n.ipynb`, ['"good"']);
    await cli(RUN, folder);
    const state = () => [
      Deno.readTextFileSync(`${folder}/out/n/report.html`),
      Array.from(Deno.readDirSync(`${folder}/out`), ({ name }) => name).sort(),
    ];
    const before = state();
    const failures = [
      ['throw new RangeError("wrong")', "RangeError: wrong"],
      ["let x = = 1", "syntax error"],
      ['({ [Symbol.for("Jupyter.display")]() { throw new Error("ugly"); } })', "ugly"],
      ["Deno.exit(3)", "The kernel died"],
    ];
    for (const [code, cause] of failures) {
      writeNotebook(`${folder}/n.ipynb`, [{ markdown: "# Title" }, NOTE_PID, code, "1"]);
      const run = await cli(RUN, folder);
      assertEquals([run.code, state(), kernelIsGone(folder)], [1, before, true]);
      for (const text of ["n, cell 3 of 4", cause]) assertStringIncludes(run.stderr, text);
    }

    writeNotebook(`${folder}/n.ipynb`, [`${NOTE_PID} Deno.writeTextFileSync("busy", ""); while (true);`]);
    const child = startCli(RUN, folder);
    for (let i = 0; i < 600 && !await Deno.stat(`${folder}/busy`).catch(() => false); i++) {
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    child.kill("SIGINT");
    const interrupted = await finished(child);
    assertEquals([interrupted.code, state(), kernelIsGone(folder)], [1, before, true]);
    assertMatch(interrupted.stderr, /n, cell 1 of 1.*\nInterrupted/);
  }));

Deno.test("a report has all its files, keeps parameters as text, and spares the user's own files", () =>
  inFolder(async (folder) => {
    const name = '"; Deno.exit(9); // <script>$x$ ζημία łączna ő';
    writeNotebook(`${folder}/n.ipynb`, [
      { markdown: "# Title\n\n## Part\n\n$$\\frac{a}{b}$$" },
      'import { figure, linePanel, say, show, table } from "tailbook/notebook";',
      { parameters: 'const name = "a";\nconst size = 1;' },
      'await show(figure("line", name, linePanel([1, 2], { [name]: [1, 2], b: [2, 1] })), table("rows", name, [{ name, size }]), say`${name}`);',
    ]);
    Deno.mkdirSync(`${folder}/out/n/figures`, { recursive: true });
    Deno.writeTextFileSync(`${folder}/out/n/figures/mine.txt`, "mine");
    const run = await cli([...RUN, "-p", `name=${name}`, "-p", "size=7", "--width", "127"], folder);
    const file = (path) => Deno.readFileSync(`${folder}/out/n/${path}`);
    assertEquals([run.code, run.stderr.includes("could not be typeset")], [0, false], run.stderr);
    const text = (path) => new TextDecoder().decode(file(path));
    const html = text("report.html");
    for (
      const part of [
        "Figure 1.",
        "Table 1.",
        'href="#section-1"',
        'class="katex"',
        "<details",
        `Deno ${Deno.version.deno}`,
      ]
    ) assertStringIncludes(html, part);
    assert(!/(src|href)="http|url\((?!data:|#)/.test(html));
    assertEquals(html.match(/<script.*\s*.{0,12}/g), ["<script>\nconst unfold"]); // the report's own, and no other
    assertEquals([text("tables/rows.csv"), text("figures/mine.txt")], [
      `name,size\n"${name.replace('"', '""')}",7\n`,
      "mine",
    ]);
    for (const path of ["report.pdf", "figures/line.pdf"]) assertMatch(text(path), /^%PDF[^]*FontFile/);
    assertEquals(new DataView(file("figures/line.png").buffer).getUint32(16), 1500); // 127 mm at 300 dpi
    assertStringIncludes(text("tables/rows.tex"), "łączna ő");
  }));

Deno.test("wrong usage ends with 2 and says what is possible", () =>
  inFolder(async (folder) => {
    const cases = [
      [["run", "99"], "01_sp500_var"],
      [["run", "01", "-p", "sed=1"], "seed"],
      [["run", "01", "-p", "seed=x"], "a number"],
      [["run", "--workers", "0"], "whole number"],
      [["run", "01", "--data", "nowhere"], "does not exist"],
      [["fetch", "gold"], "--yahoo"],
      [["run", "chapter.ipynb"], `no notebook at ${folder}/chapter.ipynb or `],
      [["run", "01", "--style", "none.json"], "none.json does not exist; check its name"],
      [["walk"], "unknown command"],
    ];
    for (const [args, hint] of cases) {
      const run = await cli(args, folder);
      assertEquals(run.code, 2, args.join(" "));
      assertStringIncludes(run.stderr, hint);
    }
  }));

Deno.test("a data frame loads after a cell has declared a window", () =>
  inFolder(async (folder) => {
    const frame =
      'import { dataFrame } from "tailbook/notebook"; console.log((await dataFrame([{ window }])).values[0][0]);';
    writeNotebook(`${folder}/n.ipynb`, ["const window = 250;", frame]);
    const run = await cli(RUN, folder);
    assertEquals(run.code, 0, run.stderr);
    assertEquals(readJson(`${folder}/out/n/n.ipynb`).cells[1].outputs[0].text.trim(), "250");
  }));

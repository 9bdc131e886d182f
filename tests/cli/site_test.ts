import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { parseHTML } from "linkedom";
import { reportOf } from "../../cli/report/document.ts";
import { updateIndex } from "../../cli/report/index_page.ts";
import { pageLayout } from "../../cli/report/typst_source.ts";
import { writeReport } from "../../cli/report/write.ts";
import { judge } from "../../lib/ledger/ledger.ts";
import { ledgerSheets } from "../../lib/ledger/tables.ts";
import { PAYLOAD_TYPE } from "../../lib/present/display.ts";
import { tableOfSheet } from "../../lib/present/table.ts";
import { gridOf, tableOf, unzipped } from "../present/print/support.ts";
import { inFolder } from "../support/helpers.ts";
import { publishedFigures } from "../support/studies.ts";

const NOTICE = "Bundled series stand in. Download the right ones with `node <here> fetch wig`.";
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9mm" height="9mm" viewBox="0 0 9 9"></svg>';

const markdown = (source) => ({ cell_type: "markdown", metadata: {}, source });
const code = (...outputs) => ({ cell_type: "code", metadata: {}, source: "", outputs });
const shown = (payload, data) => ({ output_type: "display_data", data: { [PAYLOAD_TYPE]: payload, ...data } });
const lastValue = (output) => ({ ...output, output_type: "execute_result" });
const result = (name, value) => shown({ kind: "result", name, value }, { "text/plain": name });
const table = (name, rest) => shown({ ...tableOf(["model", "p"], [["EWMA", 0.25]]), name, ...rest });
const figure = (name, rest) =>
  shown({ kind: "figure", name, caption: "C.", csv: "", ...rest }, { "image/svg+xml": SVG });
const executed = (name, ...cells) => ({ name, parameters: {}, notebook: { metadata: {}, cells } });

const printed = publishedFigures().filter(({ study, tolerance }) => study === "wig" && tolerance === 1).slice(0, 3);
const ledger = [
  judge(printed[0], { computed: printed[0].published + 1, exhibit: "Table 1" }),
  judge(printed[1], { computed: printed[1].published + 2, exhibit: "Figure 2" }),
  judge(printed[2], { computed: null, exhibit: "Table 9" }, "A stand-in."),
];

const study = executed(
  "01_first",
  markdown("# The first study"),
  code(result("notices", [NOTICE]), result("ledger", ledger)),
  markdown("## Data"),
  code(figure("prices", { exhibits: ["Figure 2"] })),
  markdown("## Tests"),
  code(table("counts", { exhibits: ["Table 1"], word: "Tabela" }), table("ledger")),
);
const sequel = executed("02 next", markdown("# The *second* $t$ study"));

const site = await inFolder(async (folder) => {
  const options = { width: 160, notebooks: [study, sequel], signal: new AbortController().signal };
  for (const execution of [study, sequel]) await writeReport(execution, folder, options);
  updateIndex(folder, ledger, "<p>Live</p>");

  const filesIn = (path) =>
    Array.from(Deno.readDirSync(`${folder}/${path}`)).flatMap(({ name, isFile }) =>
      isFile ? [[path + name, Deno.readFileSync(`${folder}/${path}${name}`)]] : filesIn(`${path}${name}/`)
    );
  return new Map(filesIn(""));
});

const pageAt = (path) => parseHTML(new TextDecoder().decode(site.get(path))).document;
const textsOf = (page, selector) => Array.from(page.querySelectorAll(selector), (element) => element.textContent);
const linksOf = (page, selector) => Array.from(page.querySelectorAll(selector), (link) => link.getAttribute("href"));

Deno.test("every link of the site leads to a file, and to a place in it", () => {
  for (const path of [...site.keys()].filter((path) => path.endsWith(".html"))) {
    for (const link of linksOf(pageAt(path), "a")) {
      const { pathname, hash } = new URL(link, `file:///${path}`);
      const target = decodeURIComponent(pathname.slice(1));
      assert(site.has(target), `${path}: ${link}`);
      if (hash && !hash.includes("=")) assert(pageAt(target).getElementById(hash.slice(1)), `${path}: ${link}`);
    }
  }
});

Deno.test("whatever shows the results of a stand-in says so", () => {
  for (const path of ["index.html", "gallery.html", "ledger.html"]) {
    assertEquals(textsOf(pageAt(path), ".notice"), [NOTICE.replaceAll("`", "")], path);
    assertEquals(textsOf(pageAt(path), ".notice code"), ["node <here> fetch wig"]);
  }
  assertStringIncludes(
    unzipped(site.get("01_first/report.docx"), "word/document.xml"),
    "with &quot;node &lt;here&gt; fetch",
  );
});

Deno.test("a row of the ledger has its label, its tolerance and a link to its exhibit", () => {
  const page = pageAt("ledger.html");
  assertEquals(textsOf(page, "td.what"), printed.map(({ figure }) => figure));
  assertEquals(textsOf(page, "[data-name=tolerance]"), ["±1", "±1", "±1"]);
  assertEquals(textsOf(page, "td.status"), ["reproduced", "differs", "not checked"]);
  assertEquals(
    linksOf(page, "td a").map((link) => link.replace("01_first/report.html#", "")),
    ["table-counts", "figure-prices", "table-ledger"],
  );
  assertEquals(textsOf(page, "h2"), ["The first study"]);
  assertEquals(page.getElementById("study-wig").parentElement.textContent.trim(), "The first study");
});

Deno.test("the front page counts the numbers of the ledger, and claims no more", () => {
  const [, claim] = textsOf(pageAt("index.html"), "main > p");
  assertMatch(claim, /put 3 in a ledger.* check 2\..* reach 1 /);
  assert(!/every|all /i.test(claim), claim);
});

Deno.test("the gallery has tables under their own word, and links each exhibit to its section", () => {
  const page = pageAt("gallery.html");
  assertEquals(textsOf(page, "figcaption b"), ["Figure 1.", "Tabela 1.", "Table 2."]);
  assertEquals(textsOf(page, ".opening td"), ["EWMA", "0.25", "EWMA", "0.25"]);

  const report = pageAt("01_first/report.html");
  const headings = linksOf(page, ".links a").map((link) => report.getElementById(link.split("#")[1]).textContent);
  assertEquals([textsOf(page, ".links a"), headings], [["Data", "Tests", "Tests"], ["Data", "Tests", "Tests"]]);
});

Deno.test("a report links to the gallery, the ledger and its notebook, and names a neighbour not yet written", () => {
  const page = pageAt("01_first/report.html");
  for (const link of ["../gallery.html#01_first", "../ledger.html#study=wig", "01_first.ipynb"]) {
    assert(linksOf(page, "nav a").includes(link), link);
  }
  assertEquals(textsOf(page, ".turn a"), ["Next: The second t study"]);
  assertEquals(textsOf(pageAt("02 next/report.html"), ".turn a"), ["Previous: The first study"]);
});

Deno.test("a cell's last value takes no number, and no file from an exhibit that was shown", () => {
  const cell = code(lastValue(table("a")), table("a"), lastValue(table("b", { caption: "" })), table("c"));
  const [{ outputs }] = reportOf(executed("n", cell, code(lastValue(table("d")))), 160).blocks;
  assertEquals(outputs.map(({ number }) => number), [undefined, 1, undefined, 2]);
  assertEquals(outputs.map(({ hasFiles }) => hasFiles), [false, true, false, true]);
});

Deno.test("in the PDF, a row of any study's ledger stands in one piece", () => {
  const exhibit = "Unnumbered figure (before Table 5.10)";
  for (const [study, figures] of Map.groupBy(publishedFigures(), ({ study }) => study)) {
    const rows = figures.map((figure) =>
      judge(figure, { exhibit, computed: figure.published, corrected: -figure.published, cause: "shown", note: "Why." })
    );
    const { bundle } = tableOfSheet("ledger", "C.", ledgerSheets(rows).figures);
    assertEquals(pageLayout(bundle[PAYLOAD_TYPE]).layout.parts.length, 1, study);
  }
  assert(!pageLayout(gridOf(60, 2)).isTurned && !pageLayout(gridOf(3, 12)).isTurned);
});

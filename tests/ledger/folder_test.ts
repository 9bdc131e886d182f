// A study's folder: ours, a user's, and each way in which a user's can be wrong.
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { InputError } from "tailbook";
import { initCommand } from "../../cli/commands/init.ts";
import { notebooksIn, readNotebook, studiesOf } from "../../cli/notebook/notebook.ts";
import { checkAfterRun, checkBeforeRun } from "../../cli/study_checks.ts";
import { exists } from "../../lib/datasets/files.ts";
import { departureOf } from "../../lib/ledger/design.ts";
import { parseFigures } from "../../lib/ledger/folder/figures.ts";
import { OUR_STUDIES, readStudy } from "../../lib/ledger/folder/folder.ts";
import { judge, NOT_RECORDED } from "../../lib/ledger/ledger.ts";
import { PAYLOAD_TYPE } from "../../lib/present/payload.ts";
import { cli, readJson, writeNotebook } from "../support/cli.ts";
import { inFolder, ROOT } from "../support/helpers.ts";
import { ourStudies } from "../support/studies.ts";

const [MANIFEST, FIGURES, NOTEBOOK] = ["studies/mine/study.json", "studies/mine/published.csv", "notebooks/mine.ipynb"];

const inWorkspace = (use) =>
  inFolder(async (folder) => {
    initCommand(folder, { study: "mine" });
    const edit = (file, old, text) => {
      const before = Deno.readTextFileSync(`${folder}/${file}`);
      Deno.writeTextFileSync(`${folder}/${file}`, before.replace(old, text));
      return () => Deno.writeTextFileSync(`${folder}/${file}`, before);
    };
    const check = () => checkBeforeRun(readNotebook(`${folder}/${NOTEBOOK}`));
    await use({ folder, edit, check });
  });

Deno.test("each of our studies has a manifest, a floor and one ledger, and each notebook's study has a folder", () => {
  const names = ourStudies.map(({ name }) => name);
  assertEquals(Array.from(Deno.readDirSync(OUR_STUDIES), ({ name }) => name).sort(), names);
  for (const { name, leastReproduced } of ourStudies) assert(leastReproduced?.ownData > 0, `${name} has no floor`);

  const book = notebooksIn(`${ROOT}notebooks`);
  book.forEach((file) => checkBeforeRun(file));
  const shown = book.flatMap(({ notebook }) => studiesOf(notebook)).filter(({ showsLedger }) => showsLedger);
  assertEquals(shown.map(({ name }) => name).sort(), names);
  for (const { name, notebook: { metadata: { tailbook: { study } = {} } } } of book) {
    assert(study === undefined || names.includes(study), `${name} names a study that has no folder`);
  }
});

/** The file, what is replaced in it and by what, the place of the fault, and a part of the cure. */
const FAULTS = [
  [MANIFEST, '"year": null,', '"year": null', `${MANIFEST}, line 6`, "a comma between items"],
  [MANIFEST, '"year": null', '"year": undated', `${MANIFEST}, line 5`, "not JSON"],
  [MANIFEST, '"Nobody"', "“Nobody”", `${MANIFEST}, line 3`, "straight double quotes"],
  [MANIFEST, "4 }\n", "4 },\n", `${MANIFEST}, line 11`, "none after the last"],
  [MANIFEST, /}\n$/, "", `${MANIFEST}, line 10`, "close every bracket"],
  [MANIFEST, /^[^]*$/, "", `${MANIFEST}, line 1`, "not JSON"],
  [MANIFEST, /^[^]*$/, "null", `${MANIFEST}, line 1`, '"format" is missing'],
  [MANIFEST, '"format": 1,', '"format": 2, "claim": "",', `${MANIFEST}, line 2`, "only format that this release"],
  [MANIFEST, '"title"', '"titel"', `${MANIFEST}, line 4`, 'no field "titel". Write one of: format, authors, title'],
  [MANIFEST, /.*"question".*\n/, "", `${MANIFEST}, line 1`, '"question" is missing. Add a line like'],
  [MANIFEST, '["Nobody"]', '"Nobody"', `${MANIFEST}, line 3`, "must be a list of names"],
  [MANIFEST, "null", '"2020"', `${MANIFEST}, line 5`, '"year": 2020'],
  [MANIFEST, '"ownData"', '"owndata"', `${MANIFEST}, line 10`, '"ownData":4'],
  [MANIFEST, '"sp500"', '"lost.csv"', `${MANIFEST}, line 8`, "Put that file in the study's folder"],
  [FIGURES, "tolerance", "tolerence", `${FIGURES}, line 1`, "Make this line: id,figure,published,tolerance,expect"],
  [FIGURES, /,/g, ";", `${FIGURES}, line 1`, "Save it as CSV with commas"],
  [FIGURES, /,/g, "\t", `${FIGURES}, line 1`, "Save it as CSV with commas"],
  [FIGURES, /\n[^]*/, "\n", `${FIGURES}, line 2`, "No figure is listed"],
  [FIGURES, "\nkurtosis", "\n\nreturns", `${FIGURES}, line 5`, '"returns" is on line 2 too'],
  [FIGURES, "1.29", "1,29", `${FIGURES}, line 3`, "Write decimals with a point"],
  [FIGURES, "1.29", '"1,29"', `${FIGURES}, line 3`, "digits with a decimal point"],
  [FIGURES, "1.29", "", `${FIGURES}, line 3`, 'value "" is not a number'],
  [FIGURES, "0.005", "5%", `${FIGURES}, line 3`, 'tolerance "5%" is not a number'],
  [FIGURES, "0.005", "-1", `${FIGURES}, line 3`, "from 0 up"],
  [FIGURES, "0.005,", "", `${FIGURES}, line 3`, "4 cells for 5 columns"],
  [FIGURES, "Kurtosis", '"Kurtosis', `${FIGURES}, line 4`, "Close it"],
  [FIGURES, "Kurtosis", "", `${FIGURES}, line 4`, "words for the reader"],
  [FIGURES, "0.05,open", "0.05,yes", `${FIGURES}, line 4`, "match, open, erratum"],
  [FIGURES, /$/, "mean,Mean,0.02,0.005,open\n", `${FIGURES}, line 7`, 'call study.record("mean", value)'],
  [FIGURES, "kurtosis,", "kurt,", `${NOTEBOOK}, cell 8, line 4`, "add a line for it to"],
  [NOTEBOOK, 'study.record(\\"kurtosis', '// study.record(\\"kurtosis', `${FIGURES}, line 4`, "never records"],
  [NOTEBOOK, 'Study(\\"mine', 'Study(\\"nime', `${NOTEBOOK}, cell 8, line 2`, "Correct the study's name"],
  [NOTEBOOK, "await study.showLedger();", "", NOTEBOOK, "End it with: await study.showLedger();"],
];

Deno.test("a fault in a user's study gets its file, its line and its cure, without running anything", () =>
  inWorkspace(({ folder, edit, check }) => {
    check();
    for (const [file, old, text, place, cure] of FAULTS) {
      const undo = edit(file, old, text);
      const { message } = assertThrows(check, InputError, cure);
      assertEquals(message.split(/: | records/)[0], `${folder}/${place}`, message);
      undo();
    }

    Deno.removeSync(`${folder}/${FIGURES}`);
    assertThrows(check, InputError, "There is no such file");
    Deno.renameSync(`${folder}/studies/mine`, `${folder}/studies/wig`);
    edit(NOTEBOOK, 'Study(\\"mine', 'Study(\\"wig');
    assertThrows(check, InputError, 'wig/study.json, line 1: Tailbook has a study "wig" of its own. Rename');
  }));

Deno.test("a list of figures may come from a spreadsheet or a PDF, and have columns of the user's", () => {
  const text =
    'page,id,figure,published,tolerance,expect\r\n3, a ,"Two\r\nlines",−0.50,0,\r\n,,,,,\r\n4,b,ω,1.5E-6,1e-7,match';
  const facts = ({ id, published, decimals, expect, line }) => [id, published, decimals, expect, line];
  assertEquals(parseFigures(text, "f", "s").map(facts), [["s.a", -0.5, 2, "open", 2], ["s.b", 1.5e-6, 7, "match", 5]]);
});

Deno.test("a variable that is given another study records for that one", () => {
  const cells = ['const s = new Study("a"); s.record("x", 1);', "const s = new nb.Study('b', {}); s.record('y', 1);"];
  const uses = studiesOf({ cells: cells.map((source) => ({ cell_type: "code", source })) });
  assertEquals(uses.map(({ name, records }) => [name, ...records.map(({ id }) => id)]), [["a", "x"], ["b", "y"]]);
});

Deno.test("init refuses a name that is ours or no name, and keeps a study that is there", () =>
  inWorkspace(({ folder, edit }) => {
    const names = { "wig": "of its own", "Tour": "of its own", "../up": "a letter, then", "": "a letter, then" };
    for (const [study, cure] of Object.entries(names)) {
      assertThrows(() => initCommand(`${folder}/new`, { study }), InputError, cure);
    }
    assert(!exists(`${folder}/new`));

    edit(MANIFEST, "Nobody", "Me");
    for (const study of ["mine", "second"]) initCommand(folder, { study });
    const authorsOf = (study) => readJson(`${folder}/studies/${study}/study.json`).authors;
    assertEquals(["mine", "second"].map(authorsOf), [["Me"], ["Nobody"]]);
  }));

Deno.test("a user's study, on prices and with helpers in its folder, gets a ledger, a report and the front page", () =>
  inWorkspace(async ({ folder, edit }) => {
    Deno.copyFileSync(`${ROOT}data/bundled/sp500.csv`, `${folder}/studies/mine/prices.csv`);
    Deno.writeTextFileSync(`${folder}/studies/mine/mod.ts`, "export const inPercent = (x: number) => 100 * x;");
    edit(MANIFEST, '"sp500"', '"prices.csv"');
    edit(MANIFEST, '"ownData": 4', '"ownData": 5');
    edit(NOTEBOOK, '\\"sp500\\"', '\\"prices.csv\\"');
    edit(NOTEBOOK, "import * as tb", 'import { inPercent } from \\"tailbook/studies/mine\\"; import * as tb');
    edit(NOTEBOOK, "100 * standardDeviation", "inPercent(standardDeviation)");

    const run = await cli(["run"], folder);
    assertEquals(run.code, 0, run.stderr);
    assertStringIncludes(run.stderr, "Reproduced: 4, but");
    const rows = readJson(`${folder}/reports/ledger.json`);
    assertEquals(rows.map(({ status }) => status), [...Array(4).fill("reproduced"), "differs"]);

    const citation = "Nobody (undated). An example, to be replaced by your paper.";
    const pages = { "index.html": "volatility persist?", "ledger.html": "GARCH β", "mine/report.html": "studies/mine" };
    for (const [page, text] of Object.entries(pages)) {
      for (const part of [citation, text]) {
        assertStringIncludes(Deno.readTextFileSync(`${folder}/reports/${page}`), part);
      }
    }
  }));

Deno.test("a misspelt parameter of the design, and a figure that computed ids miss, are found as the notebook runs", () =>
  inWorkspace(({ folder }) => {
    const study = readStudy("mine", [folder]);
    const unheard = `${MANIFEST}, line 9: The design has "from", which the notebook does not pass`;
    assertThrows(() => departureOf(study, { form: "2005-01-01", to: "" }), InputError, unheard);
    assertEquals(departureOf(study, { series: "dax", ...study.design }).changed, ["series"]);

    const value = study.figures.map((figure, i) =>
      judge(figure, { computed: null }, i === 1 ? NOT_RECORDED : "Later.")
    );
    const cells = [{ outputs: [{ data: { [PAYLOAD_TYPE]: { kind: "result", name: "ledger", value } } }] }];
    assertThrows(() => checkAfterRun({ cells }), InputError, `${FIGURES}, line 3: The notebook never records`);
  }));

Deno.test("a computed id that is not listed ends the run with its cure, and the exit code of bad input", () =>
  inWorkspace(async ({ folder }) => {
    const open =
      'import { Study } from "tailbook/notebook"; const study = new Study("mine", { from: "2005-01-01", to: "2014-12-31" });';
    writeNotebook(`${folder}/${NOTEBOOK}`, [open, 'study.record("lo" + "st", 1); await study.showLedger();']);
    const { code, stderr } = await cli(["run", "mine"], folder);
    assertEquals([code, stderr.includes("add a line for it to"), stderr.includes("    at ")], [2, true, false], stderr);
  }));

// Usage: drive_lab.mjs FOLDER, after check_package.sh has installed the package in FOLDER/installed. A lecturer and then a
// student use JupyterLab 4 in Chromium, each in a workspace that has moved since `init` made it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { stripVTControlCharacters } from "node:util";
import { withLab } from "./lab_page.mjs";

const TOUR = "00_tour.ipynb";
const ANSWER = "const theLecturersAnswer = 42;";
/** How much slower the browser is made while Run All sends its cells. */
const SLOWDOWN = 6;

const tailbook = resolve(process.argv[2], "installed", "node_modules", ".bin", "tailbook");
const home = mkdtempSync(resolve(process.argv[2], "lab-"));

const hasTag = (tag) => (cell) => cell.metadata.tags?.includes(tag);
const errorsOf = (cells) => cells.flatMap(({ outputs = [] }) => outputs).filter(({ traceback }) => traceback);

function textOf(outputs) {
  const texts = outputs.flatMap(({ data, text, traceback }) => data?.["text/plain"] ?? text ?? traceback);
  return stripVTControlCharacters(texts.join("\n"));
}

async function check(name, action) {
  await action();
  console.log(`ok  ${name} (at ${Math.round(performance.now() / 1000)} s)`);
}

/** Types `init` in one folder, and moves the workspace to another depth. */
function movedWorkspace(cwd, destination, ...flags) {
  execFileSync(tailbook, ["init", join(home, "new"), ...flags], { cwd, stdio: "pipe" });
  const folder = join(home, destination);
  mkdirSync(dirname(folder), { recursive: true });
  renameSync(join(home, "new"), folder);
  return folder;
}

/** A prices.csv of the DAX, in which a two-for-one split was not adjusted. */
function writePrices(folder, from, split) {
  const [header, ...lines] = readFileSync(new URL("../data/bundled/dax.csv", import.meta.url), "utf8").trim().split(
    "\n",
  );
  const rows = lines.filter((line) => line >= from).map((line) => line.split(","));
  const prices = rows.map(([date, close]) => `${date},${date < split ? close : close / 2}`);
  writeFileSync(join(folder, "prices.csv"), [header, ...prices].join("\n"));
  return join(folder, "prices.csv");
}

/** Runs in the page. The numbers of a table's cells that lie on two lines. A number's decimals are an element of their own. */
function brokenNumbers(cells) {
  const boxesOfCharacters = (node) => {
    if (node.nodeType !== Node.TEXT_NODE) return Array.from(node.childNodes).flatMap(boxesOfCharacters);
    return node.data.split("").map((_, i) => {
      const range = new Range();
      range.setStart(node, i);
      range.setEnd(node, i + 1);
      return range.getBoundingClientRect();
    });
  };

  return cells.flatMap((cell) => {
    const boxes = boxesOfCharacters(cell);
    const isBroken = ({ 0: number, index }) => boxes[index + number.length - 1].top > boxes[index].bottom - 2;
    return Array.from(cell.textContent.matchAll(/−?\d+\.\d+/g)).filter(isBroken).map(String);
  });
}

async function asLecturer(lab) {
  await check("the launcher has one card of ours", async () => {
    const cards = await lab.page.locator('.jp-LauncherCard[data-category="Notebook"]').allInnerTexts();
    assert.equal(cards.filter((card) => card.includes("Deno")).length, 1, String(cards));
  });

  await lab.upload(writePrices(home, "2010", "2011"));
  await lab.open(TOUR);
  const cells = await lab.cells();
  assert.ok(cells.some(hasTag("solution")));

  await lab.type(cells.findIndex(hasTag("starter")), ANSWER);
  assert.equal(textOf(await lab.run("6 * 7")), "42");
  const saved = lab.page.waitForResponse((reply) => reply.url().includes(TOUR) && reply.request().method() === "PUT");
  await lab.menu("File", "Save Notebook");
  await saved;
}

async function asStudent(lab) {
  await lab.upload(writePrices(home, "2005", "2007-06-01"));
  await lab.open(TOUR);
  const shipped = await lab.cells();

  await check("the class's copy has no answer and no output", () => {
    assert.ok(shipped.some(hasTag("starter")) && !shipped.some(hasTag("solution")));
    assert.ok(shipped.every(({ source, outputs = [] }) => !source.includes(ANSWER) && outputs.length === 0));
  });

  const parameters = shipped.findIndex(hasTag("parameters"));
  const loading = shipped.findIndex(({ source }) => source.includes("study.load("));
  const findingsOf = (cells) => textOf(cells.find(hasTag("findings")).outputs);

  /** Gives the cells, once the one that loads the data has run again and all have ended. */
  const runAllOn = async (file) => {
    const before = (await lab.cells())[loading].execution_count ?? 0;
    await lab.type(parameters, shipped[parameters].source.replace('"sp500"', `"${file}"`));
    await lab.menu("Run", "Run All Cells");
    await lab.hasRun(loading, before);
    return await lab.cells();
  };

  await check("the tour runs on the file beside it, says where that lay, and warns of its split", async () => {
    const cells = await runAllOn("prices.csv");
    assert.deepEqual(errorsOf(cells), []);
    assert.match(findingsOf(cells), /In a backtest of/);

    const sources = textOf(cells[loading].outputs);
    assert.match(sources, /your file, in my course\/notebooks/);
    assert.match(sources, /split.*2007-06-01/);
    assert.match(textOf(await lab.run("prices.dates[0]")), /2005-01-03/);
  });

  await check("a number never breaks", async () => {
    const outputs = await lab.run(`const laws = ["normal", "t", "skew-t", "ged"] as const;
      const fits = ["gjr", "egarch"].flatMap((variance) => laws.map((distribution) => [variance + "-" + distribution,
        tb.fitGarch(tb.between(returns, { from: "2009-01-01" }), { variance, distribution })]));
      await show(nb.table("wide", "Estimates.", Object.fromEntries(fits), { stars: true }));`);
    assert.deepEqual(errorsOf([{ outputs }]), []);

    const cells = lab.notebook.locator(".jp-Cell").last().locator("td");
    await cells.first().scrollIntoViewIfNeeded();
    for (const width of [1366, 1280]) {
      await lab.page.setViewportSize({ width, height: 800 });
      assert.deepEqual(await cells.evaluateAll(brokenNumbers), [], `at ${width} px`);
    }

    const wrapping = await lab.page.addStyleTag({ content: "td, td * { white-space: normal !important }" });
    assert.notDeepEqual(await cells.evaluateAll(brokenNumbers), [], "The table is too narrow to try the rule.");
    await wrapping.evaluate((style) => style.remove());
  });

  await check("after an error in Run All no cell runs, and no finding is left", async () => {
    const browser = await lab.page.context().newCDPSession(lab.page);
    await browser.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    const cells = await runAllOn("tlsa.csv");
    await browser.send("Emulation.setCPUThrottlingRate", { rate: 1 });

    assert.match(textOf(errorsOf(cells)), /^InputError: "tlsa.csv" is neither[^\n]*$/);
    assert.deepEqual(cells.slice(loading + 1).filter((cell) => cell.execution_count || cell.outputs?.length), []);
    assert.match(findingsOf(cells), /^The findings appear here/);
  });

  await check("Stop keeps the variables, in the library and in a loop of the user's", async () => {
    const roll = "await tb.rollForecasts(returns, { garch: tb.filteredForecaster(tb.garchFilter()) }, { window: 500 })";
    for (const body of [roll, ""]) {
      await lab.start(`await show("Rolling " + "now"); while (true) ${body};`);
      await lab.notebook.locator(".jp-Cell").last().getByText("Rolling now").waitFor();
      await lab.menu("Kernel", "Interrupt Kernel");

      assert.equal(
        textOf((await lab.outcome()).slice(1)),
        "Error: Interrupted. The variables of earlier cells are kept.",
      );
      assert.match(textOf(await lab.run("prices.dates[0]")), /2005-01-03/);
    }
  });
}

const lecturers = movedWorkspace(home, "teaching/risk");
await withLab(tailbook, join(lecturers, "notebooks"), home, asLecturer);
assert.ok(readFileSync(join(lecturers, "notebooks", TOUR), "utf8").includes(ANSWER));

const students = movedWorkspace(lecturers, "student/term 1/my course", "--no-solutions");
assert.deepEqual(readdirSync(join(students, "notebooks")).filter((name) => !/^\d.*\.ipynb$|\.bib$/.test(name)), []);

// A rival of the file that the student uploads, in the folder where `lab` is typed.
writePrices(students, "2003", "2004");
await withLab(tailbook, students, home, asStudent);

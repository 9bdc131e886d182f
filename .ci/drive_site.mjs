// Usage: drive_site.mjs BOOK. Reads the pages of one run in Chromium, on a desk and on a phone.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const DESK = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 800 };
/** In pixels. */
const SMALLEST_TARGET = 32;
const SMALLEST_TEXT = 10;

const [book] = process.argv.slice(2);
const readJson = (...path) => JSON.parse(readFileSync(join(book, ...path), "utf8"));
const ledger = readJson("ledger.json");
const reports = readdirSync(book).filter((name) => existsSync(join(book, name, "summary.json"))).sort()
  .map((name) => ({ ...readJson(name, "summary.json"), path: `${name}/report.html` }));
const SHARED_PAGES = ["index.html", "gallery.html", "ledger.html"];
assert.ok(ledger.length > 0 && reports.length > 0, `${book} has no study.`);

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: DESK });
const problems = [];
page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
page.on("pageerror", (error) => problems.push(error.message));
page.on("request", (request) => /^(file|data):/.test(request.url()) || problems.push(request.url()));

const addressOf = (path) => pathToFileURL(resolve(book, path)).href;
const open = (path) => page.goto(addressOf(path));

async function checkFilters() {
  const expectRows = async (choice) => {
    const rows = ledger.filter((row) => Object.entries(choice).every(([field, value]) => row[field] === value));
    await page.locator("output", { hasText: `: ${rows.length} of` }).waitFor();
    assert.equal(await page.locator("tbody tr:visible").count(), rows.length);
    assert.deepEqual(Object.fromEntries(new URLSearchParams(page.url().split("#")[1])), choice);
  };

  const { study, status } = ledger.find((row) => row.status !== "reproduced");
  await open("ledger.html");
  await page.check(`#study-${study}`);
  await page.check(`#status-${status}`);
  await expectRows({ study, status });
  await page.reload();
  await expectRows({ study, status });

  await page.locator("tbody a:visible").first().click();
  await page.locator("figure:target").waitFor();
  await page.goBack();
  await expectRows({ study, status });
  await page.goBack();
  await expectRows({ study });
  assert.ok(await page.isChecked("#status-all"));

  await open(reports.find((report) => report.study === study).path);
  await page.click("nav.tabs >> text=Ledger");
  await expectRows({ study });
}

async function checkStickyHeader() {
  await open("ledger.html");
  await page.locator("tbody").first().locator("tr").last().scrollIntoViewIfNeeded();
  const table = await page.locator("table").first().boundingBox();
  const header = await page.locator("th").first().boundingBox();
  assert.ok(table.y < -100 && Math.abs(header.y) < 2, "The ledger's header scrolls away.");
}

/** A browser drops the rules that it does not know, so none may rest on the one that older browsers lack. */
async function checkAllCode(path) {
  await open(path);
  assert.ok(!(await page.content()).includes("::details-content"));
  const shown = () => page.$$eval("details.code pre", (all) => all.filter((code) => code.checkVisibility()).length);
  assert.equal(await shown(), 0);
  await page.check("#all-code");
  assert.equal(await shown(), await page.locator("details.code").count());
  await page.uncheck("#all-code");
  assert.equal(await shown(), 0);
}

/** An exercise's figure lies in a fold, which a link to it must open. */
async function checkFoldedTarget(path) {
  await open(path);
  const [id] = await page.$$eval("details.solution figure[id]", (figures) => figures.map(({ id }) => id));
  assert.ok(id, `${path} has no exhibit in a solution.`);
  await open("gallery.html");
  await page.click(`a[href="${path}#${id}"]`);
  await page.locator("details[open] figure:target").waitFor();
}

async function checkNotices(path) {
  const text = (await page.textContent("body")).replace(/\s+/g, " ");
  const shown = reports.filter((report) =>
    path === "ledger.html" ? report.study : SHARED_PAGES.includes(path) || path === report.path
  );
  for (const notice of shown.flatMap(({ notices }) => notices)) {
    assert.ok(text.includes(notice.replaceAll("`", "")), `${path} does not say: ${notice}`);
  }
}

function checkLinks(links, idsByFile) {
  for (const link of links) {
    const file = fileURLToPath(link);
    const place = new URL(link).hash.slice(1);
    assert.ok(existsSync(file), `No file at ${link}`);
    if (place && !place.includes("=")) assert.ok(idsByFile.get(file)?.includes(place), `No place at ${link}`);
  }
}

/** Links within a sentence are as high as its line, and are left out. */
async function checkTargets(path) {
  const targets = "nav a, nav label, .links a, .files a, .where a, fieldset label, summary, label.enlarge";
  const small = await page.$$eval(targets, (elements, least) => {
    const isSmall = ({ width, height }) => Math.min(width, height) < least;
    return elements.filter((element) => element.checkVisibility() && isSmall(element.getBoundingClientRect()))
      .map((element) => element.textContent);
  }, SMALLEST_TARGET);
  assert.deepEqual(small, [], `${path} has links too small to hit.`);
}

/** Both ends of each equation come into sight when its box is scrolled. Gives the number that needed it. */
async function checkEquations(path) {
  const equations = await page.$$eval(
    ".katex-display",
    (boxes) =>
      boxes.filter((box) => box.checkVisibility()).map((box) => {
        const edges = () => Array.from(box.querySelectorAll(".katex-html > *"), (part) => part.getBoundingClientRect());
        const { left, right } = box.getBoundingClientRect();
        const startsInSight = edges().every((edge) => edge.left > left - 1);
        box.scrollLeft = box.scrollWidth;
        const endsInSight = edges().every((edge) => edge.right < right + 1);
        const scrolls = box.scrollLeft > 0 && globalThis.getComputedStyle(box).overflowX === "auto";
        const isWhole = startsInSight && endsInSight && (scrolls || box.scrollLeft === 0);
        return { tex: box.querySelector("annotation").textContent, scrolls, isWhole };
      }),
  );
  assert.deepEqual(equations.filter(({ isWhole }) => !isWhole), [], `${path} cuts equations off.`);
  assert.deepEqual(await page.locator("code.tex").allTextContents(), [], `${path} has raw TeX.`);
  return equations.filter(({ scrolls }) => scrolls).length;
}

async function checkEnlarging(path) {
  const figure = page.locator("figure:has(.enlarge):visible").first();
  await figure.locator(".scroll").click();
  const heights = await figure.locator("svg text").evaluateAll((texts) =>
    texts.filter((text) => text.textContent.trim()).map((text) => {
      const { a, b } = text.getScreenCTM();
      return Math.hypot(a, b) * parseFloat(globalThis.getComputedStyle(text).fontSize);
    })
  );
  assert.ok(heights.length > 0 && Math.min(...heights) >= SMALLEST_TEXT, `${path}: text of ${Math.min(...heights)} px`);
}

async function checkNext(report) {
  const next = reports[reports.indexOf(report) + 1];
  const links = await page.locator(".turn a", { hasText: /^Next/ }).allTextContents();
  assert.deepEqual(links, next ? [`Next: ${next.title}`] : []);
}

async function checkPhone() {
  await page.setViewportSize(PHONE);
  const links = new Set();
  const idsByFile = new Map();
  let scrollingEquations = 0;

  for (const path of [...SHARED_PAGES, ...reports.map(({ path }) => path)]) {
    await open(path);
    await checkNotices(path);
    await checkTargets(path);

    const report = reports.find((report) => report.path === path);
    if (report) {
      scrollingEquations += await checkEquations(path);
      await checkEnlarging(path);
      await checkNext(report);
    }

    const width = await page.evaluate("document.documentElement.scrollWidth");
    assert.ok(width <= PHONE.width, `${path} is too wide for a phone.`);
    idsByFile.set(resolve(book, path), await page.$$eval("[id]", (elements) => elements.map(({ id }) => id)));
    for (const link of await page.$$eval("a", (anchors) => anchors.map(({ href }) => href))) links.add(link);
  }

  assert.ok(scrollingEquations > 0, "No equation is wide enough to show that one scrolls.");
  checkLinks([...links].filter((link) => link.startsWith("file:")), idsByFile);
}

try {
  const { path } = reports.find(({ study }) => study === ledger[0].study);
  await checkFilters();
  await checkStickyHeader();
  await checkAllCode(path);
  await checkFoldedTarget(path);
  await checkPhone();
  await checkFilters();
  assert.deepEqual(problems, []);
} finally {
  await browser.close();
}

// Usage: drive_live.mjs BOOK RESULTS.json [SCREENSHOTS]. Uses the live page in Chromium, and writes down its numbers with their code.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import * as xlsx from "@e965/xlsx";
import { chromium } from "playwright-core";

const [book, results, screenshots] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
const page = await browser.newPage();
page.setDefaultTimeout(180_000);

const problems = [];
const requests = [];
page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
page.on("pageerror", (error) => problems.push(error.message));
page.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));

const address = pathToFileURL(resolve(book, "explore.html")).href;
const settled = () => page.locator('section[aria-busy="true"]').first().waitFor({ state: "detached" });
const words = (part) => page.textContent(`#${part} .computed`);
const numbersOf = async (part) => JSON.parse(await page.getAttribute(`#${part}`, "data-numbers"));

async function picture(name, part) {
  if (screenshots) {
    await (part ? page.locator(`#${part}`) : page).screenshot({ path: join(screenshots, `${name}.png`) });
  }
}

async function set(part, values) {
  for (const [name, value] of Object.entries(values)) {
    const control = page.locator(`#${part} [name=${name}]`);
    await (await control.getAttribute("type") === "range" ? control.fill(value) : control.selectOption(value));
  }
  await settled();
}

const seen = [];
async function note(part, values) {
  await set(part, values);
  const numbers = await numbersOf(part);
  assert.ok(numbers.length > 0, await words(part));
  seen.push({ numbers, code: await page.textContent(`#${part} code`) });
}

/** The reader's message is on the screen, names the file, and speaks of no flag or option. */
async function expectReading(pattern) {
  await settled();
  const message = await words("data");
  assert.match(message, pattern);
  assert.doesNotMatch(message, /--\w|\{ \w+:/);

  const { y, height } = await page.locator("#reading").boundingBox();
  assert.ok(y >= 0 && y + height <= page.viewportSize().height, `Out of sight: ${message}`);
}

/** Drops a file while the foot of the page is in view. */
async function drop(name, content, expected) {
  await page.locator("footer").scrollIntoViewIfNeeded();
  await page.evaluate(([name, base64]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, [name, Buffer.from(content).toString("base64")]);
  await expectReading(expected);
}

assert.ok(statSync(join(book, "explore.html")).size < 3e6);
await page.goto(address);
await settled();
await picture("opening");

// Each part, with the code that it shows.
await note("tails", { tail: "4.5" });
await note("volatility", { alpha: "0.1", beta: "0.85", law: "t" });
await note("volatility", { source: "fit" });
assert.ok(await page.isDisabled("[name=alpha]") && await page.isDisabled("[name=beta]"));
for (const family of ["gaussian", "t", "gumbel"]) await note("dependence", { family, tau: "0.55" });
await note("dependence", { family: "clayton", tau: "0.8" });
assert.match(await words("dependence"), /2\.324%/);
await picture("dependence", "dependence");

await note("backtest", { window: "250" });
assert.match(await words("backtest"), /in 2250 days/);
await note("backtest", { slip: "stale" });
await page.selectOption("#series", { index: 1 });
for (const model of ["normal", "garch", "evt", "ewma"]) {
  await note("backtest", { level: "0.025", slip: "ahead", model });
}
assert.match(await page.textContent("#backtest svg"), /with a look ahead.*without the slip/s);
await picture("backtest", "backtest");
writeFileSync(results, JSON.stringify(seen));

for (const [format, opening] of Object.entries({ SVG: "<svg", PNG: "\x89PNG" })) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(`#tails >> text=Save as ${format}`)]);
  assert.ok(readFileSync(await download.path(), "latin1").startsWith(opening), format);
}
assert.deepEqual(requests, [address]);

// After Back, the results are those of the controls.
await page.goto("about:blank");
await page.goBack();
await settled();
assert.ok((await page.textContent("#dependence code")).includes(`tau = ${await page.inputValue("[name=tau]")};`));
assert.equal(await page.textContent("#tails label b"), await page.inputValue("[name=tail]"));
assert.ok(
  (await page.textContent("#volatility svg")).includes((await page.textContent("#series :checked")).split(",")[0]),
);

// A fit whose variance has no long-run level starts from the sample's.
await drop("btc.csv", readFileSync("data/bundled/bitcoin-2018.csv"), /^btc.csv: Read \d+ prices/);
await set("volatility", { law: "t", source: "fit" });
const [alpha, beta, , largest] = await numbersOf("volatility");
assert.ok(alpha + beta >= 1, `α + β is ${alpha + beta}`);
assert.ok(largest < 1, `The largest simulated return is ${largest}`);
await picture("volatility", "volatility");
assert.match(await page.textContent("#dependence"), /does not use the series or file/);

// The same file, chosen again, is read again.
const folder = mkdtempSync(join(tmpdir(), "tailbook-"));
const path = join(folder, "mine.csv");
for (const [price, expected] of [["ten", /^mine.csv: Line 3/], ["10.5", /^mine.csv: Read 3 prices/]]) {
  writeFileSync(path, `Date,Close\n2020-01-02,10\n2020-01-03,${price}\n2020-01-06,11\n`);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("text=Choose a file…")]);
  await chooser.setFiles(path);
  await expectReading(expected);
  assert.equal(await page.inputValue("[type=file]"), "", "A browser reports only a change of file.");
}
rmSync(folder, { recursive: true });
for (const part of ["tails", "volatility", "backtest"]) assert.match(await words(part), /^mine.csv has 2 returns/);

// Each choice that a file needs has a control, also on a phone.
await page.setViewportSize({ width: 390, height: 800 });
const dax = readFileSync("data/bundled/dax.csv", "utf8").trim().split("\n").slice(-600).map((line) => line.split(","));
const workbook = xlsx.utils.book_new();
for (const name of ["Old", "New"]) {
  const rows = dax.map(([date, close]) => [date, Number(close), 2 * close]);
  xlsx.utils.book_append_sheet(workbook, xlsx.utils.aoa_to_sheet([["Date", "Fund", "<b>x"], ...rows]), name);
}

await drop("two.xlsx", xlsx.write(workbook, { type: "buffer" }), /^two.xlsx: .*“Sheet”/);
await picture("phone-sheet");
await set("data", { sheet: "New" });
await expectReading(/“Column”/);
await set("data", { column: "<b>x" });
await expectReading(/Read 600 prices from the column "<b>x"/);
await picture("phone-read");
assert.match(await page.textContent("#volatility svg"), /two.xlsx, <b>x/);
assert.equal(await page.locator("#reading b, figure b, code b").count(), 0);

const returns = dax.slice(1).map(([date, close], t) => `${date},${Math.log(close / dax[t][1])}`);
await drop("returns.csv", ["Date,DAX", ...returns].join("\n"), /^returns.csv: .*“Kind of returns: log”/);
await set("data", { returns: "log" });
await expectReading(/Read 599 returns/);

await page.check("#all-settings");
await page.fill("[name=to]", dax[400][0]);
await page.press("[name=to]", "Enter");
await expectReading(/Read 400 returns/);
await picture("phone-settings");
for (const part of ["tails", "volatility", "backtest", "dependence"]) await picture(`phone-${part}`, part);

await page.reload();
await settled();
assert.ok(await page.evaluate("document.documentElement.scrollWidth") <= 390, "The page is too wide for a phone.");
assert.deepEqual([...problems, ...requests.filter((url) => url !== address)], []);
await browser.close();
console.log("The live page works.");

// Makes the changes that the notebooks invite, on files of a user's own, and runs each in quick form. Fails if one stops,
// reads badly, or does not show what the change should bring. Arguments choose notebooks by their numbers.
import { join } from "node:path";
import { executeNotebook } from "../cli/notebook/execute.ts";
import { type NotebookFile, notebooksIn, sourceOf } from "../cli/notebook/notebook.ts";
import { PACKAGE_ROOT } from "../lib/datasets/locations.ts";
import { pricesWithSplit } from "../tests/support/own_prices.ts";
import { readingProblems, textsOf } from "../tests/support/reading.ts";

interface Trial {
  readonly notebook: string;
  readonly parameters: Record<string, unknown>;
  /** Each replaces a piece of a cell's code. */
  readonly edits?: readonly (readonly [string | RegExp, string])[];
  readonly shows: readonly RegExp[];
  readonly never?: RegExp;
}

const folder = Deno.makeTempDirSync();
const [mine, long, several] = ["mine.csv", "long.csv", "several.csv"].map((name) => join(folder, name));
Deno.writeTextFileSync(mine, pricesWithSplit("djia", "2019", "2023"));
Deno.writeTextFileSync(long, pricesWithSplit("ftse100", "1990", "2015"));
Deno.copyFileSync(join(PACKAGE_ROOT, "data", "bundled", "ecb.csv"), several);

const SPLIT = /Check\.\*\* (mine|long): Jumps that look like a split/;
const recent = { series: mine, from: "2019-01-01", to: "2023-11-21" };
const gjr = 'tb.filteredForecaster(tb.garchFilter({ variance: "gjr" }))';

const TRIALS: readonly Trial[] = [
  {
    notebook: "00",
    parameters: recent,
    edits: [["const models = {", `$& "added": ${gjr},`]],
    shows: [SPLIT, /have 0 days in common/, /^added$/m, /fetch nasdaq100`, and then run the notebook again/],
  },
  {
    notebook: "01",
    parameters: { ...recent, to: "2022-12-31", inSample: 900 },
    edits: [
      ["tailFigure(tb.normal()", "tailFigure(tb.studentT(4)"],
      [/"egarch-t": \{.*/, '"gjr-t": { ...base, variance: "gjr", distribution: "t" },'],
      [/"igarch": \{.*/, '"igarch": { variance: "component" },'],
      [/"egarch-ged": \{.*/, '"egarch-ged": { ...base, variance: "gjr", distribution: "skew-t" }, "added": {},'],
    ],
    shows: [SPLIT, /^GJR-t$/m, /^AR\(1\)-GJR\(1,1\), skew.t$/m, /^added$/m],
  },
  {
    notebook: "02",
    parameters: { ...recent, threshold: 0.8, backtests: [{ series: mine, from: "2020-01-01", window: 500 }] },
    edits: [["const models = {", `$& "added": ${gjr},`]],
    shows: [SPLIT, /`from`, `to` and `threshold` does not reach the backtests/, /^added$/m],
  },
  {
    notebook: "03",
    parameters: { ...recent, others: [], window: 600, days: 300 },
    edits: [["const filters = {", '$& "ewma": tb.ewmaFilter(),']],
    shows: [SPLIT, /^EWMA-POT$/m, /needs a full run on WIG/],
  },
  {
    notebook: "04",
    parameters: {
      series: long,
      partner: "sp500",
      from: "1990-01-01",
      since: "2003-01-01",
      to: "2015-12-31",
      block: 25,
    },
    shows: [SPLIT, /each block of 25 days/],
  },
  {
    notebook: "05",
    parameters: { series: several, pair: ["CHF", "PLN"], from: "2010-01-01", meanReturn: 0.03, volatility: 0.2 },
    edits: [['tried = "gumbel"', 'tried = "frank"']],
    shows: [/A Frank copula by each method/, /When CHF has/],
  },
  {
    notebook: "05b",
    parameters: { series: several, columns: ["JPY", "CHF"], from: "2009-01-01", window: 500 },
    edits: [["weights: [0.5, 0.5] }", "weights: [1, -1] }"], ['"gaussian", onSimple', '"t", onSimple']],
    shows: [/Kendall's tau with JPY/],
  },
  {
    notebook: "06",
    parameters: {
      file: mine,
      others: [{ file: join(PACKAGE_ROOT, "data", "bundled", "bitcoin-2018.csv") }],
      weights: [60, 40],
      value: 1000,
      window: 400,
      days: 100,
    },
    edits: [["// models[", "models["]],
    shows: [SPLIT, /^GJR-skew.t$/m, /portfolio, t copula/],
  },
  {
    notebook: "07",
    parameters: recent,
    edits: [["}); // Add ma: 1.", ", ma: 1 });"], ["acerbiSzekelyTest(record", "shortfallRegressionTest(record"]],
    shows: [SPLIT, /so we split them after 2021/, /with a dummy from 202\d-/, /The window is cut/, /MA\(1\)-GJR/],
  },
  {
    notebook: "07",
    parameters: { series: "eurusd", to: "2011-12-31", split: "2009-06-30" },
    shows: [/with a dummy from 2008-09-15 to 2009-03-31/],
    never: /so we split them/,
  },
  {
    notebook: "08",
    parameters: { rates: several, names: ["CHF", "PLN", "GBP"], from: "2009-01-01", window: 600, index: long },
    edits: [['"t"); // Try', '"bb1", { rotation: "best" }); // Try']],
    shows: [SPLIT, /covers only 1990-01-0\d to 2015-12-31/, /BB1.* has an AIC/],
  },
];

function edited(file: NotebookFile, edits: Trial["edits"] = []): NotebookFile {
  const copy = structuredClone(file);
  for (const [old, replacement] of edits) {
    const isChanged = (source: string): boolean => source.replace(old, replacement) !== source;
    const cell = copy.notebook.cells.find((one) => one.cell_type === "code" && isChanged(sourceOf(one)));
    if (!cell) throw new Error(`No cell has ${old}`);
    cell.source = sourceOf(cell).replace(old, replacement);
  }
  return copy;
}

const book = notebooksIn(join(PACKAGE_ROOT, "notebooks"));

async function problemsOf({ notebook: number, parameters, edits, shows, never }: Trial): Promise<string[]> {
  const file = edited(book.find(({ name }) => name.startsWith(`${number}_`))!, edits);
  const { notebook } = await executeNotebook(file, {
    parameters: { ...parameters, quick: true },
    env: { TAILBOOK_CWD: folder, TAILBOOK_DATA: "", TAILBOOK_WORKERS: "1" },
    signal: new AbortController().signal,
    onProgress: () => {},
  });

  const text = notebook.cells.flatMap(({ outputs = [] }) => outputs).flatMap(textsOf).join("\n");
  const missing = shows.filter((pattern) => !pattern.test(text)).map((pattern) => `does not show ${pattern}`);
  return [...readingProblems(notebook), ...missing, ...never?.test(text) ? [`shows ${never}`] : []];
}

const waiting = TRIALS.filter(({ notebook }) => Deno.args.length === 0 || Deno.args.includes(notebook));
let failed = false;

async function runLane(): Promise<void> {
  for (let trial = waiting.shift(); trial; trial = waiting.shift()) {
    const problems = await problemsOf(trial).catch((error) => [error.message]);
    failed ||= problems.length > 0;
    console.log(`${trial.notebook}: ${problems.join("\n  ") || "the invited changes work."}`);
  }
}

await Promise.all(Array.from({ length: Math.min(2, navigator.hardwareConcurrency) }, runLane));
Deno.removeSync(folder, { recursive: true });
Deno.exit(failed ? 1 : 0);

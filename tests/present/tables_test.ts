import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { parseHTML } from "linkedom";
import * as tb from "tailbook";
import { backtestTable, comparisonFigure, say, setStyle, table } from "tailbook/notebook";
import { PAYLOAD_TYPE } from "../../lib/present/payload.ts";
import { tableOfSheet } from "../../lib/present/table.ts";
import { summaryText } from "../../lib/present/tables/summary.ts";
import { garchReturns, refuses } from "../support/helpers.ts";

const returns = garchReturns(1500);
const payload = (...args) => table("t", "A caption.", ...args).bundle[PAYLOAD_TYPE];
const firstColumn = ({ cells }) => cells.map(([name]) => name);

Deno.test("a lone α shares the row of α₁, and the CSV keeps every digit", () => {
  const fits = [{ p: 2 }, {}].map((model) => tb.fitGarch(returns, model));
  const shown = payload(fits);
  assertEquals(firstColumn(shown).slice(0, 5), ["c", "ω × 10⁶", "α₁", "α₂", "β"]);
  assertStringIncludes(shown.csv, `\nomega,${fits[0].parameters.omega},${fits[0].standardErrors.omega},`);
});

Deno.test("stars follow the two-sided p-value", () => {
  const rows = [1.64, 1.65, 1.97, 2.58].map((estimate) => ({ x: { estimate, standardError: 1 } }));
  assertEquals(firstColumn(payload(rows, { stars: true })).map((text) => text.split("*").length - 1), [0, 1, 2, 3]);
});

Deno.test("several runs, or lists of tests or fits, make one table, and no cell holds JSON", () => {
  const [lb, arch] = [tb.ljungBox(returns, 5), tb.archLm(returns, 5)];
  const tests = payload({ DAX: [lb, { ...arch, warnings: ["Too few."] }], FTSE: lb });
  assertEquals(tests.cells, payload([lb, arch, lb]).cells.map((row, i) => [i < 2 ? "DAX" : "FTSE", ...row]));
  assertEquals([tests.rules, tests.note], [[2], "DAX: Too few."]);
  assertEquals(firstColumn(payload({ DAX: { lb, arch } })), ["DAX: lb", "DAX: arch"]);

  const risk = returns.map(() => 0.02);
  const run = [0.05, 0.01].map((level) => ({ model: "m", level, returns, var: risk, es: risk, flags: [] }));
  for (const list of [run, run.map(tb.backtest)]) {
    const [alone, both] = [payload(list), payload({ DAX: list, FTSE: list })];
    assertEquals(both.header, ["", ...alone.header]);
    assertEquals(both.cells, ["DAX", "FTSE"].flatMap((name) => alone.cells.map((row) => [name, ...row])));
  }

  const fit = tb.fitGpd(returns);
  assertEquals(payload({ DAX: [fit], FTSE: { mine: fit } }).header, ["", "DAX: GPD", "FTSE: mine"]);

  const nested = payload([{ fit, test: { ...lb, pValue: 0.25 }, more: { a: 1, b: [{ c: true }] } }]);
  assertEquals(nested.cells, [[`GPD, AIC −${(-fit.aic).toFixed(1)}`, `${lb.test}: p = 0.2500`, "a: 1; b: (c: yes)"]]);
});

Deno.test("no number or date of an HTML table can be broken across lines, whatever the page's own styles", () => {
  const rows = [{ a: { estimate: -0.0286, standardError: 0.012 }, b: "from 2020-01-02 on", c: [-1e-7, 2] }];
  const { document } = parseHTML(table("t", "", rows).bundle["text/html"]);
  const unbroken = [...document.querySelectorAll('[style*="white-space:nowrap"]')].map((part) => part.textContent);
  assertEquals(unbroken, ["−0.029 (0.012)", "2020-01-02", "−1.00e−7,"]);
});

Deno.test("a user's label takes the id or the label", () => {
  setStyle({ labels: { standardDeviation: "odchylenie", "β": "b", omega: "w" } });
  try {
    assert(payload([tb.moments(returns)]).header.includes("odchylenie"));
    assertEquals(firstColumn(payload(tb.fitGarch(returns))).slice(1, 4), ["w", "α", "b"]);
  } finally {
    setStyle({ labels: {} });
  }
});

Deno.test("a backtest table marks rejections, and counts transitions", () => {
  const hits = [10, 11, 12, 40, 70, 71];
  const losses = tb.range(0, 100).map((t) => hits.includes(t) ? -0.03 : 0.001 * Math.sin(t));
  const record = { model: "m", level: 0.05, returns: losses, var: Array(100).fill(0.02) };
  const options = { tests: ["kupiec", "independence"], statistics: true, transitions: true, exhibit: "Table 2" };
  const { header, cells, marked, caption } = backtestTable(record, options).bundle[PAYLOAD_TYPE];
  const row = Object.fromEntries(header.map((title, j) => [title, cells[0][j]]));
  assertEquals([row.violations, row["n₀₀"], row["n₀₁"], row["n₁₀"], row["n₁₁"]], ["6", "90", "3", "3", "3"]);
  // 2 [6 ln(0.06 / 0.05) + 94 ln(0.94 / 0.95)] = 0.198
  assertEquals(row.Kupiec, "0.20");
  assertEquals(header.filter((_, j) => marked[0][j]), ["indep. p"]);
  assertEquals(caption, "Backtests of VaR over 100 days. Answers the study's Table 2.");
  refuses(() => backtestTable(record, { level: 0.01 }), "no forecast at the level 0.01");
});

Deno.test("p-values and counts keep their look under any heading or general format", () => {
  const record = { model: "m", level: 0.05, returns, var: returns.map(() => 0.09) };
  const options = { tests: ["kupiec"], headings: { "Kupiec p": "UC" }, format: 2 };
  const { header, cells, marked } = backtestTable(record, options).bundle[PAYLOAD_TYPE];
  assertEquals([header[4], cells[0].slice(2), marked[0][4]], ["UC", ["0", "75.0", "<0.001"], true]);

  // Only a program's own rows are known by their names.
  const rows = [{ "p": 1e-4, "DM p": 1e-4, "order p": 2, "error of p": 1e-4 }];
  assertEquals(payload(rows).cells, [["<0.001", "<0.001", "2", "0.0001000"]]);
  assertEquals(tableOfSheet("t", "", { rows }).bundle[PAYLOAD_TYPE].cells[0][0], "0.0001000");
});

Deno.test("the seed reaches a backtest table's simulated p-values, and a comparison's confidence set", () => {
  const forecast = (model, risk) => ({
    model,
    level: 0.05,
    returns: returns.slice(0, 200),
    var: Array(200).fill(risk),
  });
  const run = [forecast("a", 0.012), forecast("b", 0.013)];
  const { rows } = backtestTable(run[0], { tests: ["dynamicQuantile"], seed: 2 }).sheet;
  const pValues = [1, 2].map((seed) => tb.dynamicQuantile(run[0], { seed }).pValue);
  assertEquals(pValues.map((p) => p === rows[0]["DQ p"]), [false, true]);

  // At a significance between the two seeds' p-values, only one of them keeps both models.
  const losses = Object.fromEntries(run.map((one) => [one.model, tb.quantileLoss(one)]));
  const [first, second] = [1, 2].map((seed) => tb.modelConfidenceSet(losses, { seed })[1].pValue);
  const keepsBoth = (seed) =>
    !comparisonFigure(run, { seed, significance: (first + second) / 2 }).bundle[PAYLOAD_TYPE].csv.includes(
      "outside it",
    );
  assertEquals([1, 2].map(keepsBoth), [first > second, second > first]);
});

Deno.test("a glance at a long table shows only its ends", () => {
  assertEquals(summaryText(returns).split("\n").length, 13);
});

Deno.test("a sentence may hold another, and refuses a missing value", () => {
  assertEquals(say`a ${say`**${1.5}**`} ${"*"}`.bundle["text/markdown"], "a **1.5** \\*");
  refuses(() => say`${undefined}`, "undefined");
});

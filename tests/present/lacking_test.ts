// A table or a figure leaves out what a model lacks, and says so.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import * as nb from "tailbook/notebook";
import { riskSummary } from "../../lib/present/assessment/summary.ts";
import { terminalText } from "../../lib/present/assessment/terminal.ts";
import { verdictParts } from "../../lib/present/assessment/verdict.ts";
import { dateOfDay } from "../../lib/series/series.ts";
import { csvRows, payloadOf } from "../support/drawing.ts";
import { garchReturns } from "../support/helpers.ts";
import { fitMultiple, multipleForecaster } from "../support/var_only.ts";

const returns = garchReturns(350);
const alone = { mine: multipleForecaster() };
const mixed = { ...alone, historical: tb.historicalSimulation(), normal: tb.varianceCovariance() };
const design = { window: 100, days: 250, levels: [0.05] };
const LACK = "mine: VaR alone, with no ES.";

const shown = (content) => payloadOf(nb.table("t", "", content));
const column = ({ header, cells }, heading) => cells.map((row) => row[header.indexOf(heading)]);

Deno.test("a fit by a loss has a row for that, and a likelihood's rows only beside a fit that has one", () => {
  const fit = fitMultiple(returns, 0.05);
  assertEquals(column(shown(fit), ""), ["multiple", "mean quantile loss", "observations"]);
  assertStringIncludes(shown(fit).note, "Fitted by its quantile loss, so there is no likelihood");
  assert(!shown(fit).note.includes("in brackets"));

  const { cells } = shown([fit, tb.fitGarch(returns)]);
  const filled = (name) => cells.find(([first]) => first === name).slice(1).map(Boolean);
  assertEquals([filled("AIC"), filled("mean quantile loss")], [[false, true], [true, false]]);
});

Deno.test("a run without an ES has no column or line for it", async () => {
  const run = await tb.rollForecasts(returns, mixed, design);
  assertEquals(column(shown(run), "mean ES").map(Boolean), [false, true, true]);
  assert(!shown(run[0]).header.includes("mean ES"));
  assertEquals(shown(run).note, LACK);
  assertStringIncludes(shown(tb.forecastRisk(returns, alone.mine)).note, "VaR alone");

  const drawn = nb.varFigure(run, { es: true });
  const withEs = csvRows(drawn).filter(({ series }) => series.includes("ES")).map(({ panel }) => panel);
  assertEquals([...new Set(withEs)], ["historical", "normal"]);

  const ranked = nb.comparisonFigure(run, { loss: "fissler-ziegel" });
  assert(!csvRows(ranked).some(({ y }) => y === "mine"));
  for (const figure of [drawn, ranked]) assertStringIncludes(payloadOf(figure).caption, LACK);
});

Deno.test("an assessment's tables, verdict and terminal text do without an ES", async () => {
  let price = 100;
  const values = Float64Array.from([0, ...returns], (value) => price *= Math.exp(value));
  const prices = { name: "Fund", values, dates: Array.from(values, (_, t) => dateOfDay(18_000 + t)) };

  for (const models of [alone, mixed]) {
    const assessment = await tb.assessRisk(prices, { ...design, models, value: 1e6 });
    const tables = [nb.riskTable, nb.recordTable, nb.rankingTable].map((make) => make(assessment));
    const verdict = Object.values(verdictParts(assessment, String)).join(" ");
    const summary = riskSummary([assessment], { verdict, warnings: [], omitted: [] });
    const texts = [
      ...tables.map(({ bundle }) => bundle["text/plain"]),
      terminalText(JSON.parse(JSON.stringify(summary))),
    ];

    for (const text of texts) assert(/no ES/.test(text) && !/NaN|undefined|infinite/.test(text), text);
    const hasEs = tables.map((table) => payloadOf(table).header.some((heading) => /ES|AS p/.test(heading)));
    assertEquals(hasEs, tables.map(() => models === mixed));
  }
});

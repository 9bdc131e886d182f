import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import * as nb from "tailbook/notebook";
import { withholdFindings } from "../../lib/present/findings.ts";
import { TABLE_FORMATS } from "../../lib/present/print/formats.ts";
import { dateOfDay } from "../../lib/series/series.ts";
import { payloadOf } from "../support/drawing.ts";
import { garchReturns, refuses } from "../support/helpers.ts";

const returns = garchReturns(200);
const datesFrom = (day) => tb.range(0, 200).map((t) => dateOfDay(day + t));
const dates = datesFrom(15_000);
const outside = (model, risk, more = {}) => ({ model, level: 0.05, returns, var: returns.map(() => risk), ...more });
const sound = outside("sound", 0.015);
const textOf = (exhibit) => exhibit.bundle["text/plain"];
const asRun = (run) => run.map((one) => ({ flags: [], es: one.var, ...one }));

const OF_RUNS = {
  backtestTable: (run) => nb.backtestTable(run, { note: "Mine." }),
  table: (run) => nb.table("t", "", asRun(run)),
  groups: (run) => nb.table("t", "", { DAX: asRun(run), FTSE: asRun([sound]) }),
  varFigure: (run) => nb.varFigure(run, { caption: "Mine." }),
  comparisonFigure: nb.comparisonFigure,
  forecastPanel: (run) => nb.figure("f", "", nb.forecastPanel(dates, run.at(-1))),
  panels: (run) => nb.figure("f", "", nb.varFigure(run).with({ title: "Mine" }).panels),
};

Deno.test("a wrong sign or unit, and flagged days, are named by every exhibit of a run", () => {
  const flags = [{ reason: "The fit did not converge", days: [3, 4] }];
  const cases = [
    [outside("mine", -0.015), "mine: The VaR is negative on most days"],
    [outside("mine", 1.5), "mine: The VaR looks like percent"],
    [outside("mine", 0.02, { flags }), "mine on 2 days: The fit did not converge."],
  ];
  for (const [kind, make] of Object.entries(OF_RUNS)) {
    for (const [forecast, warning] of cases) {
      assertEquals(textOf(make([sound, forecast])).split(warning).length, 2, kind);
    }
    assert(!/Warning|sound:/.test(textOf(make([sound]))), kind);
  }

  const run = [sound, cases[0][0]];
  assertStringIncludes(textOf(nb.table("t", "", run.map(tb.backtest))), cases[0][1]);
  assertStringIncludes(textOf(nb.table("t", "", nb.backtestRows(run))), "The VaR is negative on most days");
});

Deno.test("flags are counted by reason and model, and only the commonest are spelt out", () => {
  const flags = [1, 4, 2, 3].map((count) => ({ reason: `Reason ${count}`, days: tb.range(0, count) }));
  const run = [0.05, 0.01].map((level) => outside("a", 0.02, { level, flags }));
  assertStringIncludes(
    textOf(nb.backtestTable([...run, outside("b", 0.02, { flags: [{ reason: "Reason 4", days: [9] }] })])),
    "a on 4 days and b on 1 day: Reason 4. a on 3 days: Reason 3. a on 2 days: Reason 2. The run's flags give more",
  );
});

Deno.test("a day that is flagged for two reasons counts once, in a backtest as in its table", () => {
  const flags = [{ reason: "Flat", days: [1, 2] }, { reason: "Stale", days: [2, 3] }];
  const record = outside("mine", 0.02, { flags });
  assertEquals([tb.backtest(record).flagged, nb.backtestTable(record).sheet.rows[0].flagged], [3, 3]);
});

Deno.test("a fit in doubt is named by every exhibit of it", () => {
  const stale = tb.fitGarch(returns.map((value, t) => t % 3 ? value : 0));
  const [doubt] = stale.seriousWarnings;
  const fits = { fine: tb.fitGarch(returns), stale };
  const doubted = (fit) => ({ ...fit, seriousWarnings: [doubt], warnings: [`${doubt}.`] });
  const pair = tb.claytonCopula(2).sample(40, tb.randomStream(1));

  const exhibits = [
    nb.table("t", "", fits, { transpose: true }),
    nb.table("t", "", { DAX: fits }),
    nb.table("t", "", [{ asset: "DAX", fit: stale }]),
    nb.diagnostics(stale, { caption: "Mine." }),
    nb.volatilityFigure(fits),
    nb.volatilityFigure(fits, { overlay: false }),
    nb.newsImpactFigure(fits),
    nb.diagnostics(doubted(tb.fitGpd(returns))),
    nb.copulaFigure(doubted(tb.fitCopula(pair, "clayton")), { kinds: ["scatter"], draws: 2 }),
    nb.vineFigure(doubted(tb.fitVine(pair, { families: ["clayton"] }))),
  ];
  for (const exhibit of exhibits) assertEquals(textOf(exhibit).split(doubt).length, 2, payloadOf(exhibit).name);
  assert(!payloadOf(nb.volatilityFigure(fits)).caption.includes("fine:"));
});

Deno.test("a table's warning is written in HTML, Markdown and LaTeX", () => {
  const shown = nb.backtestTable(outside("mine", -0.015));
  const files = ["html", "md", "tex"].map((format) => TABLE_FORMATS[format](payloadOf(shown)));
  for (const text of [shown.bundle["text/html"], ...files]) assertStringIncludes(text, "The VaR is negative");
});

Deno.test("a fit's warning names parameters as its table does", () => {
  const { note } = payloadOf(nb.table("t", "", tb.fitGarch(returns, { fixed: { alpha: 0.1, beta: 0.8 } })));
  assertStringIncludes(note, "without a standard error: α, β.");
});

Deno.test("captions and the notes of a run name parameters by their symbols, but leave code as it is", () => {
  const reason = "nu is on its bound. Give fixed: { nu: 5 }";
  const fit = { ...tb.fitGarch(returns), seriousWarnings: [reason] };
  const run = [outside("mine", 0.02, { flags: [{ reason, days: [3] }] })];
  for (const exhibit of [nb.volatilityFigure(fit), nb.table("t", "", [{ asset: "DAX", fit }]), nb.backtestTable(run)]) {
    assertStringIncludes(textOf(exhibit), "ν is on its bound. Give fixed: { nu: 5 }.");
  }
});

Deno.test("a warning that several fits have stands once, after their names", () => {
  const fit = tb.fitGarch(returns);
  const warned = { ...fit, warnings: ["Too few."] };
  const { note } = payloadOf(nb.table("t", "", { A: warned, B: { ...fit, warnings: [] }, C: warned }));
  assert(note.endsWith("in brackets. A and C: Too few."), note);
});

Deno.test("a quick run says once that it gives no verdict", async () => {
  const prices = { name: "Fund", dates, values: returns.map((value) => 100 * Math.exp(value)) };
  const single = await tb.assessRisk(prices, { models: { historical: tb.historicalSimulation() }, days: 0 });
  const printed = [];
  const { log } = console;
  console.log = (text) => printed.push(text);
  withholdFindings(true);
  try {
    await new nb.RiskReport([]).showVerdict({ single });
  } finally {
    console.log = log;
    withholdFindings(false);
  }
  assertEquals(printed.filter((text) => text.includes("A quick run draws no conclusion")).length, 1);
});

Deno.test("what takes one run refuses a collection of runs, and anything else, by name", () => {
  for (const name of ["backtestTable", "backtestRows", "varFigure", "comparisonFigure"]) {
    refuses(() => nb[name]({ DAX: [sound], FTSE: [sound] }), `${name} takes one run`);
    refuses(() => nb[name]([[sound], [sound]]), "as on runs[0]");
    refuses(() => nb[name](Promise.resolve([sound])), "await");
    for (const other of [[], undefined, [tb.backtest(sound)]]) {
      refuses(() => nb[name](other), "result of rollForecasts");
    }
  }
});

Deno.test("forecasts made elsewhere may be dated series, and need no name", () => {
  const dated = (values, days = dates) => ({ name: "x", dates: days, values });
  const record = { level: 0.05, returns: dated(returns), var: dated(sound.var) };
  assertEquals(textOf(nb.backtestTable(record)), textOf(nb.backtestTable({ ...sound, model: "VaR" })));
  refuses(() => nb.backtestTable({ ...record, var: dated(sound.var, datesFrom(15_001)) }), "different dates");

  assertStringIncludes(textOf(nb.backtestTable(sound, { tests: ["mcneilFrey"] })), "sound has no ES");
  assertStringIncludes(textOf(nb.varFigure(sound, { es: true })), "sound: VaR alone, with no ES.");
  assertEquals(nb.forecastPanel(dates, sound, { es: true }).warnings, ["sound: VaR alone, with no ES."]);
  refuses(() => nb.comparisonFigure([sound], { loss: "fissler-ziegel" }), "sound has no ES");
});

Deno.test("only forecasts of the same returns on the same days are ranked", () => {
  const beside = (more) => () => nb.comparisonFigure([{ ...sound, dates }, outside("other", 0.02, more)]);
  refuses(beside({ returns: garchReturns(200, 2) }), `same returns, but on ${dates[0]}`);
  refuses(beside({ returns: tb.affine(returns, 100) }), "same returns");
  refuses(beside({ returns: returns.with(150, 0.05) }), `on ${dates[150]}`);
  refuses(beside({ dates: datesFrom(15_001) }), `other has 200 days from ${dates[1]}`);
  refuses(beside({ returns: returns.slice(1), var: sound.var.slice(1) }), "other has 199 days");
  refuses(beside({ model: "sound" }), 'are called "sound"');
  beside({ returns: returns.map((value) => Number(value.toFixed(5))) })();

  // One model's levels share a panel, and so its returns.
  refuses(() => nb.varFigure([sound, { ...sound, level: 0.01, returns: garchReturns(200, 2) }]), "same returns");
});

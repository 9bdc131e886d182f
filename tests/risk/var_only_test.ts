import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import * as nb from "tailbook/notebook";
import { Pool } from "../../lib/parallel/pool.ts";
import { dated } from "../support/estimates.ts";
import { close, garchReturns, refuses } from "../support/helpers.ts";
import { fitMultiple, multipleForecaster } from "../support/var_only.ts";

const returns = garchReturns(400);
const models = { multiple: multipleForecaster(), ewma: tb.filteredForecaster(tb.ewmaFilter()) };
const design = { window: 150, levels: [0.1] };
const run = await tb.rollForecasts(dated(returns), models, design);
const [own, rival] = run;

function textOf(exhibit) {
  const text = exhibit.bundle["text/plain"];
  assert(!/NaN|undefined/.test(text), text);
  return text;
}

Deno.test("a fit by a loss has no criteria, shows its loss beside a likelihood, and has no likelihood ratio", () => {
  const fit = fitMultiple(returns, 0.1);
  assertEquals(["logLikelihood", "aic", "bic", "hqic"].filter((key) => key in fit), []);
  assertEquals([fit.standardErrors, fit.warnings], [{ multiple: null }, ["This estimator gives no standard errors."]]);

  const garch = tb.fitGarch(returns);
  assertMatch(textOf(nb.table("fit", "", fit)), /^(?![^]*AIC +\S*\d)[^]*quantile loss/);
  assertMatch(textOf(nb.table("fits", "", [fit, garch])), /(?=[^]*AIC)[^]*quantile loss/);
  refuses(() => tb.likelihoodRatio(fit, garch), "Multiple of size is fitted by its quantile loss");
});

Deno.test("a model of VaR alone rolls, on the pool too, and has no ES", async () => {
  const [latest] = tb.forecastRisk(returns.slice(-151, -1), models.multiple, { levels: [0.1] });
  assertEquals([latest.var, "es" in latest, "es" in own, "es" in rival], [own.var.at(-1), false, false, true]);
  assertEquals("es" in tb.followBest([rival, own], tb.quantileLoss), false);

  const pool = new Pool({ workers: 2 });
  try {
    assertEquals(await tb.rollForecasts(dated(returns), models, { ...design, pool }), run);
  } finally {
    pool.close();
  }

  const fickle = { name: "", forecast: (past) => [{ var: 1, es: past[0] > 0 ? 2 : undefined }] };
  await assertRejects(() => tb.rollForecasts(returns, { fickle }, design), tb.InputError, "fickle gave no ES on");
});

Deno.test("a tail of VaR alone goes with a filter", async () => {
  const tail = { name: "two", risk: (_, { levels }) => levels.map(() => ({ var: 2 })) };
  const [risk] = tb.forecastRisk(returns, tb.filteredForecaster(tb.ewmaFilter(), tail));
  assertEquals([risk.var, "es" in risk], [2 * risk.volatility, false]);
  await assertRejects(() => tb.riskInterval(returns, { tail }), tb.InputError, "two has no ES");
});

Deno.test("it is backtested and shown, and what needs an ES refuses it by name", () => {
  assertEquals(tb.backtest(run)[0].violations, own.returns.filter((x, t) => -x > own.var[t]).length);
  for (const exhibit of [nb.table("run", "", run), nb.backtestTable(run)]) assertMatch(textOf(exhibit), /multiple/);
  assert(!/NaN/.test(nb.varFigure(run).bundle["image/svg+xml"]));

  const tests = [tb.mcneilFreyTest, tb.acerbiSzekelyTest, tb.shortfallRegressionTest];
  for (const judge of [...tests, tb.fisslerZiegelLoss, tb.angelidisDegiannakisLoss]) {
    for (const given of [own, run]) refuses(() => judge(given), "multiple has no ES. Judge its VaR alone");
  }
});

Deno.test("in a ranking it is held to the tests of its VaR, and all are ranked by the quantile loss, which is said", () => {
  const { recommended, rankedBy, warnings, standings } = tb.recommendModel(run, { prefer: ["multiple"] });
  assertEquals([recommended, rankedBy, standings[0].passesEs], ["multiple", "quantile loss", null]);
  close(standings.map(({ loss }) => loss), tb.quantileLoss(run).map(({ mean }) => mean), 0);
  assertMatch(warnings[0], /no ES from multiple[^]*quantile loss/);

  assertEquals(tb.recommendModel([{ ...own, var: tb.affine(own.var, 0.3) }]).outcome, "none-passes");
  const without = tb.recommendModel([rival]);
  assertEquals([without.rankedBy, without.warnings], ["Fissler-Ziegel loss", []]);
});

Deno.test("it takes part in an assessment and its tables", async () => {
  let price = 100;
  const prices = dated(returns.map((value) => price *= Math.exp(value)));
  const assessment = await tb.assessRisk(prices, { ...design, models, days: 100, value: 1000 });
  const [risk] = assessment.forecasts;
  assertEquals([assessment.omitted, Object.keys(risk).filter((key) => key.startsWith("es"))], [[], []]);
  close(risk.varAmount, -1000 * Math.expm1(-risk.var), 1e-9);

  for (const table of [nb.riskTable, nb.recordTable]) assertMatch(textOf(table(assessment)), /multiple/);
  assertStringIncludes(textOf(nb.rankingTable(assessment)), "quantile loss");
});

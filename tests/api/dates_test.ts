import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import * as tb from "tailbook";
import { dataFrame, loadSeries, table } from "tailbook/notebook";
import { refuses } from "../support/helpers.ts";

const prices = await loadSeries("sp500", { from: "2017-01-01", to: "2019-12-31" });
const returns = tb.logReturns(prices);
const { dates, values } = returns;

Deno.test("a dated series gives the numbers of its vector, and the result keeps its dates", async () => {
  const fit = tb.fitGarch(returns, { ar: 2 });
  assertEquals(fit.parameters, tb.fitGarch(values, { ar: 2 }).parameters);
  assertEquals([fit.dates.length, fit.dates.at(-1), fit.asOf], [fit.volatility.length, "2019-12-31", "2019-12-31"]);
  assert(Object.isFrozen(fit));
  assertEquals("dates" in tb.fitGpd(returns), false);

  const [forecast] = await tb.rollForecasts(returns, { h: tb.historicalSimulation() }, { window: 250, days: 20 });
  assertEquals(forecast.dates, dates.slice(-20));
  assertEquals(tb.pickForecast([forecast], "h", forecast.level), forecast);

  assertEquals(tb.forecastRisk(returns, tb.historicalSimulation())[0].asOf, "2019-12-31");
  assertEquals(tb.horizonRisk(fit, 2, { paths: 2000 })[0].asOf, "2019-12-31");
  assertEquals(tb.affine(returns, -1), { name: returns.name, dates, values: tb.affine(values, -1) });

  const ewma = tb.ewmaVolatility(returns);
  assertEquals([...ewma.values, ewma.next], [...tb.ewmaVolatility(values)]);
  assertEquals(tb.portfolioReturns({ returns: [returns, returns], weights: [0.5, 0.5] }).dates, dates);
});

Deno.test("a function dates its result because it says so, and never for a length that happens to fit", () => {
  const other = { name: "other", dates, values: values.toReversed() };
  const short = tb.between(returns, { from: "2019-01-01" });
  const fits = [
    tb.fitSv(short),
    tb.fitArma(short),
    tb.fitGev(short),
    tb.leastSquares(short, { square: short.values.map((x) => x * x) }),
    tb.applyGarch(tb.fitGarch(returns), short),
    tb.selectArma(short).fit,
    tb.selectGarch(short, { maxP: 1, maxQ: 1 }).fit,
    tb.compareGarch(short, { variance: "garch", distribution: "normal" })[0].fit,
  ];
  for (const fit of fits) {
    assertEquals([fit.dates, fit.asOf, Object.isFrozen(fit)], [short.dates, "2019-12-31", true], fit.model);
  }

  const pair = [returns, other];
  const record = { returns, var: values.map(() => 0.01), es: values.map(() => 0.02), level: 0.05 };
  const results = [tb.detrend(returns), tb.pseudoObservations(pair)[1], tb.fitCopula(pair, "frank"), tb.fitVine(pair)];
  for (const result of [...results, tb.quantileLoss(record), tb.fisslerZiegelLoss(record)]) {
    assertEquals(result.dates, dates);
  }
  assertEquals(tb.fitGpd(returns).asOf, "2019-12-31");

  const parameters = { "c": 0, "mean.other": 1, "omega": 1, "alpha": 0, "beta": 0 };
  const path = tb.simulateGarch(values.length, { parameters, meanRegressors: { other } }, tb.randomStream(1));
  assert(path instanceof Float64Array);
});

Deno.test("series on different days are not paired in silence", () => {
  const early = { name: "early", dates: dates.slice(0, 200), values: values.slice(0, 200) };
  const late = { name: "late", dates: dates.slice(1, 201), values: values.slice(1, 201) };
  refuses(() => tb.kendallTau(early, late), "Use align()");
  refuses(() => tb.fitCopula([early, late], "gaussian"), "Use align()");
  refuses(() => tb.portfolioReturns({ returns: [early, late], weights: [0.5, 0.5] }), "Use align()");
  assertEquals(
    tb.chiSquaredHomogeneity(early, late).pValue,
    tb.chiSquaredHomogeneity(early.values, late.values).pValue,
  );
});

Deno.test("danfo's columns and frames go wherever vectors do", async () => {
  const rows = dates.map((date, t) => ({ date, a: values[t], b: values[t] + values.at(t - 1) }));
  const frame = await dataFrame(rows);
  const b = rows.map((row) => row.b);
  assertEquals(tb.moments(frame.a), tb.moments(values));
  assertEquals(tb.fitCopula(frame, "gaussian").parameters, tb.fitCopula([values, b], "gaussian").parameters);
  assertEquals(Object.keys(tb.leastSquares(frame.a, frame.loc({ columns: ["b"] })).parameters).at(-1), "b");
  assertEquals(tb.fitGarch(frame.setIndex({ column: "date", drop: true }).a).asOf, "2019-12-31");
  assertEquals(tb.logReturns(await dataFrame(prices)).values, values);

  refuses(() => tb.fitGarch(frame), 'Pick one, as in frame["a"]');
  refuses(() => tb.logReturns(frame.a), "needs dates");
  const gappy = await dataFrame([{ a: 1 }, { a: null }, { a: 2 }, { a: 3 }, { a: 5 }]);
  refuses(() => tb.moments(gappy.a), "index 1");
  const backwards = await dataFrame(rows.toReversed());
  await assertRejects(async () => await tb.fitCopula(backwards, "gaussian"), tb.InputError, "Sort the frame by date");
});

Deno.test("any result comes back as a frame of its unrounded values", async () => {
  const fit = tb.fitGarch(returns);
  for (const content of [fit, table("fit", "", fit)]) {
    const frame = await dataFrame(content);
    assertEquals(frame.values[2], ["alpha", fit.parameters.alpha, fit.standardErrors.alpha]);
  }
  const run = await tb.rollForecasts(returns, { h: tb.historicalSimulation() }, { window: 250, days: 300 });
  const byLevel = (await dataFrame(run)).groupby(["level"]).col(["violation"]).sum();
  assertEquals(byLevel.values, run.map((forecast) => [forecast.level, tb.sum(tb.violations(forecast))]));
});

Deno.test("results describe themselves in a few lines", async () => {
  const fit = tb.fitGarch(returns);
  const test = tb.jarqueBera(returns);
  const run = await tb.rollForecasts(returns, { h: tb.historicalSimulation() }, { window: 250 });
  const frame = await dataFrame(returns);
  const expected = [[fit, /α +0\.\d+ \(/], [test, /Jarque/], [run, /h +5% +2018-01-02/], [
    tb.backtest(run[0]),
    /Kupiec p/,
  ]];
  for (const [result, pattern] of [...expected, [frame, /753 rows in all/]]) {
    for (const text of [String(result), Deno.inspect(result)]) {
      assertMatch(text, pattern);
      assert(text.split("\n").length <= 14, text);
    }
    assertMatch(result[Symbol.for("Jupyter.display")]()["text/html"], /<table/);
  }
});

Deno.test("an item picked from a list is that very item", () => {
  const fits = [tb.fitGarch(returns), tb.fitGarch(returns, { distribution: "t" })];
  assert(tb.minBy(fits, ({ aic }) => aic) === fits[1]);
});

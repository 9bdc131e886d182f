import { assert, assertEquals, assertRejects } from "@std/assert";
import * as tb from "tailbook";
import { bundledReturns, close, refuses } from "../support/helpers.ts";

const garch = tb.garchFilter({ distribution: "t" });
const models = {
  historical: tb.historicalSimulation(),
  normal: tb.varianceCovariance(),
  gev: tb.blockMaximaForecaster(),
  gpd: tb.peaksOverThreshold(),
  garch: tb.filteredForecaster(garch),
  filtered: tb.filteredForecaster(garch, tb.empiricalTail()),
};

Deno.test("the engine hands over the right window, as a copy, and refits on schedule", async () => {
  const seen = [];
  const spy = {
    name: "spy",
    forecast: (
      past,
      day,
    ) => (seen.push([...new Float64Array(past.buffer), day.refit]), past.fill(9), [{ var: 1, es: 1 }]),
  };
  await tb.rollForecasts([1, 2, 3, 4, 5, 6], { spy }, { window: 2, days: 3, refitEvery: 2, levels: [0.05] });
  await tb.rollForecasts([1, 2, 3, 4], { spy }, { window: 2, expanding: true, levels: [0.05] });
  assertEquals(seen, [[2, 3, true], [3, 4, false], [4, 5, true], [1, 2, true], [1, 2, 3, true]]);
  await assertRejects(
    () => tb.rollForecasts([1, 2, 3], { spy }, { window: 2, days: 5 }),
    tb.InputError,
    "need 7 returns",
  );
  await assertRejects(
    () => tb.rollForecasts([1, 2, 3], { spy }, { window: 2, levels: [0.99] }),
    tb.InputError,
    "pass 0.01",
  );
});

Deno.test("a failed day is flagged and carried over, and a bug is not buried", async () => {
  const flaky = (act) => ({ name: "flaky", forecast: (past) => past[1] === 3 ? act() : [{ var: past[1], es: 9 }] });
  const design = { window: 2, levels: [0.05] };
  const [run] = await tb.rollForecasts([1, 2, 3, 4, 5], { flaky: flaky(() => [{ var: NaN, es: 1 }]) }, design);
  assertEquals([[...run.var], run.flags[0].days, tb.backtest(run).flagged], [[2, 2, 4], [1], 1]);
  await assertRejects(() => tb.rollForecasts([1, 2, 3, 4, 5], { flaky: flaky(() => null.x) }, design), TypeError);
  await assertRejects(
    () => tb.rollForecasts([2, 3, 4], { flaky: flaky(() => []) }, design),
    tb.InputError,
    "first day",
  );
});

Deno.test("warm starts give the forecasts of cold fits", async () => {
  const r = bundledReturns("sp500", "2004-01-01", "2008-12-31");
  for (const filter of [garch, tb.svFilter(), tb.garchFilter({ variance: "egarch", p: 2, ar: 1, distribution: "t" })]) {
    const model = tb.filteredForecaster(filter);
    const [warm] = await tb.rollForecasts(r, { model }, { window: 1000, days: 60, levels: [0.01] });
    close(
      warm.var,
      tb.range(warm.first, r.length).map((t) =>
        tb.forecastRisk(r.subarray(t - 1000, t), model, { levels: [0.01] })[0].var
      ),
      0,
      2e-3,
      filter.name,
    );
  }
});

Deno.test("long runs through October 1987 finish, and EGARCH's failures on 100 days are counted", async () => {
  const r = bundledReturns("djia", "1979-01-01", "1990-12-31");
  const [long] = await tb.rollForecasts(r, { model: models.garch }, { window: 2000, levels: [0.01] });
  const [short] = await tb.rollForecasts(r.subarray(2050, 2350), {
    model: tb.filteredForecaster(tb.garchFilter({ variance: "egarch" })),
  }, { window: 100, levels: [0.01] });
  for (const run of [long, short]) assert(run.var.every((value) => Math.abs(value) < 10), run.model);
  assertEquals(long.flags, []);
  assert(tb.backtest(short).flagged > 0);
});

Deno.test("each forecaster finds the known risk of independent t returns", () => {
  const law = tb.studentT(6);
  const x = tb.sample(law, 60_000, tb.randomStream(1));
  const risk = (model) => tb.forecastRisk(x, model, { levels: [0.01] })[0];
  const both = ({ var: VaR, es }) => [VaR, es];
  for (const name of ["historical", "gpd", "gev", "garch", "filtered"]) {
    close(both(risk(models[name])), both(tb.lawRisk(law, 0.01)), 0, 0.04, name);
  }
  for (const model of [models.normal, tb.monteCarlo({ draws: 200_000 })]) {
    close(both(risk(model)), [2.3263, 2.6652], 0, 0.02);
  }
});

Deno.test("ten-day risk follows the square root of time when volatility is constant", () => {
  const fit = tb.fitGarch(tb.sample(tb.normal(), 20_000, tb.randomStream(1)), { variance: "arch", mean: "zero" });
  close(tb.horizonRisk(fit, 10, { levels: [0.01], paths: 40_000 })[0].var, 2.3263 * Math.sqrt(10), 0, 0.03);
});

Deno.test("a Gaussian copula with normal margins gives the closed-form VaR and contributions", () => {
  const [a, b] = tb.gaussianCopula(0.5).sample(5000, tb.randomStream(1)).map((u, j) =>
    u.map((p) => (j + 1) * 1e-4 * tb.normal().quantile(p))
  );
  const portfolio = { returns: [a, b], weights: [0.7, 0.3] };
  const total = tb.portfolioReturns(portfolio);
  const spread = tb.standardDeviation(total);
  const [risk] = tb.forecastRisk(
    portfolio,
    tb.copulaForecaster("gaussian", { margins: tb.constantFilter(), draws: 200_000 }),
    { levels: [0.01] },
  );
  close(risk.var, 2.3263 * spread - tb.mean(total), 0, 0.015);
  close(
    risk.contributions,
    [a, b].map((x, j) =>
      portfolio.weights[j] * (2.6652 * tb.standardDeviation(x) * tb.correlation(x, total) - tb.mean(x))
    ),
    0,
    0.02,
  );
  close(tb.sum(risk.contributions), risk.es, 1e-15);
  refuses(() => tb.portfolioReturns({ returns: [a, b.slice(1)], weights: [1, 1] }), "aligned by date");
});

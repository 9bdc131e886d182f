import { assert, assertEquals, assertMatch } from "@std/assert";
import * as tb from "tailbook";
import { simulatedRisk } from "../../lib/risk/sample_risk.ts";
import { dateOfDay } from "../../lib/series/series.ts";
import { bundledReturns, close, garchReturns, refuses } from "../support/helpers.ts";

const returns = garchReturns(1000);
const garchT = tb.filteredForecaster(tb.garchFilter({ distribution: "t" }));

function pricesOf(logReturns) {
  let price = 100;
  return [price, ...Array.from(logReturns, (r) => price *= Math.exp(r))];
}

function fileOf(header, values) {
  return [`Date,${header}`, ...Array.from(values, (value, t) => `${dateOfDay(18_000 + t)},${value}`)].join("\n");
}

/** As if the market had been shut on a share of the days: their moves arrive on the next open one. */
function withZeros(logReturns, share) {
  const random = tb.randomStream(1);
  let pending = 0;
  return logReturns.map((r) => {
    const move = pending + r;
    const shut = random.uniform() < share;
    pending = shut ? move : 0;
    return shut ? 0 : move;
  });
}

Deno.test("level and levels mean the same, and every risk carries its level", async () => {
  const fit = tb.fitGarch(returns);
  const historical = tb.historicalSimulation();
  const calls = [
    (options) => tb.forecastRisk(returns, historical, options),
    (options) => tb.horizonRisk(fit, 10, { paths: 500, ...options }),
    (options) => tb.rollForecasts(returns, { historical }, { window: 990, ...options }),
  ];
  for (const call of calls) {
    const expected = await call({ levels: [0.01] });
    assertEquals(expected.map(({ level }) => level), [0.01]);
    assertEquals((await call({})).map(({ level }) => level), [0.05, 0.01]);
    for (const options of [{ level: 0.01 }, { level: [0.01] }, { levels: 0.01 }]) {
      assertEquals((await call(options)).map((risk) => [risk.level, risk.var]), [[0.01, expected[0].var]]);
    }
  }
  close(tb.forecastRisk(returns, historical, { level: 0.01 })[0].var, -tb.quantile(returns, 0.01), 1e-15);
  assertEquals(tb.lawRisk(tb.normal(), 0.025).level, 0.025);
});

Deno.test("a VaR series from elsewhere can be backtested, with statistics and transition counts", () => {
  const record = { returns: [0, -2, -2, 0, 0, -2, 0, 0, 0, 0], var: new Array(10).fill(1), level: 0.1 };
  const result = tb.backtest(record);
  assertEquals([result.violations, result.n00, result.n01, result.n10, result.n11], [3, 4, 2, 2, 1]);
  assertEquals([result.model, result.flagged, result.dynamicQuantileStatistic], ["VaR", 0, null]);

  // A violation follows a third of the days of either kind, so the chain adds nothing.
  const kupiec = 2 * (3 * Math.log(0.3 / 0.1) + 7 * Math.log(0.7 / 0.9));
  const statistics = [result.kupiecStatistic, result.independenceStatistic, result.conditionalCoverageStatistic];
  close(statistics, [kupiec, 0, kupiec], 1e-12);
});

Deno.test("prices passed as returns are named by forecasts, fits, flags and backtests", async () => {
  const prices = pricesOf(returns);
  const historical = tb.historicalSimulation();
  const [rolled] = await tb.rollForecasts(prices, { historical }, { window: 990 });
  const warnings = [
    tb.forecastRisk(prices, historical)[0].warning,
    tb.fitGarch(prices).warnings.join(),
    tb.horizonRisk(tb.fitGarch(prices), 1, { paths: 100 })[0].warning,
    rolled.flags[0].reason,
    tb.backtest({ returns: prices, var: prices.map(() => 0.02), level: 0.01 }).warning,
  ];
  for (const warning of warnings) assertMatch(warning, /look like prices.*logReturns/);
  assertEquals(tb.forecastRisk(returns, garchT)[0].warning, undefined);
});

Deno.test("a slip of unit is named in a portfolio and in a backtest", () => {
  const forecast = (first, weights = [0.5, 0.5]) =>
    tb.forecastRisk({ returns: [first, returns], weights }, tb.historicalSimulation())[0];
  refuses(() => forecast(tb.affine(returns, 100)), "look like percent");
  refuses(() => forecast(pricesOf(returns).slice(1)), "look like prices");
  assertMatch(forecast(tb.affine(returns, 30)).warning, /returns look like percent/);
  assertMatch(forecast(returns, [60, 40]).warning, /weights look like percent/);
  assertEquals(forecast(bundledReturns("bitcoin-2010").slice(0, 1000)).warning, undefined);

  const warningAt = (unit, limit) =>
    tb.backtest({ returns: tb.affine(returns, unit), var: returns.map(() => limit), level: 0.01 }).warning;
  assertMatch(warningAt(1, 2.5), /VaR looks like percent/);
  assertMatch(warningAt(100, 0.025), /returns look like percent/);
  assertEquals([warningAt(1, 0.025), warningAt(100, 2.5)], [undefined, undefined]);
});

Deno.test("a file whose values are not the kind of return that was stated draws a warning", () => {
  const warningsOf = (factor, kind, values = returns) =>
    tb.readPrices(fileOf("R", tb.affine(values, factor)), { returns: kind }).warnings.join();
  assertMatch(warningsOf(1, "simple-percent"), /look like fractions.*returns: "simple" /);
  assertMatch(warningsOf(100, "log"), /look like percent.*returns: "log-percent"/);
  assertMatch(warningsOf(1, "log-percent", pricesOf(returns).slice(0, 50)), /look like prices/);
  assertEquals([warningsOf(1, "simple"), warningsOf(100, "simple-percent")], ["", ""]);
});

Deno.test("many zero returns, and the degenerate fit that they cause, reach the forecast and the flags", async () => {
  for (const share of [0.35, 0.61]) {
    const stale = withZeros(returns, share);
    const fit = tb.fitGarch(stale, { distribution: "t" });
    close(fit.parameters.shape, 2.05, 1e-9);

    const [rolled] = await tb.rollForecasts(stale, { garchT }, { window: 995, level: 0.01 });
    assertEquals(tb.backtest(rolled).flagged, 5);
    for (const warning of [fit.warnings.join(), tb.forecastRisk(stale, garchT)[0].warning, rolled.flags[0].reason]) {
      assertMatch(warning, /exactly zero.*shape of the innovations is on its lower limit/);
    }
  }

  const warningsOf = (logReturns) => tb.readPrices(fileOf("Close", pricesOf(logReturns))).warnings.join();
  const zeros = withZeros(returns, 0.26);
  const percent = Math.round(zeros.filter((r) => r === 0).length / 10);
  assertMatch(warningsOf(zeros), new RegExp(`${percent}% of the returns from 2019-04-15 to 2022-01-08 are zero`));
  assertMatch(warningsOf([...returns, ...returns, ...zeros.slice(500)]), /% of the returns from 2024-10-05/);
  assertEquals(warningsOf(withZeros(returns, 0.04)), "");
});

Deno.test("a degenerate fit is flagged without zeros too, and a bound that only simplifies the model is not", () => {
  const random = tb.randomStream(3);
  const cauchy = returns.map(() => 0.001 * random.normal() / random.normal());
  assertMatch(tb.forecastRisk(cauchy, garchT)[0].warning, /lower limit/);

  const parameters = { c: 0, omega: 1e-5, alpha: 1, beta: 0.2 };
  const explosive = tb.fitGarch(tb.simulateGarch(2000, { parameters }, random).slice(200));
  assertMatch(explosive.seriousWarnings.join(), /persistence is 1.1 or more/);

  const calm = tb.fitGarch(returns.map(() => random.uniform() - 0.5), { distribution: "t" });
  assertMatch(calm.warnings.join(), /on a constraint/);
  assertEquals(calm.seriousWarnings, []);
});

Deno.test("Monte Carlo errors match the closed form, and the spread over seeds", () => {
  // For exponential losses they are √((1 − p) / np) and √((2 − p) / np).
  const random = tb.randomStream(1);
  const [risk] = simulatedRisk(new Float64Array(400_000).map(() => -Math.log(random.uniform())), [0.05]);
  close(risk.varError, Math.sqrt(0.95 / 20_000), 0, 0.12);
  close(risk.esError, Math.sqrt(1.95 / 20_000), 0, 0.04);

  const fit = tb.fitGarch(returns);
  const portfolio = { returns: [returns.slice(-200), garchReturns(200, 2)], weights: [0.5, 0.5] };
  const copula = tb.copulaForecaster("gaussian", { margins: tb.ewmaFilter(), draws: 1000 });
  const simulations = [
    (seed) => tb.horizonRisk(fit, 3, { paths: 1000, level: 0.05, seed }),
    (seed) => tb.forecastRisk(returns, tb.monteCarlo({ draws: 1000 }), { level: 0.05, seed }),
    (seed) => tb.forecastRisk(portfolio, copula, { level: 0.05, seed }),
  ];
  for (const simulate of simulations) {
    const risks = tb.range(0, 150).flatMap((seed) => simulate(seed));
    for (const key of ["var", "es"]) {
      const stated = tb.mean(risks.map((one) => one[`${key}Error`]));
      close(stated, tb.standardDeviation(risks.map((one) => one[key])), 0, 0.2, key);
    }
  }
});

Deno.test("an ES that is infinite in theory is Infinity, with the reason", () => {
  const horizon = (variance, distribution, days) =>
    tb.horizonRisk(tb.fitGarch(returns, { variance, distribution }), days, { level: 0.01, paths: 1000 })[0];
  const portfolio = (weights, options) => {
    const positions = { returns: [returns, garchReturns(1000, 2)], weights };
    return tb.forecastRisk(positions, tb.copulaForecaster("gaussian", options), { level: 0.01 })[0];
  };
  const random = tb.randomStream(1);
  const wild = returns.map((r) => Math.sign(r) * 1e-4 * random.uniform() ** -1.5);

  const infinite = [
    horizon("egarch", "t", 2),
    horizon("egarch", "skew-t", 10),
    portfolio([1.5, -0.5]),
    tb.forecastRisk(wild, tb.peaksOverThreshold(), { level: 0.01 })[0],
  ];
  for (const risk of infinite) {
    assertEquals([risk.es, risk.esError, Number.isFinite(risk.var)], [Infinity, undefined, true]);
    assertMatch(risk.warning, /ES is infinite/);
  }

  const finite = [
    horizon("egarch", "t", 1),
    horizon("egarch", "normal", 10),
    horizon("gjr", "t", 10),
    portfolio([0.5, 0.5]),
    portfolio([1.5, -0.5], { margins: tb.garchFilter() }),
    portfolio([1.5, -0.5], { marginReturns: "simple" }),
  ];
  for (const risk of finite) assert(risk.es < 0.5 && risk.esError > 0 && !risk.warning, JSON.stringify(risk));
});

Deno.test("margins on simple returns give a short position the closed form of its own law", () => {
  const fit = tb.fitGarch(returns.map(Math.expm1), { distribution: "t" });
  const [{ mean, volatility }] = fit.forecast();
  const short = { returns: [returns, garchReturns(1000, 2)], weights: [-1, 0] };
  const forecaster = tb.copulaForecaster("gaussian", { marginReturns: "simple", draws: 50_000 });

  const [risk] = tb.forecastRisk(short, forecaster, { level: 0.01 });
  close(risk.es, mean + volatility * tb.lawRisk(fit.law, 0.01).es, 3 * risk.esError);
});

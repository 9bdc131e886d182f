// Forecasts after unusual returns are sound, or say that they are not.
import { assert, assertEquals, assertMatch } from "@std/assert";
import * as tb from "tailbook";
import { forecastDoubt } from "../../lib/volatility/doubts.ts";
import { bundledReturns, close, garchReturns } from "../support/helpers.ts";
import { MODELS } from "./plain_models.ts";

const calmYears = bundledReturns("sp500", "2015-01-01", "2019-12-31");

Deno.test("under an ARMA mean, a forecast gives the shock's volatility and the return's", () => {
  const constant = { omega: 1e-4, alpha: 0, beta: 0 };
  const last = (options, fixed) =>
    tb.fitGarch(calmYears, { ...options, fixed: { ...constant, ...fixed } }).forecast(10)[9];
  const { volatility, returnVolatility } = last({ ar: 1 }, { phi: 0.6 });
  close([volatility, returnVolatility], [0.01, 0.01 * Math.sqrt((1 - 0.6 ** 20) / 0.64)], 1e-12);
  close(last({ ma: 2 }, { theta1: 0.5, theta2: -0.2 }).returnVolatility, 0.01 * Math.sqrt(1.29), 1e-12);
});

Deno.test("a forecast is doubted after ten unchanged prices, and fifty times off the size of the returns", () => {
  const x = Float64Array.from({ length: 100 }, (_, t) => t % 2 ? 1 : -1);
  const doubts = [0.019, 0.021, 49, 51, NaN].map((volatility) => forecastDoubt(x, volatility)?.match(/below|above/)[0]);
  assertEquals(doubts, ["below", undefined, undefined, "above", "above"]);
  assertEquals([9, 10].map((days) => /unchanged/.test(forecastDoubt(x.slice().fill(0, -days), 1))), [false, true]);
  assertMatch(forecastDoubt(x.with(-1, -20), 0.3), /below/);
});

Deno.test("each day's forecast is judged, with the regressors that it is given", () => {
  const x = garchReturns(300);
  const varianceRegressors = { size: x.map((_, t) => 1e-4 * (t % 5)) };
  const fixed = { "omega": 2e-6, "alpha": 0.08, "beta": 0.85, "variance.size": 0.1 };
  const fit = tb.fitGarch(x.with(-1, -0.9), { varianceRegressors, fixed });
  const after = (size) => fit.forecast(1, { varianceRegressors: { size: [size] } })[0].warning;
  assertEquals([fit.seriousWarnings, after(1e-4)], [[], undefined]);
  assertMatch(after(1e5), /far above/);

  const explosive = tb.fitGarch(x, { fixed: { alpha: 0.12, beta: 0.96 } }).forecast(250);
  assertEquals([explosive[0].warning, /far above/.test(explosive[249].warning)], [undefined, true]);
});

Deno.test("after unchanged prices, every model's fit, forecast and risk name them", () => {
  const stale = calmYears.slice(-200).fill(0, -10);
  const cases = [
    ...MODELS.map(({ options }) => [tb.fitGarch, tb.garchFilter, options]),
    [tb.fitSv, tb.svFilter, {}],
    [tb.fitSv, tb.svFilter, { method: "likelihood" }],
  ];
  for (const [fitOf, filterOf, options] of cases) {
    const fit = fitOf(stale, options);
    const [risk] = tb.forecastRisk(stale, tb.filteredForecaster(filterOf(options)), { level: 0.01 });
    for (const doubt of [fit.seriousWarnings.join(), fit.forecast()[0].warning, risk.warning]) {
      assertMatch(doubt, /prices are unchanged/, fit.model);
    }
  }

  const garch = tb.filteredForecaster(tb.garchFilter({ distribution: "t" }));
  assertMatch(tb.forecastRisk(calmYears.slice().fill(0, -30), garch)[0].warning, /prices are unchanged/);
  const component = tb.fitGarch(calmYears.slice().fill(0, -60), { variance: "component", distribution: "t" });
  assertMatch(tb.horizonRisk(component, 10, { paths: 100 })[0].warning, /prices are unchanged/);
});

Deno.test("on the day after a crash, SV with leverage forecasts a storm or is in doubt", () => {
  const options = { method: "likelihood", distribution: "t", leverage: true };
  const blackMonday = tb.fitSv(bundledReturns("djia", "1985-10-01", "1987-10-19"), options);
  const [{ volatility, warning }] = blackMonday.forecast();
  assert(volatility > 0.03 && volatility < 0.2 && !warning, `${volatility}: ${warning}`);

  // The franc was held within 0.05% a day, until the euro fell by 15%.
  const pegged = tb.affine(bundledReturns("ecb", "2005-01-01", "2006-12-31", "CHF"), 0.3).with(-1, -0.155);
  assertMatch(tb.fitSv(pegged, options).forecast()[0].warning, /far below the size.*beyond what/);
});

Deno.test("APARCH with a variance regressor has one peak in any unit, above that of the model without it", () => {
  const fiveDays = (x) => x.slice(5).map((_, t) => tb.mean(x.subarray(t, t + 5).map((value) => value * value)));
  const [fractions, percent] = [1, 100].map((unit) => {
    const x = tb.affine(calmYears, unit);
    const fit = tb.fitGarch(x.slice(5), { variance: "aparch", varianceRegressors: { week: fiveDays(x) } });
    assert(fit.converged);
    return fit.logLikelihood + fit.observations * Math.log(unit);
  });
  close(fractions, percent, 1e-3);
  assert(fractions > tb.fitGarch(calmYears.slice(5), { variance: "aparch" }).logLikelihood);
});

Deno.test("a persistence above 1 draws the same warning from FIGARCH as from GARCH", () => {
  const x = garchReturns(300);
  const warns = (variance, fixed) =>
    tb.fitGarch(x, { variance, fixed }).warnings.some((text) => /no long-run/.test(text));
  assert(warns("garch", { alpha: 0.1, beta: 0.95 }) && !warns("garch", { alpha: 0.1, beta: 0.85 }));
  assert(warns("figarch", { alpha: 1.05, d: 0, beta: 0.95 }) && !warns("figarch", { alpha: 0.2, d: 0.4, beta: 0.5 }));
});

Deno.test("a simulation without a long-run level starts at a variance of the size of its parameters", () => {
  const parameters = { c: 0, omega: 1e-5, alpha: 0.12, beta: 0.89, shape: 4 };
  const path = tb.simulateGarch(20, { distribution: "t", parameters }, tb.randomStream(1));
  assert(tb.standardDeviation(path) < 0.05);
});

Deno.test("the skew t's share of variance from falls sets GJR's persistence", () => {
  const decade = bundledReturns("sp500", "2010-01-01", "2019-12-31");
  close(tb.fitGarch(decade, { variance: "gjr", distribution: "skew-t" }).persistence, 0.99299, 5e-6);
});

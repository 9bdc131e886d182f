import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import * as thesis from "tailbook/studies/sp500";
import { bundledReturns, close, garchReturns, refuses } from "../support/helpers.ts";

const returns = bundledReturns("sp500", "2004-11-24", "2014-11-21");
const IGARCH = { ar: 1, startUp: "backcast", variance: "igarch", mean: "zero" };
const EGARCH = { ar: 1, startUp: "backcast", variance: "egarch", p: 2, mean: "zero" };

const countsOf = (row) => ["T₀", "T₁", "T₀₀", "T₀₁", "T₁₀", "T₁₁"].map((name) => row[name]);

/** Forecasts that are violated on the days marked 1. */
const violatedOn = (hits) => ({
  model: "made up",
  level: 0.05,
  first: 0,
  returns: Float64Array.from(hits, (hit) => hit ? -0.03 : 0.001),
  var: new Float64Array(hits.length).fill(0.02),
  flags: [{ reason: "first", days: [0] }, { reason: "both", days: [0, 2] }],
});

Deno.test("the replay gives every count and statistic of Tables 5.6, 5.8 and 5.14", async () => {
  const models = {
    igarch: tb.filteredForecaster(thesis.withoutMean(tb.garchFilter(IGARCH))),
    egarch: tb.filteredForecaster(tb.garchFilter(EGARCH)),
    historical: tb.historicalSimulation(),
  };
  const rows = thesis.spreadsheet(await tb.rollForecasts(returns, models, { window: 1746, expanding: true }));

  assertEquals(rows.map(countsOf), [
    [726, 43, 685, 41, 41, 2],
    [751, 18, 733, 18, 18, 0],
    [738, 31, 707, 31, 31, 0],
    [757, 12, 745, 12, 12, 0],
    [758, 11, 746, 12, 11, 0],
    [769, 0, 769, 0, 0, 0],
  ]);
  // The thesis puts tiny numbers in place of zeros, which moves its last digits.
  close(rows.map((row) => row["LR ind"]), [0.08046423, 0.86293213, 2.605101837, 0.380465053, -8.027455093, 0], 1e-6);
  close(
    rows.map((row) => row["LR cc"]),
    [0.627223582, 10.99942441, 4.227786002, 2.464572198, 20.35908675, 15.45740116],
    2e-5,
  );
});

Deno.test("the spreadsheet is Christoffersen's test, unless a violation on the first day hides a pair", () => {
  const later = [0, 0, 1, 1, 0, 0, 0, 1, 0, 0, 0];
  const [sound, slipped] = thesis.spreadsheet([violatedOn([0, ...later]), violatedOn([1, ...later])]);
  close(sound["LR ind"], tb.independence(violatedOn([0, ...later])).statistic, 1e-12);
  assertEquals([sound["T₁₁"], slipped["T₁₁"]], [1, 0]);
  refuses(() => thesis.spreadsheet([violatedOn([1])]), "at least 2 days");
});

Deno.test("the counted days leave out the first, with its flags", () => {
  const [counted] = thesis.countedDays([violatedOn([1, 0, 1])]);
  assertEquals([counted.first, [...tb.violations(counted)]], [1, [0, 1]]);
  assertEquals(counted.flags, [{ reason: "both", days: [1] }]);
});

Deno.test("Table 5.2 describes the sample without its last return", () => {
  const printed = { phi: -0.068025, alpha: 0.067366, mean: 0.000219 };
  const [withoutFirst, withoutLast] = [returns.subarray(1), returns.subarray(0, -1)];
  close(tb.mean(withoutLast.subarray(1)), printed.mean, 5e-7);
  assert(Math.abs(tb.mean(withoutFirst.subarray(1)) - printed.mean) > 3e-6);

  // On these prices the printed coefficients give our log-likelihood, so the search is not what parts it from the print.
  const errors = withoutLast.subarray(1).map((value, t) => value - printed.phi * withoutLast[t]);
  let variance = tb.sum(errors.map((error, j) => 0.3 * 0.7 ** j * error ** 2));
  let logLikelihood = 0;
  for (const error of errors) {
    logLikelihood -= (Math.log(2 * Math.PI * variance) + error ** 2 / variance) / 2;
    variance += printed.alpha * (error ** 2 - variance);
  }
  close(tb.fitGarch(withoutLast, IGARCH).logLikelihood, logLikelihood, 1e-3);
});

Deno.test("the appendix's forecasts follow its formulas, on a sample that ends with the day forecast", async () => {
  const run = await thesis.appendixForecasts(returns, { window: 2513, expanding: true, threshold: 0.04 });
  assertEquals(run.map(({ model }) => model), ["gev", "gev", "gpd", "gpd"]);

  for (const { model, level, first, var: limits, returns: realised } of run) {
    assertEquals([first, realised], [2513, returns.slice(2513)]);
    limits.forEach((limit, day) => {
      const seen = returns.subarray(0, first + day + 1);
      if (model === "gev") return close(-limit, tb.fitGev(seen).law.quantile(1 - level), 1e-9);
      const { rate, parameters: { scale, shape } } = tb.fitGpd(seen, { threshold: 0.04 });
      close(-limit, 0.04 - scale / shape * (1 - (rate * (1 - level)) ** shape), 1e-9);
    });
  }
});

Deno.test("with no slip the methods are the library's, and a threshold that nothing passes gives no count", async () => {
  const calm = garchReturns(560);
  const design = { window: 500, expanding: true, levels: [0.05] };
  const rows = await thesis.eachSlipAlone(calm, { ...design, threshold: 0.5 });
  const count = (model, slip) => rows.find((row) => row.model === model && row.slip.includes(slip))["at 5%"];

  const sound = await tb.rollForecasts(calm, { gev: tb.blockMaximaForecaster(), gpd: tb.peaksOverThreshold() }, design);
  for (const forecast of thesis.countedDays(sound)) {
    assertEquals(count(forecast.model, "none"), tb.backtest(forecast).violations);
    assert(count(forecast.model, "upper tail") > 45);
  }
  assertEquals(count("gpd", "threshold"), null);

  const coded = await thesis.appendixForecasts(calm, { ...design, threshold: 0.5 });
  assertEquals(coded.map(({ model }) => model), ["gev"]);
});

Deno.test("a changed model does not keep a name of the thesis's, and no model is lost", () => {
  const named = thesis.checkNames({
    "igarch": IGARCH,
    "egarch-t": { variance: "gjr", distribution: "t" },
    "historical": { variance: "gjr", distribution: "t", startUp: "backcast" },
    "mine": { variance: "egarch" },
  });
  assertEquals(Object.keys(named), ["igarch", "GJR(1,1), t", "GJR(1,1), t (3)", "mine"]);
});

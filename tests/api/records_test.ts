import { assert, assertEquals, assertMatch } from "@std/assert";
import * as tb from "tailbook";
import { SIGNATURES } from "../../lib/api/signatures.ts";
import { dated } from "../support/estimates.ts";
import { garchReturns, refuses, warningsOf } from "../support/helpers.ts";

const models = { ewma: tb.filteredForecaster(tb.ewmaFilter()), normal: tb.varianceCovariance() };
const run = await tb.rollForecasts(dated(garchReturns(400)), models, { window: 100, levels: [0.1, 0.05] });

/** Every function whose first parameter is a record of forecasts. */
const backtests = Object.keys(tb).filter((name) => SIGNATURES[name]?.[0]?.name === "record");
const judge = (name, given) =>
  tb[name](given, SIGNATURES[name][1]?.keys?.simulations ? { simulations: 20 } : undefined);
const asSeries = (values) => ({ name: "x", dates: run[0].dates, values });

Deno.test("every backtest and loss takes a record, of vectors or dated series, or a run, whose list shows models and levels", () => {
  assertEquals(backtests.length, 18);
  for (const name of backtests) {
    const given = name === "baselCapital" ? run.slice(1, 3).map((one) => ({ ...one, level: 0.01 })) : run;
    const results = judge(name, given);
    assertEquals(results.length, given.length, name);
    assertMatch(String(results), /model +level[^]*ewma +\S+[^]*normal/i, name);

    given.forEach((forecast, i) => {
      const { model, level, returns, es, volatility } = forecast;
      const alone = judge(name, forecast);
      const daily = ArrayBuffer.isView(alone);
      const expected = daily ? { values: alone, mean: tb.mean(alone), dates: forecast.dates } : alone;
      assertEquals({ ...results[i] }, { ...results[i], ...expected, model, level }, name);

      const series = {
        model,
        level,
        volatility,
        returns: asSeries(returns),
        var: asSeries(forecast.var),
        es: asSeries(es),
      };
      assertEquals(judge(name, [series])[0], results[i], name);
      const ofSeries = judge(name, series);
      assertEquals(ofSeries.values instanceof Float64Array ? ofSeries.values : ofSeries, alone, name);
    });
  }
});

Deno.test("Kupiec's test and the traffic light of a record are those of its count, and mind an overlap", () => {
  const [forecast] = run;
  const count = tb.sum(tb.violations(forecast));
  assertEquals(tb.kupiec(forecast), tb.kupiec(count, 300, 0.1));
  assertEquals({ ...tb.trafficLight(forecast) }, { violations: count, days: 300, ...tb.trafficLight(count, 300, 0.1) });

  const overlapping = { ...forecast, horizon: 5 };
  assertEquals(tb.kupiec(overlapping).pValue, tb.backtest(overlapping).kupiec);
  assert(tb.kupiec(overlapping).pValue !== tb.kupiec(forecast).pValue);
  refuses(() => tb.trafficLight(overlapping), "one-day VaR");
});

Deno.test("the losses of a run go into a comparison as they are", () => {
  const [first, , second] = tb.quantileLoss(run);
  assertEquals(tb.dieboldMariano(first, second), tb.dieboldMariano(tb.quantileLoss(run[0]), tb.quantileLoss(run[2])));
});

Deno.test("what is no record or run is refused, and a fault in a run names its model", async () => {
  for (const name of backtests) {
    for (const given of [[], run[0].returns, { ...run[0], level: undefined }]) {
      refuses(() => tb[name](given), `${name} needs the result of rollForecasts`);
    }
    refuses(() => tb[name]({ DAX: run, FTSE: run }), `${name} takes one run`);
    refuses(() => tb[name](Promise.resolve(run)), "await");
  }

  const inPercent = { model: "bank", level: 0.05, returns: run[0].returns, var: tb.affine(run[0].var, 100) };
  refuses(() => tb.durationTest([run[0], { ...inPercent, flags: [] }]), "bank at the level 0.05: The duration test");
  const warnings = await warningsOf(() => [tb.kupiec(inPercent), tb.quantileLoss([run[0], inPercent])]);
  assertEquals(warnings.map((warning) => warning.split(" looks like percent")[0]), [
    "kupiec: The VaR",
    "quantileLoss, for bank at the level 0.05: The VaR",
  ]);
});

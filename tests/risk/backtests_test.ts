import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { bundledReturns, close, reference, refuses } from "../support/helpers.ts";

const R = reference("risk");
const [run] = await tb.rollForecasts(bundledReturns("sp500", "2004-11-24", "2010-11-21"), {
  historical: tb.historicalSimulation(),
}, { window: 250, levels: [0.05] });
const record = (days, hits, level = 0.01) => ({
  returns: tb.range(0, days).map((t) => hits.includes(t) ? -2 : 0),
  var: new Array(days).fill(1),
  es: new Array(days).fill(1.5),
  level,
});

/** t returns under the forecasts of a law, times a factor. */
function forecastsOf(law, seed, factor = 1, days = 2000) {
  const { var: VaR, es } = tb.lawRisk(law, 0.05);
  const constant = (value) => new Float64Array(days).fill(factor * value);
  return {
    returns: tb.sample(tb.studentT(4), days, tb.randomStream(seed)),
    var: constant(VaR),
    es: constant(es),
    volatility: constant(1),
    level: 0.05,
    first: 0,
    flags: [],
  };
}

Deno.test("historical VaR and its tests agree with R", () => {
  const count = tb.sum(tb.violations(run));
  const conditional = tb.conditionalCoverage(run);
  const duration = tb.durationTest(run);
  close([run.var[0], run.var[499], run.var.at(-1), count], [...R.historical, R.violations], 1e-12);
  close([tb.kupiec(count, run.var.length, 0.05).statistic, conditional.statistic, conditional.pValue], [
    R.kupiec,
    ...R.conditional,
  ], 1e-8);
  close([duration.shape, duration.statistic], R.duration, 1e-4);
  close(tb.dynamicQuantile(run).statistic, R.dq, 1e-7);
  const dm = tb.dieboldMariano(tb.quantileLoss(run), tb.quantileLoss({ ...run, var: run.var.map(() => 0.02) }), {
    lags: 0,
  });
  close([dm.statistic, dm.pValue], R.dm, 1e-9);
});

Deno.test("no violation, one on the last day, all days, and a long sample give numbers", () => {
  close([tb.kupiec(0, 250, 0.01).statistic, tb.kupiec(216, 4016, 0.05).statistic], [5.0252, 1.1833], 5e-5);
  close(tb.kupiec(250, 250, 0.01).statistic, -500 * Math.log(0.01), 1e-9);
  for (const hits of [[], [249], tb.range(0, 250)]) {
    close(tb.independence(record(250, hits)).statistic, 0, 1e-12);
    assert(tb.dynamicQuantile(record(250, hits)).pValue >= 0);
  }
  refuses(() => tb.timeBetweenFailures(record(250, [])), "needs a violation");
  refuses(() => tb.violations({ returns: [1, 2], var: [1], level: 0.01 }), "equally long");
});

Deno.test("Haas's simulated p-value holds its size, and his χ² one does not", () => {
  const tests = tb.range(0, 300).map((seed) =>
    tb.timeBetweenFailures(forecastsOf(tb.studentT(4), seed), { simulations: 59, seed: 1000 + seed })
  );
  close(tests.filter(({ pValue }) => pValue <= 0.05).length / 300, 0.05, 0.035);
  assert(tests.filter(({ chiSquaredPValue }) => chiSquaredPValue <= 0.05).length / 300 > 0.15);
});

Deno.test("the ES tests hold their size, and catch a tail that is too thin", () => {
  const thin = (seed) => ({
    ...forecastsOf(tb.studentT(4), seed),
    es: new Float64Array(2000).fill(0.8 * tb.lawRisk(tb.studentT(4), 0.05).es),
  });
  for (const test of [tb.mcneilFreyTest, tb.acerbiSzekelyTest]) {
    const rate = (make) =>
      tb.range(0, 150).filter((seed) => test(make(seed), { simulations: 199 }).pValue <= 0.1).length / 150;
    close(rate((seed) => forecastsOf(tb.studentT(4), seed)), 0.1, 0.07);
    assert(rate(thin) > 0.7);
  }
  close(tb.acerbiSzekelyTest(record(100, [5, 50])).statistic, 1 - 2 * (2 / 1.5), 1e-12);
});

Deno.test("the losses follow their formulas, and only the proper ones prefer the truth", () => {
  const two = record(2, [0]);
  close([tb.lopezLoss(two), tb.angelidisDegiannakisLoss(two, { unit: 10 }), tb.quantileLoss(two)], [[2, 0], [30, 0], [
    0.99,
    0.01,
  ]], 1e-12);
  const best = (loss) =>
    tb.minBy([0.7, 1, 1.4, 9], (factor) => tb.mean(loss(forecastsOf(tb.studentT(4), 1, factor, 20_000))));
  assertEquals([tb.quantileLoss, tb.fisslerZiegelLoss, tb.lopezLoss, tb.angelidisDegiannakisLoss].map(best), [
    1,
    1,
    9,
    9,
  ]);
});

Deno.test("the model confidence set drops a bad model and keeps equal ones", () => {
  const sets = tb.range(0, 100).map((seed) => {
    const random = tb.randomStream(seed);
    const noise = (shift) => tb.affine(tb.sample(tb.normal(), 300, random), 1, shift);
    return tb.modelConfidenceSet({ a: noise(0), b: noise(0), c: noise(0), bad: noise(0.6) }, { simulations: 200 });
  });
  assert(sets.every((set) => set[3].model === "bad" && !set[3].inSet));
  close(sets.filter((set) => set.slice(0, 3).every(({ inSet }) => inSet)).length / 100, 0.9, 0.09);
});

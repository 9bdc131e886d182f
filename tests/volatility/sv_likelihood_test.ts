import { assert } from "@std/assert";
import * as tb from "tailbook";
import { bundledReturns, close, reference, refuses } from "../support/helpers.ts";

const method = "likelihood";
const r = tb.affine(bundledReturns("sp500", "2004-11-24", "2014-11-21"), 100);

Deno.test("the estimates lie within a posterior standard deviation of stochvol's", () => {
  for (const { options, parameters } of reference("sv_likelihood").fits) {
    const fit = tb.fitSv(r, { method, ...options });
    assert(fit.converged);
    const ours = { ...fit.parameters, inverseShape: 1 / fit.parameters.shape };
    for (const [name, [median, spread]] of Object.entries(parameters)) {
      close(ours[name], median, spread, 0, `${fit.model} ${name}`);
    }
    close(fit.standardErrors.persistence, parameters.persistence[1], 0, 0.25);
  }
});

Deno.test("t errors and leverage are recovered from a simulation", () => {
  const truth = { c: 0.05, mean: -0.2, persistence: 0.97, noiseVariance: 0.04, shape: 8, leverage: -0.5 };
  const fit = tb.fitSv(tb.simulateSv(5000, truth, tb.randomStream(1)), { method, distribution: "t", leverage: true });
  for (const [name, value] of Object.entries(truth)) {
    close(fit.parameters[name], value, 3 * fit.standardErrors[name], 0, name);
  }
});

Deno.test("as a filter it gives the fit's forecast, and its VaR covers", async () => {
  const model = tb.filteredForecaster(tb.svFilter({ method }));
  const x = tb.simulateSv(2500, { mean: -9, persistence: 0.97, noiseVariance: 0.05 }, tb.randomStream(2));
  const [risk] = tb.forecastRisk(x, model, { level: 0.05 });
  close(risk.volatility, tb.fitSv(x, { method }).forecast()[0].volatility, 0, 1e-6);

  const [run] = await tb.rollForecasts(x, { model }, { window: 500, level: 0.05, refitEvery: 500 });
  close(tb.mean(tb.violations(run)), 0.05, 0.015);
});

Deno.test("the quasi-likelihood refuses what it cannot estimate, and a likelihood ratio", () => {
  refuses(() => tb.fitSv(r, { leverage: true }), 'method: "likelihood"');
  refuses(() => tb.likelihoodRatio(tb.fitSv(r.filter(Boolean)), tb.fitGarch(r.filter(Boolean))), "quasi-likelihood");
});

Deno.test("between refits, a run that joins yesterday's equals a whole new one", () => {
  for (const state of ["predicted", "filtered"]) {
    const filter = tb.svFilter({ method, leverage: true, state });
    let today = filter.run(r.subarray(0, 1000));
    // The window moves, expands, loses several days, and at last jumps.
    for (const [from, to] of [[1, 1001], [2, 1002], [2, 1003], [9, 1004], [500, 1500]]) {
      const whole = filter.run(r.subarray(from, to), { ...today.estimate, run: undefined }, false);
      today = filter.run(r.subarray(from, to), today.estimate, false);
      close([today.volatility, today.law.quantile(0.01)], [whole.volatility, whole.law.quantile(0.01)], 1e-10);
      close(today.residuals, whole.residuals, 1e-10);
    }
  }
});

import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { maximize } from "../../lib/numeric/optimiser/maximize.ts";
import { scaleReturns } from "../../lib/volatility/garch/data.ts";
import { estimateGarch } from "../../lib/volatility/garch/estimate.ts";
import { generalLikelihood } from "../../lib/volatility/garch/likelihood.ts";
import { garchModel } from "../../lib/volatility/garch/model.ts";
import { searchObjective, searchSpace } from "../../lib/volatility/garch/search_space.ts";
import { bundledReturns, close, numericalGradient, reference } from "../support/helpers.ts";

const PARAMETERS = { c: 0.03, omega: 0.02, alpha: 0.1, beta: 0.6, rho: 0.98, eta: 0.04 };
const sp500 = tb.affine(bundledReturns("sp500", "2000-01-01", "2019-12-31"), 100);

Deno.test("the component model refuses a negative variance", () => {
  const likelihood = generalLikelihood(garchModel({ variance: "component" }), { values: sp500 });
  assertEquals(likelihood([0, 1e-4, 0.9, 0, 0.95, 1], [], null), -Infinity);
});

Deno.test("the slopes of shares are right where their room is nearly gone", () => {
  const space = searchSpace(garchModel({ variance: "component", startUp: "first-variance" }));
  for (const rho of [0.9, 0.9999, 1 - 1e-6]) {
    const x = [0.03, 2, 0.1, 0.7, rho, 0.04];
    close(space.slopes(x)[4], [0, -2, 0, 0.7, 1, 0], 1e-8);

    const byTheta = [1, -2, 3, -4, 5, -6];
    const gradient = [];
    space.gradient(x, byTheta, gradient);
    const along = (at) => tb.sum(space.toTheta(at).map((value, i) => value * byTheta[i]));
    close(gradient, numericalGradient(along, x, 1e-7), 1e-6);
  }
});

Deno.test("scouting ends no lower than a full climb from every start", () => {
  for (const distribution of ["normal", "t"]) {
    const model = garchModel({ variance: "component", distribution });
    for (const end of tb.range(2500, sp500.length, 500)) {
      const data = scaleReturns(sp500.slice(end - 2500, end), model);
      const space = searchSpace(model, data.scale);
      const objective = searchObjective(model, space, generalLikelihood(model, data));
      const shapes = model.family.shapes.map(({ start }) => start);
      const starts = model.form.starts(2500, {}).map((w) => space.fromTheta([tb.mean(data.values), ...w, ...shapes]));
      const slow = Math.max(...starts.map((start) => maximize(objective, start).value));

      const { value, converged } = estimateGarch(model, data).maximum;
      assert(converged && value > slow - 1e-6, `${distribution}, to day ${end}: ${value} < ${slow}`);
    }
  }
});

Deno.test("the component model reaches rugarch's likelihood on windows with rival peaks", () => {
  for (const { series, days, to, logLikelihood } of reference("component_peaks").windows) {
    const returns = tb.affine(bundledReturns(series, "1950-01-01", to).slice(-days), 100);
    const fit = tb.fitGarch(returns, { variance: "component", startUp: "first-variance" });
    assert(fit.logLikelihood > logLikelihood - 0.01, `${series} to ${to}: ${fit.logLikelihood} < ${logLikelihood}`);
  }
});

Deno.test("a component fit that has only one speed says so", () => {
  const returns = tb.simulateGarch(5000, { variance: "component", parameters: PARAMETERS }, tb.randomStream(1));
  const warns = (fixed) =>
    tb.fitGarch(returns, { variance: "component", fixed }).warnings.some((warning) => warning.includes("one speed"));
  const cases = [{}, { alpha: 0 }, { eta: 0 }, { alpha: 0.1, beta: 0.85, rho: 0.95 }];
  assertEquals(cases.map(warns), [false, true, true, true]);
});

Deno.test("with β fixed, the component fit is no lower than one that fixes α too", () => {
  const likelihoodOf = (returns, fixed) => tb.fitGarch(returns, { variance: "component", fixed }).logLikelihood;
  for (const end of [2500, 3750, 5000]) {
    const returns = sp500.slice(end - 2500, end);
    for (const [beta, alpha] of [[0.9, 0.015], [0.9, 0.05], [0.99, 0.005]]) {
      assert(likelihoodOf(returns, { beta }) > likelihoodOf(returns, { beta, alpha }) - 1e-6, `${end}: ${beta}`);
    }
  }
});

Deno.test("the component fit converges where a fixed η leaves ρ almost without effect", () => {
  const returns = bundledReturns("ftse100", "1984-01-01", "2015-12-31");
  for (const end of tb.range(2500, returns.length, 100)) {
    assert(
      tb.fitGarch(returns.slice(end - 2500, end), { variance: "component", fixed: { eta: 0 } }).converged,
      `${end}`,
    );
  }
});

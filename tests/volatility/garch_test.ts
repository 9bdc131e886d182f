import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { zeros } from "../../lib/numeric/matrix.ts";
import { garchLikelihood, generalLikelihood } from "../../lib/volatility/garch/likelihood.ts";
import { garchModel } from "../../lib/volatility/garch/model.ts";
import { bundledReturns, close, garchReturns, numericalGradient, reference, refuses } from "../support/helpers.ts";

const R = reference("volatility");
const r = tb.affine(bundledReturns("sp500", "2004-11-24", "2010-11-21"), 100);

Deno.test("the DEM/GBP benchmark holds to five digits in all 16 cells", () => {
  const errors = {
    "hessian": [0.00846212, 0.00285271, 0.0265228, 0.0335527],
    "outer-product": [0.00843359, 0.00132298, 0.0139737, 0.0165604],
    "sandwich": [0.00918935, 0.00649319, 0.0535317, 0.0724614],
  };
  for (const [kind, expected] of Object.entries(errors)) {
    const fit = tb.fitGarch(R.dem2gbp, { errors: kind });
    close(Object.values(fit.parameters), [-0.00619041, 0.0107613, 0.153134, 0.805974], 0, 1e-5);
    close(Object.values(fit.standardErrors), expected, 0, 1e-5, kind);
    close(fit.logLikelihood, -1106.60788, 1e-5);
  }
});

Deno.test("each model reaches rugarch's likelihood and forecasts", () => {
  for (const { options, logLikelihood, forecast, coefficients } of R.garch) {
    const fit = tb.fitGarch(r, { ...options, startUp: "first-variance" });
    assert(fit.converged);
    close(fit.logLikelihood, logLikelihood, 0.02, 0, fit.model);
    // Beyond a day, rugarch weights gamma by P(z < 0), which for a skewed law is not E[z²; z < 0], and for EGARCH it
    // gives exp(E ln σ).
    const days = options.distribution === "skew-t" || options.variance === "egarch" ? 1 : 5;
    close(fit.forecast(days).map((day) => day.volatility), forecast.slice(0, days), 0, 0.005, fit.model);
    for (const name of ["shape", "skew"]) {
      if (name in coefficients) close(fit.parameters[name], coefficients[name], 0, 0.01, fit.model);
    }
  }
});

const VALUES = { c: 0.03, phi: -0.05, lambda: 0.04, omega: 0.03, alpha: 0.05, gamma: 0.03, beta: 0.4, skew: 0.9 };
const thetaOf = (model) =>
  model.names.map((name, i) =>
    (VALUES[name.replace(/\d/, "")] ?? (model.distribution === "ged" ? 1.6 : 6)) * (1 + i / 100)
  );

Deno.test("the recursion and the scalar loops equal a plain twin, with an exact Hessian", () => {
  for (const [p, q] of [[1, 1], [2, 1], [1, 2], [2, 2]]) {
    const model = garchModel({ p, q, mean: "zero" });
    const theta = thetaOf(model);
    const k = theta.length;
    const start = tb.mean(r.map((e) => e * e));
    const h = [];
    r.forEach((_, t) =>
      h.push(
        theta.reduce((total, weight, i) =>
          total + weight * (i === 0 ? 1 : i <= p ? (t >= i ? r[t - i] ** 2 : start) : h[t - i + p] ?? start), 0),
      )
    );
    const twin = -tb.sum(h.map((variance, t) => Math.log(2 * Math.PI * variance) + r[t] ** 2 / variance)) / 2;
    const fast = garchLikelihood(model, { values: r });
    const general = generalLikelihood(model, { values: r });
    const [a, b, hessian] = [zeros(k), zeros(k), zeros(k)];
    const [g, gGeneral] = [[], []];
    close([fast(theta, g, a, true), general(theta, gGeneral, b)], [twin, twin], 1e-8);
    close([g, ...a], [gGeneral, ...b], 0, 1e-10);
    fast(theta, g, hessian);
    const slope = (i) => (at) => (general(at, g, null), -g[i]);
    close(hessian, theta.map((_, i) => numericalGradient(slope(i), theta)), 0, 1e-6);
  }
});

Deno.test("an outlier of 50 deviations, or mostly zeros, leave finite variances", () => {
  const base = garchReturns(1000);
  const random = tb.randomStream(3);
  for (
    const x of [
      base.with(500, 50 * tb.standardDeviation(base)),
      base.map((value) => random.uniform() < 0.6 ? 0 : value),
    ]
  ) {
    for (const options of [{}, { distribution: "t" }, { variance: "egarch" }]) {
      const fit = tb.fitGarch(x, options);
      assert(
        [...fit.volatility, ...Object.values(fit.parameters), fit.logLikelihood].every(Number.isFinite),
        fit.model,
      );
      assert(Object.values(fit.standardErrors).every((error) => error > 0) || fit.warnings.length > 0, fit.model);
    }
  }
});

Deno.test("bad input is refused with its cause", () => {
  refuses(() => tb.fitGarch(r.slice(0, 13)), "at least 30 observations, but got 13");
  refuses(() => tb.fitGarch(new Float64Array(200).fill(0.01)), "constant");
  refuses(() => tb.fitGarch(r.with(7, NaN)), "index 7 is NaN");
  refuses(() => tb.fitGarch(r, { start: { c: 0, omega: 0.1, alpha: -0.1, beta: 0.8 } }), "0 ≤ alpha ≤ 1");
  refuses(() => tb.fitGarch(r, { start: { c: 0, omega: 0, alpha: 0.1, beta: 0.8 } }), "omega > 0");
  refuses(
    () => tb.fitGarch(r, { variance: "gjr", start: { c: 0, omega: 1, alpha: 0.1, gamma: -0.2, beta: 0.8 } }),
    "alpha + gamma",
  );
  refuses(() => tb.fitGarch(r, { variance: "tgarch" }), "Choose from");
});

Deno.test("a warm start reaches the cold optimum, and a result cannot be changed", () => {
  const cold = tb.fitGarch(r);
  const warm = tb.fitGarch(r, { start: { c: 0, omega: 0.5, alpha: 0.3, beta: 0.3 } });
  close(Object.values(warm.parameters), Object.values(cold.parameters), 1e-5);
  assert(Object.isFrozen(cold) && Object.isFrozen(cold.parameters));
});

Deno.test("order selection finds a GARCH(2,1), and prunes to (1,1) where that is the truth", () => {
  const path = (options) =>
    tb.selectGarch(tb.simulateGarch(5000, { mean: "zero", ...options }, tb.randomStream(2)), { mean: "zero" }).path.at(
      -1,
    );
  assertEquals(path({ p: 2, parameters: { omega: 0.1, alpha1: 0.08, alpha2: 0.2, beta: 0.6 } }), { p: 2, q: 1 });
  assertEquals(path({ parameters: { omega: 0.1, alpha: 0.1, beta: 0.8 } }), { p: 1, q: 1 });
});

Deno.test("EWMA follows its recursion", () => {
  close(tb.ewmaVolatility([1, -3], { lambda: 0.5 }), [5, 3, 6].map(Math.sqrt), 1e-14);
});

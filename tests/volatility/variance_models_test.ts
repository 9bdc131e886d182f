import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { generalLikelihood } from "../../lib/volatility/garch/likelihood.ts";
import { garchModel } from "../../lib/volatility/garch/model.ts";
import { searchObjective, searchSpace } from "../../lib/volatility/garch/search_space.ts";
import { bundledReturns, close, garchReturns, numericalGradient, reference, refuses } from "../support/helpers.ts";

const R = reference("variance_models");
const r = tb.affine(bundledReturns("sp500", "2004-11-24", "2010-11-21"), 100);
const REGRESSORS = {
  crisis: r.map((_, t) => Number(t + 1 >= 950 && t + 1 <= 1100)),
  cycle: r.map((_, t) => Math.cos((t + 1) / 7)),
};

/** The options, with the values of each regressor that they name. */
function withRegressors(options, valuesOf) {
  const kinds = ["meanRegressors", "varianceRegressors"].filter((kind) => kind in options);
  return Object.fromEntries(kinds.map((kind) => [kind, { [options[kind]]: valuesOf(options[kind]) }]));
}

Deno.test("Laurent's APARCH benchmark holds to four digits", () => {
  const { c, omega, alpha, gamma, beta, delta } = tb.fitGarch(R.nikkei, { variance: "aparch" }).parameters;
  close([c, omega, alpha, gamma, beta, delta], [0.04016, 0.04028, 0.15189, 0.46892, 0.84713, 1.33403], 1e-5, 1e-4);
});

Deno.test("APARCH, component GARCH, FIGARCH, MA terms, regressors and fixed values reach rugarch's likelihood", () => {
  for (const { options, logLikelihood, volatility, mean } of R.fits) {
    const regressors = withRegressors(options, (name) => REGRESSORS[name]);
    const fit = tb.fitGarch(r, { ...options, ...regressors, startUp: "first-variance" });
    assert(fit.converged, fit.model);
    assert(fit.logLikelihood > logLikelihood - 0.01, `${fit.model}: ${fit.logLikelihood} < ${logLikelihood}`);
    // The two start an MA(2) and FIGARCH's first days differently.
    close(
      fit.logLikelihood,
      logLikelihood,
      options.ma > 1 || options.variance === "figarch" ? 0.5 : 0.03,
      0,
      fit.model,
    );

    // rugarch's component forecast jumps by 4% on the second day. That of APARCH is (E σ^δ)^(1/δ).
    const days = ["component", "aparch"].includes(options.variance) ? 1 : 5;
    const ahead = fit.forecast(days, withRegressors(options, () => Array(days).fill(1)));
    close(ahead.map((day) => day.volatility), volatility.slice(0, days), 0, 0.01, fit.model);
    close(ahead.map((day) => day.mean), mean.slice(0, days), 0.002, 0, fit.model);
  }
});

Deno.test("the terms of an ARMA mean and of regressors are recovered from a simulation", () => {
  const crisis = Float64Array.from({ length: 8000 }, (_, t) => Number(t % 1000 < 100));
  const cases = [
    [{ variance: "egarch", inMean: "volatility" }, { lambda: 0.1, omega: -0.12, alpha: 0.15, gamma: -0.1, beta: 0.96 }],
    [{ ar: 1, ma: 1 }, { phi: 0.6, theta: -0.3, omega: 0.03, alpha: 0.08, beta: 0.89 }],
    [{ meanRegressors: { crisis }, varianceRegressors: { crisis } }, {
      "mean.crisis": -0.3,
      "omega": 0.05,
      "alpha": 0.08,
      "beta": 0.85,
      "variance.crisis": 0.2,
    }],
  ];
  for (const [options, truth] of cases) {
    const parameters = { c: 0.03, ...truth };
    const fit = tb.fitGarch(tb.simulateGarch(8000, { ...options, parameters }, tb.randomStream(1)), options);
    for (const [name, value] of Object.entries(parameters)) {
      close(fit.parameters[name], value, 3.5 * fit.standardErrors[name], 0, `${fit.model} ${name}`);
    }
  }
});

Deno.test("the component model's level is its slow part, unless a fixed value says otherwise", () => {
  const returns = bundledReturns("sp500", "1990-01-01", "2019-12-31");
  for (const end of tb.range(1000, returns.length, 500)) {
    const { parameters: { alpha, beta, rho }, converged } = tb.fitGarch(returns.slice(end - 1000, end), {
      variance: "component",
    });
    assert(converged && alpha + beta <= rho + 1e-12, `To day ${end}: ${alpha} + ${beta} > ${rho}`);
  }

  const swapped = tb.fitGarch(r, { variance: "component", fixed: { beta: 0.9, rho: 0.5 } });
  assert(swapped.warnings.some((warning) => warning.includes("changed roles")));
});

Deno.test("the gradient in the search variables is right where those are shares", () => {
  const data = { values: r.slice(0, 200), scale: 1 };
  for (const startUp of ["presample", "first-variance"]) {
    const model = garchModel({ variance: "component", distribution: "t", startUp });
    const space = searchSpace(model);
    const objective = searchObjective(model, space, generalLikelihood(model, data));
    for (const theta of [[0.03, 0.02, 0.05, 0.4, 0.97, 0.03, 6], [0, 0.01, 0.1, 0.8, 0.95, 0.02, 9]]) {
      const x = space.fromTheta(theta);
      close(space.toTheta(x), theta, 1e-12);

      const gradient = [];
      objective.evaluate(x, gradient, null);
      close(gradient, numericalGradient((at) => objective.evaluate(at, [], null), x, 1e-7), 1e-4, 1e-6, startUp);
    }
  }
});

Deno.test("APARCH with δ = 2 is GJR, and with γ = 0 too it is GARCH", () => {
  const likelihoodOf = (options) =>
    tb.fitGarch(garchReturns(1500), { ...options, startUp: "first-variance" }).logLikelihood;
  close(likelihoodOf({ variance: "aparch", fixed: { delta: 2 } }), likelihoodOf({ variance: "gjr" }), 1e-4);
  close(likelihoodOf({ variance: "aparch", fixed: { delta: 2, gamma: 0 } }), likelihoodOf({}), 1e-4);
});

const OWN = {
  name: "Own GARCH",
  parameters: {
    omega: { start: 0.05, lower: 1e-8, power: 2 },
    alpha: { start: 0.1, lower: 0, upper: 1 },
    beta: { start: 0.85, lower: 0, upper: 1 },
  },
  next: ({ omega, alpha, beta }, past) => omega + alpha * past.shock(1) ** 2 + beta * past.variance(1),
};

Deno.test("a user's model equals the built-in one, with and without derivatives, and rolls", async () => {
  const slopes = ({ alpha, beta }, past) => ({
    parameters: { omega: 1, alpha: past.shock(1) ** 2, beta: past.variance(1) },
    shock: [2 * alpha * past.shock(1)],
    variance: [beta],
  });
  const x = garchReturns(1000);
  const expected = tb.fitGarch(x, { distribution: "t", startUp: "first-variance" });
  for (const variance of [OWN, { ...OWN, slopes }]) {
    const fit = tb.fitGarch(x, { distribution: "t", variance });
    close(Object.values(fit.parameters), Object.values(expected.parameters), 0, 1e-3);
    close(Object.values(fit.standardErrors), Object.values(expected.standardErrors), 0, 0.01);
    close(fit.forecast(10)[9].volatility, expected.forecast(10)[9].volatility, 0, 1e-3);
  }

  const forecasterOf = (options) => tb.filteredForecaster(tb.garchFilter(options));
  const models = { own: forecasterOf({ variance: OWN }), builtIn: forecasterOf({ startUp: "first-variance" }) };
  const [own, builtIn] = await tb.rollForecasts(x, models, { window: 990, level: 0.01 });
  close(own.var, builtIn.var, 0, 1e-3);
  refuses(() => tb.fitGarch(x, { variance: { ...OWN, next: (_, past) => past.variance(2) } }), '"lags"');
});

Deno.test("a fixed value is kept in the caller's unit, and is not counted", () => {
  const x = garchReturns(1000);
  const free = tb.fitGarch(x, { variance: "aparch" });
  const held = tb.fitGarch(x, { variance: "aparch", fixed: { omega: free.parameters.omega } });
  assertEquals([held.parameters.omega, held.standardErrors.omega], [free.parameters.omega, null]);
  close(held.aic, free.aic - 2, 1e-3);
  refuses(() => tb.fitGarch(x, { fixed: { gamma: 0 } }), "It has c, omega, alpha, beta");
  refuses(() => tb.fitGarch(x, { fixed: { beta: -1 } }), "beta");
});

Deno.test("a forecast cannot see a regressor's future by accident", async () => {
  const fit = tb.fitGarch(r, { varianceRegressors: { crisis: REGRESSORS.crisis } });
  refuses(() => fit.forecast(), "cannot know");
  refuses(() => tb.garchFilter({ varianceRegressors: { crisis: REGRESSORS.crisis } }), "only the names");

  const models = { x: tb.filteredForecaster(tb.garchFilter({ meanRegressors: ["x"] })) };
  const rolled = async (options) =>
    (await tb.rollForecasts(r, models, { window: 1000, days: 5, level: 0.01, ...options }))[0].var;
  const changed = REGRESSORS.cycle.with(-2, 9);
  const moved = async (kind) => {
    const before = await rolled({ [kind]: { x: REGRESSORS.cycle } });
    return Array.from(await rolled({ [kind]: { x: changed } }), (value, t) => value !== before[t]);
  };
  assertEquals(await moved("regressors"), [false, false, false, false, true]);
  assertEquals(await moved("calendar"), [false, false, false, true, true]);
});

Deno.test("slips with regressors and units are named", () => {
  const monday = r.map((_, t) => Number(t % 5 === 0));
  refuses(() => tb.fitGarch(r, { meanRegressors: { monday, rest: monday.map((x) => 1 - x) } }), "collinear");

  const sizes = r.map(Math.abs);
  const warns = (returns, size) =>
    tb.fitGarch(returns, { varianceRegressors: { size } }).warnings.join().includes("lag it");
  assertEquals([warns(r, sizes), warns(r.slice(1), sizes.slice(0, -1))], [true, false]);

  const calmer = tb.fitGarch(r, { varianceRegressors: { monday }, fixed: { "variance.monday": -0.01 } });
  const future = { varianceRegressors: { monday: Array(30).fill(50) } };
  refuses(() => calmer.forecast(30, future), "turns negative");
  refuses(() => calmer.simulate(30, tb.randomStream(1), future), "turns negative");

  const fractions = tb.affine(r, 0.01);
  refuses(() => tb.applyGarch(tb.fitGarch(r), fractions), "percent");
  refuses(() => tb.applyGarch(tb.fitGarch(fractions), r), "percent");
  refuses(() => tb.likelihoodRatio(tb.fitGarch(r), tb.fitGarch(fractions, { variance: "gjr" })), "percent");
});

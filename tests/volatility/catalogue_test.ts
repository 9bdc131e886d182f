// The battery over every variance model and law.
import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { zeros } from "../../lib/numeric/matrix.ts";
import { integrate } from "../../lib/numeric/quadrature.ts";
import { generalLikelihood } from "../../lib/volatility/garch/likelihood.ts";
import { garchModel } from "../../lib/volatility/garch/model.ts";
import { checkCovariance, checkPeak, choicesOf, dated, plainErrors } from "../support/estimates.ts";
import { bundledReturns, close, numericalGradient } from "../support/helpers.ts";
import { HIGHER_ORDERS, LAWS, MODELS, plainFilter } from "./plain_models.ts";

const returns = tb.affine(bundledReturns("sp500", "2007-06-01", "2008-01-22"), 100);
const START_UPS = ["presample", "backcast", "first-variance"];

const wave = (days, period) => Float64Array.from({ length: days }, (_, t) => 1 + Math.cos(t / period));
const regressorsOf = (from, to) => ({
  meanRegressors: { wave: wave(to, 3).slice(from) },
  varianceRegressors: { swell: wave(to, 7).slice(from), ripple: wave(to, 2).slice(from) },
});
const WITH_REGRESSORS = { "mean.wave": 0.05, "variance.swell": 0.02, "variance.ripple": 0.01 };

/** Forms of the mean, with their parameters. */
const MEANS = [
  [{}, { c: 0.04 }],
  [{ mean: "zero", ar: 2, ma: 1 }, { phi1: 0.3, phi2: -0.1, theta: -0.2 }],
  [{ ma: 2 }, { c: 0.04, theta1: 0.2, theta2: -0.1 }],
  [{ ar: 1, inMean: "volatility" }, { c: -0.02, phi: -0.1, lambda: 0.1 }],
  [{ inMean: "variance" }, { c: 0.01, lambda: 0.05 }],
];
const takesPremium = ({ options }) => ["arch", "garch", "igarch", "gjr", "egarch"].includes(options.variance);
const meansOf = (model) => MEANS.filter(([mean]) => !mean.inMean || takesPremium(model));

function* eachLaw(models) {
  for (const model of models) {
    for (const [distribution, { shapes }] of Object.entries(LAWS)) {
      yield { model, options: { ...model.options, distribution }, values: { ...model.values, ...shapes } };
    }
  }
}

/** Every form of the mean under each start-up rule, with regressors or without. The laws take turns. */
function* eachForm(models) {
  const laws = Object.entries(LAWS);
  for (const model of models) {
    const forms = meansOf(model).flatMap((mean) => START_UPS.map((startUp) => [...mean, startUp]));
    for (const [i, [mean, ofMean, startUp]] of forms.entries()) {
      const [distribution, { shapes }] = laws[i % laws.length];
      const hasRegressors = i % 2 === 1;
      const values = { ...ofMean, ...model.values, ...hasRegressors && WITH_REGRESSORS, ...shapes };
      const regressors = (from, to) => hasRegressors ? regressorsOf(from, to) : {};
      yield { model, options: { ...model.options, ...mean, distribution, startUp }, values, regressors };
    }
  }
}

/** A fit that estimates nothing. */
function fitAt({ derived = [] }, options, values, sample = returns) {
  const fixed = Object.fromEntries(Object.entries(values).filter(([name]) => !derived.includes(name)));
  return tb.fitGarch(sample, { ...options, fixed });
}

function meanUnder(law, f, cuts = [-200, -10, 0, 10, 200]) {
  const weighted = (z) => f(z) * Math.exp(law.logDensity(z));
  return tb.sum(cuts.slice(1).map((to, i) => integrate(weighted, cuts[i], to, 1e-9)));
}

/** The variance of the day after these shocks, by a path whose last shock is 1. The fit has no mean. */
function varianceAfter(fit, shocks) {
  const path = new Float64Array(shocks.length + 1);
  let t = 0;
  fit.horizon(1).walk(path, tb.randomStream(1), () => shocks[t++] ?? 1);
  return path.at(-1) ** 2;
}

Deno.test("the battery lists every variance model and law", () => {
  const listed = MODELS.map(({ options }) => options.variance).filter((name) => typeof name === "string");
  assertEquals(listed.sort(), choicesOf((variance) => tb.fitGarch(returns, { variance })));
  assertEquals(Object.keys(LAWS).sort(), choicesOf((distribution) => tb.fitGarch(returns, { distribution })));
});

Deno.test("the filter, tomorrow's forecast and a simulated path follow the plain recursion", () => {
  const n = returns.length;
  for (const { model, options, values, regressors } of eachForm([...MODELS, ...HIGHER_ORDERS])) {
    const fit = fitAt(model, { ...options, ...regressors(0, n) }, values);
    const label = `${fit.model}, ${options.startUp}`;
    const days = n - (options.ar ?? 0);
    const path = fit.simulate(5, tb.randomStream(1), regressors(n, n + 5));
    const plain = plainFilter(model, { ...options, ...regressors(0, n + 6) }, values, [...returns, ...path], n);

    close(fit.volatility, plain.variances.slice(0, days).map(Math.sqrt), 0, 1e-9, label);
    close(fit.residuals, plain.z.slice(0, days), 1e-9, 0, label);
    close(fit.logLikelihood, tb.sum(plain.terms.slice(0, days)), 1e-7, 0, label);
    close(plain.z.slice(days), tb.sample(fit.law, 5, tb.randomStream(1)), 1e-8, 0, label);

    const [{ mean, volatility, returnVolatility }] = fit.forecast(1, regressors(n, n + 1));
    const variance = plain.variances[days];
    close([mean, volatility ** 2, returnVolatility ** 2], [plain.means[days], variance, variance], 1e-9, 0, label);

    const applied = tb.applyGarch(fit, [...returns, ...path], regressors(0, n + 5));
    close([applied.residuals, [applied.logLikelihood]], [plain.z, [plain.logLikelihood]], 1e-7, 0, label);
  }
});

Deno.test("both analytic gradients equal the numerical one", () => {
  const sample = returns.slice(0, 80);
  for (const { options, values, regressors } of eachForm([...MODELS, ...HIGHER_ORDERS])) {
    const given = Object.entries(regressors(0, sample.length));
    const model = garchModel(options, Object.fromEntries(given.map(([kind, all]) => [kind, Object.keys(all)])));
    const columns = Object.fromEntries(given.map(([kind, all]) => [kind, Object.values(all)]));
    const likelihood = generalLikelihood(model, { values: sample, ...columns });
    const theta = model.names.map((name) => values[name]);

    const backward = [];
    const forward = [];
    likelihood(theta, backward, null);
    likelihood(theta, forward, zeros(theta.length));
    const label = `${model.label}, ${options.startUp}`;
    close(backward, numericalGradient((at) => likelihood(at, [], null), theta, 1e-7), 1e-4, 1e-6, label);
    close(forward, backward, 1e-8, 1e-9, label);
  }
});

Deno.test("a forecast is the root of the expected variance: by quadrature on day 2, and over simulated paths later", () => {
  for (const { model, options, values } of eachLaw([...MODELS, ...HIGHER_ORDERS])) {
    const fit = fitAt(model, { ...options, mean: "zero" }, values);
    const ahead = fit.forecast(12);
    const isCutOff = options.variance === "egarch" && fit.law.lacksExponentialMoments;
    assertEquals([ahead[0].warning, /infinite/.test(ahead[1].warning)], [undefined, isCutOff], fit.model);

    const second = meanUnder(fit.law, (z) => varianceAfter(fit, [isCutOff ? Math.max(-10, Math.min(z, 10)) : z]));
    close(ahead[1].volatility ** 2, second, 0, model.tolerance ?? 2e-4, fit.model);

    // The mean of a path's last variance, less what follows from the size of its shocks, whose mean is known.
    const shocks = tb.sample(fit.law, 11 * 3000, tb.randomStream(1));
    const paths = tb.range(0, 3000).map((i) => shocks.subarray(11 * i, 11 * i + 11));
    const squares = paths.map((path) => tb.sum(path.map((z) => z * z)));
    const line = tb.leastSquares(paths.map((path) => varianceAfter(fit, path)), { size: tb.affine(squares, 1, -11) });
    const [simulated, error] = [line.parameters, line.standardErrors].map((all) => Object.values(all)[0]);
    close(ahead[11].volatility ** 2, simulated, 4 * error, model.tolerance ?? 1e-3, fit.model);
  }
});

Deno.test("the persistence is the rate at which the expected state forgets today", () => {
  for (const { model, options, values } of eachLaw(MODELS)) {
    const fit = fitAt(model, { ...options, mean: "zero" }, values);
    const tolerance = model.tolerance ?? 1e-5;
    close(fit.persistence, model.persistence((f) => meanUnder(fit.law, f)), tolerance, 0, fit.model);
    assertEquals(fit.warnings.filter((warning) => !warning.startsWith("Fixed")), [], fit.model);

    // ARCH(2) has two rates, and the memory of FIGARCH none.
    if (["arch", "figarch"].includes(options.variance)) continue;
    if (model.state) {
      const after = (first) => meanUnder(fit.law, (z) => model.state(varianceAfter(fit, [first, z])));
      const gap = model.state(varianceAfter(fit, [2])) - model.state(varianceAfter(fit, [0]));
      close((after(2) - after(0)) / gap, fit.persistence, tolerance, 0, fit.model);
    } else {
      const [a, b, c] = fit.forecast(80).slice(-3).map((day) => day.volatility ** 2);
      close(options.variance === "igarch" ? c / b : (c - b) / (b - a), fit.persistence, 1e-7, 0, fit.model);
    }
  }
});

Deno.test("the news impact is the plain recursion's, after a long calm at that variance", () => {
  // Past shocks are average ones, which a single value stands for only where there is one lag.
  for (const model of MODELS.filter(({ options }) => options.variance !== "arch" && options.variance !== "component")) {
    const curve = fitAt(model, { ...model.options, mean: "zero" }, model.values).newsImpact(1.7);
    const next = model.recursion(model.values, { h0: 1.7, isFirst: false });
    for (const shock of [-3, 0, 2]) close(curve(shock), next([shock], [1.7], 1, 0), 0, 1e-9, model.label);
  }

  const curveOf = (name) => {
    const model = MODELS.find(({ options }) => options.variance === name);
    return fitAt(model, { ...model.options, mean: "zero" }, model.values).newsImpact(1.7);
  };
  close(curveOf("arch")(-3), 0.5 + 0.2 * 9 + 0.15 * 1.7, 1e-12);
  close(curveOf("component")(-3), 0.01 + 0.99 * 1.7 + (0.14 + 0.04) * (9 - 1.7), 1e-12);
});

Deno.test("a simulation starts at the level where the state rests, or at the variance that it is given", () => {
  for (const model of [...MODELS, ...HIGHER_ORDERS]) {
    const options = { ...model.options, mean: "zero", parameters: model.values };
    const { form } = garchModel(options);
    const weights = Object.values(model.values);
    const shocks = tb.normal();
    const afterOneDay = (h) => {
      const process = form.steady(weights, shocks, h);
      process.expect();
      return process.next(0) ** 2;
    };

    const level = form.level(weights, shocks);
    assertEquals(level === undefined, model.options.variance === "igarch");
    if (level) close(afterOneDay(level), level, 0, 1e-6, form.label);

    const [first] = tb.simulateGarch(1, { ...options, startVariance: 2.5 }, tb.randomStream(1));
    close(first, Math.sqrt(afterOneDay(2.5)) * tb.randomStream(1).normal(), 1e-12, 0, form.label);
  }
});

Deno.test("a fit recovers its simulation, counts its parameters, keeps its dates, and is the same in any unit", () => {
  const n = 2500;
  for (const { model, options, values } of eachLaw(MODELS)) {
    const truth = { c: 0.04, ...values };
    const sample = tb.simulateGarch(n, { ...options, parameters: truth }, tb.randomStream(1));
    const series = dated(sample);
    const fit = tb.fitGarch(series, options);
    const label = fit.model;
    assertEquals(label, `${model.label}, ${LAWS[options.distribution].label.replaceAll(" ", "-")}`);
    assertEquals([fit.converged, fit.seriousWarnings, fit.observations], [true, [], n], label);
    assertEquals([Object.keys(fit.parameters), fit.dates, fit.asOf], [
      Object.keys(truth),
      series.dates,
      series.dates.at(-1),
    ]);

    const count = 1 + model.count + Object.keys(LAWS[options.distribution].shapes).length;
    const penalties = [2, Math.log(n), 2 * Math.log(Math.log(n))];
    close([fit.aic, fit.bic, fit.hqic], penalties.map((each) => each * count - 2 * fit.logLikelihood), 1e-8, 0, label);

    // Twice the gain over the truth is χ² with so many degrees of freedom. The limit is about its 99.9% point.
    const gain = fit.logLikelihood - fitAt(model, options, truth, sample).logLikelihood;
    assert(gain > 0 && 2 * gain < 10 + 2.2 * count, `${label} gains ${gain}`);

    const fractions = tb.fitGarch(tb.affine(sample, 0.01), options);
    close(fractions.logLikelihood - n * Math.log(100), fit.logLikelihood, 1e-4, 0, label);
    close(tb.affine(fractions.volatility, 100), fit.volatility, 0, 2e-3, label);
    close(100 * fractions.forecast(3)[2].volatility, fit.forecast(3)[2].volatility, 0, 2e-3, label);
    close(fractions.persistence, fit.persistence, 1e-4, 0, label);
  }
});

Deno.test("a fit is the peak of the plain likelihood, and its errors and scores are that likelihood's", () => {
  const laws = Object.entries(LAWS);
  MODELS.filter(({ derived }) => !derived).forEach((model, i) => {
    // Without a mean the likelihood has no kinks. FIGARCH's plain sum is slow, and gets the law without shapes.
    const [distribution, { shapes }] = laws[model.options.variance === "figarch" ? 0 : i % laws.length];
    const options = { ...model.options, distribution, mean: "zero" };
    const simulation = { ...options, parameters: { ...model.values, ...shapes } };
    const sample = tb.affine(
      tb.simulateGarch(model.options.variance === "figarch" ? 1000 : 1500, simulation, tb.randomStream(2)),
      3,
    );
    const [fit, outer, sandwich] = ["hessian", "outer-product", "sandwich"]
      .map((errors) => tb.fitGarch(sample, { ...options, errors }));
    assertEquals([fit.onBounds, fit.errorKind, sandwich.errorKind], [[], "hessian", "sandwich"], fit.model);

    const names = Object.keys(fit.parameters);
    const x = Object.values(fit.parameters);
    const steps = Object.values(fit.standardErrors).map((error) => error / 1000);
    const termsAt = (at) =>
      plainFilter(model, options, Object.fromEntries(names.map((name, k) => [name, at[k]])), sample).terms;
    const likelihood = (at) => tb.sum(termsAt(at));
    checkPeak(likelihood, x, steps.map((step) => 20 * step), fit.model);

    const plain = plainErrors(termsAt, x, steps);
    checkCovariance(fit, plain.hessian, 0.01);
    checkCovariance(outer, plain.outer, 0.01);
    checkCovariance(sandwich, plain.sandwich, 0.02);
    close(Math.abs(tb.correlation(fit.scores().omega, plain.scores[0])), 1, 1e-6, 0, fit.model);
  });
});

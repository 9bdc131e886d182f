// The battery over every form of stochastic volatility.
import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { invertPositive } from "../../lib/numeric/matrix.ts";
import { dailyLikelihoods } from "../../lib/volatility/stochastic/grid_filter.ts";
import { checkCovariance, checkFit, checkPeak, choicesOf, dated, plainInformation } from "../support/estimates.ts";
import { close, refuses } from "../support/helpers.ts";
import { plainKalman, plainSv } from "./plain_sv.ts";

const method = "likelihood";
const STATE = ["mean", "persistence", "noiseVariance"];
const FORMS = [
  { options: {}, model: "Stochastic volatility", names: STATE },
  { options: { mean: "zero", state: "filtered" }, model: "Stochastic volatility", names: STATE },
  { options: { method }, model: "SV, normal", names: [...STATE, "c"] },
  {
    options: { method, mean: "zero", distribution: "t", state: "filtered" },
    model: "SV, t",
    names: [...STATE, "shape"],
  },
  { options: { method, leverage: true }, model: "SV with leverage, normal", names: [...STATE, "c", "leverage"] },
  {
    options: { method, distribution: "t", leverage: true },
    model: "SV with leverage, t",
    names: [...STATE, "c", "shape", "leverage"],
  },
];

const DAYS = 400;
const TRUTH = { c: 0.05, mean: -0.2, persistence: 0.93, noiseVariance: 0.12, shape: 5, leverage: -0.5 };
const series = dated(tb.simulateSv(DAYS, TRUTH, tb.randomStream(1)));
const returns = series.values;
const FITS = FORMS.map((form) => ({ ...form, fit: tb.fitSv(series, form.options) }));
const plainOf = (fit, sample = returns) =>
  fit.isQuasi ? plainKalman(sample, fit.parameters, fit.centre) : plainSv(sample, fit.parameters);

Deno.test("the battery lists every method and law of SV", () => {
  for (const [name, usual] of [["method", "quasi"], ["distribution", "normal"]]) {
    const listed = new Set(FORMS.map(({ options }) => options[name] ?? usual));
    assertEquals([...listed].sort(), choicesOf((choice) => tb.fitSv(returns, { method, [name]: choice })));
  }
});

Deno.test("each SV fit has the plain filter's likelihood, states and law, its criteria and its dates", () => {
  for (const { options, model, names, fit } of FITS) {
    const plain = plainOf(fit);
    const tolerance = fit.isQuasi ? 1e-8 : 5e-3;
    checkFit(fit, {
      model,
      names,
      observations: DAYS,
      logLikelihood: plain.logLikelihood,
      tolerance: 20 * tolerance,
      isQuasi: !options.method,
      errorKind: options.method ? "hessian" : "sandwich",
      warnings: [],
      dates: series.dates,
      asOf: series.dates.at(-1),
    });

    const centre = options.mean === "zero" ? 0 : fit.parameters.c ?? tb.mean(returns);
    const chosen = plain[options.state ?? "predicted"].slice(0, DAYS);
    close(fit.centre, centre, 1e-12);
    close(fit.volatility(), chosen, 0, tolerance, model);
    close(
      [fit.volatility("predicted"), fit.volatility("filtered")],
      [plain.predicted.slice(0, -1), plain.filtered],
      0,
      tolerance,
    );
    close(fit.residuals, chosen.map((sigma, t) => (returns[t] - centre) / sigma), 0, tolerance, model);

    const [{ mean, volatility, returnVolatility, warning }] = fit.forecast();
    const tomorrow = plain.predicted[DAYS];
    close([mean, volatility, returnVolatility], [centre, tomorrow, tomorrow], 1e-12, tolerance, model);
    assertEquals(warning, undefined);

    const filtered = tb.svFilter(options).run(returns);
    close(
      [filtered.mean, filtered.volatility, filtered.law.quantile(0.01)],
      [mean, volatility, fit.law.quantile(0.01)],
      1e-9,
    );
    close(filtered.residuals, fit.residuals, 1e-9);
    if (fit.isQuasi) continue;

    const below = plain.mass.map((weight, i) =>
      weight * plain.law.cdf(-2.5 * tomorrow * Math.exp(-plain.nodes[i] / 2))
    );
    close(fit.law.cdf(-2.5), tb.sum(below), 0, 2 * tolerance, model);
  }
});

Deno.test("each SV fit is at its peak, has the errors of that curvature, and is the same in any unit", () => {
  for (const { options, names, fit } of FITS) {
    const x = Object.values(fit.parameters);
    const steps = Object.values(fit.standardErrors).map((error) => error / 50);
    const likelihood = (at) => {
      const values = Object.fromEntries(names.map((name, k) => [name, at[k]]));
      if (fit.isQuasi) return plainKalman(returns, values, fit.centre).logLikelihood;
      return tb.sum(dailyLikelihoods(returns, { c: 0, shape: Infinity, leverage: 0, ...values }));
    };
    checkPeak(likelihood, x, steps, fit.model);
    if (!fit.isQuasi) checkCovariance(fit, invertPositive(plainInformation(likelihood, x, steps)), 0.05);

    const fractions = tb.fitSv(tb.affine(returns, 0.01), options);
    close(fractions.parameters.mean, fit.parameters.mean - 2 * Math.log(100), 1e-3);
    close(fractions.logLikelihood, fit.logLikelihood + (fit.isQuasi ? 0 : DAYS * Math.log(100)), 1e-4);
    close(tb.affine(fractions.volatility(), 100), fit.volatility(), 0, 1e-3, fit.model);
    close(100 * fractions.centre, fit.centre, 1e-4);
  }
});

Deno.test("an SV forecast is that of simulated paths, and ends at the stationary volatility at the persistence's rate", () => {
  for (const { options, fit } of FITS) {
    const { mean, persistence, noiseVariance } = fit.parameters;
    const logs = fit.forecast(900).map((day) => 2 * Math.log(day.volatility));
    const level = mean + noiseVariance / (1 - persistence ** 2) / 2;
    close(logs.at(-1), level, 1e-8, 0, fit.model);
    const late = Math.ceil(Math.log(1e-4) / Math.log(persistence));
    close((logs[late + 1] - level) / (logs[late] - level), persistence, 2e-3, 0, fit.model);

    const horizon = tb.svFilter(options).run(returns).horizon(6);
    const path = new Float64Array(6);
    if (fit.isQuasi) {
      const shocks = [1, -2, 0.5, 3, -1, 1];
      const left = [...shocks];
      horizon.walk(path, tb.randomStream(1), () => left.shift());
      const ahead = plainOf(fit, [...returns, ...path]).predicted.slice(DAYS, -1);
      close(path, ahead.map((sigma, t) => fit.centre + sigma * shocks[t]), 1e-9, 0, fit.model);
      continue;
    }

    // With leverage and t errors, the mean of a later variance is infinite.
    assertEquals(horizon.isExponential, options.distribution === "t" && options.leverage === true);
    refuses(() => horizon.walk(path, tb.randomStream(1), () => 1), "its own law");
    const random = tb.randomStream(1);
    const paths = tb.range(0, 40_000).map(() => (horizon.walk(path, random), path.slice()));
    for (const day of horizon.isExponential ? [0] : [0, 5]) {
      const squares = paths.map((one) => (one[day] - fit.centre) ** 2);
      close(Math.exp(logs[day]), tb.mean(squares), 4 * tb.standardDeviation(squares) / 200, 0, fit.model);
    }
    const leverage = tb.correlation(paths.map((one) => one[0]), paths.map((one) => Math.abs(one[1])));
    assert(options.leverage ? leverage < -0.03 : Math.abs(leverage) < 0.02, `${fit.model}: ${leverage}`);
  }
});

Deno.test("an SV estimate on a bound says so", () => {
  const random = tb.randomStream(1);
  const even = returns.map(() => (random.uniform() < 0.5 ? -1 : 1) * (1 + random.uniform() / 10));
  assertEquals(tb.fitSv(even).warnings[0], "An estimate is on its bound, where standard errors do not apply.");
  const warnings = tb.fitSv(even, { method, distribution: "t" }).warnings.join();
  for (const name of ["noiseVariance", "shape"]) assert(warnings.includes(`${name} is on a constraint`), warnings);
});

// A law of extremes is tested by being listed here with each method that fits it, against formulas written in this file.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { SIGNATURES } from "../../lib/api/signatures.ts";
import { searchGpd } from "../../lib/extremes/gpd_search.ts";
import { invertPositive } from "../../lib/numeric/matrix.ts";
import { integrate } from "../../lib/numeric/quadrature.ts";
import { findRoot, maximizeScalar } from "../../lib/numeric/scalar_search.ts";
import {
  checkCovariance,
  checkFit,
  checkPeak,
  dated,
  plainInformation,
  plainJackknife,
  plainPValue,
} from "../support/estimates.ts";
import { close, numericalGradient } from "../support/helpers.ts";

const Z = { 0.9: 1.6448536269514722, 0.95: 1.959963984540054 };
const THRESHOLD = 0.02;
const DAYS = 240;
const trend = tb.range(0, DAYS).map((t) => 1 + t / DAYS);
const wave = tb.range(0, DAYS).map((t) => 2 + Math.sin(t));
const COVARIATES = { trend, wave };

const LAWS = {
  fitGev: {
    family: "gev",
    name: "GEV",
    draw: (shape, random) => tb.gev({ location: 0.02, scale: 0.01, shape }).draw(random),
    isUsed: () => true,
    logDensity(x, { location, scale, shape }) {
      const t = (1 + shape * (x - location) / scale) ** (-1 / shape);
      return (1 + shape) * Math.log(t) - t - Math.log(scale);
    },
    level: (period, { location, scale, shape }) =>
      location + scale * ((-Math.log(1 - 1 / period)) ** -shape - 1) / shape,
    fit: (x, _unit, options) => tb.fitGev(x, options),
    models: {
      "GEV": { names: ["location", "scale", "shape"] },
      "GEV, by L-moments": { names: ["location", "scale", "shape"], method: "l-moments" },
      "GEV with trend": {
        names: ["location", "location.trend", "scale", "shape"],
        covariates: { location: { trend } },
      },
      "GEV with trend and wave": {
        names: ["location", "location.trend", "location.wave", "scale", "scale.wave", "shape"],
        covariates: { location: { trend, wave }, scale: { wave } },
      },
    },
  },
  fitGpd: {
    family: "gpd",
    name: "GPD",
    draw: (shape, random, t) => t % 2 ? 0 : THRESHOLD + tb.gpd({ scale: 0.01, shape }).draw(random),
    isUsed: (x) => x > THRESHOLD,
    logDensity: (x, { scale, shape }) =>
      -(1 + 1 / shape) * Math.log(1 + shape * (x - THRESHOLD) / scale) - Math.log(scale),
    level: (period, { scale, shape }, rate = 0.5) => THRESHOLD + scale * ((period * rate) ** shape - 1) / shape,
    fit: (x, unit, options) => tb.fitGpd(x, { threshold: unit * THRESHOLD, ...options }),
    models: {
      "GPD": { names: ["scale", "shape"] },
      "GPD, by L-moments": { names: ["scale", "shape"], method: "l-moments" },
      "GPD with trend and wave": {
        names: ["scale", "scale.trend", "scale.wave", "shape"],
        covariates: { scale: { trend, wave } },
      },
    },
  },
};

/** (μ, σ, ξ) on day t, from parameters by name. */
function lawOn(names, values, t) {
  const parameters = Object.fromEntries(names.map((name, i) => [name, values[i]]));
  const effect = (part) =>
    tb.sum(Object.keys(COVARIATES).map((key) => (parameters[`${part}.${key}`] ?? 0) * COVARIATES[key][t]));
  const { location = 0, scale, shape } = parameters;
  return { location: location + effect("location"), scale: scale * Math.exp(effect("scale")), shape };
}

function dataOf({ draw }, shape) {
  const random = tb.randomStream(1);
  return tb.range(0, DAYS).map((t) => draw(shape, random, t));
}

/** The first three L-moments of a law, as integrals of its quantiles. The substitution tames the upper tail. */
function lMomentsOf({ quantile }) {
  const moment = (weight) =>
    integrate((s) => 3 * s * s * weight(1 - s ** 3) * quantile(1 - s ** 3), 1e-5, 1 - 1e-12, 1e-10);
  const lScale = moment((p) => 2 * p - 1);
  return [moment(() => 1), lScale, moment((p) => 6 * p * p - 6 * p + 1) / lScale];
}

Deno.test("the battery lists every method of the source", () => {
  for (const [name, { models }] of Object.entries(LAWS)) {
    const listed = new Set(Object.values(models).map(({ method = "likelihood" }) => method));
    assertEquals([...listed].sort(), SIGNATURES[name][1].keys.method.choices.toSorted());
  }
});

for (const law of Object.values(LAWS)) {
  const { family, isUsed, logDensity, level } = law;

  for (const [model, { names, ...options }] of Object.entries(law.models)) {
    Deno.test(`${model}: estimates, errors, criteria and return levels, in any unit, with dates`, () => {
      for (const shape of [-0.1, 0.25]) {
        const x = dataOf(law, shape);
        const days = tb.range(0, DAYS).filter((t) => isUsed(x[t]));
        const likelihood = (at) => tb.sum(days.map((t) => logDensity(x[t], lawOn(names, at, t))));
        const series = dated(x);
        const fit = law.fit(series, 1, options);
        const values = Object.values(fit.parameters);
        const steps = Object.values(fit.standardErrors).map((error) => error / 1000);

        checkFit(fit, {
          names,
          observations: days.length,
          logLikelihood: likelihood(values),
          model,
          family,
          method: options.method,
          errorKind: options.method ? "jackknife" : "observed information",
          asOf: series.dates.at(-1),
          ...family === "gev" ? { dates: series.dates } : { threshold: THRESHOLD, rate: 0.5 },
        });
        assertEquals(fit.warnings.length, +(family === "gpd" && !!options.covariates));

        // The sample and the law are those at covariates of 0, so each value keeps its density, up to its scale.
        const origin = family === "gpd" ? THRESHOLD : 0;
        const sample = days.map((t) => {
          const { location, scale } = lawOn(names, values, t);
          return (fit.parameters.location ?? 0) + fit.parameters.scale * (x[t] - origin - location) / scale;
        });
        close(fit.sample, family === "gpd" ? sample.sort((a, b) => b - a) : sample, 1e-12);
        close(fit.law.logDensity(0.015), logDensity(origin + 0.015, fit.parameters), 1e-12);

        if (options.method) {
          const matched = Object.values(tb.lMoments(fit.sample)).slice(0, names.length);
          const refit = ([part]) => Object.values(law.fit(tb.affine(part, 1, origin), 1, options).parameters);
          close(lMomentsOf(fit.law).slice(0, names.length), matched, 1e-7);
          checkCovariance(fit, plainJackknife([fit.sample], refit, days.length), 1e-6);
        } else {
          checkPeak(likelihood, values, steps, model);
          checkCovariance(fit, invertPositive(plainInformation(likelihood, values, steps)), 2e-3);
        }

        // The delta method, and for a GPD the binomial error of the rate of excesses.
        const day = 7;
        const at = Object.fromEntries(
          names.map((name) => name.split(".")[1]).filter(Boolean).map((key) => [key, COVARIATES[key][day]]),
        );
        const slopes = numericalGradient((point) => level(50, lawOn(names, point, day)), values, 1e-7);
        const [byRate] = numericalGradient(([rate]) => level(50, lawOn(names, values, day), rate), [0.5]);
        const products = fit.covariance.flatMap((row, i) => row.map((entry, j) => entry * slopes[i] * slopes[j]));
        const error = Math.sqrt(tb.sum(products) + byRate ** 2 * 0.25 / DAYS);
        const estimate = level(50, lawOn(names, values, day));
        for (const [given, z] of [[{}, Z[0.95]], [{ confidence: 0.9 }, Z[0.9]]]) {
          const expected = [estimate, estimate - z * error, estimate + z * error];
          close(Object.values(tb.returnLevel(fit, 50, { at, ...given })), expected, 1e-8);
          if (options.covariates) close(Object.values(tb.returnLevels(fit, 50, given)[day]), expected, 1e-8);
        }

        const percent = law.fit(tb.affine(x, 100), 100, options);
        const units = names.map((name) => /^location|^scale$/.test(name) ? 100 : 1);
        for (const key of ["parameters", "standardErrors"]) {
          close(Object.values(percent[key]), Object.values(fit[key]).map((value, i) => units[i] * value), 0, 1e-5);
        }
        close(percent.logLikelihood, fit.logLikelihood - days.length * Math.log(100), 1e-7);
      }
    });
  }

  Deno.test(`${law.name}: profile limits lie where the likelihood has fallen by z²/2`, () => {
    const x = dataOf(law, 0.25).slice(0, 80);
    const fit = law.fit(x, 1);
    const { location = 0, scale } = fit.parameters;
    const used = x.filter(isUsed);
    const likelihood = (parameters) => used.reduce((total, value) => total + logDensity(value, parameters), 0);
    const top = (f, centre, reach) => maximizeScalar(f, centre - reach, centre + reach, 1e-4 * reach).value;
    const overScale = (f) => top(f, 1.4 * scale, scale);

    const atShape = (shape) =>
      overScale((scale) =>
        family === "gpd"
          ? likelihood({ scale, shape })
          : top((location) => likelihood({ location, scale, shape }), location, 0.003)
      );
    const atLevel = (period) => (target) =>
      top(
        (shape) => {
          const origin = level(period, { location: 0, scale: 0, shape });
          const reduced = level(period, { location: 0, scale: 1, shape }) - origin;
          if (family === "gpd") return likelihood({ scale: (target - origin) / reduced, shape });
          return overScale((scale) => likelihood({ location: target - scale * reduced, scale, shape }));
        },
        fit.parameters.shape,
        0.5,
      );

    const profiles = [[atShape, (options) => tb.shapeInterval(fit, options)]];
    for (const period of [2.5, 10]) {
      profiles.push([atLevel(period), (options) => tb.returnLevel(fit, period, { interval: "profile", ...options })]);
    }
    for (const [profile, intervalOf] of profiles) {
      for (const [options, z] of [[{}, Z[0.95]], [{ confidence: 0.9 }, Z[0.9]]]) {
        const { estimate, lower, upper } = intervalOf(options);
        const falls = [estimate, lower, upper].map((value) => fit.logLikelihood - profile(value));
        assert(lower < estimate && estimate < upper);
        close(falls, [0, z * z / 2, z * z / 2], 2e-4);
      }
    }
  });

  Deno.test(`${law.name}: the fit test compares its statistic with that of refitted samples`, async () => {
    const fit = law.fit(dataOf(law, 0.25), 1);
    const standard = tb[family]({ ...family === "gev" && { location: 0 }, scale: 1, shape: fit.parameters.shape });
    const refit = (x) => family === "gev" ? tb.fitGev(x) : tb.fitGpd(x, { threshold: 0 });
    const statistics = {
      "Anderson-Darling": [{}, ({ sample, law }) => tb.andersonDarling(sample, law).statistic],
      "Cramér-von Mises": [{ statistic: "cramer-von-mises" }, ({ sample, law }) => {
        const n = sample.length;
        return 1 / (12 * n) + tb.sum(sample.toSorted().map((x, i) => (law.cdf(x) - (2 * i + 1) / (2 * n)) ** 2));
      }],
    };

    for (const [name, [options, statisticOf]] of Object.entries(statistics)) {
      const test = await tb.extremeFitTest(fit, { simulations: 9, ...options });
      const simulated = tb.range(0, 9)
        .map((i) => statisticOf(refit(tb.sample(standard, fit.observations, tb.randomStream(1, i)))));
      assertEquals([test.test, test.nullHypothesis], [name, `The law is a ${law.name}`]);
      close([test.statistic, ...test.simulated], [statisticOf(fit), ...simulated], 1e-5);
      close([test.pValue, test.pValueError], plainPValue(statisticOf(fit), simulated), 1e-12);
    }
  });

  Deno.test(`${law.name}: a shape beyond Smith's limits, or beyond those of L-moments, draws its warning`, () => {
    // Evenly spaced quantiles give nearly the law's own shape.
    const fitTo = (shape, options) => {
      const { quantile } = tb[family]({ ...family === "gev" && { location: 0 }, scale: 1, shape });
      return law.fit(tb.range(0, 300).map((i) => THRESHOLD + quantile((i + 0.5) / 300)), 1, options);
    };
    for (const shape of [-0.45, 0.95]) assertEquals(fitTo(shape).warnings, []);
    assertStringIncludes(fitTo(-0.55).warnings[0], "−0.5 or less");
    assertStringIncludes(fitTo(1.05).warnings[0], "ES, is infinite");
    assertStringIncludes(fitTo(-1.5).warnings.join(), "no interior maximum");
    assertEquals([fitTo(-0.8).converged, fitTo(-1.5).converged], [true, false]);

    assertEquals(fitTo(0.45, { method: "l-moments" }).warnings, []);
    assertStringIncludes(fitTo(0.6, { method: "l-moments" }).warnings[0], "no finite variance");
  });
}

Deno.test("the GPD search reaches one peak from any start, for light, exponential and heavy tails", () => {
  for (const shape of [-0.7, -0.2, 0.003, 0.5, 3]) {
    const top = Float64Array.from(tb.range(0, 41), (i) => tb.gpd({ scale: 1, shape }).quantile(1 - (i + 0.5) / 41));
    const likelihood = ([scale, shape]) => tb.sum(top.map(tb.gpd({ scale, shape }).logDensity));
    const cold = searchGpd(top, 41, 0);
    checkPeak(likelihood, [cold.scale, cold.shape], [1e-6, 1e-6], `${shape}`);
    // The last Newton step is below 1e-4, which leaves an error of the order of its square.
    for (const start of [-2, -0.999, -0.5, 0.019, 5, 1e4]) {
      const { scale, ratio, interior } = searchGpd(top, 41, 0, start / top[0]);
      close([scale, ratio, +interior], [cold.scale, cold.shape / cold.scale, 1], 1e-7, 1e-7, `${shape} from ${start}`);
    }
  }
});

Deno.test("what the data do not settle has no limit and no error, and a Gumbel law has Euler's mean", () => {
  const quantiles = (shape, count) =>
    tb.range(0, count).map((i) => tb.gpd({ scale: 1, shape }).quantile((i + 0.5) / count));
  const errorsAt = (shape) => tb.fitGpd(quantiles(shape, 300), { threshold: 0, errors: "expected" }).covariance;
  assertEquals([errorsAt(-0.55), errorsAt(-0.45).length], [null, 2]);
  const wild = tb.fitGpd(quantiles(3, 5), { threshold: 0 });
  assert(tb.returnLevel(wild, 1e6, { interval: "profile" }).upper === Infinity);

  // The largest value is moved until the L-skewness is Gumbel's.
  const withTop = (top) => [...tb.range(0, 11), top];
  const gumbel = withTop(findRoot((top) => tb.lMoments(withTop(top)).lSkewness - Math.log2(9 / 8), 10, 50));
  const { mean, lScale } = tb.lMoments(gumbel);
  const scale = lScale / Math.LN2;
  close(
    Object.values(tb.fitGev(gumbel, { method: "l-moments" }).parameters),
    [mean - 0.5772156649 * scale, scale, 0],
    1e-8,
  );
});

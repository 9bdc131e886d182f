// The battery over every form of DCC.
import { assert, assertEquals, assertMatch } from "@std/assert";
import * as tb from "tailbook";
import { dccReturns } from "../../bench/size/dependence.ts";
import { cholesky, invertPositive } from "../../lib/numeric/matrix.ts";
import { logGamma } from "../../lib/numeric/special.ts";
import { checkCovariance, checkPeak, dated, plainErrors } from "../support/estimates.ts";
import { close, refuses } from "../support/helpers.ts";

/** `count` is that of the dynamics, of three margins, and of the three mean correlations. */
const FORMS = [
  { options: {}, model: "DCC, normal", names: ["a", "b"], count: 2 + 3 * 4 + 3 },
  { options: { asymmetric: true }, model: "ADCC, normal", names: ["a", "b", "g"], count: 3 + 3 * 4 + 3 },
  { options: { distribution: "t" }, model: "DCC, t", names: ["a", "b", "nu"], count: 3 + 3 * 4 + 3 },
  { options: { copula: true }, model: "DCC, normal copula", names: ["a", "b"], count: 2 + 3 * 5 + 3 },
  {
    options: { copula: true, distribution: "t", asymmetric: true },
    model: "ADCC, t copula",
    names: ["a", "b", "g", "nu"],
    count: 4 + 3 * 5 + 3,
  },
  {
    options: { margins: [{ ar: 1 }, { variance: "gjr", mean: "zero" }, { variance: "igarch" }] },
    model: "DCC, normal",
    names: ["a", "b"],
    count: 2 + (5 + 4 + 2) + 3,
    lostDays: 1,
  },
];

const DAYS = 700;
const columns = dccReturns(DAYS, 3, { a: 0.05, b: 0.85, g: 0.12, nu: 7 }, tb.randomStream(1));
const series = columns.map((column, j) => dated(column, "ABC"[j]));
const FITS = FORMS.map((form) => ({ ...form, fit: tb.fitDcc(series, form.options) }));

const matrixOf = (entry) => [0, 1, 2].map((i) => [0, 1, 2].map((j) => entry(i, j)));
const scaled = (q) => matrixOf((i, j) => q[i][j] / Math.sqrt(q[i][i] * q[j][j]));
const fall = (value) => Math.min(value, 0);

/** The normal or t density with variances 1. */
function jointLogDensity(x, correlation, nu) {
  const inverse = invertPositive(correlation);
  const distance = tb.sum(matrixOf((i, j) => x[i] * inverse[i][j] * x[j]).flat());
  const logRoot = tb.sum(cholesky(correlation).map((row, i) => Math.log(row[i])));
  if (!nu) return -(3 * Math.log(2 * Math.PI) + distance) / 2 - logRoot;

  const constant = logGamma((nu + 3) / 2) - logGamma(nu / 2) - 1.5 * Math.log((nu - 2) * Math.PI);
  return constant - logRoot - (nu + 3) / 2 * Math.log1p(distance / (nu - 2));
}

/** Each day's correlations, tomorrow's included, and each day's log density of the returns. */
function plainDcc({ marginFits, observations }, { copula }, { a, b, g = 0, nu }) {
  const common = nu ? tb.studentT(nu) : tb.normal();
  const z = marginFits.map(({ residuals }) => residuals.slice(-observations));
  const x = copula ? z.map((column, j) => column.map((value) => common.quantile(marginFits[j].law.cdf(value)))) : z;
  const meanOf = (f) => matrixOf((i, j) => tb.mean(x[i].map((value, t) => f(value) * f(x[j][t]))));
  const level = meanOf((value) => value);
  const ofFalls = meanOf(fall);
  const step = (q, day) =>
    matrixOf((i, j) =>
      (1 - a - b) * level[i][j] + a * day[i] * day[j] + g * (fall(day[i]) * fall(day[j]) - ofFalls[i][j]) + b * q[i][j]
    );

  const states = [level];
  const terms = tb.range(0, observations).map((t) => {
    const day = x.map((column) => column[t]);
    const ofMargins = marginFits.map(({ law, volatility }, j) =>
      (copula ? law.logDensity(z[j][t]) - common.logDensity(day[j]) : 0) - Math.log(volatility.at(t - observations))
    );
    states.push(step(states[t], day));
    return jointLogDensity(day, scaled(states[t]), nu) + tb.sum(ofMargins);
  });
  return { states, terms, step, common };
}

Deno.test("each DCC fit has the plain recursion's likelihood and correlations, its criteria and its dates", () => {
  for (const { options, model, names, count, lostDays = 0, fit } of FITS) {
    const days = DAYS - lostDays;
    assertEquals([fit.model, Object.keys(fit.parameters), fit.observations], [model, names, days]);
    assertEquals([fit.converged, fit.warnings, fit.errorKind], [true, [], "sandwich"], model);
    assertEquals([fit.dates, fit.asOf], [series[0].dates.slice(lostDays), series[0].dates.at(-1)]);
    assertEquals(fit.marginFits[2].dates, series[2].dates);

    const { states, terms } = plainDcc(fit, options, fit.parameters);
    const penalties = [2, Math.log(days), 2 * Math.log(Math.log(days))];
    close(fit.logLikelihood, tb.sum(terms), 1e-3, 0, model);
    close([fit.aic, fit.bic, fit.hqic], penalties.map((each) => each * count - 2 * fit.logLikelihood), 1e-7, 0, model);

    const correlations = states.map(scaled);
    close(fit.correlation(), correlations.slice(0, -1).map((matrix) => matrix[0][1]), 1e-5, 0, model);
    close(fit.correlation(2, 1), correlations.slice(0, -1).map((matrix) => matrix[2][1]), 1e-5, 0, model);
    close(fit.forecast().correlation, correlations.at(-1), 1e-5, 0, model);
    for (const pair of [[1, 1], [0, 3], [-1, 0]]) refuses(() => fit.correlation(...pair), "from 0 to 2");
  }
});

Deno.test("a DCC fit is at the plain likelihood's peak, with its sandwich errors", () => {
  for (const { options, names, fit } of FITS.filter(({ options }) => !options.copula).slice(1, 3)) {
    const x = Object.values(fit.parameters);
    const steps = Object.values(fit.standardErrors).map((error) => error / 200);
    const termsAt = (at) => plainDcc(fit, options, Object.fromEntries(names.map((name, k) => [name, at[k]]))).terms;
    const likelihood = (at) => tb.sum(termsAt(at));
    checkPeak(likelihood, x, steps.map((step) => 10 * step), fit.model);
    checkCovariance(fit, plainErrors(termsAt, x, steps).sandwich, 0.03);
  }
});

Deno.test("DCC's margins are the series' own fits, and tomorrow's laws and copula are the forecast's", () => {
  for (const { options, fit } of FITS) {
    const { nu } = fit.parameters;
    const { common } = plainDcc(fit, options, fit.parameters);
    const ahead = fit.forecast(10);
    assertEquals([ahead.length, ahead[0]], [10, fit.forecast()]);

    columns.forEach((column, j) => {
      const own = tb.fitGarch(column, options.margins?.[j] ?? { distribution: options.copula ? "t" : "normal" });
      const days = own.forecast(10);
      assertEquals(fit.marginFits[j].parameters, own.parameters);
      assertEquals(
        ahead.map((day) => [day.mean[j], day.volatility[j], day.returnVolatility[j]]),
        days.map((day) => [day.mean, day.volatility, day.returnVolatility]),
      );

      const quantile = days[0].mean + days[0].volatility * (options.copula ? own.law : common).quantile(0.01);
      close([fit.margins[j].quantile(0.01), fit.margins[j].cdf(quantile)], [quantile, 0.01], 1e-9, 0, fit.model);
    });

    for (const { correlation, covariance, volatility } of ahead) {
      close(covariance, matrixOf((i, j) => correlation[i][j] * volatility[i] * volatility[j]), 0, 1e-12);
    }
    const expected = nu ? tb.tCopula(ahead[0].correlation, nu) : tb.gaussianCopula(ahead[0].correlation);
    close(fit.copula.logDensity([0.1, 0.3, 0.8]), expected.logDensity([0.1, 0.3, 0.8]), 1e-12);
  }
});

Deno.test("DCC's later correlations are near the mean of simulated paths", () => {
  // Three joint falls lift tomorrow's correlations far above their level.
  const shaken = columns.map((x) => Float64Array.from([...x, ...Array(3).fill(-4 * tb.standardDeviation(x))]));
  for (const { options } of FORMS.slice(0, 2)) {
    const fit = tb.fitDcc(shaken, options);
    const { states, step } = plainDcc(fit, options, fit.parameters);
    const random = tb.randomStream(1);
    const ends = tb.range(0, 1500).map(() =>
      tb.range(0, 9).reduce((q) => {
        const normals = [random.normal(), random.normal(), random.normal()];
        return step(q, cholesky(scaled(q)).map((row) => tb.sum(row.map((value, k) => value * normals[k]))));
      }, states.at(-1))
    );

    const [first, last] = [0, 9].map((day) => fit.forecast(10)[day].correlation[0][1]);
    const simulated = tb.mean(ends.map((q) => scaled(q)[0][1]));
    assert(first - simulated > 0.08, `${fit.model} falls from ${first} to ${simulated}`);
    close(last, simulated, 0.02, 0, fit.model);
    close(fit.forecast(500)[499].correlation, scaled(states[0]), 0.01, 0, fit.model);
  }
});

Deno.test("a DCC fit is the same in any unit and in any order of its series", () => {
  for (const { options, fit } of FITS) {
    const margins = options.margins?.toReversed();
    const other = tb.fitDcc(columns.toReversed().map((column) => tb.affine(column, 100)), { ...options, margins });
    close(other.logLikelihood + 3 * fit.observations * Math.log(100), fit.logLikelihood, 1e-3, 0, fit.model);
    close(other.correlation(2, 1), fit.correlation(0, 1), 1e-3, 0, fit.model);
    close(other.forecast().volatility.toReversed(), tb.affine(fit.forecast().volatility, 100), 0, 1e-4, fit.model);
  }
});

Deno.test("DCC's margins take regressors, and their doubts name the series", () => {
  const wave = columns[0].map((_, t) => 1 + Math.cos(t / 9));
  const margins = { varianceRegressors: { wave }, meanRegressors: { wave } };
  const fit = tb.fitDcc(series, { margins });
  const future = { varianceRegressors: { wave: [2, 0] }, meanRegressors: { wave: [2, 0] } };
  assertEquals([fit.warnings, fit.dates], [[], series[0].dates]);
  assertEquals(
    fit.forecast(2, future)[1].volatility[1],
    tb.fitGarch(columns[1], margins).forecast(2, future)[1].volatility,
  );
  refuses(() => fit.forecast(), "cannot know");
  refuses(() => tb.fitDcc(series, { margins: [{}, {}] }), "3 series but 2 margins");

  const stale = tb.fitDcc(columns.with(1, columns[1].slice().fill(0, -30)));
  for (const doubt of [stale.seriousWarnings.join(), stale.forecast().warning]) {
    assertMatch(doubt, /^Series 2: .*unchanged/);
  }
});

Deno.test("constant correlations are named as such", () => {
  const fits = [1, 2, 3, 4].map((seed) =>
    tb.fitDcc(dccReturns(300, 2, { a: 0, b: 0, g: 0, nu: 50 }, tb.randomStream(seed)))
  );
  const constant = fits.filter((fit) => fit.parameters.a === 0);
  assert(constant.length > 0);
  for (const fit of constant) assertEquals([fit.parameters.b, /are constant/.test(fit.warnings[0])], [0, true]);
});

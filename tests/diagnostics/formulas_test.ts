// Every field and default of the diagnostics, against formulas written here.
import { assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { unitRootPValue } from "../../lib/diagnostics/unit_root.ts";
import { invertPositive } from "../../lib/numeric/matrix.ts";
import { maximizeScalar } from "../../lib/numeric/scalar_search.ts";
import { chiSquaredSurvival } from "../../lib/numeric/special.ts";
import { checkCovariance, checkFit } from "../support/estimates.ts";
import { close, garchReturns, refuses } from "../support/helpers.ts";

const normal = tb.normal();
const x = tb.affine(garchReturns(101), 100);
const pair = ({ statistic, pValue }) => [statistic, pValue];
const onDegrees = (statistic, degrees) => [statistic, chiSquaredSurvival(statistic, degrees)];
const dot = (a, b) => tb.sum(a.map((value, i) => value * b[i]));

Deno.test("moments follow their definitions, with and without Fisher's corrections", () => {
  // The deviations from 5 are −4, −3, −2, 0, 2 and 7.
  const values = [3, 1, 12, 5, 2, 7];
  const [m2, m3, m4] = [82 / 6, 252 / 6, 2770 / 6];
  const common = { count: 6, mean: 5, standardDeviation: Math.sqrt(82 / 5) };
  const k2 = 82 / 5;
  const k3 = 36 * m3 / 20;
  const k4 = 36 * (7 * m4 - 15 * m2 ** 2) / 60;
  for (
    const [unbiased, skewness, kurtosis] of [[false, m3 / m2 ** 1.5, m4 / m2 ** 2], [
      true,
      k3 / k2 ** 1.5,
      3 + k4 / k2 ** 2,
    ]]
  ) {
    const found = tb.moments(values, { unbiased });
    const expected = { ...common, skewness, kurtosis, minimum: 1, maximum: 12 };
    close(Object.keys(expected).map((key) => found[key]), Object.values(expected), 1e-12);
  }
});

Deno.test("least squares solves the normal equations, with and without an intercept", () => {
  const y = x.slice(2);
  const regressors = { a: x.slice(1, -1), b: x.slice(0, -2).map(Math.abs) };
  for (const intercept of [true, false]) {
    const named = { ...intercept && { c: y.map(() => 1) }, ...regressors };
    const columns = Object.values(named);
    const inverse = invertPositive(columns.map((a) => columns.map((b) => dot(a, b))));
    const beta = inverse.map((row) => dot(row, columns.map((column) => dot(column, y))));
    const residuals = y.map((value, t) => value - dot(beta, columns.map((column) => column[t])));
    const squares = dot(residuals, residuals);
    const total = tb.sum(y.map((value) => (value - intercept * tb.mean(y)) ** 2));
    const spread = Math.sqrt(squares / y.length);

    const fit = tb.leastSquares(y, regressors, { intercept });
    close([Object.values(fit.parameters), fit.residuals, fit.rSquared], [beta, residuals, 1 - squares / total], 1e-11);
    checkCovariance(fit, inverse.map((row) => row.map((entry) => entry * squares / (y.length - beta.length))), 1e-10);
    checkFit(fit, {
      names: Object.keys(named),
      observations: y.length,
      logLikelihood: tb.sum(residuals.map((e) => normal.logDensity(e / spread) - Math.log(spread))),
      warnings: [],
    });
  }
});

Deno.test("a trend is removed only if it is significant, by default at 5%", () => {
  const time = tb.range(0, 12);
  for (const [slope, removed] of [[0.17, false], [0.27, true]]) {
    const series = time.map((t) => slope * t + (t % 2 ? -1 : 1));
    const { parameters, residuals } = tb.leastSquares(series, { time });
    const found = tb.detrend(series);
    assertEquals([found.removed, found.slopePValue > 0.025], [removed, true]);
    close([found.values, found.next], removed ? [residuals, parameters.c + 12 * parameters.time] : [series, 0], 1e-12);
    assertEquals(tb.detrend(series, { significance: found.slopePValue }).removed, false);
  }
});

Deno.test("the portmanteau tests have their statistics and degrees of freedom", () => {
  const e = tb.affine(x, 1, -tb.mean(x));
  const n = e.length;
  const products = [1, 2].map((lag) => e.map((value, t) => value * (e[t - lag] ?? 0)));
  const sums = products.map((terms) => tb.sum(terms));
  const q = n * (n + 2) * tb.sum(sums.map((total, i) => (total / dot(e, e)) ** 2 / (n - i - 1)));
  close(pair(tb.ljungBox(x, 2)), onDegrees(q, 2), 1e-11);

  const inverse = invertPositive(products.map((a) => products.map((b) => dot(a, b))));
  close(pair(tb.correctedPortmanteau(x, 2)), onDegrees(dot(sums, inverse.map((row) => dot(row, sums))), 2), 1e-11);

  const squares = e.map((value) => value ** 2);
  close(
    pair(tb.archLm(x, 1)),
    onDegrees((n - 1) * tb.correlation(squares.slice(1), squares.slice(0, -1)) ** 2, 1),
    1e-11,
  );

  const [r1, r2, r3] = tb.acf(x, 3);
  close(tb.cornerTable(x, 2), [[r1, r1 * r1 - r2], [r2, r2 * r2 - r1 * r3]], 1e-14);
  assertEquals(tb.cornerTable(x), tb.cornerTable(x, 5));
});

Deno.test("the χ² tests choose their bins, merge tied ones, and lose a degree for each fitted parameter", () => {
  const nameOn = (count) => tb.chiSquaredFit(tb.linspace(-2, 2, count), normal).test;
  assertEquals([nameOn(24), nameOn(25), nameOn(1000)], ["χ², 4 bins", "χ², 5 bins", "χ², 31 bins"]);

  // The quartiles hold 8, 2, 4 and 6 values. The last has a probability of exactly 1.
  const values = [[8, -1], [2, -0.1], [4, 0.1], [6, 50]].flatMap(([count, value]) => new Array(count).fill(value));
  close(pair(tb.chiSquaredFit(values, normal, { bins: 4, fitted: 1 })), onDegrees(4, 2), 1e-12);

  // The table is [[15, 5], [10, 20]].
  const [first, second] = [[15, 20], [10, 30]].map(([zeros, count]) => tb.range(0, count).map((i) => +(i >= zeros)));
  close(pair(tb.chiSquaredHomogeneity(first, second, { bins: 4 })), onDegrees(25 / 3, 1), 1e-12);
  assertEquals(tb.chiSquaredHomogeneity(x.slice(50), x.slice(0, 50)).test, "χ² homogeneity, 10 bins");
});

Deno.test("Kolmogorov's and Anderson and Darling's p-values are those of their limiting laws, from 0 to 1", () => {
  const evenly = tb.range(0, 50).map((i) => normal.quantile((i + 0.5) / 50));
  // Jacobi's other form of Kolmogorov's series.
  const kolmogorov = (z) =>
    1 - Math.sqrt(2 * Math.PI) / z * tb.sum(tb.range(1, 40, 2).map((k) => Math.exp(-((k * Math.PI / z) ** 2) / 8)));
  for (const shift of [0, 0.06, 0.12, -0.3, 0.6]) {
    const sample = evenly.map((value) => value + shift);
    const gap = Math.max(...sample.map((value, i) => Math.abs(normal.cdf(value) - (i + 0.5) / 50))) + 0.01;
    close(pair(tb.kolmogorovSmirnov(sample, normal)), [gap, kolmogorov(Math.sqrt(50) * gap)], 1e-10);
  }

  // Marsaglia and Marsaglia's exact 90%, 95% and 99% points.
  for (const [point, pValue] of [[1.9329578327, 0.1], [2.492367, 0.05], [3.878125, 0.01]]) {
    const testAt = (shift) => tb.andersonDarling(evenly.map((value) => value + shift), normal);
    const { x: shift } = maximizeScalar((at) => -Math.abs(testAt(at).statistic - point), 0, 1);
    close(testAt(shift).pValue, pValue, 3e-5);
  }
});

Deno.test("a probability plot pairs the sorted values with the positions i / (n + 1)", () => {
  const expected = [[-1, 0.25], [0.5, 0.5], [2, 0.75]].map(([observed, empirical]) => (
    { observed, expected: normal.quantile(empirical), empirical, model: normal.cdf(observed) }
  ));
  assertEquals([...tb.probabilityPoints([2, -1, 0.5], normal)], expected);
});

Deno.test("Berkowitz's tests are likelihood ratios of an AR(1) and of a censored normal law", () => {
  const z = x.slice(0, 40).map((value, t) => value + 0.5 * x[t + 1] - 0.5);
  const u = z.map(normal.cdf);
  const logDensity = (value, centre, spread) => normal.logDensity((value - centre) / spread) - Math.log(spread);
  const top = (f, lower, upper) => maximizeScalar(f, lower, upper, 1e-5).value;
  const overLaws = (f) => top((centre) => top((spread) => f(centre, spread), 0.1, 5), -3, 3);

  const autoregression = (rho) => (centre, spread) =>
    z.reduce(
      (total, value, t) =>
        total + (t === 0
          ? logDensity(value, centre, spread / Math.sqrt(1 - rho * rho))
          : logDensity(value, centre + rho * (z[t - 1] - centre), spread)),
      0,
    );
  const gain = top((rho) => overLaws(autoregression(rho)), -0.9, 0.9) - autoregression(0)(0, 1);
  close(pair(tb.berkowitzTest(u)), onDegrees(2 * gain, 3), 1e-6);

  const limit = normal.quantile(0.3);
  const censored = (centre, spread) =>
    tb.sum(
      z.map((value) =>
        value < limit ? logDensity(value, centre, spread) : Math.log(normal.cdf((centre - limit) / spread))
      ),
    );
  close(pair(tb.berkowitzTest(u, { level: 0.3 })), onDegrees(2 * (overLaws(censored) - censored(0, 1)), 2), 1e-6);

  const withEnds = (smallest) => pair(tb.berkowitzTest(u.with(3, smallest).with(9, 1 - smallest)));
  assertEquals(withEnds(0), withEnds(1e-16));
});

Deno.test("a likelihood ratio counts the added parameters, and on a bound mixes two laws", () => {
  const y = x.slice(2);
  const [none, one, two] = [{}, { a: x.slice(1, -1) }, { a: x.slice(1, -1), b: x.slice(0, -2) }]
    .map((regressors) => tb.leastSquares(y, regressors));
  for (const [general, degrees] of [[one, 1], [two, 2]]) {
    const [statistic, pValue] = onDegrees(-y.length * Math.log(1 - general.rSquared), degrees);
    const test = tb.likelihoodRatio(none, general);
    const lower = degrees === 1 ? 0 : chiSquaredSurvival(statistic, 1);
    close([...pair(test), test.degrees], [statistic, pValue, degrees], 1e-10);
    close(tb.likelihoodRatio(none, general, { boundary: true }).pValue, (pValue + lower) / 2, 1e-10);
  }

  const gaining = (gain) => ({ ...one, logLikelihood: none.logLikelihood + gain, aic: none.aic + 2 - 2 * gain });
  assertEquals(pair(tb.likelihoodRatio(none, gaining(-0.049), { boundary: true })), [0, 1]);
  assertEquals(tb.likelihoodRatio(none, gaining(3.99 * y.length)).degrees, 1);
  refuses(() => tb.likelihoodRatio(none, gaining(-0.051)), "fits worse");
  refuses(() => tb.likelihoodRatio(none, gaining(4.01 * y.length)), "in percent");
  refuses(() => tb.likelihoodRatio(none, gaining(-Infinity)), "needs two fits");
  refuses(() => tb.likelihoodRatio(one, one), "no more parameters");
  refuses(() => tb.likelihoodRatio(tb.leastSquares(x, {}), one), "101 and 99 observations");
  refuses(() => tb.likelihoodRatio(none, { ...one, converged: false }), "did not converge");
});

Deno.test("the ADF test chooses its lags on one sample, up to Schwert's limit", () => {
  // The changes repeat after 12 days, which is Schwert's limit for 101 values, and is beyond it for 99.
  const random = tb.randomStream(1);
  const changes = [];
  for (let t = 0; t < 101; t++) changes.push(random.normal() + 0.9 * (changes[t - 12] ?? 0));
  const walk = changes.map((_, t) => tb.sum(changes.slice(0, t + 1)));

  const regress = (series, lags, first) => {
    const lagged = (lag) => series.slice(first).map((_, i) => series[first + i - lag] - series[first + i - lag - 1]);
    const past = Object.fromEntries(tb.range(1, lags + 1).map((lag) => [`lag${lag}`, lagged(lag)]));
    return tb.leastSquares(lagged(0), { level: series.slice(first - 1, -1), ...past });
  };
  for (const [length, most] of [[101, 12], [99, 11], [24, 6]]) {
    for (const rule of ["aic", "bic"]) {
      const series = walk.slice(0, length);
      const lags = tb.minBy(tb.range(0, most + 1), (k) => regress(series, k, most + 1)[rule]);
      const test = tb.adf(series, rule === "bic" ? {} : { lags: rule });
      assertEquals([test.lags, test.regression.parameters], [lags, regress(series, lags, lags + 1).parameters]);
    }
  }
  assertEquals([tb.adf(walk).lags, tb.adf(walk, { maxLags: 0 }).lags], [12, 0]);
});

Deno.test("MacKinnon's two surfaces meet at their joint, and reach 0 and 1 at the ends of their span", () => {
  for (const terms of ["none", "constant", "trend"]) {
    const pValues = Array.from(tb.linspace(-25, 6, 31_001), (statistic) => unitRootPValue(statistic, terms));
    const steps = pValues.slice(1).map((p, i) => Math.abs(p - pValues[i]));
    close([pValues[0], pValues.at(-1), steps.reduce((a, b) => Math.max(a, b))], [0, 1, 0], 0.005, 0, terms);
  }
});

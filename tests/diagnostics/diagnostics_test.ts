import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { cramerVonMisesStatistic } from "../../lib/diagnostics/goodness_of_fit.ts";
import { bundledReturns, close, reference, refuses } from "../support/helpers.ts";

const R = reference("diagnostics");
const r = bundledReturns("sp500", "2004-11-24", "2008-11-21");
const pair = ({ statistic, pValue }) => [statistic, pValue];
const cumulated = (x) => Array.from(x).map((_, t) => tb.sum(x.subarray(0, t + 1)));

Deno.test("correlograms and portmanteau tests agree with R", () => {
  close(tb.acf(r, 8), R.acf, 1e-11);
  close(tb.pacf(r, 8), R.pacf, 1e-11);
  close(pair(tb.ljungBox(r, 12, { fitted: 1 })), R.ljungBox, 1e-14, 1e-8);
  close(tb.archLm(r, 5).statistic, R.archLm, 0, 1e-9);
});

Deno.test("tests of normality and of fit agree with R", () => {
  close(pair(tb.jarqueBera(R.x)), R.jarqueBera, 1e-9);
  close([R.x, r].map((x) => pair(tb.shapiroWilk(x))), R.shapiro, 0, 1e-5);
  close(pair(tb.kolmogorovSmirnov(R.x, tb.normal())), R.ks, 1e-6);
  close([R.x, R.y].map((x) => tb.andersonDarling(x, tb.normal()).statistic), R.ad.map(([a]) => a), 1e-9);
  close([R.x, R.y].map((x) => tb.andersonDarling(x, tb.normal()).pValue), R.ad.map(([, p]) => p), 3e-4);
  close(cramerVonMisesStatistic(new Float64Array(R.x).sort(), tb.normal()), R.cvm, 1e-10);
  close(pair(tb.chiSquaredFit(R.x, tb.normal(), { bins: 10 })), R.chiSquared, 1e-9);
  close(pair(tb.chiSquaredHomogeneity(R.x, R.y, { bins: 5 })), R.homogeneity, 1e-9);
  for (const [count, trials, p, expected] of R.binomial) {
    close(tb.binomialTest(count, trials, p).pValue, expected, 0, 1e-9);
  }
});

Deno.test("least squares and detrending agree with R", () => {
  const fit = tb.leastSquares(r.subarray(1), { lag: r.subarray(0, -1) });
  close(
    [...Object.values(fit.parameters), ...Object.values(fit.standardErrors), fit.logLikelihood],
    [...R.ols.estimates, ...R.ols.errors, R.ols.logLikelihood],
    0,
    1e-9,
  );
  close(tb.detrend(r).slopePValue, R.trendP, 1e-9);
  const line = tb.detrend([1, 3.01, 4.99, 7.01, 8.99]);
  assert(line.removed);
  close(line.next, 11, 0.02);
  refuses(() => tb.leastSquares([1, 2, 4, 3], { a: [1, 2, 3, 4], b: [2, 4, 6, 8] }), "b is a combination");
});

Deno.test("the ADF test agrees with urca, and finds the lag of an AR(3)", () => {
  for (const [terms, [statistic, pValue]] of Object.entries(R.adf)) {
    const test = tb.adf(cumulated(r), { terms, lags: 3 });
    close(test.statistic, statistic, 1e-8);
    close(test.pValue, pValue, 0.01); // urca uses MacKinnon's 1996 tables, and we his 1994 polynomials
  }
  const random = tb.randomStream(1);
  const x = [0, 0, 0];
  while (x.length < 2000) x.push(0.5 * x.at(-1) + 0.3 * x.at(-3) + random.normal());
  assertEquals(tb.adf(x).lags, 2);
});

Deno.test("under GARCH the corrected portmanteau test holds its size, and Ljung-Box does not", () => {
  const samples = tb.range(0, 400).map((i) =>
    tb.simulateGarch(800, { mean: "zero", parameters: { omega: 1, alpha: 0.3, beta: 0.6 } }, tb.randomStream(1, i))
  );
  const rate = (test) => samples.filter((x) => test(x, 5).pValue < 0.05).length / 400;
  close(rate(tb.correctedPortmanteau), 0.05, 0.03);
  assert(rate(tb.ljungBox) > 0.2);
});

Deno.test("the corner table vanishes where an ARMA(1,1) says it should", () => {
  const random = tb.randomStream(2);
  const x = [0];
  for (let shock = 0; x.length < 100_000;) x.push(0.8 * x.at(-1) + 0.5 * shock + (shock = random.normal()));
  const table = tb.cornerTable(x, 3);
  close([table[1][1], table[1][2], table[2][1], table[2][2]], [0, 0, 0, 0], 0.005);
  const rho = 1.4 * 1.3 / (1 + 0.8 + 0.25);
  close([table[0][0], table[1][0], table[0][1]], [rho, 0.8 * rho, rho * rho - 0.8 * rho], 0.006);
});

import { assert, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { varianceMixture } from "../../lib/distributions/variance_mixture.ts";
import { integrate } from "../../lib/numeric/quadrature.ts";
import { kalmanPass, kalmanStates, LOG_SQUARE_MEAN } from "../../lib/volatility/stochastic/kalman.ts";
import { bundledReturns, close, numericalGradient, reference, refuses } from "../support/helpers.ts";
import { plainSv } from "./plain_sv.ts";

const R = reference("volatility").sv;
const r = tb.affine(bundledReturns("sp500", "2004-11-24", "2010-11-21"), 100).with(9, 0).with(10, 0).with(499, 0);
const centre = tb.mean(r);
const y = r.map((value) => value === 0 ? NaN : Math.log((value - centre) ** 2) - LOG_SQUARE_MEAN);

Deno.test("the Kalman likelihood, filter and smoother agree with R's FKF", () => {
  const at = [0.1, 0.97, 0.04];
  const gradient = [];
  const parameters = { mean: 0.1, persistence: 0.97, noiseVariance: 0.04 };
  close(kalmanPass(y, at, gradient, null), R.logLikelihood, 1e-7);
  close(gradient, numericalGradient((x) => kalmanPass(y, x, [], null), at), 1e-5, 1e-6);
  for (const kind of ["predicted", "filtered", "smoothed"]) {
    close(R.days.map((t) => kalmanStates(y, parameters, kind).means[t]), R[kind], 1e-9, 0, kind);
  }
  close(R.days.map((t) => kalmanStates(y, parameters, "smoothed").variances[t]), R.smoothedVariance, 1e-9);
});

Deno.test("the estimate is R's, and zero returns are missing and said to be", () => {
  const fit = tb.fitSv(r);
  close([...Object.values(fit.parameters), fit.logLikelihood], [...R.estimate, R.top], 1e-4);
  assertStringIncludes(fit.warnings.join(), "exactly 0");
  assert([...fit.residuals, ...fit.volatility("smoothed")].every(Number.isFinite));
  refuses(() => tb.fitSv(r.map((value, t) => t < 20 ? value : 0)), "other than 0");
});

Deno.test("simulated parameters are recovered within their errors, with persistence near 1 too", () => {
  for (
    const truth of [{ mean: -9, persistence: 0.95, noiseVariance: 0.08 }, {
      mean: -10,
      persistence: 0.995,
      noiseVariance: 0.005,
    }]
  ) {
    const fits = tb.range(0, 40).map((i) => tb.fitSv(tb.simulateSv(6000, truth, tb.randomStream(1, i))));
    assert(fits.every((fit) => fit.converged));
    for (const name in truth) {
      const covered = fits.filter((fit) =>
        Math.abs(fit.parameters[name] - truth[name]) < 1.96 * fit.standardErrors[name]
      ).length;
      assert(covered >= 33, `${name}: ${covered} of 40 intervals cover the truth`);
    }
  }
});

Deno.test("the particle filter's likelihood of two days is that of quadrature", () => {
  const density = (x, mean, variance) =>
    Math.exp(-((x - mean) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  const spread = 0.3 / (1 - 0.64);
  const second = (h) => integrate((g) => density(g, 0.8 * h, 0.3) * density(-0.4, 0, Math.exp(g)), -9, 9);
  const exact = Math.log(integrate((h) => density(h, 0, spread) * density(2, 0, Math.exp(h)) * second(h), -8, 8));
  const run = tb.svParticleFilter([2, -0.4], { mean: 0, persistence: 0.8, noiseVariance: 0.3 }, { particles: 200_000 });
  close([run.logLikelihood, run.volatility[0]], [exact, Math.exp(spread / 4)], 0.01);
});

Deno.test("the particle likelihood counts zero returns, so its lead over GARCH is the same in any unit", () => {
  const stale = r.slice(0, 300).map((value, t) => t % 15 === 0 ? 0 : value);
  const leads = [1, 0.01].map((unit) => {
    const returns = tb.affine(stale, unit);
    const parameters = { mean: -0.8 + 2 * Math.log(unit), persistence: 0.9, noiseVariance: 0.05 };
    const { logLikelihood } = tb.svParticleFilter(returns, parameters, { particles: 5000 });
    close(logLikelihood, plainSv(returns, parameters).logLikelihood, 0.4);
    return logLikelihood - tb.fitGarch(returns, { distribution: "t" }).logLikelihood;
  });
  close(leads[0], leads[1], 1e-6);
});

Deno.test("the predictive law is the mixture of normals that quadrature gives", () => {
  const normal = tb.normal();
  for (const error of [1e-6, 0.4, 3]) {
    const law = varianceMixture(error);
    const scale = (u) => Math.exp(Math.sqrt(error) * u / 2 - error / 4);
    const mixed = (f) => integrate((u) => Math.exp(normal.logDensity(u)) * f(scale(u)), -12, 12, 1e-14);
    for (const p of [1e-5, 0.01, 0.3, 0.5, 0.95]) {
      const x = law.quantile(p);
      close(mixed((s) => normal.cdf(x / s)), p, 0, 1e-7);
      close(law.survival(x), 1 - p, 1e-10);
      close(law.partialMean(x), mixed((s) => s * normal.partialMean(x / s)), 0, 1e-7);
      close(Math.exp(law.logDensity(x)), numericalGradient(([at]) => law.cdf(at), [x])[0], 0, 1e-5);
    }
  }
  const draws = tb.sample(varianceMixture(0.4), 100_000, tb.randomStream(1));
  close(tb.standardDeviation(draws), 1, 0.01);
  close(tb.quantile(draws, 0.01), varianceMixture(0.4).quantile(0.01), 0.07);
});

Deno.test("on its own data, the SV forecast is violated as often as promised and its ES is right", async () => {
  const truth = { mean: -9.3, persistence: 0.955, noiseVariance: 0.061 };
  const returns = tb.simulateSv(22_000, truth, tb.randomStream(1));
  const models = { sv: tb.filteredForecaster(tb.svFilter()) };
  const [run] = await tb.rollForecasts(returns, models, { window: 1000, refitEvery: 500, levels: [0.01] });
  const hits = tb.violations(run);
  const days = tb.range(0, hits.length).filter((t) => hits[t]);

  // A normal law gives 1.5%. The standard error is 0.07%.
  close(tb.mean(hits), 0.01, 0.0025);
  close(tb.mean(days.map((t) => -run.returns[t] / run.es[t])), 1, 0.05);
});

import { assert, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { integrate } from "../../lib/numeric/quadrature.ts";
import { kalmanPass, kalmanStates, LOG_SQUARE_MEAN } from "../../lib/volatility/stochastic/kalman.ts";
import { bundledReturns, close, numericalGradient, reference, refuses } from "../support/helpers.ts";

const R = reference("volatility").sv,
  r = tb.affine(bundledReturns("sp500", "2004-11-24", "2010-11-21"), 100).with(9, 0).with(10, 0).with(499, 0);
const centre = tb.mean(r), y = r.map((value) => value === 0 ? NaN : Math.log((value - centre) ** 2) - LOG_SQUARE_MEAN);

Deno.test("the Kalman likelihood, filter and smoother agree with R's FKF", () => {
  const at = [0.1, 0.97, 0.04], gradient = [], parameters = { mean: 0.1, persistence: 0.97, noiseVariance: 0.04 };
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

Deno.test("a far forecast is the stationary volatility", () => {
  const fit = tb.fitSv(r), { mean, persistence, noiseVariance } = fit.parameters;
  close(
    fit.forecast(5000).at(-1).volatility ** 2,
    Math.exp(mean + noiseVariance / (1 - persistence ** 2) / 2),
    0,
    1e-8,
  );
});

Deno.test("the particle filter's likelihood of two days is that of quadrature", () => {
  const density = (x, mean, variance) =>
      Math.exp(-((x - mean) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance),
    spread = 0.3 / (1 - 0.64);
  const second = (h) => integrate((g) => density(g, 0.8 * h, 0.3) * density(-0.4, 0, Math.exp(g)), -9, 9);
  const exact = Math.log(integrate((h) => density(h, 0, spread) * density(2, 0, Math.exp(h)) * second(h), -8, 8));
  const run = tb.svParticleFilter([2, -0.4], { mean: 0, persistence: 0.8, noiseVariance: 0.3 }, { particles: 200_000 });
  close([run.logLikelihood, run.volatility[0]], [exact, Math.exp(spread / 4)], 0.01);
});

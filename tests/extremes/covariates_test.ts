import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { diagnostics } from "tailbook/notebook";
import { bundledReturns, close, reference, refuses, ROOT } from "../support/helpers.ts";

const R = reference("moving_extremes");
const losses = tb.affine(bundledReturns("djia", "1970-01-01", "2009-12-31"), -100);
const maxima = tb.blockMaxima(losses.subarray(0, 10_000), 50);
const trend = maxima.map((_, t) => (t + 1) / 100);
const both = tb.fitGev(maxima, { covariates: { location: { trend }, scale: { trend } } });
const pareto = tb.fitGpd(losses, {
  threshold: 2,
  covariates: { scale: { trend: losses.map((_, t) => (t + 1) / 5000) } },
});

Deno.test("a trend in the location equals evd's, and one in the scale ismev's", () => {
  const fit = tb.fitGev(maxima, { covariates: { location: { trend } } });
  assertEquals(Object.keys(fit.parameters), ["location", "location.trend", "scale", "shape"]);
  close(Object.values(fit.parameters), R.location.parameters, 2e-4);
  close(Object.values(fit.standardErrors), R.location.errors, 0, 0.005);
  close(fit.logLikelihood, R.location.logLikelihood, 1e-5);
  assertEquals(tb.likelihoodRatio(tb.fitGev(maxima), both).degrees, 2);
  assertEquals(diagnostics(both).panels.length, 2);

  // ismev gives the logarithm of the scale.
  for (const [{ parameters, standardErrors, logLikelihood }, expected] of [[both, R.both], [pareto, R.pareto]]) {
    close(Object.values({ ...parameters, scale: Math.log(parameters.scale) }), expected.parameters, 5e-4);
    close(
      Object.values({ ...standardErrors, scale: standardErrors.scale / parameters.scale }),
      expected.errors,
      0,
      0.005,
    );
    close(logLikelihood, expected.logLikelihood, 1e-5);
  }
});

Deno.test("a return level does not depend on the origin of its covariates", () => {
  const year = tb.affine(trend, 20, 1970);
  const shifted = tb.fitGev(maxima, { covariates: { location: { year }, scale: { year } } });
  const expected = Object.values(tb.returnLevel(both, 50, { at: { trend: 2 } }));
  close(Object.values(tb.returnLevel(shifted, 50, { at: { year: 2010 } })), expected, 0, 1e-3);
});

Deno.test("the intervals of a moving law cover its truth", () => {
  const x = Float64Array.from({ length: 200 }, (_, t) => t / 200);
  const lawAt = (at) => tb.gev({ location: 1 + at, scale: 0.5 * Math.exp(0.7 * at), shape: 0.15 });
  const covered = tb.range(1, 201).map((seed) => {
    const random = tb.randomStream(seed);
    const fit = tb.fitGev(x.map((at) => lawAt(at).draw(random)), { covariates: { location: { x }, scale: { x } } });
    const { lower, upper } = tb.returnLevel(fit, 10, { at: { x: 0.9 } });
    const truth = lawAt(0.9).quantile(0.9);
    return [
      lower < truth && truth < upper,
      Math.abs(fit.parameters["scale.x"] - 0.7) < 1.96 * fit.standardErrors["scale.x"],
    ];
  });
  for (const k of [0, 1]) close(tb.mean(covered.map((row) => Number(row[k]))), 0.95, 0.045);
});

Deno.test("L-moments and their estimates equal lmom's, whose shape has the other sign", () => {
  close(Object.values(tb.lMoments(maxima)), R.lMoments, 1e-10);
  const fit = tb.fitGev(maxima, { method: "l-moments" });
  close(Object.values(fit.parameters), [R.gev[0], R.gev[1], -R.gev[2]], 1e-6);
  const tail = tb.fitGpd(losses, { threshold: 2, method: "l-moments" });
  close(Object.values(tail.parameters), [R.gpd[1], -R.gpd[2]], 1e-10);
  close(tail.risk(tail.rate / 10).var, 2 + tail.law.quantile(0.9), 1e-10);
  refuses(() => tb.likelihoodRatio(fit, both), "L-moments");

  const law = tb.gev({ location: 0, scale: 1, shape: 0.1 });
  const fits = tb.range(1, 151).map((seed) =>
    tb.fitGev(tb.sample(law, 80, tb.randomStream(seed)), { method: "l-moments" })
  );
  close(
    tb.mean(fits.map((one) => one.standardErrors.shape)),
    tb.standardDeviation(fits.map((one) => one.parameters.shape)),
    0,
    0.2,
  );
});

Deno.test("calendar blocks equal R's, and an incomplete end is dropped", () => {
  const { series } = tb.readPrices(Deno.readFileSync(`${ROOT}data/bundled/djia.csv`));
  const returns = tb.logReturns(tb.between(series, { from: "1970-01-01", to: "2010-02-03" }));
  const yearly = tb.worstLosses(returns, "year");
  close(tb.affine(yearly.values, 100), R.yearly, 1e-9);
  assertEquals(yearly.dates.at(-1), "2009-01-02");
  const monthly = tb.worstLosses(returns, "month");
  close(tb.affine(monthly.values.slice(0, 24), 100), R.monthly, 1e-9);
  assertEquals(monthly.values.length, 481);
  refuses(() => tb.blockMaxima(losses, "year"), "need dates");
});

Deno.test("a law with Pareto tails has the sample's centre, fitGpd's tails, and a density that fits its cdf", () => {
  for (const sample of [losses, losses.map((x) => Math.abs(x) < 0.3 ? 0 : x)]) {
    const law = tb.semiparametricLaw(sample);
    close([law.quantile(0.2), law.quantile(0.8)], [tb.quantile(sample, 0.2), tb.quantile(sample, 0.8)], 0.01);
    close(
      [-law.quantile(0.001), law.quantile(0.999)],
      [tb.affine(sample, -1), sample].map((x) => tb.fitGpd(x).risk(0.001).var),
      1e-9,
    );
    for (const p of [1e-6, 0.05, 0.31, 0.52, 0.95, 1 - 1e-6]) {
      const x = law.quantile(p);
      close([law.cdf(x), law.survival(x)], [p, 1 - p], 1e-12);
      close(Math.exp(law.logDensity(x)), (law.cdf(x + 1e-5) - law.cdf(x - 1e-5)) / 2e-5, 0, 1e-3);
    }
  }
  assert(tb.semiparametricLaw(losses).quantile(1) === Infinity);
});

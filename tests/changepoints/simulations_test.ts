// Each simulated null is redone here from the same streams, by the recipe that its documentation gives.
import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { fitClustering, independenceWarnings } from "../../lib/changepoints/clustering.ts";
import { growingFits } from "../../lib/changepoints/growing_fits.ts";
import { scanMaxima } from "../../lib/changepoints/scan.ts";
import { cholesky } from "../../lib/numeric/matrix.ts";
import { plainPValue } from "../support/estimates.ts";
import { close, garchReturns } from "../support/helpers.ts";

const RUN = { simulations: 9, seed: 3 };
const replicated = (count, draw) => tb.range(0, count).map((i) => draw(tb.randomStream(RUN.seed, i)));
const scanFit = (x) => tb.fitGev(x, { shapeRange: [-0.5, 1.5] });
const drawn = (regimes, random) => regimes.flatMap((one) => [...tb.sample(tb.gev(one), one.length, random)]);
const gainOf = (x, minimum = 24) => scanMaxima(x, minimum).gain;

const returns = [1, 2].map((seed) => garchReturns(603, seed));
const BLOCKS = { block: 10, offset: 3 };
const worst = returns.map((x) => tb.blockMaxima(tb.affine(x, -1), 10, { offset: 3 }));
const [maxima] = worst;
const clustering = tb.volatilityClustering(returns[0], BLOCKS);
const REGIMES = [{ location: 0, scale: 1, shape: 0.1, length: 30 }, { location: 1, scale: 1, shape: 0.1, length: 30 }];

function checkTest(test, statistic, simulated, nullHypothesis) {
  close([test.statistic, ...test.simulated], [statistic, ...simulated], 1e-5);
  close([test.pValue, test.pValueError], plainPValue(statistic, simulated), 1e-12);
  assertEquals(test.nullHypothesis, nullHypothesis);
}

Deno.test("a clustered history is a GJR-t path on resampled days, after 500 that are dropped", () => {
  const x = returns[0].slice(3);
  const { parameters: { c, omega, alpha, gamma, beta }, residuals, forecast } = tb.fitGarch(x, {
    variance: "gjr",
    distribution: "t",
  });
  const random = tb.randomStream(1);
  let variance = forecast()[0].volatility ** 2;
  const losses = tb.range(0, 1100).map(() => {
    const shock = Math.sqrt(variance) * residuals[random.index(600)];
    variance = omega + (alpha + gamma * (shock < 0)) * shock ** 2 + beta * variance;
    return -(c + shock);
  });

  const { draw, warnings } = fitClustering(clustering);
  assertEquals([clustering, warnings], [{ returns: [x], block: 10 }, []]);
  close(draw(tb.randomStream(1)), [tb.blockMaxima(losses.slice(500), 10)], 1e-8);
  assertEquals(tb.volatilityClustering(returns[0]), { returns: [returns[0].slice(0, 600)], block: 20 });
});

Deno.test("the split test simulates from parameters drawn around the estimate, or from the GARCH null", async () => {
  // With a shape near either bound, some draws fall outside it and are made again.
  for (const shape of [-0.45, 1.4]) {
    const x = drawn([{ ...REGIMES[0], shape, length: 40 }], tb.randomStream(1));
    const { parameters, covariance } = scanFit(x);
    const simulated = replicated(9, (random) => {
      for (;;) {
        const z = [random.normal(), random.normal(), random.normal()];
        const moves = cholesky(covariance).map((row) => tb.sum(row.map((entry, j) => entry * z[j])));
        const [location, scale, shape] = Object.values(parameters).map((value, i) => value + moves[i]);
        if (scale > 0 && Math.abs(shape - 0.5) <= 1) {
          return gainOf(drawn([{ location, scale, shape, length: 40 }], random), 15);
        }
      }
    });
    const test = await tb.splitTest(x, { minimum: 15, ...RUN });
    checkTest(test, gainOf(x, 15), simulated, "All maxima share one GEV law");
    assertEquals(test.split, tb.scanSplits(x, { minimum: 15 }).split);
  }

  const { draw } = fitClustering(clustering);
  const simulated = replicated(9, (random) => gainOf(draw(random)[0]));
  const test = await tb.splitTest(maxima, { clustering, ...RUN });
  checkTest(test, gainOf(maxima), simulated, "The maxima come from one GARCH process");

  close(await tb.simulateSplitGains(REGIMES, RUN), replicated(9, (random) => gainOf(drawn(REGIMES, random))), 1e-12);
});

Deno.test("a stretch is tested from twice the minimum on, and only once", async () => {
  const test = tb.stretchTest(maxima, RUN);
  const verdict = await test(5, 53);
  assertEquals([await test(5, 52), verdict.simulated], [
    null,
    (await tb.splitTest(maxima.slice(5, 53), RUN)).simulated,
  ]);
  assert(await test(5, 53) === verdict);
});

/** The set of a series, with the k-th smallest of `count` simulated shortfalls as its cutoff. */
function plainSet(x, k, count, drawBreak) {
  const shortfalls = replicated(count, (random) => {
    const [series, split] = drawBreak(random);
    const likelihood = (part) => scanFit(part).logLikelihood;
    return gainOf(series) - (likelihood(series.slice(0, split)) + likelihood(series.slice(split)) - likelihood(series));
  });
  const cutoff = Math.max(0, shortfalls.sort((a, b) => a - b)[k - 1]);
  const { gain, profile } = tb.scanSplits(x);
  return { cutoff, splits: profile.filter((point) => point.gain >= gain - cutoff).map(({ split }) => split) };
}

const regimesOf = (x, split) =>
  [x.slice(0, split), x.slice(split)].map((part) => ({ ...scanFit(part).parameters, length: part.length }));

Deno.test("the cutoff of a break's 95% set is the ⌈0.95 (n + 1)⌉-th smallest simulated shortfall", async () => {
  const x = drawn(REGIMES, tb.randomStream(1));
  const { split } = tb.scanSplits(x);
  const regimes = regimesOf(x, split);
  for (
    const [options, k] of [[{ simulations: 20 }, 20], [{ simulations: 9, confidence: 0.8 }, 8], [{
      simulations: 10,
      confidence: 0.7,
    }, 8]]
  ) {
    const expected = plainSet(x, k, options.simulations, (random) => [drawn(regimes, random), split]);
    const found = await tb.breakConfidenceSet(x, { ...RUN, ...options });
    close(found.cutoff, expected.cutoff, 1e-5);
    assertEquals([found.split, found.splits, found.warnings], [split, expected.splits, []]);
  }
});

Deno.test("under clustering, the cutoff comes from breaks at the edges of a first set", async () => {
  const { draw } = fitClustering(clustering);
  const levels = Float64Array.from(tb.range(0, 167).flatMap((i) => [...draw(tb.randomStream(RUN.seed, 60, i))[0]]));
  const positionOf = (value) =>
    (levels.reduce((below, level) => below + (level < value), 0) + 0.5) / (levels.length + 1);
  const breakAt = (split, random) => {
    const laws = regimesOf(maxima, split).map((regime) => tb.gev(regime));
    return [draw(random)[0].map((value, t) => laws[+(t >= split)].quantile(positionOf(value))), split];
  };

  // At a confidence of 0.5 the first set takes 20 simulations.
  const { split } = tb.scanSplits(maxima);
  const { splits } = plainSet(maxima, 11, 20, (random) => breakAt(split, random));
  const expected = plainSet(maxima, 12, 23, (random) => breakAt(splits.at(-random.index(2)), random));
  const found = await tb.breakConfidenceSet(maxima, { clustering, confidence: 0.5, ...RUN, simulations: 23 });
  close(found.cutoff, expected.cutoff, 1e-5);
  assertEquals(found.splits, expected.splits);
});

Deno.test("the window test simulates from an α drawn around the estimate, or from two GARCH processes", async () => {
  const windows = { width: 10, margin: 8 };
  const frechet = (x) => tb.toUnitFrechet(scanFit(x));
  const gain = (pair) => tb.scanWindows(...pair, windows).gain;

  for (const alpha of [0.05, 0.95]) {
    const pair = tb.simulateLogistic(40, alpha, tb.randomStream(1));
    const { parameters, standardErrors } = tb.fitLogistic(...pair);
    const simulated = replicated(9, (random) => {
      for (;;) {
        const near = parameters.alpha + standardErrors.alpha * random.normal();
        if (near >= 0.05 && near <= 1) return gain(tb.simulateLogistic(40, near, random));
      }
    });
    const test = await tb.windowTest(...pair, { ...windows, ...RUN });
    checkTest(test, gain(pair), simulated, "The dependence is the same throughout");
    assertEquals(test.profile.map(({ start }) => start), tb.range(8, 23));
  }

  const both = tb.volatilityClustering(returns, BLOCKS);
  const { draw } = fitClustering(both);
  const test = await tb.windowTest(...worst.map(frechet), { ...windows, ...RUN, clustering: both });
  const simulated = replicated(9, (random) => gain(draw(random).map(frechet)));
  checkTest(
    test,
    gain(worst.map(frechet)),
    simulated,
    "Two GARCH processes have shocks whose dependence is the same throughout",
  );
});

Deno.test("each window's α inside and outside are those of plain fits", () => {
  const pair = tb.simulateLogistic(80, 0.5, tb.randomStream(1));
  const best = tb.scanWindows(...pair);
  const alphasAt = (start) =>
    [true, false].map((inside) =>
      tb.fitLogistic(...pair.map((x) => x.filter((_, t) => (t >= start && t < start + 24) === inside))).parameters.alpha
    );
  assertEquals(best.profile.map(({ start }) => start), tb.range(24, 33));
  close([best.inside, best.outside], alphasAt(best.start), 1e-4);
  for (const { start, inside, outside } of best.profile) close([inside, outside], alphasAt(start), 0.003);
});

Deno.test("neighbours draw a warning from the one-sided 1% point of their rank correlation on", () => {
  const outcomes = tb.range(0, 200).map((seed) => {
    const noise = tb.sample(tb.normal(), 51, tb.randomStream(seed));
    const parts = [noise.slice(0, 20), noise.slice(20)].map((z) => z.slice(1).map((value, t) => value + 0.5 * z[t]));
    const scores = parts.flatMap((x) => Array.from(x, (a) => x.filter((b) => b <= a).length / (x.length + 1)));
    const rho = tb.correlation(scores.slice(1), scores.slice(0, -1));
    const warnings = independenceWarnings(parts);
    assertEquals(warnings.map((text) => text.includes(` ${rho.toFixed(2)},`)), 7 * rho > 2.326 ? [true] : []);
    return warnings.length;
  });
  assertEquals(new Set(outcomes).size, 2);
});

Deno.test("each growing fit lies within its stated error of the cold fit, and has its parameters", () => {
  for (const shape of [-0.6, 0.2, 1.8]) {
    const x = tb.sample(tb.gev({ location: 0, scale: 1, shape }), 70, tb.randomStream(1));
    const { logLikelihood, error, theta } = growingFits(x, 24, 70, 1e-3);
    for (const count of tb.range(24, 71)) {
      const cold = scanFit(x.slice(0, count));
      assert(error[count] >= 0 && error[count] <= 1e-3);
      close(logLikelihood[count], cold.logLikelihood, error[count] + 1e-6);
      close(theta.slice(3 * count, 3 * count + 3), Object.values(cold.parameters), 0.01);
    }
  }
});

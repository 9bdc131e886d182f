import { assert } from "@std/assert";
import * as tb from "tailbook";
import { binomialProbability } from "../../lib/numeric/special.ts";
import { close, reference, refuses } from "../support/helpers.ts";

const R = reference("risk");
const block = { payments: tb.range(0, 20).map((i) => i < 5 ? -1 : 1), mean: 0.07, volatility: 0.1 };

Deno.test("the cash flow bounds give the published and the explicit quantiles", () => {
  close(tb.upperBoundQuantiles(block, [0.75, 0.999]), [4.2861, 15.7310], 1e-4);
  close(tb.lowerBoundQuantiles(block, [0.99, 0.995, 0.999]), R.lowerBound, 1e-8);
  close(Object.values(tb.flowCorrelation(block)), [0.6522, 0.6344], 1e-4);
  close(tb.copulaQuantiles(block, tb.gaussianCopula(tb.flowCorrelation(block).pearson), [0.975, 0.999]), [
    7.3559,
    12.6233,
  ], 3e-4);
});

Deno.test("one payment is lognormal by every method", () => {
  const flow = { payments: [0, 0, 0, -2], mean: 0.05, volatility: 0.2 };
  const exact = -2 * Math.exp(-0.2 + 0.4 * tb.normal().quantile(0.1));
  close([...tb.upperBoundQuantiles(flow, [0.9]), ...tb.lowerBoundQuantiles(flow, [0.9])], [exact, exact], 1e-9);
  const runs = tb.range(0, 60).map((seed) => tb.simulatedQuantiles(flow, [0.9], { paths: 5000, seed })[0]);
  const estimates = runs.map((run) => run.estimate);
  close(tb.mean(estimates), exact, 0.004);
  close(tb.mean(runs.map((run) => run.standardError)), tb.standardDeviation(estimates), 0, 0.25);
  refuses(() => tb.flowCorrelation(flow), "both inflows and outflows");
});

Deno.test("a lower bound that is not monotone keeps the mean of the present value", () => {
  const flow = { payments: tb.range(0, 20).map((i) => i % 2 ? 1 : -1), mean: 0.07, volatility: 0.1 };
  const quantiles = tb.lowerBoundQuantiles(flow, tb.range(0, 200).map((i) => (i + 0.5) / 200));
  close(tb.mean(quantiles), tb.sum(flow.payments.map((a, i) => a * Math.exp(-0.065 * (i + 1)))), 3e-4);
});

Deno.test("the trade-off has Gumbel's closed form", () => {
  const { theta, copula } = tb.calibrateDiagonal("gumbel", 15 / 926, 4 / 926);
  close(theta, Math.LN2 / Math.log(Math.log(4 / 926) / Math.log(15 / 926)), 1e-7);
  for (const { u, v } of tb.tradeOffCurve(copula, 0.004)) {
    close(v, Math.exp(-(((-Math.log(0.004)) ** theta - (-Math.log(u)) ** theta) ** (1 / theta))), 0, 1e-5);
  }
  refuses(() => tb.calibrateDiagonal("gumbel", 0.05, 0.0001), "No gumbel copula");
});

Deno.test("joint survival agrees with mvtnorm and with simulated default times", () => {
  [undefined, 4].forEach((nu, i) => {
    const portfolio = { hazards: [0.01, 0.02, 0.04], correlation: 0.4, nu };
    const times = tb.simulateDefaultTimes(portfolio, 40_000, tb.randomStream(1));
    close(
      [tb.jointSurvival(portfolio, 5), tb.defaultDistribution(portfolio, 5)[0]],
      [R.survival[i], R.survival[i]],
      1e-7,
    );
    const twoOrMore = times[0].filter((_, k) => times.filter((name) => name[k] <= 5).length >= 2).length / 40_000;
    close(twoOrMore, tb.kthToDefault(tb.defaultDistribution(portfolio, 5), 2), 0.004);
  });
});

Deno.test("defaults are binomial without correlation, and tranches add up to the pool", () => {
  const hazards = new Array(100).fill(0.02);
  const p = -Math.expm1(-0.1);
  const limits = [[0, 0.03], [0.03, 0.15], [0.15, 1]];
  close(
    tb.defaultDistribution({ hazards, correlation: 0 }, 5),
    tb.range(0, 101).map((k) => binomialProbability(k, 100, p)),
    1e-10,
  );
  const seniors = [{ correlation: 0.2 }, { correlation: 0.2, nu: 4 }, { correlation: 0.95 }].map((model) => {
    const distribution = tb.defaultDistribution({ hazards, ...model }, 5);
    const losses = limits.map(([attachment, detachment]) => tb.trancheLoss(distribution, { attachment, detachment }));
    close(
      [tb.sum(distribution), tb.sum(losses.map((loss, i) => loss * (limits[i][1] - limits[i][0])))],
      [1, 0.6 * p],
      1e-7,
    );
    return losses[2];
  });
  assert(seniors[0] < seniors[1] && seniors[1] < seniors[2]);
});

Deno.test("the quantiles of a lower bound that need not rise are those of its values on a fine grid", () => {
  // At a mean of 0, βⱼ is the sum of the payments from j on.
  const flow = { mean: 0, volatility: 0.9 };
  for (const payments of [[-3, 0, 2], [-3, 0, 3.5]]) {
    const beta = payments.map((_, j) => tb.sum(payments.slice(j)));
    const loadings = beta.map((_, i) => 0.9 * tb.sum(beta.slice(0, i + 1)) / Math.hypot(...beta));
    const bound = (z) => tb.sum(loadings.map((b, i) => payments[i] * Math.exp((0.81 * (i + 1) - b * b) / 2 + b * z)));
    const values = tb.range(0, 4000).map((i) => bound(tb.normal().quantile((i + 0.5) / 4000)));
    const chances = [0.1, 0.5, 0.8];
    close(tb.lowerBoundQuantiles({ ...flow, payments }, chances), chances.map((p) => tb.quantile(values, p)), 0.03);
  }
});

// The rules around a recommendation and a portfolio, each at its limit.
import { assertEquals, assertRejects } from "@std/assert";
import * as tb from "tailbook";
import { collectDoubts } from "../../lib/risk/assessment/doubts.ts";
import { fewestReturns } from "../../lib/risk/assessment/models.ts";
import { need, Omissions } from "../../lib/risk/assessment/omissions.ts";
import { positionOf } from "../../lib/risk/assessment/position.ts";
import { fewestDays, jointBacktest } from "../../lib/risk/assessment/recommendation.ts";
import { meanShareLost } from "../../lib/risk/assessment/value_lost.ts";
import { blockFor } from "../../lib/risk/comparison/tests.ts";
import { addLosses, contributionsTo } from "../../lib/risk/holdings.ts";
import { portfolioDoubts } from "../../lib/risk/portfolio.ts";
import { sampleRisk, simulatedRisk } from "../../lib/risk/sample_risk.ts";
import { dated } from "../support/estimates.ts";
import { close, garchReturns } from "../support/helpers.ts";

Deno.test("the shortest samples and backtests, and the bootstrap's blocks, have their stated lengths", () => {
  assertEquals(["sv-evt", "garch-t", "portfolio-dcc", "ewma", "my-evt"].map(fewestReturns), [200, 100, 100, 20, 20]);
  assertEquals([[0.01, 1], [0.05, 1], [0.01, 4], [0.5, 1], [0.5, 3]].map((args) => fewestDays(...args)), [
    250,
    50,
    500,
    20,
    60,
  ]);
  assertEquals([undefined, 4].map((horizon) => blockFor({ returns: { length: 28 }, horizon })), [4, 10]);
});

Deno.test("a backtest passes at a p-value equal to the significance, and an ES that cannot be tested fails", () => {
  const recordOf = (count, es = 0.03) => ({
    returns: tb.range(0, 60).map((t) => t % 13 === 0 && t < 13 * count ? -0.021 - t / 2000 : 0),
    var: new Array(60).fill(0.02),
    es: new Array(60).fill(es),
    level: 0.05,
    flags: [],
  });
  const { kupiec, conditionalCoverage, mcneilFrey, acerbiSzekely } = jointBacktest(recordOf(5));
  const limits = { passesVar: Math.min(kupiec, conditionalCoverage), passesEs: Math.min(mcneilFrey, acerbiSzekely) };
  for (const [key, limit] of Object.entries(limits)) {
    assertEquals([limit, limit + 1e-9].map((significance) => jointBacktest(recordOf(5), significance)[key]), [
      true,
      false,
    ]);
  }
  assertEquals(
    [mcneilFrey, acerbiSzekely],
    [tb.mcneilFreyTest, tb.acerbiSzekelyTest].map((test) => test(recordOf(5)).pValue),
  );

  const outcomes = [recordOf(2), recordOf(5, 0), recordOf(5, Infinity)].map((record) => jointBacktest(record));
  assertEquals(outcomes.map((one) => [one.mcneilFrey, one.passesEs]), [[null, true], [null, false], [null, false]]);
});

Deno.test("a doubt is listed once for its model, with the number of days that it concerns", () => {
  const forecasts = [{ model: "a", warning: "Flat. Short" }, { model: "b" }];
  const run = [
    { model: "a", flags: [{ reason: "Flat", days: [1, 2] }, { reason: "Failed: no. Never", days: [4] }] },
    { model: "a", flags: [{ reason: "Odd. Flat", days: [2, 3] }] },
  ];
  assertEquals(collectDoubts(forecasts, run).map(Object.values), [
    ["a", "Flat", true, 3],
    ["a", "Short", true, 0],
    ["a", "Failed: no. Never", false, 1],
    ["a", "Odd", false, 2],
  ]);
});

Deno.test("only a fault of the data leaves a part out", async () => {
  const omissions = new Omissions();
  for (const count of [3, 4]) await omissions.attempt("it", () => need(count, 3));
  assertEquals(omissions.reasons, ["Left out: it. It needs 4 returns, and there are 3."]);
  await assertRejects(() => omissions.attempt("it", () => null.field), TypeError);
});

Deno.test("weights and returns in the wrong unit are doubted from their limits on", () => {
  const prices = [dated([1, 2, 3]), dated([3, 2, 4])];
  const warns = (weights) => positionOf(prices, weights).warnings.length > 0;
  assertEquals([[0.5, 0.514], [0.5, 0.486], [2.5, -1.5], [2, -2], [0.1, -0.1]].filter(warns), []);
  assertEquals([[0.5, 0.516], [0.5, 0.484], [2, -2.01], [0, 2]].filter((weights) => !warns(weights)), []);
  assertEquals(positionOf(prices).weights, [0.5, 0.5]);

  const doubts = (weights, size = 0.01) => portfolioDoubts({ weights, returns: [[size, -size, size, -size]] }).length;
  assertEquals([[98.5], [-101.5], [98.4], [101.6]].map((weights) => doubts(weights)), [1, 1, 0, 0]);
  assertEquals([0.099, 0.101].map((size) => doubts([1], size)), [0, 1]);
});

Deno.test("the share of value lost beyond the VaR has its closed form under an exponential tail", () => {
  // With x = −m ln u, E[1 − e⁻ˣ | u < p] = 1 − pᵐ / (1 + m).
  const riskAt = (levels) => levels.map((u) => ({ es: 0.3 * (1 - Math.log(u)) }));
  close(meanShareLost(0.05, riskAt), 1 - 0.05 ** 0.3 / 1.3, 2e-5);
  assertEquals(meanShareLost(0.05, (levels) => levels.map(() => ({ es: Infinity }))), Infinity);
});

Deno.test("a holding loses its weight times its simple return, and the contributions share out the ES", () => {
  const z = Float64Array.of(-9, -2.9, -0.3, 0, 2.8, 3.1, 90);
  const holdings = [false, true].map((simple) => ({
    weight: simple ? -0.5 : 2,
    mean: 0.001,
    volatility: 0.01,
    z,
    simple,
  }));
  const own = holdings.map(({ weight, simple }) =>
    z.map((one) => -weight * (simple ? 0.001 + 0.01 * one : Math.expm1(0.001 + 0.01 * one)))
  );
  const losses = new Float64Array(z.length);
  for (const holding of holdings) addLosses(losses, holding);
  close(losses, z.map((_, i) => own[0][i] + own[1][i]), 0, 1e-15);
  close(contributionsTo(losses[1], losses, holdings), own.map(([first, second]) => (first + second) / 2), 1e-15);
});

Deno.test("a sample's VaR and ES, and their Monte Carlo errors, follow their definitions", () => {
  const losses = garchReturns(250);
  const worst = losses.toSorted().reverse();
  for (const { level, var: limit, es, varError, esError, warning } of simulatedRisk(losses, [0.01, 0.11])) {
    const weighted = worst.map((loss, i) => loss * Math.max(0, Math.min(1, 250 * level - i)));
    const spread = Math.sqrt(level * (1 - level) * 250);
    const [above, below] = [-2, 2].map((side) => Math.max(0, level * 249 + side * spread));
    const slope = (tb.quantile(losses, 1 - above / 249) - tb.quantile(losses, 1 - below / 249)) / (below - above);
    const excess = tb.standardDeviation(losses.map((loss) => Math.max(0, loss - limit)), 0);
    close([limit, es], [tb.quantile(losses, 1 - level), tb.sum(weighted) / (250 * level)], 1e-14);
    close([varError, esError], [spread * slope, excess / (level * Math.sqrt(250))], 1e-14);
    assertEquals(warning, undefined);
  }
  assertEquals([4, 3, 2].map((count) => !sampleRisk(losses.slice(0, count), [0.25])[0].warning), [true, false, false]);
});

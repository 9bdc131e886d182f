import { assertEquals, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { table } from "tailbook/notebook";
import { payloadOf } from "../support/drawing.ts";
import { garchReturns } from "../support/helpers.ts";

const returns = garchReturns(300);
const maxima = tb.blockMaxima(returns, 10);
const pair = tb.gumbelCopula(2).sample(100, tb.randomStream(1));
const normalPair = pair.map((column) => column.map(tb.normal().quantile));
const garch = (options) => () => tb.fitGarch(returns, options);
const copula = (family) => () => tb.fitCopula(pair, family);
const trend = { trend: tb.range(0, maxima.length) };
const own = {
  name: "mine",
  parameters: {
    level: { start: 0.5, lower: 1e-8, power: 2 },
    news: { start: 0.1, lower: 0 },
    weight: { start: 1, lower: 0, upper: 2, nullValue: 1 },
  },
  next: ({ level, news, weight }, past) => level + news * (past.shock(1) < 0 ? weight : 1) * past.shock(1) ** 2,
};

/** Each estimator, and its parameters that are not tested against 0. */
const MODELS = [
  [garch({ ar: 1, inMean: "volatility", variance: "gjr" }), {}],
  [garch({ distribution: "t", variance: "igarch" }), { shape: null }],
  [garch({ distribution: "ged", variance: "arch" }), { shape: 2 }],
  [garch({ distribution: "skew-t" }), { shape: null, skew: 1 }],
  [garch({ variance: "egarch" }), { omega: null }],
  [garch({ variance: "aparch" }), { delta: 2 }],
  [garch({ variance: "component" }), { rho: null }],
  [garch({ variance: "figarch" }), {}],
  [garch({ variance: own }), { level: null, weight: 1 }],
  [() => tb.fitArma(returns, { p: 1, q: 1 }), {}],
  [() => tb.leastSquares(maxima, { scale: trend.trend }), {}],
  [() => tb.fitSv(returns), { mean: null, noiseVariance: null }],
  [
    () => tb.fitSv(returns.slice(0, 60), { method: "likelihood", distribution: "t", leverage: true }),
    { mean: null, noiseVariance: null, shape: null },
  ],
  [() => tb.fitGev(maxima), { location: null, scale: null }],
  [() => tb.fitGev(maxima, { method: "l-moments" }), { location: null, scale: null }],
  [() => tb.fitGev(maxima, { covariates: { location: trend, scale: trend } }), { location: null, scale: null }],
  [() => tb.fitGpd(returns), { scale: null }],
  [() => tb.fitLogistic(...pair.map((column) => column.map((u) => -1 / Math.log(u)))), { alpha: 1 }],
  ...["gaussian", "clayton", "survival-clayton", "frank", "fgm"].map((name) => [copula(name), {}]),
  ...["gumbel", "survival-gumbel", "joe", "bb7"].map((name) => [copula(name), { theta: 1 }]),
  [copula("bb1"), { delta: 1 }],
  [copula("t"), { nu: null }],
  [() => tb.fitJoint(normalPair, "gumbel"), { sd1: null, nu1: null, sd2: null, nu2: null, theta: 1 }],
  [() => tb.fitVine(pair, { families: ["gumbel"] }), { "theta1.2": 1 }],
  [() => tb.fitDcc([returns, garchReturns(300, 2)], { distribution: "t" }), { nu: null }],
];

Deno.test("each parameter of each model gets its stars against its own null value, or none", () => {
  for (const [estimate, exceptions] of MODELS) {
    const { model, parameters, nullValues } = estimate();
    const names = Object.keys(parameters);
    const each = (of) => Object.fromEntries(names.map((name) => [name, of(name)]));
    const expected = { ...each(() => 0), ...exceptions };
    assertEquals(nullValues, expected, model);

    // Two standard errors above the null value earn two stars, and any other null value three.
    const placed = {
      ...{ model, nullValues, errorKind: "hessian", logLikelihood: 0, warnings: [] },
      parameters: each((name) => (expected[name] ?? 5) + 0.02),
      standardErrors: each(() => 0.01),
    };
    const { cells } = payloadOf(table("t", "", placed, { stars: true }));
    const stars = names.map((_, i) => cells[i][1].split("*").length - 1);
    assertEquals(stars, names.map((name) => expected[name] === null ? 0 : 2), model);
  }
});

Deno.test("the note names what is tested against another value, and what is not tested", () => {
  const fits = { GED: garch({ distribution: "ged" })(), skewed: garch({ distribution: "skew-t" })() };
  const { note } = payloadOf(table("t", "", fits, { stars: true }));
  assertStringIncludes(note, "Tested against 2 instead: shape ν (GED).");
  assertStringIncludes(note, "Not tested: shape ν (skewed).");
  assertStringIncludes(note, "Tested against 1 instead: skew ξ.");
  assertEquals(payloadOf(table("t", "", fits)).note.includes("ested"), false);
});

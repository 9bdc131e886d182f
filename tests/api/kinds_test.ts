// One result of each kind, through every way of showing it.
import { assert, assertEquals, assertMatch } from "@std/assert";
import * as tb from "tailbook";
import { diagnostics, table } from "tailbook/notebook";
import { KINDS } from "../../lib/numeric/kinds.ts";
import { dated } from "../support/estimates.ts";
import { garchReturns, refuses } from "../support/helpers.ts";

const x = garchReturns(320);
const pair = [x, garchReturns(320, 2).map((own, t) => own + x[t])];
const maxima = tb.blockMaxima(x, 5);
const few = { simulations: 20 };
const models = { historical: tb.historicalSimulation(), normal: tb.varianceCovariance() };
const run = await tb.rollForecasts(dated(x), models, { window: 60, level: 0.05 });
let price = 100;
const prices = dated(x.map((value) => price *= Math.exp(value)));

/** Each kind, with a result and a pattern in its text. */
const RESULTS = {
  "model-fit": [tb.leastSquares(pair[1], { x }), /Least squares/],
  "arma-fit": [tb.fitArma(x, { p: 1 }), /φ/],
  "garch-fit": [tb.fitGarch(x), /ω/],
  "sv-fit": [tb.fitSv(x), /persistence/],
  "gev-fit": [tb.fitGev(maxima, { method: "l-moments" }), /shape ξ/],
  "gpd-fit": [tb.fitGpd(x), /scale σ/],
  "copula-fit": [tb.fitCopula(pair, "clayton", { method: "tau" }), /Clayton/],
  "vine-fit": [tb.fitVine(pair, { families: ["gaussian"] }), /vine/],
  "dcc-fit": [tb.fitDcc(pair), /DCC/],
  "hypothesis-test": [tb.durbinWatson(x), /Durbin-Watson/],
  "confidence-interval": [tb.hill(x, 30), /lower +upper/],
  "sample-moments": [tb.moments(x), /kurtosis/],
  "day-forecast": [tb.fitGarch(x).forecast(2), /day +mean/],
  "ranked-fit": [tb.compareGarch(x, { variance: "garch" }), /behind/],
  "order-selection": [tb.selectArma(x), /ARMA/],
  "particle-run": [
    tb.svParticleFilter(x, { mean: -9, persistence: 0.9, noiseVariance: 0.1 }, { particles: 100 }),
    /320 values/,
  ],
  "threshold-choice": [await tb.chooseThreshold(x, [0.005, 0.01], few), /Chosen|rejected/],
  "break-scan": [tb.scanSplits(maxima), /split +gain/],
  "break-set": [await tb.breakConfidenceSet(maxima, few), /earliest +latest/],
  "segment-search": [await tb.segment(64, () => ({ pValue: 0.5, split: 32 })), /start +end/],
  "risk-forecast": [tb.forecastRisk(x, models.normal), /VaR +ES/],
  "risk-interval": [await tb.riskInterval(x, few), /\[0\.\d+, 0\.\d+\]/],
  "daily-scores": [tb.quantileLoss(run)[0], /mean/],
  "risk-measure": [tb.trafficLight(7), /yellow/],
  "rolling-forecast": [run, /historical +5% +2020-03-01/],
  "var-backtest": [tb.backtest(run[0]), /Kupiec p/],
  "ranked-model": [tb.modelConfidenceSet({ a: tb.quantileLoss(run[0]), b: tb.quantileLoss(run[1]) }), /in set/],
  "model-recommendation": [tb.recommendModel(run), /ecommended/],
  "risk-assessment": [await tb.assessRisk(prices, { models, days: 0 }), /historical/],
};
const textOf = (content) => table("result", "", content).bundle["text/plain"];

Deno.test("every kind has a result here, which names it and shows itself as its table", () => {
  assertEquals(Object.keys(RESULTS).sort(), KINDS.toSorted());
  for (const [kind, [result, pattern]] of Object.entries(RESULTS)) {
    assertEquals([result].flat()[0].kind, kind);
    assertMatch(String(result), pattern);
    assertEquals([String(result), Deno.inspect(result)], [textOf(result), textOf(result)], kind);
    assert(!String(result).includes(kind), kind);
    assertMatch(result[Symbol.for("Jupyter.display")]()["text/html"], /<table/);
  }
});

Deno.test("a result's JSON, and its copy in a worker's message, make the same table", () => {
  for (const [kind, [result]] of Object.entries(RESULTS)) {
    // JSON has no form for the particle filter's long vector but an object.
    if (kind !== "particle-run") assertEquals(textOf(JSON.parse(JSON.stringify(result))), textOf(result), kind);
    if (!/-fit$|selection|day-/.test(kind)) assertEquals(textOf(structuredClone(result)), textOf(result), kind);
  }
});

Deno.test("a fit, a test, a forecast and a backtest from before there were kinds show as they did", () => {
  for (const kind of ["garch-fit", "hypothesis-test", "rolling-forecast", "var-backtest"]) {
    const [result] = [RESULTS[kind][0]].flat();
    const { kind: _, ...unmarked } = result;
    assertEquals(textOf(unmarked), textOf(result));
  }
  assertMatch(textOf([{ kind: "test", days: 250 }, { kind: "fit", days: 1000 }]), /kind +days\ntest/);
});

Deno.test("a result that is a few numbers stays so, and the rest of a result is a plain row", () => {
  const fit = RESULTS["gpd-fit"][0];
  const results = [
    tb.moments(x),
    tb.lMoments(x),
    tb.returnLevel(fit, 500),
    tb.lawRisk(tb.normal(), 0.01),
    fit.risk(0.01),
  ];
  for (const result of [...results, tb.fitGarch(x).forecast()[0]]) {
    assert(Object.values(result).every(Number.isFinite));
    assertEquals([{ kind: "mine", ...result }.kind, JSON.parse(JSON.stringify(result)).kind], ["mine", result.kind]);
  }

  const { returns: _, var: __, es: ___, volatility: ____, dates, ...ofRun } = run[0];
  const { test, nullHypothesis, ...ofTest } = tb.jarqueBera(x);
  assertMatch(textOf([{ series: dates[0], ...ofRun }]), /^series +model +level/);
  assertMatch(textOf([{ series: test + nullHypothesis, ...ofTest }]), /^series +statistic +p\n/);
});

Deno.test("a wrong unit reaches the tables of a run's tests, and models of different returns are not ranked", () => {
  const slipped = [{ ...run[0], var: tb.affine(run[0].var, 100) }, run[1]];
  for (const judge of [tb.kupiec, tb.quantileLoss, tb.recommendModel]) {
    assertMatch(String(judge(slipped)), /looks like percent/);
  }
  refuses(() => tb.recommendModel([run[0], { ...run[1], returns: run[1].returns.toReversed() }]), "same returns");
});

Deno.test("a table prints as its text", () => {
  const made = table("result", "", run);
  assertEquals([String(made), Deno.inspect(made)], [textOf(run), textOf(run)]);
});

Deno.test("diagnostics draws the figure of a result's kind, and refuses a kind without one", () => {
  for (const kind of ["copula-fit", "vine-fit", "break-scan", "rolling-forecast"]) {
    const [result] = [RESULTS[kind][0]].flat();
    assertMatch(diagnostics(result).bundle["image/svg+xml"], /<svg/);
  }
  refuses(() => diagnostics(RESULTS["sample-moments"][0]), "needs the result of fitGarch");
});

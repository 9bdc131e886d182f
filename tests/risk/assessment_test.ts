import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { riskTable } from "tailbook/notebook";
import { riskSummary } from "../../lib/present/assessment/summary.ts";
import { terminalText } from "../../lib/present/assessment/terminal.ts";
import { breakSentence, verdictParts } from "../../lib/present/assessment/verdict.ts";
import { percent } from "../../lib/present/text.ts";
import { dateOfDay } from "../../lib/series/series.ts";
import { close, garchReturns, ROOT } from "../support/helpers.ts";

function pricesOf(logReturns, name = "A") {
  let price = 100;
  const values = new Float64Array([price, ...Array.from(logReturns, (r) => price *= Math.exp(r))]);
  return { name, dates: Array.from(values, (_, t) => dateOfDay(18_000 + t)), values };
}

const wordsOf = (assessment) => Object.values(verdictParts(assessment, String)).join(" ");
const only = (...ids) => Object.fromEntries(ids.map((id) => [id, tb.standardModels()[id]]));

/** 2000 days whose shocks are the exact quantiles of a t law, in a random order, under a slow volatility. */
const DAYS = 2000;
const LAW = tb.studentT(5);
const VOLATILITY = new Float64Array(DAYS).map((_, t) => 0.01 * Math.exp(0.9 * Math.sin(t / 50)));
const RETURNS = (() => {
  const random = tb.randomStream(4);
  const order = tb.range(0, DAYS).map((i) => [random.uniform(), i]).sort((a, b) => a[0] - b[0]);
  return VOLATILITY.map((sigma, t) => sigma * LAW.quantile((order[t][1] + 0.5) / DAYS));
})();

/** The true forecasts, with the VaR and the excess of the ES over it multiplied by the given factors. */
function forecastsOf(model, { scale = 1, excess = 1 } = {}) {
  return [0.05, 0.01].map((level) => {
    const risk = tb.lawRisk(LAW, level);
    const es = tb.affine(VOLATILITY, scale * (risk.var + excess * (risk.es - risk.var)));
    const limits = tb.affine(VOLATILITY, scale * risk.var);
    return { model, level, first: 0, returns: RETURNS, var: limits, es, volatility: VOLATILITY, flags: [] };
  });
}

Deno.test("a model whose VaR is right but whose ES is too low is not recommended", () => {
  const run = [...forecastsOf("garch-evt", { excess: 0.3 }), ...forecastsOf("ewma")];
  const { recommended, standings } = tb.recommendModel(run);
  assertEquals(recommended, "ewma");
  assertEquals(standings.map(({ passesVar, passesEs, inSet }) => [passesVar, passesEs, inSet]), [
    [true, false, null],
    [true, true, true],
  ]);
});

Deno.test("a lead that is noise leaves the fixed order in force, and a clear one does not", () => {
  const run = [...forecastsOf("ewma"), ...forecastsOf("garch-t", { scale: 1.02 })];
  const { recommended, standings: [first, second] } = tb.recommendModel(run);
  assert(second.loss < first.loss);
  assertEquals([recommended, tb.recommendModel(run, { prefer: ["ewma"] }).recommended], ["garch-t", "ewma"]);

  // The tests of ES are one-sided, so an ES that is far too high passes them.
  const wasteful = tb.recommendModel([...forecastsOf("garch-evt", { excess: 20 }), ...forecastsOf("mine")]);
  assertEquals([wasteful.recommended, wasteful.standings[0].passesEs, wasteful.standings[0].inSet], [
    "mine",
    true,
    false,
  ]);
});

Deno.test("nothing is recommended when none passes, when those that pass are in doubt, or on too few days", () => {
  const outcomeOf = (run, options?) => {
    const { recommended, outcome } = tb.recommendModel(run, options);
    return [recommended, outcome];
  };
  const sound = forecastsOf("ewma");
  const biased = [...forecastsOf("normal", { scale: 0.7 }), ...forecastsOf("ewma", { scale: 1.5 })];
  const infinite = sound.map((forecast) => ({ ...forecast, es: forecast.es.with(7, Infinity) }));
  const brief = sound.map((forecast) => ({
    ...forecast,
    ...Object.fromEntries(["returns", "var", "es", "volatility"].map((key) => [key, forecast[key].slice(0, 200)])),
  }));

  assertEquals(outcomeOf(biased), [null, "none-passes"]);
  assertEquals(outcomeOf(infinite), [null, "none-passes"]);
  assertEquals(outcomeOf([sound[0], forecastsOf("ewma", { scale: 0.7 })[1]]), [null, "none-passes"]);
  assertEquals(outcomeOf(sound, { doubtful: ["ewma"] }), [null, "in-doubt"]);
  assertEquals(outcomeOf(brief), [null, "too-short"]);
});

Deno.test("the verdict quotes the recommended model's loss of value, its date, and what was counted", async () => {
  const prices = pricesOf(garchReturns(1500, 2));
  const options = { models: only("normal", "garch-t"), days: 500, refitEvery: 50, value: 2e6, significance: 0.001 };
  const assessment = await tb.assessRisk(prices, options);
  const risk = assessment.forecasts.at(-1);
  const words = wordsOf(assessment);

  assertEquals([assessment.recommended, risk.asOf], ["garch-t", "2023-05-23"]);
  assertEquals(assessment.run[0].dates.at(-1), risk.asOf);
  close([risk.varAmount, risk.esAmount], [2e6 * (1 - Math.exp(-risk.var)), 2e6 * risk.esShare], 1e-6);
  assertStringIncludes(words, "the day after 2023-05-23");
  assertStringIncludes(
    words,
    `more than ${percent(risk.varShare)} (${Math.round(risk.varAmount).toLocaleString("en")})`,
  );
  assertMatch(words, /500 days, \d of 2 models pass.* VaR tests .* ES tests .* at both 5% and 1%/);

  const hopeless = await tb.assessRisk(pricesOf(RETURNS), { models: only("normal"), window: 100 });
  assertMatch(wordsOf(hopeless), /none of 1 model passes.*No model is recommended/);
  assert(!wordsOf(hopeless).includes("It expects"));
});

Deno.test("the share of value lost is exact in a crash, and var keeps its meaning", async () => {
  const { series } = tb.readPrices(Deno.readFileSync(`${ROOT}data/bundled/sp500.csv`));
  const prices = tb.between(series, { to: "2020-03-16" });
  const models = only("historical", "garch-normal", "garch-evt");
  const { forecasts: [historical, normal, pareto] } = await tb.assessRisk(prices, { models, level: 0.01, days: 1 });
  close([pareto.var, pareto.varShare], [0.2888, 0.251], 5e-4);

  const recent = tb.logReturns(prices).values.slice(-1000);
  close(historical.esShare, -tb.mean(recent.toSorted().slice(0, 10).map(Math.expm1)), 1e-5);

  // For a normal log return, E[eʳ; r < q] = exp(μ + σ²/2) Φ(z − σ).
  const z = tb.normal().quantile(0.01);
  const sigma = normal.volatility;
  const mu = -normal.var - sigma * z;
  close(normal.esShare, 1 - Math.exp(mu + sigma ** 2 / 2) * tb.normal().cdf(z - sigma) / 0.01, 2e-6);
});

Deno.test("a short position loses on rises, and weights that sum to 100 are percent", async () => {
  const [a, b] = [1, 2].map((seed) => garchReturns(300, seed));
  const pair = [pricesOf(a), pricesOf(b, "B")];
  const assess = (prices, weights) => tb.assessRisk(prices, { weights, level: 0.01, models: only("historical") });

  const short = await assess(pair[0], [-1]);
  const [risk] = short.forecasts;
  for (const loss of [risk.var, risk.varShare]) close(loss, tb.quantile(a.map(Math.expm1), 0.99), 1e-12);
  assertEquals([risk.unit, short.warnings], ["simple", []]);
  assertStringIncludes(wordsOf(short), "a short position in A");

  for (const [given, meant] of [[[60, 40], [0.6, 0.4]], [[150, -50], [1.5, -0.5]], [[50, -50], [0.5, -0.5]]]) {
    const [inPercent, inShares] = await Promise.all([assess(pair, given), assess(pair, meant)]);
    assertEquals([inPercent.forecasts[0].var, inPercent.warnings], [inShares.forecasts[0].var, []]);
  }
  assertMatch((await assess(pair, [6000, 4000])).warnings.join(), /sum to 10000.*--value/);
  await assertRejects(() => assess(pair, [0, 0]), tb.InputError, "nothing is held");
  await assertRejects(() => assess(pair, [1]), tb.InputError, "2 series but 1 weights");
});

Deno.test("a portfolio is dated by its last common day, warns of a series that ends early, and may be short", async () => {
  const pair = [pricesOf(garchReturns(600, 1)), pricesOf(garchReturns(400, 2), "B")];
  const { forecasts, warnings } = await tb.assessRisk(pair, { weights: [1.5, -0.5] });
  assertEquals(forecasts.map(({ asOf }) => asOf), new Array(8).fill("2020-05-18"));
  assertMatch(warnings.join(), /A on 2020-12-04 and B on 2020-05-18.*day after 2020-05-18/);
  assert(forecasts.every(({ es, warning }) => es < 0.2 && !warning));
});

Deno.test("a doubtful fit and an infinite ES reach the table, the terminal, the JSON and the verdict", async () => {
  const random = tb.randomStream(1);
  const stale = pricesOf(garchReturns(560).map((r) => random.uniform() < 0.5 ? 0 : r));
  const pair = [1, 2].map((seed) => pricesOf(garchReturns(300, seed)));
  const cases = [
    [await tb.assessRisk(stale, { models: only("garch-t"), window: 300, refitEvery: 100 }), /exactly zero/],
    [await tb.assessRisk(pair, { models: { copula: tb.copulaForecaster("t") }, weights: [2, -1] }), /ES is infinite/],
  ];

  for (const [assessment, reason] of cases) {
    const verdict = wordsOf(assessment);
    const summary = JSON.parse(JSON.stringify(riskSummary([assessment], { verdict, warnings: [], omitted: [] })));
    const page = riskTable(assessment).bundle["text/plain"];
    for (const text of [verdict, page, summary.warnings.join(), summary.forecasts[0].warning]) {
      assertMatch(text, reason);
    }
    assertEquals(summary.recommended, null);
    assertMatch(terminalText(summary), summary.forecasts[0].es === null ? /infinite +in doubt/ : /in doubt\n/);
  }
  assertEquals(cases[0][0].doubts[0].days, 260);
});

Deno.test("with no days there is no backtest, and the note says how many could judge a model", async () => {
  const options = { models: only("historical"), days: 0, horizon: 250 };
  const { forecasts, run, omitted } = await tb.assessRisk(pricesOf(RETURNS), options);
  assertEquals([forecasts.length, run.length], [2, 0]);
  assertMatch(omitted.join(), /the backtests.*5000 days or more/);
});

Deno.test("a portfolio of many series is fitted by the fixed point, and gets the right risk", () => {
  const common = garchReturns(300, 99);
  const returns = tb.range(1, 22).map((seed) => garchReturns(300, seed).map((own, t) => own + common[t]));
  const weights = returns.map(() => 1 / 21);
  const margins = tb.constantFilter();
  const [{ var: simulated }] = tb.forecastRisk({ returns, weights }, tb.copulaForecaster("gaussian", { margins }));

  // With normal margins and a Gaussian copula, the portfolio is normal. 10,000 draws leave an error of 1.3%.
  const [{ var: exact }] = tb.forecastRisk({ returns, weights }, tb.varianceCovariance());
  close(simulated / exact, 1, 0.04);
});

Deno.test("a model that cannot start its backtest is left out alone", async () => {
  const prices = pricesOf([...new Array(50).fill(0), ...garchReturns(50)]);
  const { run, omitted } = await tb.assessRisk(prices, { models: only("ewma", "historical"), window: 40, days: 60 });
  assertEquals(run.map(({ model }) => model), ["historical", "historical"]);
  assertMatch(omitted.join(), /the backtest of ewma.*constant/);
});

Deno.test("a shift in volatility alone is dated, and is not called a change of the tail", async () => {
  const random = tb.randomStream(1);
  const prices = pricesOf(new Float64Array(2000).map((_, t) => (t < 1000 ? 0.005 : 0.02) * random.normal()));
  const returns = tb.logReturns(prices);
  const [raw, filtered] = await tb.extremeBreaks(returns, { simulations: 40 });
  close(returns.dates.indexOf(raw.bestSplit), 1000, 40);

  const sentence = (pValue, window) =>
    breakSentence([{ ...raw, pValue: 0.5 }, { ...filtered, bestSplit: raw.bestSplit, pValue }], { returns, window });
  assertMatch(sentence(0.5, 1500), /no break/);
  assertMatch(sentence(0.01, 1500), /so can a lasting shift in the level of volatility.*window spans that date/);
  assertMatch(sentence(0.01, 500), /window starts after that date/);
});

Deno.test("the number of paths reaches the latest forecast, and not only the backtest", async () => {
  const prices = pricesOf(RETURNS.slice(0, 300));
  const errorWith = async (paths) => {
    const { forecasts } = await tb.assessRisk(prices, { models: only("ewma"), level: 0.05, horizon: 5, paths });
    return forecasts[0].varError;
  };
  assert(await errorWith(500) > 3 * await errorWith(50_000));
});

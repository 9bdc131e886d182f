import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import * as pictures from "tailbook/notebook";
import { binomialBand, orderBand } from "../../lib/present/drawing/bands.ts";
import { contourLines } from "../../lib/present/drawing/contours.ts";
import { kernelDensity, ruleOfThumb } from "../../lib/present/drawing/smoothing.ts";
import { dateOfDay } from "../../lib/series/series.ts";
import { framesOf, layersWith, payloadOf, select, textsOf } from "../support/drawing.ts";
import { bundledReturns, close, garchReturns, reference, refuses } from "../support/helpers.ts";

const R = reference("pictures");
const returns = garchReturns(800);
const dates = tb.range(0, 800).map((t) => dateOfDay(15_000 + t));
const column = (rows, field) => rows.map((row) => row[field]);
const days = (rows) => rows.map(({ x }) => x.toISOString().slice(0, 10));

Deno.test("a kernel density is R's, and the drawn one has an area of 1", () => {
  const sample = bundledReturns("sp500", "2004-11-24", "2008-11-21");
  close(ruleOfThumb(sample), R.kernel.bandwidth, 0, 1e-10);
  close(R.kernel.at.map(kernelDensity(sample)), R.kernel.density, 1e-10, 1e-9);

  const [rows] = layersWith(pictures.densityPanel({ sample }), "y");
  close(tb.sum(column(rows, "y")) * (rows[1].x - rows[0].x), 1, 1e-3);
  refuses(() => pictures.densityPanel({ flat: [1, 1, 1] }), "vary");
});

Deno.test("bands have R's beta and binomial quantiles", () => {
  for (const { n, ranks, lower, upper } of R.orderLimits) {
    const limits = orderBand(n).filter(({ rank }) => ranks.includes(rank));
    close(column(limits, "lower"), lower, 1e-11, 1e-7);
    close(column(limits, "upper"), upper, 1e-11, 1e-7);
  }
  for (const { days, level, limits } of R.counts) close(Object.values(binomialBand(days, level)), limits, 0);
});

Deno.test("the band of a Q-Q plot holds each order statistic in 95% of samples", () => {
  const law = tb.gpd({ scale: 2, shape: 0.3 });
  const random = tb.randomStream(1);
  const [band] = layersWith(pictures.probabilityPanel(tb.sample(law, 20, random), law, "Q-Q"), "lower");
  const samples = tb.range(0, 4000).map(() => tb.sample(law, 20, random).sort());

  const coverage = band.map(({ lower, upper }, i) => tb.mean(samples.map((x) => +(x[i] >= lower && x[i] <= upper))));
  close(coverage, new Array(20).fill(0.95), 4 * Math.sqrt(0.95 * 0.05 / 4000));
});

Deno.test("contours lie on their level, in as many pieces as the level set has", () => {
  const [[circle]] = contourLines((u, v) => Math.hypot(u - 0.5, v - 0.4), [0.3]);
  close(circle.map(([u, v]) => Math.hypot(u - 0.5, v - 0.4)), circle.map(() => 0.3), 1e-6);
  assertEquals(circle[0], circle.at(-1));

  // Along the diagonal these densities exceed every level, so each level is one curve on either side of it.
  const levels = [0.25, 1, 3].map(Math.log);
  for (const copula of [tb.claytonCopula(15), tb.gumbelCopula(15), tb.frankCopula(-20)]) {
    const f = (u, v) => copula.logDensity([u, v]);
    contourLines(f, levels).forEach((lines, l) => {
      assertEquals(lines.length, 2, copula.name);
      for (const line of lines) close(line.map(([u, v]) => f(u, v)), line.map(() => levels[l]), 1e-3);
    });
  }

  const drawn = pictures.copulaFigure(tb.independenceCopula(), { kinds: ["contours"], of: "cdf", levels: [0.2, 0.5] });
  const [rows] = layersWith(drawn.panels[0], "level");
  close(rows.map(({ u, v }) => u * v), column(rows, "level"), 1e-6);
  assertEquals(textsOf(drawn, '[aria-label="drawn"]'), ["0.2", "0.5"]);
  refuses(() => pictures.contourPanel((u) => u, [0.5], "", { labels: [] }), "as many labels");
});

Deno.test("a copula's picture has square panels, and its surface is its density", () => {
  const drawn = pictures.copulaFigure(tb.fgmCopula(0.8), { draws: 50 });
  const [surface] = layersWith(drawn.panels[2], "value");
  close(column(surface, "value"), surface.map(({ u, v }) => 1 + 0.8 * (1 - 2 * u) * (1 - 2 * v)), 1e-12);
  assertEquals(select(drawn, "circle").length, 50);

  const normal = pictures.copulaFigure(tb.gaussianCopula(0.6), { kinds: ["contours"], margins: "normal" });
  const [rows] = layersWith(normal.panels[0], "level");
  const density = ({ u, v }) => Math.exp(-(u * u - 1.2 * u * v + v * v) / 1.28) / (1.6 * Math.PI);
  close(rows.map(density), column(rows, "level"), 0, 1e-4);
  close(framesOf(normal)[0].height, framesOf(normal)[0].width, 0.02);

  assertStringIncludes(
    payloadOf(pictures.copulaFigure(tb.claytonCopula(5), { kinds: ["surface"] })).caption,
    "cut off",
  );
  refuses(() => pictures.copulaFigure(returns), "needs a copula");
});

Deno.test("the news impact curve predicts each fitted variance from the day before", () => {
  for (const variance of ["arch", "garch", "igarch", "gjr", "egarch"]) {
    const fit = tb.fitGarch(returns, { variance, distribution: "t" });
    const { volatility, residuals } = fit;
    const predicted = tb.range(1, 800).map((t) =>
      fit.newsImpact(volatility[t - 1] ** 2)(volatility[t - 1] * residuals[t - 1])
    );
    close(predicted, volatility.slice(1).map((s) => s * s), 0, 1e-9, variance);
  }

  const parameters = { omega: 1, alpha1: 0.1, alpha2: 0.05, gamma1: 0.2, gamma2: 0.1, beta: 0.6 };
  const lagged = tb.fitGarch(returns, { variance: "gjr", p: 2, asymmetry: 2, mean: "zero", fixed: parameters });
  close([-2, 2].map(lagged.newsImpact(10)), [9.2, 8.4], 1e-12);

  const fit = tb.fitGarch(returns);
  const { omega, alpha, beta } = fit.parameters;
  const h = tb.mean(fit.volatility.map((s) => s * s));
  const [rows] = layersWith(pictures.newsImpactFigure(fit).panels[0], "y");
  close(column(rows, "y"), rows.map(({ x }) => 1e4 * (omega + beta * h) + alpha * x * x), 0, 1e-10);
  refuses(() => pictures.newsImpactFigure(tb.fitSv(returns)), "fitGarch");
});

Deno.test("series, residuals and volatilities stand on their dates, or else on day numbers", () => {
  const [series] = layersWith(
    pictures.seriesFigure({ name: "A", dates, values: returns }, { percent: true }).panels[0],
    "y",
  );
  assertEquals(days(series), dates);
  close(column(series, "y"), tb.affine(returns, 100), 0);

  refuses(() => pictures.seriesFigure([returns, { name: "A", dates, values: returns }], { overlay: true }), "dates");

  const late = tb.fitGarch(returns, { ar: 2 });
  const [residuals] = layersWith(pictures.diagnostics({ ...late, dates }).panels[0], "residual");
  assertEquals(days(residuals), dates.slice(2));

  const [garch, sv] = layersWith(
    pictures.volatilityFigure([late, tb.fitSv(returns)], { daysPerYear: 400 }).panels[0],
    "x",
  );
  assertEquals([garch[0].x, garch.at(-1).x, sv[0].x, sv.at(-1).x], [3, 800, 1, 800]);
  close(column(garch, "volatility"), tb.affine(late.volatility, 2000), 1e-12);

  const [arma] = layersWith(pictures.diagnostics(tb.fitArma(returns, { p: 1 })).panels[0], "residual");
  close(tb.standardDeviation(column(arma, "residual"), 0), 1, 1e-3);
  refuses(() => pictures.diagnostics(returns), "fitGarch");
});

Deno.test("a distribution and a correlogram are drawn in the units and of the series that they name", () => {
  const law = tb.locationScale(tb.normal(), 0, 0.01);
  const drawn = pictures.distributionFigure(returns, { percent: true, laws: { narrow: law } });
  const curve = layersWith(drawn.panels[0], "series")[0].filter(({ series }) => series === "narrow");
  close(column(curve, "y"), curve.map(({ x }) => Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI)), 1e-12);
  const [bars] = layersWith(drawn.panels[0], "density");
  close(tb.sum(bars.map(({ from, to, density }) => (to - from) * density)), 1, 1e-12);

  const squares = returns.map((r) => (r - tb.mean(returns)) ** 2);
  const shown = pictures.correlogramFigure(returns, { lags: 5 }).panels
    .flatMap((panel) => column(layersWith(panel, "lag")[0], "correlation"));
  close(shown, [tb.acf, tb.pacf].flatMap((of) => [...of(returns, 5), ...of(squares, 5)]), 1e-12);
});

Deno.test("return levels are the closed forms, and an observation stands at the period of its rank", () => {
  const gpd = tb.fitGpd(returns, { count: 99 });
  const { scale, shape } = gpd.parameters;
  const panel = pictures.diagnostics(gpd, { percent: true }).panels[2];
  const curve = layersWith(panel, "estimate").at(-1);
  const level = ({ period }) => 100 * (gpd.threshold + scale * ((period * 99 / 800) ** shape - 1) / shape);
  close(column(curve, "estimate"), curve.map(level), 1e-9);
  close(Object.values(layersWith(panel, "level")[0].at(-1)), [100 * 800 / 99, 100 * Math.max(...returns)], 1e-9);

  const gev = tb.fitGev(tb.blockMaxima(returns, 20));
  const maxima = layersWith(pictures.diagnostics(gev).panels[2], "estimate").at(-1);
  close(maxima.map(({ estimate }) => gev.law.survival(estimate)), maxima.map(({ period }) => 1 / period), 1e-10);
});

Deno.test("on exact Pareto quantiles the mean excess is linear and the estimates are level", () => {
  const law = tb.gpd({ scale: 0.01, shape: 0.2 });
  const losses = tb.range(0, 20_000).map((i) => law.quantile((i + 0.5) / 20_000));
  const drawn = pictures.thresholdFigure(losses, { thresholds: [0.01, 0.02, 0.03], chosen: 0.02, percent: true });
  const [excess, shape, scale] = drawn.panels.map((panel) => column(layersWith(panel, "estimate")[0], "estimate"));

  close(excess, [1, 2, 3].map((u) => (1 + 0.2 * u) / 0.8), 0.01);
  close([...shape, ...scale], [0.2, 0.2, 0.2, 1, 1, 1], 0.02);
  assertEquals(drawn.panels[0].marks.at(-1).data, [2]);
  assertEquals(layersWith(pictures.thresholdFigure(returns).panels[0], "estimate")[0].length, 40);
});

/** Ten days repeated: one loss of 3% and one of 1.5%. */
const forecast = (model, level, risk) => ({
  model,
  level,
  first: 100,
  returns: Float64Array.from({ length: 200 }, (_, t) => [-0.03, -0.015][t % 10] ?? 0.001),
  var: new Float64Array(200).fill(risk),
  es: new Float64Array(200).fill(1.5 * risk),
});

Deno.test("each violation is marked once, at the smallest level that it broke", () => {
  const run = [forecast("a", 0.01, 0.02), forecast("a", 0.05, 0.01), forecast("b", 0.01, 0.04)];
  const layers = (drawn) =>
    Object.fromEntries(layersWith(drawn.panels[0], "series").map((rows) => [rows[0].series, rows]));

  const both = layers(pictures.varFigure(run, { es: true }));
  close(column(both["violation at 1%"], "y"), new Array(20).fill(-3), 1e-12);
  close(column(both["violation at 5%"], "y"), new Array(20).fill(-1.5), 1e-12);
  close([both["−VaR 1%"][0].y, both["−ES 5%"][0].y, both["return"][0].x], [-2, -1.5, 101], 1e-12);

  const dated = run.map((one) => ({ ...one, dates: dates.slice(0, 200) }));
  const one = layers(pictures.varFigure(dated, { levels: [0.05], losses: true }));
  assertEquals([one["violation"].length, one["VaR 5%"][0].y, days(one["loss"])[0]], [40, 1, dates[0]]);
  refuses(() => pictures.varFigure(run, { level: 0.025 }), "It has 0.01 and 0.05");
  refuses(() => pictures.varFigure(run, { models: ["c"] }), "no model c");
});

Deno.test("a comparison counts violations and ranks by the quantile loss", () => {
  const drawn = pictures.comparisonFigure([forecast("low", 0.15, 0.001), forecast("right", 0.15, 0.016)]);
  const rows = layersWith(drawn.panels[1], "model").flat();
  const meanLoss = (risk) => 0.15 * (risk - 0.0037) + 0.1 * (0.03 - risk + Math.max(0, 0.015 - risk));

  assertEquals(rows.map(({ model, violations }) => [model, violations]), [["right", 20], ["low", 40]]);
  close(column(rows, "aboveBest"), [0, 100 * (meanLoss(0.001) / meanLoss(0.016) - 1)], 1e-9);
  assertEquals(textsOf(drawn, '[aria-label="y-axis tick label"]'), ["right", "low"]);
});

Deno.test("dates, heights and curves that do not fit are refused", () => {
  refuses(
    () => pictures.breakFigure({ profile: [{ split: 12, gain: 1 }] }, { dates: dates.slice(0, 12) }),
    "only 12 dates",
  );
  refuses(() => pictures.barPanel([0, 1], { a: [1] }), "equally long");
  refuses(() => pictures.linePanel([0, 1], { a: undefined }), 'curve "a"');
});

Deno.test("a picture takes the user's name, caption and exhibit", () => {
  const { name, caption } = payloadOf(
    pictures.seriesFigure(returns, { name: "mine", caption: "Mine.", exhibit: "Figure 1" }),
  );
  assertEquals(name, "mine");
  assert(caption.startsWith("Mine.") && caption.includes("Figure 1"));
  assertEquals(payloadOf(pictures.seriesFigure({ name: "Złoty/€", dates, values: returns })).name, "series-zloty");
});

Deno.test("legends and a vine's edges keep the locale's decimal comma", async () => {
  const models = { historical: tb.historicalSimulation(), normal: tb.varianceCovariance() };
  const run = await tb.rollForecasts(returns, models, { window: 500, level: 0.025 });
  const vine = tb.fitVine(tb.claytonCopula(2).sample(200, tb.randomStream(1)));

  pictures.setStyle({ locale: "pl" });
  try {
    assert(textsOf(pictures.varFigure(run)).includes("−VaR 2,5%"));
    assertStringIncludes(textsOf(pictures.comparisonFigure(run, { significance: 0.025 })).join(" "), "the 97,5% model");
    assertStringIncludes(
      textsOf(pictures.vineFigure(vine)).join(" "),
      vine.trees[0][0].tau.toFixed(2).replace(".", ","),
    );
  } finally {
    pictures.setStyle({ locale: "en" });
  }
});

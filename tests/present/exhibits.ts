// Every standard figure and table, on small simulated data. A name is that of an export, and then perhaps of a variant.
import * as tb from "tailbook";
import * as nb from "tailbook/notebook";
import { dateOfDay } from "../../lib/series/series.ts";
import { garchReturns } from "../support/helpers.ts";

const dated = (name, values) => ({ name, dates: Array.from(values, (_, t) => dateOfDay(18_000 + t)), values });
const first = (count, { name, values }) => dated(name, values.slice(0, count));
function pricesOf({ name, values }) {
  let price = 100;
  return dated(name, Float64Array.from([0, ...values], (value) => price *= Math.exp(value)));
}

const returns = dated("Fund", garchReturns(500));
const other = dated("Index", garchReturns(500, 2).map((value, t) => 0.7 * (value + returns.values[t])));
const [short, otherShort] = [returns, other].map((series) => first(120, series));
const losses = tb.affine(returns.values, -1);

const garch = tb.fitGarch(returns);
const gjr = tb.fitGarch(returns, { variance: "gjr", distribution: "t" });
const maxima = tb.sample(tb.gev({ location: 2, scale: 1, shape: 0.1 }), 40, tb.randomStream(1));
const gev = tb.fitGev(maxima);
const trendingGev = tb.fitGev(maxima, { covariates: { location: { trend: tb.linspace(0, 1, 40) } } });
const gpd = tb.fitGpd(losses, { count: 40 });
const shifted = maxima.map((value, t) => t < 20 ? value : value + 2);
const frechet = tb.simulateLogistic(40, 0.6, tb.randomStream(1));
const triple = tb.claytonCopula(2, { dimension: 3 }).sample(60, tb.randomStream(1));
const pair = triple.slice(0, 2);
const vine = tb.fitVine(triple, { families: ["clayton", "gumbel"] });

const models = { historical: tb.historicalSimulation(), normal: tb.varianceCovariance() };
const run = await tb.rollForecasts(returns, models, { window: 400, levels: [0.1, 0.05] });
const forecast = tb.pickForecast(run, "normal", 0.1);
const slipped = { model: "bank", level: 0.1, returns: forecast.returns, var: tb.affine(forecast.var, 100) };
const cautious = { ...slipped, model: "cautious", var: tb.affine(forecast.var, 2) };
const design = { models, window: 250, days: 250, levels: [0.05], value: 1e6 };
const assessment = await tb.assessRisk(pricesOf(returns), design);

const curves = { square: (x) => x * x, root: Math.sqrt };
const gevDensity = (x) => Math.exp(gev.law.logDensity(x));
const labels = { title: "Title", x: "day", y: "loss" };
const intervals = [1, 2, 4, 3].map((estimate) => ({ estimate, lower: estimate - 0.5, upper: 1.5 * estimate }));

/** A panel is drawn as a figure of its own. */
export const FIGURES = {
  "bandPanel": () => nb.bandPanel([1, 2, 3, 4], intervals, labels),
  "barPanel": () => nb.barPanel([0, 1, 2], { Gaussian: [0.5, 0.3, 0.2], Clayton: [0.6, 0.1, 0.3] }, labels),
  "barPanel-named": () => nb.barPanel(["DAX", "FTSE"], { skewness: [-0.4, 0.2] }, { y: "skewness" }),
  "contourPanel": () => nb.contourPanel((u, v) => u * v, [0.2, 0.5], "Independence"),
  "correlogramPanel": () => nb.correlogramPanel(returns, "Fund", { lags: 6, partial: true }),
  "densityPanel": () => nb.densityPanel({ maxima, model: gevDensity }, { x: "maximum" }),
  "forecastPanel": () => nb.forecastPanel(returns.dates, forecast, { es: true }),
  "histogramPanel": () => nb.histogramPanel(maxima, { GEV: gevDensity }, { bins: 8, x: "maximum" }),
  "linePanel": () => nb.linePanel(tb.linspace(0, 2, 9), curves, labels),
  "probabilityPanel": () => nb.probabilityPanel(maxima, gev.law, "P-P", "Maxima"),
  "scatterPanel": () => nb.scatterPanel(...pair, { x: "u", y: "v" }),

  "breakFigure": () =>
    nb.breakFigure(tb.scanSplits(shifted, { minimum: 15 }), {
      dates: returns.dates.slice(0, 40),
      criticalValue: { "5%": 7, "1%": 9 },
      confidenceSet: [19, 20, 22],
    }),
  "breakFigure-windows": () => nb.breakFigure(tb.scanWindows(...frechet, { width: 15, margin: 5 })),
  "comparisonFigure": () => nb.comparisonFigure([...run, cautious], { level: 0.1 }),
  "copulaFigure": () => nb.copulaFigure(tb.claytonCopula(2), { draws: 40 }),
  "copulaFigure-margins": () =>
    nb.copulaFigure([tb.gaussianCopula(0.5), tb.gumbelCopula(2)], {
      kinds: ["contours"],
      margins: "normal",
      levels: [0.02, 0.1],
    }),
  "correlogramFigure": () => nb.correlogramFigure(returns, { lags: 5 }),
  "diagnostics-garch": () => nb.diagnostics(tb.fitGarch(short), { lags: 5 }),
  "diagnostics-gev": () => nb.diagnostics(gev),
  "diagnostics-gpd": () => nb.diagnostics(gpd, { percent: true }),
  "diagnostics-covariates": () => nb.diagnostics(trendingGev),
  "distributionFigure": () => nb.distributionFigure(short, { bins: 12, percent: true }),
  "figure": () =>
    nb.figure("f", "Two panels.", [FIGURES.linePanel(), FIGURES.bandPanel()], { columns: 2, shareY: true }),
  "newsImpactFigure": () => nb.newsImpactFigure({ garch, gjr }),
  "seriesFigure": () => nb.seriesFigure([pricesOf(short), short], { y: ["price"], percent: [false, true] }),
  "seriesFigure-overlay": () => nb.seriesFigure([short, otherShort].map(pricesOf), { overlay: true, log: true }),
  "thresholdFigure": () =>
    nb.thresholdFigure(losses, { thresholds: tb.linspace(0.002, 0.01, 5), chosen: 0.006, percent: true }),
  "varFigure": () => nb.varFigure(run),
  "varFigure-losses": () => nb.varFigure(forecast, { losses: true, es: true }),
  "vineFigure": () => nb.vineFigure(vine, { names: ["DAX", "FTSE", "CAC"] }),
  "volatilityFigure": () => nb.volatilityFigure({ garch, gjr }, { daysPerYear: 252 }),
};

const tests = { "Ljung-Box": tb.ljungBox(returns, 5), "ARCH": tb.archLm(returns, 5) };
const starred = (fits) => nb.table("estimates", "Estimates.", fits, { stars: true });
const simulations = 19;

/** What is not yet a table is passed to `table`. */
export const TABLES = {
  "backtestTable": () => nb.backtestTable([...run, slipped]),
  "backtestTable-all": () =>
    nb.backtestTable(forecast, {
      tests: ["binomial", "duration", "mcneilFrey", "acerbiSzekely"],
      statistics: true,
      transitions: true,
    }),
  "rankingTable": () => nb.rankingTable(assessment),
  "recordTable": () => nb.recordTable(assessment),
  "riskTable": () => nb.riskTable(assessment),

  "table-fits": () => starred({ garch, gjr, skewed: tb.fitGarch(returns, { ar: 1, distribution: "skew-t" }) }),
  "table-variances": () =>
    starred(["egarch", "aparch", "figarch"].map((variance) => tb.fitGarch(returns, { variance }))),
  "table-arma": () => tb.fitArma(returns, { p: 1 }),
  "table-regression": () => starred(tb.leastSquares(returns, { index: other })),
  "table-sv": () => tb.fitSv(returns),
  "table-extremes": () => starred([gev, trendingGev, gpd, tb.fitLogistic(...frechet)]),
  "table-copulas": () => starred(["gaussian", "clayton", "gumbel"].map((family) => tb.fitCopula(pair, family))),
  "table-joint": () => tb.fitJoint([short, otherShort], "gaussian", { margins: "normal" }),
  "table-vine": () => vine,
  "table-dcc": () => tb.fitDcc([returns, other]),
  "table-garch-ranking": () => tb.compareGarch(returns, { variance: ["garch", "gjr"], distribution: "normal" }),
  "table-copula-ranking": () => tb.compareCopulas(pair, ["clayton", "frank"]),

  "table-test": () => tb.adf(returns),
  "table-tests": () => nb.table("tests", "Tests.", tests, { significance: 0.05 }),
  "table-test-list": () => tb.signBiasTests(garch),
  "table-test-groups": () => ({ Fund: Object.values(tests), Index: [tb.jarqueBera(other)] }),
  "table-simulated-test": () => tb.extremeFitTest(gpd, { simulations }),
  "table-split-test": () => tb.splitTest(shifted, { minimum: 19, simulations }),

  "table-run": () => run,
  "table-runs": () => ({ Fund: run, Again: [forecast] }),
  "table-backtests": () => run.map(tb.backtest),
  "table-backtest-rows": () => nb.backtestRows(run),
  "table-confidence-set": () =>
    tb.modelConfidenceSet({ normal: tb.quantileLoss(forecast), cautious: tb.quantileLoss(cautious) }, {
      simulations: 99,
    }),
  "table-risk": () => tb.forecastRisk(returns, models.normal),
  "table-horizon-risk": () => tb.horizonRisk(garch, 5, { paths: 2000 }),
  "table-risk-interval": () => tb.riskInterval(returns, { simulations: 39 }),
  "table-forecast": () => garch.forecast(3),
  "table-return-level": () => tb.returnLevel(gev, 50),
  "table-moments": () =>
    nb.table("moments", "", { Fund: tb.moments(returns), Index: tb.moments(other) }, { transpose: true }),

  "table-series": () => [first(2, returns), first(3, other)],
  "table-vector": () => tb.acf(returns, 3),
  "table-matrix": () => [[1, 0.25], [0.25, 1]],
  "table-frame": () => ({ columns: ["level", "var"], index: [0, 1], values: [[0.05, 0.0164], [0.01, 0.0233]] }),
};

/** Those that are also held in every format of text. */
export const IN_ALL_FORMATS = ["table-fits", "table-tests", "table-risk-interval", "backtestTable"];

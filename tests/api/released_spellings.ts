// Calls as programs of earlier releases wrote them. `npm run check` checks their types, and released_test.ts their values.
import * as tb from "tailbook";
import { comparisonFigure, copulaFigure, varFigure } from "tailbook/notebook";

const parameters = { omega: 1e-5, alpha: 0.1, beta: 0.8 };
const returns = tb.simulateGarch(160, { parameters, mean: "zero" }, tb.randomStream(1));
const prices = {
  name: "x",
  dates: tb.range(0, 160).map((day) => new Date(Date.UTC(2020, 0, 1 + day)).toJSON().slice(0, 10)),
  values: returns.map((_, t) => Math.exp(tb.sum(returns.slice(0, t + 1)))),
};
const portfolio = { returns: [returns, returns.toReversed()], weights: [0.5, 0.5] };
const margins = tb.ewmaFilter();
const models = { ewma: tb.filteredForecaster(margins) };
const garch = tb.fitGarch(returns);
const run = await tb.rollForecasts(returns, models, { window: 100 });
const flow = { payments: [1, 1], mean: 0.05, volatility: 0.1 };

const old = { level: 0.1, paths: 200, horizon: 2 };
const now = { levels: [0.1], simulations: 200, horizon: 2 };
const rolling: tb.RollingOptions = { level: 0.1, paths: 200, horizon: 2, window: 150 };
const assessing: tb.AssessmentOptions = { level: 0.1, paths: 200, horizon: 2, models, days: 0 };
const riskOf = (model: tb.Forecaster): tb.RiskAtLevel[] => tb.forecastRisk(portfolio, model);
const counting: tb.Forecaster = { name: "", forecast: (_, day) => [{ var: day.paths, es: day.paths }] };

/** A released call, and today's form of it. */
export const SPELLINGS: Record<string, () => unknown[]> = {
  forecastRisk: () => [
    tb.forecastRisk(returns, models.ewma, { level: 0.1, paths: 200, horizon: 2 })[0].es satisfies number,
    tb.forecastRisk(returns, models.ewma, now)[0].es,
  ],
  "both spellings": () => [
    tb.forecastRisk(returns, models.ewma, { ...old, level: 0.2, levels: [0.1], simulations: 500 }),
    tb.forecastRisk(returns, models.ewma, now),
  ],
  rollForecasts: () => [
    tb.rollForecasts(returns, models, rolling).then(([{ es }]): Float64Array => es),
    tb.rollForecasts(returns, models, { ...now, window: 150 }).then(([{ es }]) => es),
  ],
  assessRisk: () => [
    tb.assessRisk(prices, assessing).then(({ forecasts }): number => forecasts[0].esShare),
    tb.assessRisk(prices, { ...now, models, days: 0 }).then(({ forecasts }) => forecasts[0].esShare),
  ],
  horizonRisk: () => [
    tb.horizonRisk(garch, 2, { level: 0.1, paths: 200 }),
    tb.horizonRisk(garch, 2, { levels: [0.1], simulations: 200 }),
  ],
  standardModels: () => [
    tb.forecastRisk(returns, tb.standardModels({ level: 0.3 })["garch-evt"]),
    tb.forecastRisk(returns, tb.standardModels({ levels: [0.3] })["garch-evt"]),
  ],
  riskInterval: () => [
    tb.riskInterval(returns, { levels: [0.05], simulations: 5 }),
    tb.riskInterval(returns, { level: 0.05, simulations: 5 }),
  ],
  simulatedQuantiles: () => [
    tb.simulatedQuantiles(flow, [0.9], { paths: 200 }),
    tb.simulatedQuantiles(flow, [0.9], { simulations: 200 }),
  ],
  monteCarlo: () => [tb.monteCarlo({ draws: 200 }), tb.monteCarlo({ simulations: 200 })].map(riskOf),
  copulaForecaster: () => [
    riskOf(tb.copulaForecaster("gaussian", { margins, draws: 200 })),
    riskOf(tb.copulaForecaster("gaussian", { margins, simulations: 200 })),
  ],
  dccForecaster: () =>
    [tb.dccForecaster({ margins, draws: 200 }), tb.dccForecaster({ margins, simulations: 200 })].map(riskOf),
  copulaFigure: () => [
    copulaFigure(tb.claytonCopula(2), { kinds: ["scatter"], draws: 7 }).bundle,
    copulaFigure(tb.claytonCopula(2), { kinds: ["scatter"], simulations: 7 }).bundle,
  ],
  varFigure: () => [varFigure(run, { level: 0.05 }).bundle, varFigure(run, { levels: [0.05] }).bundle],
  comparisonFigure: () => [
    comparisonFigure(run, { levels: [0.05] }).bundle,
    comparisonFigure(run, { level: 0.05 }).bundle,
  ],
  "a day's paths": () => [tb.forecastRisk(returns, counting, { levels: 0.1, simulations: 300 })[0].var, 300],
  kupiec: () => [tb.countTest(run[0], tb.kupiec).pValue, tb.kupiec(run)[0].pValue],
  trafficLight: () => [
    tb.trafficLight(tb.backtest(run[0]).violations, 60, 0.05).cumulativeProbability,
    tb.trafficLight(run[0]).cumulativeProbability,
  ],
  "a GARCH fit's volatility": () => [garch.volatility satisfies Float64Array, garch.conditionalVolatility],
  "an SV fit's volatility": () => [
    tb.fitSv(returns).volatility("smoothed"),
    tb.fitSv(returns, { state: "smoothed" }).conditionalVolatility,
  ],
};

export const NUMBERS: number[] = [
  (garch as tb.Fit).aic,
  tb.kupiec(3, 250, 0.01).exactPValue,
  tb.backtest(JSON.parse('{ "returns": [0, 0], "var": [0.1, 0.1], "level": 0.1 }')).kupiec,
  tb.pickForecast(run, "ewma", 0.01).es[0],
  tb.followBest(run.slice(0, 1), tb.quantileLoss).es[0],
];
export const LOSSES: Float64Array[] = run.map(tb.quantileLoss);

/** Types that programs took from the functions. None may have lost a field. */
export type Derived = [
  Has<number, ReturnType<typeof tb.forecastRisk>[0]["es"]>,
  Has<Float64Array, Awaited<ReturnType<typeof tb.rollForecasts>>[0]["es"]>,
  Has<Float64Array, ReturnType<typeof tb.pickForecast | typeof tb.followBest>["es"]>,
  Has<number, ReturnType<typeof tb.kupiec>["exactPValue"]>,
  Has<tb.Assessment, Awaited<ReturnType<typeof tb.assessRisk>>>,
  Has<tb.Recommendation, ReturnType<typeof tb.recommendModel>>,
  Has<tb.Forecaster, ReturnType<typeof tb.filteredForecaster>>,
];
type Has<Expected, Actual extends Expected> = Actual;

export const PASSES: boolean = tb.recommendModel(run).standings[0].passesEs;

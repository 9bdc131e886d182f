// Does the model that `tailbook risk` recommends hold up on the days that follow?
import * as tb from "tailbook";
import { catalogue } from "../lib/datasets/catalogue.ts";
import { loadSeries } from "../lib/datasets/load.ts";
import { workerPool } from "../lib/present/worker_pool.ts";
import { type JointBacktest, jointBacktest, recommendModel } from "../lib/risk/assessment/recommendation.ts";
import { print } from "./measure.ts";

const WINDOW = 1000;
const RECORD = 1000;
const AHEAD = 250;
const LEVELS = [0.05, 0.01];
const RAREST = 0.01;
/** From the euro's first day, all series of the catalogue are daily market quotes. */
const FROM = "1999-01-04";
const SIMULATIONS = 1000;

/** One end date of one series. */
interface Case {
  readonly recommended: string | null;
  readonly byLowestLoss: string;
  /** Every model's tests on the days before the date, and on those after it. */
  readonly before: readonly JointBacktest<boolean | null>[];
  readonly after: readonly JointBacktest<boolean | null>[];
}

function daysOf(forecast: tb.AnyForecast, from: number, to: number): tb.AnyForecast {
  const cut = (values: Float64Array): Float64Array => values.subarray(from, to);
  const { model, level, returns, es, volatility } = forecast;
  const days = { returns: cut(returns), var: cut(forecast.var), es: es && cut(es), volatility: cut(volatility) };
  return { model, level, first: forecast.first + from, flags: [], ...days };
}

/** The first release's rule: the lowest quantile loss of the models that pass conditional coverage, or else of all. */
function lowestLoss(record: readonly tb.AnyForecast[], tests: readonly JointBacktest<boolean | null>[]): string {
  const ranked = record.filter(({ level }) => level === RAREST)
    .map((forecast) => ({ model: forecast.model, loss: tb.mean(tb.quantileLoss(forecast)) }))
    .sort((a, b) => a.loss - b.loss);
  const passes = (model: string): boolean =>
    tests.every((test) => test.model !== model || test.conditionalCoverage >= 0.05);
  return (ranked.find(({ model }) => passes(model)) ?? ranked[0]).model;
}

/** The forecast for day `end` is the latest one on the evening before it, so its flags are that evening's doubts. */
function caseAt(run: readonly tb.AnyForecast[], end: number): Case {
  const record = run.map((forecast) => daysOf(forecast, end - RECORD, end));
  const doubtful = run.filter(({ flags }) => flags.some(({ days }) => days.includes(end))).map(({ model }) => model);
  const { recommended, backtests: before } = recommendModel(record, { doubtful });
  const after = run.map((forecast) => jointBacktest(daysOf(forecast, end, end + AHEAD)));
  return { recommended, byLowestLoss: lowestLoss(record, before), before, after };
}

/** The catalogue's series. A bundled one that stands in for several counts once. */
async function everySeries(): Promise<Map<string, Float64Array>> {
  const all = new Map<string, Float64Array>();
  for (const { id } of catalogue().filter((entry) => entry.id !== "ecb")) {
    const prices = await loadSeries(id, { from: FROM });
    if (prices.values.length > WINDOW + RECORD + AHEAD) all.set(prices.name, tb.logReturns(prices).values);
  }
  return all;
}

async function casesOf(name: string, returns: Float64Array): Promise<Case[]> {
  const design = { window: WINDOW, levels: LEVELS, pool: workerPool(), label: name };
  const run = await tb.rollForecasts(returns, tb.standardModels({ levels: LEVELS }), design);
  const days = run[0].returns.length;
  return tb.range(1, Math.floor((days - RECORD) / AHEAD) + 1).map((k) => caseAt(run, days - k * AHEAD));
}

/** How often the tests of one model at both levels reject, and its violations at the rarest. */
function rejections(records: readonly (readonly JointBacktest<boolean | null>[])[]): Record<string, number> {
  const share = (passes: (test: JointBacktest<boolean | null>) => boolean): number =>
    records.filter((tests) => !tests.every(passes)).length / records.length;
  const rarest = records.flat().filter(({ level }) => level === RAREST);
  return {
    "VaR rejected": share((test) => test.passesVar),
    "ES rejected": share((test) => test.passesEs !== false),
    "either": share((test) => test.passesVar && test.passesEs !== false),
    "1% violated": tb.sum(rarest.map((test) => test.violations)) / tb.sum(rarest.map((test) => test.days)),
  };
}

function ruleRow(rule: string, cases: readonly Case[], pick: (one: Case) => string | null): object[] {
  if (cases.length === 0) return [];

  const own = (one: Case, tests: readonly JointBacktest<boolean | null>[]): JointBacktest<boolean | null>[] =>
    tests.filter(({ model }) => model === pick(one));
  return [{
    rule,
    "dates": cases.length,
    "ES rejected before": rejections(cases.map((one) => own(one, one.before)))["ES rejected"],
    ...rejections(cases.map((one) => own(one, one.after))),
  }];
}

/** The same tests on t(6) returns, under their own VaR and ES times a factor. At 1 the model is right by construction. */
function knownModelRow(days: number, factor: number): object {
  const law = tb.studentT(6);
  const constant = (value: number): Float64Array => new Float64Array(days).fill(0.01 * factor * value);
  const records = tb.range(0, SIMULATIONS).map((seed) => {
    const returns = tb.affine(tb.sample(law, days, tb.randomStream(seed, days)), 0.01);
    return LEVELS.map((level) => {
      const risk = tb.lawRisk(law, level);
      const forecasts = { var: constant(risk.var), es: constant(risk.es), volatility: constant(1) };
      return jointBacktest({ model: "known", level, first: 0, flags: [], returns, ...forecasts });
    });
  });
  return {
    rule: `${factor === 1 ? "a correct model" : `one that is ${factor} times the truth`}, ${days} days`,
    dates: SIMULATIONS,
    ...rejections(records),
  };
}

/** Prints the comparison. False if no series is long enough for it. */
export async function compareVerdicts(): Promise<boolean> {
  const series = await everySeries();
  const cases: Case[] = [];
  for (const [name, returns] of series) cases.push(...await casesOf(name, returns));

  const chosen = cases.filter(({ recommended }) => recommended !== null);
  const declined = cases.filter(({ recommended }) => recommended === null);
  console.log(`${cases.length} end dates, ${AHEAD} days apart, of ${[...series.keys()].join("; ")}.\n`);
  print([
    ...ruleRow("recommended, where there is one", chosen, (one) => one.recommended),
    ...ruleRow("lowest loss, on those dates", chosen, (one) => one.byLowestLoss),
    ...ruleRow("lowest loss, on the other dates", declined, (one) => one.byLowestLoss),
    ...ruleRow("lowest loss, on all dates", cases, (one) => one.byLowestLoss),
    ...ruleRow("always garch-evt, on all dates", cases, () => "garch-evt"),
    knownModelRow(AHEAD, 1),
    knownModelRow(RECORD, 1),
    knownModelRow(RECORD, 0.9),
  ], Object.fromEntries(["ES rejected before", ...Object.keys(rejections([]))].map((key) => [key, "percent"])));

  print(
    Object.keys(tb.standardModels()).map((model) => ({
      model,
      "recommended": cases.filter((one) => one.recommended === model).length,
      "lowest loss": cases.filter((one) => one.byLowestLoss === model).length,
    })),
  );

  return cases.length > 0;
}

import * as tb from "../../lib/mod.ts";
import { overlappingSums } from "../../lib/numeric/arrays.ts";
import { varFigure } from "../../lib/present/pictures/value_at_risk.ts";
import { type Context, counted, decimal, demandDays, type Part } from "../part.ts";

const MODELS: Readonly<Record<string, { make(): tb.Forecaster; code: string }>> = {
  historical: { make: tb.historicalSimulation, code: "tb.historicalSimulation()" },
  normal: { make: tb.varianceCovariance, code: "tb.varianceCovariance()" },
  ewma: { make: () => tb.filteredForecaster(tb.ewmaFilter()), code: "tb.filteredForecaster(tb.ewmaFilter())" },
  garch: {
    make: () => tb.filteredForecaster(tb.garchFilter({ distribution: "t" })),
    code: 'tb.filteredForecaster(tb.garchFilter({ distribution: "t" }))',
  },
  evt: {
    make: () => tb.filteredForecaster(tb.garchFilter(), tb.paretoTail()),
    code: "tb.filteredForecaster(tb.garchFilter(), tb.paretoTail())",
  },
};
const NAMES = {
  historical: "historical simulation",
  normal: "normal law",
  ewma: "EWMA",
  garch: "GARCH-t",
  evt: "GARCH with a Pareto tail",
};

/** Which day's forecast is set beside a day's return. Tomorrow's has seen today. */
const SHIFTS: Readonly<Record<string, number>> = { none: 0, stale: -1, ahead: 1 };
const SLIPS: Readonly<Record<string, string>> = { none: "none", stale: "a stale forecast", ahead: "a look ahead" };
const LEVELS = [0.01, 0.025, 0.05];
const BASEL_DAYS = 250;
const SHORTEST_WINDOW = 250;
const FEWEST_DAYS = 20;

/** A change of level or slip needs no new forecasts. */
let kept: { returns: tb.DatedSeries; design: string; runs: tb.RollingForecast[] } | undefined;

/** A run at each level. It goes on to tomorrow, whose forecast a look ahead uses today, and whose return none sees. */
async function runsOf(model: string, window: number, { returns, pool }: Context): Promise<tb.RollingForecast[]> {
  const design = `${model} ${window}`;
  if (kept?.returns !== returns || kept.design !== design) {
    const models = { [NAMES[model as keyof typeof NAMES]]: MODELS[model].make() };
    const runs = await tb.rollForecasts([...returns.values, 0], models, { window, levels: LEVELS, pool });
    kept = { returns, design, runs };
  }
  return kept.runs;
}

function probability(p: number): string {
  return p < 0.001 ? "p < 0.001" : `p = ${decimal(p)}`;
}

function backtestCode(window: string, level: string, slip: string): string {
  const roll = (returns: string): string =>
    `const [run] = await tb.rollForecasts(${returns}, { model }, { window: ${window}, levels: [${level}] });`;
  if (slip === "none") return `${roll("returns")}\nconst result = tb.backtest(run);`;

  const [days, forecasts] = slip === "stale" ? ["1", "0, -1"] : ["0, -1", "1"];
  const toTomorrow = `// One more day gives tomorrow's forecast, which does not see the 0.\n${
    roll("[...returns.values, 0]")
  }`;
  return `${slip === "stale" ? roll("returns") : toTomorrow}
const result = tb.backtest({ level: ${level}, returns: run.returns.slice(${days}), var: run.var.slice(${forecasts}) });`;
}

export const backtest: Part = {
  title: "Backtest",
  about:
    "Each day's VaR is forecast from the window before it. A good one is violated as often as its level says, and " +
    "never in bunches. Two slips are easily made: using yesterday's forecast, or one that has already seen the day.",
  question: "Which models turn the light red? Which slip makes a model look safer than it is?",
  controls: {
    model: { label: "Model", choices: NAMES },
    window: { label: "Window (days)", from: SHORTEST_WINDOW, to: 1000, step: 250, start: 500 },
    level: { label: "Level", choices: { "0.01": "1%", "0.025": "2.5%", "0.05": "5%" } },
    slip: { label: "Slip", choices: SLIPS },
  },

  async compute({ model, window, level, slip }, context) {
    const { returns, code } = context;
    const canShorten = returns.values.length >= SHORTEST_WINDOW + FEWEST_DAYS;
    const cure = canShorten ? "Shorten the window." : "";
    demandDays(returns, Number(window) + FEWEST_DAYS, `a backtest after a window of ${window} days`, cure);
    const whole = (await runsOf(model, Number(window), context))[LEVELS.indexOf(Number(level))];

    // The first day has no forecast of yesterday.
    const start = slip === "stale" ? 1 : 0;
    const end = whole.var.length - 1;
    const shifted = (shift: number, name: string): tb.RollingForecast & { dates: string[] } => ({
      ...whole,
      model: name,
      dates: returns.dates.slice(start - end),
      returns: whole.returns.slice(start, end),
      var: whole.var.slice(start + shift, end + shift),
    });

    const shift = SHIFTS[slip];
    const sound = shifted(0, shift ? `${whole.model}, without the slip` : whole.model);
    const record = shift ? shifted(shift, `${whole.model}, with ${SLIPS[slip]}`) : sound;
    const { violations, expected, days, kupiec, independence } = tb.backtest(record);
    const count = `${counted(violations, "violation")} in ${days} days, against an expected ${decimal(expected, 1)}.`;
    const without = `Without the slip, the same days have ${tb.backtest(sound).violations}.`;
    const tests = `Kupiec's test of their number has ${probability(kupiec)}, ` +
      `and the test of their independence ${probability(independence)}.`;

    const hits = Float64Array.from(tb.violations(record));
    const span = Math.min(BASEL_DAYS, days);
    const counts = overlappingSums(hits, span);
    const light = (from: number): string => {
      const [returns, limits] = [record.returns, record.var].map((values) => values.slice(from, from + span));
      return `${tb.trafficLight({ ...record, returns, var: limits }).zone}, with ${counts[from]}`;
    };
    const worst = counts.indexOf(Math.max(...counts));
    const lights = `It ends ${light(counts.length - 1)}; at its worst it was ${light(worst)}.`;

    return {
      figure: varFigure(shift ? [record, sound] : sound, { name: "backtest" }),
      sentences: [
        shift ? `With ${SLIPS[slip]}: ${count}` : count,
        tests,
        `The Basel light counts those of ${span} days. ${lights}`,
        ...shift ? [without] : [],
        ...whole.flags.map(({ reason, days }) => `In doubt on ${counted(days.length, "day")}: ${reason}.`),
      ],
      code: `${code}
const model = ${MODELS[model].code};
${backtestCode(window, level, slip)}
console.log(result.violations, result.kupiec);`,
      numbers: [violations, kupiec],
    };
  },
};

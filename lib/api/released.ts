// Spellings of earlier releases. They keep working, and neither the estimators nor the manual know them. One more is a
// field, and so stands in its own types as deprecated: `volatility` of a GARCH and of an SV fit.
import { isPlain } from "../numeric/kinds.ts";
import { lightOfCount } from "../risk/backtests/basel.ts";
import { kupiecOfCount } from "../risk/backtests/coverage.ts";
import type { Shape } from "./shape.ts";

export interface ReleasedOptions {
  /** @deprecated Use `simulations`. */
  paths?: number;
  /** @deprecated Use `simulations`. */
  draws?: number;
  /** The same as `levels`. */
  level?: number | readonly number[];
  /** The same as `level`. */
  levels?: number | readonly number[];
}

/** Options, with those of their released spellings. */
export type AlsoSpelled<Options, Old extends keyof ReleasedOptions> = Options & Pick<ReleasedOptions, Old>;

interface Renaming {
  readonly old: keyof ReleasedOptions;
  readonly now: string;
  /** The functions, and the exported types of options, that had it. */
  readonly users: readonly string[];
}

const FORECASTS = [
  "assessRisk",
  "AssessmentOptions",
  "forecastRisk",
  "horizonRisk",
  "rollForecasts",
  "RollingOptions",
  "sp500/appendixForecasts",
  "sp500/eachSlipAlone",
];

const RENAMINGS: readonly Renaming[] = [
  { old: "paths", now: "simulations", users: [...FORECASTS, "simulatedQuantiles"] },
  { old: "draws", now: "simulations", users: ["copulaFigure", "copulaForecaster", "dccForecaster", "monteCarlo"] },
  { old: "level", now: "levels", users: [...FORECASTS, "standardModels", "varFigure"] },
  { old: "levels", now: "level", users: ["comparisonFigure", "riskInterval"] },
];

export function renamingsOf(key: string): Renaming[] {
  return RENAMINGS.filter(({ users }) => users.includes(key));
}

/** The options under today's names. Of two spellings, the one that a release would have read rules. */
export function respelled(key: string, options: unknown): unknown {
  return renamingsOf(key).reduce((given, { old, now }) => {
    if (!isPlain(given) || given[old] === undefined) return given;
    const { [old]: value, ...others } = given;
    return { ...others, [now]: old === "level" ? given.levels ?? value : value };
  }, options);
}

/** Backtests that also take `(count, days, level)` in place of a record. */
export const OF_COUNTS = { kupiec: kupiecOfCount, trafficLight: lightOfCount };

export const COUNT_SHAPES: readonly Shape[] = ["count", "days", "level"].map((name) => ({ name, number: true }));

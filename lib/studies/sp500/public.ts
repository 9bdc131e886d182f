// deno-fmt-ignore-file
// deno-lint-ignore-file no-unused-vars
// Written by `npm run format` from the declarations that have a @category. Do not edit.
import { call } from "../../api/call.ts";
import { type AlsoSpelled } from "../../api/released.ts";
import { type Column, type Widened } from "../../api/types.ts";
import { type LeastSquaresFit } from "../../diagnostics/least_squares.ts";
import { type Innovation } from "../../distributions/distribution.ts";
import { type Study } from "../../ledger/study.ts";
import { type Displayable } from "../../present/display.ts";
import { type Figure } from "../../present/figure.ts";
import { type Row } from "../../present/tables/sheet.ts";
import { type RollingForecast } from "../../risk/rolling.ts";
import { type VolatilityFilter } from "../../volatility/filter.ts";
import { type GarchFit } from "../../volatility/garch/fit.ts";
import { type GarchSpecification } from "../../volatility/garch/model.ts";
import { appendixForecasts as _appendixForecasts, eachSlipAlone as _eachSlipAlone, type AppendixOptions, type SlipRow } from "./appendix.ts";
import { recordFigures as _recordFigures, type Results } from "./ledger.ts";
import { checkNames as _checkNames } from "./names.ts";
import { withoutMean as _withoutMean } from "./risk_metrics.ts";
import { sayCriticalValue as _sayCriticalValue, sayExtremes as _sayExtremes, sayReplay as _sayReplay, sayTransitions as _sayTransitions, sayVerdict as _sayVerdict } from "./sentences.ts";
import { countedDays as _countedDays, spreadsheet as _spreadsheet, type SpreadsheetRow } from "./spreadsheet.ts";
import { countRows as _countRows, criteriaRows as _criteriaRows, missingDayRows as _missingDayRows } from "./tables.ts";
import { tailFigure as _tailFigure } from "./tail_figure.ts";

/**
 * The forecasts of the appendix's GEV and GPD programs, slips included. A program that cannot run is left out.
 * @category Study
 */
export function appendixForecasts(returns: Column, options: AlsoSpelled<Widened<AppendixOptions>, "paths" | "level">): Promise<RollingForecast[]> { return call("sp500/appendixForecasts", _appendixForecasts, arguments); }
/**
 * The same models. One that bears the name of another model of the notebook is named after its own equation instead.
 * @category Study
 */
export function checkNames(models: Readonly<Record<string, GarchSpecification>>): Record<string, GarchSpecification> { return call("sp500/checkNames", _checkNames, arguments); }
/**
 * The same forecasts from their second day, which are the days whose violations the thesis counts.
 * @category Study
 */
export function countedDays(run: readonly RollingForecast[]): RollingForecast[] { return call("sp500/countedDays", _countedDays, arguments); }
/**
 * The violations of each model of the first run, in every run, after the printed ones if they can be compared.
 * @category Study
 */
export function countRows(study: Study, runs: Readonly<Record<string, readonly RollingForecast[]>>): Row[] { return call("sp500/countRows", _countRows, arguments); }
/**
 * What EViews prints below a fit: its criteria divided by the observations, and Durbin and Watson's d of its errors.
 * @category Study
 */
export function criteriaRows(fits: Readonly<Record<string, LeastSquaresFit | GarchFit>>): Row[] { return call("sp500/criteriaRows", _criteriaRows, arguments); }
/**
 * The violations of the two textbook methods with no slip, and with each of the appendix's slips alone.
 * @category Study
 */
export function eachSlipAlone(returns: Column, options: AlsoSpelled<Widened<AppendixOptions>, "paths" | "level">): Promise<SlipRow[]> { return call("sp500/eachSlipAlone", _eachSlipAlone, arguments); }
/**
 * IGARCH on all returns and without either end of them, after Table 5.2 if that can be compared.
 * @category Study
 */
export function missingDayRows(study: Study, returns: Column): Row[] { return call("sp500/missingDayRows", _missingDayRows, arguments); }
/**
 * Sets every figure of the thesis beside its replay and its correction. A model that the reader changed is not checked.
 * @category Study
 */
export function recordFigures(study: Study, returns: Column, results: Results): void { return call("sp500/recordFigures", _recordFigures, arguments); }
/**
 * What the thesis's misquoted critical value does to its verdicts.
 * @category Study
 */
export function sayCriticalValue(replay: readonly RollingForecast[]): Displayable { return call("sp500/sayCriticalValue", _sayCriticalValue, arguments); }
/**
 * The violations of the appendix's programs beside those of the textbook methods, at the deepest level.
 * @category Study
 */
export function sayExtremes(coded: readonly RollingForecast[], textbook: readonly RollingForecast[]): Displayable { return call("sp500/sayExtremes", _sayExtremes, arguments); }
/**
 * How near the replay comes to the print, or else which models it rejects.
 * @category Study
 */
export function sayReplay(study: Study, replay: readonly RollingForecast[]): Displayable { return call("sp500/sayReplay", _sayReplay, arguments); }
/**
 * Where the spreadsheet's subtraction goes wrong, and what that does to the test of independence.
 * @category Study
 */
export function sayTransitions(study: Study, replay: readonly RollingForecast[]): Displayable { return call("sp500/sayTransitions", _sayTransitions, arguments); }
/**
 * Who passes a trial, who has the lowest quantile loss at its deepest level, and what a filter does for the GPD.
 * @category Study
 */
export function sayVerdict(run: readonly RollingForecast[], options?: { seed?: number }): Displayable { return call("sp500/sayVerdict", _sayVerdict, arguments); }
/**
 * Christoffersen's tests as the thesis's spreadsheet appears to have made them. T₀ and T₁ leave out the first day, T₀₀
 * and T₁₀ are counted from it, and T₀₁ = T₀ − T₀₀ and T₁₁ = T₁ − T₁₀ follow by subtraction. The last two are right
 * only if the first and the last day are alike: both violations, or neither.
 * @category Study
 */
export function spreadsheet(run: readonly RollingForecast[]): SpreadsheetRow[] { return call("sp500/spreadsheet", _spreadsheet, arguments); }
/**
 * VaR as a quantile of a law of returns, and VaR and ES on the law of the losses.
 * @category Study
 */
export function tailFigure(law: Innovation, level: number): Figure { return call("sp500/tailFigure", _tailFigure, arguments); }
/**
 * The filter as it is fitted, but with tomorrow's mean left out of the VaR, as in the thesis's equation 3.1.
 * @category Study
 */
export function withoutMean(filter: VolatilityFilter): VolatilityFilter { return call("sp500/withoutMean", _withoutMean, arguments); }

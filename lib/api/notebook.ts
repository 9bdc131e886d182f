// deno-fmt-ignore-file
// deno-lint-ignore-file no-unused-vars
// Written by `npm run format` from the declarations that have a @category. Do not edit.
import { type Copula } from "../copulas/copula.ts";
import { type CopulaFit } from "../copulas/fitting/fit.ts";
import { type VineFit } from "../copulas/vine/fit.ts";
import { commandLine as _commandLine } from "../datasets/command_line.ts";
import { readPriceFile as _readPriceFile } from "../datasets/files.ts";
import { loadSeries as _loadSeries, type LoadOptions, type LoadedSeries } from "../datasets/load.ts";
import { userPath as _userPath } from "../datasets/locations.ts";
import { type Distribution } from "../distributions/distribution.ts";
import { type Conclusion } from "../ledger/conclusions.ts";
import { type LedgerRow } from "../ledger/ledger.ts";
import { Study as _Study, type RecordOptions } from "../ledger/study.ts";
import { type Vector } from "../numeric/checks.ts";
import { type Interval } from "../numeric/intervals.ts";
import { listed as _listed } from "../numeric/listed.ts";
import { Pool as _Pool, type PoolOptions } from "../parallel/pool.ts";
import { RiskReport as _RiskReport, type RiskFindings } from "../present/assessment/report.ts";
import { rankingTable as _rankingTable, recordTable as _recordTable, riskTable as _riskTable, type AssessmentTableOptions } from "../present/assessment/tables.ts";
import { backtestRows as _backtestRows, backtestTable as _backtestTable, type BacktestTableOptions } from "../present/backtest_table.ts";
import { dataFrame as _dataFrame } from "../present/data_frame.ts";
import { type Displayable } from "../present/display.ts";
import { type Panel } from "../present/drawing/marks.ts";
import { figure as _figure, type Figure, type FigureOptions } from "../present/figure.ts";
import { finding as _finding, showFindings as _showFindings } from "../present/findings.ts";
import { labelOf as _labelOf } from "../present/labels.ts";
import { bandPanel as _bandPanel, barPanel as _barPanel, linePanel as _linePanel, longRows as _longRows, scatterPanel as _scatterPanel, type Curves, type Positions } from "../present/panels/curves.ts";
import { extend as _extend, type Labels } from "../present/panels/panel.ts";
import { correlogramPanel as _correlogramPanel, densityPanel as _densityPanel, histogramPanel as _histogramPanel, probabilityPanel as _probabilityPanel, type CorrelogramPanelOptions, type DensityOptions, type HistogramOptions } from "../present/panels/samples.ts";
import { contourPanel as _contourPanel, type ContourOptions } from "../present/panels/unit_square.ts";
import { breakFigure as _breakFigure, type BreakOptions, type Scan } from "../present/pictures/break.ts";
import { comparisonFigure as _comparisonFigure, type ComparisonOptions } from "../present/pictures/comparison.ts";
import { copulaFigure as _copulaFigure, type CopulaOptions } from "../present/pictures/copula.ts";
import { correlogramFigure as _correlogramFigure, type CorrelogramOptions } from "../present/pictures/correlogram.ts";
import { diagnostics as _diagnostics, type DiagnosticsOptions } from "../present/pictures/diagnostics.ts";
import { distributionFigure as _distributionFigure, type DistributionOptions } from "../present/pictures/distribution.ts";
import { newsImpactFigure as _newsImpactFigure, type NewsImpactOptions } from "../present/pictures/news_impact.ts";
import { seriesFigure as _seriesFigure, type SeriesOptions } from "../present/pictures/series.ts";
import { thresholdFigure as _thresholdFigure, type ThresholdOptions } from "../present/pictures/threshold.ts";
import { forecastPanel as _forecastPanel, type ForecastPanelOptions, type VarOptions, varFigure as _varFigure } from "../present/pictures/value_at_risk.ts";
import { type VineFigureOptions, vineFigure as _vineFigure } from "../present/pictures/vine.ts";
import { type VolatilityOptions, volatilityFigure as _volatilityFigure } from "../present/pictures/volatility.ts";
import { result as _result } from "../present/result.ts";
import { say as _say, show as _show, type Showable } from "../present/show.ts";
import { setStyle as _setStyle, type Style } from "../present/style.ts";
import { table as _table, type Table } from "../present/table.ts";
import { type TableContent } from "../present/tables/sheet_of.ts";
import { type TableOptions } from "../present/tables/typeset.ts";
import { percent as _percent } from "../present/text.ts";
import { workerPool as _workerPool } from "../present/worker_pool.ts";
import { type AnyAssessment } from "../risk/assessment/assess.ts";
import { type AnyForecast } from "../risk/rolling.ts";
import { type Data } from "../series/dated.ts";
import { type ReadOptions } from "../series/reading/options.ts";
import { type Reading } from "../series/reading/read_prices.ts";
import { type DatedSeries } from "../series/series.ts";
import { type GarchFit } from "../volatility/garch/fit.ts";
import { type SvFit } from "../volatility/stochastic/model.ts";
import { call, checkedArguments } from "./call.ts";
import { type AlsoSpelled } from "./released.ts";
import { type Column, type Widened } from "./types.ts";
import { type DataFrame } from "danfojs";

/**
 * The rows of the standard backtest table, level by level.
 * @category In a notebook
 */
export function backtestRows(forecasts: readonly AnyForecast[]): object[] { return call("backtestRows", _backtestRows, arguments); }
/**
 * Violations and tests of a rolling run, level by level, with rejections at 5% in bold.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { backtestTable, loadSeries, show } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * await show(backtestTable(run));
 * ```
 * @category In a notebook
 */
export function backtestTable(run: AnyForecast | readonly AnyForecast[], options?: BacktestTableOptions): Table { return call("backtestTable", _backtestTable, arguments); }
/**
 * An estimate with its confidence band. The band has a gap where a limit is infinite.
 * @category In a notebook
 */
export function bandPanel(xs: Widened<Positions>, intervals: readonly Interval[], labels?: Labels): Panel { return call("bandPanel", _bandPanel, arguments); }
/**
 * Bars side by side at each x, as for the probabilities of discrete laws. The xs are numbers or names.
 * @category In a notebook
 */
export function barPanel(xs: Widened<Vector | readonly string[]>, heights: Widened<Curves>, labels?: Labels): Panel { return call("barPanel", _barPanel, arguments); }
/**
 * The gain in log-likelihood from a break at each date, with the best one, the critical value and the confidence set.
 * @category In a notebook
 */
export function breakFigure(scan: Scan, options?: Widened<BreakOptions>): Figure { return call("breakFigure", _breakFigure, arguments); }
/**
 * What the user types to run one of our commands, such as "fetch wig", in a folder: by default where they are.
 * @category In a notebook
 */
export function commandLine(args: string, folder?: string): string { return call("commandLine", _commandLine, arguments); }
/**
 * Models from best to worst at one level, by default the smallest: their violations beside what a correct VaR would
 * give, and their mean loss.
 * @category In a notebook
 */
export function comparisonFigure(run: readonly AnyForecast[], options?: AlsoSpelled<ComparisonOptions, "levels">): Figure { return call("comparisonFigure", _comparisonFigure, arguments); }
/**
 * Level curves of a function on the unit square, each with its level.
 * @category In a notebook
 */
export function contourPanel(f: (u: number, v: number) => number, levels: readonly number[], title: string, options?: ContourOptions): Panel { return call("contourPanel", _contourPanel, arguments); }
/**
 * Draws from a bivariate copula, and its density or distribution function as contours and as a surface.
 * @category In a notebook
 */
export function copulaFigure(copulas: Copula | CopulaFit | readonly (Copula | CopulaFit)[] | Readonly<Record<string, Copula | CopulaFit>>, options?: AlsoSpelled<CopulaOptions, "draws">): Figure { return call("copulaFigure", _copulaFigure, arguments); }
/**
 * Autocorrelations and partial autocorrelations of a series and of its squares, on one scale.
 * @category In a notebook
 */
export function correlogramFigure(series: Column, options?: CorrelogramOptions): Figure { return call("correlogramFigure", _correlogramFigure, arguments); }
/**
 * Autocorrelations, with the 95% band of white noise.
 * @category In a notebook
 */
export function correlogramPanel(values: Column, title: string, options?: CorrelogramPanelOptions): Panel { return call("correlogramPanel", _correlogramPanel, arguments); }
/**
 * A danfo data frame of a table or of anything that `table` takes, for joining and grouping. A rolling run gives a row
 * for each model, level and day. danfo takes a second to load, so that waits until now.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { dataFrame, loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log((await dataFrame(run)).groupby(["model"]).col(["violation"]).sum());
 * ```
 * @category In a notebook
 */
export function dataFrame(content: TableContent): Promise<DataFrame> { return call("dataFrame", _dataFrame, arguments); }
/**
 * Kernel densities of named samples. A function is drawn as it is, for a law to compare with.
 * @category In a notebook
 */
export function densityPanel(samples: Widened<Curves>, options?: DensityOptions): Panel { return call("densityPanel", _densityPanel, arguments); }
/**
 * A result's standard figure. For GARCH, ARMA and stochastic volatility: the standardised residuals over time, their Q-Q
 * plot, and the autocorrelations of them and of their squares. For a GEV or GPD: P-P, Q-Q, return levels and density. For
 * a copula, a vine, a scan or a rolling forecast: `copulaFigure`, `vineFigure`, `breakFigure` or `varFigure`.
 * @example
 * ```ts
 * import { fitGarch, logReturns } from "tailbook";
 * import { diagnostics, loadSeries, show } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * await show(diagnostics(fitGarch(returns, { distribution: "t" })));
 * ```
 * @category In a notebook
 */
export function diagnostics(result: object, options?: DiagnosticsOptions): Figure { return call("diagnostics", _diagnostics, arguments); }
/**
 * A histogram under the kernel density and the densities of some laws, and a Q-Q plot against each law.
 * @category In a notebook
 */
export function distributionFigure(series: Column, options?: DistributionOptions): Figure { return call("distributionFigure", _distributionFigure, arguments); }
/**
 * A panel with more marks drawn over it, or with its scales changed.
 * @category In a notebook
 */
export function extend(panel: Panel, changes: Panel): Panel { return call("extend", _extend, arguments); }
/**
 * A numbered figure: one self-contained SVG of Observable Plot panels with their legend. Its name is that of its files.
 * @example
 * ```ts
 * import { figure, linePanel, loadSeries, show } from "tailbook/notebook";
 *
 * const prices = await loadSeries("sp500", { from: "2019-01-01" });
 * await show(figure("prices", "The S&P 500", linePanel(prices.dates, { close: prices }, { y: "index" })));
 * ```
 * @category In a notebook
 */
export function figure(name: string, caption: string, content: Panel | readonly Panel[], options?: FigureOptions): Figure { return call("figure", _figure, arguments); }
export type { Figure } from "../present/figure.ts";
export type { FigureOptions } from "../present/figure.ts";
/**
 * Shows a sentence, and adds it to the list of findings. A cell that runs again replaces the sentence of its key.
 * @category In a notebook
 */
export function finding(key: string, sentence: Displayable): Promise<void> { return call("finding", _finding, arguments); }
/**
 * Returns in percent, with minus the VaR and its violations. `dates` are those of all the returns that were rolled.
 * @category In a notebook
 */
export function forecastPanel(dates: Widened<readonly string[] | DatedSeries>, forecast: AnyForecast, options?: ForecastPanelOptions): Panel { return call("forecastPanel", _forecastPanel, arguments); }
/**
 * A histogram on the density scale, under named density curves. `span` zooms in without changing that scale.
 * @category In a notebook
 */
export function histogramPanel(values: Column, densities?: Readonly<Record<string, (x: number) => number>>, options?: HistogramOptions): Panel { return call("histogramPanel", _histogramPanel, arguments); }
/**
 * The label of an id. Any other text comes back as it is.
 * @category In a notebook
 */
export function labelOf(id: string): string { return call("labelOf", _labelOf, arguments); }
/**
 * Curves over numbers or dates. A single curve needs no legend.
 * @category In a notebook
 */
export function linePanel(xs: Widened<Positions>, curves: Widened<Curves>, labels?: Labels): Panel { return call("linePanel", _linePanel, arguments); }
/**
 * "a", "a and b", "a, b and c".
 * @category In a notebook
 */
export function listed(items: readonly string[], conjunction?: "and" | "or"): string { return call("listed", _listed, arguments); }
export type { LoadedSeries } from "../datasets/load.ts";
export type { LoadOptions } from "../datasets/load.ts";
/**
 * Prices by catalogue id or file path. An id is looked for in TAILBOOK_DATA, beside the notebook, among the downloads,
 * and among the bundled series; a file beside the notebook, and then where the command was typed. A bundled stand-in
 * keeps its own name, and covers the nearest span of the same length.
 * @example
 * ```ts
 * import { loadSeries } from "tailbook/notebook";
 *
 * // The id of a series, or the path of a file.
 * const prices = await loadSeries("sp500", { from: "2019-01-01" });
 * console.log(prices.name, prices.dates[0], prices.values[0]);
 * ```
 * @category In a notebook
 */
export function loadSeries(id: string, options?: LoadOptions): Promise<LoadedSeries> { return call("loadSeries", _loadSeries, arguments); }
/**
 * Long-form rows for Plot, from several named curves over the same numbers or dates. A dated curve keeps its own dates.
 * @category In a notebook
 */
export function longRows(xs: Widened<Positions>, curves: Widened<Curves>): { x: number | Date; series: string; y: number }[] { return call("longRows", _longRows, arguments); }
/**
 * How today's shock moves tomorrow's variance. All curves start from one variance: the mean of the fitted ones.
 * @category In a notebook
 */
export function newsImpactFigure(fits: GarchFit | readonly GarchFit[] | Readonly<Record<string, GarchFit>>, options?: NewsImpactOptions): Figure { return call("newsImpactFigure", _newsImpactFigure, arguments); }
export type { Panel } from "../present/drawing/marks.ts";
/**
 * A fraction as a percentage, with only the decimals that it needs, up to two, and the locale's decimal mark.
 * @category In a notebook
 */
export function percent(fraction: number): string { return call("percent", _percent, arguments); }
/**
 * Workers that start together at the first job and stay until `close()`. Jobs run one after another. A task that is not
 * portable, such as a forecaster written in a cell, runs on the calling thread with the same results.
 * @category In a notebook
 */
export class Pool extends _Pool {
  constructor(options?: PoolOptions) { super(...checkedArguments("Pool", arguments) as ConstructorParameters<typeof _Pool>); }
  static override [Symbol.hasInstance](value: unknown): boolean { return value instanceof _Pool; }
  /** The task's output for each input, in their order. */
  override map<Input, Output>(task: (input: Input) => Output, inputs: readonly Input[], label: string): Promise<Output[]> { return call("Pool.map", super.map.bind(this), arguments); }
  /** Stops the running job and ends the workers. A later job starts new ones. */
  override close(reason?: unknown): void { return call("Pool.close", super.close.bind(this), arguments); }
}
export type { PoolOptions } from "../parallel/pool.ts";
/**
 * A Q-Q or P-P plot against a law. Points on the diagonal agree with it. If the law is right, each point lies in the
 * band with probability 95%; a law that was fitted to these values fits them somewhat better than that.
 * @category In a notebook
 */
export function probabilityPanel(values: Column, law: Distribution, kind?: "Q-Q" | "P-P", title?: string): Panel { return call("probabilityPanel", _probabilityPanel, arguments); }
/**
 * Each step of the rule for each model, in the order of preference.
 * @category In a notebook
 */
export function rankingTable(assessment: AnyAssessment, options?: AssessmentTableOptions): Table { return call("rankingTable", _rankingTable, arguments); }
/**
 * Reads a price file: delimited text or a workbook. Errors name the file.
 * @category In a notebook
 */
export function readPriceFile(path: string, options?: ReadOptions): Promise<Reading & { readonly sha256: string }> { return call("readPriceFile", _readPriceFile, arguments); }
/**
 * The p-values that the recommendation rests on, and that of the dynamic quantile test.
 * @category In a notebook
 */
export function recordTable(assessment: AnyAssessment, options?: AssessmentTableOptions): Table { return call("recordTable", _recordTable, arguments); }
/**
 * A sentence that also hands a value to the program that runs the notebook.
 * @category In a notebook
 */
export function result(name: string, value: unknown, sentence: Displayable): Displayable { return call("result", _result, arguments); }
/**
 * The notes that a report on a user's own prices gathers on its way, and its verdict.
 * @category In a notebook
 */
export class RiskReport extends _RiskReport {
  constructor(series: Widened<readonly LoadedSeries[]>) { super(...checkedArguments("RiskReport", arguments) as ConstructorParameters<typeof _RiskReport>); }
  static override [Symbol.hasInstance](value: unknown): boolean { return value instanceof _RiskReport; }
  /** Shows what the checks of the price files found. */
  override showChecks(): Promise<void> { return call("RiskReport.showChecks", super.showChecks.bind(this), arguments); }
  /** Runs one part of the analysis. If the first series has too few returns, or the data are at fault, says why and goes on. */
  override part<T>(name: string, compute: () => T | Promise<T>, fewestReturns?: number): Promise<T | undefined> { return call("RiskReport.part", super.part.bind(this), arguments); }
  /** Shows the verdict, adds it to the findings, and hands all results to `tailbook risk`. */
  override showVerdict(findings: RiskFindings): Promise<void> { return call("RiskReport.showVerdict", super.showVerdict.bind(this), arguments); }
}
/**
 * The latest VaR and ES of each model, as shares of value lost and, given a value, in money.
 * @category In a notebook
 */
export function riskTable(assessment: AnyAssessment, options?: AssessmentTableOptions): Table { return call("riskTable", _riskTable, arguments); }
/**
 * A computed sentence in Markdown. Numbers put into it are formatted, text stays text, and a sentence keeps its markup.
 * A number that follows "p =" is set as a p-value.
 * @example
 * ```ts
 * import { jarqueBera, logReturns, moments } from "tailbook";
 * import { loadSeries, say, show } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * await show(say`The kurtosis is ${moments(returns).kurtosis}, and normality has p = ${jarqueBera(returns).pValue}.`);
 * ```
 * @category In a notebook
 */
export function say(parts: TemplateStringsArray, ...values: (string | number | Displayable)[]): Displayable { return call("say", _say, arguments); }
/**
 * A cloud of points.
 * @category In a notebook
 */
export function scatterPanel(x: Column, y: Column, labels?: Labels): Panel { return call("scatterPanel", _scatterPanel, arguments); }
/**
 * Series over time, one below the other on a common time axis. Those in percent also share their vertical scale.
 * @category In a notebook
 */
export function seriesFigure(series: Widened<Data | readonly Data[] | Readonly<Record<string, Data>>>, options?: SeriesOptions): Figure { return call("seriesFigure", _seriesFigure, arguments); }
/**
 * Changes the style of all figures and tables made from now on.
 * @category In a notebook
 */
export function setStyle(changes: Partial<Style>): void { return call("setStyle", _setStyle, arguments); }
/**
 * Shows figures, tables, sentences, results, data frames, series, arrays and numbers. Await it: an output that is not
 * awaited can be lost.
 * @category In a notebook
 */
export function show(...items: Showable[]): Promise<void> { return call("show", _show, arguments); }
/**
 * Shows a list that later calls of {@link finding} fill in, so that a notebook can open with what it has yet to
 * compute.
 * @category In a notebook
 */
export function showFindings(): Promise<void> { return call("showFindings", _showFindings, arguments); }
/**
 * One run of a notebook: the data that it loaded, and the figures that it sets beside the published ones.
 * @category In a notebook
 */
export class Study extends _Study {
  constructor(name: string, parameters?: Readonly<Record<string, unknown>>) { super(...checkedArguments("Study", arguments) as ConstructorParameters<typeof _Study>); }
  static override [Symbol.hasInstance](value: unknown): boolean { return value instanceof _Study; }
  /** As {@link loadSeries}, but looks first in the study's folder, and notes the source for the report. */
  override load(id: string, options?: LoadOptions): Promise<LoadedSeries> { return call("Study.load", super.load.bind(this), arguments); }
  /** Shows what was loaded and what is odd about it, and says where this run departs from the study. */
  override showSources(): Promise<void> { return call("Study.showSources", super.showSources.bind(this), arguments); }
  /** Whether what this run computed from these series, by default all, may be compared with what the study prints. */
  override comparable(on?: Widened<readonly LoadedSeries[]>): boolean { return call("Study.comparable", super.comparable.bind(this), arguments); }
  /** Sets a replayed value beside the published figure `study.id`. On a run with other parameters, unknown ids are ignored. */
  override record(id: string, computed: number | null, options?: Widened<RecordOptions>): void { return call("Study.record", super.record.bind(this), arguments); }
  /** The printed value of a figure. */
  override published(id: string): number { return call("Study.published", super.published.bind(this), arguments); }
  /** Whether a recorded figure was compared with the print, and differs from it. */
  override differs(id: string): boolean { return call("Study.differs", super.differs.bind(this), arguments); }
  /** The rows recorded so far whose ids, without the study's name, start with a text or match a pattern. */
  override rows(ids?: string | RegExp): LedgerRow[] { return call("Study.rows", super.rows.bind(this), arguments); }
  /** A table of the printed, replayed and corrected values of some of the recorded figures. */
  override sideBySide(name: string, caption: string, ids: string | RegExp, options?: TableOptions): Table { return call("Study.sideBySide", super.sideBySide.bind(this), arguments); }
  /** Shows which of the study's conclusions this run supports, and adds their count to the findings. A quick run tests none. */
  override showConclusions(conclusions: readonly Conclusion[], on?: Widened<readonly LoadedSeries[]>): Promise<void> { return call("Study.showConclusions", super.showConclusions.bind(this), arguments); }
  /** Shows every published figure beside this run's value: summed up by exhibit, and then one by one. */
  override showLedger(): Promise<void> { return call("Study.showLedger", super.showLedger.bind(this), arguments); }
}
export type { Style } from "../present/style.ts";
/**
 * A numbered table. Its name is that of its CSV and LaTeX files.
 * @example
 * ```ts
 * import { fitGarch, logReturns } from "tailbook";
 * import { loadSeries, show, table } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const fits = { normal: fitGarch(returns), t: fitGarch(returns, { distribution: "t" }) };
 * await show(table("estimates", "GARCH(1,1) estimates", fits, { stars: true }));
 * ```
 * @category In a notebook
 */
export function table(name: string, caption: string, content: TableContent, options?: TableOptions): Table { return call("table", _table, arguments); }
export type { Table } from "../present/table.ts";
export type { TableOptions } from "../present/tables/typeset.ts";
/**
 * Where does the Pareto tail begin? Above that threshold the mean excess is linear, and the two estimates are level.
 * @category In a notebook
 */
export function thresholdFigure(losses: Column, options?: ThresholdOptions): Figure { return call("thresholdFigure", _thresholdFigure, arguments); }
/**
 * A path as the user meant it: relative to where the command was typed, which a kernel's own folder need not be.
 * @category In a notebook
 */
export function userPath(path: string): string { return call("userPath", _userPath, arguments); }
/**
 * Returns with each model's VaR at the chosen levels, by default all, and the days that broke it. All panels have one
 * scale.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries, show, varFigure } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * await show(varFigure(run));
 * ```
 * @category In a notebook
 */
export function varFigure(run: AnyForecast | readonly AnyForecast[], options?: AlsoSpelled<VarOptions, "level">): Figure { return call("varFigure", _varFigure, arguments); }
/**
 * The first trees of a vine. Each edge has its family, its rotation and its Kendall's τ.
 * @category In a notebook
 */
export function vineFigure(fit: VineFit, options?: VineFigureOptions): Figure { return call("vineFigure", _vineFigure, arguments); }
/**
 * The conditional standard deviation of each day under one or more models.
 * @category In a notebook
 */
export function volatilityFigure(fits: GarchFit | SvFit | readonly (GarchFit | SvFit)[] | Readonly<Record<string, GarchFit | SvFit>>, options?: VolatilityOptions): Figure { return call("volatilityFigure", _volatilityFigure, arguments); }
/**
 * The kernel's one pool, with a progress bar. Its size is TAILBOOK_WORKERS, or the number of cores.
 * @category In a notebook
 */
export function workerPool(): Pool { return call("workerPool", _workerPool, arguments); }

/**
 * What a notebook needs besides the estimators: data, the worker pool, figures, tables and the ledger. Needs Deno.
 *
 * @module
 */
import { checked } from "./api/checked.ts";
import * as commands from "./datasets/command_line.ts";
import * as files from "./datasets/files.ts";
import * as load from "./datasets/load.ts";
import * as locations from "./datasets/locations.ts";
import * as study from "./ledger/study.ts";
import * as labels from "./numeric/labels.ts";
import * as pool from "./parallel/pool.ts";
import * as assessment from "./present/assessment/mod.ts";
import * as backtests from "./present/backtest_table.ts";
import * as frames from "./present/data_frame.ts";
import { inKernel } from "./present/display.ts";
import * as figures from "./present/figure.ts";
import * as findings from "./present/findings.ts";
import { showLastValues } from "./present/last_value.ts";
import * as panels from "./present/panels.ts";
import * as pictures from "./present/pictures/mod.ts";
import * as results from "./present/result.ts";
import * as showing from "./present/show.ts";
import * as style from "./present/style.ts";
import * as tables from "./present/table.ts";
import * as text from "./present/text.ts";
import * as workers from "./present/worker_pool.ts";

export * as Plot from "./present/plot.ts";
export { COLOURS } from "./present/style.ts";

export type { LoadedSeries, LoadOptions } from "./datasets/load.ts";
export type { PoolOptions } from "./parallel/pool.ts";
export type { Figure, FigureOptions } from "./present/figure.ts";
export type { Panel } from "./present/panel_svg.ts";
export type { Style } from "./present/style.ts";
export type { Table, TableOptions } from "./present/table.ts";
export type Pool = pool.Pool;
export type RiskReport = assessment.RiskReport;
export type Study = study.Study;

// Data and work
export const { commandLine, loadSeries, Pool, readPriceFile, result, Study, userPath, workerPool } = checked({
  ...commands,
  ...files,
  ...load,
  ...locations,
  ...pool,
  ...results,
  ...study,
  ...workers,
});

// Sentences and tables
export const { backtestRows, backtestTable, dataFrame, finding, percent, say, show, showFindings, table } = checked({
  ...backtests,
  ...findings,
  ...frames,
  ...showing,
  ...tables,
  ...text,
});

export const { labelOf, listed } = checked({ ...labels });

// The report on a user's own prices
export const { rankingTable, recordTable, RiskReport, riskTable } = checked({ ...assessment });

// Figures and their panels
export const {
  bandPanel,
  barPanel,
  breakFigure,
  comparisonFigure,
  contourPanel,
  copulaFigure,
  correlogramFigure,
  correlogramPanel,
  densityPanel,
  diagnostics,
  distributionFigure,
  extend,
  figure,
  forecastPanel,
  histogramPanel,
  linePanel,
  longRows,
  newsImpactFigure,
  probabilityPanel,
  scatterPanel,
  seriesFigure,
  setStyle,
  thresholdFigure,
  varFigure,
  vineFigure,
  volatilityFigure,
} = checked({ ...figures, ...panels, ...pictures, ...style });

if (inKernel()) showLastValues();

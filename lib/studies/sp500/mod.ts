/**
 * Where Koumpas (2015) departs from the textbook, and the bookkeeping of its ledger.
 *
 * @module
 */
import { checked } from "../../api/checked.ts";
import * as appendix from "./appendix.ts";
import * as ledger from "./ledger.ts";
import * as names from "./names.ts";
import * as riskMetrics from "./risk_metrics.ts";
import * as sentences from "./sentences.ts";
import * as spreadsheetModule from "./spreadsheet.ts";
import * as tables from "./tables.ts";
import * as tailFigureModule from "./tail_figure.ts";

export { EXHIBITS } from "./exhibits.ts";

export const {
  appendixForecasts,
  checkNames,
  countedDays,
  countRows,
  criteriaRows,
  eachSlipAlone,
  missingDayRows,
  recordFigures,
  sayCriticalValue,
  sayExtremes,
  sayReplay,
  sayTransitions,
  sayVerdict,
  spreadsheet,
  tailFigure,
  withoutMean,
} = checked({
  ...appendix,
  ...ledger,
  ...names,
  ...riskMetrics,
  ...sentences,
  ...spreadsheetModule,
  ...tables,
  ...tailFigureModule,
}, "sp500");

import { basename, join } from "node:path";
import type { Command } from "commander";
import { speakOfFlags } from "../../lib/datasets/files.ts";
import { loadSeries } from "../../lib/datasets/load.ts";
import { homeFolder, PACKAGE_ROOT, useDataFolder, userPath } from "../../lib/datasets/locations.ts";
import { range } from "../../lib/numeric/arrays.ts";
import { checkCount, checkLevel, checkPositive, demand, InputError } from "../../lib/numeric/checks.ts";
import type { RiskSummary } from "../../lib/present/assessment/summary.ts";
import { terminalText } from "../../lib/present/assessment/terminal.ts";
import { checkAssessmentSize, LONGEST_HORIZON, MOST_SERIES } from "../../lib/risk/assessment/limits.ts";
import { sharesOfValue } from "../../lib/risk/assessment/position.ts";
import type { ReadOptions } from "../../lib/series/reading/options.ts";
import { runBook } from "../book.ts";
import type { BookFlags } from "../book_flags.ts";
import { each, number } from "../flag_values.ts";
import { jsonText } from "../json.ts";
import { CellError } from "../notebook/execute.ts";
import { readNotebook, resultOf } from "../notebook/notebook.ts";
import { timeNotice } from "../risk_time.ts";

const NOTEBOOK = "06_your_data.ipynb";

/** A backtest needs 20 horizons to judge a model. Beyond this the default one could not, and would take minutes. */
const LONGEST_BACKTESTED_HORIZON = 50;

interface RiskFlags extends BookFlags, Omit<ReadOptions, "column" | "symbol"> {
  column?: string[];
  symbol?: string[];
  weights?: number[];
  value?: number;
  level?: number[];
  window?: number;
  days?: number;
  horizon?: number;
  json?: boolean;
}

export function withRiskFlags(command: Command): Command {
  return command.description(`report the risk of a price file, or of a portfolio of up to ${MOST_SERIES} series`)
    .argument("<files...>")
    .option("--column <name>", "a header, symbol or position; repeat it for a portfolio", each(String))
    .option("--symbol <name>", "one series of a file that has several; repeat it for a portfolio", each(String))
    .option(
      "--weights <list>",
      "shares of the value, such as 0.6,0.4 or 60,40; -1 is short (default: equal)",
      (text) => text.split(",").map(number),
    )
    .option("--value <amount>", "what the position is worth, to have the losses in money", number)
    .option("--level <p>", "a tail probability; repeatable (default: 0.05 and 0.01)", each(number))
    .option("--window <n>", "returns in each fit (default: 1000)", number)
    .option(
      "--days <n>",
      `the length of the backtest (default: 1000; beyond a horizon of ${LONGEST_BACKTESTED_HORIZON}, none)`,
      number,
    )
    .option(
      "--horizon <days>",
      `forecast the risk of so many days together, up to ${LONGEST_HORIZON} (default: 1)`,
      number,
    )
    .option("--out <dir>", "where the report goes (default: reports/risk-NAME)");
}

/** One series of the position. */
interface Holding {
  readonly file: string;
  readonly column: string;
  readonly symbol: string;
}

function holdingsOf(files: string[], { column: columns = [], symbol: symbols = [] }: RiskFlags): Holding[] {
  const count = Math.max(files.length, columns.length, symbols.length);
  demand(
    [files, columns, symbols].every(({ length }) => length <= 1 || length === count),
    "Give one --column or --symbol for each file, or several for one file.",
  );

  const at = (list: string[], i: number): string => list[i] ?? list[0] ?? "";
  return range(0, count).map((i) => ({ file: at(files, i), column: at(columns, i), symbol: at(symbols, i) }));
}

/**
 * Checks the flags and the files, so that bad input and a long wait are reported before a kernel starts. It gives every
 * parameter, since the notebook's own may have been changed in `lab`.
 */
async function checkedParameters(files: string[], flags: RiskFlags): Promise<Record<string, unknown>> {
  const { level = [0.05, 0.01], weights = [], value, window = 1000, horizon = 1 } = flags;
  const { days = horizon > LONGEST_BACKTESTED_HORIZON ? 0 : 1000 } = flags;
  const holdings = holdingsOf(files, flags);
  sharesOfValue(weights, holdings.length);
  level.forEach(checkLevel);
  if (value !== undefined) checkPositive(value, "--value (for a short position, give --weights=-1)");
  checkCount(window, "--window", 30);
  checkCount(days, "--days", 0);
  checkCount(horizon, "--horizon");
  checkAssessmentSize(holdings.length, horizon);

  const { from, to, dateColumn, dateOrder, decimal, returns, encoding, sheet } = flags;
  const reading = { dateColumn, dateOrder, decimal, returns, encoding, sheet };
  useDataFolder(flags.data);
  const lengths = [];
  for (const { file, ...series } of holdings) {
    const { values } = await loadSeries(file, { ...reading, ...series, from, to });
    lengths.push(values.length - 1);
  }

  const work = { series: holdings.length, returns: Math.min(...lengths), window, days, horizon };
  const notice = timeNotice(work, flags.workers ?? navigator.hardwareConcurrency);
  if (notice) console.error(notice);

  const [first, ...others] = holdings;
  const position = { ...first, others, weights, value: value ?? 0 };
  const design = { levels: [...new Set(level)], window, days, horizon, seed: 1, quick: false };
  return { ...position, ...design, from: from ?? "", to: to ?? "", reading };
}

function reportFolder([file]: string[], { out, column = [], symbol = [] }: RiskFlags): string {
  if (out) return userPath(out);

  const parts = [basename(file).replace(/\.\w+$/, ""), ...symbol, ...column];
  const stem = parts.join("-").replace(/[^\p{L}\p{N}_-]+/gu, "_");
  return join(homeFolder(), "reports", `risk-${stem.slice(0, 60)}`);
}

export async function riskCommand(files: string[], flags: RiskFlags): Promise<void> {
  speakOfFlags();
  const parameters = await checkedParameters(files, flags);
  const out = reportFolder(files, flags);
  // It runs as if it lay where the command was typed, so that it reads the files that were checked.
  const file = { ...readNotebook(join(PACKAGE_ROOT, "notebooks", NOTEBOOK)), path: userPath(NOTEBOOK) };

  const [{ notebook }] = await runBook([{ file, parameters }], out, flags).catch((error) => {
    throw error instanceof CellError && error.cause === "InputError" ? new InputError(error.problem) : error;
  });

  const summary = resultOf<RiskSummary>(notebook, "risk")!;
  const report = join(out, file.name, "report.html");
  for (const message of [...summary.warnings, ...summary.omitted]) console.error(message);
  console.log(flags.json ? jsonText({ ...summary, report }) : `${terminalText(summary)}\n\nReport: ${report}`);
}

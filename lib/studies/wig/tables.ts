import type { Study } from "../../ledger/study.ts";
import { mean } from "../../numeric/arrays.ts";
import { listed } from "../../numeric/listed.ts";
import type { Displayable } from "../../present/display.ts";
import { type Figure, figure } from "../../present/figure.ts";
import { linePanel } from "../../present/panels/curves.ts";
import { extend } from "../../present/panels/panel.ts";
import * as Plot from "../../present/plot.ts";
import { say } from "../../present/show.ts";
import { type Table, tableOfSheet } from "../../present/table.ts";
import { groupStarts, pValueColumns, type Row } from "../../present/tables/sheet.ts";
import { percent } from "../../present/text.ts";
import { quantileLoss } from "../../risk/comparison/losses.ts";
import { dieboldMariano } from "../../risk/comparison/tests.ts";
import { pickForecast, type RollingForecast } from "../../risk/rolling.ts";
import { type Contest, LEVELS, rankOf, type Replay, statistics, withOnePercentShortfall } from "./contest.ts";
import { printedValue } from "./printed.ts";
import type { Standing } from "./standings.ts";

/** One row for each contest, those at 5% first, with the cells that `cells` gives. */
function contestSheet<C extends Contest>(
  contests: readonly C[],
  cells: (contest: C) => Row,
): { rows: Row[]; rules: number[] } {
  const ordered = contests.toSorted((a, b) => b.level - a.level);
  const rows = ordered.map((contest) => ({ level: percent(contest.level), series: contest.name, ...cells(contest) }));
  return { rows, rules: groupStarts(ordered.map(({ level }) => level)) };
}

/**
 * The paper's Table 1, for the first series and the last.
 * @category Study
 */
export function detailTable(replays: readonly Replay[]): Table {
  const shown = replays.filter(({ name }) => name === replays[0].name || name === replays.at(-1)!.name);
  const rows = shown.flatMap((replay) =>
    replay.atPrintedK.map((entrant) => {
      const { violations, kupiec, haas, independence, loss } = statistics(entrant);
      const { model, k = null } = entrant;
      const tests = { "Kupiec": kupiec, "Haas": haas, "Christ.": independence };
      const best = statistics(replay.entrants.find((other) => other.model === model)!);
      const ranking = { "LF": loss, "lowest LF": best.loss, "rank": rankOf(replay, model) };
      return { series: replay.name, level: percent(replay.level), model, k, N: violations, ...tests, ...ranking };
    })
  );
  const notes = ["k is the paper's, where it prints one. The rank is by the lowest LF over all k."];
  const sheet = { rows, notes, rules: groupStarts(rows.map(({ series, level }) => series + level)) };
  const caption = "The replay: violations N, the statistics of Kupiec, Haas and Christoffersen, and the loss LF.";
  const formats = { "Kupiec": 2, "Haas": 2, "Christ.": 2, "LF": 5, "lowest LF": 5 };

  return tableOfSheet("paper-table-1", caption, sheet, { formats, exhibit: "Table 1" });
}

/**
 * The paper's Table 2. Where this run may be compared with the paper, a printed rank that differs follows in brackets.
 * @category Study
 */
export function rankTable(study: Study, replays: readonly Replay[]): Table {
  const place = (replay: Replay, model: string): string => {
    const rank = rankOf(replay, model);
    const printed = study.comparable() ? printedValue(replay.id, model, "rank", replay.level) : undefined;
    return printed === undefined || printed === rank ? String(rank) : `${rank} (${printed})`;
  };
  const sheet = contestSheet(
    replays,
    (replay) => Object.fromEntries(replay.entrants.map(({ model }) => [model, place(replay, model)])),
  );
  const notes = study.comparable() ? ["In brackets: the printed rank, where it differs."] : [];
  return tableOfSheet("paper-table-2", "The replay: each model's rank by LF.", { ...sheet, notes }, {
    exhibit: "Table 2",
  });
}

/**
 * The columns of Table 1 for the model "garch" of a run, at both levels.
 * @category Study
 */
export function readingRow(run: readonly RollingForecast[], onePercentShortfall = true): Record<string, number> {
  return Object.fromEntries(LEVELS.flatMap((level) => {
    const own = pickForecast(run, "garch", level);
    const { violations, haas, loss } = statistics(onePercentShortfall ? withOnePercentShortfall(run, own) : own);
    return Object.entries({ N: violations, Haas: haas, LF: loss }).map(([name, x]) => [`${name} ${percent(level)}`, x]);
  }));
}

/**
 * Rows of {@link readingRow} by name, under the row that the paper prints for WIG.
 * @category Study
 */
export function readingsTable(study: Study, readings: Readonly<Record<string, Record<string, number>>>): Table {
  const columns = Object.entries({ N: "violations", Haas: "haas", LF: "loss" } as const);
  const printed = Object.fromEntries(
    LEVELS.flatMap((level) =>
      columns.map(([name, quantity]) => [`${name} ${percent(level)}`, printedValue("wig", "garch", quantity, level)!])
    ),
  );
  const all = { [study.comparable() ? "printed" : "printed, for other data"]: printed, ...readings };
  const rows = Object.entries(all).map(([reading, cells]) => ({ reading, ...cells }));
  const formats = { "Haas 5%": 2, "Haas 1%": 2, "LF 5%": 4, "LF 1%": 5 };

  return tableOfSheet("readings", "The normal GARCH row of the replay, with one step at a time undone.", { rows }, {
    formats,
  });
}

/**
 * What choosing k afterwards is worth.
 * @category Study
 */
export function hindsightTable(replays: readonly Replay[]): Table {
  const sheet = contestSheet(replays, ({ tails }) =>
    Object.fromEntries(tails.map(({ model, losses, honestLoss }) => {
      const lowest = Math.min(...losses);
      return [model, lowest > 0 ? honestLoss / lowest : null];
    })));
  const caption = "LF with k chosen from the past, as a multiple of LF with k chosen afterwards.";
  return tableOfSheet("hindsight", caption, { ...sheet, notes: ["Blank: the best k has no violation."] }, {
    format: 2,
  });
}

/**
 * The paper's loss against k, for each level of one series.
 * @category Study
 */
export function lossFigure(replays: readonly Replay[]): Figure {
  const panels = replays.map(({ level, tails }) => {
    const finite = (losses: readonly number[]): number[] => losses.map((loss) => Number.isFinite(loss) ? loss : NaN);
    const curves = Object.fromEntries(tails.map(({ model, losses }) => [model, finite(losses)]));
    const fewest = Plot.ruleX([level * tails[0].best.first], {
      strokeDasharray: "3 3",
      ariaDescription: "smallest valid k",
    });
    const panel = linePanel(tails[0].ks, curves, { title: `Level ${percent(level)}`, x: "k", y: "LF" });
    return extend(panel, { marks: [fewest] });
  });
  const caption = `${replays[0].name}: LF against k. Left of the dashed line the quantile lies below the threshold.`;
  return figure("loss-by-k", caption, panels, { columns: 2 });
}

/**
 * Each model's rank by the fair score, and whether it is in the confidence set.
 * @category Study
 */
export function standingsTable(standings: readonly Standing[]): Table {
  const place = ({ order }: Standing, model: string): string => {
    const i = order.findIndex((one) => one.model === model);
    return i < 0 ? "no score" : `${i + 1}${order[i].inSet ? "" : " out"}`;
  };
  const sheet = contestSheet(
    standings,
    (standing) => Object.fromEntries(standing.entrants.map(({ model }) => [model, place(standing, model)])),
  );
  const notes = ["Out: outside the 90% model confidence set."];
  return tableOfSheet("fair-ranking", "Corrected: rank by the Fissler-Ziegel score.", { ...sheet, notes });
}

/**
 * Each model's quantile loss, and a Diebold-Mariano test against the first model of its contest.
 * @category Study
 */
export function duelTable(contests: readonly Contest[]): Table {
  const rows = contests.flatMap(({ level, entrants }) => {
    const losses = entrants.map((entrant) => quantileLoss(entrant));
    return entrants.map(({ model }, i) => ({
      "level": percent(level),
      "model": model,
      "quantile loss (%)": 100 * mean(losses[i]),
      "Diebold-Mariano p": i > 0 ? dieboldMariano(losses[i], losses[0]).pValue : null,
    }));
  });
  const sheet = {
    rows,
    columns: pValueColumns(["Diebold-Mariano"]),
    rules: groupStarts(rows.map(({ level }) => level)),
  };
  const caption = `${contests[0].name}, corrected: each model's quantile loss against that of the first.`;
  return tableOfSheet("fair-details", caption, sheet, { significance: 0.05 });
}

const GROUPS: Readonly<Record<string, RegExp>> = {
  "plain GARCH on WIG": /^wig\.garch(-t)?\./,
  "GARCH with a Pareto tail": /^wig\.garch(-t)?-pot\./,
  "SV": /^wig\.sv/,
  "the euro, whose rates may not be the paper's": /^eurusd\./,
};

/**
 * How many printed figures the replay reaches, for each kind of model.
 * @category Study
 */
export function sayReached(study: Study): Displayable {
  const counts = Object.entries(GROUPS).flatMap(([what, ids]) => {
    const rows = study.rows(ids).filter(({ status }) => status !== "not-checked");
    const reached = rows.filter(({ status }) => status === "reproduced");
    return rows.length > 0 ? [`${reached.length} of ${rows.length} for ${what}`] : [];
  });
  if (counts.length === 0) return say`Without the paper's WIG series and design, this run cannot show that.`;
  return say`Of the printed figures it reaches ${listed(counts)}.`;
}

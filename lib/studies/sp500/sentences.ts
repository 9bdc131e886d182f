/** What the notebook says of its results. Each sentence must hold on any data, so each looks before it speaks. */
import type { Study } from "../../ledger/study.ts";
import { listed } from "../../numeric/listed.ts";
import { chiSquaredQuantile } from "../../numeric/special.ts";
import type { Displayable } from "../../present/display.ts";
import { label } from "../../present/labels.ts";
import { say } from "../../present/show.ts";
import { percent } from "../../present/text.ts";
import { quantileLoss } from "../../risk/comparison/losses.ts";
import { modelConfidenceSet } from "../../risk/comparison/tests.ts";
import type { RollingForecast } from "../../risk/rolling.ts";
import { type Entry, figureId, find, isPrinted, printedCount } from "./printed.ts";
import { countMoves, CRITICAL_VALUES, spreadsheet, violationCount, violationsOf } from "./spreadsheet.ts";
import { passingModels, SIGNIFICANCE } from "./tables.ts";

function modelsOf(entries: readonly Entry[]): string {
  const byLevel = [...Map.groupBy(entries, ({ level }) => level)];
  const phrases = byLevel.map(([level, group]) =>
    `${listed(group.map(({ model }) => label(model)))} at ${percent(level)}`
  );
  return phrases.join(", and ");
}

/**
 * How near the replay comes to the print, or else which models it rejects.
 * @category Study
 */
export function sayReplay(study: Study, replay: readonly RollingForecast[]): Displayable {
  const rows = spreadsheet(replay).filter(isPrinted);
  const rejected = rows.filter((row) => row["LR cc"] > CRITICAL_VALUES.cc);
  const verdict = rejected.length > 0
    ? say`By the thesis's own rule, conditional coverage rejects ${modelsOf(rejected)}.`
    : say`By the thesis's own rule, conditional coverage rejects no model.`;
  if (!study.comparable()) {
    return say`**The replay.** This run is not the thesis's, so its counts are not compared with the print. ${verdict}`;
  }

  const equal = rows.filter((row) => row["T₁"] === printedCount(study, row));
  return say`**The replay.** Daily refits on an expanding window give exactly ${equal.length} of the ${rows.length}
    violation counts that the thesis prints for its GARCH models and historical simulation. ${verdict}`;
}

/**
 * Where the spreadsheet's subtraction goes wrong, and what that does to the test of independence.
 * @category Study
 */
export function sayTransitions(study: Study, replay: readonly RollingForecast[]): Displayable {
  const rows = spreadsheet(replay);
  const hidden = rows.filter((row, i) => row["T₁₁"] < countMoves(violationsOf(replay[i]), 1, 1));
  const negative = rows.filter((row) => row["LR ind"] < -1e-9);
  const miscounted = rows.filter((row, i) => row["T₀₁"] !== countMoves(violationsOf(replay[i]), 0, 1));
  if (miscounted.length === 0) return say`**The transitions.** On these days the subtraction miscounts nothing.`;

  const withPrint = study.comparable() ? rows.filter(hasPrintedStatistic) : [];
  const reached = withPrint.filter((row) =>
    Math.abs(row["LR ind"] - study.published(figureId(row, "independence"))) < 1e-5
  );
  const parts = [
    say`**The transitions.** Subtracting, as we infer that the thesis did, miscounts them for ${modelsOf(miscounted)}.`,
    hidden.length > 0 && say`It hides two violations in a row for ${modelsOf(hidden)}.`,
    negative.length > 0 && say`It gives a negative likelihood ratio for ${modelsOf(negative)}.`,
    withPrint.length > 0 && say`This reading reaches ${reached.length} of the ${withPrint.length} independence
      statistics in the ledger to five decimals.`,
  ];

  return joined(parts);
}

/** Table 5.14's statistic at 1% is 0 for want of violations, and is not in the ledger. */
function hasPrintedStatistic(entry: Entry): boolean {
  return isPrinted(entry) && !(entry.model === "historical" && entry.level === 0.01);
}

function joined(parts: readonly (Displayable | false)[]): Displayable {
  return parts.filter((part) => part !== false).reduce((text, part) => say`${text} ${part}`);
}

/**
 * What the thesis's misquoted critical value does to its verdicts.
 * @category Study
 */
export function sayCriticalValue(replay: readonly RollingForecast[]): Displayable {
  const right = chiSquaredQuantile(1 - SIGNIFICANCE, 2);
  const spared = spreadsheet(replay).filter((row) => row["LR cc"] > right && row["LR cc"] <= CRITICAL_VALUES.cc);
  const effect = spared.length > 0 ? `also rejects ${modelsOf(spared)}` : "changes no verdict here";
  return say`The 10% point of χ²(2) is ${right}. Using it ${effect}.`;
}

/**
 * The violations of the appendix's programs beside those of the textbook methods, at the deepest level.
 * @category Study
 */
export function sayExtremes(coded: readonly RollingForecast[], textbook: readonly RollingForecast[]): Displayable {
  const level = Math.min(...textbook.map((forecast) => forecast.level));
  const days = textbook[0].returns.length;
  const parts = textbook.filter((forecast) => forecast.level === level).map((sound) => {
    const slipped = find(coded, sound);
    const outcome = slipped ? `is violated on ${violationCount(slipped)} days` : "cannot be fitted to these data";
    return say`Its ${label(sound.model)} ${outcome}, and the textbook one is violated on ${violationCount(sound)}.`;
  });
  return joined([
    say`**Extreme values.** The thesis's programs read a VaR from the tail of gains. A correct ${percent(level)} VaR
      would be violated on about ${Math.round(level * days)} of ${days} days.`,
    ...parts,
  ]);
}

/**
 * Who passes a trial, who has the lowest quantile loss at its deepest level, and what a filter does for the GPD.
 * @category Study
 */
export function sayVerdict(run: readonly RollingForecast[], options: { seed?: number } = {}): Displayable {
  const level = Math.min(...run.map((forecast) => forecast.level));
  const deepest = run.filter((forecast) => forecast.level === level);
  const losses = Object.fromEntries(deepest.map((forecast) => [forecast.model, quantileLoss(forecast)]));
  const ranked = modelConfidenceSet(losses, options);
  const inSet = ranked.filter((model) => model.inSet).length;

  const passing = passingModels(run).map(label);
  const who = passing.length === 0 ? "No model passes" : `${listed(passing)} ${passing.length > 1 ? "pass" : "passes"}`;
  const [raw, filtered] = ["gpd", "garch-gpd"].map((name) => ranked.findIndex(({ model }) => model === name) + 1);
  return joined([
    say`${who} conditional coverage at every level. The lowest loss at ${percent(level)} is that of
      ${label(ranked[0].model)}, and the confidence set for the best model holds ${inSet} of the ${ranked.length}.`,
    raw > 0 && filtered > 0 && say`A GPD has rank ${raw} on raw losses, and rank ${filtered} on GARCH residuals.`,
  ]);
}

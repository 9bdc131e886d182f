// The verdict in words. Every sentence reads its facts from the assessment, and decides nothing itself.
import { minBy } from "../../numeric/arrays.ts";
import { listed } from "../../numeric/listed.ts";
import type { AnyAssessment, AnyDatedRisk } from "../../risk/assessment/assess.ts";
import type { ExtremeBreak } from "../../risk/assessment/breaks.ts";
import { type AnyRecommendation, fewestDays, passes } from "../../risk/assessment/recommendation.ts";
import { dayNumber } from "../../series/series.ts";
import { formatNumber, percent } from "../text.ts";
import { sentence } from "../warnings.ts";
import { money, type Naming, periodOf, subjectOf } from "./wording.ts";

/** With fewer violations to expect, the tests miss most bad models. */
const FEW_EXPECTED = 5;

/** The forecasts at the rarest level, which the verdict quotes. */
function quotedRisks({ forecasts }: AnyAssessment): AnyDatedRisk[] {
  const rarest = Math.min(...forecasts.map(({ level }) => level));
  return forecasts.filter(({ level }) => level === rarest);
}

function lost(share: number, amount: number | undefined): string {
  return amount === undefined ? percent(share) : `${percent(share)} (${money(amount)})`;
}

/** What the models say, before any is judged. */
function rangeSentence(assessment: AnyAssessment, name: Naming): string {
  const risks = quotedRisks(assessment);
  if (risks.length === 0) return `The data of ${subjectOf(assessment)} are too few, or too flat, for any model.`;

  const low = minBy(risks, ({ varShare }) => varShare);
  const high = minBy(risks, ({ varShare }) => -varShare);
  const from = lost(low.varShare, low.varAmount);
  const to = lost(high.varShare, high.varAmount);

  const who = risks.length === 1 ? `${name(low.model)} puts` : "the models put";
  const range = risks.length === 1 ? `at ${from}` : `between ${from} and ${to}`;
  const worth = assessment.value ? ` of ${money(assessment.value)}` : "";

  return `For ${periodOf(assessment)}, ${who} the ${percent(low.level)} VaR of ${subjectOf(assessment)} ` +
    `${range} of its value${worth}.`;
}

/** How many passed, and what was counted. */
function countSentence({ standings, backtests, significance }: AnyRecommendation, name: Naming): string {
  const passed = standings.filter(passes).map(({ model }) => name(model));
  const levels = [...new Set(backtests.map(({ level }) => percent(level)))];
  const where = levels.length === 1 ? levels[0] : `${levels.length === 2 ? "both" : "each of"} ${listed(levels)}`;

  const count = `${passed.length || "none"} of ${standings.length} ${standings.length === 1 ? "model" : "models"}`;
  const ofEs = standings.some(({ passesEs }) => passesEs !== null)
    ? " and the ES tests (McNeil-Frey, Acerbi-Szekely)"
    : "";
  const tests = `the VaR tests (Kupiec, conditional coverage)${ofEs}`;
  return `Over the last ${backtests[0].days} days, ${count} ${passed.length > 1 ? "pass" : "passes"} ${tests} ` +
    `at ${where}, with every p-value at least ${formatNumber(significance, "precise")}` +
    `${passed.length > 0 ? `: ${listed(passed)}` : ""}.`;
}

function choiceSentence({ standings, recommended }: AnyRecommendation, name: Naming): string {
  const others = standings.filter(({ model }) => model !== recommended);
  const equals = others.filter(({ inSet }) => inSet).map(({ model }) => name(model));
  const worse = others.filter(({ inSet }) => inSet === false).map(({ model }) => name(model));

  const reasons = [
    ...worse.length > 0 ? [`${listed(worse)} forecast clearly worse`] : [],
    ...equals.length > 0
      ? [`the record cannot tell it from ${listed(equals, "or")}, and it comes first in an order fixed beforehand`]
      : [],
  ];

  return `The recommended model is ${name(recommended!)}${reasons.length > 0 ? `: ${reasons.join("; ")}` : ""}.`;
}

function quoteSentence(risk: AnyDatedRisk, horizon: number): string {
  const odds = formatNumber(Number((1 / risk.level).toPrecision(3)), "precise");
  const when = horizon > 1 ? `over one such stretch of ${horizon} days` : "on one day";
  const errors = risk.varError && risk.esError
    ? ` Their Monte Carlo errors are ${percent(risk.varError)} and ${percent(risk.esError)} of the value.`
    : "";
  const beyond = risk.esShare === undefined
    ? ""
    : `, and ${lost(risk.esShare, risk.esAmount)} on average when that happens`;
  return `It expects to lose more than ${lost(risk.varShare, risk.varAmount)} of the value ${when} in ${odds} ` +
    `like this one${beyond}.${errors}`;
}

/** What speaks against the recommended model, although the rule does not count it. */
function caveats({ backtests, recommended, significance }: AnyRecommendation, horizon: number): string[] {
  const own = backtests.filter(({ model }) => model === recommended);
  const rarest = minBy(own, ({ level }) => level);
  const patterned = own.filter(({ dynamicQuantile }) => (dynamicQuantile ?? 1) < significance);

  const sentences: string[] = [];
  if (rarest.expected < FEW_EXPECTED * horizon) {
    sentences.push("So short a backtest lets many a bad model pass at that level.");
  }

  if (patterned.length > 0) {
    const levels = listed(patterned.map(({ level }) => percent(level)));
    sentences.push(`The dynamic quantile test, which is not counted, finds a pattern in its violations at ${levels}.`);
  }

  if (rarest.flagged > 0) sentences.push(`Its fit was in doubt on ${rarest.flagged} of the ${rarest.days} days.`);
  return sentences;
}

function noChoiceSentences(assessment: AnyAssessment, { standings }: AnyRecommendation, name: Naming): string[] {
  const count = (test: "passesVar" | "passesEs"): string | number =>
    standings.filter((standing) => standing[test]).length || "none";
  const apart = `the VaR tests are passed by ${count("passesVar")}, and the ES tests by ${count("passesEs")}`;
  const anyEs = standings.some(({ passesEs }) => passesEs !== null);
  const sentences = ["No model is recommended.", ...anyEs ? [`Taken apart, ${apart}.`] : []];

  const doubted = assessment.doubts.filter(({ latest }) => latest).map(({ model }) => model);
  const sound = quotedRisks(assessment).filter(({ model, es }) => es !== undefined && !doubted.includes(model));
  if (sound.length > 1) {
    const { model, esShare, esAmount } = minBy(sound, (risk) => -risk.esShare!);
    const among = doubted.length > 0 ? " that is not in doubt" : "";
    sentences.push(`The most cautious ES${among} is ${lost(esShare!, esAmount)}, from ${name(model)}.`);
  }

  return sentences;
}

/** The models whose latest fit is in doubt, and why. They are never recommended. */
function doubtSentences({ doubts }: AnyAssessment, name: Naming): string[] {
  const latest = doubts.filter((doubt) => doubt.latest);
  if (latest.length === 0) return [];

  const models = [...new Set(latest.map(({ model }) => name(model)))];
  return [`The latest forecast of ${listed(models)} is in doubt, which rules it out. ${sentence(latest[0].reason)}`];
}

/** The verdict in parts, by key: what the models say, how they did, and which to take. */
export function verdictParts(assessment: AnyAssessment, name: Naming): Record<string, string> {
  const { recommendation, recommended } = assessment;
  const range = rangeSentence(assessment, name);
  const doubts = doubtSentences(assessment, name);
  if (assessment.forecasts.length === 0) return { range };

  if (!recommendation || recommendation.outcome === "too-short") {
    const fewest = fewestDays(quotedRisks(assessment)[0].level, assessment.horizon);
    const days = recommendation?.backtests[0].days;
    const why = recommendation
      ? `A backtest of ${days} days is too short to judge a model at that level (it takes ${fewest})`
      : "No model could be judged by a backtest";
    return { range, choice: [`${why}, so none is recommended: treat this as a rough guide.`, ...doubts].join(" ") };
  }

  const pick = quotedRisks(assessment).find(({ model }) => model === recommended);
  const choice = pick
    ? [
      choiceSentence(recommendation, name),
      quoteSentence(pick, assessment.horizon),
      ...caveats(recommendation, assessment.horizon),
    ]
    : noChoiceSentences(assessment, recommendation, name);

  return {
    range,
    tests: [countSentence(recommendation, name), ...recommendation.warnings, ...doubts].join(" "),
    choice: choice.join(" "),
  };
}

/** What the two split tests show, and no more: neither can tell a change of the tail from one of volatility. */
export function breakSentence(breaks: readonly ExtremeBreak[], { returns, window }: AnyAssessment): string {
  const found = breaks.findLast(({ pValue }) => pValue < 0.05);
  if (!found) return "The tests find no break in the extreme losses beyond what spells of volatility give.";

  const reach = dayNumber(found.bestSplit) > dayNumber(returns.dates.at(-window)!)
    ? "The latest window spans that date, so its older days may mislead."
    : "The latest window starts after that date.";
  return `The extremes of the ${found.maximaOf} differ before and after ${found.bestSplit}. A change in the tail can ` +
    `do that, and so can a lasting shift in the level of volatility. ${reach}`;
}

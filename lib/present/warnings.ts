/** The warnings of results, as sentences for a table's note or a figure's caption. */
import { symbolOf } from "../distributions/symbols.ts";
import { sum } from "../numeric/arrays.ts";
import { listed } from "../numeric/listed.ts";
import { likelySlip } from "../risk/backtests/slips.ts";
import { type BacktestRecord, flaggedDays } from "../risk/backtests/summary.ts";
import { label, labelOf } from "./labels.ts";
import { grouped } from "./tables/sheet.ts";

/** Of the reasons for which days were flagged, only the commonest are spelt out. */
const MOST_REASONS = 3;

/** A word that may name a parameter. One in quotes, or before a colon, is code that the reader is told to type. */
const WORD = /(?<![\w."])[a-zA-Z]+(\d+(\.\d+)?)?\b(?!:)/g;

/** A warning for a reader. It names parameters by their ids, and tables and figures by their symbols. */
export function sentence(warning: string, parameters: object = {}): string {
  const spelt = (word: string): string => Object.hasOwn(parameters, word) ? labelOf(word) : symbolOf(word) ?? word;
  const text = warning.replace(WORD, spelt);
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

export function onDays(name: string, count: number): string {
  return `${name} on ${count} ${count === 1 ? "day" : "days"}`;
}

/** Each warning once, after the names of all that have it. */
export function attributed(
  subjects: readonly (readonly [name: string, warnings: readonly string[]])[],
  nameOf = label,
): string[] {
  const pairs = subjects.flatMap(([name, warnings]) => warnings.map((warning) => ({ name: nameOf(name), warning })));
  return grouped(pairs, ({ warning }) => warning).map(([warning, group]) => {
    const names = new Set(group.map(({ name }) => name));
    return `${listed([...names])}: ${sentence(warning)}`;
  });
}

/** What puts a fit in doubt. A subject that is no fit, such as a bare copula, has nothing of the kind. */
export function fitDoubts(name: string, subject: object): string[] {
  const { seriousWarnings = [] } = subject as { seriousWarnings?: readonly string[] };
  return attributed([[name, seriousWarnings]]);
}

type NamedRecord = BacktestRecord & { readonly model: string };

/** Why days were flagged, and how many of each model's. A day counts once, at however many levels. */
function flagWarnings(forecasts: readonly NamedRecord[]): string[] {
  const flags = forecasts.flatMap(({ model, flags = [] }) => flags.map((flag) => ({ model, ...flag })));
  const reasons = grouped(flags, ({ reason }) => reason).map(([reason, group]) => {
    const models = grouped(group, ({ model }) => model).map(([model, own]) => ({ model, count: flaggedDays(own) }));
    const names = models.map(({ model, count }) => onDays(label(model), count));
    return { text: `${listed(names)}: ${sentence(reason)}`, total: sum(models.map(({ count }) => count)) };
  });

  const texts = reasons.sort((a, b) => b.total - a.total).map(({ text }) => text);
  return texts.length > MOST_REASONS ? [...texts.slice(0, MOST_REASONS), "The run's flags give more reasons."] : texts;
}

/** A likely wrong sign or unit, and the days on which a model failed or was in doubt. */
export function runWarnings(forecasts: readonly NamedRecord[]): string[] {
  const slips = forecasts.map((forecast) => [forecast.model, [likelySlip(forecast) ?? []].flat()] as const);
  return [...attributed(slips), ...flagWarnings(forecasts)];
}

/** Names the models whose ES a table or a figure leaves out. */
export function lackOfShortfall(forecasts: readonly { model?: string; es?: unknown }[]): string[] {
  const without = forecasts.filter(({ es }) => es === undefined);
  return attributed(without.map(({ model = "VaR" }) => [model, ["VaR alone, with no ES"]]));
}

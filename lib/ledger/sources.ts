/** What a report says about the data that it rests on. */
import { catalogue } from "../datasets/catalogue.ts";
import { commandLine } from "../datasets/command_line.ts";
import type { LoadedSeries } from "../datasets/load.ts";
import { type Displayable, displayable } from "../present/display.ts";
import { type Table, table } from "../present/table.ts";
import { escapeMarkdown } from "../present/text.ts";
import type { Span } from "../series/series.ts";

export interface Load {
  readonly series: LoadedSeries;
  readonly asked: Span;
}

/** The name of the series that was asked for, which a stand-in does not bear. */
function wantedName({ name, source }: LoadedSeries): string {
  return catalogue().find(({ id }) => id === source.id)?.name ?? name;
}

function spanOf({ dates }: LoadedSeries): string {
  return `${dates[0]} to ${dates.at(-1)}`;
}

/** A notice as a sentence. What stands in backticks is set as code, and the rest stays text. */
export function noticeSentence(notice: string): Displayable {
  const parts = notice.split(/(`[^`]+`)/);
  const markdown = parts.map((part, i) => i % 2 === 1 ? part : escapeMarkdown(part));
  return displayable({ "text/markdown": markdown.join(""), "text/plain": notice });
}

export function standInNotice(standIns: readonly LoadedSeries[]): string {
  const years = ({ dates }: LoadedSeries): string => `${dates[0].slice(0, 4)}–${dates.at(-1)!.slice(0, 4)}`;
  const wanted = (one: LoadedSeries): string => wantedName(one) === one.name ? "the years requested" : wantedName(one);
  const swaps = new Set(standIns.map((one) => `${one.name} in ${years(one)} for ${wanted(one)}`));
  const ids = new Set(standIns.map(({ source }) => source.id));
  const command = commandLine(`fetch ${[...ids].join(" ")}`);
  return `Bundled series stand in: ${[...swaps].join("; ")}. ` +
    `Download the right ones with \`${command}\`, and then run the notebook again.`;
}

/** Why results from these series cannot be set beside the study's, if there is a reason. */
export function unfitData(on: readonly LoadedSeries[]): string | undefined {
  const other = on.find(({ source }) => source.standIn || !source.complete);
  if (!other) return undefined;
  return other.source.standIn
    ? `Computed on a bundled stand-in for ${wantedName(other)}.`
    : `The file of ${other.name} does not cover the study's span.`;
}

export function sourcesTable(loaded: readonly LoadedSeries[]): Table {
  const rows = loaded.map((series) => ({
    "series": series.name,
    "span": spanOf(series),
    "prices": series.dates.length,
    "source": `${series.source.file}, ${series.source.origin}`,
    "SHA-256": series.source.sha256,
  }));
  return table("sources", "The data of this run.", rows, { screenOnly: ["SHA-256"] });
}

function spanWarnings({ series, asked: { from, to } }: Load): string[] {
  if (series.source.complete || series.source.standIn) return [];
  const wanted = [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(" ");
  return [`The span asked for runs ${wanted}, but the file covers only ${spanOf(series)} of it.`];
}

/** The reader's warnings, and spans that a file does not fill. A file that was loaded twice warns once. */
export function dataChecks(loads: readonly Load[]): { name: string; warning: string }[] {
  const checks = loads.flatMap((load) => {
    const { name, source } = load.series;
    return [...source.warnings, ...spanWarnings(load)].map((warning) => ({ name, warning }));
  });
  return [...new Map(checks.map((check) => [JSON.stringify(check), check])).values()];
}

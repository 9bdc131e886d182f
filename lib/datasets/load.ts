import { basename, dirname, join } from "node:path";
import { minBy } from "../numeric/arrays.ts";
import { demand, InputError } from "../numeric/checks.ts";
import type { ReadOptions } from "../series/reading/options.ts";
import { dataWarnings } from "../series/reading/quality.ts";
import { between, checkSpan, type DatedSeries, dateOfDay, dayNumber, onDates, type Span } from "../series/series.ts";
import { bundled, catalogue, type CatalogueEntry } from "./catalogue.ts";
import { hashOfFile, readPriceFile } from "./files.ts";
import { findFiles, folderName, ownFolders } from "./find.ts";
import { PACKAGE_ROOT } from "./locations.ts";

export interface Source {
  /** What was asked for. */
  readonly id: string;
  readonly file: string;
  /** Who published the file, or in which folder it lay. */
  readonly origin: string;
  readonly sha256: string;
  /** The series asked for was not at hand, and this is the nearest bundled one. */
  readonly standIn: boolean;
  /** The file reaches both ends of the span that was asked for. */
  readonly complete: boolean;
  /** How the file was read, and what is odd about the prices in the span. */
  readonly warnings: readonly string[];
}

/** @category In a notebook */
export interface LoadedSeries extends DatedSeries {
  readonly source: Source;
}

/** @category In a notebook */
export type LoadOptions = ReadOptions;

/** A span may begin or end on a holiday. */
const SLACK_DAYS = 5;

function covers({ dates }: DatedSeries, { from, to }: Span): boolean {
  return !(from && dayNumber(dates[0]) > dayNumber(from) + SLACK_DAYS) &&
    !(to && dayNumber(dates[dates.length - 1]) < dayNumber(to) - SLACK_DAYS);
}

/** The span of the same length, or as long as the series allows, that lies inside it and nearest to the one asked for. */
function nearestSpan({ dates }: DatedSeries, { from, to }: Span): Required<Span> & { lack: number } {
  const first = dayNumber(dates[0]);
  const last = dayNumber(dates[dates.length - 1]);
  const wantedEnd = to ? dayNumber(to) : last;
  const length = wantedEnd - (from ? dayNumber(from) : first);
  const end = Math.min(last, Math.max(wantedEnd, first + length));
  const start = Math.max(first, end - length);

  // A missing day counts as much as a shift by 100.
  const lack = 100 * (length - end + start) + Math.abs(end - wantedEnd);
  return { from: dateOfDay(start), to: dateOfDay(end), lack };
}

async function loadFile(
  id: string,
  path: string,
  name: string | undefined,
  origin: string,
  options: LoadOptions,
): Promise<LoadedSeries> {
  // The whole file says how far the series reaches. A fault outside the span is no reason to refuse it.
  const { from, to, ...reading } = options;
  const { series, sha256, warnings: all } = await readPriceFile(path, reading).catch((error) => {
    if (error instanceof InputError && (from || to)) return readPriceFile(path, options);
    throw error;
  });
  const file = basename(path);

  // What concerns the prices is added once they are cut to the span.
  const ofPrices = dataWarnings(series);
  const warnings = all.filter((warning) => !ofPrices.includes(warning));
  const title = name ?? file.replace(/\.\w+$/, "");
  const source = { id, file, origin, sha256, standIn: false, complete: covers(series, options), warnings };
  return { ...series, name: options.column || options.symbol ? series.name : title, source };
}

function cut(series: LoadedSeries, span: Span): LoadedSeries {
  const part = between(series, span);
  const { source } = part;
  return { ...part, source: { ...source, warnings: [...source.warnings, ...dataWarnings(part)] } };
}

async function loadBundled({ id }: CatalogueEntry, options: LoadOptions): Promise<LoadedSeries> {
  const found = [];
  for (const entry of bundled().filter(({ is, standsInFor }) => is === id || standsInFor?.includes(id))) {
    const path = join(PACKAGE_ROOT, "data", "bundled", entry.file);
    const series = await loadFile(id, path, entry.name, `bundled: ${entry.credit}`, options);
    found.push({ series, genuine: entry.is === id, span: nearestSpan(series, options) });
  }

  const { series, genuine, span } = minBy(found, (candidate) => candidate.span.lack);
  if (genuine && series.source.complete) return cut(series, options);
  return cut({ ...series, source: { ...series.source, standIn: true } }, span);
}

/** A warning for each different file that the name could have meant. */
function rivalWarnings(rivals: readonly string[], used: Source, folder: string): string[] {
  return rivals.filter((path) => hashOfFile(path) !== used.sha256).map((path) =>
    `${used.file} was read from ${folder}. A different ${basename(path)} in ${folderName(dirname(path))} was not.`
  );
}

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
export async function loadSeries(id: string, options: LoadOptions = {}): Promise<LoadedSeries> {
  return await loadFrom([], id, options);
}

/** As {@link loadSeries}, with some folders to look in before the notebook's. */
export async function loadFrom(folders: readonly string[], id: string, options: LoadOptions): Promise<LoadedSeries> {
  checkSpan(options);
  const entry = catalogue().find((candidate) => candidate.id === id);
  const [path, ...rivals] = findFiles(id, entry !== undefined, folders);
  if (!path) {
    const places = [...folders, ...ownFolders()].join(" and ");
    const ids = catalogue().map((known) => known.id).join(", ");
    demand(entry, `"${id}" is neither a file nor a series. Files are looked for in ${places}. The series are: ${ids}.`);
    return await loadBundled(entry, options);
  }

  const folder = folderName(dirname(path));
  const series = await loadFile(id, path, entry?.name, `your file, in ${folder}`, options);
  const { source } = series;
  const isPinned = source.sha256 === entry?.sha256;
  const origin = isPinned ? `${entry.provider}, pinned copy` : source.origin;
  const warnings = [...rivalWarnings(rivals, source, folder), ...source.warnings];

  const tradingDays = onDates(series, (date) => !entry?.drop?.includes(date));
  return cut({ ...tradingDays, source: { ...source, origin, warnings } }, options);
}

import { type LoadedSeries, loadFrom, type LoadOptions } from "../datasets/load.ts";
import { demand } from "../numeric/checks.ts";
import { listed } from "../numeric/listed.ts";
import { addFinding, beginRun, dataStated, finding, withholdFindings } from "../present/findings.ts";
import { result } from "../present/result.ts";
import { say, show } from "../present/show.ts";
import { type Table, table, tableOfSheet, type TableOptions } from "../present/table.ts";
import { type Conclusion, conclusionRows, conclusionSentence } from "./conclusions.ts";
import { type Departure, departureOf } from "./design.ts";
import type { PublishedFigure } from "./folder/figures.ts";
import { citationOf, readStudy, type StudyFolder, unlisted } from "./folder/folder.ts";
import { StudyError } from "./folder/problems.ts";
import { type Cause, countExact, countStatuses, judge, type LedgerRow, NOT_RECORDED } from "./ledger.ts";
import { dataChecks, type Load, noticeSentence, sourcesTable, standInNotice, unfitData } from "./sources.ts";
import { comparisonSheet, exhibitSheet, ledgerSheets } from "./tables.ts";

export interface RecordOptions {
  /** Where the document prints the figure, such as "Table 1". */
  exhibit?: string;
  /** The sound method's value, if the document's procedure departs from it. */
  corrected?: number | null;
  /** How well a difference or a departure is understood. Default: "unknown" for a figure that differs. */
  cause?: Cause | null;
  /** Shown if the figure has a cause, differs or is an erratum. */
  note?: string;
  /** The series that the figure rests on. Default: all that were loaded. */
  on?: readonly LoadedSeries[];
  /** Why this figure cannot be compared with the printed one, if there is a reason that the loaded data do not show. */
  unchecked?: string;
}

const QUICK_NOTICE = "This is a quick run: simulations and backtests are cut short, so it draws no conclusion.";

/**
 * One run of a notebook: the data that it loaded, and the figures that it sets beside the published ones.
 * @category In a notebook
 */
export class Study {
  readonly #name: string;
  readonly #folder?: StudyFolder;
  readonly #quick: boolean;
  readonly #departure: Departure;
  readonly #loads = new Map<string, Load>();
  readonly #rows = new Map<string, LedgerRow>();
  #lastLoad: Promise<unknown> = Promise.resolve();

  constructor(name: string, parameters: Readonly<Record<string, unknown>> = {}) {
    this.#name = name;
    this.#quick = parameters.quick === true;
    beginRun(name);
    this.#folder = readStudy(name);
    this.#departure = departureOf(this.#folder, parameters);
    withholdFindings(this.#quick);
  }

  get #loaded(): LoadedSeries[] {
    return Array.from(this.#loads.values(), ({ series }) => series);
  }

  /** As {@link loadSeries}, but looks first in the study's folder, and notes the source for the report. */
  async load(id: string, options: LoadOptions = {}): Promise<LoadedSeries> {
    // One at a time, so that the report lists the series in the order in which they were asked for.
    const loading = this.#lastLoad.then(() => loadFrom(this.#folder ? [this.#folder.path] : [], id, options));
    this.#lastLoad = loading.catch(() => {});
    const series = await loading;
    this.#loads.set(JSON.stringify([id, options]), { series, asked: options });
    return series;
  }

  #notices(): string[] {
    const { changed, aside } = this.#departure;
    const standIns = this.#loaded.filter(({ source }) => source.standIn);

    const notices = this.#quick ? [QUICK_NOTICE] : [];
    if (changed.length > 0) notices.push(`These parameters are not the study's: ${changed.join(", ")}.`);
    if (aside) notices.push(aside);
    if (standIns.length > 0) notices.push(standInNotice(standIns));
    return notices;
  }

  /** Shows what was loaded and what is odd about it, and says where this run departs from the study. */
  async showSources(): Promise<void> {
    dataStated(this.#name);
    const notices = this.#notices();
    const text = noticeSentence(notices.join(" "));
    if (this.#folder && notices.length > 0) {
      await addFinding("notices", say`**These are not the study's own results.** ${text}`);
    } else if (this.#quick) await addFinding("notices", say`${QUICK_NOTICE}`);

    const lead = notices.length > 0 ? say`**Note.** ${text}` : say`This run uses the following data.`;
    await show(result("notices", notices, lead));
    await show(sourcesTable(this.#loaded));

    const checks = dataChecks([...this.#loads.values()]);
    if (checks.length === 0) return;

    await show(...checks.map(({ name, warning }) => say`**Check.** ${name}: ${warning}`));
    const names = listed([...new Set(checks.map(({ name }) => name))]);
    await addFinding("warnings", say`The checks of ${names} raised warnings, which stand below the table of sources.`);
  }

  #unchecked(on: readonly LoadedSeries[]): string | undefined {
    if (this.#departure.changed.length > 0) return `This run changed ${this.#departure.changed.join(", ")}.`;
    if (this.#quick) return "This was a quick run.";
    return unfitData(on);
  }

  /** Whether what this run computed from these series, by default all, may be compared with what the study prints. */
  comparable(on: readonly LoadedSeries[] = this.#loaded): boolean {
    return this.#unchecked(on) === undefined;
  }

  #figure(id: string): PublishedFigure | undefined {
    return this.#folder?.figures.find((figure) => figure.id === `${this.#name}.${id}`);
  }

  /** Sets a replayed value beside the published figure `study.id`. On a run with other parameters, unknown ids are ignored. */
  record(id: string, computed: number | null, options: RecordOptions = {}): void {
    const { on = this.#loaded, unchecked, ...outcome } = options;
    const figure = this.#figure(id);
    if (!figure && this.#departure.changed.length === 0) throw new StudyError(unlisted(id, this.#name, this.#folder));
    if (figure) this.#rows.set(figure.id, judge(figure, { ...outcome, computed }, this.#unchecked(on) ?? unchecked));
  }

  /** The printed value of a figure. */
  published(id: string): number {
    const figure = this.#figure(id);
    if (!figure) throw new StudyError(unlisted(id, this.#name, this.#folder));
    return figure.published;
  }

  /** Whether a recorded figure was compared with the print, and differs from it. */
  differs(id: string): boolean {
    return this.#rows.get(`${this.#name}.${id}`)?.status === "differs";
  }

  /** The rows recorded so far whose ids, without the study's name, start with a text or match a pattern. */
  rows(ids: string | RegExp = ""): LedgerRow[] {
    const matches = (id: string): boolean => typeof ids === "string" ? id.startsWith(ids) : id.search(ids) >= 0;
    return [...this.#rows.values()].filter(({ id }) => matches(id.slice(this.#name.length + 1)));
  }

  /** A table of the printed, replayed and corrected values of some of the recorded figures. */
  sideBySide(name: string, caption: string, ids: string | RegExp, options: TableOptions = {}): Table {
    const rows = this.rows(ids);
    demand(
      rows.length > 0 || this.#departure.changed.length > 0,
      `No figure that matches ${ids} has been recorded yet.`,
    );
    const nothing = { rows: [{ figure: "The study prints none for the parameters of this run." }] };
    return tableOfSheet(name, caption, rows.length > 0 ? comparisonSheet(rows) : nothing, options);
  }

  /** Shows which of the study's conclusions this run supports, and adds their count to the findings. A quick run tests none. */
  async showConclusions(conclusions: readonly Conclusion[], on: readonly LoadedSeries[] = this.#loaded): Promise<void> {
    demand(
      conclusions.every((one) => "claim" in one && "holds" in one),
      'Each conclusion is { claim: "…", test: "what counts as support", holds }, where holds is true, false or a list of them.',
    );

    const { reachesConclusions, aside } = this.#departure;
    const ownData = !reachesConclusions && !unfitData(on);
    const how = ownData ? "after correction" : "tried on other data or another design";
    const caption = `The study's conclusions, ${this.#quick ? "which a quick run does not test" : how}.`;
    const judged = this.#quick ? conclusions.map((one) => ({ ...one, holds: [] })) : conclusions;

    await show(table("conclusions", caption, conclusionRows(judged)));
    const sentence = conclusionSentence(judged, ownData);
    await finding("conclusions", aside ? say`${sentence} ${noticeSentence(aside)}` : sentence);
  }

  /** Shows every published figure beside this run's value: summed up by exhibit, and then one by one. */
  async showLedger(): Promise<void> {
    const missing = this.#unchecked([]) ?? NOT_RECORDED;
    const rows = (this.#folder?.figures ?? [])
      .map((figure) => this.#rows.get(figure.id) ?? judge(figure, { computed: null }, missing));
    if (this.#folder) await show(say`**The document.** ${citationOf(this.#folder)}`);

    const { reproduced, differs, erratum, "not-checked": unchecked } = countStatuses(rows);
    const summary = say`Of ${rows.length} printed figures, **${reproduced} reproduced**, ${countExact(rows)} of them to
      the last printed digit. Differences: ${differs}. Errata: ${erratum}. Not checked: ${unchecked}.`;
    await show(result("ledger", rows, summary));

    if (rows.some(({ exhibit }) => exhibit)) {
      await show(tableOfSheet("ledger-exhibits", "The printed figures, by exhibit.", exhibitSheet(rows)));
    }

    const { figures, notes } = ledgerSheets(rows);
    await show(tableOfSheet("ledger", "The printed figures beside those of this run, differences first.", figures));
    if (notes.rows.length > 0) await show(tableOfSheet("ledger-notes", "Notes to the ledger.", notes));
  }
}

import { join } from "node:path";
import { named } from "../../lib/numeric/results.ts";
import { FIGURE_FORMATS, type FileContent, TABLE_FORMATS } from "../../lib/present/print/formats.ts";
import { captionWord } from "../../lib/present/print/page.ts";
import { renderWord, type WordExhibit } from "../../lib/present/print/word.ts";
import type { Execution } from "../notebook/execute.ts";
import { ledgersOf, type NotebookFile, resultOf } from "../notebook/notebook.ts";
import { type Exhibit, exhibitsOf, outlineOf, questionOf, type Report, reportOf, titleOf } from "./document.ts";
import { type Links, reportHtml } from "./html.ts";
import { placesIn, reportsIn } from "./index_page.ts";
import { OwnFiles } from "./own_files.ts";
import { type Conclusions, type ExhibitEntry, readSummary, type Summary } from "./summary.ts";
import { reportPdf } from "./typst_source.ts";

const OPENING_ROWS = 4;

export interface WriteOptions {
  /** The most that a table may take, in millimetres, unless the notebook set a width of its own. */
  readonly width: number;
  /** All that this run executes. */
  readonly notebooks: readonly NotebookFile[];
  readonly signal: AbortSignal;
}

/** Each figure's and table's own files, and the Word file that has those with numbers. */
async function exhibitFiles(
  report: Report,
  notices: readonly string[],
  signal: AbortSignal,
): Promise<Map<string, FileContent>> {
  const files = new Map<string, FileContent>();
  const exhibits: WordExhibit[] = [];
  for (const exhibit of exhibitsOf(report.blocks).filter(({ hasFiles }) => hasFiles)) {
    signal.throwIfAborted();
    const stem = `${exhibit.kind}s/${exhibit.name}`;
    files.set(`${stem}.csv`, exhibit.csv);
    if (exhibit.kind === "table") {
      files.set(`${stem}.tex`, TABLE_FORMATS.tex(exhibit));
      if (exhibit.number) exhibits.push(exhibit);
      continue;
    }

    // The PNG is drawn on another thread while the PDF is made.
    const [png, pdf] = await Promise.all([FIGURE_FORMATS.png(exhibit), FIGURE_FORMATS.pdf(exhibit)]);
    files.set(`${stem}.svg`, exhibit.svg).set(`${stem}.pdf`, pdf).set(`${stem}.png`, png);
    if (exhibit.number) exhibits.push({ ...exhibit, png });
  }

  const notes = notices.map((notice) => notice.replaceAll("`", '"'));
  return files.set("report.docx", await renderWord(exhibits, report.title, notes));
}

function conclusionsOf({ blocks }: Report): Conclusions | undefined {
  const table = exhibitsOf(blocks).find(({ kind, name }) => kind === "table" && name === "conclusions");
  if (table?.kind !== "table") return undefined;

  const { caption, columns = [], cells } = table;
  const ids = columns.map(({ id }) => id as keyof Conclusions["rows"][number]);
  const rows = cells.map((row) => named(ids, row));
  // A user's own table may have that name.
  return rows.every(({ conclusion, outcome }) => conclusion && outcome) ? { caption, rows } : undefined;
}

function contentsOf({ blocks }: Report): Pick<Summary, "sections" | "figures" | "tables"> {
  const { sections, sectionOf } = outlineOf(blocks);
  const entryOf = (exhibit: Exhibit): ExhibitEntry => {
    const { name, caption, exhibits: answers } = exhibit;
    return { name, caption, word: captionWord(exhibit), section: sectionOf.get(exhibit), answers };
  };

  const exhibits = exhibitsOf(blocks).filter(({ number }) => number);
  const figures = exhibits.filter((exhibit) => exhibit.kind === "figure").map(entryOf);
  const tables = exhibits.filter((exhibit) => exhibit.kind === "table").map((table) => ({
    ...entryOf(table),
    opening: [table.header, ...table.cells.slice(0, OPENING_ROWS)],
  }));
  return { sections, figures, tables };
}

/** The reports before and after one, among those that are there or will be. */
function neighboursOf(name: string, out: string, { notebooks }: WriteOptions): Pick<Links, "previous" | "next"> {
  const titles = new Map([
    ...reportsIn(out).map(({ folder, title }) => [decodeURIComponent(folder), title] as const),
    ...notebooks.map((file) => [file.name, titleOf(file)] as const),
  ]);
  const reports = [...titles.keys()].sort().map((name) => ({ name, title: titles.get(name)! }));
  const at = reports.findIndex((report) => report.name === name);
  return { previous: reports[at - 1], next: reports[at + 1] };
}

/**
 * Makes all of a report's files before it writes any, so that a failure leaves the last good report whole. Gives
 * notices of the equations that it could not set, and the files that it could not replace.
 */
export async function writeReport(execution: Execution, out: string, options: WriteOptions): Promise<string[]> {
  const { name, notebook } = execution;
  const report = reportOf(execution, options.width);
  const studies = [...ledgersOf(notebook).keys()];
  const [study] = studies;
  const notices = resultOf<string[]>(notebook, "notices") ?? [];
  const links = { places: placesIn(out), name, study, ...neighboursOf(name, out, options) };

  const files = await exhibitFiles(report, notices, options.signal);
  const { pdf, warnings } = reportPdf(report);
  files.set(`${name}.ipynb`, JSON.stringify(notebook, null, 1));
  files.set("report.html", reportHtml(report, links));
  files.set("report.pdf", pdf);

  const folder = join(out, name);
  const own = new OwnFiles(folder, () => readSummary(folder)?.files ?? []);
  const summary: Summary = {
    title: report.title,
    study,
    studies,
    notices,
    question: questionOf(report),
    findings: resultOf(notebook, "findings") ?? [],
    ...contentsOf(report),
    conclusions: conclusionsOf(report),
    cover: notebook.metadata.tailbook?.cover,
    files: ["summary.json", ...Array.from(files, ([path, content]) => own.placeFor(path, content))],
  };
  files.set("summary.json", JSON.stringify(summary, null, 2));

  options.signal.throwIfAborted();
  return [...warnings, ...own.replace(files)];
}

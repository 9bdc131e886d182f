// Whether a notebook and its studies' folders agree.
import { dirname, join } from "node:path";
import { userPath } from "../lib/datasets/locations.ts";
import type { PublishedFigure } from "../lib/ledger/folder/figures.ts";
import {
  checkSeries,
  FIGURES,
  MANIFEST,
  readStudy,
  type StudyFolder,
  studyNamed,
  unlisted,
} from "../lib/ledger/folder/folder.ts";
import { demandAt, StudyError } from "../lib/ledger/folder/problems.ts";
import { countStatuses, NOT_RECORDED } from "../lib/ledger/ledger.ts";
import { ledgersOf, type Notebook, type NotebookFile, resultOf, studiesOf } from "./notebook/notebook.ts";

/** Only of a user's study: a workspace's copy of one of our notebooks may be older than our list of figures. */
function demandRecorded(
  { name, path, isOwn, figures }: StudyFolder,
  isRecorded: (figure: PublishedFigure) => boolean,
): void {
  const lost = isOwn && figures.find((figure) => !isRecorded(figure));
  if (!lost) return;

  const id = lost.id.slice(name.length + 1);
  const problem = `The notebook never records "${id}". Remove this line, or call study.record("${id}", value); ` +
    `to leave it for later, study.record("${id}", null, { unchecked: "Not yet replayed." }).`;
  demandAt(false, join(path, FIGURES), lost.line, problem);
}

/** Fails on whatever the studies' files and the notebook's code show to be wrong. */
export function checkBeforeRun({ path, notebook }: NotebookFile, parameters: Record<string, unknown> = {}): void {
  for (const { name, records, isHandedOn, showsLedger } of studiesOf(notebook)) {
    const study = readStudy(name, [dirname(path), userPath(".")]);
    for (const { id, cell, line } of records) {
      const isListed = study?.figures.some((figure) => figure.id === `${name}.${id}`);
      if (id !== undefined) demandAt(isListed, `${path}, cell ${cell}`, line, unlisted(id, name, study));
    }

    if (study && !("series" in parameters)) checkSeries(study, dirname(path));
    if (!study?.isOwn || isHandedOn) continue;

    if (records.length > 0 && !showsLedger) {
      throw new StudyError(`${path} records figures, but shows no ledger. End it with: await study.showLedger();`);
    }
    if (showsLedger) {
      demandRecorded(study, (figure) => records.some(({ id }) => id === undefined || figure.id === `${name}.${id}`));
    }
  }
}

/** Fails on a figure that the run did not record. Gives a warning for each study whose own run reproduces too few. */
export function checkAfterRun(notebook: Notebook): string[] {
  const isOwnRun = resultOf<string[]>(notebook, "notices")?.length === 0;
  return [...ledgersOf(notebook)].flatMap(([name, rows]) => {
    const study = studyNamed(name);
    if (!study) return [];

    demandRecorded(study, (figure) => rows.find(({ id }) => id === figure.id)?.note !== NOT_RECORDED);
    const { reproduced } = countStatuses(rows);
    const least = study.leastReproduced?.ownData ?? 0;
    const warning = `Reproduced: ${reproduced}, but ${join(study.path, MANIFEST)} has ${least} as "leastReproduced".`;
    return isOwnRun && reproduced < least ? [warning] : [];
  });
}

// A study is a folder with a manifest: ours in lib/studies/, and a user's in their workspace's studies/.
import { join } from "node:path";
import { catalogue } from "../../datasets/catalogue.ts";
import { exists, namesIn } from "../../datasets/files.ts";
import { findFiles, ownFolders } from "../../datasets/find.ts";
import { PACKAGE_ROOT, workspaceOf } from "../../datasets/locations.ts";
import { listed } from "../../numeric/listed.ts";
import { decode } from "../../series/reading/decode.ts";
import { parseFigures, type PublishedFigure } from "./figures.ts";
import { lineOfField, type Manifest, parseManifest } from "./manifest.ts";
import { demandAt, StudyError } from "./problems.ts";

export const MANIFEST = "study.json";
export const FIGURES = "published.csv";
export const OUR_STUDIES: string = join(PACKAGE_ROOT, "lib", "studies");

export interface StudyFolder extends Manifest {
  readonly name: string;
  readonly path: string;
  /** It is the user's, and not one of the book's. */
  readonly isOwn: boolean;
  readonly figures: readonly PublishedFigure[];
}

/** The names of the studies in a folder. */
export function studiesIn(folder: string): string[] {
  return namesIn(folder).filter((name) => exists(join(folder, name, MANIFEST)));
}

/** Where the workspace around a folder keeps its own studies. */
export function ownStudies(near: string): string {
  return join(workspaceOf(near) ?? near, "studies");
}

function textOf(file: string): string {
  demandAt(exists(file), file, 1, "There is no such file. A study needs it: `init --study` writes one to start from.");
  try {
    return decode(Deno.readFileSync(file), {}).text;
  } catch {
    throw new StudyError(`${file} cannot be read as text. Save it as plain text, in UTF-8.`);
  }
}

const lastRead = new Map<string, StudyFolder>();

/** Reads and checks a study's files. The user's own are looked for in the workspaces around `near`. */
export function readStudy(name: string, near: readonly string[] = ownFolders()): StudyFolder | undefined {
  const ours = join(OUR_STUDIES, name);
  const places = [...near.map((folder) => join(ownStudies(folder), name)), ours];
  const path = places.find((place) => exists(join(place, MANIFEST)));
  if (!path) return undefined;

  const isOwn = path !== ours;
  const file = join(path, MANIFEST);
  const clash = `Tailbook has a study "${name}" of its own. Rename this folder, and the study in its notebook.`;
  demandAt(!isOwn || !exists(join(ours, MANIFEST)), file, 1, clash);

  const manifest = parseManifest(textOf(file), file);
  const figures = parseFigures(textOf(join(path, FIGURES)), join(path, FIGURES), name);
  const study = { ...manifest, name, path, isOwn, figures };
  lastRead.set(name, study);
  return study;
}

/** A study as it was last read. */
export function studyNamed(name: string): StudyFolder | undefined {
  return lastRead.get(name) ?? readStudy(name);
}

/** The printed figure that a row of the ledger is about, if its study still lists it. */
export function figureOf({ study, id }: { study: string; id: string }): PublishedFigure | undefined {
  return studyNamed(study)?.figures.find((figure) => figure.id === id);
}

/** As {@link demandAt}, for a field of a study's manifest. */
export function demandOfField(condition: unknown, { path }: StudyFolder, field: keyof Manifest, problem: string): void {
  const file = join(path, MANIFEST);
  if (!condition) demandAt(false, file, lineOfField(textOf(file), field), problem);
}

/** Fails unless each of a study's series is in the catalogue, or is a file that a notebook in that folder finds. */
export function checkSeries(study: StudyFolder, notebookFolder: string): void {
  const { path, series } = study;
  const ids = catalogue().map(({ id }) => id);
  const lost = series.find((id) => !ids.includes(id) && findFiles(id, false, [path, notebookFolder]).length === 0);
  const problem = `The series "${lost}" is not there. Put that file in the study's folder or beside the notebook, ` +
    `or name one of: ${ids.join(", ")}.`;
  demandOfField(!lost, study, "series", problem);
}

/** What to do about a figure that a notebook names and its study does not list. */
export function unlisted(id: string, name: string, study?: StudyFolder): string {
  const cure = study
    ? `Correct the id, or add a line for it to ${join(study.path, FIGURES)}.`
    : `Correct the study's name, or make its folder: there is no ${join("studies", name, MANIFEST)} in the workspace.`;
  return `The study "${name}" has no published figure "${id}". ${cure}`;
}

export function citationOf({ authors, year, title, source }: Manifest): string {
  const parts = [`${listed(authors)} (${year ?? "undated"})`, title, source ?? []].flat();
  return parts.map((part) => /[.?!]$/.test(part) ? part : `${part}.`).join(" ");
}

import { basename, join, resolve } from "node:path";
import { exists, isFile, namesIn } from "../../lib/datasets/files.ts";
import { PACKAGE_ROOT, userPath, workspaceOf } from "../../lib/datasets/locations.ts";
import type { LedgerRow } from "../../lib/ledger/ledger.ts";
import { demand, InputError } from "../../lib/numeric/checks.ts";
import { once } from "../../lib/numeric/results.ts";
import { type Bundle, type Payload, PAYLOAD_TYPE } from "../../lib/present/display.ts";
import { type StudyUse, studyUses } from "./study_uses.ts";

/** The parts of nbformat 4 that the runner uses. */
export interface Output {
  output_type: string;
  data?: Bundle;
  name?: string;
  text?: string;
  metadata?: object;
  execution_count?: number;
}

export interface Cell {
  id?: string;
  cell_type: string;
  source: string | string[];
  metadata: { tags?: string[] };
  outputs?: Output[];
  execution_count?: number | null;
}

export interface Notebook {
  nbformat_minor: number;
  cells: Cell[];
  metadata: { title?: string; tailbook?: { study?: string; cover?: string } };
}

export interface NotebookFile {
  /** The file's name without .ipynb, which is also the name of its report's folder. */
  readonly name: string;
  readonly path: string;
  readonly notebook: Notebook;
}

export function sourceOf(cell: Cell): string {
  return [cell.source].flat().join("");
}

export function hasTag(cell: Cell, tag: string): boolean {
  return cell.metadata?.tags?.includes(tag) ?? false;
}

export function payloadOf(output: Output): Payload | undefined {
  return output.data?.[PAYLOAD_TYPE] as Payload | undefined;
}

/** The values that the notebook handed over under a name. */
function resultsOf<T>({ cells }: Notebook, name: string): T[] {
  const payloads = cells.flatMap((cell) => cell.outputs ?? []).map(payloadOf);
  return payloads.flatMap((payload) => payload?.kind === "result" && payload.name === name ? [payload.value as T] : []);
}

export function resultOf<T>(notebook: Notebook, name: string): T | undefined {
  return resultsOf<T>(notebook, name).at(-1);
}

/** The last ledger that the notebook showed of each of its studies, by the study's name. */
export function ledgersOf(notebook: Notebook): Map<string, LedgerRow[]> {
  const shown = resultsOf<LedgerRow[]>(notebook, "ledger").filter((rows) => rows.length > 0);
  return new Map(shown.map((rows) => [rows[0].study, rows]));
}

export function studiesOf({ cells }: Notebook): StudyUse[] {
  return studyUses(cells.map((cell) => cell.cell_type === "code" ? sourceOf(cell) : ""));
}

/** Whether a notebook opens a study, or its metadata say that it belongs to it. */
export function isOfStudy({ notebook }: NotebookFile, study: string): boolean {
  return notebook.metadata.tailbook?.study === study || studiesOf(notebook).some(({ name }) => name === study);
}

export function parseNotebook(text: string, path: string): Notebook {
  try {
    const notebook = JSON.parse(text);
    if (!Array.isArray(notebook.cells)) throw new Error("it has no cells");
    return { metadata: {}, ...notebook };
  } catch (error) {
    throw new InputError(`${path} cannot be read as a notebook: ${(error as Error).message}`);
  }
}

export function readNotebook(path: string): NotebookFile {
  return { name: basename(path, ".ipynb"), path, notebook: parseNotebook(Deno.readTextFileSync(path), path) };
}

export function notebooksIn(folder: string): NotebookFile[] {
  return namesIn(folder).filter((name) => name.endsWith(".ipynb")).map((name) => readNotebook(join(folder, name)));
}

/** The notebooks of the workspace, if the user is in one, or else the package's own. */
function bookFolder(): string {
  const workspace = workspaceOf(userPath("."));
  return join(workspace && exists(join(workspace, "notebooks")) ? workspace : PACKAGE_ROOT, "notebooks");
}

/** A notebook by its path from where the command was typed, or else from the folder in which `lab` saves new ones. */
function notebookAt(path: string): NotebookFile {
  const places = [...new Set([userPath(path), resolve(bookFolder(), path)])];
  const found = places.find(isFile);
  demand(found, `There is no notebook at ${places.join(" or ")}. Save it under that name, or give its whole path.`);

  return readNotebook(found);
}

/** The notebook of the study with that name, or else those with that name, number, or word in their name. */
function notebooksCalled(key: string, book: readonly NotebookFile[]): NotebookFile[] {
  const ofStudy = book.filter((file) => isOfStudy(file, key));
  if (ofStudy.length > 0) return ofStudy;

  const hasNumber = (name: string): boolean => /^\d+$/.test(key) && parseInt(name) === Number(key);
  const matches = book.filter(({ name }) => name === key || hasNumber(name) || name.split("_").includes(key));
  const names = book.map(({ name }) => name).join(", ");
  demand(matches.length > 0, `There is no notebook "${key}". Give a path, or one of: ${names}.`);

  return matches;
}

/** Notebooks by path, number or study; all of the book if none is named. */
export function findNotebooks(wanted: readonly string[]): NotebookFile[] {
  const book = once(() => notebooksIn(bookFolder()));
  const find = (key: string): NotebookFile[] =>
    key.endsWith(".ipynb") ? [notebookAt(key)] : notebooksCalled(key, book());
  const found = wanted.length === 0 ? book() : wanted.flatMap(find);

  const unique = [...new Map(found.map((file) => [file.path, file])).values()];
  demand(
    new Set(unique.map(({ name }) => name)).size === unique.length,
    "Two notebooks have the same name, so their reports would too. Run them apart.",
  );

  return unique;
}

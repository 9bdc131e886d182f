import { dirname, join } from "node:path";
import { homeFolder, useDataFolder, userPath } from "../../lib/datasets/locations.ts";
import { ownStudies, studiesIn } from "../../lib/ledger/folder/folder.ts";
import { StudyError } from "../../lib/ledger/folder/problems.ts";
import { runBook } from "../book.ts";
import type { BookFlags } from "../book_flags.ts";
import { CellError } from "../notebook/execute.ts";
import { findNotebooks, isOfStudy } from "../notebook/notebook.ts";
import { parseParameters, withTypedFiles } from "../notebook/parameters.ts";
import { placesIn } from "../report/index_page.ts";
import { checkWritable } from "../report/own_files.ts";
import { checkBeforeRun } from "../study_checks.ts";
import { inPlainWords } from "../system_errors.ts";
import { fetchCommand } from "./fetch.ts";

export async function runCommand(
  names: string[],
  flags: BookFlags & { parameter?: string[]; fetch?: boolean },
): Promise<void> {
  const files = findNotebooks(names);
  const values = parseParameters(flags.parameter ?? [], files);
  useDataFolder(flags.data);
  files.forEach((file, i) => checkBeforeRun(file, values[i]));

  const studies = ownStudies(userPath("."));
  for (const name of names.length === 0 ? studiesIn(studies) : []) {
    if (files.some((file) => isOfStudy(file, name))) continue;
    console.error(`${join(studies, name)} is left out, as no notebook has new Study("${name}").`);
  }

  const out = flags.out ? userPath(flags.out) : join(homeFolder(), "reports");
  checkWritable(out);

  const fetchError = flags.fetch
    ? await fetchCommand([], flags).then(() => undefined, (error: Error) => error)
    : undefined;
  if (fetchError) console.error(`${inPlainWords(fetchError.message)}\nThe book runs with the series that it has.`);
  const jobs = files.map((file, i) => ({ file, parameters: withTypedFiles(values[i], dirname(file.path)) }));
  await runBook(jobs, out, flags).catch((error) => {
    throw error instanceof CellError && error.cause === "StudyError" ? new StudyError(error.message) : error;
  });
  if (fetchError) {
    console.error("Some series could not be fetched, as said above. Reports with a stand-in say so at their top.");
  }

  console.error(`Open ${join(out, placesIn(out).front)}`);
}

// Usage: check_exhibits.ts BOOK_DIR EXHIBITS.csv. Fails if a table or figure of a document that can be computed has no
// counterpart, if a row of the ledger has none to link to, or if a caption answers an exhibit that the document does not
// have. Also fails on an empty caption, and on an id that is shown in place of its label.
import { join } from "node:path";
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { notebooksIn, payloadOf } from "../cli/notebook/notebook.ts";
import type { LedgerRow } from "../lib/ledger/ledger.ts";
import { readingProblems } from "../tests/support/reading.ts";

const [book, list] = Deno.args;
const options = { header: true, skipEmptyLines: true } as const;
const exhibits =
  Papa.parse<{ study: string; exhibit: string; kind: string }>(Deno.readTextFileSync(list), options).data;

const answered = new Set<string>();
const unreadable: string[] = [];
for (const folder of Deno.readDirSync(book)) {
  for (const { name, notebook } of folder.isDirectory ? notebooksIn(join(book, folder.name)) : []) {
    unreadable.push(...readingProblems(notebook).map((problem) => `${name}: ${problem}`));
    const study = notebook.metadata.tailbook?.study;
    for (const payload of notebook.cells.flatMap(({ outputs = [] }) => outputs).map(payloadOf)) {
      if (payload?.kind !== "figure" && payload?.kind !== "table") continue;
      for (const exhibit of payload.exhibits ?? []) answered.add(`${study}: ${exhibit}`);
    }
  }
}

const known = new Map(exhibits.map(({ study, exhibit, kind }) => [`${study}: ${exhibit}`, kind]));
const ledger: LedgerRow[] = JSON.parse(Deno.readTextFileSync(join(book, "ledger.json")));
// Some numbers are printed in a section's text, and in no exhibit.
const recorded = new Set(ledger.map(({ study, exhibit }) => `${study}: ${exhibit}`));
const computable = [...known.keys()].filter((key) => known.get(key) !== "not-computable");
const wanted = [...new Set([...computable, ...recorded])];
const exists = (key: string): boolean => known.has(key) || (recorded.has(key) && key.includes(": Section "));
const problems = [
  ...unreadable,
  ...wanted.filter((key) => !answered.has(key)).map((key) => `${key} has no counterpart`),
  ...[...answered].filter((key) => !exists(key)).map((key) => `${key} is not in the document`),
];
console.log(problems.join("\n") || `All ${wanted.length} exhibits that can be computed have a counterpart.`);
Deno.exit(problems.length > 0 ? 1 : 0);

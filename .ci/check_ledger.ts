// Usage: check_ledger.ts LEDGER.json [--offline] [STUDY…]. Fails if a published figure is missing or unexplained, if a
// "match" is not reproduced, or if a study reproduces fewer figures than its manifest asks, or its manifest asks nothing.
// With --offline the run had the bundled series alone.
import type { PublishedFigure } from "../lib/ledger/folder/figures.ts";
import { OUR_STUDIES, studiesIn, studyNamed } from "../lib/ledger/folder/folder.ts";
import type { LedgerRow } from "../lib/ledger/ledger.ts";

/**
 * A "match" that only a reading reaches which the document's other numbers rule out. It must equal the value that a plain
 * recursion gives at the printed parameters instead: see tests/studies/sp500_test.ts.
 */
const OUT_OF_REACH: Record<string, number> = { "sp500.igarch.loglik": 8103.786 };

const isOffline = Deno.args.includes("--offline");
const [path, ...names] = Deno.args.filter((arg) => arg !== "--offline");
const ledger: LedgerRow[] = JSON.parse(Deno.readTextFileSync(path));
const studies = (names.length > 0 ? names : studiesIn(OUR_STUDIES)).map((name) => studyNamed(name)!);
const figures = studies.flatMap((study) => study.figures);

function problemOf({ id, expect }: PublishedFigure): string | undefined {
  const row = ledger.find((candidate) => candidate.id === id);
  if (!row || row.computed === null) return "has no computed value";
  if (!row.exhibit) return "names no exhibit";
  if (row.status !== "reproduced" && !row.note) return "has no note";
  if (isOffline && row.status === "not-checked") return undefined;
  if (id in OUT_OF_REACH) return Math.abs(row.computed - OUT_OF_REACH[id]) < 0.001 ? undefined : "has moved";
  if (expect === "match" && row.status !== "reproduced") {
    return `is ${row.status}: ${row.computed}, not ${row.published}`;
  }
}

const problems = figures.flatMap((figure) => problemOf(figure) ? `${figure.id} ${problemOf(figure)}` : []);
for (const { name, leastReproduced } of studies) {
  const reproduced = ledger.filter((row) => row.study === name && row.status === "reproduced").length;
  if (!leastReproduced?.ownData) problems.push(`${name} has no floor: give its study.json a "leastReproduced" above 0`);
  else if (reproduced < leastReproduced[isOffline ? "offline" : "ownData"]) {
    problems.push(`${name} reproduces only ${reproduced} figures`);
  }
}
console.log(problems.join("\n") || `The ledger holds all ${figures.length} figures, as expected.`);
Deno.exit(problems.length > 0 ? 1 : 0);

// A row's status under every combination of what decides it, and all that a study then shows of its rows.
import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { Study } from "tailbook/notebook";
import { conclusionRows, conclusionSentence } from "../../lib/ledger/conclusions.ts";
import { countExact, countStatuses, judge, upgradedRow } from "../../lib/ledger/ledger.ts";
import { recordEither } from "../../lib/ledger/record.ts";
import { unfitData } from "../../lib/ledger/sources.ts";
import { exhibitSheet } from "../../lib/ledger/tables.ts";
import { PAYLOAD_TYPE } from "../../lib/present/payload.ts";
import { printedBy, refuses } from "../support/helpers.ts";
import { publishedFigures } from "../support/studies.ts";

const FIGURE = { study: "s", id: "s.x", figure: "x", published: -1.1, decimals: 2, tolerance: 0.1, expect: "match" };
const GAPS = [0, 0.005, -0.005, 0.00501, 0.1, -0.1, 0.1 + 1e-14, -0.2];

const rows = ["match", "open", "erratum"].flatMap((expect) =>
  GAPS.flatMap((gap) =>
    [undefined, "other data"].flatMap((unchecked) =>
      [undefined, "shown", "inferred", "unknown"].flatMap((cause) =>
        [undefined, "why"].map((note) => ({ expect, gap, unchecked, cause, note }))
      )
    )
  )
);

function expectedOf({ expect, gap, unchecked, cause, note }) {
  if (unchecked) return { status: "not-checked", cause: null, note: unchecked };
  if (expect === "erratum") return { status: "erratum", cause: cause ?? "shown", note: note ?? "" };
  if (Math.abs(gap) > 0.1) {
    return {
      status: "differs",
      cause: cause ?? "unknown",
      note: note ?? "The cause is unknown, and nothing else was tried.",
    };
  }
  const departs = cause === "shown" || cause === "inferred";
  return { status: "reproduced", cause: departs ? cause : null, note: departs ? note ?? "" : "" };
}

Deno.test("status, exactness, cause and note follow from the numbers, whatever else is said", () => {
  const judged = rows.map((row) => {
    const { expect, gap, unchecked, cause, note } = row;
    const computed = FIGURE.published + gap;
    const found = judge({ ...FIGURE, expect }, { computed, cause, note }, unchecked);
    const given = { study: "s", id: "s.x", exhibit: null, published: -1.1, computed, tolerance: 0.1, corrected: null };
    assertEquals(found, { ...given, exact: Math.abs(gap) <= 0.005, ...expectedOf(row) });
    return found;
  });
  assertEquals(countStatuses(judged), { "reproduced": 96, "differs": 32, "erratum": 64, "not-checked": 192 });
  assertEquals(countExact(judged), 48);
  assertEquals(judge({ ...FIGURE, published: 0, tolerance: 0 }, { computed: 0 }).status, "reproduced");
  assertEquals(judge({ ...FIGURE, published: 0 }, { computed: null }, "missing").exact, false);
});

Deno.test("a printed whole number has no decimals, and a stored row of an unknown figure is exact only if equal", () => {
  const { decimals } = publishedFigures().find(({ id }) => id === "wig.wig.garch.violations-5");
  assertEquals(decimals, 0);
  const exactAt = (computed) =>
    upgradedRow({ study: "gone", id: "gone", published: 2, computed, status: "reproduced" }).exact;
  assertEquals([2, 2.001].map(exactAt), [true, false]);
});

Deno.test("a stand-in, or a file that does not fill the span, cannot be compared with the print", () => {
  const reasonOf = (standIn, complete) => unfitData([{ name: "Mine", source: { id: "own", standIn, complete } }]);
  assertEquals([reasonOf(false, true), reasonOf(true, true), reasonOf(false, false)], [
    undefined,
    "Computed on a bundled stand-in for Mine.",
    "The file of Mine does not cover the study's span.",
  ]);
});

Deno.test("a study records its own figures only, finds them by their ids, and says why it could not check them", () => {
  const study = new Study("sp500");
  refuses(() => study.record("none", 1), 'no published figure "none"');
  refuses(() => study.published("none"), 'no published figure "none"');
  refuses(() => study.sideBySide("t", "", "kurt"), "has been recorded yet");

  const options = { exhibit: "as printed", cause: "shown", note: "A slip." };
  recordEither(study, "kurtosis", study.published("kurtosis"), options, { note: "Not needed." });
  recordEither(study, "skewness", 1, { ...options, exhibit: "otherwise" }, { note: "Other days." });
  assertEquals(study.rows().map(({ cause, note }) => [cause, note]), [["shown", "A slip."], [
    "unknown",
    "Other days.",
  ]]);
  assertEquals(["kurtosis", "skewness", "none"].map((id) => study.differs(id)), [false, true, false]);
  const exhibitsOf = (ids) => study.rows(ids).map(({ exhibit }) => exhibit);
  assertEquals([undefined, "k", /^s/, /k/].map(exhibitsOf), [
    ["as printed", "otherwise"],
    ["as printed"],
    ["otherwise"],
    ["as printed", "otherwise"],
  ]);

  const notesOf = (parameters, unchecked) => {
    const other = new Study("sp500", parameters);
    other.record("kurtosis", 1, { unchecked });
    const { header, note } = other.sideBySide("t", "", "kurt").bundle[PAYLOAD_TYPE];
    assertEquals(header, ["figure", "printed", "status"]);
    return note;
  };
  assertEquals(notesOf({ quick: true }), "This was a quick run.");
  assertEquals(notesOf({ threshold: 1, quick: true }), "This run changed threshold.");
  assertEquals(notesOf({ threshold: 0.04 }, "Other prices."), "Other prices.");

  const changed = new Study("sp500", { threshold: 1 });
  changed.record("none", 1);
  assertStringIncludes(changed.sideBySide("t", "", "").bundle["text/plain"], "prints none");
});

Deno.test("a value has the printed digits: two more beside one decimal, six at most, and its own beside a count", () => {
  const cellsOf = (decimals, computed) => {
    const { study, id } = publishedFigures().find((figure) => figure.decimals === decimals);
    const run = new Study(study);
    run.record(id.slice(study.length + 1), computed, { corrected: computed });
    return run.sideBySide("t", "", "").bundle[PAYLOAD_TYPE].cells[0].slice(2, 4);
  };
  const most = Math.max(...publishedFigures().map(({ decimals }) => decimals));
  const cases = [[0, 7, "7"], [0, 1.25, "1.250"], [1, 1.25, "1.250"], [2, 1.25, "1.25"], [most, 1.25, "1.250000"]];
  for (const [decimals, computed, text] of cases) assertEquals(cellsOf(decimals, computed), [text, text]);
});

Deno.test("exhibits with more differences come first, and then those with more errata", () => {
  const some = [["a", "reproduced"], [null, "erratum"], ["c", "differs"], ["c", "reproduced"]];
  const sheet = exhibitSheet(some.map(([exhibit, status]) => ({ exhibit, status, exact: exhibit === "a" })));
  assertEquals(sheet.rows.map(Object.values), [["c", 2, 1, 0, 1, 0, 0], ["other", 1, 0, 0, 0, 1, 0], [
    "a",
    1,
    1,
    1,
    0,
    0,
    0,
  ]]);
});

Deno.test("the ledger that a study shows counts every printed figure, recorded or not", async () => {
  const count = publishedFigures().filter(({ study }) => study === "sp500").length;
  const study = new Study("sp500");
  const bare = await printedBy(() => study.showLedger());
  study.record("kurtosis", 14.09, { exhibit: "Table 1" });
  study.record("skewness", 1, { note: "Far off." });
  const text = await printedBy(() => study.showLedger());

  assertStringIncludes(text, `Of ${count} printed figures, **1 reproduced**, 0 of them`);
  assertStringIncludes(text, `Differences: 1. Errata: 0. Not checked: ${count - 2}.`);
  for (const part of ["Exact:", "Skewness", "Far off.", "does not compute the figure"]) {
    assertStringIncludes(text, part);
  }
  assertEquals(bare.includes("Exact:"), false);
});

Deno.test("a conclusion is judged by its cases, and other data do not speak for the study", () => {
  const claims = [true, [true, true], [true, false], [false, false], []].map((holds) => ({
    claim: "c",
    test: "t",
    holds,
  }));
  assertEquals(conclusionRows(claims).map(({ outcome, cases }) => `${outcome} ${cases}`.trim()), [
    "supported",
    "supported 2 of 2",
    "supported in part 1 of 2",
    "not supported 0 of 2",
    "not tested",
  ]);
  const sentenceOf = (ownData) => conclusionSentence(claims.slice(0, 3), ownData).bundle["text/plain"];
  const counts = "3 main conclusions, 2 are supported and 1 is supported in part.";
  assertEquals(sentenceOf(true), `**What survives.** Of the study's ${counts}`);
  assertEquals(sentenceOf(false), `**On these data,** which cannot confirm or refute the study: of its ${counts}`);
});

Deno.test("a run is given a notice only for what sets it apart from the study", async () => {
  const noticeOf = async (parameters) =>
    (await printedBy(() => new Study("sp500", parameters).showSources())).split("\n")[0];
  assertEquals(await noticeOf({}), "This run uses the following data.");
  assertEquals(await noticeOf({ threshold: 1 }), "**Note.** These parameters are not the study's: threshold.");
});

Deno.test("a conclusion without a verdict, and a figure without a number, are refused with the cure", async () => {
  const study = new Study("sp500", {});
  await assertRejects(() => study.showConclusions([{ claim: "A", supported: true }]), RangeError, "where holds is");
  refuses(() => judge(FIGURE, { computed: undefined }), "but undefined. Record a number");
});

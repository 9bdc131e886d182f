import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Study } from "tailbook/notebook";
import { commandLine } from "../../lib/datasets/command_line.ts";
import { judge, upgradedRow } from "../../lib/ledger/ledger.ts";
import { standInNotice } from "../../lib/ledger/sources.ts";
import { exhibitSheet, ledgerSheets } from "../../lib/ledger/tables.ts";
import { PAYLOAD_TYPE } from "../../lib/present/payload.ts";
import { inFolder, printedBy } from "../support/helpers.ts";
import { pricesWithSplit } from "../support/own_prices.ts";
import { publishedFigures } from "../support/studies.ts";

const printed = { study: "s", id: "s.x", figure: "x", published: 1.1, decimals: 2, tolerance: 0.1, expect: "match" };

Deno.test("a value that is not a number has no status", () => {
  assertThrows(() => judge(printed, { computed: NaN }), RangeError, "s.x");
  assertThrows(() => judge(printed, { computed: 1, corrected: NaN }), RangeError, "s.x");
});

Deno.test("printed trailing zeros count as digits", () => {
  const figure = publishedFigures().find(({ id }) => id === "copula.block.lower.q0.995");
  assertEquals([figure.published, figure.decimals, judge(figure, { computed: 9.032 }).exact], [9.03, 4, false]);
});

Deno.test("a row of the first format keeps all that it held", () => {
  const old = { study: "sp500", id: "sp500.kurtosis", published: 14.08, computed: 14.083, tolerance: 4, note: "" };
  const added = { exhibit: null, exact: true, corrected: null, cause: null };
  assertEquals(upgradedRow({ ...old, status: "reproduced" }), { ...old, status: "reproduced", ...added });
  assertEquals(upgradedRow({ ...old, id: "gone", status: "differs" }).cause, "unknown");

  const current = judge(printed, { computed: 1.2, exhibit: "Table 1", cause: "inferred", corrected: 3 });
  assertEquals(upgradedRow(current), current);
});

Deno.test("the ledger's tables put differences first, and the replay beside the correction", () => {
  const study = new Study("sp500");
  study.record("kurtosis", 14.083, { exhibit: "Table 1", corrected: 11.083, cause: "shown", note: "a" });
  study.record("skewness", 1, { exhibit: "Table 2", note: "b" });
  assertEquals(exhibitSheet(study.rows()).rows.map(({ exhibit, differs }) => [exhibit, differs]), [
    ["Table 2", 1],
    ["Table 1", 0],
  ]);
  const { figures, notes } = ledgerSheets(study.rows());
  assertEquals(figures.rows.map(({ figure, note }) => [figure, notes.rows.find((row) => row.note === note).text]), [
    ["Skewness", "b"],
    ["Kurtosis", "a"],
  ]);

  const { header, cells } = study.sideBySide("t", "", "kurt").bundle[PAYLOAD_TYPE];
  assertEquals([header, ...cells], [
    ["figure", "printed", "replayed", "corrected", "status"],
    ["Kurtosis", "14.08", "14.08", "11.08", "reproduced"],
  ]);
  assertEquals([study.comparable(), new Study("sp500", { series: "dax" }).comparable()], [true, false]);
});

const concluded = (parameters) =>
  printedBy(async () => {
    const study = new Study("bitcoin", parameters);
    await study.showSources();
    await study.showConclusions([{ claim: "Tails are heavy", test: "a test", holds: true }]);
  });

Deno.test("conclusions say which changed parameters do not reach them, and a quick run has none", async () => {
  const quick = await concluded({ quick: true });
  assertMatch(quick, /Tails are heavy.*not tested/);
  assertEquals(quick.match(/supported|survives/), null);

  assertMatch(await concluded({ from: "2018-01-01" }), /What survives.*`from` does not reach the backtests/);
  assertMatch(await concluded({ backtests: [] }), /On these data.*1 is supported\.$/);
  assertEquals(new Study("sp500", { column: "Open" }).comparable(), false);
});

Deno.test("the sources come with the reader's warnings, once each, and with a span that the file does not fill", () =>
  inFolder(async (folder) => {
    Deno.writeTextFileSync(`${folder}/mine.csv`, pricesWithSplit("djia", "2019", "2023"));
    const study = new Study("own");
    await study.load(`${folder}/mine.csv`, { from: "2005-01-01", to: "2022-12-31" });
    await study.load(`${folder}/mine.csv`);
    const checks = (await printedBy(() => study.showSources())).match(/Check\..*/g);
    assertEquals(checks.length, 2);
    assertMatch(checks[0], /mine: Jumps that look like a split/);
    assertMatch(checks[1], /from 2005-01-01 to 2022-12-31, but the file covers only 2019-01-02 to 2022-12-30/);
  }));

Deno.test("a stand-in's notice names the series, and gives the command that works here", () => {
  const dax = { name: "DAX", dates: ["1994-11-07", "2006-10-31"], source: { id: "wig" } };
  assertEquals(
    standInNotice([dax]),
    "Bundled series stand in: DAX in 1994–2006 for WIG. " +
      `Download the right ones with \`${commandLine("fetch wig")}\`, and then run the notebook again.`,
  );
  assertMatch(standInNotice([{ ...dax, name: "WIG" }]), /WIG in 1994–2006 for the years requested/);
});

import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { riskSeconds, timeNotice } from "../../cli/risk_time.ts";
import { dateOfDay } from "../../lib/series/series.ts";
import { cli, startCli } from "../support/cli.ts";
import { close, garchReturns, inFolder, ROOT } from "../support/helpers.ts";

function writePrices(path, count) {
  const [a, b] = [1, 2].map((seed) => garchReturns(count, seed));
  const price = (r, t) => (100 * Math.exp(tb.sum(r.subarray(0, t)))).toFixed(8).replace(".", ",");
  Deno.writeTextFileSync(
    path,
    ["Data;<A>;B", ...tb.range(0, count + 1).map((t) => `${dateOfDay(18_000 + t)};${price(a, t)};${price(b, t)}`)].join(
      "\n",
    ),
  );
  return a;
}

Deno.test("inspect gives the same JSON in any time zone and locale, and asks about an ambiguous file", () =>
  inFolder(async (folder) => {
    Deno.writeTextFileSync(
      `${folder}/p.csv`,
      "Date,A,B\n1705017600,1,1.5\n1705276800,1,\n1705363200,1,1.6\n1705449600,1,1.7\n1705536000,1,1.8",
    );
    for (
      const env of [{ TZ: "Pacific/Honolulu", LC_ALL: "tr_TR.UTF-8" }, {
        TZ: "Pacific/Auckland",
        LC_ALL: "de_DE.UTF-8",
      }]
    ) {
      const { stdout } = await cli(["inspect", "p.csv", "--column", "B", "--json"], folder, env);
      assertEquals(JSON.parse(stdout), {
        column: "B",
        count: 4,
        first: "2024-01-12",
        last: "2024-01-18",
        lastValue: 1.8,
        skipped: 1,
        warnings: [],
      });
    }
    for (const command of ["inspect", "risk"]) {
      const run = await cli([command, "p.csv"], folder);
      assertEquals([run.code, run.stdout], [2, ""]);
      assertStringIncludes(run.stderr, "--column");
    }
  }));

Deno.test("risk gives every model's forecast and backtest, and the portfolio's", () =>
  inFolder(async (folder) => {
    const returns = writePrices(`${folder}/p.csv`, 400);
    const run = await cli([
      "risk",
      "p.csv",
      "--column",
      "<A>",
      "--column",
      "B",
      "--weights",
      "70,30",
      "--value",
      "5000",
      "--window",
      "300",
      "--days",
      "40",
      "--level",
      "0.025",
      "--json",
      "--out",
      "out",
    ], folder);
    const { forecasts, backtests, omitted, report, recommended, positions } = JSON.parse(run.stdout);
    const names = [
      "historical",
      "normal",
      "ewma",
      "garch-normal",
      "garch-t",
      "garch-evt",
      "sv-evt",
      "portfolio-gaussian-copula",
      "portfolio-t-copula",
      "portfolio-historical",
      "portfolio-dcc",
    ];
    assertEquals([forecasts, backtests].map((rows) => rows.map(({ model }) => model)), [names, names]);
    close(forecasts[0].var, -tb.quantile(returns.subarray(-300), 0.025), 1e-8);
    assert(
      forecasts.every((risk) => risk.level === 0.025 && risk.es > risk.var && risk.var > 0) &&
        backtests.every(({ days }) => days === 40),
    );
    assert(forecasts.every(({ asOf }) => asOf === "2020-05-18"));
    assertEquals([recommended, positions[1].outcome, positions[1].weights], [null, "too-short", [0.7, 0.3]]);
    close(
      [forecasts[0].varShare, forecasts[9].varAmount],
      [1 - Math.exp(-forecasts[0].var), 5000 * forecasts[9].var],
      1e-9,
    );
    assert(forecasts[0].varAmount === undefined && forecasts[8].esError > 0);
    assertMatch(omitted.join(), /breaks.*needs 960 returns, and there are 400/);
    assert(!Deno.readTextFileSync(report).includes("<A>"));
  }));

Deno.test("a short series gets what it can support, with reasons for the rest", () =>
  inFolder(async (folder) => {
    writePrices(`${folder}/p.csv`, 40);
    const run = await cli(["risk", "p.csv", "--column", "B", "--weights=-1", "--out", "out"], folder);
    assertEquals(run.code, 0, run.stderr);
    assertMatch(run.stdout, /a short position in B[^]*ewma[^]*rough guide[^]*report\.html/);
    for (const part of ["garch-t", "the backtests", "the diagnostics"]) {
      assertStringIncludes(run.stderr, `Left out: ${part}.`);
    }
  }));

Deno.test("too many series or too long a horizon is refused before a file is read or a model fitted", async () => {
  const tooMany = new Array(121).fill("none.csv");
  for (const [args, limit] of [[tooMany, "at most 120 series"], [["none.csv", "--horizon=2501"], "at most 2500"]]) {
    const run = await cli(["risk", ...args], ROOT);
    assertEquals(run.code, 2);
    assertStringIncludes(run.stderr, limit);
  }

  const empty = { name: "A", dates: [], values: new Float64Array() };
  await assertRejects(() => tb.assessRisk(tooMany.map(() => empty)), tb.InputError, "at most 120 series");
  await assertRejects(() => tb.assessRisk(empty, { horizon: 2501 }), tb.InputError, "at most 2500");
});

Deno.test("the time is told for the backtest that the data allow, and only if it is long", () => {
  const usual = { series: 3, returns: 5000, window: 1000, days: 1000, horizon: 1 };
  const index = { ...usual, series: 100 };
  assertEquals(timeNotice(usual, 2), undefined);
  assertMatch(timeNotice(index, 2), /^This will take about \d0 minutes. With --days 0.* about \d minute/);
  assertMatch(timeNotice({ ...index, days: 0 }, 2), /minutes?. Ctrl-C/);
  assertEquals(riskSeconds({ ...index, returns: 1200 }, 64), riskSeconds({ ...index, days: 200 }, 2));
});

Deno.test("a year's horizon has no backtest unless one is asked for, and then the wait is told first", () =>
  inFolder(async (folder) => {
    writePrices(`${folder}/p.csv`, 2300);
    const year = ["risk", "p.csv", "--column", "B", "--horizon", "250", "--workers", "1", "--out", "out"];
    const firstWords = async (...flags) => {
      const child = startCli([...year, ...flags], folder);
      const { value } = await child.stderr.getReader().read();
      child.kill("SIGTERM");
      await child.status;
      return new TextDecoder().decode(value);
    };

    assertMatch(await firstWords(), /^Running/);
    assertMatch(await firstWords("--days", "1000"), /^This will take about \d minutes/);
  }));

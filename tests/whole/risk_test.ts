import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { loadSeries } from "tailbook/notebook";
import { cli } from "../support/cli.ts";
import { bundledReturns, close, inFolder, ROOT } from "../support/helpers.ts";

Deno.test("--horizon gives the risk of the summed days, and says so", () =>
  inFolder(async (folder) => {
    Deno.copyFileSync(`${ROOT}data/bundled/dax.csv`, `${folder}/dax.csv`);
    const flags = "--to 1993-12-31 --horizon 10 --level 0.05 --window 500 --days 30 --json --out out".split(" ");
    const run = await cli(["risk", "dax.csv", ...flags], folder);
    const { forecasts, backtests } = JSON.parse(run.stdout);

    const past = bundledReturns("dax", "1990-01-01", "1993-12-31").slice(-500);
    const sums = tb.range(0, 491).map((t) => tb.sum(past.subarray(t, t + 10)));
    close(forecasts[0].var, -tb.quantile(sums, 0.05), 1e-9);
    assert(backtests.length === 7 && backtests.every(({ days }) => days === 30));
    assertMatch(Deno.readTextFileSync(`${folder}/out/06_your_data/report.html`), /the 10 days after 1993-12-30/);
  }));

Deno.test("risk runs on an undated file, invents no date, and warns in flags from within its notebook", () =>
  inFolder(async (folder) => {
    const { values } = tb.logReturns(await loadSeries("sp500", { from: "2010-01-01", to: "2014-12-31" }));
    Deno.writeTextFileSync(`${folder}/r.txt`, values.join("\n"));
    const run = await cli("risk r.txt --returns log-percent --days 50 --json --out out".split(" "), folder);
    assertEquals(run.code, 0, run.stderr);

    assertMatch(run.stderr, /look like fractions.*use --returns log\./);

    const { asOf, forecasts, verdict } = JSON.parse(run.stdout);
    assertEquals([asOf, forecasts[0].asOf, forecasts.length], [null, null, 14]);
    assertStringIncludes(verdict, `after day ${values.length}`);
    assert(!/\d{4}-\d\d-\d\d/.test(Deno.readTextFileSync(`${folder}/out/06_your_data/figures/record.csv`)));
  }));

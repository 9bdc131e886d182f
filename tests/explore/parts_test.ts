import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { PARTS } from "../../explore/parts/mod.ts";
import { readFile } from "../../explore/read_file.ts";
import { dateOfDay } from "../../lib/series/series.ts";
import { close, garchReturns, ROOT } from "../support/helpers.ts";

const dated = (values) => ({ name: "mine.csv", dates: tb.range(0, values.length).map(dateOfDay), values });
const pool = { map: (task, inputs) => Promise.resolve(inputs.map((input) => task(input))) };
const compute = async (part, values, returns?) =>
  await PARTS[part].compute(values, { returns, code: "", columns: 2, pool });

Deno.test("the two assets' VaR is integrated", async () => {
  const valueAtRisk = async (family, tau) => (await compute("dependence", { family, tau })).numbers[1];
  for (const [tau, expected] of [["0.28", 2.183], ["0.29", 2.192], ["0.64", 2.315], ["0.8", 2.324]]) {
    close(await valueAtRisk("clayton", tau), expected, 5e-4);
  }

  for (const tau of [0, 0.9]) {
    const volatility = Math.sqrt((1 + Math.sin(Math.PI * tau / 2)) / 2);
    close(await valueAtRisk("gaussian", String(tau)), tb.normal().quantile(0.99) * volatility, 1e-8);
  }
});

Deno.test("a fit without a long-run variance is simulated from the sample's", async () => {
  const returns = tb.logReturns(tb.readPrices(Deno.readFileSync(`${ROOT}data/bundled/bitcoin-2018.csv`)).series);
  const { numbers: [alpha, beta, , largest], sentences } = await compute(
    "volatility",
    { law: "t", source: "fit" },
    returns,
  );
  assert(alpha + beta >= 1);
  assert(largest < 1, `The largest simulated return is ${largest}`);
  assertStringIncludes(sentences[0], "no long-run level");
});

Deno.test("a backtest runs to the last day, and shows a slip beside the sound run", async () => {
  // Calm days that grow calmer, so that only the last is a violation.
  const returns = dated(Float64Array.from(tb.range(0, 280), (t) => t === 279 ? -0.05 : (-1) ** t * (0.01 - t * 1e-6)));
  const run = (slip) => compute("backtest", { model: "ewma", window: "250", level: "0.01", slip }, returns);

  assertMatch((await run("none")).sentences[0], /^1 violation in 30 days/);
  assertMatch((await run("stale")).sentences[0], /stale forecast: 1 violation in 29 days/);

  // A forecast that has seen a loss of 5 σ is 2.33 √(0.94 + 0.06 · 25) = 3.6 σ, and one of 2.6 σ then passes.
  returns.values[279] = -0.026;
  const { sentences, figure } = await compute("backtest", {
    model: "ewma",
    window: "250",
    level: "0.01",
    slip: "ahead",
  }, { ...returns });
  assertMatch(sentences.join(" "), /look ahead: 0 violations in 30 days.*Without the slip, the same days have 1\./);
  assertMatch(figure.bundle["image/svg+xml"], /with a look ahead.*without the slip/s);
});

Deno.test("each part tells a short file by its name what it lacks", async () => {
  const short = dated(garchReturns(20));
  const settings = {
    tails: { tail: "10" },
    volatility: { alpha: "0.1", beta: "0.8", law: "t", source: "fit" },
    backtest: { model: "normal", window: "250", level: "0.01", slip: "none" },
  };
  for (const [part, values] of Object.entries(settings)) {
    const error = await assertRejects(() => compute(part, values, short), tb.InputError, "mine.csv has 20 returns");
    assertStringIncludes(error.message, "longer file");
  }

  const stale = dated(new Float64Array(300).fill(-0.01, 296));
  await assertRejects(() => compute("tails", settings.tails, stale), tb.InputError, "mine.csv falls on 4 days");

  const longer = dated(garchReturns(300));
  await assertRejects(() => compute("tails", { tail: "1" }, longer), tb.InputError, "slider");
  await assertRejects(
    () => compute("backtest", { ...settings.backtest, window: "500" }, longer),
    tb.InputError,
    "Shorten",
  );
});

Deno.test("the page's reader names a control, and gives its candidates", async () => {
  const read = (text, options = {}) => readFile(new File([text], "mine.csv"), options);
  const wide = "Date,A,B\n2021-03-15,1.5,2.5\n2021-03-16,1.6,2.6";
  const { data, message, choices } = await read(wide);
  assertEquals([data, choices], [undefined, { column: ["A", "B"] }]);
  assertStringIncludes(message, "Choose one with “Column”");
  assertEquals((await read(wide, { column: "B" })).data.returns.name, "mine.csv, B");
  const long = await readFile(new File([wide], "historical_prices_of_both_funds_2021.csv"), { column: "B" });
  assertEquals(long.data.returns.name, "historical_prices_…nds_2021.csv, B");

  assertStringIncludes((await read("Date,Close\n01/02/2024,1\n01/03/2024,2")).message, "“Dates: day first” or");
  assert("returns" in (await read("Date,R\n2021-03-15,-0.01\n2021-03-16,-0.02")).choices);
  assertStringIncludes((await read("Date,Close\n2021-03-15,1")).message, "Read 1 price from");
});

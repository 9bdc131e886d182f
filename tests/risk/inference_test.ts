import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { BACKTEST_CASES, perfectRecord } from "../../bench/size/backtests.ts";
import { errorRate } from "../../bench/size/case.ts";
import { close, garchReturns } from "../support/helpers.ts";

const sizeOf = (procedure, level, days, repetitions) =>
  errorRate(
    BACKTEST_CASES.find((one) => one.procedure === procedure && one.data.includes(` ${level} `)),
    days,
    repetitions,
  );

Deno.test("the dynamic quantile test holds its size at 1%, where χ² does not", async () => {
  close(await sizeOf("Dynamic quantile", "1%", 1000, 1000), 0.05, 0.018);
  assert(await sizeOf("Dynamic quantile, χ²", "1%", 1000, 1000) > 0.075);
});

Deno.test("both tests still catch a VaR that ignores volatility", () => {
  const caught = tb.range(1, 41).map((seed) => {
    const { returns, level } = perfectRecord(2500, seed, 0.05);
    const record = { returns, level, var: returns.map(() => 0).fill(-tb.quantile(returns, level)) };
    return [tb.durationTest, tb.dynamicQuantile].map((test) =>
      Number(test(record, { simulations: 199 }).pValue <= 0.05)
    );
  });
  for (const test of [0, 1]) assert(tb.mean(caught.map((row) => row[test])) > 0.8);
});

Deno.test("exact p-values are those of listing every record of twelve days", () => {
  const days = 12;
  const level = 0.2;
  const outcomes = tb.range(0, 2 ** days).map((bits) => {
    const hits = tb.range(0, days).map((t) => (bits >> t) & 1);
    const record = { returns: hits.map((hit) => -0.02 * hit), var: hits.map(() => 0.01), level };
    const count = tb.sum(hits);
    const tests = [tb.kupiec(count, days, level), tb.independence(record), tb.conditionalCoverage(record)];
    return { count, tests, chance: level ** count * (1 - level) ** (days - count) };
  });
  const total = (some) => tb.sum(some.map(({ chance }) => chance));

  for (const bits of [0, 1, 0b111, 0b100100100, 0b110000011110]) {
    outcomes[bits].tests.forEach(({ statistic, exactPValue }, k) => {
      const among = outcomes.filter(({ count }) => k !== 1 || count === outcomes[bits].count);
      const asFar = among.filter(({ tests }) => tests[k].statistic >= statistic - 1e-9);
      close(exactPValue, total(asFar) / total(among), 1e-10);
    });
  }
});

Deno.test("a negative VaR draws a warning that names the sign", () => {
  const record = perfectRecord(500, 1, 0.01);
  assertEquals(tb.backtest(record).warning, undefined);
  assertStringIncludes(tb.backtest({ ...record, var: tb.affine(record.var, -1) }).warning, "change its sign");
});

Deno.test("the 90% bootstrap interval covers the true VaR and ES, and is not wide for it", async () => {
  const covered = { var: 0, es: 0 };
  const widths = [];
  for (let seed = 0; seed < 60; seed++) {
    const returns = garchReturns(800, seed);
    const volatility = Math.sqrt(returns.reduce((h, x) => 2e-6 + 0.08 * (x - 3e-4) ** 2 + 0.9 * h, 1e-4));
    const interval = await tb.riskInterval(returns, { simulations: 60 });
    for (const key of ["var", "es"]) {
      const truth = volatility * tb.lawRisk(tb.studentT(6), 0.01)[key] - 3e-4;
      covered[key] += Number(interval[key].lower <= truth && truth <= interval[key].upper);
    }
    widths.push(interval.var.upper / interval.var.lower);
  }
  assert(covered.var >= 50 && covered.es >= 50, JSON.stringify(covered));
  assert(tb.quantile(widths, 0.5) < 1.6 && tb.quantile(widths, 0.95) < 2.5, `${widths}`);
});

Deno.test("an interval is for one level, in either spelling", async () => {
  const intervalFor = (options) => tb.riskInterval(garchReturns(500), { simulations: 20, ...options });
  assertEquals(await intervalFor({ levels: [0.05] }), await intervalFor({ level: 0.05 }));
  assertEquals((await intervalFor({ levels: [0.05] })).level, 0.05);
  await assertRejects(() => intervalFor({ levels: [0.05, 0.01] }), tb.InputError, "Ask once for each");
});

Deno.test("Dowd's ES is the plain mean of the slices' VaRs", () => {
  for (const law of [tb.normal(), tb.studentT(3), tb.skewT(5, 0.8)]) {
    for (const level of [0.01, 0.05, 0.3]) {
      const plain = -tb.mean(tb.range(1, 1000).map((i) => law.quantile(level * i / 1000)));
      close(tb.dowdShortfall(law, level), plain, 0, 1e-8);
    }
  }
});

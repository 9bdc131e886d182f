import { assertEquals, assertMatch } from "@std/assert";
import * as tb from "tailbook";
import { refuses } from "../support/helpers.ts";

const read = (lines, options?) => tb.readPrices(lines.join("\n"), options);
const values = (lines, options?) => [...read(lines, options).series.values];

Deno.test("a decimal comma is never taken for a delimiter, whatever the digits around it look like", () => {
  for (const cells of [["23,15551", "23,20418"], ["44270,15", "44271,25"], ["1,1615766400", "2,1615852800"]]) {
    const numbers = cells.map((cell) => Number(cell.replace(",", ".")));
    for (const options of [{}, { column: "1" }]) refuses(() => read(cells, options), "decimals or columns");
    assertEquals(values(cells, { decimal: "comma" }), numbers);
    assertEquals(values(["Kurs", ...cells]), numbers);
    assertEquals(values(["Kurs, EUR", ...cells], { decimal: "comma" }), numbers);
  }

  assertEquals(values(["t x", "1 200", "2 210"]), [200, 210]);
  assertEquals(values(["Kurs, EUR", "23,15", "23,05"]), [23.15, 23.05]);
  assertEquals(read(["Date,Close", "44270,15", "44271,25"]).last, "2021-03-16");
  assertEquals(read(["44270,15", "44271,25"], { decimal: "point" }).last, "2021-03-16");
  assertEquals(read(["20210315,15", "20210316,25"]).last, "2021-03-16");
});

Deno.test("metadata and other sections above a table do not name its columns", () => {
  const table = ["2021-03-15,10.5,20.5", "2021-03-16,11.5,21.5"];
  const metadata = ["Name,Alpha,Beta", "Code,A1,B1", "Currency,USD,EUR", "Base date,1987-12-31,1991-01-02"];
  const withMetadata = [...metadata, "Base value,1000,100", "Source,X,Y", "Type,P,P", ...table];
  refuses(() => read(withMetadata), '"Alpha", "Beta"');
  assertEquals(read(withMetadata, { column: "B1" }).column, "Beta");
  assertEquals(read(["Prices,in,USD", "Trade date,10107,14593", ...table], { column: "14593" }).lastValue, 21.5);

  const sections = [
    '"SERIES"',
    '"id","label"',
    '"FXA","A/C"',
    '"FXB","B/C"',
    '"OBSERVATIONS"',
    "date,FXA,FXB",
    ...table,
  ];
  refuses(() => read(sections, { column: "B/C" }), 'There is no column "B/C"');
});

Deno.test("without dates, a damaged first or last value is not dropped in silence, nor taken for the header", () => {
  for (const damaged of ["about 23.1", "２３．１", "#DIV/0!", "#ERROR", "inf"]) {
    const first = read(["Close", damaged, "10.5", "11.5"]);
    assertEquals(first.column, "Close");
    assertMatch(first.warnings[1], /^Line 2.*left out/);
  }
  assertMatch(read(["Close", "10.5", "11.5", "#N/A", "#DIV/0!"]).warnings[1], /^Line 5.*left out/);
  assertEquals(values(["# Exported: 2024-02-05", "Close", "10.5", "11.5"]), [10.5, 11.5]);

  const { column, warnings } = read(["Log return", "NA", "0.01", "-0.02"]);
  assertEquals([column, warnings.length], ["Log return", 1]);
  assertEquals(read(["Title", "VaR0.05,VaR0.01", "1.5,2.5", "1.5,3.5"], { column: "VaR0.01" }).lastValue, 3.5);
});

Deno.test("without dates, a failed formula or a row of units leaves the header and the other columns alone", () => {
  for (const failed of ["#VALUE!", "#ERROR", "-Inf"]) {
    const lines = ["Price,Return", `10.5,${failed}`, "11.5,0.09", "12.5,0.08"];
    assertEquals(values(lines), [10.5, 11.5, 12.5]);
    refuses(() => read(lines, { column: "Return", returns: "log" }), "Line 2");
  }

  assertEquals(read(["Volume,Close", "shares,$", "300,10.5", "200,11.5"]).column, "Close");
  assertEquals(read(["Closing prices,", "ABC,XYZ", "1.5,10.5", "2.5,11.5"], { column: "XYZ" }).lastValue, 11.5);
  refuses(() => read(["Close,Remark", "10.5,checked", "11.5,checked"]), 'line 2 has "checked"');
});

Deno.test("a bare header wins over those that contain it, and says so", () => {
  const { lastValue, warnings } = read(["Date,SPY Close,Close", "2021-03-15,1.5,2.5"]);
  assertEquals(lastValue, 2.5);
  assertMatch(warnings[0], /not "SPY Close"/);
  refuses(() => read(["Date,Close,Close", "2021-03-15,1.5,2.5"]), 'prices: "2", "3"');
});

Deno.test("bars give each day's last price, in any order and any form of time", () => {
  const bars = [[15, 9, 1.5], [15, 12, 2.5], [15, 13, 3.5], [16, 9, 4.5], [16, 16, 5.5]];
  const forms = [
    (day, hour) => `2021-03-${day}T${String(hour).padStart(2, "0")}:30:00-05:00`,
    (day, hour) => `3/${day}/2021 ${hour % 12 || 12}:30 ${hour < 12 ? "AM" : "PM"}`,
    (day, hour) => `2021.03.${day},${hour}:30`,
    (day, hour) => Date.UTC(2021, 2, day, hour),
  ];
  for (const form of forms) {
    const rows = bars.map(([day, hour, price]) => `${form(day, hour)},${price}`);
    for (const lines of [rows, rows.toReversed()]) {
      assertEquals(values(lines), [3.5, 5.5], lines[0]);
      assertMatch(read(lines).warnings.join(), /several prices a day/);
    }
    refuses(() => read(rows, { returns: "log-percent" }), "two values");
    refuses(() => read([...rows, `${form(15, 9)},7.5`]), "two values");
  }

  const markets = [15, 16].flatMap((day) => [`2021-03-${day} 16:00,Rome,1.5`, `2021-03-${day} 22:00,Lima,2.5`]);
  refuses(() => read(["Time,Market,Close", ...markets]), "several series");
});

Deno.test("spaces within a cell between tabs set off nothing", () => {
  assertEquals(values(["3/15/2021  4:00 PM\t1 200,5", "3/16/2021  4:00 PM\t1 210,5"]), [1200.5, 1210.5]);
  assertEquals(values(["Date\tA\tB", "20210315\t\t1 200", "20210316\t5\t1 210"], { column: "B" }), [1200, 1210]);
});

Deno.test("what is no dated series is refused by name", async () => {
  const { series } = read(tb.range(1, 41).map((day) => 100 + day % 7));
  const run = await tb.rollForecasts(tb.logReturns(series), { past: tb.historicalSimulation() }, { window: 30 });
  for (const forecasts of [run, run[0]]) refuses(() => tb.between(forecasts, { from: "day 35" }), "got forecasts");
  refuses(() => tb.logReturns(Promise.resolve(series)), "await");
  refuses(() => tb.logReturns([1, 2, 3]), "dated series");
  refuses(() => tb.align([series, run]), "got forecasts");
});

import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { loadSeries, readPriceFile, seriesFigure } from "tailbook/notebook";
import { cli } from "../support/cli.ts";
import { close, refuses, ROOT } from "../support/helpers.ts";

const INPUTS = `${ROOT}tests/series/inputs`;
const DAYS = ["2021-03-15", "2021-03-16", "2021-03-17"];

/** A file with this header, and one row for each of the three days. */
const fileOf = (header, row) => [header, ...DAYS.map(row)].join("\n");
const read = (text, options) => tb.readPrices(text, options);
const facts = ({ series }) => [series.dates, [...series.values]];

Deno.test("each sample layout is read as expected.csv says, or refused with the cure", async () => {
  const rows = Deno.readTextFileSync(`${INPUTS}/expected.csv`).trim().split(/\r?\n/).slice(1);
  for (const [file, settings, column, count, first, last, lastValue, message] of rows.map((row) => row.split(","))) {
    const options = Object.fromEntries(new URLSearchParams(settings));
    const reading = () => readPriceFile(`${INPUTS}/${file}`, options);
    if (message) {
      await assertRejects(reading, tb.InputError, message);
      continue;
    }

    const found = await reading();
    assertEquals([file, found.count, found.first, found.last], [file, Number(count), first, last]);
    if (column) assertEquals(found.column, column);
    if (lastValue) assertEquals(found.lastValue, Number(lastValue));
  }
});

Deno.test("the command line names flags where code names options", async () => {
  const run = await cli(["inspect", "one_column_decimal_comma.csv"], INPUTS);
  assertEquals(run.code, 2);
  assertStringIncludes(run.stderr, "--decimal comma for one column");
});

Deno.test("the day's own date is kept, wherever another date stands", () => {
  const before = (day) => `2021-03-${Number(day.slice(8)) - 1}`;
  const layouts = [
    fileOf("PERMNO,DlyCalDt,DlyPrevPrc,DlyPrevDt,DlyPrc", (day, i) => `1,${day},9.5,${before(day)},1${i}.5`),
    fileOf("DlyPrevDt,DlyCalDt,DlyPrc", (day, i) => `${before(day)},${day},1${i}.5`),
    fileOf("date,SHRCD,ALTPRCDT,PRC", (day, i) => `${day},11,${before(day)},1${i}.5`),
    fileOf("Date,Open,Filing date,Close", (day, i) => `${day},9.5,${before(day)},1${i}.5`),
    fileOf("Trade date,Settlement date,Close", (day, i) => `${day},${before(day)},1${i}.5`),
  ];
  for (const text of layouts) {
    assertEquals(facts(read(text)), [DAYS, [10.5, 11.5, 12.5]], text);
    assertMatch(read(text).warnings.join(), /several columns of dates/);
  }

  const rivals = fileOf("Booking date,Pricing date,Close", (day) => `${before(day)},${day},10`);
  refuses(() => read(rivals), "{ dateColumn:");
  for (const dateColumn of ["pricing date", "2"]) assertEquals(read(rivals, { dateColumn }).series.dates, DAYS);
  refuses(() => read(rivals, { dateColumn: "Close" }), 'no column of dates called "Close"');

  const sideBySide = fileOf("Date,A,Date,B", (day, i) => `2020010${i + 1},1.5,${day.replaceAll("-", "")},2.5`);
  assertEquals(read(sideBySide, { column: "B" }).series.dates, DAYS);
});

Deno.test("any column can be the key of a long file, and a symbol also picks columns of a wide one", () => {
  const long = fileOf("Date,Fund,Open,Close", (day, i) => `${day},Alpha,1,1${i}\n${day},Beta,2,2${i}`);
  refuses(() => read(long), '"ALPHA", "BETA". Choose one with { symbol:');
  refuses(() => read(long, { symbol: "Gamma" }), 'The file has "ALPHA", "BETA"');
  assertEquals([read(long, { symbol: "beta" }).lastValue, read(long, { symbol: "beta", column: "Open" }).lastValue], [
    22,
    2,
  ]);

  assertEquals(read(fileOf("PERMNO,date,PRC", (day) => `1.0,${day},5\n2.0,${day},6`), { symbol: "2" }).lastValue, 6);

  const byField = fileOf("date,id,field,value", (day) => `${day},7,open,1\n${day},7,close,2\n${day},8,close,3`);
  assertEquals(read(byField, { symbol: "7", column: "close" }).lastValue, 2);

  const wide = fileOf("Date,A.Open,A.Close,B.Open,B.Close", (day) => `${day},1,2,3,4`);
  assertEquals([read(wide, { symbol: "B" }).lastValue, read(wide, { symbol: "B", column: "Open" }).lastValue], [4, 3]);
});

Deno.test("codes for missing values are skipped with a warning, and only where they are codes", () => {
  const column = (header, cells, options) => read(fileOf(`date,${header}`, (day, i) => `${day},${cells[i]}`), options);
  const prices = column("PRC", [10, -11, 0]);
  assertEquals([[...prices.series.values], prices.warnings.length], [[10, 11], 2]);
  for (const code of ["C", "-66", "-99.0", "-999", "-99.99"]) {
    assertEquals(column("RET", [code, 0.01, 0.02], { returns: "simple" }).first, DAYS[1]);
  }
  refuses(() => column("Close", [10, -11, 12]), "Line 3: the price is -11");
  refuses(() => column("Close", [10, "C", 12]), 'Line 3: "C" is not a number');
  refuses(() => column("A,B", ["1,1", "0,0", "1,1"], { column: "A" }), "Line 3: the price is 0");
  assertMatch(column("Open,Close", ["1,1", "0,0", "1,1"]).warnings[0], /zeros.*line 3/);
});

Deno.test("a ticker that is also a word is one choice among the others", () => {
  for (const ticker of ["AR", "LOW", "DIA", "NAV", "DT", "TIC"]) {
    refuses(
      () => read(fileOf(`Date,AAPL,${ticker},MSFT`, (day) => `${day},1.25,2.25,3.25`)),
      `"AAPL", "${ticker}", "MSFT"`,
    );
  }
  refuses(() => read(fileOf("Date,DIA,SPY", (day) => `${day},1.25,2.25`)), "{ column:");
  refuses(() => read(fileOf("Date,Close,Volume", (day) => `${day},,500`)), "{ column:");
  assertEquals(read(fileOf("DATE,NAV,AUM", (day) => `${day},1.25,2.25`)).column, "NAV");
});

Deno.test("dates are read from three columns, and in Chinese, Japanese and Korean", () => {
  const parts = (day) => day.split("-");
  const files = [
    fileOf("Tag;Monat;Jahr;Kurs", (day) => `${parts(day).reverse().join(";")};10,5`),
    fileOf("Year,Month,Day,Close", (day) => `2021.0,Mar,${parts(day)[2]},10.5`),
    DAYS.map((day) => `${parts(day).join(",")},10.5`).join("\n"),
    fileOf("日付,始値,終値", (day) => `2021年3月${parts(day)[2]}日,1,10.5`),
    fileOf("일자,시가,종가", (day) => `2021년 3월 ${parts(day)[2]}일,1,10.5`),
  ];
  for (const text of files) assertEquals(facts(read(text)), [DAYS, [10.5, 10.5, 10.5]], text);

  const garbled = Uint8Array.from("Date,\xb0\xa1,\xb0\xa2\n2021-03-15,1,2", (character) => character.charCodeAt(0));
  refuses(() => read(garbled), "{ encoding:");
});

Deno.test("a fault outside the span is no error, and one inside it names the options", async () => {
  const path = `${INPUTS}/negative_outside_span.csv`;
  assertEquals((await loadSeries(path, { from: "2020-04-21" })).values.length, 4);
  await assertRejects(() => loadSeries(path, { to: "2020-04-21" }), tb.InputError, '{ from: "…" } or { to: "…" }');
});

Deno.test("a file without dates has numbered days, and nothing that may be a date is numbered", () => {
  for (
    const text of ["10.5\n11\n12", "Close\n10,5\n11\n12", "t,x\n1,10.5\n2,11\n3,12", '"x"\n"1" 10.5\n"2" 11\n"3" 12']
  ) {
    const reading = read(text);
    assertEquals(facts(reading), [["day 1", "day 2", "day 3"], [10.5, 11, 12]], text);
    assertMatch(reading.warnings[0], /no dates/);
  }
  assertEquals(read("34567.5\n34570.25\n34000").lastValue, 34000);
  refuses(() => read("1,25\n2,50\n3,75"), '{ decimal: "comma" } for one column');
  assertEquals(["comma", "point"].map((decimal) => read("1,25\n2,50\n3,75", { decimal }).lastValue), [3.75, 75]);
  refuses(() => read("Date,Close\n202103,10\n202102,11"), "is not a day's date");
  refuses(() => read("When,Close\nQ2 21,10\nQ1 21,11"), "No column of dates");
  refuses(() => read("1.5\nsoon\n2.5"), 'Line 2: "soon" is not a number');

  const returns = tb.logReturns(
    read(tb.range(1, 13).map((i) => (-1) ** i * i / 100).join("\n"), { returns: "log" }).series,
  );
  close(tb.between(returns, { from: "day 9", to: "day 10" }).values, [-0.09, 0.1], 1e-12);
  refuses(() => tb.between(returns, { from: "2020-01-01" }), "has no dates");
  const svg = seriesFigure(returns).bundle["image/svg+xml"];
  assert(svg.includes(">day<") && !/2001|Jan/.test(svg.replace(/<path[^>]*>/g, "")));
});

Deno.test("JSON and HTML are named", () => {
  for (const text of ['{"chart": {}}', '[\n{"date": "2021-03-15", "close": 1}]']) refuses(() => read(text), "JSON");
  refuses(() => read("<table><tr><td>2021-03-15</td><td>1</td></tr></table>"), "HTML");
});

Deno.test("a crash among other large moves is not called a split", async () => {
  const warningsOf = (prices) =>
    read(prices.map((price, t) => `2020-04-${10 + t},${price}`).join("\n")).warnings.join();
  assertEquals(warningsOf([23, 20.1, 19.9, 19.8, 18.3, 8.9, 13.6, 15.1, 16, 12.2, 12.4]), "");
  assertMatch(warningsOf([100, 101, 100, 101, 100, 200, 100, 101, 100]), /split/);
  for (const from of ["2014-09-17", "2019-01-01"]) {
    const bitcoin = await loadSeries("btc", { from, to: `${Number(from.slice(0, 4)) + 3}-01-01` });
    assert(!bitcoin.source.warnings.join().includes("split"), bitcoin.source.warnings.join());
  }
});

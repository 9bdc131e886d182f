import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import fc from "fast-check";
import * as tb from "tailbook";
import { dateOfDay } from "../../lib/series/series.ts";
import { close, refuses } from "../support/helpers.ts";

const DATES = ["2024-01-12", "2024-01-15", "2024-01-16"];

function reads(text, column, values = [10.5, 11, 1200.25], options = {}) {
  const reading = tb.readPrices(text, options);
  assertEquals([reading.column, reading.series.dates, [...reading.series.values]], [column, DATES, values]);
  return reading;
}

/** Text in a single-byte code page. */
function encoded(text, page) {
  const characters = new TextDecoder(page).decode(Uint8Array.from(tb.range(0, 256)));
  return Uint8Array.from(text, (character) => characters.indexOf(character));
}

Deno.test("the providers' layouts are read", () => {
  assertEquals(
    reads(
      "Date,Close,Adj Close\n2024-01-11,null,null\n2024-01-12,1,10.5\n2024-01-15,2,11\n2024-01-16,3,1200.25\n",
      "Adj Close",
    ).skipped,
    1,
  );
  reads("Price,Close,High\nTicker,X,X\nDate,,\n2024-01-12,10.5,12\n2024-01-15,11,12\n2024-01-16,1200.25,1300", "Close");
  reads(
    '\uFEFF"Date","Price","Open","Change %"\n"01/16/2024","1,200.25","1","9%"\n"01/15/2024","11.00","1","1%"\n"01/12/2024","10.50","1","-1%"',
    "Price",
  );
  reads("Date, Open, Close/Last\n01/16/24, $1, $1200.25\n01/15/24, $1, $11\n01/12/24, $1, $10.5", "Close/Last");
  reads("DATE,DJUA\n2024-01-11,.\n2024-01-12,10.5\n2024-01-13,\n2024-01-15,11\n2024-01-16,1200.25", "DJUA");
  reads(
    "https://example.com\nunix,symbol,close,Volume BTC\n1705363200,B,1200.25,5\n1705276800,B,11,5\n1705017600,B,10.5,5",
    "close",
  );
  reads("<TICKER>,<DTYYYYMMDD>,<CLOSE>,<VOL>\nW,20240112,10.5,1\nW,20240115,11,1\nW,20240116,1200.25,1", "<CLOSE>");
  reads('"A.Close" "A.Adjusted"\n"2024-01-12" 1 10.5\n"2024-01-15" 1 11\n"2024-01-16" 1 1200.25', "A.Adjusted");
  reads(
    "data;1EUR;1USD;nr\n;euro;dolar;\n20240112;1;10,5;8\n20240115;1;11;9\n20240116;1;1 200,25;10\n\nliczba jednostek;1;1;",
    "1USD",
    undefined,
    { column: "1usd" },
  );
  const bare = reads(
    "2024.01.12,00:00,10,11,9,10.5,7000\n2024.01.15,00:00,10,12,9,11,7000\n2024.01.16,00:00,12,1300,9,1200.25,7000",
    "column 6",
  );
  assertStringIncludes(bare.warnings[0], "no header");
});

Deno.test("Greek, Polish and Hungarian files are read in their code pages", () => {
  reads(
    encoded(
      "Ημερομηνία;Άνοιγμα;Κλείσιμο\n12 Ιαν 2024;1;10,5\n15 Ιαν 2024;1;11\n16 Ιαν 2024;1;1.200,25 €",
      "windows-1253",
    ),
    "Κλείσιμο",
  );
  reads(
    encoded(
      "Data;Otwarcie;Zamknięcie\n12 stycznia 2024;1;10,5 zł\n15 stycznia 2024;1;11 zł\n16 stycznia 2024;1;1200,25 zł",
      "windows-1250",
    ),
    "Zamknięcie",
  );
  reads(
    encoded(
      "Dátum\tNyitó ár\tZáró ár\n2024. 01. 12.\t1\t10,5\n2024. 01. 15.\t1\t11\n2024. január 16.\t1\t1200,25",
      "windows-1250",
    ),
    "Záró ár",
  );
});

Deno.test("many series in one file are chosen by name, wide or long", () => {
  const wide = "Price,Close,Close\nTicker,A,B\n2024-01-12,1,10.5\n2024-01-15,1,11\n2024-01-16,1,1200.25";
  const long = "date,symbol,close\n" +
    DATES.flatMap((date, i) => [`${date},A,1`, `${date},B,${[10.5, 11, 1200.25][i]}`]).join("\n");
  reads(wide, "Close B", undefined, { column: "B" });
  reads(long, "B close", undefined, { column: "B" });
  for (const text of [wide, long]) refuses(() => tb.readPrices(text), "{ column:");
  refuses(() => tb.readPrices(wide, { column: "C" }), 'There is no column "C"');
});

Deno.test("a header is not trusted further than it goes", () => {
  const column = (header, options) =>
    tb.readPrices(
      `Date,${header}\n${DATES.map((date) => date + ",1.5".repeat(header.split(",").length)).join("\n")}`,
      options,
    ).column;
  for (
    const header of [
      "Bid,Ask,Spread",
      "Growth,Value,Momentum",
      "Apple,T. Rowe Price",
      "S&P 500 Total Return,Yield",
      "Close A,Close B",
      "Close,Closing",
    ]
  ) refuses(() => column(header), "{ column:");
  assertEquals(
    ["Close,Adj Ratio", "Close,Split Adjusted Close", "Close,Adj Open", "End of Day Price,Volume"].map((header) =>
      column(header)
    ),
    ["Close", "Split Adjusted Close", "Close", "End of Day Price"],
  );
  refuses(
    () =>
      tb.readPrices("Date  Open Price  Close Price  Volume\n2024-01-15  100  110  5000\n2024-01-16  100  110  5000"),
    "which header is whose",
  );
  assertEquals(tb.readPrices("id,Close\n10001,100\n10002,101").series.dates, ["day 1", "day 2"]);
  assertMatch(tb.readPrices("Date,Close\nToday,90\n17 Jan 2024,100\n16 Jan 2024,101").warnings[0], /Line 2.*"Today"/);
  assertEquals(tb.readPrices("Date,Close\n24-Jan-15,1\n24-Jan-16,1", { dateOrder: "ymd" }).last, "2024-01-16");
});

Deno.test("series side by side keep their own dates", () => {
  const text = "Date,A,Date,B\n2023-06-12,1,2024-01-12,10.5\n2023-06-13,2,2024-01-15,11\n,,2024-01-16,1200.25";
  reads(text, "B", undefined, { column: "B" });
  assertEquals(tb.readPrices(text, { column: "A" }).series.dates, ["2023-06-12", "2023-06-13"]);
});

Deno.test("an ambiguous file asks, and the option named settles it", () => {
  const days = "Date,Close\n01/02/2024,1\n01/03/2024,2\n01/04/2024,3";
  const marks = "Date;Close\n2024-01-12;1.234\n2024-01-15;1.250";
  refuses(() => tb.readPrices(days), '{ dateOrder: "dmy" } or { dateOrder: "mdy" }');
  assertEquals(tb.readPrices(days, { dateOrder: "mdy" }).last, "2024-01-04");
  refuses(() => tb.readPrices(marks), "{ decimal:");
  assertEquals(["comma", "point"].map((decimal) => tb.readPrices(marks, { decimal }).lastValue), [1250, 1.25]);
});

Deno.test("a column of returns becomes an index, once its kind is known", () => {
  const file = (header, values) => `Date,${header}\n${DATES.map((date, i) => `${date},${values[i]}`).join("\n")}`;
  const returns = (...args) => tb.logReturns(tb.readPrices(...args).series);
  refuses(() => returns(file("Return", [0.01, -0.02, 0])), "{ returns:");
  refuses(() => returns(file("Log return", [1, -2, 0])), "{ returns:");
  close(returns(file("Log return", [0.01, -0.02, 0])).values, [0.01, -0.02, 0], 1e-14);
  close(returns(file("X", ["1%", "-2%", "0%"]), { returns: "simple" }).values, [0.01, -0.02, 0].map(Math.log1p), 1e-14);
  assertEquals(returns(file("X", [1, -2, 0]), { returns: "log-percent" }).dates, DATES);
});

Deno.test("bad rows are errors that give the line", () => {
  const withRow = (row, at = 2) =>
    tb.readPrices(
      [
        "Date,Close",
        "",
        ...["2024-01-12,1.5", "2024-01-15,2.5", "2024-01-18,2.5", "2024-01-19,2.5", "2024-01-22,3"].toSpliced(
          at,
          0,
          row,
        ),
      ].join("\r\n"),
    );
  refuses(() => withRow("2024-01-16,0"), "Line 5: the price is 0");
  refuses(() => withRow("2024-01-16,-3"), "Line 5: the price is -3");
  refuses(() => withRow("2024-01-16,soon"), 'Line 5: "soon" is not a number');
  refuses(() => withRow("2024-01-15,9"), "Lines 4 and 5 give 2024-01-15 two values");
  refuses(() => withRow("2024-01-16,2,5"), "Line 5 has more cells");
  refuses(() => withRow('2024-01-16,"2.5'), "Line 5: a quote opens");
  for (const at of [0, 2, 5]) refuses(() => withRow("2024-02-3O,2", at), `Line ${at + 3}: "2024-02-3O" is not a date`);
  refuses(() => withRow("2023-02-29,2"), "Line 5");
  refuses(() => tb.readPrices(" \n"), "empty");
  for (const page of ["<!DOCTYPE html><p>Checking your browser", "Get your apikey:\n\n1. Open the page"]) {
    refuses(() => tb.readPrices(page), "not prices");
  }
});

Deno.test("gaps, stale prices, splits and weekly rows are warnings", () => {
  const warnings = (day, price) =>
    tb.readPrices(tb.range(0, 30).map((t) => `${dateOfDay(day(t))},${price(t)}`).join("\n")).warnings.join();
  assertEquals(warnings((t) => t, (t) => 100 + t), "");
  assertMatch(warnings((t) => t + 40 * (t > 9), (t) => 100 + t), /Long gaps.*1970-01-10 to 1970-02-20/);
  assertMatch(warnings((t) => t, (t) => 100 + Math.min(t, 22)), /Stale.*8 rows from 1970-01-23/);
  assertMatch(warnings((t) => t, (t) => (100 + t) / (t > 4 ? 2 : 1)), /split.*1970-01-06/);
  assertMatch(warnings((t) => 7 * t, (t) => 100 + t), /not daily.*7 days/);
});

Deno.test("a file past the limits is refused", () => {
  refuses(() => tb.readPrices("1\n".repeat(1_000_001)), "limit of 1000000 rows");
  refuses(() => tb.readPrices(`2024-01-12${",1".repeat(6000)}`), "limit of 5000 columns");
});

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const DATE_FORMS = [
  (y, m, d) => `${y}-${m}-${d}`,
  (y, m, d) => `${y}${m}${d}`,
  (y, m, d) => `${d}.${m}.${y}`,
  (y, m, d) => `${+m}/${+d}/${y}`,
  (y, m, d) => `${d}/${m}/${y.slice(2)}`,
  (y, m, d) => `${m}/${d}/${y.slice(2)} 4:00 PM`,
  (y, m, d) => `${+d}-${MONTHS[m - 1]}-${y.slice(2)}`,
  (y, m, d) => `${MONTHS[m - 1]} ${+d}, ${y}`,
  (y, m, d) => `${y}-${m}-${d}T23:30:00-05:00`,
  (y, m, d) => `${Date.UTC(y, m - 1, d) / 1000}`,
  (y, m, d) => `${Date.UTC(y, m - 1, d, 14)}`,
  (y, m, d) => `${Date.UTC(y, m - 1, d) / 864e5 + 25569}`,
];
const ENCODINGS = [
  (text) => text,
  (text) => new TextEncoder().encode(`\uFEFF${text}`),
  (text) => encoded(text, "windows-1252"),
  (text) => new Uint8Array(Uint16Array.from(`\uFEFF${text}`, (character) => character.charCodeAt(0)).buffer),
];

Deno.test("random series in random dialects are read back", () => {
  const dialect = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    marks: fc.constantFrom([".", ""], [".", ","], [",", ""], [",", "."], [",", "\u00a0"], [".", "'"]),
    currency: fc.constantFrom("%s", "$%s", "%s €", "USD %s"),
    date: fc.constantFrom(...DATE_FORMS),
    encode: fc.constantFrom(...ENCODINGS),
    header: fc.constantFrom(["Date", "Open", "Close"], ["Datum", "Eröffnung", "Schlusskurs"], [
      "Fecha",
      "Apertura",
      "Último",
    ], ["Date", "Ouverture", "Clôture"]),
    title: fc.constantFrom([], ["Prices of a share", ""], ["Exported 2024-03-01"]),
    footer: fc.constantFrom([], ["", "Source: the exchange"]),
    missing: fc.constantFrom("", "null", ".", "N/A"),
    newline: fc.constantFrom("\n", "\r\n", "\r"),
    reversed: fc.boolean(),
    quoted: fc.boolean(),
  });
  const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 9_999_999 })), {
    minLength: 40,
    maxLength: 60,
  });
  fc.assert(
    fc.property(dialect, fc.integer({ min: 1500, max: 22_000 }), rows, (form, start, steps) => {
      const dates = steps.map((_, i) => dateOfDay(start + tb.sum(steps.slice(0, i + 1).map(([gap]) => gap))));
      const prices = steps.map(([, cents]) => cents / 100);
      const number = (x) =>
        form.currency.replace(
          "%s",
          () => x.toFixed(2).replace(".", "d").replace(/\B(?=(\d{3})+d)/g, form.marks[1]).replace("d", form.marks[0]),
        );
      const line = (cells) =>
        cells.map((cell) => form.quoted || cell.includes(form.delimiter) ? `"${cell}"` : cell).join(form.delimiter);
      const body = dates.map((date, i) =>
        line([form.date(...date.split("-")), number(1), i === 7 ? form.missing : number(prices[i])])
      );
      const text = [...form.title, line(form.header), ...form.reversed ? body.reverse() : body, ...form.footer].join(
        form.newline,
      );
      const { series, skipped } = tb.readPrices(form.encode(text));
      assertEquals([series.dates, [...series.values], skipped], [dates.toSpliced(7, 1), prices.toSpliced(7, 1), 1]);
    }),
    { seed: 1, numRuns: 600 },
  );
});

Deno.test("series are aligned by date before returns are taken", () => {
  const a = { name: "a", dates: DATES, values: Float64Array.of(1, 2, 4) };
  const b = { name: "b", dates: [DATES[0], DATES[2]], values: Float64Array.of(3, 3) };
  assertEquals(tb.align([a, b]).map((series) => [...tb.logReturns(series).values]), [[Math.log(4)], [0]]);
  refuses(() => tb.between(a, { from: "2024-02-30" }), "not a date");
  assert(tb.decimalYear("2024-07-02") === 2024.5);
});

Deno.test("the dates may be the last column of a wide file", () => {
  const others = tb.range(0, 40);
  const header = [...others.map((i) => `Rate${i}`), "PLN", "Date"];
  const rows = [10.5, 11, 1200.25].map((price, day) => [...others.map((i) => i + day + 1.5), price, DATES[day]]);
  reads([header, ...rows].map((row) => row.join(",")).join("\n"), "PLN", undefined, { column: "PLN" });
});

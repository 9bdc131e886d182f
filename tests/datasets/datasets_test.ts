import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as xlsx from "@e965/xlsx";
import * as tb from "tailbook";
import { bundled, catalogue } from "../../lib/datasets/catalogue.ts";
import { connectionProblem, fetchSeries } from "../../lib/datasets/download.ts";
import { readPriceFile, sha256 } from "../../lib/datasets/files.ts";
import { fetchYahoo } from "../../lib/datasets/yahoo.ts";
import { dataFrame } from "../../lib/present/data_frame.ts";
import { inFolder, ROOT, withServer } from "../support/helpers.ts";

const CSV = "Date,Close\n2024-01-12,1.5\n2024-01-15,2.5\n";
const hasty = { pause: 1, timeout: 1000 };
const entryAt = (url) => ({
  id: "x",
  file: "x.csv",
  name: "X",
  provider: "Somewhere",
  url,
  sha256: sha256(new TextEncoder().encode(CSV)),
});
const namesIn = (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();

Deno.test("every bundled file reads, and every series of the catalogue has one", async () => {
  for (const { file } of bundled()) {
    assert(
      (await readPriceFile(`${ROOT}data/bundled/${file}`, { column: file === "ecb.csv" ? "USD" : "" })).count > 1400,
      file,
    );
  }
  for (const { id } of catalogue()) {
    assert(bundled().some(({ is, standsInFor }) => is === id || standsInFor?.includes(id)), id);
  }
});

Deno.test("a download is tried again, verified, and not repeated; a different old file is kept aside", () => {
  let requests = 0;
  return withServer(
    () => ++requests < 3 ? new Response("busy", { status: [0, 429, 503][requests] }) : new Response(CSV),
    (url) =>
      inFolder(async (folder) => {
        Deno.writeTextFileSync(`${folder}/x.csv`, "mine");
        assertEquals([
          await fetchSeries(entryAt(url), folder, hasty),
          await fetchSeries(entryAt(url), folder, hasty),
          requests,
        ], ["saved", "present", 3]);
        assertEquals(namesIn(folder).map((name) => Deno.readTextFileSync(`${folder}/${name}`)), [CSV, "mine"]);
      }),
  );
});

Deno.test("a wrong, cut-off, missing or silent download leaves the old file whole and says what to do", async () => {
  const cutOff = new ReadableStream({
    start: (stream) => stream.enqueue(new TextEncoder().encode(CSV.slice(0, 20))),
    pull: (stream) => stream.error(new Error("cut")),
  });
  const failures = [
    [() => new Response("<html>captcha</html>"), "checksum"],
    [() => new Response("", { status: 404 }), "answered 404"],
    [() => new Response(cutOff, { headers: { "content-length": "99" } }), "connection failed"],
    [() => new Promise((resolve) => setTimeout(() => resolve(new Response(CSV)), 1500)), "in time"],
  ];
  for (const [handler, cause] of failures) {
    await withServer(handler, (url) =>
      inFolder(async (folder) => {
        Deno.writeTextFileSync(`${folder}/x.csv`, "old");
        const { message } = await assertRejects(
          () => fetchSeries(entryAt(url), folder, { ...hasty, attempts: 1 }),
          Error,
          cause,
        );
        assertStringIncludes(message, `from Somewhere by hand and save it as ${folder}/x.csv`);
        assertEquals([namesIn(folder), Deno.readTextFileSync(`${folder}/x.csv`)], [["x.csv"], "old"]);
      }));
  }
});

Deno.test("Yahoo's history is dated at the exchange, without nulls or the live row, and failures change nothing", () => {
  const now = Math.floor(Date.now() / 1000);
  const opens = [11, 14, 15].map((day) => Date.UTC(2024, 0, day, 23) / 1000);
  const meta = {
    exchangeTimezoneName: "Australia/Sydney",
    currentTradingPeriod: { regular: { start: now - 600, end: now + 600 } },
  };
  const history = {
    meta,
    timestamp: [...opens, now - 5],
    indicators: { quote: [{ close: [3, null, 4, 9] }], adjclose: [{ adjclose: [1.5, null, 2.5, 9] }] },
  };
  let answer = () => Response.json({ chart: { result: [history] } });
  let asked;
  return withServer((request) => (asked = request.url, answer()), (server) =>
    inFolder(async (folder) => {
      const fetched = () => fetchYahoo("^AXJO", folder, { ...hasty, server });
      const path = await fetched();
      const saved = Deno.readTextFileSync(path);
      assertEquals(saved, "Date,Close,Adj Close\n2024-01-12,3,1.5\n2024-01-16,4,2.5\n");
      assert(/chart\/%5EAXJO\?period1=-\d+&period2=\d+&interval=1d$/.test(asked), asked);
      const failures = [
        [
          () => Response.json({ chart: { result: null, error: { description: "No data found" } } }, { status: 404 }),
          "No data found",
        ],
        [() => new Response("Too Many Requests", { status: 429 }), "too many requests"],
        [() => new Response("", { status: 429 }), "to wait may not help. To get the prices by hand, open https://"],
        [() => new Response("", { status: 503 }), `Try again later. To get the prices by hand`],
        [() => new Response("", { status: 429 }), `save it as CSV in ${path}.`],
        [() => new Response("<html>"), "not a price history"],
        [() => Response.json({ chart: { result: [{ meta, indicators: { quote: [{}] } }] } }), "no prices"],
      ];
      for (const [next, cause] of failures) {
        answer = next;
        await assertRejects(fetched, Error, cause);
      }
      assertEquals([namesIn(folder).length, Deno.readTextFileSync(path)], [1, saved]);
      await assertRejects(() => fetchYahoo("../x", folder, { server }), tb.InputError, "not a Yahoo symbol");
    }));
});

Deno.test("Yahoo's limit of 100 years, a stamp of 23:00, a negative price and a repeated last day are handled", () => {
  const seconds = (text) => Date.parse(`${text}-03:00`) / 1000;
  const history = {
    meta: { exchangeTimezoneName: "America/Sao_Paulo" },
    timestamp: ["2024-01-14T23:00", "2024-01-16T10:00", "2024-01-17T10:00", "2024-01-17T17:00"].map(seconds),
    indicators: { quote: [{ close: [3, -37, 4, 5] }] },
  };
  const answer = ({ url }) => {
    const [from, to] = ["period1", "period2"].map((key) => Number(new URL(url).searchParams.get(key)));
    return to - from > 100 * 365 * 86_400
      ? Response.json({ chart: { error: { description: "Only 100 years are allowed" } } }, { status: 422 })
      : Response.json({ chart: { result: [history] } });
  };
  return withServer(answer, (server) =>
    inFolder(async (folder) => {
      const saved = Deno.readTextFileSync(await fetchYahoo("CL=F", folder, { ...hasty, server }));
      assertEquals(saved, "Date,Close\n2024-01-15,3\n2024-01-16,-37\n2024-01-17,5\n");
    }));
});

Deno.test("a certificate that is not trusted is named, with the cure", () => {
  const cause = new Error("error sending request: client error (Connect): invalid peer certificate: UnknownIssuer");
  assert(/UnknownIssuer.*DENO_CERT/.test(connectionProblem(new TypeError("fetch failed", { cause }))));
});

Deno.test("a workbook is read with its own dates, and asks which of several sheets", () =>
  inFolder(async (folder) => {
    const sheet = (offset) =>
      xlsx.utils.aoa_to_sheet([
        ["My prices"],
        ["Day", "Close"],
        ...[45303, 45306, 45307].map((v, i) => [{ t: "n", v: v - offset, z: "m/d/yy" }, 1.125 + i]),
      ]);
    const save = (sheets, date1904 = false) => {
      Deno.writeFileSync(
        `${folder}/p.xlsx`,
        xlsx.write({ SheetNames: Object.keys(sheets), Sheets: sheets, Workbook: { WBProps: { date1904 } } }, {
          type: "buffer",
          bookType: "xlsx",
        }),
      );
      return (options) =>
        readPriceFile(`${folder}/p.xlsx`, options).then(({ first, last, lastValue }) => [first, last, lastValue]);
    };
    const expected = ["2024-01-12", "2024-01-16", 3.125];
    assertEquals([await save({ A: sheet(0) })(), await save({ A: sheet(1462) }, true)()], [expected, expected]);
    const read = save({ A: sheet(7), B: sheet(0) });
    await assertRejects(read, tb.InputError, "sheet");
    assertEquals(await read({ sheet: "B" }), expected);
    Deno.writeFileSync(`${folder}/p.xlsx`, Deno.readFileSync(`${folder}/p.xlsx`).subarray(0, 500));
    await assertRejects(read, tb.InputError, "damaged");
  }));

Deno.test("a danfo data frame is read", async () => {
  const frame = await dataFrame([{ Date: "2024-01-12", Close: 1.125 }, { Date: "2024-01-15", Close: NaN }, {
    Date: "2024-01-16",
    Close: 2,
  }]);
  assertEquals([...tb.readPrices(frame).series.values], [1.125, 2]);
});

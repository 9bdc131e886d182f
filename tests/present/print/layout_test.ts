import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { TABLE_FORMATS } from "../../../lib/present/print/formats.ts";
import { tableLayout, widthOf } from "../../../lib/present/print/table_layout.ts";
import { Cell, levelCell } from "../../../lib/present/tables/cell.ts";
import { P_VALUE, pValueColumns } from "../../../lib/present/tables/sheet.ts";
import { inStyle } from "../../support/drawing.ts";
import { ESTIMATE, gridOf, tableOf, unzipped } from "./support.ts";

const headers = (layout) => layout.parts.map((part) => part.map(({ header }) => header));

Deno.test("a widening table wraps its headers, then takes smaller type, and only then splits", () => {
  const steps = [3, 6, 9, 10, 20].map((columns) => {
    const { size, parts } = tableLayout(gridOf(3, columns), 160);
    return [size, parts.length, parts[0].some(({ headerLines }) => headerLines.length > 1)];
  });
  assertEquals(steps, [[10, 1, false], [10, 1, true], [9, 1, true], [8, 1, true], [8, 2, true]]);
});

Deno.test("any table fits its width, in type of 8 pt or more, and keeps every column", () => {
  const number = fc.constantFrom(
    1,
    -12.5,
    new Cell(0, P_VALUE),
    levelCell(0.012),
    ESTIMATE,
    1.42e-6,
    "",
    "no fit at all",
  );
  const tables = fc.integer({ min: 1, max: 25 }).chain((columns) =>
    fc.tuple(
      fc.array(fc.lorem({ maxCount: 5 }), { minLength: columns + 1, maxLength: columns + 1 }),
      fc.array(fc.tuple(fc.lorem({ maxCount: 40 }), ...Array(columns).fill(number)), { maxLength: 4 }),
    )
  );
  const property = fc.property(tables, fc.integer({ min: 50, max: 200 }), ([titles, cells], millimetres) => {
    const layout = tableLayout(tableOf(titles.map((title, j) => `${j} ${title}`), cells), millimetres);
    assert(layout.size >= 8);
    for (const part of layout.parts) assert(widthOf(part, layout.gap) <= millimetres * 72.27 / 25.4 + 1e-6);
    assertEquals(new Set(headers(layout).flat()).size, titles.length);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("parts repeat the columns that name the rows, and keep a statistic with its p-value", () => {
  const tests = ["Kupiec", "independence", "coverage", "quantile", "duration"];
  const header = ["level", "model", ...tests.flatMap((test) => [test, `${test} p`])];
  const cells = [["5%", "a"], ["5%", "b"], ["1%", "a"]].map((names) => [...names, ...Array(10).fill(0.123)]);
  const parts = headers(tableLayout(tableOf(header, cells, {}, { columns: pValueColumns(tests) }), 100));
  assert(parts.length > 1);
  for (const part of parts) {
    assertEquals(part.slice(0, 2), ["level", "model"]);
    for (const test of tests) assertEquals(part.includes(test), part.includes(`${test} p`));
  }
});

Deno.test("numbers are cut at either decimal mark, text is not, and hashes are left out", () => {
  const values = [ESTIMATE, new Cell(0, P_VALUE), levelCell(0.012), -3, levelCell(0.12), 1.4e-6, "2010-01-04", "1.5"];
  const rows = values.map((value) => ["", value, "f00"]);
  const table = inStyle(
    { locale: "pl" },
    () => tableOf(["", "x", "hash"], rows, { stars: true, screenOnly: ["hash"] }),
  );
  const [[, column, ...rest]] = tableLayout(table, 160).parts;
  const cut = column.cells.map(({ numerals }) => numerals.map((parts) => Object.values(parts).join("|")).join(" "));
  assertEquals(cut, ["7|,093|*** (0|,012)", "<0|,001", "1|,2%", "−3|", "12|%", "1|,40e−6", "", ""]);
  assertEquals(rest, []);
});

Deno.test("a table that a release stored, without the parts of its numbers, is still written in every format", async () => {
  const stored = {
    kind: "table",
    name: "t",
    caption: "",
    csv: "",
    width: 160,
    header: ["", "x"],
    numeric: [false, true],
  };
  for (const format of ["tex", "html", "md", "docx"]) {
    const written = await TABLE_FORMATS[format]({ ...stored, cells: [["a", "0.50 (0.12)"]] });
    assert((format === "docx" ? unzipped(written, "word/document.xml") : written).includes("0.50 (0.12)"), format);
  }
});

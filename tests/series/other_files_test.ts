import { assertEquals, assertRejects } from "@std/assert";
import * as xlsx from "@e965/xlsx";
import * as tb from "tailbook";
import { gridOfFile } from "../../lib/datasets/workbook.ts";
import { readGrid } from "../../lib/series/reading/read_prices.ts";

const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const read = async (bytes, name = "p.xlsx") => readGrid(await gridOfFile(name, bytes, {}), {});
const rejects = (bytes, text, name?) => assertRejects(() => read(bytes, name), tb.InputError, text);

function workbook(sheets, compression = true) {
  const book = xlsx.utils.book_new();
  for (const rows of sheets) xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows));
  return new Uint8Array(xlsx.write(book, { type: "array", compression }));
}

const TABLE = [["Date", "Close"], ["2021-03-15", 10.5], ["2021-03-16", 11.5], ["2021-03-17", 4321.5]];
const find = (bytes, text) => String.fromCharCode(...bytes).indexOf(text);

Deno.test("the files of Stata, SPSS and R are named, with the way to CSV", async () => {
  const files = [
    ["p.dta", "<stata_dta><header>", "export delimited"],
    ["p.dta", "n\x02\x01\0\x02\0", "Stata"],
    ["p.sav", "$FL2@(#) IBM SPSS", "SPSS"],
    ["p.rds", "\x1f\x8b\x08\0", "write.csv(readRDS"],
    ["p.rds", "X\n\0\0\0\x03", "write.csv(readRDS"],
    ["p.RData", "\xfd7zXZ\0", "load()"],
    ["p.rda", "RDA3\nA\n3\n262658\n", "load()"],
    ["p.csv.gz", "\x1f\x8b\x08\0", "Unpack"],
  ];
  for (const [name, opening, cure] of files) await rejects(bytesOf(opening), cure, name);
});

Deno.test("a damaged workbook is refused, and never read wrongly", async () => {
  const sound = workbook([TABLE]);
  assertEquals((await read(sound)).lastValue, 4321.5);
  await rejects(new TextEncoder().encode(new TextDecoder().decode(sound)), "damaged");

  const sheet = find(sound, "sheet1.xml");
  await rejects(sound.slice().fill(0, sheet + 10, sheet + 200), "damaged");
  await rejects(sound.with(sheet + 100, sound[sheet + 100] ^ 1), "damaged");

  const stored = workbook([TABLE], false);
  assertEquals((await read(stored)).lastValue, 4321.5);
  await rejects(stored.with(find(stored, "4321.5"), "5".charCodeAt(0)), "damaged");
});

Deno.test("a workbook's limit is on its size when unpacked", async () => {
  const bytes = workbook([TABLE]);
  new DataView(bytes.buffer).setUint32(find(bytes, "PK\x01\x02") + 24, 149.5 * 2 ** 20, true);
  await rejects(bytes, "150 MB when unpacked, and the limit is 100 MB");
});

Deno.test("whole lines in column A are split, on whichever sheet, and keep their row numbers", async () => {
  const lines = TABLE.map((row) => [row.join(";").replace(".", ",")]);
  assertEquals((await read(workbook([[["Notes"]], lines]))).lastValue, 4321.5);
  await rejects(workbook([[...lines, [], ["2021-03-18;soon"]]]), "Line 6");
  assertEquals((await read(workbook([[["Kurs"], ["1,25"], ["2,75"], ["3,5"]]]))).lastValue, 3.5);
});

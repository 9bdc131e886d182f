import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { InputError } from "tailbook";
import { figure, linePanel, say, setStyle, table } from "tailbook/notebook";
import { renderWord } from "../../../lib/present/print/word.ts";
import { inFolder } from "../../support/helpers.ts";
import { gridOf, tableOf, unzipped } from "./support.ts";

const line = (name = "a") => figure("line", "A line.", linePanel([1, 2], { [name]: [1, 2], b: [2, 1] }));
const rows = () => table("rows", "Rows.", [{ name: "a|b", size: 1.25 }]);
const start = (path) => new TextDecoder("latin1").decode(Deno.readFileSync(path));

Deno.test("a figure and a table are saved in the format of the extension, in folders that are made", () =>
  inFolder(async (folder) => {
    const cases = [
      [line(), { svg: /^<svg/, PDF: /^%PDF/, png: /^.PNG/, docx: /^PK[^]*word\/media/, csv: /^panel,/ }],
      [rows(), {
        tex: /\\toprule/,
        pdf: /^%PDF/,
        docx: /^PK/,
        html: /<table/,
        md: /\| a\\\|b \| 1.25 \|/,
        csv: /a\|b,1.25/,
      }],
    ];
    for (const [item, formats] of cases) {
      for (const [extension, content] of Object.entries(formats)) {
        assertMatch(start(await item.save(`${folder}/thesis/chapter/x.${extension}`)), content);
      }
    }
  }));

Deno.test("what cannot be saved says why, and writes nothing", () =>
  inFolder(async (folder) => {
    await assertRejects(() => line().save(`${folder}/a/x.tex`), InputError, ".pdf, .svg, .png, .docx or .csv");
    await assertRejects(() => rows().save(`${folder}/a/x`), InputError, ".tex, .docx, .pdf, .html, .md or .csv");
    await assertRejects(() => say`text`.save(`${folder}/x.md`), InputError, "Only a figure or a table");
    Deno.mkdirSync(`${folder}/x.csv`);
    await assertRejects(() => rows().save(`${folder}/x.csv`), InputError, "cannot be written");
    assertEquals(Array.from(Deno.readDirSync(folder), ({ name }) => name), ["x.csv"]);
  }));

Deno.test("a serif figure embeds Computer Modern, and only our fonts for the signs that it lacks", () =>
  inFolder(async (folder) => {
    const fontsFor = async (name) => {
      const pdf = start(await line(name).save(`${folder}/x.pdf`));
      return [...new Set(Array.from(pdf.matchAll(/BaseFont ?\/\w+\+(\w+)/g), ([, font]) => font))].sort();
    };
    setStyle({ font: "serif" });
    try {
      assertEquals(await fontsFor("ζημία ξ zażółć gęślą árvíztűrő"), ["CMUSerif"]);
      assertEquals(await fontsFor("ξ ≤ 1"), ["CMUSerif", "KaTeX_Main"]);
      assertEquals(await fontsFor("A ⊂ B"), ["CMUSerif", "DejaVuSerif"]);
    } finally {
      setStyle({ font: "sans" });
    }
  }));

Deno.test("Word gets A4, real tables with repeating headers, and captions numbered by fields", async () => {
  const marked = tableOf(["model", "p", "hash"], [["<a>\u0001", 0.01, "f00d"]], {
    formats: { p: "p" },
    screenOnly: ["hash"],
    significance: 0.05,
  });
  const xml = unzipped(
    await renderWord([marked, gridOf(2, 20)].map((each) => ({ ...each, width: 160 }))),
    "word/document.xml",
  );

  assertStringIncludes(xml, 'w:w="11906" w:h="16838"');
  assertEquals(Array.from(xml.matchAll(/"SEQ Table \\\* ARABIC">.*?>(\d)</g), ([, number]) => number), ["1", "2"]);
  assertEquals([xml.match(/<w:tbl>/g).length, xml.match(/<w:tblHeader\/>/g).length], [3, 3]);
  assertMatch(xml, /<w:b\/><w:bCs\/><\/w:rPr><w:t[^>]*>0\.010</);
  assertStringIncludes(xml, "Bold: rejected at 5%.");
  assert(!xml.includes("f00d") && !xml.includes("\u0001"));
  for (const [, twips] of xml.matchAll(/<w:tblW w:type="dxa" w:w="(\d+)"/g)) assert(twips <= 11906 - 2 * 1417);
});

Deno.test("Word counts captions under their own word", async () => {
  const tables = ["Tabela", "Tab. dodatkowa"].map((word) => ({ ...gridOf(1, 1), word, width: 160 }));
  const xml = unzipped(await renderWord(tables), "word/document.xml");
  assertEquals(Array.from(xml.matchAll(/"SEQ (\S+) /g), ([, name]) => name), ["Tabela", "Tab._dodatkowa"]);
  assertStringIncludes(xml, ">Tabela <");
});

import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { parseHTML } from "linkedom";
import { figure, linePanel, say, setStyle, table } from "tailbook/notebook";
import { PAYLOAD_TYPE } from "../../lib/present/display.ts";
import { tableLatex } from "../../lib/present/print/latex.ts";
import { refuses } from "../support/helpers.ts";

const payload = ({ bundle }) => bundle[PAYLOAD_TYPE];
const svgOf = (curves, labels) =>
  figure("f", "A caption", linePanel([0.5, 1.5], curves, labels)).bundle["image/svg+xml"];
const texts = (markup) => [...parseHTML(markup).document.querySelectorAll("text")].map((node) => node.textContent);

Deno.test("an exhibit refuses a name that is no file name, and a table a NaN", () => {
  refuses(() => figure("../f", "", {}), "file name");
  assertThrows(() => table("t", "", [{ x: NaN }]), RangeError, "NaN");
});

Deno.test("users' text stays text in HTML, SVG, CSV, LaTeX and Markdown", () => {
  const name = '=<b>&"50%_$\\x';
  const shown = table("t", name, [{ [name]: name }]);
  const svg = svgOf({ [name]: [1, 2], b: [2, 3] }, { title: name, y: name });
  assertEquals(parseHTML(`<div>${shown.bundle["text/html"]}</div>`).document.querySelector("td").textContent, name);
  assertEquals([texts(svg).filter((text) => text === name).length, svg.includes("<b>")], [3, false]);
  assertStringIncludes(payload(shown).csv, `"'=<b>&""50%_$\\x"`);
  assertStringIncludes(tableLatex(payload(shown)), '\\&"50\\%\\_\\$\\textbackslash{}x');
  assertEquals(say`**${"*a* <i>"}**`.bundle["text/markdown"], "**\\*a\\* \\<i\\>**");
});

Deno.test("width, font, greys, locale and labels can be set", () => {
  setStyle({ width: 90, fontSize: 9, greyscale: true, locale: "pl", labels: { loss: "strata łączna", b: "ζημία" } });
  try {
    const svg = svgOf({ a: [1, 2], b: [2, 3] }, { y: "loss" });
    assert(["strata łączna", "ζημία", "1,5"].every((text) => texts(svg).includes(text)), texts(svg).join("|"));
    assertMatch(svg, /width="90mm".*font-size="12.00".*stroke-dasharray/s);
    assert(svg.match(/#[0-9a-f]{6}\b/g).every((colour) => /^#(..)\1\1$/.test(colour)));
    assertEquals(payload(table("t", "", [{ loss: 0.25 }])).cells, [["0,25"]]);
    refuses(() => setStyle({ colour: true }), 'no "colour"');
  } finally {
    setStyle({ width: 160, fontSize: 8, greyscale: false, locale: "en", labels: {} });
  }
});

Deno.test("a sentence sets a p-value as a table does", () => {
  const sentence = say`p = ${0.000999}, p = ${1e-9}, and a gap = ${0.000999}`;
  assertEquals(sentence.bundle["text/plain"], "p = 0.001, p < 0.001, and a gap = 0.000999");
});

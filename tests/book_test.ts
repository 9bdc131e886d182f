import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { notebooksIn, sourceOf } from "../cli/notebook/notebook.ts";
import { studyNamed } from "../lib/ledger/folder/folder.ts";
import { ROOT } from "./support/helpers.ts";

const book = notebooksIn(`${ROOT}notebooks`);

Deno.test("notebooks are stored clean, with aims, parameters, and three exercises with a starter and a folded solution", () => {
  for (const { name, notebook: { cells } } of book) {
    const tagged = (tag) => cells.filter(({ metadata }) => metadata.tags?.includes(tag));
    assertStringIncludes(sourceOf(cells[0]), "You will learn");
    assert(cells.every(({ outputs = [] }) => outputs.length === 0) && tagged("parameters").length === 1, name);
    assert(tagged("solution").filter(({ metadata }) => metadata.jupyter.source_hidden).length >= 3, name);
    assertEquals(tagged("starter").length, tagged("solution").length, name);
  }
});

Deno.test("a study hears of every parameter that its design fixes, and every simulation gets the seed", () => {
  for (const { name, notebook: { cells } } of book) {
    const code = cells.filter(({ cell_type }) => cell_type === "code").map(sourceOf).join("\n");
    const [, study, passed] = /new (?:nb\.)?Study\("([\w-]+)", \{([^}]*)\}/.exec(code);
    const fixed = Object.keys(studyNamed(study)?.design ?? {});
    if (studyNamed(study)?.series.length > 0) fixed.push("series");
    assertEquals(passed.match(/\w+/g).toSorted(), [...fixed, "quick"].toSorted(), name);

    const simulating = /(backtestTable|comparisonFigure|modelConfidenceSet|acerbiSzekelyTest)\([^;]*;/g;
    // The thesis's own three tests simulate nothing.
    const unseeded = (code.match(simulating) ?? []).filter((call) => !/seed|"conditionalCoverage"\]/.test(call));
    assertEquals(unseeded, [], name);
  }
});

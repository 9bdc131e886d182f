import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { tableLatex } from "../../../lib/present/print/latex.ts";
import { escapeLatex } from "../../../lib/present/print/latex_text.ts";
import { levelCell } from "../../../lib/present/tables/cell.ts";
import { P_VALUE } from "../../../lib/present/tables/sheet.ts";
import { inFolder } from "../../support/helpers.ts";
import { ESTIMATE, gridOf, tableOf } from "./support.ts";

const run = (command, args, cwd?) => new Deno.Command(command, { args, cwd }).outputSync();

function installed(command) {
  try {
    return run(command, ["-v"]).success;
  } catch {
    return false;
  }
}

const withTex = { ignore: !installed("pdflatex") || !installed("pdftotext") };

/** The faults in pdfLaTeX's log, and each page's words with their edges. */
const compiled = (packages, body, width = 160) =>
  inFolder((folder) => {
    const preamble =
      `\\documentclass[a4paper,12pt]{report}\\usepackage{${packages}}\\textwidth=${width}mm\\oddsidemargin=0pt`;
    Deno.writeTextFileSync(`${folder}/t.tex`, `${preamble}\\begin{document}\n${body}\\end{document}`);
    run("pdflatex", ["-interaction=nonstopmode", "t.tex"], folder);
    const faults = Deno.readTextFileSync(`${folder}/t.log`).match(/^(!|Overfull \\hbox|Missing character).*/gm) ?? [];
    const boxes = new TextDecoder().decode(run("pdftotext", ["-bbox", "t.pdf", "-"], folder).stdout);
    const pages = boxes.split("<page ").slice(1).map((page) =>
      Array.from(page.matchAll(/xMin="(.*?)".*?>(.*?)</g), ([, left, text]) => ({ left: Number(left), text }))
    );
    return { faults, pages };
  });

const floated = (latex) => `\\begin{table}\\centering\\caption{Mine}\\footnotesize\n${latex}\\end{table}\\clearpage\n`;

Deno.test("signs become mathematics, and other text stays text", () => {
  assertEquals(
    escapeLatex("α₁₂ ≤ 10⁻⁶"),
    "\\ensuremath{\\alpha}\\ensuremath{{}_{1 2}} \\ensuremath{\\le} 10\\ensuremath{{}^{- 6}}",
  );
  assertEquals(escapeLatex("σ̂ --x 5% łő"), "\\ensuremath{\\hat{\\sigma}} -{}-x 5\\% łő");
});

Deno.test("a table has its bold cells, its rules and its note", () => {
  const sheet = { rules: [1], columns: { p: P_VALUE }, significance: 0.05 };
  const latex = tableLatex(
    tableOf(["", "p"], [["a", 0.5], ["b", 0.01]], { formats: { p: 2 } }, sheet),
  );
  assertStringIncludes(latex, "a & 0.50 \\\\\n\\midrule[0.2pt]\nb & {\\fontseries{b}\\selectfont 0.01} \\\\");
  assert(latex.indexOf("Bold: rejected") > latex.indexOf("\\bottomrule"));
});

Deno.test("with booktabs alone, every sign compiles and every table fits", withTex, async () => {
  const signs =
    "α β γ δ ε ζ η θ ι κ λ μ ν ξ π ρ σ τ υ φ χ ψ ω Γ Δ Σ Φ Ω α₁ ρ₁,₂ σₜ² 10⁶ σ̂ x̄ ≤ ≥ ± × − ≈ ≠ ∞ √ → … – — ’ “a” · ° " +
    'ĄąĆćĘęŁłŃńÓóŚśŹźŻż „ő” ŐŰűÁÉÍÖÜ ζημία [a] *b* \\ ~ ^ _ # $ & % { } < > | "';
  const words = tableOf(["[name]", signs], [["[a]", signs], ["*", "x".repeat(200)]], {
    note: signs,
  });
  const tables = [words, gridOf(2, 25, { note: signs }), gridOf(70, 2), gridOf(0, 2), tableOf([], [])];
  for (const width of [160, 70]) {
    const { faults } = await compiled(
      "booktabs",
      tables.map((table) => floated(tableLatex(table, width))).join(""),
      width,
    );
    assertEquals(faults, []);
  }
  const tooWide = await compiled("booktabs", floated(tableLatex(gridOf(2, 25), 160)), 70);
  assertStringIncludes(tooWide.faults[0], "Overfull");
});

Deno.test("decimal marks stand one above another", withTex, async () => {
  const cells = [["a", 7.5], ["b", ESTIMATE], ["c", 7], ["d", levelCell(0.072)]];
  const { pages } = await compiled(
    "booktabs",
    floated(tableLatex(tableOf(["", "a wide header"], cells, { stars: true }))),
  );
  const edges = pages[0].filter(({ text }) => text.startsWith("7")).map(({ left }) => left.toFixed(1));
  assertEquals(edges, Array(4).fill(edges[0]));
});

Deno.test("a long table breaks under repeated headers in the text, and is one box in a float", withTex, async () => {
  const latex = tableLatex(gridOf(100, 2, { note: "Afterword" }));
  const count = (words, pattern) => words.filter(({ text }) => pattern.test(text)).length;

  const { faults, pages } = await compiled("booktabs,longtable", latex);
  assertEquals(faults, []);
  assert(pages.length > 1);
  assertEquals(pages.map((words) => count(words, /^name$/)), pages.map(() => 1));
  assertEquals([/^row\d+$/, /^caption/, /^Afterword$/].map((pattern) => count(pages.flat(), pattern)), [100, 1, 1]);

  const inFloat = await compiled("booktabs,longtable", floated(latex));
  assertEquals([inFloat.faults, count(inFloat.pages.flat(), /^caption/)], [[], 0]);
});

import { assert, assertEquals, assertMatch, assertNotEquals, assertStringIncludes } from "@std/assert";
import { reportHtml } from "../../cli/report/html.ts";
import { equationsIn, markdownParser } from "../../cli/report/markdown.ts";
import { reportPdf } from "../../cli/report/typst_source.ts";
import { notebooksIn, sourceOf } from "../../cli/notebook/notebook.ts";
import { ROOT } from "../support/helpers.ts";

const tex = String.raw;
const reportOf = (...texts) => ({ title: "T", record: [], blocks: texts.map((text) => ({ kind: "markdown", text })) });
const htmlOf = (report) => reportHtml(report, { name: "n", places: { front: "f", gallery: "g", ledger: "l" } });
const count = (text, part) => text.split(part).length - 1;

Deno.test("nothing inside an equation is read as Markdown", () => {
  for (const line of ["- b", "+ b", "=", "---", "> b", "# b", "1. b", "*b* _c_", "```", "    b", "[b](c)", "| b |"]) {
    const text = `Before\n$$\na\n${line}\nd\n$$\nafter`;
    const tokens = markdownParser().parse(text, {});
    assertEquals(tokens.map(({ type }) => type), ["paragraph_open", "inline", "paragraph_close"], line);
    assertEquals(equationsIn(text).map((equation) => equation.tex), [`\na\n${line}\nd\n`]);
  }
});

Deno.test("equations begin and end where JupyterLab has them", () => {
  const aligned = tex`\begin{align} a &= b \\ c &= d \end{align}`;
  const cases = [
    ["$ x $ and $y$2", [[" x ", false], ["y", false]]],
    [aligned, [[aligned, true]]],
    [tex`\\(a\\) and \\[b\\]`, [["a", false], ["b", true]]],
    [tex`$\text{if $x$} y$`, [[tex`\text{if $x$} y`, false]]],
    [tex`$a \$ b$`, [[tex`a \$ b`, false]]],
    ["| a | b |\n| - | - |\n| $|x|$ | $y$ |", [["|x|", false], ["y", false]]],
    ["## The $t$ law", [["t", false]]],
    [tex`\$5 or \\$6`, []],
    ["$5 here\n\nand $6 there", []],
    ["`$a$` and ``$`b$``", []],
    ["```\n$a$\n```\n$b$", [["b", false]]],
    ["    $a$", []],
  ];
  for (const [text, expected] of cases) {
    assertEquals(equationsIn(text).map((equation) => [equation.tex, equation.display]), expected, text);
  }

  const html = htmlOf(reportOf(tex`\\$5, [a](http://localhost/$x$)`, "    $a$"));
  assertStringIncludes(html, '<p>$5, <a href="http://localhost/$x$">a</a></p>');
  assertStringIncludes(html, "<code>$a$\n</code>");
});

Deno.test("a macro holds in later cells, and a reference finds a later tag", () => {
  const report = reportOf(
    tex`$\newcommand{\R}{Q} \DeclareMathOperator{\VaR}{VaR}$ See \eqref{it}.`,
    tex`$$\VaR \R \tag{7} \label{it}$$`,
  );
  const html = htmlOf(report);
  assertStringIncludes(html, "<mtext>(7)</mtext></mrow><annotation");
  assertMatch(html, /VaR<\/mi>.{0,30}<mi>Q<\/mi>/);
  assertEquals(reportPdf(report).warnings, []);
});

Deno.test("the commands of a thesis are set, on the page and in the PDF", () => {
  const equations = [
    tex`\big( x \Big] \bigl\{ \biggr|`,
    tex`x \tag{1} \label{a}`,
    tex`\textbf{b} \textit{i}`,
    tex`\stackrel{d}{=} \xrightarrow[n]{p}`,
    tex`\lVert \bm{\beta} \rVert \coloneqq \boxed{\frac{1}{2}}`,
    tex`\begin{align} a &= b \tag{2} \\ &= c \nonumber \end{align}`,
    tex`\begin{eqnarray} a &=& b \end{eqnarray}`,
    tex`\begin{cases} 1 & \text{if "a" \# b} \\ 0 \end{cases} \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}`,
    tex`\left. \hat\sigma_t^2 \middle| \underbrace{\sqrt[3]{x}}_{n} \right) \binom{n}{k} \sum_{\substack{i \\ j}}`,
  ];
  const report = reportOf(...equations.map((equation) => `$$${equation}$$`));
  assertEquals(reportPdf(report).warnings, []);
  assertEquals(count(htmlOf(report), 'class="katex-display"'), equations.length);
});

Deno.test("the PDF stretches only the brackets of \\left and \\right", () => {
  const pdfOf = (equation) => reportPdf(reportOf(`$$${equation}$$`)).pdf;
  assertEquals(pdfOf(tex`\bigl( \frac{1}{2} \bigr)`), pdfOf(tex`\big( \frac{1}{2} \big)`));
  assertNotEquals(pdfOf(tex`\big( x \big)`), pdfOf(tex`\Big( x \Big)`));
  assertEquals(pdfOf(tex`\left. (\frac{1}{2}) \right|`), pdfOf(tex`\left. \mathord{(}\frac{1}{2}) \right|`));
});

Deno.test("an unknown command costs its own equation alone, with a warning that names it", () => {
  // KaTeX cannot read the first, the converter lacks the second, and Typst refuses the third.
  for (const bad of [tex`\nosuchcommand x`, tex`\phase{x}`, tex`\Set{x} \kern{1mu} \textcolor{#00g}{x}`]) {
    const report = reportOf("$a^2$", `$${bad}$`, "$$b_1$$");
    const { warnings } = reportPdf(report);
    assertEquals(warnings.length, 1, bad);
    assertStringIncludes(warnings[0], `$${bad}$ is shown as TeX`);
  }

  const withEquation = (equation) => reportPdf(reportOf(tex`$\nosuchcommand$`, equation)).pdf;
  assertEquals(withEquation(tex`$\le$`), withEquation(tex`$\leq$`), "The same sign, unless it stands as typed.");
  assertNotEquals(withEquation(tex`$\le$`), withEquation(tex`$\geq$`));

  const html = htmlOf(reportOf("$a$", tex`$\nosuchcommand <b>$`));
  assertEquals([count(html, 'class="katex"'), count(html, 'class="tex"')], [1, 1]);
  assert(!html.includes("<b>$"));
});

Deno.test("every equation of the book can be set in the PDF", () => {
  const cells = notebooksIn(`${ROOT}notebooks`).flatMap(({ notebook }) => notebook.cells);
  const equations = cells.filter((cell) => cell.cell_type === "markdown").flatMap((cell) =>
    equationsIn(sourceOf(cell))
  );
  const sources = new Set(equations.map(({ source }) => source));
  assert(sources.size > 100);
  assertEquals(reportPdf(reportOf([...sources].join("\n\n"))).warnings, []);
});

import highlighter from "highlight.js/lib/core";
import typescript from "highlight.js/lib/languages/typescript";
import { captionWord } from "../../lib/present/print/page.ts";
import { tableHtml } from "../../lib/present/tables/layout.ts";
import { escapeHtml } from "../../lib/present/text.ts";
import { type Block, equationsOf, type Exhibit, type FigureExhibit, type Report } from "./document.ts";
import { equationHtml, type Typesetter, typesetter } from "./equations.ts";
import { equationOf, markdownParser } from "./markdown.ts";
import { fileLinks, htmlPage, mathStyles } from "./page.ts";
import type { Places } from "./site/site.ts";

highlighter.registerLanguage("typescript", typescript);

/** Opens folded code on request, solutions for printing, and whatever fold hides the target of a link. */
const SCRIPT = `
const unfold = (folds, open) => document.querySelectorAll(folds).forEach((fold) => fold.open = open);
const allCode = document.getElementById("all-code");
allCode.parentElement.hidden = false;
allCode.addEventListener("change", () => unfold("details.code", allCode.checked));
addEventListener("pageshow", () => allCode.checked && unfold("details.code", true));
addEventListener("beforeprint", () => unfold("details.solution", true));

function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target?.closest("details")) return;
  target.closest("details").open = true;
  target.scrollIntoView();
}
addEventListener("hashchange", reveal);
reveal();`;

/** What the blocks of one report share. */
type Context = {
  /** The second-level headings so far, for the contents. */
  readonly sections: string[];
  readonly typeset: Typesetter;
  figureCount: number;
};

const parser = markdownParser();
parser.renderer.rules.math = (tokens, i, _, context) =>
  equationHtml(equationOf(tokens[i]), (context as Context).typeset);
parser.renderer.rules.table_open = () => '<div class="scroll"><table>';
parser.renderer.rules.table_close = () => "</table></div>";

function markdownHtml(text: string, context: Context): string {
  const tokens = parser.parse(text, {});
  tokens.forEach((token, i) => {
    if (token.type === "heading_open" && token.tag === "h2") {
      const heading = parser.renderer.renderInline(tokens[i + 1].children ?? [], parser.options, context);
      token.attrSet("id", `section-${context.sections.push(heading)}`);
    }
  });
  return parser.renderer.render(tokens, parser.options, context);
}

function caption(exhibit: Exhibit): string {
  const { kind, name, number, hasFiles } = exhibit;
  const lead = number ? `<b>${escapeHtml(captionWord(exhibit))} ${number}.</b> ` : "";
  return `<figcaption>${lead}${escapeHtml(exhibit.caption)} ${hasFiles ? fileLinks(kind, name) : ""}</figcaption>`;
}

function framed({ kind, name, hasFiles }: Exhibit, content: string): string {
  return `<figure${hasFiles ? ` id="${kind}-${name}"` : ""}>${content}</figure>`;
}

/** On a narrow screen, the box or a tap on the figure enlarges it. */
function figureHtml(figure: FigureExhibit, context: Context): string {
  const id = `enlarge-${++context.figureCount}`;
  const box = `<input type="checkbox" class="enlarge" id="${id}"><label class="enlarge" for="${id}">Enlarge</label>`;
  const picture = `<label class="scroll" for="${id}">${figure.svg}</label>`;
  return framed(figure, box + picture + caption(figure));
}

function codeHtml(block: Extract<Block, { kind: "code" }>, context: Context): string {
  const highlighted = highlighter.highlight(block.source.trimEnd(), { language: "typescript" }).value;
  const code = `<pre><code>${highlighted}</code></pre>`;
  const outputs = block.outputs.map((output) => blockHtml(output, context)).join("\n");

  switch (block.role) {
    case "findings":
      return outputs;
    case "solution":
      return `<details class="solution"><summary>Solution</summary>${code}${outputs}</details>`;
    case "starter":
      return `<details class="starter" open><summary>Code to try</summary>${code}${outputs}</details>`;
    case "code":
      return `<details class="code"><summary>Code</summary>${code}</details>${outputs}`;
  }
}

function blockHtml(block: Block, context: Context): string {
  switch (block.kind) {
    case "markdown": {
      const html = markdownHtml(block.text, context);
      return block.computed ? `<div class="computed">${html}</div>` : html;
    }
    case "code":
      return codeHtml(block, context);
    case "figure":
      return figureHtml(block, context);
    case "table":
      return framed(block, `${caption(block)}<div class="scroll">${tableHtml(block)}</div>`);
    case "image":
      return `<p><img alt="" src="data:${block.type};base64,${block.base64}"></p>`;
    case "html":
      return `<div class="scroll">${block.html}</div>`;
    case "text":
      return `<pre>${escapeHtml(block.text)}</pre>`;
  }
}

interface Neighbour {
  /** Of its folder. */
  readonly name: string;
  readonly title: string;
}

export interface Links {
  readonly places: Places;
  /** Of the report's folder and its notebook. */
  readonly name: string;
  /** Whose rows of the ledger it wrote. */
  readonly study?: string;
  readonly previous?: Neighbour;
  readonly next?: Neighbour;
}

function turnTo(report: Neighbour | undefined, word: "Previous" | "Next"): string {
  if (!report) return "<span></span>";
  return `<a href="../${encodeURIComponent(report.name)}/report.html">${word}: ${escapeHtml(report.title)}</a>`;
}

/** The gallery and the ledger open at this report's part. */
function siteHtml({ places, name, study }: Links): string {
  const ownRows = study ? `#study=${encodeURIComponent(study)}` : "";
  return `<nav class="tabs"><a href="../${places.front}">All reports</a>
<a href="../${places.gallery}#${encodeURIComponent(name)}">Gallery</a>
<a href="../${places.ledger}${ownRows}">Ledger</a></nav>`;
}

function recordHtml(record: Report["record"], sections: string[]): string {
  const number = sections.push("This run");
  const rows = record.map(([name, value]) => `<tr><td>${escapeHtml(name)}</td><td>${escapeHtml(value)}</td></tr>`);
  return `<h2 id="section-${number}">This run</h2><div class="scroll"><table>${rows.join("")}</table></div>`;
}

function contentsHtml(sections: readonly string[], name: string): string {
  const contents = sections.map((heading, i) => `<li><a href="#section-${i + 1}">${heading}</a></li>`).join("");
  return `<nav class="contents"><b>Contents</b><ol>${contents}</ol>
<p class="links"><a href="report.pdf">PDF</a> <a href="${encodeURIComponent(name)}.ipynb" download>Notebook</a>
<a href="report.docx">Figures and tables for Word</a></p>
<p><label hidden><input type="checkbox" id="all-code"> Show all code</label></p></nav>`;
}

export function reportHtml({ title, blocks, record }: Report, links: Links): string {
  const { name, previous, next } = links;
  const context: Context = { sections: [], figureCount: 0, typeset: typesetter("htmlAndMathml", equationsOf(blocks)) };
  const parts = blocks.map((block) => blockHtml(block, context));
  parts.push(recordHtml(record, context.sections));
  if (previous || next) parts.push(`<nav class="turn">${turnTo(previous, "Previous")}${turnTo(next, "Next")}</nav>`);

  const body = parts.join("\n");
  const firstSection = body.indexOf('<h2 id="section-');
  const whole = [
    siteHtml(links),
    body.slice(0, firstSection),
    contentsHtml(context.sections, name),
    body.slice(firstSection),
  ];
  return htmlPage(title, whole.join(""), { styles: body.includes("katex") ? mathStyles() : "", script: SCRIPT });
}

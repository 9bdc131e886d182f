import { captionWord } from "../../../lib/present/print/page.ts";
import { escapeHtml } from "../../../lib/present/text.ts";
import { fileLinks } from "../page.ts";
import type { ExhibitEntry, TableEntry } from "../summary.ts";
import { inlineHtml, noticesOf, pictureOf, type ReportEntry, type Site, sitePage } from "./site.ts";

const STYLES = `
section { border-top: 1px solid var(--line); margin-top: 2.4rem; } section h2 { margin-top: 1.2rem; }
nav.reports { border-bottom: 0; } nav.reports ol { columns: 20rem; column-gap: 3rem; padding-left: 1.7rem; } nav li { break-inside: avoid; }
.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr)); gap: 1.4rem; }
.grid figure { margin: 0; min-width: 0; } .grid img { height: 15rem; } .grid .links { display: block; }
.opening { display: block; position: relative; height: 7.6rem; overflow: hidden; border: 1px solid var(--line); color: inherit; text-decoration: none; }
.opening table { min-width: 100%; border: 0; font-size: .72rem; white-space: nowrap; text-align: left; }
.opening::after { content: ""; position: absolute; inset: 0 0 0 auto; width: 3rem; background: linear-gradient(to left, var(--paper) 15%, transparent); }`;

/** A table's first rows, which lead to its place in the report. */
function openingOf({ folder }: ReportEntry, { name, opening: [header, ...rows] }: TableEntry): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join("")}</tr>`;
  const table = `<table><thead>${row("th", header)}</thead>${rows.map((cells) => row("td", cells)).join("")}</table>`;
  return `<a class="opening" href="${folder}/report.html#table-${name}">${table}</a>`;
}

function captionOf(report: ReportEntry, kind: "figure" | "table", exhibit: ExhibitEntry, number: number): string {
  const { folder, sections } = report;
  const { name, caption, word, section = 0 } = exhibit;
  const heading = sections[section - 1];
  const place = heading
    ? `<span class="links">In <a href="${folder}/report.html#section-${section}">${inlineHtml(heading)}</a></span>`
    : "";

  const text = `<b>${escapeHtml(captionWord({ kind, word }))} ${number}.</b> ${escapeHtml(caption)}`;
  return `<figcaption>${text} ${fileLinks(kind, name, `${folder}/`)}${place}</figcaption>`;
}

function sectionOf(report: ReportEntry): string {
  const { folder, title, figures, tables } = report;
  const grid = (heading: string, cards: readonly string[]): string =>
    cards.length > 0
      ? `<h3>${heading}</h3><div class="grid">${cards.map((card) => `<figure>${card}</figure>`).join("\n")}</div>`
      : "";

  const figureCards = figures.map((figure, i) =>
    pictureOf(report, figure) + captionOf(report, "figure", figure, i + 1)
  );
  const tableCards = tables.map((table, i) => openingOf(report, table) + captionOf(report, "table", table, i + 1));
  return `<section id="${folder}"><h2><a href="${folder}/report.html">${escapeHtml(title)}</a></h2>
${noticesOf(report)}${grid("Figures", figureCards)}${grid("Tables", tableCards)}</section>`;
}

export function galleryPage(site: Site): string {
  const contents = site.reports.map(({ folder, title }) => `<li><a href="#${folder}">${escapeHtml(title)}</a></li>`);
  const body = `<p>Every figure and table, with its files. Each leads to its place in the report.</p>
<nav class="reports"><ol>${contents.join("")}</ol></nav>${site.reports.map(sectionOf).join("\n")}`;
  return sitePage(site, "gallery", "Figures and tables", body, { styles: STYLES });
}

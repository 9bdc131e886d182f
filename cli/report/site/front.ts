import { countStatuses, type LedgerRow, type Status, STATUSES } from "../../../lib/ledger/ledger.ts";
import { labelOf } from "../../../lib/present/labels.ts";
import { escapeHtml, escapeMarkdown } from "../../../lib/present/text.ts";
import type { Conclusions } from "../summary.ts";
import {
  citationHtml,
  inlineHtml,
  knownStudy,
  noticesOf,
  pictureOf,
  type ReportEntry,
  type Site,
  sitePage,
} from "./site.ts";

const COLOURS: Readonly<Record<Status, string>> = {
  "reproduced": "#0072b2",
  "differs": "#d55e00",
  "erratum": "#cc79a7",
  "not-checked": "#a8a8a8",
};
const FINDINGS_IN_VIEW = 3;

const STYLES = `
section { border-top: 1px solid var(--line); margin-top: 2rem; } section h2 { margin: 1.2rem 0 .3rem; }
.question { font-style: italic; margin: 0 0 .8rem; max-width: 48rem; }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: .6rem 2rem; align-items: start; }
.sides ul { margin: 0; padding-left: 1.1rem; font-size: .95rem; } .sides li { margin-bottom: .4rem; } .sides img { max-height: 24rem; }
.sides summary { font-size: .8rem; margin-bottom: .4rem; }
.bar { display: flex; gap: 2px; height: .8rem; margin-top: .8rem; max-width: 48rem; }
.small { font-size: .8rem; color: var(--soft); margin: .3rem 0 .6rem; } .small span { margin-right: .9rem; white-space: nowrap; }
.small i { display: inline-block; width: .65rem; height: .65rem; margin-right: .3rem; }`;

function ledgerBar(rows: readonly LedgerRow[]): string {
  if (rows.length === 0) return "";
  const counts = countStatuses(rows);
  const present = STATUSES.filter((status) => counts[status] > 0);
  const parts = present.map((status) => `<i style="flex:${counts[status]};background:${COLOURS[status]}"></i>`);
  const key = present.map((status) =>
    `<span><i style="background:${COLOURS[status]}"></i>${labelOf(status)}: ${counts[status]}</span>`
  );

  return `<div class="bar" aria-hidden="true">${parts.join("")}</div><p class="small sans">${key.join(" ")}</p>`;
}

function conclusionsOf({ caption, rows }: Conclusions): string {
  const items = rows.map(({ conclusion, outcome, cases }) =>
    `<li>${escapeHtml(conclusion)}: <b>${escapeHtml(outcome)}</b>${cases ? ` (${escapeHtml(cases)})` : ""}</li>`
  );
  return `<p class="small sans">${escapeHtml(caption)}</p><ul>${items.join("")}</ul>`;
}

/** A study's conclusions, or else the first findings. The other findings are folded. */
function findingsOf({ findings, conclusions }: ReportEntry): string {
  const list = (sentences: readonly string[]): string =>
    `<ul>${sentences.map((sentence) => `<li>${inlineHtml(sentence)}</li>`).join("")}</ul>`;
  const rest = findings.slice(conclusions ? 0 : FINDINGS_IN_VIEW);
  const folded = rest.length > 0
    ? `<details><summary>More findings (${rest.length})</summary>${list(rest)}</details>`
    : "";
  return (conclusions ? conclusionsOf(conclusions) : list(findings.slice(0, FINDINGS_IN_VIEW))) + folded;
}

function sectionOf(report: ReportEntry, ledger: readonly LedgerRow[]): string {
  const { folder, title, files, figures, studies: names } = report;
  const studies = names.map(knownStudy);
  const question = studies.length === 1 && studies[0] ? escapeMarkdown(studies[0].question) : report.question;
  const cover = figures.find(({ name }) => name === report.cover) ?? figures[0];
  const word = files.includes("report.docx") ? ` <a href="${folder}/report.docx">Word</a>` : "";

  return `<section><h2><a href="${folder}/report.html">${escapeHtml(title)}</a></h2>
${studies.map(citationHtml).join("")}${question ? `<p class="question">${inlineHtml(question)}</p>` : ""}
${noticesOf(report)}
<div class="sides"><div>${findingsOf(report)}${ledgerBar(ledger.filter((row) => names.includes(row.study)))}
<p class="small sans links"><a href="${folder}/report.html">Read the report</a> <a href="${folder}/report.pdf">PDF</a>${word}</p></div>
${cover ? pictureOf(report, cover) : ""}</div></section>`;
}

function totalsOf(ledger: readonly LedgerRow[]): string {
  const counts = countStatuses(ledger);
  const checked = ledger.length - counts["not-checked"];
  const printed = `Of the numbers that these studies print, we have put ${ledger.length} in a ledger.`;
  if (checked === 0) return `${printed} These runs used other data or parameters, and so check none of them.`;

  const scope = checked < ledger.length ? ` These runs had the data and design to check ${checked}.` : "";
  return `${printed}${scope} Following each document's own procedure, we reach <b>${counts.reproduced}</b> of them.`;
}

/** Each report's question, findings, picture and ledger, in the order of the book. */
export function frontPage(site: Site): string {
  const { reports, ledger, places } = site;
  const link = `<a href="${places.ledger}">The ledger</a> has each of the ${ledger.length}, with what is known of it.`;
  const totals = ledger.length === 0 ? "" : `<p>${totalsOf(ledger)} ${link}</p>${ledgerBar(ledger)}`;

  const body =
    `<p>Published studies of tail risk, run again on real prices. Every finding below was computed by the run that wrote its report.</p>
${totals}${reports.map((report) => sectionOf(report, ledger)).join("\n")}
<nav><a href="ledger.json">ledger.json</a> has every row, and <a href="${places.bibliography}">${places.bibliography}</a> the works cited.</nav>`;
  return sitePage(site, "front", "Tailbook", body, { styles: STYLES });
}

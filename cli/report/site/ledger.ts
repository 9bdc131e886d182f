import type { StudyFolder } from "../../../lib/ledger/folder/folder.ts";
import { type LedgerRow, STATUSES } from "../../../lib/ledger/ledger.ts";
import { labelOf } from "../../../lib/present/labels.ts";
import { escapeHtml, formatNumber } from "../../../lib/present/text.ts";
import type { ExhibitEntry } from "../summary.ts";
import { citationHtml, knownStudy, noticesOf, type ReportEntry, type Site, sitePage } from "./site.ts";

const FIELDS = ["study", "status", "cause"] as const;
type Field = typeof FIELDS[number];

/** On a narrow screen each row is a card that names its own numbers, so there is no header to lose. */
const STYLES = `
fieldset { border: 0; margin: .3rem 0; padding: 0 0 0 4rem; font-size: .85rem; } legend { float: left; margin-left: -4rem; font-weight: 600; }
label { display: inline-block; margin-right: 1rem; } output { display: block; margin-top: .8rem; font-size: .85rem; color: var(--soft); }
table { width: 100%; border-collapse: separate; border-spacing: 0; } td.number, th.number { text-align: right; }
th { position: sticky; top: 0; background: var(--paper); text-align: left; }
tbody tr:nth-child(even) { background: none; } td { border-bottom: 1px solid var(--line); }
.what { width: 20%; } .note { width: 28%; } .status { white-space: nowrap; }
[data-status=differs] .status, [data-status=erratum] .status { font-weight: 600; }
@media screen and (max-width: 60rem) {
  fieldset { padding: 0; } legend { float: none; margin: 0; } label { padding: .65rem 0; }
  table, tbody { display: block; font-size: .85rem; } thead, td:empty { display: none; }
  tr { display: flex; flex-wrap: wrap; gap: .2rem 1.1rem; padding: .7rem 0; border-bottom: 1px solid var(--line); }
  td, td.number { padding: 0; border: 0; text-align: left; }
  .what, .where, .note { width: 100%; } .what { order: -1; font-weight: 600; } .where a { display: inline-block; padding: .65rem 0; margin: -.5rem 0; }
  td[data-name]::before { content: attr(data-name); display: block; font-size: .72rem; font-weight: 400; color: var(--soft); }
}`;

/** The address holds the choice, as in ledger.html#study=wig&status=differs, so it can be sent, reloaded and gone back to. */
const SCRIPT = `
const form = document.querySelector("form");
const fields = ${JSON.stringify(FIELDS)};
const choices = () => [...new FormData(form)].filter(([, value]) => value !== "all");

function follow() {
  const asked = new URLSearchParams(location.hash.slice(1));
  for (const field of fields) {
    form.elements[field].value = "all";
    if (asked.has(field)) form.elements[field].value = asked.get(field);
  }

  const chosen = choices();
  const rows = [...document.querySelectorAll("tbody tr")];
  for (const row of rows) row.hidden = chosen.some(([field, value]) => row.dataset[field] !== value);
  for (const study of document.querySelectorAll("section")) study.hidden = !study.querySelector("tbody tr:not([hidden])");
  form.elements.count.value = "Rows shown: " + rows.filter((row) => !row.hidden).length + " of " + rows.length + ".";
}

form.addEventListener("change", () => {
  location.hash = String(new URLSearchParams(choices())) || "all";
  follow();
});
addEventListener("hashchange", follow);
addEventListener("pageshow", follow);
form.hidden = false;
follow();`;

const MEANINGS =
  `<p>A selection of the numbers that each study prints, beside those that its own procedure gives here, and the sound method's where that is another.
A number is <b>reproduced</b> if the replay is within its <b>tolerance</b>, which was set beforehand, and otherwise <b>differs</b>. An <b>erratum</b> is a printed
number that was shown to be wrong. One is <b>not checked</b> if the run used other data or parameters than the study. A cause is
<b>shown</b> by the document's text or code, <b>inferred</b> from its numbers alone, or <b>unknown</b>.</p>`;

const NUMBERS = ["printed", "replayed", "tolerance", "corrected"] as const;

function filterOf(field: Field, choices: readonly string[], label: (choice: string) => string): string {
  const button = (value: string, text: string): string => {
    const attributes = `name="${field}" id="${field}-${escapeHtml(value)}" value="${escapeHtml(value)}"`;
    return `<label><input type="radio" ${attributes}> ${escapeHtml(text)}</label>`;
  };
  const buttons = [button("all", "all"), ...choices.map((choice) => button(choice, label(choice)))];
  return `<fieldset><legend>${field}</legend>${buttons.join("")}</fieldset>`;
}

/** The table or figure of the report that answers a row's exhibit, or else the report's own ledger. */
function linkOf({ exhibit }: LedgerRow, { folder, tables, figures }: ReportEntry): string {
  const answers = (entry: ExhibitEntry): boolean => entry.answers?.some((name) => name === exhibit) ?? false;
  const table = tables.find(answers);
  const figure = figures.find(answers);
  const anchor = figure && !table ? `figure-${figure.name}` : `table-${table?.name ?? "ledger"}`;
  return `${folder}/report.html#${anchor}`;
}

function rowOf(row: LedgerRow, report?: ReportEntry, folder?: StudyFolder): string {
  const { figure = row.id, decimals = 4 } = folder?.figures.find(({ id }) => id === row.id) ?? {};
  const number = (value: number | null, digits: number): string =>
    value?.toFixed(Number.isInteger(value) ? decimals : digits).replace("-", "−") ?? "";
  const numbers = {
    printed: number(row.published, decimals),
    replayed: number(row.computed, decimals + 1),
    tolerance: row.tolerance ? `±${formatNumber(row.tolerance, "precise")}` : "0",
    corrected: number(row.corrected, decimals + 1),
  };

  const link = report && `<a href="${linkOf(row, report)}">${escapeHtml(row.exhibit ?? "In the report")}</a>`;
  const data = FIELDS.map((field) => `data-${field}="${escapeHtml(row[field] ?? "")}"`);
  return [
    `<tr ${data.join(" ")}>`,
    `<td class="where">${link ?? escapeHtml(row.exhibit ?? "")}</td>`,
    `<td class="what">${escapeHtml(figure)}</td>`,
    ...NUMBERS.map((name) => `<td class="number" data-name="${name}">${numbers[name]}</td>`),
    `<td class="status" data-name="status">${escapeHtml(labelOf(row.status))}</td>`,
    `<td data-name="cause">${escapeHtml(row.cause ?? "")}</td>`,
    `<td class="note">${escapeHtml(row.note ?? "")}</td></tr>`,
  ].join("");
}

/** A study whose report has been removed keeps its rows, under its id. */
function sectionOf(study: string, rows: readonly LedgerRow[], report?: ReportEntry): string {
  const title = report ? `<a href="${report.folder}/report.html">${escapeHtml(report.title)}</a>` : escapeHtml(study);
  const numbers = NUMBERS.map((name) => `<th class="number">${name}</th>`).join("");
  const folder = knownStudy(study);
  return `<section><h2>${title}</h2>${citationHtml(folder)}${report ? noticesOf(report) : ""}
<table><thead><tr><th>where</th><th>what</th>${numbers}<th>status</th><th>cause</th><th>note</th></tr></thead>
<tbody>${rows.map((row) => rowOf(row, report, folder)).join("\n")}</tbody></table></section>`;
}

export function ledgerPage(site: Site): string {
  const studies = Map.groupBy(site.ledger, ({ study }) => study);
  const reportOf = (study: string): ReportEntry | undefined =>
    site.reports.find((report) => report.studies.includes(study));

  const filters = [
    filterOf("study", [...studies.keys()], (study) => reportOf(study)?.title ?? study),
    filterOf("status", STATUSES, labelOf),
    filterOf("cause", ["shown", "inferred", "unknown"], labelOf),
  ];
  const form = `<form class="sans" autocomplete="off" hidden>${filters.join("")}<output name="count"></output></form>`;
  const sections = Array.from(studies, ([study, rows]) => sectionOf(study, rows, reportOf(study)));

  if (sections.length === 0) {
    return sitePage(site, "ledger", "Ledger", "<p>No study has been run into this folder yet.</p>");
  }
  return sitePage(site, "ledger", "Ledger", MEANINGS + form + sections.join("\n"), { styles: STYLES, script: SCRIPT });
}

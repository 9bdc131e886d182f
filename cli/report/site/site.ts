// What the pages around the reports share.
import { citationOf, type StudyFolder, studyNamed } from "../../../lib/ledger/folder/folder.ts";
import { StudyError } from "../../../lib/ledger/folder/problems.ts";
import type { LedgerRow } from "../../../lib/ledger/ledger.ts";
import { escapeHtml } from "../../../lib/present/text.ts";
import { equationHtml, typesetter } from "../equations.ts";
import { equationOf, markdownParser } from "../markdown.ts";
import { htmlPage, type PageOptions } from "../page.ts";
import type { ExhibitEntry, Summary } from "../summary.ts";

export interface ReportEntry extends Summary {
  /** Its folder, as part of a link. */
  readonly folder: string;
}

/** Where each file went: a user's own file of that name is never replaced. */
export type Places<Others extends string = never> = Readonly<Record<"front" | "gallery" | "ledger" | Others, string>>;

export interface Site {
  readonly reports: readonly ReportEntry[];
  readonly ledger: readonly LedgerRow[];
  readonly places: Places<"explore" | "bibliography">;
}

const TABS = { front: "What we found", gallery: "Gallery", ledger: "Ledger", explore: "Explore" } as const;

const STYLES = `
body { max-width: 72rem; } main > p { max-width: 48rem; }
.notice { max-width: 48rem; margin: .5rem 0; padding: .4rem .7rem; border-left: 3px solid var(--number); background: var(--tint); font-size: .82rem; }
.citation { max-width: 48rem; margin: 0 0 .5rem; font-size: .82rem; color: var(--soft); }
[aria-current] { color: inherit; font-weight: 600; text-decoration: none; }
img { display: block; width: 100%; box-sizing: border-box; padding: .4rem; border: 1px solid var(--line); object-fit: contain; }`;

const parser = markdownParser();
parser.renderer.rules.math = (tokens, i) => equationHtml(equationOf(tokens[i]), typesetter("mathml"));

/** A line of Markdown. Its equations are MathML, which needs none of KaTeX's fonts. */
export function inlineHtml(markdown: string): string {
  return parser.renderInline(markdown);
}

/** Where a report's run departs from its study, as when it used a stand-in. Every page that shows its results says so. */
export function noticesOf({ notices }: ReportEntry): string {
  const texts = notices.map((notice) => escapeHtml(notice).replace(/`([^`]+)`/g, "<code>$1</code>"));
  return texts.length > 0 ? `<p class="notice sans">${texts.join(" ")}</p>` : "";
}

/** A study's folder, unless it is gone or has a fault, which that study's own run reports. */
export function knownStudy(name: string): StudyFolder | undefined {
  try {
    return studyNamed(name);
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
  }
}

export function citationHtml(study?: StudyFolder): string {
  return study ? `<p class="citation sans">${escapeHtml(citationOf(study))}</p>` : "";
}

export function sitePage(
  { places }: Site,
  page: keyof typeof TABS,
  title: string,
  body: string,
  { styles = "", script }: PageOptions = {},
): string {
  const tabs = Object.entries(TABS).map(([key, text]) =>
    `<a href="${places[key as typeof page]}"${key === page ? ' aria-current="page"' : ""}>${text}</a>`
  );
  const whole = `<nav class="tabs">${tabs.join("")}</nav><main><h1>${title}</h1>${body}</main>`;
  return htmlPage(page === "front" ? title : `Tailbook: ${title}`, whole, {
    styles: STYLES + styles,
    linksImages: true,
    script,
  });
}

/** A figure's picture, which leads to its place in the report. */
export function pictureOf({ folder }: ReportEntry, { name, caption }: ExhibitEntry): string {
  const image = `<img loading="lazy" src="${folder}/figures/${name}.png" alt="${escapeHtml(caption)}">`;
  return `<a href="${folder}/report.html#figure-${name}">${image}</a>`;
}

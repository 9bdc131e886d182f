import { createHash } from "node:crypto";
import { once } from "../../lib/numeric/results.ts";
import { dependencyFile } from "../../lib/present/print/fonts.ts";
import { escapeHtml } from "../../lib/present/text.ts";

/** KaTeX's style sheet with its fonts inside it. */
export const mathStyles: () => string = once(() =>
  Deno.readTextFileSync(dependencyFile("katex", "dist", "katex.min.css")).replace(
    /src:url\((fonts\/[\w-]+\.woff2)\)[^;}]*/g,
    (_, font) =>
      `src:url(data:font/woff2;base64,${Deno.readFileSync(dependencyFile("katex", "dist", font)).toBase64()})`,
  )
);

const STYLES = `
:root { color-scheme: light dark; --ink: #222; --soft: #555; --paper: #fff; --tint: #f6f6f6; --line: #ddd; --link: #0072b2; --shade: #0005;
  --keyword: #0060a0; --string: #00694c; --number: #b04d00; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e4e4e2; --soft: #b0b3b6; --paper: #17191c; --tint: #23262b; --line: #3a3e44; --link: #6db8ea; --shade: #fff6;
    --keyword: #7cb9f0; --string: #6fcfa8; --number: #f0a868; }
}
body { margin: 0 auto; padding: 1.5rem 1rem 4rem; max-width: 48rem; color: var(--ink); background: var(--paper);
  font: 17px/1.55 Charter, "Bitstream Charter", Cambria, Georgia, serif; overflow-wrap: break-word; }
h1, h2, h3, nav, table, figcaption, summary, .sans { font-family: system-ui, "Segoe UI", "DejaVu Sans", sans-serif; }
h1 { font-size: 1.75rem; line-height: 1.2; } h2 { font-size: 1.25rem; margin-top: 2.4rem; } h3 { font-size: 1.02rem; margin-top: 1.8rem; }
a { color: var(--link); } :focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
nav { font-size: .85rem; margin: 1.2rem 0; padding: .6rem 0; border-block: 1px solid var(--line); }
nav ol { columns: 15rem; margin: .3rem 0; } nav p { margin: .3rem 0; }
nav.tabs { display: flex; flex-wrap: wrap; gap: 0 1.4rem; margin-top: 0; border-top: 0; }
nav.turn a:last-child { text-align: right; } .links a { margin-right: .8rem; } [hidden] { display: none !important; }
nav.turn { display: flex; justify-content: space-between; gap: 2rem; margin-top: 3rem; }
figure { margin: 1.4rem 0; } figure svg { display: block; width: 100%; height: auto; } img { max-width: 100%; }
figure svg, img { color: #222; background: #fff; }
figcaption { font-size: .8rem; color: var(--soft); margin: .4rem 0; } .files { white-space: nowrap; } .files a { margin-left: .4rem; font-size: .7rem; }
.scroll, .katex-display, pre { display: block; overflow-x: auto; overflow-y: hidden; }
/* A shadow shows at each edge beyond which there is more. */
.scroll, .katex-display { background: linear-gradient(to right, var(--paper) 40%, transparent) left / 2.5rem 100% local,
  linear-gradient(to left, var(--paper) 40%, transparent) right / 2.5rem 100% local,
  linear-gradient(to right, var(--shade), transparent) left / .8rem 100%, linear-gradient(to left, var(--shade), transparent) right / .8rem 100%;
  background-repeat: no-repeat; }
body .katex-display { position: relative; padding: .3rem 0; } body .katex-display > .katex { min-width: max-content; }
.katex-display .katex-html:has(.katex-tag) { padding: 0 3em; }
code.tex { color: var(--number); white-space: pre-wrap; } .enlarge { display: none; }
table { border-collapse: collapse; font-size: .78rem; font-variant-numeric: tabular-nums; border-block: 1.5px solid var(--ink); }
th { border-bottom: 1px solid var(--ink); vertical-align: bottom; } th, td { padding: .2rem .5rem; } td { vertical-align: top; }
tbody tr:nth-child(even) { background: #8881; } td.number { white-space: nowrap; }
.table-note { margin: .3rem 0; font: .85rem/1.3 system-ui, "Segoe UI", "DejaVu Sans", sans-serif; color: var(--soft); }
#table-sources td:last-child { overflow-wrap: anywhere; min-width: 9rem; font-size: .65rem; }
code, pre { font: .78rem/1.45 ui-monospace, "DejaVu Sans Mono", Consolas, monospace; } p code, li code { font-size: .82em; }
pre { background: var(--tint); padding: .6rem; margin: .3rem 0; }
summary { font-size: .72rem; color: var(--soft); cursor: pointer; } .solution > summary, .starter > summary { font-size: .9rem; color: var(--link); }
.starter pre { border: 1px dashed var(--soft); background: none; } .solution, .starter { margin: .6rem 0; }
.computed { border-left: 3px solid var(--link); padding-left: .8rem; }
.hljs-keyword, .hljs-literal { color: var(--keyword); } .hljs-string { color: var(--string); } .hljs-number { color: var(--number); }
.hljs-comment { color: var(--soft); }
@media (max-width: 30rem) { body { font-size: 16px; } }
@media screen and (max-width: 44rem) {
  .enlarge { display: inline-block; vertical-align: middle; font: .85rem system-ui, sans-serif; color: var(--link); }
  label.enlarge { padding: .6rem .4rem; } .enlarge:checked ~ .scroll svg { width: 50rem; }
  p:has(.katex), ul:has(.katex), ol:has(.katex) { overflow-x: auto; overflow-y: hidden; }
  figure .scroll table { width: max-content; } figure .scroll td:not(.number), figure .scroll th { max-width: 8rem; }
  figure .scroll td:not(.number):last-child { max-width: 15rem; }
}
@media screen and (max-width: 44rem), screen and (pointer: coarse) {
  nav a, nav label, .links a, .files a { display: inline-block; box-sizing: border-box; min-width: 2.5rem; padding: .65rem 0; font-size: .85rem; }
  .files { display: block; } .files a { margin: 0 .8rem 0 0; } summary { padding: .65rem 0; font-size: .85rem; } nav.tabs { padding: 0; }
}
@media screen and (min-width: 82rem) {
  nav.contents { position: fixed; top: 0; left: calc(50vw - 40.5rem); width: 14.5rem; max-height: 92vh; overflow-y: auto; border: 0; font-size: .78rem; }
  nav.contents ol { columns: auto; padding-left: 1.7rem; }
}
@media print {
  body { max-width: none; font-size: 10.5pt; padding: 0; } nav, nav.turn, nav.tabs, .files, details.code:not([open]) { display: none; }
  figure:has(svg), tr { break-inside: avoid; } h2, h3 { break-after: avoid; } pre { white-space: pre-wrap; }
  .scroll { overflow: visible; } table { font-size: 7.5pt; }
}`;

export interface PageOptions {
  readonly styles?: string;
  /** Whether it may show pictures from the folders beside it. */
  readonly linksImages?: boolean;
  /** Whether it may run the scripts inside it. */
  readonly runsScripts?: boolean;
  /** The one script that it may run, after its body. A script in a notebook's output is not run. */
  readonly script?: string;
}

const FILE_FORMATS = { figure: ["svg", "pdf", "png", "csv"], table: ["csv", "tex"] } as const;

/** Links to a figure's or a table's files. `folder` leads to its report, and ends in a slash. */
export function fileLinks(kind: "figure" | "table", name: string, folder = ""): string {
  const links = FILE_FORMATS[kind].map((format) => `<a href="${folder}${kind}s/${name}.${format}">${format}</a>`);
  return `<span class="files">${links.join(" ")}</span>`;
}

function scriptPolicy({ runsScripts, script }: PageOptions): string {
  if (runsScripts) return "; script-src 'unsafe-inline'; worker-src blob:";
  return script ? `; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'` : "";
}

/** A whole page. Its policy forbids every request to a host, so it reads the same offline. */
export function htmlPage(title: string, body: string, options: PageOptions = {}): string {
  const { styles = "", linksImages, script } = options;
  const images = linksImages ? "data: 'self' file:" : "data:";
  const scripts = scriptPolicy(options);
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src ${images}; font-src data:${scripts}">
<title>${escapeHtml(title)}</title><style>${STYLES}${styles}</style></head>
<body>${body}${script ? `<script>${script}</script>` : ""}</body></html>
`;
}

import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin, stop } from "esbuild";
import type { Data } from "../../../explore/part.ts";
import { bundled } from "../../../lib/datasets/catalogue.ts";
import { PACKAGE_ROOT } from "../../../lib/datasets/locations.ts";
import { escapeHtml } from "../../../lib/present/text.ts";
import { readPrices } from "../../../lib/series/reading/read_prices.ts";
import { logReturns } from "../../../lib/series/series.ts";
import { htmlPage } from "../page.ts";

const BUILT_IN = [
  { id: "sp500", from: "2004-11-24", to: "2014-10-30" },
  { id: "djia", from: "1983-01-03", to: "1992-11-20" },
];

const STYLES = `
section { border-top: 1px solid var(--line); margin-top: 2rem; } section h2 { margin-top: 1.2rem; }
form { display: flex; flex-wrap: wrap; gap: .6rem 1.4rem; font-size: .85rem; margin: .6rem 0; } p:empty { display: none; }
label:has(:disabled) { opacity: .45; } label.all { font-size: .85rem; color: var(--soft); } #data > div { scroll-margin: 1rem; }
.computed { overflow-wrap: anywhere; } .computed.failed { border-color: var(--number); } form button { font: inherit; padding-block: .05rem; }
label { max-width: 100%; } label span { display: block; color: var(--soft); } label b { color: var(--ink); }
input, select, button { font: inherit; max-width: 100%; box-sizing: border-box; } input[type=range] { width: 11rem; accent-color: var(--link); }
button { font: .8rem system-ui, sans-serif; margin-right: .5rem; padding: .25rem .6rem; } figure { margin: .6rem 0; }
progress { display: block; width: 100%; height: .4rem; } progress[value="0"] { visibility: hidden; }
section:not(#data) .computed { min-height: 4.7em; margin: .3rem 0; } summary { font-size: .85rem; }
@media (max-width: 30rem) { input, select, button, form button { min-height: 2.2rem; } label.all input { vertical-align: middle; } }
footer { margin-top: 3rem; font-size: .75rem; color: var(--soft); }`;

/** Saving to disk and raster marks need Node's modules. The page uses neither. */
const withoutNode: Plugin = {
  name: "without-node",
  setup(bundler): void {
    bundler.onResolve({ filter: /^node:|\/print\/save\.[jt]s$/ }, ({ path }) => ({ path, namespace: "absent" }));
    bundler.onLoad({ filter: /./, namespace: "absent" }, () => ({ contents: "module.exports = {};" }));
  },
};

async function script(): Promise<string> {
  // In the package, the sources are compiled to JavaScript.
  const entry = new URL(`../../../explore/main${import.meta.url.slice(-3)}`, import.meta.url);
  try {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(entry)],
      bundle: true,
      minify: true,
      write: false,
      logLevel: "silent",
      define: { "import.meta.url": '""' },
      plugins: [withoutNode],
    });
    // Within a script element, this opening would change how the HTML is parsed.
    return outputFiles[0].text.replaceAll("<!--", "\\x3C!--");
  } finally {
    await stop();
  }
}

function builtInData({ id, from, to }: typeof BUILT_IN[number]): Data & { credit: string } {
  const { file, name, credit, licence } = bundled().find(({ is }) => is === id)!;
  const { series } = readPrices(Deno.readFileSync(join(PACKAGE_ROOT, "data", "bundled", file)), { from, to });
  return {
    returns: { ...logReturns(series), name },
    code: `const returns = tb.logReturns(await nb.loadSeries("${id}", { from: "${from}", to: "${to}" }));`,
    credit: `${name}: ${credit} (${licence}).`,
  };
}

/** One file that holds the library, two series, and a page that works with them. */
export async function explorePage(): Promise<string> {
  const data = BUILT_IN.map(builtInData);
  const json = JSON.stringify(data, (_, value) => value instanceof Float64Array ? [...value] : value);
  const credits = escapeHtml(data.map(({ credit }) => credit).join(" "));

  const body = `<h1>Explore tail risk</h1>
<p>Four ideas to try by hand. Everything is computed in this page, by the Tailbook library itself, and nothing is sent anywhere.</p>
<noscript><p>This page needs JavaScript.</p></noscript><main></main>
<footer class="sans">${credits} Tailbook is under the MIT licence. The page also holds
Observable Plot, D3 and LinkeDOM (ISC), Papa Parse and ml-matrix (MIT), and stdlib and SheetJS (Apache-2.0).</footer>
<script type="application/json" id="built-in">${json}</script><script>${await script()}</script>`;
  return htmlPage("Explore tail risk", body, { styles: STYLES, runsScripts: true });
}

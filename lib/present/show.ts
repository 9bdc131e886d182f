import { demand } from "../numeric/checks.ts";
import { stopIfAsked } from "../numeric/host.ts";
import { type Displayable, displayable, inKernel, publish } from "./display.ts";
import type { Panel } from "./drawing/marks.ts";
import { panelBundle, panelsOf } from "./lone_panels.ts";
import { type Bundle, DISPLAY, type Payload, PAYLOAD_TYPE } from "./payload.ts";
import type { TableContent } from "./tables/sheet_of.ts";
import { summaryBundle } from "./tables/summary.ts";
import { escapeMarkdown, formatNumber } from "./text.ts";

/** 0.25 needs no padding to 0.2500. */
function isShort(value: number): boolean {
  return Math.abs(value) >= 1e-4 && Math.abs(value) < 1000 && Number(value.toPrecision(3)) === value;
}

/**
 * A computed sentence in Markdown. Numbers put into it are formatted, text stays text, and a sentence keeps its markup.
 * A number that follows "p =" is set as a p-value.
 * @example
 * ```ts
 * import { jarqueBera, logReturns, moments } from "tailbook";
 * import { loadSeries, say, show } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * await show(say`The kurtosis is ${moments(returns).kurtosis}, and normality has p = ${jarqueBera(returns).pValue}.`);
 * ```
 * @category In a notebook
 */
export function say(parts: TemplateStringsArray, ...values: (string | number | Displayable)[]): Displayable {
  const fill = (type: string, escape: (text: string) => string): string => {
    const textOf = (value: string | number | Displayable): string => {
      if (typeof value === "number") return formatNumber(value, isShort(value) ? "precise" : undefined);
      demand(value !== undefined && value !== null, `A sentence got ${value} where it expects a number or a text.`);
      return typeof value === "object" && value.bundle ? String(value.bundle[type]) : escape(String(value));
    };
    const followedBy = (text: string, value: string | number | Displayable): string => {
      if (typeof value !== "number" || !/\bp = $/.test(text)) return text + textOf(value);
      return (text + formatNumber(value, "p")).replace(/= <([^<]*)$/, "< $1");
    };
    return parts.map((part) => part.replace(/\n */g, " ")).reduce((text, part, i) =>
      followedBy(text, values[i - 1]) + part
    );
  };
  return displayable({
    "text/markdown": fill("text/markdown", escapeMarkdown),
    "text/plain": fill("text/plain", (text) => text),
  });
}

export type Showable = Displayable | TableContent | Panel | readonly Panel[] | string | number | boolean;

let unnamedTables = 0;

/** Names a table that nobody named. Only those that are shown count, so that a cell's last value shifts no file's name. */
function named(bundle: Bundle): Bundle {
  const payload = bundle[PAYLOAD_TYPE] as Payload | undefined;
  if (payload?.kind !== "table" || payload.caption) return bundle;
  return { ...bundle, [PAYLOAD_TYPE]: { ...payload, name: `table-${++unnamedTables}` } };
}

function bundleOf(item: Showable): Bundle {
  demand(item !== undefined && item !== null, `There is nothing to show: the value is ${item}.`);
  demand(typeof item !== "function", "This is a function. Call it, and show what it returns.");
  if (typeof item !== "object") return say`${typeof item === "number" ? item : String(item)}`.bundle;
  if ("bundle" in item) return item.bundle;

  const panels = panelsOf(item);
  if (panels) return panelBundle(panels);

  const ownDisplay = (item as { [DISPLAY]?: () => Bundle })[DISPLAY];
  if (ownDisplay) return named(ownDisplay.call(item));
  if ("outerHTML" in item) return { "text/html": item.outerHTML, "text/plain": "A plot" };
  return named(summaryBundle(item as TableContent));
}

/**
 * Shows figures, tables, sentences, results, data frames, series, arrays and numbers. Await it: an output that is not
 * awaited can be lost.
 * @category In a notebook
 */
export async function show(...items: Showable[]): Promise<void> {
  stopIfAsked();
  for (const bundle of (await Promise.all(items)).map(bundleOf)) {
    await publish(bundle);
    const payload = bundle[PAYLOAD_TYPE] as Payload | undefined;
    // An SVG has no place for a caption, and the report sets its own.
    if (payload?.kind === "figure" && payload.caption && inKernel()) {
      await publish({ ...say`*${payload.caption}*`.bundle, [PAYLOAD_TYPE]: { kind: "caption" } });
    }
  }
}

import {
  type Bundle,
  type Displayable,
  displayable,
  inKernel,
  type Payload,
  PAYLOAD_TYPE,
  publish,
} from "./display.ts";
import { stopIfAsked } from "./interruption.ts";
import { table, type TableContent } from "./table.ts";
import { escapeMarkdown, formatNumber } from "./text.ts";

/** A computed sentence in Markdown. Numbers put into it are formatted, and text put into it stays text. */
export function say(parts: TemplateStringsArray, ...values: (string | number)[]): Displayable {
  const fill = (escape: (text: string) => string): string =>
    parts.map((part) => part.replace(/\n */g, " ")).reduce((text, part, i) => {
      const value = values[i - 1];
      return text + (typeof value === "number" ? formatNumber(value) : escape(value)) + part;
    });
  return displayable({ "text/markdown": fill(escapeMarkdown), "text/plain": fill((text) => text) });
}

let unnamed = 0;

function bundleOf(item: Displayable | TableContent | string): Bundle {
  if (typeof item === "string") return say`${item}`.bundle;
  if ("bundle" in item) return item.bundle;
  if ("outerHTML" in item) {
    throw new TypeError("Give Plot's options to figure(name, caption, options), which also draws the legend.");
  }
  return table(`table-${++unnamed}`, "", item).bundle;
}

/** Shows figures, tables, sentences, fits, tests and data frames. Await it: an output that is not awaited can be lost. */
export async function show(...items: (Displayable | TableContent | string)[]): Promise<void> {
  stopIfAsked();
  for (const bundle of items.map(bundleOf)) {
    await publish(bundle);
    const payload = bundle[PAYLOAD_TYPE] as Payload | undefined;
    // An SVG has no place for a caption, and the report sets its own.
    if (payload?.kind === "figure" && payload.caption && inKernel()) {
      await publish({ ...say`*${payload.caption}*`.bundle, [PAYLOAD_TYPE]: { kind: "caption" } });
    }
  }
}

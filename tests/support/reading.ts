import { type Notebook, type Output, payloadOf, sourceOf } from "../../cli/notebook/notebook.ts";
import { catalogue } from "../../lib/datasets/catalogue.ts";
import * as library from "../../lib/mod.ts";
import { labelOf } from "../../lib/present/labels.ts";

/** Ids that are also how one writes them in a sentence. */
const WORDS = ["rho", "tau", "skew-t"];

/** Code, quoted options, equations, commands and the names of files may hold ids. */
const VERBATIM =
  /`[^`]*`|"[a-z-]+"|\$\$[^]*?\$\$|(?<!\\)\$[^$]*\$|\bfetch( [a-z\d]+)+|\S+\.(csv|R)\b|not the study's: [^.]*|This run changed [^.]*/g;

function idsIn(text: string): string[] {
  const words = text.replace(VERBATIM, " ").replace("delta method", " ").match(/[\p{L}\d]+(-[\p{L}\d]+)*/gu) ?? [];
  const isId = (word: string): boolean => labelOf(word) !== word || catalogue().some(({ id }) => id === word);
  // A sentence may spell out a Greek letter, as does a warning that alpha is on its limit.
  const isSpelt = (word: string): boolean => /\.(\s|$)/.test(text) && /^\p{Script=Greek}/u.test(labelOf(word));
  return words.filter((word) => isId(word) && !isSpelt(word) && !WORDS.includes(word) && !(word in library));
}

/** The texts that a reader sees of an output. */
export function textsOf(output: Output): string[] {
  const payload = payloadOf(output);
  const data = (type: string): string => [output.data?.[type] ?? []].flat().join("");
  if (payload?.kind === "table") {
    return [payload.caption, payload.note ?? "", ...payload.header, ...payload.cells.flat()];
  }
  if (payload?.kind !== "figure") return [data("text/markdown")];

  const drawn = data("image/svg+xml").matchAll(/>([^<>]+)<\/(?:text|tspan)>/g);
  return [payload.caption, ...Array.from(drawn, ([, text]) => text)];
}

function problemsOf(output: Output): string[] {
  const payload = payloadOf(output);
  // A cell that ends with an assignment or a loop prints its value as raw text.
  if (output.output_type === "execute_result" && !payload) return ["a raw value"];

  const isExhibit = payload?.kind === "table" || payload?.kind === "figure";
  const ids = textsOf(output).flatMap(idsIn).map((id) => `the id "${id}"`);
  return isExhibit && payload.caption.trim() === "" ? [`no caption on "${payload.name}"`, ...ids] : ids;
}

/** Where an executed notebook shows a raw value, an exhibit without a caption, or an id in place of its label. */
export function readingProblems({ cells }: Notebook): string[] {
  return cells.flatMap((cell, i) => {
    const inProse = cell.cell_type === "markdown" ? idsIn(sourceOf(cell)).map((id) => `the id "${id}"`) : [];
    const problems = new Set([...inProse, ...(cell.outputs ?? []).flatMap(problemsOf)]);
    return Array.from(problems, (problem) => `cell ${i + 1} shows ${problem}`);
  });
}

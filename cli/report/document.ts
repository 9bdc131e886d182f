import { packageJson } from "../../lib/datasets/locations.ts";
import { checkName } from "../../lib/present/display.ts";
import type { PrintedFigure, PrintedTable } from "../../lib/present/print/formats.ts";
import type { Execution } from "../notebook/execute.ts";
import { hasTag, type NotebookFile, type Output, payloadOf, sourceOf } from "../notebook/notebook.ts";
import { type Equation, equationsIn, headingsIn, plainText } from "./markdown.ts";

/** A figure or a table. What a notebook passed to `show` has a number; a cell's last value has none. */
export type Exhibit = (PrintedFigure | PrintedTable) & { readonly number?: number; readonly hasFiles: boolean };
export type FigureExhibit = Extract<Exhibit, { kind: "figure" }>;
export type TableExhibit = Extract<Exhibit, { kind: "table" }>;

/** The tags that change how a code cell is shown. */
const ROLES = ["findings", "starter", "solution"] as const;
type Role = typeof ROLES[number] | "code";

/** A piece of a report. The HTML and the PDF are two renderings of the same pieces. */
export type Block =
  | { readonly kind: "markdown"; readonly text: string; readonly computed?: boolean }
  | { readonly kind: "code"; readonly source: string; readonly role: Role; readonly outputs: readonly Block[] }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "image"; readonly type: string; readonly base64: string }
  | { readonly kind: "html"; readonly html: string; readonly text: string }
  | Exhibit;

export interface Report {
  readonly title: string;
  readonly blocks: readonly Block[];
  /** The parameters and versions of the run, as names and values. */
  readonly record: readonly (readonly [string, string])[];
}

function foreignBlock({ data = {}, text }: Output): Block {
  const content = (type: string): string => [data[type] ?? ""].flat().join("");
  const image = ["image/png", "image/jpeg"].find((type) => type in data);
  if (image) return { kind: "image", type: image, base64: content(image).replace(/[^\w+/=]/g, "") };
  if ("image/svg+xml" in data) {
    return {
      kind: "image",
      type: "image/svg+xml",
      base64: new TextEncoder().encode(content("image/svg+xml")).toBase64(),
    };
  }

  if ("text/markdown" in data) return { kind: "markdown", text: content("text/markdown"), computed: true };
  if ("text/html" in data) return { kind: "html", html: content("text/html"), text: content("text/plain") };
  return { kind: "text", text: text ?? (content("text/plain") || JSON.stringify(data)) };
}

/** The blocks with each cell's outputs in the cell's place. */
function flattened(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => block.kind === "code" ? block.outputs : [block]);
}

/** The figures and tables, in the order in which they appear. */
export function exhibitsOf(blocks: readonly Block[]): Exhibit[] {
  return flattened(blocks).filter((block) => block.kind === "figure" || block.kind === "table");
}

export function equationsOf(blocks: readonly Block[]): Equation[] {
  return flattened(blocks).flatMap((block) => block.kind === "markdown" ? equationsIn(block.text) : []);
}

/** The second-level headings, in Markdown, and the number of the one under which each block stands: 0 before the first. */
export function outlineOf(blocks: readonly Block[]): { sections: string[]; sectionOf: Map<Block, number> } {
  const sections: string[] = [];
  const sectionOf = new Map<Block, number>();
  for (const block of flattened(blocks)) {
    if (block.kind === "markdown") sections.push(...headingsIn(block.text, "h2"));
    sectionOf.set(block, sections.length);
  }
  return { sections, sectionOf };
}

/** The questions with which a report opens, if it does. */
export function questionOf({ blocks: [first] }: Report): string | undefined {
  const [, opening = ""] = first?.kind === "markdown" ? first.text.split(/\n\s*\n/) : [];
  return /^[^?.]+\?(\s[^?.]+\?)*/.exec(opening)?.[0].replace(/\s+/g, " ");
}

/** The first heading that a notebook has or prints, or else its name. */
export function titleOf({ name, notebook }: Pick<NotebookFile, "name" | "notebook">): string {
  const printed = (output: Output): string => [output.data?.["text/markdown"] ?? ""].flat().join("");
  const texts = notebook.cells.flatMap((cell) =>
    cell.cell_type === "markdown" ? [sourceOf(cell)] : (cell.outputs ?? []).map(printed)
  );
  return texts.flatMap((text) => headingsIn(text, "h1")).map(plainText)[0] ?? name;
}

function recordOf(parameters: Execution["parameters"]): Report["record"] {
  const manifest = packageJson<{ version: string; dependencies: Record<string, string> }>("package.json");
  const plot = manifest.dependencies["@observablehq/plot"];
  const { deno, v8 } = Deno.version;

  return [
    ...Object.entries(parameters).map(([key, value]) => [key, JSON.stringify(value).replaceAll(",", ", ")] as const),
    ["versions", `Tailbook ${manifest.version}, Deno ${deno}, V8 ${v8}, Observable Plot ${plot}`],
  ];
}

/** `width` is for the tables that do not state theirs. */
function printedOf(output: Output, width: number): PrintedFigure | PrintedTable | undefined {
  const payload = payloadOf(output);
  if (payload?.kind === "figure") return { ...payload, svg: String(output.data?.["image/svg+xml"]) };
  return payload?.kind === "table" ? { width, ...payload } : undefined;
}

/** A last value that was given a caption gets files too, unless they would replace those of another exhibit. */
function exhibitsByOutput({ name, notebook }: Execution, width: number): Map<Output, Exhibit> {
  const outputs = notebook.cells.flatMap((cell) => cell.outputs ?? []);
  const isLastValue = (output: Output): boolean => output.output_type === "execute_result";
  const shownFirst = [...outputs.filter((output) => !isLastValue(output)), ...outputs.filter(isLastValue)];

  const exhibits = new Map<Output, Exhibit>();
  const counts = { figure: 0, table: 0 };
  const taken = new Set<string>();
  for (const output of shownFirst) {
    const printed = printedOf(output, width);
    if (!printed) continue;

    checkName(printed.name);
    const stem = `${printed.kind}s/${printed.name}`;
    if (isLastValue(output)) exhibits.set(output, { ...printed, hasFiles: printed.caption !== "" && !taken.has(stem) });
    else if (taken.has(stem)) throw new Error(`${name} has two ${printed.kind}s called "${printed.name}". Rename one.`);
    else exhibits.set(output, { ...printed, hasFiles: true, number: ++counts[printed.kind] });
    taken.add(stem);
  }
  return exhibits;
}

export function reportOf(execution: Execution, width: number): Report {
  const { name, notebook, parameters } = execution;
  const exhibits = exhibitsByOutput(execution, width);
  const blockOf = (output: Output): Block => exhibits.get(output) ?? foreignBlock(output);

  const blocks = notebook.cells.flatMap((cell): Block[] => {
    if (cell.cell_type === "markdown") return [{ kind: "markdown", text: sourceOf(cell) }];
    if (cell.cell_type !== "code") return [];
    return [{
      kind: "code",
      source: sourceOf(cell),
      role: ROLES.find((tag) => hasTag(cell, tag)) ?? "code",
      outputs: (cell.outputs ?? []).filter((output) => payloadOf(output)?.kind !== "caption").map(blockOf),
    }];
  });

  return { title: titleOf({ name, notebook }), blocks, record: recordOf(parameters) };
}

import { packageJson } from "../../lib/datasets/locations.ts";
import { checkName } from "../../lib/present/display.ts";
import type { PrintedFigure, PrintedTable } from "../../lib/present/print/formats.ts";
import type { Execution } from "../notebook/execute.ts";
import { hasTag, type NotebookFile, type Output, payloadOf, sourceOf } from "../notebook/notebook.ts";
import { type Equation, equationsIn, headingsIn } from "./markdown.ts";

export type NumberedFigure = PrintedFigure & { readonly number: number };
export type NumberedTable = PrintedTable & { readonly number: number };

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
  | NumberedFigure
  | NumberedTable;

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
function shown(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => block.kind === "code" ? block.outputs : [block]);
}

/** The figures and tables, in the order in which they appear. */
export function exhibitsOf(blocks: readonly Block[]): (NumberedFigure | NumberedTable)[] {
  return shown(blocks).filter((block) => block.kind === "figure" || block.kind === "table");
}

export function equationsOf(blocks: readonly Block[]): Equation[] {
  return shown(blocks).flatMap((block) => block.kind === "markdown" ? equationsIn(block.text) : []);
}

/** The second-level headings, in Markdown, and the number of the one under which each block stands: 0 before the first. */
export function outlineOf(blocks: readonly Block[]): { sections: string[]; sectionOf: Map<Block, number> } {
  const sections: string[] = [];
  const sectionOf = new Map<Block, number>();
  for (const block of shown(blocks)) {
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
  return texts.flatMap((text) => headingsIn(text, "h1"))[0] ?? name;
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
export function reportOf({ name, notebook, parameters }: Execution, width: number): Report {
  const figures: NumberedFigure[] = [];
  const tables: NumberedTable[] = [];
  const add = <T extends NumberedFigure | NumberedTable>(list: T[], item: T): T => {
    checkName(item.name);
    if (list.some((other) => other.name === item.name)) {
      throw new Error(`${name} has two ${item.kind}s called "${item.name}". Rename one.`);
    }
    list.push(item);
    return item;
  };

  const blockOf = (output: Output): Block => {
    const payload = payloadOf(output);
    if (payload?.kind === "figure") {
      return add(figures, { ...payload, number: figures.length + 1, svg: String(output.data?.["image/svg+xml"]) });
    }
    return payload?.kind === "table"
      ? add(tables, { width, ...payload, number: tables.length + 1 })
      : foreignBlock(output);
  };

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

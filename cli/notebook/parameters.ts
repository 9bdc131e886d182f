import { resolve } from "node:path";
import { parse } from "@babel/parser";
import { isFile } from "../../lib/datasets/files.ts";
import { userPath } from "../../lib/datasets/locations.ts";
import { demand, InputError } from "../../lib/numeric/checks.ts";
import { type Cell, hasTag, type Notebook, type NotebookFile, sourceOf } from "./notebook.ts";

type Kind = "string" | "number" | "boolean" | "list" | "other";

const WANTED = { number: "a number", boolean: "true or false", list: 'a JSON list, such as [1, 2] or ["a"]' };

/** The kind of a value, by the start of its code. */
function kindOf(code: string): Kind {
  if (/^["'`]/.test(code)) return "string";
  if (/^[-\d.]/.test(code)) return "number";
  if (/^(true|false)\b/.test(code)) return "boolean";
  return code[0] === "[" ? "list" : "other";
}

/** The names that the cell tagged "parameters" declares, each with the kind of its default. */
export function declaredParameters({ name, notebook }: NotebookFile): Map<string, Kind> {
  const cell = notebook.cells.find((candidate) => hasTag(candidate, "parameters"));
  const code = cell ? sourceOf(cell) : "";
  let statements;
  try {
    statements = parse(code, { sourceType: "module", plugins: ["typescript"], errorRecovery: true }).program.body;
  } catch (error) {
    throw new InputError(`${name} has a syntax error in its cell of parameters: ${(error as Error).message}.`);
  }

  const kinds = new Map<string, Kind>();
  for (const statement of statements) {
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    for (const { id, init } of declaration?.type === "VariableDeclaration" ? declaration.declarations : []) {
      if (id.type === "Identifier" && init) kinds.set(id.name, kindOf(code.slice(init.start!)));
    }
  }
  return kinds;
}

function valueOf(name: string, text: string, kind: Kind): unknown {
  if (kind === "string") return text;

  let value;
  try {
    value = JSON.parse(text);
  } catch {
    if (kind === "other") throw new InputError(`The parameter ${name} needs JSON, but got ${text}.`);
  }
  if (kind === "other") return value;

  const actual = Array.isArray(value) ? "list" : typeof value;
  demand(actual === kind, `The parameter ${name} needs ${WANTED[kind]}, but got "${text}".`);
  return value;
}

/** For each notebook, the values of those NAME=VALUE settings that it declares. A name that none declares is an error. */
export function parseParameters(
  settings: readonly string[],
  files: readonly NotebookFile[],
): Record<string, unknown>[] {
  const declared = files.map(declaredParameters);
  const known = [...new Set(declared.flatMap((names) => [...names.keys()]))];
  const pairs = settings.map((setting) => {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    demand(name, `A parameter is given as NAME=VALUE, but got "${setting}".`);
    demand(known.includes(name), `There is no parameter "${name}". The parameters are: ${known.join(", ") || "none"}.`);
    return [name, text];
  });
  return declared.map((kinds) =>
    Object.fromEntries(
      pairs.filter(([name]) => kinds.has(name)).map(([name, text]) => [name, valueOf(name, text, kinds.get(name)!)]),
    )
  );
}

/**
 * A file that is named on the command line is the one where the command was typed. The notebook would prefer one of that
 * name in its own folder, so it is then given the whole path.
 */
export function withTypedFiles(values: Record<string, unknown>, notebookFolder: string): Record<string, unknown> {
  const isContested = (name: string): boolean => {
    const places = [userPath(name), resolve(notebookFolder, name)];
    return places[0] !== places[1] && places.every(isFile);
  };

  return JSON.parse(
    JSON.stringify(values),
    (_, value) => typeof value === "string" && isContested(value) ? userPath(value) : value,
  );
}

/** A copy of the notebook with papermill's injected cell after its parameters. Values go in as JSON, never as code. */
export function withParameters(notebook: Notebook, values: Record<string, unknown>): Notebook {
  const copy = structuredClone(notebook);
  const lines = Object.entries(values).map(([name, value]) => `const ${name} = ${JSON.stringify(value)};`);
  if (lines.length === 0) return copy;
  const cell: Cell = {
    // Cells have ids from nbformat 4.5 on, and must have none before.
    ...notebook.nbformat_minor >= 5 && { id: "injected-parameters" },
    cell_type: "code",
    metadata: { tags: ["injected-parameters"] },
    source: lines.join("\n"),
  };
  copy.cells = copy.cells.filter((other) => !hasTag(other, "injected-parameters"));
  copy.cells.splice(copy.cells.findIndex((other) => hasTag(other, "parameters")) + 1, 0, cell);

  return copy;
}

// What Shift-Tab shows: a function's doc comment, its signature, its options and its result's fields, from the library's own files.
import { join } from "node:path";
import { INSTALLED, PACKAGE_ROOT } from "../../lib/datasets/locations.ts";
import { once } from "../../lib/numeric/results.ts";

const COMMENT = String.raw`(?:/\*\*((?:(?!\*/)[^])*)\*/\s*)?`;

function sourcesIn(folder: string): string[] {
  // The studies' helpers come last, since some share a name with a function of the library.
  const entries = [...Deno.readDirSync(folder)].sort((a, b) => +(a.name === "studies") - +(b.name === "studies"));
  return entries.flatMap(({ name, isDirectory }) => {
    if (isDirectory) return name === "api" ? [] : sourcesIn(join(folder, name));
    return name.endsWith(".ts") ? [Deno.readTextFileSync(join(folder, name))] : [];
  });
}

const sources = once(() => sourcesIn(join(PACKAGE_ROOT, INSTALLED ? "dist" : "", "lib")));

function firstMatch(name: string, pattern: string): RegExpExecArray | undefined {
  const expression = new RegExp(pattern, "m");
  const isDeclaredIn = (source: string): boolean =>
    ["function", "interface", "type"].some((word) => source.includes(`${word} ${name}`));
  return sources().filter(isDeclaredIn).map((source) => expression.exec(source) ?? undefined).find(Boolean);
}

/** The fields of an interface or an object type, and of those that it extends. `seen` keeps each to one showing. */
function fieldsText(name: string, seen: Set<string>): string[] {
  const head = String.raw`^export (?:interface|type) ${name}\b([^{;]*)`;
  const [declaration, bases] = firstMatch(name, String.raw`${head}\{(?:\}|[^]*?^\})`) ?? [];
  if (!declaration || seen.has(name)) return [];

  seen.add(name);
  // Of a type that is picked from another, the whole other would mislead.
  const inherited = bases.replace(/\bPick<[^>]*>|\bkeyof (\w+|\(.*?\))|\bOfKind\b/g, "").match(/[A-Z]\w+/g) ?? [];
  return [declaration.replace("export ", ""), ...inherited.flatMap((base) => fieldsText(base, seen))];
}

function documentationOf(name: string): string | undefined {
  const head = String.raw`^export (?:declare )?(?:async )?function `;
  const oneLine = String.raw`${name}[<(].*?`;
  const manyLines = String.raw`${name}[<(][^]*?^\S.*?`;
  const [, comment = "", signature] =
    firstMatch(name, String.raw`${COMMENT}${head}(${oneLine}|${manyLines})(?: \{|;)$`) ??
      [];
  if (!signature) return undefined;

  const options: string[] = signature.match(/\b\w+(Options|Specification)\b/g) ?? [];
  const result = /\): (?:Promise<)?\(?(\w+)[^)]*\)?[[\]>]*$/.exec(signature)?.[1] ?? [];
  const seen = new Set<string>();
  const fields = options.concat(result).flatMap((type) => fieldsText(type, seen));
  const text = comment.replace(/^\s*\* ?/gm, "");
  const prose = text.replace(/^ ?(@category.*|@unpaired|```.*)\n?/gm, "").replace("@example", "\nExample:");
  return [prose.trim(), signature, ...fields].filter(Boolean).join("\n\n");
}

/** The name under the cursor, and then those of the calls that it stands in, from the innermost. */
function namesAt(code: string, cursor: number): string[] {
  const characters = [...code];
  const before = characters.slice(0, cursor).join("");
  const word = /\w*$/.exec(before)![0] + /^\w*/.exec(characters.slice(cursor).join(""))![0];

  const calls: string[] = [];
  for (const [token, name] of before.matchAll(/(\w*)\(|\)/g)) {
    if (token === ")") calls.pop();
    else calls.push(name);
  }

  return [word, ...calls.reverse()].filter(Boolean);
}

/** The content of Jupyter's inspect_reply. */
export function inspection(code: string, cursor: number): Record<string, unknown> {
  const text = namesAt(code, cursor).map(documentationOf).find(Boolean);
  return { status: "ok", found: text !== undefined, data: text ? { "text/plain": text } : {}, metadata: {} };
}

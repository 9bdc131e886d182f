// What each public function's types allow, for the check that runs where no types do.
import type ts from "typescript";
import type { Shape } from "../lib/api/shape.ts";
import { checkedExports, checker, keyOf, longestOf, methodsOf, nameOf } from "./public_api.ts";
import { shapeOfParameter } from "./shapes.ts";

function shapesOf(signatures: readonly ts.Signature[]): Shape[] {
  const longest = longestOf(signatures);
  // A figure may set series of different calendars side by side.
  const isDrawn = longest.getDeclaration().getSourceFile().fileName.includes("/lib/present/");
  const unpaired = isDrawn || longest.getJsDocTags().some(({ name }) => name === "unpaired");
  const shapes = longest.parameters.map((parameter, i) => {
    const alternatives = signatures.flatMap(({ parameters }) => parameters[i] ?? []);
    return { name: nameOf(parameter), ...shapeOfParameter(checker, alternatives) };
  });
  return unpaired ? shapes.map((shape) => ({ ...shape, unpaired })) : shapes;
}

/** The methods of a result, as "kind.method". */
function resultEntriesOf(call: ts.Signature): [string, Shape[]][] {
  const result = call.getReturnType();
  const property = result.getProperty("kind");
  const kind = property && checker.getTypeOfSymbol(property);
  if (!kind?.isStringLiteral()) return [];

  return result.getProperties().flatMap((member): [string, Shape[]][] => {
    const calls = checker.getTypeOfSymbol(member).getCallSignatures();
    return calls.length > 0 ? [[`${kind.value}.${member.name}`, shapesOf(calls)]] : [];
  });
}

/** One entry for a function. A class has one for its constructor, and one for each method, as "Class.method". */
function entriesOf(name: string, type: ts.Type): [string, Shape[]][] {
  const constructors = type.getConstructSignatures();
  if (constructors.length === 0) {
    const calls = type.getCallSignatures();
    return calls.length > 0 ? [[name, shapesOf(calls)], ...resultEntriesOf(calls[0])] : [];
  }
  const methods = methodsOf(constructors[0]);
  return [
    [name, shapesOf(constructors)],
    ...methods.flatMap((method) => entriesOf(`${name}.${method.name}`, checker.getTypeOfSymbol(method))),
  ];
}

export function signaturesText(): string {
  const all = checkedExports.flatMap((exported) =>
    entriesOf(keyOf(exported), checker.getTypeOfSymbol(exported.symbol))
  );
  const entries = [...new Map(all)].sort(([a], [b]) => a < b ? -1 : 1);
  const lines = entries.map(([name, shapes]) => {
    const compact = JSON.stringify(shapes).replace(/"(\w+)":/g, "$1:");
    return `  "${name}": ${compact},\n`;
  });

  return `// deno-fmt-ignore-file
// Written by \`npm run format\` from the functions' types. Do not edit.
import type { Shape } from "./shape.ts";

export const SIGNATURES: Readonly<Record<string, readonly Shape[]>> = {
${lines.join("")}};
`;
}

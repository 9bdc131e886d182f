// A probe marks that a statement, a branch of an expression or a default value was reached.
import ts from "typescript";
import { runtimeNodes } from "./sites.ts";

const insideFunction = (node: ts.Node): boolean => ts.findAncestor(node.parent, ts.isFunctionLike) !== undefined;

function isBranch(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return node === parent.body && !ts.isBlock(node);
  if (ts.isConditionalExpression(parent)) return node === parent.whenTrue || node === parent.whenFalse;
  if (ts.isParameter(parent) || ts.isBindingElement(parent)) return node === parent.initializer;
  return ts.isBinaryExpression(parent) && node === parent.right &&
    /^(&&|\|\||\?\?)$/.test(parent.operatorToken.getText());
}

const isStep = (node: ts.Node): boolean =>
  ts.isStatement(node) && !ts.isBlock(node) && !ts.isFunctionDeclaration(node) && !ts.isLabeledStatement(node.parent);

/** The nodes that get a probe, parents first. Code outside any function runs on import, and gets none. */
export const probedNodes = (file: ts.SourceFile): ts.Node[] =>
  runtimeNodes(file).filter((node) => insideFunction(node) && (isStep(node) || isBranch(node)));

/** The file's text with its probes, numbered from `first`. They write into an array that `child.ts` reads. */
export function withProbes(file: ts.SourceFile, first: number, total: number): string {
  const opening = new Map<number, string>();
  const closing = new Map<number, string>();
  probedNodes(file).forEach((node, index) => {
    const mark = `reachedProbes[${first + index}] = 1`;
    const inList = ts.isBlock(node.parent) || ts.isCaseOrDefaultClause(node.parent);
    const [before, after] = !isStep(node) ? [`(${mark}, `, ")"] : inList ? [`${mark}; `, ""] : [`{ ${mark}; `, " }"];
    opening.set(node.getStart(), (opening.get(node.getStart()) ?? "") + before);
    closing.set(node.end, after + (closing.get(node.end) ?? ""));
  });

  const pieces = file.text.split("").map((letter, at) => (closing.get(at) ?? "") + (opening.get(at) ?? "") + letter);
  return `const reachedProbes = globalThis.reachedProbes ??= new Uint8Array(${total}); ${pieces.join("")}`;
}

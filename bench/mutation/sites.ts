// Where in a source file a one-line fault can go, and what it would be.
import ts from "typescript";

export type Kind = "arithmetic" | "comparison" | "logic" | "constant" | "negation" | "min-max" | "dropped";

export interface Site {
  kind: Kind;
  node: ts.Node;
  /** What may stand in place of the node's text. */
  replacements: string[];
}

const OPERATORS: Record<string, [Kind, ...string[]]> = {
  "+": ["arithmetic", "-"],
  "-": ["arithmetic", "+"],
  "*": ["arithmetic", "/"],
  "/": ["arithmetic", "*"],
  "%": ["arithmetic", "*"],
  "**": ["arithmetic", "*"],
  "+=": ["arithmetic", "-="],
  "-=": ["arithmetic", "+="],
  "*=": ["arithmetic", "/="],
  "/=": ["arithmetic", "*="],
  "<": ["comparison", "<=", ">="],
  "<=": ["comparison", "<", ">"],
  ">": ["comparison", ">=", "<="],
  ">=": ["comparison", ">", "<"],
  "===": ["comparison", "!=="],
  "!==": ["comparison", "==="],
  "&&": ["logic", "||"],
  "||": ["logic", "&&"],
};

export const parse = (path: string, text: string): ts.SourceFile =>
  ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);

/** Every node that survives into JavaScript, parents first. */
export function runtimeNodes(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return;
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return nodes;
}

const isText = (node: ts.Node): boolean =>
  ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) ||
  (ts.isBinaryExpression(node) && node.operatorToken.getText() === "+" && (isText(node.left) || isText(node.right)));

function siteAt(node: ts.Node): Site | undefined {
  const replaced = (kind: Kind, replacement: string): Site => ({ kind, node, replacements: [replacement] });

  if (ts.isBinaryExpression(node) && !isText(node)) {
    const [kind, ...replacements] = OPERATORS[node.operatorToken.getText()] ?? [];
    return kind && { kind, node: node.operatorToken, replacements };
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    return replaced("arithmetic", node.operand.getText());
  }
  if (ts.isNumericLiteral(node)) {
    const value = Number(node.text);
    return replaced("constant", String(Number.isInteger(value) ? value + 1 : value / 2));
  }
  if (node.kind === ts.SyntaxKind.TrueKeyword) return replaced("constant", "false");
  if (node.kind === ts.SyntaxKind.FalseKeyword) return replaced("constant", "true");
  if (ts.isIfStatement(node) || ts.isConditionalExpression(node)) {
    const condition = ts.isIfStatement(node) ? node.expression : node.condition;
    return { kind: "negation", node: condition, replacements: [`!(${condition.getText()})`] };
  }
  if (ts.isPropertyAccessExpression(node) && node.getText() === "Math.min") return replaced("min-max", "Math.max");
  if (ts.isPropertyAccessExpression(node) && node.getText() === "Math.max") return replaced("min-max", "Math.min");
  if (ts.isExpressionStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node)) {
    return replaced("dropped", ";");
  }
}

export const sitesIn = (file: ts.SourceFile): Site[] => runtimeNodes(file).flatMap((node) => siteAt(node) ?? []);

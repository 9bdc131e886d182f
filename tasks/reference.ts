// The manual's reference page, from the doc comments of the exports and of their options.
import ts from "typescript";
import { checkedExports, checker, longestOf, methodsOf, nameOf, NOTEBOOK_CATEGORY } from "./public_api.ts";

/** The categories, in the order of the page. */
const HEADINGS = [
  "Series",
  "Diagnostics",
  "Distributions",
  "ARMA",
  "Volatility",
  "Extremes",
  "Change points",
  "Copulas",
  "Forecasts of risk",
  "Backtests",
  "Cash flows and credit",
  "Numbers",
  NOTEBOOK_CATEGORY,
];

const OPENING = `<!-- deno-fmt-ignore-file -->
<!-- Written by \`npm run format\` from the doc comments. Do not edit. -->

# Reference

The functions of \`tailbook\`, and last those of \`tailbook/notebook\`. [The library](library.md) has examples, and
[Methods](methods.md) the equations. In Jupyter, Shift-Tab shows a function with its types, its result's fields and, for the main ones, an example. So does an editor. \`deno doc\` lists the fields under the type's name, such as \`GarchFit\`.`;

const PLAIN_VALUE = /^(-?[\d._]+|"[\w-]+"|true|false)$/;

/** A study's helpers serve its notebook alone. */
const listed = checkedExports.filter(({ study }) => !study);

function textOf(parts: readonly ts.SymbolDisplayPart[]): string {
  const text = ts.displayPartsToString([...parts]).replace(/\{@link (\w+) ?\}/g, "`$1`");
  return text.replace(/\n+- /g, " · ").replace(/\s+/g, " ").trim();
}

function commentOf(symbol: ts.Symbol): string {
  const type = checker.getTypeOfSymbol(symbol);
  const [call] = type.getCallSignatures();
  const comments = [call, symbol, type.symbol].map((one) => textOf(one?.getDocumentationComment(checker) ?? []));
  return comments.find(Boolean) ?? "";
}

function isOwn({ declarations }: ts.Symbol): boolean {
  return declarations?.every((node) => !node.getSourceFile().fileName.includes("node_modules")) ?? false;
}

/** The fields of a parameter that is a set of options, which is to say that most of them can be left out. */
function optionsOf(parameter: ts.Symbol): ts.Symbol[] {
  const type = checker.getTypeOfSymbol(parameter).getNonNullableType();
  const fields = type.isUnion() ? [] : type.getProperties().filter(isOwn);
  const optional = fields.filter(({ flags }) => flags & ts.SymbolFlags.Optional);
  const isNamedSo = parameter.name === "options" || /Options$/.test(type.symbol?.name ?? "");
  return isNamedSo || 2 * optional.length > fields.length ? fields : [];
}

function parameterName(parameter: ts.Symbol): string {
  const declaration = parameter.valueDeclaration as ts.ParameterDeclaration;
  const shown = nameOf(parameter);
  const fallback = declaration.initializer?.getText() ?? "";
  if (PLAIN_VALUE.test(fallback)) return `${shown} = ${fallback}`;
  return `${declaration.dotDotDotToken ? "..." : ""}${shown}${checker.isOptionalParameter(declaration) ? "?" : ""}`;
}

function choicesOf(option: ts.Symbol): string {
  const type = checker.getTypeOfSymbol(option);
  const choices = type.isUnion() ? type.types.filter((one) => one.isStringLiteral()) : [];
  return choices.length > 0 ? ` (${choices.map(({ value }) => `"${value}"`).sort().join(", ")})` : "";
}

function signatureOf(symbol: ts.Symbol): ts.Signature {
  const type = checker.getTypeOfSymbol(symbol);
  return type.getConstructSignatures()[0] ?? longestOf(type.getCallSignatures());
}

/** An option that several functions share is explained at the one with the shortest name, which is the plainest. */
const explainedAt = new Map(
  listed.toSorted((a, b) => b.name.length - a.name.length).flatMap(({ name, symbol }) =>
    signatureOf(symbol).parameters.flatMap(optionsOf).map((option) => [option.declarations![0], name])
  ),
);

/** The plain value that a function unpacks an option with, as in `{ lags = 10 }`. */
function defaultIn(node: ts.Node, option: string): string | undefined {
  const given = ts.isBindingElement(node) && node.name.getText() === option ? node.initializer?.getText() : "";
  return given && PLAIN_VALUE.test(given) ? given : ts.forEachChild(node, (child) => defaultIn(child, option));
}

function optionLines(user: string, { parameters, declaration }: ts.Signature): string[] {
  const lines: string[] = [];
  const named = new Map<string, string[]>();

  for (const option of parameters.flatMap(optionsOf)) {
    const comment = textOf(option.getDocumentationComment(checker));
    const fallback = /default/i.test(comment) ? undefined : defaultIn(declaration!, option.name);
    const code = `\`${option.name}${fallback ? ` = ${fallback}` : ""}\``;
    const explanation = `${choicesOf(option)}${comment && `: ${comment}`}`;
    const place = explainedAt.get(option.declarations![0]) ?? user;

    if (explanation && place === user) lines.push(code + explanation);
    else {
      const pointer = explanation && `: as in \`${place}\`.`;
      named.set(pointer, [...named.get(pointer) ?? [], code]);
    }
  }

  for (const [pointer, names] of named) lines.push(names.join(", ") + pointer);
  return lines.map((line) => `  - ${line}`);
}

function entryLines(name: string, symbol: ts.Symbol): string[] {
  const signature = signatureOf(symbol);
  const isClass = checker.getTypeOfSymbol(symbol).getConstructSignatures().length > 0;
  const call = `${isClass ? "new " : ""}${name}(${signature.parameters.map(parameterName).join(", ")})`;
  const methods = isClass ? methodsOf(signature) : [];

  return [
    `- **\`${call}\`** ${commentOf(symbol)}`.trimEnd(),
    ...optionLines(name, signature),
    ...methods.flatMap((method) => entryLines(`.${method.name}`, method)).map((line) => `  ${line}`),
  ];
}

/** What keeps an export out of the reference. */
export function omissions(): string[] {
  return listed.flatMap(({ name, category, symbol }) => [
    ...commentOf(symbol) ? [] : [`The export ${name} needs a doc comment.`],
    ...HEADINGS.includes(category) ? [] : [`The @category of ${name} must be one of: ${HEADINGS.join("; ")}.`],
  ]);
}

export function referenceText(): string {
  const contents = HEADINGS.map((heading) => `[${heading}](#${heading.toLowerCase().replaceAll(" ", "-")})`);

  const sections = HEADINGS.map((heading) => {
    const own = listed.filter(({ category }) => category === heading);
    const lines = own.flatMap(({ name, symbol }) => entryLines(name, symbol));
    return `## ${heading}\n\n${lines.join("\n")}`;
  });
  return [OPENING, contents.join(" · "), ...sections].join("\n\n") + "\n";
}

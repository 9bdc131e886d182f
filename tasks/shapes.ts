// From a TypeScript type to the Shape that is checked at run time.
import ts from "typescript";
import type { Shape } from "../lib/api/shape.ts";
import { isResult } from "../lib/numeric/kinds.ts";

/** Objects inside objects are followed this far. */
const DEPTH = 4;

type Draft = { -readonly [Key in keyof Shape]: Shape[Key] };

function membersOf(type: ts.Type): ts.Type[] {
  const members = type.isUnion() ? type.types : [type];
  return members.filter((member) => !(member.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)));
}

function isRequired(property: ts.Symbol): boolean {
  return !(property.flags & ts.SymbolFlags.Optional);
}

function isOurs(property: ts.Symbol): boolean {
  return (property.declarations ?? []).every((place) => !place.getSourceFile().fileName.includes("node_modules"));
}

/** A result of ours with methods, or another library's object: it is passed on as it is. */
function isOpaque(checker: ts.TypeChecker, type: ts.Type): boolean {
  const properties = type.getProperties();
  const isMethod = (property: ts.Symbol): boolean => checker.getTypeOfSymbol(property).getCallSignatures().length > 0;
  const isOfOurs = properties.some((one) => one.name === "parameters" && type.getProperty("converged")) ||
    properties.filter(isRequired).some((one) => one.name === "kind" || isMethod(one));
  return isOfOurs || type.getCallSignatures().length > 0 || !properties.every(isOurs);
}

/** Options are written for one call. Any other object is a record, which may well hold more than the call reads. */
function isOptions(type: ts.Type, parameter: string): boolean {
  if (parameter === "options" || !type.getProperties().some(isRequired)) return true;
  const name = type.aliasSymbol?.name ?? type.symbol?.name ?? "__type";
  const isAnonymous = name.startsWith("__");
  return isAnonymous ? /^__[1-9]$/.test(parameter) : /(Options|Specification)$/.test(name);
}

function shapeOf(checker: ts.TypeChecker, types: readonly ts.Type[], name: string, depth: number): Shape {
  const shape: Draft = {};
  const items: ts.Type[] = [];
  const entries: ts.Type[] = [];
  const objects: ts.Type[] = [];

  for (const member of types.flatMap((type) => membersOf(checker.getBaseConstraintOfType(type) ?? type))) {
    if (member.isStringLiteral()) shape.choices = [...new Set([...shape.choices ?? [], member.value])].sort();
    else if (member.flags & ts.TypeFlags.NumberLike) shape.number = true;
    else if (member.flags & ts.TypeFlags.BooleanLike) shape.flag = true;
    else if (member.flags & ts.TypeFlags.StringLike) shape.text = true;
    else if (!(member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) shape.other = true;
    else if (member.symbol?.name === "ArrayLike") shape.vector = true;
    else if (member.getProperty("dates") && member.getProperty("values")) shape.series = true;
    else if (checker.isArrayType(member)) items.push(member.getNumberIndexType()!);
    else if (depth === 0 || isOpaque(checker, member)) shape.other = true;
    else if (member.getStringIndexType()) entries.push(member.getStringIndexType()!);
    else objects.push(member);
  }

  if (items.length > 0) shape.items = shapeOf(checker, items, "", depth);
  if (entries.length > 0) shape.entries = shapeOf(checker, entries, "", depth - 1);
  if (objects.length > 0) {
    const properties = Map.groupBy(objects.flatMap((object) => object.getProperties()), (property) => property.name);
    shape.keys = Object.fromEntries(Array.from(properties, ([key, group]) => {
      const alternatives = group.map((property) => checker.getTypeOfSymbol(property));
      const part = shapeOf(checker, alternatives, key, depth - 1);
      // A result of the wrong kind is for the function to refuse, in its own words.
      return [key, key === "kind" && part.choices?.every((kind) => isResult({ kind })) ? { text: true } : part];
    }));
    if (objects.every((object) => isOptions(object, name))) shape.options = true;
  }

  return shape;
}

/** The shape that allows what any of the parameters does. Those of a rest parameter are not checked. */
export function shapeOfParameter(checker: ts.TypeChecker, parameters: readonly ts.Symbol[]): Shape {
  const declaration = parameters[0].valueDeclaration as ts.ParameterDeclaration | undefined;
  if (declaration?.dotDotDotToken) return { other: true, rest: true };
  const types = parameters.map((parameter) => checker.getTypeOfSymbol(parameter));
  return shapeOf(checker, types, parameters[0].name, DEPTH);
}

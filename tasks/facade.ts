// The functions that users call. Each has the comment and the types of its original, and checks its arguments first.
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { OF_COUNTS, renamingsOf } from "../lib/api/released.ts";
import type { Shape } from "../lib/api/shape.ts";
import { PACKAGE_ROOT } from "../lib/datasets/locations.ts";
import { checker, keyOf, methodsOf, nameOf, type PublicExport, publicExports } from "./public_api.ts";
import { shapeOfParameter } from "./shapes.ts";

const OPENING = `// deno-fmt-ignore-file
// deno-lint-ignore-file no-unused-vars
// Written by \`npm run format\` from the declarations that have a @category. Do not edit.`;

function holdsVectors({ vector, series, items, entries, keys = {} }: Shape): boolean {
  return Boolean(vector || series) ||
    [items, entries, ...Object.values(keys)].some((part) => part && holdsVectors(part));
}

function commentOf(declarations: readonly ts.Node[]): string {
  const [comment] = declarations.flatMap((node) => ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc));
  return comment ? `${comment.getText().replace(/^ +/gm, " ")}\n` : "";
}

/** A backtest or a loss: its first parameter has one of the types of lib/risk/records.ts. */
function takesRecord({ parameters: [first] }: ts.Signature): boolean {
  return first !== undefined && /^(Var|Shortfall|Backtest)Record\b/.test(nodeOf(first).type?.getText() ?? "");
}

function nodeOf(parameter: ts.Symbol): ts.ParameterDeclaration {
  return parameter.valueDeclaration as ts.ParameterDeclaration;
}

class Facade {
  /** What each module is asked for. */
  readonly #imports = new Map<string, Set<string>>();

  constructor(readonly path: string) {}

  #specifier(file: string): string {
    const installed = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];
    return installed ??
      relative(dirname(join(PACKAGE_ROOT, this.path)), file).replaceAll("\\", "/").replace(/^(?!\.)/, "./");
  }

  #import(item: string, file: string): void {
    const specifier = this.#specifier(file);
    this.#imports.set(specifier, new Set([...this.#imports.get(specifier) ?? [], item]));
  }

  #helper(item: string, file: string): void {
    this.#import(item, join(PACKAGE_ROOT, "lib", file));
  }

  /** A type as it is written, with an import for each name in it. */
  #text(node: ts.Node): string {
    const visit = (part: ts.Node): void => {
      ts.forEachChild(part, visit);
      if (!ts.isTypeReferenceNode(part)) return;

      const { symbol, file } = declarationOf(part.typeName);
      if (!file) return;
      const isOwnClass = symbol.flags & ts.SymbolFlags.Class && this.#exports().some((one) => one.symbol === symbol);
      if (!isOwnClass) this.#import(`type ${part.typeName.getText()}`, file);
    };

    visit(node);
    return node.getText().replace(/\s*\/\*\*[^]*?\*\//g, "").replace(/\s+/g, " ");
  }

  #exports(): PublicExport[] {
    return publicExports.filter(({ facade }) => facade === this.path);
  }

  /** Wherever the original takes a vector, the public function also takes a dated series or a danfo column. */
  #widened(type: ts.TypeNode, shape: Shape): string {
    if (!holdsVectors(shape)) return this.#text(type);
    if (["Vector", "Data"].includes(type.getText())) {
      this.#helper("type Column", "api/types.ts");
      return "Column";
    }

    this.#helper("type Widened", "api/types.ts");
    return `Widened<${this.#text(type)}>`;
  }

  /** A type parameter that stands for the data, and so tells whether the result has dates. */
  #generic(generic: ts.TypeParameterDeclaration, parameters: readonly ts.Symbol[]): string {
    const user = parameters.find((parameter) => nodeOf(parameter).type?.getText() === generic.name.text);
    const shape = user && shapeOfParameter(checker, [user]);
    if (!generic.constraint || !(shape?.vector || shape?.items?.vector)) return this.#text(generic);
    return `${generic.name.text} extends ${this.#widened(generic.constraint, shape)}`;
  }

  #parameterType(parameter: ts.Symbol, generics: readonly string[]): string {
    const { type } = nodeOf(parameter);
    if (!type) return checker.typeToString(checker.getTypeAtLocation(nodeOf(parameter)));

    const shape = shapeOfParameter(checker, [parameter]);
    const names = type.getText().split(/\W+/);
    if (!generics.some((generic) => names.includes(generic))) return this.#widened(type, shape);

    // A type parameter is inferred only from the type as it is written.
    const isRecord = names.length > 1 && shape.keys && holdsVectors(shape);
    return isRecord ? `${this.#text(type)} | ${this.#widened(type, shape)}` : this.#text(type);
  }

  #alsoSpelled(type: string, key: string): string {
    const names = renamingsOf(key).map(({ old }) => `"${old}"`);
    if (names.length === 0) return type;

    this.#helper("type AlsoSpelled", "api/released.ts");
    return `AlsoSpelled<${type}, ${names.join(" | ")}>`;
  }

  /** With `ofRun`, a list of what the first parameter takes gives a list of results. */
  #signature(signature: ts.Signature, key: string, ofRun = false): string {
    const { typeParameters = [], type } = signature.getDeclaration();
    const generics = typeParameters.map((generic) => this.#generic(generic, signature.parameters));
    const genericNames = typeParameters.map(({ name }) => name.text);

    const parameters = signature.parameters.map((parameter, i) => {
      const node = nodeOf(parameter);
      const rest = node.dotDotDotToken ? "..." : "";
      const optional = checker.isOptionalParameter(node) && !rest ? "?" : "";
      const name = nameOf(parameter);
      const taken = this.#parameterType(parameter, genericNames);
      if (ofRun && i === 0) return `run: readonly (${taken})[]`;
      return `${rest}${name}${optional}: ${name === "options" ? this.#alsoSpelled(taken, key) : taken}`;
    });

    const head = generics.length > 0 ? `<${generics.join(", ")}>` : "";
    const result = type && (ofRun ? `OfRecord<${this.#text(type)}>[]` : this.#text(type));
    return `${head}(${parameters.join(", ")})${result ? `: ${result}` : ""}`;
  }

  /** `ReturnType<typeof f>` and `list.map(f)` see the last form alone, and ignore the defaults of type parameters. */
  #atDefaults(signature: ts.Signature, form: string): string {
    const generics = signature.getDeclaration().typeParameters?.filter((generic) => generic.default) ?? [];
    return generics.reduce(
      (text, { name, default: type }) =>
        text.replace(new RegExp(`(, )?${name.text} extends [\\w =]+`), "").replace(/^<>/, "")
          .replace(new RegExp(`\\b${name.text}\\b`, "g"), this.#text(type!)),
      form,
    );
  }

  /** The record's form stands at both ends: TypeScript takes the first for `any`, and the last for `run.map(f)`. */
  #perRecord(head: string, signature: ts.Signature, key: string, original: string): string {
    this.#helper("callPerRecord", "api/call.ts");
    this.#helper("type OfRecord", "api/types.ts");
    const comment = commentOf([signature.getDeclaration()]);
    const ofRecord = this.#signature(signature, key);
    const forms = [ofRecord, this.#signature(signature, key, true), this.#atDefaults(signature, ofRecord)]
      .map((form) => comment + head + form);
    if (key in OF_COUNTS) {
      this.#helper("type OF_COUNTS", "api/released.ts");
      const ofCount = `typeof OF_COUNTS.${key}`;
      forms.push(`${head}(...counts: Parameters<${ofCount}>): ReturnType<${ofCount}>`);
    }
    return `${forms.join(";\n")};\n${head}(): unknown { return callPerRecord("${key}", ${original}, arguments); }`;
  }

  /** A function or a method, with its overloads. */
  #callable(head: string, symbol: ts.Symbol, key: string, original: string): string {
    const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
    if (takesRecord(signatures[0])) return this.#perRecord(head, signatures[0], key, original);

    const declared = signatures.flatMap((signature) => {
      const form = this.#signature(signature, key);
      const comment = commentOf([signature.getDeclaration(), ...symbol.declarations!]);
      return Array.from(new Set([form, this.#atDefaults(signature, form)]), (one) => comment + head + one);
    });
    const body = ` { return call("${key}", ${original}, arguments); }`;
    return declared.length === 1 ? declared[0] + body : `${declared.join(";\n")};\n${head}(): unknown${body}`;
  }

  #class({ name, symbol }: PublicExport, original: string): string {
    this.#helper("checkedArguments", "api/call.ts");
    const [constructor] = checker.getTypeOfSymbol(symbol).getConstructSignatures();
    const checked = `checkedArguments("${name}", arguments) as ConstructorParameters<typeof ${original}>`;
    const members = [
      `${commentOf([constructor.getDeclaration()])}constructor${
        this.#signature(constructor, name)
      } { super(...${checked}); }`,
      `static override [Symbol.hasInstance](value: unknown): boolean { return value instanceof ${original}; }`,
      ...methodsOf(constructor).map((method) =>
        this.#callable(`override ${method.name}`, method, `${name}.${method.name}`, `super.${method.name}.bind(this)`)
      ),
    ];
    const body = members.join("\n").replace(/^/gm, "  ");
    return `${commentOf(symbol.declarations!)}export class ${name} extends ${original} {\n${body}\n}`;
  }

  #declaration(exported: PublicExport): string {
    const { name, symbol } = exported;
    const { fileName } = symbol.declarations![0].getSourceFile();
    if (!(symbol.flags & ts.SymbolFlags.Value) && renamingsOf(name).length > 0) {
      this.#import(`type ${name}`, fileName);
      return `type _${name} = ${this.#alsoSpelled(name, name)};\nexport type { _${name} as ${name} };`;
    }
    if (!(symbol.flags & ts.SymbolFlags.Value)) return `export type { ${name} } from "${this.#specifier(fileName)}";`;
    if (symbol.flags & ts.SymbolFlags.Variable) return `export { ${name} } from "${this.#specifier(fileName)}";`;

    const original = `_${name}`;
    this.#helper("call", "api/call.ts");
    this.#import(`${name} as ${original}`, fileName);
    if (symbol.flags & ts.SymbolFlags.Class) return this.#class(exported, original);
    return this.#callable(`export function ${name}`, symbol, keyOf(exported), original);
  }

  text(): string {
    const declarations = this.#exports().map((exported) => this.#declaration(exported));
    const imports = [...this.#imports.keys()].sort()
      .map((specifier) => `import { ${[...this.#imports.get(specifier)!].sort().join(", ")} } from "${specifier}";`);
    return `${[OPENING, ...imports, "", ...declarations].join("\n")}\n`;
  }
}

/** What a name in a type stands for, and the file to import it from. A global and a type parameter have none. */
function declarationOf(name: ts.EntityName): { symbol: ts.Symbol; file?: string } {
  const found = checker.getSymbolAtLocation(name)!;
  const symbol = found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  const declaration = symbol.declarations?.[0];
  const source = declaration?.getSourceFile();
  if (!source || !ts.isExternalModule(source) || symbol.flags & ts.SymbolFlags.TypeParameter) return { symbol };

  if (!(ts.getCombinedModifierFlags(declaration!) & ts.ModifierFlags.Export) && !source.isDeclarationFile) {
    throw new Error(`A public function has the type ${symbol.name}. Export it from ${source.fileName}.`);
  }
  return { symbol, file: source.fileName };
}

/** The text of each facade, by its path. */
export function facadeTexts(): Record<string, string> {
  const paths = new Set(publicExports.map(({ facade }) => facade));
  return Object.fromEntries(Array.from(paths, (path) => [path, new Facade(path).text()]));
}

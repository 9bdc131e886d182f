// The library's public declarations, as TypeScript sees them: those whose doc comment has a `@category`.
import { join } from "node:path";
import ts from "typescript";
import { PACKAGE_ROOT } from "../lib/datasets/locations.ts";

export interface PublicExport {
  readonly name: string;
  /** Its heading in the reference. */
  readonly category: string;
  /** The study that it belongs to, if any. */
  readonly study?: string;
  /** The file that is generated for it, from the package's root. */
  readonly facade: string;
  readonly symbol: ts.Symbol;
}

export const NOTEBOOK_CATEGORY = "In a notebook";

const isFacade = (file: string): boolean => /\/(api\/\w+|public)\.ts$/.test(file);
const files = ts.sys.readDirectory(join(PACKAGE_ROOT, "lib"), [".ts"])
  .filter((file) => !isFacade(file) && Deno.readTextFileSync(file).includes("@category"))
  .sort();

const program = ts.createProgram(files, {
  strict: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  target: ts.ScriptTarget.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  module: ts.ModuleKind.ESNext,
  lib: ["lib.esnext.d.ts"],
  types: [],
});
export const checker = program.getTypeChecker();

function exportsOf(file: string): PublicExport[] {
  const study = /\/lib\/studies\/([^/]+)\//.exec(file)?.[1];
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);

  return symbols.filter(({ flags }) => !(flags & ts.SymbolFlags.Alias)).flatMap((symbol) => {
    const tag = symbol.getJsDocTags(checker).find(({ name }) => name === "category");
    if (!tag) return [];

    const category = ts.displayPartsToString(tag.text);
    const entry = category === NOTEBOOK_CATEGORY ? "notebook" : "estimators";
    const facade = study ? `lib/studies/${study}/public.ts` : `lib/api/${entry}.ts`;
    return [{ name: symbol.name, category, study, facade, symbol }];
  });
}

export const publicExports: readonly PublicExport[] = files.flatMap(exportsOf)
  .sort((a, b) => a.name.localeCompare(b.name, "en"));

/** The functions and classes, whose arguments are checked. */
export const checkedExports = publicExports
  .filter(({ symbol }) => symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Class));

/** The name of an export's entry among the signatures. Studies may share names. */
export function keyOf({ name, study }: PublicExport): string {
  return study ? `${study}/${name}` : name;
}

/** Of an overloaded function, the first signature with the most parameters. */
export function longestOf(signatures: readonly ts.Signature[]): ts.Signature {
  return signatures.reduce((a, b) => b.parameters.length > a.parameters.length ? b : a);
}

/** The public methods of a class. */
export function methodsOf(constructor: ts.Signature): ts.Symbol[] {
  const members = constructor.getReturnType().getProperties();
  return members.filter(({ flags, name }) => flags & ts.SymbolFlags.Method && /^[a-z]/.test(name));
}

/** A parameter's name or, where it is unpacked, "options" or that of its type. */
export function nameOf(parameter: ts.Symbol): string {
  const { name, type } = parameter.valueDeclaration as ts.ParameterDeclaration;
  if (ts.isIdentifier(name)) return name.text;

  const fields = checker.getTypeOfSymbol(parameter).getNonNullableType().getProperties();
  const optional = fields.filter(({ flags }) => flags & ts.SymbolFlags.Optional);
  const typeName = /^[A-Z]\w+/.exec(type?.getText() ?? "")?.[0];
  if (!typeName || typeName.endsWith("Options") || 2 * optional.length > fields.length) return "options";
  return typeName[0].toLowerCase() + typeName.slice(1);
}

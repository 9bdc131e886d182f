// The checkout's two import maps, which have a line for each study's helpers.
import { join, relative } from "node:path";
import { libraryModules, ownModules } from "../cli/kernel/import_map.ts";
import { PACKAGE_ROOT, packageJson } from "../lib/datasets/locations.ts";

/** A map's text with today's modules, whose paths start with `root`, and with its other imports as they are. */
function mapText(file: string, root: string, modules: readonly [string, string][]): string {
  const old = packageJson<{ imports: Record<string, string> }>(file);
  const ours = modules.map(([name, path]) => [name, root + relative(PACKAGE_ROOT, path).replaceAll("\\", "/")]);
  const others = Object.entries(old.imports).filter(([name]) => !/^tailbook(\/|$)/.test(name));
  return JSON.stringify({ ...old, imports: Object.fromEntries([...others, ...ours]) }, null, 2) + "\n";
}

export function importMapTexts(): Record<string, string> {
  const offline = join("tests", "support", "offline_imports.json");
  return {
    "deno.json": mapText("deno.json", "./", [...libraryModules(), ...ownModules(PACKAGE_ROOT)]),
    [offline]: mapText(offline, "../../", libraryModules()),
  };
}

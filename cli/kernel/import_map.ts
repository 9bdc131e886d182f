// A kernel takes the deno.json nearest to the folder in which it starts, and can be given no other.
import { isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { exists, writeAtomically } from "../../lib/datasets/files.ts";
import { foldersAbove, INSTALLED, isWorkspace, PACKAGE_ROOT, pathWithin } from "../../lib/datasets/locations.ts";
import { OUR_STUDIES, ownStudies, studiesIn } from "../../lib/ledger/folder/folder.ts";

function fileOf(module: string): string {
  return INSTALLED ? join(PACKAGE_ROOT, "dist", "lib", `${module}.js`) : join(PACKAGE_ROOT, "lib", `${module}.ts`);
}

/** The name and the file of each study's helpers, for the studies in a folder that have any. */
function helpersIn(folder: string, fileOf = (name: string) => join(folder, name, "mod.ts")): [string, string][] {
  const names = studiesIn(folder).filter((name) => exists(fileOf(name)));
  return names.map((name) => [`tailbook/studies/${name}`, fileOf(name)]);
}

/** The name and the file of each module that the library offers. */
export function libraryModules(): [string, string][] {
  const studies = helpersIn(OUR_STUDIES, (name) => fileOf(`studies/${name}/mod`));
  return [["tailbook", fileOf("mod")], ["tailbook/notebook", fileOf("notebook")], ...studies];
}

/** Those of the user's studies. One that has the name of ours is refused when it is read. */
export function ownModules(near: string): [string, string][] {
  const ours = new Map(libraryModules());
  return helpersIn(ownStudies(Deno.realPathSync(near))).filter(([name]) => !ours.has(name));
}

/**
 * A deno.json for a folder, with which a kernel started there finds this copy of the library, and the studies of the
 * workspace around `near`. It keeps the rest of `old`.
 */
export function importMapFor(folder: string, old: { imports?: object } = {}, near = folder): string {
  const target = (file: string): string => {
    const path = relative(Deno.realPathSync(folder), file).replaceAll("\\", "/");
    // A relative path survives moving the folder together with its node_modules.
    return isAbsolute(path) || /^(\.\.\/){3}/.test(path) ? pathToFileURL(file).href : `./${path}`;
  };

  const ours = [...libraryModules(), ...ownModules(near)].map(([name, file]) => [name, target(file)]);
  const imports = { ...old.imports, ...Object.fromEntries(ours) };
  return JSON.stringify({ nodeModulesDir: "manual", lock: false, ...old, imports }, null, 2) + "\n";
}

/** Whether a workspace's map leads to this copy of the library, to a copy of its own, or to no file at all, as `npm:` does. */
function isSound(workspace: string, map: string): boolean {
  const folder = Deno.realPathSync(workspace);
  // The file may have comments, and a task named "tailbook".
  const imports = /"imports"\s*:\s*{[^}]*/.exec(map)?.[0] ?? "";
  const targetOf = (name: string): string => new RegExp(`"${name}"\\s*:\\s*"([^"]*)"`).exec(imports)?.[1] ?? "";
  const pathOf = (target: string): string =>
    target.startsWith("file:") ? fileURLToPath(target) : resolve(folder, target);

  const target = targetOf("tailbook/notebook");
  const isMapped = ([name, file]: [string, string]): boolean => pathOf(targetOf(name)) === file;
  if (target === "" || !ownModules(folder).every(isMapped)) return false;
  if (!/^(file:|[./])/.test(target)) return true;

  const path = pathOf(target);
  if (path !== fileOf("notebook")) return pathWithin(folder, path) !== undefined && exists(path);
  return libraryModules().every(isMapped);
}

/** Points a workspace at this copy of the library, if either has moved or the workspace came from somebody else. */
export function pointAtLibrary(workspace: string, near = workspace): void {
  const path = join(workspace, "deno.json");
  const map = exists(path) ? Deno.readTextFileSync(path) : "{}";
  if (!isSound(workspace, map)) writeAtomically(path, importMapFor(workspace, JSON.parse(map), near));
}

/** Whether a kernel that starts in a folder finds the library, once its workspace has been pointed at it. */
function findsLibrary(folder: string): boolean {
  if (folder.split(/[\\/]/).includes("node_modules")) return false;

  const hasConfig = (above: string): boolean => ["deno.json", "deno.jsonc"].some((name) => exists(join(above, name)));
  const nearest = foldersAbove(folder).find(hasConfig);
  if (!nearest || !isWorkspace(nearest)) return false;

  try {
    pointAtLibrary(nearest);
    return true;
  } catch {
    return false; // The folder is only for reading, as a class's share may be.
  }
}

/** Where to start a kernel: in the notebook's folder if a workspace covers it, or else in `spare`, which gets a map. */
export function kernelFolder(notebookFolder: string, spare: string): string {
  if (findsLibrary(notebookFolder)) return notebookFolder;

  pointAtLibrary(spare, notebookFolder);
  return spare;
}

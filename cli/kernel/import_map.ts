// A kernel takes the deno.json nearest to the folder in which it starts, and can be given no other.
import { isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { exists, writeAtomically } from "../../lib/datasets/files.ts";
import { foldersAbove, INSTALLED, isWorkspace, PACKAGE_ROOT, pathWithin } from "../../lib/datasets/locations.ts";

const STUDIES = ["sp500", "bitcoin", "wig", "dowjones", "copula"];

const MODULES = {
  "tailbook": "mod",
  "tailbook/notebook": "notebook",
  ...Object.fromEntries(STUDIES.map((study) => [`tailbook/studies/${study}`, `studies/${study}/mod`])),
};

function fileOf(module: string): string {
  return INSTALLED ? join(PACKAGE_ROOT, "dist", "lib", `${module}.js`) : join(PACKAGE_ROOT, "lib", `${module}.ts`);
}

/** A deno.json for a folder, with which a kernel started there finds this copy of the library. It keeps the rest of `old`. */
export function importMapFor(folder: string, old: { imports?: object } = {}): string {
  const target = (file: string): string => {
    const path = relative(Deno.realPathSync(folder), file).replaceAll("\\", "/");
    // A relative path survives moving the folder together with its node_modules.
    return isAbsolute(path) || /^(\.\.\/){3}/.test(path) ? pathToFileURL(file).href : `./${path}`;
  };

  const ours = Object.entries(MODULES).map(([name, module]) => [name, target(fileOf(module))]);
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
  if (target === "") return false;
  if (!/^(file:|[./])/.test(target)) return true;

  const path = pathOf(target);
  if (path !== fileOf("notebook")) return pathWithin(folder, path) !== undefined && exists(path);
  return Object.entries(MODULES).every(([name, module]) => pathOf(targetOf(name)) === fileOf(module));
}

/** Points a workspace at this copy of the library, if either has moved or the workspace came from somebody else. */
export async function pointAtLibrary(workspace: string): Promise<void> {
  const path = join(workspace, "deno.json");
  const map = exists(path) ? Deno.readTextFileSync(path) : "{}";
  if (!isSound(workspace, map)) await writeAtomically(path, importMapFor(workspace, JSON.parse(map)));
}

/** Whether a kernel that starts in a folder finds the library, once its workspace has been pointed at it. */
async function findsLibrary(folder: string): Promise<boolean> {
  if (folder.split(/[\\/]/).includes("node_modules")) return false;

  const hasConfig = (above: string): boolean => ["deno.json", "deno.jsonc"].some((name) => exists(join(above, name)));
  const nearest = foldersAbove(folder).find(hasConfig);
  if (!nearest || !isWorkspace(nearest)) return false;

  // It fails in a folder that is only for reading, as a class's share may be.
  return await pointAtLibrary(nearest).then(() => true, () => false);
}

/** Where to start a kernel: in the notebook's folder if a workspace covers it, or else in `spare`, which gets a map. */
export async function kernelFolder(notebookFolder: string, spare: string): Promise<string> {
  if (await findsLibrary(notebookFolder)) return notebookFolder;

  await pointAtLibrary(spare);
  return spare;
}

/** Calls `use` with the notebook's own folder if a workspace covers it, and otherwise with a temporary one. */
export async function withKernelFolder<T>(notebookFolder: string, use: (folder: string) => Promise<T>): Promise<T> {
  if (await findsLibrary(notebookFolder)) return await use(notebookFolder);

  const spare = await Deno.makeTempDir({ prefix: "tailbook-map-" });
  try {
    await pointAtLibrary(spare);
    return await use(spare);
  } finally {
    await Deno.remove(spare, { recursive: true });
  }
}

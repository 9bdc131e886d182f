import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** An installed package runs compiled code from dist/; a checkout runs the source. */
export const INSTALLED: boolean = !import.meta.url.endsWith(".ts");

/** The folder with package.json, data/ and notebooks/. */
export const PACKAGE_ROOT: string = fileURLToPath(new URL(INSTALLED ? "../../.." : "../..", import.meta.url));

/**
 * A path as the user meant it: relative to where the command was typed, which a kernel's own folder need not be.
 * @category In a notebook
 */
export function userPath(path: string): string {
  return resolve(Deno.env.get("TAILBOOK_CWD") ?? Deno.cwd(), path);
}

/** The way down from a folder to a path, or undefined if the path is not in that folder. */
export function pathWithin(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return isAbsolute(way) || way.split(sep)[0] === ".." ? undefined : way;
}

/** A folder and those above it, the nearest first. */
export function foldersAbove(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersAbove(parent)];
}

/** Whether a folder has an import map that tells a kernel where the library is. A checkout has one too. */
export function isWorkspace(folder: string): boolean {
  try {
    return Deno.readTextFileSync(join(folder, "deno.json")).includes('"tailbook/notebook"');
  } catch {
    return false;
  }
}

/** The workspace in which a folder lies, at any depth. */
export function workspaceOf(folder: string): string | undefined {
  return foldersAbove(folder).find(isWorkspace);
}

/** Outside any workspace: the checkout, or the user's folder if the package is installed. */
function fallbackHome(): string {
  return INSTALLED ? userPath(".") : PACKAGE_ROOT;
}

/** Where reports and downloads go. */
export function homeFolder(): string {
  return workspaceOf(userPath(".")) ?? fallbackHome();
}

/** The variable that names the user's own folder of series. */
export const DATA_VARIABLE = "TAILBOOK_DATA";

/** The user's own folder of series, if there is one: as `--data` gave it, or else the environment. */
export function dataFolder(flag?: string): string | undefined {
  const given = flag ?? Deno.env.get(DATA_VARIABLE);
  return given ? userPath(given) : undefined;
}

/** Makes this process look for series in the folder that `--data` gave. */
export function useDataFolder(flag?: string): void {
  if (flag) Deno.env.set(DATA_VARIABLE, flag);
}

export function downloadsFolder(home = homeFolder()): string {
  return join(home, "data", "downloads");
}

/** Where downloads are looked for. A kernel's own folder is the notebook's, and an editor tells it no other. */
export function downloadsFolders(): string[] {
  const homes = [workspaceOf(Deno.cwd()) ?? [], homeFolder(), fallbackHome()].flat();
  return [...new Set(homes.map((home) => downloadsFolder(home)))];
}

export function packageJson<T>(...path: string[]): T {
  return JSON.parse(Deno.readTextFileSync(join(PACKAGE_ROOT, ...path)));
}

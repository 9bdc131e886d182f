// Which file a name means.
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { exists } from "./files.ts";
import { dataFolder, downloadsFolders, pathWithin, userPath, workspaceOf } from "./locations.ts";

/** The notebook's folder, which is a kernel's own, and then the one where the command was typed. */
export function ownFolders(): string[] {
  return [...new Set([Deno.cwd(), userPath(".")])];
}

/** The files that a catalogue id or a path could mean, the one to read first. `first` come before the notebook's folder. */
export function findFiles(id: string, isInCatalogue: boolean, first: readonly string[] = []): string[] {
  const ofIds = [dataFolder() ?? [], ...first, Deno.cwd(), ...downloadsFolders()].flat();
  const asId = ofIds.map((folder) => join(folder, `${id}.csv`));
  const asPath = isInCatalogue ? [] : [...first, ...ownFolders()].map((folder) => resolve(folder, id));
  return [...new Set([...asId, ...asPath])].filter(exists);
}

/** A folder as a report names it. Reports are passed on, so it starts at the workspace or the home folder if it can. */
export function folderName(folder: string): string {
  const workspace = workspaceOf(folder);
  if (workspace) return pathWithin(dirname(workspace), folder)!;

  const fromHome = pathWithin(homedir(), folder);
  return fromHome === undefined ? folder : join("~", fromHome);
}

// Never `npx`: where the package is not installed, it asks the registry for whoever has that name.
import { delimiter, join } from "node:path";
import { exists } from "./files.ts";
import { PACKAGE_ROOT, pathWithin, userPath } from "./locations.ts";

const LAUNCHER = join(PACKAGE_ROOT, "bin", "tailbook.mjs");

/** Whether the word `tailbook` starts this copy. npm puts node_modules/.bin on the path for one command only. */
function isOnPath(): boolean {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"));
  const first = folders.map((folder) => join(folder, "tailbook")).find(exists);
  return first !== undefined && Deno.realPathSync(first) === Deno.realPathSync(LAUNCHER);
}

/** A path as one word of a command. */
export function shellWord(path: string): string {
  const isWindows = Deno.build.os === "windows";
  const word = isWindows ? path.replaceAll("\\", "/") : path;
  if (/^[\p{L}\p{N}_./:@+-]+$/u.test(word)) return word;

  return isWindows ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * What the user types to run one of our commands, such as "fetch wig", in a folder: by default where they are.
 * @category In a notebook
 */
export function commandLine(args: string, folder = userPath(".")): string {
  if (isOnPath()) return `tailbook ${args}`;

  const runtime = Deno.env.get("TAILBOOK_RUNTIME") === "deno" ? "deno run -A" : "node";
  return `${runtime} ${shellWord(pathWithin(folder, LAUNCHER) ?? LAUNCHER)} ${args}`;
}

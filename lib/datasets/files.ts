import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { demand, InputError } from "../numeric/checks.ts";
import { AS_FLAG, AS_OPTION, ChoiceError, joined } from "../series/reading/advice.ts";
import { checkLimit, type Grid, type ReadOptions } from "../series/reading/options.ts";
import { inWords, readGrid, type Reading } from "../series/reading/read_prices.ts";
import { gridOfFile } from "./workbook.ts";

export { existsSync as exists };

export function sha256(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Undefined if the file cannot be read. */
export function hashOfFile(path: string): string | undefined {
  try {
    return sha256(Deno.readFileSync(path));
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return existsSync(path) && Deno.statSync(path).isFile;
}

export function isFolder(path: string): boolean {
  return existsSync(path) && Deno.statSync(path).isDirectory;
}

/** The names in a folder, in order; none if there is no such folder. */
export function namesIn(folder: string): string[] {
  return isFolder(folder) ? readdirSync(folder).sort() : [];
}

/** Where a file is written before it takes its name. */
export function draftOf(path: string): string {
  return `${path}.${crypto.randomUUID()}.part`;
}

export function writeWithFolders(path: string, content: Uint8Array | string): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  Deno.writeFileSync(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
}

/** Writes beside the target and renames, so that a reader finds the old file or the new one, and never a part. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  const draft = draftOf(path);
  try {
    writeWithFolders(draft, content);
    Deno.renameSync(draft, path);
  } finally {
    if (existsSync(draft)) Deno.removeSync(draft);
  }
}

const WORDING_VARIABLE = "TAILBOOK_WORDING";

/** Makes the reader's messages name flags in place of options, in this process and in the kernels that it starts. */
export function speakOfFlags(): void {
  Deno.env.set(WORDING_VARIABLE, "flags");
}

/** The last file that was split into cells. Several columns of one file are often read in a row. */
let latest: { key: string; grid: Grid } | undefined;

/**
 * Reads a price file: delimited text or a workbook. Errors name the file.
 * @category In a notebook
 */
export async function readPriceFile(
  path: string,
  options: ReadOptions = {},
): Promise<Reading & { readonly sha256: string }> {
  const wording = Deno.env.get(WORDING_VARIABLE) === "flags" ? AS_FLAG : AS_OPTION;
  try {
    demand(existsSync(path), "There is no such file.");
    demand(!isFolder(path), "This is a folder. Name a file in it.");
    checkLimit("bytes", Deno.statSync(path).size);

    const bytes = await Deno.readFile(path);
    const hash = sha256(bytes);
    const key = JSON.stringify([hash, options.encoding, options.sheet]);
    if (latest?.key !== key || latest.grid.encodingGuessed) {
      latest = { key, grid: await gridOfFile(path, bytes, options) };
    }

    return { ...inWords(readGrid(latest.grid, options), wording), sha256: hash };
  } catch (error) {
    throw error instanceof InputError || error instanceof Deno.errors.PermissionDenied
      ? new ChoiceError(joined([`${path}:`, ChoiceError.messageOf(error)]), wording)
      : error;
  }
}

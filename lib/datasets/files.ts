import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { InputError } from "../numeric/checks.ts";
import { AS_FLAG, AS_OPTION, ChoiceError, joined } from "../series/reading/advice.ts";
import { checkLimit, type Grid, type ReadOptions } from "../series/reading/options.ts";
import { inWords, readGrid, type Reading } from "../series/reading/read_prices.ts";
import { gridOfFile } from "./workbook.ts";

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function exists(path: string): boolean {
  try {
    Deno.statSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Writes beside the target and renames, so that a reader finds the old file or the new one, and never a part. */
export async function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  await Deno.mkdir(dirname(path), { recursive: true });
  const draft = `${path}.${crypto.randomUUID()}.part`;
  try {
    await Deno.writeFile(draft, typeof content === "string" ? new TextEncoder().encode(content) : content);
    await Deno.rename(draft, path);
  } finally {
    await Deno.remove(draft).catch(() => {});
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
    const status = await Deno.stat(path).catch(() => undefined);
    if (!status || status.isDirectory) {
      throw new InputError(status ? "This is a folder. Name a file in it." : "There is no such file.");
    }

    checkLimit("bytes", status.size);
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

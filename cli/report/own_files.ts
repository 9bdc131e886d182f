// An output folder may be the user's thesis. A file in it is replaced only if it is still exactly what a run wrote.
import { dirname, join } from "node:path";
import {
  draftOf,
  exists,
  hashOfFile,
  isFolder,
  namesIn,
  sha256,
  writeAtomically,
  writeWithFolders,
} from "../../lib/datasets/files.ts";
import { demand, InputError } from "../../lib/numeric/checks.ts";
import type { FileContent } from "../../lib/present/print/formats.ts";

/** The SHA-256 of each file that a run wrote, by its path in the folder. */
const RECORD = ".tailbook.json";

type Hashes = Record<string, string>;

/** A run that was killed among its renames leaves `pending`: those files are ours if they have that hash. */
function recordIn(folder: string): Hashes | undefined {
  try {
    const { sha256: settled, pending = {} } = JSON.parse(Deno.readTextFileSync(join(folder, RECORD)));
    const arrived = Object.entries(pending).filter(([path, hash]) => hashOfFile(join(folder, path)) === hash);
    return settled && { ...settled, ...Object.fromEntries(arrived) };
  } catch {
    return undefined;
  }
}

function writeRecord(folder: string, record: { sha256: Hashes; pending?: Hashes }): void {
  writeAtomically(join(folder, RECORD), JSON.stringify(record, null, 2) + "\n");
}

const staysInside = (path: string): boolean => !path.split(/[\\/]/).includes("..");

/** Drafts stay behind only if a run is killed while it writes. Younger ones may be those of another run. */
function removeOldDrafts(folder: string): void {
  for (const name of namesIn(folder)) {
    const path = join(folder, name);
    const isDraft = /\.[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\.part$/.test(name);
    if (isDraft && Date.now() - Number(Deno.statSync(path).mtime) > 10_000) Deno.removeSync(path);
  }
}

/** The files of ours in a folder. */
export class OwnFiles {
  readonly #folder: string;
  readonly #hashes: Hashes;

  /** Release 1.0 kept no record. `unrecorded` lists the files that it left in the folder. */
  constructor(folder: string, unrecorded: () => readonly string[]) {
    const adopted = (): Hashes =>
      Object.fromEntries(unrecorded().map((path) => [path, hashOfFile(join(folder, path)) ?? ""]));
    this.#folder = folder;
    this.#hashes = recordIn(folder) ?? adopted();
  }

  #isOurs(path: string): boolean {
    const hash = hashOfFile(join(this.#folder, path));
    return hash !== undefined && hash === this.#hashes[path];
  }

  /** Where a file can go: its own path or, if a file of the user's is there, one beside it, as in index.tailbook.html. */
  placeFor(path: string, content?: FileContent): string {
    const isFree = (place: string): boolean => {
      const file = join(this.#folder, place);
      const isSame = content !== undefined && hashOfFile(file) === sha256(content);
      return !exists(file) || this.#isOurs(place) || isSame;
    };
    let place = path;
    for (let n = 1; !isFree(place); n++) place = path.replace(/\.\w+$/, `.tailbook${n > 1 ? n : ""}$&`);
    return place;
  }

  /**
   * Writes these files, and removes our others. All are drafted first, so that a full disk changes nothing. Nothing
   * is awaited, so that only a kill can fall between two, and their hashes are recorded before that. Gives a notice
   * for each file that went elsewhere.
   */
  replace(files: ReadonlyMap<string, FileContent>): string[] {
    const full = (path: string): string => join(this.#folder, path);
    const entries = Array.from(files, ([path, content]) => {
      const place = this.placeFor(path, content);
      return { path, place, content, draft: draftOf(full(place)) };
    });
    const hashes: Hashes = Object.fromEntries(entries.map(({ place, content }) => [place, sha256(content)]));
    const locked: string[] = [];

    const attempt = (place: string, change: () => void): void => {
      try {
        change();
      } catch {
        locked.push(full(place));
        hashes[place] = this.#hashes[place];
      }
    };

    try {
      for (const folder of new Set(entries.map(({ draft }) => dirname(draft)))) removeOldDrafts(folder);
      for (const { draft, content } of entries) writeWithFolders(draft, content);

      writeRecord(this.#folder, { sha256: this.#hashes, pending: hashes });
      for (const { place, draft } of entries) attempt(place, () => Deno.renameSync(draft, full(place)));
    } finally {
      for (const { draft } of entries) if (exists(draft)) Deno.removeSync(draft);
    }

    const stale = Object.keys(this.#hashes).filter((path) =>
      !(path in hashes) && staysInside(path) && this.#isOurs(path)
    );
    for (const path of stale) attempt(path, () => Deno.removeSync(full(path)));
    writeRecord(this.#folder, { sha256: hashes });

    return [
      ...entries.filter(({ path, place }) => path !== place).map(({ path, place }) =>
        `Kept your ${full(path)}. The new one is ${place}.`
      ),
      ...locked.map((file) => `${file} could not be replaced, and is out of date. Close it, and run again.`),
    ];
  }
}

/** Fails, before any work is done, unless files can be written in a folder. Leaves nothing behind. */
export function checkWritable(folder: string): void {
  let existing = folder;
  while (!exists(existing) && dirname(existing) !== existing) existing = dirname(existing);
  demand(isFolder(existing), `${existing} is a file. Give --out a folder.`);

  try {
    Deno.removeSync(Deno.makeTempFileSync({ dir: existing, prefix: ".tailbook-" }));
  } catch {
    throw new InputError(`Nothing can be written in ${existing}. Choose another --out.`);
  }
}

// The book as it was shipped. In a checkout, notebooks/ is also where its user works, so that is not the place to look.
import { join } from "node:path";
import { exists, isFile, namesIn } from "../../lib/datasets/files.ts";
import { INSTALLED, PACKAGE_ROOT } from "../../lib/datasets/locations.ts";
import { outputOf } from "../programs.ts";

/** Each file's bytes, by its name. */
export type Book = Map<string, Uint8Array>;

/** In a checkout without git, the copy that `lab` makes before anybody can edit the book. */
const KEPT = ".shipped-book";

const isOfBook = (name: string): boolean => /^(\d\d\w*\.ipynb|references\.bib)$/.test(name);

function committedBook(root: string): Book | undefined {
  const git = (...args: string[]): Uint8Array | undefined => outputOf("git", args, { cwd: root });
  const listing = !INSTALLED && exists(join(root, ".git")) && git("ls-tree", "--name-only", "HEAD:notebooks");
  if (!listing) return undefined;

  const names = new TextDecoder().decode(listing).split("\n").filter(isOfBook);
  const files = names.map((name) => [name, git("cat-file", "blob", `HEAD:notebooks/${name}`)] as const);
  return files.every(([, bytes]) => bytes) ? new Map(files) as Book : undefined;
}

function bookIn(folder: string): Book {
  const names = namesIn(folder).filter(isOfBook);
  return new Map(names.map((name) => [name, Deno.readFileSync(join(folder, name))]));
}

/** The last commit's book; without git, the kept one; and else that of notebooks/, which `lab` has then never served. */
export function shippedBook(root = PACKAGE_ROOT): Book {
  return committedBook(root) ?? bookIn(join(root, exists(join(root, KEPT)) ? KEPT : "notebooks"));
}

/** Keeps a copy of a checkout's book, unless git or an earlier call has one. */
export function keepShippedBook(root = PACKAGE_ROOT): void {
  if (INSTALLED || exists(join(root, KEPT)) || committedBook(root)) return;

  const draft = Deno.makeTempDirSync({ dir: root, prefix: KEPT });
  for (const [name, bytes] of shippedBook(root)) Deno.writeFileSync(join(draft, name), bytes);
  Deno.renameSync(draft, join(root, KEPT));
}

/** The files in notebooks/ that the user has changed or added. */
export function ownWork(book: Book, root = PACKAGE_ROOT): string[] {
  const folder = join(root, "notebooks");
  const isShipped = (name: string): boolean =>
    book.has(name) && Deno.readTextFileSync(join(folder, name)) === new TextDecoder().decode(book.get(name));

  return namesIn(folder).filter((name) => !name.startsWith(".") && isFile(join(folder, name)) && !isShipped(name));
}

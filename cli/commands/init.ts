import { basename, join } from "node:path";
import { commandLine, shellWord } from "../../lib/datasets/command_line.ts";
import { exists, writeAtomically } from "../../lib/datasets/files.ts";
import { isWorkspace, PACKAGE_ROOT, userPath } from "../../lib/datasets/locations.ts";
import { demand, InputError } from "../../lib/numeric/checks.ts";
import { pointAtLibrary } from "../kernel/import_map.ts";
import { type Cell, hasTag, parseNotebook } from "../notebook/notebook.ts";
import { type Book, ownWork, shippedBook } from "../notebook/shipped_book.ts";

interface InitFlags {
  solutions?: boolean;
  add?: string[];
}

/** A class's copy of a notebook: the exercises and their starter cells, without the answers or any output. */
function withoutSolutions(name: string, bytes: Uint8Array): string {
  const notebook = parseNotebook(new TextDecoder().decode(bytes), name);
  const unrun = (cell: Cell): Cell =>
    cell.cell_type === "code" ? { ...cell, outputs: [], execution_count: null } : cell;

  const cells = notebook.cells.filter((cell) => !hasTag(cell, "solution")).map(unrun);
  return JSON.stringify({ ...notebook, cells }, null, 1) + "\n";
}

function checkFolder(folder: string): void {
  const cure = "Name a new folder.";
  for (const path of [folder, join(folder, "notebooks")]) {
    demand(!exists(path) || Deno.statSync(path).isDirectory, `${path} is a file, where a folder would go. ${cure}`);
  }

  // Deno reads a deno.json in place of a deno.jsonc beside it.
  const config = ["deno.json", "deno.jsonc"].map((name) => join(folder, name)).find(exists);
  demand(
    !config || isWorkspace(folder),
    `${config} belongs to another project, whose imports a workspace here would break. ${cure}`,
  );
}

function addedFiles(paths: readonly string[]): Book {
  const files: Book = new Map();
  for (const path of paths.map(userPath)) {
    const name = basename(path);
    demand(exists(path) && Deno.statSync(path).isFile, `--add takes a file, and ${path} is not one.`);
    demand(!files.has(name), `Two of the files to add are named ${name}. Rename one.`);
    files.set(name, Deno.readFileSync(path));
  }

  return files;
}

/** What a class could find in a folder that was in use, and that this command does not remove. */
function warnOfEarlierWork(notebooks: string, written: readonly string[]): void {
  const earlier = Array.from(Deno.readDirSync(notebooks), ({ name }) => name).filter((name) => !written.includes(name));
  if (earlier.length === 0) return;

  console.error(`${notebooks} had files already, which may hold solutions. For a class, name a new folder.`);
}

/** Makes a workspace, or adds what one lacks and points it at this copy of the library. No file is overwritten. */
export async function initCommand(directory: string, { solutions = true, add = [] }: InitFlags = {}): Promise<void> {
  const folder = userPath(directory);
  const notebooks = join(folder, "notebooks");
  checkFolder(folder);

  const book = shippedBook();
  const added = addedFiles(add);
  const files = Array.from(new Map([...book, ...added]), ([name, bytes]) => ({
    name,
    content: !solutions && name.endsWith(".ipynb") ? withoutSolutions(name, bytes) : bytes,
  }));

  Deno.mkdirSync(notebooks, { recursive: true });
  await pointAtLibrary(folder).catch((error) => {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(`${join(folder, "deno.json")} is not plain JSON (${error.message}). Mend it, or remove it.`);
  });

  const missing = files.filter(({ name }) => !exists(join(notebooks, name)));
  for (const { name, content } of missing) await writeAtomically(join(notebooks, name), content);
  for (const file of files) if (!missing.includes(file)) console.error(`Kept your ${file.name}`);
  if (!solutions) warnOfEarlierWork(notebooks, missing.map(({ name }) => name));

  const leftOut = ownWork(book).filter((name) => !added.has(name));
  if (leftOut.length > 0) {
    console.error(
      `This is the book as shipped, without your own work in ${join(PACKAGE_ROOT, "notebooks")}: ` +
        `${leftOut.join(", ")}. To hand out a file, name it with --add.`,
    );
  }

  console.error(
    `The workspace is ready. To open it:\n  cd ${shellWord(folder)}\n  ${commandLine("lab", folder)}\n` +
      "It can be moved, or given to anybody who has Tailbook: they start their own `lab` in it.",
  );
}

import { basename, join } from "node:path";
import { commandLine, shellWord } from "../../lib/datasets/command_line.ts";
import { exists, isFile, namesIn, writeAtomically } from "../../lib/datasets/files.ts";
import { isWorkspace, PACKAGE_ROOT, userPath } from "../../lib/datasets/locations.ts";
import { FIGURES, MANIFEST, OUR_STUDIES, studiesIn } from "../../lib/ledger/folder/folder.ts";
import { demand, InputError } from "../../lib/numeric/checks.ts";
import { pointAtLibrary } from "../kernel/import_map.ts";
import { type Cell, hasTag, parseNotebook, studiesOf } from "../notebook/notebook.ts";
import { type Book, ownWork, shippedBook } from "../notebook/shipped_book.ts";

interface InitFlags {
  solutions?: boolean;
  add?: string[];
  study?: string;
}

/** A class's copy of a notebook: the exercises and their starter cells, without the answers or any output. */
function withoutSolutions(name: string, bytes: Uint8Array): string {
  const notebook = parseNotebook(new TextDecoder().decode(bytes), name);
  const unrun = (cell: Cell): Cell =>
    cell.cell_type === "code" ? { ...cell, outputs: [], execution_count: null } : cell;

  const cells = notebook.cells.filter((cell) => !hasTag(cell, "solution")).map(unrun);
  return JSON.stringify({ ...notebook, cells }, null, 1) + "\n";
}

function checkFolder(folder: string, inside: readonly string[]): void {
  const cure = "Name a new folder.";
  for (const path of [folder, ...inside.map((path) => join(folder, path))]) {
    demand(!isFile(path), `${path} is a file, where a folder would go. ${cure}`);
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
    demand(isFile(path), `--add takes a file, and ${path} is not one.`);
    demand(!files.has(name), `Two of the files to add are named ${name}. Rename one.`);
    files.set(name, Deno.readFileSync(path));
  }

  return files;
}

/** The example study under a name: each file's bytes, by its path from the workspace's notebooks/. */
function exampleStudy(name: string, book: Book): Book {
  const cure = "Choose another name";
  demand(
    /^[a-z][\w-]*$/i.test(name),
    `"${name}" cannot name a study. ${cure}: a letter, then letters, digits, - or _.`,
  );

  const notebooks = [...book].filter(([file]) => file.endsWith(".ipynb"));
  const opened = notebooks.flatMap(([file, bytes]) => studiesOf(parseNotebook(new TextDecoder().decode(bytes), file)));
  const taken = [...studiesIn(OUR_STUDIES), ...opened.map((study) => study.name)];
  demand(!taken.includes(name.toLowerCase()), `Tailbook has a study "${name}" of its own. ${cure}.`);

  const bytesOf = (file: string): Uint8Array => {
    const text = Deno.readTextFileSync(join(PACKAGE_ROOT, "data", "example_study", file));
    return new TextEncoder().encode(text.replaceAll("NAME", name));
  };
  const ofFolder = [MANIFEST, FIGURES].map((file) => [join("..", "studies", name, file), bytesOf(file)] as const);
  return new Map([[`${name}.ipynb`, bytesOf("notebook.ipynb")], ...ofFolder]);
}

/** What a class could find in a folder that was in use, and that this command does not remove. */
function warnOfEarlierWork(notebooks: string, written: readonly string[]): void {
  if (namesIn(notebooks).every((name) => written.includes(name))) return;

  console.error(`${notebooks} had files already, which may hold solutions. For a class, name a new folder.`);
}

/** Makes a workspace, or adds what one lacks and points it at this copy of the library. No file is overwritten. */
export function initCommand(directory: string, { solutions = true, add = [], study }: InitFlags = {}): void {
  const folder = userPath(directory);
  const notebooks = join(folder, "notebooks");
  const book = shippedBook();
  const wanted = study === undefined ? book : exampleStudy(study, book);
  checkFolder(folder, ["notebooks", ...study ? ["studies", join("studies", study)] : []]);

  const added = addedFiles(add);
  const files = Array.from(new Map([...wanted, ...added]), ([name, bytes]) => ({
    name,
    content: !solutions && name.endsWith(".ipynb") ? withoutSolutions(name, bytes) : bytes,
  }));

  Deno.mkdirSync(notebooks, { recursive: true });
  try {
    pointAtLibrary(folder);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(`${join(folder, "deno.json")} is not plain JSON (${error.message}). Mend it, or remove it.`);
  }

  const missing = files.filter(({ name }) => !exists(join(notebooks, name)));
  for (const { name, content } of missing) writeAtomically(join(notebooks, name), content);
  for (const file of files) if (!missing.includes(file)) console.error(`Kept your ${basename(file.name)}`);
  if (!solutions) warnOfEarlierWork(notebooks, missing.map(({ name }) => name));

  const leftOut = ownWork(book).filter((name) => !added.has(name));
  if (!study && leftOut.length > 0) {
    console.error(
      `This is the book as shipped, without your own work in ${join(PACKAGE_ROOT, "notebooks")}: ` +
        `${leftOut.join(", ")}. To hand out a file, name it with --add.`,
    );
  }

  const commands = [...study ? [`run ${study}`] : [], "lab"].map((args) => `  ${commandLine(args, folder)}\n`);
  if (study) {
    const manual = join(PACKAGE_ROOT, "docs", "replicating.md");
    console.error(`The study is studies/${study}/ and notebooks/${study}.ipynb. To make it yours, see ${manual}`);
  }

  console.error(
    `The workspace is ready. To ${study ? "run and " : ""}open it:\n  cd ${shellWord(folder)}\n${commands.join("")}` +
      "It can be moved, or given to anybody who has Tailbook: they start their own `lab` in it.",
  );
}

// Usage: manual_notebooks.ts PROJECT FOLDER. Writes the examples of each page of that project's manual as a notebook.
import { basename, join } from "node:path";

const [project, folder] = Deno.args;
const pages = ["README.md", ...Array.from(Deno.readDirSync(join(project, "docs")), ({ name }) => `docs/${name}`)];

Deno.mkdirSync(folder);
for (const page of pages) {
  const examples = Deno.readTextFileSync(join(project, page)).matchAll(/^```ts\n([^]*?)^```/gm);
  const cells = Array.from(examples, ([, source]) => ({ cell_type: "code", metadata: {}, source, outputs: [] }));
  const notebook = { cells, metadata: {}, nbformat: 4, nbformat_minor: 4 };
  if (cells.length > 0) {
    Deno.writeTextFileSync(join(folder, `${basename(page, ".md")}.ipynb`), JSON.stringify(notebook));
  }
}

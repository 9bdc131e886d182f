import { ROOT } from "./helpers.ts";

export function startCli(args, cwd, env = {}) {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--config", `${ROOT}deno.json`, `${ROOT}cli/main.ts`, ...args],
    cwd,
    env: { TAILBOOK_CWD: cwd, TAILBOOK_DATA: "", NO_COLOR: "1", ...env },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

export async function finished(child) {
  const { code, stdout, stderr } = await child.output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

export const cli = (args, cwd, env = {}) => finished(startCli(args, cwd, env));

/** Writes a notebook. A cell is code, or { markdown }, or { parameters }. */
export function writeNotebook(path, cells) {
  const toCell = (cell) =>
    cell.markdown ? { cell_type: "markdown", metadata: {}, source: cell.markdown } : {
      cell_type: "code",
      metadata: { tags: cell.parameters ? ["parameters"] : [] },
      source: cell.parameters ?? cell,
      outputs: [],
      execution_count: null,
    };
  Deno.writeTextFileSync(
    path,
    JSON.stringify({ cells: cells.map(toCell), metadata: {}, nbformat: 4, nbformat_minor: 4 }),
  );
}

export const readJson = (path) => JSON.parse(Deno.readTextFileSync(path));

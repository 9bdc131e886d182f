import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { commandLine } from "../../lib/datasets/command_line.ts";
import { exists, writeAtomically } from "../../lib/datasets/files.ts";
import { INSTALLED, PACKAGE_ROOT, userPath, workspaceOf } from "../../lib/datasets/locations.ts";
import { ownStudies, studiesIn } from "../../lib/ledger/folder/folder.ts";
import { demand } from "../../lib/numeric/checks.ts";
import { type BookFlags, kernelEnvironment } from "../book_flags.ts";
import { pointAtLibrary } from "../kernel/import_map.ts";
import { keepShippedBook } from "../notebook/shipped_book.ts";
import { outputOf } from "../programs.ts";

function jupyterData(): string {
  const variable = (name: string): string | undefined => Deno.env.get(name) || undefined;
  const chosen = variable("JUPYTER_DATA_DIR");
  if (chosen) return chosen;

  const { os } = Deno.build;
  if (os === "darwin") return join(homedir(), "Library", "Jupyter");

  const userData = variable(os === "windows" ? "APPDATA" : "XDG_DATA_HOME") ?? join(homedir(), ".local", "share");
  return join(userData, "jupyter");
}

/** Registers the kernel, with `env` if that is given. Gives the folder to put on Jupyter's path for one session. */
function registerKernel(env?: Record<string, string>): string {
  const guard = fileURLToPath(new URL(`../kernel/guard.${INSTALLED ? "js" : "ts"}`, import.meta.url));
  const config = INSTALLED
    ? ["--no-config", "--node-modules-dir=manual"]
    : ["--config", join(PACKAGE_ROOT, "deno.json")];
  const argv = [Deno.execPath(), "run", "-A", ...config, guard, "{connection_file}"];

  // Without the interrupt mode, Stop sends a signal that ends the kernel and loses its variables.
  const basics = { argv, display_name: "Deno (Tailbook)", language: "typescript", interrupt_mode: "message" };
  const spec = JSON.stringify({ ...basics, env }, null, 2);
  const registered = join(jupyterData(), "kernels", "tailbook");
  const overlay = join(registered, "overlay");
  writeAtomically(join(registered, "kernel.json"), spec);

  // The notebooks ask for the kernel "deno". In this session that name means ours, and the user's own stays as it is.
  writeAtomically(join(overlay, "kernels", "deno", "kernel.json"), spec);
  console.error(`Registered the kernel "Deno (Tailbook)" in ${registered}`);

  return overlay;
}

/** Flags with which Jupyter offers every kernel but "tailbook", which the session has as "deno" already. */
function withoutSecondCard(env: Record<string, string>): string[] {
  try {
    const listing = outputOf("jupyter", ["kernelspec", "list", "--json"], { env });
    const names = Object.keys(JSON.parse(new TextDecoder().decode(listing)).kernelspecs);
    return names.filter((name) => name !== "tailbook").map((name) => `--KernelSpecManager.allowed_kernelspecs=${name}`);
  } catch {
    return []; // Two cards are better than to hide the user's other kernels.
  }
}

async function openJupyter(folder: string, args: string[], env: Record<string, string>): Promise<void> {
  const overlay = registerKernel();
  const frontEnd = ["lab", "notebook"].find((name) => outputOf("jupyter", [name, "--version"]));
  if (!frontEnd) {
    throw new Error(
      'Jupyter is not installed. Get it with "pip install jupyterlab", "conda install jupyterlab" or "apt install jupyter-notebook", ' +
        'and run this again. Or open a notebook in VS Code and choose the kernel "Deno (Tailbook)".',
    );
  }

  const path = [overlay, Deno.env.get("JUPYTER_PATH")].filter(Boolean).join(Deno.build.os === "windows" ? ";" : ":");
  const session = { ...env, JUPYTER_PATH: path };
  const kernels = args.some((arg) => arg.includes("allowed_kernelspecs")) ? [] : withoutSecondCard(session);
  console.error(`Opening ${folder}`);
  const jupyter = new Deno.Command("jupyter", { args: [frontEnd, ...kernels, ...args], cwd: folder, env: session })
    .spawn();

  Deno.addSignalListener("SIGINT", () => {}); // Jupyter gets Ctrl-C too, and asks before it ends.
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => jupyter.kill("SIGTERM"));
  if (!(await jupyter.status).success) throw new Error("Jupyter ended with an error.");
}

/** Neither step is needed in a folder that is only for reading: a kernel then gets a map of its own. */
function prepare(workspace: string): void {
  try {
    pointAtLibrary(workspace);
    keepShippedBook();
  } catch (error) {
    const cannotChange = error instanceof SyntaxError || /os error/.test((error as Error).message);
    if (!cannotChange) throw error;
  }
}

/** Registers the kernel and opens Jupyter, to which `extra` arguments are passed. */
export async function labCommand(extra: string[], flags: BookFlags & { registerOnly?: boolean }): Promise<void> {
  const env = kernelEnvironment(flags);
  const workspace = workspaceOf(userPath(".")) ?? (INSTALLED ? undefined : PACKAGE_ROOT);
  if (workspace) prepare(workspace);

  if (flags.registerOnly) {
    // An editor starts the kernel itself, so the flags must be in its specification.
    const { TAILBOOK_CWD: _, ...settings } = env;
    registerKernel(settings);
    return;
  }

  demand(workspace, `This folder is in no workspace. Make one with: ${commandLine("init DIR")}`);
  const notebooks = join(workspace, "notebooks");
  // Jupyter shows nothing above the folder that it opens, and a study's files are edited too.
  const hasStudies = studiesIn(ownStudies(workspace)).length > 0;
  await openJupyter(exists(notebooks) && !hasStudies ? notebooks : workspace, extra, env);
}

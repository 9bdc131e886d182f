// @ts-check
// Plain JavaScript, because it runs under Node or Deno before anything is installed.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
/** A checkout has the source; an installed package has only dist/. */
export const isCheckout = existsSync(join(root, "cli", "main.ts"));

/** @type {(...path: string[]) => { version: string, dependencies: object, devDependencies: object }} */
const manifest = (...path) => JSON.parse(readFileSync(join(root, ...path, "package.json"), "utf8"));

/** @type {(message: string) => never} */
const fail = (message) => {
  console.error(message);
  process.exit(1);
};

/** On Windows `npm` is a batch file, which only a shell can start. Node can run the script behind it. */
function npmCommand() {
  if (process.platform !== "win32") return ["npm"];

  const scripts = [process.env.npm_execpath ?? "", join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js")];
  const script = scripts.find((path) => path.endsWith("npm-cli.js") && existsSync(path));
  return script ? [process.execPath, script] : ["npm"];
}

function installWhatIsMissing() {
  const { dependencies, devDependencies } = manifest();
  // Ours are pinned. One that the user has added has a range, and only needs to be there.
  const current = Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) =>
    existsSync(join(root, "node_modules", name)) &&
    (!/^\d+\.\d+\.\d+$/.test(version) || manifest("node_modules", name).version === version)
  );
  if (current) return;
  console.error("Installing Deno and the libraries. This happens once.");
  const [command, ...args] = "Deno" in globalThis
    ? [process.execPath, "install"]
    : [...npmCommand(), "ci", "--ignore-scripts", "--include=dev"];
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2] });
  if (error) fail(`npm could not be started. Run "npm ci" in ${root}, and then this command again.`);
  if (status !== 0) {
    fail("The installation failed. Check the connection to the npm registry, and run the command again.");
  }
}

/** @type {(error: Error) => never} */
const failForDeno = ({ message }) =>
  fail(
    /musl/i.test(message)
      ? "Tailbook runs on Deno, which has no build for a Linux with musl, such as Alpine. " +
        "Use one with glibc, such as Debian or Ubuntu; in Docker, the image node:22-slim."
      : `Tailbook runs on Deno, which could not be started: ${message.split("\n")[0]}\n` +
        "If node_modules came from another system or lacks optional packages, remove it and install again.",
  );

/** The pinned Deno. Its npm package moves it into place on first use or, if it may not, says where it lies. */
function denoBinary() {
  const require = createRequire(import.meta.url);
  try {
    return require(join(dirname(require.resolve("deno/package.json")), "install_api.cjs")).runInstall();
  } catch (error) {
    return failForDeno(/** @type {Error} */ (error));
  }
}

/**
 * Runs a script on the pinned Deno, passes signals on to it, and ends with its exit code.
 * @param {string} script
 * @param {string[]} args
 */
export function launch(script, args) {
  if (isCheckout) installWhatIsMissing();
  const config = isCheckout ? ["--config", join(root, "deno.json")] : ["--no-config", "--node-modules-dir=manual"];
  // npm and deno run a task in the project's folder, but paths on the command line mean the folder where it was typed.
  const inTask = join(process.cwd(), "/") === root;
  const cwd = (inTask && process.env.INIT_CWD) || process.cwd();
  // A university's proxy signs with a certificate that only the system's store has.
  const certificates = { DENO_TLS_CA_STORE: "system,mozilla" };
  const ours = { TAILBOOK_CWD: cwd, TAILBOOK_LAUNCHER: String(process.pid), DENO_NO_UPDATE_CHECK: "1" };
  // The commands that we print start with the program that the user has.
  const runtime = { TAILBOOK_RUNTIME: "Deno" in globalThis ? "deno" : "node" };
  const env = { ...certificates, ...process.env, ...ours, ...runtime };
  const child = spawn(denoBinary(), ["run", "-A", ...config, join(root, script), ...args], { stdio: "inherit", env });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    // On Windows Ctrl-C reaches the child by itself, and kill() would leave it no time to clean up.
    process.on(signal, () => process.platform === "win32" || child.kill(signal));
  }

  child.on("error", failForDeno);
  child.on("exit", (code) => process.exit(code ?? 1));
}

import { assert, assertEquals, assertMatch } from "@std/assert";
import { finished } from "../support/cli.ts";
import { inFolder, ROOT } from "../support/helpers.ts";

const NODE = new TextDecoder().decode(
  new Deno.Command("node", { args: ["-p", "process.execPath"] }).outputSync().stdout,
);

/** Starts a copy of the launcher in a checkout of these files. With no PATH there is no npm, so nothing is installed. */
function launched(files, { env = {}, flags = [] } = {}) {
  return inFolder(async (folder) => {
    const checkout = {
      "bin/launch.mjs": Deno.readTextFileSync(`${ROOT}bin/launch.mjs`),
      "bin/tailbook.mjs": Deno.readTextFileSync(`${ROOT}bin/tailbook.mjs`),
      "deno.json": '{ "nodeModulesDir": "manual" }',
      "package.json": "{}",
      "cli/main.ts": 'console.log(Deno.env.get("DENO_TLS_CA_STORE"));',
      "node_modules/deno/package.json": "{}",
      // As in a read-only install, the binary is not in the package's own folder.
      "node_modules/deno/install_api.cjs": `exports.runInstall = () => ${JSON.stringify(Deno.execPath())};`,
      ...files,
    };
    for (const [name, text] of Object.entries(checkout)) {
      Deno.mkdirSync(`${folder}/${name}`.replace(/[^/]+$/, ""), { recursive: true });
      Deno.writeTextFileSync(`${folder}/${name}`, text);
    }

    const options = { cwd: folder, env: { PATH: "", ...env }, clearEnv: true, stdout: "piped", stderr: "piped" };
    return await finished(new Deno.Command(NODE.trim(), { args: [...flags, "bin/tailbook.mjs"], ...options }).spawn());
  });
}

Deno.test("Deno is started where its installer says, and a package that the user added starts no installation", async () => {
  const added = {
    "package.json": '{ "dependencies": { "katex": "^0.19.0" } }',
    "node_modules/katex/package.json": "{}",
  };
  assertEquals(await launched(added), { code: 0, stdout: "system,mozilla\n", stderr: "" });
});

Deno.test("musl, a Deno that cannot start and a missing npm each get a cure, and no stack", async () => {
  const installer = (body) => ({ "node_modules/deno/install_api.cjs": `exports.runInstall = () => { ${body} };` });
  const cases = [
    [installer('throw new Error("Musl is not supported.");'), /Alpine.*glibc/],
    [installer('return "./none";'), /could not be started[^]*install again/],
    [{ "package.json": '{ "dependencies": { "katex": "1.0.0" } }' }, /Run "npm ci" in/],
  ];
  for (const [files, cure] of cases) {
    const { code, stderr } = await launched(files);
    assertMatch(stderr, cure);
    assert(code === 1 && !/^\s+at /m.test(stderr), stderr);
  }
});

Deno.test("on Windows npm is started as a script, without a shell", async () => {
  const files = {
    "package.json": '{ "dependencies": { "katex": "1.0.0" } }',
    "windows.cjs": 'Object.defineProperty(process, "platform", { value: "win32" });',
    "npm-cli.js": 'console.log("npm got", process.argv.slice(2).join(" "));',
  };
  const { code, stderr } = await launched(files, {
    env: { npm_execpath: "npm-cli.js" },
    flags: ["-r", "./windows.cjs"],
  });
  assertEquals([code, stderr.split("\n")[1]], [0, "npm got ci --ignore-scripts --include=dev"]);
});

// Two runs in one folder, and a run that is killed while it writes.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { withOutputLock } from "../../cli/output_lock.ts";
import { OwnFiles } from "../../cli/report/own_files.ts";
import { exists, sha256 } from "../../lib/datasets/files.ts";
import { readJson, startCli, writeNotebook } from "../support/cli.ts";
import { inFolder, ROOT } from "../support/helpers.ts";

const NAMES = ["a.html", "b.html", "c.html"];
const version = (text) => new Map(NAMES.map((name) => [name, text]));

function startScript(code) {
  const imports = `import { withOutputLock } from "./cli/output_lock.ts";
    import { OwnFiles } from "./cli/report/own_files.ts";`;
  return new Deno.Command(Deno.execPath(), { args: ["eval", imports + code], cwd: ROOT, stderr: "piped" }).spawn();
}

async function readUntil(stream, text) {
  let log = "";
  for await (const chunk of stream.values({ preventCancel: true })) {
    if ((log += new TextDecoder().decode(chunk)).includes(text)) return;
  }
  throw new Error(`It ended without "${text}": ${log}`);
}

Deno.test("runs killed among their renames leave no lock, and no file of ours that looks like the user's", () =>
  inFolder(async (folder) => {
    // The record as release a09e472 wrote it.
    const first = sha256(new TextEncoder().encode("1"));
    for (const name of NAMES) Deno.writeTextFileSync(`${folder}/${name}`, "1");
    Deno.writeTextFileSync(`${folder}/.tailbook.json`, JSON.stringify({ sha256: Object.fromEntries(version(first)) }));

    for (const [text, fatal] of [["2", "c.html"], ["3", "b.html"]]) {
      const child = startScript(`
        const { renameSync } = Deno;
        Deno.renameSync = (from, to) => to.endsWith("${fatal}") ? Deno.kill(Deno.pid, "SIGKILL") : renameSync(from, to);
        const folder = ${JSON.stringify(folder)};
        await withOutputLock(folder, new AbortController().signal, async () =>
          new OwnFiles(folder, () => []).replace(new Map(${JSON.stringify([...version(text)])})));`);
      await child.stderr.cancel();
      await child.status;
    }

    const contents = () => NAMES.map((name) => Deno.readTextFileSync(`${folder}/${name}`));
    assertEquals(contents(), ["3", "2", "1"]);

    // With an aborted signal, any wait for the lock would throw.
    const replace = () => Promise.resolve(new OwnFiles(folder, () => []).replace(version("4")));
    assertEquals([await withOutputLock(folder, AbortSignal.abort(), replace), contents()], [[], ["4", "4", "4"]]);
    assertEquals(Object.keys(readJson(`${folder}/.tailbook.json`)), ["sha256"]);
  }));

Deno.test("a run waits for the one that is writing in its folder, and then replaces that one's files", () =>
  inFolder(async (folder) => {
    const out = `${folder}/out`;
    writeNotebook(`${folder}/n.ipynb`, ['"second"']);
    const child = startCli(["run", "n.ipynb", "--out", "out"], folder);

    await withOutputLock(out, AbortSignal.abort(), async () => {
      await readUntil(child.stderr, "Waiting for another run");
      assert(!exists(`${out}/n`));
      new OwnFiles(`${out}/n`, () => []).replace(new Map([["report.html", "first"]]));
      await assertRejects(() => withOutputLock(out, AbortSignal.abort(new Error("Stop")), () => {}), Error, "Stop");
    });

    await Promise.all([child.stdout, child.stderr].map((stream) => Array.fromAsync(stream)));
    assertEquals((await child.status).code, 0);
    assert(Deno.readTextFileSync(`${out}/n/report.html`).includes("second"));
  }));

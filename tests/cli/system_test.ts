// What goes wrong outside the notebooks: killed runs, old notebook formats, added packages and failed downloads.
import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import process from "node:process";
import { inspection } from "../../cli/kernel/documentation.ts";
import { declaredParameters } from "../../cli/notebook/parameters.ts";
import { exists } from "../../lib/datasets/files.ts";
import { pause } from "../../lib/parallel/pause.ts";
import { cli, finished, readJson, startCli, writeNotebook } from "../support/cli.ts";
import { inFolder, ROOT, withServer } from "../support/helpers.ts";

async function eventually(condition) {
  for (let i = 0; i < 600 && !condition(); i++) await pause(100);
  assert(condition(), String(condition));
}

/** A process whose parent has died may stay a zombie, if nothing adopts it. */
function isRunning(pid) {
  try {
    return process.kill(pid, 0) && !(exists("/proc") && /\) Z/.test(Deno.readTextFileSync(`/proc/${pid}/stat`)));
  } catch {
    return false;
  }
}

Deno.test("a run that is killed outright leaves no kernel and no folder", () =>
  inFolder(async (folder) => {
    Deno.mkdirSync(`${folder}/tmp`);
    writeNotebook(`${folder}/n.ipynb`, ['Deno.writeTextFileSync("pid", String(Deno.pid)); while (true);']);
    const child = startCli(["run", "n.ipynb", "--out", "out"], folder, { TMPDIR: `${folder}/tmp` });
    const ours = () => [...Deno.readDirSync(`${folder}/tmp`)].filter(({ name }) => name.startsWith("tailbook"));
    await eventually(() => exists(`${folder}/pid`) && Deno.readTextFileSync(`${folder}/pid`));
    const kernel = Number(Deno.readTextFileSync(`${folder}/pid`));
    assertEquals([isRunning(kernel), ours().length], [true, 1]);

    child.kill("SIGKILL");
    await finished(child);
    await eventually(() => !isRunning(kernel) && ours().length === 0);
    assert(!exists(`${folder}/out`));
  }));

Deno.test("parameters are found however they are declared, and an older notebook stays valid", () =>
  inFolder(async (folder) => {
    const code = `const a = 1, b = "x, y = 2"; // const c = 3
      let d: Record<string, number> = { e: 1, f: 2 }, g = [1, 2] as const, h = -1
      const [i, j] = [1, 2]; function k() { const l = 1; }`;
    const declaredIn = (source) =>
      declaredParameters({ name: "n", notebook: { cells: [{ source, metadata: { tags: ["parameters"] } }] } });
    const kinds = { a: "number", b: "string", d: "other", g: "list", h: "number", m: "boolean" };
    assertEquals(Object.fromEntries(declaredIn(`${code} export const m = true;`)), kinds);
    assertThrows(() => declaredIn("const a = 1;\nconst b = = 2;"), Error, "n has a syntax error in its cell");

    writeNotebook(`${folder}/n.ipynb`, [{ parameters: "const a = 1, b = 2;" }, "console.log(a + b)"]);
    const run = await cli(["run", "n.ipynb", "-p", "b=40", "--out", "out"], folder);
    assertEquals(run.code, 0, run.stderr);
    const { cells } = readJson(`${folder}/out/n/n.ipynb`);
    assertEquals([cells.at(-1).outputs[0].text.trim(), cells.some((cell) => "id" in cell)], ["41", false]);
  }));

Deno.test("a syntax error in a run is given with its line", () =>
  inFolder(async (folder) => {
    writeNotebook(`${folder}/n.ipynb`, ["const a = 1;\nconst b = = 2;"]);
    assertMatch(
      (await cli(["run", "n.ipynb", "--out", "out"], folder)).stderr,
      /Line 2 has a syntax error[^]*const b = = 2/,
    );
  }));

Deno.test("a download that a proxy refuses says so, and the book runs with what it has", () =>
  withServer(() => new Response("", { status: 407 }), (proxy) =>
    inFolder(async (folder) => {
      Deno.mkdirSync(`${folder}/data`);
      writeNotebook(`${folder}/n.ipynb`, ["1"]);
      const env = { HTTPS_PROXY: proxy, https_proxy: proxy, NO_PROXY: "", no_proxy: "" };
      const run = await cli("run n.ipynb --fetch --data data --out out".split(" "), folder, env);
      assertEquals([run.code, exists(`${folder}/out/n/report.html`)], [0, true], run.stderr);
      assertMatch(run.stderr, /Could not fetch wig: .*check HTTPS_PROXY[^]*runs with the series that it has/);
    })));

Deno.test("no system may change a line end, and the README's commands need no help from a shell", () => {
  const attributes = Deno.readTextFileSync(`${ROOT}.gitattributes`);
  for (const rule of ["* text=auto eol=lf", "data/** -text"]) assertStringIncludes(attributes, rule);

  const commands = [...Deno.readTextFileSync(`${ROOT}README.md`).matchAll(/```sh\n([^]*?)```/g)].map(([, code]) =>
    code
  );
  assert(commands.length > 0 && commands.every((code) => !/ -- |#|&&/.test(code)), commands.join());
});

Deno.test("every function of the library has its signature under Shift-Tab", async () => {
  const exported = { ...await import("tailbook"), ...await import("tailbook/notebook") };
  const names = Object.keys(exported).filter((name) => /^[a-z]/.test(name) && typeof exported[name] === "function");
  const shown = (name) => inspection(`tb.${name}(`, name.length + 4).data["text/plain"] ?? "";
  assertEquals(names.filter((name) => !new RegExp(`^${name}[<(]`, "m").test(shown(name))), []);
  assertStringIncludes(shown("rollForecasts"), "refitEvery?");
  for (const part of ["Example:", "startUp?", "persistence: number", "standardErrors"]) {
    assertStringIncludes(shown("fitGarch"), part);
  }
});

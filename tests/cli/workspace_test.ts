// A workspace that has moved or changed hands, the files that its notebooks find, and the commands that we print.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { kernelFolder } from "../../cli/kernel/import_map.ts";
import { inPlainWords } from "../../cli/system_errors.ts";
import { commandLine, shellWord } from "../../lib/datasets/command_line.ts";
import { cli, finished, readJson, writeNotebook } from "../support/cli.ts";
import { inFolder, ROOT } from "../support/helpers.ts";

/** As release 6f6acde wrote it on somebody else's machine, with an import of the user's added. */
const STALE = {
  nodeModulesDir: "manual",
  lock: false,
  imports: {
    "tailbook": "file:///home/lecturer/tailbook/lib/mod.ts",
    "tailbook/notebook": "file:///home/lecturer/tailbook/lib/notebook.ts",
    "mine": "./mine.ts",
  },
};

function write(path, text, options) {
  Deno.mkdirSync(path.slice(0, path.lastIndexOf("/")), { recursive: true });
  Deno.writeTextFileSync(path, text, options);
}

function makeWorkspace(folder) {
  write(`${folder}/deno.json`, JSON.stringify(STALE));
  write(`${folder}/mine.ts`, "export const mine = 7;");
  Deno.mkdirSync(`${folder}/notebooks`);
}

const prices = (last) => `Date,Close\n2024-01-12,1\n2024-01-15,${last}\n`;

Deno.test("somebody else's workspace runs from a subfolder, and each name means the nearest file", () =>
  inFolder(async (parent) => {
    const folder = `${parent}/my course`;
    makeWorkspace(folder);
    const files = {
      "notebooks/prices.csv": 1.1,
      "week/prices.csv": 1.2,
      "notebooks/wig.csv": 1.3,
      "data/downloads/wig.csv": 1.4,
      "data/downloads/btc.csv": 1.5,
      "week/only.csv": 1.6,
    };
    for (const [name, last] of Object.entries(files)) write(`${folder}/${name}`, prices(last));
    writeNotebook(`${folder}/notebooks/chapter.ipynb`, [
      { parameters: 'const typed = "";' },
      `import { loadSeries } from "tailbook/notebook"; import "tailbook/studies/wig"; import { mine } from "mine";
       const all = await Promise.all(["prices.csv", typed, "wig", "btc", "only.csv"].map((id) => loadSeries(id)));
       console.log(JSON.stringify([mine, ...all.map(({ values, source }) => ({ last: values[1], ...source }))]));`,
    ]);

    const run = await cli(["run", "chapter.ipynb", "-p", "typed=prices.csv"], `${folder}/week`);
    assertEquals(run.code, 0, run.stderr);
    const [mine, ...found] = JSON.parse(readJson(`${folder}/reports/chapter/chapter.ipynb`).cells[2].outputs[0].text);
    assertEquals([mine, ...found.map(({ last }) => last)], [7, 1.1, 1.2, 1.3, 1.5, 1.6]);
    assertEquals(
      found.map(({ origin }) => origin),
      ["notebooks", "week", "notebooks", "data/downloads", "week"].map((place) => `your file, in my course/${place}`),
    );
    assertEquals(found.map(({ warnings }) => warnings.join().includes("A different")), [
      true,
      false,
      true,
      false,
      false,
    ]);
    assertStringIncludes(found[0].warnings[0], "A different prices.csv in my course/week was not");
  }));

Deno.test("a kernel that an editor starts beside the notebook finds the workspace's downloads", () =>
  inFolder(async (folder) => {
    makeWorkspace(folder);
    write(`${folder}/data/downloads/wig.csv`, prices(1.5));
    const code = `import { loadSeries } from "${new URL("../../lib/datasets/load.ts", import.meta.url)}";
      console.log((await loadSeries("wig")).values[1]);`;
    const { stdout, stderr } = await finished(new Deno.Command(Deno.execPath(), {
      args: ["eval", "--config", `${ROOT}deno.json`, code],
      cwd: `${folder}/notebooks`,
      env: { NO_COLOR: "1", TAILBOOK_DATA: "", TAILBOOK_CWD: ROOT },
      stdout: "piped",
      stderr: "piped",
    }).spawn());
    assertEquals(stdout.trim(), "1.5", stderr);
  }));

Deno.test("a map is left alone if it is sound, is another project's, has its own library, or cannot be rewritten", () =>
  inFolder((folder) => {
    const ofCheckout = Deno.readTextFileSync(`${ROOT}deno.json`).replaceAll('"./lib/', `"${ROOT}lib/`);
    const maps = [
      [ofCheckout, "w"],
      ['{ "imports": {} }', "spare"],
      ['{ "imports": { "tailbook/notebook": "./own.ts" } }', "w"],
      [`// Mine.\n${JSON.stringify(STALE)}`, "spare"],
    ];
    write(`${folder}/w/own.ts`, "");
    Deno.mkdirSync(`${folder}/spare`);
    for (const [map, start] of maps) {
      write(`${folder}/w/deno.json`, map);
      assertEquals(kernelFolder(`${folder}/w`, `${folder}/spare`), `${folder}/${start}`);
      assertEquals(Deno.readTextFileSync(`${folder}/w/deno.json`), map);
    }
    assertMatch(readJson(`${folder}/spare/deno.json`).imports.tailbook, /lib\/mod\.ts$/);
  }));

Deno.test({
  name: "lab in a workspace's notebooks serves them, with one card of ours; without Jupyter it says how to get it",
  ignore: Deno.build.os === "windows",
  fn: () =>
    inFolder(async (folder) => {
      makeWorkspace(`${folder}/w`);
      const lab = () =>
        cli(["lab"], `${folder}/w/notebooks`, { JUPYTER_DATA_DIR: folder, PATH: `${folder}/bin:/nowhere` });
      const without = await lab();
      assertEquals([without.code, readJson(`${folder}/kernels/tailbook/kernel.json`).interrupt_mode], [1, "message"]);
      assertStringIncludes(without.stderr, "pip install jupyterlab");

      const kernels = '{ "kernelspecs": { "python3": {}, "deno": {}, "tailbook": {} } }';
      const jupyter = `#!/bin/sh\nif [ $1 = kernelspec ]; then echo '${kernels}'; else pwd -P; echo "$@"; fi\n`;
      write(`${folder}/bin/jupyter`, jupyter, { mode: 0o755 });
      const allow = "--KernelSpecManager.allowed_kernelspecs";
      assertEquals(
        (await lab()).stdout,
        `${Deno.realPathSync(folder)}/w/notebooks\nlab ${allow}=python3 ${allow}=deno\n`,
      );
    }),
});

Deno.test({
  name: "the command that we print starts this copy, from any folder",
  ignore: Deno.build.os === "windows",
  fn: () =>
    inFolder(async (folder) => {
      const typed = (command, cwd) =>
        finished(new Deno.Command("sh", { args: ["-c", command], cwd, stdout: "piped", stderr: "piped" }).spawn());
      assertEquals(
        (await typed(commandLine("--version", folder), folder)).stdout.trim(),
        readJson(`${ROOT}package.json`).version,
      );

      const odd = `a b/it's $HOME "x"`;
      assertEquals((await typed(`printf %s ${shellWord(odd)}`, folder)).stdout, odd);

      const path = Deno.env.get("PATH");
      const printed = (...folders) => {
        Deno.env.set("PATH", [...folders.map((name) => `${folder}/${name}`), path].join(":"));
        try {
          return commandLine("lab", ROOT);
        } finally {
          Deno.env.set("PATH", path);
        }
      };
      write(`${folder}/other/tailbook`, "");
      for (const name of ["global", "node_modules"]) {
        Deno.mkdirSync(`${folder}/${name}`);
        Deno.symlinkSync(`${ROOT}bin/tailbook.mjs`, `${folder}/${name}/tailbook`);
      }
      assertEquals(printed("global", "other"), "tailbook lab");
      assertMatch(printed("node_modules", "other", "global"), /^(node|deno run -A) bin\/tailbook.mjs lab$/);
    }),
});

Deno.test("the system's errors are put in plain words, with their path", () =>
  inFolder((folder) => {
    const file = `${folder}/it's a file`;
    Deno.writeTextFileSync(file, "");
    const failures = [
      [() => Deno.readTextFileSync(`${folder}/none`), `${folder}/none does not exist`],
      [() => Deno.mkdirSync(file), `${file} is in the way`],
      [() => Deno.mkdirSync(`${file}/below`), `${file}/below has a file in place of`],
      [() => Deno.writeTextFileSync(folder, ""), `${folder} is a folder`],
      [() => Deno.renameSync(file, `${folder}/none/new`), `${folder}/none/new does not exist`],
      [() => Deno.removeSync(folder), `${folder}: Directory not empty`],
    ];
    for (const [fail, start] of failures) {
      let message = "";
      try {
        fail();
      } catch (error) {
        message = inPlainWords(`In cell 3: ${error.message}`);
      }
      assert(message.startsWith(`In cell 3: ${start}`) && !message.includes("os error"), message);
    }
  }));

Deno.test("no page, notebook or message has a command that would ask the registry for our name", () => {
  const filesIn = (folder) =>
    Array.from(Deno.readDirSync(ROOT + folder)).filter(({ name }) => !name.startsWith(".")).flatMap((entry) =>
      entry.isDirectory ? filesIn(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]
    );

  const files = ["README.md", ...["bin", "cli", "docs", "explore", "lib", "notebooks"].flatMap(filesIn)];
  const asksRegistry = /\b(npx|npm exec|npm install)\s+(-\S+ )*tailbook(?![-\w])|npm:tailbook/;
  assertEquals(files.filter((file) => asksRegistry.test(Deno.readTextFileSync(ROOT + file))), []);
});

import { assert, assertEquals } from "@std/assert";
import { relative, resolve } from "node:path";
import * as estimators from "tailbook";
import * as notebook from "tailbook/notebook";
import { ROOT } from "./support/helpers.ts";

/** A folder may import from those before it. Up to "risk" they are pure. */
const LAYERS = [
  "numeric",
  "distributions",
  "series",
  "diagnostics",
  "volatility",
  "extremes",
  "changepoints",
  "copulas",
  "applications",
  "risk",
  "parallel",
  "datasets",
  "present",
  "ledger",
];
const filesIn = (folder) =>
  [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]
  );

Deno.test("imports point one way, and estimators touch no runtime, clock, plot or data frame", () => {
  LAYERS.forEach((layer, rank) => {
    for (const file of filesIn(`${ROOT}lib/${layer}`)) {
      const source = Deno.readTextFileSync(file);
      for (const [, path] of source.matchAll(/from "(\.[^"]+)"/g)) {
        assert(
          LAYERS.slice(0, rank + 1).includes(relative(`${ROOT}lib`, resolve(file, "..", path)).split(/[\\/]/)[0]),
          `${file} imports ${path}`,
        );
      }
      if (rank <= LAYERS.indexOf("risk")) {
        assert(!/Deno\.|Date\.now|Math\.random|"node:|observablehq|danfojs"/.test(source), file);
      }
    }
  });
});

Deno.test("no modules import each other in a circle, not even for their types", () => {
  const nameOf = (file) => relative(ROOT, file).replaceAll("\\", "/");
  const importsOf = (file) =>
    Array.from(Deno.readTextFileSync(file).matchAll(/^(?:import|export) (?:[^;(]*? from )?"(\.[^"]+)"/gm))
      .map(([, path]) => resolve(file, "..", path));
  const cleared = new Set();
  const visit = (file, trail) => {
    assert(!trail.includes(file), [...trail.slice(trail.indexOf(file)), file].map(nameOf).join(" → "));
    if (!cleared.has(file)) importsOf(file).forEach((next) => visit(next, [...trail, file]));
    cleared.add(file);
  };
  for (const file of ["lib", "cli", "explore"].flatMap((folder) => filesIn(ROOT + folder))) visit(resolve(file), []);
});

Deno.test("only notebooks import a study, and no study imports another", () => {
  for (const file of [...filesIn(`${ROOT}lib`), ...filesIn(`${ROOT}cli`)]) {
    const studyOf = (path) => /lib[\\/]studies[\\/]([\w-]+)/.exec(path)?.[1];
    for (const [, path] of Deno.readTextFileSync(file).matchAll(/from "(\.[^"]+)"/g)) {
      const imported = studyOf(resolve(file, "..", path));
      assert(imported === undefined || imported === studyOf(file), `${file} imports ${path}`);
    }
  }
});

Deno.test("every released export is still there, and every export is listed", () => {
  const released = JSON.parse(Deno.readTextFileSync(`${ROOT}tests/released_exports.json`));
  assertEquals({ "tailbook": Object.keys(estimators), "tailbook/notebook": Object.keys(notebook) }, released);
});

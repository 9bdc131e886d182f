// Each @example runs as it is printed. `npm run check` checks its types.
import { assert, assertEquals } from "@std/assert";
import { ROOT } from "../support/helpers.ts";

const EXAMPLE = /^ \* ```ts\n([^]*?)^ \* ```\n[^]*?^export \w+ (\w+)/gm;
const examples = new Map(["estimators", "notebook"].flatMap((facade) => {
  const source = Deno.readTextFileSync(`${ROOT}lib/api/${facade}.ts`);
  return Array.from(source.matchAll(EXAMPLE), ([, code, name]) => [name, code.replace(/^ \* ?/gm, "")]);
}));

Deno.test("the main exports have examples", () => {
  const main = ["fitGarch", "fitGpd", "fitCopula", "splitTest", "rollForecasts", "backtest", "loadSeries"];
  assertEquals(main.filter((name) => !examples.has(name)), []);
});

for (const [name, code] of examples) {
  Deno.test(`the example of ${name} calls it, and prints something sound`, async () => {
    const { log, warn } = console;
    const printed = [];
    const warnings = [];
    console.log = (...values) => printed.push(...values.map((value) => Deno.inspect(value)));
    console.warn = (message) => warnings.push(message);
    try {
      await import(`data:text/typescript,${encodeURIComponent(code)}`);
    } finally {
      Object.assign(console, { log, warn });
    }

    assert(new RegExp(`\\b${name}[(\`]`).test(code));
    assertEquals(warnings, []);
    assert(printed.length > 0 && !/NaN|undefined|\[object|Promise/.test(printed), printed.join("\n"));
  });
}

import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import * as notebook from "tailbook/notebook";
import { SIGNATURES } from "../../lib/api/signatures.ts";
import { exists } from "../../lib/datasets/files.ts";
import { garchReturns, refuses, warningsOf } from "../support/helpers.ts";
import { ourStudies } from "../support/studies.ts";

const returns = garchReturns(600);

const studies = await Promise.all(
  ourStudies.filter(({ path }) => exists(`${path}/mod.ts`)).map(async ({ name }) =>
    Object.entries(await import(`tailbook/studies/${name}`)).map(([key, value]) => [`${name}/${key}`, value])
  ),
);
const exported = [...Object.entries(tb), ...Object.entries(notebook), ...studies.flat()]
  .filter(([name, value]) => typeof value === "function" && name !== "InputError");

/** Each exported function that takes options, as a function of those options alone. */
const takers = exported.flatMap(([name, f]) =>
  (SIGNATURES[name] ?? []).flatMap((shape, position) => {
    if (!shape.options || shape.other || shape.entries) return [];
    const call = async (options) => {
      const args = [...Array(position), options];
      return await (/^[A-Z]/.test(name) ? new f(...args) : f(...args));
    };
    return [{ name, shape, call }];
  })
);

Deno.test("every exported function has its types at hand", () => {
  assertEquals(exported.map(([name]) => name).filter((name) => !(name in SIGNATURES)), []);
  assert(takers.length > 80, `${takers.length}`);
});

Deno.test("every function refuses a near miss of each of its options, and names the right one", async () => {
  for (const { shape, call } of takers) {
    for (const key of Object.keys(shape.keys)) {
      const misses = [key.toUpperCase(), ...key.length >= 8 ? [key.slice(0, 2) + key.slice(3)] : []];
      for (const miss of misses) await assertRejects(() => call({ [miss]: 1 }), tb.InputError, `Use "${key}"`);
    }
  }
});

Deno.test("every function refuses a wrong choice, and options that are no object", async () => {
  for (const { shape, call } of takers) {
    if (!shape.number && !shape.text) await assertRejects(() => call(0.015), tb.InputError, "as an object");
    for (const [key, { choices, text, other }] of Object.entries(shape.keys)) {
      if (!choices || text || other) continue;
      await assertRejects(() => call({ [key]: `${choices[0].toUpperCase()} ` }), tb.InputError, `mean "${choices[0]}"`);
    }
  }
});

Deno.test("every function warns of an option that it does not know", async () => {
  for (const { name, call } of takers) {
    // With its other arguments missing the function itself may fail, but only after the warning.
    const warnings = await warningsOf(() => call({ zebra: 1 }).catch(() => {}));
    assertStringIncludes(warnings.join(), 'ignores "zebra"', name);
  }
});

Deno.test("the names of other packages are refused with ours", async () => {
  refuses(() => tb.fitGarch(returns, { dist: "t", vol: "egarch" }), 'no option "dist". Use "distribution"');
  refuses(() => tb.fitGarch(returns, { vol: "egarch" }), 'Use "variance"');
  refuses(() => tb.fitGarch(returns, { model: "eGARCH" }), 'Use "variance"');
  refuses(() => tb.fitGarch(returns, { distrbution: "t" }), 'Use "distribution"');
  refuses(() => tb.fitGarch(returns, { distribution: "std" }), 'Did you mean "t"?');
  refuses(() => tb.fitArma(returns, { order: [1, 0, 1] }), 'Use "p" and "q"');
  refuses(() => tb.fitGarch(returns, { armaOrder: [1, 0] }), 'Use "ar" or "ma".');
  refuses(() => tb.fitArma(returns, [1, 0, 1]), "as an object");
  refuses(() => tb.fitGpd(returns, 0.015), "{ threshold: 0.015 }");
  refuses(() => tb.returnLevel(tb.fitGev(returns), 10, { interval: "Delta" }), 'Did you mean "delta"?');
  refuses(() => tb.gev({ location: 0, scale: 1, xi: 0.2 }), 'Use "shape"');
  refuses(() => tb.moments(returns, { unbiased: "false" }), "true or false");
  await assertRejects(() => tb.riskInterval(returns, { garch: { dist: "t" } }), tb.InputError, 'Use "distribution"');
  await assertRejects(() => notebook.loadSeries("sp500", { form: "2010-01-01" }), tb.InputError, 'Use "from"');
  await assertRejects(() => new notebook.Study("x").load("sp500", { end: "2010-01-01" }), tb.InputError, 'Use "to"');
});

Deno.test("what released programs may pass still works", async () => {
  const plain = tb.fitGarch(returns, { distribution: "t" });
  let spread;
  const extras = { model: "mine", name: "garch", window: 500, dist: "a note", distribution: "t", lags: undefined };
  const warnings = await warningsOf(() => [1, 2, 3].forEach(() => spread = tb.fitGarch(returns, extras)));
  assertEquals(spread.parameters, plain.parameters);
  assertEquals(warnings.length, 1);
  assertStringIncludes(spread.warnings.join(), 'ignores "model", "name", "window" and "dist"');

  assertEquals([returns].map(tb.moments), [tb.moments(returns)]);
  assertEquals(await warningsOf(() => tb.kupiec(3, 250, "0.01")), [
    'kupiec read the text "0.01" as a number for level. Leave out the quotes.',
  ]);
  assert(notebook.workerPool() instanceof notebook.Pool);
  assertEquals(tb.fitGarch.name, "fitGarch");
});

Deno.test("no function or method of a fit ignores an argument in silence", async () => {
  const x = garchReturns(300);
  const fit = tb.fitGarch(x);
  const said = async (action) => (await warningsOf(action)).join();

  assertMatch(await said(() => tb.historicalSimulation(250)), /historicalSimulation takes no arguments/);
  assertMatch(await said(() => tb.fitSv(x).forecast(2, {})), /forecast takes only \(days\)/);
  assertMatch(fit.forecast(1, { meanRegressors: { crisis: [1] } })[0].warning, /crisis/);
  assertMatch(tb.fitGev(x, { method: "l-moments", shapeRange: [0, 1] }).warnings.join(), /ignore shapeRange/);
  for (const other of [{ method: "l-moments" }, { covariates: { scale: { wave: x.map((_, t) => Math.cos(t)) } } }]) {
    assertMatch(tb.fitGpd(x, { errors: "expected", ...other }).warnings.join(), /is not used/);
  }
  assertEquals(await said(() => [x, x].map(tb.mean)), "");
  for (const call of [() => tb.simulateGarch(5, { parameters: fit.parameters }), () => fit.simulate(5, 1)]) {
    refuses(call, "pass randomStream(1)");
  }
  refuses(() => tb.logReturns(Promise.resolve(x)), 'Put "await" before');
});

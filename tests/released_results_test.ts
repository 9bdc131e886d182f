// Every field that a release gave keeps its value. This says that nothing moved; the batteries say that it is right.
import { assert, assertEquals } from "@std/assert";
import { close, reference, ROOT } from "./support/helpers.ts";
import { CALLS, describe } from "./support/released_calls.ts";

const RELEASED = reference("released_results");

/** These have a battery of their own, or a call among those of risk. */
const TESTED_ELSEWHERE = ["fitDcc", "riskInterval"];

const CATEGORIES = { changepoints: "Change points", applications: "Cash flows and credit" };

function exportsIn(category) {
  const facade = Deno.readTextFileSync(`${ROOT}lib/api/estimators.ts`);
  const pattern = new RegExp(String.raw`@category ${category}\b[^]*?^export (\w+) (\w+)`, "gim");
  const names = Array.from(facade.matchAll(pattern), ([, , name]) => name);
  assert(names.length > 0, category);
  return names;
}

/** A result may gain fields. */
function checkKept(found, expected, path) {
  if (typeof expected === "number") return close(found, expected, 1e-10, 1e-6, path);
  if (expected === null || typeof expected !== "object") return assertEquals([path, found], [path, expected]);
  if (Array.isArray(expected)) assertEquals([path, found?.length], [path, expected.length]);
  for (const [key, value] of Object.entries(expected)) checkKept(found?.[key] ?? null, value, `${path}.${key}`);
}

for (const [group, calls] of Object.entries(CALLS)) {
  for (const [name, call] of Object.entries(calls)) {
    Deno.test(`${name} gives what it gave in the last release`, async () => {
      assert(name in RELEASED, "It has no stored result: see tests/reference/README.md.");
      checkKept(describe(await call()), RELEASED[name], name);
    });
  }

  if (group === "risk") continue;
  Deno.test(`every export of ${group} has a call`, () => {
    const exported = exportsIn(CATEGORIES[group] ?? group);
    assertEquals(exported.filter((name) => !(name in calls) && !TESTED_ELSEWHERE.includes(name)), []);
  });
}

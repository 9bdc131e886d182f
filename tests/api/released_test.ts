import { assert, assertEquals } from "@std/assert";
import { warningsOf } from "../support/helpers.ts";
import { LOSSES, NUMBERS, PASSES, SPELLINGS } from "./released_spellings.ts";

for (const [name, calls] of Object.entries(SPELLINGS)) {
  Deno.test(`the released spelling gives the same, without a warning: ${name}`, async () => {
    const warnings = await warningsOf(async () => {
      const [released, current] = await Promise.all(calls());
      assert(current !== undefined);
      assertEquals(released, current);
    });
    assertEquals(warnings, []);
  });
}

Deno.test("what released programs read as numbers still is", () => {
  assertEquals([NUMBERS.every(Number.isFinite), LOSSES[0].length, typeof PASSES], [true, 60, "boolean"]);
});

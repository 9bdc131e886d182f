import { assert, assertEquals, assertNotEquals } from "@std/assert";
import erfc from "@stdlib/math-base-special-erfc";
import fc from "fast-check";
import * as tb from "tailbook";
import { largest } from "../../lib/numeric/arrays.ts";
import { withNumericalGradient } from "../../lib/numeric/derivatives.ts";
import * as elementary from "../../lib/numeric/elementary.ts";
import { maximize } from "../../lib/numeric/optimiser/maximize.ts";
import { studentFunctions } from "../../lib/numeric/student.ts";
import { close, reference, refuses } from "../support/helpers.ts";

Deno.test("the optimiser finds Rosenbrock's peak, inside a box and against its wall", () => {
  const banana = ([x, y]) => -100 * (y - x * x) ** 2 - (1 - x) ** 2;
  close(maximize(withNumericalGradient(banana, [-5, -5], [5, 5]), [-1.2, 1]).x, [1, 1], 1e-4);
  const walled = maximize(withNumericalGradient(banana, [-5, -5], [0.5, 5]), [-1.2, 1]);
  assert(walled.converged);
  close(walled.x, [0.5, 0.25], 1e-5);
});

Deno.test("the optimiser says so when there is no maximum", () => {
  assert(!maximize(withNumericalGradient(([x]) => x, [-Infinity], [Infinity]), [0]).converged);
});

Deno.test("selection agrees with a full sort, ties included", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1, maxLength: 60 }),
      fc.integer({ min: 1, max: 70 }),
      (x, k) => {
        assertEquals([...largest(x, k)], x.toSorted((a, b) => b - a).slice(0, k));
      },
    ),
    { seed: 1 },
  );
});

Deno.test("selection from a long array is exact, also when its thin sample misleads", () => {
  const random = tb.sample(tb.normal(), 5000, tb.randomStream(1));
  const periodic = random.map((x, i) => i % 16 ? x : x + 100);
  for (const x of [random, periodic]) {
    for (const k of [1, 50, 400]) assertEquals(largest(x, k), x.toSorted().reverse().slice(0, k));
  }
});

Deno.test("Student's t agrees with R from 0.7 to 450 degrees of freedom", () => {
  const { student, points, p } = reference("diagnostics");
  for (const { nu, cdf, quantile } of student) {
    close(points.map(studentFunctions(nu).cdf), cdf, 0, 1e-10, `cdf ${nu}`);
    close(p.map(studentFunctions(nu).quantile), quantile, 1e-12, 1e-8, `quantile ${nu}`);
  }
});

Deno.test("random streams repeat, differ by key, and are uniform and uncorrelated across keys", () => {
  assertEquals(tb.randomStream(7, 1).uniform(), tb.randomStream(7, 1).uniform());
  assertNotEquals(tb.randomStream(7, 1).uniform(), tb.randomStream(1, 7).uniform());
  const firsts = tb.range(0, 20_000).map((key) => tb.randomStream(1, key).normal());
  assert(tb.kolmogorovSmirnov(firsts, tb.normal()).pValue > 0.01);
  assert(tb.ljungBox(firsts, 10).pValue > 0.01);
  refuses(() => tb.randomStream(0.5), "whole number");
});

Deno.test("the inlined exp and ln agree with Math's to the last digits, on and beyond their tables", () => {
  const random = tb.randomStream(1);
  const sizes = tb.range(0, 20_000).map(() => Math.exp(36 * random.uniform() - 22));
  const edges = [0, 1, 48, 2 ** 16, 2 ** -16, 1e-300, 1e300, Infinity, NaN];
  const points = [...sizes, ...edges].flatMap((size) => [size, -size, 1 + size, 1 - size, size - 1]);
  for (const [name, ours] of Object.entries(elementary)) {
    for (const x of points) {
      const theirs = Math[name](x);
      const same = Object.is(ours(x), theirs) || Math.abs(ours(x) - theirs) <= 7e-16 * Math.abs(theirs);
      if (!same) throw new Error(`${name}(${x}) is ${ours(x)}, not ${theirs}`);
    }
  }
});

Deno.test("the normal law's table agrees with stdlib's erfc far into the tail", () => {
  for (const x of tb.linspace(-37.5, 9, 20_001)) {
    const theirs = erfc(-x * Math.SQRT1_2) / 2;
    // Rounding x moves the tail by x² times the rounding error.
    assert(Math.abs(tb.normal().cdf(x) / theirs - 1) < 5e-16 * (4 + x * x), `at ${x}`);
  }
});

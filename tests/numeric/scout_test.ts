import { assert, assertEquals } from "@std/assert";
import { findPeaks } from "../../lib/numeric/optimiser/peaks.ts";
import { scout } from "../../lib/numeric/optimiser/scout.ts";
import { close, numericalGradient } from "../support/helpers.ts";

/** An objective on [−3, 3]², whose stand-in for the curvature is rough. */
const objectiveOf = (f) => ({
  lower: [-3, -3],
  upper: [3, 3],
  curvature: "approximate",
  evaluate(x, gradient, curvature) {
    numericalGradient(f, x).forEach((slope, i) => gradient[i] = slope);
    curvature?.forEach((row, i) => row[i] = 200);
    return f(x);
  },
});

/** Its peaks are at (−1, 0) and (1, 0), with heights −1 and 1. */
const twoPeaks = objectiveOf(([x, y]) => -20 * (x * x - 1) ** 2 + (3 * x - x ** 3) / 2 - 50 * y * y);

Deno.test("a scout finds a peak roughly, and stops early at a known one", () => {
  const peak = scout(twoPeaks, [0.5, 1], []);
  assert(peak.converged);
  close([...peak.x, peak.value], [1, 0, 1], 0.01);
  assertEquals(scout(twoPeaks, [1.4, -1], [peak]), undefined);
  close(scout(twoPeaks, [-0.5, 1], [peak]).x, [-1, 0], 0.03);
});

Deno.test("a scout stops at a wall, and reports a start outside the domain", () => {
  close(scout(objectiveOf(([x, y]) => 40 * x - 50 * y * y), [0, 1], []).x, [3, 0], 0.01);
  const { value, converged } = scout(objectiveOf(() => NaN), [0, 0], []);
  assertEquals([value, converged], [-Infinity, false]);
});

Deno.test("a survey climbs the highest peak in full, also when only the rival start leads to it", () => {
  const { found } = findPeaks({
    objective: twoPeaks,
    coldStarts: () => [[-0.5, 1], [-1.4, -1]],
    doubtful: () => true,
    flats: { rivalStart: ([x]) => [-x / 2, 1] },
  });
  close(found.map(({ value }) => value), [1, -1], 0.03);
  close(found[0].x, [1, 0], 1e-5);
});

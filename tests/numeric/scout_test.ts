import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { maximize } from "../../lib/numeric/optimiser/maximize.ts";
import { climbRidge } from "../../lib/numeric/optimiser/ridge.ts";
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
    rivalStart: ([x]) => [-x / 2, 1],
  });
  close(found.map(({ value }) => value), [1, -1], 0.03);
  close(found[0].x, [1, 0], 1e-5);
});

/** Two exact parabolas of curvature 100: one of height 0 at −1, and one of the given height at 1. Both can be shifted. */
const twoHills = (height, { shift = 0, doubtful = false, starts = [[-0.9], [0.9], [-1.2]] } = {}) => ({
  objective: {
    lower: [-3],
    upper: [3],
    curvature: "exact",
    evaluate([x], gradient, curvature) {
      const offset = x - shift - Math.sign(x);
      gradient[0] = -100 * offset;
      if (curvature) curvature[0][0] = 100;
      return (x > 0 ? height : 0) - 50 * offset ** 2;
    },
  },
  coldStarts: () => starts,
  doubtful: () => doubtful,
});
const placesOf = ({ found, age }) => [found.map(({ x }) => Math.round(x[0])), age];

Deno.test("other starts are tried only if the first peak is in doubt, and distinct peaks within 8 of the best are kept", () => {
  assertEquals(placesOf(findPeaks(twoHills(1))), [[-1], Infinity]);
  const heights = [1, -0.0011, -0.0009, -7.9, -8.1];
  const found = heights.map((height) => placesOf(findPeaks(twoHills(height, { doubtful: true }))));
  assertEquals(found, [[1, -1], [-1, 1], [-1], [-1, 1], [-1]].map((places) => [places, 0]));

  const outside = findPeaks(twoHills(NaN, { starts: [[0.9], [-0.9]] }));
  assertEquals(placesOf(outside), [[-1], 0]);
});

Deno.test("peaks are followed from window to window, and sought anew after 20 windows or a jolt", () => {
  const alone = findPeaks(twoHills(1));
  const both = findPeaks(twoHills(1, { doubtful: true }));
  for (const rivalStart of [undefined, () => undefined]) {
    const next = (previous, age, options) =>
      placesOf(findPeaks({ ...twoHills(1, options), rivalStart }, { ...previous, age }));
    assertEquals([18, 19].map((age) => next(alone, age, { doubtful: true })), [[[-1], 19], [[1, -1], 0]]);
    assertEquals([next(alone, 19), next(both, 18), next(both, 19)], [[[-1], 20], [[1, -1], 19], [[1, -1], 0]]);
    // A jolt is a move of √0.5 standard errors, which is 0.0707.
    assertEquals([0.07, 0.072].map((shift) => next(alone, 0, { shift, doubtful: true })), [[[-1], 1], [[1, -1], 0]]);
  }
});

Deno.test("a ridge of three faces is climbed to its corner, and a cliff ends the climb", () => {
  const faces = [[1, 0], [-0.5, 1], [-0.4, -2]];
  const evaluate = ([x, y], gradient) => {
    const [a, b] = tb.minBy(faces, ([a, b]) => a * x + b * y);
    Object.assign(gradient, [a - x, b - y]);
    return a * x + b * y - (x * x + y * y) / 2;
  };
  const climb = (objective) => {
    const probe = { x: [0.3, 0.1], gradient: [] };
    probe.value = evaluate(probe.x, probe.gradient);
    return climbRidge({ lower: [-3, -3], upper: [3, 3], ...objective }, [probe], [[1, 0], [0, 1]], 0);
  };

  const top = climb({ evaluate });
  assert(top.converged);
  close([...top.x, top.value], [0, 0, 0], 1e-7);
  const { x, converged } = climb({ evaluate: () => NaN });
  assertEquals([x, converged], [[0.3, 0.1], false]);
});

Deno.test("a scout follows a curved valley in few calls, though its steps overshoot and leave the domain", () => {
  let calls = 0;
  const banana = objectiveOf(([x, y]) => y < -0.5 ? NaN : -2000 * (y - x * x) ** 2 - 100 * (1 - x) ** 2);
  const peak = scout({ ...banana, evaluate: (...args) => (calls++, banana.evaluate(...args)) }, [-1.2, 1], []);
  close([...peak.x, +peak.converged], [1, 1, 1], 0.02);
  assert(calls <= 38, `${calls}`);
});

Deno.test("a climb from a useless curvature takes a fresh one, and a kink counts as a top", () => {
  const bowl = objectiveOf(([x, y]) => -100 * ((x - 1) ** 2 + y * y));
  const top = maximize(bowl, [0, 1], [[NaN, 0], [0, NaN]]);
  close([...top.x, +top.converged], [1, 0, 1], 1e-6);

  const tent = (slope) => ({
    ...bowl,
    evaluate([x], gradient, curvature) {
      Object.assign(gradient, [x < 0 ? slope : -slope, 0]);
      curvature?.forEach((row, i) => row[i] = 1);
      return -slope * Math.abs(x);
    },
  });
  // At the kink a step promises the square of the slope.
  assertEquals([0.044, 0.045].map((slope) => maximize(tent(slope), [0, 0]).converged), [true, false]);
});

Deno.test("a scouted peak that beats the known one is climbed in full", () => {
  const landscape = { objective: twoPeaks, coldStarts: () => [[-0.5, 1]], doubtful: () => true };
  const previous = { ...findPeaks(landscape), age: 20 };
  const { found } = findPeaks({ ...landscape, rivalStart: () => [0.5, 1] }, previous);
  close(found.map(({ x }) => x), [[1, 0], [-1, 0]], 1e-5);
});

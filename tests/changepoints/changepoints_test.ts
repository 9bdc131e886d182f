import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { SCAN_SHAPES } from "../../lib/changepoints/growing_fits.ts";
import { scanMaxima } from "../../lib/changepoints/scan.ts";
import { bundledReturns, close, reference, refuses } from "../support/helpers.ts";

const draw = (n, shape, random, scale = 1) => [...tb.sample(tb.gev({ location: scale, scale, shape }), n, random)];

Deno.test("the fast scan equals cold fits at every split, on short and heavy-tailed series too", () => {
  const cold = (x) => tb.fitGev(x, { shapeRange: SCAN_SHAPES }).logLikelihood;
  for (const [n, repeats] of [[50, 25], [75, 12], [150, 4], [400, 1]]) {
    for (const shape of [-0.3, 0, 0.3, 0.6, 1]) {
      for (let i = 0; i < repeats; i++) {
        const random = tb.randomStream(n, i);
        const x = [...draw(n / 5, shape, random, i % 3 ? 1 : 1.6), ...draw(4 * n / 5, shape, random)];
        const scan = tb.scanSplits(x);
        const whole = cold(x);
        const label = `n ${n}, shape ${shape}, series ${i}`;
        const gains = scan.profile.map(({ split }) => cold(x.slice(0, split)) + cold(x.slice(split)) - whole);
        close(scan.profile.map(({ gain }) => gain), gains, 1e-3, 0, label);
        close([scan.gain, scanMaxima(x, 24).gain], [Math.max(...gains), Math.max(...gains)], 1e-6, 0, label);
      }
    }
  }
});

Deno.test("the scan agrees with evd, and ignores location and scale", () => {
  const { splits, gains } = reference("extremes").scan;
  const maxima = tb.blockMaxima(
    tb.affine(bundledReturns("djia", "1975-01-01", "1995-01-01").subarray(0, 4000), -1),
    20,
  );
  const scan = tb.scanSplits(maxima);
  close(splits.map((u) => scan.profile[u - 24].gain), gains, 1e-3);
  close(tb.scanSplits(tb.affine(maxima, 1e5, 77)).gain, scan.gain, 1e-7);
  refuses(() => tb.scanSplits(maxima.subarray(0, 47)), "at least 48");
});

Deno.test("the split test finds a planted break, and the confidence set holds it", async () => {
  const random = tb.randomStream(1);
  const x = [...draw(70, 0.2, random), ...draw(90, 0.2, random, 2).map((value) => value + 2)];
  const test = await tb.splitTest(x, { simulations: 199 });
  const { splits } = await tb.breakConfidenceSet(x, { simulations: 200 });
  close([test.pValue, test.pValueError], [0.005, Math.sqrt(0.005 * 0.995 / 199)], 1e-12);
  close(test.split, 70, 6);
  assert(splits.includes(70) && splits.length < 30);
});

/** A test that answers from a table of "start:end", and calls all else homogeneous. */
const scripted = (table, calls = []) => (start, end) => {
  calls.push(`${start}:${end}`);
  const [pValue, point] = table[`${start}:${end}`] ?? [0.5, start + 1];
  return end - start < 2 ? null : { pValue, split: point - start };
};
const points = ({ segments }) => segments.slice(1).map(({ start }) => start);

Deno.test("segmentation splits, merges, and tests no stretch twice", async () => {
  const calls = [];
  const result = await tb.segment(30, scripted({ "0:30": [0.001, 10], "10:30": [0.002, 20] }, calls));
  assertEquals([points(result), result.cycled], [[20], false]);
  assertEquals(result.trace.map(({ action, point }) => `${action} ${point}`), ["split 10", "split 20", "merge 10"]);
  assertEquals(calls.length, new Set(calls).size);
});

Deno.test("a shrinking level stops earlier", async () => {
  const test = scripted({ "0:30": [0.001, 10], "10:30": [0.04, 20], "0:20": [0.001, 10] });
  assertEquals([points(await tb.segment(30, test)), points(await tb.segment(30, test, { shrink: true }))], [[10, 20], [
    10,
  ]]);
});

Deno.test("a cycle is detected, and its segments are homogeneous", async () => {
  // Merging raises a shrinking level, which makes a stretch suspect again. This table came from a random search.
  const table =
    "0:9 67 7,0:7 77 4,7:9 77 8,0:4 200 3,4:7 111 5,5:7 67 6,0:5 143 2,4:6 91 5,6:8 143 7,0:6 67 2,5:8 1000 7,6:9 333 8," +
    "0:8 200 3,5:9 143 7,0:2 67 1,2:5 111 3,1:5 111 4,2:8 111 4,2:9 91 4,3:5 143 4,1:3 200 2,3:9 200 6,0:3 1000 2,4:9 77 5";
  const rows = table.split(",").map((row) => row.split(" ")).map(([key, p, point]) => [key, [p / 1e4, +point]]);
  const { segments, cycled } = await tb.segment(9, scripted(Object.fromEntries(rows)), { shrink: true });
  assert(cycled);
  assert(segments.every(({ pValue }) => pValue === null || pValue >= 0.05 / segments.length));
});

Deno.test("the window scan equals plain fits, and the test tells stronger from weaker", async () => {
  const random = tb.randomStream(1);
  const planted = (inside) => {
    const parts = [[60, 0.6], [24, inside], [60, 0.6]].map(([n, alpha]) => tb.simulateLogistic(n, alpha, random));
    return [0, 1].map((j) => parts.flatMap((part) => [...part[j]]));
  };
  const [crisis, calm] = [planted(0.15), planted(1)];
  for (const [x, y] of [crisis, calm, planted(0.6)]) {
    const top = (keep) => tb.fitLogistic(x.filter(keep), y.filter(keep)).logLikelihood;
    const scan = tb.scanWindows(x, y);
    const gains = scan.profile.map(({ start }) =>
      top((_, t) => t >= start && t < start + 24) + top((_, t) => t < start || t >= start + 24) - top(() => true)
    );
    close(scan.gain, Math.max(...gains), 1e-5);
    close(scan.profile.map(({ gain }) => gain), gains, 0.12);
  }
  const found = await tb.windowTest(...crisis, { simulations: 99, alternative: "stronger" });
  close([found.pValue, found.start], [0.01, 60], 0, 0.06);
  const weaker = tb.scanWindows(...calm);
  assert(weaker.inside > weaker.outside);
  const oneSided = tb.scanWindows(...calm, { alternative: "stronger" });
  assert(oneSided.inside < oneSided.outside && oneSided.gain < weaker.gain);
});

Deno.test("a p-value equal to the level neither splits a stretch nor keeps two apart", async () => {
  assertEquals(points(await tb.segment(30, scripted({ "0:30": [0.05, 10] }))), []);
  assertEquals(points(await tb.segment(30, scripted({ "0:30": [0.049, 10] }))), [10]);
  const table = { "0:30": [0.001, 10], "10:30": [0.002, 20], "0:20": [0.05, 10] };
  assertEquals(points(await tb.segment(30, scripted(table))), [20]);
});

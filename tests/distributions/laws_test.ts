// The battery over every innovation law of the catalogue.
import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { INNOVATIONS, innovationsOf } from "../../lib/distributions/laws/catalogue.ts";
import { innovationFamily } from "../../lib/distributions/laws/family.ts";
import { integrate } from "../../lib/numeric/quadrature.ts";
import { close, numericalGradient, refuses } from "../support/helpers.ts";

const POINTS = [-6, -1.3, -0.2, 0.4, 3];
const PROBABILITIES = [1e-6, 0.2, 0.5, 0.99];

/** Each law at its starts, and with each shape in turn on either side of its start. */
const CASES = INNOVATIONS.flatMap((family) => {
  const starts = family.shapes.map(({ start }) => start);
  const moved = family.shapes.flatMap(({ start, lower, upper }, k) =>
    [lower, upper].map((bound) => starts.with(k, start + Math.max(-3.5, Math.min((bound - start) / 2, 0.6))))
  );
  return [starts, ...moved].map((shapes) => ({
    family,
    shapes,
    law: family.law(shapes),
    at: `${family.id}(${shapes})`,
  }));
});

/** ∫ g f from −∞ to `to`, with z = sinh u. */
function below(law, g, to = Infinity) {
  const cuts = [-14, -3, 0, 3, 14].map((u) => Math.min(u, Math.asinh(to)));
  const weighted = (u) => g(Math.sinh(u)) * Math.exp(law.logDensity(Math.sinh(u))) * Math.cosh(u);
  return tb.sum(cuts.slice(1).map((end, i) => integrate(weighted, cuts[i], end, 1e-13)));
}

/** The far values make a running product of the densities overflow. */
const SAMPLE = Float64Array.from([0, ...POINTS, ...new Array(150).fill(-40)]);

function scoresOf(family, shapes) {
  const [slope, ...shapeScores] = [0, ...shapes].map(() => SAMPLE.map(() => NaN));
  const shapeGradient = [];
  const value = family.score(SAMPLE, shapes, { slope, shapeGradient, shapeScores });
  return { value, slope, shapeGradient, shapeScores };
}

Deno.test("a law has an id of its own, a label, and shapes that start within their bounds", () => {
  assertEquals(new Set(INNOVATIONS.map(({ id }) => id)).size, INNOVATIONS.length);
  for (const { family, shapes, law, at } of CASES) {
    assertEquals([law.name, law.shapes], [family.label, shapes]);
    assert(family.shapes.every(({ label, lower, start, upper }) => label && lower < start && start < upper), at);
  }
});

Deno.test("the bounds, starts and null values of the released laws stay as they are", () => {
  const limitsOf = (id) =>
    innovationsOf(id).shapes.map(({ lower, upper, start, nullValue }) => [lower, upper, start, nullValue]);
  const degrees = [2.05, 500, 8, null];
  assertEquals(["normal", "t", "ged", "skew-t"].map(limitsOf), [[], [degrees], [[0.3, 20, 1.5, 2]], [degrees, [
    0.1,
    10,
    1,
    1,
  ]]]);
});

Deno.test("a law has mean 0 and variance 1, and its other functions are integrals of its density", () => {
  for (const { law, at } of CASES) {
    close([0, 1, 2].map((k) => below(law, (z) => z ** k)), [1, 0, 1], 1e-8, 0, at);
    close(law.downsideShare(), below(law, (z) => z * z, 0), 1e-8, 0, at);
    for (const x of POINTS) {
      const mass = below(law, () => 1, x);
      close([law.cdf(x), law.survival(x), law.partialMean(x)], [mass, 1 - mass, below(law, (z) => z, x)], 1e-9, 0, at);
    }
  }
});

Deno.test("a law inverts, samples as it should, and refuses a bad probability", () => {
  for (const { law, at } of CASES) {
    for (const p of PROBABILITIES) {
      close([law.cdf(law.quantile(p)), law.survival(law.quantile(p))], [p, 1 - p], 0, 1e-8, at);
    }
    assert(tb.andersonDarling(tb.sample(law, 5000, tb.randomStream(1)), law).pValue > 0.005, at);
    for (const bad of [-0.1, 1.1, NaN]) refuses(() => law.quantile(bad), "between 0 and 1");
  }
});

Deno.test("ES is the mean of the tail's quantiles, and Dowd's average comes close from below", () => {
  for (const { law, at } of CASES) {
    const { es } = tb.lawRisk(law, 0.025);
    const dowd = tb.dowdShortfall(law, 0.025);
    close(es, -integrate((s) => 4 * s ** 3 * law.quantile(0.025 * s ** 4), 0, 1), 1e-8, 0, at);
    assert(dowd < es && dowd > 0.995 * es, at);
  }
});

Deno.test("a law's scores are the derivatives of its log density", () => {
  for (const { family, shapes, law, at } of CASES) {
    const { value, slope, shapeGradient, shapeScores } = scoresOf(family, shapes);
    close(value, tb.sum(SAMPLE.map(law.logDensity)), 0, 1e-12, at);
    close(shapeGradient, shapeScores.map((column) => tb.sum(column)), 0, 1e-10, at);
    SAMPLE.slice(0, POINTS.length + 2).forEach((x, t) => {
      const expected = numericalGradient(([z, ...others]) => family.law(others).logDensity(z), [x, ...shapes]);
      close([slope[t], ...shapeScores.map((column) => column[t])], expected, 1e-6, 1e-7, at);
    });
  }
});

Deno.test("a law lacks exponential moments where a tail of its log density flattens", () => {
  for (const { law, at } of CASES) {
    const flattens = (z) => law.logDensity(2 * z) / law.logDensity(z) < 1.98;
    assertEquals(law.lacksExponentialMoments, flattens(-300) || flattens(300), at);
  }
  assertEquals([0.99, 1].map((nu) => tb.ged(nu).lacksExponentialMoments), [true, false]);
});

Deno.test("a law of which only the density is given has the same functions and scores", () => {
  for (const { family, shapes, law, at } of CASES) {
    const functions = (values) => ({ logDensity: family.functions(values).logDensity });
    const bare = innovationFamily({ id: family.id, label: family.label, shapes: family.shapes, functions });
    const valuesOf = (one) => [
      ...[one.cdf, one.survival, one.partialMean].flatMap((f) => [-30, ...POINTS].map(f)),
      ...[0.025, 0.99, 1e-9].map(one.quantile),
      one.downsideShare(),
    ];
    close(valuesOf(bare.law(shapes)), valuesOf(law), 0, 1e-7, at);
    close(Object.values(scoresOf(bare, shapes)), Object.values(scoresOf(family, shapes)), 1e-6, 1e-7, at);

    const { cdf, quantile, draw } = bare.law(shapes);
    assertEquals([-Infinity, Infinity].map(cdf), [0, 1]);
    assertEquals([0, 1].map(quantile), [-Infinity, Infinity]);
    close(draw(tb.randomStream(1)), law.quantile(tb.randomStream(1).uniform()), 1e-8, 0, at);
  }
});

import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { lacksExponentialMoments } from "../../lib/distributions/distribution.ts";
import { INNOVATIONS } from "../../lib/distributions/innovation_scores.ts";
import { integrate } from "../../lib/numeric/quadrature.ts";
import { close, numericalGradient, reference, refuses } from "../support/helpers.ts";

const innovations = { normal: tb.normal(), t: tb.studentT(4.5), ged: tb.ged(1.3), skewT: tb.skewT(5, 0.8) };
const extremes = [-0.3, 0, 0.4].flatMap((
  shape,
) => [tb.gev({ location: 1, scale: 2, shape }), tb.gpd({ scale: 2, shape })]);

Deno.test("the innovations agree with R", () => {
  const { laws, points, p } = reference("diagnostics");
  for (const [name, law] of Object.entries(innovations)) {
    close(points.map((x) => Math.exp(law.logDensity(x))), laws[name].density, 0, 1e-10, name);
    close(points.map(law.cdf), laws[name].cdf, 1e-14, 1e-9, name);
    close(p.map(law.quantile), laws[name].quantile, 1e-10, 1e-8, name);
  }
  close(tb.studentT(5).quantile(0.01), -2.606, 5e-4);
});

Deno.test("the GEV and GPD agree with evd", () => {
  const { gevLaw, gpdLaw } = reference("extremes");
  for (const [rows, make, points] of [[gevLaw, tb.gev, [0, 2.5]], [gpdLaw, tb.gpd, [0.5, 2.5]]]) {
    for (const { shape, density, cdf, quantile } of rows) {
      const law = make({ location: 1, scale: 2, shape });
      close(
        [...points.map((x) => Math.exp(law.logDensity(x))), ...points.map(law.cdf), law.quantile(0.99)],
        [...density, ...cdf, quantile],
        0,
        1e-11,
      );
    }
  }
});

Deno.test("every law inverts, integrates, samples as it should, and refuses a bad probability", () => {
  for (const law of [...Object.values(innovations), ...extremes]) {
    for (const p of [1e-6, 0.2, 0.5, 0.99]) {
      close([law.cdf(law.quantile(p)), law.survival(law.quantile(p))], [p, 1 - p], 0, 1e-8, law.name);
    }
    close(integrate((x) => Math.exp(law.logDensity(x)), law.quantile(0.1), law.quantile(0.8)), 0.7, 1e-9, 0, law.name);
    assert(tb.andersonDarling(tb.sample(law, 5000, tb.randomStream(1)), law).pValue > 0.005, law.name);
    for (const bad of [-0.1, 1.1, NaN]) refuses(() => law.quantile(bad), "between 0 and 1");
  }
});

Deno.test("ES is the mean of the tail's quantiles, and Dowd's average comes close from below", () => {
  for (const law of Object.values(innovations)) {
    const { es } = tb.lawRisk(law, 0.025);
    const dowd = tb.dowdShortfall(law, 0.025);
    close(es, -integrate((s) => 4 * s ** 3 * law.quantile(0.025 * s ** 4), 0, 1), 1e-8, 0, law.name);
    assert(dowd < es && dowd > 0.995 * es);
    close(law.partialMean(1) - law.partialMean(-1), integrate((x) => x * Math.exp(law.logDensity(x)), -1, 1), 1e-9);
  }
});

Deno.test("a shape of ±1e-12 is continuous with 0, and the ends of a support are exact", () => {
  for (const make of [tb.gev, tb.gpd]) {
    const at = (shape) => ["logDensity", "cdf", "quantile"].map((f) => make({ location: 0, scale: 1, shape })[f](0.9));
    for (const shape of [1e-12, -1e-12]) close(at(shape), at(0), 1e-10);
  }
  const bounded = tb.gpd({ scale: 1, shape: -0.5 });
  assertEquals([bounded.cdf(3), bounded.logDensity(3), bounded.quantile(1)], [1, -Infinity, 2]);
  refuses(() => tb.studentT(2), "above 2");
  refuses(() => tb.gpd({ scale: 0, shape: 0 }), "positive");
});

/** Each shape's lower and upper bound, start and null value. */
const SHAPES = {
  "normal": [],
  "t": [[2.05, 500, 8, null]],
  "ged": [[0.3, 20, 1.5, 2]],
  "skew-t": [[2.05, 500, 8, null], [0.1, 10, 1, 1]],
};

for (const [name, family] of Object.entries(INNOVATIONS)) {
  Deno.test(`the scores of the ${name} family are the derivatives of its law's log density`, () => {
    assertEquals(
      family.shapes.map(({ lower, upper, start, nullValue }) => [lower, upper, start, nullValue]),
      SHAPES[name],
    );
    // The far values make a running product of the densities overflow.
    const z = Float64Array.from([-2.5, -0.3, 0, 0.05, 1.7, ...new Array(150).fill(-40)]);
    for (const factor of [0.8, 1.3]) {
      const shapes = family.shapes.map(({ start }) => factor * start);
      const law = family.law(shapes);
      const out = { slope: z.map(() => NaN), shapeGradient: [], shapeScores: shapes.map(() => z.map(() => NaN)) };
      close(family.score(z, shapes, out), tb.sum(z.map(law.logDensity)), 0, 1e-12);
      close(out.shapeGradient, out.shapeScores.map((scores) => tb.sum(scores)), 0, 1e-10);
      z.slice(0, 6).forEach((value, t) => {
        const expected = numericalGradient(([at, ...rest]) => family.law(rest).logDensity(at), [value, ...shapes]);
        close([out.slope[t], ...out.shapeScores.map((scores) => scores[t])], expected, 1e-7, 1e-7);
      });

      const downside = integrate((s) => Math.exp(3 * s + law.logDensity(-Math.exp(s))), -12, 12);
      close(family.downsideShare?.(shapes) ?? 0.5, downside, 1e-8);
    }
  });
}

Deno.test("the t laws, and a GED heavier than Laplace's, have no exponential moments", () => {
  const laws = [tb.studentT(9), tb.skewT(9, 1), tb.ged(0.99), tb.ged(1), tb.normal()];
  assertEquals(laws.map(lacksExponentialMoments), [true, true, true, false, false]);
});

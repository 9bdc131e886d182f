import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { integrate } from "../../lib/numeric/quadrature.ts";
import { close, reference, refuses } from "../support/helpers.ts";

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

Deno.test("every law of extremes inverts, integrates, samples as it should, and refuses a bad probability", () => {
  for (const law of extremes) {
    for (const p of [1e-6, 0.2, 0.5, 0.99]) {
      close([law.cdf(law.quantile(p)), law.survival(law.quantile(p))], [p, 1 - p], 0, 1e-8, law.name);
    }
    close(integrate((x) => Math.exp(law.logDensity(x)), law.quantile(0.1), law.quantile(0.8)), 0.7, 1e-9, 0, law.name);
    assert(tb.andersonDarling(tb.sample(law, 5000, tb.randomStream(1)), law).pValue > 0.005, law.name);
    for (const bad of [-0.1, 1.1, NaN]) refuses(() => law.quantile(bad), "between 0 and 1");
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

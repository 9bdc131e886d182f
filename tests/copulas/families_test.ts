import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import * as tb from "tailbook";
import { close, reference } from "../support/helpers.ts";

const R = reference("copulas");
const matrix = [[1, 0.5, 0.2], [0.5, 1, -0.3], [0.2, -0.3, 1]];
const three = { dimension: 3 };
const inR = {
  gaussian: tb.gaussianCopula(0.6),
  gaussianNegative: tb.gaussianCopula(-0.95),
  t: tb.tCopula(0.6, 4),
  clayton: tb.claytonCopula(2.5),
  claytonNegative: tb.claytonCopula(-0.1),
  gumbel: tb.gumbelCopula(1.8),
  frank: tb.frankCopula(6),
  frankNegative: tb.frankCopula(-4),
  fgm: tb.fgmCopula(0.7),
  marshallOlkin: tb.marshallOlkinCopula([0.3, 0.7]),
  survivalGumbel: tb.survivalCopula(tb.gumbelCopula(1.8)),
  rotatedClayton: tb.rotatedCopula(tb.claytonCopula(2.5), 90),
  gaussian3: tb.gaussianCopula(matrix),
  t3: tb.tCopula(matrix, 5),
  clayton3: tb.claytonCopula(2.5, three),
  gumbel3: tb.gumbelCopula(1.8, three),
  frank3: tb.frankCopula(6, three),
};
const all = {
  ...inR,
  independence: tb.independenceCopula(three),
  comonotone: tb.comonotoneCopula(three),
  countermonotone: tb.countermonotoneCopula(),
  marshallOlkin3: tb.marshallOlkinCopula([0.3, 0.7, 0.5]),
  survivalClayton3: tb.survivalCopula(inR.clayton3),
  rotatedGumbel: tb.rotatedCopula(inR.gumbel, 270),
  clayton200: tb.claytonCopula(200),
  claytonTiny: tb.claytonCopula(1e-12),
  claytonNearBound: tb.claytonCopula(-0.6),
  frank1000: tb.frankCopula(1000),
  frankTiny: tb.frankCopula(1e-9),
  gumbel100: tb.gumbelCopula(100),
  gumbel1: tb.gumbelCopula(1),
  heavyT: tb.tCopula(0.999, 2.01),
};
const isLattice = (name) => /^(gaussian|t)3$/.test(name);
const hasAtoms = (name) => /marshall|monotone/.test(name);

Deno.test("densities, distribution functions and measures agree with R's copula", () => {
  for (const [name, expected] of Object.entries(R.families)) {
    const copula = inR[name];
    const points = copula.dimension === 2 ? R.two : R.three;
    close(points.map(copula.cdf), expected.cdf, isLattice(name) ? 2e-4 : 1e-10, 0, name);
    if (expected.logDensity) close(points.map(copula.logDensity), expected.logDensity, 1e-8, 0, name);
    if (expected.conditional) {
      close(points.map((u) => copula.conditional(u.at(-1), u.slice(0, -1))), expected.conditional, 1e-9, 0, name);
    }
    close(copula.tau(), expected.tau, 1e-8, 0, name);
    if (expected.tails && name !== "claytonNegative") {
      close(Object.values(copula.tailDependence()), expected.tails, 1e-9, 0, name);
    }
  }
  for (const [name, rho] of Object.entries(R.rho)) close(inR[name].rho(), rho, 2e-6, 0, name);
  close(tb.kendallFunction(inR.gumbel, 0.3), R.kendallFunction, 1e-5);
});

for (const [name, copula] of Object.entries(all)) {
  Deno.test(`the battery holds for ${name}`, () => {
    const d = copula.dimension;
    const unit = fc.integer({ min: 1, max: 999 }).map((k) => k / 1000);
    const point = fc.array(unit, { minLength: d, maxLength: d });
    const slack = isLattice(name) ? 1e-3 : 1e-9;
    const ones = new Array(d).fill(1);
    fc.assert(
      fc.property(point, point, (a, b) => {
        const value = copula.cdf(a);
        assert(value >= Math.max(0, tb.sum(a) - d + 1) - slack && value <= Math.min(...a) + slack);
        close(a.map((u, j) => copula.cdf(ones.with(j, u).with((j + 1) % d, 1 - 1e-12))), a, slack); // uniform margins, approached from inside
        const mass = tb.sum(
          tb.range(0, 2 ** d).map((corner) => {
            const low = a.map((_, j) => corner >> j & 1);
            return (-1) ** tb.sum(low) * copula.cdf(low.map((isLow, j) => (isLow ? Math.min : Math.max)(a[j], b[j])));
          }),
        );
        assert(mass >= -slack, `mass ${mass}`);
        const given = a.slice(1);
        const v = copula.inverseConditional(b[0], given);
        if (hasAtoms(name)) {
          assert(
            copula.conditional(Math.min(1, v + 1e-9), given) >= b[0] - 1e-8 &&
              copula.conditional(Math.max(0, v - 1e-9), given) <= b[0] + 1e-8,
          );
        } else close(copula.conditional(v, given), b[0], 1e-7);
      }),
      { seed: 1, numRuns: isLattice(name) ? 2 : 40 },
    );

    const random = tb.randomStream(1);
    const direct = copula.sample(3000, random);
    const chained = tb.range(0, 1500).map(() =>
      tb.range(1, d).reduce((u) => [...u, copula.inverseConditional(random.uniform(), u)], [random.uniform()])
    );
    for (const columns of [direct, tb.range(0, d).map((j) => chained.map((u) => u[j]))]) {
      close(tb.kendallTau(columns[0], columns[d - 1]), copula.tau(0, d - 1), 0.05);
      for (const column of columns) close([0.1, 0.5, 0.9].map((p) => tb.quantile(column, p)), [0.1, 0.5, 0.9], 0.045);
    }
    close(tb.spearmanRho(direct[0], direct[1]), copula.rho(), 0.05);
  });
}

Deno.test("Clayton and Frank are right near independence and at extreme parameters", () => {
  for (const theta of [1e-12, 1e-17, -1e-12]) {
    close([tb.claytonCopula(theta).cdf([0.5, 0.5]), tb.frankCopula(theta).cdf([0.5, 0.5])], [0.25, 0.25], 1e-11);
  }
  close(tb.claytonCopula(200).cdf([0.001, 0.001]), 0.001 * 2 ** (-1 / 200), 0, 1e-12);
  close(tb.claytonCopula(200).logDensity([0.001, 0.001]), Math.log(201 / 0.001) - (2 + 1 / 200) * Math.LN2, 1e-9);
  close([tb.frankCopula(1000).cdf([0.5, 0.5]), tb.frankCopula(1000).logDensity([0.5, 0.5])], [
    0.5 - Math.LN2 / 1000,
    Math.log(250),
  ], 1e-10);
});

Deno.test("a rotation moves tail dependence to the right corner", () => {
  assertEquals(tb.rotatedCopula(tb.tCopula(-0.9, 3), 90).tailDependence(), tb.tCopula(0.9, 3).tailDependence());
  assertEquals(tb.rotatedCopula(tb.gaussianCopula(-0.9), 90).tailDependence(), { lower: 0, upper: 0 });
  assertEquals(tb.rotatedCopula(inR.rotatedClayton, 90).tailDependence(), inR.clayton.tailDependence());
});

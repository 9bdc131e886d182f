import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import fc from "fast-check";
import * as tb from "tailbook";
import { empiricalAtRows } from "../../lib/copulas/ranks.ts";
import { bundledReturns, close, reference } from "../support/helpers.ts";

const R = reference("copulas");
const x = ["USD", "GBP", "JPY"].map((column) => bundledReturns("ecb", "2009-01-01", "2010-12-31", column));
const pair = x.slice(0, 2);

Deno.test("fits agree with R's copula, and are at least as likely", () => {
  for (const [family, method, d, { estimates, logLikelihood, errors }] of R.fits) {
    const fit = tb.fitCopula(x.slice(0, d), family, { method });
    const label = `${family} by ${method}`;
    close(Object.values(fit.parameters), estimates, 0, 2e-3, label);
    if (logLikelihood) {
      assert(fit.logLikelihood >= logLikelihood - 1e-7 && fit.logLikelihood < logLikelihood + 1e-3, label);
    }
    if (errors) close(Object.values(fit.standardErrors), errors, 0, 0.25, label); // a jackknife of 50 groups is good to a tenth
  }
});

Deno.test("full maximum likelihood agrees with R's fitMvdc, and beats IFM", () => {
  const percent = pair.map((r) => tb.affine(r, 100));
  const [full, ifm] = ["full", "ifm"].map((method) => tb.fitJoint(percent, "frank", { margins: "normal", method }));
  close([...Object.values(full.parameters), full.logLikelihood], [...R.full.estimates, R.full.logLikelihood], 2e-4);
  close(Object.values(full.standardErrors), R.full.errors, 0, 0.01);
  assert(full.logLikelihood > ifm.logLikelihood);
});

Deno.test("ties get mid-ranks and tau-b, as in R and as a plain count gives", () => {
  const tied = pair.map((r) => r.map((value) => Math.round(1000 * value) / 10 + 0));
  close([tb.kendallTau(...tied), tb.spearmanRho(...tied), ...tb.pseudoObservations(tied)[0].slice(0, 5)], [
    R.tied.tau,
    R.tied.rho,
    ...R.tied.ranks,
  ], 1e-11);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { maxLength: 40 }), (rest) => {
      const points = [[0, 0], [1, 1], ...rest];
      const over = (f) =>
        tb.sum(points.flatMap((a) => points.map((b) => f(Math.sign(a[0] - b[0]), Math.sign(a[1] - b[1])))));
      close(
        tb.kendallTau(points.map(([a]) => a), points.map(([, b]) => b)),
        over((a, b) => a * b) / Math.sqrt(over((a) => a * a) * over((_, b) => b * b)),
        1e-12,
      );
    }),
    { seed: 1 },
  );
});

Deno.test("the empirical copula, tail dependence and K function estimate what they should", () => {
  close(R.two.map(tb.empiricalCopula(pair)), R.empirical, 1e-12);
  const clayton = tb.claytonCopula(2);
  const sample = clayton.sample(6000, tb.randomStream(1));
  close(Object.values(tb.empiricalTailDependence(...sample, 0.1)), [
    clayton.cdf([0.1, 0.1]) / 0.1,
    (clayton.cdf([0.9, 0.9]) - 0.8) / 0.1,
  ], 0.05);
  close(tb.empiricalKendallFunction(sample)(0.4), 0.4 + 0.4 * (1 - 0.4 ** 2) / 2, 0.015);
});

Deno.test("all three criteria pick the simulated family", () => {
  const candidates = tb.compareCopulas(tb.claytonCopula(2).sample(500, tb.randomStream(1)), [
    "gumbel",
    "frank",
    "clayton",
    "gaussian",
  ]);
  assertEquals(
    [candidates[0], tb.minBy(candidates, (c) => c.distance), tb.minBy(candidates, (c) => c.kendallDistance)].map((c) =>
      c.family
    ),
    ["clayton", "clayton", "clayton"],
  );
});

Deno.test("the bootstrap test agrees with gofCopula, and rejects a wrong family", async () => {
  const test = await tb.copulaFitTest(pair, "frank", { simulations: 300 });
  close(test.statistic, R.gof[0], 0, 0.01);
  close(test.pValue, R.gof[1], 0.05);
  const sample = tb.claytonCopula(2).sample(200, tb.randomStream(1));
  assertEquals((await tb.copulaFitTest(sample, "gumbel", { simulations: 49 })).pValue, 0.02);
  const underNull = tb.range(0, 40).map((seed) =>
    tb.copulaFitTest(tb.claytonCopula(2).sample(100, tb.randomStream(seed)), "clayton", { simulations: 19, seed })
  );
  close(tb.mean((await Promise.all(underNull)).map(({ pValue }) => pValue)), 0.525, 0.14);
});

Deno.test("identical columns, negative tau and a very heavy t give a boundary fit, and selection and bootstrap go on", async () => {
  const short = x[0].slice(0, 80);
  const same = [short, short];
  const opposed = tb.gaussianCopula(-0.6).sample(200, tb.randomStream(1));
  for (
    const [data, families] of [[same, ["gaussian", "t", "clayton", "gumbel", "frank"]], [opposed, [
      "clayton",
      "gumbel",
    ]]]
  ) {
    for (const { family, fit } of tb.compareCopulas(data, families)) {
      assertStringIncludes(fit.warnings.join(), "on its bound");
      assert((await tb.copulaFitTest(data, family, { simulations: 5 })).pValue > 0);
    }
  }
  const heavy = tb.fitCopula(tb.tCopula(0.3, 2.01).sample(2000, tb.randomStream(1)), "t");
  close(heavy.parameters.nu, 2.01, 0.4);
  assertStringIncludes(tb.compareCopulas(pair, ["marshall-olkin", "frank"])[1].note, "no density");
});

Deno.test("a correlation matrix is repaired as by Matrix::nearPD, and a valid one is left alone", () => {
  close(tb.nearestCorrelation([[1, 0.9, 0.7], [0.9, 1, -0.4], [0.7, -0.4, 1]]), R.nearest, 1e-5);
  assertEquals(tb.nearestCorrelation([[1, 0.3], [0.3, 1]]), [[1, 0.3], [0.3, 1]]);
});

Deno.test("the sweep for the empirical copula equals plain counting, with ties and on any margins", () => {
  const tied = pair.map((column) => column.map((value) => Math.round(1000 * value)));
  const byNormalLaw = pair.map((column) => column.map((value) => tb.normal().cdf(150 * value)));
  for (const [u, v] of [tb.pseudoObservations(pair), tb.pseudoObservations(tied), byNormalLaw]) {
    const counted = tb.empiricalCopula([u, v]);
    assertEquals(empiricalAtRows([u, v]), Array.from(u, (_, t) => counted([u[t], v[t]])));
  }
});

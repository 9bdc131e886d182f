import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { vineFigure } from "tailbook/notebook";
import { Column, pairModel, plainModel } from "../../lib/copulas/vine/pair_models.ts";
import { vineCopula } from "../../lib/copulas/vine/vine.ts";
import { textsOf } from "../support/drawing.ts";
import { bundledReturns, close, reference, refuses } from "../support/helpers.ts";

const R = reference("dependence");
const NAMES = ["USD", "GBP", "JPY", "CHF", "PLN"];
const x = NAMES.map((column) => bundledReturns("ecb", "2005-01-01", "2010-12-31", column));
const FAMILIES = {
  joe: ([theta]) => tb.joeCopula(theta),
  bb1: (values) => tb.bb1Copula(...values),
  bb7: (values) => tb.bb7Copula(...values),
};

Deno.test("Joe, BB1 and BB7 equal VineCopula's, in law and in fit", () => {
  for (const { family, values, tau, tails, cdf, density, conditional, fitted, logLikelihood } of R.pairs) {
    const copula = FAMILIES[family](values);
    close([copula.tau(), ...Object.values(copula.tailDependence())], [tau, ...tails], 1e-6, 0, family);
    close(R.points.map(copula.cdf), cdf, 1e-9, 0, family);
    close(R.points.map((u) => Math.exp(copula.logDensity(u))), density, 0, 1e-8, family);
    close(R.points.map(([u, v]) => copula.conditional(v, [u])), conditional, 1e-9, 0, family);
    close(tb.kendallTau(...copula.sample(4000, tb.randomStream(1))), tau, 0.025, 0, family);

    const fit = tb.fitCopula([x[0], x[2]], family);
    close(fit.logLikelihood, logLikelihood, 1e-3, 0, family);
    close(Object.values(fit.parameters), fitted.slice(0, family === "joe" ? 1 : 2), 2e-3, 0, family);
  }
});

Deno.test("they stay finite in the corners at extreme parameters", () => {
  const edges = [1e-12, 0.5, 1 - 1e-12];
  const copulas = [
    tb.joeCopula(1),
    tb.joeCopula(100),
    tb.bb1Copula(1e-4, 1),
    tb.bb1Copula(30, 30),
    tb.bb7Copula(1, 1e-4),
    tb.bb7Copula(30, 75),
  ];
  for (const copula of copulas) {
    const values = edges.flatMap((u) =>
      edges.flatMap((v) => [copula.logDensity([u, v]), copula.conditional(v, [u]), copula.cdf([u, v])])
    );
    assert([...values, copula.tau()].every(Number.isFinite), copula.name);
  }
});

Deno.test("the quick pair likelihoods and conditionals equal the families' own", () => {
  const [u, v] = tb.pseudoObservations([x[0], x[2]]).map((values) => new Column(values));
  const cases = {
    gaussian: [[-0.6]],
    t: [[0.5, 2.2], [-0.9, 200]],
    clayton: [[0.01], [19]],
    gumbel: [[1], [19]],
    frank: [[-19], [0.01], [19]],
  };
  for (const [family, lists] of Object.entries(cases)) {
    const [quick, plain] = [pairModel, plainModel].map((make) => make(family, u, v));
    for (const values of lists) {
      close(quick.likelihood(values), plain.likelihood(values), 1e-4, 1e-7, family);
      close(quick.conditionals(values), plain.conditionals(values), 1e-6, 0, family);
    }
  }
});

const CODES = { gaussian: 1, t: 2, clayton: 3, gumbel: 4, frank: 5, joe: 6, bb1: 7, bb7: 9 };

Deno.test("the trees, families and likelihood are VineCopula's", () => {
  for (const { families, logLikelihood, edges, density } of R.vines) {
    const fit = tb.fitVine(x, { families });
    close(fit.logLikelihood, logLikelihood, 1e-3);
    close(Math.exp(fit.copula.logDensity([0.1, 0.3, 0.2, 0.6, 0.8])), density, 0, 1e-4);
    for (const { tree, pair, code, tau } of edges) {
      const edge = fit.trees[tree - 1].find(({ first, second }) => first + 1 === pair[0] && second + 1 === pair[1]);
      assertEquals([CODES[edge.family], edge.rotation === 180], [code % 10, Math.floor(code / 10) === 1]);
      close(edge.tau, tau, 1e-4);
    }
    const rows = tb.range(0, x[0].length);
    const ranks = tb.pseudoObservations(x);
    close(tb.sum(rows.map((t) => fit.copula.logDensity(ranks.map((column) => column[t])))), fit.logLikelihood, 1e-3);
  }
});

Deno.test("a simulated vine is recovered: its trees, families, rotations and parameters", () => {
  const edge = (first, second, given, family, rotation, ...values) => ({
    first,
    second,
    given,
    family,
    rotation,
    values,
  });
  const truth = [
    [edge(0, 2, [], "clayton", 90, 3), edge(1, 2, [], "gumbel", 180, 2.8), edge(1, 3, [], "t", 0, 0.85, 4)],
    [edge(0, 1, [2], "clayton", 270, 0.5), edge(2, 3, [1], "frank", 0, -3)],
    [edge(0, 3, [1, 2], "clayton", 180, 0.5)],
  ];
  const fit = tb.fitVine(vineCopula(truth).sample(4000, tb.randomStream(1)));
  assertEquals([fit.pairs[5].pair, fit.pairs[5].rotation], ["1, 4 given 2, 3", 180]);
  for (const { first, second, given, family, rotation, values } of truth.flat()) {
    const found = fit.trees[given.length].find((one) => one.first === first && one.second === second);
    assertEquals([found.given, found.family, found.rotation], [given, family, rotation]);
    Object.entries(found.parameters).forEach(([name, value], i) =>
      close(value, values[i], 3 * fit.standardErrors[`${name}${first + 1}.${second + 1}`])
    );
  }
});

Deno.test("as a forecaster, a vine of elliptical data gives the t copula's risk", () => {
  const uniforms = tb.tCopula(0.5, 5, { dimension: 3 }).sample(1500, tb.randomStream(1));
  const portfolio = {
    returns: uniforms.map((u) => tb.affine(u.map(tb.studentT(6).quantile), 0.01)),
    weights: [0.3, 0.3, 0.4],
  };
  const [vine, t] = ["vine", "t"].map((family) =>
    tb.forecastRisk(portfolio, tb.copulaForecaster(family, { draws: 40_000 }), { level: 0.025 })[0]
  );
  close([vine.var, vine.es], [t.var, t.es], 0, 0.05);
});

Deno.test("the picture names every series and every pair of its trees", () => {
  const fit = tb.fitVine(x);
  const text = textsOf(vineFigure(fit, { names: NAMES })).join(" ");
  for (const part of [...NAMES, ...fit.trees.slice(0, 3).flat().map(({ tau }) => Math.abs(tau).toFixed(2))]) {
    assert(text.includes(part), part);
  }
  refuses(() => vineFigure(fit, { names: ["a"] }), "5 series");
});

Deno.test("a large vine has each pair's own errors, and says that they are too small", () => {
  const columns = tb.gaussianCopula(0.5, { dimension: 7 }).sample(1000, tb.randomStream(1));
  const fit = tb.fitVine(columns, { families: ["gaussian"] });
  const [name, rho] = Object.entries(fit.parameters)[0];
  close(fit.standardErrors[name], (1 - rho ** 2) / Math.sqrt(1000 * (1 + rho ** 2)), 0, 0.03);
  assert(fit.warnings.join().includes("too small"));
});

// A family is tested by being listed here: under every method, rotation and dimension, with margins, and in a vine.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { parametrisation } from "../../lib/copulas/fitting/catalogue.ts";
import { estimateCopula } from "../../lib/copulas/fitting/estimate.ts";
import { estimateVine } from "../../lib/copulas/vine/fit.ts";
import { pairCovariance } from "../../lib/copulas/vine/pair_choice.ts";
import { Column } from "../../lib/copulas/vine/pair_models.ts";
import { sumOfLogs } from "../../lib/copulas/scores.ts";
import { invertPositive } from "../../lib/numeric/matrix.ts";
import {
  checkCovariance,
  checkFit,
  checkPeak,
  choicesOf,
  dated,
  plainInformation,
  plainJackknife,
} from "../support/estimates.ts";
import { close, refuses } from "../support/helpers.ts";

const ONE_PARAMETER = ["likelihood", "tau", "rho", "distance"];
const matrixOf = ([a, b, c], dimension) => dimension === 2 ? a : [[1, a, b], [a, 1, c], [b, c, 1]];
const archimedean = (make, theta, bounds, more = {}) => ({
  truth: { theta },
  bounds: [bounds],
  make: ([value], dimension) => make(value, { dimension }),
  methods: ONE_PARAMETER,
  ...more,
});
const survival = (make) => (...args) => tb.survivalCopula(make(...args));
const twoTails = (make, truth, bounds) => ({
  truth,
  bounds,
  make: (values) => make(...values),
  methods: ["likelihood"],
  pairsOnly: true,
  inVine: true,
});
const CORRELATIONS = [-0.999999, 0.999999];

const FAMILIES = {
  "gaussian": {
    truth: { rho: 0.6 },
    bounds: [CORRELATIONS],
    make: (values, dimension) => tb.gaussianCopula(matrixOf(values, dimension)),
    methods: [...ONE_PARAMETER, "fixed-point"],
    symmetric: true,
    inVine: true,
  },
  "t": {
    truth: { rho: 0.6, nu: 4 },
    bounds: [CORRELATIONS, [2, 300]],
    make: (values, dimension) => tb.tCopula(matrixOf(values, dimension), values.at(-1)),
    methods: ["likelihood", "tau", "fixed-point"],
    symmetric: true,
    inVine: true,
  },
  "clayton": archimedean(tb.claytonCopula, 2, [0, 200], { inVine: true }),
  "gumbel": archimedean(tb.gumbelCopula, 2, [1, 100], { inVine: true }),
  "frank": archimedean(tb.frankCopula, 5, [-400, 400], { symmetric: true, inVine: true }),
  "joe": archimedean((theta) => tb.joeCopula(theta), 2.5, [1, 100], { pairsOnly: true, inVine: true }),
  "bb1": twoTails(tb.bb1Copula, { theta: 0.4, delta: 2.2 }, [[1e-4, 30], [1, 30]]),
  "bb7": twoTails(tb.bb7Copula, { theta: 3, delta: 0.7 }, [[1, 30], [1e-4, 75]]),
  "fgm": archimedean((theta) => tb.fgmCopula(theta), -0.2, [-1, 1], { pairsOnly: true, symmetric: true }),
  "marshall-olkin": {
    truth: { theta: 0.6 },
    bounds: [[0, 1]],
    make: ([alpha], dimension) => tb.marshallOlkinCopula(new Array(dimension).fill(alpha)),
    methods: ["tau", "rho", "distance"],
    singular: true,
  },
  "survival-clayton": archimedean(survival(tb.claytonCopula), 2, [0, 200]),
  "survival-gumbel": archimedean(survival(tb.gumbelCopula), 2, [1, 100]),
};

const DAYS = 150;
const rowsOf = (columns) => Array.from(columns[0], (_, t) => columns.map((column) => column[t]));
const ranksOf = (columns) => rowsOf(columns.map((x) => x.map((a) => x.filter((b) => b <= a).length / (x.length + 1))));
const likelihoodOf = (copula, rows) => tb.sum(rows.map((u) => copula.logDensity(u)));
const pairsAmong = (dimension) => dimension === 2 ? [[0, 1]] : [[0, 1], [0, 2], [1, 2]];
const valuesOf = (fit) => Object.values(fit.parameters);
const nudges = (values) => values.map((value) => 2e-3 * Math.abs(value));
const inPercent = (columns) => columns.map((x) => tb.affine(x, 100));

/** Returns in fractions, whose copula is the family's. Three correlations differ, so that their order shows. */
function returnsOf({ truth, make }, dimension) {
  const values = truth.rho && dimension === 3 ? [0.6, 0.2, 0.45, 4] : Object.values(truth);
  return make(values, dimension).sample(DAYS, tb.randomStream(1))
    .map((u) => u.map((p) => 0.001 + 0.01 * tb.studentT(4).quantile(p)));
}

function namesOf({ truth }, dimension) {
  return Object.keys(truth).flatMap((name) =>
    name === "rho" && dimension === 3 ? ["rho1.2", "rho1.3", "rho2.3"] : [name]
  );
}

/** A correlation matches its own pair's measure, and a single θ the mean over the pairs. */
const matches = (measure, ofSample) => ({ x, values, copulaAt, names }) => {
  const pairs = pairsAmong(x.length);
  const sample = pairs.map(([i, j]) => ofSample(x[i], x[j]));
  if (names[0] === "theta") close(copulaAt(values)[measure](), tb.mean(sample), 1e-7);
  else close(pairs.map(([i, j]) => copulaAt(values)[measure](i, j)), sample, 1e-9);
};

/** What defines each method's estimate. */
const METHODS = {
  "likelihood"({ rows, values, copulaAt }) {
    checkPeak((at) => likelihoodOf(copulaAt(at), rows), values, nudges(values), `${values}`);
  },
  "tau": matches("tau", tb.kendallTau),
  "rho": matches("rho", tb.spearmanRho),
  "distance"({ rows, values, copulaAt }) {
    const shares = rows.map((u) => rows.filter((v) => v.every((p, j) => p <= u[j])).length / rows.length);
    const closeness = (copula) => -tb.sum(rows.map((u, t) => (shares[t] - copula.cdf(u)) ** 2));
    checkPeak((at) => closeness(copulaAt(at)), values, nudges(values));
  },
  "fixed-point"({ x, rows, values, names }) {
    const nu = names.includes("nu") ? values.at(-1) : undefined;
    const quantile = nu ? (p) => tb.studentT(nu).quantile(p) * Math.sqrt(nu / (nu - 2)) : tb.normal().quantile;
    const inverse = invertPositive(x.length === 2 ? [[1, values[0]], [values[0], 1]] : matrixOf(values, 3));
    const scores = rows.map((u) => u.map((p) => quantile(p)));
    const radius = (z) => tb.sum(inverse.flatMap((row, i) => row.map((entry, j) => entry * z[i] * z[j])));
    const scatter = (i, j) => tb.sum(scores.map((z) => z[i] * z[j] / (nu ? nu + radius(z) : 1)));
    const next = pairsAmong(x.length).map(([i, j]) => scatter(i, j) / Math.sqrt(scatter(i, i) * scatter(j, j)));
    close(values.slice(0, next.length), next, 1e-7);
  },
};

Deno.test("the battery lists every family and method of the source, with its bounds", () => {
  const uniforms = tb.independenceCopula().sample(30, tb.randomStream(1));
  const inVine = Object.keys(FAMILIES).filter((family) => FAMILIES[family].inVine);
  assertEquals(choicesOf((family) => parametrisation(family, 2)), Object.keys(FAMILIES).sort());
  assertEquals(choicesOf((method) => estimateCopula(uniforms, "frank", method)), Object.keys(METHODS).sort());
  assertEquals(choicesOf((family) => estimateVine(uniforms, [family])), inVine.sort());

  for (const [family, { bounds }] of Object.entries(FAMILIES)) {
    const { lower, upper } = parametrisation(family, 2);
    assertEquals(lower.map((bound, i) => [bound, upper[i]]), bounds);
  }
  assertEquals(parametrisation("frank", 3).lower, [0]);
});

for (const [family, entry] of Object.entries(FAMILIES)) {
  const { make, methods, pairsOnly, singular, symmetric, inVine } = entry;
  const [usual] = methods;
  const pair = returnsOf(entry, 2);

  Deno.test(`${family}: each method gives what defines it, in any unit and order, with its dates`, () => {
    if (pairsOnly) refuses(() => tb.fitCopula([...pair, pair[0].toReversed()], family), "two dimensions only");

    for (const x of pairsOnly ? [pair] : [pair, returnsOf(entry, 3)]) {
      const names = namesOf(entry, x.length);
      const rows = ranksOf(x);
      const copulaAt = (values) => make(values, x.length);
      const series = x.map((values) => dated(values));

      for (const [method, checkDefinition] of Object.entries(METHODS)) {
        if (!methods.includes(method) || (method === "distance" && names.length > 1)) {
          refuses(() => tb.fitCopula(x, family, { method }), "");
          continue;
        }
        // Spearman's rho of most families is a double integral. Its inversion is the same in three dimensions.
        if (method === "rho" && x.length === 3 && !symmetric) continue;

        const fit = tb.fitCopula(series, family, { method });
        const values = valuesOf(fit);
        checkDefinition({ x, rows, values, copulaAt, names });
        checkFit(fit, {
          names,
          observations: DAYS,
          logLikelihood: singular ? -Infinity : likelihoodOf(copulaAt(values), rows),
          model: `${family} copula`,
          family,
          rotation: 0,
          errorKind: "jackknife",
          dates: series[0].dates,
          asOf: series[0].dates.at(-1),
        });
        assertEquals(fit.copula.conditional(0.3, [0.2]), copulaAt(values).conditional(0.3, [0.2]));
        if (method === "rho" && !symmetric) continue;

        const mirrored = names[0] === "rho1.2" ? [...values.slice(0, 3).reverse(), ...values.slice(3)] : values;
        close(valuesOf(tb.fitCopula(inPercent(x).reverse(), family, { method })), mirrored, 0, 1e-4, method);
      }
    }
  });

  Deno.test(`${family}: a rotation is the fit to returns with their signs turned`, () => {
    const plain = tb.fitCopula(pair, family, { method: usual });
    for (const [rotation, signs] of [[90, [-1, 1]], [180, [-1, -1]], [270, [1, -1]]]) {
      const turned = pair.map((x, j) => tb.affine(x, signs[j]));
      const fit = tb.fitCopula(turned, family, { rotation, method: usual });
      close(valuesOf(fit), valuesOf(plain), 0, 1e-4);
      close(fit.copula.tau(), signs[0] * signs[1] * plain.copula.tau(), 1e-4);
      checkFit(fit, {
        names: namesOf(entry, 2),
        observations: DAYS,
        logLikelihood: singular ? -Infinity : likelihoodOf(fit.copula, ranksOf(turned)),
        model: `${family} copula, rotated by ${rotation}°`,
        rotation,
      });
      if (!singular) {
        assertEquals(tb.fitCopula(turned, family, { rotation: "best" }).rotation, symmetric ? 0 : rotation);
      }
    }
  });

  if (!singular) {
    Deno.test(`${family}: with normal margins, the likelihood is the joint law's, in any unit`, () => {
      const fit = tb.fitJoint(pair, family, { margins: "normal" });
      const moments = pair.flatMap((x) => [tb.mean(x), tb.standardDeviation(x, 0)]);
      const theta = valuesOf(fit).slice(4);
      close(valuesOf(fit).slice(0, 4), moments, 1e-14);
      checkPeak((at) => jointLikelihood(pair, "normal", make, [...moments, ...at]), theta, nudges(theta), family);
      checkFit(fit, {
        names: ["mean1", "sd1", "mean2", "sd2", ...namesOf(entry, 2)],
        observations: DAYS,
        logLikelihood: jointLikelihood(pair, "normal", make, valuesOf(fit)),
        tolerance: 1e-5,
        model: `${family} copula with normal margins`,
        family,
        errorKind: "jackknife",
      });
      close(valuesOf(tb.fitJoint(inPercent(pair).reverse(), family, { margins: "normal" })).slice(4), theta, 0, 1e-4);
    });
  }

  if (inVine) {
    Deno.test(`${family}: a vine of a pair is that pair's fit, under every rotation`, () => {
      const plain = tb.fitCopula(pair, family);
      for (const [rotation, signs] of [[0, [1, 1]], [90, [-1, 1]], [180, [-1, -1]], [270, [1, -1]]]) {
        const turned = pair.map((x, j) => tb.affine(x, signs[j]));
        const fit = tb.fitVine(turned, { families: [family] });
        const [[edge]] = fit.trees;
        const sign = signs[0] * signs[1];
        close(valuesOf(fit), valuesOf(plain).map((value, i) => symmetric && i === 0 ? sign * value : value), 0, 1e-3);
        close([edge.tau, edge.logLikelihood], [sign * plain.copula.tau(), plain.logLikelihood], 1e-4);
        assertEquals(fit.pairs, [{ tree: 1, pair: "1, 2", family, rotation: symmetric ? 0 : rotation, tau: edge.tau }]);
        checkFit(fit, {
          names: namesOf(entry, 2).map((name) => `${name}1.2`),
          observations: DAYS,
          logLikelihood: likelihoodOf(fit.copula, ranksOf(turned)),
          tolerance: 1e-4,
          model: "Regular vine",
          errorKind: "jackknife",
        });
      }
    });
  }
}

/** The parameters are each margin's mean, standard deviation and ν if it has one, and then the copula's. */
function jointLikelihood(pair, margins, make, values) {
  const width = margins === "t" ? 3 : 2;
  let total = 0;
  const uniforms = pair.map((x, j) => {
    const [mean, sd, nu] = values.slice(j * width);
    const law = margins === "t" ? tb.studentT(nu) : tb.normal();
    total += tb.sum(x.map((value) => law.logDensity((value - mean) / sd) - Math.log(sd)));
    return x.map((value) => law.cdf((value - mean) / sd));
  });
  return total + likelihoodOf(make(values.slice(2 * width), 2), rowsOf(uniforms));
}

Deno.test("with t margins, IFM is at each margin's own peak, and the full fit at the joint one", () => {
  const { make } = FAMILIES.gaussian;
  const pair = returnsOf(FAMILIES.gaussian, 2).map((x, j) => tb.affine(x, 1 + 2 * j));
  const series = pair.map((values) => dated(values));
  const joint = (values) => jointLikelihood(pair, "t", make, values);
  const ifm = tb.fitJoint(series, "gaussian");
  const full = tb.fitJoint(series, "gaussian", { method: "full" });
  const steps = [2e-5, 2e-5, 0.01, 6e-5, 6e-5, 0.01, 1e-3];

  checkPeak((at) => joint([...at, 0]), valuesOf(ifm).slice(0, 6), steps);
  checkPeak(joint, valuesOf(full), steps);
  checkCovariance(full, invertPositive(plainInformation(joint, valuesOf(full), steps)), 0.01);

  for (const [fit, errorKind] of [[ifm, "jackknife"], [full, "hessian"]]) {
    const { mean2, sd2, nu2, rho } = fit.parameters;
    close([fit.margins[1].quantile(0.01), fit.copula.tau()], [
      mean2 + sd2 * tb.studentT(nu2).quantile(0.01),
      2 / Math.PI * Math.asin(rho),
    ], 1e-12);
    checkFit(fit, {
      names: ["mean1", "sd1", "nu1", "mean2", "sd2", "nu2", "rho"],
      observations: DAYS,
      logLikelihood: joint(valuesOf(fit)),
      model: "gaussian copula with t margins",
      errorKind,
      asOf: series[0].dates.at(-1),
    });
  }
});

Deno.test("standard errors are those of a plain jackknife of the whole fit", () => {
  const three = returnsOf(FAMILIES.gaussian, 3);
  const pair = three.slice(0, 2);
  const cases = [
    [three, (x) => tb.fitCopula(x, "gaussian", { method: "tau" }), 50],
    [pair.map((x) => x.slice(0, 20)), (x) => tb.fitCopula(x, "clayton", { rotation: 180 }), 20],
    [pair, (x) => tb.fitJoint(x, "gaussian", { margins: "normal" }), 50],
    [three, (x) => tb.fitVine(x, { families: ["gaussian"] }), 50],
  ];
  for (const [x, fitOf, groups] of cases) {
    const fit = fitOf(x);
    const inOrder = ({ parameters }) => Object.keys(fit.parameters).map((name) => parameters[name]);
    checkCovariance(fit, plainJackknife(x, (part) => inOrder(fitOf(part)), groups), 2e-3);
  }
});

Deno.test("a vine is the same in any unit and order, keeps its dates, and counts each pair's parameters", () => {
  const x = returnsOf(FAMILIES.t, 3);
  const series = x.map((values) => dated(values));
  const fit = tb.fitVine(series, { families: ["t"] });
  checkFit(fit, {
    names: ["rho1.2", "nu1.2", "rho2.3", "nu2.3", "rho1.3", "nu1.3"],
    observations: DAYS,
    logLikelihood: likelihoodOf(fit.copula, ranksOf(x)),
    tolerance: 1e-4,
    dates: series[0].dates,
  });
  assertEquals(fit.pairs.map(({ tree, pair }) => `${tree}: ${pair}`), ["1: 1, 2", "1: 2, 3", "2: 1, 3 given 2"]);

  const shuffled = tb.fitVine(inPercent([x[1], x[2], x[0]]), { families: ["t"] });
  close(valuesOf(shuffled), valuesOf(fit), 0, 1e-3);
  close(shuffled.copula.logDensity([0.3, 0.8, 0.1]), fit.copula.logDensity([0.1, 0.3, 0.8]), 1e-3);
});

Deno.test("a fit warns of a bound, a repair or a missing density, and otherwise of nothing", () => {
  const pair = returnsOf(FAMILIES.frank, 2).map((x) => x.slice(0, 30));
  const warningsOf = (x, family) => tb.fitCopula(x, family, { method: "tau" }).warnings;
  assertEquals(warningsOf(pair, "gaussian"), []);
  assertStringIncludes(warningsOf(pair, "fgm")[0], "theta is on its bound");
  assertStringIncludes(warningsOf([pair[0], tb.affine(pair[1], -1)], "clayton")[0], "theta is on its bound");
  assertStringIncludes(warningsOf(pair, "marshall-olkin")[0], "no density");

  const twice = warningsOf([...pair, pair[0]], "gaussian");
  assert(twice.some((warning) => warning.includes("were repaired")));
});

Deno.test("a pair on its bound has no error of its own, and a negative Clayton copula no mass in its corner", () => {
  const [u, v] = tb.pseudoObservations(returnsOf(FAMILIES.gumbel, 2)).map((values) => new Column(values));
  const varianceAt = (theta) => pairCovariance({ family: "gumbel", rotation: 0, values: [theta] }, u, v)[0][0];
  assertEquals([1.0009, 1.0011, 99.9995].map((theta) => varianceAt(theta) > 0), [false, true, false]);
  assertEquals(tb.claytonCopula(-0.5).logDensity([0.2, 0.2]), -Infinity);

  const sizes = Float64Array.of(1e-40, 1e-40, 1e49, 1e300, 3, 1e-300, 1e30, 1e30, 7);
  close(sumOfLogs(sizes), tb.sum(sizes.map(Math.log)), 1e-11);
});

Deno.test("a long sample whose pilot rows mislead still gets the top of its likelihood", () => {
  const random = tb.randomStream(1);
  const [u, v] = tb.claytonCopula(4).sample(400, random);
  const x = [u, v.map((value, t) => t % 4 === 0 ? random.uniform() : value)];
  const theta = valuesOf(tb.fitCopula(x, "clayton"));
  checkPeak(([at]) => likelihoodOf(tb.claytonCopula(at), ranksOf(x)), theta, nudges(theta));
});

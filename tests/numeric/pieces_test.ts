// The small parts under the estimators, each against its definition.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as tb from "tailbook";
import { studentScores, tabulatedQuantile } from "../../lib/distributions/tabulated.ts";
import { scaleMixture, varianceMixture } from "../../lib/distributions/variance_mixture.ts";
import * as arrays from "../../lib/numeric/arrays.ts";
import { checkChoice } from "../../lib/numeric/checks.ts";
import { Convolver } from "../../lib/numeric/convolution.ts";
import { jacobian, numericalInformation, withNumericalGradient } from "../../lib/numeric/derivatives.ts";
import { simulate } from "../../lib/numeric/executor.ts";
import { areCollinear, cholesky, invertPositive } from "../../lib/numeric/matrix.ts";
import { maximize } from "../../lib/numeric/optimiser/maximize.ts";
import { advance, boxedStep, updateCurvature } from "../../lib/numeric/optimiser/steps.ts";
import { integrate, panelRule } from "../../lib/numeric/quadrature.ts";
import { joinWarnings, makeFit, numbered, significance, simulatedTest } from "../../lib/numeric/results.ts";
import { findRoot, maximizeScalar, solveIncreasing } from "../../lib/numeric/scalar_search.ts";
import * as special from "../../lib/numeric/special.ts";
import { studentFunctions } from "../../lib/numeric/student.ts";
import { close, refuses } from "../support/helpers.ts";

/** What a search gives, and how many times it called the function. */
function counted(f, search) {
  let calls = 0;
  const result = search((...args) => (calls++, f(...args)));
  return [result, calls];
}

Deno.test("sums, ranks and grids have their plain values, on plain and typed arrays of odd and even length", () => {
  for (const make of [(x) => x, (x) => Float64Array.from(x)]) {
    assertEquals([[1, 2, 4], [1, 2, 4, 8]].map((x) => [arrays.sum(make(x)), arrays.dot(make(x), make([3, 5, 7, 9]))]), [
      [7, 41],
      [15, 113],
    ]);
    assertEquals([...arrays.ranks(make([5, 1, 5, 3, 5]))], [4, 1, 4, 2, 4]);
    assertEquals([0, 0.5, 1].map((p) => arrays.quantile(make([8, 1, 2, 4]), p)), [1, 3, 8]);
  }
  assertEquals([arrays.argMax([1, 3, 3]), arrays.minBy(["bb", "a", "c"], (text) => text.length)], [1, "a"]);
  assertEquals([arrays.range(1, 7, 3), arrays.linspace(1, 2, 3), arrays.filled(20, 2).length], [
    [1, 4],
    [1, 1.5, 2],
    20,
  ]);
  assertEquals([0, 1, 2, 3].map((x) => arrays.countUpTo(Float64Array.of(1, 1, 3), x)), [0, 2, 2, 3]);
  assertEquals([2, 3, 4, 5].map((count) => [...arrays.overlappingSums(Float64Array.of(1, 2, 4), count)]), [
    [3, 6],
    [7],
    [],
    [],
  ]);
  close([arrays.correlation([1, 2, 3], [1, 3, 2]), arrays.standardDeviation([1, 3], 0)], [0.5, 1], 1e-15);
});

Deno.test("matrices are inverted if they are positive definite, and only then", () => {
  close(invertPositive([[4, 2], [2, 3]]), [[3 / 8, -1 / 4], [-1 / 4, 1 / 2]], 1e-15);
  assertEquals([1 - 1e-12, 1 - 1e-14, 1, 2].map((rho) => cholesky([[1, rho], [rho, 1]]) !== null), [
    true,
    false,
    false,
    false,
  ]);
  assertEquals([Infinity, NaN, 0].map((entry) => cholesky([[entry]])), [null, null, null]);
  assertEquals([1e-3, 1e-6].map((bend) => areCollinear([[1, 2, 3], [2, 4 + bend, 6]])), [false, true]);
});

Deno.test("the fast convolution is the plain one, for two filters at once", () => {
  for (const [length, width] of [[3, 2], [30, 3], [30, 4], [70, 50]]) {
    const [x, ...filters] = [length, width, width].map((count, seed) =>
      tb.sample(tb.normal(), count, tb.randomStream(seed))
    );
    const convolver = new Convolver(length, width);
    const plain = filters.map((filter) => x.map((_, t) => tb.sum(filter.map((weight, k) => weight * (x[t - k] ?? 0)))));
    close(convolver.convolve(convolver.spectrum(x), convolver.spectrum(...filters)), plain, 1e-12);
  }
});

Deno.test("numerical derivatives are right inside a box, on its wall and at the edge of the domain", () => {
  const bowl = ([x, y]) => -x * x - x * y - 3 * y * y + x ** 3 / 6;
  const walled = withNumericalGradient(bowl, [-5, -5], [1, 5]);
  const cliff = withNumericalGradient((at) => at[0] > 1 ? NaN : bowl(at), [-5, -5], [5, 5]);
  for (const [objective, x, tolerance] of [[walled, 0.5, 1e-8], [walled, 1, 1e-5], [cliff, 1, 1e-5]]) {
    const gradient = [];
    assertEquals(objective.evaluate([x, 2], gradient, null), bowl([x, 2]));
    close(gradient, [-2 * x - 2 + x * x / 2, -x - 12], tolerance);
  }
  assertEquals(cliff.evaluate([2, 0], [], null), -Infinity);

  const exact = (upper, edge) => ({
    lower: [-5, -5],
    upper: [upper, 5],
    evaluate: ([x, y], gradient) => (Object.assign(gradient, [-2 * x - y + x * x / 2, -x - 6 * y]), x > edge ? NaN : 0),
  });
  // A one-sided difference gives the curvature half a step away.
  const at = (x) => [[2 - x, 1], [1, 6]];
  close(numericalInformation(exact(5, 5), [1, 2]), at(1), 1e-9);
  close(numericalInformation(exact(1, 5), [1, 2]), at(1 - 5e-5), 1e-9);
  close(numericalInformation(exact(5, 0), [0, 2]), at(-5e-6), 1e-9);
  close(numericalInformation(exact(5, 5), [1, 2], [0.1, 0.1], [true]), at(1.05), 1e-9);
  close(numericalInformation(exact(1, 5), [1, 2], [0.1, 0.1], [true]), at(0.95), 1e-9);
  close(numericalInformation(exact(5, 5), [1, 2], [0.1, 0]), [[1, 0.5], [0.5, 0]], 1e-9);
  close(jacobian(([x, y]) => [x * y, x + y * y], [2, 3]), [[3, 1], [2, 6]], 1e-8);
});

// A search that has lost its order of convergence still arrives, so the calls are counted.
Deno.test("the scalar searches arrive in few calls, and at the ends of their interval too", () => {
  const roots = [[Math.cos, 0, 3, Math.PI / 2], [(x) => x ** 3 - 2, 5, 0, Math.cbrt(2)], [
    (x) => Math.exp(x) - 9,
    -3,
    9,
    Math.log(9),
  ]];
  const peaks = [[(x) => x * Math.exp(-x), 0, 9, 1], [Math.sin, 1, 4, Math.PI / 2], [
    (x) => Math.log(x) - x / 7,
    0.1,
    8,
    7,
  ]];
  const callsOf = (search, tolerance) => ([f, lower, upper, expected]) => {
    const [found, calls] = counted(f, (g) => search(g, lower, upper));
    close(found.x ?? found, expected, tolerance);
    return calls;
  };
  const calls = [roots.map(callsOf(findRoot, 1e-13)), peaks.map(callsOf(maximizeScalar, 2e-7))].map(tb.sum);
  assert(calls[0] <= 50 && calls[1] <= 46, `${calls}`);

  refuses(() => findRoot(Math.exp, 0, 1), "does not change sign");
  assertEquals([findRoot((x) => x - 1, 1, 2), findRoot((x) => x - 2, 1, 2)], [1, 2]);
  close(findRoot((x) => x < 0.3 ? -Infinity : x - 0.4, 0, 1), 0.4, 1e-13);
  close([-1e6, 0.5, 1e6].map((root) => solveIncreasing((x) => x - root)), [-1e6, 0.5, 1e6], 0, 1e-13);
  assertEquals([(x) => -x, (x) => x].map((f) => maximizeScalar(f, 1, 2)), [{ x: 1, value: -1 }, { x: 2, value: 2 }]);
  close(maximizeScalar((x) => x < 0.5 ? NaN : -((x - 0.7) ** 2), 0, 1).x, 0.7, 2e-7);
});

Deno.test("Gauss and Legendre's rule is exact up to the degree 19", () => {
  close(tb.sum(panelRule(1, 2, 3).map(({ x, weight }) => weight * x ** 19)), (2 ** 20 - 1) / 20, 0, 1e-14);
  const [area, calls] = counted((x) => x ** 19, (f) => integrate(f, 0, 1));
  close([area, calls], [0.05, 30], 1e-15);
  close(integrate(Math.sqrt, 0, 1), 2 / 3, 1e-10);
});

Deno.test("a step climbs the quadratic model inside its box, and BFGS meets the secant equation", () => {
  const b = [[2, 1], [1, 2]];
  const box = (upper) => ({ lower: [-9, -9], upper: [upper, 9] });
  close(boxedStep(box(9), [0, 0], [3, 0], b), [2, -1], 1e-14);
  close(boxedStep(box(1), [0, 0], [3, 0], b), [1, -0.5], 1e-14);
  close(boxedStep(box(1), [1, -9], [3, -1], b), [0, 0], 0);
  close(boxedStep(box(1), [1, -9], [-3, 1], b), [-7 / 3, 5 / 3], 1e-14);
  close(boxedStep(box(9), [0, 0], [1, 1], [[-2, 0], [0, 4]]), [0.5, 0.25], 1e-5);
  assertEquals(boxedStep(box(9), [0, 0], [1, 1], [[NaN, 0], [0, 1]]), null);
  assertEquals([advance(box(0.9), [0.2, 1], [0.7, -10 + 1e-14], 1), advance(box(9), [1, 1], [2, 4], 0.5)], [[0.9, -9], [
    2,
    3,
  ]]);

  // Powell's damping keeps a tenth of the curvature along the move, which is 14 here.
  const updated = (y) => {
    const copy = b.map((row) => [...row]);
    updateCurvature(copy, [1, 2], y);
    return copy.map(([first, second]) => first + 2 * second);
  };
  close(updated([1, 0.25]), [1, 0.25], 1e-13);
  const damped = updated([1, -3]);
  close(damped[0] + 2 * damped[1], 1.4, 1e-13);
});

Deno.test("the optimiser climbs in few calls, with any kind of curvature, along a ridge, and from a warm start", () => {
  const banana = (curvature) => ({
    lower: [-5, -5],
    upper: [5, 5],
    curvature,
    evaluate([x, y], gradient, b) {
      Object.assign(gradient, [400 * x * (y - x * x) + 2 * (1 - x), -200 * (y - x * x)]);
      const bend = curvature === "exact" ? 400 * (x * x - y) : 0;
      if (b) Object.assign(b, [[800 * x * x + 2 + bend, -400 * x], [-400 * x, 200]]);
      return -100 * (y - x * x) ** 2 - (1 - x) ** 2;
    },
  });
  const ridge = {
    ...banana("none"),
    kinked: true,
    evaluate([x, y], gradient) {
      const side = Math.sign(x - y) / 10;
      Object.assign(gradient, [-side - 2 * (x - 1.02), side - 2 * (y - 0.98)]);
      return 8e-4 - Math.abs(x - y) / 10 - (x - 1.02) ** 2 - (y - 0.98) ** 2;
    },
  };

  const climbs = [[banana("exact")], [banana("approximate")], [banana("none")], [ridge], [banana("none"), [1.01, 1], [[
    802,
    -400,
  ], [-400, 200]]]];
  const calls = climbs.map(([objective, start = [-1.2, 1], warm]) => {
    const [top, count] = counted(objective.evaluate, (evaluate) => maximize({ ...objective, evaluate }, start, warm));
    assert(top.converged);
    close([...top.x, top.value], [1, 1, 0], 1e-5);
    return count;
  });
  assert(calls.every((count, i) => count <= [35, 57, 55, 14, 8][i]), `${calls}`);

  const { value, converged } = maximize({ ...ridge, evaluate: () => NaN }, [0, 0]);
  assertEquals([value, converged], [-Infinity, false]);
});

Deno.test("the special functions have their closed forms, and their limits at the ends", () => {
  const { chiSquaredQuantile, gammaSurvival, inverseGammaSurvival, logAddExp, logOneMinusExp } = special;
  close([chiSquaredQuantile(0.95, 2), gammaSurvival(0.5, 1), logAddExp(800, 800)], [
    -2 * Math.log(0.05),
    Math.exp(-0.5),
    800 + Math.LN2,
  ], 1e-11);
  close([1e-20, 50].map(logOneMinusExp), [Math.log(1e-20), -Math.exp(-50)], 0, 1e-14);
  assertEquals([
    gammaSurvival(0, 2),
    gammaSurvival(Infinity, 2),
    inverseGammaSurvival(0, 2),
    inverseGammaSurvival(1, 2),
  ], [1, 0, Infinity, 0]);
  assertEquals([logAddExp(-Infinity, -Infinity), logAddExp(1, Infinity)], [-Infinity, Infinity]);

  const cauchy = studentFunctions(1);
  close([1e-12, 0.01, 0.3].map(cauchy.quantile), [1e-12, 0.01, 0.3].map((p) => -1 / Math.tan(Math.PI * p)), 0, 1e-12);
  assertEquals([...[0, 0.5, 1].map(cauchy.quantile), cauchy.cdf(-Infinity), cauchy.cdf(Infinity)], [
    -Infinity,
    0,
    Infinity,
    0,
    1,
  ]);
});

Deno.test("the tables of quantiles are good to six digits, out to their ends", () => {
  const law = tb.skewT(5, 0.8);
  const p = [1.2e-7, 0.003, 0.31, 0.9, 1 - 1.2e-7];
  close(p.map(tabulatedQuantile(law)), p.map(law.quantile), 0, 1e-6);
  close(
    [0, 1].map(tabulatedQuantile(law)),
    [-16, 16].map((logit) => law.quantile(1 / (1 + Math.exp(-logit)))),
    0,
    1e-6,
  );

  const z = Float64Array.of(-7, -3.33, -0.02, 0.71, 5.01);
  close(studentScores(4)(z), z.map((score) => studentFunctions(4).quantile(tb.normal().cdf(score))), 0, 1e-6);
});

Deno.test("a variance mixture is the average of its scaled laws, and draws from them", () => {
  const normal = tb.normal();
  const t = tb.studentT(5);
  const two = scaleMixture(t, [{ scale: 0.5, weight: 0.8 }, { scale: 2, weight: 0.2 }]);
  const overLogVariance = (variance) => (f) =>
    integrate((u) => Math.exp(normal.logDensity(u)) * f(Math.exp((Math.sqrt(variance) * u - variance / 2) / 2)), -9, 9);
  const cases = [
    [two, t, (f) => 0.8 * f(0.5) + 0.2 * f(2)],
    ...[0.05, 2].map((P) => [varianceMixture(P), normal, overLogVariance(P)]),
  ];

  for (const [law, base, average] of cases) {
    for (const x of [-4, -0.3, 1.5]) {
      const cdf = average((s) => base.cdf(x / s));
      const density = average((s) => Math.exp(base.logDensity(x / s)) / s);
      const expected = [cdf, 1 - cdf, Math.log(density), average((s) => s * base.partialMean(x / s)), x];
      close([law.cdf(x), law.survival(x), law.logDensity(x), law.partialMean(x), law.quantile(cdf)], expected, 1e-6);
    }
    close([law.quantile(0.5), Math.log(law.cdf(law.quantile(1e-15)))], [0, Math.log(1e-15)], 1e-8);
    assertEquals([law.quantile(0), law.quantile(1)], [-Infinity, Infinity]);
    assert(tb.andersonDarling(tb.sample(law, 1500, tb.randomStream(1)), law).pValue > 0.005, law.name);
  }
});

Deno.test("gamma variates follow their law, below and above the shape 1", () => {
  for (const shape of [0.3, 1, 6]) {
    const random = tb.randomStream(1);
    const draws = new Float64Array(8000).map(() => Math.exp(random.logGamma(shape)));
    const survival = (x) => special.gammaSurvival(x, shape);
    assert(tb.kolmogorovSmirnov(draws, { ...tb.normal(), cdf: (x) => 1 - survival(x) }).pValue > 0.005, `${shape}`);
  }
});

Deno.test("replicate i gets stream i of the seed, by default 1000 times from the seed 1", async () => {
  const firsts = (seed, count) => tb.range(0, count).map((i) => tb.randomStream(seed, i).uniform());
  assertEquals(await simulate((random) => random.uniform()), firsts(1, 1000));
  assertEquals(await simulate((random) => random.uniform(), { seed: 5, simulations: 41 }), firsts(5, 41));
});

Deno.test("a fit lists its doubts, and has no standard errors without a sound covariance", () => {
  const fitWith = (covariance, more) =>
    makeFit({
      parameters: { a: 1, b: 2 },
      logLikelihood: -3,
      observations: 20,
      converged: true,
      covariance: () => covariance,
      ...more,
    }, {});
  const sound = fitWith([[4, 0], [0, 0]], { freeParameters: 1 });
  assertEquals([sound.standardErrors, sound.warnings, sound.aic], [{ a: 2, b: null }, [], 8]);

  for (const covariance of [null, [[-0.5, 0], [0, 1]], [[1, 0], [0, Infinity]]]) {
    const fit = fitWith(covariance, { converged: false, seriousWarnings: ["Grave"], warnings: ["Mild."] });
    assertEquals([fit.covariance, fit.standardErrors], [null, { a: null, b: null }]);
    assertEquals(fit.seriousWarnings, ["The fit did not converge", "Grave"]);
    assertEquals(fit.warnings.map((text) => text.slice(0, 15)), [
      "The optimiser d",
      "Grave.",
      "Mild.",
      "The information",
    ]);
  }

  assertEquals([[], [undefined, "a"], ["a", "b"], ["a", "b", "a"]].map((doubts) => joinWarnings(...doubts)), [
    undefined,
    "a",
    "a. b",
    "a. b",
  ]);
  assertEquals([numbered("a", 0), numbered("a", 1), numbered("a", 2)], [[], ["a"], ["a1", "a2"]]);
  close([significance(-3.92, 2), significance(1, null)], [0.05, 1], 1e-5);
  assertEquals(simulatedTest("", "", 2, Float64Array.of(1, 2, 3)).pValue, 0.75);
  assertThrows(() => checkChoice("c", "letter", ["a", "b"]), tb.InputError, 'Unknown letter "c". Choose from: a, b.');
});

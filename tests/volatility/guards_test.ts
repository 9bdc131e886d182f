// What the models of volatility refuse, and what they warn of, at each limit.
import { assert, assertEquals, assertMatch } from "@std/assert";
import * as tb from "tailbook";
import { checkLimits } from "../support/estimates.ts";
import { close, garchReturns, refuses } from "../support/helpers.ts";
import { MODELS, OWN_MODEL } from "./plain_models.ts";

const x = tb.affine(garchReturns(200), 100);
const random = tb.randomStream(1);
const valuesOf = (variance) => MODELS.find(({ options }) => options.variance === variance).values;
const GARCH = { c: 0, ...valuesOf("garch") };
const SV = { mean: 0, persistence: 0.9, noiseVariance: 0.1 };
const fit = tb.fitGarch(x, { fixed: GARCH });
const wave = x.map((_, t) => 1 + Math.cos(t));
const filterOf = (options) => tb.garchFilter(options);
const own = (change) => tb.fitGarch(x, { variance: { ...OWN_MODEL, ...change }, fixed: { ...GARCH, gamma: 0 } });

Deno.test("each parameter of each variance model and law is taken up to its bounds", async () => {
  const TINY = 1e-4;
  const bounds = [
    ["garch", "omega", [1e-6], [0]],
    ["garch", "alpha", [0, 1], [-TINY, 1 + TINY]],
    ["garch", "beta", [0, 1], [-TINY, 1 + TINY]],
    ["gjr", "gamma", [-0.05, 1], [-0.05 - TINY]],
    ["egarch", "beta", [-0.99, 0.999], [-1 - TINY, 1 + TINY]],
    ["aparch", "alpha", [0, 1], [-TINY]],
    ["aparch", "gamma", [-0.99, 0.99], [-1 - TINY, 1 + TINY]],
    ["aparch", "delta", [0.1, 4], [0.1 - TINY, 4 + TINY]],
    ["component", "eta", [0], [-TINY, 1 + TINY]],
    ["component", "rho", [0.7, 0.999], [-TINY, 1 + TINY]],
    ["figarch", "d", [0.31, 0.9], [-TINY, 1 + TINY]],
  ];
  const laws = [["t", "shape", [2.05, 100], [2]], ["ged", "shape", [0.5, 10], [0]], ["skew-t", "skew", [0.3, 3], [0]]];
  const simulated = (options, parameters) => tb.simulateGarch(1, { ...options, mean: "zero", parameters }, random);
  await checkLimits([
    ...bounds.map(([variance, name, taken, refused]) => [
      (value) => simulated({ variance }, { ...valuesOf(variance), [name]: value }),
      taken,
      refused,
      name,
    ]),
    ...laws.map(([distribution, name, taken, refused]) => [
      (value) => simulated({ distribution }, { ...valuesOf("garch"), shape: 5, [name]: value }),
      taken,
      refused,
      name,
    ]),
  ]);
});

Deno.test("orders, forms and data that make no model are refused, and their neighbours are not", async () => {
  await checkLimits([
    [(p) => filterOf({ p }), [1], [0, 1.5], "p must"],
    [(count) => filterOf({ q: count, ar: count, ma: count }), [0], [-1], "at least 0"],
    [(q) => filterOf({ variance: "arch", q }), [0], [1], "no variance lags"],
    [(q) => filterOf({ variance: "igarch", q }), [1], [0], "q must"],
    [
      (variance) => filterOf({ variance, asymmetry: 1 }),
      ["gjr", "egarch", "aparch"],
      ["garch", "igarch"],
      "asymmetry terms",
    ],
    [(variance) => filterOf({ variance, p: 1, asymmetry: 2 }), [], ["gjr", "egarch", "aparch"], "at most p"],
    ...["component", "figarch", OWN_MODEL].map((variance) => [
      (order) => filterOf({ variance, ...order }),
      [{ p: 1, q: 1 }],
      [{ p: 2 }, { q: 2 }, { asymmetry: 1 }],
      "eave out p",
    ]),
    [
      (variance) => filterOf({ variance, inMean: "variance" }),
      ["gjr"],
      ["aparch", "component", "figarch"],
      "no in-mean",
    ],
    [(ma) => filterOf({ ma, inMean: "variance" }), [0], [1], "cannot be combined"],
    [(alpha) => filterOf({ fixed: { alpha } }), [0.1], [NaN], "finite number"],
    [(name) => filterOf({ variance: "igarch", fixed: { [name]: 0.1 } }), ["alpha"], ["beta"], "follows from"],
    [(names) => filterOf({ meanRegressors: names }), [["wave"]], [[1]], "only the names"],
    [(values) => tb.fitGarch(x, { meanRegressors: { values: undefined, ...values } }), [], [{}], "under a name"],
    [(level) => tb.fitGarch(x, { meanRegressors: { level } }), [wave], [x.map(() => 1)], "is constant"],
    [(level) => tb.fitGarch(x, { varianceRegressors: { level } }), [wave], [wave.slice(1)], "one for each"],
    [(days) => tb.fitGarch(x.slice(0, days)), [30], [29], "at least 30"],
    [(omega) => tb.simulateGarch(1, { parameters: { ...GARCH, omega } }, random), [1], [undefined], "finite value"],
    [(days) => tb.simulateGarch(days, { parameters: GARCH }, random), [1], [0], "number of days"],
    [(days) => fit.simulate(days, random), [1], [0], "number of days"],
    [
      (days) => tb.fitGarch(x, { fixed: { ...GARCH, alpha: 1, beta: 1 } }).simulate(days, random),
      [5],
      [20_000],
      "overflows",
    ],
    [
      (startVariance) => tb.simulateGarch(1, { parameters: GARCH, startVariance }, random),
      [1e-9],
      [0],
      "start variance",
    ],
    [
      (days) => tb.simulateGarch(days, { parameters: { ...GARCH, alpha: 1, beta: 1 } }, random),
      [5],
      [20_000],
      "overflows",
    ],
    [(unit) => tb.applyGarch(fit, tb.affine(x, unit)), [1 / 20, 20], [1 / 45, 45], "times the size"],
    [(given) => tb.applyGarch(given, x), [fit], [tb.fitSv(x)], "result of fitGarch"],
    [(given) => tb.signBiasTests(given), [fit], [tb.fitSv(x)], "result of fitGarch"],
    [(given) => tb.nyblomTests(given), [], [fit], "estimated parameters"],
    [(given) => tb.horizonRisk(given, 2), [], [tb.fitSv(x)], "result of fitGarch"],
    [
      (kind) => tb.fitGarch(x, { [kind]: { wave } }).horizon(2),
      [],
      ["meanRegressors", "varianceRegressors"],
      "future values",
    ],
    [(variance) => tb.compareGarch(x, { variance }), [["garch"]], [[]], "grid is empty"],
    [(p) => tb.compareGarch(x, { variance: "component", distribution: "normal", p }), [], [[1, 2]], "one lag"],
    [(maxP) => tb.selectGarch(x, { maxP, maxQ: 1 }), [1], [0], "largest GARCH order"],
    [(most) => tb.selectArma(x, { maxP: most, maxQ: most }), [0], [-1], "maxP"],
    [(significance) => tb.selectArma(x, { significance }), [0, 1], [1.1], "significance"],
    [(order) => tb.fitArma(x, order), [{ p: 0, q: 0 }], [{ p: -1 }, { q: -1 }], "at least 0"],
    [(days) => tb.fitArma(x.slice(0, days), { p: 1, q: 1 }), [20], [19], "at least 20"],
    [(days) => tb.fitArma(x).forecast(days), [1], [0], "number of days"],
    [(model) => tb.simulateArma(5, model, random), [{}], [{ phi: [NaN] }, { theta: [NaN] }, { mean: NaN }], "finite"],
    [(variance) => tb.simulateArma(5, { variance }, random), [1e-9], [0], "variance"],
    [(days) => tb.simulateArma(days, { phi: [2] }, random), [1, 100], [2000], "explodes"],
    [(stream) => tb.simulateArma(5, {}, stream), [random], [1], "random stream"],
    ...["quasi", "likelihood"].flatMap((method) => [
      [(days) => tb.fitSv(x.slice(0, days), { method }), [50], [49], "at least 50"],
      [(days) => tb.svFilter({ method }).run(x.slice(0, days)), [50], [49], "at least 50"],
      [(days) => tb.fitSv(x.slice(0, 60), { method }).forecast(days), [1], [0], "number of days"],
    ]),
    [(zeros) => tb.fitSv(x.slice(0, 55).fill(0, 0, zeros)), [5], [6], "other than 0"],
    [
      (state) => tb.fitSv(x.slice(0, 60), { method: "likelihood", state }),
      ["filtered"],
      ["smoothed"],
      "has the states",
    ],
    [(distribution) => tb.svFilter({ distribution }), ["normal"], ["t"], "neither t errors"],
    [(persistence) => tb.simulateSv(1, { ...SV, persistence }, random), [-0.99, 0.99], [-1, 1], "persistence"],
    [(leverage) => tb.simulateSv(1, { ...SV, leverage }, random), [-0.99, 0.99], [-1, 1], "leverage"],
    [(noiseVariance) => tb.simulateSv(1, { ...SV, noiseVariance }, random), [1e-9], [0], "noise variance"],
    [(mean) => tb.svParticleFilter(x, { ...SV, mean }, { particles: 10 }), [0], [NaN], "must be finite"],
    [(mean) => tb.svParticleFilter(x, { ...SV, mean }, { particles: 10 }), [], [-2000], "No particle"],
    [(particles) => tb.svParticleFilter(x, SV, { particles }), [10], [9], "particles"],
    [(days) => tb.simulateSv(days, SV, random), [1], [0], "number of days"],
    [
      (change) => own(change),
      [{}],
      [{ name: 1 }, { next: undefined }, { parameters: { omega: {} } }],
      "of your own is",
    ],
    [(next) => own({ next }), [], [() => -1], "must be positive"],
    [
      (power) => own({ parameters: { ...OWN_MODEL.parameters, omega: { start: 0.02, power } } }),
      [2],
      [0, 1],
      "with the unit",
    ],
    [(name) => own({ parameters: { ...OWN_MODEL.parameters, [name]: { start: 0 } } }), [], ["c"], "Two parameters"],
  ]);

  const slopes = () => ({ parameters: { omega: 1, alpha: 0, gamma: 0, beta: 0 }, shock: [0], variance: [0] });
  refuses(() => tb.fitGarch(x, { variance: { ...OWN_MODEL, slopes } }), "are not those of its next");
});

Deno.test("a fit warns on one side of each of its thresholds", () => {
  const said = (options, fixed, pattern, sample = x) =>
    pattern.test(tb.fitGarch(sample, { ...options, fixed }).warnings);
  const withBeta = (beta) => ({ ...GARCH, alpha: 0.1, beta });
  assertEquals([0.899, 0.901].map((beta) => said({}, withBeta(beta), /no long-run level/)), [false, true]);
  assertEquals([0.999, 1].map((beta) => said({}, withBeta(beta), /explodes/)), [false, true]);

  const longMemory = (alpha, beta) => ({ c: 0, omega: 1, alpha, d: 0.3, beta });
  assertEquals(
    [[0.2, 0.4], [0.7, 0.1]].map((pair) => said({ variance: "figarch" }, longMemory(...pair), /negative weight/)),
    [false, true],
  );

  const overLong = (beta) => tb.horizonRisk(tb.fitGarch(x, { fixed: withBeta(beta) }), 2, { paths: 100 })[0].warning;
  assertEquals(overLong(0.899), undefined);
  assertMatch(overLong(0.901), /grows without limit/);

  const differenced = x.slice(1).map((value, t) => value - x[t]);
  assertEquals([x, differenced].map((sample) => /unit circle/.test(tb.fitArma(sample, { q: 1 }).warnings)), [
    false,
    true,
  ]);
});

Deno.test("a premium, a regressor and a model of one's own answer in the caller's unit", () => {
  const long = garchReturns(800);
  const swell = long.map((_, t) => 1 + Math.cos(t / 20));
  const cases = [
    [{ inMean: "variance" }, { lambda: -1 }],
    [{ inMean: "volatility" }, { lambda: 0 }],
    [{ meanRegressors: { swell }, varianceRegressors: { swell } }, { "c": 1, "mean.swell": 1, "variance.swell": 2 }],
    [{ variance: OWN_MODEL, varianceRegressors: { swell } }, { "omega": 2, "gamma": 0, "variance.swell": 2 }],
  ];
  for (const [options, powers] of cases) {
    const [fractions, percent] = [1, 100].map((unit) => tb.fitGarch(tb.affine(long, unit), options));
    const again = tb.fitGarch(long, { ...options, fixed: fractions.parameters });
    close(again.logLikelihood, fractions.logLikelihood, 1e-7);
    for (const [name, power] of Object.entries(powers)) {
      for (const part of ["parameters", "standardErrors"]) {
        const value = fractions[part][name];
        assert(value !== undefined, name);
        if (value !== null) close(percent[part][name], value * 100 ** power, 1e-6, 1e-2, name);
      }
    }
  }
});

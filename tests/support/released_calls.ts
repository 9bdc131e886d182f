// One small call of each public function, on its defaults where they are quick. `describe` keeps all that a result holds.
import * as tb from "tailbook";
import { dated } from "./estimates.ts";

const random = () => tb.randomStream(7, 2 ** 33);

/** Returns in spells, made here so that they do not rest on a model of the library. */
function returnsOf(days, seed) {
  const stream = tb.randomStream(seed);
  let variance = 1e-4;
  return new Float64Array(days).map(() => {
    const shock = Math.sqrt(variance) * tb.studentT(6).draw(stream);
    variance = 4e-6 + 0.1 * shock ** 2 + 0.86 * variance;
    return 3e-4 + shock;
  });
}

const returns = returnsOf(1000, 1);
const x = returns.slice(0, 120);
const three = [x, ...[2, 3].map((seed) => returnsOf(120, seed).map((own, t) => own + 1.6 / seed * x[t]))];
const pair = three.slice(0, 2);
const short = pair.map((column) => column.slice(0, 30));
const losses = tb.affine(returns, -100);
const maxima = tb.blockMaxima(losses, 20);
const frechet = tb.simulateLogistic(75, 0.6, tb.randomStream(1));
const trend = maxima.map((_, t) => t / 50);
const cumulated = (steps) => steps.map((_, t) => tb.sum(steps.slice(0, t + 1)));
const pricesOf = (steps, name) => dated(cumulated(steps).map((log) => 100 * Math.exp(log)), name);

const FEW = { simulations: 19 };
const THRESHOLDS = [0.2, 0.8, 1.2];
const POINTS = [-30, -2.5, -0.2, 0, 0.7, 4];
const CHANCES = [0, 1e-9, 0.02, 0.4, 0.5, 0.93, 1];
const flow = { payments: [-1, -1, 0, 0.5, 3, -1], mean: 0.07, volatility: 0.1 };
const credit = { hazards: [0.01, 0.01, 0.04], correlation: 0.4 };

function forecastOf(model, scale, level = 0.05) {
  const recent = returns.slice(0, 260);
  const volatility = recent.map((_, t) => scale * (0.007 + 0.3 * Math.abs(returns[t - 1] ?? 0)));
  const [limits, es] = [1.6, 2.2].map((factor) => tb.affine(volatility, factor));
  return { model, level, first: 0, returns: recent, var: limits, es, volatility, flags: [] };
}
const record = forecastOf("ewma", 1);
const rivals = [record, forecastOf("garch-t", 1.1), forecastOf("normal", 0.6)];

const persistent = returns.slice(0, 300).map((value, t) =>
  value + 0.6 * (returns[t - 1] ?? 0) + 0.3 * (returns[t - 2] ?? 0)
);
const GARCH = { c: 1e-4, omega: 4e-6, alpha: 0.1, beta: 0.86 };
const SV = { mean: -9, persistence: 0.9, noiseVariance: 0.1 };
const WITH_WAVE = (days) => {
  const wave = new Float64Array(days).map((_, t) => 1 + Math.cos(t));
  return { meanRegressors: { wave }, varianceRegressors: { wave } };
};
const HARD_FORMS = [
  {},
  { variance: "arch", p: 3, distribution: "ged" },
  { variance: "igarch" },
  { variance: "gjr", distribution: "skew-t", inMean: "variance" },
  { variance: "egarch", distribution: "t", mean: "zero" },
  { variance: "figarch" },
  { ar: 1, ma: 1, q: 2 },
];

/** What a search reached. Its parameters are left to the batteries, since their last digits are the optimiser's. */
const peakOf = ({ model, logLikelihood, observations, converged, onBounds, errorKind }) => (
  { model, logLikelihood, observations, converged, onBounds, errorKind }
);
const armaOf = (fit) => ({ ...peakOf(fit), names: Object.keys(fit.parameters), warnings: fit.warnings });

/** A result that rests on a search, to the three digits that any sound search gives. */
async function roughly(result) {
  const rounded = (_, value) => typeof value === "number" ? Number(value.toPrecision(3)) : value;
  return JSON.parse(JSON.stringify(await result, rounded));
}

const lawOf = (law) => ({
  ...law,
  ...Object.fromEntries(["logDensity", "cdf", "survival"].map((name) => [name, POINTS.map((at) => law[name](at))])),
  partialMean: law.partialMean && POINTS.map(law.partialMean),
  quantile: CHANCES.map(law.quantile),
  draw: tb.sample(law, 8, random()),
});

function copulaOf(copula) {
  const { name, dimension } = copula;
  const points = [[0.3, 0.8, 0.55], [0.999, 0.002, 0.1], [0.6, 0.6, 0.6]].map((u) => u.slice(0, dimension));
  const pairs = dimension === 2 ? [[], [1, 0]] : [[2, 1]];
  const measures = ["tau", "rho", "tailDependence", "crossTailDependence"];
  const onLine = /monotone|Marshall/.test(name);
  return {
    name,
    dimension,
    cdf: (dimension === 2 ? points : points.slice(0, 1)).map((u) => copula.cdf(u)),
    logDensity: onLine ? null : points.map((u) => copula.logDensity(u)),
    conditional: points.map(([v, ...given]) => [v, 0, 1].map((at) => copula.conditional(at, given))),
    inverseConditional: points.map(([p, ...given]) => [p, 0, 1].map((at) => copula.inverseConditional(at, given))),
    sample: copula.sample(6, random()),
    measures: pairs.map((ij) => measures.map((measure) => copula[measure](...ij))),
  };
}

const MATRIX = [[1, 0.5, 0.2], [0.5, 1, -0.3], [0.2, -0.3, 1]];
const THREE = { dimension: 3 };
const withDimensions = (make, ...values) =>
  [...values.map((value) => make(value)), make(values[0], THREE)].map(copulaOf);
const each = (key, values, call) => values.map((value) => call({ [key]: value }));
const vineOf = (fit) => [fit, fit.copula.sample(4, random())];
const quickModels = (...ids) => Object.fromEntries(ids.map((id) => [id, tb.standardModels()[id]]));

export const CALLS = {
  numbers: {
    affine: () => [tb.affine([1, 2], 3), tb.affine([1, 2], 3, 4)],
    chiSquaredQuantile: () => CHANCES.map((p) => tb.chiSquaredQuantile(p, 3)),
    correlation: () => tb.correlation(...pair),
    linspace: () => [1, 4].map((count) => tb.linspace(1, 2, count)),
    mean: () => tb.mean(x),
    minBy: () => tb.minBy([3, -1, 1], Math.abs),
    portable: () => tb.portable("module", returnsOf, [], { kept: 1 }),
    quantile: () => CHANCES.map((p) => tb.quantile(x, p)),
    randomStream: () =>
      [tb.randomStream(1), random()].map((stream) =>
        tb.range(0, 40).map(
          () => [stream.uniform(), stream.normal(), stream.logGamma(0.5), stream.logGamma(1), stream.index(7)],
        ).flat()
      ),
    range: () => [tb.range(2, 5), tb.range(0, 5, 2)],
    standardDeviation: () => tb.standardDeviation(x),
    sum: () => tb.sum(x),
  },

  distributions: {
    ged: () => [0.7, 3].map((nu) => lawOf(tb.ged(nu))),
    gev: () => [-0.3, 0, 0.4].map((shape) => lawOf(tb.gev({ location: 1, scale: 2, shape }))),
    gpd: () => [-1, -0.6, 0, 0.4].map((shape) => lawOf(tb.gpd({ scale: 2, shape }))),
    locationScale: () => lawOf(tb.locationScale(tb.normal(), 1, 2)),
    normal: () => lawOf(tb.normal()),
    sample: () => [0, 2].map((count) => tb.sample(tb.normal(), count, random())),
    skewT: () => [0.8, 1.5].map((skew) => lawOf(tb.skewT(5, skew))),
    studentT: () => [2.1, 60].map((nu) => lawOf(tb.studentT(nu))),
  },

  diagnostics: {
    acf: () => tb.acf(x, 3),
    adf: () => [
      tb.adf(x),
      // From a steady pull towards 0 to an explosion, which passes through both pieces of each p-value's surface.
      ...[-0.9, 0.5, 0.8, 0.9, 0.95, 1, 1.01, 1.02, 1.1].flatMap((rho) => {
        let level = 0;
        const series = x.map((shock) => level = rho * level + shock);
        return each("terms", ["none", "constant", "trend"], (terms) => {
          const { statistic, pValue, criticalValues } = tb.adf(series, { ...terms, lags: 0 });
          return [statistic, pValue, ...rho === 1 ? Object.values(criticalValues) : []];
        });
      }),
    ],
    andersonDarling: () => [60, 100, 170].map((unit) => tb.andersonDarling(tb.affine(x, unit), tb.normal())),
    archLm: () => tb.archLm(x, 3),
    berkowitzTest: () =>
      each("level", [undefined, 0.2], (options) => tb.berkowitzTest(tb.affine(x, 90).map(tb.normal().cdf), options)),
    binomialTest: () => [tb.binomialTest(3, 10, 0.5), tb.binomialTest(0, 1, 0.2)],
    chiSquaredFit: () => tb.chiSquaredFit(losses, tb.studentT(6)),
    chiSquaredHomogeneity: () => tb.chiSquaredHomogeneity(x, pair[1].slice(9)),
    cornerTable: () => tb.cornerTable(x),
    correctedPortmanteau: () => tb.correctedPortmanteau(x, 3),
    detrend: () => [x, cumulated(x)].map((series) => tb.detrend(series)),
    durbinWatson: () => tb.durbinWatson(x),
    jarqueBera: () => tb.jarqueBera(x),
    kolmogorovSmirnov: () => tb.kolmogorovSmirnov(losses, tb.normal()),
    leastSquares: () => tb.leastSquares(x, { other: pair[1] }),
    likelihoodRatio: () => tb.likelihoodRatio(tb.leastSquares(x, {}), tb.leastSquares(x, { time: tb.range(0, 120) })),
    ljungBox: () => tb.ljungBox(x, 3),
    moments: () => tb.moments(x),
    pacf: () => tb.pacf(x, 4),
    probabilityPoints: () => tb.probabilityPoints([1, -1], tb.normal()),
    shapiroWilk: () => [x.slice(0, 12), x].map((sample) => tb.shapiroWilk(sample)),
  },

  extremes: {
    blockMaxima: () => [7, "month", "quarter", "year"].map((size) => tb.blockMaxima(dated(returns), size)),
    chooseThreshold: () => tb.chooseThreshold(losses, THRESHOLDS.toReversed(), FEW),
    decluster: () => [tb.decluster(losses.slice(0, 40), 0.3), tb.decluster([1, 2, 1, 1, 3], 1, { run: 3 })],
    extremalIndex: () => [
      tb.extremalIndex(losses, 1.5),
      tb.extremalIndex(losses, 1.5, { run: 2 }),
      ...[[0, 2, 4, 5], [0, 1, 2, 3, 4, 5, 6, 9], [0, 1, 2, 3, 4, 14]].map((days) =>
        tb.extremalIndex(tb.range(0, 15).map((t) => +days.includes(t)), 0)
      ),
    ],
    extremeFitTest: () =>
      Promise.all([
        tb.extremeFitTest(tb.fitGpd(x)),
        tb.extremeFitTest(tb.fitGpd([1, 2, 3, 4, 5, 6], { threshold: 0 }), FEW),
      ]),
    fitGev: () => [
      ...[{}, { method: "l-moments" }, { shapeRange: [0.5, 1] }, {
        covariates: { location: { trend }, scale: { trend } },
      }]
        .map((options) => tb.fitGev(maxima, options)),
      tb.fitGev(maxima.slice(0, 12)),
      tb.fitGev([...tb.linspace(0.9, 1, 18), -3, 1.5], { method: "l-moments" }),
    ],
    fitGpd: () =>
      [{}, { errors: "expected" }, { method: "l-moments" }, { fraction: 0.029 }].map((options) => {
        const fit = tb.fitGpd(losses, options);
        return [fit, fit.risk(0.01)];
      }),
    fitLogistic: () => [frechet, [frechet[0], frechet[0].map((z) => 1 / z)]].map((both) => tb.fitLogistic(...both)),
    gpdPath: () => tb.gpdPath(losses, [5, 9, 40, 300]),
    hill: () => tb.hill(losses, 30),
    lMoments: () => tb.lMoments(maxima),
    logisticLogDensity: () => tb.logisticLogDensity(0.7, 4, 0.35),
    meanExcess: () => tb.meanExcess([1, 2, 2, 4, 7], [0, 2]),
    parameterStability: () => tb.parameterStability(losses, THRESHOLDS),
    returnLevel: () => [
      tb.returnLevel(tb.fitGev(maxima), 20),
      tb.returnLevel(tb.fitGev(maxima, { shapeRange: [0, 1e-7] }), 20),
      tb.returnLevel(tb.fitGpd(losses, { count: 15 }), 500, { interval: "profile" }),
      tb.returnLevel(tb.fitGpd([1, 2, 3, 4, 5, 6], { threshold: 0 }), 20),
    ],
    returnLevels: () => tb.returnLevels(tb.fitGev(maxima, { covariates: { scale: { trend } } }), 20),
    semiparametricLaw: () =>
      [losses, losses.map((loss) => Math.abs(loss) < 0.3 ? 0 : loss)].map((sample) =>
        lawOf(tb.semiparametricLaw(sample))
      ),
    shapeInterval: () => [tb.fitGev(maxima), tb.fitGpd(losses)].map((fit) => tb.shapeInterval(fit)),
    shapeProfile: () => [-1, -0.9, 0, 3].map((shape) => tb.shapeProfile(tb.fitGpd(losses), shape)),
    simulateLogistic: () => [0.3, 1].map((alpha) => tb.simulateLogistic(3, alpha, random())),
    toUnitFrechet: () => tb.toUnitFrechet(tb.fitGev(maxima)),
    worstLosses: () =>
      [[0, 23], [6, 24], [7, 25]].map(([first, last]) => {
        const { dates, values } = dated(x);
        return tb.worstLosses({
          name: "A",
          dates: dates.slice(first, 91 + last),
          values: values.slice(first, 91 + last),
        }, "month");
      }),
  },

  changepoints: {
    breakConfidenceSet: () => tb.breakConfidenceSet(maxima),
    scanSplits: () => tb.scanSplits(maxima),
    scanWindows: () => each("alternative", [undefined, "stronger"], (options) => tb.scanWindows(...frechet, options)),
    segment: () =>
      Promise.all(
        each("shrink", [undefined, true], (options) =>
          tb.segment(40, (start, end) =>
            end - start < 6
              ? null
              : { pValue: [0.004, 0.05, 0.03, 0.6][(3 * start + end) % 4], split: 1 + (start + end) % 5 }, options)),
      ),
    simulateSplitGains: () => tb.simulateSplitGains([{ location: 0, scale: 1, shape: 0.1, length: 50 }], FEW),
    splitTest: () => tb.splitTest(maxima, FEW),
    stretchTest: () => tb.stretchTest(maxima, FEW)(1, 49),
    volatilityClustering: () => tb.volatilityClustering(pair, { offset: 1 }),
    windowTest: () => tb.windowTest(...frechet, FEW),
  },

  copulas: {
    bb1Copula: () => copulaOf(tb.bb1Copula(0.5, 1.5)),
    bb7Copula: () => copulaOf(tb.bb7Copula(1.5, 0.7)),
    claytonCopula: () => withDimensions(tb.claytonCopula, 2.5, -0.1, -1, 0),
    comonotoneCopula: () => [{}, THREE].map((options) => copulaOf(tb.comonotoneCopula(options))),
    compareCopulas: () =>
      [short, three.map((column) => column.slice(0, 12))].map((series) =>
        tb.compareCopulas(series, ["marshall-olkin", "frank", "gumbel"])
      ),
    copulaFitTest: () =>
      tb.copulaFitTest(short.map((column) => column.map((r) => Math.round(500 * r) + 0)), "clayton", FEW),
    countermonotoneCopula: () => copulaOf(tb.countermonotoneCopula()),
    empiricalCopula: () => [
      tb.empiricalCopula(three)([0.5, 0.7, 0.6]),
      tb.empiricalCopula([[1, 2, 3], [1, 2, 3], [1, 2, 3]])([0.5, 0.5, 0.5]),
    ],
    empiricalKendallFunction: () => [0, 0.25, 0.5].map(tb.empiricalKendallFunction([[1, 2, 2, 4, 5], [1, 3, 4, 3, 5]])),
    empiricalTailDependence:
      () => [tb.empiricalTailDependence(...pair), tb.empiricalTailDependence([1, 2, 3], [1, 2, 3], 0.25)],
    fgmCopula: () => copulaOf(tb.fgmCopula(0.7)),
    fitCopula: () => tb.fitCopula(short, "gumbel"),
    fitJoint: () => tb.fitJoint(short, "gaussian"),
    fitVine: () => {
      const seven = tb.gaussianCopula(0.5, { dimension: 7 }).sample(30, random());
      const turned = seven.slice(0, 3).map((u, j) => tb.affine(u, j === 1 ? -1 : 1));
      const { pairs, parameters, copula } = tb.fitVine(turned, { families: ["clayton", "gumbel"] });
      return [
        tb.fitVine(pair).pairs,
        vineOf({ pairs, parameters, copula }),
        ...[7, 6].map((count) => tb.fitVine(seven.slice(0, count), { families: ["gaussian"] })).map((fit, i) =>
          i ? fit.errorKind : vineOf(fit)
        ),
      ];
    },
    frankCopula: () => withDimensions(tb.frankCopula, 6, -4, 0.009, 80, 0),
    gaussianCopula: () => [0.6, -0.95, MATRIX].map((rho) => copulaOf(tb.gaussianCopula(rho))),
    gumbelCopula: () => withDimensions(tb.gumbelCopula, 1.8, 1),
    independenceCopula: () => copulaOf(tb.independenceCopula()),
    joeCopula: () => copulaOf(tb.joeCopula(2)),
    kendallFunction: () => tb.kendallFunction(tb.frankCopula(3), 0.3),
    kendallTau: () => tb.kendallTau(...pair),
    marshallOlkinCopula: () =>
      [[0.3, 0.7], [0, 0], [1, 1], [0.5, 0.5, 0.5], [0, 0.4, 0.9]].map((alphas) =>
        copulaOf(tb.marshallOlkinCopula(alphas))
      ),
    nearestCorrelation: () => tb.nearestCorrelation([[1, 0.9, 0.7], [0.8, 1, -0.4], [0.7, -0.4, 1]]),
    pseudoObservations: () => tb.pseudoObservations([[3, 1, 3], [1, 2, 0]]),
    rotatedCopula: () =>
      [90, 180, 270].map((degrees) => copulaOf(tb.rotatedCopula(tb.marshallOlkinCopula([0.3, 0.7]), degrees))),
    spearmanRho: () => tb.spearmanRho(...pair),
    survivalCopula: () => copulaOf(tb.survivalCopula(tb.gumbelCopula(2, THREE))),
    tCopula: () => [0.6, MATRIX].map((rho) => copulaOf(tb.tCopula(rho, 4))),
  },

  applications: {
    calibrateDiagonal: () => tb.calibrateDiagonal("clayton", 0.05, 0.01),
    copulaQuantiles: () => tb.copulaQuantiles(flow, tb.claytonCopula(1), [1e-6, 0.5, 0.99]),
    defaultDistribution: () => [credit, { ...credit, nu: 4 }].map((one) => tb.defaultDistribution(one, 5)),
    flowCorrelation: () => tb.flowCorrelation(flow),
    jointSurvival: () => tb.jointSurvival(credit, [1, 2, 3]),
    kthToDefault: () => tb.kthToDefault([0.5, 0.3, 0.2], 1),
    lowerBoundQuantiles: () =>
      [flow, { ...flow, payments: [1, -2, 1] }].map((one) => tb.lowerBoundQuantiles(one, [0.01, 0.9])),
    simulateDefaultTimes: () => [credit, { ...credit, nu: 4 }].map((one) => tb.simulateDefaultTimes(one, 2, random())),
    simulatedQuantiles: () => tb.simulatedQuantiles(flow, [0.001, 0.5, 0.999], { paths: 200 }),
    tradeOffCurve: () => tb.tradeOffCurve(tb.claytonCopula(2), 0.01),
    trancheLoss: () => tb.trancheLoss([0.5, 0.3, 0.2], { attachment: 0.1, detachment: 0.5 }),
    upperBoundQuantiles: () => tb.upperBoundQuantiles(flow, [0.01, 0.9]),
  },

  backtests: {
    ...Object.fromEntries([
      ...["acerbiSzekelyTest", "conditionalCoverage", "countTest", "durationTest", "dynamicQuantile", "independence"],
      ...["mcneilFreyTest", "timeBetweenFailures", "violations"],
      ...["angelidisDegiannakisLoss", "fisslerZiegelLoss", "lopezLoss", "quantileLoss"],
    ].map((name) => [name, () => tb[name](record)])),
    dieboldMariano: () => tb.dieboldMariano(...rivals.slice(1).map(tb.quantileLoss)),
    followBest: () => tb.followBest(rivals, tb.quantileLoss),
    kupiec: () => tb.kupiec(3, 250, 0.01),
    modelConfidenceSet: () =>
      tb.modelConfidenceSet(Object.fromEntries(rivals.map((one) => [one.model, tb.quantileLoss(one)]))),
    shortfallRegressionTest: () => tb.shortfallRegressionTest(record, FEW),
  },

  arma: {
    fitArma: () => [{}, { p: 1, q: 1 }, { p: 3 }, { q: 3 }].map((order) => armaOf(tb.fitArma(persistent, order))),
    selectArma: () =>
      [undefined, { maxP: 3, maxQ: 1, criterion: "bic", significance: 0.01 }].map((options) => {
        const { fit, ...search } = tb.selectArma(persistent, options);
        return [peakOf(fit), search];
      }),
    selectGarch: () =>
      [undefined, { criterion: "bic", maxP: 1 }].map((options) => {
        const { fit, ...search } = tb.selectGarch(returns, options);
        return [peakOf(fit), search];
      }),
    selectedFilter: () => {
      const trending = persistent.map((value, t) => value + t / 5000);
      return roughly(
        tb.rollForecasts(trending, { one: tb.filteredForecaster(tb.selectedFilter()) }, { window: 296, refitEvery: 2 }),
      );
    },
    simulateArma: () =>
      [{ phi: [0.5, 0.2], theta: [0.4], mean: 1, variance: 2 }, {}, { phi: [1] }].map((model) =>
        tb.simulateArma(9, model, random())
      ),
  },
  volatility: {
    applyGarch: () => {
      const fit = tb.fitGarch(x, { ...WITH_WAVE(120), fixed: { ...GARCH, "mean.wave": 1e-3, "variance.wave": 1e-6 } });
      return tb.applyGarch(fit, returns, WITH_WAVE(1000));
    },
    compareGarch: () =>
      [{ variance: ["garch", "gjr"] }, {
        variance: ["arch", "garch"],
        q: [0, 1],
        ar: [0, 2],
        distribution: "t",
        criterion: "aic",
      }]
        .map((grid) =>
          tb.compareGarch(returns, grid).map(({ behind, ...row }) => ({ ...row, behind: behind.toFixed(3) }))
        ),
    ewmaFilter: () => tb.forecastRisk(x, tb.filteredForecaster(tb.ewmaFilter()), { horizon: 3 }),
    ewmaVolatility: () => tb.ewmaVolatility(x),
    // Short windows have rival peaks, and peaks on a bound.
    fitGarch: () =>
      HARD_FORMS.map((options) =>
        [0, 200, 400, 600, 800].map((from) => peakOf(tb.fitGarch(returns.slice(from, from + 150), options)))
      ),
    fitSv: () =>
      [{}, { method: "likelihood" }].map((options) =>
        [0, 400, 800].map((from) => peakOf(tb.fitSv(returns.slice(from, from + 150), options)))
      ),
    garchFilter: () =>
      tb.forecastRisk(x, tb.filteredForecaster(tb.garchFilter({ fixed: GARCH }), tb.empiricalTail()), { horizon: 3 }),
    nyblomTests: () => tb.nyblomTests(tb.fitGarch(returns)).map(({ test, nullHypothesis }) => [test, nullHypothesis]),
    signBiasTests: () => tb.signBiasTests(tb.fitGarch(x, { fixed: GARCH })),
    simulateGarch: () => tb.simulateGarch(9, { parameters: GARCH }, random()),
    simulateSv: () =>
      [SV, { ...SV, c: 1 }, { ...SV, shape: 5, leverage: -0.5 }].map((parameters) =>
        tb.simulateSv(9, parameters, random())
      ),
    svFilter: () => roughly(tb.forecastRisk(returns, tb.filteredForecaster(tb.svFilter()), { horizon: 2 })),
    svParticleFilter: () => tb.svParticleFilter(short[0], SV),
  },
  risk: {
    horizonRisk: () => tb.horizonRisk(tb.fitGarch(x, { fixed: GARCH }), 2),
    rollForecasts: () => {
      const margins = tb.ewmaFilter();
      const models = {
        simulated: tb.monteCarlo(),
        pareto: tb.peaksOverThreshold(),
        gev: tb.blockMaximaForecaster({ block: 10 }),
        clayton: tb.copulaForecaster("clayton", { margins }),
        dcc: tb.dccForecaster({ margins }),
      };
      const portfolio = { returns: pair, weights: [0.7, 0.3] };
      return roughly(
        Promise.all(
          [1, 2].map((horizon) => tb.rollForecasts(portfolio, models, { window: 117, refitEvery: Infinity, horizon })),
        ),
      );
    },
    riskInterval: () => roughly(tb.riskInterval(returns.slice(0, 300), FEW)),
    assessRisk: () => {
      const prices = pair.map((steps, j) => pricesOf(steps, "AB"[j]));
      const models = quickModels("historical", "normal", "garch-evt");
      return Promise.all([
        tb.assessRisk(prices[0], { models, window: 60, level: 0.05, value: 0.5 }),
        tb.assessRisk(prices[0], { models: quickModels("normal"), window: 100 }),
        tb.assessRisk(prices, { models: quickModels("historical"), window: 99, level: 0.3, weights: [0.5, 0.48] }),
        tb.assessRisk(pricesOf(returnsOf(2010, 1)), { models: quickModels("normal"), level: 0.05 }),
      ]);
    },
    backtest: () => tb.backtest(record),
    baselCapital: () => tb.baselCapital(forecastOf("ewma", 1.2, 0.01)),
    coVar: () =>
      each("condition", [undefined, "at"], (options) => tb.coVar(tb.claytonCopula(2), { margin: x, ...options })),
    dowdShortfall: () => [undefined, 2, 50].map((slices) => tb.dowdShortfall(tb.studentT(4), 0.05, slices)),
    extremeBreaks: () => tb.extremeBreaks(dated(returns.slice(3)), FEW),
    portfolioReturns: () => tb.portfolioReturns({ returns: pair, weights: [1.5, -0.5] }),
    portfolioVar: () => tb.portfolioVar([3, -1, 2], MATRIX),
    recommendModel: () => tb.recommendModel(rivals),
    standardModels: () =>
      [0.05, 0.2].map((level) => {
        const models = tb.standardModels({ level });
        // Later models come after the seven that were released.
        return [
          Object.keys(models).slice(0, 7),
          tb.forecastRisk(returns.slice(0, 300), models["garch-evt"], { level }),
        ];
      }),
    trafficLight: () => [tb.trafficLight(5), tb.trafficLight(0, 1, 0.05)],
  },
};

const LONGEST_LIST = 12;

/** A result as JSON. A long list of numbers is told by its length, its ends and two sums; any other by three items. */
export function describe(value) {
  if (typeof value === "number") return Number.isFinite(value) ? Number(value.toPrecision(9)) : String(value);
  if (typeof value === "function") return "a function";
  if (value === null || typeof value !== "object") return value ?? null;
  if (!("length" in value && Symbol.iterator in value)) {
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, describe(field)]));
  }

  const items = Array.from(value);
  const { length } = items;
  if (length <= LONGEST_LIST || Array.isArray(items.at(-1))) return items.map(describe);
  const ends = [items[0], items[length >> 1], items.at(-1)];
  if (typeof items[0] !== "number") return describe({ length, ends });
  const finite = items.filter(Number.isFinite);
  return describe({
    length,
    ends,
    size: tb.sum(finite.map(Math.abs)),
    order: tb.sum(finite.map((item, i) => i * Math.atan(item))),
  });
}

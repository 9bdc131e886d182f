// Each guard takes the values at its limits, and refuses those just beyond with words that name the cause.
import * as tb from "tailbook";
import { fitGpd } from "../lib/extremes/peaks.ts";
import { sampleRisk } from "../lib/risk/sample_risk.ts";
import { checkLimits, dated } from "./support/estimates.ts";
import { garchReturns } from "./support/helpers.ts";

const x = garchReturns(300);
const y = garchReturns(300, 2);
const head = (count, values = x) => values.slice(0, count);
const constant = (count, value = 1) => new Array(count).fill(value);
const random = () => tb.randomStream(1);
const normal = tb.normal();
const ONCE = { simulations: 1 };

const from = (least, call, words = `at least ${least}`) => [call, [least], [least - 1], words];
const whole = (least, call) => [call, [least], [least - 1, least + 0.5], `whole number of at least ${least}`];
const refusing = (call, words) => [call, [], [undefined], words];
const positive = (call, words = "positive") => [call, [0.4], [0, Infinity, NaN], words];
const probability = (call) => [call, [0, 1], [-1e-9, 1 + 1e-9, NaN], "between 0 and 1"];
const share = (call) => [call, [0.1, 0.9], [0, 1, NaN], "between 0 and 1"];
const tailLevel = (call) => [call, [0.5], [0, 0.501, NaN], "tail probability"];
const simulated = (call) => [(simulations) => call({ simulations }), [1], [0, 1.5, 2e8], "simulations"];
const paired = (call) => refusing(() => call(head(80), head(79, y)), "equally long");

const GUARDS = {
  numbers: () => [
    from(1, (n) => tb.mean(head(n)), "empty"),
    from(2, (n) => tb.standardDeviation(head(n)), "more than 1"),
    from(1, (n) => tb.quantile(head(n), 0.5), "empty"),
    probability((p) => tb.quantile(x, p)),
    probability((p) => tb.chiSquaredQuantile(p, 2)),
    [(other) => tb.correlation([1, 2, 3], other), [[0, 0, 1e-3]], [[1, 1, 1], [1, 2], [1, 2, 3, 4]], "that vary"],
    [tb.moments, [[1, 2, 1, 1], [1, 1, 1, 2]], [[1, 1, 1, 1]], "constant at 1"],
    [tb.moments, [], [NaN, null, "", Infinity].map((bad) => [bad, 1, 2, 3]), "index 0 is"],
    [tb.moments, [], [{}, undefined], "array of numbers"],
    [(count) => tb.sample(normal, count, random()), [], [1e8 + 1], "at most 100,000,000"],
    [(seed) => tb.randomStream(seed), [-1, 0], [0.5, 2 ** 53], "whole number"],
  ],

  laws: () => [
    [tb.studentT, [2.001], [2, NaN], "above 2"],
    refusing(() => tb.studentT(Infinity), "finite"),
    positive(tb.ged, "GED shape"),
    positive((skew) => tb.skewT(5, skew), "The skew"),
    whole(0, (count) => tb.sample(normal, count, random())),
    ...[tb.gev, ({ scale, shape }) => tb.gpd({ scale, shape })].flatMap((make) => [
      positive((scale) => make({ location: 0, scale, shape: 0 })),
      [(shape) => make({ location: 0, scale: 1, shape }), [-9], [NaN, Infinity], "must be finite"],
      refusing(() => make({ location: 0, scale: 1, shape: 0 }).cdf(NaN), "at NaN"),
    ]),
    positive((scale) => tb.locationScale(normal, 0, scale)),
    refusing(() => tb.locationScale(normal, NaN, 1), "must be finite"),
    ...[normal, tb.studentT(5), tb.ged(1), tb.skewT(5, 2), tb.gpd({ scale: 1, shape: 0 }), tb.semiparametricLaw(x)]
      .map((law) => [law.quantile, [0, 1], [-0.1, 1.1], ".1."]),
  ],

  diagnostics: () => [
    whole(0, (count) => tb.binomialTest(count, 5, 0.5)),
    whole(3, (trials) => tb.binomialTest(3, trials, 0.5)),
    whole(1, (trials) => tb.binomialTest(0, trials, 0.5)),
    probability((p) => tb.binomialTest(1, 5, p)),
    ...[tb.acf, tb.pacf, tb.ljungBox, tb.correctedPortmanteau, tb.archLm].map((f) => whole(1, (lags) => f(x, lags))),
    from(5, (n) => tb.acf(head(n), 3)),
    from(7, (n) => tb.archLm(head(n), 2)),
    [(fitted) => tb.ljungBox(x, 3, { fitted }), [2], [3], "less the fitted"],
    refusing(() => tb.correctedPortmanteau([1, -1, 0, 0, 0, 0], 2), "too few non-zero"),
    from(3, (n) => tb.durbinWatson(head(n))),
    from(3, (n) => tb.detrend(head(n))),
    probability((significance) => tb.detrend(x, { significance })),
    from(4, (n) => tb.moments(head(n))),
    from(12, (n) => tb.shapiroWilk(head(n))),
    [(n) => tb.shapiroWilk(tb.range(0, n)), [5000], [5001], "up to 5000"],
    from(20, (n) => tb.berkowitzTest(tb.linspace(0.1, 0.9, n))),
    [(p) => tb.berkowitzTest([p, ...tb.linspace(0.1, 0.9, 20)]), [0, 1], [-1e-9, 1.01], "from 0 to 1"],
    tailLevel((level) => tb.berkowitzTest(tb.linspace(0.1, 0.9, 20), { level })),
    from(3, (n) => tb.berkowitzTest([...tb.linspace(0.01, 0.05, n), ...constant(20, 0.1)], { level: 0.1 }), "3 values"),
    from(20, (n) => tb.chiSquaredFit(head(n), normal)),
    whole(3, (bins) => tb.chiSquaredFit(x, normal, { bins, fitted: 1 })),
    whole(2, (bins) => tb.chiSquaredHomogeneity(x, y, { bins })),
    from(15, (n) => tb.chiSquaredHomogeneity(x, head(n), { bins: 3 })),
    ...[tb.kolmogorovSmirnov, tb.andersonDarling].map((test) => from(5, (n) => test(head(n), normal))),
    from(3, (n) => tb.leastSquares(head(n), { a: head(n, y) })),
    paired((response, a) => tb.leastSquares(response, { a })),
    [(intercept) => tb.leastSquares(x, { c: y }, { intercept }), [false], [true], "the intercept's"],
    [(gap) => tb.leastSquares(x, { a: y, b: y.with(0, y[0] + gap) }), [1e-9], [1e-12], "b is a combination"],
    from(20, (n) => tb.adf(head(n))),
    whole(0, (lags) => tb.adf(x, { lags })),
    whole(0, (maxLags) => tb.adf(x, { maxLags })),
    refusing(() => tb.likelihoodRatio(tb.fitGev(x), { ...tb.fitGev(x), isQuasi: true }), "quasi-likelihood"),
    refusing(() => tb.likelihoodRatio(tb.fitGev(x, { method: "l-moments" }), tb.fitGev(x)), "L-moments"),
  ],

  extremes() {
    const [gev, gpd] = [tb.fitGev(head(40)), tb.fitGpd(x)];
    const byMoments = { method: "l-moments" };
    const moving = (covariates, n = 40) => tb.fitGev(head(n), { covariates });
    const a = head(40, y);
    const withA = moving({ location: { a } });
    const frechet = tb.range(1, 9);
    return [
      whole(1, (size) => tb.blockMaxima(x, size)),
      whole(0, (offset) => tb.blockMaxima(x, 5, { offset })),
      from(7, (n) => tb.blockMaxima(head(n), 5, { offset: 2 })),
      refusing(() => tb.blockMaxima(dated(x), "month", { offset: 1 }), "no offset"),
      [(n) => tb.blockMaxima(dated(head(n)), "year"), [1], [0], "need dates"],
      refusing(() => tb.blockMaxima(x, "year"), "need dates"),
      refusing(() => tb.worstLosses(x, 5), "dated returns"),
      ...[{}, byMoments].flatMap((options) => [
        from(10, (n) => tb.fitGev(head(n), options)),
        from(5, (count) => tb.fitGpd(x, { count, ...options })),
        refusing(() => tb.fitGev([null, ...x], options), "index 0 is null"),
      ]),
      [(shapeRange) => tb.fitGev(x, { shapeRange }), [[-1, 0], [0.1, 0.2]], [[-1.01, 0], [0, 0]], "must rise"],
      refusing(() => tb.fitGev([...constant(9), 2]), "over half"),
      refusing(() => tb.fitGev([...constant(9), 2], byMoments), "All but one"),
      refusing(() => tb.fitGev(a, { covariates: { location: { a } }, ...byMoments }), "no covariates"),
      from(4, (n) => tb.lMoments(head(n))),
      [(count) => tb.fitGpd(x, { count }), [299], [300], "larger sample"],
      [(count) => tb.fitGpd(x, { count }), [], [-1, 7.5], "whole number of at least 0"],
      [(size) => tb.fitGpd(x, size), [], [{ count: 9, threshold: 0 }, { count: 9, fraction: 0.1 }, {
        threshold: 0,
        fraction: 0.1,
      }], "only one"],
      refusing(() => tb.fitGpd([1, 2, 7], { threshold: 7 }), "leaves 0; the largest value is 7"),
      refusing(() => fitGpd(x, { covariates: { location: { y } } }), "no location"),
      [gpd.risk, [0.1], [0.101], "below the threshold"],
      tailLevel(tb.fitGpd(x, { fraction: 0.6 }).risk),
      refusing(() => tb.fitGpd(x, { covariates: { scale: { y } } }).risk(0.01), "returnLevel"),
      from(12, (n) => moving({ location: { a: head(n, y) } }, n), "need 12 observations"),
      refusing(() => moving({ location: a }), "under a name"),
      refusing(() => moving({ location: { a: [1, 2] } }), "2 values for 40"),
      refusing(() => moving({ scale: { a: constant(40) } }), "constant"),
      refusing(() => moving({ location: { a, b: tb.affine(a, 2) } }), "weighted sum"),
      refusing(() => moving({ location: { a }, scale: { a: a.toReversed() } }), "Two different"),
      [(shift) => moving({ scale: { a: tb.affine(a, 1, shift) } }), [], [-1e4, 1e4], "too far from 0"],
      refusing(() => tb.returnLevel(withA, 50), "{ at: { a: 0 } }"),
      refusing(() => tb.returnLevel(gev, 50, { at: { b: 1 } }), 'no covariate "b"'),
      refusing(() => tb.returnLevels(gev, 50), "needs a fit with covariates"),
      ...[tb.shapeInterval, (fit) => tb.extremeFitTest(fit, ONCE)].flatMap((f) => [
        refusing(() => f(withA), "without covariates"),
        refusing(() => f(tb.fitGev(a, byMoments)), "maximum likelihood"),
      ]),
      refusing(() => tb.returnLevel(withA, 50, { at: { a: 0 }, interval: "profile" }), "without covariates"),
      [(period) => tb.returnLevel(gev, period), [1.01], [1, Infinity], "exceed 1,"],
      [(period) => tb.returnLevel(gpd, period), [10.1], [10], "exceed 10,"],
      share((confidence) => tb.returnLevel(gev, 9, { confidence })),
      simulated((options) => tb.extremeFitTest(gpd, options)),
      probability((significance) => tb.chooseThreshold(x, [0.01], { significance, ...ONCE })),
      whole(0, (run) => tb.decluster(x, 0, { run })),
      refusing(() => tb.decluster(x, NaN), "finite"),
      ...[(u) => tb.extremalIndex([1, 2, 3], u), (u) => tb.meanExcess([1, 2, 3], [u])].map((
        f,
      ) => [f, [1], [2], "leaves 1"]),
      whole(2, (count) => tb.hill(x, count)),
      from(4, (n) => tb.hill(tb.range(1, n + 1), 3)),
      [(u) => tb.hill([u, 2, 3], 2), [0.1], [0], "positive threshold"],
      [(fraction) => tb.semiparametricLaw(x, { fraction }), [0.4], [0, 0.41], "share in each tail"],
      from(50, (n) => tb.semiparametricLaw(head(n))),
      refusing(() => tb.semiparametricLaw([...constant(40, 0), ...tb.range(-5, 6)]), "all equal"),
      from(5, (n) => tb.fitLogistic(head(n, frechet), head(n, frechet))),
      paired(tb.fitLogistic),
      refusing(() => tb.fitLogistic(frechet, frechet.with(0, 0)), "toUnitFrechet"),
      ...[(alpha) => tb.logisticLogDensity(1, 1, alpha), (alpha) => tb.simulateLogistic(1, alpha, random())]
        .map((f) => [f, [0.01, 1], [0, 1.01], "(0, 1]"]),
      [(z) => tb.logisticLogDensity(...z, 0.5), [[0.1, 0.1]], [[0, 1], [1, 0]], "positive"],
      whole(1, (count) => tb.simulateLogistic(count, 0.5, random())),
    ];
  },

  "change points"() {
    const frechet = (n) => tb.simulateLogistic(n, 0.5, random());
    const worst = tb.blockMaxima(tb.affine(x, -1), 6);
    const clustered = (returns, options = { block: 6 }) => ({
      clustering: tb.volatilityClustering(returns, options),
      ...ONCE,
    });
    const judged = (verdict) => tb.segment(4, (start, end) => end - start === 4 ? verdict : null);
    return [
      whole(10, (minimum) => tb.scanSplits(head(30), { minimum })),
      from(48, (n) => tb.scanSplits(head(n))),
      whole(5, (width) => tb.scanWindows(...frechet(72), { width })),
      whole(3, (margin) => tb.scanWindows(...frechet(72), { margin })),
      from(72, (n) => tb.scanWindows(...frechet(n))),
      share((confidence) => tb.breakConfidenceSet(worst, { confidence, simulations: 11 })),
      from(10, (simulations) => tb.breakConfidenceSet(worst, { confidence: 0.9, simulations }), "more simulations"),
      whole(1, (block) => tb.volatilityClustering(x, { block })),
      whole(0, (offset) => tb.volatilityClustering(x, { offset })),
      from(23, (n) => tb.volatilityClustering(head(n), { offset: 3 })),
      paired((...both) => tb.volatilityClustering(both)),
      ...[tb.splitTest, tb.stretchTest].flatMap((test) => [
        refusing(() => test(worst, { clustering: {} }), "the result of volatilityClustering"),
        refusing(() => test(worst, clustered([x, x])), "was given 2"),
        refusing(() => test(worst, clustered(x, { block: 5 })), "60 blocks of 5 days"),
        refusing(() => test(worst, clustered(tb.affine(x, -1))), "returns, not losses"),
        refusing(() => test(worst, clustered([0, ...x])), "same offset"),
      ]),
      whole(1, (length) => tb.segment(length, () => null)),
      share((significance) => tb.segment(9, () => null, { significance })),
      [(split) => judged({ pValue: 0, split }), [1, 3], [0, 4, undefined], "no valid split"],
      refusing(() => judged({ pValue: NaN, split: 2 }), "no valid split"),
    ];
  },

  copulas() {
    const three = { dimension: 3 };
    const triple = tb.frankCopula(2, three);
    const both = (n) => [head(n), head(n, y)];
    const sum = x.map((value, t) => value + y[t]);
    const gaussian = { families: ["gaussian"] };
    const vine = tb.fitVine(both(30), gaussian).copula;
    return [
      [(theta) => tb.claytonCopula(theta), [-1], [-1.01, Infinity], "at least -1"],
      [(theta) => tb.claytonCopula(theta, three), [0], [-0.01], "at least 0"],
      ...[tb.gumbelCopula, tb.joeCopula].map((make) => [make, [1], [0.99, Infinity], "at least 1"]),
      [(theta) => tb.frankCopula(theta, three), [0], [-0.01, Infinity], "cannot be"],
      [
        (values) => tb.bb1Copula(...values),
        [[0.01, 1]],
        [[0, 1], [1, 0.99], [1, Infinity], [Infinity, 1]],
        "BB1 needs",
      ],
      [
        (values) => tb.bb7Copula(...values),
        [[1, 0.01]],
        [[1, 0], [0.99, 1], [1, Infinity], [Infinity, 1]],
        "BB7 needs",
      ],
      [tb.fgmCopula, [-1, 1], [-1.01, 1.01], "between −1 and 1"],
      probability((alpha) => tb.marshallOlkinCopula([0.5, alpha])),
      positive((nu) => tb.tCopula(0, nu)),
      [tb.gaussianCopula, [], [[[1, 0], [0.1, 1]], [[2, 0], [0, 1]], [[1, 0], [0]]], "square and symmetric"],
      [(rho) => tb.gaussianCopula(rho, three), [-0.49], [-0.5, 1], "nearestCorrelation"],
      [tb.nearestCorrelation, [], [[[1, 0], [0]], [[1, NaN], [NaN, 1]]], "square and finite"],
      whole(2, (dimension) => tb.independenceCopula({ dimension })),
      refusing(() => tb.rotatedCopula(triple, 90), "two-dimensional"),
      refusing(() => tb.rotatedCopula(tb.frankCopula(1), 45), "90, 180 or 270"),
      refusing(() => tb.comonotoneCopula().logDensity([0.5, 0.5]), "no density"),
      ...[triple.cdf, triple.logDensity].flatMap((f) => [
        [(n) => f(constant(n, 0.5)), [3], [2, 4], "needs 3 coordinates"],
        probability((u) => f([0.5, u, 0.5])),
      ]),
      ...[triple.conditional, triple.inverseConditional].flatMap((f) => [
        [(n) => f(0.5, constant(n, 0.5)), [1, 2], [0, 3], "1 to 2 coordinates"],
        probability((p) => f(p, [0.5])),
      ]),
      [(ij) => triple.tau(...ij), [[2, 0]], [[1, 1], [0, 3], [-1, 0]], "two different coordinates"],
      ...[triple, vine].map((copula) => whole(1, (count) => copula.sample(count, random()))),
      refusing(() => vine.logDensity([0.5]), "needs 2 coordinates"),
      refusing(() => tb.kendallFunction(triple, 0.5), "two-dimensional"),
      refusing(() => tb.kendallFunction(tb.frankCopula(1), 0), "joint probability of 0"),
      refusing(() => tb.empiricalKendallFunction([x, y, sum]), "for two series"),
      refusing(() => tb.empiricalCopula([x, y])([0.5]), "one coordinate"),
      tailLevel((level) => tb.empiricalTailDependence(x, y, level)),
      from(19, (n) => tb.empiricalTailDependence(...both(n)), "Raise the level"),
      refusing(() => tb.pseudoObservations(), "a list of series"),
      refusing(() => tb.pseudoObservations([x]), "at least two"),
      from(2, (n) => tb.kendallTau(...both(n))),
      paired(tb.kendallTau),
      from(10, (n) => tb.fitCopula(both(n), "frank")),
      refusing(() => tb.fitCopula([x, y, sum], "clayton", { rotation: 90 }), "fitVine"),
      refusing(() => tb.fitCopula([x, y], "clayton", { rotation: 45 }), "not 45"),
      ...[["t", "rho", 'Use "tau"'], ["bb1", "tau", "two parameters"], ["frank", "fixed-point", "Gaussian and t"], [
        "t",
        "distance",
        "has 2",
      ]]
        .map(([family, method, words]) => refusing(() => tb.fitCopula([x, y], family, { method }), words)),
      from(30, (n) => tb.fitJoint(both(n), "frank")),
      from(30, (n) => tb.fitVine(both(n), gaussian)),
      refusing(() => tb.fitVine(constant(16, head(31))), "at least 32"),
      refusing(() => tb.fitVine([x, y], { families: [] }), "at least one family"),
      [(twin) => tb.fitVine([x, y, twin]), [], [y, y.map((value) => -Math.exp(90 * value))], "series 2 and 3 apart"],
      refusing(() => tb.fitVine([x, y, sum]), "series 3 is a weighted sum"),
    ];
  },

  applications() {
    const flow = { payments: [-1, 2], mean: 0.05, volatility: 0.1 };
    const pool = { hazards: [0.01, 0.02], correlation: 0.3 };
    const independent = tb.independenceCopula();
    const tranche = { attachment: 0, detachment: 1 };
    const quantiles = [
      tb.upperBoundQuantiles,
      tb.lowerBoundQuantiles,
      (one, p) => tb.copulaQuantiles(one, independent, p),
      (one, p) => tb.simulatedQuantiles(one, p, { paths: 100 }),
    ];
    return [
      ...quantiles.map((f) => share((p) => f(flow, [p]))),
      positive((volatility) => tb.flowCorrelation({ ...flow, volatility })),
      [(payments) => tb.upperBoundQuantiles({ ...flow, payments }, [0.5]), [[1]], [[0, 0]], "other than 0"],
      refusing(() => tb.flowCorrelation({ ...flow, mean: NaN }), "finite"),
      [(payments) => tb.flowCorrelation({ ...flow, payments }), [[0.1, -0.1]], [[0, 1], [0, -1]], "both inflows"],
      whole(100, (paths) => tb.simulatedQuantiles(flow, [0.5], { paths })),
      ...[(one) => tb.jointSurvival(one, 1), (one) => tb.simulateDefaultTimes(one, 1, random())].flatMap((f) => [
        from(1, (n) => f({ ...pool, hazards: constant(n) })),
        positive((hazard) => f({ ...pool, hazards: [hazard] })),
        [(correlation) => f({ ...pool, correlation }), [0, 0.99], [-0.01, 1], "[0, 1)"],
        [(nu) => f({ ...pool, nu }), [1], [0.99, Infinity], "degrees of freedom"],
      ]),
      positive((horizon) => tb.defaultDistribution(pool, horizon)),
      refusing(() => tb.jointSurvival(pool, [1]), "one time for each"),
      whole(1, (count) => tb.simulateDefaultTimes(pool, count, random())),
      whole(1, (k) => tb.kthToDefault([0.5, 0.5], k)),
      probability((recovery) => tb.trancheLoss([0.5, 0.5], { ...tranche, recovery })),
      refusing(() => tb.trancheLoss([0.5, 0.5], { attachment: 0.5, detachment: 0.5 }), "must lie below"),
      refusing(() => tb.trancheLoss([1], tranche), "at least one name"),
      refusing(() => tb.calibrateDiagonal("t", 0.05, 0.01), "has 2"),
      refusing(() => tb.calibrateDiagonal("gumbel", 0.05, 0.00249), "No gumbel copula"),
      whole(2, (points) => tb.tradeOffCurve(independent, 0.01, { points })),
      [(joint) => tb.tradeOffCurve(independent, joint, { points: 2 }), [0.24], [0.25], "reach beyond 0.5"],
    ];
  },

  backtests() {
    /** Its first days are the violations. */
    function recordOf(days, count = 3, more = {}) {
      const limits = tb.range(0, days).map((t) => 0.02 + 0.002 * Math.sin(t));
      const returns = limits.map((_, t) => (t < count ? -0.04 : 0) + 0.005 * Math.cos(t * t));
      return { returns, var: limits, es: tb.affine(limits, 1.3), level: 0.1, ...more };
    }
    const record = recordOf(50);
    const ofShortfall = [tb.mcneilFreyTest, tb.acerbiSzekelyTest, tb.shortfallRegressionTest];
    const withFirst = (key, value) => ({ ...record, [key]: record.es.with(0, value) });
    const losses = { a: x, b: y };
    const run = (more) => [recordOf(50, 3, { model: "a", flags: [], ...more })];
    return [
      ...[tb.kupiec, tb.trafficLight].flatMap((f) => [
        whole(0, (count) => f(count, 9, 0.1)),
        whole(3, (days) => f(3, days, 0.1)),
        whole(1, (days) => f(0, days, 0.1)),
        tailLevel((level) => f(1, 9, level)),
      ]),
      tailLevel((level) => tb.violations({ ...record, level })),
      paired((returns, limits) => tb.violations({ returns, var: limits, level: 0.1 })),
      [(key) => tb.violations(withFirst(key, NaN)), [], ["returns", "var"], "index 0 is NaN"],
      from(250, (days) => tb.baselCapital(recordOf(days, 3, { level: 0.01 })), "250 days"),
      refusing(() => tb.baselCapital(record), "1% VaR"),
      refusing(() => tb.baselCapital({ ...record, level: 0.01, horizon: 2 }), "one-day"),
      from(1, (count) => tb.timeBetweenFailures(recordOf(50, count), ONCE), "needs a violation"),
      ...[tb.durationTest, tb.mcneilFreyTest].flatMap((test) => [
        from(3, (count) => test(recordOf(50, count), ONCE)),
        from(5, (count) => test(recordOf(50, count, { horizon: 2 }), ONCE), "On one day in every 2"),
      ]),
      whole(0, (lags) => tb.dynamicQuantile(record, { lags, ...ONCE })),
      from(11, (days) => tb.dynamicQuantile(recordOf(days), ONCE)),
      ...[tb.timeBetweenFailures, tb.durationTest, tb.dynamicQuantile, ...ofShortfall]
        .map((test) => simulated((options) => test(record, options))),
      ...["es", "volatility"].flatMap((key) => [
        positive(
          (value) => tb.acerbiSzekelyTest(withFirst(key, value), ONCE),
          key === "es" ? "every ES" : "every volatility",
        ),
        refusing(
          () => tb.mcneilFreyTest({ ...record, [key]: [1] }),
          key === "es" ? "VaR and ES" : "VaR and volatility",
        ),
      ]),
      refusing(
        () => tb.mcneilFreyTest(withFirst("es", Infinity)),
        "infinite on 1 of 50 days, first on the day at index 0",
      ),
      from(50, (days) => tb.shortfallRegressionTest(recordOf(days), ONCE), "needs 50 days"),
      [(count) => tb.shortfallRegressionTest(recordOf(50, count), ONCE), [49], [50], "every day is a violation"],
      [(key) => tb.shortfallRegressionTest({ ...record, [key]: constant(50, 0.025) }), [], ["var", "es"], "that vary"],
      paired(tb.dieboldMariano),
      from(10, (n) => tb.dieboldMariano(head(n), head(n, y))),
      whole(0, (lags) => tb.dieboldMariano(x, y, { lags })),
      refusing(() => tb.dieboldMariano(tb.fisslerZiegelLoss(withFirst("es", Infinity)), head(50)), "Infinite losses"),
      [(some) => tb.modelConfidenceSet(some, ONCE), [{ a: x }], [{}], "at least one model"],
      paired((a, b) => tb.modelConfidenceSet({ a, b })),
      whole(1, (block) => tb.modelConfidenceSet(losses, { block, ...ONCE })),
      [(block) => tb.modelConfidenceSet(losses, { block, ...ONCE }), [150], [151], "at most half"],
      share((significance) => tb.modelConfidenceSet(losses, { significance, ...ONCE })),
      simulated((options) => tb.modelConfidenceSet(losses, options)),
      refusing(() => tb.recommendModel([]), "at least one model"),
      share((significance) => tb.recommendModel(run(), { significance })),
      refusing(() => tb.recommendModel([...run(), ...run({ model: "b", level: 0.05 })]), '"a" has no forecast'),
    ];
  },

  positions() {
    const prices = dated(head(30).map((r) => 100 + r));
    const assess = (options, held = prices) => tb.assessRisk(held, { models: {}, ...options });
    const scaled = (factor) => ({ returns: [x, tb.affine(y, factor)], weights: [0.5, 0.5] });
    const pair = tb.gaussianCopula(0.5);
    return [
      whole(2, (window) => assess({ window })),
      [(horizon) => assess({ horizon }), [2500], [2501], "at most 2500"],
      whole(0, (days) => assess({ days })),
      ...["horizon", "refitEvery"].map((key) => whole(1, (count) => assess({ [key]: count }))),
      [(refitEvery) => assess({ refitEvery }), [Infinity], [], ""],
      [(value) => assess({ value }), [0, 0.1], [-1, Infinity], "The value"],
      [(held) => assess({}, held), [], [x, [prices, x]], "dated prices"],
      refusing(() => assess({}, []), "at least one series"),
      refusing(() => assess({ weights: [NaN] }), "list of weights"),
      from(960, (n) => tb.extremeBreaks(dated(garchReturns(n)), ONCE), "needs 960 returns"),
      [(factor) => tb.portfolioReturns(scaled(factor)), [10], [100], "series 2"],
      refusing(() => tb.portfolioReturns({ returns: [prices.values], weights: [1] }), "like prices"),
      refusing(() => tb.portfolioReturns({ returns: [x], weights: [1, 1] }), "1 series but 2 weights"),
      paired((...returns) => tb.portfolioReturns({ returns, weights: [1, 1] })),
      ...["level", "distress"].map((key) =>
        tailLevel((p) => tb.coVar(pair, { margin: x, level: 0.1, distress: 0.1, [key]: p }))
      ),
      refusing(() => tb.coVar(tb.gaussianCopula(0.5, { dimension: 3 }), { margin: x }), "copula of a pair"),
      refusing(() => tb.coVar(tb.fitVine([x, y], { families: ["frank"] }), { margin: x }), "copula of a pair"),
      tailLevel((level) => tb.dowdShortfall(normal, level)),
      from(2, (n) => sampleRisk(head(n), [0.5])),
      tailLevel((level) => sampleRisk(x, [level])),
      whole(2, (slices) => tb.dowdShortfall(normal, 0.01, slices)),
    ];
  },
};

for (const [area, rowsOf] of Object.entries(GUARDS)) {
  Deno.test(`the guards of ${area} hold at their limits`, () => checkLimits(rowsOf()));
}

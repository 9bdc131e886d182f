// The battery over every filter, tail and forecaster.
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import * as tb from "tailbook";
import { integrate } from "../../lib/numeric/quadrature.ts";
import { tabulated } from "../../lib/risk/dependence.ts";
import { checkLimits, dated } from "../support/estimates.ts";
import { close, garchReturns, refuses } from "../support/helpers.ts";
import { multipleForecaster } from "../support/var_only.ts";

const returns = garchReturns(420);
const pair = [returns, garchReturns(420, 2).map((own, t) => 0.6 * returns[t] + 0.8 * own)];

/** What each filter should make of a window, by another way. */
const ofFit = (fit) => ({ ...fit.forecast()[0], residuals: fit.residuals, law: fit.law });
const FILTERS = {
  constantFilter: [{}, "Constant variance", (x) => {
    const [mean, volatility] = [tb.mean(x), tb.standardDeviation(x, 0)];
    return { mean, volatility, residuals: x.map((value) => (value - mean) / volatility), law: tb.normal() };
  }],
  ewmaFilter: [{ lambda: 0.9 }, "EWMA", (x) => {
    const variances = [tb.mean(x.map((value) => value * value))];
    x.forEach((value, t) => variances.push(0.9 * variances[t] + 0.1 * value * value));
    const residuals = x.map((value, t) => value / Math.sqrt(variances[t]));
    return { mean: 0, volatility: Math.sqrt(variances.at(-1)), residuals, law: tb.normal() };
  }],
  garchFilter: [
    { ar: 1, distribution: "skew-t" },
    /GARCH/,
    (x) => ofFit(tb.fitGarch(x, { ar: 1, distribution: "skew-t" })),
  ],
  svFilter: [{}, "SV", (x) => ofFit(tb.fitSv(x))],
  selectedFilter: [{ maxP: 1, maxQ: 1 }, "Selected ARMA-GARCH", (x) => {
    const trend = tb.detrend(x);
    const arma = tb.selectArma(trend.values, { maxP: 1, maxQ: 1 }).fit;
    const offset = tb.mean(arma.residuals);
    const garch = ofFit(tb.fitGarch(tb.affine(arma.residuals, 1, -offset), { mean: "zero" }));
    return { ...garch, mean: trend.next + arma.forecast()[0].mean + offset };
  }],
};

/** Each tail's VaR of the standardised loss, from its definition. */
const TAILS = {
  parametricTail: [{}, "", (_, law) => (level) => -law.quantile(level)],
  empiricalTail: [undefined, ", empirical tail", (losses) => (level) => tb.quantile(losses, 1 - level)],
  paretoTail: [{ count: 50 }, ", Pareto tail", (losses) => {
    const threshold = losses.toSorted().at(-51);
    const { scale, shape } = tb.fitGpd(losses, { threshold }).parameters;
    return (level) => threshold + scale / shape * ((level * losses.length / 50) ** -shape - 1);
  }],
  blockMaximaTail: [{ block: 11 }, ", GEV tail", (losses) => {
    const { location, scale, shape } = tb.fitGev(tb.blockMaxima(losses.slice(losses.length % 11), 11)).parameters;
    return (level) => location + scale / shape * ((-11 * Math.log1p(-level)) ** -shape - 1);
  }],
};

const margins = tb.ewmaFilter();
const FORECASTERS = {
  historicalSimulation: tb.historicalSimulation(),
  varianceCovariance: tb.varianceCovariance(),
  monteCarlo: tb.monteCarlo({ draws: 500 }),
  blockMaximaForecaster: tb.blockMaximaForecaster(),
  peaksOverThreshold: tb.peaksOverThreshold(),
  filteredForecaster: tb.filteredForecaster(tb.garchFilter(), tb.paretoTail()),
  copulaForecaster: tb.copulaForecaster("gaussian", { margins, draws: 500 }),
  dccForecaster: tb.dccForecaster({ margins, draws: 500 }),
  varOnly: multipleForecaster(),
  sv: tb.filteredForecaster(tb.svFilter(), tb.empiricalTail()),
  selected: tb.filteredForecaster(tb.selectedFilter({ maxP: 1, maxQ: 1 })),
};

const filterOf = (name) => tb[name](...name === "constantFilter" ? [] : [FILTERS[name][0]]);
const both = (risk) => [risk.var, risk.es];

/** The mean of the VaRs beyond a level. The substitution tames their growth. */
const meanBeyond = (varAt, level) => integrate((s) => 6 * s ** 5 * varAt(level * s ** 6), 0, 1, 1e-7);

Deno.test("the battery lists every filter, tail and forecaster that is exported", () => {
  const listed = { ...FILTERS, ...TAILS, ...FORECASTERS, svParticleFilter: "no volatility filter" };
  assertEquals(Object.keys(tb).filter((name) => /(Filter|Tail|Forecaster)$/.test(name) && !(name in listed)), []);
});

Deno.test("each filter with each tail gives −mean + volatility · the tail's own risk, in any unit", () => {
  for (const [name, [, label, plainOf]] of Object.entries(FILTERS)) {
    const filter = filterOf(name);
    const { mean, volatility, residuals, law } = plainOf(returns);
    assertMatch(filter.name, new RegExp(label));

    for (const [tail, [options, suffix, varOf]] of Object.entries(TAILS)) {
      const forecaster = tb.filteredForecaster(filter, tb[tail](options));
      const [risk] = tb.forecastRisk(dated(returns), forecaster, { level: 0.02 });
      const varAt = varOf(tb.affine(residuals, -1), law);
      const worst = residuals.toSorted();
      const mass = 0.02 * worst.length;
      const es = tail === "empiricalTail"
        ? -tb.sum(worst.map((z, i) => z * Math.max(0, Math.min(1, mass - i)))) / mass
        : meanBeyond(varAt, 0.02);

      close(
        [...both(risk), risk.volatility],
        [volatility * varAt(0.02) - mean, volatility * es - mean, volatility],
        0,
        1e-3,
        risk.model,
      );
      assertEquals([risk.model, risk.level, risk.asOf], [filter.name + suffix, 0.02, "2021-02-23"]);
      assertEquals(risk.warning, undefined, risk.model);
      const [percent] = tb.forecastRisk(tb.affine(returns, 100), forecaster, { level: 0.02 });
      close(both(percent), tb.affine(both(risk), 100), 0, 1e-3, risk.model);
    }
  }
});

Deno.test("the forecasters without a filter are their tails on the returns, or on their overlapping sums", () => {
  const sums = returns.slice(2).map((_, t) => tb.sum(returns.subarray(t, t + 3)));
  const cases = [
    [tb.historicalSimulation(), "Historical simulation", "empiricalTail"],
    [tb.peaksOverThreshold({ count: 50 }), "Peaks over threshold", "paretoTail"],
    [tb.blockMaximaForecaster({ block: 11 }), "Block maxima", "blockMaximaTail"],
  ];
  for (const [forecaster, name, tail] of cases) {
    for (const [horizon, sample] of [[1, returns], [3, sums]]) {
      const [risk] = tb.forecastRisk(returns, forecaster, { level: 0.02, horizon });
      close(risk.var, TAILS[tail][2](tb.affine(sample, -1))(0.02), 0, 1e-4, name);
      assertEquals([risk.model, risk.volatility], [name, undefined]);
    }
  }

  const [exact] = tb.forecastRisk(returns, tb.varianceCovariance(), { level: 0.02 });
  const [drawn] = tb.forecastRisk(returns, tb.monteCarlo(), { level: 0.02 });
  const [sliced] = tb.forecastRisk(
    returns,
    tb.filteredForecaster(tb.constantFilter(), tb.parametricTail({ slices: 4 })),
    { level: 0.02 },
  );
  close(drawn.var, exact.var, 4 * drawn.varError);
  close(drawn.es, exact.es, 4 * drawn.esError);
  close(both(sliced), [exact.var, exact.volatility * tb.dowdShortfall(tb.normal(), 0.02, 4) - tb.mean(returns)], 1e-12);
});

Deno.test("a tail says where it does not reach", () => {
  const warningOf = (x, forecaster, level) => tb.forecastRisk(x, forecaster, { level })[0].warning;
  assertEquals(
    [0.09, 0.11].map((level) => /below the threshold/.test(warningOf(returns, tb.peaksOverThreshold(), level))),
    [false, true],
  );
  assertEquals(
    [0.1, 0.09].map((level) => /too short/.test(warningOf(returns.slice(0, 10), tb.historicalSimulation(), level))),
    [false, true],
  );

  const random = tb.randomStream(1);
  const wild = returns.map(() => -1e-4 * random.uniform() ** -1.6);
  for (const forecaster of [tb.peaksOverThreshold(), tb.blockMaximaForecaster({ block: 5 })]) {
    const [risk] = tb.forecastRisk(wild, forecaster, { level: 0.01 });
    assertEquals([risk.es, /shape is 1 or more/.test(risk.warning)], [Infinity, true]);
  }
  refuses(
    () => tb.forecastRisk(wild, tb.filteredForecaster(tb.constantFilter(), tb.paretoTail()), { horizon: 2 }),
    "infinite",
  );
});

Deno.test("over several days each filter walks its own recursion, with the tail's shocks", () => {
  const shocks = [-2, 0.5, 1];
  for (const name of ["constantFilter", "ewmaFilter", "garchFilter", "svFilter"]) {
    const filter = filterOf(name);
    const today = filter.run(returns);
    const path = new Float64Array(3);
    const left = [...shocks];
    today.horizon(3).walk(path, tb.randomStream(1), () => left.shift());
    path.forEach((value, t) => {
      const isFixed = name === "constantFilter";
      const then = isFixed
        ? today
        : filter.run(Float64Array.from([...returns, ...path.slice(0, t)]), today.estimate, false);
      close(value, then.mean + then.volatility * shocks[t], 0, name === "svFilter" ? 0.05 : 1e-3, name);
    });

    const [day, two] = [1, 2].map((horizon) =>
      tb.forecastRisk(returns, tb.filteredForecaster(filter), { horizon, level: 0.05 })[0]
    );
    close(two.volatility, Math.SQRT2 * day.volatility, 0, 1e-12);
    close(two.var + 2 * today.mean, Math.SQRT2 * (day.var + today.mean), 0, 0.08, name);
  }
  refuses(() => tb.forecastRisk(returns, FORECASTERS.selected, { horizon: 2 }), "one day only");

  const filtered = tb.constantFilter().run(returns);
  const day = { levels: [0.01], remember: (_, compute) => compute() };
  for (const [tail, tolerance] of [[tb.empiricalTail(), 0.05], [tb.paretoTail(), 0.03]]) {
    const { draw } = tail.shocks(filtered, day);
    const random = tb.randomStream(1);
    const losses = new Float64Array(100_000).map(() => -draw(random));
    const threshold = tb.quantile(losses, 0.99);
    close(tb.mean(losses.filter((loss) => loss >= threshold)), tail.risk(filtered, day)[0].es, 0, tolerance, tail.name);
  }
});

Deno.test("no forecaster sees its own day or a later one, and a run keeps its dates", async () => {
  const roll = (change, design) => {
    const portfolio = { returns: pair.map((x, j) => dated(change(x), "AB"[j])), weights: [0.7, 0.3] };
    return tb.rollForecasts(portfolio, FORECASTERS, { window: 412, level: 0.02, ...design });
  };
  for (const design of [{}, { expanding: true, refitEvery: 3 }]) {
    const base = await roll((x) => x, design);
    const crashed = await roll((x) => x.with(416, -0.1), design);
    base.forEach((run, i) => {
      for (const key of ["var", "es", "volatility"]) {
        assertEquals(crashed[i][key]?.slice(0, 5), run[key]?.slice(0, 5), run.model);
      }
      const deepest = run.es ? "es" : "var";
      assert(crashed[i][deepest][5] > run[deepest][5], run.model);
      assertEquals([tb.violations(crashed[i])[4], run.first, run.flags], [1, 412, []], run.model);
      assertEquals([run.dates[0], run.dates.length], ["2021-02-16", 8]);
      close(
        run.returns,
        pair[0].slice(412).map((x, t) => 0.7 * Math.expm1(x) + 0.3 * Math.expm1(pair[1][412 + t])),
        1e-15,
      );
    });
  }
});

Deno.test("a portfolio's risk is the same in any order of its assets, and its parts are the positions'", () => {
  const draws = 20_000;
  const cases = [
    [tb.copulaForecaster("gaussian", { margins, draws }), "gaussian copula"],
    [tb.copulaForecaster("clayton", { margins, draws, paretoTails: 0.1 }), "clayton copula, Pareto tails"],
    [tb.copulaForecaster("vine", { margins, draws, dependenceWindow: 200 }), "vine copula"],
    [tb.dccForecaster({ margins, draws, distribution: "normal", asymmetric: true }), "ADCC Gaussian copula"],
    [tb.dccForecaster({ margins, draws, marginReturns: "simple" }), "DCC t copula"],
  ];
  for (const [forecaster, name] of cases) {
    const riskOf = (columns, weights, horizon) =>
      tb.forecastRisk({ returns: columns, weights }, forecaster, { level: 0.05, horizon, paths: 8000 })[0];
    const risk = riskOf(pair, [0.7, 0.3], 1);
    const turned = riskOf(pair.toReversed(), [0.3, 0.7], 1);
    assertEquals([risk.model, risk.warning], [name, undefined]);
    close(
      [...both(turned), ...turned.contributions.toReversed()],
      [...both(risk), ...risk.contributions],
      6 * risk.esError,
      0,
      name,
    );
    close(tb.sum(risk.contributions), risk.es, 1e-15);
    // The mean of EWMA's residuals is not 0, and adds up over the days where the margins are made of them.
    if (!name.includes("Pareto")) close(riskOf(pair, [0.7, 0.3], 4).var, 2 * risk.var, 0, 0.08, name);

    const tail = name.includes("Pareto") ? tb.paretoTail() : tb.parametricTail();
    const [alone] = tb.forecastRisk(returns, tb.filteredForecaster(margins, tail), { level: 0.05 });
    close(riskOf(pair, [2, 0], 1).var, -2 * Math.expm1(-alone.var), 0, 0.04, name);
  }
});

Deno.test("a copula's own window sets its dependence", () => {
  const turned = [returns, pair[1].map((value, t) => t < 360 ? value : -value)];
  const [whole, recent] = [undefined, 60].map((dependenceWindow) => {
    const forecaster = tb.copulaForecaster("gaussian", { margins, dependenceWindow });
    return tb.forecastRisk({ returns: turned, weights: [0.5, 0.5] }, forecaster, { level: 0.05 })[0].var;
  });
  assert(recent < 0.7 * whole);
});

Deno.test("an infinite ES is refused by each judge with its model, its first date and the cure", async () => {
  const sound = tb.varianceCovariance();
  const wild = {
    name: "wild",
    forecast: (past, day) => day.levels.map(() => ({ var: 0.02, es: past.at(-1) === returns[299] ? Infinity : 0.03 })),
  };
  const runs = await tb.rollForecasts(dated(returns), { sound, wild }, { window: 100, level: 0.05 });
  assertEquals(runs[1].flags, [{ reason: "ES is infinite", days: [200] }]);

  const losses = { sound: tb.fisslerZiegelLoss(runs[0]), wild: tb.fisslerZiegelLoss(runs[1]) };
  const judges = [
    () => tb.modelConfidenceSet(losses),
    () => tb.dieboldMariano(losses.sound, losses.wild),
    () => tb.acerbiSzekelyTest(runs[1]),
    () => tb.mcneilFreyTest(runs[1]),
    () => tb.shortfallRegressionTest(runs[1]),
  ];
  for (const judge of judges) {
    const { message } = await assertRejects(async () => await judge(), tb.InputError);
    assertMatch(message, /ES of wild is infinite on 1 of 320 days, first on 2020-10-27.*quantileLoss/);
  }
});

Deno.test("counts and choices are taken up to their limits, and refused at once beyond them", async () => {
  const fit = tb.fitGarch(returns);
  const portfolio = { returns: pair, weights: [0.5, 0.5] };
  const roll = (options) =>
    tb.rollForecasts(returns, { one: FORECASTERS.historicalSimulation }, { window: 418, ...options });
  await checkLimits([
    [(paths) => tb.horizonRisk(fit, 2, { paths }), [100], [99, 1e10], "number of simulations"],
    [(days) => tb.horizonRisk(fit, days, { paths: 100 }), [1], [0, 1.5], "number of days"],
    [(days) => tb.horizonRisk(fit, days, { paths: 1e6 }), [], [1e4], "would take too long"],
    [(days) => fit.forecast(days), [1], [0, 1e9], "number of days"],
    [
      (paths) => tb.forecastRisk(returns, FORECASTERS.sv, { horizon: 2, paths }),
      [100],
      [99, 1e10],
      "number of simulations",
    ],
    [(horizon) => tb.forecastRisk(returns, FORECASTERS.sv, { horizon }), [1], [0], "horizon"],
    [(levels) => tb.forecastRisk(returns, FORECASTERS.sv, { levels }), [[0.01]], [[]], "at least one level"],
    [(draws) => tb.monteCarlo({ draws }), [100], [99, 1e10], "number of simulations"],
    [(draws) => tb.copulaForecaster("t", { draws }), [100], [99, 1e10], "number of simulations"],
    [(dependenceWindow) => tb.copulaForecaster("t", { dependenceWindow }), [20], [19], "dependence window"],
    [(paretoTails) => tb.copulaForecaster("t", { paretoTails }), [0.1], [0, 0.6], "tail"],
    [(weights) => tb.forecastRisk({ ...portfolio, weights }, FORECASTERS.sv), [[1, 1]], [[1], [1, 1, 1]], "weights"],
    [(lambda) => tb.ewmaVolatility(returns, { lambda }), [0.01, 0.99], [0, 1], "strictly between"],
    [(window) => roll({ window, days: 1 }), [2], [1], "window"],
    [(days) => roll({ days }), [1, 2], [3], "Shorten either"],
    [(horizon) => roll({ horizon, days: 1 }), [2], [3], "Shorten either"],
    [(refitEvery) => roll({ refitEvery }), [1, Infinity], [0, 1.5], "refitEvery"],
    [(n) => roll({ regressors: { x: new Float64Array(n) } }), [420], [419, 421], "one for each"],
    [(n) => roll({ calendar: { x: new Float64Array(n) } }), [420, 421], [419, 422], "needs 420"],
    [(name) => roll({ calendar: { x: returns }, regressors: { [name]: returns } }), ["y"], ["x"], "both"],
  ]);
});

Deno.test("a tabulated function is exact at its nodes' spacing, and goes on straight beyond them", () => {
  // Between nodes h apart, a straight line misses x² by at most h²/4. Below 0.1 they are 0.00121 apart or less.
  const near = Float64Array.from(tb.linspace(0, 0.1, 997));
  close(tabulated((x) => x * x)(near.slice()), near.map((x) => x * x), 0.00121 ** 2 / 4);
  close(tabulated((x) => 2 * x)(Float64Array.of(-1e6, 1e6)), [-2e6, 2e6], 1e-3);
});

Deno.test("a fit, a filter and a bare number are refused where a forecaster or its risk belongs", () => {
  for (const model of [tb.fitGarch(returns), tb.garchFilter()]) {
    refuses(() => tb.forecastRisk(returns, model), "filteredForecaster(");
  }
  refuses(() => tb.forecastRisk(returns, { name: "bare", forecast: () => [0.02, 0.03] }), "{ var }");
});

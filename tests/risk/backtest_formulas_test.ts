// Every field of every backtest, against its formula. A simulated p-value is redone plainly, from the same stream.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { maximizeScalar } from "../../lib/numeric/scalar_search.ts";
import { chiSquaredSurvival } from "../../lib/numeric/special.ts";
import { fitJointRegression } from "../../lib/risk/backtests/joint_regression.ts";
import { overlappingCounts } from "../../lib/risk/backtests/overlap.ts";
import { likelySlip } from "../../lib/risk/backtests/slips.ts";
import { checkPeak, plainPValue } from "../support/estimates.ts";
import { close, refuses } from "../support/helpers.ts";

const DAYS = 120;
const level = 0.1;
const RUN = { simulations: 39, seed: 3 };
const days = tb.range(0, DAYS);

/** Forecasts that move, and returns that break the VaR on the given days alone. */
function recordOf(violated, length = DAYS) {
  const random = tb.randomStream(1);
  const volatility = tb.range(0, length).map((t) => 0.01 * (1.5 + Math.sin(t / 7)));
  const returns = volatility.map((s, t) =>
    s * (violated.includes(t) ? -1.3 - random.uniform() : 2.4 * random.uniform() - 1.2)
  );
  const es = volatility.map((s, t) => s * (1.8 + 0.1 * Math.cos(t)));
  return { returns, var: volatility.map((s) => 1.3 * s), es, volatility, level };
}

const CLUSTERED = [0, 1, 2, 30, 31, 33, 34, 80, 81, 82, 84, 119];
const SPREAD = [5, 13, 24, 31, 43, 50, 62, 70, 77, 90, 99, 105, 111];
const ORDINARY = [1, 9, 10, 32, 36, 51, 70, 71, 76, 101, 118];
const CASES = [CLUSTERED, SPREAD, ORDINARY];

const hitsOf = (violated) => days.map((t) => +violated.includes(t));
const logOf = (count, p) => count === 0 ? 0 : count * Math.log(p);
const bernoulli = (hits, trials, p = hits / trials) => logOf(hits, p) + logOf(trials - hits, 1 - p);
const repeated = (draw) => {
  const random = tb.randomStream(RUN.seed);
  return tb.range(0, RUN.simulations).map(() => draw(random));
};
const namesOf = ({ test, nullHypothesis }) => `${test}: ${nullHypothesis}`;
const numbersOf = (test) => [test.statistic, test.chiSquaredPValue, test.pValue, test.pValueError];

function drawViolations(random) {
  const violated = [];
  for (let t = -1; (t += Math.ceil(Math.log(random.uniform()) / Math.log(1 - level))) < DAYS;) violated.push(t);
  return violated;
}

function twoSided(statistic, simulated) {
  const [upper, lower] = [1, -1].map((sign) => plainPValue(sign * statistic, simulated.map((value) => sign * value)));
  const [pValue, error] = upper[0] <= 0.5 ? upper : lower;
  return [Math.min(1, 2 * pValue), 2 * error];
}

Deno.test("a backtest's row holds the likelihood ratios of its counts, each with its own degrees of freedom", () => {
  for (const violated of CASES) {
    const record = recordOf(violated);
    const hits = hitsOf(violated);
    const [n00, n01, n10, n11] = ["00", "01", "10", "11"]
      .map((pair) => days.filter((t) => `${hits[t]}${hits[t + 1]}` === pair).length);
    const coverage = 2 * (bernoulli(violated.length, DAYS) - bernoulli(violated.length, DAYS, level));
    const markov = 2 * (bernoulli(n01, n00 + n01) + bernoulli(n11, n10 + n11) - bernoulli(n01 + n11, DAYS - 1));
    const ofOneDegree = (ratio) => 2 * tb.normal().cdf(-Math.sqrt(Math.max(ratio, 0)));
    const dynamic = tb.dynamicQuantile(record);

    const { model, kind: _, ...row } = tb.backtest({ ...record, flags: [{ days: [1, 2] }, { days: [7] }] });
    const expected = {
      level,
      days: DAYS,
      violations: violated.length,
      expected: 12,
      binomial: tb.binomialTest(violated.length, DAYS, level).pValue,
      kupiec: ofOneDegree(coverage),
      independence: ofOneDegree(markov),
      conditionalCoverage: Math.exp(-(coverage + markov) / 2),
      dynamicQuantile: dynamic.pValue,
      flagged: 3,
      kupiecStatistic: coverage,
      independenceStatistic: markov,
      conditionalCoverageStatistic: coverage + markov,
      dynamicQuantileStatistic: dynamic.statistic,
      ...{ n00, n01, n10, n11 },
    };
    assertEquals([model, Object.keys(row), [...tb.violations(record)]], ["VaR", Object.keys(expected), hits]);
    close(Object.values(row), Object.values(expected), 1e-7);
  }

  const hasDynamic = (length, horizon = 1) =>
    tb.backtest({ ...recordOf([3], length), horizon }).dynamicQuantile !== null;
  assertEquals([hasDynamic(19), hasDynamic(20), hasDynamic(39, 2), hasDynamic(40, 2)], [false, true, false, true]);
  assertEquals([...tb.violations({ returns: [-1, -1.001], var: [1, 1], level })], [0, 1]);
});

Deno.test("Haas's test sums a ratio for each wait, and compares its χ² p-value with simulated ones", () => {
  const plain = (violated) => {
    const waits = violated.map((t, i) => t - (violated[i - 1] ?? -1));
    const statistic = 2 * tb.sum(waits.map((wait) => bernoulli(1, wait) - bernoulli(1, wait, level)));
    return [statistic, chiSquaredSurvival(statistic, violated.length)];
  };
  const simulated = repeated((random) => -plain(drawViolations(random))[1]);
  for (const violated of CASES) {
    const [statistic, pValue] = plain(violated);
    const test = tb.timeBetweenFailures(recordOf(violated), RUN);
    close(numbersOf(test), [statistic, pValue, ...plainPValue(-pValue, simulated)], 1e-10);
  }

  // A simulated record without a violation is no worse than any other.
  const rare = tb.timeBetweenFailures({ ...recordOf([0], 10), level: 1e-6 }, RUN);
  assertEquals(rare.pValue, 1 / 40);
});

Deno.test("the duration test is a censored Weibull likelihood ratio, two-sided among shuffled days", () => {
  const plain = (violated) => {
    const complete = violated.slice(1).map((t, i) => t - violated[i]);
    const censored = [violated[0] > 0 ? violated[0] + 1 : 0, DAYS - 1 - violated.at(-1)];
    const likelihood = (b) => {
      const rate = complete.length / tb.sum([...complete, ...censored].map((wait) => wait ** b));
      return tb.sum(complete.map((wait) => Math.log(b * rate * wait ** (b - 1))));
    };
    const { x: shape, value } = maximizeScalar(likelihood, 0.01, 10);
    const statistic = 2 * (value - likelihood(1));
    return { shape, statistic, signed: Math.sign(shape - 1) * statistic };
  };

  for (const violated of [...CASES, [10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110]]) {
    const order = [...days];
    const simulated = repeated((random) => {
      violated.forEach((_, i) => {
        const j = i + random.index(DAYS - i);
        [order[i], order[j]] = [order[j], order[i]];
      });
      return plain(order.slice(0, violated.length).sort((a, b) => a - b)).signed;
    });
    const { shape, statistic, signed } = plain(violated);
    const test = tb.durationTest(recordOf(violated), RUN);
    const expected = [statistic, chiSquaredSurvival(statistic, 1), ...twoSided(signed, simulated), shape];
    close([...numbersOf(test), test.shape], expected, 1e-5);
  }
});

Deno.test("the dynamic quantile test is a regression of hits on their lags and the VaR", () => {
  const plain = (violated, lags, limits) => {
    const hits = hitsOf(violated).map((hit) => hit - level);
    const lagged = tb.range(1, lags + 1).map((lag) => [`lag${lag}`, hits.slice(lags - lag, -lag)]);
    const regressors = { ...Object.fromEntries(lagged), ...limits && { limit: limits.slice(lags) } };
    const { residuals } = tb.leastSquares(hits.slice(lags), regressors);
    return tb.sum(residuals.map((e, t) => (hits[t + lags] - e) ** 2)) / (level * (1 - level));
  };

  for (const [violated, lags] of [[CLUSTERED, 4], [SPREAD, 2], [ORDINARY, 0]]) {
    const record = recordOf(violated);
    const statistic = plain(violated, lags, record.var);
    const simulated = repeated((random) => plain(drawViolations(random), lags, record.var));
    const expected = [statistic, chiSquaredSurvival(statistic, lags + 2), ...plainPValue(statistic, simulated)];
    close(numbersOf(tb.dynamicQuantile(record, { lags, ...RUN })), expected, 1e-9);
  }

  // A constant VaR, and lags without a violation, take their degrees of freedom with them.
  const flat = { returns: hitsOf(ORDINARY).map((hit) => -2 * hit), var: days.map(() => 1), level };
  close(tb.dynamicQuantile(flat, RUN).chiSquaredPValue, chiSquaredSurvival(plain(ORDINARY, 4), 5), 1e-10);
  const never = (DAYS - 4) * level / (1 - level);
  close(tb.dynamicQuantile(recordOf([]), RUN).chiSquaredPValue, Math.exp(-never / 2), 1e-10);
});

Deno.test("McNeil and Frey's test is a bootstrapped t ratio, with or without a volatility", () => {
  const tRatio = (x) => tb.mean(x) / tb.standardDeviation(x) * Math.sqrt(x.length);
  const { volatility, ...bare } = recordOf(ORDINARY);
  for (const record of [bare, { ...bare, volatility }]) {
    const residuals = ORDINARY.map((t) => (-bare.returns[t] - bare.es[t]) / (record.volatility ? volatility[t] : 1));
    const draw = (random) => residuals.map(() => residuals[random.index(residuals.length)] - tb.mean(residuals));
    const simulated = repeated((random) => tRatio(draw(random)));
    const test = tb.mcneilFreyTest(record, RUN);
    close([test.statistic, test.pValue, test.pValueError], [
      tRatio(residuals),
      ...plainPValue(tRatio(residuals), simulated),
    ], 1e-10);
    close(test.simulated, simulated, 1e-10);
  }
});

Deno.test("Acerbi and Szekely's Z₂ is judged among exponential excesses that honour the ES", () => {
  const record = recordOf(ORDINARY);
  const { returns, es, var: limits } = record;
  const z2 = (violated, lossOn) => 1 - tb.sum(violated.map((t) => lossOn(t) / es[t])) / (DAYS * level);
  const statistic = z2(ORDINARY, (t) => -returns[t]);
  const simulated = repeated((random) =>
    z2(drawViolations(random), (t) => limits[t] + (es[t] - limits[t]) * -Math.log(random.uniform()))
  );

  const test = tb.acerbiSzekelyTest(record, RUN);
  close([test.statistic, ...test.simulated], [statistic, ...simulated], 1e-10);
  close([test.pValue, test.pValueError], plainPValue(-statistic, simulated.map((value) => -value)), 1e-12);
});

for (const version of ["strict", "auxiliary", "intercept"]) {
  Deno.test(`the ${version} ES regression minimises the joint loss, and tests by its sandwich on the right degrees`, () => {
    const record = recordOf(ORDINARY);
    const isFree = version !== "intercept";
    const w = tb.affine(record.es, -1);
    const x = version === "auxiliary" ? tb.affine(record.var, -1) : w;
    const response = record.returns.map((value, t) => isFree ? value : value - w[t]);
    const top = Math.max(...response);
    const y = tb.affine(response, 1, -top);

    const { quantile, shortfall } = fitJointRegression({ y, x, w: isFree ? w : null, level });
    const linesOf = ([a, b, c, d = 0], t) => ({ q: a + b * x[t], e: c + d * w[t] });
    const loss = (at) =>
      tb.sum(days.map((t) => {
        const { q, e } = linesOf(at, t);
        return (e - q + (y[t] <= q) * (q - y[t]) / level) / -e + Math.log(-e);
      }));
    const estimates = [...quantile, ...shortfall];
    checkPeak((at) => -loss(at), estimates, [1e-6, 1e-4, 1e-6, 1e-4]);

    // W = bᵀ A B⁻¹ A b, with A = Σ zzᵀ/e², B = s² Σ zzᵀ w²/e⁴ and z = (1, w).
    const lines = days.map((t) => linesOf(estimates, t));
    const variance = tb.mean(lines.map(({ q, e }, t) => ((q + Math.min(y[t] - q, 0) / level - e) / w[t]) ** 2));
    const [a0, a1, a2] = [0, 1, 2].map((k) => tb.sum(lines.map(({ e }, t) => w[t] ** k / e ** 2)));
    const [b0, b1, b2] = [0, 1, 2].map((k) => variance * tb.sum(lines.map(({ e }, t) => w[t] ** (k + 2) / e ** 4)));
    const intercept = shortfall[0] + top;
    const slope = shortfall[1] ?? 1;
    const [u, v] = [a0 * intercept + a1 * (slope - 1), a1 * intercept + a2 * (slope - 1)];
    const statistic = isFree ? (b2 * u * u - 2 * b1 * u * v + b0 * v * v) / (b0 * b2 - b1 * b1) : -u / Math.sqrt(b0);
    // χ²(2) has the survival function e^(−x/2).
    const asymptotic = isFree ? Math.exp(-statistic / 2) : tb.normal().cdf(-statistic);

    const calm = days.filter((t) => !ORDINARY.includes(t)).map((t) =>
      (record.returns[t] + record.var[t]) / record.es[t]
    );
    const simulated = repeated((random) => {
      const returns = record.var.map((limit, t) =>
        random.uniform() < level
          ? -limit + (record.es[t] - limit) * Math.log(random.uniform())
          : -limit + record.es[t] * calm[random.index(calm.length)]
      );
      return tb.shortfallRegressionTest({ ...record, returns }, { version, simulations: 1 }).statistic;
    });

    const test = tb.shortfallRegressionTest(record, { version, ...RUN });
    const expected = [statistic, asymptotic, ...plainPValue(statistic, simulated), intercept, slope];
    close([...numbersOf(test), test.intercept, test.slope], expected, 1e-7);
    const hypothesis = isFree ? "ES is right, on calm and on stormy days" : "ES is not too low";
    assertEquals(namesOf(test), `ES regression, ${version}: ${hypothesis}`);
  });
}

/** Each test of a record, with the defaults that its documentation states. */
const USUAL = { simulations: 2000, seed: 1 };
const TESTS = {
  independence: undefined,
  conditionalCoverage: undefined,
  timeBetweenFailures: USUAL,
  durationTest: USUAL,
  dynamicQuantile: { ...USUAL, lags: 4 },
  mcneilFreyTest: USUAL,
  acerbiSzekelyTest: USUAL,
  shortfallRegressionTest: { version: "strict", simulations: 200, seed: 1 },
};

for (const [name, defaults] of Object.entries(TESTS)) {
  Deno.test(`${name} has its stated defaults, and over two days doubles the lower p-value of odd and even days`, () => {
    const record = recordOf(CLUSTERED.concat(3, 5, 6));
    const ordinary = recordOf(ORDINARY);
    if (defaults) assertEquals({ ...tb[name](ordinary) }, { ...tb[name](ordinary, defaults) });

    const test = (one) => defaults ? tb[name](one, RUN) : tb[name](one);
    const halves = [0, 1].map((parity) => {
      const thinned = (key) => [key, record[key].filter((_, t) => t % 2 === parity)];
      return test({ level, ...Object.fromEntries(["returns", "var", "es", "volatility"].map(thinned)) });
    });
    const pValueOf = (half) => half.exactPValue ?? half.pValue;
    const worst = tb.minBy(halves, pValueOf);
    const whole = test({ ...record, horizon: 2 });
    assertEquals([whole.statistic, whole.pValue], [worst.statistic, Math.min(1, 2 * pValueOf(worst))]);
    for (const key of ["exactPValue", "chiSquaredPValue", "pValueError"].filter((key) => key in worst)) {
      assertEquals(whole[key], Math.min(1, 2 * worst[key]));
    }
  });
}

Deno.test("the count of overlapping violations is judged among those of normal sums", () => {
  const random = tb.randomStream(1, 30, 3);
  const limit = Math.sqrt(3) * tb.normal().quantile(level);
  const counts = tb.range(0, 2000).map(() => {
    const steps = tb.range(0, 32).map(() => random.normal());
    return tb.range(0, 30).filter((t) => steps[t] + steps[t + 1] + steps[t + 2] < limit).length;
  });
  assertEquals([...overlappingCounts(30, level, 3)], counts);

  for (const count of [0, 3, 8]) {
    const test = tb.countTest({ ...recordOf(tb.range(0, count), 30), horizon: 3 });
    const { statistic, pValue } = tb.kupiec(count, 30, level);
    close(numbersOf(test), [statistic, pValue, ...twoSided(count, counts)], 1e-12);
  }
});

Deno.test("Basel's charge is √10 times the larger of the last VaR and a multiple of the last 60 days' mean", () => {
  // The VaR of day t is t + 1, so the last 60 of 300 have the mean 270.5. Day 49 is the last that does not count.
  const rising = tb.range(1, 301);
  const capitalOf = (count, limits = rising) => {
    const returns = limits.map((limit, t) => t >= 49 && t < 50 + count ? -2 * limit : 0);
    return tb.baselCapital({ returns, var: limits, level: 0.01 });
  };

  [3, 3, 3, 3, 3, 3.4, 3.5, 3.65, 3.75, 3.85, 4, 4].forEach((multiplier, violations) => {
    const { charge, kind: _, ...rest } = capitalOf(violations);
    assertEquals(rest, { violations, zone: violations < 5 ? "green" : violations < 10 ? "yellow" : "red", multiplier });
    close(charge, Math.sqrt(10) * multiplier * 270.5, 1e-9);
  });
  close(capitalOf(0, rising.with(-1, 5000)).charge, Math.sqrt(10) * 5000, 1e-9);

  const cumulative = [0, 4, 5, 9].map((count) => tb.trafficLight(count).cumulativeProbability);
  close(cumulative, [0.0811, 0.8922, 0.9588, 0.9997], 5e-5);
  close(tb.trafficLight(1, 3, 0.5).cumulativeProbability, 0.5, 1e-12);
});

Deno.test("a slip of sign or unit is named from its limit on, and a model that is merely bad is not", () => {
  const count = 20;
  const each = (value) => new Array(count).fill(value);
  const firstOf = (many, value, other) => each(other).fill(value, 0, many);
  const swinging = (size, falls = count / 2) => firstOf(falls, -size, size);
  const slipOf = (returns, limits, more) => likelySlip({ returns, var: limits, level: 0.05, ...more });
  const small = swinging(0.01);
  const shortfall = (ratio) => [small, each(0.02), { es: each(0.02 * ratio) }];

  // Each row: words of the warning, a record that draws it, and the nearest one that does not.
  const rows = [
    ["change its sign", [small, firstOf(16, -0.02, 0.02)], [small, firstOf(15, -0.02, 0.02)]],
    ["change its sign", [swinging(0.01, 11), each(-0.001)], [small, each(-0.001)]],
    ["change its sign", [swinging(0.01, 13), each(-0.001), { level: 0.3 }], [swinging(0.01, 12), each(-0.001), {
      level: 0.3,
    }]],
    ["a percent VaR", [small, each(0.405)], [small, each(0.395)]],
    ["a percent VaR", [swinging(0.001), each(0.21)], [swinging(0.001), each(0.2)]],
    ["a percent VaR", [small.slice(5, 15), each(2).slice(10)], [small.slice(5, 14), each(2).slice(11)]],
    ["a percent VaR", [small, each(2)], [each(0), each(2)]],
    ["percent returns", [swinging(1), each(0.066)], [swinging(1), each(0.067)]],
    ["percent returns", [swinging(9), each(0.19)], [swinging(9), each(0.2)]],
    ["percent returns", [swinging(0.21), each(0.001)], [swinging(0.19), each(0.001)]],
    ["percent returns", [swinging(1, 6), each(0.01)], [swinging(1, 5), each(0.01)]],
    ["percent returns", [swinging(1), each(0.01), { level: 0.1 }], [swinging(1), each(0.01), { level: 0.11 }]],
    ["in one unit", shortfall(100.5), shortfall(100)],
    ["in one unit", shortfall(199.5), shortfall(200)],
    ["in one unit", shortfall(0.066), shortfall(0.067)],
    ["in one unit", shortfall(0.001), shortfall(0)],
    ["in one unit", [small, each(0.02), { es: firstOf(11, 2.5, 0.03) }], [small, each(0.02), {
      es: each(0.03).fill(2.5, 4, 12),
    }]],
  ];
  assertStringIncludes(slipOf(tb.range(100, 140), tb.range(100, 140)), "prices");
  rows.forEach(([words, slipped, sound], i) => {
    assertStringIncludes(`${i} ${slipOf(...slipped)}`, words);
    assertEquals([i, slipOf(...sound)], [i, undefined]);
  });
});

Deno.test("each loss follows its formula, on a violation and on a calm day", () => {
  const record = { returns: [-5, 0.5], var: [2, 3], es: [2.5, 4], level };
  close([tb.lopezLoss(record), tb.lopezLoss(record, { unit: 10 })], [[10, 0], [901, 0]], 1e-12);
  close(
    [{}, { unit: 10 }].map((options) => tb.angelidisDegiannakisLoss(record, options)),
    [[8.75, 0], [650, 0]],
    1e-12,
  );
  close(tb.quantileLoss(record), [2.7, 0.35], 1e-12);
  close(tb.fisslerZiegelLoss(record), [12 + 0.8 + Math.log(2.5) - 1, 0.75 + Math.log(4) - 1], 1e-12);

  refuses(() => tb.fisslerZiegelLoss({ ...record, es: [1, 0] }), "is 0 on day 1");
  refuses(() => tb.angelidisDegiannakisLoss({ ...record, es: [NaN, 1] }), "day 0");
  refuses(() => tb.fisslerZiegelLoss({ ...record, es: [1] }), "equally long");
});

const lossesOf = (shift, seed) =>
  tb.sample(tb.normal(), 70, tb.randomStream(seed)).map((z, t) => shift + z + Math.sin(t));

Deno.test("Diebold and Mariano's statistic has Newey and West's variance, by default on ⌊n^⅓⌋ lags", () => {
  const [a, b] = [lossesOf(0, 1), lossesOf(0.3, 2)];
  const d = a.map((loss, t) => loss - b[t]);
  for (const [options, lags] of [[{}, 4], [{ lags: 0 }, 0], [{ lags: 1 }, 1]]) {
    const weight = (s, t) => Math.max(0, 1 - Math.abs(s - t) / (lags + 1));
    const products = d.map((x, s) => tb.sum(d.map((y, t) => weight(s, t) * (x - tb.mean(d)) * (y - tb.mean(d)))));
    const statistic = tb.mean(d) / Math.sqrt(tb.sum(products) / (70 * 69));
    const test = tb.dieboldMariano(a, b, options);
    close([test.statistic, test.pValue], [
      statistic,
      2 * tb.studentT(69).cdf(-Math.abs(statistic) * Math.sqrt(67 / 69)),
    ], 1e-10);
  }
  const same = tb.dieboldMariano(a, a);
  assertEquals([same.statistic, same.pValue], [0, 1]);
});

Deno.test("the model confidence set is a plain elimination on circular blocks", () => {
  const losses = { a: lossesOf(0.3, 1), b: lossesOf(0, 2), c: lossesOf(0.6, 3), d: lossesOf(0.25, 4) };
  const resamples = repeated((random) =>
    tb.range(0, 12).map(() => random.index(70)).flatMap((start) => tb.range(start, start + 6)).slice(0, 70)
  );

  const pValues = {};
  let highest = 0;
  for (let alive = Object.keys(losses); alive.length > 1;) {
    const gap = (model, t) => losses[model][t % 70] - tb.mean(alive.map((other) => losses[other][t % 70]));
    const ratios = alive.map((model) => {
      const centre = tb.mean(tb.range(0, 70).map((t) => gap(model, t)));
      const noise = resamples.map((resample) => tb.mean(resample.map((t) => gap(model, t))) - centre);
      const error = Math.sqrt(tb.mean(noise.map((value) => value ** 2)));
      return { model, observed: centre / error, simulated: noise.map((value) => value / error) };
    });
    const worst = tb.minBy(ratios, ({ observed }) => -observed);
    const beyond = resamples.filter((_, b) => ratios.some(({ simulated }) => simulated[b] >= worst.observed));
    pValues[worst.model] = highest = Math.max(highest, beyond.length / resamples.length);
    alive = alive.filter((model) => model !== worst.model);
  }

  const significance = Object.values(pValues)[1];
  const expected = Object.entries(losses).map(([model, series]) => {
    const pValue = pValues[model] ?? 1;
    return { model, loss: tb.mean(series), pValue, inSet: pValue >= significance, kind: "ranked-model" };
  });
  assert(expected.some(({ inSet }) => !inSet));
  assertEquals(
    [...tb.modelConfidenceSet(losses, { block: 6, significance, ...RUN })],
    expected.sort((a, b) => a.loss - b.loss),
  );
  assertEquals(tb.modelConfidenceSet(losses), tb.modelConfidenceSet(losses, { ...USUAL, block: 5, significance: 0.1 }));
  assertEquals(tb.modelConfidenceSet({ a: losses.a, twin: losses.a }, RUN).map(({ pValue }) => pValue), [1, 1]);
});

Deno.test("following the best takes each day's forecasts and flags from the leader of the days before", () => {
  const candidate = (size, losses, flagged) => ({
    returns: losses,
    var: losses.map(() => size),
    es: losses.map(() => 2 * size),
    volatility: losses.map(() => 3 * size),
    flags: [{ reason: `doubt ${size}`, days: flagged }],
    level,
    first: 0,
  });
  const candidates = [candidate(1, [2, 9, 0, 0, 0], [1, 4]), candidate(2, [1, 1, 1, 20, 1], [0])];
  const follow = (options, some = candidates) => tb.followBest(some, ({ returns }) => returns, options);

  const { choices, var: limits, es, volatility, flags } = follow();
  assertEquals([choices, flags], [[0, 1, 1, 1, 0], [{ reason: "doubt 1", days: [4] }]]);
  close([limits, es, volatility], [[1, 2, 2, 2, 1], [2, 4, 4, 4, 2], [3, 6, 6, 6, 3]], 0);
  assertEquals([follow({ warmUp: 3 }).choices, follow({ initial: 1 }).choices], [[0, 0, 0, 1, 0], [1, 1, 1, 1, 0]]);
  assertEquals(follow({}, candidates.map((one) => ({ ...one, horizon: 2 }))).choices, [0, 0, 1, 1, 1]);

  refuses(() => follow({ initial: 2 }), "no candidate at index 2");
  refuses(() => follow({ warmUp: 0 }), "warm-up");
  for (const change of [{ level: 0.01 }, { first: 1 }, { returns: [1] }]) {
    refuses(() => follow({}, [candidates[0], { ...candidates[1], ...change }]), "same days");
  }
});

Deno.test("no exact p-value exceeds 1, though its sum of chances is rounded", () => {
  for (const length of tb.range(10, 200, 10)) {
    const record = recordOf(tb.range(0, length / 10).map((i) => i === 1 ? 1 : 10 * i), length);
    const tests = [tb.kupiec(length / 10, length, level), tb.independence(record), tb.conditionalCoverage(record)];
    assert(tests.every(({ exactPValue }) => exactPValue > 0 && exactPValue <= 1), `${length}`);
  }
});

// Each variance model, written again from its equation. One that is listed here is tested by the battery.
import * as tb from "tailbook";
import { INNOVATIONS } from "../../lib/distributions/laws/catalogue.ts";

/** Shapes that are not a law's starts. */
const SHAPES = { "ged": { shape: 1.4 }, "skew-t": { shape: 9, skew: 0.8 } };

/** Every law of the catalogue: its parameters, and how to make it. */
export const LAWS = Object.fromEntries(INNOVATIONS.map(({ id, label, shapes, law }) => [id, {
  label,
  shapes: SHAPES[id] ?? Object.fromEntries(shapes.map(({ name, start }) => [name, start])),
  law: (values) => law(shapes.map(({ name }) => values[name])),
}]));

/** alpha, or alpha1, alpha2, … They are looked up once for each set of values. */
const groups = new WeakMap();
function group(values, name) {
  if (!groups.has(values)) groups.set(values, Object.groupBy(Object.keys(values), (key) => key.replace(/\d$/, "")));
  return (groups.get(values)[name] ?? []).map((key) => values[key]);
}

const over = (values, name, term) => group(values, name).reduce((total, weight, i) => total + weight * term(i + 1), 0);
const lagsIn = (values) => Math.max(group(values, "alpha").length, group(values, "beta").length);

// A recursion takes the parameters and the start, and gives day t's variance from the shocks e and variances h before it.
// `start.mean(f)` is the start-up rule's mean of f(e), and `start.isFirst` says that the rule is "first-variance".

const squared = (values, { h0, isFirst }) => (e, h, t, added) => {
  if (isFirst && t < lagsIn(values)) return h0;
  const square = (lag) => lag > t ? h0 : e[t - lag] ** 2;
  const ofFalls = (lag) => lag > t ? h0 / 2 : Math.min(e[t - lag], 0) ** 2;
  return values.omega + added + over(values, "alpha", square) + over(values, "gamma", ofFalls) +
    over(values, "beta", (lag) => h[t - lag] ?? h0);
};

const exponential = (values, { h0, isFirst }) => (e, h, t, added) => {
  if (isFirst && t < lagsIn(values)) return h0;
  const z = (lag) => lag > t ? 0 : e[t - lag] / Math.sqrt(h[t - lag]);
  const size = (lag) => lag > t ? Math.sqrt(2 / Math.PI) : Math.abs(z(lag));
  const memory = over(values, "beta", (lag) => Math.log(h[t - lag] ?? h0));
  return Math.exp(values.omega + added + over(values, "alpha", size) + over(values, "gamma", z) + memory);
};

function power(values, { h0, isFirst, mean }) {
  const { omega, delta } = values;
  const newsOf = (lag) => (shock) => (Math.abs(shock) - (group(values, "gamma")[lag - 1] ?? 0) * shock) ** delta;
  return (e, h, t, added) => {
    if (isFirst && t < lagsIn(values)) return mean((shock) => Math.abs(shock) ** delta) ** (2 / delta);
    const news = over(values, "alpha", (lag) => lag > t ? mean(newsOf(lag)) : newsOf(lag)(e[t - lag]));
    return (omega + added + news + over(values, "beta", (lag) => (h[t - lag] ?? h0) ** (delta / 2))) ** (2 / delta);
  };
}

function twoSpeeds({ omega, alpha, beta, rho, eta }, { h0, isFirst }) {
  const q = [];
  return (e, h, t, added) => {
    if (isFirst && t === 0) return (q[0] = omega / (1 - rho)) + h0;
    const [square, variance, level] = t === 0 ? [h0, h0, h0] : [e[t - 1] ** 2, h[t - 1], q[t - 1]];
    q[t] = omega + added + rho * level + eta * (square - variance);
    return q[t] + alpha * (square - level) + beta * (variance - level);
  };
}

function fractional({ omega, alpha, d, beta }, { h0, isFirst }) {
  // The coefficients of (1 − L)ᵈ to 1000 lags, and then of 1 − βL − (1 − αL)(1 − L)ᵈ.
  const difference = [1];
  for (let k = 1; k <= 1000; k++) difference[k] = difference[k - 1] * (k - 1 - d) / k;
  const weights = tb.range(1, 1002).map((k) => alpha * difference[k - 1] - (difference[k] ?? 0) - (k === 1 ? beta : 0));

  const allWeights = tb.sum(weights);

  return (e, h, t, added) => {
    if (isFirst && t === 0) return h0;
    // Each square before the sample is h0.
    let total = omega + added + beta * (h[t - 1] ?? h0) + allWeights * h0;
    for (let k = 1; k <= Math.min(t, weights.length); k++) total += weights[k - 1] * (e[t - k] * e[t - k] - h0);
    return total;
  };
}

/** Engle and Ng's NAGARCH, as a user would write it. */
export const OWN_MODEL = {
  name: "NAGARCH",
  parameters: {
    omega: { start: 0.02, lower: 1e-8, power: 2 },
    alpha: { start: 0.08, lower: 0 },
    gamma: { start: 0 },
    beta: { start: 0.85, lower: 0 },
  },
  next: ({ omega, alpha, gamma, beta }, past) =>
    omega + alpha * (past.shock(1) - gamma * Math.sqrt(past.variance(1))) ** 2 + beta * past.variance(1),
};

const shifted = ({ omega, alpha, gamma, beta }, { h0 }) => (e, h, t, added) =>
  t === 0 ? h0 : omega + added + alpha * (e[t - 1] - gamma * Math.sqrt(h[t - 1])) ** 2 + beta * h[t - 1];

/**
 * `values` are for returns in percent, `count` is the number that a fit estimates, and `state` is the function of h in
 * which the recursion is linear. `persistence` gets the mean of a function of z.
 */
export const MODELS = [
  {
    options: { variance: "arch", p: 2 },
    label: "ARCH(2)",
    values: { omega: 0.5, alpha1: 0.2, alpha2: 0.15 },
    count: 3,
    recursion: squared,
    persistence: () => 0.35,
  },
  {
    options: { variance: "garch" },
    label: "GARCH(1,1)",
    values: { omega: 0.04, alpha: 0.09, beta: 0.87 },
    count: 3,
    recursion: squared,
    persistence: () => 0.96,
  },
  {
    options: { variance: "igarch" },
    label: "IGARCH(1,1)",
    values: { omega: 0, alpha: 0.04, beta: 0.96 },
    derived: ["omega", "beta"],
    count: 1,
    recursion: squared,
    persistence: () => 1,
  },
  {
    options: { variance: "gjr" },
    label: "GJR(1,1)",
    values: { omega: 0.04, alpha: 0.05, gamma: 0.1, beta: 0.85 },
    count: 4,
    recursion: squared,
    persistence: (mean) => 0.9 + 0.1 * mean((z) => Math.min(z, 0) ** 2),
  },
  {
    options: { variance: "egarch" },
    label: "EGARCH(1,1)",
    values: { omega: -0.15, alpha: 0.2, gamma: -0.12, beta: 0.95 },
    count: 4,
    recursion: exponential,
    state: Math.log,
    persistence: () => 0.95,
  },
  {
    options: { variance: "aparch" },
    label: "APARCH(1,1)",
    values: { omega: 0.04, alpha: 0.12, gamma: 0.5, beta: 0.86, delta: 1.2 },
    count: 5,
    recursion: power,
    state: (h) => h ** 0.6,
    persistence: (mean) => 0.86 + 0.12 * mean((z) => (Math.abs(z) - 0.5 * z) ** 1.2),
  },
  {
    options: { variance: "component" },
    label: "Component GARCH",
    values: { omega: 0.01, alpha: 0.14, beta: 0.55, rho: 0.99, eta: 0.04 },
    count: 5,
    recursion: twoSpeeds,
    persistence: () => 0.99,
  },
  {
    options: { variance: "figarch" },
    label: "FIGARCH(1,d,1)",
    values: { omega: 0.06, alpha: 0.2, d: 0.45, beta: 0.5 },
    count: 4,
    recursion: fractional,
    persistence: () => 1,
  },
  {
    options: { variance: OWN_MODEL },
    label: "NAGARCH",
    values: { omega: 0.04, alpha: 0.08, gamma: 0.7, beta: 0.84 },
    count: 4,
    recursion: shifted,
    persistence: () => 0.84 + 0.08 * 1.49,
    /** Its expectations are sums over 200 quantiles. */
    tolerance: 2e-3,
  },
];

/** Further lags, whose estimates are too weakly determined for a test of the search. */
export const HIGHER_ORDERS = [
  {
    options: { variance: "gjr", p: 2, q: 3, asymmetry: 2 },
    values: { omega: 0.05, alpha1: 0.03, alpha2: 0.04, gamma1: 0.06, gamma2: 0.03, beta1: 0.4, beta2: 0.3, beta3: 0.1 },
    recursion: squared,
  },
  {
    options: { variance: "egarch", p: 2, q: 2, asymmetry: 2 },
    values: { omega: -0.2, alpha1: 0.1, alpha2: 0.17, gamma1: -0.15, gamma2: 0.04, beta1: 0.6, beta2: 0.33 },
    recursion: exponential,
  },
  {
    options: { variance: "aparch", p: 2, q: 2, asymmetry: 1 },
    values: { omega: 0.05, alpha1: 0.06, alpha2: 0.1, gamma: 0.6, beta1: 0.5, beta2: 0.32, delta: 1.1 },
    recursion: power,
    /** Its grid merges states that differ in their lags. */
    tolerance: 5e-3,
  },
];

function startMean(startUp, values) {
  if (startUp !== "backcast") return tb.mean(values);
  return 0.7 ** values.length * tb.mean(values) + 0.3 * tb.sum(values.map((value, j) => 0.7 ** j * value));
}

/**
 * The mean, variance and z of each day but the first `ar`, and the mean and variance of the day after. The start comes
 * from the first `startDays`. Regressors need a value for that last day too.
 */
export function plainFilter({ recursion }, options, values, returns, startDays = returns.length) {
  const { ar = 0, inMean = "none", startUp, meanRegressors = {}, varianceRegressors = {} } = options;
  const termOf = (prefix, regressors, t) =>
    tb.sum(Object.entries(regressors).map(([name, column]) => values[prefix + name] * column[t + ar]));

  const days = tb.range(0, returns.length - ar + 1);
  const raw = [];
  const linear = days.map((t) => {
    const lagged = over(values, "phi", (lag) => returns[t + ar - lag]) +
      over(values, "theta", (lag) => raw[t - lag] ?? 0);
    const mean = (values.c ?? 0) + lagged + termOf("mean.", meanRegressors, t);
    raw[t] = returns[t + ar] - mean;
    return mean;
  });

  const mean = (f) => startMean(startUp, raw.slice(0, startDays - ar).map(f));
  const next = recursion(values, { h0: mean((shock) => shock * shock), isFirst: startUp === "first-variance", mean });
  const shocks = [];
  const variances = [];
  const means = days.map((t) => {
    const h = variances[t] = next(shocks, variances, t, termOf("variance.", varianceRegressors, t));
    const premium = { none: 0, volatility: values.lambda * Math.sqrt(h), variance: values.lambda * h }[inMean];
    shocks[t] = raw[t] - premium;
    return linear[t] + premium;
  });

  const z = shocks.slice(0, -1).map((shock, t) => shock / Math.sqrt(variances[t]));
  const law = LAWS[options.distribution ?? "normal"].law(values);
  const terms = z.map((value, t) => law.logDensity(value) - Math.log(variances[t]) / 2);
  return { means, variances, z, terms, logLikelihood: tb.sum(terms) };
}

// Stochastic volatility, written again from its equations.
import * as tb from "tailbook";

const density = (x, mean, variance) =>
  Math.exp(-((x - mean) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);

/** The exact filter on an even grid of log variances. `predicted` has one more day, and `nodes` and `mass` are that day's. */
export function plainSv(returns, { mean, persistence, noiseVariance, c = 0, shape, leverage = 0 }) {
  const law = shape ? tb.studentT(shape) : tb.normal();
  const spread = Math.sqrt(noiseVariance / (1 - persistence ** 2));
  const nodes = tb.linspace(mean - 6 * spread, mean + 6 * spread, 56);
  const normalised = (weights) => tb.affine(weights, 1 / tb.sum(weights));
  const volatility = (weights) => Math.sqrt(tb.sum(weights.map((weight, i) => weight * Math.exp(nodes[i]))));

  let mass = normalised(nodes.map((h) => density(h, mean, spread ** 2)));
  let logLikelihood = 0;
  const predicted = [volatility(mass)];
  const filtered = [];
  for (const value of returns) {
    const z = nodes.map((h) => (value - c) * Math.exp(-h / 2));
    const joint = mass.map((weight, i) => weight * Math.exp(law.logDensity(z[i]) - nodes[i] / 2));
    logLikelihood += Math.log(tb.sum(joint));
    filtered.push(volatility(normalised(joint)));

    const centres = nodes.map((h, i) => mean + persistence * (h - mean) + Math.sqrt(noiseVariance) * leverage * z[i]);
    const own = noiseVariance * (1 - leverage ** 2);
    mass = normalised(
      nodes.map((to) => joint.reduce((total, weight, i) => total + weight * density(to, centres[i], own), 0)),
    );
    predicted.push(volatility(mass));
  }

  return { logLikelihood, predicted, filtered, nodes, mass, law };
}

/** The Kalman filter on log squares, whose error has the mean ψ(½) + ln 2 and the variance π²/2. */
export function plainKalman(returns, { mean, persistence, noiseVariance }, centre) {
  let state = mean;
  let variance = noiseVariance / (1 - persistence ** 2);
  const volatility = () => Math.sqrt(Math.exp(state + variance / 2));

  let logLikelihood = 0;
  const predicted = [volatility()];
  const filtered = [];
  for (const value of returns) {
    const y = Math.log((value - centre) ** 2) + 1.2703628454614782;
    const total = variance + Math.PI ** 2 / 2;
    logLikelihood += Math.log(density(y, state, total));
    state += variance / total * (y - state);
    variance *= 1 - variance / total;
    filtered.push(volatility());

    state = mean + persistence * (state - mean);
    variance = persistence ** 2 * variance + noiseVariance;
    predicted.push(volatility());
  }

  return { logLikelihood, predicted, filtered };
}

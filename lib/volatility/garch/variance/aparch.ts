// sₜ = ω + Σ αᵢ (|eₜ₋ᵢ| − γᵢeₜ₋ᵢ)^δ + Σ βⱼ sₜ₋ⱼ, with s = σ^δ (Ding, Granger and Engle, 1993). Before the sample each news
// term is its own mean, as in Laurent (2004).
import type { Shocks } from "../../../distributions/laws/family.ts";
import { dot, filled, range, sum } from "../../../numeric/arrays.ts";
import { exp, log } from "../../../numeric/elementary.ts";
import { once } from "../../../numeric/results.ts";
import { bounded, checkAsymmetry } from "../lagged/form.ts";
import { accumulate, addLagged, columns, type Sample, times } from "../sample.ts";
import { aparchOutlook, type Outcome } from "./aparch_outlook.ts";
import { expectation, shockRule } from "./expectation.ts";
import {
  OMEGA,
  type Order,
  type Outlook,
  PATTERNS,
  type Recursion,
  type Variance,
  type VarianceKind,
  type VarianceProcess,
  type Weights,
  withScaledIntercepts,
} from "./variance.ts";

interface Parameters {
  readonly omega: number;
  readonly alphas: readonly number[];
  /** One for each α; 0 where it has none. */
  readonly gammas: readonly number[];
  readonly betas: readonly number[];
  readonly delta: number;
}

function parametersOf({ p, q, asymmetry }: Order, w: Weights): Parameters {
  const beta = 1 + p + asymmetry;
  const gammas = [...w.slice(1 + p, beta), ...filled(p - asymmetry)];
  return { omega: w[0], alphas: w.slice(1, 1 + p), gammas, betas: w.slice(beta, beta + q), delta: w[beta + q] };
}

function newsOf(z: number, gamma: number, delta: number): number {
  return (Math.abs(z) - gamma * z) ** delta;
}

/** E(|z| − γᵢz)^δ for each lag. */
function expectedNews({ gammas, delta }: Parameters, shocks: Shocks): number[] {
  const rule = shockRule(shocks);
  return gammas.map((gamma) => expectation(rule, (z) => newsOf(z, gamma, delta)));
}

function outcomesOf({ alphas, gammas, betas, delta }: Parameters, shocks: Shocks): Outcome[] {
  const lags = range(0, Math.max(alphas.length, betas.length));
  return shockRule(shocks).map(({ x, weight }) => ({
    weight,
    gains: lags.map((i) => (i < alphas.length ? alphas[i] * newsOf(x, gammas[i], delta) : 0) + (betas[i] ?? 0)),
  }));
}

function persistenceOf(parameters: Parameters, shocks: Shocks): number {
  return dot(parameters.alphas, expectedNews(parameters, shocks)) + sum(parameters.betas);
}

/** `pending[k]` is what the past adds to the s that comes k days after the next. */
class Process implements VarianceProcess {
  constructor(
    readonly parameters: Parameters,
    readonly shocks: Shocks,
    readonly pending: number[],
    public state: number,
    readonly expected: () => number[] = once(() => expectedNews(parameters, shocks)),
  ) {}

  next(added: number): number {
    const { parameters: { omega, delta }, pending } = this;
    this.state = omega + added + pending[0];
    for (let k = 0; k < pending.length; k++) pending[k] = pending[k + 1] ?? 0;
    return this.state ** (1 / delta);
  }

  #take(news: (lag: number) => number): void {
    const { parameters: { alphas, betas }, pending, state } = this;
    for (let i = 0; i < alphas.length; i++) pending[i] += alphas[i] * state * news(i);
    for (let j = 0; j < betas.length; j++) pending[j] += betas[j] * state;
  }

  observe(z: number): void {
    const { gammas, delta } = this.parameters;
    this.#take((i) => newsOf(z, gammas[i], delta));
  }

  expect(): void {
    this.#take((i) => this.expected()[i]);
  }

  copy(): Process {
    return new Process(this.parameters, this.shocks, this.pending.slice(), this.state, this.expected);
  }

  outlook(): Outlook {
    return aparchOutlook(this.parameters, this.pending, once(() => outcomesOf(this.parameters, this.shocks)));
  }
}

/** The process on the last of these days, before that day's shock. A day without a z has an average one. */
function processOn(parameters: Parameters, shocks: Shocks, days: readonly { state: number; z?: number }[]): Process {
  const lags = Math.max(parameters.alphas.length, parameters.betas.length);
  const process = new Process(parameters, shocks, filled(lags), days[0].state);
  days.slice(0, -1).forEach(({ z }, i) => {
    if (z === undefined) process.expect();
    else process.observe(z);
    process.next(0);
    process.state = days[i + 1].state;
  });
  return process;
}

class AparchRecursion implements Recursion {
  readonly #lead: number;
  readonly #fixed: number;
  /** ln |e|, |e|^δ, s, ln s, a column of ones, and (|e| − γᵢe)^δ for each lag. */
  readonly #logSize: Float64Array;
  readonly #power: Float64Array;
  readonly #state: Float64Array;
  readonly #logState: Float64Array;
  readonly #ones: Float64Array;
  readonly #news: Float64Array[];
  readonly #byState: Float64Array;
  readonly #startWeights = once(() => this.sample.startWeights());
  readonly gradient: Recursion["gradient"];
  #parameters!: Parameters;
  #startState = 0.5;

  constructor(readonly order: Order, readonly sample: Sample) {
    this.#lead = Math.max(order.p, order.q);
    this.#fixed = sample.fixedDays(this.#lead);
    [this.#logSize, this.#power, this.#state, this.#logState, this.#byState] = columns(5, sample.length);
    this.#ones = new Float64Array(sample.length).fill(1);
    this.#news = columns(order.p, sample.length);
    if (order.p === 1 && order.q === 1 && order.asymmetry === 1) this.gradient = this.#backwardGradient;
  }

  /** Adds a multiple of the lagged x to each day. Before the sample x is its own mean. */
  #addLagged(out: Float64Array, x: Float64Array, lag: number, weight: number): Float64Array {
    return addLagged(out, x, weight, this.sample.startMean(x, this.#ones), lag);
  }

  /** Passes each day's input through the β recursion, in place. */
  #remember(x: Float64Array, start: number): Float64Array {
    const { betas } = this.#parameters;
    const quickFrom = betas.length === 1 ? this.#lead : x.length;
    for (let t = 0; t < quickFrom; t++) {
      for (let j = 0; j < betas.length; j++) x[t] += betas[j] * (t > j ? x[t - 1 - j] : start);
      if (t < this.#fixed) x[t] = start;
    }
    return accumulate(x, betas[0], quickFrom);
  }

  run(w: Weights): number {
    const { sample } = this;
    this.#parameters = parametersOf(this.order, w);
    const { alphas, gammas, delta } = this.#parameters;

    fillPowers(sample.residual, delta, this.#logSize, this.#power);
    sample.fillIntercepts(w, this.#state);
    this.#news.forEach((news, i) => {
      bySide(sample.residual, this.#power, (1 - gammas[i]) ** delta, (1 + gammas[i]) ** delta, news);
      this.#addLagged(this.#state, news, i + 1, alphas[i]);
    });

    this.#startState = this.#fixed > 0
      ? sample.startMean(this.#power, this.#ones)
      : sample.startVariance() ** (delta / 2);
    return standardise(sample, this.#remember(this.#state, this.#startState), delta, this.#logState);
  }

  scores(slope: Float64Array, residualSlopes: readonly Float64Array[]): Float64Array[] {
    const { sample, order: { q, asymmetry } } = this;
    const { residual, precision, z } = sample;
    const { alphas, gammas, delta } = this.#parameters;
    const startVariance = sample.startVariance();
    const [byState, change, newsSlope] = columns(3, sample.length);
    for (let t = 0; t < z.length; t++) byState[t] = -(slope[t] * z[t] + 1) / (delta * this.#state[t]);

    const fresh = (): Float64Array => new Float64Array(sample.length);
    const scoreOf = (input: Float64Array, start = 0): Float64Array =>
      times(this.#remember(input, start), byState, input);

    // `change` is d ln |e|^δ.
    const ofMean = residualSlopes.map((de) => {
      for (let t = 0; t < z.length; t++) change[t] = residual[t] === 0 ? 0 : delta * de[t] / residual[t];
      const input = fresh();
      this.#news.forEach((news, i) => this.#addLagged(input, times(news, change, newsSlope), i + 1, alphas[i]));
      const ofVariance = this.#startState * delta * sample.startMean(residual, de) / startVariance;
      const score = scoreOf(input, this.#fixed > 0 ? sample.startMean(this.#power, change) : ofVariance);
      for (let t = 0; t < z.length; t++) score[t] += slope[t] * precision[t] * de[t];

      return score;
    });
    const ofOmega = scoreOf(fresh().fill(1));
    const ofAlphas = this.#news.map((news, i) => scoreOf(this.#addLagged(fresh(), news, i + 1, 1)));
    const ofGammas = range(0, asymmetry).map((i) => {
      bySide(residual, this.#news[i], -delta / (1 - gammas[i]), delta / (1 + gammas[i]), newsSlope);
      return scoreOf(this.#addLagged(fresh(), newsSlope, i + 1, alphas[i]));
    });
    const ofBetas = range(0, q).map((j) => scoreOf(addLagged(fresh(), this.#state, 1, this.#startState, j + 1)));

    const ofDelta = fresh();
    this.#news.forEach((news, i) => {
      this.#addLagged(ofDelta, times(news, this.#logSize, newsSlope), i + 1, alphas[i]);
      bySide(residual, news, Math.log(1 - gammas[i]), Math.log(1 + gammas[i]), newsSlope);
      this.#addLagged(ofDelta, newsSlope, i + 1, alphas[i]);
    });
    const ofVariance = this.#startState * Math.log(startVariance) / 2;
    scoreOf(ofDelta, this.#fixed > 0 ? sample.startMean(this.#power, this.#logSize) : ofVariance);
    for (let t = 0; t < z.length; t++) ofDelta[t] += (slope[t] * z[t] + 1) * this.#logState[t] / (delta * delta);

    const ofRegressors = sample.regressors.map((values) => scoreOf(values.slice()));
    return [...ofMean, ofOmega, ...ofAlphas, ...ofGammas, ...ofBetas, ofDelta, ...ofRegressors];
  }

  /** The sums of the scores in one pass backwards, for the usual order. */
  #backwardGradient(slope: Float64Array, residualSlopes: readonly Float64Array[], out: number[]): void {
    const { sample } = this;
    const { residual, precision, z, length } = sample;
    const { alphas: [alpha], gammas: [gamma], betas: [beta], delta } = this.#parameters;
    const [news] = this.#news;
    const state = this.#state;
    const logSize = this.#logSize;
    const logState = this.#logState;

    // byState[t] is dℓ/dsₜ, through all later days too.
    const byState = this.#byState;
    let byDelta = 0;
    let later = 0;
    for (let t = length - 1; t >= 0; t--) {
      const elasticity = slope[t] * z[t] + 1;
      later = byState[t] = beta * later - elasticity / (delta * state[t]);
      byDelta += elasticity * logState[t];
    }
    byDelta /= delta * delta;

    const byStart = this.#fixed > 0 ? byState[0] : beta * byState[0];
    const byMeanNews = this.#fixed > 0 ? 0 : byState[0];
    if (this.#fixed > 0) byState[0] = 0;

    // The news of rises and of falls, weighted by its effect. `slope` becomes dℓ/deₜ.
    const weights = this.#startWeights();
    const power = this.#power;
    const byMeanPower = this.#fixed > 0 ? byStart : 0;
    let ofAll = 0;
    let ofFalls = 0;
    for (let t = 0; t < length; t++) {
      const effect = news[t] * ((t + 1 < length ? byState[t + 1] : 0) + byMeanNews * weights[t]);
      const byLogPower = alpha * effect + byMeanPower * weights[t] * power[t];
      ofAll += effect;
      ofFalls += effect * +(residual[t] < 0);
      byDelta += byLogPower * logSize[t];
      slope[t] = slope[t] * precision[t] + (residual[t] === 0 ? 0 : delta * byLogPower / residual[t]);
    }

    const ofRises = ofAll - ofFalls;
    const startVariance = sample.startVariance();
    const byLogStart = this.#fixed > 0 ? 0 : byStart * this.#startState;
    byDelta += alpha * (ofRises * Math.log(1 - gamma) + ofFalls * Math.log(1 + gamma));
    [
      ...residualSlopes.map((de) =>
        dot(slope, de) + byLogStart * delta * sample.startMean(residual, de) / startVariance
      ),
      sum(byState),
      ofAll,
      alpha * delta * (ofFalls / (1 + gamma) - ofRises / (1 - gamma)),
      dot(byState.subarray(1), state) + byState[0] * this.#startState,
      byDelta + byLogStart * Math.log(startVariance) / 2,
      ...sample.regressors.map((values) => dot(byState, values)),
    ].forEach((derivative, k) => out[k] = derivative);
  }

  process(shocks: Shocks): VarianceProcess {
    const { z, length } = this.sample;
    const days = range(length - this.#lead, length).map((t) => ({ state: this.#state[t], z: z[t] }));
    const process = processOn(this.#parameters, shocks, days);
    process.observe(z[length - 1]);
    return process;
  }
}

/** x times one factor on the days of a rise, and another on those of a fall. */
function bySide(residual: Float64Array, x: Float64Array, onRise: number, onFall: number, out: Float64Array): void {
  for (let t = 0; t < out.length; t++) out[t] = x[t] * (onRise + (onFall - onRise) * +(residual[t] < 0));
}

function fillPowers(residual: Float64Array, delta: number, logSize: Float64Array, power: Float64Array): void {
  for (let t = 0; t < residual.length; t++) logSize[t] = log(Math.abs(residual[t]) + 1e-300);
  for (let t = 0; t < residual.length; t++) power[t] = exp(delta * logSize[t]);
}

function standardise(
  { residual, precision, z }: Sample,
  state: Float64Array,
  delta: number,
  logState: Float64Array,
): number {
  const power = -1 / delta;
  for (let t = 0; t < state.length; t++) logState[t] = log(state[t]);
  for (let t = 0; t < state.length; t++) {
    precision[t] = exp(power * logState[t]);
    z[t] = residual[t] * precision[t];
  }
  return 2 * sum(logState) / delta;
}

const LARGEST_GAMMA = 1 - 1e-6;

export const aparch: VarianceKind<"aparch"> = {
  id: "aparch",
  label: "APARCH",
  defaults: { p: 1, q: 1, asymmetry: 1 },
  build(order): Variance {
    const { p, q, asymmetry } = order;
    checkAsymmetry(order);
    const lags = Math.max(p, q);
    const parameters = [
      OMEGA,
      ...bounded("alpha", p, 0, 1).map((one) => ({ ...one, isReaction: true })),
      ...bounded("gamma", asymmetry, -LARGEST_GAMMA, LARGEST_GAMMA),
      ...bounded("beta", q, 0, 1),
      { name: "delta", lower: 0.1, upper: 4, nullValue: 2 },
    ];

    const startAt = ([news, total]: readonly number[], gamma: number, delta: number): number[] => {
      const betas = range(0, q).map((j) => j === 0 ? total - news : 0);
      return [1 - news - sum(betas), ...filled(p, news / p), ...filled(asymmetry, gamma), ...betas, delta];
    };

    return {
      label: `${this.label}(${p},${q})`,
      parameters,
      kinked: true,
      isCusped: (w) => parametersOf(order, w).delta < 1,
      starts: () => [startAt(PATTERNS[0], 0.4, 1.4), ...PATTERNS.map((pattern) => startAt(pattern, 0, 2))],
      doubtful(w): boolean {
        const { alphas, betas, delta } = parametersOf(order, w);
        return sum(alphas) < 0.04 || sum(alphas) + sum(betas) < 0.93 || delta < 0.9;
      },
      rescaled: (w, factor) => withScaledIntercepts(w, parameters.length, factor ** parametersOf(order, w).delta),
      recursion: (sample) => new AparchRecursion(order, sample),
      persistence: (w, shocks) => persistenceOf(parametersOf(order, w), shocks),
      level(w, shocks): number | undefined {
        const own = parametersOf(order, w);
        const persistence = persistenceOf(own, shocks);
        return persistence < 1 ? (own.omega / (1 - persistence)) ** (2 / own.delta) : undefined;
      },
      steady(w, shocks, h): VarianceProcess {
        const own = parametersOf(order, w);
        return processOn(own, shocks, range(0, lags).map(() => ({ state: h ** (own.delta / 2) })));
      },
    };
  },
};

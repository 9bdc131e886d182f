// Engle and Lee's (1999) model: a slow level q, and a quick departure from it.
//   qₜ = ω + ρqₜ₋₁ + η(e²ₜ₋₁ − hₜ₋₁)
//   hₜ = qₜ + α(e²ₜ₋₁ − qₜ₋₁) + β(hₜ₋₁ − qₜ₋₁)
import { affine, dot } from "../../../numeric/arrays.ts";
import { demand } from "../../../numeric/checks.ts";
import { columns, type Sample, type StartUp, times } from "../sample.ts";
import {
  OMEGA,
  type Recursion,
  type Room,
  type Variance,
  type VarianceKind,
  type VarianceParameter,
  type VarianceProcess,
  type Weights,
  withScaledIntercepts,
} from "./variance.ts";

/** The first q and h, or their derivatives in one parameter. */
interface FirstDay {
  readonly level: number;
  readonly variance: number;
}

/** The first day, and its derivatives in h₀, ω and ρ, and in a regressor's intercept. */
type ComponentStart = Record<"first" | "byStart" | "byOmega" | "byRho" | "byAdded", FirstDay>;

/** Before the sample q, h and e² are all h₀. "first-variance" starts as rugarch does, at q = ω/(1 − ρ) and h = q + h₀. */
function startOf(startUp: StartUp, w: Weights, startVariance: number, intercept: number): ComponentStart {
  const rho = w[3];
  const both = (value: number): FirstDay => ({ level: value, variance: value });
  if (startUp !== "first-variance") {
    const first = both(intercept + rho * startVariance);
    return { first, byStart: both(rho), byOmega: both(1), byRho: both(startVariance), byAdded: both(1) };
  }

  const level = w[0] / (1 - rho);
  return {
    first: { level, variance: level + startVariance },
    byStart: { level: 0, variance: 1 },
    byOmega: both(1 / (1 - rho)),
    byRho: both(level / (1 - rho)),
    byAdded: both(0),
  };
}

function scaled({ level, variance }: FirstDay, by: number): FirstDay {
  return { level: level * by, variance: variance * by };
}

function difference(x: Float64Array, y: Float64Array): Float64Array {
  const result = x.slice();
  for (let t = 0; t < result.length; t++) result[t] -= y[t];
  return result;
}

class Process implements VarianceProcess {
  constructor(readonly w: Weights, public level: number, public variance: number, public square: number) {}

  next(added: number): number {
    const { w, level, variance, square } = this;
    this.level = w[0] + added + w[3] * level + w[4] * (square - variance);
    this.variance = this.level + w[1] * (square - level) + w[2] * (variance - level);
    return Math.sqrt(this.variance);
  }

  observe(z: number): void {
    this.square = this.variance * z * z;
  }

  expect(): void {
    this.square = this.variance;
  }

  copy(): Process {
    return new Process(this.w, this.level, this.variance, this.square);
  }
}

/** What a parameter adds, on each day, to the next day's q and to its departure h − q. */
type Effects = readonly [toLevel: Float64Array, toDeparture: Float64Array];

class ComponentRecursion implements Recursion {
  readonly #level: Float64Array;
  readonly #variance: Float64Array;
  /** dℓ/dqₜ, where qₜ moves hₜ too. */
  readonly #byLevel: Float64Array;
  readonly #square: Float64Array;
  #w: Weights = [];
  #start!: ComponentStart;

  constructor(readonly sample: Sample) {
    [this.#level, this.#variance, this.#byLevel, this.#square] = columns(4, sample.length);
  }

  run(w: Weights): number {
    const { sample } = this;
    this.#w = w;
    sample.fillIntercepts(w, this.#level);
    this.#start = startOf(sample.startUp, w, sample.startVariance(), this.#level[0]);

    const square = times(sample.residual, sample.residual, this.#square);
    return sample.standardise(this.#filter(this.#start.first, square, this.#level, this.#variance));
  }

  /** Turns the intercepts in `level` into q, and fills h. It is linear, so derivatives of its inputs give theirs. */
  #filter(first: FirstDay, square: Float64Array, level: Float64Array, variance: Float64Array): Float64Array {
    const [, alpha, beta, rho, eta] = this.#w;
    let q = level[0] = first.level;
    let h = variance[0] = first.variance;

    for (let t = 1; t < level.length; t++) {
      const toLevel = level[t] + eta * square[t - 1];
      level[t] = toLevel + rho * q - eta * h;
      h = variance[t] = toLevel + alpha * square[t - 1] + (rho - alpha - beta) * q + (beta - eta) * h;
      q = level[t];
    }
    return variance;
  }

  /** ∂ℓₜ/∂θ for one of the model's own parameters, from its derivatives of q and of the departure d = h − q. */
  #ownScores(slope: Float64Array, firstLevel: number, [toLevel, toDeparture]: Effects): Float64Array {
    const { precision, z } = this.sample;
    const [, alpha, beta, rho, eta] = this.#w;
    const scores = new Float64Array(z.length);
    let q = firstLevel;
    let d = 0;

    for (let t = 0; t < z.length; t++) {
      scores[t] = -0.5 * (slope[t] * z[t] + 1) * precision[t] * precision[t] * (q + d);
      const next = toLevel[t] + (rho - eta) * q - eta * d;
      d = toDeparture[t] + beta * d - alpha * q;
      q = next;
    }
    return scores;
  }

  scores(slope: Float64Array, residualSlopes: readonly Float64Array[]): Float64Array[] {
    const { sample } = this;
    const { byStart, byOmega, byRho, byAdded } = this.#start;
    const [level, variance, square] = [this.#level, this.#variance, this.#square];
    const fresh = (): Float64Array => new Float64Array(sample.length);
    const none = fresh();

    const ofMean = residualSlopes.map((de) => {
      const first = scaled(byStart, 2 * sample.startMean(sample.residual, de));
      const dSquare = times(affine(sample.residual, 2), de, fresh());
      return sample.toScores(this.#filter(first, dSquare, fresh(), fresh()), slope, de);
    });
    const ofRegressors = sample.regressors.map((values) =>
      sample.toScores(this.#filter(scaled(byAdded, values[0]), none, values.slice(), fresh()), slope)
    );

    return [
      ...ofMean,
      this.#ownScores(slope, byOmega.level, [fresh().fill(1), none]),
      this.#ownScores(slope, 0, [none, difference(square, level)]),
      this.#ownScores(slope, 0, [none, difference(variance, level)]),
      this.#ownScores(slope, byRho.level, [level, none]),
      this.#ownScores(slope, 0, [difference(square, variance), none]),
      ...ofRegressors,
    ];
  }

  /**
   * Goes back through the days, and turns `slope` into dℓ/deₜ. Gives dℓ/dθ for ω, α, β, ρ and η through all days but the
   * first, and then dℓ/dh on that day.
   */
  #backward(slope: Float64Array): Float64Array {
    const { residual, precision, z } = this.sample;
    const level = this.#level;
    const variance = this.#variance;
    const byLevel = this.#byLevel;
    const [, alpha, beta, rho, eta] = this.#w;
    let byQ = 0;
    let byH = 0;
    let byOmega = 0;
    let byAlpha = 0;
    let byBeta = 0;
    let byRho = 0;
    let byEta = 0;

    // On entry `byQ` and `byH` are the next day's, through which this day's values act.
    for (let t = z.length - 1; t >= 0; t--) {
      const square = residual[t] * residual[t];
      byOmega += byQ;
      byAlpha += byH * (square - level[t]);
      byBeta += byH * (variance[t] - level[t]);
      byRho += byQ * level[t];
      byEta += byQ * (square - variance[t]);

      const direct = -0.5 * (slope[t] * z[t] + 1) * precision[t] * precision[t];
      slope[t] = slope[t] * precision[t] + 2 * residual[t] * (alpha * byH + eta * byQ);
      const earlier = direct + beta * byH - eta * byQ;
      byQ = byLevel[t] = direct - alpha * byH + (rho - eta) * byQ;
      byH = earlier;
    }
    return Float64Array.of(byOmega, byAlpha, byBeta, byRho, byEta, byH);
  }

  gradient(slope: Float64Array, residualSlopes: readonly Float64Array[], out: number[]): void {
    const { sample } = this;
    const { byStart, byOmega, byRho, byAdded } = this.#start;
    const [omega, alpha, beta, rho, eta, byFirstVariance] = this.#backward(slope);
    const byLevel = this.#byLevel;
    // What a parameter does to ℓ through the first day's q and h − q.
    const through = ({ level, variance }: FirstDay): number =>
      byLevel[0] * level + byFirstVariance * (variance - level);

    [
      ...residualSlopes.map((de) => dot(slope, de) + 2 * through(byStart) * sample.startMean(sample.residual, de)),
      omega + through(byOmega),
      alpha,
      beta,
      rho + through(byRho),
      eta,
      ...sample.regressors.map((values) => dot(byLevel.subarray(1), values.subarray(1)) + through(byAdded) * values[0]),
    ].forEach((derivative, k) => out[k] = derivative);
  }

  process(): VarianceProcess {
    return new Process(this.#w, this.#level.at(-1)!, this.#variance.at(-1)!, this.sample.residual.at(-1)! ** 2);
  }
}

const ONE_LESS_RHO: Room = { constant: 1, plus: [{ index: 3, times: -1 }] };
const RHO_LESS_ALPHA: Room = { constant: 0, plus: [{ index: 3, times: 1 }, { index: 1, times: -1 }] };

const PARAMETERS: VarianceParameter[] = [
  // A recursion that starts at ω/(1 − ρ) ties that ratio down, and a search over ω would crawl along a curved ridge.
  { ...OMEGA, shareOf: (startUp) => startUp === "first-variance" ? ONE_LESS_RHO : undefined },
  { name: "alpha", lower: 0, upper: 1, isReaction: true },
  // α + β ≤ ρ. Without it each fit has a twin, in which q is the quick part.
  { name: "beta", lower: 0, upper: 1, shareOf: () => RHO_LESS_ALPHA },
  { name: "rho", lower: 0, upper: 1 - 1e-6, nullValue: null },
  { name: "eta", lower: 0, upper: 1, isReaction: true },
];

/**
 * (the long-run level, α, β, ρ, η). The first two give the quick part a memory of weeks and of a day, and the next two
 * seek a level that falls or rises through the whole sample.
 */
const STARTS = [
  [1, 0.1, 0.8, 0.995, 0.025],
  [1, 0.1, 0.1, 0.985, 0.09],
  [0.03, 0.1, 0.8, 0.9999, 0.01],
  [2.5, 0.02, 0.97, 0.9999, 0],
];

/** A short sample has more peaks: four starts miss the highest in 7% of real windows of 500 days, and under 1% of 2500. */
const SHORT_SAMPLE = 2000;
const SHORT_SAMPLE_STARTS = [...STARTS, [1, 0.03, 0.8, 0.985, 0.09], [0.03, 0.15, 0.3, 0.9999, 0.01]];

/** A fixed β does not make way for α, so these starts choose α to fit beside it. In the last two, q is the quick part. */
function startsBeside(beta: number): number[][] {
  const slowLevel = SHORT_SAMPLE_STARTS.flatMap(([level, , , usualRho, eta]) => {
    const rho = Math.max(usualRho, (1 + beta) / 2);
    return [0.1, 0.7].map((share) => [level, Math.min(share * (rho - beta), 0.2), beta, rho, eta]);
  });
  const quickLevel = [0.1, 0.6].map((rho) => [1, Math.min(0.6 * (1 - beta), 0.2), beta, rho, 0.05]);
  return [...slowLevel, ...quickLevel];
}

function starts(days: number, fixed: Readonly<Record<string, number>>): number[][] {
  const isFree = Object.keys(fixed).length === 0;
  const usual = isFree && days > SHORT_SAMPLE ? STARTS : SHORT_SAMPLE_STARTS;
  const chosen = "beta" in fixed ? [...startsBeside(fixed.beta), ...usual] : usual;
  return chosen.map(([level, alpha, beta, rho, eta]) => [level * (1 - rho), alpha, beta, rho, eta]);
}

/** Where the quick part has no size or no memory, the same level with a quick part of the other kind may be higher. */
function rivalStart(w: Weights): number[] | undefined {
  const [omega, alpha, beta, rho, eta, ...regressors] = w;
  if (alpha > 0 && beta > 0) return undefined;
  if (beta > 0.6 * rho) return [omega, 0.02, 0.1 * rho, rho, eta, ...regressors];
  return [omega, 0.03, 0.93 * rho, rho, Math.max(eta - 0.03, 0.005), ...regressors];
}

function warnings([, alpha, beta, rho, eta]: Weights): string[] {
  const gap = rho - alpha - beta;
  if (gap < -1e-12) return ["alpha + beta exceeds rho, so the two components have changed roles."];
  if (alpha > 0 && eta > 0 && gap > 1e-12) return [];
  return [
    'The fit reacts to news at one speed only, so some parameters may not be identified. Compare it with "garch".',
  ];
}

export const component: VarianceKind<"component"> = {
  id: "component",
  label: "Component GARCH",
  defaults: { p: 1, q: 1, asymmetry: 0 },
  build({ p, q, asymmetry }): Variance {
    demand(
      p === 1 && q === 1 && asymmetry === 0,
      "The component model has one lag and no asymmetry. Leave out p, q and asymmetry.",
    );
    return {
      label: this.label,
      parameters: PARAMETERS,
      burnIn: 2000,
      starts,
      // Two peaks are common: one gives the quick part a memory of days, and the other one of weeks.
      doubtful: () => true,
      // At α = 0 the data say little of β, and at η = 0 little of ρ.
      rivalStart,
      rescaled: (w, factor) => withScaledIntercepts(w, PARAMETERS.length, factor * factor),
      recursion: (sample) => new ComponentRecursion(sample),
      persistence: ([, alpha, beta, rho]) => Math.max(rho, alpha + beta),
      level: ([omega, alpha, beta, rho]) => alpha + beta < 1 ? omega / (1 - rho) : undefined,
      steady: (w, _shocks, h) => new Process(w, h, h, h),
      warnings,
    };
  },
};

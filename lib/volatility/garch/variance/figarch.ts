// Baillie, Bollerslev and Mikkelsen's (1996) FIGARCH(1,d,1): hₜ = ω + βhₜ₋₁ + [1 − βL − (1 − αL)(1 − L)ᵈ] eₜ². With
// (1 − L)ᵈ = 1 − Σ cₖLᵏ and mₜ = Σ cₖe²ₜ₋ₖ, that is hₜ = ω + βhₜ₋₁ + mₜ − αmₜ₋₁ + (α − β)e²ₜ₋₁. Before the sample e² is h₀.
import { affine, dot, sum } from "../../../numeric/arrays.ts";
import { demand } from "../../../numeric/checks.ts";
import { Convolver, type Spectrum } from "../../../numeric/convolution.ts";
import { accumulate, addLagged, columns, type Sample, times } from "../sample.ts";
import {
  OMEGA,
  type Recursion,
  type Variance,
  type VarianceKind,
  type VarianceProcess,
  type Weights,
  withScaledIntercepts,
} from "./variance.ts";

/** The sum is cut off after this many lags, as its authors and rugarch do. */
const LAGS = 1000;

/** cₖ and ∂cₖ/∂d for k from 0, where both are 0. c₁ = d, and cₖ = cₖ₋₁(k − 1 − d)/k. */
function coefficients(d: number): [Float64Array, Float64Array] {
  const [c, slopes] = columns(2, LAGS + 1);
  c[1] = d;
  slopes[1] = 1;
  for (let k = 2; k <= LAGS; k++) {
    c[k] = c[k - 1] * (k - 1 - d) / k;
    slopes[k] = (slopes[k - 1] * (k - 1 - d) - c[k - 1]) / k;
  }

  return [c, slopes];
}

/** What the squares up to some day add to the m of each later day. All paths from that day share it. */
function inheritance(c: Float64Array, newestFirst: Float64Array): (daysLater: number) => number {
  const known: number[] = [];
  return (days) => days > LAGS ? 0 : known[days] ??= dot(c.subarray(days), newestFirst);
}

class Process implements VarianceProcess {
  constructor(
    readonly w: Weights,
    readonly c: Float64Array,
    readonly inherited: (daysLater: number) => number,
    /** The squares since the day of the inheritance, which is the first of them but counts as inherited. */
    readonly squares: number[],
    public variance: number,
    public memory: number,
  ) {}

  next(added: number): number {
    const { w: [omega, alpha, , beta], c, squares } = this;
    const days = squares.length;
    let memory = this.inherited(days);
    for (let k = Math.min(days - 1, LAGS); k >= 1; k--) memory += c[k] * squares[days - k];

    this.variance = omega + added + beta * this.variance + memory - alpha * this.memory +
      (alpha - beta) * squares[days - 1];
    this.memory = memory;
    return Math.sqrt(this.variance);
  }

  observe(z: number): void {
    this.squares.push(this.variance * z * z);
  }

  expect(): void {
    this.squares.push(this.variance);
  }

  copy(): Process {
    return new Process(this.w, this.c, this.inherited, this.squares.slice(), this.variance, this.memory);
  }
}

class FigarchRecursion implements Recursion {
  readonly #convolver: Convolver;
  readonly #variance: Float64Array;
  readonly #square: Float64Array;
  #w: Weights = [];
  #c!: Float64Array;
  #cSlopes!: Float64Array;
  #cSpectrum!: Spectrum;
  #memory!: Float64Array;
  #memoryByD!: Float64Array;

  constructor(readonly sample: Sample) {
    this.#convolver = new Convolver(sample.length, LAGS + 1);
    [this.#variance, this.#square] = columns(2, sample.length);
  }

  /** Σ cₖxₜ₋ₖ for t from −1, and its derivative in d. Before the sample, x is `before`. */
  #filtered(x: Float64Array, before: number): Float64Array[] {
    const deviations = this.#convolver.spectrum(affine(x, 1, -before));
    const totals = [sum(this.#c), sum(this.#cSlopes)];
    return this.#convolver.convolve(this.#cSpectrum, deviations).map((convolved, k) => {
      const result = new Float64Array(x.length + 1).fill(before * totals[k]);
      for (let t = 0; t < x.length; t++) result[t + 1] += convolved[t];
      return result;
    });
  }

  /** Adds mₜ − αmₜ₋₁, where m begins with day −1. */
  #addMemory(out: Float64Array, memory: Float64Array): Float64Array {
    const alpha = this.#w[1];
    for (let t = 0; t < out.length; t++) out[t] += memory[t + 1] - alpha * memory[t];
    return out;
  }

  /** Passes each day's input through the β recursion, in place. */
  #remember(x: Float64Array, start: number): Float64Array {
    const beta = this.#w[3];
    x[0] = this.sample.fixedDays(1) > 0 ? start : x[0] + beta * start;
    return accumulate(x, beta);
  }

  run(w: Weights): number {
    const { sample } = this;
    const [, alpha, d, beta] = w;
    this.#w = w;

    const start = sample.startVariance();
    for (let t = 0; t < sample.length; t++) this.#square[t] = sample.residual[t] ** 2;
    if (this.#c?.[1] !== d) {
      [this.#c, this.#cSlopes] = coefficients(d);
      this.#cSpectrum = this.#convolver.spectrum(this.#c, this.#cSlopes);
    }

    [this.#memory, this.#memoryByD] = this.#filtered(this.#square, start);

    sample.fillIntercepts(w, this.#variance);
    addLagged(this.#addMemory(this.#variance, this.#memory), this.#square, alpha - beta, start);
    return sample.standardise(this.#remember(this.#variance, start));
  }

  scores(slope: Float64Array, residualSlopes: readonly Float64Array[]): Float64Array[] {
    const { sample } = this;
    const [, alpha, , beta] = this.#w;
    const start = sample.startVariance();
    const fresh = (): Float64Array => new Float64Array(sample.length);
    const scoreOf = (input: Float64Array): Float64Array => sample.toScores(this.#remember(input, 0), slope);

    const ofMean = residualSlopes.map((de) => {
      const dStart = 2 * sample.startMean(sample.residual, de);
      const dSquare = times(affine(sample.residual, 2), de, fresh());
      const input = this.#addMemory(fresh(), this.#filtered(dSquare, dStart)[0]);
      return sample.toScores(this.#remember(addLagged(input, dSquare, alpha - beta, dStart), dStart), slope, de);
    });

    return [
      ...ofMean,
      scoreOf(fresh().fill(1)),
      scoreOf(addLagged(affine(this.#memory.subarray(0, -1), -1), this.#square, 1, start)),
      scoreOf(this.#addMemory(fresh(), this.#memoryByD)),
      scoreOf(addLagged(addLagged(fresh(), this.#variance, 1, start), this.#square, -1, start)),
      ...sample.regressors.map((values) => scoreOf(values.slice())),
    ];
  }

  process(): VarianceProcess {
    const past = new Float64Array(LAGS + 1).fill(this.sample.startVariance());
    past.set(this.#square.slice(-LAGS).reverse());
    const inherited = inheritance(this.#c, past);
    return new Process(this.#w, this.#c, inherited, [past[0]], this.#variance.at(-1)!, this.#memory.at(-1)!);
  }
}

/** The weights of e²ₜ₋₁, e²ₜ₋₂, … in hₜ, once the lagged h is solved out. */
function archWeights([, alpha, d, beta]: Weights): Float64Array {
  const [c] = coefficients(d);
  const direct = c.subarray(1).map((weight, k) => weight - alpha * c[k]);
  direct[0] += alpha - beta;
  return accumulate(direct, beta);
}

const PARAMETERS = [
  OMEGA,
  // α + d − β is the weight of yesterday's shock.
  { name: "alpha", lower: 0, upper: 2, plus: [{ index: 2, times: 1 }, { index: 3, times: -1 }] },
  { name: "d", lower: 0, upper: 1 },
  { name: "beta", lower: -0.999, upper: 0.9999 },
];

/** (ω, α, d, β): one without short-run terms, one near IGARCH, and one near GARCH. */
const STARTS = [[0.2, 0, 0.2, 0.05], [0.01, 0.05, 0.9, 0.88], [0.02, 0.95, 0.05, 0.9]];

export const figarch: VarianceKind<"figarch"> = {
  id: "figarch",
  label: "FIGARCH",
  defaults: { p: 1, q: 1, asymmetry: 0 },
  build({ p, q, asymmetry }): Variance {
    demand(
      p === 1 && q === 1 && asymmetry === 0,
      "FIGARCH has the order (1, d, 1). For a lower one, leave out p and q, and give fixed: { alpha: 0 } or { beta: 0 }.",
    );
    return {
      label: `${this.label}(1,d,1)`,
      parameters: PARAMETERS,
      integrated: true,
      burnIn: 3 * LAGS,
      starts: () => STARTS,
      // Any one start misses the highest peak on a third of real windows.
      doubtful: () => true,
      rescaled: (w, factor) => withScaledIntercepts(w, PARAMETERS.length, factor * factor),
      recursion: (sample) => new FigarchRecursion(sample),
      persistence: ([, alpha, d]) => d > 0 ? Math.max(alpha, 1) : alpha,
      // Only the cut-off gives the variance a level.
      level([omega, alpha, d]): number | undefined {
        const leak = (1 - alpha) * (1 - sum(coefficients(d)[0]));
        return leak > 1e-12 ? omega / leak : undefined;
      },
      steady(w, _shocks, h): VarianceProcess {
        const [c] = coefficients(w[2]);
        // The inheritance is that of yesterday, since today's shock is still to come.
        return new Process(w, c, inheritance(c, new Float64Array(LAGS + 1).fill(h)), [h], h, h * sum(c));
      },
      broken: ([, alpha, d, beta]) => alpha + d - beta < -1e-12 ? "alpha + d − beta ≥ 0" : undefined,
      warnings: (w) =>
        archWeights(w).some((weight) => weight < -1e-9)
          ? ["Some past shocks have a negative weight, so a large one could make the variance negative."]
          : [],
    };
  },
};

import { dot } from "../../numeric/arrays.ts";

export type StartUp = "presample" | "backcast" | "first-variance";

const BACKCAST_DECAY = 0.7;
/** 0.7¹¹⁰ is below rounding error. */
const BACKCAST_WEIGHTS = new Float64Array(110).map((_, t) => (1 - BACKCAST_DECAY) * BACKCAST_DECAY ** t);

/** The weighted mean of x · y from which a recursion starts, over the first `days`. Day t weighs flat + recent · 0.7ᵗ. */
export function startMeanBy(startUp: StartUp, days: number): (x: Float64Array, y: Float64Array) => number {
  const head = (x: Float64Array): Float64Array => x.length > days ? x.subarray(0, days) : x;
  if (startUp !== "backcast") return (x, y) => dot(head(x), y) / days;

  const flat = BACKCAST_DECAY ** days / days;
  const recent = BACKCAST_WEIGHTS.subarray(0, days);
  return (x, y) => {
    let total = flat * dot(head(x), y);
    for (let t = 0; t < recent.length; t++) total += recent[t] * x[t] * y[t];
    return total;
  };
}

/** The days that a likelihood covers, in units in which returns have variance 1, and room for what a recursion finds. */
export class Sample {
  /** eₜ, before any premium is taken off. */
  readonly residual: Float64Array;
  /** 1/σₜ. */
  readonly precision: Float64Array;
  readonly z: Float64Array;
  readonly startMean: ReturnType<typeof startMeanBy>;

  constructor(
    readonly length: number,
    readonly startUp: StartUp,
    /** Those of the variance. */
    readonly regressors: readonly Float64Array[],
    readonly startDays = length,
  ) {
    [this.residual, this.precision, this.z] = columns(3, length);
    this.startMean = startMeanBy(startUp, Math.min(startDays, length));
  }

  /** Each day's weight in `startMean`. */
  startWeights(): Float64Array {
    const days = Math.min(this.startDays, this.length);
    const weights = new Float64Array(this.length);
    if (this.startUp !== "backcast") return weights.fill(1 / days, 0, days);
    return weights.map((_, t) =>
      t < days ? BACKCAST_DECAY ** days / days + (1 - BACKCAST_DECAY) * BACKCAST_DECAY ** t : 0
    );
  }

  /** h₀: the mean of e². */
  startVariance(): number {
    return Math.max(this.startMean(this.residual, this.residual), 1e-12);
  }

  /** How many first variances are h₀ itself. */
  fixedDays(lags: number): number {
    return this.startUp === "first-variance" ? lags : 0;
  }

  /** ω plus the regressors' part, for each day. The regressors' coefficients are the last of w. */
  fillIntercepts(w: readonly number[], out: Float64Array): void {
    out.fill(w[0]);
    this.regressors.forEach((values, k) => {
      const weight = w[w.length - this.regressors.length + k];
      for (let t = 0; t < out.length; t++) out[t] += weight * values[t];
    });
  }

  /** Fills `precision` and `z` from the variances, and gives Σ ln h. One logarithm serves a product of many. */
  standardise(variance: Float64Array): number {
    const { residual, precision, z } = this;
    let logs = 0;
    let product = 1;
    for (let t = 0; t < z.length; t++) {
      if (!(variance[t] > 0)) return NaN;
      precision[t] = 1 / Math.sqrt(variance[t]);
      z[t] = residual[t] * precision[t];
      product *= variance[t];
      if (product < 1e100 && product > 1e-100) continue;
      logs += Math.log(product);
      product = 1;
    }

    return logs + Math.log(product);
  }

  /** Turns ∂hₜ/∂θ, in place, into ∂ℓₜ/∂θ. For a parameter of the mean, `residualSlope` is ∂eₜ/∂θ. */
  toScores(varianceSlope: Float64Array, slope: Float64Array, residualSlope?: Float64Array): Float64Array {
    const { precision, z } = this;
    for (let t = 0; t < z.length; t++) varianceSlope[t] *= -0.5 * (slope[t] * z[t] + 1) * precision[t] * precision[t];
    if (residualSlope) {
      for (let t = 0; t < z.length; t++) varianceSlope[t] += slope[t] * precision[t] * residualSlope[t];
    }
    return varianceSlope;
  }
}

/** Columns of zeros from one allocation. */
export function columns(count: number, length: number): Float64Array[] {
  const memory = new Float64Array(count * length);
  return Array.from({ length: count }, (_, i) => memory.subarray(i * length, (i + 1) * length));
}

/** Fills `out` with xₜyₜ. */
export function times(x: Float64Array, y: Float64Array, out: Float64Array): Float64Array {
  for (let t = 0; t < out.length; t++) out[t] = x[t] * y[t];
  return out;
}

/** outₜ += weight · xₜ₋ₗ, where x is `before` ahead of the sample. */
export function addLagged(out: Float64Array, x: Float64Array, weight: number, before: number, lag = 1): Float64Array {
  for (let t = 0; t < lag; t++) out[t] += weight * before;
  for (let t = lag; t < out.length; t++) out[t] += weight * x[t - lag];
  return out;
}

/** xₜ += β xₜ₋₁ in place, from day `from` on. */
export function accumulate(x: Float64Array, beta: number, from = 1): Float64Array {
  let last = x[from - 1];
  for (let t = from; t < x.length; t++) last = x[t] += beta * last;
  return x;
}

// The exact likelihood of the stochastic volatility model, by Kitagawa's (1987) filter on a grid of log variances:
//   rₜ = c + exp(hₜ/2) εₜ,   hₜ₊₁ = μ + φ(hₜ − μ) + √q (ρεₜ + √(1 − ρ²) uₜ),   u standard normal.
import { studentConstant } from "../../distributions/laws/student.ts";
import { sum } from "../../numeric/arrays.ts";
import { exp, log } from "../../numeric/elementary.ts";
import type { SvParameters } from "./kalman.ts";

export interface GridModel extends SvParameters {
  readonly c: number;
  /** ν of a t law for ε, or Infinity for the normal. */
  readonly shape: number;
  readonly leverage: number;
}

/** With nodes one standard deviation of the step in h apart, the trapezoid rule is good to nine digits a day. */
const WIDEST_STEP = 0.5;
/** The grid covers this many standard deviations of h, and a day's move this many of its own. */
const REACH = 7;
/** With leverage it also leaves room for the jump in h after a shock of this size. */
const LARGEST_SHOCK = 40;
const NEGLIGIBLE = 1e-18;

/** The law of h on a day, as masses on equally spaced nodes. Only those from `low` to `high` count. */
export class GridFilter {
  readonly nodes: Float64Array;
  mass: Float64Array;
  low = 0;
  high: number;
  #spare: Float64Array;
  readonly #precision: Float64Array;
  readonly #step: number;
  /** The step, in standard deviations of a day's move. */
  readonly #width: number;
  readonly #band: number;
  readonly #constant: number;
  /** Without leverage each node's move is the same every day: its first weight, and the ratio to the second. */
  readonly #moves: Float64Array;

  constructor(readonly model: GridModel) {
    const { mean, persistence, noiseVariance, leverage, shape } = model;
    const spread = Math.sqrt(noiseVariance / (1 - persistence ** 2));
    const move = Math.sqrt(noiseVariance * (1 - leverage ** 2));
    const step = this.#step = Math.min(move, WIDEST_STEP);
    const jump = LARGEST_SHOCK * Math.abs(leverage) * Math.sqrt(noiseVariance);
    const half = Math.ceil((REACH * spread + jump) / step);
    this.#width = step / move;
    this.#band = Math.ceil(REACH / this.#width);

    this.nodes = new Float64Array(2 * half + 1).map((_, i) => mean + (i - half) * step);
    this.#precision = this.nodes.map((h) => Math.exp(-h / 2));
    this.mass = this.nodes.map((h) =>
      step / spread * Math.exp(-(((h - mean) / spread) ** 2) / 2) / Math.sqrt(2 * Math.PI)
    );
    this.high = 2 * half;
    this.#spare = new Float64Array(this.nodes.length);
    this.#moves = new Float64Array(3 * this.nodes.length);
    for (let i = 0; i <= this.high; i++) this.#aim(i, 0);
    this.#constant = shape === Infinity ? -Math.log(2 * Math.PI) / 2 : studentConstant(shape)[0];
  }

  /** Notes where node i leads after the shock ε: the first node reached, its weight, and the next weight over that. */
  #aim(i: number, shock: number): void {
    const { persistence, noiseVariance, leverage } = this.model;
    const half = (this.nodes.length - 1) / 2;
    const target = half + persistence * (i - half) + leverage * Math.sqrt(noiseVariance) * shock / this.#step;
    const first = Math.max(Math.round(target) - this.#band, 0);
    const distance = (first - target) * this.#width;
    this.#moves[3 * i] = first;
    this.#moves[3 * i + 1] = this.#width * exp(-distance * distance / 2) / Math.sqrt(2 * Math.PI);
    this.#moves[3 * i + 2] = exp(-this.#width * (distance + this.#width / 2));
  }

  /** Takes in a day's return, and gives the logarithm of its density. */
  update(value: number): number {
    const { mass, low, high, model: { c, shape } } = this;
    const precision = this.#precision;
    const square = (value - c) ** 2;
    let total = 0;
    for (let i = low; i <= high; i++) {
      const size = square * precision[i] * precision[i];
      const logKernel = shape === Infinity ? -size / 2 : -(shape + 1) / 2 * log(1 + size / (shape - 2));
      total += mass[i] *= precision[i] * exp(logKernel);
    }

    for (let i = low; i <= high; i++) mass[i] /= total;
    return this.#constant + log(total);
  }

  /** Moves on to the next day, after that return. */
  predict(value: number): void {
    const { mass, model: { c, leverage } } = this;
    const moves = this.#moves;
    const next = this.#spare.fill(0);
    const shrink = exp(-this.#width * this.#width);
    const span = 2 * this.#band;
    let low = next.length - 1;
    let high = 0;

    for (let i = this.low; i <= this.high; i++) {
      if (mass[i] < NEGLIGIBLE) continue;
      if (leverage !== 0) this.#aim(i, (value - c) * this.#precision[i]);
      const first = moves[3 * i] | 0;
      const last = Math.min(first + span, next.length - 1);
      // The ratios of neighbouring normal densities are a geometric series.
      let weight = mass[i] * moves[3 * i + 1];
      let ratio = moves[3 * i + 2];

      for (let j = first; j <= last; j++) {
        next[j] += weight;
        weight *= ratio;
        ratio *= shrink;
      }

      if (first < low) low = first;
      if (last > high) high = last;
    }

    this.#spare = mass;
    this.mass = next;
    this.low = low;
    this.high = high;
  }

  /** Takes over the law of another filter of the same model. */
  resume({ mass, low, high }: GridFilter): void {
    this.mass.set(mass);
    this.low = low;
    this.high = high;
  }

  /** Whether the last shock has carried a part of the law off the grid. */
  hasSpilled(): boolean {
    return !(sum(this.mass.subarray(this.low, this.high + 1)) > 0.999);
  }

  /** √E[exp h] under the present law. */
  volatility(): number {
    let total = 0;
    for (let i = this.low; i <= this.high; i++) total += this.mass[i] / this.#precision[i] ** 2;
    return Math.sqrt(total);
  }
}

/** Each day's term of the log-likelihood. */
export function dailyLikelihoods(returns: Float64Array, model: GridModel): Float64Array {
  const filter = new GridFilter(model);
  const terms = new Float64Array(returns.length);
  for (let t = 0; t < returns.length; t++) {
    terms[t] = filter.update(returns[t]);
    filter.predict(returns[t]);
  }
  return terms;
}

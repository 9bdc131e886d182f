// What a variance model must supply. The search, the errors, the simulation and the filter know nothing else of it.
import type { Shocks } from "../../../distributions/laws/family.ts";
import type { Matrix } from "../../../numeric/matrix.ts";
import type { Sample, StartUp } from "../sample.ts";

/** The variance model's own parameters, followed by the coefficients of its regressors. */
export type Weights = readonly number[];

/** Multiples of some parameters. */
export type Terms = readonly { readonly index: number; readonly times: number }[];

/** A constant plus multiples of parameters that are searched as they are, or 0 where that is negative. */
export interface Room {
  readonly constant: number;
  readonly plus: Terms;
}

export interface VarianceParameter {
  readonly name: string;
  /** The bounds of its search variable, for returns of variance 1. */
  readonly lower: number;
  readonly upper: number;
  /** The search variable adds these multiples of other parameters, so that a constraint on the sum is a bound. */
  readonly plus?: Terms;
  /** The search variable is its share of this room, so that a limit that moves with the others is a bound. */
  readonly shareOf?: (startUp: StartUp) => Room | undefined;
  /** It is not searched, but is this linear function of the others. */
  readonly derived?: (w: Weights) => number;
  /** It measures the reaction to news, so that a fit on its upper bound is degenerate. */
  readonly isReaction?: boolean;
  /** What it is tested against, or null if no value gives a simpler model. Default 0. */
  readonly nullValue?: number | null;
}

/** The variance from day to day. Calls of `next` and `observe` alternate. */
export interface VarianceProcess {
  /** Moves on by one day, and gives its σ. `added` is the regressors' part of the recursion. */
  next(added: number): number;
  observe(z: number): void;
  /** Takes the expected effect of the day's shock, in place of a shock. */
  expect(): void;
  copy(): VarianceProcess;
  /** Needed where the recursion is not linear in h, so that expected shocks do not lead to the expected variance. */
  outlook?(): Outlook | undefined;
}

/** Gives √E h of one coming day after another. `added` is the regressors' part of the recursion. */
export type Outlook = (added: number) => number;

/** λσᵏ in the mean. k is 0 if there is none. */
export interface Premium {
  readonly power: number;
  readonly lambda: number;
}

/** The model on one sample. Its other methods describe the latest `run`. */
export interface Recursion {
  /** Fills the sample's `precision` and `z` from its `residual`. Gives Σ ln hₜ, which is not finite if h broke down. */
  run(w: Weights, premium: Premium): number;
  /** ∂ℓₜ/∂θₖ by day, for the mean's parameters (whose ∂e/∂θ are given), λ if there is one, and w. `slope` is ∂ ln f/∂z. */
  scores(slope: Float64Array, residualSlopes: readonly Float64Array[]): Float64Array[];
  /** The sums of those scores, if there is a quicker way to them. It may overwrite `slope`. */
  gradient?(slope: Float64Array, residualSlopes: readonly Float64Array[], out: number[]): void;
  /** The process after the last day's shock. */
  process(shocks: Shocks): VarianceProcess;
}

/**
 * The log-likelihood at θ. Fills the gradient and, if a matrix is passed, the outer product of scores. An exact
 * likelihood gives minus the Hessian instead, unless `outerProduct` is demanded.
 */
export type GarchLikelihood = (
  theta: readonly number[],
  gradient: number[],
  curvature: Matrix | null,
  outerProduct?: boolean,
) => number;

export interface Variance {
  /** Such as "GJR(1,1)". */
  readonly label: string;
  readonly parameters: readonly VarianceParameter[];
  /** Cold starts for so many returns of variance 1, the usual one first. Fixed values will replace theirs. */
  starts(days: number, fixed: Readonly<Record<string, number>>): number[][];
  /** Whether a peak lies where the likelihood often has another. */
  doubtful(w: Weights, shocks: Shocks): boolean;
  /** The parameters for the returns times `factor`. */
  rescaled(w: Weights, factor: number): number[];
  recursion(sample: Sample): Recursion;
  /** The share of its distance from the long-run level that the expected h, ln h or σ^δ keeps from day to day. */
  persistence(w: Weights, shocks: Shocks): number;
  /** The variance at the long-run level of the recursion, if it has one. */
  level(w: Weights, shocks: Shocks): number | undefined;
  /** The process on a day of variance h, before its shock, when all earlier days had that variance and an average shock. */
  steady(w: Weights, shocks: Shocks, h: number): VarianceProcess;

  /** A persistence of exactly 1 is part of the model, and no warning. */
  readonly integrated?: boolean;
  /** The likelihood has a kink wherever a residual is 0. */
  readonly kinked?: boolean;
  /** Whether those kinks are cusps, so that each of them may be a peak. */
  isCusped?(w: Weights): boolean;
  /**
   * For a likelihood with flats, where a parameter has no effect: one more start, if the best peak lies on one. The
   * starts are then scouted before any is climbed in full.
   */
  rivalStart?(w: Weights): number[] | undefined;
  /** Whether σ or σ² may enter the mean. */
  readonly takesPremium?: boolean;
  /** The days that a simulation needs to forget its start. Default 500. */
  readonly burnIn?: number;
  /** The constraint that w breaks, of those that are no bounds. */
  broken?(w: Weights): string | undefined;
  warnings?(w: Weights): string[];
  /** Whether σ on one of so many days is exponential in an earlier shock, and so has no mean under heavy tails. */
  isExponential?(w: Weights, days: number): boolean;
  /** For normal returns without a mean or regressors: a likelihood with its exact Hessian, from their squares and h₀. */
  readonly exact?: (squares: Float64Array, startVariance: number) => GarchLikelihood;
}

export interface Order {
  readonly p: number;
  readonly q: number;
  readonly asymmetry: number;
}

/** A kind of variance model, which makes one for each order. */
export interface VarianceKind<Id extends string = string> {
  /** The value of the option `variance`. */
  readonly id: Id;
  /** Its name at any order, such as "GJR". */
  readonly label: string;
  readonly defaults: Order;
  /** Refuses an order that the model does not have. */
  build(order: Order): Variance;
}

export const SMALLEST_OMEGA = 1e-9;
export const OMEGA: VarianceParameter = { name: "omega", lower: SMALLEST_OMEGA, upper: Infinity };

/** (Σα, persistence) of the cold starts: the usual daily pattern, a short memory, a very long one, and almost none. */
export const PATTERNS = [[0.08, 0.98], [0.2, 0.6], [0.015, 0.997], [0.25, 0.28]] as const;

/** Multiplies ω, which comes first, and the regressors' coefficients, which follow the model's `own` parameters. */
export function withScaledIntercepts(w: Weights, own: number, times: number): number[] {
  return w.map((value, i) => i === 0 || i >= own ? value * times : value);
}

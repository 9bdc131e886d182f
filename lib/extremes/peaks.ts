import type { Distribution } from "../distributions/distribution.ts";
import { gpd, type GpdParameters } from "../distributions/extreme_value.ts";
import { affine, filled, largest, range } from "../numeric/arrays.ts";
import {
  checkChoice,
  checkCount,
  checkLevel,
  demand,
  finiteSample,
  InputError,
  type Vector,
} from "../numeric/checks.ts";
import { numbersOfKind } from "../numeric/kinds.ts";
import { invertPositive, type Matrix, zeros } from "../numeric/matrix.ts";
import { type Fit, makeFit, withWarnings } from "../numeric/results.ts";
import { shapeExp } from "../numeric/special.ts";
import { type AsOf, type Data, type IfDated, valuesOf, withAsOf } from "../series/dated.ts";
import { type Covariates, covariatesAt, fitWithCovariates, hasCovariates } from "./covariates.ts";
import { gevLikelihood } from "./gev_sums.ts";
import { type GpdEstimate, searchGpd } from "./gpd_search.ts";
import { type ExtremeMethod, fitByLMoments } from "./l_moments.ts";
import { TAIL_PARAMETERS } from "./parameters.ts";
import { shapeWarnings } from "./shape_warnings.ts";

/**
 * Where the tail begins. Give at most one; the default is the top 10%. Values at the threshold are not excesses.
 * @category Extremes
 */
export interface TailSize {
  /** The values above it are the tail. Default: set by `count` or `fraction`. */
  threshold?: number;
  /** The k largest values, over the next one. */
  count?: number;
  /** That share of the sample, rounded down. Default 0.1. */
  fraction?: number;
}

/** A GPD above a threshold that `count` values exceed, which is the share `rate` of the sample. */
export interface ParetoTail extends GpdParameters {
  readonly threshold: number;
  readonly count: number;
  readonly rate: number;
  /** False if the likelihood has no interior maximum. */
  readonly interior: boolean;
}

const FEWEST_EXCESSES = 5;

/** Fits tails of one sample. The sample is sorted only as far as needed, and each fit starts from the last. */
export class TailFitter {
  readonly #sample: Float64Array;
  #top: Float64Array = new Float64Array(0);
  #last?: GpdEstimate;

  constructor(sample: Float64Array) {
    this.#sample = sample;
  }

  /** At least the `count` largest values, largest first. */
  top(count: number): Float64Array {
    if (this.#top.length < count) this.#top = largest(this.#sample, Math.max(count, 5 * this.#top.length));
    return this.#top;
  }

  fit({ threshold, count, fraction }: TailSize): ParetoTail {
    const n = this.#sample.length;
    if (+(threshold !== undefined) + +(count !== undefined) + +(fraction !== undefined) > 1) {
      throw new InputError("Give only one of threshold, count and fraction.");
    }

    let k = count ?? Math.floor((fraction ?? 0.1) * n + 1e-9);
    if (threshold === undefined) {
      checkCount(k, "The number of excesses", 0);
      if (k >= n) throw new InputError(`A tail of ${k} values needs a larger sample than ${n}.`);
      threshold = this.top(k + 1)[k];
      while (k > 0 && this.#top[k - 1] === threshold) k--; // a tie with the threshold is no excess
    } else {
      k = this.#sample.reduce((above, x) => above + +(x > threshold!), 0);
    }

    if (k < FEWEST_EXCESSES) {
      throw new InputError(
        `A GPD fit needs at least ${FEWEST_EXCESSES} excesses, but the threshold ${threshold} leaves ${k}; ` +
          `the largest value is ${this.top(1)[0]}. Lower the threshold.`,
      );
    }

    this.#last = searchGpd(this.top(k), k, threshold, this.#last?.ratio);
    const { scale, shape, interior } = this.#last;
    return { threshold, count: k, rate: k / n, scale, shape, interior };
  }
}

/** VaR = u + σ((rate/level)^ξ − 1)/ξ and ES = (VaR + σ − ξu)/(1 − ξ), which is infinite from ξ = 1. */
export function paretoRisk({ threshold, rate, scale, shape }: ParetoTail, level: number): { var: number; es: number } {
  const quantile = threshold + scale * shapeExp(Math.log(rate / level), shape);
  return { var: quantile, es: shape < 1 ? (quantile + scale - shape * threshold) / (1 - shape) : Infinity };
}

export interface TailRisk {
  readonly level: number;
  readonly var: number;
  readonly es: number;
  /** Says why the ES is infinite. */
  readonly warning?: string;
}

/** @category Extremes */
export interface GpdFit extends Fit<keyof GpdParameters> {
  readonly kind: "gpd-fit";
  readonly family: "gpd";
  /** The excesses are the values above it, less it. */
  readonly threshold: number;
  /** The share of the sample above the threshold. */
  readonly rate: number;
  /** The excesses, largest first. With covariates, they and their law are as they would be with all covariates at 0. */
  readonly sample: Float64Array;
  /** The law of an excess. */
  readonly law: Distribution;
  /** The value exceeded with probability `level`, and the mean beyond it. Refuses a level that is not in the tail. */
  risk(level: number): TailRisk;
  /** Those that were given. */
  readonly covariates?: Covariates;
  /** Present if it was not the likelihood. */
  readonly method?: ExtremeMethod;
}

export interface GpdOptions extends TailSize {
  /** The information matrix behind the standard errors. Default "observed". */
  errors?: "observed" | "expected";
  /** Series by name, with one entry for each value. They move the scale; the threshold and the rate of excesses stay. */
  covariates?: Pick<Covariates, "scale">;
  /** "l-moments" matches the L-moments of the excesses, and takes no covariates. Default "likelihood". */
  method?: ExtremeMethod;
}

function tailRisk(tail: ParetoTail, level: number): TailRisk {
  checkLevel(level);
  demand(
    level <= tail.rate,
    `The ${level} quantile lies below the threshold, which a share of only ${tail.rate} exceeds. Lower the threshold.`,
  );
  const risk = numbersOfKind("risk-forecast", { level, ...paretoRisk(tail, level) });
  return tail.shape < 1 ? risk : { ...risk, warning: shapeWarnings(tail.shape)[0] };
}

/** The inverse of Fisher's information, which exists for a shape above −½. */
function expectedCovariance({ scale, shape, count }: ParetoTail): Matrix | null {
  if (shape <= -0.5) return null;
  const factor = (1 + shape) / count;
  return [[2 * scale * scale * factor, -scale * factor], [-scale * factor, (1 + shape) * factor]];
}

/** The inverse of the observed information, which is that of (μ, σ, ξ) without the location's row and column. */
function observedCovariance({ scale, shape }: GpdParameters, excesses: Float64Array): Matrix | null {
  const information = zeros(3);
  gevLikelihood(excesses, [0, scale, shape], filled(3), information, true);
  return invertPositive(information.slice(1).map((row) => row.slice(1)));
}

function withMovingScale(values: Vector, constant: GpdFit, covariates: Covariates): GpdFit {
  const { kind, family, threshold, rate } = constant;
  demand(!covariates.location, "A GPD has no location. Give covariates for its scale.");
  const days = range(0, values.length).filter((t) => values[t] > threshold).sort((a, b) => values[b] - values[a]);
  const risk = (): never => {
    throw new InputError("With covariates the risk moves. Use returnLevel(fit, 1 / level, { at }), or returnLevels.");
  };

  const ofExcesses = covariatesAt(covariates, values.length, days);
  return fitWithCovariates(constant, ofExcesses, { kind, family, threshold, rate, risk, covariates });
}

/**
 * Fits the GPD to the upper tail by maximum likelihood. For the risk of returns, pass their negatives.
 * @example
 * ```ts
 * import { affine, fitGpd, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const losses = affine(returns, -1);
 * const fit = fitGpd(losses, { fraction: 0.1 });
 * console.log(fit, fit.risk(0.01));
 * ```
 * @category Extremes
 */
export function fitGpd<Given extends Data>(data: Given, options: GpdOptions = {}): GpdFit & IfDated<Given, AsOf> {
  const values = valuesOf(data);
  const { errors = "observed", covariates = {}, method = "likelihood" } = options;
  checkChoice(errors, "kind of information", ["observed", "expected"]);

  const fitter = new TailFitter(finiteSample(values, "A GPD fit"));
  const tail = fitter.fit(options);
  const { threshold, count, rate, scale, shape, interior } = tail;
  const sample = affine(fitter.top(count).subarray(0, count), 1, -threshold);
  const ofTail = { kind: "gpd-fit", family: "gpd", threshold, rate } as const;

  const ignored = errors === "expected" ? ["The expected information is only for a plain fit, and is not used."] : [];

  if (method === "l-moments") {
    const fit: GpdFit = fitByLMoments(sample, covariates, {
      ...ofTail,
      risk: (level: number) => tailRisk({ ...tail, ...fit.parameters }, level),
    });
    return withAsOf(data, withWarnings(fit, ignored));
  }

  const constant = makeFit({
    kind: "gpd-fit",
    model: "GPD",
    parameters: { scale, shape },
    errorKind: `${errors} information`,
    ...TAIL_PARAMETERS,
    logLikelihood: -count * (Math.log(scale) + 1 + shape),
    observations: count,
    converged: interior,
    warnings: shapeWarnings(shape),
    covariance(): Matrix | null {
      if (!interior) return null;
      return errors === "expected" ? expectedCovariance(tail) : observedCovariance(tail, sample);
    },
  }, {
    ...ofTail,
    sample,
    law: gpd({ scale, shape }),
    risk: (level: number) => tailRisk(tail, level),
  });

  if (!hasCovariates(covariates)) return withAsOf(data, constant);
  return withAsOf(data, withWarnings(withMovingScale(values, constant, covariates), ignored));
}

/**
 * The GPD of the k largest values, for each k in `counts`. Each fit starts from the one before.
 * @category Extremes
 */
export function gpdPath(values: Vector, counts: readonly number[]): ParetoTail[] {
  const fitter = new TailFitter(finiteSample(values, "A path of GPD fits"));
  return counts.map((count) => fitter.fit({ count }));
}

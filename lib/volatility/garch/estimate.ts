import { affine, filled, mean, standardDeviation, sum } from "../../numeric/arrays.ts";
import { varyingSample, type Vector } from "../../numeric/checks.ts";
import type { Maximum } from "../../numeric/maximize.ts";
import { findPeaks, type Peaks } from "../../numeric/peaks.ts";
import { type GarchLikelihood, garchLikelihood } from "./likelihood.ts";
import { type GarchModel, persistenceOf } from "./model.ts";
import { MEAN_ABSOLUTE_NORMAL } from "./recursion.ts";
import { rescaled, searchObjective, type SearchSpace, searchSpace } from "./search_space.ts";

/** Returns divided by their standard deviation, so that the search is the same in any unit. */
export interface ScaledReturns {
  readonly values: Float64Array;
  readonly scale: number;
}

/** The outcome of a search. `theta` and `logLikelihood` are in the caller's units, `maximum` in the scaled ones. */
export interface GarchEstimate {
  readonly model: GarchModel;
  readonly data: ScaledReturns;
  readonly space: SearchSpace;
  readonly likelihood: GarchLikelihood;
  readonly peaks: Peaks;
  readonly maximum: Maximum;
  readonly theta: number[];
  readonly logLikelihood: number;
}

/** A neighbouring window's estimate, whose peaks are followed; or parameters to climb from, `only` those if it says so. */
export type GarchStart = GarchEstimate | { readonly theta: readonly number[]; readonly only?: boolean };

/** (Σα, persistence) of the cold starts: the usual daily pattern, a short memory, a very long one, and almost none. */
const COLD_STARTS = [[0.08, 0.98], [0.2, 0.6], [0.015, 0.997], [0.25, 0.28]];

export function scaleReturns(returns: Vector, model: GarchModel): ScaledReturns {
  const values = varyingSample(returns, model.label, model.ar + Math.max(30, 5 * model.names.length));
  const scale = standardDeviation(values, 0);
  return { values: affine(values, 1 / scale), scale };
}

function coldStart(model: GarchModel, returns: Float64Array, [news, persistence]: number[]): number[] {
  const { at, p, q, logarithmic } = model;
  const theta = [...filled(at.shape), ...model.family.shapes.map(({ start }) => start)];
  if (at.phi > 0) theta[0] = mean(returns);
  const alpha = logarithmic ? 2 * news : q === 0 ? persistence / 2 : news;
  theta.fill(alpha / p, at.alpha, at.gamma);
  if (logarithmic && at.beta > at.gamma) theta[at.gamma] = -news / 2; // falls usually raise volatility more
  if (q > 0) theta[at.beta] = logarithmic ? persistence : persistence - alpha;
  theta[at.omega] = logarithmic ? -alpha * MEAN_ABSOLUTE_NORMAL : 1 - persistenceOf(model, theta);
  return theta;
}

/** Second peaks of the likelihood turn up where volatility reacts little or forgets fast. */
function looksDoubtful(model: GarchModel, theta: number[]): boolean {
  const { at, logarithmic, q } = model;
  const reaction = sum(theta.slice(at.alpha, at.gamma)) + Math.abs(sum(theta.slice(at.gamma, at.beta))) / 2;
  return q > 0 && (reaction < (logarithmic ? 0.08 : 0.04) || persistenceOf(model, theta) < 0.93);
}

export function estimateGarch(model: GarchModel, data: ScaledReturns, start?: GarchStart): GarchEstimate {
  const space = searchSpace(model), likelihood = garchLikelihood(model, data.values);
  const variables = (theta: readonly number[], scale = 1): number[] =>
    space.fromTheta(rescaled(model, theta, scale / data.scale));
  const given = start && !("peaks" in start) ? start : undefined;
  const previous = start && "peaks" in start
    ? {
      ...start.peaks,
      found: start.peaks.found.map((peak) => ({ ...peak, x: variables(space.toTheta(peak.x), start.data.scale) })),
    }
    : undefined;
  const peaks = findPeaks({
    objective: searchObjective(model, space, likelihood),
    coldStarts: () => [
      ...given ? [variables(given.theta)] : [],
      ...COLD_STARTS.map((pattern) => space.fromTheta(coldStart(model, data.values, pattern))),
    ],
    doubtful: (x) => !given?.only && looksDoubtful(model, space.toTheta(x)),
  }, previous);
  const [maximum] = peaks.found, theta = rescaled(model, space.toTheta(maximum.x), data.scale);
  const logLikelihood = maximum.value - (data.values.length - model.ar) * Math.log(data.scale);
  return { model, data, space, likelihood, peaks, maximum, theta, logLikelihood };
}

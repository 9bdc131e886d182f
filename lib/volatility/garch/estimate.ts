import { filled, mean } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { maximize, type Maximum } from "../../numeric/optimiser/maximize.ts";
import type { Objective } from "../../numeric/optimiser/objective.ts";
import { findPeaks, type Peaks } from "../../numeric/optimiser/peaks.ts";
import { named, once } from "../../numeric/results.ts";
import { highestCusp } from "./cusps.ts";
import type { ScaledReturns } from "./data.ts";
import { garchLikelihood } from "./likelihood.ts";
import { ridgeStarts } from "./mean.ts";
import { type GarchModel, rescaled, shocksOf, weightsOf } from "./model.ts";
import { searchObjective, type SearchSpace, searchSpace } from "./search_space.ts";
import type { GarchLikelihood } from "./variance/variance.ts";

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

/** A peak of the mean whose rough gain is this near to the best one's may turn out the higher. */
const RIVAL_GAIN = 2;

/** Starts for the mean's parameters, the likeliest first. */
function meanStarts({ at, ar, ma, form }: GarchModel, returns: Float64Array): number[][] {
  const centre = at.phi > 0 ? mean(returns) : 0;
  const flat = filled(at.variance);
  if (at.phi > 0) flat[0] = centre;
  if (ar === 0 || ma === 0) return [flat];

  // A scout is cheap, but strays less along the ridge than a full climb, so it is sent to every peak.
  const peaks = ridgeStarts(returns, centre);
  return peaks.filter(({ gain }) => form.rivalStart || gain > peaks[0].gain - RIVAL_GAIN).map(({ phi, theta }) => {
    const start = flat.with(at.phi, phi).with(at.theta, theta);
    return at.phi > 0 ? start.with(0, centre * (1 - phi)) : start;
  });
}

function coldStarts(model: GarchModel, days: number, [likeliest, ...rivals]: number[][]): number[][] {
  const tail = [...filled(model.varianceRegressors.length), ...model.family.shapes.map(({ start }) => start)];
  const weights = model.form.starts(days, model.fixed);
  return [
    ...weights.map((w) => [...likeliest, ...w, ...tail]),
    ...rivals.map((rival) => [...rival, ...weights[0], ...tail]),
  ];
}

function rivalStart(model: GarchModel, space: SearchSpace, x: readonly number[]): number[] | undefined {
  const theta = space.toTheta(x);
  const w = model.form.rivalStart?.(weightsOf(model, theta));
  return w && space.fromTheta(theta.toSpliced(model.at.variance, w.length, ...w));
}

interface Search extends Pick<GarchEstimate, "model" | "data" | "space"> {
  readonly objective: Objective;
}

/** The peak, or a climb from the fit without regressors if that fit is higher. */
function aboveNested({ model, data, space, objective }: Search, peak: Maximum): Maximum {
  const { at, names, varianceRegressors } = model;
  const coefficients = [
    ...names.slice(at.regressors, at.lambda),
    ...names.slice(at.shape - varianceRegressors.length, at.shape),
  ].filter((name) => !Object.hasOwn(model.fixed, name));
  if (coefficients.length === 0 || peak.value === -Infinity) return peak;

  const fixed = { ...model.fixed, ...named(coefficients, filled(coefficients.length)) };
  const nested = estimateGarch({ ...model, fixed }, data);
  if (nested.maximum.value <= peak.value) return peak;
  return maximize(objective, space.fromTheta(nested.space.toTheta(nested.maximum.x)));
}

/** What a cold search does to be sure of its peak. */
function secured(search: Search, peak: Maximum): Maximum {
  const { model, data, space, objective } = search;
  const top = aboveNested(search, peak);
  const hasConstantOnly = model.at.variance === 1 && model.at.phi === 1 && space.free[0] === 0;
  const isCusped = hasConstantOnly && model.form.isCusped?.(weightsOf(model, space.toTheta(top.x)));
  return isCusped ? highestCusp(objective, data.values, top) : top;
}

export function estimateGarch(model: GarchModel, data: ScaledReturns, start?: GarchStart): GarchEstimate {
  const space = searchSpace(model, data.scale);
  const likelihood = garchLikelihood(model, data);
  const variables = (theta: readonly number[], scale = 1): number[] =>
    space.fromTheta(rescaled(model, theta, scale / data.scale));

  const given = start && !("peaks" in start) ? start : undefined;
  const followed = start && "peaks" in start ? start : undefined;
  const previous = followed && {
    ...followed.peaks,
    found: followed.peaks.found.map((peak) => ({
      ...peak,
      x: variables(followed.space.toTheta(peak.x), followed.data.scale),
    })),
  };

  const means = once(() => meanStarts(model, data.values));
  const objective = searchObjective(model, space, likelihood);
  const climbed = findPeaks({
    objective,
    coldStarts(): number[][] {
      // With every parameter fixed, all starts are the same.
      if (space.free.length === 0) return [[]];

      const usual = coldStarts(model, data.values.length, means()).map(space.fromTheta);
      return given ? [variables(given.theta), ...usual] : usual;
    },
    rivalStart: model.form.rivalStart && !given?.only ? (x) => rivalStart(model, space, x) : undefined,
    doubtful(x: number[]): boolean {
      const theta = space.toTheta(x);
      return !given?.only &&
        (model.form.doubtful(weightsOf(model, theta), shocksOf(model, theta)) || means().length > 1);
    },
  }, previous);

  const [highest, ...others] = climbed.found;
  const maximum = followed || given?.only ? highest : secured({ model, data, space, objective }, highest);
  const peaks = maximum === highest ? climbed : { ...climbed, found: [maximum, ...others] };
  demand(
    maximum.value > -Infinity,
    `${model.label} gives no positive variance from any start. Check its fixed values and regressors.`,
  );

  const theta = rescaled(model, space.toTheta(maximum.x), data.scale).map((value, i) =>
    model.fixed[model.names[i]] ?? value
  );
  const logLikelihood = maximum.value - (data.values.length - model.ar) * Math.log(data.scale);
  return { model, data, space, likelihood, peaks, maximum, theta, logLikelihood };
}

// Stochastic volatility by its own likelihood: the fit that users see, and the filter.
import type { Innovation } from "../../distributions/distribution.ts";
import { normal } from "../../distributions/laws/normal.ts";
import { studentT } from "../../distributions/laws/student.ts";
import { scaleMixture } from "../../distributions/variance_mixture.ts";
import { affine, range, standardDeviation, sum } from "../../numeric/arrays.ts";
import { checkChoice, checkForecastDays, demand, varyingSample, type Vector } from "../../numeric/checks.ts";
import { constraintWarning } from "../../numeric/covariance.ts";
import type { Maximum } from "../../numeric/optimiser/maximize.ts";
import { drawWeighted, type Random } from "../../numeric/random.ts";
import { joinWarnings, makeFit, named, NOT_CONVERGED } from "../../numeric/results.ts";
import { volatilityDoubts } from "../doubts.ts";
import {
  type DayAhead,
  dayForecast,
  type Filtered,
  type Horizon,
  standardised,
  type VolatilityFilter,
} from "../filter.ts";
import type { SvFit, SvOptions } from "./model.ts";
import { boundNames, estimateGrid, gridCovariance, type GridForm, gridModel } from "./grid_estimate.ts";
import type { GridFilter, GridModel } from "./grid_filter.ts";
import { type GridTrack, track } from "./grid_track.ts";
import type { SvState } from "./kalman.ts";

/** A search's outcome on returns that were divided by `scale`. */
export interface GridEstimate {
  readonly top: Maximum;
  readonly scale: number;
  /** Its latest run, which spares the next day most of its own. */
  readonly run?: GridTrack;
}

const BEYOND_THE_MODEL = "A return lies beyond what the fitted stochastic volatility allows";

function formOf({ mean = "constant", distribution = "normal", leverage = false }: SvOptions): GridForm {
  checkChoice(mean, "mean", ["zero", "constant"]);
  checkChoice(distribution, "distribution", ["normal", "t"]);
  const further = { c: mean === "constant", shape: distribution === "t", leverage };
  return [
    "mean",
    "persistence",
    "noiseVariance",
    ...(["c", "shape", "leverage"] as const).filter((name) => further[name]),
  ];
}

function labelOf(form: GridForm): string {
  return `SV${form.includes("leverage") ? " with leverage" : ""}, ${form.includes("shape") ? "t" : "normal"}`;
}

function errorLaw({ shape }: GridModel): Innovation {
  return shape === Infinity ? normal() : studentT(shape);
}

function livingNodes({ nodes, mass, low, high }: GridFilter): { h: number; weight: number }[] {
  const all = range(low, high + 1).map((i) => ({ h: nodes[i], weight: mass[i] }));
  const total = sum(all.map(({ weight }) => weight));
  return all.filter(({ weight }) => weight > 1e-13).map(({ h, weight }) => ({ h, weight: weight / total }));
}

function tomorrowsLaw(filter: GridFilter): Innovation {
  const nodes = livingNodes(filter);
  const size = Math.sqrt(sum(nodes.map(({ h, weight }) => weight * Math.exp(h))));
  return scaleMixture(
    errorLaw(filter.model),
    nodes.map(({ h, weight }) => ({ scale: Math.exp(h / 2) / size, weight })),
  );
}

/** √E[exp h] of the coming days. With leverage and t errors that mean is infinite, so the moves of h are taken as normal. */
function forecastOf(filter: GridFilter, days: number): DayAhead[] {
  checkForecastDays(days);
  const { c, mean, persistence, noiseVariance } = filter.model;
  const nodes = livingNodes(filter);
  return range(0, days).map((later) => {
    const kept = persistence ** later;
    const added = noiseVariance * (1 - kept * kept) / (1 - persistence ** 2);
    const variance = sum(nodes.map(({ h, weight }) => weight * Math.exp(mean + kept * (h - mean) + added / 2)));
    return { mean: c, volatility: Math.sqrt(variance) };
  });
}

/** Fills `out` with returns, from the log variance h on the first day. */
export function walkSv(
  model: GridModel,
  first: number,
  out: Float64Array,
  random: Random,
  law: Innovation = errorLaw(model),
): Float64Array {
  const { c, mean, persistence, noiseVariance, leverage } = model;
  const [size, own] = [Math.sqrt(noiseVariance), Math.sqrt(1 - leverage ** 2)];
  let h = first;
  for (let t = 0; t < out.length; t++) {
    const shock = law.draw(random);
    out[t] = c + Math.exp(h / 2) * shock;
    h = mean + persistence * (h - mean) + size * (leverage * shock + own * random.normal());
  }

  return out;
}

function horizonOf(filter: GridFilter, days: number): Horizon {
  const { model } = filter;
  const nodes = livingNodes(filter);
  const law = errorLaw(model);
  return {
    walk(out, random, draw): void {
      demand(!draw, "Over several days, SV by its likelihood draws from its own law. Leave out the tail model.");
      walkSv(model, drawWeighted(nodes, random).h, out, random, law);
    },
    isExponential: days > 1 && model.leverage !== 0 && model.shape < Infinity,
  };
}

function search(returns: Float64Array, form: GridForm, previous?: GridEstimate): GridEstimate {
  const scale = previous?.scale ?? standardDeviation(returns, 0);
  const top = estimateGrid(affine(returns, 1 / scale), form, previous?.top);
  demand(
    top.value > -Infinity,
    'A return is too extreme for stochastic volatility with this law. Use distribution: "t".',
  );
  return { top, scale };
}

export function fitSvByLikelihood(series: Vector, options: SvOptions): SvFit {
  const { state = "predicted" } = options;
  const form = formOf(options);
  const returns = varyingSample(series, "Stochastic volatility", 50);
  const { top, scale } = search(returns, form);
  const model = gridModel(form, top.x, scale);
  const { volatility, filter } = track(returns, model, state);

  const fit: SvFit = makeFit({
    kind: "sv-fit",
    model: labelOf(form),
    parameters: named(form, form.map((name) => model[name])),
    labels: { shape: "shape ν" },
    errorKind: "hessian",
    nullValues: { mean: null, noiseVariance: null, shape: null },
    logLikelihood: top.value - returns.length * Math.log(scale),
    observations: returns.length,
    converged: top.converged,
    warnings: boundNames(form, top.x).map(constraintWarning),
    seriousWarnings: [
      ...volatilityDoubts(returns, filter.volatility()),
      ...filter.hasSpilled() ? [BEYOND_THE_MODEL] : [],
    ],
    covariance: () => gridCovariance(affine(returns, 1 / scale), form, top, scale),
  }, {
    isQuasi: false,
    centre: model.c,
    residuals: standardised(returns, model.c, volatility),
    law: tomorrowsLaw(filter),
    conditionalVolatility: volatility,
    volatility: (kind: SvState = state) => track(returns, model, kind).volatility,
    forecast: (days = 1) => forecastOf(filter, days).map((day) => dayForecast(day, ...fit.seriousWarnings)),
  });
  return fit;
}

export function likelihoodFilter(options: SvOptions): VolatilityFilter<GridEstimate> {
  const form = formOf(options);
  return {
    name: labelOf(form),
    run(past, previous, refit = true): Filtered<GridEstimate> {
      const returns = varyingSample(past, "Stochastic volatility", 50);
      const estimate = previous && !refit ? previous : search(returns, form, previous);
      const model = gridModel(form, estimate.top.x, estimate.scale);
      const run = track(returns, model, options.state ?? "predicted", estimate.run);
      const { volatility, filter } = run;
      demand(filter.volatility() > 0, BEYOND_THE_MODEL);

      const [tomorrow] = forecastOf(filter, 1);
      const residuals = standardised(returns, model.c, volatility);
      const warning = joinWarnings(
        estimate.top.converged ? undefined : NOT_CONVERGED,
        filter.hasSpilled() ? BEYOND_THE_MODEL : undefined,
      );
      const horizon = (days: number): Horizon => horizonOf(filter, days);
      return { ...tomorrow, residuals, law: tomorrowsLaw(filter), estimate: { ...estimate, run }, warning, horizon };
    },
  };
}

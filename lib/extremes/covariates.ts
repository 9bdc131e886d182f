// μₜ = μ + Σ aₖxₖₜ and σₜ = σ exp(Σ bₖwₖₜ), with one shape. So "location" and "scale" are those at covariates of 0.
import type { Distribution } from "../distributions/distribution.ts";
import { gev, type GevParameters, gpd } from "../distributions/extreme_value.ts";
import { affine, dot, filled, mean, range, standardDeviation } from "../numeric/arrays.ts";
import { demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { deltaCovariance } from "../numeric/covariance.ts";
import { jacobian } from "../numeric/derivatives.ts";
import { listed } from "../numeric/listed.ts";
import { areCollinear, invertPositive, zeros } from "../numeric/matrix.ts";
import { maximize } from "../numeric/optimiser/maximize.ts";
import type { Objective } from "../numeric/optimiser/objective.ts";
import { type Fit, makeFit, named } from "../numeric/results.ts";
import type { ShapeRange } from "./gev_search.ts";
import { gevLikelihood } from "./gev_sums.ts";
import { TAIL_PARAMETERS } from "./parameters.ts";
import { shapeWarnings } from "./shape_warnings.ts";

export interface Covariates {
  /** Each adds a multiple of itself to the location. */
  location?: Readonly<Record<string, Vector>>;
  /** Each adds a multiple of itself to the logarithm of the scale. */
  scale?: Readonly<Record<string, Vector>>;
}

export function hasCovariates({ location = {}, scale = {} }: Covariates): boolean {
  for (const given of [location, scale]) {
    demand(
      !("length" in given) && !("dates" in given),
      "Give each covariate under a name, as in { location: { trend: values } }.",
    );
  }
  return Object.keys({ ...location, ...scale }).length > 0;
}

/** Covariates that have `count` values each, on some of those days. */
export function covariatesAt(covariates: Covariates, count: number, days = range(0, count)): Required<Covariates> {
  const pick = (given: Readonly<Record<string, Vector>> = {}): Record<string, Float64Array> =>
    Object.fromEntries(
      Object.entries(given).map(([name, values]) => {
        demand(
          values.length === count,
          `The covariate "${name}" has ${values.length} values for ${count} observations. Give one for each.`,
        );
        const checked = finiteSample(values, `The covariate "${name}"`);
        return [name, Float64Array.from(days, (t) => checked[t])];
      }),
    );

  const [location, scale] = [covariates.location, covariates.scale].map(pick);
  const twofold = Object.keys(location).find((name) => scale[name]?.some((value, t) => value !== location[name][t]));
  demand(!twofold, `Two different covariates are called "${twofold}". Give one another name.`);
  return { location, scale };
}

/** The parts of a law, as indices into (μ, σ, ξ). The terms of the scale add up to its logarithm. */
const LOCATION = 0;
const SCALE = 1;
const SHAPE = 2;
type Part = typeof LOCATION | typeof SCALE | typeof SHAPE;

/** One coefficient of the search, on a covariate with mean 0 and variance 1, or on a constant. */
interface Term {
  readonly name: string;
  readonly part: Part;
  readonly values: Float64Array;
  readonly centre: number;
  readonly spread: number;
}

function termsOf(part: Part, name: string, n: number, given: Readonly<Record<string, Vector>> = {}): Term[] {
  const terms = Object.entries(given).map(([own, values]) => {
    const centre = mean(values);
    const spread = standardDeviation(values);
    demand(spread > 1e-12 * Math.abs(centre), `The covariate "${own}" is constant. Leave it out.`);
    return { name: `${name}.${own}`, part, values: affine(values, 1 / spread, -centre / spread), centre, spread };
  });

  demand(
    !areCollinear(Object.values(given)),
    `One covariate of the ${name} is a weighted sum of the others. Leave it out.`,
  );
  return [{ name, part, values: new Float64Array(n).fill(1), centre: 0, spread: 1 }, ...terms];
}

/** (μ, σ, ξ) of observation t. */
function lawOn(terms: readonly Term[], x: readonly number[], t: number): number[] {
  const linear = [0, 0, 0];
  terms.forEach(({ part, values }, k) => linear[part] += x[k] * values[t]);
  return [linear[LOCATION], Math.exp(linear[SCALE]), linear[SHAPE]];
}

function objectiveOf(
  y: Float64Array,
  terms: readonly Term[],
  pareto: boolean,
  [lowest, highest]: ShapeRange,
): Objective {
  const slopes = filled(3);
  const information = zeros(3);
  return {
    lower: terms.map(({ part }) => part === SHAPE ? lowest : -Infinity),
    upper: terms.map(({ part }) => part === SHAPE ? highest : Infinity),
    curvature: "exact",
    evaluate(x, gradient, curvature): number {
      let total = 0;
      gradient.fill(0);
      curvature?.forEach((row) => row.fill(0));

      for (let t = 0; t < y.length; t++) {
        const theta = lawOn(terms, x, t);
        total += gevLikelihood(y.subarray(t, t + 1), theta, slopes, information, pareto);
        if (total === -Infinity) return total;

        // Through ln σ, the chain rule gives the factor σ, and a second derivative of its own.
        information[SCALE][SCALE] -= slopes[SCALE] / theta[SCALE];
        const links = terms.map(({ part, values }) => values[t] * (part === SCALE ? theta[SCALE] : 1));
        terms.forEach(({ part }, i) => gradient[i] += slopes[part] * links[i]);
        curvature?.forEach((row, i) =>
          terms.forEach(({ part }, j) => row[j] += information[terms[i].part][part] * links[i] * links[j])
        );
      }

      return total;
    },
  };
}

const CONSTANT_RATE =
  "The rate of excesses is held constant. If it moves with the covariates too, return levels move too little.";

type ExtremeFitParts = Fit<"scale" | "shape"> & { readonly sample: Float64Array; readonly covariates?: Covariates };

/** Climbs from the fit without covariates. The `extras` are those of the family. */
export function fitWithCovariates<Extras extends { kind: "gev-fit" | "gpd-fit"; family: "gev" | "gpd" }>(
  constant: ExtremeFitParts,
  covariates: Covariates,
  extras: Extras,
  shapeRange: ShapeRange = [-1, 5],
): Fit & Extras & { sample: Float64Array; law: Distribution } {
  const { location: origin = 0, scale: unit, shape } = constant.parameters as GevParameters;
  const pareto = extras.family === "gpd";
  const y = affine(constant.sample, 1 / unit, -origin / unit);
  const n = y.length;

  const given = covariatesAt(covariates, n);
  const terms = [
    ...pareto ? [] : termsOf(LOCATION, "location", n, given.location),
    ...termsOf(SCALE, "scale", n, given.scale),
    ...termsOf(SHAPE, "shape", n),
  ];
  demand(
    n >= 3 * terms.length,
    `${terms.length} parameters need ${3 * terms.length} observations, but there are ${n}. Use fewer covariates.`,
  );

  // A fit that ended at −1 lies on the edge of the support, from which no step can be taken.
  const startShape = shape > -0.9 ? shape : Math.min(0, shapeRange[1]);
  const start = terms.map(({ part }) => part === SHAPE ? startShape : 0);
  const { x, value, converged, curvature } = maximize(objectiveOf(y, terms, pareto, shapeRange), start);

  /** From the search's standardised coefficients to slopes and intercepts in the caller's units. */
  const inUnits = (at: readonly number[]): number[] =>
    terms.map(({ name, part, spread }, k) => {
      if (name.includes(".")) return (part === LOCATION ? unit : 1) * at[k] / spread;
      const atZero = at[k] - dot(at, terms.map((term) => term.part === part ? term.centre / term.spread : 0));
      return [origin + unit * atZero, unit * Math.exp(atZero), atZero][part];
    });

  const parameters = named(terms.map(({ name }) => name), inUnits(x));
  const { location = 0, scale } = parameters;
  demand(scale > 1e-100 && scale < 1e100, "The scale's covariates lie too far from 0. Subtract their means.");

  const sample = y.map((observed, t) => {
    const [mu, sigma] = lawOn(terms, x, t);
    return location + scale * (observed - mu) / sigma;
  });

  return makeFit({
    kind: extras.kind,
    model: `${constant.model} with ${listed(Object.keys({ ...given.location, ...given.scale }))}`,
    parameters,
    errorKind: "observed information",
    ...TAIL_PARAMETERS,
    logLikelihood: value - n * Math.log(unit),
    observations: n,
    converged: converged && parameters.shape > -0.999,
    warnings: [...shapeWarnings(parameters.shape), ...pareto ? [CONSTANT_RATE] : []],
    covariance: () => deltaCovariance(invertPositive(curvature), jacobian(inUnits, x)),
  }, {
    covariates: given,
    ...extras,
    sample: pareto ? sample.sort().reverse() : sample,
    law: (pareto ? gpd : gev)({ location, scale, shape: parameters.shape }),
  });
}

/** A fit's law at given covariates, and the chain rule from (μ, σ, ξ) to its parameters. */
export function parametersAt(
  fit: ExtremeFitParts,
  at: Readonly<Record<string, number>> = {},
): GevParameters & { gradientOf(byLaw: readonly number[]): number[] } {
  const wanted = Object.keys({ ...fit.covariates?.location, ...fit.covariates?.scale });
  const unknown = Object.keys(at).find((name) => !wanted.includes(name));
  demand(!unknown, `${fit.model} has no covariate "${unknown}". Leave it out.`);

  const missing = wanted.find((name) => !Number.isFinite(at[name]));
  demand(
    !missing,
    `This fit moves with "${missing}". Give its value, as in { at: { ${missing}: 0 } }, or use returnLevels.`,
  );

  const entries = Object.entries<number>(fit.parameters);
  const weightIn = (part: string, name: string): number =>
    name.startsWith(`${part}.`) ? at[name.slice(part.length + 1)] : 0;
  const effectOn = (part: string): number =>
    entries.reduce((total, [name, value]) => total + value * weightIn(part, name), 0);
  const { location = 0, scale: atZero, shape } = fit.parameters as GevParameters;
  const scale = atZero * Math.exp(effectOn("scale"));

  return {
    location: location + effectOn("location"),
    scale,
    shape,
    gradientOf([byLocation, byScale, byShape]): number[] {
      const plain: Record<string, number> = { location: byLocation, scale: byScale * scale / atZero, shape: byShape };
      return entries.map(([name]) =>
        plain[name] ?? byLocation * weightIn("location", name) + byScale * scale * weightIn("scale", name)
      );
    },
  };
}

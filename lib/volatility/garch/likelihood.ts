import { filled } from "../../numeric/arrays.ts";
import { sumScores } from "../../numeric/covariance.ts";
import type { ScaledReturns } from "./data.ts";
import { meanRecursion } from "./mean.ts";
import { type GarchModel, weightsOf } from "./model.ts";
import { columns, Sample, startMeanBy, times } from "./sample.ts";
import type { GarchLikelihood, Recursion } from "./variance/variance.ts";

/** A model's mean and variance on one series, with the room that they need. */
export class Pass {
  readonly sample: Sample;
  readonly recursion: Recursion;
  readonly #model: GarchModel;
  readonly #mean: ReturnType<typeof meanRecursion>;

  constructor(model: GarchModel, data: ScaledReturns) {
    const { ar, startUp, form } = model;
    const length = data.values.length - ar;
    const regressors = (data.varianceRegressors ?? []).map((column) => column.subarray(ar, ar + length));
    this.sample = new Sample(length, startUp, regressors, data.startDays);
    this.recursion = form.recursion(this.sample);
    this.#model = model;
    this.#mean = meanRecursion(model, data);
  }

  /** Gives Σ ln hₜ. */
  run(theta: readonly number[]): number {
    const { at, premiumPower: power } = this.#model;
    this.#mean.fill(theta, this.sample.residual);
    return this.recursion.run(weightsOf(this.#model, theta), { power, lambda: power > 0 ? theta[at.lambda] : 0 });
  }

  residualSlopes(theta: readonly number[]): readonly Float64Array[] {
    return this.#mean.slopes(theta, this.sample.residual);
  }
}

/** ∂ℓₜ/∂θₖ, as one column for each parameter. */
export function dailyScores(model: GarchModel, data: ScaledReturns, theta: readonly number[]): Float64Array[] {
  const { at, family } = model;
  const pass = new Pass(model, data);
  pass.run(theta);
  const [slope, ...shapeScores] = columns(1 + family.shapes.length, pass.sample.length);
  family.score(pass.sample.z, theta.slice(at.shape), { slope, shapeGradient: [], shapeScores });
  return [...pass.recursion.scores(slope, pass.residualSlopes(theta)), ...shapeScores];
}

/** The likelihood of any model. */
export function generalLikelihood(model: GarchModel, data: ScaledReturns): GarchLikelihood {
  const { at, family } = model;
  const pass = new Pass(model, data);
  const [slope, ...byShape] = columns(1 + family.shapes.length, pass.sample.length);

  return (theta, gradient, curvature) => {
    const logVariances = pass.run(theta);
    if (!Number.isFinite(logVariances)) return -Infinity;

    const shapeGradient = filled(family.shapes.length);
    const buffers = { slope, shapeGradient, shapeScores: curvature && byShape };
    const value = family.score(pass.sample.z, theta.slice(at.shape), buffers) - logVariances / 2;
    if (!Number.isFinite(value)) return -Infinity;

    const { recursion } = pass;
    const residualSlopes = pass.residualSlopes(theta);
    if (curvature) sumScores([...recursion.scores(slope, residualSlopes), ...byShape], gradient, curvature);
    else if (recursion.gradient) recursion.gradient(slope, residualSlopes, gradient);
    else sumScores(recursion.scores(slope, residualSlopes), gradient, null);

    shapeGradient.forEach((derivative, i) => gradient[at.shape + i] = derivative);
    return value;
  };
}

/** This is the case that order searches fit thousands of times. */
export function hasExactLikelihood({ form, names, startUp }: GarchModel): boolean {
  return form.exact !== undefined && names.length === form.parameters.length && startUp !== "first-variance";
}

function exactLikelihood(model: GarchModel, { values, startDays = values.length }: ScaledReturns): GarchLikelihood {
  const squares = times(values, values, new Float64Array(values.length));
  return model.form.exact!(squares, Math.max(startMeanBy(model.startUp, startDays)(values, values), 1e-12));
}

/** As {@link generalLikelihood}, through the variance model's own loop where that applies. */
export function garchLikelihood(model: GarchModel, data: ScaledReturns): GarchLikelihood {
  return hasExactLikelihood(model) ? exactLikelihood(model, data) : generalLikelihood(model, data);
}

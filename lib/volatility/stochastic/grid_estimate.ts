import { mean, range, sum } from "../../numeric/arrays.ts";
import { deltaCovariance, sumScores } from "../../numeric/covariance.ts";
import { jacobian } from "../../numeric/derivatives.ts";
import { invertPositive, type Matrix, symmetric } from "../../numeric/matrix.ts";
import { maximize, type Maximum } from "../../numeric/optimiser/maximize.ts";
import type { Objective } from "../../numeric/optimiser/objective.ts";
import { svParameters } from "./estimate.ts";
import { dailyLikelihoods, type GridModel } from "./grid_filter.ts";

/** The search variables, for returns of variance 1. As for the quasi-likelihood, the third is the variance of h. */
const VARIABLES = {
  mean: { lower: -20, upper: 5, start: -0.35 },
  persistence: { lower: -1, upper: Math.atanh(0.9995), start: Math.atanh(0.97) },
  noiseVariance: { lower: 1e-3, upper: 10, start: 0.7 },
  c: { lower: -Infinity, upper: Infinity, start: 0 },
  shape: { lower: 1 / 500, upper: 1 / 2.05, start: 0.1 },
  leverage: { lower: -0.95, upper: 0.95, start: -0.2 },
};

type Name = keyof typeof VARIABLES;

/** The parameters that a model has, in the order of its search variables. The first three are in every model. */
export type GridForm = readonly Name[];

/** The model at a point of the search, for the returns times `scale`. */
export function gridModel(form: GridForm, x: readonly number[], scale = 1): GridModel {
  const at = (name: Name): number => x[form.indexOf(name)] ?? 0;
  const ofVariance = svParameters(x.with(0, x[0] + 2 * Math.log(scale)));
  return { ...ofVariance, c: at("c") * scale, shape: 1 / at("shape"), leverage: at("leverage") };
}

const STEP = 1e-6;

/** Scores by forward differences of each day's term, which give the gradient and the outer product alike. */
function objectiveOf(returns: Float64Array, form: GridForm): Objective {
  return {
    lower: form.map((name) => VARIABLES[name].lower),
    upper: form.map((name) => VARIABLES[name].upper),
    curvature: "approximate",
    evaluate(x: number[], gradient: number[], curvature: Matrix | null): number {
      const terms = dailyLikelihoods(returns, gridModel(form, x));
      if (!Number.isFinite(sum(terms))) return -Infinity;

      const scores = x.map((value, i) =>
        dailyLikelihoods(returns, gridModel(form, x.with(i, value + STEP))).map((term, t) => (term - terms[t]) / STEP)
      );
      sumScores(scores, gradient, curvature);
      return sum(terms);
    },
  };
}

/** Climbs from the previous window's peak, or from the usual daily pattern. The returns have variance 1. */
export function estimateGrid(returns: Float64Array, form: GridForm, previous?: Maximum): Maximum {
  const objective = objectiveOf(returns, form);
  const warm = previous?.converged ? maximize(objective, previous.x, previous.curvature) : undefined;
  if (warm?.converged) return warm;

  const start = form.map((name) => name === "c" ? mean(returns) : VARIABLES[name].start);
  // A crash can be so unlikely under the usual start that its density underflows. A wilder h allows for it.
  const usual = maximize(objective, start);
  return usual.converged ? usual : maximize(objective, start.with(1, Math.atanh(0.8)).with(2, 2));
}

export function boundNames(form: GridForm, x: readonly number[]): Name[] {
  return form.filter((name, i) => x[i] <= VARIABLES[name].lower || x[i] >= VARIABLES[name].upper);
}

/** The inverse of minus the Hessian, by second differences, for the parameters in the caller's units. */
export function gridCovariance(returns: Float64Array, form: GridForm, top: Maximum, scale: number): Matrix | null {
  const { x, curvature } = top;
  const bound = boundNames(form, x);
  const inside = range(0, x.length).filter((i) => !bound.includes(form[i]));
  const steps = inside.map((i) => 0.01 / Math.sqrt(curvature[i][i]));

  const here = sum(dailyLikelihoods(returns, gridModel(form, x)));
  const lossAt = (moved: readonly number[], sign: number): number => {
    const point = [...x];
    for (const k of moved) point[inside[k]] += sign * steps[k];
    return here - sum(dailyLikelihoods(returns, gridModel(form, point)));
  };
  const drop = (moved: readonly number[]): number => lossAt(moved, 1) + lossAt(moved, -1);

  const drops = inside.map((_, k) => drop([k]));
  const information = symmetric(
    inside.length,
    (j, k) => (j === k ? drops[k] : (drop([j, k]) - drops[j] - drops[k]) / 2) / (steps[j] * steps[k]),
  );

  const slopes = jacobian((at) => form.map((name) => gridModel(form, at, scale)[name]), x);
  return deltaCovariance(invertPositive(information), inside.map((i) => slopes[i]), form.length);
}

import type { Shocks } from "../../distributions/laws/family.ts";
import { filled } from "../../numeric/arrays.ts";
import { checkCount, checkPositive, demand } from "../../numeric/checks.ts";
import type { Random } from "../../numeric/random.ts";
import { eachKind, regressorColumns, type Regressors } from "./data.ts";
import { continueGarch } from "./dynamics.ts";
import { modelOf } from "./fit.ts";
import { type GarchSpecification, shocksOf, weightsOf } from "./model.ts";
import { checkedTheta } from "./search_space.ts";
import type { Variance, Weights } from "./variance/variance.ts";

export interface GarchSimulation extends GarchSpecification, Regressors {
  /** By the names that a fit of this model reports. */
  parameters: Readonly<Record<string, number>>;
  /**
   * The variance before the first day, such as a sample's. Default: the long-run level; without one, the level of a calm
   * market; and 1 if the parameters have no unit, as in IGARCH.
   */
  startVariance?: number;
}

const CALM_SHOCK = 0.5;
const DAYS_TO_SETTLE = 2000;
/** Above this persistence, a long-run level that is so many times the calm one rests on days that no path sees. */
const NEARLY_INTEGRATED = 0.999;
const REMOTE = 1000;

/** Where the variance settles while every shock is small, if it does. */
function calmLevel(form: Variance, w: Weights, shocks: Shocks): number | undefined {
  const process = form.steady(w, shocks, 1);
  const path = filled(DAYS_TO_SETTLE).map((_, t) => {
    process.observe(t % 2 === 0 ? CALM_SHOCK : -CALM_SHOCK);
    return process.next(0) ** 2;
  });

  const last = path[DAYS_TO_SETTLE - 1];
  return last > 1e-100 && Math.abs(path[DAYS_TO_SETTLE - 3] / last - 1) < 1e-4 ? last : undefined;
}

/** The variance to start from, and the days that it takes to forget that. */
function restingPlace(form: Variance, w: Weights, shocks: Shocks): { start: number; burnIn: number } {
  const level = form.level(w, shocks);
  const calm = form.persistence(w, shocks) > NEARLY_INTEGRATED ? calmLevel(form, w, shocks) : undefined;
  const isRemote = level === undefined || (calm !== undefined && level > REMOTE * calm);
  return isRemote ? { start: calm ?? 1, burnIn: 0 } : { start: level, burnIn: form.burnIn ?? 500 };
}

/**
 * Returns from a model with known parameters. One that starts at its long-run level first runs some days that are
 * dropped. To go on from the end of a sample, use its fit's `simulate`.
 * @example
 * ```ts
 * import { fitGarch, randomStream, simulateGarch } from "tailbook";
 *
 * const parameters = { c: 0, omega: 2e-6, alpha: 0.08, beta: 0.9 };
 * console.log(fitGarch(simulateGarch(2000, { parameters }, randomStream(1))));
 * ```
 * @category Volatility
 */
export function simulateGarch(days: number, options: GarchSimulation, random: Random): Float64Array {
  const { startVariance } = options;
  checkCount(days, "The number of days");
  if (startVariance !== undefined) checkPositive(startVariance, "The start variance");

  const model = modelOf(options);
  const theta = checkedTheta(model, options.parameters);
  const weights = weightsOf(model, theta);
  const shocks = shocksOf(model, theta);
  const { start, burnIn } = startVariance
    ? { start: startVariance, burnIn: 0 }
    : restingPlace(model.form, weights, shocks);

  const variance = model.form.steady(weights, shocks, start);
  variance.expect();
  const past = { returns: filled(model.ar), shocks: filled(model.ma) };
  const process = { model, theta, scale: 1, law: shocks, ...past, variance };

  const given = regressorColumns(model, options, days, "");
  const padded = (column: Float64Array): Float64Array => Float64Array.from([...filled(burnIn), ...column]);
  const regressors = eachKind((kind) => given[kind]?.map(padded));

  const returns = continueGarch(process, burnIn + days, random, regressors).slice(burnIn);
  demand(
    returns.every(Number.isFinite),
    `With these parameters the variance of ${model.label} turns negative or overflows.`,
  );
  return returns;
}

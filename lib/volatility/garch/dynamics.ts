import type { Shocks } from "../../distributions/laws/family.ts";
import { affine, pushNewest, range, sum } from "../../numeric/arrays.ts";
import { checkCount, checkForecastDays } from "../../numeric/checks.ts";
import type { Random } from "../../numeric/random.ts";
import { impulseResponse } from "../arma/exact_likelihood.ts";
import type { DayAhead } from "../filter.ts";
import type { RegressorColumns, ScaledReturns } from "./data.ts";
import { Pass } from "./likelihood.ts";
import { type GarchModel, rescaled, shocksOf, weightsOf } from "./model.ts";
import { expectedPath } from "./variance/expectation.ts";
import type { VarianceProcess } from "./variance/variance.ts";

/** A model at the end of a sample. All but the returns that it gives out are in units of `scale`. */
export interface GarchProcess {
  readonly model: GarchModel;
  readonly theta: readonly number[];
  readonly scale: number;
  readonly law: Shocks;
  /** The last returns and residuals, newest first. */
  readonly returns: readonly number[];
  readonly shocks: readonly number[];
  readonly variance: VarianceProcess;
}

export interface FilteredGarch extends GarchProcess {
  readonly residuals: Float64Array;
  volatility(): Float64Array;
}

/** Runs parameters, which are in the caller's units, through a sample. */
export function filterGarch(model: GarchModel, given: readonly number[], data: ScaledReturns): FilteredGarch {
  const { values, scale } = data;
  const theta = rescaled(model, given, 1 / scale);
  const pass = new Pass(model, data);
  const { z, precision, residual } = pass.sample;
  if (Number.isNaN(pass.run(theta))) z.fill(NaN);

  const last = (x: Float64Array, count: number): number[] => range(1, count + 1).map((lag) => x[x.length - lag]);
  const law = shocksOf(model, theta);
  return {
    model,
    theta,
    scale,
    law,
    returns: last(values, model.ar),
    shocks: last(residual, model.ma),
    variance: pass.recursion.process(law),
    residuals: affine(z, 1),
    volatility(): Float64Array {
      const sigmas = new Float64Array(precision.length);
      for (let t = 0; t < sigmas.length; t++) sigmas[t] = scale / precision[t];
      return sigmas;
    },
  };
}

function weighted(theta: readonly number[], first: number, columns: readonly Float64Array[], day: number): number {
  let total = 0;
  for (let k = 0; k < columns.length; k++) total += theta[first + k] * columns[k][day];
  return total;
}

/** Goes through the coming days with the shocks that `draw` gives, and fills `out` with their returns. */
export function walkGarch(
  process: GarchProcess,
  out: Float64Array,
  draw: () => number,
  { meanRegressors = [], varianceRegressors = [] }: RegressorColumns = {},
  variance: Pick<VarianceProcess, "next" | "observe"> = process.variance.copy(),
): Float64Array {
  const { model: { at, ar, ma, premiumPower }, theta, scale } = process;
  const returns = process.returns.slice();
  const shocks = process.shocks.slice();
  const constant = at.phi > 0 ? theta[0] : 0;

  for (let t = 0; t < out.length; t++) {
    const volatility = variance.next(weighted(theta, at.shape - varianceRegressors.length, varianceRegressors, t));
    let mean = constant + weighted(theta, at.regressors, meanRegressors, t);
    if (premiumPower > 0) mean += theta[at.lambda] * volatility ** premiumPower;
    for (let i = 0; i < ar; i++) mean += theta[at.phi + i] * returns[i];
    for (let j = 0; j < ma; j++) mean += theta[at.theta + j] * shocks[j];

    const z = draw();
    variance.observe(z);

    const shock = volatility * z;
    pushNewest(returns, mean + shock);
    pushNewest(shocks, shock);
    out[t] = scale * (mean + shock);
  }

  return out;
}

/** The expected return of each coming day, and the root of its shock's expected variance. */
export function forecastGarch(process: GarchProcess, days: number, regressors?: RegressorColumns): DayAhead[] {
  checkForecastDays(days);
  const outlook = process.variance.outlook?.() ?? expectedPath(process.variance);
  const volatilities: number[] = [];
  const next = (added: number): number => volatilities[volatilities.length] = outlook(added);

  const means = walkGarch(process, new Float64Array(days), () => 0, regressors, { next, observe(): void {} });
  return volatilities.map((volatility, t) => ({ mean: means[t], volatility: process.scale * volatility }));
}

/** The standard deviation of each day's return, √Σ ψⱼ² E hₜ₋ⱼ. It takes an in-mean term as known. */
export function returnVolatilities({ model: { at }, theta }: GarchProcess, days: readonly DayAhead[]): number[] {
  const psi = impulseResponse(theta.slice(at.phi, at.theta), theta.slice(at.theta, at.regressors), days.length);
  const reach = psi.findLastIndex((weight) => Math.abs(weight) > 1e-9);
  return days.map((_, t) => {
    const lags = range(0, Math.min(t, reach) + 1);
    return Math.sqrt(sum(lags.map((j) => (psi[j] * days[t - j].volatility) ** 2)));
  });
}

/** One path of returns that continues the sample. */
export function continueGarch(
  process: GarchProcess,
  days: number,
  random: Random,
  regressors?: RegressorColumns,
): Float64Array {
  checkCount(days, "The number of days");
  const { law } = process;
  return walkGarch(process, new Float64Array(days), () => law.draw(random), regressors);
}

/** Engle and Ng's (1993) curve: tomorrow's variance as a function of today's shock, when the variance has been h. */
export function newsImpact({ model, theta, scale, law }: GarchProcess, h: number): (shock: number) => number {
  const today = model.form.steady(weightsOf(model, theta), law, h / scale ** 2);
  return (shock) => {
    const variance = today.copy();
    variance.observe(shock / Math.sqrt(h));
    return (scale * variance.next(0)) ** 2;
  };
}

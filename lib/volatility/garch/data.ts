import { affine, standardDeviation } from "../../numeric/arrays.ts";
import { demand, finiteSample, varyingSample, type Vector } from "../../numeric/checks.ts";
import type { GarchModel } from "./model.ts";

/** Series by name. Row t of each enters the equation of day t, so it must have been known the evening before. */
export interface Regressors {
  /** Each adds a term to the mean, whose coefficient is called "mean.NAME". */
  meanRegressors?: Readonly<Record<string, Vector>>;
  /** Each adds a term beside ω, whose coefficient is called "variance.NAME". */
  varianceRegressors?: Readonly<Record<string, Vector>>;
}

export interface RegressorColumns {
  readonly meanRegressors?: readonly Float64Array[];
  readonly varianceRegressors?: readonly Float64Array[];
}

/** Returns divided by their standard deviation, so that the search is the same in any unit. */
export interface ScaledReturns extends RegressorColumns {
  readonly values: Float64Array;
  readonly scale: number;
  /** The recursion starts from this many first days. Default: all. */
  readonly startDays?: number;
}

/** The same thing of the mean's regressors and of the variance's. */
export function eachKind<T>(of: (kind: keyof Regressors) => T): Record<keyof Regressors, T> {
  return { meanRegressors: of("meanRegressors"), varianceRegressors: of("varianceRegressors") };
}

/** The model's regressors on so many days, in its own order. `cure` says how to supply one that is missing. */
export function regressorColumns(model: GarchModel, given: Regressors, days: number, cure: string): RegressorColumns {
  return eachKind((kind) =>
    model[kind].map((name) => {
      const values = given[kind]?.[name];
      demand(values, `${model.label} needs the values of its regressor "${name}". ${cure}`);
      demand(
        values.length === days,
        `The regressor "${name}" has ${values.length} values for ${days} days. Give one for each.`,
      );
      return finiteSample(values, `The regressor "${name}"`);
    })
  );
}

export function scaleReturns(returns: Vector, model: GarchModel, regressors: RegressorColumns = {}): ScaledReturns {
  const values = varyingSample(returns, model.label, model.ar + Math.max(30, 5 * model.names.length));
  const scale = standardDeviation(values, 0);
  return { values: affine(values, 1 / scale), scale, ...regressors };
}

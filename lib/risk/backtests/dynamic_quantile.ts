import { affine, dot, mean } from "../../numeric/arrays.ts";
import { checkCount, finiteSample } from "../../numeric/checks.ts";
import { chiSquaredTest } from "../../numeric/results.ts";
import type { VarRecord } from "../records.ts";
import { violatedDays } from "./coverage.ts";
import { overlaps, withoutOverlap } from "./overlap.ts";
import { calibrated, type CalibratedTest, nullDraws, type Resampling, simulatedViolations } from "./simulation.ts";

export interface DynamicQuantileOptions extends Resampling {
  /** The number of past days whose violations are regressors. Default 4. */
  lags?: number;
}

/** The VaR from day `lags` on, with mean 0 and length 1. Null if it is constant. */
function varRegressor(record: VarRecord, lags: number): Float64Array | null {
  const limits = new Float64Array(record.var).subarray(lags);
  const centred = affine(limits, 1, -mean(limits));
  const squares = dot(centred, centred);
  return squares > 1e-16 * dot(limits, limits) ? affine(centred, squares ** -0.5) : null;
}

/**
 * Gives the explained sum of squares of the regression, and its number of regressors, from the violated days. The
 * normal equations of 0-1 columns are counts, so a fit costs time in the violations and not in the days.
 */
function hitRegression(
  record: VarRecord,
  lags: number,
): (days: readonly number[]) => { explained: number; regressors: number } {
  const rows = record.var.length - lags;
  const limit = varRegressor(record, lags);
  // Column i is the hit i days before, so column 0 is the response. `products` is a lower triangle.
  const size = lags + 1;
  const counts = new Float64Array(size);
  const onLimit = new Float64Array(size);
  const products = new Float64Array(size * size);

  return (days) => {
    for (const sums of [counts, onLimit, products]) sums.fill(0);
    for (let k = 0; k < days.length; k++) {
      for (let i = 0; i < size; i++) {
        const row = days[k] + i - lags;
        if (row < 0 || row >= rows) continue;
        counts[i]++;
        if (limit) onLimit[i] += limit[row];
        for (let later = k; later < days.length && days[later] - days[k] <= i; later++) {
          products[i * size + i - (days[later] - days[k])]++;
        }
      }
    }

    // Take out the constant and the VaR, and then each lag in turn.
    let explained = (counts[0] - rows * record.level) ** 2 / rows + onLimit[0] ** 2;
    let regressors = limit ? 2 : 1;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) products[i * size + j] -= counts[i] * counts[j] / rows + onLimit[i] * onLimit[j];
    }

    for (let k = lags; k > 0; k--) {
      const pivot = products[k * size + k];
      if (pivot <= 1e-9) continue;
      explained += products[k * size] ** 2 / pivot;
      regressors++;
      for (let i = 0; i < k; i++) {
        for (let j = 0; j <= i; j++) products[i * size + j] -= products[k * size + i] * products[k * size + j] / pivot;
      }
    }

    return { explained, regressors };
  };
}

/**
 * Engle and Manganelli's test: regresses hit − level on a constant, its own lags and the VaR. A regressor that adds
 * nothing, as the lags do when there is no violation, is left out together with its degree of freedom. Their χ² law
 * rejects too often when violations are few, so the p-value is simulated, from independent violations of the same VaR.
 * @category Backtests
 */
export function dynamicQuantile(record: VarRecord, options: DynamicQuantileOptions = {}): CalibratedTest {
  if (overlaps(record)) return withoutOverlap(record, (one) => dynamicQuantile(one, options));
  const { lags = 4 } = options;
  checkCount(lags, "The number of lags", 0);
  const days = violatedDays(record);
  const { length } = finiteSample(record.var, "The dynamic quantile test", 2 * lags + 3);

  const { level } = record;
  const regress = hitRegression(record, lags);
  const { explained, regressors } = regress(days);
  const statistic = explained / (level * (1 - level));
  const test = chiSquaredTest("Dynamic quantile", "Violations cannot be predicted", statistic, regressors);

  const simulated = nullDraws(options, (random) => regress(simulatedViolations(length, level, random)).explained);
  return calibrated(test, explained, simulated);
}

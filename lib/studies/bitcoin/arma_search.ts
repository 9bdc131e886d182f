import { affine, dot, filled, mean, minBy, range, type Standardised } from "../../numeric/arrays.ts";
import { diagonal, invertPositive } from "../../numeric/matrix.ts";
import { maximize, type Maximum } from "../../numeric/optimiser/maximize.ts";
import { significance } from "../../numeric/results.ts";
import {
  type ArmaFit,
  conditionalObjective,
  fitStandardised,
  isRegular,
  standardiseForArma,
} from "../../volatility/arma/fit.ts";
import { ROOT_MARGIN } from "../../volatility/arma/select.ts";
import { type Order, prune } from "../../volatility/order_selection.ts";

/** The 5% critical value of the KPSS test of a constant level (Kwiatkowski et al., 1992, Table 1). */
export const KPSS_CRITICAL_VALUE = 0.463;

/** Σ Sₜ² / (n² s²), where Sₜ sums the centred series and s² is its Bartlett long-run variance on ⌊3√n / 13⌋ lags. */
export function kpssStatistic(series: Float64Array): number {
  const n = series.length;
  const centred = affine(series, 1, -mean(series));
  const lags = Math.floor(3 * Math.sqrt(n) / 13);

  let longRun = dot(centred, centred);
  for (let lag = 1; lag <= lags; lag++) longRun += 2 * (1 - lag / (lags + 1)) * dot(centred.subarray(lag), centred);

  let partialSum = 0;
  let squares = 0;
  for (let t = 0; t < n; t++) {
    partialSum += centred[t];
    squares += partialSum * partialSum;
  }

  return squares / (n * longRun);
}

interface Candidate extends Order {
  readonly constant: boolean;
  readonly criterion: number;
  readonly top: Maximum;
}

const LARGEST_ORDER = 2;
const STARTS = [[2, 2], [0, 0], [1, 0], [0, 1]];
/** The changes of (p, q), in the order in which they are tried. The first that improves is taken. */
const STEPS = [[-1, 0], [0, -1], [1, 0], [0, 1], [-1, -1], [-1, 1], [1, -1], [1, 1]];

/**
 * Conditional least squares as R climbs: by BFGS, from white noise and a unit curvature. Where AR and MA roots nearly
 * cancel there are many peaks, and the library's Newton steps often end on another.
 */
function climb(x: Float64Array, p: number, q: number, scale: number): Maximum {
  const objective = conditionalObjective(x, p, q);
  // R minimises ½ ln σ², and stops at a step that changes it by less than a share of 1e-8.
  const leastGain = 1e-8 * x.length * Math.abs(Math.log(scale));
  let highest = -Infinity;

  const evaluate = (at: number[], gradient: number[]): number => {
    const value = objective.evaluate(at, gradient, null);
    if (value > highest && value < highest + leastGain) gradient.fill(0);
    highest = Math.max(highest, value);
    return value;
  };

  const start = filled(p + q);
  const top = maximize({ ...objective, evaluate, curvature: "none" }, start, diagonal(filled(p + q, x.length)));
  objective.evaluate(top.x, filled(p + q), top.curvature);
  return top;
}

/** Scores a model by the corrected AIC of its conditional sum of squares, which leaves out the first p days. */
function scored(data: Standardised, p: number, q: number, constant: boolean): Candidate {
  const x = constant ? data.values : affine(data.values, 1, data.centre / data.scale);
  const n = x.length;
  const top = climb(x, p, q, data.scale);

  const leftOut = x.subarray(0, p);
  const squares = n * Math.exp(-2 * top.value / n) - dot(leftOut, leftOut);
  const parameters = p + q + Number(constant) + 1;
  const aicc = n * Math.log(squares / (n - p)) + 2 * parameters * n / (n - parameters - 1);
  return { p, q, constant, top, criterion: isRegular(top.x, p, q, ROOT_MARGIN) ? aicc : Infinity };
}

/** Hyndman and Khandakar's (2008) stepwise search. It gives every model that it met, and may miss the best of all. */
function stepwise(data: Standardised): Candidate[] {
  const met = STARTS.map(([p, q]) => scored(data, p, q, true));
  met.push(scored(data, 0, 0, false));

  let best = minBy(met, ({ criterion }) => criterion);
  let constant = true;
  const improves = (p: number, q: number, withConstant: boolean): boolean => {
    if (Math.min(p, q) < 0 || Math.max(p, q) > LARGEST_ORDER) return false;
    if (met.some((old) => old.p === p && old.q === q && old.constant === withConstant)) return false;

    const candidate = scored(data, p, q, withConstant);
    met.push(candidate);
    if (candidate.criterion >= best.criterion) return false;

    best = candidate;
    constant = withConstant;
    return true;
  };

  let moved = true;
  while (moved) {
    moved = STEPS.some(([up, right]) => improves(best.p + up, best.q + right, constant)) ||
      improves(best.p, best.q, !constant);
  }

  return met;
}

/** The thesis's ARMA: the stepwise choice, fitted with a mean, and lowered while a coefficient is insignificant at 5%. */
export function stepwiseArma(series: Float64Array): ArmaFit {
  const data = standardiseForArma(series, LARGEST_ORDER, LARGEST_ORDER);
  const met = stepwise(data);
  const topOf = (p: number, q: number): Maximum =>
    met.find((old) => old.p === p && old.q === q && old.constant)?.top ?? climb(data.values, p, q, data.scale);

  const path = prune(minBy(met, ({ criterion }) => criterion), 0, 0.05, (p, q) => {
    const { x, curvature } = topOf(p, q);
    const covariance = invertPositive(curvature);
    const pValue = (i: number): number => significance(x[i], covariance && Math.sqrt(covariance[i][i]));
    return [range(0, p).map(pValue), range(p, p + q).map(pValue)];
  });
  const { p, q } = path[path.length - 1];

  return fitStandardised(data, p, q, topOf(p, q));
}

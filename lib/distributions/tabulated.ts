// Quantiles are the costly step of every copula, so where millions are needed they come from a table.
import { clamp, range } from "../numeric/arrays.ts";
import { log } from "../numeric/elementary.ts";
import { normalCdf, normalDensity } from "../numeric/special.ts";
import { studentFunctions } from "../numeric/student.ts";
import type { Distribution } from "./distribution.ts";

/** The cubic through the two nodes around a fractional index, with their values and slopes. */
function hermite(values: Float64Array, slopes: Float64Array, position: number): number {
  const k = position | 0;
  const s = position - k;
  const rise = values[k + 1] - values[k];
  return values[k] + s * (rise + (1 - s) * ((1 - s) * (slopes[k] - rise) - s * (slopes[k + 1] - rise)));
}

const LOGIT_REACH = 16;
const LOGIT_STEP = 0.1;

/** A law's quantiles by cubic Hermite interpolation in logit p: good to seven digits, and far quicker than inverting. */
export function tabulatedQuantile(law: Distribution): (p: number) => number {
  const nodes = range(0, 2 * LOGIT_REACH / LOGIT_STEP + 1).map((k) => 1 / (1 + Math.exp(LOGIT_REACH - k * LOGIT_STEP)));
  const values = Float64Array.from(nodes, law.quantile);
  const slopes = Float64Array.from(nodes, (p, k) => LOGIT_STEP * p * (1 - p) / Math.exp(law.logDensity(values[k])));
  return (p) => {
    const position = clamp((log(p / (1 - p)) + LOGIT_REACH) / LOGIT_STEP, 0, nodes.length - 1.000001);
    return hermite(values, slopes, position);
  };
}

const SCORE_STEP = 0.05;
/** Uniform data are kept this many normal deviates from 0 and 1. */
export const SCORE_REACH = 7;

/** Turns normal scores into the t law's quantiles at the same probabilities, good to seven digits. */
export function studentScores(nu: number): (normalScores: Float64Array) => Float64Array {
  const { quantile, logDensity } = studentFunctions(nu);
  const values = new Float64Array(SCORE_REACH / SCORE_STEP + 2).map((_, k) => -quantile(normalCdf(-k * SCORE_STEP)));
  const slopes = values.map((x, k) => SCORE_STEP * normalDensity(k * SCORE_STEP) / Math.exp(logDensity(x)));

  return (normalScores) => {
    const scores = new Float64Array(normalScores.length);
    for (let t = 0; t < scores.length; t++) {
      scores[t] = Math.sign(normalScores[t]) * hermite(values, slopes, Math.abs(normalScores[t]) / SCORE_STEP);
    }
    return scores;
  };
}

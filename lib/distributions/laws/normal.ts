import { LOG_TWO_PI, normalCdf, normalDensity, normalQuantile } from "../../numeric/special.ts";
import type { Innovation } from "../distribution.ts";
import { innovationFamily, type LawFunctions, type ScoreBuffers } from "./family.ts";

function functions(): LawFunctions {
  return {
    logDensity: (x) => -(LOG_TWO_PI + x * x) / 2,
    cdf: normalCdf,
    quantile: normalQuantile,
    partialMean: (x) => -normalDensity(x),
    lacksExponentialMoments: false,
    draw: (random) => random.normal(),
  };
}

function score(z: Float64Array, _shapes: readonly number[], { slope }: ScoreBuffers): number {
  let squares = 0;
  for (let t = 0; t < z.length; t++) {
    squares += z[t] * z[t];
    slope[t] = -z[t];
  }
  return -(z.length * LOG_TWO_PI + squares) / 2;
}

export const normalFamily = innovationFamily({
  id: "normal",
  label: "normal",
  shapes: [],
  symmetric: true,
  functions,
  score,
});

/**
 * The standard normal law.
 * @category Distributions
 */
export function normal(): Innovation {
  return normalFamily.law([]);
}

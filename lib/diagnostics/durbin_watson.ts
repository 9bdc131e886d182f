import { dot } from "../numeric/arrays.ts";
import { varyingSample, type Vector } from "../numeric/checks.ts";
import { makeTest, type Test } from "../numeric/results.ts";
import { normalCdf } from "../numeric/special.ts";

/**
 * d = Σ (eₜ − eₜ₋₁)² / Σ eₜ², which is near 2(1 − ρ₁). The two-sided p-value takes d to be normal with mean 2 and
 * variance 4(n − 2) / (n² − 1), its moments after a regression on a constant; other regressors matter little in a long
 * sample. A lag of the response among them pulls d towards 2: use `ljungBox` there.
 * @category Diagnostics
 */
export function durbinWatson(residuals: Vector): Test {
  const e = varyingSample(residuals, "The Durbin-Watson test", 3);
  const changes = e.subarray(1).map((value, t) => value - e[t]);
  const statistic = dot(changes, changes) / dot(e, e);

  const n = e.length;
  const spread = Math.sqrt(4 * (n - 2) / (n * n - 1));
  const pValue = 2 * normalCdf(-Math.abs(statistic - 2) / spread);
  return makeTest("Durbin-Watson", "No autocorrelation at lag 1", statistic, pValue);
}

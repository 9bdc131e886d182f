import { dot, mean, range, sum } from "../numeric/arrays.ts";
import { checkCount, demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { outerProduct } from "../numeric/covariance.ts";
import { cholesky, solveLower } from "../numeric/matrix.ts";
import { chiSquaredTest, type Test } from "../numeric/results.ts";
import { acf, centredForLags } from "./correlogram.ts";
import { leastSquares } from "./least_squares.ts";

/**
 * Q = n(n + 2) Σ ρ(k)² / (n − k), against χ²(lags − fitted). `fitted` counts the ARMA coefficients behind residuals.
 * @example
 * ```ts
 * import { ljungBox, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(ljungBox(returns, 10));
 * ```
 * @category Diagnostics
 */
export function ljungBox(values: Vector, lags: number, { fitted = 0 }: { fitted?: number } = {}): Test {
  const n = values.length;
  const terms = acf(values, lags).map((rho, i) => rho * rho / (n - i - 1));
  checkCount(lags - fitted, "The number of lags less the fitted coefficients");
  return chiSquaredTest(`Ljung-Box Q(${lags})`, "No autocorrelation", n * (n + 2) * sum(terms), lags - fitted);
}

/**
 * Francq and Zakoïan's portmanteau test, which stays valid under GARCH: Q = n ρᵀΣ⁻¹ρ against χ²(lags), where
 * Σᵢⱼ = mean(xₜ² xₜ₋ᵢ xₜ₋ⱼ) / γ(0)² takes the place of the identity.
 * @category Diagnostics
 */
export function correctedPortmanteau(values: Vector, lags: number): Test {
  const x = centredForLags(values, lags);
  const products = range(1, lags + 1).map((lag) => x.map((value, t) => t < lag ? 0 : value * x[t - lag]));
  const factor = cholesky(outerProduct(products));
  demand(factor, `The series has too few non-zero values for ${lags} lags. Use fewer lags.`);

  const whitened = solveLower(factor, products.map(sum));
  const nullHypothesis = "No autocorrelation, whatever the volatility does";
  return chiSquaredTest(`Corrected portmanteau Q(${lags})`, nullHypothesis, dot(whitened, whitened), lags);
}

/**
 * Engle's test: n R² from regressing squared residuals on their own lags, against χ²(lags).
 * @example
 * ```ts
 * import { archLm, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(archLm(returns, 5));
 * ```
 * @category Diagnostics
 */
export function archLm(residuals: Vector, lags: number): Test {
  checkCount(lags, "The number of lags");
  const x = finiteSample(residuals, `The ARCH-LM test with ${lags} lags`, 2 * lags + 3);
  const centre = mean(x);
  const squares = x.map((value) => (value - centre) ** 2);
  const regressors = range(1, lags + 1).map((lag) => [`lag${lag}`, squares.subarray(lags - lag, -lag)]);
  const { observations, rSquared } = leastSquares(squares.subarray(lags), Object.fromEntries(regressors));

  return chiSquaredTest(`ARCH-LM(${lags})`, "No ARCH effects", observations * rSquared, lags);
}

import { leastSquares } from "../../diagnostics/least_squares.ts";
import { symbolOf } from "../../distributions/symbols.ts";
import { clamp, dot, range, sum } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import { outerProduct } from "../../numeric/covariance.ts";
import { cholesky, solveLower } from "../../numeric/matrix.ts";
import { panelRule } from "../../numeric/quadrature.ts";
import { chiSquaredTest, makeTest, significance, type Test } from "../../numeric/results.ts";
import type { GarchFit } from "./fit.ts";

function checkFit(fit: GarchFit, user: string): void {
  demand(fit?.specification, `${user} needs the result of fitGarch.`);
}

/**
 * Engle and Ng's (1993) tests that yesterday's shock e says nothing more about today's z²: by its sign, by the size of
 * a fall, by that of a rise, and by all three. They come from one regression on 1[e < 0], e 1[e < 0] and e 1[e ≥ 0].
 * @example
 * ```ts
 * import { fitGarch, logReturns, signBiasTests } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(signBiasTests(fitGarch(returns)));
 * ```
 * @category Volatility
 */
export function signBiasTests(fit: GarchFit): Test[] {
  checkFit(fit, "The sign bias test");
  const { residuals, volatility } = fit;
  const shocks = residuals.subarray(0, -1).map((z, t) => z * volatility[t]);
  const regressors = {
    "Sign bias": shocks.map((e) => Number(e < 0)),
    "Negative size bias": shocks.map((e) => Math.min(e, 0)),
    "Positive size bias": shocks.map((e) => Math.max(e, 0)),
  };
  const { parameters, standardErrors, rSquared, observations } = leastSquares(
    residuals.subarray(1).map((z) => z * z),
    regressors,
  );

  const subjects = ["The sign of a shock", "The size of a fall", "The size of a rise"];
  const single = Object.keys(regressors).map((name, i) => {
    const pValue = significance(parameters[name], standardErrors[name]);
    return makeTest(name, `${subjects[i]} adds nothing to the model`, parameters[name] / standardErrors[name]!, pValue);
  });
  const wald = (observations - 4) * rSquared / (1 - rSquared);

  return [...single, chiSquaredTest("Joint bias", "None of the three adds anything", wald, 3)];
}

const TERMS = 30;

/** P(Σⱼ χ²ₖ / (πj)² > x), the law of k squared Brownian bridges, by Imhof's integral. */
export function bridgeSurvival(x: number, k: number): number {
  // So far out the integral is lost in its rounding.
  if (x > k / 6 + 5 + Math.sqrt(k)) return 0;

  const weights = range(1, TERMS + 1).map((j) => (Math.PI * j) ** -2);
  const beyond = x - k * (1 / 6 - sum(weights));
  const integrand = (u: number): number => {
    let angle = -beyond * u;
    let modulus = 1;
    for (const weight of weights) {
      angle += k * Math.atan(weight * u);
      modulus *= 1 + weight * weight * u * u;
    }
    return Math.sin(angle / 2) * modulus ** (-k / 4) / u;
  };

  const reach = 1000 / k ** 1.5 + 100;
  const rule = panelRule(0, reach, Math.ceil(reach * (1 + x) / 12));
  const integral = sum(rule.map(({ x: u, weight }) => weight * integrand(u)));
  return clamp(0.5 + integral / Math.PI, 0, 1);
}

/** Σₜ Sₜᵀ V⁻¹ Sₜ / n, where Sₜ sums the scores up to day t and V is their outer product. */
function nyblomStatistic(scores: readonly Float64Array[]): number {
  const factor = cholesky(outerProduct(scores));
  demand(factor, "The scores are collinear, so the model is not identified and its stability cannot be tested.");

  const n = scores[0].length;
  const running = scores.map(() => 0);
  let total = 0;
  for (let t = 0; t < n; t++) {
    scores.forEach((column, i) => running[i] += column[t]);
    const whitened = solveLower(factor, running);
    total += dot(whitened, whitened);
  }

  return total / n;
}

/**
 * Nyblom's (1989) tests that the parameters are constant, against a random walk in them: first of all together, and
 * then of each. One that is on a bound is left out, since its scores do not sum to 0.
 * @category Volatility
 */
export function nyblomTests(fit: GarchFit): Test[] {
  checkFit(fit, "Nyblom's test");
  const scores = Object.entries(fit.scores()).filter(([name]) => !fit.onBounds.includes(name));
  demand(scores.length > 0, "Nyblom's test needs estimated parameters, and this fit has none.");

  const testOf = (test: string, nullHypothesis: string, columns: Float64Array[]): Test => {
    const statistic = nyblomStatistic(columns);
    return makeTest(test, nullHypothesis, statistic, bridgeSurvival(statistic, columns.length));
  };

  return [
    testOf("Nyblom, joint", "All parameters are constant", scores.map(([, column]) => column)),
    ...scores.map(([name, column]) =>
      testOf(`Nyblom, ${fit.labels?.[name] ?? symbolOf(name) ?? name}`, "It is constant", [column])
    ),
  ];
}

import { logPositiveStable } from "../../distributions/stable.ts";
import { demand } from "../../numeric/checks.ts";
import { exp, expm1, log, log1p } from "../../numeric/elementary.ts";
import { integrate } from "../../numeric/quadrature.ts";
import { logOneMinusExp, polynomial } from "../../numeric/special.ts";
import type { Copula } from "../copula.ts";
import { archimedeanCopula, triangle } from "./archimedean.ts";
import type { Dimension } from "./elementary.ts";

/**
 * The v with P(V ≤ v | U = u) = p. With x = −ln u and C = exp(−x eᵈ), d solves x(eᵈ − 1) + (θ − 1)d = −ln p. The left
 * side is convex, so Newton's method falls straight to it from above.
 */
function conditionalQuantile(theta: number, p: number, u: number): number {
  const x = -log(u);
  const target = -log(p);
  let d = Math.min(target / (x + theta - 1), log1p(target / x));
  for (let step = Infinity; step > 1e-9 * d; d -= step) {
    const rise = x * expm1(d);
    step = (rise + (theta - 1) * d - target) / (x + rise + theta - 1);
  }
  return exp(-x * exp(d + logOneMinusExp(theta * d) / theta));
}

/**
 * C(u) = exp(−(Σ (−ln uᵢ)^θ)^(1/θ)) for θ ≥ 1, with dependence in the upper tail.
 * @category Copulas
 */
export function gumbelCopula(theta: number, { dimension = 2 }: Dimension = {}): Copula {
  demand(
    theta >= 1 && theta < Infinity,
    `Gumbel's theta must be at least 1, but is ${theta}. For negative dependence, rotate it.`,
  );

  const alpha = 1 / theta;
  // |ψ⁽ᵏ⁾(t)| = ψ(t) t⁻ᵏ Σ aₖⱼ t^(αj). Differentiating once more gives a recurrence with positive terms only.
  const coefficients = triangle(dimension, (k, j, above, aboveLeft) => alpha * aboveLeft + (k - 1 - alpha * j) * above);
  const pickands = (w: number): number =>
    Math.max(w, 1 - w) * (1 + Math.min(w / (1 - w), (1 - w) / w) ** theta) ** alpha;

  return archimedeanCopula({
    logInverse: (u) => theta * log(-log(u)),
    logInverseSlope: (u) => log(theta / u) + (theta - 1) * log(-log(u)),
    logDerivative(k: number, logT: number): number {
      const x = exp(alpha * logT);
      return k === 0 ? -x : log(polynomial(coefficients[k], x)) - x - k * logT;
    },
    logFrailty: (random) => logPositiveStable(alpha, random),
  }, {
    name: "Gumbel",
    dimension,
    pairInverse: (p, u) => conditionalQuantile(theta, p, u),
    tau: () => 1 - alpha,
    rho: () => 24 * integrate((w) => (1 + pickands(w)) ** -2, 0, 0.5) - 3,
    tailDependence: () => ({ lower: 0, upper: 2 - 2 ** alpha }),
  });
}

import { demand } from "../../numeric/checks.ts";
import { exp, expm1, log, log1p } from "../../numeric/elementary.ts";
import { logAddExp, logOneMinusExp } from "../../numeric/special.ts";
import { type Copula, makeCopula } from "../copula.ts";
import { archimedeanCopula } from "./archimedean.ts";
import { countermonotoneCopula, type Dimension, independenceCopula } from "./elementary.ts";

/** For −1 < θ < 0 there is no frailty, and no mass below the curve u^(−θ) + v^(−θ) = 1. */
function negativeClayton(theta: number): Copula {
  const power = (u: number): number => expm1(-theta * log(u));
  const logBase = (u: number, v: number): number => log1p(Math.max(-1, power(u) + power(v)));
  return makeCopula({
    name: "Clayton",
    dimension: 2,
    cdf: ([u, v]) => exp(-logBase(u, v) / theta),
    logDensity: ([u, v]) =>
      logBase(u, v) === -Infinity
        ? -Infinity
        : log1p(theta) - (1 + theta) * log(u * v) - (2 + 1 / theta) * logBase(u, v),
    conditional: (v, [u]) => exp(-(1 + theta) * (log(u) + logBase(u, v) / theta)),
    inverseConditional: (p, [u]) => exp(-log1p(u ** -theta * expm1(-theta / (1 + theta) * log(p))) / theta),
    tau: () => theta / (theta + 2),
  });
}

/**
 * C(u) = (Σ uᵢ^(−θ) − d + 1)^(−1/θ), with dependence in the lower tail. θ ≥ 0, or θ ≥ −1 in two dimensions.
 * @category Copulas
 */
export function claytonCopula(theta: number, { dimension = 2 }: Dimension = {}): Copula {
  const lowest = dimension === 2 ? -1 : 0;
  demand(
    theta >= lowest && theta < Infinity,
    `In ${dimension} dimensions Clayton's theta must be at least ${lowest}, but is ${theta}.`,
  );

  if (Math.abs(theta) < 1e-100) return independenceCopula({ dimension });
  if (theta < 0) return theta === -1 ? countermonotoneCopula() : negativeClayton(theta);

  // φ(u) = (u^(−θ) − 1)/θ and ψ(t) = (1 + θt)^(−1/θ), which tend to −ln u and exp(−t) as θ → 0.
  const logTheta = log(theta);
  const logExpm1 = (x: number): number => x + logOneMinusExp(x);
  return archimedeanCopula({
    logInverse: (u) => logExpm1(-theta * log(u)) - logTheta,
    logInverseSlope: (u) => -(1 + theta) * log(u),
    logDerivative(k: number, logT: number): number {
      let factors = 0;
      for (let j = 1; j < k; j++) factors += log1p(j * theta);
      return factors - (1 / theta + k) * logAddExp(0, logTheta + logT);
    },
    logFrailty: (random) => theta < 1e-12 ? 0 : random.logGamma(1 / theta) + logTheta,
  }, {
    name: "Clayton",
    dimension,
    pairInverse: (p, u) => exp(-logAddExp(0, logExpm1(-theta / (1 + theta) * log(p)) - theta * log(u)) / theta),
    tau: () => theta / (theta + 2),
    tailDependence: () => ({ lower: 2 ** (-1 / theta), upper: 0 }),
  });
}

// Joe's (1997) families for a pair: his own, and two with a separate parameter for each tail.
import { demand } from "../../numeric/checks.ts";
import { exp, log, log1p } from "../../numeric/elementary.ts";
import { integrate } from "../../numeric/quadrature.ts";
import { logAddExp, logOneMinusExp } from "../../numeric/special.ts";
import type { Copula } from "../copula.ts";
import { archimedeanCopula, type Generator } from "./archimedean.ts";

/** Below this ln x, 1 − e⁻ˣ and ln(1 + x) are x to rounding. */
const NEGLIGIBLE = -37;

/** ln(eˣ − 1), from ln x. */
function logExpm1(logX: number): number {
  return logX < NEGLIGIBLE ? logX : exp(logX) + logOneMinusExp(exp(logX));
}

/** ln(1 − e⁻ˣ), from ln x. */
function logRest(logX: number): number {
  return logX < NEGLIGIBLE ? logX : logOneMinusExp(exp(logX));
}

/** τ = 1 + 4 ∫ φ/φ′. */
function tauOf({ logInverse, logInverseSlope }: Generator): number {
  return 1 - 4 * integrate((u) => exp(logInverse(u) - logInverseSlope(u)), 0, 1, 1e-10);
}

/** φ(u) = −ln(1 − (1 − u)^θ). */
function joeGenerator(theta: number): Generator {
  const alpha = 1 / theta;
  return {
    logInverse(u: number): number {
      const logPower = theta * log1p(-u);
      return logPower < NEGLIGIBLE ? logPower : log(-logOneMinusExp(-logPower));
    },
    logInverseSlope: (u) => log(theta) + (theta - 1) * log1p(-u) - logOneMinusExp(-theta * log1p(-u)),
    // With w = 1 − e⁻ᵗ: ψ = 1 − wᵅ, |ψ′| = αwᵅ⁻¹e⁻ᵗ and ψ″ = |ψ′| (1 − α + αw)/w.
    logDerivative(k: number, logT: number): number {
      const logW = logRest(logT);
      if (k === 0) return logOneMinusExp(-alpha * logW);
      const first = log(alpha) + (alpha - 1) * logW - exp(logT);
      return k === 1 ? first : first + logAddExp(log1p(-alpha) - logW, log(alpha));
    },
  };
}

/**
 * C(u, v) = 1 − (ū^θ + v̄^θ − ū^θ v̄^θ)^(1/θ) with ū = 1 − u, for θ ≥ 1. Its dependence is all in the upper tail.
 * @category Copulas
 */
export function joeCopula(theta: number): Copula {
  demand(
    theta >= 1 && theta < Infinity,
    `Joe's theta must be at least 1, but is ${theta}. For negative dependence, rotate it.`,
  );
  const generator = joeGenerator(theta);
  return archimedeanCopula(generator, {
    name: "Joe",
    dimension: 2,
    tau: () => tauOf(generator),
    tailDependence: () => ({ lower: 0, upper: 2 - 2 ** (1 / theta) }),
  });
}

/**
 * φ(u) = (u^(−θ) − 1)^δ, for θ > 0 and δ ≥ 1. It is Clayton's copula at δ = 1, and tends to Gumbel's as θ → 0.
 * @category Copulas
 */
export function bb1Copula(theta: number, delta: number): Copula {
  demand(
    theta > 0 && delta >= 1 && theta + delta < Infinity,
    `BB1 needs theta > 0 and delta ≥ 1, but they are ${theta} and ${delta}.`,
  );
  const logBase = (u: number): number => logExpm1(log(-theta * log(u)));
  const logProduct = log(theta * delta);

  return archimedeanCopula({
    logInverse: (u) => delta * logBase(u),
    logInverseSlope: (u) => logProduct + (delta - 1) * logBase(u) - (theta + 1) * log(u),
    // With s = t^(1/δ): ψ = (1 + s)^(−1/θ).
    logDerivative(k: number, logT: number): number {
      const logS = logT / delta;
      const common = -(1 / theta + k) * logAddExp(0, logS) - k * logProduct;
      if (k === 0) return common;
      const bend = k === 1 ? 0 : logAddExp(log(theta * (delta - 1)), log1p(theta * delta) + logS);
      return common + logS - k * logT + bend;
    },
  }, {
    name: "BB1",
    dimension: 2,
    tau: () => 1 - 2 / (delta * (theta + 2)),
    tailDependence: () => ({ lower: 2 ** (-1 / (theta * delta)), upper: 2 - 2 ** (1 / delta) }),
  });
}

/**
 * φ(u) = (1 − (1 − u)^θ)^(−δ) − 1, for θ ≥ 1 and δ > 0. θ sets the upper tail alone, and δ the lower one.
 * @category Copulas
 */
export function bb7Copula(theta: number, delta: number): Copula {
  demand(
    theta >= 1 && delta > 0 && theta + delta < Infinity,
    `BB7 needs theta ≥ 1 and delta > 0, but they are ${theta} and ${delta}.`,
  );

  const joe = joeGenerator(theta);
  const logDelta = log(delta);

  // φ = exp(δ φ_Joe) − 1, so ψ(t) = ψ_Joe(s) with s = ln(1 + t)/δ.
  const generator: Generator = {
    logInverse: (u) => logExpm1(logDelta + joe.logInverse(u)),
    logInverseSlope: (u) => logDelta + joe.logInverseSlope(u) + delta * exp(joe.logInverse(u)),
    logDerivative(k: number, logT: number): number {
      const logBase = logAddExp(0, logT);
      const logS = (logT < NEGLIGIBLE ? logT : log(logBase)) - logDelta;
      const own = joe.logDerivative(k, logS) - k * (logDelta + logBase);
      return k < 2 ? own : logAddExp(own, joe.logDerivative(1, logS) - logDelta - 2 * logBase);
    },
  };

  return archimedeanCopula(generator, {
    name: "BB7",
    dimension: 2,
    tau: () => tauOf(generator),
    tailDependence: () => ({ lower: 2 ** (-1 / delta), upper: 2 - 2 ** (1 / theta) }),
  });
}

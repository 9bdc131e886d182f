import { demand } from "../../numeric/checks.ts";
import { exp, expm1, log } from "../../numeric/elementary.ts";
import { integrate } from "../../numeric/quadrature.ts";
import { logAddExp, logOneMinusExp, polynomial } from "../../numeric/special.ts";
import type { Copula } from "../copula.ts";
import { archimedeanCopula, triangle } from "./archimedean.ts";
import { type Dimension, independenceCopula } from "./elementary.ts";
import { reflected } from "./reflected.ts";

/** Debye's Dₖ(x) = k/xᵏ ∫₀ˣ tᵏ/(eᵗ − 1) dt. */
function debye(k: number, x: number): number {
  return k / x ** k * integrate((t) => t ** k / expm1(t), 0, Math.min(x, 60), 1e-14);
}

/** ln(−ln(1 − eˣ)) for x < 0, which is x itself once eˣ is below rounding error. */
function logMinusLog(x: number): number {
  return x < -37 ? x : log(-logOneMinusExp(-x));
}

/**
 * C(u) = −ln(1 + Π (e^(−θuᵢ) − 1) / (e^(−θ) − 1)^(d − 1)) / θ, without tail dependence. θ < 0 needs two dimensions.
 * @category Copulas
 */
export function frankCopula(theta: number, { dimension = 2 }: Dimension = {}): Copula {
  demand(
    Number.isFinite(theta) && (theta >= 0 || dimension === 2),
    `In ${dimension} dimensions Frank's theta cannot be ${theta}.`,
  );

  if (Math.abs(theta) < 1e-100) return independenceCopula({ dimension });
  if (theta < 0) return reflected(frankCopula(-theta), [false, true], "Frank");

  const logTheta = log(theta);
  const logFull = logOneMinusExp(theta);
  // |ψ⁽ᵏ⁾(t)| = z Aₖ₋₁(z) / (θ(1 − z)ᵏ), with z = (1 − e^(−θ)) e^(−t) and the Eulerian polynomials A.
  const eulerian = triangle(dimension, (k, j, above, aboveLeft) => (j + 1) * above + (k - j) * aboveLeft);

  return archimedeanCopula({
    logInverse(u: number): number {
      const logShare = logOneMinusExp(theta * u) - logFull;
      return logShare < -0.5 ? log(-logShare) : logMinusLog(logOneMinusExp(theta * (1 - u)) - theta * u - logFull);
    },
    logInverseSlope: (u) => logTheta - theta * u - logOneMinusExp(theta * u),
    logDerivative(k: number, logT: number): number {
      const t = exp(logT);
      const logZ = logFull - t;
      // ln(1 − z), which near z = 1 is taken as ln(e^(−θ − t) + 1 − e^(−t)).
      const logRest = logZ < -0.5
        ? logOneMinusExp(-logZ)
        : logAddExp(-theta - t, logT < -37 ? logT : logOneMinusExp(t));

      if (k === 0) return log(-logRest) - logTheta;
      return logZ + log(polynomial(eulerian[k - 1], exp(logZ))) - k * logRest - logTheta;
    },
    // Kemp's logarithmic series variate, ⌊1 + ln U / ln(1 − e^(−θW))⌋.
    logFrailty(random): number {
      const logRatio = log(-log(random.uniform())) - logMinusLog(-theta * random.uniform());
      return logRatio > 37 ? logRatio : log(Math.floor(1 + exp(logRatio)));
    },
  }, {
    name: "Frank",
    dimension,
    tau: () => theta < 0.01 ? theta / 9 - theta ** 3 / 900 : 1 - 4 * (1 - debye(1, theta)) / theta,
    rho: () => theta < 0.01 ? theta / 6 - theta ** 3 / 450 : 1 - 12 * (debye(1, theta) - debye(2, theta)) / theta,
  });
}

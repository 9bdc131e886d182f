import type { Copula } from "../copulas/copula.ts";
import { type CopulaFamily, parametrisation } from "../copulas/fitting/catalogue.ts";
import { invertMeasure } from "../copulas/fitting/estimate.ts";
import { levelCurve } from "../copulas/level_curves.ts";
import { linspace } from "../numeric/arrays.ts";
import { checkCount, demand } from "../numeric/checks.ts";

/**
 * The member of a one-parameter family with C(marginal, marginal) = joint.
 * @category Cash flows and credit
 */
export function calibrateDiagonal(
  family: CopulaFamily,
  marginal: number,
  joint: number,
): { theta: number; copula: Copula } {
  const { names, lower, upper, build } = parametrisation(family, 2);
  demand(
    names.length === 1,
    `One joint probability fixes one parameter, but the ${family} copula has ${names.length}.`,
  );

  const diagonal = (theta: number): number => build([theta]).cdf([marginal, marginal]);
  const theta = invertMeasure(diagonal, joint, lower[0], upper[0]);
  demand(
    Math.abs(diagonal(theta) - joint) <= 1e-6 * joint,
    `No ${family} copula puts ${joint} in a corner of side ${marginal}.`,
  );

  return { theta, copula: build([theta]) };
}

/**
 * Pairs of tail probabilities (u, v), each up to `reach`, at which both VaRs fail together with the given probability.
 * @category Cash flows and credit
 */
export function tradeOffCurve(
  copula: Copula,
  joint: number,
  { points = 60, reach = 0.5 }: {
    /** The number of pairs on the curve. Default 60. */
    points?: number;
    /** The largest tail probability of either VaR. Default 0.5. */
    reach?: number;
  } = {},
): { u: number; v: number }[] {
  checkCount(points, "The number of points", 2);
  demand(copula.cdf([reach, reach]) > joint, `A joint probability of ${joint} needs a reach beyond ${reach}.`);

  // Along rays v/u = constant the points spread evenly around the bend, however sharp it is.
  const leftmost = invertMeasure((u) => copula.cdf([u, reach]), joint, joint, reach);
  const lowest = levelCurve(copula, joint, reach);
  return linspace(Math.log(reach / leftmost), Math.log(lowest / reach), points).map((logRatio) => {
    const ratio = Math.exp(logRatio);
    const at = (u: number): number => copula.cdf([u, Math.min(1, u * ratio)]);
    const u = invertMeasure(at, joint, joint, 1);
    return { u, v: Math.min(1, u * ratio) };
  });
}

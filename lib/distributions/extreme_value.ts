import { shapeExp, shapeLog } from "../numeric/special.ts";
import { checkLocationScale, type Distribution, locationScale } from "./distribution.ts";

export interface GevParameters {
  readonly location: number;
  readonly scale: number;
  /** Positive for a heavy tail. */
  readonly shape: number;
}

export interface GpdParameters {
  readonly scale: number;
  /** Positive for a heavy tail. */
  readonly shape: number;
}

/**
 * The generalised extreme value law, G(x) = exp(−(1 + ξ(x − μ)/σ)^(−1/ξ)).
 * @category Distributions
 */
export function gev({ location, scale, shape }: GevParameters): Distribution {
  checkLocationScale(location, scale, shape);
  const quantile = (p: number): number => shapeExp(-Math.log(-Math.log(p)), shape);
  const standard: Distribution = {
    name: "GEV",
    logDensity(z: number): number {
      const y = shapeLog(z, shape);
      return Number.isFinite(y) ? -(1 + shape) * y - Math.exp(-y) : -Infinity;
    },
    cdf: (z) => Math.exp(-Math.exp(-shapeLog(z, shape))),
    survival: (z) => -Math.expm1(-Math.exp(-shapeLog(z, shape))),
    quantile,
    draw: (random) => quantile(random.uniform()),
  };
  return locationScale(standard, location, scale);
}

/**
 * The generalised Pareto law of an excess, H(y) = 1 − (1 + ξy/σ)^(−1/ξ).
 * @category Distributions
 */
export function gpd({ scale, shape }: GpdParameters): Distribution {
  checkLocationScale(0, scale, shape);
  const hazard = (z: number): number => shapeLog(Math.max(z, 0), shape);
  const quantile = (p: number): number => shapeExp(-Math.log1p(-p), shape);
  const standard: Distribution = {
    name: "GPD",
    logDensity: (z) => z < 0 || hazard(z) === Infinity ? -Infinity : -(1 + shape) * hazard(z),
    cdf: (z) => -Math.expm1(-hazard(z)),
    survival: (z) => Math.exp(-hazard(z)),
    quantile,
    draw: (random) => quantile(random.uniform()),
  };

  return locationScale(standard, 0, scale);
}

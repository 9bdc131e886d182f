// Profile likelihoods of a GEV or GPD fit, and the limits that they set.
import type { GevParameters } from "../distributions/extreme_value.ts";
import { argMax, filled, linspace } from "../numeric/arrays.ts";
import { demand } from "../numeric/checks.ts";
import { type Interval, normalInterval } from "../numeric/intervals.ts";
import { numbersOfKind } from "../numeric/kinds.ts";
import { findRoot, maximizeScalar } from "../numeric/scalar_search.ts";
import { chiSquaredQuantile, shapeExp } from "../numeric/special.ts";
import type { GevFit } from "./block_maxima.ts";
import { coldGevSearch, standardiseMaxima } from "./gev_search.ts";
import { gevLikelihood } from "./gev_sums.ts";
import type { GpdFit } from "./peaks.ts";

export type ExtremeFit = GevFit | GpdFit;

/** Profiles and bootstraps are those of the plain likelihood. */
export function checkPlainFit({ covariates, method }: ExtremeFit, user: string): void {
  demand(!covariates, `${user} is for a fit without covariates. Use its standard errors, or likelihoodRatio.`);
  demand(method !== "l-moments", `${user} is for a fit by maximum likelihood. Leave out the method.`);
}

function logLikelihood(fit: ExtremeFit, location: number, scale: number, shape: number): number {
  return scale > 0
    ? gevLikelihood(fit.sample, [location, scale, shape], filled(3), null, fit.family === "gpd")
    : -Infinity;
}

/** The top of a function that is −∞ on part of the interval, where a golden-section search alone would get lost. */
function peak(f: (x: number) => number, lower: number, upper: number): number {
  const grid = linspace(lower, upper, 17);
  const best = argMax(grid.map(f));
  return maximizeScalar(f, grid[Math.max(best - 1, 0)], grid[Math.min(best + 1, 16)], 1e-6).value;
}

/** Follows a profile out from its top on both sides, to where it has fallen by χ²(1)/2. */
export function profileLimits(
  fit: ExtremeFit,
  profile: (x: number) => number,
  wald: Interval,
  confidence: number,
): Interval {
  demand(
    fit.converged,
    "A profile interval needs a fit with an interior maximum, and this one has none. Use more observations.",
  );

  const floor = fit.logLikelihood - chiSquaredQuantile(confidence, 1) / 2;
  const { estimate } = wald;
  const above = (x: number): number => Math.max(profile(x) - floor, -1e3);
  const [lower, upper] = [-1, 1].map((side) => {
    let inside = estimate;
    let step = Number.isFinite(wald.upper) ? (wald.upper - estimate) / 2 : 0.1 * Math.abs(estimate) + 1e-3;
    for (let i = 0; i < 14; i++) {
      const further = inside + side * step;
      if (above(further) < 0) return findRoot(above, inside, further, 1e-7);
      inside = further;
      step *= 1.6;
    }
    return side * Infinity;
  });

  return numbersOfKind("confidence-interval", { estimate, lower, upper });
}

/**
 * The highest log-likelihood with the shape held at a value.
 * @category Extremes
 */
export function shapeProfile(fit: ExtremeFit, shape: number): number {
  checkPlainFit(fit, "A profile");
  if (shape <= -1) return -Infinity;
  if (fit.family === "gpd") {
    const smallest = Math.max(0, -shape * fit.sample[0]);
    return peak((log) => logLikelihood(fit, 0, smallest + fit.parameters.scale * Math.exp(log), shape), -12, 3);
  }

  const { values, scale } = standardiseMaxima(fit.sample, "A profile", 1);
  return coldGevSearch(values, [shape, shape]).value - values.length * Math.log(scale);
}

/**
 * The profile-likelihood interval of the shape.
 * @category Extremes
 */
export function shapeInterval(fit: ExtremeFit, { confidence = 0.95 }: { confidence?: number } = {}): Interval {
  const wald = normalInterval(fit.parameters.shape, fit.standardErrors.shape, confidence);
  return profileLimits(fit, (shape) => shapeProfile(fit, shape), wald, confidence);
}

/** The highest log-likelihood near the estimates, as a function of the return level at the reduced variate y. */
export function levelProfile(
  fit: ExtremeFit,
  { location, scale, shape }: GevParameters,
  y: number,
): (level: number) => number {
  const atShape = (level: number, xi: number): number => {
    const factor = shapeExp(y, xi);
    if (fit.family === "gpd") return logLikelihood(fit, 0, (level - fit.threshold) / factor, xi);

    const withScale = (sigma: number): number => logLikelihood(fit, level - sigma * factor, sigma, xi);
    if (y < 1) return peak((log) => withScale(scale * Math.exp(log)), -2, 2);

    // Far out, the location is what the data pin down, and the scale follows from it.
    return peak((z) => logLikelihood(fit, location + z * scale, (level - location - z * scale) / factor, xi), -2, 2);
  };

  const span = Math.min(1.5, 6 * (fit.standardErrors.shape ?? 1));
  return (level) => peak((xi) => atShape(level, xi), Math.max(-0.99, shape - span), shape + span);
}

import { checkCount, checkPositive, demand } from "../../numeric/checks.ts";
import type { Random } from "../../numeric/random.ts";
import { walkSv } from "./grid_fit.ts";
import type { SvParameters } from "./kalman.ts";

/** What only the likelihood estimates. */
export interface FurtherParameters {
  readonly c?: number;
  readonly shape?: number;
  readonly leverage?: number;
}

export function checkSvParameters({ mean: level, persistence, noiseVariance }: SvParameters): void {
  demand(Number.isFinite(level), `The mean log variance must be finite, but is ${level}.`);
  demand(Math.abs(persistence) < 1, `The persistence must lie strictly between −1 and 1, but is ${persistence}.`);
  checkPositive(noiseVariance, "The noise variance");
}

/**
 * Returns from the stationary model. Without c, a shape or leverage, they have mean 0 and normal, independent errors.
 * @category Volatility
 */
export function simulateSv(days: number, parameters: SvParameters & FurtherParameters, random: Random): Float64Array {
  checkCount(days, "The number of days");
  checkSvParameters(parameters);
  const { persistence, noiseVariance, c = 0, shape = Infinity, leverage = 0 } = parameters;
  demand(
    Math.abs(leverage) < 1,
    `The leverage is a correlation, and must lie strictly between −1 and 1, but is ${leverage}.`,
  );

  let deviation = Math.sqrt(noiseVariance / (1 - persistence ** 2)) * random.normal();
  if (c !== 0 || shape < Infinity || leverage !== 0) {
    return walkSv({ ...parameters, c, shape, leverage }, parameters.mean + deviation, new Float64Array(days), random);
  }

  return new Float64Array(days).map(() => {
    deviation = persistence * deviation + Math.sqrt(noiseVariance) * random.normal();
    return Math.exp((parameters.mean + deviation) / 2) * random.normal();
  });
}

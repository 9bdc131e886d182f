import { checkSimulations } from "../../numeric/checks.ts";
import { type Random, randomStream } from "../../numeric/random.ts";
import { simulatedTest, type Test } from "../../numeric/results.ts";
import { TIE } from "./exact.ts";

export interface Resampling {
  /** Default 2000. */
  simulations?: number;
  /** Default 1. */
  seed?: number;
}

/** A test whose p-value is simulated, because the χ² law that its authors gave does not hold its size. */
export interface CalibratedTest extends Test {
  /** The Monte Carlo standard error of the p-value. */
  readonly pValueError: number;
  /** The p-value that studies and other packages print. */
  readonly chiSquaredPValue: number;
}

/** A statistic's values under the null hypothesis, all drawn from one stream. */
export function nullDraws(options: Resampling, draw: (random: Random) => number): Float64Array {
  const { simulations = 2000, seed = 1 } = options;
  checkSimulations(simulations);
  const random = randomStream(seed);
  return new Float64Array(simulations).map(() => draw(random));
}

/** The days on which a correct model is violated, drawn by their geometric waits. */
export function simulatedViolations(days: number, level: number, random: Random): number[] {
  const logCalm = Math.log1p(-level);
  const wait = (): number => Math.ceil(Math.log(random.uniform()) / logCalm);
  const found = [];
  for (let t = wait() - 1; t < days; t += wait()) found.push(t);
  return found;
}

/** Gives a χ² test the p-value of `observed` among simulated values: of the upper tail, or twice that of the nearer. */
export function calibrated(test: Test, observed: number, simulated: Float64Array, sides: 1 | 2 = 1): CalibratedTest {
  const tail = (sign: number): { pValue: number; pValueError: number } =>
    simulatedTest("", "", sign * observed - TIE * Math.abs(observed), simulated.map((value) => sign * value));
  const upper = tail(1);
  const nearer = sides === 2 && upper.pValue > 0.5 ? tail(-1) : upper;
  return {
    ...test,
    pValue: Math.min(1, sides * nearer.pValue),
    pValueError: sides * nearer.pValueError,
    chiSquaredPValue: test.pValue,
  };
}

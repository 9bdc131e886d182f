import { demand } from "./checks.ts";
import { numbersOfKind } from "./kinds.ts";
import { normalQuantile } from "./special.ts";

/**
 * An estimate with its confidence limits. A limit that the data do not set is infinite.
 * @category Extremes
 */
export interface Interval {
  /** What this result is. An interval that a program builds itself may leave it out. */
  readonly kind?: "confidence-interval";
  /** The point estimate. */
  readonly estimate: number;
  /** The lower limit; −Infinity if the data set none. */
  readonly lower: number;
  /** The upper limit; Infinity if the data set none. */
  readonly upper: number;
}

export function checkConfidence(confidence: number): void {
  demand(
    confidence > 0 && confidence < 1,
    `The confidence must lie between 0 and 1, such as 0.95, but is ${confidence}.`,
  );
}

export function normalInterval(estimate: number, standardError: number | null, confidence: number): Interval {
  checkConfidence(confidence);
  const reach = normalQuantile((1 + confidence) / 2) * (standardError ?? Infinity);
  return numbersOfKind("confidence-interval", { estimate, lower: estimate - reach, upper: estimate + reach });
}

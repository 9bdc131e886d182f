import type { Shocks } from "../../../distributions/laws/family.ts";
import { range, sum } from "../../../numeric/arrays.ts";
import type { Rule } from "../../../numeric/quadrature.ts";
import type { Outlook, VarianceProcess } from "./variance.ts";

const STEP = 0.1;

/** Values of z with their probabilities, by the trapezoid rule in ln |z|, which suits a kink at 0 and heavy tails. */
export function shockRule(law: Shocks): Rule {
  const sizes = range(-100, 80).map((k) => Math.exp(k * STEP));
  return [1, -1].flatMap((sign) =>
    sizes.map((size) => ({ x: sign * size, weight: STEP * size * Math.exp(law.logDensity(sign * size)) }))
  );
}

/** E f(z). The rule leaves out the smallest shocks, so the rest share their probability. */
export function expectation(rule: Rule, f: (z: number) => number): number {
  return sum(rule.map(({ x, weight }) => weight * f(x))) / sum(rule.map(({ weight }) => weight));
}

/** The σ of each coming day, when every shock before it has had its expected effect. */
export function expectedPath(process: VarianceProcess): Outlook {
  const variance = process.copy();
  let isFirst = true;
  return (added) => {
    if (!isFirst) variance.expect();
    isFirst = false;
    return variance.next(added);
  };
}

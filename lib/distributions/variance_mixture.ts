import { range } from "../numeric/arrays.ts";
import { checkPositive, checkProbability } from "../numeric/checks.ts";
import { exp } from "../numeric/elementary.ts";
import { drawWeighted, type Random } from "../numeric/random.ts";
import { once } from "../numeric/results.ts";
import { solveIncreasing } from "../numeric/scalar_search.ts";
import { normalDensity, normalQuantile } from "../numeric/special.ts";
import type { Innovation } from "./distribution.ts";
import { normal } from "./laws/normal.ts";

const STANDARD_NORMAL = normal();

interface Component {
  readonly scale: number;
  readonly weight: number;
}

/** The trapezoid rule in u, for scales exp(spread · u − spread²) with u standard normal. It is good to eight digits. */
function componentsOf(spread: number): Component[] {
  const step = Math.min(0.5, 0.14 / spread);
  const reach = Math.ceil((8 + 2 * spread) / step);
  return range(-reach, reach + 1).map((i) => ({
    scale: Math.exp(spread * i * step - spread * spread),
    weight: step * normalDensity(i * step),
  }));
}

/** The law of a symmetric `base` times an independent scale that takes these values. */
function mixtureOf(
  base: Innovation,
  components: () => readonly Component[],
): Omit<Innovation, "name" | "shapes" | "draw"> {
  const average = (of: (scale: number) => number): number => {
    let total = 0;
    for (const { scale, weight } of components()) total += weight * of(scale);
    return total;
  };
  const density = (x: number): number => average((scale) => exp(base.logDensity(x / scale)) / scale);
  const lowerTail = (x: number): number => average((scale) => base.cdf(x / scale));
  const cdf = (x: number): number => x < 0 ? lowerTail(x) : 1 - lowerTail(-x);

  /** The size of the quantile that cuts off a tail. In logarithms the equation is nearly linear. */
  const cutOff = (tail: number): number => {
    if (tail === 0 || tail === 0.5) return -normalQuantile(tail);
    const guess = Math.log(-normalQuantile(tail));

    // Newton's method doubles the digits, so a step of 1e-7 is the last one needed. Far out it may fail.
    let logSize = guess;
    for (let i = 0; i < 8; i++) {
      const size = Math.exp(logSize);
      const mass = lowerTail(-size);
      const step = Math.log(mass / tail) * mass / (size * density(size));
      logSize += step;
      if (Math.abs(step) < 1e-7) return Math.exp(logSize);
      if (!(Math.abs(step) < 2)) break;
    }

    const miss = (at: number): number => Math.log(tail / lowerTail(-Math.exp(at)));
    return Math.exp(solveIncreasing(miss, guess, 0.15));
  };

  return {
    logDensity: (x) => Math.log(density(x)),
    cdf,
    survival: (x) => cdf(-x),
    quantile(p: number): number {
      checkProbability(p);
      return p < 0.5 ? -cutOff(p) : cutOff(1 - p);
    },
    partialMean: (x) => average((scale) => scale * base.partialMean(x / scale)),
    lacksExponentialMoments: base.lacksExponentialMoments,
  };
}

/** A normal or t law whose scale is one of these, which must have a mean square of 1. Its tail is that of the base. */
export function scaleMixture(base: Innovation, components: readonly Component[]): Innovation {
  const draw = (random: Random): number => drawWeighted(components, random).scale * base.draw(random);
  return { ...mixtureOf(base, () => components), name: `${base.name} variance mixture`, shapes: base.shapes, draw };
}

/**
 * The law of z · exp(g/2), where z is standard normal and g is normal with variance P and mean −P/2, so that the
 * variance is 1. This is a return whose log variance is known only up to a normal error. Its kurtosis is 3 exp P.
 */
export function varianceMixture(logVarianceError: number): Innovation {
  checkPositive(logVarianceError, "The variance of the log variance");
  const spread = Math.sqrt(logVarianceError) / 2;
  return {
    ...mixtureOf(STANDARD_NORMAL, once(() => componentsOf(spread))),
    name: "normal variance mixture",
    shapes: [logVarianceError],
    draw: (random) => random.normal() * Math.exp(spread * random.normal() - spread * spread),
  };
}

// |e|^δ with δ < 1 gives the likelihood a cusp wherever c equals a return. Each may be a peak, and which of them a climb
// ends on is decided by rounding error. So c is chosen among those returns, and the rest, which is smooth, is climbed.
import { filled, minBy } from "../../numeric/arrays.ts";
import { maximize, type Maximum } from "../../numeric/optimiser/maximize.ts";
import type { Objective } from "../../numeric/optimiser/objective.ts";

/** The returns within this many standard errors of c are tried, and the best few of them are climbed. */
const REACH = 1;
const CLIMBS = 4;
const MOST_ROUNDS = 10;

/** The highest peak on a cusp near this one, or the peak itself if it is higher. c is the first variable. */
export function highestCusp(objective: Objective, returns: Float64Array, peak: Maximum): Maximum {
  const gradient = filled(peak.x.length);
  const reach = REACH / Math.sqrt(returns.length);
  const climbs = new Map<number, Maximum>();

  const climbAt = (c: number, { x }: Maximum): Maximum => {
    const held = { lower: objective.lower.with(0, c), upper: objective.upper.with(0, c), kinked: false };
    return maximize({ ...objective, ...held }, x.with(0, c));
  };

  let best = peak;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const from = best;
    const near = Array.from(new Set(returns.filter((c) => Math.abs(c - from.x[0]) < reach)));
    const ranked = near
      .map((c) => ({ c, value: objective.evaluate(from.x.with(0, c), gradient, null) }))
      .sort((a, b) => b.value - a.value);
    const untried = ranked.slice(0, CLIMBS).filter(({ c }) => !climbs.has(c));
    if (untried.length === 0) break;

    for (const { c } of untried) climbs.set(c, climbAt(c, from));
    best = minBy([...climbs.values()], ({ value }) => -value);
  }

  // The curvature of a climb that held c says nothing of c.
  const isHigher = best.converged && best.value > peak.value - (peak.converged ? 0 : 1e-3);
  return isHigher ? { ...best, curvature: peak.curvature } : peak;
}

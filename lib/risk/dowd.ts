import type { Innovation } from "../distributions/distribution.ts";
import { range, sum } from "../numeric/arrays.ts";
import { checkCount, checkLevel } from "../numeric/checks.ts";

/** A weighted set of probabilities, whose quantiles have the same mean as those of the slices. */
type Rule = readonly { readonly p: number; readonly weight: number }[];

/** In a tail the quantile is so smooth in ln p that this many Chebyshev nodes give nine digits. */
const NODES = 20;
const LARGEST_SMOOTH_LEVEL = 0.1;

function everySlice(level: number, slices: number): Rule {
  return range(1, slices).map((i) => ({ p: level * i / slices, weight: 1 / (slices - 1) }));
}

/** Spreads each slice's weight over the nodes, by barycentric interpolation in ln p. */
function interpolated(slices: Rule): Rule {
  const low = Math.log(slices[0].p);
  const high = Math.log(slices.at(-1)!.p);
  const angles = range(0, NODES).map((j) => Math.PI * (j + 0.5) / NODES);
  const nodes = angles.map((angle) => (low + high + (high - low) * Math.cos(angle)) / 2);

  const weights = new Float64Array(NODES);
  for (const { p, weight } of slices) {
    const terms = nodes.map((node, j) => (-1) ** j * Math.sin(angles[j]) / (Math.log(p) - node || Number.EPSILON));
    const total = sum(terms);
    terms.forEach((term, j) => weights[j] += weight * term / total);
  }

  return nodes.map((node, j) => ({ p: Math.exp(node), weight: weights[j] }));
}

const rules = new Map<string, Rule>();

function ruleFor(level: number, slices: number): Rule {
  if (slices <= 2 * NODES || slices > 10_000 || level > LARGEST_SMOOTH_LEVEL) return everySlice(level, slices);
  const key = `${level} ${slices}`;
  if (!rules.has(key)) rules.set(key, interpolated(everySlice(level, slices)));
  return rules.get(key)!;
}

/**
 * Dowd's ES: the mean of the VaRs that cut the tail into `slices` equal parts. It falls a little short of the truth.
 * @category Forecasts of risk
 */
export function dowdShortfall(law: Innovation, level: number, slices = 1000): number {
  checkLevel(level);
  checkCount(slices, "The number of slices", 2);
  return -sum(ruleFor(level, slices).map(({ p, weight }) => weight * law.quantile(p)));
}

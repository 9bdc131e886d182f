// In EGARCH a shock adds aⱼ|z| + gⱼz to the ln h of j days later, and the shocks are independent. So
//   E h = exp(E ln h) · Πⱼ E exp(aⱼ(|z| − E|z|) + gⱼz).
import type { Shocks } from "../../../distributions/laws/family.ts";
import { clamp } from "../../../numeric/arrays.ts";
import { once } from "../../../numeric/results.ts";
import { expectation, shockRule } from "../variance/expectation.ts";
import type { Outlook } from "../variance/variance.ts";
import type { Lags } from "./recursion.ts";

/** Under a t law those means are infinite, through shocks that are never seen. Larger ones count as this large. */
export const LARGEST_SHOCK = 10;

/** `expectedPath` gives exp(E ln h / 2), and `meanSize` E|z|. */
export function exponentialOutlook(
  { p, q, asymmetry, alpha, gamma, beta }: Lags,
  w: ArrayLike<number>,
  shocks: Shocks,
  expectedPath: Outlook,
  meanSize: () => number,
): Outlook {
  const rule = once(() => shockRule(shocks));
  const bySize: number[] = [];
  const bySign: number[] = [];

  /** Adds the next of a series of responses, whose direct parts are `count` weights from `first` on. */
  const extend = (responses: number[], first: number, count: number): number => {
    const j = responses.length;
    let response = j < count ? w[first + j] : 0;
    for (let k = 0; k < Math.min(q, j); k++) response += w[beta + k] * responses[j - 1 - k];
    responses.push(response);
    return response;
  };

  const nextFactor = (): number => {
    const a = extend(bySize, alpha, p);
    const g = extend(bySign, gamma, asymmetry);
    return expectation(rule(), (z) => {
      const shock = clamp(z, -LARGEST_SHOCK, LARGEST_SHOCK);
      return Math.exp(a * (Math.abs(shock) - meanSize()) + g * shock);
    });
  };

  let product: number | undefined;
  return (added) => {
    product = product === undefined ? 1 : product * nextFactor();
    return expectedPath(added) * Math.sqrt(product);
  };
}

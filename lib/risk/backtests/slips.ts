import { dot, quantile } from "../../numeric/arrays.ts";
import type { Vector } from "../../numeric/checks.ts";
import { LIKE_PRICES, looksLikePrices } from "../../series/plausibility.ts";
import type { VarRecord } from "../records.ts";

/** A VaR is 1 to 5 times the size of a return. Percent against fractions makes that 100 to 500, or 1/100 to 1/20. */
const TOO_LARGE = 40;
const TOO_SMALL = 1 / 15;
/** Daily returns and VaRs are above this in percent, and below it as fractions. */
const PERCENT_SIZE = 0.2;
/** On fewer days the size of a return is not known well enough. */
const FEWEST_DAYS = 10;

function shareOf(values: Vector, test: (value: number, t: number) => boolean): number {
  let count = 0;
  for (let t = 0; t < values.length; t++) count += +test(values[t], t);
  return count / values.length;
}

function signOrUnitSlip({ returns, var: limits, level }: VarRecord): string | undefined {
  const violated = shareOf(limits, (limit, t) => -returns[t] > limit);
  const mostly = (test: (limit: number) => boolean): boolean => shareOf(limits, test) > 0.75;

  if (violated > Math.max(0.5, 2 * level) && mostly((limit) => limit < 0)) {
    return "The VaR is negative on most days, so most days are violations. " +
      "A VaR here is a positive loss, not a quantile of returns: change its sign, and that of the ES.";
  }

  const size = Math.sqrt(dot(returns, returns) / returns.length);
  if (returns.length < FEWEST_DAYS || size === 0) return;
  if (mostly((limit) => limit > Math.max(PERCENT_SIZE, TOO_LARGE * size))) {
    return "The VaR looks like percent, or money, and the returns like fractions. Divide a percent VaR by 100.";
  }

  const collapsed = level <= 0.1 && violated > 0.25;
  if (collapsed && size > PERCENT_SIZE && mostly((limit) => limit < Math.min(PERCENT_SIZE, TOO_SMALL * size))) {
    return "The returns look like percent, or money, and the VaR like a fraction. Divide percent returns by 100.";
  }
}

function shortfallSlip(limits: Vector, shortfalls: Vector): string | undefined {
  const middle = Math.floor(limits.length / 2);
  const isOdd = (ratio: number): boolean => (ratio > 100 && ratio < 200) || (ratio > 0 && ratio < TOO_SMALL);
  // One day is asked first, since the medians need a sort.
  if (!isOdd(shortfalls[middle] / limits[middle]) || !isOdd(quantile(shortfalls, 0.5) / quantile(limits, 0.5))) return;
  return "One of the VaR and the ES looks like percent, and the other like a fraction. Put both in one unit.";
}

/** Names a wrong sign or unit in what is to be backtested. A model that is merely bad draws nothing: the tests judge it. */
export function likelySlip(record: VarRecord & { readonly es?: Vector }): string | undefined {
  if (looksLikePrices(record.returns)) return LIKE_PRICES;
  return signOrUnitSlip(record) ?? (record.es && shortfallSlip(record.var, record.es));
}

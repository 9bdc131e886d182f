// A sample mean is always finite, so a simulation cannot tell that an ES does not exist. Theory has to.
import { range } from "../numeric/arrays.ts";
import type { Vector } from "../numeric/checks.ts";
import { joinWarnings } from "../numeric/results.ts";
import type { SimulatedRisk } from "./sample_risk.ts";

/** The same VaR, with the ES that theory gives in place of the sample's. */
export function withInfiniteShortfall({ esError: _, ...risk }: SimulatedRisk, reason: string): SimulatedRisk {
  return { ...risk, es: Infinity, warning: joinWarnings(reason, risk.warning) };
}

/** Whose ES is infinite and when, with the cure; undefined if it never is. */
export function infiniteDays(
  { es, model = "this forecast", dates }: { es: Vector; model?: string; dates?: readonly string[] },
): string | undefined {
  const days = range(0, es.length).filter((t) => es[t] === Infinity);
  if (days.length === 0) return undefined;

  const first = dates?.[days[0]] ?? `the day at index ${days[0]}`;
  return `The ES of ${model} is infinite on ${days.length} of ${es.length} days, first on ${first}. ` +
    "Judge its VaR alone, as quantileLoss does, fit its tail to more excesses, or leave the model out.";
}

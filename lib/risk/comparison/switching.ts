import { argMax } from "../../numeric/arrays.ts";
import { checkCount, demand } from "../../numeric/checks.ts";
import type { AnyForecast, RollingForecast } from "../rolling.ts";

/**
 * Each day, follows the candidate with the lowest total loss on the days before. For the first `warmUp` days it follows
 * the one at index `initial`. This chooses a tuning constant without a look at the future. It has an ES if all candidates do.
 * @category Backtests
 */
export function followBest<One extends AnyForecast = RollingForecast>(
  candidates: readonly One[],
  loss: (forecast: One) => Float64Array,
  { initial = 0, warmUp = 1 }: { initial?: number; warmUp?: number } = {},
): One & { readonly choices: readonly number[] } {
  checkCount(warmUp, "The warm-up");
  const base = candidates[initial];
  demand(base, `There is no candidate at index ${initial}.`);

  const comparable = candidates.every(({ level, first, returns }) =>
    level === base.level && first === base.first && returns.length === base.returns.length
  );
  demand(comparable, "The candidates must cover the same days at the same level.");

  const losses = candidates.map(loss);
  const merits = new Float64Array(candidates.length);
  // The loss over h days is known only at their end.
  const delay = (base.horizon ?? 1) - 1;
  const choices = Array.from(base.returns, (_, t) => {
    const choice = t < warmUp + delay ? initial : argMax(merits);
    if (t >= delay) {
      for (let k = 0; k < merits.length; k++) merits[k] -= losses[k][t - delay];
    }
    return choice;
  });

  const follow = (key: "var" | "es" | "volatility"): Float64Array =>
    Float64Array.from(choices, (k, t) => candidates[k][key]![t]);
  const flags = candidates
    .flatMap((candidate, k) =>
      candidate.flags.map(({ reason, days }) => ({ reason, days: days.filter((t) => choices[t] === k) }))
    )
    .filter(({ days }) => days.length > 0);

  const { es: _, ...rest } = base;
  const shortfall = candidates.every(({ es }) => es) && { es: follow("es") };
  return { ...rest as One, var: follow("var"), ...shortfall, volatility: follow("volatility"), flags, choices };
}

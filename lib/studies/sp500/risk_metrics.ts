import { portable } from "../../numeric/portable.ts";
import type { Filtered, VolatilityFilter } from "../../volatility/filter.ts";

/**
 * The filter as it is fitted, but with tomorrow's mean left out of the VaR, as in the thesis's equation 3.1.
 * @category Study
 */
export function withoutMean(filter: VolatilityFilter): VolatilityFilter {
  return portable(import.meta.url, withoutMean, [filter], {
    name: `${filter.name}, without the mean`,
    run: (past: Float64Array, previous?: unknown, refit?: boolean): Filtered => ({
      ...filter.run(past, previous, refit),
      mean: 0,
    }),
  });
}

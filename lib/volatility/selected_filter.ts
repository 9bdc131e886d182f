import { detrend } from "../diagnostics/least_squares.ts";
import { affine, mean } from "../numeric/arrays.ts";
import { portable } from "../numeric/portable.ts";
import { NOT_CONVERGED } from "../numeric/results.ts";
import { fitArma } from "./arma/fit.ts";
import { selectArma } from "./arma/select.ts";
import type { Filtered, VolatilityFilter } from "./filter.ts";
import { scaleReturns } from "./garch/data.ts";
import type { GarchEstimate } from "./garch/estimate.ts";
import { garchFiltered } from "./garch/filter.ts";
import { searchGarchOrders } from "./garch/select.ts";
import type { Order, OrderSelection } from "./order_selection.ts";

export interface SelectedEstimate {
  readonly trend: boolean;
  readonly arma: Order;
  readonly garch: GarchEstimate;
  readonly smallest: GarchEstimate;
}

/**
 * A filter that chooses its own form at each refit: a linear trend if it is significant, then an ARMA, then a normal
 * GARCH on the centred ARMA residuals. Between refits the orders and the GARCH parameters are kept.
 * @category ARMA
 */
export function selectedFilter(options: OrderSelection = {}): VolatilityFilter<SelectedEstimate> {
  return portable(import.meta.url, selectedFilter, [options], {
    name: "Selected ARMA-GARCH",
    run(past: Float64Array, previous?: SelectedEstimate, refit = true): Filtered<SelectedEstimate> {
      const kept = refit ? undefined : previous;
      const trend = detrend(past, { significance: kept ? (kept.trend ? Infinity : 0) : options.significance });
      const arma = kept ? fitArma(trend.values, kept.arma) : selectArma(trend.values, options).fit;
      const offset = mean(arma.residuals);
      const shocks = affine(arma.residuals, 1, -offset);
      const { fit: garch, smallest } = kept
        ? { fit: kept.garch, smallest: kept.smallest }
        : searchGarchOrders(shocks, { ...options, mean: "zero" }, previous?.smallest);
      const filtered = garchFiltered(garch, kept ? scaleReturns(shocks, garch.model) : garch.data);

      return {
        ...filtered,
        horizon: undefined,
        mean: trend.next + arma.forecast()[0].mean + offset,
        estimate: { trend: trend.removed, arma: { p: arma.p, q: arma.q }, garch, smallest },
        warning: arma.converged ? filtered.warning : NOT_CONVERGED,
      };
    },
  });
}

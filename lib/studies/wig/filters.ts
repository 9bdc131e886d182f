/** The volatilities that the paper's numbers point to. They are inferred: the paper has no code, and states neither. */
import { normal } from "../../distributions/laws/normal.ts";
import { mean } from "../../numeric/arrays.ts";
import { demand } from "../../numeric/checks.ts";
import type { Peaks } from "../../numeric/optimiser/peaks.ts";
import { portable } from "../../numeric/portable.ts";
import { NOT_CONVERGED } from "../../numeric/results.ts";
import type { Filtered, VolatilityFilter } from "../../volatility/filter.ts";
import { estimateSv, svParameters } from "../../volatility/stochastic/estimate.ts";
import { kalmanStates, LOG_SQUARE_MEAN } from "../../volatility/stochastic/kalman.ts";

/**
 * A filter that forecasts √σ in place of σ, with σ in percent. Its residuals are still divided by σ.
 * @category Study
 */
export function rootTwice(filter: VolatilityFilter): VolatilityFilter {
  return portable(import.meta.url, rootTwice, [filter], {
    name: `${filter.name}, root taken twice`,
    run(past: Float64Array, previous?: unknown, refit?: boolean): Filtered {
      const filtered = filter.run(past, previous, refit);
      return { ...filtered, volatility: Math.sqrt(100 * filtered.volatility) / 100 };
    },
  });
}

/**
 * SV on the log squares of the returns as they are, with σ = exp(h/2) at the predicted h, and a normal law.
 * @category Study
 */
export function plainSvFilter(): VolatilityFilter {
  return portable(import.meta.url, plainSvFilter, [], {
    name: "Plain SV",
    run(past: Float64Array, previous?: Peaks, refit = true): Filtered<Peaks> {
      const days = past.length;
      const logSquares = new Float64Array(days);
      let missing = 0;
      for (let t = 0; t < days; t++) {
        logSquares[t] = past[t] === 0 ? NaN : 2 * Math.log(Math.abs(past[t])) - LOG_SQUARE_MEAN;
        missing += +(past[t] === 0);
      }

      demand(days - missing >= 50, `Stochastic volatility needs 50 returns other than 0, but got ${days - missing}.`);

      const estimate = previous && !refit ? previous : estimateSv(logSquares, previous);
      const [{ x, converged }] = estimate.found;
      const { means } = kalmanStates(logSquares, svParameters(x), "predicted");

      const centre = mean(past);
      const residuals = new Float64Array(days);
      for (let t = 0; t < days; t++) residuals[t] = (past[t] - centre) * Math.exp(-means[t] / 2);
      const warning = converged ? undefined : NOT_CONVERGED;
      return { mean: centre, volatility: Math.exp(means[days] / 2), residuals, law: normal(), estimate, warning };
    },
  });
}

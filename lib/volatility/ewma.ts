import { normal } from "../distributions/laws/normal.ts";
import { dot } from "../numeric/arrays.ts";
import { demand, varyingSample, type Vector } from "../numeric/checks.ts";
import { portable } from "../numeric/portable.ts";
import { type Data, isSeries, onSameDays, valuesOf } from "../series/dated.ts";
import type { DatedSeries } from "../series/series.ts";
import type { Filtered, Horizon, VolatilityFilter } from "./filter.ts";

export interface EwmaOptions {
  /** Default 0.94, RiskMetrics' daily value. */
  lambda?: number;
}

const DAILY_LAMBDA = 0.94;

/** σₜ for each day, and then for tomorrow. */
function ewmaPath(returns: Vector, { lambda = DAILY_LAMBDA }: EwmaOptions): Float64Array {
  demand(lambda > 0 && lambda < 1, `The EWMA's lambda must lie strictly between 0 and 1, but is ${lambda}.`);
  const x = varyingSample(returns, "EWMA");
  const volatility = new Float64Array(x.length + 1);
  let variance = dot(x, x) / x.length;
  for (let t = 0; t <= x.length; t++) {
    volatility[t] = Math.sqrt(variance);
    if (t < x.length) variance = lambda * variance + (1 - lambda) * x[t] * x[t];
  }

  return volatility;
}

/**
 * σₜ from hₜ₊₁ = λhₜ + (1 − λ)rₜ², started at the mean of r². The last of its n + 1 values is tomorrow's. That has no
 * date yet, so a dated series holds it apart, as `next`.
 * @example
 * ```ts
 * import { ewmaVolatility, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(ewmaVolatility(returns, { lambda: 0.94 }).next);
 * ```
 * @category Volatility
 */
export function ewmaVolatility(returns: DatedSeries, options?: EwmaOptions): DatedSeries & { readonly next: number };
export function ewmaVolatility(returns: Vector, options?: EwmaOptions): Float64Array;
export function ewmaVolatility(returns: Data, options: EwmaOptions = {}): Data {
  const path = ewmaPath(valuesOf(returns), options);
  return isSeries(returns) ? Object.assign(onSameDays(returns, path.slice(0, -1)), { next: path.at(-1) }) : path;
}

function ewmaHorizon(volatility: number, lambda: number): Horizon {
  return {
    walk(out, random, draw = () => random.normal()): void {
      let variance = volatility ** 2;
      for (let t = 0; t < out.length; t++) {
        out[t] = Math.sqrt(variance) * draw(random);
        variance = lambda * variance + (1 - lambda) * out[t] * out[t];
      }
    },
  };
}

/**
 * EWMA with a zero mean and normal innovations, as a volatility filter.
 * @category Volatility
 */
export function ewmaFilter(options: EwmaOptions = {}): VolatilityFilter {
  return portable(import.meta.url, ewmaFilter, [options], {
    name: "EWMA",
    run(past: Float64Array): Filtered {
      const path = ewmaPath(past, options);
      const residuals = past.map((r, t) => r / path[t]);
      const volatility = path[past.length];
      const horizon = (): Horizon => ewmaHorizon(volatility, options.lambda ?? DAILY_LAMBDA);
      return { mean: 0, volatility, residuals, law: normal(), estimate: null, horizon };
    },
  });
}

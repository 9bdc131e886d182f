// The data of a run, and what each day may see of them.
import { finiteSample } from "../numeric/checks.ts";
import { randomStream } from "../numeric/random.ts";
import { joinWarnings } from "../numeric/results.ts";
import { type Data, valuesOf } from "../series/dated.ts";
import { LIKE_PRICES, looksLikePrices } from "../series/plausibility.ts";
import type { ForecastDesign } from "./design.ts";
import type { ForecastDay } from "./forecaster.ts";
import { checkedPortfolio, type Portfolio, portfolioDoubts, portfolioReturns } from "./portfolio.ts";

export interface ForecastData {
  readonly returns: Float64Array;
  readonly portfolio?: Portfolio;
  /** A likely slip in what was passed. Every forecast carries it. */
  readonly warning?: string;
}

export function forecastData(input: Data | Portfolio<Data>): ForecastData {
  if ("weights" in input) {
    const portfolio = checkedPortfolio(input);
    return { returns: portfolioReturns(portfolio), portfolio, warning: joinWarnings(...portfolioDoubts(portfolio)) };
  }

  const returns = finiteSample(valuesOf(input), "A forecast");
  return { returns, warning: looksLikePrices(returns) ? LIKE_PRICES : undefined };
}

/** Hands out the days of a run, one after another, and carries the remembered values from each to the next. */
export class Calendar {
  #today = new Map<object, unknown>();

  constructor(readonly data: ForecastData, readonly design: ForecastDesign) {}

  /** The day at index `end`, which sees copies of the returns from `start` to `end − 1`. */
  open(start: number, end: number, refit: boolean): { past: Float64Array; day: ForecastDay } {
    const yesterday = this.#today;
    const today = this.#today = new Map();
    const { levels, seed, horizon, simulations, known = {} } = this.design;
    const { returns, portfolio, warning } = this.data;
    const day: ForecastDay = {
      levels,
      horizon,
      paths: simulations,
      known: Object.fromEntries(Object.entries(known).map(([name, values]) => [name, values.slice(start, end + 1)])),
      refit,
      warning,
      portfolio: portfolio &&
        { ...portfolio, returns: portfolio.returns.map((x) => (x as Float64Array).slice(start, end)) },
      random: () => randomStream(seed, end),
      remember<T>(key: object, compute: (yesterday: T | undefined) => T): T {
        const kept = today.get(key);
        if (kept !== undefined) return kept;
        const value = compute(yesterday.get(key) as T | undefined);
        today.set(key, value);
        return value;
      },
    };

    return { past: returns.slice(start, end), day };
  }
}

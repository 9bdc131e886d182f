import type { Study } from "../../ledger/study.ts";
import type { RollingForecast } from "../../risk/rolling.ts";
import type { GarchSpecification } from "../../volatility/garch/model.ts";

const EVIEWS = { ar: 1, startUp: "backcast" } as const;

/** The models whose estimates the thesis prints, and where. */
export const ESTIMATES: Readonly<Record<string, { exhibit: string; specification: GarchSpecification }>> = {
  "igarch": { exhibit: "Table 5.2", specification: { ...EVIEWS, variance: "igarch", mean: "zero" } },
  "egarch-normal": { exhibit: "Table 5.3", specification: { ...EVIEWS, variance: "egarch", p: 2, mean: "zero" } },
  "egarch-t": { exhibit: "Table 5.4", specification: { ...EVIEWS, variance: "egarch", p: 2, distribution: "t" } },
  "egarch-ged": { exhibit: "Table 5.5", specification: { ...EVIEWS, variance: "egarch", p: 2, distribution: "ged" } },
};

/** The forecasts whose backtests it prints, by the notebook's names: their ids in the ledger, and where. */
export const BACKTESTS: Readonly<Record<string, { id: string; exhibit: string }>> = {
  "RiskMetrics": { id: "igarch", exhibit: "Table 5.6" },
  "egarch-normal": { id: "egarch-normal", exhibit: "Table 5.8" },
  "egarch-t": { id: "egarch-t", exhibit: "Table 5.10" },
  "egarch-ged": { id: "egarch-ged", exhibit: "Table 5.12" },
  "historical": { id: "historical", exhibit: "Table 5.14" },
  "gev": { id: "gev", exhibit: "Table 5.16" },
  "gpd": { id: "gpd", exhibit: "Table 5.18" },
};

const PRINTED_LEVELS = [0.05, 0.01];

export type Run = readonly RollingForecast[];

/** A model at one level. */
export interface Entry {
  readonly model: string;
  readonly level: number;
}

export function find<Item extends Entry>(items: readonly Item[], { model, level }: Entry): Item | undefined {
  return items.find((item) => item.model === model && item.level === level);
}

export function isPrinted({ model, level }: Entry): boolean {
  return Object.hasOwn(BACKTESTS, model) && PRINTED_LEVELS.includes(level);
}

export function figureId({ model, level }: Entry, figure: "violations" | "independence" | "kupiec"): string {
  return `${BACKTESTS[model].id}.${figure}-${100 * level}`;
}

/** The violations that the thesis prints; null if it has no such model, or if this run is not on its data. */
export function printedCount(study: Study, entry: Entry): number | null {
  return study.comparable() && isPrinted(entry) ? study.published(figureId(entry, "violations")) : null;
}

import { demand } from "../../numeric/checks.ts";
import { listed } from "../../numeric/listed.ts";
import type { AnyForecast } from "../../risk/rolling.ts";

export interface ForecastChoice {
  /** One tail probability, or several. */
  levels?: number | readonly number[];
  /** Default: all of the run. */
  models?: readonly string[];
}

export function chosenLevels({ levels }: ForecastChoice): number[] | undefined {
  return levels === undefined ? undefined : [levels].flat();
}

/** The forecasts of a run for some models and levels, by default all. Models come in the order asked for. */
export function selectForecasts(
  all: readonly AnyForecast[],
  choice: ForecastChoice,
): { forecasts: AnyForecast[]; models: string[]; levels: number[] } {
  const chosen = <T>(kind: string, present: T[], wanted: readonly T[] = present): T[] => {
    const missing = wanted.find((one) => !present.includes(one));
    demand(
      missing === undefined && wanted.length > 0,
      `The run has no ${kind} ${missing ?? "chosen"}. It has ${listed([...new Set(present)].map(String))}.`,
    );
    return [...new Set(wanted)];
  };

  const models = chosen("model", all.map(({ model }) => model), choice.models && [choice.models].flat());
  const ofModels = models.flatMap((model) => all.filter((one) => one.model === model));

  const levels = chosen("level", ofModels.map(({ level }) => level), chosenLevels(choice)).sort((a, b) => b - a);
  const forecasts = ofModels.filter(({ level }) => levels.includes(level));
  return { forecasts, models: models.filter((model) => forecasts.some((one) => one.model === model)), levels };
}

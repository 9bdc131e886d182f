import { range } from "../../numeric/arrays.ts";
import { InputError } from "../../numeric/checks.ts";
import { type ParallelOptions, runTasks } from "../../numeric/executor.ts";
import { portable } from "../../numeric/portable.ts";
import { Calendar } from "../../risk/calendar.ts";
import { checkedForecast, type Forecaster } from "../../risk/forecaster.ts";
import { filteredForecaster, historicalSimulation, varianceCovariance } from "../../risk/forecasters.ts";
import { paretoTail } from "../../risk/tails.ts";
import { type Asset, downloadedWindow, lossDays } from "./asset.ts";
import { type Count, countedGains, countOf, coveredLosses } from "./counts.ts";
import { thesisFilter } from "./filter.ts";

export const LEVELS: readonly number[] = [0.05, 0.01, 0.005, 0.001];

/** The thesis's four models, in its order. */
function thesisModels(): Record<string, Forecaster> {
  const filter = thesisFilter();
  return {
    "garch-evt": filteredForecaster(filter, paretoTail()),
    "garch-normal": filteredForecaster(filter),
    "normal": varianceCovariance(),
    "historical": historicalSimulation(),
  };
}

/** One day's VaR by model and level, or null if a model could not be fitted. */
type DayForecast = number[][] | null;

const DAYS_PER_TASK = 25;

function forecastFrom(window: Float64Array, models: readonly Forecaster[]): DayForecast {
  const calendar = new Calendar({ returns: window }, { levels: LEVELS, seed: 1, horizon: 1, simulations: 0 });
  const { past, day } = calendar.open(0, window.length, true);
  try {
    return models.map((model) => checkedForecast(model, past, day).map((risk) => risk.var));
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function replayTask(): (windows: Float64Array[]) => DayForecast[] {
  const models = Object.values(thesisModels());
  const task = (windows: Float64Array[]): DayForecast[] => windows.map((window) => forecastFrom(window, models));
  return portable(import.meta.url, replayTask, [], task);
}

/**
 * One asset's backtest as the thesis's program ran it: its windows, its order search, its errors and its counter.
 * @category Study
 */
export async function replayBacktest(asset: Asset, options: ParallelOptions = {}): Promise<Count[]> {
  const days = lossDays(asset).filter((day) => !asset.stopped.includes(day));
  const windows = days.map((day) => downloadedWindow(asset, day));

  const chunks = range(0, days.length, DAYS_PER_TASK).map((first) => windows.slice(first, first + DAYS_PER_TASK));
  const results = await runTasks(replayTask(), chunks, { label: `Replay, ${asset.name}`, ...options });
  const forecasts = new Map(results.flat().map((forecast, i) => [days[i], forecast]));

  return Object.keys(thesisModels()).flatMap((model, m) =>
    LEVELS.map((level, l) => {
      const losses = coveredLosses(asset, (day) => forecasts.get(day)?.[m][l]);
      return countOf(asset, model, level, losses + countedGains(asset));
    })
  );
}

import { paretoRisk, TailFitter, type TailSize } from "../../extremes/peaks.ts";
import { affine } from "../../numeric/arrays.ts";
import { finiteSample, InputError, type Vector } from "../../numeric/checks.ts";
import { portable } from "../../numeric/portable.ts";
import { checkedLevels } from "../../risk/design.ts";
import type { ForecastDay, Forecaster } from "../../risk/forecaster.ts";
import { blockMaximaForecaster, peaksOverThreshold } from "../../risk/forecasters.ts";
import { rollForecasts, type RollingForecast, type RollingOptions } from "../../risk/rolling.ts";
import { type Data, seriesIn, valuesOf } from "../../series/dated.ts";
import { countedDays, violationCount } from "./spreadsheet.ts";

type Law = "gev" | "gpd";

/** Where the R programs in the thesis's appendix leave the textbook, and which of the two does so. */
const SLIPS = {
  upperTail: { laws: ["gev", "gpd"], text: "the upper tail of returns" },
  today: { laws: ["gev", "gpd"], text: "the day forecast is in the fit" },
  noBlocks: { laws: ["gev"], text: "days in place of block maxima" },
  highThreshold: { laws: ["gpd"], text: "a threshold above both quantiles" },
  formula: { laws: ["gpd"], text: "1 − p in place of 1/p" },
};
type Slip = keyof typeof SLIPS;

export interface AppendixOptions extends RollingOptions {
  /** The return above which the GPD is fitted. The thesis's is 0.04. */
  threshold: number;
}

/** u + σ((rate · (1 − p))^ξ − 1)/ξ, which is the right formula at the "level" 1/(1 − p). */
export function misstatedPareto(size: TailSize): Forecaster {
  return portable(import.meta.url, misstatedPareto, [size], {
    name: "Peaks over threshold, misstated",
    forecast(past: Float64Array, { levels }: ForecastDay) {
      const tail = new TailFitter(affine(past, -1)).fit(size);
      return levels.map((level) => paretoRisk(tail, 1 / (1 - level)));
    },
  });
}

function slipsOf(law: Law): Slip[] {
  return (Object.keys(SLIPS) as Slip[]).filter((slip) => SLIPS[slip].laws.includes(law));
}

function forecasterWith(law: Law, slips: readonly Slip[], threshold: number): Forecaster {
  if (law === "gev") return blockMaximaForecaster(slips.includes("noBlocks") ? { block: 1 } : {});
  const size = slips.includes("highThreshold") ? { threshold } : {};
  return slips.includes("formula") ? misstatedPareto(size) : peaksOverThreshold(size);
}

/** The textbook method with the given slips. Empty if it cannot be fitted, as when few returns pass the threshold. */
async function rollWithSlips(
  returns: Float64Array,
  law: Law,
  slips: readonly Slip[],
  { threshold, ...design }: AppendixOptions,
): Promise<RollingForecast[]> {
  const sign = slips.includes("upperTail") ? -1 : 1;
  const models = { [law]: forecasterWith(law, slips, threshold) };

  // The engine never shows a model its own day. So forecast one day further, and move every forecast back by one.
  const lead = slips.includes("today") ? 1 : 0;
  const seen = new Float64Array(returns.length + lead);
  seen.set(affine(returns, sign));

  try {
    const run = await rollForecasts(seen, models, { ...design, window: design.window + lead });
    return run.map((forecast) => ({
      ...forecast,
      first: forecast.first - lead,
      returns: returns.slice(forecast.first - lead),
      var: affine(forecast.var, sign),
      es: affine(forecast.es, sign),
    }));
  } catch (error) {
    const unfitted = error instanceof InputError && error.message.includes("no forecast for the first day");
    if (unfitted) return [];
    throw error;
  }
}

/**
 * The forecasts of the appendix's GEV and GPD programs, slips included. A program that cannot run is left out.
 * @category Study
 */
export async function appendixForecasts(returns: Data, options: AppendixOptions): Promise<RollingForecast[]> {
  const sample = finiteSample(valuesOf(returns), "The thesis's extreme value code");
  const run = [
    ...await rollWithSlips(sample, "gev", slipsOf("gev"), options),
    ...await rollWithSlips(sample, "gpd", slipsOf("gpd"), options),
  ];
  const dates = seriesIn(returns)?.dates;
  return run.map((forecast) => ({ ...forecast, ...dates && { dates: dates.slice(forecast.first) } }));
}

/** A model, a slip, and the violations at each level on the counted days; null where the model cannot be fitted. */
export type SlipRow = { readonly model: string; readonly slip: string } & Record<string, string | number | null>;

/**
 * The violations of the two textbook methods with no slip, and with each of the appendix's slips alone.
 * @category Study
 */
export async function eachSlipAlone(returns: Vector, options: AppendixOptions): Promise<SlipRow[]> {
  const sample = finiteSample(returns, "The thesis's extreme value code");
  const levels = checkedLevels(options);
  const rows: SlipRow[] = [];

  for (const law of ["gev", "gpd"] as const) {
    for (const slip of [undefined, ...slipsOf(law)]) {
      const run = await rollWithSlips(sample, law, slip ? [slip] : [], options);
      const counts = countedDays(run).map(violationCount);
      const cells = levels.map((level, i) => [`at ${100 * level}%`, counts[i] ?? null]);
      rows.push({ model: law, slip: slip ? SLIPS[slip].text : "none", ...Object.fromEntries(cells) });
    }
  }

  return rows;
}

import { flaggedDays } from "../backtests/summary.ts";
import type { AnyRisk } from "../forecaster.ts";
import type { AnyForecast } from "../rolling.ts";

/** One reason to distrust one model. */
export type Doubt = {
  readonly model: string;
  readonly reason: string;
  /** It concerns the latest forecast. */
  readonly latest: boolean;
  /** The number of days of the backtest that it concerns. */
  readonly days: number;
};

/** Every warning of the latest forecasts and every flag of the backtest, once for each model, whatever the level. */
export function collectDoubts(
  forecasts: readonly (AnyRisk & { readonly model: string })[],
  run: readonly AnyForecast[],
): Doubt[] {
  // A warning joins its reasons with full stops, and a failure's message is one reason.
  const reasonsIn = (text = ""): string[] => text.startsWith("Failed") ? [text] : text.split(". ").filter(Boolean);

  return [...new Set(forecasts.map(({ model }) => model))].flatMap((model) => {
    const latest = forecasts.filter((risk) => risk.model === model).flatMap(({ warning }) => reasonsIn(warning));
    const flags = run.filter((forecast) => forecast.model === model).flatMap((forecast) => forecast.flags);
    const reasons = new Set([...latest, ...flags.flatMap(({ reason }) => reasonsIn(reason))]);

    return Array.from(reasons, (reason) => {
      const days = flaggedDays(flags.filter((flag) => reasonsIn(flag.reason).includes(reason)));
      return { model, reason, latest: latest.includes(reason), days };
    });
  });
}

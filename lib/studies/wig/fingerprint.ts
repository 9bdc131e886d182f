import { normal } from "../../distributions/laws/normal.ts";
import { sorted } from "../../numeric/arrays.ts";
import { percent } from "../../present/text.ts";
import type { RollingForecast } from "../../risk/rolling.ts";
import { type Replay, statistics } from "./contest.ts";
import { printedValue } from "./printed.ts";

/** A normal forecast with another multiple of σ in its VaR: the one that leaves exactly `count` violations. */
export function withViolations(forecast: RollingForecast, count: number): RollingForecast & { multiple: number } {
  const quantile = -normal().quantile(forecast.level);
  const { returns, volatility } = forecast;
  const centres = forecast.var.map((limit, t) => limit - quantile * volatility[t]);
  const ordered = sorted(returns.map((value, t) => (-value - centres[t]) / volatility[t]));

  const multiple = (ordered[ordered.length - count] + ordered[ordered.length - count - 1]) / 2;
  return { ...forecast, var: centres.map((centre, t) => centre + multiple * volatility[t]), multiple };
}

/**
 * For each SV row that the paper prints for a series: the statistics of the N largest standardised gains, where N is
 * the printed count. They test the volatility path alone, whatever quantile multiplies it.
 * @category Study
 */
export function fingerprintRows(replays: readonly Replay[]): Record<string, string | number | undefined>[] {
  return ["sv", "sv-pot"].flatMap((model) =>
    replays.flatMap(({ id, level, entrants }) => {
      const count = printedValue(id, model, "violations", level);
      const plain = entrants.find((entrant) => entrant.model === "sv");
      if (!count || !plain || count >= plain.var.length) return [];

      const forced = withViolations(plain, count);
      const { haas, independence } = statistics(forced);
      return {
        "model": model,
        "level": percent(level),
        "N": count,
        "Haas, printed": printedValue(id, model, "haas", level),
        "Haas": haas,
        "Christ., printed": printedValue(id, model, "independence", level),
        "Christ.": independence,
        "multiple of σ": forced.multiple,
      };
    })
  );
}

import * as Plot from "@observablehq/plot";
import { demand } from "../../numeric/checks.ts";
import { listed } from "../../numeric/listed.ts";
import { violations } from "../../risk/backtests/coverage.ts";
import { checkRivals, forecastsOf } from "../../risk/records.ts";
import type { AnyForecast } from "../../risk/rolling.ts";
import { isSeries } from "../../series/dated.ts";
import type { DatedSeries } from "../../series/series.ts";
import { namedMark, type Panel } from "../drawing/marks.ts";
import { BACKDROP, SERIES_COLOURS } from "../drawing/palette.ts";
import type { Figure } from "../figure.ts";
import { labelled } from "../panels/panel.ts";
import { percent as inPercent } from "../text.ts";
import { lackOfShortfall, runWarnings } from "../warnings.ts";
import { chosenLevels, type ForecastChoice, selectForecasts } from "./forecasts.ts";
import { fileName, picture, type PictureOptions, timeAxis, withUnit } from "./picture.ts";

export interface VarOptions extends ForecastChoice, PictureOptions {
  /** Draws the expected shortfall too. Default false. */
  es?: boolean;
  /** Draws losses upwards under the VaR, in place of returns over minus the VaR. Default false. */
  losses?: boolean;
  /** Shows fractions in percent. Default true. */
  percent?: boolean;
}

/** One model at its levels, the mildest first. A day is marked once, for the deepest VaR that it broke. */
function modelPanel(forecasts: readonly AnyForecast[], levels: readonly number[], options: VarOptions): Panel {
  const { es = false, losses = false, percent = true } = options;
  const [{ model, returns, first = 0 }] = forecasts;
  const { positions, label: x } = timeAxis(forecasts[0], returns.length, first + 1);
  const ofLoss = (losses ? 1 : -1) * (percent ? 100 : 1);
  const sign = losses ? "" : "−";
  const outcome = losses ? "loss" : "return";

  const outcomes = positions.map((x, t) => ({ x, series: outcome, y: -ofLoss * returns[t] }));
  const hits = forecasts.map((forecast) => violations(forecast));
  const layers = forecasts.map((forecast, k) => {
    const index = levels.indexOf(forecast.level);
    const level = inPercent(forecast.level);
    const line = (series: string, risks: ArrayLike<number>, stroke: string): Plot.Markish => {
      const rows = positions.map((x, t) => ({ x, series, y: Number.isFinite(risks[t]) ? ofLoss * risks[t] : null }));
      return Plot.line(rows, { x: "x", y: "y", stroke, strokeWidth: 0.8, ariaDescription: series });
    };

    const series = levels.length > 1 ? `violation at ${level}` : "violation";
    const isDeepest = (t: number): boolean => hits.findLastIndex((hit) => hit[t]) === k;
    const broken = outcomes.filter((_, t) => isDeepest(t)).map((row) => ({ ...row, series }));
    const fill = SERIES_COLOURS[levels.length > 1 ? index : 1];
    const r = index === levels.length - 1 ? 1.9 : 1.4;

    return {
      var: line(`${sign}VaR ${level}`, forecast.var, SERIES_COLOURS[index]),
      es: es && forecast.es
        ? line(`${sign}ES ${level}`, forecast.es, SERIES_COLOURS[Math.max(2, levels.length) + index])
        : null,
      dots: Plot.dot(broken, { x: "x", y: "y", r, fill, ariaDescription: series }),
    };
  });

  const panel = labelled({ title: model, x, y: withUnit(outcome, percent) }, [
    namedMark("observed", Plot.line(outcomes, { x: "x", y: "y", stroke: BACKDROP, strokeWidth: 0.5 })),
    layers.map((layer) => layer.var),
    layers.map((layer) => layer.es),
    layers.map((layer) => layer.dots),
  ]);
  return { ...panel, warnings: [...es ? lackOfShortfall(forecasts) : [], ...runWarnings(forecasts)] };
}

function captionOf(horizon: number, levels: readonly number[], { losses, es }: VarOptions): string {
  const period = horizon > 1 ? `${horizon}-day` : "Daily";
  const risks = `the ${listed(levels.map(inPercent))} ${es ? "VaR and ES" : "VaR"}`;
  const lines = losses ? `losses (grey) and ${risks}` : `returns (grey) and minus ${risks}`;
  const which = levels.length > 1 ? ", each at the smallest level that was violated" : "";
  return `${period} ${lines} forecast the day before. Dots mark violations${which}.`;
}

/**
 * Returns with each model's VaR at the chosen levels, by default all, and the days that broke it. All panels have one
 * scale.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries, show, varFigure } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * await show(varFigure(run));
 * ```
 * @category In a notebook
 */
export function varFigure(run: AnyForecast | readonly AnyForecast[], options: VarOptions = {}): Figure {
  const { forecasts, models, levels } = selectForecasts(forecastsOf(run, "varFigure"), options);
  demand(
    levels.length <= 4,
    `One panel can show 4 levels, not ${levels.length}. Choose some with { levels: [0.05, 0.01] }.`,
  );

  const panels = models.map((model) => {
    const own = forecasts.filter((one) => one.model === model).sort((a, b) => b.level - a.level);
    checkRivals(own);
    return modelPanel(own, levels, options);
  });

  const [{ horizon = 1 }] = forecasts;
  const { columns = models.length > 5 ? 2 : 1 } = options;
  return picture(panels, {
    name: fileName("var", ...options.models ?? [], ...chosenLevels(options)?.map(inPercent) ?? []),
    caption: captionOf(horizon, levels, { ...options, es: options.es && forecasts.some(({ es }) => es) }),
    columns,
    aspect: columns > 1 ? 0.55 : Math.min(0.4, 0.19 + 0.26 / models.length),
    shareX: true,
    shareY: true,
  }, options);
}

export interface ForecastPanelOptions {
  /** Default: the forecast's model. */
  title?: string;
  /** Draws minus the expected shortfall too. Default false. */
  es?: boolean;
}

/**
 * Returns in percent, with minus the VaR and its violations. `dates` are those of all the returns that were rolled.
 * @category In a notebook
 */
export function forecastPanel(
  dates: readonly string[] | DatedSeries,
  forecast: AnyForecast,
  options: ForecastPanelOptions = {},
): Panel {
  const [one, other] = forecastsOf(forecast, "forecastPanel");
  demand(!other, "forecastPanel draws one model at one level. Choose it with pickForecast.");

  const days = (isSeries(dates) ? dates.dates : dates).slice(one.first).slice(0, one.returns.length);
  const panel = modelPanel([{ ...one, model: options.title || one.model, dates: days }], [one.level], options);
  return { ...panel, title: options.title ?? one.model };
}

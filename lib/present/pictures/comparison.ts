import * as Plot from "@observablehq/plot";
import { quantile, sum } from "../../numeric/arrays.ts";
import { checkChoice, demand } from "../../numeric/checks.ts";
import { violations } from "../../risk/backtests/coverage.ts";
import { overlappingCounts } from "../../risk/backtests/overlap.ts";
import { fisslerZiegelLoss, quantileLoss } from "../../risk/comparison/losses.ts";
import { blockFor, modelConfidenceSet } from "../../risk/comparison/tests.ts";
import { checkRivals, checkShortfalls, forecastsOf } from "../../risk/records.ts";
import type { AnyForecast, RollingForecast } from "../../risk/rolling.ts";
import { binomialBand } from "../drawing/bands.ts";
import { namedMark } from "../drawing/marks.ts";
import type { Figure } from "../figure.ts";
import { extend, labelled } from "../panels/panel.ts";
import { COLOURS } from "../style.ts";
import { percent } from "../text.ts";
import { lackOfShortfall, runWarnings } from "../warnings.ts";
import { chosenLevels, type ForecastChoice, selectForecasts } from "./forecasts.ts";
import { fileName, picture, type PictureOptions } from "./picture.ts";

export interface ComparisonOptions extends Pick<ForecastChoice, "models">, PictureOptions {
  /** The tail probability. Default: the smallest of the run. */
  level?: number;
  /** "quantile" scores the VaR, and "fissler-ziegel" the VaR and ES together. Default "quantile". */
  loss?: "quantile" | "fissler-ziegel";
  /** Of the model confidence set. Default 0.1. */
  significance?: number;
  /** Of that set's bootstrap. Default 1. */
  seed?: number;
}

const DOT = { y: "model", r: 2.8 };

/** Where 95% of a correct VaR's counts of violations fall. */
function countBand({ returns, level, horizon = 1 }: AnyForecast): { fewest: number; most: number } {
  if (horizon === 1) return binomialBand(returns.length, level);
  const counts = overlappingCounts(returns.length, level, horizon);
  return { fewest: Math.floor(quantile(counts, 0.025)), most: Math.ceil(quantile(counts, 0.975)) };
}

/**
 * Models from best to worst at one level, by default the smallest: their violations beside what a correct VaR would
 * give, and their mean loss.
 * @category In a notebook
 */
export function comparisonFigure(run: readonly AnyForecast[], options: ComparisonOptions = {}): Figure {
  const { loss = "quantile", significance = 0.1, seed } = options;
  checkChoice(loss, "loss", ["quantile", "fissler-ziegel"]);
  const chosen = chosenLevels({ levels: options.level });
  demand(!chosen || chosen.length === 1, "Models are compared at one level at a time, such as { level: 0.01 }.");

  const selected = selectForecasts(forecastsOf(run, "comparisonFigure"), { models: options.models, levels: chosen });
  const level = selected.levels.at(-1)!;
  const rivals = selected.forecasts.filter((one) => one.level === level);
  const days = rivals[0].returns.length;
  checkRivals(rivals);

  // A model without an ES has no Fissler-Ziegel loss.
  const unscored = loss === "quantile" ? [] : rivals.filter(({ es }) => !es);
  const forecasts = rivals.filter((one) => !unscored.includes(one)) as RollingForecast[];
  if (forecasts.length < 2) checkShortfalls(unscored);

  const score = loss === "quantile" ? quantileLoss : fisslerZiegelLoss;
  const ranked = modelConfidenceSet(Object.fromEntries(forecasts.map((one) => [one.model, score(one)])), {
    significance,
    seed,
    block: blockFor(forecasts[0]),
  });
  const best = ranked[0].loss;
  const rows = ranked.map(({ model, loss: meanLoss, inSet }) => ({
    model,
    violations: sum(violations(forecasts.find((one) => one.model === model)!)),
    meanLoss,
    aboveBest: loss === "quantile" ? 100 * (meanLoss / best - 1) : meanLoss - best,
    inSet,
  }));

  const set = `in the ${percent(1 - significance)} model confidence set`;
  const inside = rows.filter(({ inSet }) => inSet);
  const outside = rows.filter(({ inSet }) => !inSet);

  const dots = (x: string): Plot.Markish[] => [
    Plot.dot(inside, { ...DOT, x, fill: COLOURS.blue, ariaDescription: set }),
    outside.length > 0 ? Plot.dot(outside, { ...DOT, x, fill: COLOURS.red, ariaDescription: "outside it" }) : null,
  ];

  const counts = labelled({ title: "Coverage", x: "violations" }, [
    namedMark("95% band", Plot.rect([countBand(forecasts[0])], { x1: "fewest", x2: "most", fill: COLOURS.pale })),
    namedMark("expected", Plot.ruleX([days * level], { strokeWidth: 0.8, strokeDasharray: "4 3" })),
    dots("violations"),
  ]);
  const labels = loss === "quantile"
    ? { title: "Quantile loss", x: "above the best (%)" }
    : { title: "Fissler-Ziegel loss", x: "above the best" };
  const losses = labelled(labels, dots("aboveBest"));

  const y = { type: "point", domain: rows.map(({ model }) => model) } as const;
  const shared = { x: { zero: true, insetLeft: 6 }, y };
  return picture([counts, losses].map((panel) => extend(panel, shared)), {
    name: fileName("comparison", chosen ? percent(level) : ""),
    caption: `The models' ${percent(level)} VaR over ${days} days, lowest mean loss first. The dashed line is the ` +
      "expected number of violations; a correct VaR stays in the grey band with a probability of at least 95%.",
    warnings: [...lackOfShortfall(unscored), ...runWarnings(forecasts)],
    columns: 2,
    aspect: 0.45,
    shareY: true,
  }, options);
}

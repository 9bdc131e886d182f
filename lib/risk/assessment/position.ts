import { sum } from "../../numeric/arrays.ts";
import { demand, finiteSample } from "../../numeric/checks.ts";
import { listed } from "../../numeric/listed.ts";
import { align, type DatedSeries, logReturns } from "../../series/series.ts";
import { type Portfolio, portfolioReturns, weightsLookLikePercent } from "../portfolio.ts";

/** What is held, and what it gained each day. */
export interface Position {
  readonly names: readonly string[];
  /** Shares of the position's value. A negative one is short. */
  readonly weights: readonly number[];
  /** "log" for one series held in full. Anything else can lose more than its value, and has simple returns. */
  readonly unit: "log" | "simple";
  readonly dates: readonly string[];
  readonly returns: Float64Array;
  /** With two or more series. */
  readonly portfolio?: Portfolio;
  readonly warnings: readonly string[];
}

/** Equal shares if no weights are given; weights that sum to 100 are percent. */
export function sharesOfValue(weights: readonly number[], count: number): number[] {
  if (weights.length === 0) return new Array(count).fill(1 / count);

  demand(weights.length === count, `There are ${count} series but ${weights.length} weights. Give one for each.`);
  finiteSample(weights, "The list of weights");
  demand(
    weights.some((weight) => weight !== 0),
    "Every weight is 0, so nothing is held. Give such weights as 0.6, 0.4.",
  );

  return weights.map((weight) => weightsLookLikePercent(weights) ? weight / 100 : weight);
}

function weightWarnings(shares: readonly number[]): string[] {
  const total = sum(shares);
  const hedged = shares.some((share) => share < 0) && sum(shares.map(Math.abs)) <= 4;
  if (hedged || Math.abs(total - 1) < 0.015) return [];

  return [
    `The weights sum to ${Number(total.toPrecision(4))}, not to 1 or 100. They are taken as shares of the value, ` +
    "with the difference in cash or borrowed. An amount of money goes in --value.",
  ];
}

function endWarnings(series: readonly DatedSeries[], asOf: string): string[] {
  if (series.every(({ dates }) => dates.at(-1) === asOf)) return [];

  const ends = series.map(({ name, dates }) => `${name} on ${dates.at(-1)}`);
  return [`The series end on different dates: ${listed(ends)}. The portfolio's forecast is for the day after ${asOf}.`];
}

/** Prices held at constant weights, on the dates that all of them have. */
export function positionOf(series: readonly DatedSeries[], given: readonly number[] = []): Position {
  demand(series.length > 0, "Give at least one series of prices.");
  const weights = sharesOfValue(given, series.length);
  const assets = align(series).map(logReturns);
  const { dates } = assets[0];

  const names = series.map(({ name }) => name);
  const warnings = [...endWarnings(series, dates.at(-1)!), ...weightWarnings(weights)];
  const held = { names, weights, dates, warnings };
  if (series.length === 1 && weights[0] === 1) return { ...held, unit: "log", returns: assets[0].values };

  const portfolio = { returns: assets.map(({ values }) => values), weights };
  return { ...held, unit: "simple", returns: portfolioReturns(portfolio), ...series.length > 1 && { portfolio } };
}

/** What a forecaster is given of the days from `start` up to `end`, counted as `slice` counts them. */
export function stretchOf({ returns, portfolio }: Position, start: number, end?: number): Float64Array | Portfolio {
  if (!portfolio) return returns.slice(start, end);
  return { ...portfolio, returns: portfolio.returns.map((asset) => (asset as Float64Array).slice(start, end)) };
}

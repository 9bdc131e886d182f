// The correlations of later days have no closed form. As in Engle and Sheppard (2001), R is taken to follow Q's recursion:
//   E Rₜ₊ₖ = (1 − λᵏ⁻¹) R̄ + λᵏ⁻¹ Rₜ₊₁,   λ = a + b + g P,
// where P, the chance that two series both fall, is the slope of E nᵢnⱼ in their correlation.
import { mean } from "../../numeric/arrays.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { joinWarnings } from "../../numeric/results.ts";
import type { DayForecast } from "../../volatility/filter.ts";
import { toCorrelation } from "../correlation.ts";
import { type Dynamics, nextCorrelation, type Shocks } from "./recursion.ts";

/** A coming day's moments, with an entry for each series. */
export interface DccForecast {
  mean: number[];
  /** The standard deviations of the day's own shocks. */
  volatility: number[];
  /** Under `copula` it is the copula's, and the covariance is an approximation. */
  correlation: Matrix;
  covariance: Matrix;
  /** What is doubtful about this forecast. */
  warning?: string;
}

/** `margins` has each series' own forecasts. */
export function dccForecasts(shocks: Shocks, dynamics: Dynamics, margins: readonly DayForecast[][]): DccForecast[] {
  const tomorrow = nextCorrelation(shocks, dynamics);
  const level = toCorrelation(shocks.mean);
  const pairs = level.flatMap((row, i) => row.slice(0, i));
  const bothFall = mean(pairs.map((rho) => 0.25 + Math.asin(rho) / (2 * Math.PI)));
  const decay = dynamics.a + dynamics.b + dynamics.g * bothFall;

  return margins[0].map((_, later) => {
    const days = margins.map((forecasts) => forecasts[later]);
    const volatility = days.map((day) => day.volatility);
    const forgotten = 1 - decay ** later;
    const correlation = tomorrow.map((row, i) => row.map((rho, j) => rho + forgotten * (level[i][j] - rho)));
    const warning = joinWarnings(...days.map((day, j) => day.warning && `Series ${j + 1}: ${day.warning}`));

    return {
      mean: days.map((day) => day.mean),
      volatility,
      correlation,
      covariance: correlation.map((row, i) => row.map((rho, j) => rho * volatility[i] * volatility[j])),
      ...warning && { warning },
    };
  });
}

// The correlations of later days have no closed form. Q's recursion is run on with each day's news at its mean:
//   Qₜ₊₁ = (1 − a − b) Q̄ + a Rₜ + g (N(Rₜ) − N(R̄)) + b Qₜ,
// where N(R) is the mean of nnᵀ under a normal law with these correlations.
import type { Matrix } from "../../numeric/matrix.ts";
import { joinWarnings } from "../../numeric/results.ts";
import type { DayForecast } from "../../volatility/filter.ts";
import { toCorrelation } from "../correlation.ts";
import { type Dynamics, nextState, type Shocks } from "./recursion.ts";

/**
 * A coming day's moments, with an entry for each series.
 * @category Copulas
 */
export interface DccForecast {
  mean: number[];
  /** The standard deviations of the day's own shocks. */
  volatility: number[];
  /** Those of the day's returns. Under an ARMA mean, the shocks of the days before it add to them. */
  returnVolatility: number[];
  /** Under `copula` it is the copula's. */
  correlation: Matrix;
  /**
   * Of the shocks: the correlation times both volatilities. That is exact tomorrow, without `copula`. Later the volatilities are
   * uncertain, and the true covariance is lower: in simulations by 3% on day 10 in a calm, and by 10% after a crash.
   */
  covariance: Matrix;
  /** What is doubtful about this forecast. */
  warning?: string;
}

/** E[min(x, 0) min(y, 0)] of two standard normals. */
function jointFall(rho: number): number {
  return (Math.sqrt(Math.max(1 - rho * rho, 0)) + rho * Math.acos(-Math.min(rho, 1))) / (2 * Math.PI);
}

function expectedCorrelations(shocks: Shocks, dynamics: Dynamics, days: number): Matrix[] {
  const { a, b, g } = dynamics;
  const usualFalls = toCorrelation(shocks.mean).map((row) => row.map(jointFall));
  let state = nextState(shocks, dynamics);

  return Array.from({ length: days }, () => {
    const correlation = toCorrelation(state);
    state = state.map((row, i) =>
      row.map((q, j) => {
        const rho = correlation[i][j];
        return (1 - a - b) * shocks.mean[i][j] + a * rho + g * (jointFall(rho) - usualFalls[i][j]) + b * q;
      })
    );
    return correlation;
  });
}

/** `margins` has each series' own forecasts. */
export function dccForecasts(shocks: Shocks, dynamics: Dynamics, margins: readonly DayForecast[][]): DccForecast[] {
  return expectedCorrelations(shocks, dynamics, margins[0].length).map((correlation, later) => {
    const days = margins.map((forecasts) => forecasts[later]);
    const volatility = days.map((day) => day.volatility);
    const warning = joinWarnings(...days.map((day, j) => day.warning && `Series ${j + 1}: ${day.warning}`));

    return {
      mean: days.map((day) => day.mean),
      volatility,
      returnVolatility: days.map((day) => day.returnVolatility),
      correlation,
      covariance: correlation.map((row, i) => row.map((rho, j) => rho * volatility[i] * volatility[j])),
      ...warning && { warning },
    };
  });
}

import { demand } from "../../numeric/checks.ts";
import type { Figure } from "../figure.ts";
import { viewOf } from "../views/registry.ts";
import type { ExtremeOptions } from "./extremes.ts";
import * as pictures from "./of_results.ts";
import type { ResidualOptions } from "./residuals.ts";

export interface DiagnosticsOptions extends ResidualOptions, ExtremeOptions {}

/**
 * A result's standard figure. For GARCH, ARMA and stochastic volatility: the standardised residuals over time, their Q-Q
 * plot, and the autocorrelations of them and of their squares. For a GEV or GPD: P-P, Q-Q, return levels and density. For
 * a copula, a vine, a scan or a rolling forecast: `copulaFigure`, `vineFigure`, `breakFigure` or `varFigure`.
 * @example
 * ```ts
 * import { fitGarch, logReturns } from "tailbook";
 * import { diagnostics, loadSeries, show } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * await show(diagnostics(fitGarch(returns, { distribution: "t" })));
 * ```
 * @category In a notebook
 */
export function diagnostics(result: object, options: DiagnosticsOptions = {}): Figure {
  const draw = viewOf(result)?.figure?.(pictures);
  demand(
    draw,
    "diagnostics needs the result of fitGarch, fitArma, fitSv, fitGev or fitGpd, a copula's fit or a forecast.",
  );
  return draw(result, options);
}

import type { Copula } from "../copulas/copula.ts";
import { levelCurve } from "../copulas/level_curves.ts";
import type { Distribution } from "../distributions/distribution.ts";
import { quantile } from "../numeric/arrays.ts";
import { checkLevel, demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { numbersOfKind, type OfKind } from "../numeric/kinds.ts";

export interface CoVarOptions {
  /** The second series' returns, or their law. Default: the fit's own margin, which fitJoint and fitDcc have. */
  margin?: Vector | Distribution;
  /** The tail probability of the second series. Default 0.05. */
  level?: number;
  /** That of the first. Default: the same. */
  distress?: number;
  /**
   * "beyond": the first series loses its VaR or more (Girardi and Ergün, 2013). "at": exactly its VaR (Adrian and
   * Brunnermeier, 2016), which can fall as dependence grows. Default "beyond".
   */
  condition?: "beyond" | "at";
}

/** @category Forecasts of risk */
export interface CoVar extends Partial<OfKind<"risk-measure">> {
  /** The tail probability of the second series. */
  readonly level: number;
  /** The second series' VaR, whatever the first does. */
  readonly unconditional: number;
  /** The second series' VaR when the first is in distress. */
  readonly coVar: number;
  /** How far that lies above the CoVaR with the first series' median in place of its VaR. */
  readonly deltaCoVar: number;
}

/**
 * The VaR of the second of two series, on a day when the first is in distress. It takes a copula, or a fit that has
 * one.
 * @example
 * ```ts
 * import { align, coVar, fitDcc, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * console.log(coVar(fitDcc(pair), { level: 0.05 }));
 * ```
 * @category Forecasts of risk
 */
export function coVar(
  pair: Copula | { readonly copula: Copula; readonly margins?: readonly Distribution[] },
  options: CoVarOptions = {},
): CoVar {
  const { copula, margins } = "copula" in pair ? pair : { copula: pair, margins: undefined };
  const { margin = margins?.[1], level = 0.05, distress = level, condition = "beyond" } = options;
  demand(
    copula.dimension === 2 && "conditional" in copula,
    "CoVaR needs the copula of a pair. Fit the two series alone, with fitCopula, fitJoint or fitDcc.",
  );
  demand(margin, "A copula alone has no unit. Give the second series' returns, or their law, as { margin }.");
  checkLevel(level);
  checkLevel(distress);

  const lossAt = (p: number): number =>
    -("quantile" in margin ? margin.quantile(p) : quantile(finiteSample(margin, "The margin"), p));
  const given = (u: number): number =>
    lossAt(condition === "at" ? copula.inverseConditional(level, [u]) : levelCurve(copula, level * u, u));
  return numbersOfKind("risk-measure", {
    level,
    unconditional: lossAt(level),
    coVar: given(distress),
    deltaCoVar: given(distress) - given(0.5),
  });
}

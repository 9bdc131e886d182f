// GARCH with ω = 0 and Σα + Σβ = 1, as in RiskMetrics.
import { sum } from "../../../numeric/arrays.ts";
import { checkCount } from "../../../numeric/checks.ts";
import { checkSymmetric, squaredVariance } from "../lagged/form.ts";
import type { Variance, VarianceKind, Weights } from "./variance.ts";

export const igarch: VarianceKind<"igarch"> = {
  id: "igarch",
  label: "IGARCH",
  defaults: { p: 1, q: 1, asymmetry: 0 },
  build(order): Variance {
    const { p, q } = order;
    checkSymmetric(order);
    checkCount(q, "q");

    const free = squaredVariance(`${this.label}(${p},${q})`, order);
    const firstBeta = 1 + p;
    const remainder = (w: Weights): number => 1 - sum(w.slice(1, firstBeta + q).with(p, 0));
    const parameters = free.parameters
      .with(0, { ...free.parameters[0], derived: () => 0 })
      .with(firstBeta, { ...free.parameters[firstBeta], derived: remainder });

    return {
      ...free,
      parameters,
      integrated: true,
      broken: (w) => w[firstBeta] < 0 ? "Σ alpha + Σ beta = 1" : undefined,
    };
  },
};

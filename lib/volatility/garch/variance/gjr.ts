// hₜ = ω + Σ (αᵢ + γᵢ 1[eₜ₋ᵢ < 0]) eₜ₋ᵢ² + Σ βⱼ hₜ₋ⱼ (Glosten, Jagannathan and Runkle, 1993).
import { checkAsymmetry, squaredVariance } from "../lagged/form.ts";
import type { Variance, VarianceKind } from "./variance.ts";

export const gjr: VarianceKind<"gjr"> = {
  id: "gjr",
  label: "GJR",
  defaults: { p: 1, q: 1, asymmetry: 1 },
  build(order): Variance {
    const { p, q, asymmetry } = order;
    checkAsymmetry(order);
    return {
      ...squaredVariance(`${this.label}(${p},${q})`, order),
      // The search keeps this by its bounds, but for a γ that is fixed.
      broken: (w) =>
        w.slice(1, 1 + asymmetry).some((alpha, i) => alpha + w[1 + p + i] < -1e-12) ? "alpha + gamma ≥ 0" : undefined,
    };
  },
};

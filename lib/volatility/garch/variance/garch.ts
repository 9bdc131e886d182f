// hₜ = ω + Σ αᵢ eₜ₋ᵢ² + Σ βⱼ hₜ₋ⱼ (Engle, 1982; Bollerslev, 1986).
import { demand } from "../../../numeric/checks.ts";
import { checkSymmetric, squaredVariance } from "../lagged/form.ts";
import { plainLikelihood } from "../lagged/plain_pass.ts";
import type { Variance, VarianceKind } from "./variance.ts";

export const garch: VarianceKind<"garch"> = {
  id: "garch",
  label: "GARCH",
  defaults: { p: 1, q: 1, asymmetry: 0 },
  build(order): Variance {
    const { p, q } = order;
    checkSymmetric(order);
    const variance = squaredVariance(`${this.label}(${p},${q})`, order);
    if (p > 2 || q < 1 || q > 2) return variance;
    return { ...variance, exact: (squares, startVariance) => plainLikelihood(order, squares, startVariance) };
  },
};

export const arch: VarianceKind<"arch"> = {
  id: "arch",
  label: "ARCH",
  defaults: { p: 1, q: 0, asymmetry: 0 },
  build(order): Variance {
    checkSymmetric(order);
    demand(order.q === 0, `ARCH has no variance lags, but q is ${order.q}. Use variance: "garch".`);
    return squaredVariance(`${this.label}(${order.p})`, order);
  },
};

// ln hₜ = ω + Σ αᵢ |zₜ₋ᵢ| + Σ γᵢ zₜ₋ᵢ + Σ βⱼ ln hₜ₋ⱼ, where |z| is not centred (Nelson, 1991).
import { filled, range } from "../../../numeric/arrays.ts";
import { bounded, checkAsymmetry, laggedRecursion, looksDoubtful, sumsOf } from "../lagged/form.ts";
import { meanAbsolute, steadyProcess } from "../lagged/process.ts";
import { lagsOf, MEAN_ABSOLUTE_NORMAL } from "../lagged/recursion.ts";
import { PATTERNS, type Variance, type VarianceKind, type Weights } from "./variance.ts";

export const egarch: VarianceKind<"egarch"> = {
  id: "egarch",
  label: "EGARCH",
  defaults: { p: 1, q: 1, asymmetry: 1 },
  build(order): Variance {
    const { p, q, asymmetry } = order;
    checkAsymmetry(order);
    const lags = lagsOf(order, true);
    const persistence = (w: Weights): number => sumsOf(lags, w)[2];
    const firstOnly = (count: number, value: number): number[] => range(0, count).map((i) => i === 0 ? value : 0);
    const reach = q === 1 ? 0.9999 : Infinity;

    return {
      label: `${this.label}(${p},${q})`,
      parameters: [
        // A change of unit adds a constant to ω, so 0 is no special value.
        { name: "omega", lower: -Infinity, upper: Infinity, nullValue: null },
        ...bounded("alpha", p, -Infinity, Infinity),
        ...bounded("gamma", asymmetry, -Infinity, Infinity),
        ...bounded("beta", q, -reach, reach),
      ],
      kinked: true,
      takesPremium: true,
      // Falls usually raise volatility more, so γ starts below 0.
      starts: () =>
        PATTERNS.map(([news, total]) => [
          -2 * news * MEAN_ABSOLUTE_NORMAL,
          ...filled(p, 2 * news / p),
          ...firstOnly(asymmetry, -news / 2),
          ...firstOnly(q, total),
        ]),
      doubtful: (w) => looksDoubtful(lags, w, persistence(w), 0.08),
      rescaled: (w, factor) => w.with(0, w[0] + 2 * Math.log(factor) * (1 - persistence(w))),
      recursion: (sample) => laggedRecursion(lags, sample),
      persistence,
      level(w, shocks): number | undefined {
        const [alpha, , beta] = sumsOf(lags, w);
        return beta < 1 - 1e-12 ? Math.exp((w[0] + alpha * meanAbsolute(shocks)) / (1 - beta)) : undefined;
      },
      steady: (w, shocks, h) => steadyProcess(lags, w, shocks, h),
      isExponential: (w, days) =>
        range(0, Math.min(p, days - 1)).some((i) =>
          w[lags.alpha + i] + (i < asymmetry ? Math.abs(w[lags.gamma + i]) : 0) > 0
        ),
    };
  },
};

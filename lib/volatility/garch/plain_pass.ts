import type { Matrix } from "../../numeric/matrix.ts";
import { LOG_TWO_PI } from "../../numeric/special.ts";
import type { GarchModel } from "./model.ts";

/** Whether {@link plainPass} covers the model. It is the one that order searches fit thousands of times. */
export function isPlain({ variance, distribution, at, p, q, startUp }: GarchModel): boolean {
  return variance === "garch" && distribution === "normal" && at.omega === 0 && p <= 2 && q >= 1 && q <= 2 &&
    startUp !== "first-variance";
}

/**
 * The normal log-likelihood of hₜ = ω + α₁e²ₜ₋₁ + α₂e²ₜ₋₂ + β₁hₜ₋₁ + β₂hₜ₋₂, its gradient Σ (e²/h − 1) dh / 2h, and
 * Σ w dh dhᵀ / h², all in one loop on scalars. w is ½ for the expected information, and (e²/h − 1)²/4 for the outer
 * product of scores. The derivatives o, a, b, c, d are those of h in ω, α₁, α₂, β₁, β₂.
 */
export function plainPass(
  { p, q }: GarchModel,
  theta: readonly number[],
  returns: Float64Array,
  startVariance: number,
  gradient: number[],
  curvature: Matrix | null,
  outerProduct: boolean,
): number {
  const omega = theta[0], alpha1 = theta[1], alpha2 = p > 1 ? theta[2] : 0;
  const beta1 = theta[p + 1], beta2 = q > 1 ? theta[p + 2] : 0, wanted = curvature !== null;
  let e1 = startVariance, e2 = e1, h1 = e1, h2 = e1, logs = 0, product = 1, ratios = 0;
  let o1 = 0, o2 = 0, a1 = 0, a2 = 0, b1 = 0, b2 = 0, c1 = 0, c2 = 0, d1 = 0, d2 = 0;
  let go = 0, ga = 0, gb = 0, gc = 0, gd = 0;
  let oo = 0, ao = 0, aa = 0, bo = 0, ba = 0, bb = 0, co = 0, ca = 0, cb = 0, cc = 0;
  let dO = 0, da = 0, db = 0, dc = 0, dd = 0;
  // deno-fmt-ignore
  for (let t = 0; t < returns.length; t++) {
    const h = omega + alpha1 * e1 + alpha2 * e2 + beta2 * h2 + beta1 * h1;
    const o = 1 + beta2 * o2 + beta1 * o1, a = e1 + beta2 * a2 + beta1 * a1, b = e2 + beta2 * b2 + beta1 * b1;
    const c = h1 + beta2 * c2 + beta1 * c1, d = h2 + beta2 * d2 + beta1 * d1;
    const square = returns[t] * returns[t], inverse = 1 / h, ratio = square * inverse, u = 0.5 * (ratio - 1) * inverse;
    go += u * o; ga += u * a; gb += u * b; gc += u * c; gd += u * d;
    if (wanted) {
      const w = outerProduct ? u * u : 0.5 * inverse * inverse, wa = w * a, wb = w * b, wc = w * c, wd = w * d;
      oo += w * o * o; ao += wa * o; aa += wa * a; bo += wb * o; ba += wb * a; bb += wb * b;
      co += wc * o; ca += wc * a; cb += wc * b; cc += wc * c;
      dO += wd * o; da += wd * a; db += wd * b; dc += wd * c; dd += wd * d;
    }
    ratios += ratio;
    product *= h;
    if (!(product < 1e100 && product > 1e-100)) { logs += Math.log(product); product = 1; }
    e2 = e1; e1 = square; h2 = h1; h1 = h;
    o2 = o1; o1 = o; a2 = a1; a1 = a; b2 = b1; b1 = b; c2 = c1; c1 = c; d2 = d1; d1 = d;
  }
  const used = p > 1 ? [0, 1, 2, 3, 4] : [0, 1, 3, 4], slopes = [go, ga, gb, gc, gd];
  const products = [[oo], [ao, aa], [bo, ba, bb], [co, ca, cb, cc], [dO, da, db, dc, dd]];
  for (let i = 0; i < theta.length; i++) {
    gradient[i] = slopes[used[i]];
    if (curvature) { for (let j = 0; j <= i; j++) curvature[i][j] = curvature[j][i] = products[used[i]][used[j]]; }
  }
  return -(returns.length * LOG_TWO_PI + logs + Math.log(product) + ratios) / 2;
}

import { exp, log } from "../numeric/elementary.ts";
import type { Matrix } from "../numeric/matrix.ts";

/** The log-likelihood, its gradient in (μ, σ, ξ), and the lower triangle of minus its Hessian, by rows. */
export type GevSums = Float64Array;

export function emptySums(): GevSums {
  return new Float64Array(10);
}

/**
 * Adds observations `from` to `to − 1` to the sums, and says whether all lie in the support.
 * ℓ = −ln σ + f, where f = −(1 + ξ)A − E, A = ln(1 + ξz)/ξ, E = exp(−A) and z = (x − μ)/σ. With E = 0 it is the GPD's.
 */
export function addToSums(
  sums: GevSums,
  x: Float64Array,
  from: number,
  to: number,
  theta: readonly number[],
  pareto = false,
): boolean {
  const mu = theta[0];
  const sigma = theta[1];
  const xi = theta[2];
  const perScale = 1 / sigma;
  const perShape = 1 / xi;
  const n = to - from;
  let f = 0;
  let fz = 0;
  let zfz = 0;
  let fx = 0;
  let fzz = 0;
  let zfzz = 0;
  let zzfzz = 0;
  let fzx = 0;
  let zfzx = 0;
  let fxx = 0;

  for (let i = from; i < to; i++) {
    const z = (x[i] - mu) * perScale;
    const s = xi * z;
    if (!(s > -1)) return false;
    const v = 1 / (1 + s);
    const zv = z * v;

    // A and its derivatives in ξ, by series where the closed forms cancel.
    let a;
    let ax;
    let axx;
    if (s > 2e-3 || s < -2e-3) {
      a = log(1 + s) * perShape;
      ax = (zv - a) * perShape;
      axx = -(zv * zv + 2 * ax) * perShape;
    } else {
      a = z * (1 - s * (1 / 2 - s * (1 / 3 - s * (1 / 4 - s / 5))));
      ax = -z * z * (1 / 2 - s * (2 / 3 - s * (3 / 4 - s * 4 / 5)));
      axx = z * z * z * (2 / 3 - s * (3 / 2 - s * (12 / 5 - s * 10 / 3)));
    }

    const e = pareto ? 0 : exp(-a);
    const c = e - 1 - xi;
    const dz = c * v;
    const dzz = -(e + c * xi) * v * v;
    const dzx = -(e * ax + 1 + c * zv) * v;

    f -= (1 + xi) * a + e;
    fz += dz;
    zfz += z * dz;
    fx += c * ax - a;
    fzz += dzz;
    zfzz += z * dzz;
    zzfzz += z * z * dzz;
    fzx += dzx;
    zfzx += z * dzx;
    fxx += c * axx - ax * (2 + e * ax);
  }

  const perSquare = perScale * perScale;
  sums[0] += f - n * log(sigma);
  sums[1] -= fz * perScale;
  sums[2] -= (n + zfz) * perScale;
  sums[3] += fx;
  sums[4] -= fzz * perSquare;
  sums[5] -= (fz + zfzz) * perSquare;
  sums[6] -= (n + 2 * zfz + zzfzz) * perSquare;
  sums[7] += fzx * perScale;
  sums[8] += zfzx * perScale;
  sums[9] -= fxx;

  return Number.isFinite(sums[0] + sums[9]);
}

/** Scratch room. Nothing in it outlives a call. */
const SUMS = emptySums();

/** The log-likelihood of a whole sample. Fills the gradient, and the observed information if a matrix is passed. */
export function gevLikelihood(
  x: Float64Array,
  theta: readonly number[],
  gradient: number[],
  information: Matrix | null,
  pareto = false,
): number {
  if (!addToSums(SUMS.fill(0), x, 0, x.length, theta, pareto)) return -Infinity;
  let k = 4;
  for (let i = 0; i < 3; i++) {
    gradient[i] = SUMS[1 + i];
    for (let j = 0; information && j <= i; j++) information[i][j] = information[j][i] = SUMS[k++];
  }
  return SUMS[0];
}

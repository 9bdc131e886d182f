// A shortcut for the component model's usual case: normal returns around a constant. That law needs no σ, and so no root.
// With u = (e²/h − 1)/h, the score of a day is u dh/2, and e/h more for the constant.
import type { Matrix } from "../../../numeric/matrix.ts";
import { LOG_TWO_PI } from "../../../numeric/special.ts";
import { columns, type StartUp } from "../sample.ts";
import { type ComponentStart, type FirstDay, startOf, throughFirstDay } from "./component_start.ts";
import type { NormalPass, Weights } from "./variance.ts";

/** ∂h/h changes slowly, so every fourth day tells the curvature well enough to begin a climb. */
const STRIDE = 4;

/** Adds the lower triangle of the outer product of (a, b, c, d, e) to `sums`, from index 1. A loop takes twice as long. */
// deno-fmt-ignore
function addProducts(sums: Float64Array, a: number, b: number, c: number, d: number, e: number): void {
  sums[1] += a * a;
  sums[2] += b * a; sums[3] += b * b;
  sums[4] += c * a; sums[5] += c * b; sums[6] += c * c;
  sums[7] += d * a; sums[8] += d * b; sums[9] += d * c; sums[10] += d * d;
  sums[11] += e * a; sums[12] += e * b; sums[13] += e * c; sums[14] += e * d; sums[15] += e * e;
}

export class ComponentPass implements NormalPass {
  readonly #level: Float64Array;
  readonly #variance: Float64Array;
  /** c, ω, α, β, ρ and η. */
  readonly #theta = new Float64Array(6);
  readonly #sums = new Float64Array(16);
  #start!: ComponentStart;

  constructor(readonly returns: Float64Array, readonly startUp: StartUp) {
    [this.#level, this.#variance] = columns(2, returns.length);
  }

  run(centre: number, w: Weights, startVariance: number): number {
    this.#theta[0] = centre;
    for (let k = 0; k < w.length; k++) this.#theta[k + 1] = w[k];
    this.#start = startOf(this.startUp, w, startVariance);
    this.#level[0] = this.#start.first.level;
    this.#variance[0] = this.#start.first.variance;
    return -(this.returns.length * LOG_TWO_PI + this.#forward()) / 2;
  }

  /** Σ (ln h + e²/h). */
  #forward(): number {
    const { returns } = this;
    const level = this.#level;
    const variance = this.#variance;
    const centre = this.#theta[0];
    const omega = this.#theta[1];
    const rho = this.#theta[4];
    const eta = this.#theta[5];
    const ofSquare = this.#theta[2] + eta;
    const ofLevel = rho - this.#theta[2] - this.#theta[3];
    const ofVariance = this.#theta[3] - eta;
    let q = level[0];
    let h = variance[0];
    let total = 0;
    let product = 1;

    for (let t = 0; t < returns.length; t++) {
      if (!(h > 0)) return NaN;
      level[t] = q;
      variance[t] = h;
      const e = returns[t] - centre;
      const square = e * e;
      total += square / h;
      product *= h;

      const next = omega + eta * square + rho * q - eta * h;
      h = omega + ofSquare * square + ofLevel * q + ofVariance * h;
      q = next;
      if (product < 1e100 && product > 1e-100) continue;
      total += Math.log(product);
      product = 1;
    }

    return total + Math.log(product);
  }

  /** dℓ/dc, and twice the derivatives in ω, α, β, ρ and η, at a fixed first day. Then twice those in its q and h − q. */
  #backward(): Float64Array {
    const { returns } = this;
    const level = this.#level;
    const variance = this.#variance;
    const centre = this.#theta[0];
    const alpha = this.#theta[2];
    const beta = this.#theta[3];
    const eta = this.#theta[5];
    const kept = this.#theta[4] - eta;
    let byQ = 0;
    let byH = 0;
    let byCentre = 0;
    let byOmega = 0;
    let byAlphaLessBeta = 0;
    let byBeta = 0;
    let byRho = 0;
    let byEta = 0;

    // On entry `byQ` and `byH` are the next day's, through which this day's values act. Each value is used as soon as it
    // is known, which keeps the sums in registers.
    for (let t = returns.length - 1; t >= 0; t--) {
      const q = level[t];
      const h = variance[t];
      byOmega += byQ;
      byRho += byQ * q;
      byBeta += byH * (h - q);

      const e = returns[t] - centre;
      const surprise = e * e - h;
      byAlphaLessBeta += byH * surprise;
      byEta += byQ * surprise;

      const inverse = 1 / h;
      const throughDeparture = alpha * byH;
      const throughLevel = eta * byQ;
      byCentre += e * (inverse - throughDeparture - throughLevel);

      const u = surprise * (inverse * inverse);
      byH = u + beta * byH - throughLevel;
      byQ = u + kept * byQ - throughDeparture;
    }

    const sums = this.#sums;
    sums[0] = byCentre;
    sums[1] = byOmega;
    sums[2] = byAlphaLessBeta + byBeta;
    sums[3] = byBeta;
    sums[4] = byRho;
    sums[5] = byEta;
    sums[6] = byQ;
    sums[7] = byH;
    return sums;
  }

  gradient(startSlope: number, out: number[]): void {
    const sums = this.#backward();
    const { byStart, byOmega, byRho } = this.#start;
    const through = (slopes: FirstDay): number => throughFirstDay(slopes, sums[6], sums[7]) / 2;

    out[0] = sums[0] + through(byStart) * startSlope;
    for (let k = 1; k < 6; k++) out[k] = sums[k] / 2;
    out[1] += through(byOmega);
    out[4] += through(byRho);
  }

  /** Σ 1/h, and then the lower triangle of Σ ∂h ∂hᵀ/h² in ω, α, β, ρ and η. Each has a derivative of q and of d = h − q. */
  #products(qOmega: number, qRho: number): Float64Array {
    const { returns } = this;
    const level = this.#level;
    const variance = this.#variance;
    const sums = this.#sums.fill(0);
    const centre = this.#theta[0];
    const alpha = this.#theta[2];
    const beta = this.#theta[3];
    const eta = this.#theta[5];
    const kept = this.#theta[4] - eta;
    let qAlpha = 0;
    let qBeta = 0;
    let qEta = 0;
    let dOmega = 0;
    let dAlpha = 0;
    let dBeta = 0;
    let dRho = 0;
    let dEta = 0;

    for (let t = 0; t < returns.length; t++) {
      const q = level[t];
      const h = variance[t];
      if (t % STRIDE === 0) {
        const inverse = 1 / h;
        const ofOmega = (qOmega + dOmega) * inverse;
        const ofAlpha = (qAlpha + dAlpha) * inverse;
        const ofBeta = (qBeta + dBeta) * inverse;
        const ofRho = (qRho + dRho) * inverse;
        const ofEta = (qEta + dEta) * inverse;
        sums[0] += inverse;
        addProducts(sums, ofOmega, ofAlpha, ofBeta, ofRho, ofEta);
      }

      const e = returns[t] - centre;
      const nextOmega = 1 + kept * qOmega - eta * dOmega;
      dOmega = beta * dOmega - alpha * qOmega;
      qOmega = nextOmega;
      const nextAlpha = kept * qAlpha - eta * dAlpha;
      dAlpha = e * e - q + beta * dAlpha - alpha * qAlpha;
      qAlpha = nextAlpha;
      const nextBeta = kept * qBeta - eta * dBeta;
      dBeta = h - q + beta * dBeta - alpha * qBeta;
      qBeta = nextBeta;
      const nextRho = q + kept * qRho - eta * dRho;
      dRho = beta * dRho - alpha * qRho;
      qRho = nextRho;
      const nextEta = e * e - h + kept * qEta - eta * dEta;
      dEta = beta * dEta - alpha * qEta;
      qEta = nextEta;
    }
    return sums;
  }

  information(out: Matrix): void {
    const sums = this.#products(this.#start.byOmega.level, this.#start.byRho.level);
    let k = 0;
    out[0][0] = STRIDE * sums[k++];
    for (let i = 1; i < 6; i++) {
      out[i][0] = out[0][i] = 0;
      for (let j = 1; j <= i; j++) out[i][j] = out[j][i] = STRIDE * sums[k++] / 2;
    }
  }
}

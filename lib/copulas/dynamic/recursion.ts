// Engle's (2002) dynamic conditional correlation, with the asymmetric term of Cappiello, Engle and Sheppard (2006):
//   Qₜ = (1 − a − b) Q̄ − g N̄ + a xₜ₋₁xₜ₋₁ᵀ + g nₜ₋₁nₜ₋₁ᵀ + b Qₜ₋₁,
// where n = min(x, 0), and Q̄ and N̄ are the means of xxᵀ and nnᵀ. Q₁ = Q̄, and Rₜ is Qₜ scaled to a correlation matrix.
import { dot } from "../../numeric/arrays.ts";
import { type Matrix, symmetric } from "../../numeric/matrix.ts";
import { once } from "../../numeric/results.ts";
import { toCorrelation } from "../correlation.ts";

export interface Dynamics {
  readonly a: number;
  readonly b: number;
  readonly g: number;
}

/** The mean of xxᵀ. */
function secondMoments(columns: readonly Float64Array[]): Matrix {
  return symmetric(columns.length, (i, j) => dot(columns[i], columns[j]) / columns[i].length);
}

/** A matrix's lower triangle, row by row. */
function packed(matrix: Matrix): Float64Array {
  return Float64Array.from(matrix.flatMap((row, i) => row.slice(0, i + 1)));
}

/** Standardised shocks, one column for each series. */
export class Shocks {
  readonly mean: Matrix;
  readonly meanOfFalls: () => Matrix = once(() =>
    secondMoments(this.columns.map((x) => x.map((value) => Math.min(value, 0))))
  );

  constructor(readonly columns: readonly Float64Array[]) {
    this.mean = secondMoments(columns);
  }
}

/** Qₜ, from the first day on. */
export class Correlations {
  readonly #q: Float64Array;
  readonly #intercept: Float64Array;
  /** The day's x and n. */
  readonly #x: Float64Array;
  readonly #falls: Float64Array;
  /** Q = LDLᵀ: the rows of L, 1/D, the current row of LD, and L⁻¹ applied to the scaled x. */
  readonly #factor: Float64Array;
  readonly #inverses: Float64Array;
  readonly #row: Float64Array;
  readonly #solved: Float64Array;
  /** |Rₜ| and xᵀRₜ⁻¹x on the day last judged. */
  determinant = 0.5;
  distance = 0.5;

  constructor(readonly shocks: Shocks, readonly dynamics: Dynamics) {
    const { a, b, g } = dynamics;
    const falls = g > 0 ? packed(shocks.meanOfFalls()) : undefined;
    const vector = (): Float64Array => new Float64Array(shocks.columns.length);
    this.#q = packed(shocks.mean);
    this.#intercept = this.#q.map((mean, k) => (1 - a - b) * mean - g * (falls?.[k] ?? 0));
    this.#factor = new Float64Array(this.#q.length);
    this.#x = vector();
    this.#falls = vector();
    this.#inverses = vector();
    this.#row = vector();
    this.#solved = vector();
  }

  /** Sets day t's shocks against the current Q. */
  judge(t: number): void {
    const { columns } = this.shocks;
    const q = this.#q;
    const factor = this.#factor;
    const inverses = this.#inverses;
    const row = this.#row;
    const solved = this.#solved;
    let determinant = 1;
    let distance = 0;

    // Rows i and j of a packed triangle begin at `start` and `earlier`.
    let start = 0;
    for (let i = 0; i < columns.length; start += ++i) {
      const diagonal = q[start + i];
      let pivot = diagonal;
      let residual = columns[i][t] * Math.sqrt(diagonal);
      let earlier = 0;
      for (let j = 0; j < i; earlier += ++j) {
        let entry = q[start + j];
        for (let k = 0; k < j; k++) entry -= row[k] * factor[earlier + k];
        row[j] = entry;
        const multiple = factor[start + j] = entry * inverses[j];
        pivot -= entry * multiple;
        residual -= multiple * solved[j];
      }

      inverses[i] = 1 / pivot;
      solved[i] = residual;
      determinant *= pivot > 0 ? pivot / diagonal : NaN;
      distance += residual * residual * inverses[i];
    }

    this.determinant = determinant;
    this.distance = distance;
  }

  /** Moves on past day t. */
  observe(t: number): void {
    const { columns } = this.shocks;
    const { a, b, g } = this.dynamics;
    const q = this.#q;
    const intercept = this.#intercept;
    const x = this.#x;
    const falls = this.#falls;

    let k = 0;
    for (let i = 0; i < columns.length; i++) {
      const value = x[i] = columns[i][t];
      const fall = falls[i] = (value - Math.abs(value)) / 2;
      for (let j = 0; j <= i; j++, k++) q[k] = intercept[k] + a * value * x[j] + g * fall * falls[j] + b * q[k];
    }
  }

  state(): Matrix {
    const rowStart = (i: number): number => i * (i + 1) / 2;
    return symmetric(this.#x.length, (i, j) => this.#q[rowStart(Math.max(i, j)) + Math.min(i, j)]);
  }
}

/** Q on the day after the last. */
export function nextState(shocks: Shocks, dynamics: Dynamics): Matrix {
  const correlations = new Correlations(shocks, dynamics);
  for (let t = 0; t < shocks.columns[0].length; t++) correlations.observe(t);
  return correlations.state();
}

/** Each day's correlation of two series, which depends on no other. */
export function correlationPath({ columns }: Shocks, dynamics: Dynamics, i: number, j: number): Float64Array {
  const correlations = new Correlations(new Shocks([columns[i], columns[j]]), dynamics);
  return columns[i].map((_, t) => {
    const [[, rho]] = toCorrelation(correlations.state());
    correlations.observe(t);
    return rho;
  });
}

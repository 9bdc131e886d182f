import { dot, sum } from "../numeric/arrays.ts";
import { demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { type OfKind, ofKind } from "../numeric/kinds.ts";
import { cholesky, type Matrix, symmetric } from "../numeric/matrix.ts";

export interface PortfolioVar extends OfKind<"risk-measure"> {
  /** The portfolio's VaR. */
  readonly var: number;
  /** The sum of the positions' own VaRs: the portfolio's, if all of them lost together. */
  readonly undiversified: number;
  /** Each position's share of the VaR, vᵢ (Cv)ᵢ / VaR. They sum to it, and a hedge's is negative. */
  readonly contributions: readonly number[];
}

/** What rounding may do to an entry of a correlation matrix. */
const ROUNDING = 1e-9;

function checkedCorrelation(correlation: Matrix, size: number): Matrix {
  demand(
    Array.isArray(correlation) && correlation.length === size && correlation.every((row) => row?.length === size),
    `${size} positions need a correlation matrix of ${size} rows of ${size} numbers.`,
  );

  const rows = correlation.map((row) => finiteSample(row, "A row of the correlation matrix"));

  rows.forEach((row, i) => {
    demand(
      Math.abs(row[i] - 1) <= ROUNDING,
      `A correlation matrix has ones on its diagonal, but row ${i + 1} has ${row[i]}. Is it a covariance matrix?`,
    );
    row.forEach((entry, j) => {
      const place = `row ${i + 1}, column ${j + 1}`;
      demand(Math.abs(entry) <= 1 + ROUNDING, `A correlation lies between −1 and 1, but ${place} has ${entry}.`);
      demand(
        Math.abs(entry - rows[j][i]) <= ROUNDING,
        `A correlation matrix is symmetric, but ${place} has ${entry} and its mirror image ${rows[j][i]}.`,
      );
    });
  });

  // The lift lets a singular matrix pass, such as that of two positions which move as one.
  const lifted = symmetric(size, (i, j) => rows[i][j] + (i === j ? size * ROUNDING : 0));
  demand(
    cholesky(lifted),
    "No returns can have these correlations: the matrix is not positive semidefinite. nearestCorrelation mends it.",
  );
  return correlation;
}

/**
 * The variance-covariance rule √(vᵀCv), from each position's own VaR v, in money or as a share of the whole portfolio,
 * and the correlations C of the assets' returns. Give a short position's VaR a minus sign. The rule is exact for
 * returns with mean zero and a joint normal or t law, and then holds for ES too.
 * @category Forecasts of risk
 */
export function portfolioVar(positionVars: Vector, correlation: number[][]): PortfolioVar {
  const own = finiteSample(positionVars, "A portfolio's VaR");
  const products = checkedCorrelation(correlation, own.length).map((row, i) => own[i] * dot(row, own));
  const total = Math.sqrt(Math.max(sum(products), 0));

  return ofKind("risk-measure", {
    var: total,
    undiversified: sum(own.map(Math.abs)),
    contributions: products.map((product) => total > 0 ? product / total : 0),
  });
}

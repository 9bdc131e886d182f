// How a portfolio's forecaster joins its margins: from their residuals, to scenarios of tomorrow's innovations.
import { interior } from "../copulas/copula.ts";
import { toCorrelation } from "../copulas/correlation.ts";
import { type DynamicsOptions, estimateDcc } from "../copulas/dynamic/estimate.ts";
import { copulaData, scoresAt } from "../copulas/dynamic/likelihood.ts";
import { nextState, Shocks } from "../copulas/dynamic/recursion.ts";
import { ellipticalMargin } from "../copulas/families/elliptical.ts";
import { type CopulaFamily, isElliptical } from "../copulas/fitting/catalogue.ts";
import { estimateCopula } from "../copulas/fitting/estimate.ts";
import { checkIndependentColumns, normalScore, normalScores } from "../copulas/scores.ts";
import { estimateVine } from "../copulas/vine/fit.ts";
import { vineCopula } from "../copulas/vine/vine.ts";
import { tabulatedQuantile } from "../distributions/tabulated.ts";
import { semiparametricLaw } from "../extremes/semiparametric.ts";
import { demand } from "../numeric/checks.ts";
import { cholesky } from "../numeric/matrix.ts";
import type { Random } from "../numeric/random.ts";
import { NOT_CONVERGED } from "../numeric/results.ts";
import type { Filtered } from "../volatility/filter.ts";
import type { ForecastDay } from "./forecaster.ts";

/** The law of one position's innovations. */
export interface MarginLaw {
  cdf(z: number): number;
  quantile(p: number): number;
  /** Its upper tail leaves exp(z) without a mean. */
  readonly risesHeavily: boolean;
  readonly warning?: string;
}

export interface Scenarios {
  /** The innovations, one column for each position, given the residuals up to today. */
  today(residuals: Float64Array[]): Float64Array[];
  readonly warning?: string;
}

export type Dependence = (
  residuals: Float64Array[],
  laws: MarginLaw[],
  simulations: number,
  random: Random,
) => Scenarios;

/** The filter's own law or, with a share for each tail, that of its residuals. */
export function marginLaw({ law, residuals }: Filtered, day: ForecastDay, paretoTails?: number): MarginLaw {
  if (paretoTails === undefined) {
    const quantile = day.remember(law, () => tabulatedQuantile(law));
    return { cdf: law.cdf, quantile, risesHeavily: law.lacksExponentialMoments === true };
  }

  const { cdf, quantile, lower, upper, warning } = semiparametricLaw(residuals, { fraction: paretoTails });
  demand(Math.max(lower.shape, upper.shape) < 1, "A margin's tail has a shape of 1 or more, and so no mean");
  return { cdf, quantile, risesHeavily: upper.shape > 0, warning };
}

function uniformsOf(residuals: Float64Array[], laws: readonly MarginLaw[]): Float64Array[] {
  return residuals.map((column, j) => column.map((z) => interior(laws[j].cdf(z))));
}

/** Newton's method on all correlations costs the sixth power of the number of series, and the fixed point the square. */
const MOST_FOR_NEWTON = 20;

export function constantDependence(family: CopulaFamily | "vine"): Dependence {
  return (residuals, laws, simulations, random) => {
    const uniforms = uniformsOf(residuals, laws);
    const isLarge = family !== "vine" && isElliptical(family) && uniforms.length > MOST_FOR_NEWTON;
    const { copula, converged, warnings } = family === "vine"
      ? { copula: vineCopula(estimateVine(uniforms)), converged: true, warnings: [] }
      : estimateCopula(uniforms, family, isLarge ? "fixed-point" : "likelihood");
    const z = copula.sample(simulations, random).map((u, j) => u.map((p) => laws[j].quantile(p)));
    return { today: () => z, warning: converged ? warnings[0] : NOT_CONVERGED };
  };
}

const NODES = 2000;

/** A rising function on the line, in place, by straight lines between nodes that are even in x / (1 + |x|). */
export function tabulated(f: (x: number) => number): (values: Float64Array) => Float64Array {
  const half = NODES / 2;
  const nodes = new Float64Array(NODES + 1).map((_, k) => (k - half) / (half + 1 - Math.abs(k - half)));
  const table = nodes.map(f);
  const slopes = table.map((value, k) => (table[k + 1] - value) / (nodes[k + 1] - nodes[k]));

  return (values) => {
    for (let i = 0; i < values.length; i++) {
      const x = values[i];
      const k = Math.min(Math.max(half + (half + 1) * x / (1 + Math.abs(x)), 0), NODES - 1) | 0;
      values[i] = table[k] + slopes[k] * (x - nodes[k]);
    }
    return values;
  };
}

function addMultiple(total: Float64Array, factor: number, column: Float64Array): void {
  for (let i = 0; i < total.length; i++) total[i] += factor * column[i];
}

/** Uncorrelated vectors are drawn at each refit. Each day they get that day's correlations. */
export function dynamicDependence(options: DynamicsOptions): Dependence {
  return (first, laws, simulations, random) => {
    const scores = uniformsOf(first, laws).map(normalScores);
    checkIndependentColumns(scores, "A DCC fit");

    const { parameters, converged } = estimateDcc(copulaData(scores), options);
    const { nu } = parameters;

    const mixing = new Float64Array(simulations).map(() =>
      nu === Infinity ? 1 : Math.sqrt(nu / 2) * Math.exp(-random.logGamma(nu / 2) / 2)
    );
    const spherical = laws.map(() => mixing.map((size) => size * random.normal()));
    const { cdf } = ellipticalMargin(nu);
    const toInnovations = laws.map(({ quantile }) => tabulated((x) => quantile(interior(cdf(x)))));
    const toScores = laws.map((law) => tabulated((z) => normalScore(law.cdf(z))));

    return {
      today(residuals): Float64Array[] {
        const recent = residuals.map((column, j) => toScores[j](column.slice()));
        const shocks = new Shocks(scoresAt(recent, nu));
        const factor = cholesky(toCorrelation(nextState(shocks, parameters)));
        demand(factor, "The correlation matrix is singular");

        return factor.map((row, j) => {
          const x = new Float64Array(simulations);
          for (let k = 0; k <= j; k++) addMultiple(x, row[k], spherical[k]);
          return toInnovations[j](x);
        });
      },
      warning: converged ? undefined : NOT_CONVERGED,
    };
  };
}

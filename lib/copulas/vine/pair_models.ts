// A vine fits hundreds of pairs, so the usual families have their likelihoods and conditional laws over whole columns.
import { studentScores } from "../../distributions/tabulated.ts";
import { affine, dot, sum } from "../../numeric/arrays.ts";
import { once } from "../../numeric/results.ts";
import { normalCdf } from "../../numeric/special.ts";
import { studentFunctions } from "../../numeric/student.ts";
import { radialLogDensity } from "../families/elliptical.ts";
import { type CopulaFamily, parametrisation } from "../fitting/catalogue.ts";
import { normalScores, sumOfLogs } from "../scores.ts";

/** Uniform values, with the transforms that several families and edges share. */
export class Column {
  readonly scores: () => Float64Array = once(() => normalScores(this.values));
  readonly logs: () => Float64Array = once(() => this.values.map(Math.log));
  readonly logLogs: () => Float64Array = once(() => this.logs().map((x) => Math.log(-x)));
  readonly flipped: () => Column = once(() => new Column(affine(this.values, -1, 1)));

  constructor(readonly values: Float64Array) {}
}

/** A family, unturned, on the data of one pair. */
export interface PairModel {
  likelihood(values: readonly number[]): number;
  /** P(U ≤ u | V = v) and P(V ≤ v | U = u), for each day. */
  conditionals(values: readonly number[]): Float64Array[];
}

/** Both conditionals of an exchangeable copula, from P(X ≤ x | Y = y). */
function bothWays(x: Float64Array, y: Float64Array, conditional: (x: number, y: number) => number): Float64Array[] {
  return [x.map((value, t) => conditional(value, y[t])), y.map((value, t) => conditional(value, x[t]))];
}

export function plainModel(family: CopulaFamily, u: Column, v: Column): PairModel {
  const copulaAt = (values: readonly number[]) => parametrisation(family, 2).build(values);
  return {
    likelihood(values): number {
      const { logDensity } = copulaAt(values);
      return sum(u.values.map((value, t) => logDensity([value, v.values[t]])));
    },
    conditionals(values): Float64Array[] {
      const { conditional } = copulaAt(values);
      return bothWays(u.values, v.values, (x, y) => conditional(x, [y]));
    },
  };
}

function gaussianModel(u: Column, v: Column): PairModel {
  const x = u.scores();
  const y = v.scores();
  const squares = dot(x, x) + dot(y, y);
  const products = dot(x, y);
  return {
    likelihood: ([rho]) =>
      -(x.length * Math.log(1 - rho * rho) + rho * (rho * squares - 2 * products) / (1 - rho * rho)) / 2,
    conditionals: ([rho]) => bothWays(x, y, (a, b) => normalCdf((a - rho * b) / Math.sqrt(1 - rho * rho))),
  };
}

/** Fills 1 + (x² + y² − 2ρxy) / divisor. */
function fillRadii(x: Float64Array, y: Float64Array, rho: number, divisor: number, out: Float64Array): Float64Array {
  const factor = 1 / divisor;
  for (let t = 0; t < out.length; t++) out[t] = 1 + factor * (x[t] * x[t] + y[t] * y[t] - 2 * rho * x[t] * y[t]);
  return out;
}

function studentModel(u: Column, v: Column): PairModel {
  const n = u.values.length;
  const terms = new Float64Array(n);
  const none = new Float64Array(n);
  let kept: { nu: number; x: Float64Array; y: Float64Array; marginal: number } | undefined;

  const at = (nu: number): NonNullable<typeof kept> => {
    if (kept?.nu === nu) return kept;
    const [x, y] = [u.scores(), v.scores()].map(studentScores(nu));
    const logs = sumOfLogs(fillRadii(x, none, 0, nu, terms)) + sumOfLogs(fillRadii(y, none, 0, nu, terms));
    return kept = { nu, x, y, marginal: 2 * n * radialLogDensity(nu, 1)(0) - (nu + 1) / 2 * logs };
  };

  return {
    likelihood([rho, nu]): number {
      const { x, y, marginal } = at(nu);
      const logs = sumOfLogs(fillRadii(x, y, rho, nu * (1 - rho * rho), terms));
      return -n * Math.log(4 * Math.PI ** 2 * (1 - rho * rho)) / 2 - (nu + 2) / 2 * logs - marginal;
    },
    conditionals([rho, nu]): Float64Array[] {
      const { x, y } = at(nu);
      const { cdf } = studentFunctions(nu + 1);
      return bothWays(x, y, (a, b) => cdf((a - rho * b) / Math.sqrt((nu + b * b) * (1 - rho * rho) / (nu + 1))));
    },
  };
}

/** Beyond this θ, powers overflow or cancel, and the family's own logarithms take over. */
const STRONG = 20;
const WEAK = 1e-4;

function claytonLikelihood(u: Column, v: Column): (theta: number) => number {
  const x = u.logs();
  const y = v.logs();
  const logs = sum(x) + sum(y);
  const terms = new Float64Array(x.length);
  return (theta) => {
    for (let t = 0; t < x.length; t++) terms[t] = Math.exp(-theta * x[t]) + Math.exp(-theta * y[t]) - 1;
    return x.length * Math.log1p(theta) - (1 + theta) * logs - (2 + 1 / theta) * sumOfLogs(terms);
  };
}

/** With x = −ln u, s = x^θ + y^θ and a = s^(1/θ): c = e^(x + y − a) (xy)^(θ − 1) s^(1/θ − 2) (a + θ − 1). */
function gumbelLikelihood(u: Column, v: Column): (theta: number) => number {
  const x = u.logLogs();
  const y = v.logLogs();
  const logs = sum(u.logs()) + sum(v.logs());
  const logLogs = sum(x) + sum(y);
  const terms = new Float64Array(x.length);
  return (theta) => {
    let total = 0;
    for (let t = 0; t < x.length; t++) {
      const logS = theta * x[t] + Math.log(1 + Math.exp(theta * (y[t] - x[t])));
      const a = Math.exp(logS / theta);
      total += (1 / theta - 2) * logS - a;
      terms[t] = a + theta - 1;
    }
    return total - logs + (theta - 1) * logLogs + sumOfLogs(terms);
  };
}

function frankLikelihood({ values: u }: Column, { values: v }: Column): (theta: number) => number {
  const total = sum(u) + sum(v);
  const terms = new Float64Array(u.length);
  return (theta) => {
    const floor = Math.exp(-theta);
    for (let t = 0; t < u.length; t++) {
      const a = Math.exp(-theta * u[t]);
      const b = Math.exp(-theta * v[t]);
      terms[t] = Math.abs(a + b - a * b - floor);
    }
    return u.length * Math.log(-theta * Math.expm1(-theta)) - theta * total - 2 * sumOfLogs(terms);
  };
}

const QUICK: Partial<Record<CopulaFamily, typeof frankLikelihood>> = {
  clayton: claytonLikelihood,
  gumbel: gumbelLikelihood,
  frank: frankLikelihood,
};

export function pairModel(family: CopulaFamily, u: Column, v: Column): PairModel {
  if (family === "gaussian") return gaussianModel(u, v);
  if (family === "t") return studentModel(u, v);

  const plain = plainModel(family, u, v);
  const quick = QUICK[family]?.(u, v);
  if (!quick) return plain;

  const isOrdinary = (theta: number): boolean => Math.abs(theta) > WEAK && Math.abs(theta) < STRONG;
  return { ...plain, likelihood: (values) => isOrdinary(values[0]) ? quick(values[0]) : plain.likelihood(values) };
}

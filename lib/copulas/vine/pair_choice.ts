import { affine, clamp, minBy } from "../../numeric/arrays.ts";
import { numericalInformation, withNumericalGradient } from "../../numeric/derivatives.ts";
import { invertPositive, type Matrix, zeros } from "../../numeric/matrix.ts";
import { maximizeScalar, type Peak } from "../../numeric/scalar_search.ts";
import { type CopulaFamily, DEGREES_RANGE, parametrisation } from "../fitting/catalogue.ts";
import { estimateCopula } from "../fitting/estimate.ts";
import { flipsOf, type Rotation, rotationsFor } from "../fitting/rotation.ts";
import { Column, type PairModel, pairModel } from "./pair_models.ts";

export interface PairChoice {
  readonly family: CopulaFamily;
  readonly rotation: Rotation;
  readonly values: number[];
  readonly logLikelihood: number;
  readonly converged: boolean;
}

/** Conditional probabilities stay this far from 0 and 1, so that the next tree can take their logarithms. */
const EDGE = 1e-10;
/** In the search variable: about a thousandth of a standard error on a few thousand days. */
const TOLERANCE = 5e-5;

function turnedBack(u: Column, v: Column, rotation: Rotation): [Column, Column] {
  const [first, second] = flipsOf(rotation);
  return [first ? u.flipped() : u, second ? v.flipped() : v];
}

/** Searches near a guess, and everywhere if the top is not there. */
function climb(f: (x: number) => number, guess: number, reach: number, [lower, upper]: number[]): Peak {
  const centre = clamp(guess, lower, upper);
  const near = maximizeScalar(f, Math.max(centre - reach, lower), Math.min(centre + reach, upper), TOLERANCE);
  return Math.abs(near.x - centre) < 0.99 * reach ? near : maximizeScalar(f, lower, upper, TOLERANCE);
}

/** θ from |τ|, exactly or roughly. */
const GUESSES: Partial<Record<CopulaFamily, (tau: number) => number>> = {
  clayton: (tau) => 1.5 * tau / (1 - tau),
  gumbel: (tau) => 1 / (1 - tau),
  joe: (tau) => 1 + 1.5 * tau / (1 - tau),
  frank: (tau) => tau * (9 - 5 * tau) / (1 - tau),
};

type PairEstimate = Omit<PairChoice, "family" | "rotation">;

/** The correlation of a Gaussian pair, or of a t pair whose ν is given. The search is in atanh ρ. */
function estimateRho({ likelihood }: PairModel, tau: number, ...nu: number[]): PairEstimate {
  const guess = Math.atanh(Math.sin(Math.PI * tau / 2));
  const { x, value } = climb((z) => likelihood([Math.tanh(z), ...nu]), guess, 0.2, [-7.25, 7.25]);
  return { values: [Math.tanh(x), ...nu], logLikelihood: value, converged: true };
}

/** The search is in asinh θ, which spreads it evenly over weak and very strong dependence. */
function estimateTheta(family: CopulaFamily, { likelihood }: PairModel, guess: number): PairEstimate {
  const { lower: [lower], upper: [upper] } = parametrisation(family, 2);
  const thetaOf = (x: number): number => clamp(Math.sinh(x), lower, upper);
  const bounds = [Math.asinh(lower), Math.asinh(upper)];

  const { x, value } = climb((at) => likelihood([thetaOf(at)]), Math.asinh(guess), 0.3, bounds);
  return { values: [thetaOf(x)], logLikelihood: value, converged: true };
}

/** The search is in 1/ν, with the best correlation at each. */
function estimateStudent(model: PairModel, tau: number): PairEstimate {
  const [fewest, most] = DEGREES_RANGE;
  const profile = (inverse: number): number => estimateRho(model, tau, 1 / inverse).logLikelihood;
  return estimateRho(model, tau, 1 / maximizeScalar(profile, 1 / most, 1 / fewest, TOLERANCE).x);
}

function estimate(family: CopulaFamily, [u, v]: Column[], tau: number): PairEstimate {
  const model = pairModel(family, u, v);
  if (family === "gaussian") return estimateRho(model, tau);
  if (family === "t") return estimateStudent(model, tau);

  // Frank's θ carries the sign of the dependence. The other families have been turned to make it positive.
  const guess = GUESSES[family]?.(Math.abs(tau));
  if (guess !== undefined) return estimateTheta(family, model, family === "frank" ? Math.sign(tau) * guess : guess);

  const { values, converged } = estimateCopula([u.values, v.values], family, "likelihood");
  return { values, logLikelihood: model.likelihood(values), converged };
}

/** One family in one turn, for a pair whose Kendall's τ is given. */
export function fitPair(family: CopulaFamily, rotation: Rotation, u: Column, v: Column, tau: number): PairChoice {
  return { family, rotation, ...estimate(family, turnedBack(u, v, rotation), tau) };
}

/** The family and turn with the lowest AIC. */
export function choosePair(u: Column, v: Column, tau: number, families: readonly CopulaFamily[]): PairChoice {
  const candidates = families.flatMap((family) =>
    rotationsFor(family, tau).map((rotation) => fitPair(family, rotation, u, v, tau))
  );
  return minBy(candidates, ({ values, logLikelihood }) => values.length - logLikelihood);
}

/** Each of the pair given the other: the data of the next tree. */
export function conditionalsOf({ family, rotation, values }: PairChoice, u: Column, v: Column): Column[] {
  const flips = flipsOf(rotation);
  return pairModel(family, ...turnedBack(u, v, rotation)).conditionals(values).map((column, j) =>
    new Column((flips[j] ? affine(column, -1, 1) : column).map((p) => clamp(p, EDGE, 1 - EDGE)))
  );
}

/** The inverse of the pair's own information. It is 0 where there is none, as on a bound. */
export function pairCovariance({ family, rotation, values }: PairChoice, u: Column, v: Column): Matrix {
  const { lower, upper } = parametrisation(family, 2);
  const objective = withNumericalGradient(pairModel(family, ...turnedBack(u, v, rotation)).likelihood, lower, upper);

  const inside = values.every((value, i) => value > lower[i] + 1e-3 && value < upper[i] - 1e-3);
  const steps = values.map((value) => 1e-3 * Math.max(Math.abs(value), 0.1));
  const inverse = inside ? invertPositive(numericalInformation(objective, values, steps)) : null;
  return inverse ?? zeros(values.length);
}

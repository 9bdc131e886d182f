// What an innovation law must supply, and the defaults that follow from its density.
import { sum } from "../../numeric/arrays.ts";
import { checkProbability } from "../../numeric/checks.ts";
import { integrate } from "../../numeric/quadrature.ts";
import { solveIncreasing } from "../../numeric/scalar_search.ts";
import type { Innovation } from "../distribution.ts";
import { symbolOf } from "../symbols.ts";

export interface ShapeParameter {
  /** Its key in a fit's `parameters`. */
  readonly name: string;
  /** Its symbol, such as "ν". */
  readonly label: string;
  readonly lower: number;
  readonly upper: number;
  readonly start: number;
  /** Where the law is the normal, or symmetric. Null if no finite value makes it so. */
  readonly nullValue: number | null;
  /** Whether to search over 1/shape, in which the likelihood stays curved as a t law nears the normal. */
  readonly reciprocal?: boolean;
}

/** The law of z, with all that a variance model asks of it. */
export interface Shocks extends Required<Innovation> {
  /** E[z²; z < 0]: the share of the variance that falls make up. */
  downsideShare(): number;
}

/** A law of mean 0 and variance 1. What is left out is found from the density. */
export type LawFunctions =
  & Pick<Shocks, "logDensity" | "lacksExponentialMoments">
  & Partial<Omit<Shocks, "name" | "shapes">>;

/** Where a family writes its derivatives. */
export interface ScoreBuffers {
  /** ∂ ln f(zₜ) / ∂z. */
  readonly slope: Float64Array;
  /** Σₜ ∂ ln f(zₜ) / ∂shape, for each shape. */
  readonly shapeGradient: number[];
  /** The terms of those sums, if they are wanted. */
  readonly shapeScores: Float64Array[] | null;
}

export interface FamilyDefinition<Id extends string = string> {
  /** The value of the option `distribution`. */
  readonly id: Id;
  readonly label: string;
  readonly shapes: readonly ShapeParameter[];
  readonly symmetric?: boolean;
  /** The density can have a kink at 0. */
  readonly kinked?: boolean;
  functions(shapes: readonly number[]): LawFunctions;
  /** Σₜ ln f(zₜ), with its derivatives. Without it they are numerical. */
  score?(z: Float64Array, shapes: readonly number[], out: ScoreBuffers): number;
}

/** A family of innovations as an estimator sees it. */
export interface InnovationFamily<Id extends string = string> extends FamilyDefinition<Id> {
  readonly hasExactScores: boolean;
  law(shapes: readonly number[]): Shocks;
  score(z: Float64Array, shapes: readonly number[], out: ScoreBuffers): number;
}

/** What a table calls a family's parameters: "shape ν", or the symbol alone where the name only spells one. */
export function shapeLabels({ shapes }: FamilyDefinition): Record<string, string> {
  return Object.fromEntries(shapes.map(({ name, label }) => [name, symbolOf(name) ? label : `${name} ${label}`]));
}

/** E[zᵏ] over the tail on one side of x. It is integrated relative to f(x), so that a far tail keeps its digits. */
function tailMoment({ logDensity }: LawFunctions, k: number, x: number, side: 1 | -1): number {
  const atEdge = Math.abs(x) === Infinity ? -Infinity : logDensity(x);
  if (Math.exp(atEdge) === 0) return 0;

  const reach = Math.max(Math.abs(x), 1);
  const relative = (u: number): number => {
    const z = x + side * reach * (1 - u) / u;
    return (z / reach) ** k * Math.exp(logDensity(z) - atEdge) / (u * u);
  };
  return reach ** (k + 1) * Math.exp(atEdge) * integrate(relative, 0, 1);
}

function lawOf({ label, symmetric, functions }: FamilyDefinition, shapes: readonly number[]): Shocks {
  const given = functions(shapes);
  const tailBeyond = (x: number, side: 1 | -1): number =>
    side * x >= 0 ? tailMoment(given, 0, x, side) : 1 - tailBeyond(x, side === 1 ? -1 : 1);
  const inverted = (p: number): number => {
    if (p === 0 || p === 1) return (p - 0.5) * Infinity;
    return solveIncreasing((x) => p < 0.5 ? law.cdf(x) - p : 1 - p - law.survival(x));
  };
  const { quantile = inverted } = given;

  const law: Shocks = {
    name: label,
    shapes,
    cdf: (x) => tailBeyond(x, -1),
    survival: (x) => symmetric ? law.cdf(-x) : tailBeyond(x, 1),
    partialMean: (x) => x > 0 ? -tailMoment(given, 1, x, 1) : tailMoment(given, 1, x, -1),
    downsideShare: () => symmetric ? 0.5 : tailMoment(given, 2, 0, -1),
    draw: (random) => law.quantile(random.uniform()),
    ...given,
    quantile(p: number): number {
      checkProbability(p);
      return quantile(p);
    },
  };
  return law;
}

const STEP = 1e-5;

/** By central differences. They are one-sided at a shape's bound, beyond which the law may not exist. */
function numericalScore({ shapes: parameters, functions }: FamilyDefinition): InnovationFamily["score"] {
  return (z, shapes, { slope, shapeGradient, shapeScores }) => {
    parameters.forEach(({ lower, upper }, k) => {
      const step = STEP * Math.max(Math.abs(shapes[k]), 1);
      const ends = [Math.max(shapes[k] - step, lower), Math.min(shapes[k] + step, upper)];
      const [below, above] = ends.map((end) => functions(shapes.with(k, end)).logDensity);
      const scores = z.map((x) => (above(x) - below(x)) / (ends[1] - ends[0]));
      shapeGradient[k] = sum(scores);
      shapeScores?.[k].set(scores);
    });

    const { logDensity } = functions(shapes);
    slope.set(z.map((x) => (logDensity(x + STEP) - logDensity(x - STEP)) / (2 * STEP)));
    return sum(z.map((x) => logDensity(x)));
  };
}

export function innovationFamily<Id extends string>(definition: FamilyDefinition<Id>): InnovationFamily<Id> {
  const { score } = definition;
  return {
    ...definition,
    hasExactScores: score !== undefined,
    law: (shapes) => lawOf(definition, shapes),
    score: score ?? numericalScore(definition),
  };
}

import { type Distribution, locationScale } from "../../distributions/distribution.ts";
import { normal } from "../../distributions/laws/normal.ts";
import { studentFamily, studentT } from "../../distributions/laws/student.ts";
import { affine, dot, filled, mean, standardDeviation, sum } from "../../numeric/arrays.ts";
import { checkChoice } from "../../numeric/checks.ts";
import { scaledCovariance } from "../../numeric/covariance.ts";
import { numericalInformation, withNumericalGradient } from "../../numeric/derivatives.ts";
import { jackknifeCovariance } from "../../numeric/jackknife.ts";
import { invertPositive, type Matrix } from "../../numeric/matrix.ts";
import { maximize } from "../../numeric/optimiser/maximize.ts";
import type { Objective } from "../../numeric/optimiser/objective.ts";
import { makeFit, named } from "../../numeric/results.ts";
import { type AsOf, type Data, type HasDates, type IfDated, withDates } from "../../series/dated.ts";
import { interior } from "../copula.ts";
import { isSafelyPositive } from "../correlation.ts";
import { checkedColumns, rowsOf } from "../ranks.ts";
import { type CopulaFamily, correlationMatrix, isElliptical, parametrisation } from "./catalogue.ts";
import { type CopulaEstimate, copulaLikelihood, estimateCopula } from "./estimate.ts";
import type { CopulaFit } from "./fit.ts";

type MarginFamily = "normal" | "t";

export interface JointOptions {
  /** The law of each series. Default "t". */
  margins?: MarginFamily;
  /** "ifm" fits the margins first and the copula second; "full" maximises over all at once. Default "ifm". */
  method?: "ifm" | "full";
}

export interface JointFit extends CopulaFit {
  /** Each series' fitted law. */
  readonly margins: readonly Distribution[];
}

/** A margin's variables are its mean, its standard deviation and, for a t law, 1/ν. */
const MARGIN_BOX = { lower: [-Infinity, 1e-3, 1 / 500], upper: [Infinity, Infinity, 1 / 2.05] };

function marginLaw(family: MarginFamily, [centre, spread, inverse]: readonly number[]): Distribution {
  return locationScale(family === "t" ? studentT(1 / inverse) : normal(), centre, spread);
}

function fitMargin(x: Float64Array, family: MarginFamily): number[] {
  const start = [mean(x), standardDeviation(x, 0)];
  if (family === "normal") return start;

  const slope = new Float64Array(x.length);
  const shapeGradient = [0];
  const objective: Objective = {
    ...MARGIN_BOX,
    curvature: "none",
    evaluate([centre, spread, inverse]: number[], gradient: number[]): number {
      const z = affine(x, 1 / spread, -centre / spread);
      const value = studentFamily.score(z, [1 / inverse], { slope, shapeGradient, shapeScores: null });
      gradient[0] = -sum(slope) / spread;
      gradient[1] = -(dot(slope, z) + x.length) / spread;
      gradient[2] = -shapeGradient[0] / inverse ** 2;
      return value - x.length * Math.log(spread);
    },
  };
  return maximize(objective, [...start, 0.15]).x;
}

function uniformsOf(columns: Float64Array[], laws: Distribution[]): Float64Array[] {
  return columns.map((x, j) => x.map((value) => interior(laws[j].cdf(value))));
}

/**
 * Fits parametric margins and a copula together. The log-likelihood is that of the joint law.
 * @category Copulas
 */
export function fitJoint<Given extends readonly Data[]>(
  series: Given,
  family: CopulaFamily,
  { margins = "t", method = "ifm" }: JointOptions = {},
): JointFit & IfDated<Given, AsOf & HasDates> {
  checkChoice(margins, "margins", ["normal", "t"]);
  checkChoice(method, "method", ["ifm", "full"]);

  const raw = checkedColumns(series, "A joint fit", 30);
  const scales = raw.map((x) => standardDeviation(x));
  const d = raw.length;
  const columns = raw.map((x, j) => affine(x, 1 / scales[j]));

  // The search variables: `width` for each margin in turn, and then the copula's.
  const copulaSpace = parametrisation(family, d);
  const width = margins === "t" ? 3 : 2;
  const lawsOf = (x: readonly number[]): Distribution[] =>
    columns.map((_, j) => marginLaw(margins, x.slice(j * width)));

  const twoSteps = (data: Float64Array[]): CopulaEstimate => {
    const first = data.flatMap((x) => fitMargin(x, margins));
    const second = estimateCopula(uniformsOf(data, lawsOf(first)), family, "likelihood");
    return { ...second, values: [...first, ...second.values] };
  };

  const logLikelihood = (x: number[]): number => {
    const laws = lawsOf(x);
    const dependence = x.slice(d * width);
    if (isElliptical(family) && !isSafelyPositive(correlationMatrix(dependence, d))) return -Infinity;

    const ofCopula = copulaLikelihood(copulaSpace.build(dependence), rowsOf(uniformsOf(columns, laws)));
    const ofMargins = sum(columns.map((column, j) => sum(column.map(laws[j].logDensity))));
    return ofCopula + ofMargins;
  };

  const box = (side: "lower" | "upper"): number[] => {
    const ofMargins = columns.flatMap(() => MARGIN_BOX[side].slice(0, width));
    return [...ofMargins, ...copulaSpace[side]];
  };
  const objective = withNumericalGradient(logLikelihood, box("lower"), box("upper"));

  const start = twoSteps(columns);
  const { x, converged } = method === "full"
    ? maximize(objective, start.values)
    : { x: start.values, converged: start.converged };

  // Back to the caller's units, and from 1/ν to ν. The slopes of that map carry the covariance along.
  const isInverseNu = (i: number): boolean => i < d * width && i % width === 2;
  const slopes = x.map((value, i) => isInverseNu(i) ? -(value ** -2) : scales[Math.floor(i / width)] ?? 1);
  const estimates = x.map((value, i) => isInverseNu(i) ? 1 / value : value * slopes[i]);
  const names = scales.flatMap((_, j) => ["mean", "sd", "nu"].slice(0, width).map((name) => `${name}${j + 1}`));

  const fit = makeFit({
    kind: "copula-fit",
    model: `${family} copula with ${margins} margins`,
    parameters: named([...names, ...copulaSpace.names], estimates),
    errorKind: method === "full" ? "hessian" : "jackknife",
    nullValues: { ...named(names, names.map((_, i) => i % width === 0 ? 0 : null)), ...copulaSpace.nullValues },
    logLikelihood: logLikelihood(x) - raw[0].length * sum(scales.map(Math.log)),
    observations: raw[0].length,
    converged,
    warnings: start.warnings,
    covariance(): Matrix | null {
      const scaled = method === "full"
        ? invertPositive(numericalInformation(objective, x, filled(x.length, 1e-3)))
        : jackknifeCovariance(columns, (part) => twoSteps(part).values);
      return scaledCovariance(scaled, slopes);
    },
  }, {
    family,
    copula: copulaSpace.build(x.slice(d * width)),
    margins: lawsOf(x).map((law, j) => locationScale(law, 0, scales[j])),
  });
  return withDates(series, fit);
}

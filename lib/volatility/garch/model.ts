import { type InnovationName, innovationsOf } from "../../distributions/laws/catalogue.ts";
import type { InnovationFamily, Shocks } from "../../distributions/laws/family.ts";
import { range } from "../../numeric/arrays.ts";
import { checkChoice, checkCount, demand } from "../../numeric/checks.ts";
import { numbered } from "../../numeric/results.ts";
import type { StartUp } from "./sample.ts";
import { varianceKind, type VarianceName } from "./variance/catalogue.ts";
import type { VarianceDefinition } from "./variance/custom.ts";
import type { Variance, VarianceKind, Weights } from "./variance/variance.ts";

/**
 * rₜ = c + Σ φᵢ rₜ₋ᵢ + Σ θⱼ eₜ₋ⱼ + λσₜᵏ + eₜ, with eₜ = σₜzₜ. The manual has each variance model's equation.
 * @category Volatility
 */
export interface GarchSpecification {
  /** Default "garch". In "igarch", ω = 0 and the α and β sum to 1. An object is a model of your own. */
  variance?: VarianceName | VarianceDefinition;
  /** The number of α. Default 1. */
  p?: number;
  /** The number of β. Default 1, and 0 for "arch". */
  q?: number;
  /** The number of γ in "gjr", "egarch" and "aparch", at most p. Default 1. */
  asymmetry?: number;
  /** Whether there is a c. Default "constant". */
  mean?: "zero" | "constant";
  /** The number of φ. The likelihood is conditional on that many first returns. Default 0. */
  ar?: number;
  /** The number of θ, which are estimated with the rest. Default 0. */
  ma?: number;
  /** Whether σ or σ² enters the mean. Default "none". */
  inMean?: "none" | "volatility" | "variance";
  /** Default "normal". */
  distribution?: InnovationName;
  /**
   * How the recursion starts. Default "presample".
   *
   * - "presample": h and e² before the sample are the mean of e² (Fiorentini, Calzolari and Panattoni)
   * - "backcast": they are 0.7ⁿ mean(e²) + 0.3 Σ 0.7ʲ eⱼ₊₁² (EViews)
   * - "first-variance": the first max(p, q) variances are themselves the mean of e² (rugarch)
   */
  startUp?: StartUp;
  /** Parameters that are not estimated, by name and in the unit of the returns, such as { beta: 0.85 }. */
  fixed?: Readonly<Record<string, number>>;
}

export interface RegressorNames {
  readonly meanRegressors?: readonly string[];
  readonly varianceRegressors?: readonly string[];
}

/** A checked specification, and the place of each group of parameters in θ, the vector that holds them all. */
export interface GarchModel extends Readonly<Required<GarchSpecification & RegressorNames>> {
  readonly label: string;
  readonly names: readonly string[];
  readonly family: InnovationFamily;
  readonly kind: VarianceKind;
  /** That kind of variance model, at this order. */
  readonly form: Variance;
  /** k in λσᵏ, or 0. */
  readonly premiumPower: number;
  readonly at: Readonly<Record<"phi" | "theta" | "regressors" | "lambda" | "variance" | "shape", number>>;
}

function meanLabel(ar: number, ma: number): string {
  if (ma === 0) return ar > 0 ? `AR(${ar})-` : "";
  return ar > 0 ? `ARMA(${ar},${ma})-` : `MA(${ma})-`;
}

function checkFixed({ fixed, names, label, form, at }: GarchModel): void {
  for (const [name, value] of Object.entries(fixed)) {
    demand(names.includes(name), `${label} has no parameter "${name}" to fix. It has ${names.join(", ")}.`);
    demand(Number.isFinite(value), `The fixed value of ${name} must be a finite number, but is ${value}.`);
    const isDerived = form.parameters[names.indexOf(name) - at.variance]?.derived;
    demand(!isDerived, `In ${label}, ${name} follows from the other parameters. Fix one of those instead.`);
  }
}

export function garchModel(specification: GarchSpecification, regressors: RegressorNames = {}): GarchModel {
  const { variance = "garch", mean = "constant", inMean = "none", ar = 0, ma = 0 } = specification;
  const { distribution = "normal", startUp = "presample", fixed = {} } = specification;
  const { meanRegressors = [], varianceRegressors = [] } = regressors;
  const kind = varianceKind(variance);
  const { p = kind.defaults.p, q = kind.defaults.q, asymmetry = kind.defaults.asymmetry } = specification;
  checkChoice(mean, "mean", ["zero", "constant"]);
  checkChoice(inMean, "in-mean term", ["none", "volatility", "variance"]);
  const family = innovationsOf(distribution);
  checkChoice(startUp, "start-up rule", ["presample", "backcast", "first-variance"]);
  checkCount(p, "p");

  for (const [name, count] of Object.entries({ q, ar, ma, asymmetry })) checkCount(count, name, 0);

  const form = kind.build({ p, q, asymmetry });
  demand(inMean === "none" || form.takesPremium, `${form.label} has no in-mean form. Leave out inMean, or use "gjr".`);
  demand(inMean === "none" || ma === 0, "An in-mean term cannot be combined with ma. Use ar in its place.");

  const names = mean === "constant" ? ["c"] : [];
  const place = (group: string[]): number => names.push(...group) - group.length;
  const at = {
    phi: place(numbered("phi", ar)),
    theta: place(numbered("theta", ma)),
    regressors: place(meanRegressors.map((name) => `mean.${name}`)),
    lambda: place(inMean === "none" ? [] : ["lambda"]),
    variance: place([
      ...form.parameters.map(({ name }) => name),
      ...varianceRegressors.map((name) => `variance.${name}`),
    ]),
    shape: place(family.shapes.map(({ name }) => name)),
  };
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  demand(!twice, `Two parameters are called "${twice}". Give that of ${form.label} another name.`);

  const suffix = (meanRegressors.length + varianceRegressors.length > 0 ? "-X" : "") + (inMean === "none" ? "" : "-M");
  const label = `${meanLabel(ar, ma)}${form.label}${suffix}, ${family.label.replaceAll(" ", "-")}`;
  const premiumPower = { none: 0, volatility: 1, variance: 2 }[inMean];
  const chosen = { variance, p, q, asymmetry, mean, ar, ma, inMean, distribution, startUp, fixed };
  const model = { ...chosen, meanRegressors, varianceRegressors, label, names, family, kind, form, premiumPower, at };
  checkFixed(model);

  return model;
}

export function specificationOf(model: GarchModel): Required<GarchSpecification> {
  const { variance, p, q, asymmetry, mean, ar, ma, inMean, distribution, startUp, fixed } = model;
  return { variance, p, q, asymmetry, mean, ar, ma, inMean, distribution, startUp, fixed };
}

export function weightsOf({ at }: GarchModel, theta: readonly number[]): Weights {
  return theta.slice(at.variance, at.shape);
}

export function shocksOf({ at, family }: GarchModel, theta: readonly number[]): Shocks {
  return family.law(theta.slice(at.shape));
}

export function persistenceOf(model: GarchModel, theta: readonly number[]): number {
  return model.form.persistence(weightsOf(model, theta), shocksOf(model, theta));
}

/** Whether the persistence is 1 or more, where the model does not make it 1. */
export function lacksLongRun({ form }: GarchModel, persistence: number): boolean {
  return form.integrated ? persistence > 1 + 1e-9 : persistence >= 1;
}

/** The parameters of the returns times `factor`. */
export function rescaled(model: GarchModel, theta: readonly number[], factor: number): number[] {
  const { at, form, premiumPower } = model;
  const result = [
    ...theta.slice(0, at.variance),
    ...form.rescaled(weightsOf(model, theta), factor),
    ...theta.slice(at.shape),
  ];
  for (const i of [...range(0, at.phi), ...range(at.regressors, at.lambda)]) result[i] *= factor;
  if (premiumPower === 2) result[at.lambda] /= factor;

  return result;
}

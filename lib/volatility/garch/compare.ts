import type { InnovationName } from "../../distributions/laws/catalogue.ts";
import { checkChoice, demand, finiteSample, InputError } from "../../numeric/checks.ts";
import { type OfKind, ofKind } from "../../numeric/kinds.ts";
import { type Data, valuesOf, withDates } from "../../series/dated.ts";
import { fitGarch, type GarchFit } from "./fit.ts";
import { garchModel, type GarchSpecification } from "./model.ts";
import type { VarianceName } from "./variance/catalogue.ts";
import type { VarianceDefinition } from "./variance/custom.ts";

type Choices<T> = T | readonly T[];

/** Each is one value or a list. Every combination is fitted, but for orders that a variance model does not have. */
export interface GarchGridOptions extends Pick<GarchSpecification, "mean" | "startUp"> {
  /** Default: "garch", "gjr", "egarch", "aparch", "component" and "figarch". */
  variance?: Choices<VarianceName | VarianceDefinition>;
  /** Default: "normal" and "t". */
  distribution?: Choices<InnovationName>;
  p?: Choices<number>;
  q?: Choices<number>;
  ar?: Choices<number>;
  ma?: Choices<number>;
  /** Default "bic". */
  criterion?: "aic" | "bic" | "hqic";
}

/** @category Volatility */
export interface RankedFit
  extends Pick<GarchFit, "model" | "logLikelihood" | "aic" | "bic" | "hqic">, OfKind<"ranked-fit"> {
  /** How many were estimated. */
  readonly parameters: number;
  /** How far the criterion lies above the best. */
  readonly behind: number;
  /** The fit's serious warnings. One that has any is ranked last. */
  readonly doubt: string;
  /** It is no column of a table. */
  readonly fit: GarchFit;
}

const VARIANCES: readonly VarianceName[] = ["garch", "gjr", "egarch", "aparch", "component", "figarch"];

function combinations(choices: Readonly<Record<string, unknown>>): object[] {
  const given = Object.entries(choices).filter(([, values]) => values !== undefined);
  return given.reduce<object[]>(
    (all, [key, values]) => all.flatMap((one) => [values].flat().map((value) => ({ ...one, [key]: value }))),
    [{}],
  );
}

/** The combinations that are models. A value that makes none at all is an error. */
function modelsOf(grid: readonly GarchSpecification[]): GarchSpecification[] {
  const problems = grid.map((specification) => {
    try {
      return void garchModel(specification);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  const models = grid.filter((_, i) => !problems[i]);
  const isUsed = ([key, value]: [string, unknown]): boolean =>
    models.some((model) => model[key as keyof GarchSpecification] === value);
  const useless = grid.findIndex((specification) => !Object.entries(specification).every(isUsed));
  if (useless >= 0) throw problems[useless];

  return models;
}

/**
 * Fits a grid of models to the same days, and ranks them by an information criterion.
 * @example
 * ```ts
 * import { compareGarch, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const ranking = compareGarch(returns, { variance: ["garch", "gjr", "egarch"] });
 * console.log(ranking, ranking[0].fit);
 * ```
 * @category Volatility
 */
export function compareGarch(returns: Data, options: GarchGridOptions = {}): RankedFit[] {
  const { variance = VARIANCES, distribution = ["normal", "t"], criterion = "bic" } = options;
  const { p, q, ar, ma, mean, startUp } = options;
  checkChoice(criterion, "criterion", ["aic", "bic", "hqic"]);

  const models = modelsOf(combinations({ variance, distribution, p, q, ar, ma, mean, startUp }));
  demand(models.length > 0, "The grid is empty. Give each option at least one value.");

  const values = finiteSample(valuesOf(returns), "A comparison of models");
  const longest = Math.max(...models.map((model) => model.ar ?? 0));
  const fits = models.map((model) => withDates(returns, fitGarch(values.subarray(longest - (model.ar ?? 0)), model)));
  const inDoubt = (fit: GarchFit): number => Math.sign(fit.seriousWarnings.length);
  fits.sort((a, b) => inDoubt(a) - inDoubt(b) || a[criterion] - b[criterion]);

  return fits.map((fit) => {
    const { model, logLikelihood, aic, bic, hqic } = fit;
    const behind = fit[criterion] - fits[0][criterion];
    const row = {
      model,
      parameters: fit.freeParameters,
      logLikelihood,
      aic,
      bic,
      hqic,
      behind,
      doubt: fit.seriousWarnings.join(". "),
    };
    return Object.defineProperty(ofKind("ranked-fit", row), "fit", { value: fit }) as RankedFit;
  });
}

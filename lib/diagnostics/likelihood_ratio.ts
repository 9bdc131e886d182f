import { demand } from "../numeric/checks.ts";
import { type AnyFit, chiSquaredTest, type Fit, type Test } from "../numeric/results.ts";
import { chiSquaredSurvival } from "../numeric/special.ts";

export interface LikelihoodRatioOptions {
  /** One of the restrictions puts a parameter on its bound, as α₂ = 0 or ν = ∞ does. Default false. */
  boundary?: boolean;
}

/** A factor of 100 in the data moves the log-likelihood by 4.6 for each observation. */
const GAIN_OF_A_UNIT = 4;

function freeParameters({ aic, logLikelihood }: Fit): number {
  return Math.round(aic / 2 + logLikelihood);
}

/**
 * Twice the gain in log-likelihood from a model to a larger one that holds it as a special case, against χ². On a bound
 * the law is an equal mixture of that χ² and the one with a degree less. That the models are nested is not checked.
 * @example
 * ```ts
 * import { fitGarch, likelihoodRatio, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(likelihoodRatio(fitGarch(returns), fitGarch(returns, { variance: "gjr" })));
 * ```
 * @category Diagnostics
 */
export function likelihoodRatio(
  restricted: Fit,
  general: Fit,
  { boundary = false }: LikelihoodRatioOptions = {},
): Test & { readonly degrees: number } {
  const fits: AnyFit[] = [restricted, general];
  const byLoss = fits.find((fit) => fit?.loss);
  demand(
    !byLoss,
    `${byLoss?.model} is fitted by its ${byLoss?.loss?.name}, and has no likelihood. ` +
      "Roll both models, and compare their losses with dieboldMariano.",
  );
  demand(
    !fits.some((fit) => fit instanceof Object && "method" in fit && fit.method === "l-moments"),
    "L-moments do not maximise the likelihood. Leave out the method.",
  );
  demand(
    fits.every((fit) => Number.isFinite(fit?.logLikelihood)),
    "A likelihood ratio needs two fits: the restricted, and then the general.",
  );
  demand(
    restricted.observations === general.observations,
    `The fits cover ${restricted.observations} and ${general.observations} observations. Fit both to the same days: ` +
      "a model with fewer AR terms needs its first returns left out.",
  );
  demand(
    !fits.some((fit) => "isQuasi" in fit && fit.isQuasi),
    'A quasi-likelihood has no χ² ratio. Use method: "likelihood".',
  );
  demand(fits.every(({ converged }) => converged), "A fit did not converge, so its likelihood is not the maximum.");

  const degrees = freeParameters(general) - freeParameters(restricted);
  const statistic = 2 * (general.logLikelihood - restricted.logLikelihood);
  demand(
    degrees > 0,
    `${general.model} has no more parameters than ${restricted.model}. Give the restricted model first.`,
  );
  demand(
    statistic > -0.1,
    `${general.model} fits worse than ${restricted.model}, so it does not hold that model, or the data differ. Compare them by AIC.`,
  );
  demand(
    statistic / 2 < GAIN_OF_A_UNIT * general.observations,
    "The likelihoods are so far apart that one fit seems to be in percent and the other in fractions. Fit both to the same numbers.",
  );

  const test = chiSquaredTest(
    "Likelihood ratio",
    `${restricted.model} is as good as ${general.model}`,
    statistic,
    degrees,
  );
  // χ² with no degree of freedom is the constant 0.
  const withOneLess = degrees > 1 ? chiSquaredSurvival(test.statistic, degrees - 1) : Number(test.statistic === 0);

  return { ...test, pValue: boundary ? (test.pValue + withOneLess) / 2 : test.pValue, degrees };
}

import { cramerVonMisesStatistic, kolmogorovSmirnov } from "../../diagnostics/goodness_of_fit.ts";
import { moments } from "../../diagnostics/moments.ts";
import { shapiroWilk } from "../../diagnostics/normality.ts";
import { ljungBox } from "../../diagnostics/portmanteau.ts";
import { normal } from "../../distributions/laws/normal.ts";
import { fitGpd, type GpdFit } from "../../extremes/peaks.ts";
import { affine, sorted } from "../../numeric/arrays.ts";
import { finiteSample, type Vector } from "../../numeric/checks.ts";
import { scaleReturns } from "../../volatility/garch/data.ts";
import { garchFiltered } from "../../volatility/garch/filter.ts";
import { garchModel } from "../../volatility/garch/model.ts";
import { thesisMean } from "./filter.ts";
import { climb, thesisResiduals } from "./garch_search.ts";

/** The stages of the worked example, from which all its printed figures follow. */
export interface Example {
  readonly losses: Vector;
  /** The standardised residuals of the GARCH. */
  readonly residuals: Vector;
  readonly tail: GpdFit;
  /** Tomorrow's, at 1%, as losses. */
  readonly risk: { readonly var: number; readonly es: number };
}

const LAGS = 15;
const LARGEST_SHAPIRO_SAMPLE = 5000;

/**
 * The worked example by the thesis's conventions: a first loss of 0, a GARCH(1,1), and its software's start.
 * @category Study
 */
export function replayExample(given: Vector, threshold: number): Example {
  const losses = Float64Array.from([0, ...finiteSample(given, "The worked example")]);
  const { shocks, next } = thesisMean(losses);

  // The thesis states its order, (1, 1). The digits that it prints need its software's start of the variance.
  const specification = { p: 1, q: 1, startUp: "first-variance" } as const;
  const data = scaleReturns(shocks, garchModel({ ...specification, mean: "zero" }));
  const garch = climb(data, specification);
  const { volatility } = garchFiltered(garch, data);
  const residuals = thesisResiduals(garch);

  const { mean, standardDeviation } = moments(residuals, { unbiased: true });
  const tail = fitGpd(affine(residuals, 1 / standardDeviation, -mean / standardDeviation), {
    threshold,
    errors: "expected",
  });
  const asLoss = (x: number): number => next + volatility * (mean + standardDeviation * x);
  const risk = tail.risk(0.01);

  return { losses, residuals, tail, risk: { var: asLoss(risk.var), es: asLoss(risk.es) } };
}

/** The figures that the thesis prints for its example, by exhibit and id. */
export function exampleFigures(
  { losses, residuals, tail, risk }: Example,
): Record<string, Record<string, number | null>> {
  const x = finiteSample(losses, "The losses");
  const z = finiteSample(residuals, "The residuals");
  const squared = (values: Float64Array): Float64Array => values.map((value) => value * value);
  const { skewness, kurtosis } = moments(z, { unbiased: true });

  return {
    "Unnumbered table (4.2a)": {
      "ljung-box": ljungBox(x, LAGS).statistic,
      "ljung-box-squared": ljungBox(squared(x), LAGS).statistic,
    },
    "Unnumbered table (4.2b)": {
      "residual.ljung-box": ljungBox(z, LAGS).statistic,
      "residual.ljung-box-squared": ljungBox(squared(z), LAGS).statistic,
    },
    "Unnumbered table (4.2c)": {
      "residual.shapiro": shapiroWilk(z.subarray(-LARGEST_SHAPIRO_SAMPLE)).statistic,
      "residual.ks": kolmogorovSmirnov(z, normal()).statistic,
    },
    "Unnumbered table (4.2d)": { "residual.skewness": skewness, "residual.excess-kurtosis": kurtosis - 3 },
    "Unnumbered table (4.2e)": {
      "gpd.scale": tail.parameters.scale,
      "gpd.shape": tail.parameters.shape,
      "gpd.scale-se": tail.standardErrors.scale ?? null,
      "gpd.shape-se": tail.standardErrors.shape ?? null,
    },
    "Unnumbered table (4.2f)": { "gpd.cvm": cramerVonMisesStatistic(sorted(tail.sample), tail.law) },
    "Unnumbered table (4.2g)": { "var": risk.var, "es": risk.es },
  };
}

import type { Distribution } from "../distributions/distribution.ts";
import { gev, type GevParameters } from "../distributions/extreme_value.ts";
import { affine } from "../numeric/arrays.ts";
import { checkCount, demand, finiteSample, type Vector } from "../numeric/checks.ts";
import { scaledCovariance } from "../numeric/covariance.ts";
import { invertPositive } from "../numeric/matrix.ts";
import { type Fit, makeFit, withWarnings } from "../numeric/results.ts";
import { type AsOf, type Data, type HasDates, type IfDated, valuesOf, withDates } from "../series/dated.ts";
import type { DatedSeries } from "../series/series.ts";
import { calendarMaxima, type CalendarPeriod } from "./calendar_blocks.ts";
import { type Covariates, fitWithCovariates, hasCovariates } from "./covariates.ts";
import { coldGevSearch, type ShapeRange, standardiseMaxima } from "./gev_search.ts";
import { type ExtremeMethod, fitByLMoments } from "./l_moments.ts";
import { TAIL_PARAMETERS } from "./parameters.ts";
import { shapeWarnings } from "./shape_warnings.ts";

export interface BlockOptions {
  /** The values skipped before the first block. Default 0. */
  offset?: number;
}

function maximaOf(values: Vector, size: number, offset: number): Float64Array {
  checkCount(size, "The block size");
  checkCount(offset, "The offset", 0);
  const x = finiteSample(values, `Taking maxima of blocks of ${size}`, size + offset);
  const maxima = new Float64Array(Math.floor((x.length - offset) / size)).fill(-Infinity);
  for (let block = 0; block < maxima.length; block++) {
    const first = offset + block * size;
    for (let t = first; t < first + size; t++) maxima[block] = Math.max(maxima[block], x[t]);
  }

  return maxima;
}

/**
 * The largest value of each run of `size`, or of each calendar period, dated by its first day. An incomplete last block
 * is dropped, and so is a first or last period with less than 80% of the usual days.
 * @category Extremes
 */
export function blockMaxima(values: DatedSeries, size: number | CalendarPeriod, options?: BlockOptions): DatedSeries;
/** The largest value of each run of `size`. An incomplete last block is dropped. */
export function blockMaxima(values: Vector, size: number, options?: BlockOptions): Float64Array;
export function blockMaxima(
  values: Vector | DatedSeries,
  size: number | CalendarPeriod,
  { offset = 0 }: BlockOptions = {},
): Float64Array | DatedSeries {
  if (typeof size === "string") {
    demand(offset === 0, "Calendar blocks have no offset. Cut the series with between().");
    return calendarMaxima(values as DatedSeries, size);
  }
  if (!(values instanceof Object && "dates" in values)) return maximaOf(values, size, offset);

  const maxima = maximaOf(values.values, size, offset);
  return { name: values.name, dates: Array.from(maxima, (_, i) => values.dates[offset + i * size]), values: maxima };
}

/**
 * The largest daily loss in each block of `size` returns, dated by the block's first day.
 * @example
 * ```ts
 * import { logReturns, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * console.log(maxima.dates[0], maxima.values[0]);
 * ```
 * @category Extremes
 */
export function worstLosses(
  returns: DatedSeries,
  size: number | CalendarPeriod,
  options: BlockOptions = {},
): DatedSeries {
  demand(returns?.dates, "worstLosses needs dated returns. For a plain array of losses, use blockMaxima.");
  return blockMaxima({ ...returns, values: affine(returns.values, -1) }, size, options);
}

/** @category Extremes */
export interface GevFit extends Fit<keyof GevParameters> {
  readonly kind: "gev-fit";
  readonly family: "gev";
  /** With covariates, the sample and the law are as they would be with all covariates at 0. */
  readonly sample: Float64Array;
  /** The fitted law of a maximum. */
  readonly law: Distribution;
  /** Those that were given. */
  readonly covariates?: Covariates;
  /** Present if it was not the likelihood. */
  readonly method?: ExtremeMethod;
}

export interface GevOptions {
  /** The lowest and highest shape that the likelihood may choose. Default: from −1 to 5. */
  shapeRange?: ShapeRange;
  /** Series by name, with a value for each maximum. Their coefficients are called "location.NAME" and "scale.NAME". */
  covariates?: Covariates;
  /** "l-moments" matches the sample's L-moments, and takes no covariates. Default "likelihood". */
  method?: ExtremeMethod;
}

const OF_GEV = { kind: "gev-fit", family: "gev" } as const;

function estimateGev(maxima: Vector, options: GevOptions): GevFit {
  const { shapeRange = [-1, 5], covariates = {}, method = "likelihood" } = options;
  if (method === "l-moments") {
    const fit = fitByLMoments(finiteSample(maxima, "A fit by L-moments", 0), covariates, OF_GEV);
    return withWarnings(fit, options.shapeRange ? ["L-moments ignore shapeRange."] : []);
  }
  if (hasCovariates(covariates)) {
    return fitWithCovariates(estimateGev(maxima, { shapeRange }), covariates, OF_GEV, shapeRange);
  }

  demand(shapeRange[0] >= -1 && shapeRange[0] < shapeRange[1], "The shape's range must rise, from −1 or more.");
  const { values, centre, scale } = standardiseMaxima(maxima, "A GEV fit", 10);
  const { x, value, converged, curvature } = coldGevSearch(values, shapeRange);

  const parameters = { location: centre + scale * x[0], scale: scale * x[1], shape: x[2] };
  const held = shapeRange.includes(x[2]) ? [`The shape is held at ${x[2]}, the end of its range.`] : [];

  return makeFit({
    kind: "gev-fit",
    model: "GEV",
    parameters,
    errorKind: "observed information",
    ...TAIL_PARAMETERS,
    logLikelihood: value - values.length * Math.log(scale),
    observations: values.length,
    converged: converged && x[2] > -0.999,
    warnings: [...shapeWarnings(x[2]), ...held],
    covariance: () => scaledCovariance(invertPositive(curvature), [scale, scale, 1]),
  }, { family: "gev" as const, sample: new Float64Array(maxima), law: gev(parameters) });
}

/**
 * Fits the GEV law by maximum likelihood, or by L-moments.
 * @example
 * ```ts
 * import { fitGev, logReturns, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * console.log(fitGev(maxima));
 * ```
 * @category Extremes
 */
export function fitGev<Given extends Data>(
  maxima: Given,
  options: GevOptions = {},
): GevFit & IfDated<Given, AsOf & HasDates> {
  return withDates(maxima, estimateGev(valuesOf(maxima), options));
}

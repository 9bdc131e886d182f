import { type Clustering, volatilityClustering } from "../../changepoints/clustering.ts";
import { splitTest } from "../../changepoints/single_break.ts";
import { blockMaxima } from "../../extremes/block_maxima.ts";
import { affine } from "../../numeric/arrays.ts";
import type { SimulationOptions } from "../../numeric/executor.ts";
import type { DatedSeries } from "../../series/series.ts";
import { fitGarch } from "../../volatility/garch/fit.ts";
import { need } from "./omissions.ts";

/** The GEV split test on one series of block maxima. */
export type ExtremeBreak = {
  readonly maximaOf: "losses" | "GARCH residuals";
  /** The first day after the best split. */
  readonly bestSplit: string;
  readonly gain: number;
  readonly pValue: number;
};

const BLOCK = 20;
const FEWEST_RETURNS = 48 * BLOCK;
const MOST_RETURNS = 250 * BLOCK;

/**
 * Tests the worst loss in each 20 days of the last 5000 returns for one break: as it is, against a null with volatility
 * clustering, and after a GARCH filter.
 * @category Forecasts of risk
 */
export async function extremeBreaks(returns: DatedSeries, options: SimulationOptions = {}): Promise<ExtremeBreak[]> {
  const count = returns.values.length;
  need(FEWEST_RETURNS, count);
  const length = Math.min(MOST_RETURNS, count - count % BLOCK);
  const sample = returns.values.slice(-length);
  const dates = returns.dates.slice(-length);

  const test = async (values: Float64Array, clustering?: Clustering): Promise<Omit<ExtremeBreak, "maximaOf">> => {
    const maxima = blockMaxima(affine(values, -1), BLOCK);
    const { split, statistic, pValue } = await splitTest(maxima, { ...options, clustering });
    return { bestSplit: dates[BLOCK * split], gain: statistic, pValue };
  };

  return [
    { maximaOf: "losses", ...await test(sample, volatilityClustering(sample, { block: BLOCK })) },
    { maximaOf: "GARCH residuals", ...await test(fitGarch(sample).residuals) },
  ];
}

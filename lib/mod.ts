/**
 * Tailbook's estimators: pure functions of arrays, for Deno, Node and the browser.
 *
 * Returns are log returns as fractions. VaR and ES are positive losses. `level` is the tail probability. A positive GEV
 * or GPD shape is a heavy tail.
 *
 * @module
 */

// Numbers
export {
  affine,
  correlation,
  linspace,
  mean,
  minBy,
  quantile,
  range,
  standardDeviation,
  sum,
} from "./numeric/arrays.ts";
export { InputError, type Vector } from "./numeric/checks.ts";
export type { Executor, SimulationOptions } from "./numeric/executor.ts";
export { portable } from "./numeric/portable.ts";
export { type Random, randomStream } from "./numeric/random.ts";
export type { Fit, SimulatedTest, Test } from "./numeric/results.ts";
export { chiSquaredQuantile } from "./numeric/special.ts";

// Series
export type { ReadOptions } from "./series/reading/options.ts";

export { type Reading, readPrices } from "./series/reading/read_prices.ts";
export { align, between, type DatedSeries, decimalYear, logReturns } from "./series/series.ts";

// Distributions
export { type Distribution, type Innovation, locationScale, sample } from "./distributions/distribution.ts";
export { gev, gpd } from "./distributions/extreme_value.ts";
export { ged, normal, skewT, studentT } from "./distributions/innovations.ts";

// Diagnostics
export { binomialTest } from "./diagnostics/binomial.ts";
export { acf, cornerTable, pacf } from "./diagnostics/correlogram.ts";
export {
  andersonDarling,
  chiSquaredFit,
  chiSquaredHomogeneity,
  kolmogorovSmirnov,
  probabilityPoints,
} from "./diagnostics/goodness_of_fit.ts";
export { detrend, leastSquares } from "./diagnostics/least_squares.ts";
export { moments } from "./diagnostics/moments.ts";
export { jarqueBera, shapiroWilk } from "./diagnostics/normality.ts";
export { archLm, correctedPortmanteau, ljungBox } from "./diagnostics/portmanteau.ts";
export { adf } from "./diagnostics/unit_root.ts";

// Volatility
export { type ArmaFit, fitArma } from "./volatility/arma/fit.ts";
export { selectArma } from "./volatility/arma/select.ts";
export { ewmaFilter, ewmaVolatility } from "./volatility/ewma.ts";
export type { Filtered, VolatilityFilter } from "./volatility/filter.ts";
export { fitGarch, garchFilter, type GarchFit, type GarchOptions, simulateGarch } from "./volatility/garch/fit.ts";
export type { GarchSpecification } from "./volatility/garch/model.ts";
export { selectGarch } from "./volatility/garch/select.ts";
export { selectedFilter } from "./volatility/selected_filter.ts";
export { fitSv, simulateSv, svFilter, type SvFit, type SvOptions } from "./volatility/stochastic/fit.ts";
export { svParticleFilter } from "./volatility/stochastic/particle_filter.ts";

// Extremes
export { blockMaxima, fitGev, type GevFit } from "./extremes/block_maxima.ts";
export { decluster, extremalIndex } from "./extremes/clusters.ts";
export { extremeFitTest } from "./extremes/fit_tests.ts";
export { fitLogistic, logisticLogDensity, simulateLogistic, toUnitFrechet } from "./extremes/logistic.ts";
export { fitGpd, type GpdFit, gpdPath, type TailSize } from "./extremes/peaks.ts";
export { type Interval, returnLevel, shapeInterval, shapeProfile } from "./extremes/profile.ts";
export { chooseThreshold, hill, meanExcess, parameterStability } from "./extremes/thresholds.ts";

// Change points
export { scanSplits } from "./changepoints/scan.ts";
export { type HomogeneityTest, segment, type Segmentation } from "./changepoints/segmentation.ts";
export { breakConfidenceSet, simulateSplitGains, splitTest } from "./changepoints/split_test.ts";
export { scanWindows, windowTest } from "./changepoints/window_test.ts";

// Copulas
export type { Copula } from "./copulas/copula.ts";
export { nearestCorrelation } from "./copulas/correlation.ts";
export { claytonCopula } from "./copulas/families/clayton.ts";
export {
  comonotoneCopula,
  countermonotoneCopula,
  fgmCopula,
  independenceCopula,
  marshallOlkinCopula,
} from "./copulas/families/elementary.ts";
export { gaussianCopula, tCopula } from "./copulas/families/elliptical.ts";
export { frankCopula } from "./copulas/families/frank.ts";
export { gumbelCopula } from "./copulas/families/gumbel.ts";
export { rotatedCopula, survivalCopula } from "./copulas/families/reflected.ts";
export type { CopulaFamily } from "./copulas/fitting/catalogue.ts";
export type { CopulaMethod } from "./copulas/fitting/estimate.ts";
export { type CopulaFit, fitCopula } from "./copulas/fitting/fit.ts";
export { fitJoint } from "./copulas/fitting/joint.ts";
export {
  empiricalCopula,
  empiricalTailDependence,
  kendallTau,
  pseudoObservations,
  spearmanRho,
} from "./copulas/ranks.ts";
export { compareCopulas, copulaFitTest, empiricalKendallFunction, kendallFunction } from "./copulas/selection.ts";

// Forecasts
export { copulaForecaster } from "./risk/copula_forecaster.ts";
export { type ForecastDay, type Forecaster, forecastRisk, type Risk } from "./risk/forecaster.ts";
export {
  blockMaximaForecaster,
  constantFilter,
  filteredForecaster,
  historicalSimulation,
  monteCarlo,
  peaksOverThreshold,
  varianceCovariance,
} from "./risk/forecasters.ts";
export { horizonRisk, riskInterval } from "./risk/garch_risk.ts";
export { type Portfolio, portfolioReturns } from "./risk/portfolio.ts";
export { pickForecast, rollForecasts, type RollingForecast, type RollingOptions } from "./risk/rolling.ts";
export {
  blockMaximaTail,
  dowdShortfall,
  empiricalTail,
  lawRisk,
  parametricTail,
  paretoTail,
  type TailModel,
} from "./risk/tails.ts";

// Backtests and comparison
export { baselCapital, trafficLight } from "./risk/backtests/basel.ts";
export {
  conditionalCoverage,
  dynamicQuantile,
  independence,
  kupiec,
  type VarRecord,
  violations,
} from "./risk/backtests/coverage.ts";
export { durationTest, timeBetweenFailures } from "./risk/backtests/durations.ts";
export { acerbiSzekelyTest, mcneilFreyTest, type ShortfallRecord } from "./risk/backtests/shortfall.ts";
export { type Backtest, backtest } from "./risk/backtests/summary.ts";
export { angelidisDegiannakisLoss, fisslerZiegelLoss, lopezLoss, quantileLoss } from "./risk/comparison/losses.ts";
export { followBest } from "./risk/comparison/switching.ts";
export { dieboldMariano, modelConfidenceSet } from "./risk/comparison/tests.ts";

// Cash flows, the VaR trade-off and credit
export {
  type CashFlow,
  copulaQuantiles,
  flowCorrelation,
  lowerBoundQuantiles,
  simulatedQuantiles,
  upperBoundQuantiles,
} from "./risk/cash_flows.ts";
export {
  type CreditPortfolio,
  defaultDistribution,
  jointSurvival,
  kthToDefault,
  simulateDefaultTimes,
  trancheLoss,
} from "./risk/credit.ts";
export { calibrateDiagonal, tradeOffCurve } from "./risk/trade_off.ts";

// deno-fmt-ignore-file
// deno-lint-ignore-file no-unused-vars
// Written by `npm run format` from the declarations that have a @category. Do not edit.
import { copulaQuantiles as _copulaQuantiles, flowCorrelation as _flowCorrelation, lowerBoundQuantiles as _lowerBoundQuantiles, simulatedQuantiles as _simulatedQuantiles, type CashFlow, upperBoundQuantiles as _upperBoundQuantiles } from "../applications/cash_flows.ts";
import { defaultDistribution as _defaultDistribution, jointSurvival as _jointSurvival, kthToDefault as _kthToDefault, simulateDefaultTimes as _simulateDefaultTimes, trancheLoss as _trancheLoss, type CreditPortfolio } from "../applications/credit.ts";
import { calibrateDiagonal as _calibrateDiagonal, tradeOffCurve as _tradeOffCurve } from "../applications/trade_off.ts";
import { breakConfidenceSet as _breakConfidenceSet, type BreakSet, type BreakSetOptions } from "../changepoints/break_set.ts";
import { scanWindows as _scanWindows, type WindowOptions, type WindowScan, windowTest as _windowTest } from "../changepoints/changed_window.ts";
import { type Clustering, type ClusteringOptions, type NullOptions, type Warned, volatilityClustering as _volatilityClustering } from "../changepoints/clustering.ts";
import { scanSplits as _scanSplits, type ScanOptions, type SplitScan } from "../changepoints/scan.ts";
import { segment as _segment, type HomogeneityTest, type Segmentation, type SegmentationOptions } from "../changepoints/segmentation.ts";
import { simulateSplitGains as _simulateSplitGains, splitTest as _splitTest, stretchTest as _stretchTest, type Regime, type SplitOptions, type SplitTest } from "../changepoints/single_break.ts";
import { compareCopulas as _compareCopulas, type CopulaCandidate } from "../copulas/compare.ts";
import { type Copula, type Point } from "../copulas/copula.ts";
import { nearestCorrelation as _nearestCorrelation } from "../copulas/correlation.ts";
import { fitDcc as _fitDcc, type DccFit, type DccOptions } from "../copulas/dynamic/fit.ts";
import { claytonCopula as _claytonCopula } from "../copulas/families/clayton.ts";
import { comonotoneCopula as _comonotoneCopula, countermonotoneCopula as _countermonotoneCopula, fgmCopula as _fgmCopula, independenceCopula as _independenceCopula, marshallOlkinCopula as _marshallOlkinCopula, type Dimension } from "../copulas/families/elementary.ts";
import { gaussianCopula as _gaussianCopula, tCopula as _tCopula } from "../copulas/families/elliptical.ts";
import { frankCopula as _frankCopula } from "../copulas/families/frank.ts";
import { gumbelCopula as _gumbelCopula } from "../copulas/families/gumbel.ts";
import { bb1Copula as _bb1Copula, bb7Copula as _bb7Copula, joeCopula as _joeCopula } from "../copulas/families/joe.ts";
import { rotatedCopula as _rotatedCopula, survivalCopula as _survivalCopula } from "../copulas/families/reflected.ts";
import { type CopulaFamily } from "../copulas/fitting/catalogue.ts";
import { type CopulaMethod } from "../copulas/fitting/estimate.ts";
import { fitCopula as _fitCopula, type CopulaFit, type CopulaOptions } from "../copulas/fitting/fit.ts";
import { fitJoint as _fitJoint, type JointFit, type JointOptions } from "../copulas/fitting/joint.ts";
import { copulaFitTest as _copulaFitTest } from "../copulas/goodness_of_fit.ts";
import { empiricalKendallFunction as _empiricalKendallFunction, kendallFunction as _kendallFunction } from "../copulas/level_curves.ts";
import { empiricalCopula as _empiricalCopula, empiricalTailDependence as _empiricalTailDependence, kendallTau as _kendallTau, pseudoObservations as _pseudoObservations, spearmanRho as _spearmanRho, type Columns } from "../copulas/ranks.ts";
import { fitVine as _fitVine, type VineFit, type VineOptions } from "../copulas/vine/fit.ts";
import { binomialTest as _binomialTest } from "../diagnostics/binomial.ts";
import { acf as _acf, cornerTable as _cornerTable, pacf as _pacf } from "../diagnostics/correlogram.ts";
import { durbinWatson as _durbinWatson } from "../diagnostics/durbin_watson.ts";
import { berkowitzTest as _berkowitzTest } from "../diagnostics/forecast_law.ts";
import { andersonDarling as _andersonDarling, chiSquaredFit as _chiSquaredFit, chiSquaredHomogeneity as _chiSquaredHomogeneity, kolmogorovSmirnov as _kolmogorovSmirnov, probabilityPoints as _probabilityPoints, type ProbabilityPoint } from "../diagnostics/goodness_of_fit.ts";
import { detrend as _detrend, leastSquares as _leastSquares, type Detrended, type LeastSquaresFit } from "../diagnostics/least_squares.ts";
import { likelihoodRatio as _likelihoodRatio, type LikelihoodRatioOptions } from "../diagnostics/likelihood_ratio.ts";
import { moments as _moments, type Moments } from "../diagnostics/moments.ts";
import { jarqueBera as _jarqueBera, shapiroWilk as _shapiroWilk } from "../diagnostics/normality.ts";
import { archLm as _archLm, correctedPortmanteau as _correctedPortmanteau, ljungBox as _ljungBox } from "../diagnostics/portmanteau.ts";
import { adf as _adf, type AdfOptions, type AdfTest } from "../diagnostics/unit_root.ts";
import { locationScale as _locationScale, sample as _sample, type Distribution, type Innovation } from "../distributions/distribution.ts";
import { gev as _gev, gpd as _gpd, type GevParameters, type GpdParameters } from "../distributions/extreme_value.ts";
import { ged as _ged } from "../distributions/laws/ged.ts";
import { normal as _normal } from "../distributions/laws/normal.ts";
import { skewT as _skewT } from "../distributions/laws/skew_student.ts";
import { studentT as _studentT } from "../distributions/laws/student.ts";
import { blockMaxima as _blockMaxima, fitGev as _fitGev, type BlockOptions, type GevFit, type GevOptions, worstLosses as _worstLosses } from "../extremes/block_maxima.ts";
import { type CalendarPeriod } from "../extremes/calendar_blocks.ts";
import { decluster as _decluster, extremalIndex as _extremalIndex, type Cluster } from "../extremes/clusters.ts";
import { extremeFitTest as _extremeFitTest, type ExtremeFitTestOptions } from "../extremes/fit_tests.ts";
import { lMoments as _lMoments } from "../extremes/l_moments.ts";
import { fitLogistic as _fitLogistic, logisticLogDensity as _logisticLogDensity, simulateLogistic as _simulateLogistic, toUnitFrechet as _toUnitFrechet } from "../extremes/logistic.ts";
import { fitGpd as _fitGpd, gpdPath as _gpdPath, type GpdFit, type GpdOptions, type ParetoTail, type TailSize } from "../extremes/peaks.ts";
import { shapeInterval as _shapeInterval, shapeProfile as _shapeProfile, type ExtremeFit } from "../extremes/profile.ts";
import { returnLevel as _returnLevel, returnLevels as _returnLevels, type ReturnLevelOptions } from "../extremes/return_levels.ts";
import { semiparametricLaw as _semiparametricLaw, type SemiparametricLaw } from "../extremes/semiparametric.ts";
import { chooseThreshold as _chooseThreshold, hill as _hill, meanExcess as _meanExcess, parameterStability as _parameterStability, type AtThreshold, type ThresholdChoice } from "../extremes/thresholds.ts";
import { correlation as _correlation, linspace as _linspace, mean as _mean, minBy as _minBy, quantile as _quantile, range as _range, standardDeviation as _standardDeviation, sum as _sum } from "../numeric/arrays.ts";
import { type Vector } from "../numeric/checks.ts";
import { type SimulationOptions } from "../numeric/executor.ts";
import { type Interval } from "../numeric/intervals.ts";
import { type OfKind } from "../numeric/kinds.ts";
import { type Matrix } from "../numeric/matrix.ts";
import { portable as _portable } from "../numeric/portable.ts";
import { randomStream as _randomStream, type Random } from "../numeric/random.ts";
import { type Fit, type SimulatedTest, type Test } from "../numeric/results.ts";
import { chiSquaredQuantile as _chiSquaredQuantile } from "../numeric/special.ts";
import { assessRisk as _assessRisk, type AnyAssessment, type Assessment, type AssessmentOptions, type OptionsFor } from "../risk/assessment/assess.ts";
import { extremeBreaks as _extremeBreaks, type ExtremeBreak } from "../risk/assessment/breaks.ts";
import { standardModels as _standardModels, type StandardModel, type StandardModels } from "../risk/assessment/models.ts";
import { recommendModel as _recommendModel, type Recommendation, type RecommendationOptions } from "../risk/assessment/recommendation.ts";
import { baselCapital as _baselCapital, trafficLight as _trafficLight, type TrafficLight, type Zone } from "../risk/backtests/basel.ts";
import { conditionalCoverage as _conditionalCoverage, countTest as _countTest, independence as _independence, kupiec as _kupiec, type CoverageTest, violations as _violations } from "../risk/backtests/coverage.ts";
import { durationTest as _durationTest, timeBetweenFailures as _timeBetweenFailures } from "../risk/backtests/durations.ts";
import { dynamicQuantile as _dynamicQuantile, type DynamicQuantileOptions } from "../risk/backtests/dynamic_quantile.ts";
import { acerbiSzekelyTest as _acerbiSzekelyTest, mcneilFreyTest as _mcneilFreyTest } from "../risk/backtests/shortfall.ts";
import { shortfallRegressionTest as _shortfallRegressionTest, type ShortfallRegression, type ShortfallRegressionOptions } from "../risk/backtests/shortfall_regression.ts";
import { type CalibratedTest, type Resampling } from "../risk/backtests/simulation.ts";
import { backtest as _backtest, type Backtest, type BacktestRecord } from "../risk/backtests/summary.ts";
import { angelidisDegiannakisLoss as _angelidisDegiannakisLoss, fisslerZiegelLoss as _fisslerZiegelLoss, lopezLoss as _lopezLoss, quantileLoss as _quantileLoss, type DailyLosses, type Unit } from "../risk/comparison/losses.ts";
import { followBest as _followBest } from "../risk/comparison/switching.ts";
import { dieboldMariano as _dieboldMariano, modelConfidenceSet as _modelConfidenceSet, type ConfidenceSetOptions, type RankedModel } from "../risk/comparison/tests.ts";
import { copulaForecaster as _copulaForecaster, dccForecaster as _dccForecaster, type CopulaForecasterOptions, type DccForecasterOptions } from "../risk/copula_forecaster.ts";
import { coVar as _coVar, type CoVar, type CoVarOptions } from "../risk/covar.ts";
import { type ForecastOptions, type LevelOptions } from "../risk/design.ts";
import { dowdShortfall as _dowdShortfall } from "../risk/dowd.ts";
import { forecastRisk as _forecastRisk, type ModelRisk } from "../risk/forecast_risk.ts";
import { type AnyForecaster, type AnyRisk, type Forecaster, type IfShortfall, type Risk, type RiskAtLevel } from "../risk/forecaster.ts";
import { blockMaximaForecaster as _blockMaximaForecaster, constantFilter as _constantFilter, filteredForecaster as _filteredForecaster, historicalSimulation as _historicalSimulation, monteCarlo as _monteCarlo, peaksOverThreshold as _peaksOverThreshold, varianceCovariance as _varianceCovariance } from "../risk/forecasters.ts";
import { horizonRisk as _horizonRisk, type HorizonOptions } from "../risk/horizon.ts";
import { portfolioReturns as _portfolioReturns, type Portfolio } from "../risk/portfolio.ts";
import { portfolioVar as _portfolioVar, type PortfolioVar } from "../risk/portfolio_var.ts";
import { type ShortfallRecord, type VarRecord } from "../risk/records.ts";
import { riskInterval as _riskInterval, type RiskInterval, type RiskIntervalOptions } from "../risk/risk_interval.ts";
import { pickForecast as _pickForecast, rollForecasts as _rollForecasts, type AnyForecast, type RollingForecast, type RollingOptions } from "../risk/rolling.ts";
import { type SimulatedRisk } from "../risk/sample_risk.ts";
import { blockMaximaTail as _blockMaximaTail, empiricalTail as _empiricalTail, lawRisk as _lawRisk, parametricTail as _parametricTail, paretoTail as _paretoTail, type BlockTailOptions, type SimulatedTailOptions, type TailModel } from "../risk/tails.ts";
import { affine as _affine, type AsOf, type Data, type HasDates, type IfDated, type Like } from "../series/dated.ts";
import { type ReadOptions } from "../series/reading/options.ts";
import { readPrices as _readPrices, type Frame, type Reading } from "../series/reading/read_prices.ts";
import { align as _align, between as _between, decimalYear as _decimalYear, logReturns as _logReturns, type DatedSeries, type Span } from "../series/series.ts";
import { fitArma as _fitArma, type ArmaFit } from "../volatility/arma/fit.ts";
import { selectArma as _selectArma } from "../volatility/arma/select.ts";
import { simulateArma as _simulateArma, type ArmaSimulation } from "../volatility/arma/simulate.ts";
import { ewmaFilter as _ewmaFilter, ewmaVolatility as _ewmaVolatility, type EwmaOptions } from "../volatility/ewma.ts";
import { type VolatilityFilter } from "../volatility/filter.ts";
import { nyblomTests as _nyblomTests, signBiasTests as _signBiasTests } from "../volatility/garch/checks.ts";
import { compareGarch as _compareGarch, type GarchGridOptions, type RankedFit } from "../volatility/garch/compare.ts";
import { type Regressors } from "../volatility/garch/data.ts";
import { type GarchEstimate } from "../volatility/garch/estimate.ts";
import { garchFilter as _garchFilter, type GarchFilterOptions } from "../volatility/garch/filter.ts";
import { applyGarch as _applyGarch, fitGarch as _fitGarch, type GarchFit, type GarchOptions } from "../volatility/garch/fit.ts";
import { selectGarch as _selectGarch, type GarchSelection } from "../volatility/garch/select.ts";
import { simulateGarch as _simulateGarch, type GarchSimulation } from "../volatility/garch/simulate.ts";
import { type OrderSelection, type Selected } from "../volatility/order_selection.ts";
import { selectedFilter as _selectedFilter, type SelectedEstimate } from "../volatility/selected_filter.ts";
import { fitSv as _fitSv, svFilter as _svFilter } from "../volatility/stochastic/fit.ts";
import { type SvParameters } from "../volatility/stochastic/kalman.ts";
import { type SvFit, type SvOptions } from "../volatility/stochastic/model.ts";
import { svParticleFilter as _svParticleFilter, type ParticleOptions, type ParticleRun } from "../volatility/stochastic/particle_filter.ts";
import { simulateSv as _simulateSv, type FurtherParameters } from "../volatility/stochastic/simulate.ts";
import { call, callPerRecord } from "./call.ts";
import { type AlsoSpelled, type OF_COUNTS } from "./released.ts";
import { type Column, type OfRecord, type Widened } from "./types.ts";

/**
 * Acerbi and Szekely's (2014) Z₂ = 1 − Σ (loss / ES on violation days) / (days · level), which is negative if risk was
 * understated. The p-value is simulated with exponential excesses whose mean is ES − VaR, so it honours both forecasts.
 * @example
 * ```ts
 * import {
 *   acerbiSzekelyTest,
 *   ewmaFilter,
 *   filteredForecaster,
 *   historicalSimulation,
 *   logReturns,
 *   rollForecasts,
 * } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(acerbiSzekelyTest(run[1], { simulations: 499 }));
 * ```
 * @category Backtests
 */
export function acerbiSzekelyTest(record: Widened<ShortfallRecord>, options?: Resampling): SimulatedTest;
/**
 * Acerbi and Szekely's (2014) Z₂ = 1 − Σ (loss / ES on violation days) / (days · level), which is negative if risk was
 * understated. The p-value is simulated with exponential excesses whose mean is ES − VaR, so it honours both forecasts.
 * @example
 * ```ts
 * import {
 *   acerbiSzekelyTest,
 *   ewmaFilter,
 *   filteredForecaster,
 *   historicalSimulation,
 *   logReturns,
 *   rollForecasts,
 * } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(acerbiSzekelyTest(run[1], { simulations: 499 }));
 * ```
 * @category Backtests
 */
export function acerbiSzekelyTest(run: readonly (Widened<ShortfallRecord>)[], options?: Resampling): OfRecord<SimulatedTest>[];
/**
 * Acerbi and Szekely's (2014) Z₂ = 1 − Σ (loss / ES on violation days) / (days · level), which is negative if risk was
 * understated. The p-value is simulated with exponential excesses whose mean is ES − VaR, so it honours both forecasts.
 * @example
 * ```ts
 * import {
 *   acerbiSzekelyTest,
 *   ewmaFilter,
 *   filteredForecaster,
 *   historicalSimulation,
 *   logReturns,
 *   rollForecasts,
 * } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(acerbiSzekelyTest(run[1], { simulations: 499 }));
 * ```
 * @category Backtests
 */
export function acerbiSzekelyTest(record: Widened<ShortfallRecord>, options?: Resampling): SimulatedTest;
export function acerbiSzekelyTest(): unknown { return callPerRecord("acerbiSzekelyTest", _acerbiSzekelyTest, arguments); }
/**
 * Autocorrelations at lags 1 to `lags`.
 * @category Diagnostics
 */
export function acf(values: Column, lags: number): number[] { return call("acf", _acf, arguments); }
/**
 * The augmented Dickey-Fuller test: the t ratio of ρ in Δxₜ = c + ρxₜ₋₁ + Σ φⱼ Δxₜ₋ⱼ + eₜ.
 * @example
 * ```ts
 * import { adf, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(adf(returns, { terms: "constant", lags: "aic" }));
 * ```
 * @category Diagnostics
 */
export function adf(series: Column, options?: AdfOptions): AdfTest { return call("adf", _adf, arguments); }
export type { AdfTest } from "../diagnostics/unit_root.ts";
/**
 * offset + factor · x for each value. A dated series keeps its dates.
 * @category Numbers
 */
export function affine<Given extends Column>(values: Given, factor: number, offset?: number): Like<Given> { return call("affine", _affine, arguments); }
/**
 * Cuts price series to the dates that all of them have. Do this before taking returns, so that each spans the same
 * days.
 * @example
 * ```ts
 * import { align, correlation, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const [sp500, ftse] = align([await loadSeries("sp500"), await loadSeries("ftse100")]);
 * console.log(correlation(logReturns(sp500), logReturns(ftse)));
 * ```
 * @category Series
 */
export function align<T extends DatedSeries>(series: readonly T[]): T[] { return call("align", _align, arguments); }
/**
 * A² with the limiting p-value of Marsaglia and Marsaglia (2004). That is too high if the law was fitted.
 * @category Diagnostics
 */
export function andersonDarling(values: Column, law: Distribution): Test { return call("andersonDarling", _andersonDarling, arguments); }
/**
 * Angelidis and Degiannakis's loss for each day: |loss − ES| + (loss − ES)² on a violation. It has the same flaw.
 * @category Backtests
 */
export function angelidisDegiannakisLoss<Given extends Data = Vector>(record: ShortfallRecord<Given> | Widened<ShortfallRecord<Given>>, options?: Unit): DailyLosses<Given>;
/**
 * Angelidis and Degiannakis's loss for each day: |loss − ES| + (loss − ES)² on a violation. It has the same flaw.
 * @category Backtests
 */
export function angelidisDegiannakisLoss<Given extends Data = Vector>(run: readonly (ShortfallRecord<Given> | Widened<ShortfallRecord<Given>>)[], options?: Unit): OfRecord<DailyLosses<Given>>[];
/**
 * Angelidis and Degiannakis's loss for each day: |loss − ES| + (loss − ES)² on a violation. It has the same flaw.
 * @category Backtests
 */
export function angelidisDegiannakisLoss(record: ShortfallRecord<Vector> | Widened<ShortfallRecord<Vector>>, options?: Unit): DailyLosses<Vector>;
export function angelidisDegiannakisLoss(): unknown { return callPerRecord("angelidisDegiannakisLoss", _angelidisDegiannakisLoss, arguments); }
export type { AnyAssessment } from "../risk/assessment/assess.ts";
export type { AnyFit } from "../numeric/results.ts";
export type { AnyForecast } from "../risk/rolling.ts";
export type { AnyForecaster } from "../risk/forecaster.ts";
export type { AnyRisk } from "../risk/forecaster.ts";
/**
 * Runs a fit's parameters through other returns, without estimating anything. The recursion starts from as many first
 * days as the fit had. So pass the old returns followed by the new, and no new day's volatility has seen that day.
 * @example
 * ```ts
 * import { applyGarch, between, fitGarch, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const early = fitGarch(between(returns, { to: "2017-12-31" }));
 * console.log(applyGarch(early, returns).forecast());
 * ```
 * @category Volatility
 */
export function applyGarch<Given extends Column>(fit: GarchFit, returns: Given, regressors?: Widened<Regressors>): GarchFit & IfDated<Given, AsOf & HasDates> { return call("applyGarch", _applyGarch, arguments); }
/**
 * Engle's test: n R² from regressing squared residuals on their own lags, against χ²(lags).
 * @example
 * ```ts
 * import { archLm, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(archLm(returns, 5));
 * ```
 * @category Diagnostics
 */
export function archLm(residuals: Column, lags: number): Test { return call("archLm", _archLm, arguments); }
export type { ArmaFit } from "../volatility/arma/fit.ts";
export type { Assessment } from "../risk/assessment/assess.ts";
type _AssessmentOptions = AlsoSpelled<AssessmentOptions, "paths" | "level">;
export type { _AssessmentOptions as AssessmentOptions };
/**
 * Tomorrow's risk of a position in one or more price series under several models, each model's backtest, and the model
 * that {@link recommendModel} takes from it, if any. A part that the data cannot support is listed in `omitted`.
 * @example
 * ```ts
 * import { assessRisk, standardModels } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const prices = await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" });
 * const { ewma, historical } = standardModels();
 * console.log(await assessRisk(prices, { models: { ewma, historical }, days: 250 }));
 * ```
 * @category Forecasts of risk
 */
export function assessRisk<Model extends AnyForecaster = StandardModel>(prices: Widened<DatedSeries | readonly DatedSeries[]>, options?: AlsoSpelled<OptionsFor<Model>, "paths" | "level">): Promise<IfShortfall<Model, Assessment, AnyAssessment>>;
/**
 * Tomorrow's risk of a position in one or more price series under several models, each model's backtest, and the model
 * that {@link recommendModel} takes from it, if any. A part that the data cannot support is listed in `omitted`.
 * @example
 * ```ts
 * import { assessRisk, standardModels } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const prices = await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" });
 * const { ewma, historical } = standardModels();
 * console.log(await assessRisk(prices, { models: { ewma, historical }, days: 250 }));
 * ```
 * @category Forecasts of risk
 */
export function assessRisk(prices: Widened<DatedSeries | readonly DatedSeries[]>, options?: AlsoSpelled<OptionsFor<StandardModel>, "paths" | "level">): Promise<IfShortfall<StandardModel, Assessment, AnyAssessment>>;
export function assessRisk(): unknown { return call("assessRisk", _assessRisk, arguments); }
/**
 * The standard tests of VaR forecasts. Like every backtest and loss, it takes a record, which is a rolling forecast or
 * `{ returns, var, level }`, or a run, which gives one result for each model and level.
 * @example
 * ```ts
 * import { backtest, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const run = await rollForecasts(returns, { historical: historicalSimulation() }, { window: 500 });
 * console.log(backtest(run), backtest(run[0]).kupiec);
 * ```
 * @category Forecasts of risk
 */
export function backtest(record: Widened<BacktestRecord>): Backtest;
/**
 * The standard tests of VaR forecasts. Like every backtest and loss, it takes a record, which is a rolling forecast or
 * `{ returns, var, level }`, or a run, which gives one result for each model and level.
 * @example
 * ```ts
 * import { backtest, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const run = await rollForecasts(returns, { historical: historicalSimulation() }, { window: 500 });
 * console.log(backtest(run), backtest(run[0]).kupiec);
 * ```
 * @category Forecasts of risk
 */
export function backtest(run: readonly (Widened<BacktestRecord>)[]): OfRecord<Backtest>[];
/**
 * The standard tests of VaR forecasts. Like every backtest and loss, it takes a record, which is a rolling forecast or
 * `{ returns, var, level }`, or a run, which gives one result for each model and level.
 * @example
 * ```ts
 * import { backtest, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const run = await rollForecasts(returns, { historical: historicalSimulation() }, { window: 500 });
 * console.log(backtest(run), backtest(run[0]).kupiec);
 * ```
 * @category Forecasts of risk
 */
export function backtest(record: Widened<BacktestRecord>): Backtest;
export function backtest(): unknown { return callPerRecord("backtest", _backtest, arguments); }
export type { Backtest } from "../risk/backtests/summary.ts";
export type { BacktestRecord } from "../risk/backtests/summary.ts";
/**
 * √10 · max(the last VaR, multiplier · the mean VaR of 60 days), by the violations of the 1% VaR in the last 250 days.
 * @category Forecasts of risk
 */
export function baselCapital(record: Widened<VarRecord>): { violations: number; zone: Zone; multiplier: number; charge: number } & OfKind<"risk-measure">;
/**
 * √10 · max(the last VaR, multiplier · the mean VaR of 60 days), by the violations of the 1% VaR in the last 250 days.
 * @category Forecasts of risk
 */
export function baselCapital(run: readonly (Widened<VarRecord>)[]): OfRecord<{ violations: number; zone: Zone; multiplier: number; charge: number } & OfKind<"risk-measure">>[];
/**
 * √10 · max(the last VaR, multiplier · the mean VaR of 60 days), by the violations of the 1% VaR in the last 250 days.
 * @category Forecasts of risk
 */
export function baselCapital(record: Widened<VarRecord>): { violations: number; zone: Zone; multiplier: number; charge: number } & OfKind<"risk-measure">;
export function baselCapital(): unknown { return callPerRecord("baselCapital", _baselCapital, arguments); }
/**
 * φ(u) = (u^(−θ) − 1)^δ, for θ > 0 and δ ≥ 1. It is Clayton's copula at δ = 1, and tends to Gumbel's as θ → 0.
 * @category Copulas
 */
export function bb1Copula(theta: number, delta: number): Copula { return call("bb1Copula", _bb1Copula, arguments); }
/**
 * φ(u) = (1 − (1 − u)^θ)^(−δ) − 1, for θ ≥ 1 and δ > 0. θ sets the upper tail alone, and δ the lower one.
 * @category Copulas
 */
export function bb7Copula(theta: number, delta: number): Copula { return call("bb7Copula", _bb7Copula, arguments); }
/**
 * Berkowitz's (2001) test. Under a right forecast law, the probability that it gave to each day's outcome or less is
 * uniform, and its normal quantile is independent with mean 0 and variance 1. With a `level`, only the lower tail is
 * judged, in frequency and in depth. For a fit, pass `fit.residuals.map(fit.law.cdf)`.
 * @category Diagnostics
 */
export function berkowitzTest(probabilities: Column, options?: { level?: number; }): Test { return call("berkowitzTest", _berkowitzTest, arguments); }
/**
 * The part of a series from one date to another, both included. An empty or missing end is open.
 * @example
 * ```ts
 * import { between } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const crisis = between(await loadSeries("sp500"), { from: "2007-07-01", to: "2009-06-30" });
 * console.log(crisis.values.length);
 * ```
 * @category Series
 */
export function between<T extends DatedSeries>(series: T, options: Span): T { return call("between", _between, arguments); }
/**
 * The exact two-sided test: the chance of all counts that are no more likely than the one seen.
 * @category Diagnostics
 */
export function binomialTest(count: number, trials: number, probability: number): Test { return call("binomialTest", _binomialTest, arguments); }
/**
 * The largest value of each run of `size`, or of each calendar period, dated by its first day. An incomplete last block
 * is dropped, and so is a first or last period with less than 80% of the usual days.
 * @category Extremes
 */
export function blockMaxima(values: Widened<DatedSeries>, size: number | CalendarPeriod, options?: BlockOptions): DatedSeries;
/** The largest value of each run of `size`. An incomplete last block is dropped. */
export function blockMaxima(values: Column, size: number, options?: BlockOptions): Float64Array;
export function blockMaxima(): unknown { return call("blockMaxima", _blockMaxima, arguments); }
/**
 * A GEV on the worst loss of each block of days.
 * @category Forecasts of risk
 */
export function blockMaximaForecaster(options?: BlockTailOptions): Forecaster { return call("blockMaximaForecaster", _blockMaximaForecaster, arguments); }
/**
 * A GEV on the worst loss of each block, counted back from today. One day's law is taken to be G^(1/block).
 * @category Forecasts of risk
 */
export function blockMaximaTail(options?: BlockTailOptions): TailModel { return call("blockMaximaTail", _blockMaximaTail, arguments); }
/**
 * A confidence set for one break (default 95%), by inverting the likelihood ratio with a bootstrapped cutoff. The
 * simulated maxima are independent, unless `clustering` is given; for losses on a market it should be.
 * @example
 * ```ts
 * import { breakConfidenceSet, logReturns, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * console.log(await breakConfidenceSet(maxima, { confidence: 0.9, simulations: 49 }));
 * ```
 * @category Change points
 */
export function breakConfidenceSet(maxima: Column, options?: BreakSetOptions): Promise<BreakSet> { return call("breakConfidenceSet", _breakConfidenceSet, arguments); }
export type { BreakSet } from "../changepoints/break_set.ts";
/**
 * The member of a one-parameter family with C(marginal, marginal) = joint.
 * @category Cash flows and credit
 */
export function calibrateDiagonal(family: CopulaFamily, marginal: number, joint: number): { theta: number; copula: Copula } { return call("calibrateDiagonal", _calibrateDiagonal, arguments); }
export type { CashFlow } from "../applications/cash_flows.ts";
/**
 * Pearson's χ² on equally likely bins. `fitted` counts the parameters that were estimated from the sample.
 * @category Diagnostics
 */
export function chiSquaredFit(values: Column, law: Distribution, options?: { bins?: number; fitted?: number; }): Test { return call("chiSquaredFit", _chiSquaredFit, arguments); }
/**
 * Pearson's χ² test that two samples share a law, on the bins between the pooled sample's quantiles.
 *
 * @unpaired
 * @category Diagnostics
 */
export function chiSquaredHomogeneity(first: Column, second: Column, options?: { bins?: number }): Test { return call("chiSquaredHomogeneity", _chiSquaredHomogeneity, arguments); }
/**
 * The x with P(χ² ≤ x) = p.
 * @category Numbers
 */
export function chiSquaredQuantile(p: number, degrees: number): number { return call("chiSquaredQuantile", _chiSquaredQuantile, arguments); }
/**
 * Bader, Yan and Zhang's (2018) choice. The GPD is tested at rising thresholds; ForwardStop rejects the first k, for
 * the largest k with −Σ ln(1 − pᵢ) / k ≤ `significance` (default 0.05), and the next one is chosen.
 * @example
 * ```ts
 * import { affine, chooseThreshold, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const losses = affine(returns, -1);
 * console.log(await chooseThreshold(losses, [0.005, 0.01, 0.015], { simulations: 99 }));
 * ```
 * @category Extremes
 */
export function chooseThreshold(values: Column, thresholds: readonly number[], options?: ExtremeFitTestOptions & { significance?: number; }): Promise<ThresholdChoice> { return call("chooseThreshold", _chooseThreshold, arguments); }
/**
 * C(u) = (Σ uᵢ^(−θ) − d + 1)^(−1/θ), with dependence in the lower tail. θ ≥ 0, or θ ≥ −1 in two dimensions.
 * @category Copulas
 */
export function claytonCopula(theta: number, options?: Dimension): Copula { return call("claytonCopula", _claytonCopula, arguments); }
export type { Clustering } from "../changepoints/clustering.ts";
/**
 * The upper Fréchet bound, C(u) = min uᵢ.
 * @category Copulas
 */
export function comonotoneCopula(options?: Dimension): Copula { return call("comonotoneCopula", _comonotoneCopula, arguments); }
/**
 * Fits several families, and lists them from the lowest AIC. A family that fails does not stop the others.
 * @example
 * ```ts
 * import { align, compareCopulas, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * console.log(compareCopulas(pair, ["gaussian", "clayton", "gumbel"]));
 * ```
 * @category Copulas
 */
export function compareCopulas(series: Widened<Columns>, families: readonly CopulaFamily[], options?: Pick<CopulaOptions, "method">): CopulaCandidate[] { return call("compareCopulas", _compareCopulas, arguments); }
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
export function compareGarch(returns: Column, options?: GarchGridOptions): RankedFit[] { return call("compareGarch", _compareGarch, arguments); }
/**
 * The sum of Kupiec's statistic and that of independence, against χ²(2).
 * @category Backtests
 */
export function conditionalCoverage(record: Widened<VarRecord>): CoverageTest;
/**
 * The sum of Kupiec's statistic and that of independence, against χ²(2).
 * @category Backtests
 */
export function conditionalCoverage(run: readonly (Widened<VarRecord>)[]): OfRecord<CoverageTest>[];
/**
 * The sum of Kupiec's statistic and that of independence, against χ²(2).
 * @category Backtests
 */
export function conditionalCoverage(record: Widened<VarRecord>): CoverageTest;
export function conditionalCoverage(): unknown { return callPerRecord("conditionalCoverage", _conditionalCoverage, arguments); }
/**
 * The window's own mean and maximum-likelihood standard deviation, with normal innovations.
 * @category Forecasts of risk
 */
export function constantFilter(): VolatilityFilter { return call("constantFilter", _constantFilter, arguments); }
export type { Copula } from "../copulas/copula.ts";
export type { CopulaCandidate } from "../copulas/compare.ts";
export type { CopulaFamily } from "../copulas/fitting/catalogue.ts";
export type { CopulaFit } from "../copulas/fitting/fit.ts";
/**
 * Genest and Rémillard's (2008) parametric bootstrap of Sₙ = Σ (Cₙ − C)². The default method, "tau", is the quickest.
 * @category Copulas
 */
export function copulaFitTest(series: Widened<Columns>, family: CopulaFamily, options?: SimulationOptions & { method?: CopulaMethod }): Promise<SimulatedTest> { return call("copulaFitTest", _copulaFitTest, arguments); }
/**
 * A portfolio's VaR and ES under a constant copula, or a "vine". At each refit it is fitted to the margins' residuals
 * (inference for margins), and innovations are drawn from it.
 * @example
 * ```ts
 * import { align, copulaForecaster, forecastRisk, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * console.log(forecastRisk({ returns: pair, weights: [0.6, 0.4] }, copulaForecaster("t")));
 * ```
 * @category Forecasts of risk
 */
export function copulaForecaster(family: CopulaFamily | "vine", options?: AlsoSpelled<CopulaForecasterOptions, "draws">): Forecaster { return call("copulaForecaster", _copulaForecaster, arguments); }
export type { CopulaMethod } from "../copulas/fitting/estimate.ts";
/**
 * Quantiles of S⁺ − S⁻, where a copula joins the comonotonic bounds of outflows (first) and inflows, by quadrature.
 * @category Cash flows and credit
 */
export function copulaQuantiles(flow: CashFlow, copula: Copula, probabilities: readonly number[]): number[] { return call("copulaQuantiles", _copulaQuantiles, arguments); }
/**
 * The corner method of Beguin, Gouriéroux and Monfort. Entry [i − 1][j − 1] is the determinant of the j × j matrix of
 * ρ(i + row − column). For an ARMA(p, q) it vanishes where i > q and j > p. The squares of a GARCH with p shock lags
 * and q variance lags are an ARMA(max(p, q), q).
 * @category Diagnostics
 */
export function cornerTable(values: Column, size?: number): number[][] { return call("cornerTable", _cornerTable, arguments); }
/**
 * Francq and Zakoïan's portmanteau test, which stays valid under GARCH: Q = n ρᵀΣ⁻¹ρ against χ²(lags), where
 * Σᵢⱼ = mean(xₜ² xₜ₋ᵢ xₜ₋ⱼ) / γ(0)² takes the place of the identity.
 * @category Diagnostics
 */
export function correctedPortmanteau(values: Column, lags: number): Test { return call("correctedPortmanteau", _correctedPortmanteau, arguments); }
/**
 * Pearson's correlation.
 * @category Numbers
 */
export function correlation(x: Column, y: Column): number { return call("correlation", _correlation, arguments); }
/**
 * The lower Fréchet bound, C(u, v) = max(u + v − 1, 0), which is a copula in two dimensions only.
 * @category Copulas
 */
export function countermonotoneCopula(): Copula { return call("countermonotoneCopula", _countermonotoneCopula, arguments); }
/**
 * A test of the number of violations. If outcomes overlap, its p-value is two-sided among simulated counts.
 * @category Backtests
 */
export function countTest(record: Widened<VarRecord>, test?: (count: number, days: number, level: number) => Test): Test;
/**
 * A test of the number of violations. If outcomes overlap, its p-value is two-sided among simulated counts.
 * @category Backtests
 */
export function countTest(run: readonly (Widened<VarRecord>)[], test?: (count: number, days: number, level: number) => Test): OfRecord<Test>[];
/**
 * A test of the number of violations. If outcomes overlap, its p-value is two-sided among simulated counts.
 * @category Backtests
 */
export function countTest(record: Widened<VarRecord>, test?: (count: number, days: number, level: number) => Test): Test;
export function countTest(): unknown { return callPerRecord("countTest", _countTest, arguments); }
/**
 * The VaR of the second of two series, on a day when the first is in distress. It takes a copula, or a fit that has
 * one.
 * @example
 * ```ts
 * import { align, coVar, fitDcc, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * console.log(coVar(fitDcc(pair), { level: 0.05 }));
 * ```
 * @category Forecasts of risk
 */
export function coVar(pair: Copula | { readonly copula: Copula; readonly margins?: readonly Distribution[] }, options?: Widened<CoVarOptions>): CoVar { return call("coVar", _coVar, arguments); }
export type { CoVar } from "../risk/covar.ts";
export type { CreditPortfolio } from "../applications/credit.ts";
export type { DailyScores } from "../risk/records.ts";
export type { DatedRisk } from "../risk/assessment/assess.ts";
export type { DatedSeries } from "../series/series.ts";
export type { DayForecast } from "../volatility/filter.ts";
export type { DccFit } from "../copulas/dynamic/fit.ts";
export type { DccForecast } from "../copulas/dynamic/forecast.ts";
/**
 * A portfolio's VaR and ES under a t copula, or a normal one, whose correlations follow Engle's DCC. They move every
 * day, between refits too. Over a horizon they are held at tomorrow's.
 * @category Forecasts of risk
 */
export function dccForecaster(options?: AlsoSpelled<DccForecasterOptions, "draws">): Forecaster { return call("dccForecaster", _dccForecaster, arguments); }
/**
 * 2007-07-02 is 2007.5.
 * @category Series
 */
export function decimalYear(date: string): number { return call("decimalYear", _decimalYear, arguments); }
/**
 * Groups the values above a threshold. A cluster ends after `run` values in a row that are not above it.
 * @category Extremes
 */
export function decluster(values: Column, threshold: number, options?: { run?: number }): Cluster[] { return call("decluster", _decluster, arguments); }
/**
 * The probability of 0, 1, …, n defaults by the horizon. Given the factors, names are added one at a time.
 * @category Cash flows and credit
 */
export function defaultDistribution(portfolio: CreditPortfolio, horizon: number): Float64Array { return call("defaultDistribution", _defaultDistribution, arguments); }
/**
 * Removes a straight line if the t test of its slope gives p < `significance`.
 * @category Diagnostics
 */
export function detrend<Given extends Column>(series: Given, options?: { significance?: number }): Detrended & IfDated<Given, DatedSeries> { return call("detrend", _detrend, arguments); }
/**
 * The two-sided test that two models have the same expected loss. A negative statistic favours the first. The variance
 * is Newey and West's, by default with ⌊n^⅓⌋ lags, and the reference law is t(n − 1).
 * @example
 * ```ts
 * import {
 *   dieboldMariano,
 *   ewmaFilter,
 *   filteredForecaster,
 *   historicalSimulation,
 *   logReturns,
 *   quantileLoss,
 *   rollForecasts,
 * } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(dieboldMariano(quantileLoss(run[0]), quantileLoss(run[1])));
 * ```
 * @category Backtests
 */
export function dieboldMariano(first: Column, second: Column, options?: { lags?: number; }): Test { return call("dieboldMariano", _dieboldMariano, arguments); }
export type { Distribution } from "../distributions/distribution.ts";
/**
 * Dowd's ES: the mean of the VaRs that cut the tail into `slices` equal parts. It falls a little short of the truth.
 * @category Forecasts of risk
 */
export function dowdShortfall(law: Innovation, level: number, slices?: number): number { return call("dowdShortfall", _dowdShortfall, arguments); }
/**
 * Christoffersen and Pelletier's (2004) test: Weibull waits against exponential ones, with the first and last wait
 * censored. A `shape` below 1 means that violations cluster.
 *
 * Waits are whole days and so not exponential, and χ²(1) rejects a correct model more often the longer the backtest.
 * The p-value instead places as many violations on random days, which is exact whatever their rate. It is two-sided in
 * the signed ratio, since whole days push the shape above 1 and would otherwise hide clustering.
 * @category Backtests
 */
export function durationTest(record: Widened<VarRecord>, options?: Resampling): CalibratedTest & { readonly shape: number };
/**
 * Christoffersen and Pelletier's (2004) test: Weibull waits against exponential ones, with the first and last wait
 * censored. A `shape` below 1 means that violations cluster.
 *
 * Waits are whole days and so not exponential, and χ²(1) rejects a correct model more often the longer the backtest.
 * The p-value instead places as many violations on random days, which is exact whatever their rate. It is two-sided in
 * the signed ratio, since whole days push the shape above 1 and would otherwise hide clustering.
 * @category Backtests
 */
export function durationTest(run: readonly (Widened<VarRecord>)[], options?: Resampling): OfRecord<CalibratedTest & { readonly shape: number }>[];
/**
 * Christoffersen and Pelletier's (2004) test: Weibull waits against exponential ones, with the first and last wait
 * censored. A `shape` below 1 means that violations cluster.
 *
 * Waits are whole days and so not exponential, and χ²(1) rejects a correct model more often the longer the backtest.
 * The p-value instead places as many violations on random days, which is exact whatever their rate. It is two-sided in
 * the signed ratio, since whole days push the shape above 1 and would otherwise hide clustering.
 * @category Backtests
 */
export function durationTest(record: Widened<VarRecord>, options?: Resampling): CalibratedTest & { readonly shape: number };
export function durationTest(): unknown { return callPerRecord("durationTest", _durationTest, arguments); }
/**
 * d = Σ (eₜ − eₜ₋₁)² / Σ eₜ², which is near 2(1 − ρ₁). The two-sided p-value takes d to be normal with mean 2 and
 * variance 4(n − 2) / (n² − 1), its moments after a regression on a constant; other regressors matter little in a long
 * sample. A lag of the response among them pulls d towards 2: use `ljungBox` there.
 * @category Diagnostics
 */
export function durbinWatson(residuals: Column): Test { return call("durbinWatson", _durbinWatson, arguments); }
/**
 * Engle and Manganelli's test: regresses hit − level on a constant, its own lags and the VaR. A regressor that adds
 * nothing, as the lags do when there is no violation, is left out together with its degree of freedom. Their χ² law
 * rejects too often when violations are few, so the p-value is simulated, from independent violations of the same VaR.
 * @category Backtests
 */
export function dynamicQuantile(record: Widened<VarRecord>, options?: DynamicQuantileOptions): CalibratedTest;
/**
 * Engle and Manganelli's test: regresses hit − level on a constant, its own lags and the VaR. A regressor that adds
 * nothing, as the lags do when there is no violation, is left out together with its degree of freedom. Their χ² law
 * rejects too often when violations are few, so the p-value is simulated, from independent violations of the same VaR.
 * @category Backtests
 */
export function dynamicQuantile(run: readonly (Widened<VarRecord>)[], options?: DynamicQuantileOptions): OfRecord<CalibratedTest>[];
/**
 * Engle and Manganelli's test: regresses hit − level on a constant, its own lags and the VaR. A regressor that adds
 * nothing, as the lags do when there is no violation, is left out together with its degree of freedom. Their χ² law
 * rejects too often when violations are few, so the p-value is simulated, from independent violations of the same VaR.
 * @category Backtests
 */
export function dynamicQuantile(record: Widened<VarRecord>, options?: DynamicQuantileOptions): CalibratedTest;
export function dynamicQuantile(): unknown { return callPerRecord("dynamicQuantile", _dynamicQuantile, arguments); }
/**
 * Deheuvels' empirical copula: the share of pseudo-observations at or below a point.
 * @category Copulas
 */
export function empiricalCopula(columns: Widened<Columns>): (u: Point) => number { return call("empiricalCopula", _empiricalCopula, arguments); }
/**
 * Genest and Rivest's estimate of K: the distribution of the share of other points that lie below and left of each.
 * @category Copulas
 */
export function empiricalKendallFunction(series: Widened<Columns>): (z: number) => number { return call("empiricalKendallFunction", _empiricalKendallFunction, arguments); }
/**
 * The residuals' own distribution. After a GARCH filter, this is filtered historical simulation.
 * @category Forecasts of risk
 */
export function empiricalTail(): TailModel { return call("empiricalTail", _empiricalTail, arguments); }
/**
 * Of the days on which the first series is in its lowest (highest) share `level`, the part on which the second is too.
 * @category Copulas
 */
export function empiricalTailDependence(first: Column, second: Column, level?: number): { lower: number; upper: number } { return call("empiricalTailDependence", _empiricalTailDependence, arguments); }
/**
 * EWMA with a zero mean and normal innovations, as a volatility filter.
 * @category Volatility
 */
export function ewmaFilter(options?: EwmaOptions): VolatilityFilter { return call("ewmaFilter", _ewmaFilter, arguments); }
/**
 * σₜ from hₜ₊₁ = λhₜ + (1 − λ)rₜ², started at the mean of r². The last of its n + 1 values is tomorrow's. That has no
 * date yet, so a dated series holds it apart, as `next`.
 * @example
 * ```ts
 * import { ewmaVolatility, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(ewmaVolatility(returns, { lambda: 0.94 }).next);
 * ```
 * @category Volatility
 */
export function ewmaVolatility(returns: Widened<DatedSeries>, options?: EwmaOptions): DatedSeries & { readonly next: number };
/**
 * σₜ from hₜ₊₁ = λhₜ + (1 − λ)rₜ², started at the mean of r². The last of its n + 1 values is tomorrow's. That has no
 * date yet, so a dated series holds it apart, as `next`.
 * @example
 * ```ts
 * import { ewmaVolatility, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(ewmaVolatility(returns, { lambda: 0.94 }).next);
 * ```
 * @category Volatility
 */
export function ewmaVolatility(returns: Column, options?: EwmaOptions): Float64Array;
export function ewmaVolatility(): unknown { return call("ewmaVolatility", _ewmaVolatility, arguments); }
export type { Executor } from "../numeric/executor.ts";
/**
 * The extremal index: the inverse of the mean cluster size, and 1 without clustering. By Ferro and Segers' (2003)
 * intervals estimator or, if `run` is given, as clusters per excess.
 * @example
 * ```ts
 * import { affine, extremalIndex, logReturns, quantile } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const losses = affine(returns, -1);
 * console.log(extremalIndex(losses, quantile(losses, 0.95)));
 * ```
 * @category Extremes
 */
export function extremalIndex(values: Column, threshold: number, options?: { run?: number; }): number { return call("extremalIndex", _extremalIndex, arguments); }
/**
 * Tests the worst loss in each 20 days of the last 5000 returns for one break: as it is, against a null with volatility
 * clustering, and after a GARCH filter.
 * @category Forecasts of risk
 */
export function extremeBreaks(returns: Widened<DatedSeries>, options?: SimulationOptions): Promise<ExtremeBreak[]> { return call("extremeBreaks", _extremeBreaks, arguments); }
/**
 * Tests a GEV or GPD fit by parametric bootstrap, so that the p-value allows for the estimation of the parameters.
 * @category Extremes
 */
export function extremeFitTest(fit: ExtremeFit, options?: ExtremeFitTestOptions): Promise<SimulatedTest> { return call("extremeFitTest", _extremeFitTest, arguments); }
/**
 * Farlie, Gumbel and Morgenstern: C(u, v) = uv (1 + θ(1 − u)(1 − v)).
 * @category Copulas
 */
export function fgmCopula(theta: number): Copula { return call("fgmCopula", _fgmCopula, arguments); }
export type { Filtered } from "../volatility/filter.ts";
/**
 * VaR = −mean + volatility · VaR(−z), and ES likewise. The default tail is the filter's own law; with `paretoTail()`
 * this is McNeil and Frey's method. Over several days it simulates the filter with shocks from that tail.
 * @example
 * ```ts
 * import { filteredForecaster, forecastRisk, garchFilter, logReturns, paretoTail } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const mcneilFrey = filteredForecaster(garchFilter(), paretoTail({ fraction: 0.1 }));
 * console.log(forecastRisk(returns, mcneilFrey));
 * ```
 * @category Forecasts of risk
 */
export function filteredForecaster<Answer extends AnyRisk = Risk>(filter: VolatilityFilter, tail?: TailModel<Answer>): [Answer] extends [Risk] ? Forecaster : AnyForecaster;
/**
 * VaR = −mean + volatility · VaR(−z), and ES likewise. The default tail is the filter's own law; with `paretoTail()`
 * this is McNeil and Frey's method. Over several days it simulates the filter with shocks from that tail.
 * @example
 * ```ts
 * import { filteredForecaster, forecastRisk, garchFilter, logReturns, paretoTail } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const mcneilFrey = filteredForecaster(garchFilter(), paretoTail({ fraction: 0.1 }));
 * console.log(forecastRisk(returns, mcneilFrey));
 * ```
 * @category Forecasts of risk
 */
export function filteredForecaster(filter: VolatilityFilter, tail?: TailModel<Risk>): [Risk] extends [Risk] ? Forecaster : AnyForecaster;
export function filteredForecaster(): unknown { return call("filteredForecaster", _filteredForecaster, arguments); }
/**
 * Fissler and Ziegel's FZ0 for each day: hit (loss − VaR) / (level · ES) + VaR/ES + ln ES − 1. The true pair is best.
 * @category Backtests
 */
export function fisslerZiegelLoss<Given extends Data = Vector>(record: ShortfallRecord<Given> | Widened<ShortfallRecord<Given>>): DailyLosses<Given>;
/**
 * Fissler and Ziegel's FZ0 for each day: hit (loss − VaR) / (level · ES) + VaR/ES + ln ES − 1. The true pair is best.
 * @category Backtests
 */
export function fisslerZiegelLoss<Given extends Data = Vector>(run: readonly (ShortfallRecord<Given> | Widened<ShortfallRecord<Given>>)[]): OfRecord<DailyLosses<Given>>[];
/**
 * Fissler and Ziegel's FZ0 for each day: hit (loss − VaR) / (level · ES) + VaR/ES + ln ES − 1. The true pair is best.
 * @category Backtests
 */
export function fisslerZiegelLoss(record: ShortfallRecord<Vector> | Widened<ShortfallRecord<Vector>>): DailyLosses<Vector>;
export function fisslerZiegelLoss(): unknown { return callPerRecord("fisslerZiegelLoss", _fisslerZiegelLoss, arguments); }
export type { Fit } from "../numeric/results.ts";
/**
 * xₜ − μ = Σ φᵢ(xₜ₋ᵢ − μ) + eₜ + Σ θⱼeₜ₋ⱼ, by exact normal maximum likelihood.
 * @example
 * ```ts
 * import { fitArma, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const fit = fitArma(returns, { p: 1, q: 1 });
 * console.log(fit, fit.forecast(2));
 * ```
 * @category ARMA
 */
export function fitArma<Given extends Column>(series: Given, options?: { p?: number; q?: number }): ArmaFit & IfDated<Given, AsOf & HasDates> { return call("fitArma", _fitArma, arguments); }
/**
 * Fits a copula to the ranks of several series, by default by canonical maximum likelihood.
 * @example
 * ```ts
 * import { align, fitCopula, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * const fit = fitCopula(pair, "gumbel");
 * console.log(fit, fit.copula.tailDependence());
 * ```
 * @category Copulas
 */
export function fitCopula<Given extends Widened<readonly Data[]>>(series: Given, family: CopulaFamily, options?: CopulaOptions): CopulaFit & IfDated<Given, AsOf & HasDates> { return call("fitCopula", _fitCopula, arguments); }
/**
 * Fits Engle's dynamic conditional correlation in two steps: a GARCH model for each series, and then a and b.
 * @example
 * ```ts
 * import { align, fitDcc, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * const fit = fitDcc(pair, { distribution: "t" });
 * console.log(fit, fit.correlation().at(-1), fit.forecast().covariance);
 * ```
 * @category Copulas
 */
export function fitDcc<Given extends Widened<readonly Data[]>>(series: Given, options?: Widened<DccOptions>): DccFit & IfDated<Given, AsOf & HasDates> { return call("fitDcc", _fitDcc, arguments); }
/**
 * Fits a model of the GARCH family by maximum likelihood.
 * @example
 * ```ts
 * import { fitGarch, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const fit = fitGarch(returns, { variance: "gjr", distribution: "t" });
 * console.log(fit, fit.persistence, fit.forecast(5));
 * ```
 * @category Volatility
 */
export function fitGarch<Given extends Column>(returns: Given, options?: Widened<GarchOptions>): GarchFit & IfDated<Given, AsOf & HasDates> { return call("fitGarch", _fitGarch, arguments); }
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
export function fitGev<Given extends Column>(maxima: Given, options?: Widened<GevOptions>): GevFit & IfDated<Given, AsOf & HasDates> { return call("fitGev", _fitGev, arguments); }
/**
 * Fits the GPD to the upper tail by maximum likelihood. For the risk of returns, pass their negatives.
 * @example
 * ```ts
 * import { affine, fitGpd, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const losses = affine(returns, -1);
 * const fit = fitGpd(losses, { fraction: 0.1 });
 * console.log(fit, fit.risk(0.01));
 * ```
 * @category Extremes
 */
export function fitGpd<Given extends Column>(data: Given, options?: Widened<GpdOptions>): GpdFit & IfDated<Given, AsOf> { return call("fitGpd", _fitGpd, arguments); }
/**
 * Fits parametric margins and a copula together. The log-likelihood is that of the joint law.
 * @category Copulas
 */
export function fitJoint<Given extends Widened<readonly Data[]>>(series: Given, family: CopulaFamily, options?: JointOptions): JointFit & IfDated<Given, AsOf & HasDates> { return call("fitJoint", _fitJoint, arguments); }
/**
 * Fits the bivariate logistic model to pairs with unit Fréchet margins.
 * @category Extremes
 */
export function fitLogistic<Given extends Column>(x: Given, y: Column): Fit<"alpha"> & IfDated<Given, AsOf & HasDates> { return call("fitLogistic", _fitLogistic, arguments); }
/**
 * rₜ = r̄ + exp(hₜ/2) zₜ with an AR(1) log variance. The quasi-likelihood is that of Harvey, Ruiz and Shephard (1994).
 * @example
 * ```ts
 * import { fitSv, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const fit = fitSv(returns, { state: "smoothed" });
 * console.log(fit.parameters.persistence, fit.conditionalVolatility.at(-1));
 * ```
 * @category Volatility
 */
export function fitSv<Given extends Column>(returns: Given, options?: SvOptions): SvFit & IfDated<Given, AsOf & HasDates> { return call("fitSv", _fitSv, arguments); }
/**
 * Fits a regular vine to the ranks of several series. Its trees are chosen by Dißmann's method, and its pairs by AIC.
 * @example
 * ```ts
 * import { fitVine, gaussianCopula, randomStream } from "tailbook";
 *
 * const columns = gaussianCopula(0.5, { dimension: 3 }).sample(300, randomStream(1));
 * console.log(fitVine(columns).pairs);
 * ```
 * @category Copulas
 */
export function fitVine<Given extends Widened<readonly Data[]>>(series: Given, options?: VineOptions): VineFit & IfDated<Given, AsOf & HasDates> { return call("fitVine", _fitVine, arguments); }
/**
 * The correlation of the linear parts of inflows and outflows, and the Spearman's rho that goes with it.
 * @category Cash flows and credit
 */
export function flowCorrelation(flow: CashFlow): { pearson: number; spearman: number } { return call("flowCorrelation", _flowCorrelation, arguments); }
/**
 * Each day, follows the candidate with the lowest total loss on the days before. For the first `warmUp` days it follows
 * the one at index `initial`. This chooses a tuning constant without a look at the future. It has an ES if all candidates do.
 * @category Backtests
 */
export function followBest<One extends AnyForecast = RollingForecast>(candidates: readonly One[], loss: (forecast: One) => Float64Array, options?: { initial?: number; warmUp?: number }): One & { readonly choices: readonly number[] };
/**
 * Each day, follows the candidate with the lowest total loss on the days before. For the first `warmUp` days it follows
 * the one at index `initial`. This chooses a tuning constant without a look at the future. It has an ES if all candidates do.
 * @category Backtests
 */
export function followBest(candidates: readonly RollingForecast[], loss: (forecast: RollingForecast) => Float64Array, options?: { initial?: number; warmUp?: number }): RollingForecast & { readonly choices: readonly number[] };
export function followBest(): unknown { return call("followBest", _followBest, arguments); }
export type { ForecastDay } from "../risk/forecaster.ts";
export type { Forecaster } from "../risk/forecaster.ts";
/**
 * The risk of the day after the last return, or of the `horizon` days after it, from all the returns given.
 * @example
 * ```ts
 * import { filteredForecaster, forecastRisk, garchFilter, logReturns, paretoTail } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const [risk] = forecastRisk(returns, filteredForecaster(garchFilter(), paretoTail()), { levels: [0.01] });
 * console.log(risk.asOf, risk.var, risk.es);
 * ```
 * @category Forecasts of risk
 */
export function forecastRisk<Given extends Widened<Data | Portfolio<Data>>, Model extends AnyForecaster = Forecaster>(returns: Given, forecaster: Model, options?: AlsoSpelled<Widened<ForecastOptions>, "paths" | "level">): (ModelRisk<Model> & IfDated<Given, AsOf>)[];
/**
 * The risk of the day after the last return, or of the `horizon` days after it, from all the returns given.
 * @example
 * ```ts
 * import { filteredForecaster, forecastRisk, garchFilter, logReturns, paretoTail } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const [risk] = forecastRisk(returns, filteredForecaster(garchFilter(), paretoTail()), { levels: [0.01] });
 * console.log(risk.asOf, risk.var, risk.es);
 * ```
 * @category Forecasts of risk
 */
export function forecastRisk<Given extends Widened<Data | Portfolio<Data>>>(returns: Given, forecaster: Forecaster, options?: AlsoSpelled<Widened<ForecastOptions>, "paths" | "level">): (ModelRisk<Forecaster> & IfDated<Given, AsOf>)[];
export function forecastRisk(): unknown { return call("forecastRisk", _forecastRisk, arguments); }
/**
 * C(u) = −ln(1 + Π (e^(−θuᵢ) − 1) / (e^(−θ) − 1)^(d − 1)) / θ, without tail dependence. θ < 0 needs two dimensions.
 * @category Copulas
 */
export function frankCopula(theta: number, options?: Dimension): Copula { return call("frankCopula", _frankCopula, arguments); }
/**
 * Any model of the GARCH family, as a volatility filter.
 * @example
 * ```ts
 * import { filteredForecaster, forecastRisk, garchFilter, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const filter = garchFilter({ variance: "egarch", distribution: "t" });
 * console.log(forecastRisk(returns, filteredForecaster(filter)));
 * ```
 * @category Volatility
 */
export function garchFilter(specification?: GarchFilterOptions): VolatilityFilter<GarchEstimate> { return call("garchFilter", _garchFilter, arguments); }
export type { GarchFit } from "../volatility/garch/fit.ts";
export type { GarchOptions } from "../volatility/garch/fit.ts";
export type { GarchSpecification } from "../volatility/garch/model.ts";
/**
 * The copula of a normal vector. One number stands for the same correlation in every pair.
 * @category Copulas
 */
export function gaussianCopula(correlation: number | Matrix, options?: Dimension): Copula { return call("gaussianCopula", _gaussianCopula, arguments); }
/**
 * The generalised error law, f(x) ∝ exp(−|x/s|^ν), with variance 1. ν = 2 is the normal law, and 1 is Laplace's.
 * @category Distributions
 */
export function ged(nu: number): Innovation { return call("ged", _ged, arguments); }
/**
 * The generalised extreme value law, G(x) = exp(−(1 + ξ(x − μ)/σ)^(−1/ξ)).
 * @category Distributions
 */
export function gev(gevParameters: GevParameters): Distribution { return call("gev", _gev, arguments); }
export type { GevFit } from "../extremes/block_maxima.ts";
/**
 * The generalised Pareto law of an excess, H(y) = 1 − (1 + ξy/σ)^(−1/ξ).
 * @category Distributions
 */
export function gpd(gpdParameters: GpdParameters): Distribution { return call("gpd", _gpd, arguments); }
export type { GpdFit } from "../extremes/peaks.ts";
/**
 * The GPD of the k largest values, for each k in `counts`. Each fit starts from the one before.
 * @category Extremes
 */
export function gpdPath(values: Column, counts: readonly number[]): ParetoTail[] { return call("gpdPath", _gpdPath, arguments); }
/**
 * C(u) = exp(−(Σ (−ln uᵢ)^θ)^(1/θ)) for θ ≥ 1, with dependence in the upper tail.
 * @category Copulas
 */
export function gumbelCopula(theta: number, options?: Dimension): Copula { return call("gumbelCopula", _gumbelCopula, arguments); }
/**
 * Hill's estimate of a positive shape from the k largest values, mean ln(xᵢ / xₖ₊₁), with its 95% interval.
 * @example
 * ```ts
 * import { affine, hill, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const losses = affine(returns, -1);
 * console.log(hill(losses, 50));
 * ```
 * @category Extremes
 */
export function hill(values: Column, count: number): Interval { return call("hill", _hill, arguments); }
/**
 * The window's own quantile.
 * @category Forecasts of risk
 */
export function historicalSimulation(): Forecaster { return call("historicalSimulation", _historicalSimulation, arguments); }
export type { HomogeneityTest } from "../changepoints/segmentation.ts";
/**
 * The VaR and ES of the summed return over several days, from simulated paths, with their Monte Carlo errors.
 * @example
 * ```ts
 * import { fitGarch, horizonRisk, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(horizonRisk(fitGarch(returns, { distribution: "t" }), 10));
 * ```
 * @category Forecasts of risk
 */
export function horizonRisk(fit: GarchFit, days: number, options?: AlsoSpelled<HorizonOptions, "paths" | "level">): (SimulatedRisk & Pick<GarchFit, "asOf">)[] { return call("horizonRisk", _horizonRisk, arguments); }
/**
 * Christoffersen's test of independence against a Markov chain, on the n − 1 transitions, against χ²(1). The exact
 * p-value takes the number of violations as given.
 * @category Backtests
 */
export function independence(record: Widened<VarRecord>): CoverageTest;
/**
 * Christoffersen's test of independence against a Markov chain, on the n − 1 transitions, against χ²(1). The exact
 * p-value takes the number of violations as given.
 * @category Backtests
 */
export function independence(run: readonly (Widened<VarRecord>)[]): OfRecord<CoverageTest>[];
/**
 * Christoffersen's test of independence against a Markov chain, on the n − 1 transitions, against χ²(1). The exact
 * p-value takes the number of violations as given.
 * @category Backtests
 */
export function independence(record: Widened<VarRecord>): CoverageTest;
export function independence(): unknown { return callPerRecord("independence", _independence, arguments); }
/**
 * C(u) = Π uᵢ.
 * @category Copulas
 */
export function independenceCopula(options?: Dimension): Copula { return call("independenceCopula", _independenceCopula, arguments); }
export type { Innovation } from "../distributions/distribution.ts";
export type { Interval } from "../numeric/intervals.ts";
/**
 * JB = n (S²/6 + (K − 3)²/24), against χ²(2).
 * @example
 * ```ts
 * import { jarqueBera, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(jarqueBera(returns).pValue);
 * ```
 * @category Diagnostics
 */
export function jarqueBera(values: Column): Test { return call("jarqueBera", _jarqueBera, arguments); }
/**
 * C(u, v) = 1 − (ū^θ + v̄^θ − ū^θ v̄^θ)^(1/θ) with ū = 1 − u, for θ ≥ 1. Its dependence is all in the upper tail.
 * @category Copulas
 */
export function joeCopula(theta: number): Copula { return call("joeCopula", _joeCopula, arguments); }
/**
 * The probability that every name outlives its time, by quadrature. One number stands for the same time for all.
 * @category Cash flows and credit
 */
export function jointSurvival(portfolio: CreditPortfolio, times: number | readonly number[]): number { return call("jointSurvival", _jointSurvival, arguments); }
/**
 * K(z) = P(C(U, V) ≤ z) = z + ∫ P(V ≤ the level curve | U = u) du, which is z − φ(z)/φ′(z) for an Archimedean copula.
 * @category Copulas
 */
export function kendallFunction(copula: Copula, z: number): number { return call("kendallFunction", _kendallFunction, arguments); }
/**
 * Kendall's tau-b, by Knight's O(n log n) method.
 * @category Copulas
 */
export function kendallTau(first: Column, second: Column): number { return call("kendallTau", _kendallTau, arguments); }
export type { Kind } from "../numeric/kinds.ts";
/**
 * D = sup |Fₙ − F|, with Kolmogorov's limiting p-value. That is too high if the law was fitted to the sample.
 * @category Diagnostics
 */
export function kolmogorovSmirnov(values: Column, law: Distribution): Test { return call("kolmogorovSmirnov", _kolmogorovSmirnov, arguments); }
/**
 * The probability of at least k defaults, which is when a k-th-to-default swap pays.
 * @category Cash flows and credit
 */
export function kthToDefault(distribution: Column, k: number): number { return call("kthToDefault", _kthToDefault, arguments); }
/**
 * Kupiec's likelihood ratio for the number of violations, against χ²(1). If outcomes overlap, the p-value is simulated,
 * and there is no exact one.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, kupiec, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(kupiec(run));
 * ```
 * @category Backtests
 */
export function kupiec(record: Widened<VarRecord>): Test & Partial<CoverageTest>;
/**
 * Kupiec's likelihood ratio for the number of violations, against χ²(1). If outcomes overlap, the p-value is simulated,
 * and there is no exact one.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, kupiec, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(kupiec(run));
 * ```
 * @category Backtests
 */
export function kupiec(run: readonly (Widened<VarRecord>)[]): OfRecord<Test & Partial<CoverageTest>>[];
/**
 * Kupiec's likelihood ratio for the number of violations, against χ²(1). If outcomes overlap, the p-value is simulated,
 * and there is no exact one.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, kupiec, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log(kupiec(run));
 * ```
 * @category Backtests
 */
export function kupiec(record: Widened<VarRecord>): Test & Partial<CoverageTest>;
export function kupiec(...counts: Parameters<typeof OF_COUNTS.kupiec>): ReturnType<typeof OF_COUNTS.kupiec>;
export function kupiec(): unknown { return callPerRecord("kupiec", _kupiec, arguments); }
/**
 * The VaR and ES of −z under a law, in closed form.
 * @category Forecasts of risk
 */
export function lawRisk(law: Innovation, level: number): RiskAtLevel { return call("lawRisk", _lawRisk, arguments); }
/**
 * Ordinary least squares on named regressors, by modified Gram-Schmidt. The intercept is called `c`.
 * @example
 * ```ts
 * import { align, leastSquares, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const span = { from: "2008-01-01", to: "2010-12-31" };
 * const pair = align([await loadSeries("sp500", span), await loadSeries("ftse100", span)]).map(logReturns);
 * console.log(leastSquares(pair[0], { ftse: pair[1] }));
 * ```
 * @category Diagnostics
 */
export function leastSquares<Given extends Column>(data: Given, regressors: Widened<Readonly<Record<string, Vector>>>, options?: { intercept?: boolean }): LeastSquaresFit & IfDated<Given, AsOf & HasDates> { return call("leastSquares", _leastSquares, arguments); }
export type { LeastSquaresFit } from "../diagnostics/least_squares.ts";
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
export function likelihoodRatio(restricted: Fit, general: Fit, options?: LikelihoodRatioOptions): Test & { readonly degrees: number } { return call("likelihoodRatio", _likelihoodRatio, arguments); }
/**
 * `count` evenly spaced numbers, both ends included.
 * @category Numbers
 */
export function linspace(first: number, last: number, count: number): number[] { return call("linspace", _linspace, arguments); }
/**
 * Q = n(n + 2) Σ ρ(k)² / (n − k), against χ²(lags − fitted). `fitted` counts the ARMA coefficients behind residuals.
 * @example
 * ```ts
 * import { ljungBox, logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(ljungBox(returns, 10));
 * ```
 * @category Diagnostics
 */
export function ljungBox(values: Column, lags: number, options?: { fitted?: number }): Test { return call("ljungBox", _ljungBox, arguments); }
/**
 * The mean, the L-scale, and the L-skewness and L-kurtosis, which are ratios to that scale.
 * @category Extremes
 */
export function lMoments(values: Column): Record<"mean" | "lScale" | "lSkewness" | "lKurtosis", number> & Partial<OfKind<"sample-moments">> { return call("lMoments", _lMoments, arguments); }
/**
 * The law of location + scale · X.
 * @category Distributions
 */
export function locationScale(law: Distribution, location: number, scale: number): Distribution { return call("locationScale", _locationScale, arguments); }
/**
 * The log density of G(x, y) = exp(−(x^(−1/α) + y^(−1/α))^α).
 * @category Extremes
 */
export function logisticLogDensity(x: number, y: number, alpha: number): number { return call("logisticLogDensity", _logisticLogDensity, arguments); }
/**
 * ln(Pₜ / Pₜ₋₁), dated by the later day.
 * @example
 * ```ts
 * import { logReturns } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500"));
 * console.log(returns.dates.at(-1), returns.values.at(-1));
 * ```
 * @category Series
 */
export function logReturns(prices: Widened<DatedSeries>): DatedSeries { return call("logReturns", _logReturns, arguments); }
/**
 * Lopez's loss for each day: 1 + (loss − VaR)² on a violation. A VaR that is never violated wins.
 * @category Backtests
 */
export function lopezLoss<Given extends Data = Vector>(record: VarRecord<Given> | Widened<VarRecord<Given>>, options?: Unit): Like<Given>;
/**
 * Lopez's loss for each day: 1 + (loss − VaR)² on a violation. A VaR that is never violated wins.
 * @category Backtests
 */
export function lopezLoss<Given extends Data = Vector>(run: readonly (VarRecord<Given> | Widened<VarRecord<Given>>)[], options?: Unit): OfRecord<Like<Given>>[];
/**
 * Lopez's loss for each day: 1 + (loss − VaR)² on a violation. A VaR that is never violated wins.
 * @category Backtests
 */
export function lopezLoss(record: VarRecord<Vector> | Widened<VarRecord<Vector>>, options?: Unit): Like<Vector>;
export function lopezLoss(): unknown { return callPerRecord("lopezLoss", _lopezLoss, arguments); }
/**
 * Quantiles of the lower bound E[S | Λ]. It need not be monotone in Λ, so the mass between all crossings is added up.
 * @category Cash flows and credit
 */
export function lowerBoundQuantiles(flow: CashFlow, probabilities: readonly number[]): number[] { return call("lowerBoundQuantiles", _lowerBoundQuantiles, arguments); }
/**
 * Each coordinate fails by its own shock or by a common one: C(u) = Π uᵢ^(1 − αᵢ) · min uᵢ^αᵢ.
 * @category Copulas
 */
export function marshallOlkinCopula(alphas: readonly number[]): Copula { return call("marshallOlkinCopula", _marshallOlkinCopula, arguments); }
/**
 * McNeil and Frey's (2000) one-sided bootstrap test that (loss − ES) / volatility has mean 0 on violation days.
 * @category Backtests
 */
export function mcneilFreyTest(record: Widened<ShortfallRecord>, options?: Resampling): SimulatedTest;
/**
 * McNeil and Frey's (2000) one-sided bootstrap test that (loss − ES) / volatility has mean 0 on violation days.
 * @category Backtests
 */
export function mcneilFreyTest(run: readonly (Widened<ShortfallRecord>)[], options?: Resampling): OfRecord<SimulatedTest>[];
/**
 * McNeil and Frey's (2000) one-sided bootstrap test that (loss − ES) / volatility has mean 0 on violation days.
 * @category Backtests
 */
export function mcneilFreyTest(record: Widened<ShortfallRecord>, options?: Resampling): SimulatedTest;
export function mcneilFreyTest(): unknown { return callPerRecord("mcneilFreyTest", _mcneilFreyTest, arguments); }
/**
 * Σ xᵢ / n.
 * @category Numbers
 */
export function mean(x: Column): number { return call("mean", _mean, arguments); }
/**
 * The mean excess over each threshold, with a 95% band. It is linear where a GPD holds.
 * @category Extremes
 */
export function meanExcess(values: Column, thresholds: readonly number[]): (AtThreshold & Interval)[] { return call("meanExcess", _meanExcess, arguments); }
/**
 * The item with the lowest score; the first, in a tie.
 * @category Numbers
 */
export function minBy<T>(items: readonly T[], score: (item: T) => number): T { return call("minBy", _minBy, arguments); }
/**
 * Hansen, Lunde and Nason's (2011) model confidence set by the Tmax statistic. Models come lowest loss first.
 * @example
 * ```ts
 * import {
 *   ewmaFilter,
 *   filteredForecaster,
 *   fisslerZiegelLoss,
 *   historicalSimulation,
 *   logReturns,
 *   modelConfidenceSet,
 *   rollForecasts,
 * } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * const losses = Object.fromEntries(run.map((one) => [one.model, fisslerZiegelLoss(one)]));
 * console.log(modelConfidenceSet(losses));
 * ```
 * @category Backtests
 */
export function modelConfidenceSet(losses: Widened<Readonly<Record<string, Vector>>>, options?: ConfidenceSetOptions): RankedModel[] { return call("modelConfidenceSet", _modelConfidenceSet, arguments); }
/**
 * Skewness is m₃/m₂^(3/2) and kurtosis m₄/m₂². `unbiased` applies Fisher's small-sample corrections to both.
 * @example
 * ```ts
 * import { logReturns, moments } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(moments(returns));
 * ```
 * @category Diagnostics
 */
export function moments(values: Column, options?: { unbiased?: boolean }): Moments { return call("moments", _moments, arguments); }
export type { Moments } from "../diagnostics/moments.ts";
/**
 * Draws from a geometric Brownian motion with the window's drift and volatility.
 * @category Forecasts of risk
 */
export function monteCarlo(options?: AlsoSpelled<SimulatedTailOptions, "draws">): Forecaster { return call("monteCarlo", _monteCarlo, arguments); }
/**
 * The nearest positive definite correlation matrix, by Higham's (2002) alternating projections.
 * @category Copulas
 */
export function nearestCorrelation(matrix: Matrix): Matrix { return call("nearestCorrelation", _nearestCorrelation, arguments); }
/**
 * The standard normal law.
 * @category Distributions
 */
export function normal(): Innovation { return call("normal", _normal, arguments); }
/**
 * Nyblom's (1989) tests that the parameters are constant, against a random walk in them: first of all together, and
 * then of each. One that is on a bound is left out, since its scores do not sum to 0.
 * @category Volatility
 */
export function nyblomTests(fit: GarchFit): Test[] { return call("nyblomTests", _nyblomTests, arguments); }
/**
 * Partial autocorrelations at lags 1 to `lags`, by the Durbin-Levinson recursion.
 * @category Diagnostics
 */
export function pacf(values: Column, lags: number): number[] { return call("pacf", _pacf, arguments); }
/**
 * The shape and the modified scale σ − ξu at each threshold, with 95% bands. Both are constant where a GPD holds.
 * @category Extremes
 */
export function parameterStability(values: Column, thresholds: readonly number[]): (AtThreshold & { readonly shape: Interval; readonly scale: Interval })[] { return call("parameterStability", _parameterStability, arguments); }
/**
 * The law that the filter assumes. With `slices`, ES is Dowd's average and not the closed form.
 * @category Forecasts of risk
 */
export function parametricTail(options?: { slices?: number; }): TailModel { return call("parametricTail", _parametricTail, arguments); }
/**
 * A GPD on the largest losses. Tails of many sizes on one filter share a sort, and each starts from the last.
 * @category Forecasts of risk
 */
export function paretoTail(size?: TailSize): TailModel { return call("paretoTail", _paretoTail, arguments); }
/**
 * A GPD on the largest losses.
 * @category Forecasts of risk
 */
export function peaksOverThreshold(size?: TailSize): Forecaster { return call("peaksOverThreshold", _peaksOverThreshold, arguments); }
/**
 * The forecasts of one model at one level.
 * @category Forecasts of risk
 */
export function pickForecast<One extends AnyForecast = RollingForecast>(forecasts: readonly One[], model: string, level: number): One;
/**
 * The forecasts of one model at one level.
 * @category Forecasts of risk
 */
export function pickForecast(forecasts: readonly RollingForecast[], model: string, level: number): RollingForecast;
export function pickForecast(): unknown { return call("pickForecast", _pickForecast, arguments); }
/**
 * Marks an object or a function as the result of an exported factory, so that a worker can make its own copy.
 * `module` is the factory's `import.meta.url`.
 * @category Numbers
 */
export function portable<T extends object>(module: string, factory: { name: string }, args: unknown[], value: T): T { return call("portable", _portable, arguments); }
export type { Portfolio } from "../risk/portfolio.ts";
/**
 * Each day's profit as a share of the portfolio's value: Σ wⱼ (exp(xⱼ) − 1).
 * @category Forecasts of risk
 */
export function portfolioReturns(portfolio: Widened<Portfolio<DatedSeries>>): DatedSeries;
/**
 * Each day's profit as a share of the portfolio's value: Σ wⱼ (exp(xⱼ) − 1).
 * @category Forecasts of risk
 */
export function portfolioReturns(portfolio: Widened<Portfolio>): Float64Array;
export function portfolioReturns(): unknown { return call("portfolioReturns", _portfolioReturns, arguments); }
/**
 * The variance-covariance rule √(vᵀCv), from each position's own VaR v, in money or as a share of the whole portfolio,
 * and the correlations C of the assets' returns. Give a short position's VaR a minus sign. The rule is exact for
 * returns with mean zero and a joint normal or t law, and then holds for ES too.
 * @category Forecasts of risk
 */
export function portfolioVar(positionVars: Column, correlation: number[][]): PortfolioVar { return call("portfolioVar", _portfolioVar, arguments); }
/**
 * The points of a Q-Q plot (`expected`, `observed`) and of a P-P plot (`empirical`, `model`).
 * @category Diagnostics
 */
export function probabilityPoints(values: Column, law: Distribution): ProbabilityPoint[] { return call("probabilityPoints", _probabilityPoints, arguments); }
/**
 * Each value's rank over n + 1. Ties share their mid-rank.
 * @category Copulas
 */
export function pseudoObservations<Given extends Widened<readonly Data[]>>(columns: Given): (Float64Array & IfDated<Given, HasDates>)[] { return call("pseudoObservations", _pseudoObservations, arguments); }
/**
 * The sample quantile of Hyndman and Fan's type 7, which is R's default.
 * @category Numbers
 */
export function quantile(x: Column, p: number): number { return call("quantile", _quantile, arguments); }
/**
 * The quantile loss for each day, (hit − level)(loss − VaR). The true VaR has the lowest expected value.
 * @category Backtests
 */
export function quantileLoss<Given extends Data = Vector>(record: VarRecord<Given> | Widened<VarRecord<Given>>): Like<Given>;
/**
 * The quantile loss for each day, (hit − level)(loss − VaR). The true VaR has the lowest expected value.
 * @category Backtests
 */
export function quantileLoss<Given extends Data = Vector>(run: readonly (VarRecord<Given> | Widened<VarRecord<Given>>)[]): OfRecord<Like<Given>>[];
/**
 * The quantile loss for each day, (hit − level)(loss − VaR). The true VaR has the lowest expected value.
 * @category Backtests
 */
export function quantileLoss(record: VarRecord<Vector> | Widened<VarRecord<Vector>>): Like<Vector>;
export function quantileLoss(): unknown { return callPerRecord("quantileLoss", _quantileLoss, arguments); }
export type { Random } from "../numeric/random.ts";
/**
 * The stream of a seed. Further keys, such as a replicate's number, name separate streams of the same seed.
 * @category Numbers
 */
export function randomStream(seed: number, ...keys: number[]): Random { return call("randomStream", _randomStream, arguments); }
/**
 * The whole numbers from `start` up to, but not including, `end`.
 * @category Numbers
 */
export function range(start: number, end: number, step?: number): number[] { return call("range", _range, arguments); }
export type { RankedFit } from "../volatility/garch/compare.ts";
export type { RankedModel } from "../risk/comparison/tests.ts";
export type { Reading } from "../series/reading/read_prices.ts";
export type { ReadOptions } from "../series/reading/options.ts";
/**
 * Reads daily prices from the bytes or text of a delimited file, or from a data frame. What is ambiguous is an error.
 * @example
 * ```ts
 * import { readPrices } from "tailbook";
 *
 * const { series, warnings } = readPrices("Date;Close\n02.01.2024;101,5\n15.01.2024;99,25\n");
 * console.log(series.dates, series.values, warnings);
 * ```
 * @category Series
 */
export function readPrices(source: Uint8Array | string | Frame, options?: ReadOptions): Reading { return call("readPrices", _readPrices, arguments); }
export type { Recommendation } from "../risk/assessment/recommendation.ts";
/**
 * Chooses a model from a rolling run, or none. A model must pass the tests of its VaR and its ES at every level. Of
 * those, any that forecast clearly worse are dropped, and the first of the rest in a fixed order is taken. A model
 * that gives VaR alone is held to the tests of its VaR, and all are then ranked by the quantile loss.
 * @category Forecasts of risk
 */
export function recommendModel<One extends AnyForecast = RollingForecast>(run: readonly One[], options?: RecommendationOptions): Recommendation<[One] extends [RollingForecast] ? boolean : boolean | null>;
/**
 * Chooses a model from a rolling run, or none. A model must pass the tests of its VaR and its ES at every level. Of
 * those, any that forecast clearly worse are dropped, and the first of the rest in a fixed order is taken. A model
 * that gives VaR alone is held to the tests of its VaR, and all are then ranked by the quantile loss.
 * @category Forecasts of risk
 */
export function recommendModel(run: readonly RollingForecast[], options?: RecommendationOptions): Recommendation<[RollingForecast] extends [RollingForecast] ? boolean : boolean | null>;
export function recommendModel(): unknown { return call("recommendModel", _recommendModel, arguments); }
/**
 * The level exceeded once in `period` blocks (GEV) or observations (GPD), on average.
 * @example
 * ```ts
 * import { fitGev, logReturns, returnLevel, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * // The loss that is exceeded once in 120 months.
 * console.log(returnLevel(fitGev(maxima), 120, { interval: "profile" }));
 * ```
 * @category Extremes
 */
export function returnLevel(fit: ExtremeFit, period: number, options?: ReturnLevelOptions): Interval { return call("returnLevel", _returnLevel, arguments); }
/**
 * The return level of a fit with covariates at each of its observations, with limits by the delta method.
 * @category Extremes
 */
export function returnLevels(fit: ExtremeFit, period: number, options?: Pick<ReturnLevelOptions, "confidence">): Interval[] { return call("returnLevels", _returnLevels, arguments); }
export type { Risk } from "../risk/forecaster.ts";
export type { RiskAtLevel } from "../risk/forecaster.ts";
/**
 * Tomorrow's VaR and ES at one level, by default 0.01, with intervals for the error of estimation. The bootstrap is
 * that of Christoffersen and Gonçalves (2005).
 * @example
 * ```ts
 * import { logReturns, riskInterval } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(await riskInterval(returns, { levels: 0.01, simulations: 99 }));
 * ```
 * @category Backtests
 */
export function riskInterval<Given extends Column>(returns: Given, options?: AlsoSpelled<RiskIntervalOptions, "levels">): Promise<RiskInterval & IfDated<Given, AsOf>> { return call("riskInterval", _riskInterval, arguments); }
export type { RiskInterval } from "../risk/risk_interval.ts";
/**
 * Forecasts each day from the days before it alone. Gives one result for each model and level, in that order.
 * @example
 * ```ts
 * import { historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(await rollForecasts(returns, { historical: historicalSimulation() }, { window: 500 }));
 * ```
 * @category Forecasts of risk
 */
export function rollForecasts<Given extends Widened<Data | Portfolio<Data>>, Model extends AnyForecaster = Forecaster>(returns: Given, models: Readonly<Record<string, Model>>, options: AlsoSpelled<Widened<RollingOptions>, "paths" | "level">): Promise<(IfShortfall<Model, RollingForecast, AnyForecast> & IfDated<Given, HasDates>)[]>;
/**
 * Forecasts each day from the days before it alone. Gives one result for each model and level, in that order.
 * @example
 * ```ts
 * import { historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(await rollForecasts(returns, { historical: historicalSimulation() }, { window: 500 }));
 * ```
 * @category Forecasts of risk
 */
export function rollForecasts<Given extends Widened<Data | Portfolio<Data>>>(returns: Given, models: Readonly<Record<string, Forecaster>>, options: AlsoSpelled<Widened<RollingOptions>, "paths" | "level">): Promise<(IfShortfall<Forecaster, RollingForecast, AnyForecast> & IfDated<Given, HasDates>)[]>;
export function rollForecasts(): unknown { return call("rollForecasts", _rollForecasts, arguments); }
export type { RollingForecast } from "../risk/rolling.ts";
type _RollingOptions = AlsoSpelled<RollingOptions, "paths" | "level">;
export type { _RollingOptions as RollingOptions };
/**
 * A two-dimensional copula turned by 90° (1 − U, V), 180° (1 − U, 1 − V) or 270° (U, 1 − V).
 * @category Copulas
 */
export function rotatedCopula(base: Copula, degrees: 90 | 180 | 270): Copula { return call("rotatedCopula", _rotatedCopula, arguments); }
/**
 * `count` independent draws.
 * @category Distributions
 */
export function sample(law: Distribution, count: number, random: Random): Float64Array { return call("sample", _sample, arguments); }
/**
 * The gain in GEV log-likelihood from giving the maxima before and after each split a law of their own.
 * @example
 * ```ts
 * import { logReturns, scanSplits, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * const { split, gain } = scanSplits(maxima);
 * console.log(maxima.dates[split], gain);
 * ```
 * @category Change points
 */
export function scanSplits(maxima: Column, options?: ScanOptions): SplitScan { return call("scanSplits", _scanSplits, arguments); }
/**
 * The window in which the logistic α of unit Fréchet pairs differs most from the rest, and the profile of all windows.
 * @category Change points
 */
export function scanWindows(x: Column, y: Column, options?: WindowOptions): WindowScan & OfKind<"break-scan"> { return call("scanWindows", _scanWindows, arguments); }
/**
 * Splits the segment with the smallest p-value until all are homogeneous; removes the point whose neighbours have the
 * largest joint p-value until none can go; and repeats until nothing changes.
 * @category Change points
 */
export function segment(length: number, test: HomogeneityTest, options?: SegmentationOptions): Promise<Segmentation> { return call("segment", _segment, arguments); }
export type { Segmentation } from "../changepoints/segmentation.ts";
/**
 * Chooses an ARMA order by a criterion, prunes it by t tests, and fits it by exact maximum likelihood. Up to (2, 2) the
 * choice and the tests use the conditional likelihood. A candidate with a root near the unit circle is passed over.
 * @example
 * ```ts
 * import { logReturns, selectArma } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const { fit, path } = selectArma(returns, { criterion: "bic" });
 * console.log(fit, path);
 * ```
 * @category ARMA
 */
export function selectArma(given: Column, options?: OrderSelection): Selected<ArmaFit> { return call("selectArma", _selectArma, arguments); }
/**
 * A filter that chooses its own form at each refit: a linear trend if it is significant, then an ARMA, then a normal
 * GARCH on the centred ARMA residuals. Between refits the orders and the GARCH parameters are kept.
 * @category ARMA
 */
export function selectedFilter(options?: OrderSelection): VolatilityFilter<SelectedEstimate> { return call("selectedFilter", _selectedFilter, arguments); }
/**
 * Chooses p and q from 1 up by a criterion, then prunes by outer-product t tests, but not below (1, 1).
 * @category ARMA
 */
export function selectGarch(returns: Column, options?: GarchSelection): Selected<GarchFit> { return call("selectGarch", _selectGarch, arguments); }
/**
 * The sample's own law in the centre, in 50 straight pieces, and a GPD on the share `fraction` of each side.
 * @category Extremes
 */
export function semiparametricLaw(values: Column, options?: { fraction?: number }): SemiparametricLaw { return call("semiparametricLaw", _semiparametricLaw, arguments); }
/**
 * The profile-likelihood interval of the shape.
 * @category Extremes
 */
export function shapeInterval(fit: ExtremeFit, options?: { confidence?: number }): Interval { return call("shapeInterval", _shapeInterval, arguments); }
/**
 * The highest log-likelihood with the shape held at a value.
 * @category Extremes
 */
export function shapeProfile(fit: ExtremeFit, shape: number): number { return call("shapeProfile", _shapeProfile, arguments); }
/**
 * Shapiro and Wilk's W, with Royston's (1992) weights and p-value, for 12 to 5000 observations.
 * @category Diagnostics
 */
export function shapiroWilk(values: Column): Test { return call("shapiroWilk", _shapiroWilk, arguments); }
export type { ShortfallRecord } from "../risk/records.ts";
/**
 * Bayer and Dimitriadis's (2022) regression backtest: the shortfall of the returns, regressed on the forecast, should
 * have the intercept 0 and the slope 1. Its asymptotic law, which gives `chiSquaredPValue`, rejects too often, so the
 * p-value is simulated: beyond the VaR with exponential excesses that honour the ES, and within it from the days seen.
 * @category Backtests
 */
export function shortfallRegressionTest(record: Widened<ShortfallRecord>, options?: ShortfallRegressionOptions): ShortfallRegression;
/**
 * Bayer and Dimitriadis's (2022) regression backtest: the shortfall of the returns, regressed on the forecast, should
 * have the intercept 0 and the slope 1. Its asymptotic law, which gives `chiSquaredPValue`, rejects too often, so the
 * p-value is simulated: beyond the VaR with exponential excesses that honour the ES, and within it from the days seen.
 * @category Backtests
 */
export function shortfallRegressionTest(run: readonly (Widened<ShortfallRecord>)[], options?: ShortfallRegressionOptions): OfRecord<ShortfallRegression>[];
/**
 * Bayer and Dimitriadis's (2022) regression backtest: the shortfall of the returns, regressed on the forecast, should
 * have the intercept 0 and the slope 1. Its asymptotic law, which gives `chiSquaredPValue`, rejects too often, so the
 * p-value is simulated: beyond the VaR with exponential excesses that honour the ES, and within it from the days seen.
 * @category Backtests
 */
export function shortfallRegressionTest(record: Widened<ShortfallRecord>, options?: ShortfallRegressionOptions): ShortfallRegression;
export function shortfallRegressionTest(): unknown { return callPerRecord("shortfallRegressionTest", _shortfallRegressionTest, arguments); }
/**
 * Engle and Ng's (1993) tests that yesterday's shock e says nothing more about today's z²: by its sign, by the size of
 * a fall, by that of a rise, and by all three. They come from one regression on 1[e < 0], e 1[e < 0] and e 1[e ≥ 0].
 * @example
 * ```ts
 * import { fitGarch, logReturns, signBiasTests } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * console.log(signBiasTests(fitGarch(returns)));
 * ```
 * @category Volatility
 */
export function signBiasTests(fit: GarchFit): Test[] { return call("signBiasTests", _signBiasTests, arguments); }
/**
 * A path of an ARMA with known parameters. A stationary one starts in its stationary law, any other at its `mean`.
 * @category ARMA
 */
export function simulateArma(days: number, model: ArmaSimulation, random: Random): Float64Array { return call("simulateArma", _simulateArma, arguments); }
/**
 * Simulated default times in years, one array for each name.
 * @category Cash flows and credit
 */
export function simulateDefaultTimes(portfolio: CreditPortfolio, count: number, random: Random): Float64Array[] { return call("simulateDefaultTimes", _simulateDefaultTimes, arguments); }
/**
 * Quantiles of S by simulation (default 1,000,000 paths), with standard errors from the spacing of order statistics.
 * @category Cash flows and credit
 */
export function simulatedQuantiles(flow: CashFlow, probabilities: readonly number[], options?: AlsoSpelled<{ simulations?: number; seed?: number }, "paths">): { estimate: number; standardError: number }[] { return call("simulatedQuantiles", _simulatedQuantiles, arguments); }
export type { SimulatedRisk } from "../risk/sample_risk.ts";
export type { SimulatedTest } from "../numeric/results.ts";
/**
 * Returns from a model with known parameters. One that starts at its long-run level first runs some days that are
 * dropped. To go on from the end of a sample, use its fit's `simulate`.
 * @example
 * ```ts
 * import { fitGarch, randomStream, simulateGarch } from "tailbook";
 *
 * const parameters = { c: 0, omega: 2e-6, alpha: 0.08, beta: 0.9 };
 * console.log(fitGarch(simulateGarch(2000, { parameters }, randomStream(1))));
 * ```
 * @category Volatility
 */
export function simulateGarch(days: number, options: Widened<GarchSimulation>, random: Random): Float64Array { return call("simulateGarch", _simulateGarch, arguments); }
/**
 * Pairs with unit Fréchet margins: (S/E₁)^α and (S/E₂)^α, for a positive stable S and exponential E (Stephenson, 2003).
 * @category Extremes
 */
export function simulateLogistic(count: number, alpha: number, random: Random): [Float64Array, Float64Array] { return call("simulateLogistic", _simulateLogistic, arguments); }
/**
 * l* of series simulated from known laws: one regime gives the null distribution, and two give the test's power.
 * @category Change points
 */
export function simulateSplitGains(regimes: readonly Regime[], options?: SplitOptions): Promise<Float64Array> { return call("simulateSplitGains", _simulateSplitGains, arguments); }
/**
 * Returns from the stationary model. Without c, a shape or leverage, they have mean 0 and normal, independent errors.
 * @category Volatility
 */
export function simulateSv(days: number, parameters: SvParameters & FurtherParameters, random: Random): Float64Array { return call("simulateSv", _simulateSv, arguments); }
export type { SimulationOptions } from "../numeric/executor.ts";
/**
 * Fernández and Steel's skew t, standardised: the right half of a t law is stretched by `skew`, and the left half by
 * its inverse. A skew below 1 makes the left tail the longer one.
 * @category Distributions
 */
export function skewT(nu: number, skew: number): Innovation { return call("skewT", _skewT, arguments); }
/**
 * The correlation of mid-ranks.
 * @category Copulas
 */
export function spearmanRho(first: Column, second: Column): number { return call("spearmanRho", _spearmanRho, arguments); }
export type { SplitScan } from "../changepoints/scan.ts";
/**
 * Tests whether maxima share one GEV law, against one change at an unknown date. The simulated maxima are independent,
 * unless `clustering` is given; for losses on a market it should be. A rejection does not say which parameter moved.
 * @example
 * ```ts
 * import { logReturns, splitTest, worstLosses } from "tailbook";
 * import { loadSeries } from "tailbook/notebook";
 *
 * const maxima = worstLosses(logReturns(await loadSeries("djia", { from: "1980-01-01", to: "1994-12-31" })), "month");
 * console.log(await splitTest(maxima, { simulations: 49 }));
 * ```
 * @category Change points
 */
export function splitTest(maxima: Column, options?: SplitOptions & NullOptions): Promise<SplitTest> { return call("splitTest", _splitTest, arguments); }
export type { SplitTest } from "../changepoints/single_break.ts";
/**
 * The square root of Σ(x − x̄)² / (n − lost); `lost = 0` gives the maximum-likelihood estimate.
 * @category Numbers
 */
export function standardDeviation(values: Column, lost?: number): number { return call("standardDeviation", _standardDeviation, arguments); }
/**
 * The models of `tailbook risk`, by id. Pareto tails hold the worst 10% of days, or more if a level needs it.
 * @category Forecasts of risk
 */
export function standardModels(options?: AlsoSpelled<LevelOptions, "level">): StandardModels { return call("standardModels", _standardModels, arguments); }
/**
 * The split test of any stretch of the maxima, for `segment`. Each stretch has its own null, and is tested once.
 * @category Change points
 */
export function stretchTest(maxima: Column, options?: SplitOptions & NullOptions): HomogeneityTest { return call("stretchTest", _stretchTest, arguments); }
/**
 * Student's t with ν > 2 degrees of freedom, scaled by √((ν − 2) / ν) to variance 1.
 * @category Distributions
 */
export function studentT(nu: number): Innovation { return call("studentT", _studentT, arguments); }
/**
 * Σ xᵢ.
 * @category Numbers
 */
export function sum(x: Column): number { return call("sum", _sum, arguments); }
/**
 * The copula of 1 − U, which swaps the lower and the upper tail.
 * @category Copulas
 */
export function survivalCopula(base: Copula): Copula { return call("survivalCopula", _survivalCopula, arguments); }
/**
 * Stochastic volatility as a volatility filter. Given its variance a return is normal, but the filter knows the log
 * variance only up to a normal error, so the law that it hands to a tail model is the mixture over that error.
 * @category Volatility
 */
export function svFilter(options?: SvOptions): VolatilityFilter { return call("svFilter", _svFilter, arguments); }
export type { SvFit } from "../volatility/stochastic/model.ts";
export type { SvOptions } from "../volatility/stochastic/model.ts";
/**
 * The bootstrap particle filter of the stochastic volatility model, with systematic resampling. It weights by the true
 * normal density of a return, where the Kalman filter pretends that ln z² is normal. Every day counts, returns of
 * exactly 0 too, as in a GARCH likelihood: the difference between the two is then the same in any unit.
 * @category Volatility
 */
export function svParticleFilter(returns: Column, parameters: SvParameters, options?: ParticleOptions): ParticleRun { return call("svParticleFilter", _svParticleFilter, arguments); }
export type { TailModel } from "../risk/tails.ts";
export type { TailSize } from "../extremes/peaks.ts";
/**
 * The copula of a t vector with ν degrees of freedom, which has dependence in both tails.
 * @example
 * ```ts
 * import { tCopula } from "tailbook";
 *
 * const copula = tCopula(0.5, 4);
 * console.log(copula.cdf([0.05, 0.05]), copula.tailDependence());
 * ```
 * @category Copulas
 */
export function tCopula(correlation: number | Matrix, nu: number, options?: Dimension): Copula { return call("tCopula", _tCopula, arguments); }
export type { Test } from "../numeric/results.ts";
export type { ThresholdChoice } from "../extremes/thresholds.ts";
/**
 * Haas's (2001) test: one likelihood ratio for each wait until a violation, summed. His reference law, χ²(violations),
 * rejects far too often in a long backtest, so the p-value is the share of correct models that do worse by it.
 * @category Backtests
 */
export function timeBetweenFailures(record: Widened<VarRecord>, options?: Resampling): CalibratedTest;
/**
 * Haas's (2001) test: one likelihood ratio for each wait until a violation, summed. His reference law, χ²(violations),
 * rejects far too often in a long backtest, so the p-value is the share of correct models that do worse by it.
 * @category Backtests
 */
export function timeBetweenFailures(run: readonly (Widened<VarRecord>)[], options?: Resampling): OfRecord<CalibratedTest>[];
/**
 * Haas's (2001) test: one likelihood ratio for each wait until a violation, summed. His reference law, χ²(violations),
 * rejects far too often in a long backtest, so the p-value is the share of correct models that do worse by it.
 * @category Backtests
 */
export function timeBetweenFailures(record: Widened<VarRecord>, options?: Resampling): CalibratedTest;
export function timeBetweenFailures(): unknown { return callPerRecord("timeBetweenFailures", _timeBetweenFailures, arguments); }
/**
 * A fit's maxima on the unit Fréchet scale: z = −1 / ln G(x).
 * @category Extremes
 */
export function toUnitFrechet(gevFit: GevFit): Float64Array { return call("toUnitFrechet", _toUnitFrechet, arguments); }
/**
 * Pairs of tail probabilities (u, v), each up to `reach`, at which both VaRs fail together with the given probability.
 * @category Cash flows and credit
 */
export function tradeOffCurve(copula: Copula, joint: number, options?: { points?: number; reach?: number; }): { u: number; v: number }[] { return call("tradeOffCurve", _tradeOffCurve, arguments); }
/**
 * The zone of the violations on all days of a record: yellow from a cumulative binomial probability of 95%, and red
 * from 99.99%.
 * @category Forecasts of risk
 */
export function trafficLight(record: Widened<VarRecord>): { violations: number; days: number } & TrafficLight;
/**
 * The zone of the violations on all days of a record: yellow from a cumulative binomial probability of 95%, and red
 * from 99.99%.
 * @category Forecasts of risk
 */
export function trafficLight(run: readonly (Widened<VarRecord>)[]): OfRecord<{ violations: number; days: number } & TrafficLight>[];
/**
 * The zone of the violations on all days of a record: yellow from a cumulative binomial probability of 95%, and red
 * from 99.99%.
 * @category Forecasts of risk
 */
export function trafficLight(record: Widened<VarRecord>): { violations: number; days: number } & TrafficLight;
export function trafficLight(...counts: Parameters<typeof OF_COUNTS.trafficLight>): ReturnType<typeof OF_COUNTS.trafficLight>;
export function trafficLight(): unknown { return callPerRecord("trafficLight", _trafficLight, arguments); }
/**
 * The expected loss of a tranche as a share of its size, for names of equal size. The default recovery is 40%.
 * @category Cash flows and credit
 */
export function trancheLoss(distribution: Column, options: { attachment: number; detachment: number; recovery?: number }): number { return call("trancheLoss", _trancheLoss, arguments); }
/**
 * Quantiles of the comonotonic upper bound in convex order.
 * @category Cash flows and credit
 */
export function upperBoundQuantiles(flow: CashFlow, probabilities: readonly number[]): number[] { return call("upperBoundQuantiles", _upperBoundQuantiles, arguments); }
/**
 * A normal law with the window's mean and variance.
 * @category Forecasts of risk
 */
export function varianceCovariance(): Forecaster { return call("varianceCovariance", _varianceCovariance, arguments); }
export type { VarianceDefinition } from "../volatility/garch/variance/custom.ts";
export type { VarRecord } from "../risk/records.ts";
export type { Vector } from "../numeric/checks.ts";
export type { VineFit } from "../copulas/vine/fit.ts";
/**
 * 1 on each day whose loss exceeded the VaR, and 0 on the others.
 * @category Backtests
 */
export function violations(record: Widened<VarRecord>): Uint8Array;
/**
 * 1 on each day whose loss exceeded the VaR, and 0 on the others.
 * @category Backtests
 */
export function violations(run: readonly (Widened<VarRecord>)[]): OfRecord<Uint8Array>[];
/**
 * 1 on each day whose loss exceeded the VaR, and 0 on the others.
 * @category Backtests
 */
export function violations(record: Widened<VarRecord>): Uint8Array;
export function violations(): unknown { return callPerRecord("violations", _violations, arguments); }
/**
 * A null hypothesis under which nothing changes but volatility comes in spells, for the option `clustering` of
 * `splitTest`, `stretchTest`, `breakConfidenceSet` (one series of daily returns) and `windowTest` (a list of two).
 * They then fit a GJR-GARCH(1,1) with t errors to each series, and simulate by resampling whole days of residuals.
 * @category Change points
 */
export function volatilityClustering(returns: Widened<Vector | readonly Vector[]>, options?: ClusteringOptions): Clustering { return call("volatilityClustering", _volatilityClustering, arguments); }
export type { VolatilityFilter } from "../volatility/filter.ts";
/**
 * Tests one logistic α against another inside a window at an unknown date. The simulated pairs are independent of each
 * other, unless `clustering` is given; for losses on a market it should be, as a shared spell of volatility moves α
 * too.
 * @category Change points
 */
export function windowTest(x: Column, y: Column, options?: WindowOptions & SimulationOptions & NullOptions): Promise<SimulatedTest & Warned & WindowScan> { return call("windowTest", _windowTest, arguments); }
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
export function worstLosses(returns: Widened<DatedSeries>, size: number | CalendarPeriod, options?: BlockOptions): DatedSeries { return call("worstLosses", _worstLosses, arguments); }

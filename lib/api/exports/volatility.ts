import * as ewma from "../../volatility/ewma.ts";
import * as garchChecks from "../../volatility/garch/checks.ts";
import * as garchCompare from "../../volatility/garch/compare.ts";
import * as garchFilterModule from "../../volatility/garch/filter.ts";
import * as garchFit from "../../volatility/garch/fit.ts";
import * as garchSimulation from "../../volatility/garch/simulate.ts";
import * as stochasticFit from "../../volatility/stochastic/fit.ts";
import * as particleFilter from "../../volatility/stochastic/particle_filter.ts";
import * as stochasticSimulation from "../../volatility/stochastic/simulate.ts";
import { checked } from "../checked.ts";

export type { Filtered, VolatilityFilter } from "../../volatility/filter.ts";
export type { GarchFit, GarchOptions } from "../../volatility/garch/fit.ts";
export type { GarchSpecification } from "../../volatility/garch/model.ts";
export type { VarianceDefinition } from "../../volatility/garch/variance/custom.ts";
export type { SvFit, SvOptions } from "../../volatility/stochastic/fit.ts";

export const {
  applyGarch,
  compareGarch,
  ewmaFilter,
  ewmaVolatility,
  fitGarch,
  fitSv,
  garchFilter,
  nyblomTests,
  signBiasTests,
  simulateGarch,
  simulateSv,
  svFilter,
  svParticleFilter,
} = checked({
  ...ewma,
  ...garchChecks,
  ...garchCompare,
  ...garchFilterModule,
  ...garchFit,
  ...garchSimulation,
  ...stochasticFit,
  ...stochasticSimulation,
  ...particleFilter,
});

import type { Innovation } from "../distributions/distribution.ts";
import { sum } from "../numeric/arrays.ts";
import { checkCount, demand } from "../numeric/checks.ts";
import { ofKind } from "../numeric/kinds.ts";
import { type Random, randomStream } from "../numeric/random.ts";
import { joinWarnings } from "../numeric/results.ts";
import type { Horizon } from "../volatility/filter.ts";
import type { GarchFit } from "../volatility/garch/fit.ts";
import { checkedLevels, type LevelOptions } from "./design.ts";
import { withInfiniteShortfall } from "./infinite_shortfall.ts";
import { type SimulatedRisk, simulatedRisk } from "./sample_risk.ts";

export interface HorizonOptions extends LevelOptions {
  /** The number of simulated paths. Default 20,000. */
  simulations?: number;
  /** Default 1. */
  seed?: number;
}

/** Where the shocks of simulated paths come from, if not from the filter's own law. */
export interface ShockSource {
  draw(random: Random): number;
  /** Their lower tail falls like a power. */
  readonly isHeavy: boolean;
}

export interface PathDesign {
  readonly days: number;
  readonly simulations: number;
  readonly levels: readonly number[];
  readonly random: Random;
}

const INFINITE_ES =
  "ES is infinite: beyond one day, this volatility is exponential in shocks with a heavy tail, and has " +
  'no mean. Use variance: "gjr", or normal innovations';

/** Some minutes of work. */
const MOST_STEPS = 5e9;

/** The risk of the summed return of simulated paths. */
export function pathRisk(horizon: Horizon, law: Innovation, design: PathDesign, source?: ShockSource): SimulatedRisk[] {
  const { days, simulations, levels, random } = design;
  demand(
    days * simulations <= MOST_STEPS,
    `${simulations} paths of ${days} days would take too long: their product may be at most ${MOST_STEPS}. Lower either.`,
  );

  const path = new Float64Array(days);
  const losses = new Float64Array(simulations);
  for (let i = 0; i < simulations; i++) {
    horizon.walk(path, random, source?.draw);
    const loss = -sum(path);
    // A path that overflows counts as the worst of losses, which leaves a quantile sound.
    losses[i] = Number.isNaN(loss) ? Infinity : loss;
  }

  const infinite = horizon.isExponential && (source?.isHeavy ?? law.lacksExponentialMoments);
  return simulatedRisk(losses, levels).map((risk) => {
    demand(
      Number.isFinite(risk.varError) && (infinite || Number.isFinite(risk.es)),
      `The variance overflows within ${days} days. Shorten the horizon, or use another model.`,
    );
    const flagged = { ...risk, warning: joinWarnings(horizon.warning, risk.warning) };
    return infinite ? withInfiniteShortfall(flagged, INFINITE_ES) : flagged;
  });
}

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
export function horizonRisk(
  fit: GarchFit,
  days: number,
  options: HorizonOptions = {},
): (SimulatedRisk & Pick<GarchFit, "asOf">)[] {
  const { simulations = 20_000, seed = 1 } = options;
  checkCount(days, "The number of days");
  checkCount(simulations, "The number of simulations", 100);
  demand(
    fit?.specification,
    "horizonRisk needs the result of fitGarch. For any other model, use forecastRisk with a horizon.",
  );

  const horizon = fit.horizon(days);
  const doubted = { ...horizon, warning: joinWarnings(...fit.seriousWarnings, horizon.warning) };
  const risks = pathRisk(doubted, fit.law, {
    days,
    simulations,
    levels: checkedLevels(options),
    random: randomStream(seed),
  });
  return risks.map((risk) => ofKind("risk-forecast", { ...fit.asOf && { asOf: fit.asOf }, ...risk }));
}

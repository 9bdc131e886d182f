import { andersonDarlingStatistic, cramerVonMisesStatistic } from "../diagnostics/goodness_of_fit.ts";
import { type Distribution, sample } from "../distributions/distribution.ts";
import { gev, gpd } from "../distributions/extreme_value.ts";
import { sorted } from "../numeric/arrays.ts";
import { checkChoice } from "../numeric/checks.ts";
import { type Replicate, simulate, type SimulationOptions } from "../numeric/executor.ts";
import { portable } from "../numeric/portable.ts";
import type { Random } from "../numeric/random.ts";
import { type SimulatedTest, simulatedTest } from "../numeric/results.ts";
import { fitGev } from "./block_maxima.ts";
import { searchGpd } from "./gpd_search.ts";
import { checkPlainFit, type ExtremeFit } from "./profile.ts";

const STATISTICS = {
  "anderson-darling": { name: "Anderson-Darling", of: andersonDarlingStatistic },
  "cramer-von-mises": { name: "Cramér-von Mises", of: cramerVonMisesStatistic },
};

/** A fit at the shape −1 ends at the largest value, which would make A² infinite. That value gets its plotting position. */
function distance(statistic: keyof typeof STATISTICS, x: Float64Array, law: Distribution, shape: number): number {
  const survival = (value: number): number => Math.max(law.survival(value), 0.5 / x.length);
  return STATISTICS[statistic].of(x, shape > -0.999 ? law : { ...law, survival });
}

export interface ExtremeFitTestOptions extends SimulationOptions {
  /** Default "anderson-darling". */
  statistic?: keyof typeof STATISTICS;
}

/** The statistic of a sample from the fitted law, against its own fit. Location and scale do not affect it. */
export function refittedStatistic(
  family: string,
  shape: number,
  n: number,
  statistic: keyof typeof STATISTICS,
): Replicate<number> {
  const make = family === "gev" ? gev : gpd;
  const law = make({ location: 0, scale: 1, shape });
  return portable(import.meta.url, refittedStatistic, [family, shape, n, statistic], (random: Random) => {
    const x = sample(law, n, random).sort();
    const found = { location: 0, ...family === "gev" ? fitGev(x).parameters : searchGpd(x.toReversed(), n, 0, shape) };
    return distance(statistic, x, make(found), found.shape);
  });
}

/**
 * Tests a GEV or GPD fit by parametric bootstrap, so that the p-value allows for the estimation of the parameters.
 * @category Extremes
 */
export async function extremeFitTest(fit: ExtremeFit, options: ExtremeFitTestOptions = {}): Promise<SimulatedTest> {
  const { statistic = "anderson-darling" } = options;
  checkChoice(statistic, "statistic", ["anderson-darling", "cramer-von-mises"]);
  checkPlainFit(fit, "The fit test");

  const { name } = STATISTICS[statistic];
  const replicate = refittedStatistic(fit.family, fit.parameters.shape, fit.observations, statistic);
  const simulated = new Float64Array(await simulate(replicate, { label: name, ...options }));
  const observed = distance(statistic, sorted(fit.sample), fit.law, fit.parameters.shape);
  return simulatedTest(name, `The law is a ${fit.model}`, observed, simulated);
}

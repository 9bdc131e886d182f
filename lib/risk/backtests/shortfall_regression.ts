import { affine, dot, largest, standardDeviation } from "../../numeric/arrays.ts";
import { checkChoice, demand } from "../../numeric/checks.ts";
import { cholesky, solveLower } from "../../numeric/matrix.ts";
import { chiSquaredTest, makeTest, type Test } from "../../numeric/results.ts";
import { normalCdf } from "../../numeric/special.ts";
import type { ShortfallRecord } from "../records.ts";
import { fitJointRegression, type JointSample, shortfallSandwich } from "./joint_regression.ts";
import { overlaps, withoutOverlap } from "./overlap.ts";
import { checkedViolatedDays } from "./shortfall.ts";
import { calibrated, type CalibratedTest, nullDraws, type Resampling } from "./simulation.ts";

export interface ShortfallRegressionOptions extends Resampling {
  /**
   * "strict" needs the ES alone, and "auxiliary" lets the VaR explain the quantile: both test for the intercept 0 and the
   * slope 1. "intercept" holds the slope at 1, and asks only whether the ES is too low. Default "strict".
   */
  version?: "strict" | "auxiliary" | "intercept";
  /** Default 200. */
  simulations?: number;
}

export interface ShortfallRegression extends CalibratedTest {
  /** Of the returns' shortfall on minus the ES. */
  readonly intercept: number;
  readonly slope: number;
}

/** The days of a backtest, with risks as the negative returns that they stand for. */
type Days = Readonly<Record<"returns" | "quantile" | "shortfall", Float64Array>>;

const FEWEST_EXPECTED = 5;

/** The Wald statistic or, for the intercept alone, the t ratio by which the ES is too low. */
function regress(days: Days, level: number, version: string): { statistic: number; intercept: number; slope: number } {
  const { returns, quantile, shortfall } = days;
  const free = version !== "intercept";
  const response = free ? returns : returns.map((value, t) => value - shortfall[t]);

  // The joint loss needs a negative response, so it is shifted down, and the intercept back up.
  const [top] = largest(response, 1);
  const sample: JointSample = {
    y: affine(response, 1, -top),
    x: version === "auxiliary" ? quantile : shortfall,
    w: free ? shortfall : null,
    level,
  };

  const fit = fitJointRegression(sample, free ? 1 : 0);
  const [intercept, slope = 1] = fit.shortfall.with(0, fit.shortfall[0] + top);
  const { bread, meat } = shortfallSandwich(sample, fit, shortfall);
  const factor = cholesky(meat);
  if (!factor) return { statistic: Infinity, intercept, slope };

  const whitened = solveLower(factor, bread.map((row) => dot(row, [intercept, slope - 1])));
  return { statistic: free ? dot(whitened, whitened) : -whitened[0], intercept, slope };
}

/**
 * Bayer and Dimitriadis's (2022) regression backtest: the shortfall of the returns, regressed on the forecast, should
 * have the intercept 0 and the slope 1. Its asymptotic law, which gives `chiSquaredPValue`, rejects too often, so the
 * p-value is simulated: beyond the VaR with exponential excesses that honour the ES, and within it from the days seen.
 * @category Backtests
 */
export function shortfallRegressionTest(
  record: ShortfallRecord,
  options: ShortfallRegressionOptions = {},
): ShortfallRegression {
  if (overlaps(record)) return withoutOverlap(record, (one) => shortfallRegressionTest(one, options));
  const { version = "strict", simulations = 200 } = options;
  checkChoice(version, "version", ["strict", "auxiliary", "intercept"]);
  const { level } = record;
  const violated = new Set(checkedViolatedDays(record));
  const days = {
    returns: new Float64Array(record.returns),
    quantile: affine(record.var, -1),
    shortfall: affine(record.es, -1),
  };
  const { returns, quantile, shortfall } = days;

  const fewestDays = Math.ceil(FEWEST_EXPECTED / level);
  demand(
    level * returns.length >= FEWEST_EXPECTED,
    `The ES regression needs ${fewestDays} days at the level ${level}, but there are ${returns.length}.`,
  );
  demand(
    violated.size < returns.length,
    "The ES regression needs days within the VaR, but every day is a violation. Check the sign and unit of the VaR.",
  );
  demand(
    [quantile, shortfall].every((forecasts) => standardDeviation(forecasts) > 1e-9 * -shortfall[0]),
    "The ES regression needs forecasts that vary from day to day. Use acerbiSzekelyTest.",
  );

  const { statistic, intercept, slope } = regress(days, level, version);
  const name = `ES regression, ${version}`;
  const asymptotic: Test = version === "intercept"
    ? makeTest(name, "ES is not too low", statistic, normalCdf(-statistic))
    : chiSquaredTest(name, "ES is right, on calm and on stormy days", statistic, 2);

  const calm = returns.map((value, t) => (value - quantile[t]) / -shortfall[t]).filter((_, t) => !violated.has(t));
  const simulated = nullDraws({ ...options, simulations }, (random) => {
    const drawn = quantile.map((q, t) =>
      random.uniform() < level
        ? q + (q - shortfall[t]) * Math.log(random.uniform())
        : q - shortfall[t] * calm[random.index(calm.length)]
    );
    return regress({ ...days, returns: drawn }, level, version).statistic;
  });

  return { ...calibrated(asymptotic, statistic, simulated), intercept, slope };
}

import { minBy, range } from "../numeric/arrays.ts";
import { checkChoice, checkCount, varyingSample, type Vector } from "../numeric/checks.ts";
import { makeTest, named, type Test } from "../numeric/results.ts";
import { normalCdf, polynomial } from "../numeric/special.ts";
import { leastSquares, type LeastSquaresFit } from "./least_squares.ts";

export interface AdfOptions {
  /** The deterministic terms. Default "constant". */
  terms?: "none" | "constant" | "trend";
  /** A number, or the criterion that chooses it. Default "bic". */
  lags?: number | "aic" | "bic";
  /** The most lags that the criterion may choose. Default: Schwert's 12 (n/100)^¼, and at most n/4. */
  maxLags?: number;
}

/** MacKinnon's (1994) surfaces, p = Φ(polynomial in τ): one below `joint` and one above, valid inside `span`. */
const SURFACES = {
  none: {
    span: [-19.04, Infinity],
    joint: -1.04,
    low: [0.6344, 1.2378, 0.032496],
    high: [0.4797, 0.93557, -0.06999, 0.033066],
  },
  constant: {
    span: [-18.83, 2.74],
    joint: -1.61,
    low: [2.1659, 1.4412, 0.038269],
    high: [1.7339, 0.93202, -0.12745, -0.010368],
  },
  trend: {
    span: [-16.18, 0.7],
    joint: -2.89,
    low: [3.2512, 1.6047, 0.049588],
    high: [2.5261, 0.61654, -0.37956, -0.060285],
  },
};

/** MacKinnon's (2010) response surfaces: the 1%, 5% and 10% points of τ, as polynomials in 1 / observations. */
const CRITICAL_SURFACES = {
  none: [[-2.56574, -2.2358, -3.627], [-1.941, -0.2686, -3.365, 31.223], [-1.61682, 0.2656, -2.714, 25.364]],
  constant: [[-3.43035, -6.5393, -16.786, -79.433], [-2.86154, -2.8903, -4.234, -40.04], [-2.56677, -1.5384, -2.809]],
  trend: [
    [-3.95877, -9.0531, -28.428, -134.155],
    [-3.41049, -4.3904, -9.036, -45.374],
    [-3.12705, -2.5856, -3.925, -22.38],
  ],
};

/** @category Diagnostics */
export interface AdfTest extends Test {
  /** The number of lagged differences that were used. */
  readonly lags: number;
  /** A statistic below one of these rejects the unit root at that significance. They allow for the sample's size. */
  readonly criticalValues: Readonly<Record<"1%" | "5%" | "10%", number>>;
  /** The regression behind the statistic: ρ is called `level`, and the φⱼ `lag1`, `lag2`, … */
  readonly regression: LeastSquaresFit;
}

type Terms = keyof typeof SURFACES;

export function unitRootPValue(statistic: number, terms: Terms): number {
  const { span, joint, low, high } = SURFACES[terms];
  if (statistic < span[0]) return 0;
  if (statistic > span[1]) return 1;
  return normalCdf(polynomial(statistic <= joint ? low : high, statistic));
}

function criticalValues(terms: Terms, observations: number): AdfTest["criticalValues"] {
  const points = CRITICAL_SURFACES[terms].map((surface) => polynomial(surface, 1 / observations));
  return named(["1%", "5%", "10%"], points);
}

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
export function adf(series: Vector, options: AdfOptions = {}): AdfTest {
  const { terms = "constant", lags: rule = "bic" } = options;
  checkChoice(terms, "deterministic terms", ["none", "constant", "trend"]);
  const x = varyingSample(series, "The ADF test", 20);

  const { maxLags = Math.floor(Math.min(12 * (x.length / 100) ** 0.25, x.length / 4)) } = options;
  checkCount(maxLags, "maxLags", 0);
  if (typeof rule === "number") checkCount(rule, "The number of lags", 0);
  else checkChoice(rule, "criterion", ["aic", "bic"]);

  const changes = x.subarray(1).map((value, t) => value - x[t]);
  const regress = (lags: number, skip: number): LeastSquaresFit =>
    leastSquares(changes.subarray(skip), {
      level: x.subarray(skip, -1),
      ...terms === "trend" ? { trend: range(skip, changes.length) } : {},
      ...Object.fromEntries(range(1, lags + 1).map((lag) => [`lag${lag}`, changes.subarray(skip - lag, -lag)])),
    }, { intercept: terms !== "none" });

  // Criteria are compared on one sample, and the chosen order is then fitted on all that it allows.
  const lags = typeof rule === "number" ? rule : minBy(range(0, maxLags + 1), (k) => regress(k, maxLags)[rule]);
  const regression = regress(lags, lags);
  const statistic = regression.parameters.level / (regression.standardErrors.level ?? 0);

  return {
    ...makeTest(`Augmented Dickey-Fuller, lag ${lags}`, "A unit root", statistic, unitRootPValue(statistic, terms)),
    lags,
    criticalValues: criticalValues(terms, regression.observations),
    regression,
  };
}

import { fitGev } from "../extremes/block_maxima.ts";
import {
  fitLogistic,
  logDensityOfLogs,
  logisticLikelihood,
  type LogPairs,
  logPairs,
  simulateLogistic,
  SMALLEST_ALPHA,
  toUnitFrechet,
} from "../extremes/logistic.ts";
import { argMax, clamp, linspace, minBy, range } from "../numeric/arrays.ts";
import { checkChoice, checkCount, type Vector } from "../numeric/checks.ts";
import { type Replicate, simulate, type SimulationOptions } from "../numeric/executor.ts";
import { type OfKind, ofKind } from "../numeric/kinds.ts";
import { portable } from "../numeric/portable.ts";
import type { Random } from "../numeric/random.ts";
import { type SimulatedTest, simulatedTest } from "../numeric/results.ts";
import { maximizeScalar, type Peak } from "../numeric/scalar_search.ts";
import {
  checkClustering,
  fitClustering,
  independenceWarnings,
  type MaximaSampler,
  type NullOptions,
  type Warned,
} from "./clustering.ts";
import { SCAN_SHAPES } from "./growing_fits.ts";

export interface WindowOptions {
  /** The number of pairs in the window. Default 24. */
  width?: number;
  /** The fewest pairs before the window and after it. Default 24. */
  margin?: number;
  /** "stronger" counts only windows with a lower α than the rest. Default "two-sided". */
  alternative?: "two-sided" | "stronger";
}

export interface DependenceWindow {
  /** The index of the window's first pair. */
  readonly start: number;
  /** The gain in log-likelihood from giving the window its own α. */
  readonly gain: number;
  /** α within the window. Lower is more dependent. */
  readonly inside: number;
  /** α on the other days. */
  readonly outside: number;
}

/** The best window, and all that were tried. */
export interface WindowScan extends DependenceWindow {
  /** What was tried. */
  readonly over: "windows";
  readonly profile: readonly DependenceWindow[];
}

const GRID = linspace(SMALLEST_ALPHA, 1, 25);
/** Windows this close to the best on the grid are fitted exactly. */
const SCREENING_MARGIN = 0.15;

/** The top of the parabola through the highest value on the grid and its neighbours. */
function gridPeak(values: Float64Array): Peak {
  const top = argMax(values);
  const k = clamp(top, 1, values.length - 2);
  const slope = (values[k + 1] - values[k - 1]) / 2;
  const bend = 2 * values[k] - values[k + 1] - values[k - 1];
  const shift = slope / bend;
  if (!(bend > 0 && Math.abs(shift) <= 1)) return { x: GRID[top], value: values[top] };

  return { x: GRID[k] + shift * (GRID[1] - GRID[0]), value: values[k] + slope * shift / 2 };
}

function exactPeak(likelihood: (alpha: number) => number, near: number): Peak {
  return maximizeScalar(likelihood, Math.max(SMALLEST_ALPHA, near - 0.05), Math.min(1, near + 0.05), 1e-5);
}

/** Row t holds the log-likelihood of the first t pairs at each α of the grid. */
function runningLikelihoods([x, y]: LogPairs): Float64Array {
  const size = GRID.length;
  const running = new Float64Array((x.length + 1) * size);
  for (let t = 0; t < x.length; t++) {
    for (let k = 0; k < size; k++) {
      running[(t + 1) * size + k] = running[t * size + k] + logDensityOfLogs(x[t], y[t], GRID[k]);
    }
  }
  return running;
}

/** Running sums of the log density on a grid of α screen all windows in O(n). The contenders are then fitted exactly. */
function scan(pairs: LogPairs, options: Required<WindowOptions>): WindowScan {
  const { width, margin, alternative } = options;
  const n = pairs[0].length;
  const size = GRID.length;
  const running = runningLikelihoods(pairs);

  const rough = gridPeak(running.subarray(n * size));
  const whole = exactPeak((alpha) => logisticLikelihood(pairs, alpha), rough.x);

  const windowAt = (start: number, inside: Peak, outside: Peak, base: number): DependenceWindow => {
    const counts = alternative === "two-sided" || inside.x < outside.x;
    const gain = counts ? Math.max(0, inside.value + outside.value - base) : 0;
    return { start, gain, inside: inside.x, outside: outside.x };
  };

  const within = new Float64Array(size);
  const without = new Float64Array(size);
  const screened = range(margin, n - margin - width + 1).map((start) => {
    for (let k = 0; k < size; k++) {
      within[k] = running[(start + width) * size + k] - running[start * size + k];
      without[k] = running[n * size + k] - within[k];
    }
    return windowAt(start, gridPeak(within), gridPeak(without), rough.value);
  });

  const leader = minBy(screened, ({ gain }) => -gain);
  const profile = screened.map((window) => {
    if (window !== leader && window.gain <= Math.max(0, leader.gain - SCREENING_MARGIN)) return window;

    const { start } = window;
    const end = start + width;
    const inside = exactPeak((alpha) => logisticLikelihood(pairs, alpha, start, end), window.inside);
    const outside = exactPeak(
      (alpha) => logisticLikelihood(pairs, alpha, 0, start) + logisticLikelihood(pairs, alpha, end),
      window.outside,
    );
    return windowAt(start, inside, outside, whole.value);
  });

  return { over: "windows", ...minBy(profile, ({ gain }) => -gain), profile };
}

function checkedOptions(
  { width = 24, margin = 24, alternative = "two-sided" }: WindowOptions,
): Required<WindowOptions> {
  checkCount(width, "The window's width", 5);
  checkCount(margin, "The margin", 3);
  checkChoice(alternative, "alternative", ["two-sided", "stronger"]);
  return { width, margin, alternative };
}

/**
 * The window in which the logistic α of unit Fréchet pairs differs most from the rest, and the profile of all windows.
 * @category Change points
 */
export function scanWindows(
  x: Vector,
  y: Vector,
  options: WindowOptions = {},
): WindowScan & OfKind<"break-scan"> {
  const checked = checkedOptions(options);
  return ofKind("break-scan", scan(logPairs(x, y, "A window scan", checked.width + 2 * checked.margin), checked));
}

/** The best window's gain in one simulated series, whose α is drawn around the estimate until it is valid. */
export function simulatedWindowGain(
  n: number,
  alpha: number,
  error: number,
  options: Required<WindowOptions>,
): Replicate<number> {
  return portable(import.meta.url, simulatedWindowGain, [n, alpha, error, options], (random: Random) => {
    let drawn;
    do drawn = alpha + error * random.normal(); while (drawn < SMALLEST_ALPHA || drawn > 1);
    const [x, y] = simulateLogistic(n, drawn, random);
    return scan([x.map(Math.log), y.map(Math.log)], options).gain;
  });
}

/** The best window's gain in one history with clustered volatility. As on data, each margin is a fitted GEV. */
export function clusteredWindowGain(draw: MaximaSampler, options: Required<WindowOptions>): Replicate<number> {
  const logFrechet = (maxima: Float64Array): Float64Array =>
    toUnitFrechet(fitGev(maxima, { shapeRange: SCAN_SHAPES })).map(Math.log);

  return portable(import.meta.url, clusteredWindowGain, [draw, options], (random: Random) => {
    const [x, y] = draw(random).map(logFrechet);
    return scan([x, y], options).gain;
  });
}

function independentWindowGain(x: Vector, y: Vector, options: Required<WindowOptions>): Replicate<number> {
  const { parameters, standardErrors } = fitLogistic(x, y);
  return simulatedWindowGain(x.length, parameters.alpha, standardErrors.alpha ?? 0, options);
}

/**
 * Tests one logistic α against another inside a window at an unknown date. The simulated pairs are independent of each
 * other, unless `clustering` is given; for losses on a market it should be, as a shared spell of volatility moves α
 * too.
 * @category Change points
 */
export async function windowTest(
  x: Vector,
  y: Vector,
  options: WindowOptions & SimulationOptions & NullOptions = {},
): Promise<SimulatedTest & Warned & WindowScan> {
  const best: WindowScan = scanWindows(x, y, options);
  const windows = checkedOptions(options);

  const clustered = options.clustering && fitClustering(checkClustering(options.clustering, [x, y]));
  const replicate = clustered ? clusteredWindowGain(clustered.draw, windows) : independentWindowGain(x, y, windows);
  const simulated = new Float64Array(await simulate(replicate, { label: "Window test", ...options }));

  const hypothesis = clustered
    ? "Two GARCH processes have shocks whose dependence is the same throughout"
    : "The dependence is the same throughout";
  const warnings = clustered?.warnings ?? [x, y].flatMap((margin) => independenceWarnings([margin])).slice(0, 1);
  return { ...best, ...simulatedTest("Dependence window test", hypothesis, best.gain, simulated), warnings };
}

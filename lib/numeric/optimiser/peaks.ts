import { dot } from "../arrays.ts";
import { BULK_TOLERANCE, maximize, type Maximum } from "./maximize.ts";
import type { Objective } from "./objective.ts";
import { scout } from "./scout.ts";

/** The peaks of a likelihood that are worth following, the highest first. */
export interface Peaks {
  readonly found: readonly Maximum[];
  /** The number of windows since all cold starts were last tried. */
  readonly age: number;
}

export interface Landscape {
  readonly objective: Objective;
  /** The usual start first. */
  coldStarts(): number[][];
  /** Whether a peak lies where the likelihood often has another. */
  doubtful(x: number[]): boolean;
  /**
   * For a likelihood with flats, where a variable has no effect: one more start, if the best peak lies on one. With it,
   * every cold start is tried, but only scouted: the peaks below the highest are then known roughly.
   */
  rivalStart?(x: readonly number[]): number[] | undefined;
}

/** A new peak starts low and rises slowly, so it is enough to look for one this often, and after a jolt. */
const SURVEY_INTERVAL = 20;
/** A peak that moves by this many squared standard errors in one step has had a jolt. */
const JOLT = 0.5;
/** A peak this far below the best in log-likelihood could overtake it only through a jolt. */
const HOPELESS = 8;
/** A scouted peak this near to the best one may turn out the higher. */
const RIVAL = 0.02;

/** A peak beats a slope, however high: EGARCH's likelihood has jagged heights where its filter is unstable. */
function ranked(climbs: Maximum[]): Maximum[] {
  const order = climbs.toSorted((a, b) => +b.converged - +a.converged || b.value - a.value || 0);
  return order.filter((peak, i) =>
    i === 0 || (peak.converged && peak.value > order[0].value - HOPELESS && order[i - 1].value - peak.value > 1e-3)
  );
}

/** A scout's curvature may be singular along a flat, so a climb that fails with it goes on with a fresh one. */
function finished(objective: Objective, { x, curvature }: Maximum): Maximum {
  const top = maximize(objective, x, curvature);
  return top.converged ? top : maximize(objective, top.x);
}

/** Scouts from each start, and climbs to the top only where that may be the highest. */
function survey({ objective, coldStarts, rivalStart }: Landscape, known: readonly Maximum[]): Peaks {
  const scouted: Maximum[] = [];
  const scoutFrom = (start: number[] | undefined): void => {
    const peak = start && scout(objective, start, [...known, ...scouted]);
    if (peak) scouted.push(peak);
  };
  coldStarts().forEach(scoutFrom);
  scoutFrom(rivalStart?.(ranked([...known, ...scouted])[0].x));

  const peaks = [...known];
  for (const peak of scouted.sort((a, b) => b.value - a.value || 0)) {
    const isBeaten = peaks.some(({ converged, value }) => converged && value > peak.value + RIVAL);
    peaks.push(isBeaten ? peak : finished(objective, peak));
  }
  return { found: ranked(peaks), age: 0 };
}

/** Follows the previous window's peaks, or climbs from the usual start. If the best is in doubt, tries all cold starts. */
export function findPeaks(landscape: Landscape, previous?: Peaks): Peaks {
  const { objective, coldStarts, doubtful, rivalStart } = landscape;
  const known = previous?.found.filter(({ converged }) => converged) ?? [];
  const warm = known.length > 0;
  if (rivalStart && !warm) return survey(landscape, []);

  const climbs = warm
    ? known.map(({ x, curvature }) => maximize(objective, x, curvature, BULK_TOLERANCE))
    : [maximize(objective, coldStarts()[0])];
  const found = ranked(climbs);
  const [best] = found;
  const age = warm ? previous!.age + 1 : Infinity;
  const move = warm ? climbs[0].x.map((value, i) => value - known[0].x[i]) : [];
  const jolted = warm && dot(move, known[0].curvature.map((row) => dot(row, move))) > JOLT;
  if (best.converged && !((jolted || age >= SURVEY_INTERVAL) && (found.length > 1 || doubtful(best.x)))) {
    return { found, age };
  }

  if (rivalStart) return survey(landscape, found);

  const others = coldStarts().slice(warm ? 0 : 1).map((start) => maximize(objective, start));
  return { found: ranked([...found, ...others]), age: 0 };
}

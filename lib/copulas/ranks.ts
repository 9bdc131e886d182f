import { affine, correlation, countUpTo, range, ranks, sorted } from "../numeric/arrays.ts";
import { checkLevel, checkSameLength, demand, varyingSample, type Vector } from "../numeric/checks.ts";
import { type Data, type HasDates, type IfDated, seriesIn, valuesOf } from "../series/dated.ts";
import type { Point } from "./copula.ts";

/** Several series observed together, one array for each. */
export type Columns = readonly Vector[];

export function checkedColumns(series: readonly Data[], user: string, minimum = 2): Float64Array[] {
  demand(series?.length !== undefined, `${user} needs a list of series, as in [first, second].`);
  const columns = Array.from(series, valuesOf);
  demand(columns.length >= 2, `${user} needs at least two series, but got ${columns.length}.`);
  for (const column of columns) checkSameLength(column, columns[0], "The series, once aligned by date,");
  return columns.map((column) => varyingSample(column, user, minimum));
}

export function rowsOf(columns: Columns): number[][] {
  return range(0, columns[0].length).map((t) => columns.map((column) => column[t]));
}

/**
 * Each value's rank over n + 1. Ties share their mid-rank.
 * @category Copulas
 */
export function pseudoObservations<Given extends readonly Data[]>(
  columns: Given,
): (Float64Array & IfDated<Given, HasDates>)[] {
  const dates = seriesIn(columns)?.dates;
  return checkedColumns(columns, "Ranking").map((column) => {
    const uniforms = affine(ranks(column), 1 / (column.length + 1));
    return Object.assign(uniforms, dates && { dates }) as Float64Array & IfDated<Given, HasDates>;
  });
}

/** The number of pairs within runs of items that `same` joins. */
function tiedPairs(n: number, same: (i: number) => boolean): number {
  let pairs = 0;
  let run = 0;
  for (let i = 1; i < n; i++) {
    run = same(i) ? run + 1 : 0;
    pairs += run;
  }
  return pairs;
}

/** Sorts by merging, and counts the pairs that were out of order. */
function sortCountingSwaps(values: Float64Array): number {
  const n = values.length;
  const spare = new Float64Array(n);
  let swaps = 0;
  for (let width = 1; width < n; width *= 2) {
    for (let start = 0; start < n; start += 2 * width) {
      const middle = Math.min(start + width, n);
      const end = Math.min(start + 2 * width, n);
      let i = start;
      let j = middle;
      for (let k = start; k < end; k++) {
        const fromLeft = j === end || (i < middle && values[i] <= values[j]);
        if (!fromLeft) swaps += middle - i;
        spare[k] = values[fromLeft ? i++ : j++];
      }
    }
    values.set(spare);
  }

  return swaps;
}

/**
 * Kendall's tau-b, by Knight's O(n log n) method.
 * @category Copulas
 */
export function kendallTau(first: Vector, second: Vector): number {
  const [x, y] = checkedColumns([first, second], "Kendall's tau");
  const n = x.length;
  const pairs = n * (n - 1) / 2;

  const order = range(0, n).sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  const inOrder = new Float64Array(order.map((i) => y[i]));
  const tiedX = tiedPairs(n, (i) => x[order[i]] === x[order[i - 1]]);
  const tiedBoth = tiedPairs(n, (i) => x[order[i]] === x[order[i - 1]] && inOrder[i] === inOrder[i - 1]);

  // This sorts `inOrder`, which brings the ties in y together.
  const discordant = sortCountingSwaps(inOrder);
  const tiedY = tiedPairs(n, (i) => inOrder[i] === inOrder[i - 1]);

  return (pairs - tiedX - tiedY + tiedBoth - 2 * discordant) / Math.sqrt((pairs - tiedX) * (pairs - tiedY));
}

/**
 * The correlation of mid-ranks.
 * @category Copulas
 */
export function spearmanRho(first: Vector, second: Vector): number {
  const [u, v] = pseudoObservations([first, second]);
  return correlation(u, v);
}

/**
 * Of the days on which the first series is in its lowest (highest) share `level`, the part on which the second is too.
 * @category Copulas
 */
export function empiricalTailDependence(first: Vector, second: Vector, level = 0.05): { lower: number; upper: number } {
  checkLevel(level);
  const [u, v] = pseudoObservations([first, second]);
  const share = (inTail: (p: number) => boolean): number => {
    const days = u.filter(inTail).length;
    demand(days > 0, `No observation lies in a tail of ${level}. Raise the level.`);
    return u.filter((p, t) => inTail(p) && inTail(v[t])).length / days;
  };
  return { lower: share((p) => p <= level), upper: share((p) => p >= 1 - level) };
}

/**
 * Deheuvels' empirical copula: the share of pseudo-observations at or below a point.
 * @category Copulas
 */
export function empiricalCopula(columns: Columns): (u: Point) => number {
  const pseudo = pseudoObservations(columns);
  const n = pseudo[0].length;
  const d = pseudo.length;
  const [first, second] = pseudo;
  return (u) => {
    demand(u.length === d, "The point needs one coordinate for each series.");
    let count = 0;
    for (let t = 0; t < n; t++) {
      let below = +(first[t] <= u[0]) & +(second[t] <= u[1]);
      for (let j = 2; j < d; j++) below &= +(pseudo[j][t] <= u[j]);
      count += below;
    }
    return count / n;
  };
}

/** The empirical copula at each row of the sample. For a pair, one sweep with Fenwick's tree takes O(n log n). */
export function empiricalAtRows(uniforms: Float64Array[]): number[] {
  if (uniforms.length > 2) return rowsOf(uniforms).map(empiricalCopula(uniforms));

  const [u, v] = uniforms;
  const [first, second] = pseudoObservations(uniforms);
  const heights = sorted(second);
  const n = u.length;
  const order = range(0, n).sort((a, b) => u[a] - u[b]);
  const tree = new Int32Array(n + 1);
  const shares = range(0, n);

  let entered = 0;
  for (const t of order) {
    for (; entered < n && first[order[entered]] <= u[t]; entered++) {
      for (let i = countUpTo(heights, second[order[entered]]); i <= n; i += i & -i) tree[i]++;
    }

    let count = 0;
    for (let i = countUpTo(heights, v[t]); i > 0; i -= i & -i) count += tree[i];
    shares[t] = count / n;
  }
  return shares;
}

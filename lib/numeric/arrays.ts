import { checkProbability, demand, type Vector } from "./checks.ts";

/** A loop that has met several kinds of array runs at a third of the speed, so long typed arrays get loops of their own. */
function typedSum(x: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < x.length; i += 2) {
    even += x[i];
    odd += x[i + 1];
  }

  return even + odd + (i < x.length ? x[i] : 0);
}

function typedDot(x: Float64Array, y: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < x.length; i += 2) {
    even += x[i] * y[i];
    odd += x[i + 1] * y[i + 1];
  }

  return even + odd + (i < x.length ? x[i] * y[i] : 0);
}

function typed(x: Vector): Float64Array {
  return x instanceof Float64Array ? x : new Float64Array(x);
}

/**
 * Σ xᵢ.
 * @category Numbers
 */
export function sum(x: Vector): number {
  if (x instanceof Float64Array) return typedSum(x);
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i];
  return total;
}

/**
 * Σ xᵢ / n.
 * @category Numbers
 */
export function mean(x: Vector): number {
  demand(x.length > 0, "An empty sample has no mean.");
  return sum(x) / x.length;
}

/** Σ xᵢyᵢ over the length of x. */
export function dot(x: Vector, y: Vector): number {
  if (x instanceof Float64Array && y instanceof Float64Array) return typedDot(x, y);
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/**
 * The square root of Σ(x − x̄)² / (n − lost); `lost = 0` gives the maximum-likelihood estimate.
 * @category Numbers
 */
export function standardDeviation(values: Vector, lost = 1): number {
  const x = typed(values);
  demand(x.length > lost, `A standard deviation needs more than ${lost} observations.`);
  const centre = mean(x);
  let total = 0;
  for (let i = 0; i < x.length; i++) total += (x[i] - centre) * (x[i] - centre);
  return Math.sqrt(total / (x.length - lost));
}

/** offset + factor · x, as a new array. A loop, because `Float64Array.map` is several times slower. */
export function affine(values: Vector, factor: number, offset = 0): Float64Array {
  const x = typed(values);
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = offset + factor * x[i];
  return result;
}

/** Values less a centre and over a scale, and so the way back. */
export interface Standardised {
  readonly values: Float64Array;
  readonly centre: number;
  readonly scale: number;
}

export function sorted(x: Vector): Float64Array {
  return new Float64Array(x).sort();
}

/** The `count` largest values, largest first. Selection takes O(n), and only the selected values are sorted. */
export function largest(x: Vector, count: number): Float64Array {
  const work = new Float64Array(x);
  const cut = Math.max(0, work.length - count);
  let right = work.length - 1;
  for (let left = 0; left < right;) {
    const pivot = work[cut];
    let i = left;
    let j = right;
    while (i <= j) {
      while (work[i] < pivot) i++;
      while (pivot < work[j]) j--;
      if (i > j) break;
      const held = work[i];
      work[i++] = work[j];
      work[j--] = held;
    }

    if (j < cut) left = i;
    if (cut < i) right = j;
  }

  return work.slice(cut).sort().reverse();
}

/** The value at a fractional index, by linear interpolation. */
export function interpolate(x: Vector, position: number): number {
  const below = Math.floor(position);
  return position === below ? x[below] : x[below] + (position - below) * (x[below + 1] - x[below]);
}

/**
 * The sample quantile of Hyndman and Fan's type 7, which is R's default.
 * @category Numbers
 */
export function quantile(x: Vector, p: number): number {
  checkProbability(p);
  demand(x.length > 0, "An empty sample has no quantile.");
  return interpolate(sorted(x), p * (x.length - 1));
}

/** The index of the first largest value. */
export function argMax(x: Vector): number {
  let best = 0;
  for (let i = 1; i < x.length; i++) if (x[i] > x[best]) best = i;
  return best;
}

/**
 * The item with the lowest score; the first, in a tie.
 * @category Numbers
 */
export function minBy<T>(items: readonly T[], score: (item: T) => number): T {
  return items[argMax(items.map((item) => -score(item)))];
}

/**
 * The whole numbers from `start` up to, but not including, `end`.
 * @category Numbers
 */
export function range(start: number, end: number, step = 1): number[] {
  const values = [];
  for (let value = start; value < end; value += step) values.push(value);
  return values;
}

/**
 * `count` evenly spaced numbers, both ends included.
 * @category Numbers
 */
export function linspace(first: number, last: number, count: number): number[] {
  return range(0, count).map((i) => i === count - 1 ? last : first + (last - first) * i / (count - 1));
}

/** Cut from an array with a fraction in it, a new one holds doubles from the start, and compiled code meets one kind only. */
const DOUBLES = [...new Float64Array(16).fill(0.5)];

export function filled(length: number, value = 0): number[] {
  const values = DOUBLES.slice(0, Math.max(length, 0));
  for (let i = 0; i < length; i++) values[i] = value;
  return values;
}

/** A copy of the kind that {@link filled} makes. */
export function doubles(x: readonly number[]): number[] {
  const values = filled(x.length);
  for (let i = 0; i < x.length; i++) values[i] = x[i];
  return values;
}

/** Moves a list of the latest values, newest first, on by one. It keeps its length. */
export function pushNewest(values: number[], newest: number): void {
  for (let i = values.length - 1; i > 0; i--) values[i] = values[i - 1];
  if (values.length > 0) values[0] = newest;
}

export function clamp(x: number, lower: number, upper: number): number {
  return Math.min(upper, Math.max(lower, x));
}

/** How many values of a rising array are at most x. */
export function countUpTo(rising: Float64Array, x: number): number {
  let low = 0;
  let high = rising.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Ranks from 1; ties share the mean of their ranks. */
export function ranks(x: Vector): Float64Array {
  const order = sorted(x);
  const rankAt = new Float64Array(x.length);
  let first = 0;
  for (let i = 0; i < order.length; i++) {
    if (order[i] !== order[first]) first = i;
    rankAt[i] = (first + i) / 2 + 1;
  }

  const result = new Float64Array(x.length);
  for (let t = 0; t < x.length; t++) result[t] = rankAt[countUpTo(order, x[t]) - 1];
  return result;
}

/**
 * Pearson's correlation.
 * @category Numbers
 */
export function correlation(x: Vector, y: Vector): number {
  const a = affine(x, 1, -mean(x));
  const b = affine(y, 1, -mean(y));
  const spread = Math.sqrt(dot(a, a) * dot(b, b));
  demand(x.length === y.length && spread > 0, "A correlation needs two equally long series that vary.");
  return clamp(dot(a, b) / spread, -1, 1);
}

/** The sum of each run of `count` neighbouring values. */
export function overlappingSums(x: Float64Array, count: number): Float64Array {
  return x.slice(0, Math.max(0, x.length - count + 1)).map((_, t) => sum(x.subarray(t, t + count)));
}

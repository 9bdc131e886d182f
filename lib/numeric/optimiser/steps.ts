import { doubles, filled } from "../arrays.ts";
import { cholesky, type Matrix, solveCholesky, zeros } from "../matrix.ts";
import type { Objective } from "./objective.ts";

export type Box = Pick<Objective, "lower" | "upper">;

/** The optimiser's own dot product, which meets one kind of array only and so stays quick. */
export function inner(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function minus(a: readonly number[], b: readonly number[]): number[] {
  const difference = filled(a.length);
  for (let i = 0; i < a.length; i++) difference[i] = a[i] - b[i];
  return difference;
}

export function times(b: Matrix, x: readonly number[]): number[] {
  const product = filled(b.length);
  for (let i = 0; i < b.length; i++) product[i] = inner(b[i], x);
  return product;
}

/** Room for a step's matrices, by size. Making them anew at each step costs more than their arithmetic. */
const FACTORS: Matrix[] = [];
const RESTRICTIONS: Matrix[] = [];

/** Factors B + λ diag(B), with the smallest λ on a ladder that makes it positive definite. */
function dampedCholesky(b: Matrix): Matrix | null {
  const room = FACTORS[b.length] ??= zeros(b.length);
  let lower = cholesky(b, room);
  if (lower) return lower;

  const damped = b.map(doubles);
  for (let ridge = 1e-6; !lower && ridge < 1e7; ridge *= 10) {
    for (let i = 0; i < b.length; i++) damped[i][i] = (Math.abs(b[i][i]) + 1e-8) * (1 + ridge);
    lower = cholesky(damped, room);
  }
  return lower;
}

function restricted(b: Matrix, free: readonly number[]): Matrix {
  const result = RESTRICTIONS[free.length] ??= zeros(free.length);
  for (let i = 0; i < free.length; i++) {
    for (let k = 0; k < free.length; k++) result[i][k] = b[free[i]][free[k]];
  }
  return result;
}

/** Climbs the quadratic model gᵀd − dᵀBd/2, holding each variable from the moment that it meets a bound. */
export function boxedStep({ lower, upper }: Box, x: number[], gradient: number[], b: Matrix): number[] | null {
  const step = filled(x.length);
  const free: number[] = [];
  for (let i = 0; i < x.length; i++) {
    if (!(x[i] <= lower[i] && gradient[i] <= 0) && !(x[i] >= upper[i] && gradient[i] >= 0)) free.push(i);
  }

  while (free.length > 0) {
    const factor = dampedCholesky(free.length === x.length ? b : restricted(b, free));
    if (!factor) return null;

    const pull = filled(free.length);
    for (let k = 0; k < free.length; k++) pull[k] = gradient[free[k]] - inner(b[free[k]], step);
    const move = solveCholesky(factor, pull);

    let share = 1;
    let blocked = -1;
    for (let k = 0; k < free.length; k++) {
      const i = free[k];
      const room = ((move[k] < 0 ? lower[i] : upper[i]) - x[i] - step[i]) / move[k];
      if (move[k] === 0 || !(room < share)) continue;
      share = Math.max(room, 0);
      blocked = k;
    }

    for (let k = 0; k < free.length; k++) step[free[k]] += share * move[k];
    if (blocked < 0) break;
    free.splice(blocked, 1);
  }

  return step;
}

/** x + length · step, with rounding error at the bounds removed. */
export function advance({ lower, upper }: Box, x: number[], step: number[], length: number): number[] {
  const next = filled(x.length);
  for (let i = 0; i < x.length; i++) {
    const moved = x[i] + length * step[i];
    const dust = 1e-14 * Math.abs(step[i]);
    next[i] = moved - lower[i] <= dust ? lower[i] : upper[i] - moved <= dust ? upper[i] : moved;
  }
  return next;
}

/** The BFGS update for a move s that lowered the gradient by y, with Powell's damping. */
export function updateCurvature(b: Matrix, s: number[], y: number[]): void {
  const bs = times(b, s);
  const sbs = inner(s, bs);
  if (!(sbs > 0)) return;

  const sy = inner(s, y);
  const weight = sy >= 0.1 * sbs ? 1 : 0.9 * sbs / (sbs - sy);
  const r = filled(s.length);
  for (let i = 0; i < s.length; i++) r[i] = weight * y[i] + (1 - weight) * bs[i];

  const sr = inner(s, r);
  for (let i = 0; i < s.length; i++) {
    for (let j = 0; j < s.length; j++) b[i][j] += r[i] * r[j] / sr - bs[i] * bs[j] / sbs;
  }
}

import { demand } from "./checks.ts";

type Curve = (x: number) => number;

/** A point, and the value of a function there. */
export interface Peak {
  readonly x: number;
  readonly value: number;
}

/** A root between two points at which f has opposite signs, by Ridders' method. */
export function findRoot(f: Curve, left: number, right: number, tolerance = 1e-13): number {
  let fLeft = f(left);
  let fRight = f(right);
  if (fLeft === 0) return left;
  if (fRight === 0) return right;
  demand(Math.sign(fLeft) === -Math.sign(fRight), `The function does not change sign between ${left} and ${right}.`);

  let root = NaN;
  for (let i = 0; i < 200; i++) {
    const middle = (left + right) / 2;
    const fMiddle = f(middle);
    const previous = root;
    const shift = (middle - left) * Math.sign(fLeft) * fMiddle / Math.sqrt(fMiddle * fMiddle - fLeft * fRight);
    root = Number.isFinite(shift) ? middle + shift : middle;
    const fRoot = f(root);
    const close = tolerance * Math.max(Math.abs(root), 1e-3);
    if (fRoot === 0 || Math.abs(right - left) <= close || Math.abs(root - previous) <= close / 100) break;
    if (fMiddle > 0 !== fRoot > 0) [left, fLeft, right, fRight] = [middle, fMiddle, root, fRoot];
    else if (fLeft > 0 !== fRoot > 0) [right, fRight] = [root, fRoot];
    else [left, fLeft] = [root, fRoot];
  }

  return root;
}

/** The root of an increasing function, bracketed by doubling steps from a guess. */
export function solveIncreasing(f: Curve, guess = 0, step = 1): number {
  const direction = f(guess) < 0 ? 1 : -1;
  for (let i = 0; i < 200 && direction * f(guess + direction * step) < 0; i++, step *= 2) guess += direction * step;
  return findRoot(f, guess, guess + direction * step);
}

/** The top of a function with one peak on an interval, ends included, by Brent's golden sections and parabolas. */
export function maximizeScalar(f: Curve, lower: number, upper: number, tolerance = 1e-7): Peak {
  const golden = (3 - Math.sqrt(5)) / 2;
  const at = (x: number): Peak => {
    const value = f(x);
    return { x, value: Number.isNaN(value) ? -Infinity : value };
  };

  let [left, right] = [lower, upper];
  let best = at(left + golden * (right - left));
  let second = best;
  let third = best;
  let step = 0;
  let stepBefore = 0;

  while (Math.max(best.x - left, right - best.x) > 2 * tolerance) {
    const a = (best.x - second.x) * (best.value - third.value);
    const b = (best.x - third.x) * (best.value - second.value);
    const vertex = ((best.x - second.x) * a - (best.x - third.x) * b) / (2 * (b - a));
    const inside = best.x + vertex > left + tolerance && best.x + vertex < right - tolerance;
    if (inside && Math.abs(vertex) < Math.abs(stepBefore) / 2) [stepBefore, step] = [step, vertex];
    else {
      stepBefore = (best.x < (left + right) / 2 ? right : left) - best.x;
      step = golden * stepBefore;
    }

    const next = at(best.x + (step < 0 ? -1 : 1) * Math.max(Math.abs(step), tolerance));
    if (next.value >= best.value) {
      if (next.x < best.x) right = best.x;
      else left = best.x;
      [third, second, best] = [second, best, next];
    } else {
      if (next.x < best.x) left = next.x;
      else right = next.x;
      if (next.value >= second.value || second === best) [third, second] = [second, next];
      else if (next.value >= third.value || third === best || third === second) third = next;
    }
  }

  const ends = [lower, upper].filter((end) => end === left || end === right).map(at);
  return ends.find((end) => end.value >= best.value) ?? best;
}

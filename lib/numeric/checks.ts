/**
 * Any run of numbers: an array or a typed array.
 * @category Numbers
 */
export type Vector = ArrayLike<number>;

/** Bad input. The message names the cause and the cure. */
export class InputError extends RangeError {
  override name = "InputError";
}

/** What `compute` gives, or the error by which it refuses its input. Any other error is a bug, and is thrown. */
export function orRefusal<T>(compute: () => T): T | InputError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Throws an {@link InputError} unless the condition holds. */
export function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new InputError(message);
}

/** A private copy of a sample that is long enough and has only finite numbers. */
export function finiteSample(values: Vector, user: string, minimum = 1): Float64Array {
  demand(typeof values?.length === "number", `${user} needs an array of numbers. For a dated series, pass its values.`);
  demand(values.length >= minimum, `${user} needs at least ${minimum} observations, but got ${values.length}.`);
  // A typed array would turn null and "" into 0.
  const sample = values instanceof Float64Array
    ? values.slice()
    : Float64Array.from(values, (x) => typeof x === "number" ? x : NaN);
  for (let i = 0; i < sample.length; i++) {
    if (!Number.isFinite(sample[i])) {
      throw new InputError(`${user} needs finite numbers, but index ${i} is ${values[i]}. Remove or repair it.`);
    }
  }

  return sample;
}

/** As {@link finiteSample}, and not constant. */
export function varyingSample(values: Vector, user: string, minimum = 2): Float64Array {
  const sample = finiteSample(values, user, minimum);
  let i = 1;
  while (i < sample.length && sample[i] === sample[0]) i++;
  demand(i < sample.length, `${user} needs values that vary, but the series is constant at ${sample[0]}.`);
  return sample;
}

export function checkProbability(p: number, name = "A probability"): void {
  if (!(p >= 0 && p <= 1)) throw new InputError(`${name} must lie between 0 and 1, but is ${p}.`);
}

export function checkLevel(level: number): void {
  if (!(level > 0 && level <= 0.5)) {
    throw new InputError(`The level is a tail probability in (0, 0.5], but is ${level}. For a 99% VaR, pass 0.01.`);
  }
}

/** So many numbers fill 800 MB. */
const MOST_VALUES = 1e8;

export function checkCount(value: number, name: string, minimum = 1, maximum = MOST_VALUES): void {
  if (!Number.isInteger(value) || value < minimum) {
    throw new InputError(`${name} must be a whole number of at least ${minimum}, but is ${value}.`);
  }
  if (value > maximum) {
    const limit = maximum.toLocaleString("en");
    throw new InputError(`${name} may be at most ${limit}, but is ${value.toLocaleString("en")}. Ask for fewer.`);
  }
}

/** Ten million give a p-value to within 0.0002. */
export function checkSimulations(simulations: number): void {
  checkCount(simulations, "The number of simulations", 1, 1e7);
}

export function checkForecastDays(days: number): void {
  checkCount(days, "The number of days", 1, 1e5);
}

export function checkPositive(value: number, name: string): void {
  if (!(value > 0 && value < Infinity)) throw new InputError(`${name} must be positive and finite, but is ${value}.`);
}

export function checkChoice<T extends string>(value: T, name: string, choices: readonly T[]): void {
  if (!choices.includes(value)) throw new InputError(`Unknown ${name} "${value}". Choose from: ${choices.join(", ")}.`);
}

export function checkSameLength(a: Vector, b: Vector, names: string): void {
  demand(a.length === b.length, `${names} must be equally long, but have ${a.length} and ${b.length} values.`);
}

import { InputError } from "../numeric/checks.ts";
import { host } from "../numeric/host.ts";

/** What is first read from a series, a list, a run or a test. A promise has none of them. */
const FIELDS = "values dates name source series length map filter find at var es pValue statistic".split(" ");

/**
 * A promise that is safe without its `await`. In a notebook the cell waits for it, and shows its error. Reading it as if
 * it were its result is an error that gives the cure.
 */
export function forgiving<T>(user: string, work: Promise<T>): Promise<T> {
  const promise = host()?.finishWithCell(work) ?? work;
  for (const field of FIELDS) {
    Object.defineProperty(promise, field, {
      configurable: true,
      get(): never {
        throw new InputError(`${user} gives a promise, which has no "${field}". Put await before the call of ${user}.`);
      },
    });
  }

  return promise;
}

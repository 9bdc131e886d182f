import { range, sum } from "../numeric/arrays.ts";
import { checkCount, checkProbability } from "../numeric/checks.ts";
import { makeTest, type Test } from "../numeric/results.ts";
import { binomialProbability } from "../numeric/special.ts";

/**
 * The exact two-sided test: the chance of all counts that are no more likely than the one seen.
 * @category Diagnostics
 */
export function binomialTest(count: number, trials: number, probability: number): Test {
  checkCount(count, "The count", 0);
  checkCount(trials, "The number of trials", Math.max(count, 1));
  checkProbability(probability);

  const chances = range(0, trials + 1).map((k) => binomialProbability(k, trials, probability));
  // The margin keeps rounding from splitting counts that are equally likely.
  const pValue = Math.min(1, sum(chances.filter((chance) => chance <= chances[count] * (1 + 1e-7))));
  return makeTest("Exact binomial", `The probability is ${probability}`, count, pValue);
}

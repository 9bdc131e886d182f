import { binomialTest } from "../../diagnostics/binomial.ts";
import { type Asset, testedReturns } from "./asset.ts";

/**
 * One cell of the thesis's backtest tables.
 * @category Study
 */
export interface Count {
  readonly asset: string;
  readonly model: string;
  readonly level: number;
  readonly days: number;
  /** The days on which the loss stayed within the VaR. */
  readonly covered: number;
  readonly violations: number;
  /** Of the two-sided exact binomial test. */
  readonly pValue: number;
  /** 1 if that test does not reject at 5%, and otherwise 0. */
  readonly passes: number;
}

export function countOf(
  { name, days }: Pick<Asset, "name" | "days">,
  model: string,
  level: number,
  covered: number,
): Count {
  const violations = days - covered;
  const { pValue } = binomialTest(violations, days, level);
  return { asset: name, model, level, days, covered, violations, pValue, passes: Number(pValue >= 0.05) };
}

export function findCount(counts: readonly Count[], asset: string, model: string, level: number): Count | undefined {
  return counts.find((count) => count.asset === asset && count.model === model && count.level === level);
}

/** The days of loss that a VaR covers. Where `varOn` has none, the VaR of the last such day stands. */
export function coveredLosses(asset: Asset, varOn: (day: number) => number | undefined): number {
  let standing = -Infinity;
  let covered = 0;
  testedReturns(asset).forEach((value, day) => {
    if (value >= 0) return;
    standing = varOn(day) ?? standing;
    if (-value < standing) covered++;
  });
  return covered;
}

/** The days without a loss, all of which are covered. */
export function daysWithoutLoss(asset: Asset): number {
  return testedReturns(asset).filter((value) => value >= 0).length;
}

/** The thesis counts only gains among those, in a fresh download whose first return is 0. */
export function countedGains(asset: Asset): number {
  return testedReturns(asset).subarray(1).filter((value) => value > 0).length;
}

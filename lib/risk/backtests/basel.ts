import { mean, range, sum } from "../../numeric/arrays.ts";
import { checkCount, checkLevel, demand } from "../../numeric/checks.ts";
import { type OfKind, ofKind } from "../../numeric/kinds.ts";
import { binomialProbability } from "../../numeric/special.ts";
import type { VarRecord } from "../records.ts";
import { violations } from "./coverage.ts";

export type Zone = "green" | "yellow" | "red";

function zoneOf(cumulativeProbability: number): Zone {
  if (cumulativeProbability < 0.95) return "green";
  return cumulativeProbability < 0.9999 ? "yellow" : "red";
}

export interface TrafficLight extends OfKind<"risk-measure"> {
  readonly zone: Zone;
  /** The chance that a correct VaR is violated no more often. */
  readonly cumulativeProbability: number;
}

export function lightOfCount(count: number, days = 250, level = 0.01): TrafficLight {
  checkLevel(level);
  checkCount(count, "The number of violations", 0);
  checkCount(days, "The number of days", Math.max(count, 1));

  const p = Math.min(1, sum(range(0, count + 1).map((k) => binomialProbability(k, days, level))));
  return ofKind("risk-measure", { zone: zoneOf(p), cumulativeProbability: p });
}

/**
 * The zone of the violations on all days of a record: yellow from a cumulative binomial probability of 95%, and red
 * from 99.99%.
 * @category Forecasts of risk
 */
export function trafficLight(record: VarRecord): { violations: number; days: number } & TrafficLight {
  demand(
    (record.horizon ?? 1) === 1,
    "The traffic light rests on the one-day VaR. Use kupiec, which allows for overlap.",
  );
  const count = sum(violations(record));
  const days = record.var.length;
  return { violations: count, days, ...lightOfCount(count, days, record.level) };
}

/** The Basel Committee's (1996) multiplier for 0 to 9 violations; from 10 it is 4. */
const MULTIPLIERS = [3, 3, 3, 3, 3, 3.4, 3.5, 3.65, 3.75, 3.85];

/**
 * √10 · max(the last VaR, multiplier · the mean VaR of 60 days), by the violations of the 1% VaR in the last 250 days.
 * @category Forecasts of risk
 */
export function baselCapital(
  record: VarRecord,
): { violations: number; zone: Zone; multiplier: number; charge: number } & OfKind<"risk-measure"> {
  demand(record.level === 0.01, `The Basel charge rests on the 1% VaR, but the level is ${record.level}.`);
  demand((record.horizon ?? 1) === 1, "The Basel charge rests on the one-day VaR. Roll the model without a horizon.");
  demand(record.var.length >= 250, `The Basel charge needs 250 days of forecasts, but there are ${record.var.length}.`);

  const count = sum(violations(record).slice(-250));
  const multiplier = MULTIPLIERS[count] ?? 4;
  const recent = Array.from(record.var).slice(-60);
  const charge = Math.sqrt(10) * Math.max(recent[59], multiplier * mean(recent));
  return ofKind("risk-measure", { violations: count, zone: lightOfCount(count).zone, multiplier, charge });
}

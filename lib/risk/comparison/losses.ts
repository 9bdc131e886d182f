import { checkSameLength, InputError, type Vector } from "../../numeric/checks.ts";
import { type Data, type Like, onSameDays, seriesIn, valuesOf } from "../../series/dated.ts";
import { violations } from "../backtests/coverage.ts";
import { infiniteDays } from "../infinite_shortfall.ts";
import { checkShortfalls, type ShortfallRecord, type VarRecord } from "../records.ts";

/** A loss for each day. Where an infinite ES has made one infinite, `warning` names the model, the date and the cure. */
export type DailyLosses<Given = Vector> = Like<Given> & { readonly warning?: string };

export interface Unit {
  /** What returns are multiplied by; 100 for percent. It matters, because squares are added to other terms. Default 1. */
  unit?: number;
}

type LossOfDay = (loss: number, hit: number, t: number) => number;

function dailyLoss<Given extends Data>(record: VarRecord<Given>, of: LossOfDay): Like<Given> {
  const returns = valuesOf(record.returns);
  const hits = violations({ ...record, returns });
  const losses = new Float64Array(hits.length);
  for (let t = 0; t < hits.length; t++) {
    losses[t] = of(-returns[t], hits[t], t);
    if (Number.isNaN(losses[t])) throw new InputError(`The loss of day ${t} is not a number. Check that day's ES.`);
  }

  return onSameDays(record.returns, losses);
}

function shortfallLoss<Given extends Data>(record: ShortfallRecord<Given>, of: LossOfDay): DailyLosses<Given> {
  checkShortfalls([record]);
  checkSameLength(record.var, record.es, "The VaR and ES forecasts");
  const losses = dailyLoss(record, of);
  const values = valuesOf(losses) as Float64Array;
  // The tests of losses are handed the values alone, so those carry the warning too.
  const warning = values.includes(Infinity) && { warning: infiniteDays({ ...seriesIn(losses), ...record }) };
  Object.assign(values, warning);
  return Object.assign(losses, warning);
}

/**
 * Lopez's loss for each day: 1 + (loss − VaR)² on a violation. A VaR that is never violated wins.
 * @category Backtests
 */
export function lopezLoss<Given extends Data = Vector>(record: VarRecord<Given>, { unit = 1 }: Unit = {}): Like<Given> {
  return dailyLoss(record, (loss, hit, t) => hit && 1 + (unit * (loss - record.var[t])) ** 2);
}

/**
 * Angelidis and Degiannakis's loss for each day: |loss − ES| + (loss − ES)² on a violation. It has the same flaw.
 * @category Backtests
 */
export function angelidisDegiannakisLoss<Given extends Data = Vector>(
  record: ShortfallRecord<Given>,
  { unit = 1 }: Unit = {},
): DailyLosses<Given> {
  return shortfallLoss(record, (loss, hit, t) => {
    const miss = unit * Math.abs(loss - record.es[t]);
    return hit && miss + miss * miss;
  });
}

/**
 * The quantile loss for each day, (hit − level)(loss − VaR). The true VaR has the lowest expected value.
 * @category Backtests
 */
export function quantileLoss<Given extends Data = Vector>(record: VarRecord<Given>): Like<Given> {
  return dailyLoss(record, (loss, hit, t) => (hit - record.level) * (loss - record.var[t]));
}

/**
 * Fissler and Ziegel's FZ0 for each day: hit (loss − VaR) / (level · ES) + VaR/ES + ln ES − 1. The true pair is best.
 * @category Backtests
 */
export function fisslerZiegelLoss<Given extends Data = Vector>(record: ShortfallRecord<Given>): DailyLosses<Given> {
  return shortfallLoss(record, (loss, hit, t) => {
    const es = record.es[t];
    if (!(es > 0)) throw new InputError(`The Fissler-Ziegel loss needs a positive ES, but it is ${es} on day ${t}.`);
    return (hit * (loss - record.var[t]) / record.level + record.var[t]) / es + Math.log(es) - 1;
  });
}

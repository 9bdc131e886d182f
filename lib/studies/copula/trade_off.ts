import type { Copula } from "../../copulas/copula.ts";
import type { Study } from "../../ledger/study.ts";

export interface Calibrated {
  readonly theta: number;
  readonly copula: Copula;
}

/**
 * Records the trade-off example: the thesis's Gumbel copula, and the survival Gumbel that suits joint losses.
 * @category Study
 */
export function recordTradeOff(study: Study, replayed: Calibrated, corrected: Calibrated): void {
  const note = "The thesis fits a Gumbel copula, which has no lower tail dependence, to joint losses. " +
    "The corrected value is of the survival Gumbel, on the same counts.";
  const outcome = { exhibit: "Section 5.2", cause: "shown", note, on: [] } as const;
  study.record("trade-off.theta", replayed.theta, { ...outcome, corrected: corrected.theta });
  study.record("trade-off.tau", replayed.copula.tau(), { ...outcome, corrected: corrected.copula.tau() });
}

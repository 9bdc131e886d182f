import { fisslerZiegelLoss } from "../../risk/comparison/losses.ts";
import { modelConfidenceSet } from "../../risk/comparison/tests.ts";
import type { Contest } from "./contest.ts";

/**
 * A contest's models from best to worst. One whose ES is infinite on some day has no score, and is left out.
 * @category Study
 */
export interface Standing extends Contest {
  readonly order: readonly { readonly model: string; readonly inSet: boolean }[];
}

/**
 * Ranks a contest by the score of Fissler and Ziegel, and finds its 90% model confidence set.
 * @category Study
 */
export function standing(contest: Contest, seed = 1): Standing {
  const usable = contest.entrants.filter((entrant) => entrant.es.every((es) => es > 0 && es < Infinity));
  const scores = Object.fromEntries(usable.map((entrant) => [entrant.model, fisslerZiegelLoss(entrant)]));
  return { ...contest, order: modelConfidenceSet(scores, { seed }) };
}

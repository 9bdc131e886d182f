import type { LoadedSeries } from "../../datasets/load.ts";
import { type Reason, recordEither } from "../../ledger/record.ts";
import type { Study } from "../../ledger/study.ts";
import { type Entrant, rankOf, type Replay, statistics } from "./contest.ts";
import { figureId, printedValue, type Quantity } from "./printed.ts";
import type { Standing } from "./standings.ts";

const READING: Reason = {
  cause: "inferred",
  note: "The replay takes gains, an expanding window and, for GARCH, the square root of σ. At 5% the loss of a plain " +
    "GARCH has the 1% ES. A Pareto tail has the printed k, but in a rank the k with the lowest loss. The corrected " +
    "value has losses, a moving window, σ and a k chosen from the past; its rank is by the Fissler-Ziegel score.",
};

const OTHER_DATA: Reason = {
  cause: "unknown",
  note: "The cause is unknown. The reading that fits WIG gives nearly the printed GARCH counts for the euro, but not " +
    "their timing, which suggests that the paper has another series of rates.",
};

const SV_MULTIPLE: Reason = {
  cause: "unknown",
  note: "The cause is unknown. The replay's SV volatility seems to put the violations on the paper's days, " +
    "but only at a multiple of σ that neither the normal law nor the Pareto tail gives.",
};

const INWARDS: Reason = {
  cause: "unknown",
  note: "The cause is unknown. The printed k puts the quantile below the threshold, where the formula does not hold, " +
    "and the paper does not say how it goes on there.",
};

const TAIL_SHORTFALL: Reason = {
  cause: "unknown",
  note: "The cause is unknown. The loss rests on the tail's ES on a few days, and the paper does not say how it fits " +
    "the tail. The k with the lowest loss moves with any change in that loss.",
};

const RANKS: Reason = {
  cause: "unknown",
  note: "The cause is unknown. A rank rests on the losses of all six models, and not all of those are reached.",
};

const REPEATED: Reason = {
  cause: "inferred",
  note: "The printed value repeats the Kupiec statistic beside it. The other rows with one violation print 11.11.",
};

function whyDifferent(id: string, { model, level }: Entrant, quantity: Quantity): Reason {
  if (quantity === "rank") return RANKS;
  if (figureId(id, model, quantity, level) === "eurusd.garch-t-pot.haas-1") return REPEATED;
  if (id === "eurusd") return OTHER_DATA;
  if (model.startsWith("sv")) return SV_MULTIPLE;
  if (!model.endsWith("pot")) return {};
  return level === 0.05 ? INWARDS : TAIL_SHORTFALL;
}

type Figures = Partial<Record<Quantity, number>>;

/** The rank is among the replay's models, whatever others the reader has entered. */
function correctedFigures({ entrants, order }: Standing, replay: Replay, model: string): Figures {
  const entrant = entrants.find((one) => one.model === model);
  const rivals = order.filter((one) => replay.entrants.some((other) => other.model === one.model));
  const place = rivals.findIndex((one) => one.model === model);
  return { ...entrant && statistics(entrant), rank: place < 0 ? undefined : place + 1 };
}

/**
 * Records every figure that the paper prints for these series.
 * @category Study
 */
export function record(
  study: Study,
  prices: readonly LoadedSeries[],
  replays: readonly Replay[],
  standings: readonly Standing[],
): void {
  for (const replay of replays) {
    const { id, level } = replay;
    const fair = standings.find((one) => one.id === id && one.level === level);
    const on = prices.filter(({ source }) => source.id === id);

    replay.atPrintedK.forEach((entrant, i) => {
      const { model } = entrant;
      const replayed: Figures = { ...statistics(entrant), k: replay.entrants[i].k, rank: rankOf(replay, model) };
      const corrected = fair ? correctedFigures(fair, replay, model) : {};

      for (const quantity of Object.keys(replayed) as Quantity[]) {
        if (printedValue(id, model, quantity, level) === undefined) continue;
        const figure = figureId(id, model, quantity, level);
        const outcome = { exhibit: quantity === "rank" ? "Table 2" : "Table 1", corrected: corrected[quantity], on };
        const why = whyDifferent(id, entrant, quantity);
        recordEither(study, figure, replayed[quantity]!, { ...outcome, ...READING }, why);
      }
    });
  }
}

import type { Reason } from "../../ledger/record.ts";
import type { Study } from "../../ledger/study.ts";
import { type Figure, figure } from "../../present/figure.ts";
import { linePanel } from "../../present/panels/curves.ts";
import { extend } from "../../present/panels/panel.ts";
import { type Table, table } from "../../present/table.ts";

/**
 * The quantiles of one flow's present value, by the thesis's four methods.
 * @category Study
 */
export interface Valuation {
  /** "block" and "alternating" are the thesis's flows. */
  readonly name: string;
  readonly probabilities: readonly number[];
  readonly correlation: { readonly pearson: number; readonly spearman: number };
  readonly lower: readonly number[];
  readonly simulated: readonly { readonly estimate: number; readonly standardError: number }[];
  readonly gaussian: readonly number[];
  readonly upper: readonly number[];
}

const EXHIBITS: Record<string, { table: string; graph: string } | undefined> = {
  block: { table: "Table 1 (chapter 5)", graph: "Graph 1" },
  alternating: { table: "Table 2 (chapter 5)", graph: "Graph 2" },
};

/** Where the thesis prints the correlations of the flows. */
const CORRELATIONS = "Section 5.1";

/**
 * One flow's table, in the thesis's order of columns.
 * @category Study
 */
export function quantileTable(
  { name, probabilities, correlation, lower, simulated, gaussian, upper }: Valuation,
): Table {
  const rows = probabilities.map((probability, i) => ({
    "probability": probability,
    "lower bound": lower[i],
    "simulation": simulated[i],
    "Gaussian copula": gaussian[i],
    "upper bound": upper[i],
  }));
  const caption = `Quantiles of the ${name} flow. Its two sides have correlation ${correlation.pearson.toFixed(4)}.`;
  return table(`cash-flow-${name}`, caption, rows, {
    format: 4,
    formats: { probability: 3 },
    exhibit: EXHIBITS[name] && [EXHIBITS[name].table, CORRELATIONS],
  });
}

function byMethod({ lower, simulated, gaussian, upper }: Valuation): Record<string, readonly number[]> {
  return {
    "lower": lower,
    "monte-carlo": simulated.map(({ estimate }) => estimate),
    "gaussian": gaussian,
    "upper": upper,
  };
}

/**
 * Each flow's quantiles, with the upper bound and without it.
 * @category Study
 */
export function quantileFigure(valuations: readonly Valuation[]): Figure {
  const panels = valuations.flatMap((valuation) => {
    const { "lower": lower, "monte-carlo": simulation, "gaussian": gaussian, "upper": upper } = byMethod(valuation);
    const close = { "lower bound": lower, "simulation": simulation, "Gaussian copula": gaussian };
    const tails = valuation.probabilities.map((p) => 1 - p);
    const axes = { x: "tail probability", y: "quantile" };
    return [
      linePanel(tails, { ...close, "upper bound": upper }, { ...axes, title: `The ${valuation.name} flow` }),
      linePanel(tails, close, { ...axes, title: `The ${valuation.name} flow, without the upper bound` }),
    ];
  });
  const logarithmic = panels.map((panel) => extend(panel, { x: { type: "log", reverse: true } }));
  const exhibit = valuations.flatMap(({ name }) => EXHIBITS[name]?.graph ?? []);
  return figure("cash-flows", "Upper quantiles of the present value.", logarithmic, {
    columns: 2,
    aspect: 0.62,
    exhibit,
  });
}

function whyDifferent(method: string, computed: number, printed: number): Reason {
  if (Number(computed.toFixed(2)) === printed) {
    return { cause: "inferred", note: "The printed value is ours rounded to two decimals, with two zeros added." };
  }
  const note = method === "monte-carlo"
    ? "The cause is unknown. The thesis's simulation has an error of its own, which it does not give."
    : "The cause is unknown. Our value involves no simulation, and the thesis does not say how it evaluated its own.";
  return { cause: "unknown", note };
}

/**
 * Records the tables of those flows that the thesis has.
 * @category Study
 */
export function recordFlows(study: Study, valuations: readonly Valuation[]): void {
  for (const valuation of valuations.filter(({ name }) => EXHIBITS[name])) {
    const { name, probabilities, correlation } = valuation;
    for (const [kind, value] of Object.entries(correlation)) {
      study.record(`${name}.${kind}`, value, { exhibit: CORRELATIONS, on: [] });
    }

    const outcome = { exhibit: EXHIBITS[name]!.table, on: [] };
    for (const [method, values] of Object.entries(byMethod(valuation))) {
      values.forEach((value, i) => {
        const id = `${name}.${method}.q${probabilities[i]}`;
        study.record(id, value, outcome);
        if (!study.differs(id)) return;
        study.record(id, value, { ...outcome, ...whyDifferent(method, value, study.published(id)) });
      });
    }
  }
}

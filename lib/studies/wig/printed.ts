import { figureOf } from "../../ledger/folder/folder.ts";

export type Quantity = "violations" | "haas" | "independence" | "loss" | "k" | "rank";

export function figureId(series: string, model: string, quantity: Quantity, level: number): string {
  return `${series}.${model}.${quantity}-${100 * level}`;
}

/** What the paper prints, if it prints that figure. */
export function printedValue(series: string, model: string, quantity: Quantity, level: number): number | undefined {
  return figureOf({ study: "wig", id: `wig.${figureId(series, model, quantity, level)}` })?.published;
}

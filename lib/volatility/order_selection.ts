import { checkChoice, checkCount, checkProbability } from "../numeric/checks.ts";
import type { OfKind } from "../numeric/kinds.ts";

/** Akaike's, Schwarz's, or Hannan and Quinn's. */
export type Criterion = "aic" | "bic" | "hqic";

export interface OrderSelection {
  /** Default 2. */
  maxP?: number;
  /** Default 2. */
  maxQ?: number;
  /** Default "aic". */
  criterion?: Criterion;
  /** Prune while a coefficient has a p-value above this. Default 0.05; 1 turns pruning off. */
  significance?: number;
}

export interface Order {
  readonly p: number;
  readonly q: number;
}

export interface Selected<T> extends OfKind<"order-selection"> {
  /** The fit of the chosen order. */
  readonly fit: T;
  /** Each order tried, with its criterion. */
  readonly candidates: readonly (Order & { readonly criterion: number })[];
  /** The order with the lowest criterion, and each that pruning led to. The last is that of `fit`. */
  readonly path: readonly Order[];
}

export function checkedSelection(options: OrderSelection): Required<OrderSelection> {
  const { maxP = 2, maxQ = 2, criterion = "aic", significance = 0.05 } = options;
  checkCount(maxP, "maxP", 0);
  checkCount(maxQ, "maxQ", 0);
  checkChoice(criterion, "criterion", ["aic", "bic", "hqic"]);
  checkProbability(significance, "The significance level");
  return { maxP, maxQ, criterion, significance };
}

/** While a part above the floor holds an insignificant coefficient, lowers the part that holds the weakest. */
export function prune(
  { p, q }: Order,
  floor: number,
  level: number,
  pValues: (p: number, q: number) => [number[], number[]],
): Order[] {
  const path = [{ p, q }];
  while (p > floor || q > floor) {
    const [inP, inQ] = pValues(p, q).map((values) => values.length > floor ? Math.max(...values) : 0);
    if (Math.max(inP, inQ) <= level) break;
    if (inP >= inQ) p--;
    else q--;
    path.push({ p, q });
  }
  return path;
}

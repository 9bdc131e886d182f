// APARCH's E h = E s^(2/δ) has no closed form beyond one day, so the whole law of s is carried forward on a grid.
import { filled, sum } from "../../../numeric/arrays.ts";
import type { Outlook } from "./variance.ts";

/** A value of the state, with its probability. `pending[k]` is what the past adds to the s of k days after the next. */
interface Atom {
  weight: number;
  readonly pending: number[];
}

/** A shock's probability, and the multiple of today's s that it adds to each entry of `pending`. */
export interface Outcome {
  readonly weight: number;
  readonly gains: readonly number[];
}

/** States whose variances lie within this share of each other are merged, which keeps E s exact. */
const CELL = 0.04;
const NEGLIGIBLE = 1e-14;

/** The law after one more day, whose s is `intercept` and the first of `pending`. */
function advanced(atoms: readonly Atom[], intercept: number, outcomes: readonly Outcome[], width: number): Atom[] {
  const totalGains = outcomes.map(({ gains }) => sum(gains));
  const cells = new Map<number, Atom>();

  for (const { weight, pending } of atoms) {
    const state = intercept + pending[0];
    const later = [...pending.slice(1), 0];
    const inherited = Math.abs(intercept) + sum(later);

    outcomes.forEach(({ weight: chance, gains }, i) => {
      const share = weight * chance;
      if (share < NEGLIGIBLE) return;

      const key = Math.round(Math.log(inherited + state * totalGains[i]) / width);
      if (!cells.has(key)) cells.set(key, { weight: 0, pending: filled(later.length) });
      const cell = cells.get(key)!;
      cell.weight += share;
      for (let k = 0; k < later.length; k++) cell.pending[k] += share * (later[k] + state * gains[k]);
    });
  }

  const total = sum(Array.from(cells.values(), ({ weight }) => weight));
  return Array.from(cells.values(), ({ weight, pending }) => ({
    weight: weight / total,
    pending: pending.map((value) => value / weight),
  }));
}

export function aparchOutlook(
  { omega, delta }: { readonly omega: number; readonly delta: number },
  pending: readonly number[],
  outcomes: () => readonly Outcome[],
): Outlook {
  let atoms: Atom[] = [{ weight: 1, pending: [...pending] }];
  let intercept: number | undefined;

  return (added) => {
    if (intercept !== undefined) atoms = advanced(atoms, intercept, outcomes(), CELL * delta / 2);
    const today = intercept = omega + added;
    return Math.sqrt(sum(atoms.map((atom) => atom.weight * (today + atom.pending[0]) ** (2 / delta))));
  };
}

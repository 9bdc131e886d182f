import { minBy, range } from "../../numeric/arrays.ts";
import { localised } from "../style.ts";
import { powerOfTen } from "../text.ts";

/** Ticks that enclose an extent. Dates are milliseconds since 1970. */
export interface Ticks {
  readonly domain: readonly [number, number];
  readonly values: readonly number[];
  readonly labels: readonly string[];
  /** Ticks without a label. */
  readonly minor: readonly number[];
}

/** The room on an axis, in pixels. */
export interface Room {
  readonly length: number;
  /** The spacing of ticks that looks best. */
  readonly spacing: number;
  /** The least spacing that these labels need. */
  needed(labels: readonly string[]): number;
}

/** The first digits of a step, and how much each is disliked. */
const STEPS = [[1, 0], [2, 0.02], [5, 0.01], [2.5, 0.22], [4, 0.18], [3, 0.3]];

function tidy(x: number): number {
  return Number(x.toPrecision(12)) + 0;
}

function decimalsOf(x: number): number {
  const [digits, exponent] = tidy(x).toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** Making a format costs far more than using one. */
const formats = new Map<string, Intl.NumberFormat>();

function written(x: number, decimals: number, grouped: boolean): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, useGrouping: grouped };
  const key = `${decimals} ${grouped}`;
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat("en-US", digits));
  return localised(formats.get(key)!.format(x)).replace("-", "−");
}

/** 2×10⁻⁸. */
function scientific(x: number): string {
  if (x === 0) return "0";

  const [digits, exponent] = tidy(x).toExponential().split("e");
  const factor = digits === "1" ? "" : `${localised(digits).replace("-", "−")}×`;
  return factor + powerOfTen(Number(exponent));
}

/** Numbers with the decimals that the finest of them needs, or each with its own. A year gets no thousands mark. */
export function numberLabels(values: readonly number[], decimals: "common" | "own" = "common"): string[] {
  const most = Math.max(0, ...values.map(decimalsOf));
  const largest = Math.max(0, ...values.map(Math.abs));
  const extreme = largest >= 1e9 || (most > 5 && (decimals === "own" || largest < 1e-3));
  if (extreme) return values.map(scientific);

  return values.map((x) => written(x + 0, Math.min(decimals === "own" ? decimalsOf(x) : most, 12), largest >= 1e4));
}

function multiples(step: number, first: number, last: number): number[] {
  return range(first, last + 1).map((k) => tidy(k * step));
}

/** How badly so many intervals suit the room. Labels that would touch are the worst. */
export function crowding(intervals: number, labels: readonly string[], room: Room): number {
  const spacing = room.length / intervals;
  const overlap = Math.max(0, room.needed(labels) / spacing - 1);
  const bare = labels.length < 3 ? 0.3 * (3 - labels.length) ** 2 : 0;
  return 0.45 * Math.log(spacing / room.spacing) ** 2 + bare + (overlap > 0 ? 10 + overlap : 0);
}

/**
 * Round ticks, chosen to waste little of the axis and to be neither crowded nor sparse. The outer ticks enclose the
 * extent; they may be unlabelled half steps, where a whole step would leave much of the panel empty. With `fixed`, the
 * extent is the domain.
 */
export function linearTicks(low: number, high: number, room: Room, fixed = false): Ticks {
  if (high - low <= 1e-10 * Math.abs(high)) {
    const reach = Math.abs(high) / 10 || 1;
    return linearTicks(low - reach, high + reach, room);
  }

  const magnitude = Math.floor(Math.log10(high - low));
  const candidates = [-2, -1, 0, 1].flatMap((shift) =>
    STEPS.flatMap(([digits, dislike]) => {
      const step = digits * 10 ** (magnitude + shift);
      if ((high - low) / step > 40) return [];

      return (fixed ? [1] : [1, 2]).map((parts) => {
        const first = Math.floor(parts * low / step + 1e-9);
        const last = Math.ceil(parts * high / step - 1e-9);
        const ends = [tidy(first * step / parts), tidy(last * step / parts)] as const;
        const domain = fixed ? [low, high] as const : ends;

        const values = multiples(step, Math.ceil(domain[0] / step - 1e-9), Math.floor(domain[1] / step + 1e-9));
        const minor = parts === 1 ? [] : multiples(step / parts, first, last).filter((x) => !values.includes(x));
        const labels = numberLabels(values);

        const waste = 1 - (high - low) / (ends[1] - ends[0]);
        const cost = 1.5 * waste + dislike + 0.14 * (parts - 1) +
          crowding((domain[1] - domain[0]) / step, labels, room);
        return { domain, values, labels, minor, cost };
      });
    })
  );
  return minBy(candidates, ({ cost }) => cost);
}

/** Ticks at 1, 2 and 5 times the powers of ten; all are labelled if there is room, and otherwise some powers. */
export function logTicks(low: number, high: number, room: Room, fixed = false): Ticks {
  if (high < 4 * low) {
    const even = linearTicks(low, high, room, fixed);
    if (even.domain[0] > 0) return even;
  }

  const powers = range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)) + 1);
  const all = powers.flatMap((power) => (powers.length > 8 ? [1] : [1, 2, 5]).map((k) => tidy(k * 10 ** power)));
  const domain = fixed
    ? [low, high] as const
    : [all.findLast((x) => x <= tidy(low))!, all.find((x) => x >= tidy(high))!] as const;
  const inside = all.filter((x) => x >= domain[0] && x <= domain[1]);
  const decade = room.length / Math.log10(domain[1] / domain[0]);

  const labelled = (values: number[]): Ticks => {
    const minor = inside.filter((x) => !values.includes(x));
    return { domain, values, labels: numberLabels(values, "own"), minor };
  };

  const needed = room.needed(labelled(inside).labels);
  if (needed <= decade * Math.log10(2)) return labelled(inside);

  const stride = Math.ceil(needed / decade);
  const some = inside.filter((x) => tidy(Math.log10(x)) % stride === 0);
  return labelled(some.length >= 2 ? some : [inside[0], inside[inside.length - 1]]);
}

import { demand } from "./checks.ts";
import { expm1, log, log1p } from "./elementary.ts";

/**
 * A stream of random numbers.
 * @category Numbers
 */
export interface Random {
  /** Uniform on (0, 1), ends excluded. */
  uniform(): number;
  normal(): number;
  /** The logarithm of a gamma variate with scale 1. The variate itself underflows for a small shape. */
  logGamma(shape: number): number;
  /** A whole number from 0 to `count − 1`. */
  index(count: number): number;
}

/** MurmurHash3's finaliser: every input bit reaches every output bit. */
function mix(x: number): number {
  x = Math.imul(x ^ x >>> 16, 0x85ebca6b);
  x = Math.imul(x ^ x >>> 13, 0xc2b2ae35);
  return x ^ x >>> 16;
}

/** Blackman and Vigna's xoshiro128**. */
class Xoshiro implements Random {
  readonly #state = new Int32Array([0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98]);
  #spareNormal = NaN;

  constructor(keys: number[]) {
    for (const key of keys) {
      for (let i = 0; i < 4; i++) {
        this.#state[i] = mix(mix(this.#state[i] + this.#state[(i + 3) % 4] + (key | 0)) + Math.floor(key / 2 ** 32));
      }
    }
  }

  #next(): number {
    const s = this.#state;
    const scaled = Math.imul(s[1], 5);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = s[3] << 11 | s[3] >>> 21;

    return Math.imul(scaled << 7 | scaled >>> 25, 9);
  }

  uniform(): number {
    return ((this.#next() >>> 6) * 2 ** 26 + (this.#next() >>> 6) + 0.5) / 2 ** 52;
  }

  /** Marsaglia's polar method. */
  normal(): number {
    const spare = this.#spareNormal;
    this.#spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    while (true) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const radius = x * x + y * y;
      if (radius >= 1) continue;
      const factor = Math.sqrt(-2 * log(radius) / radius);
      this.#spareNormal = y * factor;

      return x * factor;
    }
  }

  /** Marsaglia and Tsang's method, with G(a) = G(a + 1) U^(1/a) below a = 1. */
  logGamma(shape: number): number {
    if (shape < 1) return this.logGamma(shape + 1) + log(this.uniform()) / shape;
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    while (true) {
      const z = this.normal();
      if (c * z <= -1) continue;
      const logCube = 3 * log1p(c * z);
      if (log(this.uniform()) < z * z / 2 + d * (logCube - expm1(logCube))) return log(d) + logCube;
    }
  }

  index(count: number): number {
    return Math.floor(this.uniform() * count);
  }
}

/**
 * The stream of a seed. Further keys, such as a replicate's number, name separate streams of the same seed.
 * @category Numbers
 */
export function randomStream(seed: number, ...keys: number[]): Random {
  demand(Number.isSafeInteger(seed), `The seed must be a whole number, but is ${seed}.`);
  return new Xoshiro([seed, ...keys]);
}

/** One of the items, whose weights are their probabilities. */
export function drawWeighted<T extends { readonly weight: number }>(items: readonly T[], random: Random): T {
  let left = random.uniform();
  return items.find(({ weight }) => (left -= weight) < 0) ?? items[0];
}

import type { Shocks } from "../../../distributions/laws/family.ts";
import { filled, pushNewest } from "../../../numeric/arrays.ts";
import { once } from "../../../numeric/results.ts";
import { expectedPath } from "../variance/expectation.ts";
import type { Outlook, VarianceProcess, Weights } from "../variance/variance.ts";
import { exponentialOutlook } from "./exponential_outlook.ts";
import type { Lags } from "./recursion.ts";

/** E|z|. */
export function meanAbsolute(shocks: Shocks): number {
  return -2 * shocks.partialMean(0);
}

/** The recursion's last s, a and m, newest first. Between `next` and `observe`, today's s is already among them. */
export class LaggedProcess implements VarianceProcess {
  constructor(
    readonly lags: Lags,
    readonly w: ArrayLike<number>,
    readonly shocks: Shocks,
    readonly state: number[],
    readonly news: number[],
    readonly side: number[],
    /** E|z|, or E[z²; z < 0]. */
    readonly expected: () => number = once(() => lags.logarithmic ? meanAbsolute(shocks) : shocks.downsideShare()),
  ) {}

  next(added: number): number {
    const { lags: { p, q, asymmetry, alpha, gamma, beta, logarithmic }, w, state, news, side } = this;
    let s = w[0] + added;
    for (let i = 0; i < p; i++) s += (w[alpha + i] + (i < asymmetry ? w[gamma + i] * side[i] : 0)) * news[i];
    for (let j = 0; j < q; j++) s += w[beta + j] * state[j];
    pushNewest(state, s);
    return logarithmic ? Math.exp(s / 2) : Math.sqrt(s);
  }

  observe(z: number): void {
    pushNewest(this.news, this.lags.logarithmic ? Math.abs(z) : this.state[0] * z * z);
    pushNewest(this.side, this.lags.logarithmic ? Math.sign(z) : +(z < 0));
  }

  expect(): void {
    const { logarithmic, asymmetry } = this.lags;
    pushNewest(this.news, logarithmic ? this.expected() : this.state[0]);
    pushNewest(this.side, logarithmic || asymmetry === 0 ? 0 : this.expected());
  }

  copy(): LaggedProcess {
    const { lags, w, shocks, state, news, side, expected } = this;
    return new LaggedProcess(lags, w, shocks, state.slice(), news.slice(), side.slice(), expected);
  }

  outlook(): Outlook | undefined {
    const { lags, w, shocks, expected } = this;
    return lags.logarithmic ? exponentialOutlook(lags, w, shocks, expectedPath(this), expected) : undefined;
  }
}

export function steadyProcess(lags: Lags, w: Weights, shocks: Shocks, h: number): LaggedProcess {
  const lead = Math.max(lags.p, lags.q);
  const state = filled(lead, lags.logarithmic ? Math.log(h) : h);
  const process = new LaggedProcess(lags, w, shocks, state, filled(lead), filled(lead));
  for (let lag = 0; lag < lead; lag++) process.expect();
  return process;
}

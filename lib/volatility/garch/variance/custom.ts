// A variance model that a user writes as one function. Whatever else the library needs, it finds numerically.
import type { Shocks } from "../../../distributions/laws/family.ts";
import { filled, mean, range } from "../../../numeric/arrays.ts";
import { demand } from "../../../numeric/checks.ts";
import { named, once } from "../../../numeric/results.ts";
import { columns, type Sample } from "../sample.ts";
import type { Recursion, Variance, VarianceKind, VarianceProcess, Weights } from "./variance.ts";

/** The days before the one whose variance is wanted. A lag of 1 is yesterday. */
export interface VariancePast {
  shock(lag: number): number;
  variance(lag: number): number;
}

type Values = Readonly<Record<string, number>>;

/** The derivatives of `next`: in each parameter, and in the shock and the variance of lag 1, 2, … */
export interface VarianceSlopes {
  readonly parameters: Values;
  readonly shock: readonly number[];
  readonly variance: readonly number[];
}

/** @category Volatility */
export interface VarianceDefinition {
  readonly name: string;
  /**
   * Starts and bounds are for returns of variance 1. `power` says how a parameter grows with the unit of the returns:
   * 2 for a variance such as ω, and by default 0. `nullValue` is what a table's stars test it against: by default 0, or
   * nothing if the bounds exclude 0.
   */
  readonly parameters: Readonly<
    Record<string, { start: number; lower?: number; upper?: number; power?: number; nullValue?: number | null }>
  >;
  /** The longest lag that `next` asks for. The first so many variances are the mean of e². Default 1. */
  readonly lags?: number;
  /** The day's variance. */
  next(parameters: Values, past: VariancePast): number;
  /** Without it, the derivatives are numerical. */
  slopes?(parameters: Values, past: VariancePast): VarianceSlopes;
}

const STEP = 1e-6;
const NODES = 200;

/** Days that end just before `now`. */
class Past implements VariancePast {
  now = 0;

  constructor(readonly lags: number, readonly shocks: ArrayLike<number>, readonly variances: ArrayLike<number>) {}

  #at(lag: number): number {
    if (!(lag >= 1 && lag <= this.lags)) {
      demand(false, `The model asks for the lag ${lag}, but may use 1 to ${this.lags}. Set its "lags".`);
    }
    return this.now - lag;
  }

  // Arrow functions, so that a model may take them out of the object.
  readonly shock = (lag = 1): number => this.shocks[this.#at(lag)];
  readonly variance = (lag = 1): number => this.variances[this.#at(lag)];
}

/** Equally likely values of z, scaled to variance 1. */
function nodesOf(shocks: Shocks): number[] {
  const quantiles = range(0, NODES).map((i) => shocks.quantile((i + 0.5) / NODES));
  const size = Math.sqrt(mean(quantiles.map((z) => z * z)));
  return quantiles.map((z) => z / size);
}

/** An unknown shock counts as the average of its effects on the next day, and later as one of ordinary size. */
class Process implements VarianceProcess {
  readonly #past: Past;

  constructor(
    readonly model: VarianceDefinition,
    readonly values: Values,
    readonly nodes: () => number[],
    /** Oldest first. */
    readonly shocks: number[],
    readonly variances: number[],
    public unknown = false,
  ) {
    this.#past = Object.assign(new Past(shocks.length, shocks, variances), { now: shocks.length });
  }

  next(added: number): number {
    const { model, values, shocks, variances } = this;
    const last = shocks.length - 1;
    const after = (z: number): number => {
      shocks[last] = z * Math.sqrt(variances[last]);
      return model.next(values, this.#past);
    };

    const variance = added + (this.unknown ? mean(this.nodes().map(after)) : model.next(values, this.#past));
    if (this.unknown) shocks[last] = Math.sqrt(variances[last]);

    for (const list of [shocks, variances]) list.copyWithin(0, 1);
    variances[last] = variance;
    return Math.sqrt(variance);
  }

  observe(z: number): void {
    this.shocks[this.shocks.length - 1] = z * Math.sqrt(this.variances[this.variances.length - 1]);
    this.unknown = false;
  }

  expect(): void {
    this.unknown = true;
  }

  copy(): Process {
    return new Process(this.model, this.values, this.nodes, this.shocks.slice(), this.variances.slice(), this.unknown);
  }
}

function processOf(model: VarianceDefinition, w: Weights, law: Shocks, shocks: number[], variances: number[]): Process {
  const values = named(Object.keys(model.parameters), w);
  return new Process(model, values, once(() => nodesOf(law)), shocks, variances);
}

class CustomRecursion implements Recursion {
  readonly #names: string[];
  readonly #lags: number;
  #w: Weights = [];
  #variance!: Float64Array;
  #slopesChecked = false;

  constructor(readonly model: VarianceDefinition, readonly sample: Sample) {
    this.#names = Object.keys(model.parameters);
    this.#lags = model.lags ?? 1;
  }

  #path(w: Weights, residual: Float64Array): Float64Array {
    const { model, sample } = this;
    const values = named(this.#names, w);
    const variance = new Float64Array(sample.length);
    sample.fillIntercepts(w.with(0, 0), variance);
    variance.fill(sample.startMean(residual, residual), 0, this.#lags);

    const past = new Past(this.#lags, residual, variance);
    for (past.now = this.#lags; past.now < variance.length; past.now++) variance[past.now] += model.next(values, past);
    return variance;
  }

  run(w: Weights): number {
    this.#w = w;
    this.#variance = this.#path(w, this.sample.residual);
    return this.sample.standardise(this.#variance);
  }

  /** ∂h/∂θ by differences of whole paths. They are one-sided at a bound, beyond which the model may not exist. */
  #numericalSlopes(residualSlopes: readonly Float64Array[]): Float64Array[] {
    const { residual } = this.sample;
    const w = this.#w;
    const difference = (pathAt: (step: number) => Float64Array, up = STEP, down = -STEP): Float64Array => {
      const below = pathAt(down);
      return pathAt(up).map((above, t) => (above - below[t]) / (up - down));
    };
    return [
      ...residualSlopes.map((de) => difference((step) => this.#path(w, residual.map((e, t) => e + step * de[t])))),
      ...w.map((value, k) => {
        const { lower = -Infinity, upper = Infinity } = this.model.parameters[this.#names[k]] ?? {};
        const [up, down] = [Math.min(STEP, upper - value), Math.max(-STEP, lower - value)];
        return difference((step) => this.#path(w.with(k, value + step), residual), up, down);
      }),
    ];
  }

  #analyticSlopes(residualSlopes: readonly Float64Array[]): Float64Array[] {
    const { model, sample } = this;
    const values = named(this.#names, this.#w);
    const all = columns(residualSlopes.length + this.#w.length, sample.length);
    residualSlopes.forEach((de, k) => all[k].fill(2 * sample.startMean(sample.residual, de), 0, this.#lags));

    const past = new Past(this.#lags, sample.residual, this.#variance);
    for (let t = this.#lags; t < sample.length; t++) {
      past.now = t;
      const { parameters, shock, variance } = model.slopes!(values, past);
      const direct = [
        ...residualSlopes.map((de) => shock.reduce((total, by, i) => total + by * de[t - 1 - i], 0)),
        ...this.#names.map((name) => parameters[name]),
        ...sample.regressors.map((column) => column[t]),
      ];

      all.forEach((column, k) => {
        column[t] = direct[k];
        variance.forEach((by, j) => column[t] += by * column[t - 1 - j]);
      });
    }

    return all;
  }

  scores(slope: Float64Array, residualSlopes: readonly Float64Array[]): Float64Array[] {
    const slopes = this.model.slopes ? this.#analyticSlopes(residualSlopes) : this.#numericalSlopes(residualSlopes);
    if (this.model.slopes && !this.#slopesChecked) {
      this.#slopesChecked = true;
      this.#numericalSlopes(residualSlopes).forEach((numerical, k) => {
        const gap = mean(numerical.map((value, t) => Math.abs(value - slopes[k][t]) / (1 + Math.abs(value))));
        const name = this.#names[k - residualSlopes.length] ?? "the shock";
        demand(
          gap < 1e-3,
          `The slopes of ${this.model.name} in ${name}, or in the variance, are not those of its next. Correct them, or leave them out.`,
        );
      });
    }
    return slopes.map((column, k) => this.sample.toScores(column, slope, residualSlopes[k]));
  }

  process(shocks: Shocks): VarianceProcess {
    const last = (x: Float64Array): number[] => Array.from(x.subarray(-this.#lags));
    return processOf(this.model, this.#w, shocks, last(this.sample.residual), last(this.#variance));
  }
}

/** The search runs on returns of variance 1, so a wrong `power` would give wrong parameters in silence. */
function checkPowers(model: VarianceDefinition, { rescaled }: Variance): void {
  const lags = model.lags ?? 1;
  // A parameter that starts at 0 would hide its power.
  const w = Object.values(model.parameters).map(({ start }) => start || 0.01);
  const varianceIn = (unit: number, z: number): number => {
    const past = Object.assign(new Past(lags, filled(lags, unit * z), filled(lags, unit * unit * 1.3)), { now: lags });
    return model.next(named(Object.keys(model.parameters), rescaled(w, unit)), past) / (unit * unit);
  };
  for (const z of [-1.7, 0.6]) {
    demand(
      varianceIn(1, z) > 0,
      `At its starts, ${model.name} gives the variance ${varianceIn(1, z)}. It must be positive.`,
    );
    demand(
      Math.abs(varianceIn(10, z) / varianceIn(1, z) - 1) < 1e-9,
      `${model.name} changes with the unit of the returns. Give a parameter that is a variance, such as omega, "power: 2".`,
    );
  }
}

function build(model: VarianceDefinition): Variance {
  const { name, lags = 1 } = model;
  const given = Object.entries(model.parameters);
  const steady = (w: Weights, shocks: Shocks, h: number): Process =>
    processOf(model, w, shocks, filled(lags, Math.sqrt(h)), filled(lags, h));

  const expectedAfter = (w: Weights, shocks: Shocks, h: number): number => {
    const process = steady(w, shocks, h);
    process.expect();
    return process.next(0) ** 2;
  };

  /** The slope of tomorrow's expected variance in today's, where ω no longer counts. */
  const persistence = (w: Weights, shocks: Shocks): number => expectedAfter(w, shocks, 1e8) / 1e8;

  return {
    label: name,
    parameters: given.map(([key, parameter]) => {
      const { lower = -Infinity, upper = Infinity, nullValue = lower <= 0 && upper >= 0 ? 0 : null } = parameter;
      return { name: key, lower, upper, nullValue };
    }),
    starts: () => [given.map(([, { start }]) => start)],
    doubtful: () => false,
    rescaled: (w, factor) => w.map((value, k) => value * factor ** (k < given.length ? given[k][1].power ?? 0 : 2)),
    recursion: (sample) => new CustomRecursion(model, sample),
    persistence,
    level(w, shocks): number | undefined {
      const kept = persistence(w, shocks);
      return kept < 1 - 1e-6 ? expectedAfter(w, shocks, 1e-30) / (1 - kept) || undefined : undefined;
    },
    steady,
  };
}

export function customKind(model: VarianceDefinition): VarianceKind {
  const hasStarts = Object.values(model.parameters ?? {}).every((one) => Number.isFinite(one?.start));
  demand(
    typeof model.next === "function" && typeof model.name === "string" && model.parameters && hasStarts,
    "A variance model of your own is { name, parameters: { omega: { start: 0.05, lower: 0, power: 2 }, … }, next }.",
  );
  return {
    id: "custom",
    label: model.name,
    defaults: { p: 1, q: 1, asymmetry: 0 },
    build({ p, q, asymmetry }): Variance {
      demand(p === 1 && q === 1 && asymmetry === 0, `${model.name} sets its own lags. Leave out p, q and asymmetry.`);
      const variance = build(model);
      checkPowers(model, variance);
      return variance;
    },
  };
}

import { dot } from "./arrays.ts";
import { type FitKind, type OfKind, ofKind } from "./kinds.ts";
import type { Matrix } from "./matrix.ts";
import { chiSquaredSurvival, normalCdf } from "./special.ts";

/** A piece of a model, such as its variance equation or its law. */
export interface Part {
  /** As an option names it. */
  readonly id: string;
  /** What a reader sees. */
  readonly label: string;
}

/** What a fit by likelihood has, and one by a loss lacks. */
export interface Likelihood {
  /** At the estimates, for the data in their own unit. */
  readonly logLikelihood: number;
  /** Akaike's criterion, 2k − 2 ln L. Lower is better. */
  readonly aic: number;
  /** Schwarz's criterion, k ln n − 2 ln L. */
  readonly bic: number;
  /** Hannan and Quinn's criterion, whose penalty lies between those of AIC and BIC. */
  readonly hqic: number;
}

export interface Loss {
  /** What was minimised, in place of a likelihood: its name, such as "quantile loss", and its mean a day. */
  readonly loss: { readonly name: string; readonly value: number };
}

/**
 * What every estimator returns, with either a likelihood or a loss. Standard errors are computed when first read.
 * @category Numbers
 */
export interface AnyFit<Name extends string = string> extends Partial<Likelihood & Loss> {
  /** What this result is. A fit that a program builds itself may leave it out. */
  readonly kind?: FitKind;
  /** Its name, such as "GARCH(1,1), t". */
  readonly model: string;
  /** What the model was put together from: a variance equation and a law, or a copula's family. */
  readonly parts?: readonly Part[];
  /** The estimates, in the unit of the data. */
  readonly parameters: Readonly<Record<Name, number>>;
  /** What a reader sees for the parameters whose names do not say it all: `shape` may be ν or ξ. */
  readonly labels?: Readonly<Record<string, string>>;
  /** Null where there is none; the warnings then say why. */
  readonly standardErrors: Readonly<Record<Name, number | null>>;
  /** How the standard errors were found. */
  readonly errorKind: string;
  /** What each parameter is tested against: the value that gives a simpler model. Null where none does, as for a scale. */
  readonly nullValues?: Readonly<Record<Name, number | null>>;
  /** In the order of `parameters`. */
  readonly covariance: Matrix | null;
  /** The number that the fit rests on. */
  readonly observations: number;
  /** How many parameters were estimated: those that the criteria count. */
  readonly freeParameters?: number;
  /** False if the search ended short of a peak. */
  readonly converged: boolean;
  /** All that is odd about the fit. */
  readonly warnings: readonly string[];
  /** Those that put a forecast in doubt, and not only a standard error. Reading them computes nothing. */
  readonly seriousWarnings: readonly string[];
  /** Of a fit to a dated series: the dates of its days, and the last of them. */
  readonly dates?: readonly string[];
  readonly asOf?: string;
}

/**
 * A fit that has a likelihood.
 * @category Numbers
 */
export interface Fit<Name extends string = string> extends Omit<AnyFit<Name>, keyof (Likelihood & Loss)>, Likelihood {}

export type NullValues = Readonly<Record<string, number | null | undefined>>;

export const NOT_CONVERGED = "The fit did not converge";

/** Several doubts as one warning, each said once; undefined if there is none. */
export function joinWarnings(...doubts: (string | undefined)[]): string | undefined {
  if (!doubts.some(Boolean)) return undefined;
  const stated = doubts.filter(Boolean);
  return stated.length < 2 ? stated[0] : [...new Set(stated)].join(". ");
}

/**
 * What every test returns.
 * @category Numbers
 */
export interface Test {
  /** What this result is. A test that a program builds itself may leave it out. */
  readonly kind?: "hypothesis-test";
  /** Its name. */
  readonly test: string;
  /** In words. */
  readonly nullHypothesis: string;
  /** The test statistic. */
  readonly statistic: number;
  /** The chance of a statistic as extreme, if the null hypothesis holds. */
  readonly pValue: number;
}

/**
 * A test whose p-value is simulated.
 * @category Numbers
 */
export interface SimulatedTest extends Test {
  /** The Monte Carlo standard error of the p-value. */
  readonly pValueError: number;
  /** The statistic of each simulated sample. */
  readonly simulated: Float64Array;
}

interface FitParts<Name extends string, Kind extends FitKind>
  extends Pick<AnyFit<Name>, "model" | "parameters" | "observations" | "converged"> {
  /** Default "model-fit". */
  readonly kind?: Kind;
  readonly parts?: Fit["parts"];
  readonly labels?: Fit["labels"];
  /** How many were estimated, if that is not the number of named parameters. */
  readonly freeParameters?: number;
  /** Those that are not 0. */
  readonly nullValues?: NullValues;
  readonly warnings?: readonly string[];
  /** Without a full stop, as a forecast carries them. They are listed among the warnings too. */
  readonly seriousWarnings?: readonly string[];
  /** Left out together by an estimator that gives no standard errors. */
  readonly errorKind?: string;
  covariance?(): Matrix | null;
}

type Made<Kind extends FitKind, Extras> = NoInfer<OfKind<Kind> & Readonly<Extras & { freeParameters: number }>>;

/** A function that computes its value on the first call and keeps it. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}

/** "alpha" for a single one, and "alpha1", "alpha2", … for more. */
export function numbered(name: string, count: number): string[] {
  return count === 1 ? [name] : Array.from({ length: count }, (_, i) => name + (i + 1));
}

export function named<Name extends string, T>(names: readonly Name[], values: ArrayLike<T>): Record<Name, T> {
  return Object.fromEntries(names.map((name, i) => [name, values[i]])) as Record<Name, T>;
}

export function withCriteria(logLikelihood: number, free: number, observations: number): Likelihood {
  return {
    logLikelihood,
    aic: 2 * free - 2 * logLikelihood,
    bic: Math.log(observations) * free - 2 * logLikelihood,
    hqic: 2 * Math.log(Math.log(observations)) * free - 2 * logLikelihood,
  };
}

/** A fit by likelihood or by a loss, with whatever else the estimator offers. It is frozen when it reaches a user. */
export function makeFit<Name extends string, Extras extends object, Kind extends FitKind = "model-fit">(
  parts: FitParts<Name, Kind> & Pick<Likelihood, "logLikelihood">,
  extras: Extras,
): Fit<Name> & Made<Kind, Extras>;
export function makeFit<Name extends string, Extras extends object, Kind extends FitKind = "model-fit">(
  parts: FitParts<Name, Kind> & Loss,
  extras: Extras,
): AnyFit<Name> & Loss & Made<Kind, Extras>;
export function makeFit<Name extends string>(
  parts: FitParts<Name, FitKind> & (Pick<Likelihood, "logLikelihood"> | Loss),
  extras: object,
): AnyFit<Name> {
  const { model, parameters, errorKind = "none", observations, converged } = parts;
  const names = Object.keys(parameters) as Name[];
  const free = parts.freeParameters ?? names.length;
  const serious = parts.seriousWarnings ?? [];
  const stated = new Map(Object.entries(parts.nullValues ?? {}));
  const nullValues = names.map((name) => stated.get(name)).map((value = 0) => value);
  const covariance = once(() => {
    const matrix = parts.covariance?.();
    return matrix?.every((row, i) => row[i] >= 0 && row[i] < Infinity) ? matrix : null;
  });

  return ofKind(parts.kind ?? "model-fit", {
    ...extras,
    model,
    parts: parts.parts?.map(({ id, label }) => ({ id, label })) ?? [],
    parameters: Object.freeze(parameters),
    labels: Object.fromEntries(Object.entries(parts.labels ?? {}).filter(([name]) => names.includes(name as Name))),
    errorKind,
    nullValues: Object.freeze(named(names, nullValues)),
    ..."loss" in parts ? { loss: parts.loss } : withCriteria(parts.logLikelihood, free, observations),
    observations,
    freeParameters: free,
    converged,
    seriousWarnings: Object.freeze(converged ? [...serious] : [NOT_CONVERGED, ...serious]),
    get covariance(): Matrix | null {
      return covariance()?.map((row) => row.slice()) ?? null;
    },
    get standardErrors(): Record<Name, number | null> {
      return named(names, names.map((_, i) => Math.sqrt(covariance()?.[i][i] ?? 0) || null));
    },
    get warnings(): string[] {
      const withoutErrors = parts.covariance
        ? "The information matrix is singular, so there are no standard errors."
        : "This estimator gives no standard errors.";
      return [
        ...converged ? [] : ["The optimiser did not converge: these are the best values that it found."],
        ...serious.map((warning) => `${warning}.`),
        ...parts.warnings ?? [],
        ...covariance() ? [] : [withoutErrors],
      ];
    },
  });
}

/** Adds to the warnings of a new fit. Its own stay unread, since they wait for the standard errors. */
export function withWarnings<T extends object>(fit: T, added: readonly string[]): T {
  if (added.length === 0) return fit;
  const own = Object.getOwnPropertyDescriptor(fit, "warnings")!.get!;
  return Object.defineProperty(fit, "warnings", { get: () => [...own(), ...added] });
}

/** The standard error of a function of the parameters, √(gᵀΣg), from its gradient. */
export function deltaError(gradient: number[], covariance: Matrix): number {
  return Math.sqrt(dot(gradient, covariance.map((row) => dot(row, gradient))));
}

/** The two-sided normal p-value of an estimate; 1 if it has no standard error. */
export function significance(estimate: number, standardError: number | null): number {
  return standardError ? 2 * normalCdf(-Math.abs(estimate / standardError)) : 1;
}

export function makeTest(test: string, nullHypothesis: string, statistic: number, pValue: number): Test {
  return ofKind("hypothesis-test", { test, nullHypothesis, statistic, pValue });
}

export function chiSquaredTest(test: string, nullHypothesis: string, statistic: number, degrees: number): Test {
  const nonNegative = Math.max(statistic, 0);
  return makeTest(test, nullHypothesis, nonNegative, chiSquaredSurvival(nonNegative, degrees));
}

/** p = (1 + #{simulated ≥ observed}) / (n + 1), which is never 0 and holds its level for any n. */
export function simulatedTest(
  test: string,
  nullHypothesis: string,
  statistic: number,
  simulated: Float64Array,
): SimulatedTest {
  const n = simulated.length;
  const pValue = (1 + simulated.filter((value) => value >= statistic).length) / (n + 1);
  return {
    ...makeTest(test, nullHypothesis, statistic, pValue),
    pValueError: Math.sqrt(pValue * (1 - pValue) / n),
    simulated,
  };
}

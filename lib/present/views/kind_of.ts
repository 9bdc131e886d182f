import { isFitKind, isObject, isResult, type Kind } from "../../numeric/kinds.ts";
import type { AnyFit } from "../../numeric/results.ts";

/** Programs may build these four themselves, and may have stored them before results had a kind. */
const UNMARKED: readonly (readonly [Kind, readonly string[]])[] = [
  ["model-fit", ["parameters", "standardErrors", "logLikelihood"]],
  ["hypothesis-test", ["nullHypothesis", "pValue"]],
  ["rolling-forecast", ["level", "returns", "var", "flags"]],
  ["var-backtest", ["violations", "expected", "kupiec", "conditionalCoverage"]],
];

export function kindOf(value: unknown): Kind | undefined {
  if (isResult(value)) return value.kind;
  return UNMARKED.find(([, fields]) => isObject(value) && fields.every((field) => field in value))?.[0];
}

export function isFit(value: unknown): value is AnyFit {
  return isFitKind(kindOf(value));
}

import { isFitKind, isObject, isResult, type Kind } from "../../numeric/kinds.ts";
import type { AnyFit } from "../../numeric/results.ts";

/**
 * The fields that four views need. Programs may build such results themselves, may have stored them before results had a
 * kind, and may take fields out of them to make a row.
 */
const NEEDED: Readonly<Partial<Record<Kind, readonly string[]>>> = {
  "garch-fit": ["parameters", "standardErrors", "residuals", "law"],
  "model-fit": ["parameters", "standardErrors"],
  "hypothesis-test": ["nullHypothesis", "pValue"],
  "rolling-forecast": ["level", "returns", "var", "flags"],
  "var-backtest": ["violations", "expected", "kupiec", "conditionalCoverage"],
};

export function kindOf(value: unknown): Kind | undefined {
  if (!isObject(value)) return undefined;

  const isWhole = (kind: Kind): boolean => NEEDED[kind]?.every((field) => field in value) ?? true;
  if (isResult(value) && isWhole(isFitKind(value.kind) ? "model-fit" : value.kind)) return value.kind;
  return (Object.keys(NEEDED) as Kind[]).find(isWhole);
}

export function isFit(value: unknown): value is AnyFit {
  return isFitKind(kindOf(value));
}

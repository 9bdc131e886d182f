import { checkChoice } from "../../../numeric/checks.ts";
import { aparch } from "./aparch.ts";
import { component } from "./component.ts";
import { customKind, type VarianceDefinition } from "./custom.ts";
import { egarch } from "./egarch.ts";
import { figarch } from "./figarch.ts";
import { arch, garch } from "./garch.ts";
import { gjr } from "./gjr.ts";
import { igarch } from "./igarch.ts";
import type { VarianceKind } from "./variance.ts";

export const VARIANCES = [arch, garch, igarch, gjr, egarch, aparch, component, figarch];

export type VarianceName = typeof VARIANCES[number]["id"];

export function varianceKind(variance: VarianceName | VarianceDefinition): VarianceKind {
  if (typeof variance === "object") return customKind(variance);
  checkChoice(variance, "variance model", VARIANCES.map(({ id }) => id));
  return VARIANCES.find(({ id }) => id === variance)!;
}

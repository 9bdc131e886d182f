import { checkChoice } from "../../numeric/checks.ts";
import type { InnovationFamily } from "./family.ts";
import { gedFamily } from "./ged.ts";
import { normalFamily } from "./normal.ts";
import { skewStudentFamily } from "./skew_student.ts";
import { studentFamily } from "./student.ts";

/** Every law that a volatility model can take. */
export const INNOVATIONS = [normalFamily, studentFamily, gedFamily, skewStudentFamily];

export type InnovationName = typeof INNOVATIONS[number]["id"];

export function innovationsOf(name: InnovationName): InnovationFamily {
  checkChoice(name, "distribution", INNOVATIONS.map(({ id }) => id));
  return INNOVATIONS.find(({ id }) => id === name)!;
}

import { InputError } from "../../numeric/checks.ts";

/** A fault in a study's files, or between them and its notebook. */
export class StudyError extends InputError {
  override name = "StudyError";
}

/** Throws a {@link StudyError} unless the condition holds. The problem includes its cure. */
export function demandAt(condition: unknown, file: string, line: number, problem: string): asserts condition {
  if (!condition) throw new StudyError(`${file}, line ${line}: ${problem}`);
}

export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split("\n").length;
}

import type { RecordOptions, Study } from "./study.ts";

/** Why a figure differs from the print. Without a cause, that is unknown. */
export type Reason = Pick<RecordOptions, "cause" | "note">;

/** Records a figure. If it differs from the print, the reason takes the place of the options' cause and note. */
export function recordEither(
  study: Study,
  id: string,
  value: number | null,
  options: RecordOptions,
  why: Reason,
): void {
  study.record(id, value, options);
  if (study.differs(id)) study.record(id, value, { ...options, cause: why.cause, note: why.note });
}

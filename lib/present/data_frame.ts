import type { DataFrame } from "danfojs";

/** A danfo data frame of the rows, for joining and grouping. danfo takes a second to load, so that waits until now. */
export async function dataFrame(rows: readonly object[]): Promise<DataFrame> {
  const danfo = await import("danfojs");
  return new (danfo.DataFrame ?? danfo.default.DataFrame)(rows.map((row) => ({ ...row })));
}

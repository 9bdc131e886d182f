// What the public functions take besides vectors.
import type { Vector } from "../numeric/checks.ts";
import type { AnyFit } from "../numeric/results.ts";
import type { DailyScores } from "../risk/records.ts";
import type { Frame } from "../series/reading/read_prices.ts";
import type { DatedSeries } from "../series/series.ts";

/** An array of numbers, a dated series, or a column of a danfo frame. */
export type Column = Vector | DatedSeries | Frame;

/** T, with any column wherever it has a vector, and a frame wherever it has a list of them. */
export type Widened<T> = T extends Vector ? (Vector extends T ? Column : T)
  : T extends readonly (infer Item)[] ? T | readonly Widened<Item>[] | (Vector extends Item ? Frame : never)
  : T extends DatedSeries ? T | Frame
  : T extends ((...args: never[]) => unknown) | AnyFit ? T
  : T extends object ? { [Key in keyof T]: Widened<T[Key]> }
  : T;

/** What a backtest or a loss gives for one record of a run. */
export type OfRecord<Result> = Result extends Vector | DatedSeries ? DailyScores
  : Result & Pick<DailyScores, "model" | "level">;

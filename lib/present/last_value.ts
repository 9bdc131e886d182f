import { isObject, isPlain, listOf, recordOf } from "../numeric/kinds.ts";
import { isFrame, isSeries } from "../series/dated.ts";
import { panelBundle, panelsOf } from "./lone_panels.ts";
import { type Bundle, DISPLAY } from "./payload.ts";
import { summaryBundle } from "./tables/summary.ts";
import { kindOf } from "./views/kind_of.ts";

function isResult(value: unknown): value is object {
  return kindOf(value) !== undefined || isSeries(value);
}

function isFlatRow(value: unknown): value is object {
  return isPlain(value) && Object.values(value).every((cell) => cell === null || Object(cell) !== cell);
}

function isTabular(value: object): boolean {
  const hasRows = Array.isArray(value) && listOf(value, isFlatRow);
  return Boolean(isFrame(value) || hasRows || listOf(value, isResult) || recordOf(value, isResult));
}

/** What a cell's last value shows, if it has no display of its own: frames, series, rows and lists of results, and panels. */
export function lastValueBundle(value: unknown): Bundle | undefined {
  if (!isObject(value) || DISPLAY in value) return undefined;

  const panels = panelsOf(value);
  if (panels) return panelBundle(panels);
  return isTabular(value) ? summaryBundle(value) : undefined;
}

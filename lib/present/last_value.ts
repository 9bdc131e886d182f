import { panelBundle, panelsOf } from "./lone_panels.ts";
import { DISPLAY } from "./payload.ts";
import { isFit, isForecast, isFrame, isPlain, isSeries, isTest, listOf, recordOf } from "./tables/kinds.ts";
import { summaryBundle } from "./tables/summary.ts";

function isResult(value: unknown): value is object {
  return isFit(value) || isTest(value) || isForecast(value) || isSeries(value);
}

function isFlatRow(value: unknown): value is object {
  return isPlain(value) && Object.values(value).every((cell) => cell === null || Object(cell) !== cell);
}

function isTabular(value: object): boolean {
  const hasRows = Array.isArray(value) && listOf(value, isFlatRow);
  return Boolean(isFrame(value) || hasRows || listOf(value, isResult) || recordOf(value, isResult));
}

/**
 * Makes data frames, series, rows and lists of results show as tables when they are a cell's last value, and
 * panels as pictures. They need not be made by us, so the kernel can find their display only on the prototype
 * that all objects share.
 */
export function showLastValues(): void {
  Object.defineProperty(Object.prototype, DISPLAY, {
    configurable: true,
    get(this: object): unknown {
      if (this === Object.prototype) return undefined;

      const panels = panelsOf(this);
      if (panels) return () => panelBundle(panels);
      return isTabular(this) ? () => summaryBundle(this) : undefined;
    },
    set(this: object, value: unknown): void {
      Object.defineProperty(this, DISPLAY, { value, configurable: true, writable: true });
    },
  });
}

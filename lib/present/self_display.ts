import { DISPLAY } from "./payload.ts";
import { summaryBundle, summaryText } from "./tables/summary.ts";

function text(this: object): string {
  return summaryText(this);
}

function bundle(this: object): object {
  return summaryBundle(this);
}

const hidden = (value: unknown): PropertyDescriptor => ({ value, configurable: true, writable: true });

/** Not enumerable, so that JSON, spreads and messages to workers see the result alone. */
const METHODS: PropertyDescriptorMap = {
  toString: hidden(text),
  [Symbol.for("Deno.customInspect")]: hidden(text),
  [Symbol.for("nodejs.util.inspect.custom")]: hidden(text),
  [DISPLAY]: hidden(bundle),
};

/** Makes a result show as a table in a notebook, and as a few lines of text in `console.log` and `String`. */
export function showsItself<T extends object>(result: T): T {
  return Object.defineProperties(result, METHODS);
}

export function hasDisplay(value: object): boolean {
  return Object.hasOwn(value, DISPLAY);
}
